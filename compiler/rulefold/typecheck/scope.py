"""A book's names, and what they stand for on one date, as the formula checker asks for them."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date

from rulefold.diagnostics import Fault, Guesser, Place, Related
from rulefold.ir.definitions import CheckedTable, Routine, TableShape
from rulefold.ir.tree import Interface, SourceRange
from rulefold.ir.units import Units
from rulefold.model import Binding, Definition, FoldedBook, Period, Project, ScheduledChange, Table, Timeline
from rulefold.syntax import Function
from rulefold.typecheck.resolver import AlreadyReported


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
        self._in_full = {name.partition(".")[2]: name for name in sorted(self.folded.bindings, reverse=True)}

    def names(self) -> Collection[str]:
        return self.folded.bindings

    def in_full(self, bare: str) -> str | None:
        return self._in_full.get(bare)

    def takes_inputs(self, name: str) -> bool:
        return name in self._formulas

    def is_table(self, name: str) -> bool:
        return name in self._tables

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
    fresh: dict[str, Routine]
    """Definitions that are being checked together with this one, and are done for this day."""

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
        self.function(name, span)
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
