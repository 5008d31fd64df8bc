"""Which definitions a change reaches, on which dates, and through what."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from rulefold.ir import tree
from rulefold.model import FOREVER, Period, Timeline
from rulefold.model.timeline import joined
from rulefold.tools.review.calendars import CalendarChange
from rulefold.tools.review.equivalence import equivalent
from rulefold.tools.review.periods import split_at_changes
from rulefold.typecheck import Program
from rulefold.typecheck.functions import Routine
from rulefold.typecheck.tables import CheckedTable


class ChangedName(NamedTuple):
    """A definition, table or calendar that itself differs."""

    name: str
    is_calendar: bool = False


@dataclass
class Uses:
    names: dict[str, None] = field(default_factory=dict)
    calendars: dict[str, None] = field(default_factory=dict)
    constants: list[tree.Constant] = field(default_factory=list)
    reads_date: bool = False


class BookState:
    """One book in one state of the rules. It may have no such book."""

    def __init__(self, program: Program | None) -> None:
        self.program = program
        self._uses: dict[int, Uses] = {}

    def timeline(self, name: str) -> Timeline[Any]:
        """Of a definition's routines, or a table's values."""
        found = self.program and (self.program.routines.get(name) or self.program.tables.get(name))
        return found or Timeline()

    def uses(self, subject: Routine | CheckedTable) -> Uses:
        if id(subject) not in self._uses:
            self._uses[id(subject)] = _uses(subject) if isinstance(subject, Routine) else Uses()
        return self._uses[id(subject)]

    def behind(self, name: str, start: date, end: date) -> dict[str, list[Any]]:
        """A definition and all that it may use in these days, nearest first, each with its versions."""
        found: dict[str, list[Any]] = {name: []}
        for current in (waiting := [name]):
            for period in self.timeline(current).during(start, end):
                found[current].append(period.value)
                for used in self.uses(period.value).names:
                    if used not in found:
                        found[used] = []
                        waiting.append(used)
        return found


class Impact:
    def __init__(self, old: BookState, new: BookState, calendars: Mapping[str, CalendarChange]) -> None:
        self.old, self.new, self.calendars = old, new, calendars
        self._known: dict[tuple[str, date, date], Timeline[frozenset[ChangedName]]] = {}

    def roots(self, name: str, start: date = date.min, end: date = FOREVER) -> Timeline[frozenset[ChangedName]]:
        """The periods in which a result may differ. On any one day nothing uses itself, so this ends."""
        if (name, start, end) not in self._known:
            self._known[name, start, end] = joined(self._roots(name, start, end))
        return self._known[name, start, end]

    def _roots(self, name: str, first: date, last: date) -> Iterator[Period[frozenset[ChangedName]]]:
        before, after = self.old.timeline(name), self.new.timeline(name)
        for start, end in split_at_changes((before, after), first, last):
            old, new = before.at(start), after.at(start)
            if not equivalent(old, new):
                yield Period(start, end, frozenset([ChangedName(name)]))
            elif new:
                yield from self._through(self.new.uses(new), start, end)

    def _through(self, uses: Uses, first: date, last: date) -> Iterator[Period[frozenset[ChangedName]]]:
        changed = (name for name in uses.calendars if name in self.calendars and self.calendars[name].periods)
        calendars = frozenset(ChangedName(name, is_calendar=True) for name in changed)
        timelines = [found for name in uses.names if (found := self.roots(name, first, last))]
        for start, end in split_at_changes(timelines, first, last):
            if roots := calendars.union(*(each.at(start) or () for each in timelines)):
                yield Period(start, end, roots)


def _uses(routine: Routine) -> Uses:
    uses = Uses()
    for node in tree.descend(routine.body):
        match node:
            case tree.Invoke(name=name) | tree.Lookup(table=name):
                uses.names[name] = None
            case tree.Apply() if node.builtin.takes_calendars:
                uses.calendars |= dict.fromkeys(node.detail)
            case tree.Constant():
                uses.constants.append(node)
            case tree.DateAsked():
                uses.reads_date = True
    return uses
