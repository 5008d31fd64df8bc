"""Finds the definitions that a change affects, with the dates and the causes."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import NamedTuple

from rulefold.evaluate.uses import UseIndex, Uses
from rulefold.model import FOREVER, Period, Timeline
from rulefold.model.timeline import joined
from rulefold.tools.review.calendars import CalendarChange
from rulefold.tools.review.equivalence import equivalent
from rulefold.tools.review.periods import split_at_changes


class ChangedName(NamedTuple):
    """A definition, table or calendar that itself differs."""

    name: str
    is_calendar: bool = False


class Impact:
    def __init__(self, old: UseIndex, new: UseIndex, calendars: Mapping[str, CalendarChange]) -> None:
        self.old, self.new, self.calendars = old, new, calendars
        self._known: dict[tuple[str, date, date], Timeline[frozenset[ChangedName]]] = {}

    def causes(self, name: str, start: date = date.min, end: date = FOREVER) -> Timeline[frozenset[ChangedName]]:
        """The periods in which a result may differ, with the changes that it depends on. No day has a cycle."""
        if (name, start, end) not in self._known:
            self._known[name, start, end] = joined(self._causes(name, start, end))
        return self._known[name, start, end]

    def _causes(self, name: str, first: date, last: date) -> Iterator[Period[frozenset[ChangedName]]]:
        before, after = self.old.timeline(name), self.new.timeline(name)
        for start, end in split_at_changes((before, after), first, last):
            old, new = before.at(start), after.at(start)
            if not equivalent(old, new):
                yield Period(start, end, frozenset([ChangedName(name)]))
            elif new:
                yield from self._inherited(self.new.uses(new), start, end)

    def _inherited(self, uses: Uses, first: date, last: date) -> Iterator[Period[frozenset[ChangedName]]]:
        changed = (name for name in uses.calendars if name in self.calendars and self.calendars[name].periods)
        calendars = frozenset(ChangedName(name, is_calendar=True) for name in changed)
        timelines = [found for name in uses.names if (found := self.causes(name, first, last))]
        for node in uses.as_ats:
            # A day that has changed can be reached from every later day.
            changes = self.causes(node.name, *days) if (days := node.days(last)) else ()
            timelines += (Timeline([Period(max(each.start, first), last, each.value)]) for each in changes)
        for start, end in split_at_changes(timelines, first, last):
            if causes := calendars.union(*(each.at(start) or () for each in timelines)):
                yield Period(start, end, causes)
