"""The days on which a function, or anything that it uses, changes."""

from __future__ import annotations

from collections import defaultdict
from datetime import date, timedelta

from rulefold.model import FOREVER, ScheduledChange
from rulefold.runtime.circulars import RuleChange
from rulefold.typecheck import Program


class ChangeDays:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._by_day: dict[date, list[ScheduledChange]] = defaultdict(list)
        for scheduled in program.folded.changes:
            for day in _edges(scheduled):
                self._by_day[day].append(scheduled)
        self._order = {circular.number: index for index, circular in enumerate(program.folded.circulars)}

    def of(self, name: str) -> tuple[RuleChange, ...]:
        """In date order. The start of the book is no change, and nor is a new address for the same rule."""
        folded, reach = self._program.folded, self._program.dependencies.reach(name)
        days = reach.days.union(*((period.start, period.end) for period in self._program.routines[name]))
        found: dict[date, set[str]] = defaultdict(set)
        for influence in reach.influences:
            for day in days.intersection(_edges(influence.scheduled)):
                found[day].add(influence.scheduled.circular.number)
        # What ends the function, or brings it back, leaves no wording of its own in it.
        # The same goes for a name under `as at`, which the function can outlive.
        for each_name, start, end in ((name, folded.book.start, FOREVER), *reach.as_at):
            bindings = folded.bindings[each_name]
            for day in {period.start for period in bindings} ^ {period.end for period in bindings}:
                if start <= day < end and day != folded.book.start:
                    holder = bindings.at(day) or bindings.at(day - timedelta(1))
                    assert holder
                    causes = (each for each in self._by_day[day] if holder.provision in folded.touched(each))
                    found[day].update(each.circular.number for each in causes)
        return tuple(RuleChange(day, tuple(sorted(found[day], key=self._order.__getitem__))) for day in sorted(found))


def _edges(scheduled: ScheduledChange) -> tuple[date, ...]:
    """Its first day, and the day after its last."""
    first, last = scheduled.effective, scheduled.through
    return (first, last + timedelta(1)) if last and last != FOREVER else (first,)
