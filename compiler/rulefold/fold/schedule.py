"""When each change takes effect, after every `reschedule` and `withdraw`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from heapq import heappop, heappush

from rulefold.diagnostics import Fault, Related, Report
from rulefold.fold.ordering import Footprint, Ordering
from rulefold.model import Change, CircularSource, DateChange, Reschedule, ScheduledChange, Waive, Withdraw


@dataclass(frozen=True, slots=True)
class _Term:
    effective: date
    through: date | None
    withdrawn: date | None = None
    """The first day without it."""


class Schedule:
    def __init__(self, circulars: Sequence[CircularSource], ordering: Ordering, report: Report) -> None:
        self._ordering, self._report = ordering, report
        self._circulars = sorted(circulars, key=ordering.rank)
        self._terms = {circular: _Term(circular.effective, circular.through) for circular in self._circulars}
        self._done: dict[Change, ScheduledChange | None] = {}
        self._waiting: list[tuple[date, int, int]] = []
        self._ranks = {circular: rank for rank, circular in enumerate(self._circulars)}
        self._footprints: list[Footprint] = []
        self._faults: dict[ScheduledChange, Fault] = {}
        self.date_changes: list[DateChange] = []
        for circular in self._circulars:
            self._queue(circular)
        while self._waiting:
            for scheduled in self._next_day():
                self._apply(scheduled)
        tied = ordering.ties(
            sorted(
                self._footprints,
                key=lambda footprint: (footprint.scheduled.effective, self._ranks[footprint.scheduled.circular]),
            )
        )
        report.extend(fault.diagnostic for scheduled, fault in self._faults.items() if scheduled not in tied)

    def changes(self) -> list[ScheduledChange]:
        """In the order of the fold."""
        changes = (
            self._done.get(change) if isinstance(change, Reschedule | Withdraw) else _scheduled(circular, change, term)
            for circular, term in self._terms.items()
            for change in circular.changes
        )
        return sorted(filter(None, changes), key=lambda scheduled: scheduled.effective)

    def cancelled(self) -> list[ScheduledChange]:
        """The changes that were withdrawn before they began, with the dates that they would have had."""
        changes = (
            _scheduled(circular, change, replace(term, withdrawn=None))
            for circular, term in self._terms.items()
            for change in circular.changes
            if term.withdrawn and not _change_dates(change, term)
        )
        return list(filter(None, changes))

    def circulars(self) -> tuple[CircularSource, ...]:
        return tuple(sorted(self._circulars, key=lambda circular: self._terms[circular].effective))

    def dates(self) -> dict[str, tuple[date, date | None] | None]:
        return {circular.number: _first_and_last(self._terms[circular]) for circular in self.circulars()}

    def _queue(self, circular: CircularSource) -> None:
        for index, change in enumerate(circular.changes):
            if isinstance(change, Reschedule | Withdraw) and (
                scheduled := _scheduled(circular, change, self._terms[circular])
            ):
                heappush(self._waiting, (scheduled.effective, self._ranks[circular], index))

    def _next_day(self) -> Iterator[ScheduledChange]:
        """The next day's changes of date. Those of a circular that is itself a target that day come last."""
        day, due = self._waiting[0][0], []
        while self._waiting and self._waiting[0][0] == day:
            _, rank, index = heappop(self._waiting)
            circular = self._circulars[rank]
            if isinstance(change := circular.changes[index], Reschedule | Withdraw):
                due.append((circular, change, self._ordering.named(change.number, quietly=True)))
        while due:
            awaited = {target for _, _, target in due}
            ready = [item for item in due if item[0] not in awaited] or due
            due = [] if ready is due else [item for item in due if item[0] in awaited]
            for circular, change, _ in ready:
                scheduled = _scheduled(circular, change, self._terms[circular])
                if scheduled and scheduled.effective == day and change not in self._done:
                    yield replace(scheduled, through=None)

    def _apply(self, scheduled: ScheduledChange) -> None:
        change = scheduled.change
        assert isinstance(change, Reschedule | Withdraw)
        self._done[change] = None
        if (target := self._ordering.named(change.number)) is None:
            return
        self._footprints.append(Footprint(scheduled, {target: f"circular {target.number}"}))
        old = self._terms[target]
        try:
            _check_target(scheduled, target, old)
            new = (
                _rescheduled(scheduled, change, target, old)
                if isinstance(change, Reschedule)
                else _withdrawn(scheduled, target, old)
            )
        except Fault as fault:
            self._faults[scheduled] = fault
            return
        self._done[change], self._terms[target] = scheduled, new
        self.date_changes.append(DateChange(scheduled, target, _first_and_last(old), _first_and_last(new)))
        self._queue(target)
        self._lint(scheduled, target, old, new)

    def _lint(self, scheduled: ScheduledChange, target: CircularSource, old: _Term, new: _Term) -> None:
        pairs = [(change, _change_dates(change, old), _change_dates(change, new)) for change in target.changes]
        if _first_and_last(old) == _first_and_last(new) and all(before == after for _, before, after in pairs):
            message = f"This changes nothing: the dates of circular {target.number} stay as they were."
            self._report.warning(
                "no-change", message, scheduled.change.place, "Check the circular's number and the dates."
            )
        for change, before, after in pairs:
            if after and (kept := _date_left_behind(change, after, old, new)):
                message = f"A change in circular {target.number} has {kept} as a date of its own, and keeps it."
                hint = "If it should move with its circular, take that date off the change."
                related = Related(change.place, "This is the change.")
                self._report.warning("date-kept", message, scheduled.change.place, hint, related)
            if before and not after and not new.withdrawn:
                message = f"With these dates, a change in circular {target.number} would end before it began."
                related = Related(change.place, "This change has a date of its own, and now never takes effect.")
                self._report.warning(
                    "never-in-force", message, scheduled.change.place, "Restate it if it is wanted.", related
                )


def _date_left_behind(change: Change, dates: tuple[date, date | None], old: _Term, new: _Term) -> date | None:
    """A date of its own that only repeated its circular's, which has now moved without it."""
    if change.effective == dates[0] == old.effective != new.effective:
        return change.effective
    return change.through if change.through == dates[1] == old.through != new.through else None


def _first_and_last(term: _Term) -> tuple[date, date | None] | None:
    if term.withdrawn is None:
        return term.effective, term.through
    if term.effective >= term.withdrawn:
        return None
    last = date.fromordinal(term.withdrawn.toordinal() - 1)
    return term.effective, min(term.through or last, last)


def _change_dates(change: Change, term: _Term) -> tuple[date, date | None] | None:
    """A change keeps its own dates, except that it never comes before its circular."""
    effective, through = max(change.effective or term.effective, term.effective), change.through or term.through
    return None if through and through < effective else _first_and_last(_Term(effective, through, term.withdrawn))


def _scheduled(circular: CircularSource, change: Change, term: _Term) -> ScheduledChange | None:
    dates = _change_dates(change, term)
    return ScheduledChange(circular, change, *dates) if dates else None


def _check_target(scheduled: ScheduledChange, target: CircularSource, term: _Term) -> None:
    place = scheduled.change.place
    if scheduled.change.through:
        message = "A `reschedule` or `withdraw` cannot have a `through` date of its own."
        raise Fault("temporary-reschedule", message, place, "To give the other circular a last day, put it under `to`.")
    if target is scheduled.circular:
        message = f"Circular {target.number} cannot change its own dates."
        raise Fault("reschedules-itself", message, place, "Give the number of the other circular.")
    if term.withdrawn and isinstance(scheduled.change, Reschedule):
        message = f"Circular {target.number} was withdrawn with effect from {term.withdrawn}."
        raise Fault("already-withdrawn", message, place, "To bring its changes back, restate them in this circular.")


def _rescheduled(scheduled: ScheduledChange, change: Reschedule, target: CircularSource, old: _Term) -> _Term:
    new = _Term(change.new_effective or old.effective, change.new_through or old.through)
    day, name = scheduled.effective, f"circular {target.number}"
    if new.effective != old.effective and old.effective < day:
        raise _retroactive(scheduled, target, f"{name} has been in force since {old.effective}")
    if new.effective != old.effective and new.effective < day:
        raise _retroactive(scheduled, target, f"it would bring {name} into force on {new.effective}")
    if new.through and new.through < new.effective:
        message = f"With these dates {name} would end on {new.through}, before it begins on {new.effective}."
        raise Fault("dates-out-of-order", message, change.place, "Give both `effective` and `through` under `to`.")
    if new.through and new.through != old.through:
        if old.through is None:
            _check_no_permanent_change_began(scheduled, target, old)
        elif (day - old.through).days > 1:
            raise _retroactive(scheduled, target, f"{name} ended on {old.through}")
        if (day - new.through).days > 1:
            raise _retroactive(scheduled, target, f"it would end {name} on {new.through}")
    return new


def _withdrawn(scheduled: ScheduledChange, target: CircularSource, old: _Term) -> _Term:
    _check_no_permanent_change_began(scheduled, target, old)
    return replace(old, withdrawn=old.withdrawn or scheduled.effective)


def _check_no_permanent_change_began(scheduled: ScheduledChange, target: CircularSource, term: _Term) -> None:
    for change in target.changes:
        dates = None if isinstance(change, Waive) else _change_dates(change, term)  # A waiver can always be ended.
        if dates and dates[0] < scheduled.effective and dates[1] is None:
            message = f"Circular {target.number} made a permanent change on {dates[0]}, so it cannot be ended now."
            hint = "A permanent change that has begun is amended back instead."
            raise Fault(
                "already-in-force", message, scheduled.change.place, hint, Related(change.place, "This is the change.")
            )


def _retroactive(scheduled: ScheduledChange, target: CircularSource, why: str) -> Fault:
    message = f"This takes effect on {scheduled.effective}, and cannot alter the rules before that day; but {why}."
    hint = "Check the dates. If the change is meant to be retrospective, give it an earlier `effective` date."
    return Fault(
        "reaches-back",
        message,
        scheduled.change.place,
        hint,
        Related(target.place, f"This is circular {target.number}."),
    )
