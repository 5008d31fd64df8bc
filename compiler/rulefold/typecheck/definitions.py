"""Checks every definition in every period that can make a difference to it.

A definition is checked again only where its own text changes, or the inputs, result or choices of something that it
uses. A new figure for a constant is none of those, so the work grows with the changes and not with the dates.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any

from rulefold.diagnostics import Diagnostic, Fault, Place, Related, Report, tracked
from rulefold.ir.definitions import Routine, Signature
from rulefold.ir.types import NEVER, Type
from rulefold.model import FoldedBook, Period, Project, Table, Timeline
from rulefold.model.timeline import joined
from rulefold.typecheck.cache import CheckCache, CheckedDefinition
from rulefold.typecheck.expressions import CallSite
from rulefold.typecheck.functions import check_function, period_type
from rulefold.typecheck.names import check_names
from rulefold.typecheck.program import Program, RecordType
from rulefold.typecheck.resolver import Resolver
from rulefold.typecheck.scope import DayScope, SymbolTable
from rulefold.typecheck.signatures import IssuedVersion, settle_result, signature_of
from rulefold.typecheck.tables import TableReader, check_table
from rulefold.typecheck.usage import Usage, read_usage

Periods = dict[str, list[Period[Routine]]]


def check_definitions(project: Project, folded: FoldedBook, report: Report, cache: CheckCache | None = None) -> Program:
    symbols = SymbolTable(project, folded)
    check_names(folded, report)
    ages = {circular.place.path: turn for turn, circular in enumerate(folded.circulars, 1)}
    for name in filter(symbols.is_table, folded.bindings):
        reader = TableReader(project.units)
        symbols.tables[name] = joined(
            Period(period.start, period.end, table)
            for period in folded.bindings[name]
            if isinstance(subject := period.value.subject, Table)
            and (table := check_table(name, subject, period.value, reader, ages, report))
        )
    checking = _DefinitionChecker(symbols, report, cache.unaffected(symbols) if cache else {})
    usage = checking.usage
    uses = {name: {used for period in timeline for used in period.value.uses} for name, timeline in usage.items()}
    for group in tracked(list(_groups(uses)), "Checking the formulas"):
        checking.check_group(group)
    if cache and not report.has_errors:
        cache.keep(symbols, checking.checked)
    routines = {name: checking.routines[name] for name in usage if name in checking.signatures}
    records = {
        name: RecordType(checking.signatures.pop(name).inputs, routines.pop(name))
        for name in list(filter(symbols.is_record, routines))
    }
    return Program(project, folded, routines, symbols.tables, checking.signatures, records)


def _groups(uses: Mapping[str, set[str]]) -> Iterator[list[str]]:
    """Each definition after those it uses on any date. Those in or using a longer cycle come last, together."""
    order = TopologicalSorter({name: sorted((used - {name}) & uses.keys()) for name, used in uses.items()})
    with suppress(CycleError):
        order.prepare()
    left = dict.fromkeys(uses)
    while ready := order.get_ready():
        for name in ready:
            del left[name]
            yield [name]
        order.done(*ready)
    if left:
        yield list(left)


class _DefinitionChecker:
    def __init__(self, symbols: SymbolTable, report: Report, checked: dict[str, CheckedDefinition]) -> None:
        """`checked` has the results that still hold from an earlier check, and gains the new ones."""
        self.symbols, self.report, self.checked = symbols, report, checked
        self._reading: dict[str, tuple[set[str], Report]] = {}
        """The names that reading each definition looked up, and what it reported."""
        self.usage = {name: self._usage(name) for name in symbols.folded.bindings if not symbols.is_table(name)}
        self.routines: dict[str, Timeline[Routine]] = {}
        self.signatures: dict[str, Signature] = {}
        self.shapes = {
            name: joined(Period(p.start, p.end, p.value.shape) for p in timeline)
            for name, timeline in symbols.tables.items()
        }

    def _usage(self, name: str) -> Timeline[Usage]:
        if known := self.checked.get(name):
            return known.usage
        looked_up, found = self._reading[name] = set(), Report()
        self.symbols.note_lookups_in(looked_up)
        usage = read_usage(name, self.symbols, found)
        if found:
            self.report.extend(found)
        return usage

    def check_group(self, group: list[str]) -> None:
        name, symbols = group[0], self.symbols
        if len(group) > 1:  # These affect each other, so their results are not kept.
            symbols.note_lookups_in(set())
            self._check(group)
        elif known := self.checked.get(name):
            self.routines[name], self.signatures[name] = known.routines, known.signature
            symbols.interfaces[name], symbols.depths[name] = known.interfaces, known.depth
            self.report.extend(known.warnings)
        else:
            looked_up, found = self._reading[name]
            symbols.note_lookups_in(looked_up)
            faults = self._check(group)
            if name in self.signatures:
                results = self.routines[name], self.signatures[name], symbols.interfaces[name], symbols.depths[name]
                warnings = [*found, *faults] if found or faults else []
                self.checked[name] = CheckedDefinition(self.usage[name], *results, warnings, looked_up)

    def _check(self, group: list[str]) -> Report:
        """A result's type is settled by all its versions, so the check is repeated if that widens any of them."""
        days = sorted({day for name in group for day in self._change_dates(name)})
        settled: dict[str, Type] = dict.fromkeys(group, NEVER)
        while True:
            faults = Report()
            periods = self._check_periods(group, days, settled, faults)
            before = dict(settled)
            for name in group:
                with faults.catching():
                    settled[name] = settle_result(name, self._in_order_of_issue(name, periods[name]))
            if settled == before or all(_is_settled(periods[name], settled[name]) for name in group):
                break
        self.report.extend(faults)
        for name in group:
            self._keep(name, periods[name], is_sound=not faults.has_errors)
        return faults

    def _keep(self, name: str, periods: list[Period[Routine]], is_sound: bool) -> None:
        self.symbols.depths[name] = max((period.value.depth for period in periods), default=0)
        self.routines[name] = joined(periods)
        if is_sound and periods:
            with self.report.catching():
                self.signatures[name] = signature_of(name, self._in_order_of_issue(name, periods))
                self.symbols.interfaces[name] = joined(Period(p.start, p.end, p.value.interface) for p in periods)

    def _change_dates(self, name: str) -> Iterator[date]:
        for period in self.usage[name]:
            yield from (period.start, period.end)
            for timeline in self._dependencies(period):
                edges = (day for other in timeline.during(period.start, period.end) for day in (other.start, other.end))
                yield from (day for day in edges if period.start < day < period.end)

    def _dependencies(self, period: Period[Usage]) -> Iterator[Timeline[Any]]:
        bindings = self.symbols.folded.bindings
        for used in period.value.uses:
            yield self.shapes.get(used) or self.symbols.interfaces.get(used) or bindings[used]
        for type_source in self._type_sources(period.value.type_sources, period.start, period.end):
            yield self.shapes.get(type_source) or bindings[type_source]

    def _type_sources(self, direct: Iterable[str], start: date, end: date) -> set[str]:
        """The definitions and tables from which inputs take their types, directly or not."""
        found, waiting = set[str](), list(direct)
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                periods = self.usage[name].during(start, end) if name in self.usage else ()
                waiting += (type_source for period in periods for type_source in period.value.type_sources)
        return found

    def _check_periods(self, group: list[str], days: list[date], settled: dict[str, Type], faults: Report) -> Periods:
        periods: Periods = {name: [] for name in group}
        reported: set[object] = set()
        positions = _ArgumentOrder()
        for start, end in pairwise(days):
            in_force = {name: period for name in group if (period := self.usage[name].period_at(start))}
            fresh: dict[str, Routine] = {}
            for name in self._in_dependency_order(in_force, start, end, reported, faults):
                usage, scope = in_force[name].value, DayScope(self.symbols, name, start, end, fresh, periods)
                checked = check_function(
                    usage.function, usage.override, settled[name], Resolver(name, self.symbols), scope
                )
                for found in (*checked.diagnostics, *filter(None, map(positions.shifted, checked.calls))):
                    if (found.code, found.place) not in reported:
                        reported.add((found.code, found.place))
                        faults.add(self._dated(found, in_force[name], start))
                if checked.routine:
                    fresh[name] = checked.routine
                    periods[name].append(Period(start, end, checked.routine))
        return periods

    def _in_dependency_order(
        self, in_force: Mapping[str, Period[Usage]], day: date, end: date, reported: set[object], faults: Report
    ) -> list[str]:
        """Each after those that it uses on this day. The members of a cycle are reported and left out."""
        uses = {name: sorted(p.value.needs(name, day, end) & in_force.keys()) for name, p in in_force.items()}
        while any(uses.values()):
            try:
                return [name for name in TopologicalSorter(uses).static_order() if name in uses]
            except CycleError as error:
                cycle = error.args[1][::-1]
                if frozenset(cycle) not in reported:
                    reported.add(frozenset(cycle))
                    faults.add(self._cycle_fault(cycle, in_force, day).diagnostic)
                uses = {name: used for name, used in uses.items() if name not in cycle}
        return list(uses)

    def _cycle_fault(self, cycle: list[str], in_force: Mapping[str, Period[Usage]], day: date) -> Fault:
        """Reported at the member that was written last, which is the one that closed it."""
        members = cycle[:-1]
        last = max(range(len(members)), key=lambda index: in_force[members[index]].start)
        members = [*members[last:], *members[: last + 1]]
        first, second = (in_force[name].value.place for name in members[:2])
        message = f"From {day}, {members[0]} has a circular definition: {' → '.join(members)}."
        related = Related(second, f"{members[1]} is here.") if first != second else None
        hint = "Work one of them out from figures that do not depend on it."
        if len(members) == 2:
            hint = f"A definition may use itself only `as at` a written date before its version began, on {day}."
        return Fault("cycle", message, first, hint, related)

    def _dated(self, found: Diagnostic, period: Period[Usage], day: date) -> Diagnostic:
        """Adds the date and the cause to a fault that a change elsewhere brought about."""
        if day == period.start or found.related or found.severity == "warning":
            return found
        others = self._transitive_uses(period.value, day)
        related = next(filter(None, (self.symbols.cause(name, day) for name in others)), None)
        return replace(found, message=f"From {day}: {found.message}", related=related)

    def _transitive_uses(self, usage: Usage, day: date) -> Iterator[str]:
        """Everything that a definition uses on that day, the nearest first."""
        seen, nearest = set[str](), set(usage.uses | usage.type_sources)
        while nearest:
            yield from sorted(nearest)
            seen |= nearest
            further = filter(None, (self.usage[name].at(day) for name in nearest if name in self.usage))
            nearest = {name for each in further for name in each.uses | each.type_sources} - seen

    def _in_order_of_issue(self, name: str, periods: list[Period[Routine]]) -> list[IssuedVersion]:
        def issued(period: Period[Routine]) -> tuple[date, bool, date]:
            usage = self.usage[name].at(period.start)
            assert usage
            # A table supplies choices but no inputs, so its changes do not make a version later.
            names = [name, *(self._type_sources(usage.type_sources, period.start, period.end) & self.usage.keys())]
            bindings = filter(None, (self.symbols.folded.bindings[each].at(period.start) for each in names))
            days = [binding.source.circular.issued for binding in bindings if binding.source]
            return max(days, default=date.min), usage.override is not None, period.start

        ordered = sorted(periods, key=issued) if len(periods) > 1 else periods
        return [IssuedVersion(p.value, usage.place) for p in ordered if (usage := self.usage[name].at(p.start))]


def _is_settled(periods: list[Period[Routine]], settled: Type) -> bool:
    return all(period.value.interface.result == period_type(period.value.own_type, settled) for period in periods)


class _ArgumentOrder:
    """Calls are positional, so a circular that reorders a definition's inputs could swap what a call passes.

    This remembers which input each value of a written call has gone to, in the periods checked so far.
    """

    def __init__(self) -> None:
        self._earlier: dict[tuple[str, Place], set[tuple[str, ...]]] = {}

    def shifted(self, call: CallSite) -> Diagnostic | None:
        earlier = self._earlier.setdefault((call.name, call.place), set())
        earlier.add(call.inputs)
        for inputs in sorted(earlier):
            for before, now in zip(inputs[: call.passed], call.inputs, strict=False):
                # An input that is only renamed keeps its place.
                if before != now and (before in call.inputs or now in inputs):
                    message = (
                        f"The inputs of {call.name} are in another order, "
                        f"so the value that this call gave for `{before}` would become `{now}`."
                    )
                    hint = "Keep the order and put new inputs last, or rewrite this call from the same date."
                    return Diagnostic("error", "shifted-input", message, call.place, hint)
        return None
