"""What a definition's result depends on, through every definition and table that it uses."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from rulefold.ir import tree
from rulefold.ir.definitions import Routine
from rulefold.model import (
    FOREVER,
    ActiveOverride,
    Binding,
    CircularSource,
    Definition,
    FoldedBook,
    Period,
    ScheduledChange,
    Table,
    Timeline,
)
from rulefold.model.timeline import joined
from rulefold.syntax.nodes import TypeReference


class Influence(NamedTuple):
    """A circular's amendment or override of one name."""

    name: str
    scheduled: ScheduledChange
    is_override: bool


@dataclass(slots=True)
class Reach:
    """Everything that affects a name's value during a period."""

    influences: set[Influence] = field(default_factory=set)
    days: set[date] = field(default_factory=set)
    """The days inside the period on which the name, or anything that it uses, changes."""
    as_at: set[tuple[str, date, date]] = field(default_factory=set)
    """Each name that is used as at a date that is not written, with the start and end of that use."""
    reads_date: bool = False
    """Whether a formula uses the date asked about, so that the value may differ on any day."""


class Dependencies:
    def __init__(self, folded: FoldedBook, routines: Mapping[str, Timeline[Routine]]) -> None:
        self._folded, self._routines = folded, routines
        self._reaches: dict[tuple[str, date, date], Reach] = {}
        self._uses: dict[tuple[str, date], tuple[set[str], list[tree.OnOtherDay], bool]] = {}
        self._overrides: dict[str, dict[ScheduledChange, list[Period[ActiveOverride]]]] = {}

    def reach(self, name: str, start: date = date.min, end: date = FOREVER) -> Reach:
        """Uses are followed only for the days that they share, on which the checker has ruled out a cycle."""
        if (name, start, end) in self._reaches:
            return self._reaches[name, start, end]
        found = Reach()
        for binding in self._folded.bindings[name].during(start, end):
            if binding.start > start:
                found.days.add(binding.start)
            for override in prevailing(binding.value):
                found.influences.add(Influence(name, override.scheduled, True))
            for type_source in self._type_sources(name, binding.value):
                first, last = max(start, binding.start), min(end, binding.end)
                found.influences.update(self._amendments(type_source, first, last))
                if self._is_record(type_source, first):  # Its fields take their types from elsewhere in turn.
                    found.influences |= self.reach(type_source, first, last).influences
        found.influences.update(self._amendments(name, start, end))
        for period in self._routines[name].during(start, end) if name in self._routines else ():
            names, as_ats, reads_date = self._used_by(name, period)
            found.reads_date |= reads_date
            for used in names:
                inner = self.reach(used, max(start, period.start), min(end, period.end))
                found.influences |= inner.influences
                found.days |= inner.days
                found.as_at |= inner.as_at
                found.reads_date |= inner.reads_date
            for node in as_ats:
                self._add_earlier(found, node, max(start, period.start), min(end, period.end))
        self._reaches[name, start, end] = found
        return found

    def _add_earlier(self, found: Reach, node: tree.OnOtherDay, start: date, end: date) -> None:
        """Adds what `as at` reaches from `start` until `end`."""
        found.reads_date |= not isinstance(node.day, tree.Constant) or node.day.value > start
        if not isinstance(node.day, tree.Constant):
            found.as_at.add((node.name, start, end))
        if days := node.days(end):
            inner = self.reach(node.name, *days)
            found.influences |= inner.influences
            found.days.update(day for day in inner.days if day > start)
            found.as_at.update((name, max(first, start), last) for name, first, last in inner.as_at)

    def override_periods(self, influence: Influence) -> Timeline[ActiveOverride]:
        """When an override prevails. A later change may end it early, and another override may interrupt it."""
        if influence.name not in self._overrides:
            periods = self._overrides[influence.name] = defaultdict(list)
            for binding in self._folded.bindings[influence.name]:
                for override in prevailing(binding.value):
                    periods[override.scheduled].append(Period(binding.start, binding.end, override))
        distinct = {period.start: period for period in self._overrides[influence.name][influence.scheduled]}
        return joined(distinct.values(), key=lambda override: override.scheduled)

    def redated_by(self, circular: CircularSource) -> list[CircularSource]:
        """The circulars that reschedule or withdraw this one."""
        return list(self._redatings.get(circular, ()))

    @cached_property
    def _redatings(self) -> dict[CircularSource, dict[CircularSource, None]]:
        found: dict[CircularSource, dict[CircularSource, None]] = defaultdict(dict)
        for redating in self._folded.date_changes:
            found[redating.target][redating.scheduled.circular] = None
        return found

    def names_used(self, name: str, day: date) -> set[str]:
        """The definitions and tables that a definition's own formula names on a day."""
        period = self._routines[name].period_at(day)
        assert period
        names, as_ats, _ = self._used_by(name, period)
        return names | {node.name for node in as_ats}

    def _used_by(self, name: str, period: Period[Routine]) -> tuple[set[str], list[tree.OnOtherDay], bool]:
        if (name, period.start) not in self._uses:
            nodes = list(tree.descend(period.value.body))
            names = {node.name for node in nodes if isinstance(node, tree.Invoke)}
            names |= {node.table for node in nodes if isinstance(node, tree.TableUse)}
            as_ats = [node for node in nodes if isinstance(node, tree.OnOtherDay)]
            self._uses[name, period.start] = names, as_ats, any(isinstance(node, tree.DateAsked) for node in nodes)
        return self._uses[name, period.start]

    def _is_record(self, name: str, day: date) -> bool:
        subject = binding.subject if (binding := self._folded.bindings[name].at(day)) else None
        return isinstance(subject, Definition) and subject.function is not None and subject.function.is_record

    def _type_sources(self, name: str, binding: Binding) -> Iterator[str]:
        """The tables and definitions from which its inputs take their types."""
        function = binding.subject.function if isinstance(binding.subject, Definition) else None
        for core in (item.type.core for item in function.given) if function else ():
            if isinstance(core, TypeReference):
                path = core.path[:-1] if core.kind == "input" else core.path
                type_source = ".".join((name.partition(".")[0], *path)[-2:])
                if type_source in self._folded.bindings:
                    yield type_source

    def _amendments(self, name: str, start: date, end: date) -> list[Influence]:
        """A definition is replaced whole. A table keeps the cells that earlier circulars gave it."""
        changes = [period.value.source for period in self._folded.bindings[name].during(start, end)]
        for change in self._table_amendments.get(name, ()):
            if change.effective < end and (change.through or FOREVER) >= start:
                changes.append(change)
        return [Influence(name, change, False) for change in changes if change]

    @cached_property
    def _table_amendments(self) -> dict[str, list[ScheduledChange]]:
        """Read from the journal, since a day's version names only the last of that day's changes."""
        folded, found = self._folded, defaultdict[str, list[ScheduledChange]](list)
        bindings = (period.value for timeline in folded.bindings.values() for period in timeline)
        holders = {binding.provision for binding in bindings if isinstance(binding.subject, Table)}
        for applied in (
            applied for each in folded.circulars for applied in folded.journal.applied(each) if not applied.cancelled
        ):
            for provision in holders.intersection(applied.written):
                entry = folded.journal.state(provision, applied.moment, whole=applied.scheduled.through is not None)
                if (
                    entry
                    and entry.table
                    and entry.table.name
                    and entry.sources.get(entry.table.name) is applied.scheduled
                ):
                    found[entry.table.name].append(applied.scheduled)
        return found


def prevailing(binding: Binding) -> list[ActiveOverride]:
    """The overrides that decide the value: the last of a definition, and the last of each cell of a table."""
    return list({each.cell: each for each in binding.overrides}.values()) if binding.overrides else []
