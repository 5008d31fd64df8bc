"""A book's names, and what they stand for on one date, as the formula checker asks for them."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from itertools import pairwise
from typing import Any

from rulefold.diagnostics import Fault, Guesser, Place, Related
from rulefold.ir.definitions import CheckedTable, Routine, TableShape
from rulefold.ir.tree import Interface, SourceRange
from rulefold.ir.units import Units
from rulefold.model import FOREVER, Binding, Definition, FoldedBook, Period, Project, ScheduledChange, Table, Timeline
from rulefold.model.timeline import joined
from rulefold.syntax import Function
from rulefold.syntax.nodes import Name
from rulefold.typecheck.resolver import AlreadyReported, Scope


class _WatchedNames(Collection[str]):
    """A book's names. Each one that is asked for is added to `looked_up`."""

    def __init__(self, names: Collection[str]) -> None:
        self._names, self.looked_up = names, set[str]()

    def __contains__(self, name: object) -> bool:
        self.looked_up.add(str(name))
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@dataclass
class SymbolTable:
    """The book's names, and the types of those checked so far. A period is missing where it has a fault."""

    project: Project
    folded: FoldedBook
    tables: dict[str, Timeline[CheckedTable]] = field(default_factory=dict)
    interfaces: dict[str, Timeline[Interface]] = field(default_factory=dict)
    depths: dict[str, int] = field(default_factory=dict)
    guess: Guesser = field(default_factory=Guesser)

    def __post_init__(self) -> None:
        subjects = [
            (name, period.value.subject) for name, timeline in self.folded.bindings.items() for period in timeline
        ]
        self._tables = {name for name, subject in subjects if isinstance(subject, Table)}
        definitions = [(name, subject.function) for name, subject in subjects if isinstance(subject, Definition)]
        self._formulas = {name for name, function in definitions if function is None or function.given}
        self._aliases = {name for name, function in definitions if function and isinstance(function.formula.tree, Name)}
        self._records = {name for name, function in definitions if function and function.is_record}
        self._in_full = {name.partition(".")[2]: name for name in sorted(self.folded.bindings, reverse=True)}
        self._names = _WatchedNames(self.folded.bindings)

    def names(self) -> Collection[str]:
        return self._names

    def note_lookups_in(self, looked_up: set[str]) -> None:
        """From now on, each name that is asked for is added to this set."""
        self._names.looked_up = looked_up

    def in_full(self, bare: str) -> str | None:
        return self._in_full.get(bare)

    def takes_inputs(self, name: str) -> bool:
        return name in self._formulas

    def may_be_alias(self, name: str) -> bool:
        return name in self._aliases

    def is_table(self, name: str) -> bool:
        return name in self._tables

    def is_record(self, name: str) -> bool:
        return name in self._records

    def may_be_unread(self, name: str) -> bool:
        return self.folded.unread.may_hold(name)

    def cause(self, name: str, day: date) -> Related | None:
        """The change that altered, brought in or ended a name on that day."""
        around = [period for period in self.folded.bindings[name] if day in (period.start, period.end)]
        holders = {holder for period in around for holder in self._holders(period)}
        for scheduled in self.folded.changes if around else ():
            ends = scheduled.through is not None and (day - scheduled.through).days == 1
            if (ends or scheduled.effective == day) and (
                holders & set(self.folded.touched(scheduled)) or _made(scheduled, around)
            ):
                return Related(
                    scheduled.change.place,
                    f"circular {scheduled.circular.number} {'ends' if ends else 'changes it'} here",
                )
        return None

    def _holders(self, period: Period[Binding]) -> list[int]:
        holders, version = [], self.folded.versions[period.value.provision].at(period.start)
        while version:
            holders.append(int(version.id))
            version = None if version.parent is None else self.folded.versions[version.parent].at(period.start)
        return holders


def _made(scheduled: ScheduledChange, periods: list[Period[Binding]]) -> bool:
    return any(period.value.source is scheduled for period in periods)


@dataclass(frozen=True, slots=True)
class DayScope:
    """The book on one day, as seen from the definition `owner`."""

    symbols: SymbolTable
    owner: str
    day: date
    end: date
    """The day before which nothing that the owner uses changes its type."""
    fresh: dict[str, Routine]
    """Definitions that are being checked together with this one, and are done for this day."""
    together: Mapping[str, Sequence[Period[Routine]]]
    """The periods of those definitions that are done so far."""

    @property
    def units(self) -> Units:
        return self.symbols.project.units

    @property
    def calendars(self) -> Collection[str]:
        return {*self.symbols.project.calendars, *self.symbols.project.unread_calendars}

    def function(self, name: str, span: SourceRange) -> Function:
        subject = self._in_force(name, span)
        if isinstance(subject, Table):
            raise Fault("wrong-type", f"{name} is a table, not a value.", span.place, f"Write `lookup({name}, …)`.")
        if subject.function is None:
            raise AlreadyReported
        return subject.function

    def interface(self, name: str, span: SourceRange) -> Interface:
        if self.function(name, span).is_record:
            hint = "Use it as the type of an input. To make a record, write its fields under a part of `where`."
            raise Fault("wrong-type", f"{name} is a record type, not a value.", span.place, hint)
        if name in self.fresh:
            return self.fresh[name].interface
        if interface := self.symbols.interfaces.get(name, Timeline()).at(self.day):
            return interface
        raise AlreadyReported

    def table(self, name: str, span: SourceRange) -> TableShape:
        if not isinstance(self._in_force(name, span), Table):
            raise Fault("wrong-type", f"{name} is not a table.", span.place, "A table gets its name from `name:`.")
        if table := self.symbols.tables[name].at(self.day):
            return table.shape
        raise AlreadyReported

    def depth(self, name: str) -> int:
        return self.fresh[name].depth if name in self.fresh else self.symbols.depths.get(name, 0)

    def periods(self, name: str, written: date | None, span: SourceRange) -> list[Period[Scope]]:
        bindings = self.symbols.folded.bindings[name]
        if written and written >= self.end != FOREVER:
            return []  # It is after every date that can be asked about.
        if written:
            if not bindings.at(written):
                raise self._never_reached(name, f"on {written}", span)
            return [Period(written, written + timedelta(written < FOREVER), self._on(min(written, self.day)))]
        checked: Any = self.together.get(name) or self.symbols.interfaces.get(name) or self.symbols.tables.get(name, ())
        edges = {day for period in (*bindings, *checked) for day in (period.start, period.end) if day <= self.day}
        days = [(start, end) for start, end in pairwise([*sorted(edges), FOREVER]) if bindings.at(start)]
        if not days:
            raise self._never_reached(name, f"on or before {self.day}", span)
        return [Period(start, end, self if end == FOREVER else self._on(start)) for start, end in days]

    def _on(self, day: date) -> DayScope:
        if day == self.day:
            return self
        done = {name: routine for name, periods in self.together.items() if (routine := Timeline(periods).at(day))}
        return replace(self, day=day, fresh=done)

    def _never_reached(self, name: str, when: str, span: SourceRange) -> Exception:
        if self.symbols.may_be_unread(name):
            return AlreadyReported()
        stands = joined(Period(period.start, period.end, None) for period in self.symbols.folded.bindings[name])
        hint = f"It stands {' and '.join(period.dates for period in stands)}."
        return Fault("not-in-force", f"{self.owner} needs {name} {when}, when it is not in force.", span.place, hint)

    def _in_force(self, name: str, span: SourceRange) -> Definition | Table:
        timeline = self.symbols.folded.bindings[name]
        if binding := timeline.at(self.day):
            return binding.subject
        if self.symbols.may_be_unread(name):
            raise AlreadyReported
        raise self._absent(name, timeline, span.place)

    def _absent(self, name: str, timeline: Timeline[Binding], place: Place) -> Fault:
        ended = [period for period in timeline if period.end <= self.day]
        nearest = ended[-1] if ended else timeline.periods[0]
        edge, when = (
            (nearest.end, f"ends on {nearest.through}") if ended else (nearest.start, f"begins on {nearest.start}")
        )
        address = self.symbols.folded.bindings[self.owner].at(self.day)
        user = f"{self.owner} ({address.address})" if address else self.owner
        message = f"On {self.day}, {user} needs {name} ({nearest.value.address}), which {when}."
        related = self.symbols.cause(name, edge) or Related(nearest.value.subject.place, f"{name} is defined here.")
        return Fault("not-in-force", message, place, f"Amend {self.owner} on the same date, or keep {name}.", related)
