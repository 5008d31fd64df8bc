"""One `reschedule` or `withdraw`: the timetable that it leaves, and why it may be refused."""

from datetime import date, timedelta

from rulefold.diagnostics import Fault, Related, Report
from rulefold.fold.corrigenda import IssuedChange, unknown_part
from rulefold.fold.timetable import Dates, Phase, Tenure, Timetable, UndatedChanges
from rulefold.model import FOREVER, TO_BE_NOTIFIED, CircularSource, Reschedule, ScheduledChange, Waive


class Redating:
    def __init__(self, scheduled: ScheduledChange, target: CircularSource, old: Timetable) -> None:
        self._scheduled, self._target, self._old = scheduled, target, old
        self._change, self._day, self._place = scheduled.change, scheduled.effective, scheduled.change.place
        self._part = target.part(self._change.part)
        self._name = f"{self._part.name} of circular {target.number}" if self._part else f"circular {target.number}"
        self._phase: Phase = self._part or target
        undated = UndatedChanges(self._part or target)
        gives_first_day = isinstance(self._change, Reschedule) and self._change.new_effective
        if gives_first_day and old.tenure(self._phase).effective < self._day and old.within(undated):
            self._phase = undated  # The rest has begun, so only these can be meant.

    def span(self, timetable: Timetable) -> Dates | None:
        return timetable.span(self._phase)

    def timetable(self) -> Timetable:
        self._check_target()
        if isinstance(self._change, Reschedule):
            return self._rescheduled(self._change)
        self._check_no_permanent_change_began()
        own = self._old.own(self._phase)
        return self._old.with_tenure(self._phase, own._replace(withdrawn=own.withdrawn or self._day))

    def lint(self, new: Timetable, report: Report) -> None:
        old, number = self._old, self._target.number
        pairs = [(each, old.dates(each), new.dates(each)) for each in old.within(self._phase)]
        if self.span(old) == self.span(new) and all(before == after for _, before, after in pairs):
            message = f"This changes nothing: the dates of {self._name} stay as they were."
            report.warning("no-change", message, self._place, "Check the circular's number and the dates.")
        was, now = old.tenure(self._phase), new.tenure(self._phase)
        for issued, before, after in pairs:
            if issued.circular is not self._target:
                continue
            if after and (kept := self._date_left_behind(issued, after, was, now)):
                message = f"A change in circular {number} has {kept} as a date of its own, and keeps it."
                hint = "If it should move with its circular, take that date off the change."
                if issued.part and not self._part:
                    message = f"{issued.part.name} of circular {number} has {kept} as a date of its own, and keeps it."
                    hint = f"If it should move too, add a `reschedule` with `part: {issued.part.name}`."
                report.warning(
                    "date-kept", message, self._place, hint, Related(issued.change.place, "This is the change.")
                )
            if before and not after and not now.withdrawn:
                message = f"With these dates, a change in circular {number} would end before it began."
                related = Related(issued.change.place, "This change has a date of its own, and now never takes effect.")
                report.warning("never-in-force", message, self._place, "Restate it if it is wanted.", related)

    def _date_left_behind(self, issued: IssuedChange, dates: Dates, old: Tenure, new: Tenure) -> date | None:
        """A date of its own that only repeated its circular's, which has now moved without it."""
        if old.effective != new.effective != dates[0] == old.effective < TO_BE_NOTIFIED:
            return dates[0]
        if issued.effective == dates[0] == TO_BE_NOTIFIED and old.effective != new.effective:
            return dates[0] if max(old.effective, new.effective) < TO_BE_NOTIFIED else None
        return dates[1] if dates[1] == old.through != new.through else None

    def _check_target(self) -> None:
        target, place = self._target, self._place
        if self._change.through:
            message = "A `reschedule` or `withdraw` cannot have a `through` date of its own."
            hint = "To give the other circular a last day, put it under `to`."
            raise Fault("temporary-reschedule", message, place, hint)
        if target in (self._scheduled.circular, self._scheduled.original):
            message = f"Circular {target.number} cannot change its own dates."
            hint = "Give the number of the other circular."
            if target is not self._scheduled.circular:
                message = f"A corrigendum has the dates of circular {target.number}, so it cannot change them."
                hint = "Put this in a circular with an `effective` date of its own."
            raise Fault("reschedules-itself", message, place, hint)
        if target.corrects and isinstance(self._change, Reschedule):
            message = f"Circular {target.number} is a corrigendum, and has no dates of its own."
            raise Fault("dated-corrigendum", message, place, f"Reschedule circular {self._old.circular.number}.")
        if self._change.part and not self._part:
            raise unknown_part(target, self._change.part)
        if (withdrawn := self._old.tenure(self._phase).withdrawn) and isinstance(self._change, Reschedule):
            message = f"{self._name[0].upper()}{self._name[1:]} was withdrawn with effect from {withdrawn}."
            hint = "To bring its changes back, restate them in this circular."
            raise Fault("already-withdrawn", message, place, hint)

    def _rescheduled(self, change: Reschedule) -> Timetable:
        day, name, old = self._day, self._name, self._old.tenure(self._phase)
        first, last = change.new_effective or old.effective, change.new_through or old.through
        if first != old.effective and old.effective < day:
            raise self._reaches_back(f"{name} has been in force since {old.effective}", old.effective)
        if first != old.effective and first < day:
            raise self._reaches_back(f"it would bring {name} into force on {first}", first)
        if last and last < first < TO_BE_NOTIFIED:
            message = f"With these dates {name} would end on {last}, before it begins on {first}."
            raise Fault("dates-out-of-order", message, self._place, "Give both `effective` and `through` under `to`.")
        if last and last != old.through:
            if old.through is None:
                self._check_no_permanent_change_began()
            elif (day - old.through).days > 1 and old.effective < TO_BE_NOTIFIED:
                raise self._reaches_back(f"{name} ended on {old.through}", old.through + timedelta(days=1))
            if (day - last).days > 1:
                raise self._reaches_back(f"it would end {name} on {last}", last + timedelta(days=1))
        new = self._with_dates(change)
        if (earliest := new.tenure(self._phase).effective) != first:
            message = f"This would bring {name} into force on {first}, before the circular itself on {earliest}."
            raise Fault("dates-out-of-order", message, self._place, "Reschedule the circular first, then the part.")
        for each in self._old.changes:
            before, after = (_days_before(day, timetable.dates(each)) for timetable in (self._old, new))
            if before != after:
                since = min(filter(None, (before, after)))[0]
                raise self._reaches_back(f"a change in {name} has had its dates since {since}", since)
        return new

    def _with_dates(self, change: Reschedule) -> Timetable:
        old, target, own = self._old, self._target, self._old.own(self._phase)
        own = own._replace(through=change.new_through or own.through)
        if not (first := change.new_effective):
            return old.with_tenure(self._phase, own)
        since = own.undated_since or (self._scheduled.circular.issued if first == TO_BE_NOTIFIED else None)
        is_undated = old.own(target).effective == TO_BE_NOTIFIED
        is_ahead = self._phase is self._part and (is_undated or own.is_ahead)
        new = old.with_tenure(self._phase, own._replace(effective=first, undated_since=since, is_ahead=is_ahead))
        if self._phase is target and target.effective == TO_BE_NOTIFIED:
            # The parts of a circular that was issued undated take the circular's date, unless they have had their own.
            for part in target.parts:
                if part not in old.altered:
                    new = new.with_tenure(part, old.own(part)._replace(effective=date.min))
        elif self._phase is target and first == TO_BE_NOTIFIED:
            for part in target.parts:
                new = new.with_tenure(part, old.own(part)._replace(is_ahead=False))
        return new

    def _check_no_permanent_change_began(self) -> None:
        for each in self._old.within(self._phase):
            dates = None if isinstance(each.change, Waive) else self._old.dates(each)
            if dates and dates[0] < self._day and dates[1] is None:
                name = self._name[0].upper() + self._name[1:]
                message = f"{name} made a permanent change on {dates[0]}, so it cannot be ended now."
                hint = "A permanent change that has begun is amended back instead." + self._parts_to_come()
                related = Related(each.change.place, "This is the change.")
                raise Fault("already-in-force", message, self._place, hint, related)

    def _parts_to_come(self) -> str:
        spans = ((part, self._old.span(part)) for part in self._target.parts if not self._part)
        keys = [f"`part: {part.name}`" for part, span in spans if span and span[0] >= self._day]
        if keys:
            return f" To act only on a part that has not begun, add {' or '.join(keys)}."
        firsts = [dates[0] for dates in map(self._old.dates, self._old.within(self._phase)) if dates]
        if firsts and min(firsts) < self._day <= max(firsts):
            return (
                f" To act only on the changes that have not begun, make them one of the `parts` of circular"
                f" {self._target.number}, with the date that they have, and name it here with `part`."
            )
        return ""

    def _reaches_back(self, why: str, since: date) -> Fault:
        """An earlier date is suggested only if it is not before this circular was issued."""
        message = f"This takes effect on {self._day}, and cannot alter the rules before that day; but {why}."
        issued = self._scheduled.circular.issued
        if issued <= since:
            hint = f"If it was meant to operate from the day of its issue, give it `effective: {issued}`."
        elif self._old.tenure(self._phase).effective >= self._day:
            hint = f"Check the dates. The days before {self._day} stand: it can begin on that day or later."
        else:
            hint = f"Check the dates. The days before {self._day} stand: amend the rules from that day instead."
        related = Related(self._target.place, f"This is circular {self._target.number}.")
        return Fault("reaches-back", message, self._place, hint + self._parts_to_come(), related)


def _days_before(day: date, dates: Dates | None) -> tuple[date, date] | None:
    return (dates[0], min(dates[1] or FOREVER, day - timedelta(days=1))) if dates and dates[0] < day else None
