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

from rulefold.diagnostics import Diagnostic, Fault, Related, Report, tracked
from rulefold.ir.types import NEVER, Type
from rulefold.model import FoldedBook, Period, Project, Table, Timeline
from rulefold.model.timeline import joined
from rulefold.typecheck.argument_order import ArgumentOrder
from rulefold.typecheck.functions import Routine, check_function, period_type
from rulefold.typecheck.program import Program
from rulefold.typecheck.resolver import Resolver
from rulefold.typecheck.scope import DayScope, Known
from rulefold.typecheck.signatures import Issued, Signature, settle_result, signature_of
from rulefold.typecheck.tables import TableReader, check_table
from rulefold.typecheck.usage import Usage, check_names, read_usage

Periods = dict[str, list[Period[Routine]]]


def check_definitions(project: Project, folded: FoldedBook, report: Report) -> Program:
    known = Known(project, folded)
    check_names(folded, report)
    ages = {circular.place.path: turn for turn, circular in enumerate(folded.circulars, 1)}
    for name in filter(known.is_table, folded.bindings):
        reader = TableReader(project.units)
        known.tables[name] = joined(
            Period(period.start, period.end, table)
            for period in folded.bindings[name]
            if isinstance(subject := period.value.subject, Table)
            and (table := check_table(name, subject, period.value, reader, ages, report))
        )
    usage = {name: read_usage(name, known, report) for name in folded.bindings if not known.is_table(name)}
    checking = _Checking(known, usage, report)
    uses = {name: {used for period in timeline for used in period.value.uses} for name, timeline in usage.items()}
    for group in tracked(list(_groups(uses)), "Checking the formulas"):
        checking.check_group(group)
    routines = {name: checking.routines[name] for name in usage if name in checking.signatures}
    return Program(project, folded, routines, known.tables, checking.signatures)


def _groups(uses: Mapping[str, set[str]]) -> Iterator[list[str]]:
    """Each definition after those it uses on any date. Those in or behind a circle come last, all together."""
    order = TopologicalSorter({name: sorted(used & uses.keys()) for name, used in uses.items()})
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


class _Checking:
    def __init__(self, known: Known, usage: Mapping[str, Timeline[Usage]], report: Report) -> None:
        self.known, self.usage, self.report = known, usage, report
        self.routines: dict[str, Timeline[Routine]] = {}
        self.signatures: dict[str, Signature] = {}
        self.shapes = {
            name: joined(Period(p.start, p.end, p.value.shape) for p in timeline)
            for name, timeline in known.tables.items()
        }

    def check_group(self, group: list[str]) -> None:
        """A result's type is settled by all its versions, so the check is repeated if that widens any of them."""
        days = sorted({day for name in group for day in self._turning_points(name)})
        settled: dict[str, Type] = dict.fromkeys(group, NEVER)
        while True:
            faults = Report()
            periods = self._check_periods(group, days, settled, faults)
            before = dict(settled)
            for name in group:
                with faults.catching():
                    settled[name] = settle_result(name, self._as_issued(name, periods[name]))
            if settled == before or all(_is_settled(periods[name], settled[name]) for name in group):
                break
        self.report.extend(faults)
        for name in group:
            self._keep(name, periods[name], is_sound=not faults.has_errors)

    def _keep(self, name: str, periods: list[Period[Routine]], is_sound: bool) -> None:
        self.known.depths[name] = max((period.value.depth for period in periods), default=0)
        self.routines[name] = joined(periods)
        if is_sound and periods:
            with self.report.catching():
                self.signatures[name] = signature_of(name, self._as_issued(name, periods))
                self.known.interfaces[name] = joined(Period(p.start, p.end, p.value.interface) for p in periods)

    def _turning_points(self, name: str) -> Iterator[date]:
        for period in self.usage[name]:
            yield from (period.start, period.end)
            for timeline in self._leaned_on(period):
                edges = (day for other in timeline.during(period.start, period.end) for day in (other.start, other.end))
                yield from (day for day in edges if period.start < day < period.end)

    def _leaned_on(self, period: Period[Usage]) -> Iterator[Timeline[Any]]:
        meanings = self.known.folded.bindings
        for used in period.value.uses:
            yield self.shapes.get(used) or self.known.interfaces.get(used) or meanings[used]
        for lender in self._lenders(period.value.lenders, period.start, period.end):
            yield self.shapes.get(lender) or meanings[lender]

    def _lenders(self, direct: Iterable[str], start: date, end: date) -> set[str]:
        """All from which inputs take their types, at first or second hand."""
        found, waiting = set[str](), list(direct)
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                periods = self.usage[name].during(start, end) if name in self.usage else ()
                waiting += (lender for period in periods for lender in period.value.lenders)
        return found

    def _check_periods(self, group: list[str], days: list[date], settled: dict[str, Type], faults: Report) -> Periods:
        periods: Periods = {name: [] for name in group}
        said: set[object] = set()
        positions = ArgumentOrder()
        for start, end in pairwise(days):
            in_force = {name: period for name in group if (period := self.usage[name].period_at(start))}
            fresh: dict[str, Routine] = {}
            for name in self._in_order(in_force, start, said, faults):
                usage, scope = in_force[name].value, DayScope(self.known, name, start, fresh)
                checked = check_function(
                    usage.function, usage.override, settled[name], Resolver(name, self.known), scope
                )
                for found in (*checked.diagnostics, *filter(None, map(positions.shifted, checked.calls))):
                    if (found.code, found.place) not in said:
                        said.add((found.code, found.place))
                        faults.add(self._dated(found, in_force[name], start))
                if checked.routine:
                    fresh[name] = checked.routine
                    periods[name].append(Period(start, end, checked.routine))
        return periods

    def _in_order(
        self, in_force: Mapping[str, Period[Usage]], day: date, said: set[object], faults: Report
    ) -> list[str]:
        """Each after those that it uses on this day. The members of a circle are reported and left out."""
        uses = {name: sorted(period.value.uses & in_force.keys()) for name, period in in_force.items()}
        while any(uses.values()):
            try:
                return [name for name in TopologicalSorter(uses).static_order() if name in uses]
            except CycleError as error:
                circle = error.args[1][::-1]
                if frozenset(circle) not in said:
                    said.add(frozenset(circle))
                    faults.add(self._circle(circle, in_force, day).diagnostic)
                uses = {name: used for name, used in uses.items() if name not in circle}
        return list(uses)

    def _circle(self, circle: list[str], in_force: Mapping[str, Period[Usage]], day: date) -> Fault:
        """Reported at the member that was written last, which is the one that closed it."""
        members = circle[:-1]
        last = max(range(len(members)), key=lambda index: in_force[members[index]].start)
        members = [*members[last:], *members[: last + 1]]
        first, second = (in_force[name].value.place for name in members[:2])
        message = f"From {day}, {members[0]} is defined by way of itself: {' → '.join(members)}."
        related = Related(second, f"{members[1]} is here.") if first != second else None
        return Fault("cycle", message, first, "Work one of them out from figures that do not depend on it.", related)

    def _dated(self, found: Diagnostic, period: Period[Usage], day: date) -> Diagnostic:
        """A fault that a change elsewhere brought about says when, and where."""
        if day == period.start or found.related or found.severity == "warning":
            return found
        others = self._behind(period.value, day)
        related = next(filter(None, (self.known.cause(name, day) for name in others)), None)
        return replace(found, message=f"From {day}: {found.message}", related=related)

    def _behind(self, usage: Usage, day: date) -> Iterator[str]:
        """All that a definition leans on that day, the nearest first."""
        seen, nearest = set[str](), set(usage.uses | usage.lenders)
        while nearest:
            yield from sorted(nearest)
            seen |= nearest
            further = filter(None, (self.usage[name].at(day) for name in nearest if name in self.usage))
            nearest = {name for each in further for name in each.uses | each.lenders} - seen

    def _as_issued(self, name: str, periods: list[Period[Routine]]) -> list[Issued]:
        def issued(period: Period[Routine]) -> tuple[date, bool, date]:
            usage = self.usage[name].at(period.start)
            assert usage
            # A table lends choices but no inputs, so its changes do not make a version later.
            names = [name, *(self._lenders(usage.lenders, period.start, period.end) & self.usage.keys())]
            meanings = filter(None, (self.known.folded.bindings[each].at(period.start) for each in names))
            days = [meaning.source.circular.issued for meaning in meanings if meaning.source]
            return max(days, default=date.min), usage.override is not None, period.start

        ordered = sorted(periods, key=issued) if len(periods) > 1 else periods
        return [Issued(p.value, usage.place) for p in ordered if (usage := self.usage[name].at(p.start))]


def _is_settled(periods: list[Period[Routine]], settled: Type) -> bool:
    return all(period.value.interface.result == period_type(period.value.own_type, settled) for period in periods)
