"""When each change takes effect, after every `reschedule` and `withdraw`."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from heapq import heappop, heappush

from rulefold.diagnostics import Fault, Related, Report
from rulefold.fold.corrigenda import IssuedChange, WrittenProvisions, issued_changes
from rulefold.fold.ordering import Footprint, Ordering
from rulefold.fold.redating import Redating
from rulefold.fold.timetable import Dates, Timetable
from rulefold.model import TO_BE_NOTIFIED, Change, CircularSource, DateChange, Reschedule, ScheduledChange, Withdraw


class Schedule:
    def __init__(
        self,
        circulars: Sequence[CircularSource],
        ordering: Ordering,
        reach: Mapping[Change, WrittenProvisions],
        report: Report,
    ) -> None:
        self._ordering, self._report = ordering, report
        self._circulars = sorted(circulars, key=ordering.rank)
        self._timetables = {
            circular: Timetable(circular, changes, ordering.lineage)
            for circular, changes in issued_changes(self._circulars, ordering, reach, report).items()
        }
        self._done: dict[Change, ScheduledChange | None] = {}
        self._waiting: list[tuple[date, int, int]] = []
        self._ranks = {circular: rank for rank, circular in enumerate(self._circulars)}
        self._footprints: list[Footprint] = []
        self._faults: dict[ScheduledChange, Fault] = {}
        self.date_changes: list[DateChange] = []
        for circular in self._timetables:
            self._queue(circular)
        while self._waiting:
            for scheduled in self._next_day():
                self._apply(scheduled)
        self._footprints.sort(key=lambda each: (each.scheduled.effective, self._ranks[each.scheduled.original]))
        tied = ordering.ties(self._footprints)
        report.extend(fault.diagnostic for scheduled, fault in self._faults.items() if scheduled not in tied)
        self._warn_of_idle_corrigenda()

    def order(self) -> list[Hashable]:
        """Where the corrigenda's changes have been put."""
        timetables = (self._timetables.get(circular) for circular in self._ordering.corrections.values())
        return [(each.change, each.phase) for timetable in timetables if timetable for each in timetable.changes]

    def changes(self) -> list[ScheduledChange]:
        """In the order of the fold. Those that await a date come last."""
        changes = (
            self._done[each.change] if each.change in self._done else timetable.scheduled(each)
            for timetable in self._timetables.values()
            for each in timetable.changes
        )
        return sorted(filter(None, changes), key=lambda scheduled: scheduled.effective)

    def cancelled(self) -> list[ScheduledChange]:
        """The changes that were withdrawn before they began, with the dates that they would have had."""
        return [scheduled for timetable in self._timetables.values() for scheduled in timetable.cancelled()]

    def circulars(self) -> tuple[CircularSource, ...]:
        def first_day(circular: CircularSource) -> date:
            timetable = self._timetable(circular)
            return timetable.first_day(circular) if timetable else circular.effective

        return tuple(sorted(self._circulars, key=first_day))

    def dates(self) -> dict[str, Dates | None]:
        timetables = ((circular, self._timetable(circular)) for circular in self.circulars())
        return {circular.number: timetable.span(circular) if timetable else None for circular, timetable in timetables}

    def _warn_of_idle_corrigenda(self) -> None:
        """Warns of a corrigendum to a circular that was already cancelled when it was issued."""
        cancellations = {each.target: each.scheduled for each in self.date_changes if not (each.after or each.part)}
        for corrigendum in self._ordering.corrections:
            original = self._ordering.lineage(corrigendum)[-1]
            if (withdrawal := cancellations.get(original)) and withdrawal.circular.issued < corrigendum.issued:
                message = f"Circular {original.number} was withdrawn before it began, so this corrects nothing."
                hint = "If these changes are wanted, give this circular an `effective` date in place of `corrects`."
                related = Related(withdrawal.change.place, "It was withdrawn here.")
                self._report.warning("never-in-force", message, corrigendum.place, hint, related)

    def _timetable(self, circular: CircularSource) -> Timetable | None:
        """None for a corrigendum whose circular has been left out."""
        return self._timetables.get(self._ordering.lineage(circular)[-1])

    def _queue(self, circular: CircularSource) -> None:
        timetable = self._timetables[circular]
        for index, each in enumerate(timetable.changes):
            dates = isinstance(each.change, Reschedule | Withdraw) and timetable.dates(each)
            if dates and dates[0] < TO_BE_NOTIFIED:
                heappush(self._waiting, (dates[0], self._ranks[circular], index))

    def _next_day(self) -> Iterator[ScheduledChange]:
        """The next day's changes of date. Those of a circular that is itself a target that day come last."""
        day, due = self._waiting[0][0], list[tuple[IssuedChange, CircularSource | None]]()
        while self._waiting and self._waiting[0][0] == day:
            _, rank, index = heappop(self._waiting)
            issued = self._timetables[self._circulars[rank]].changes[index]
            if isinstance(issued.change, Reschedule | Withdraw):
                due.append((issued, self._ordering.named(issued.change.number, quietly=True)))
        while due:
            awaited = {target for _, target in due}
            ready = [item for item in due if awaited.isdisjoint(self._ordering.lineage(item[0].circular))] or due
            taken = set(ready)
            due = [item for item in due if item not in taken]
            for issued, _ in ready:
                scheduled = self._timetables[issued.original].scheduled(issued)
                if scheduled and scheduled.effective == day and issued.change not in self._done:
                    yield replace(scheduled, through=None)

    def _apply(self, scheduled: ScheduledChange) -> None:
        change = scheduled.change
        assert isinstance(change, Reschedule | Withdraw)
        self._done[change] = None
        if (target := self._ordering.named(change.number)) is None or (old := self._timetable(target)) is None:
            return
        part, name = target.part(change.part), f"circular {target.number}"
        self._footprints.append(Footprint(scheduled, {part or target: name}, [target] if part else ()))
        try:
            redating = Redating(scheduled, target, old)
            new = redating.timetable()
        except Fault as fault:
            self._faults[scheduled] = fault
            return
        self._done[change], self._timetables[old.circular] = scheduled, new
        self.date_changes.append(DateChange(scheduled, target, redating.span(old), redating.span(new)))
        self._queue(old.circular)
        redating.lint(new, self._report)
