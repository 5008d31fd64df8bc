"""Changes to the calendars."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from rulefold.diagnostics import listed
from rulefold.model import CalendarSource, Period
from rulefold.tools.review.periods import inclusive_period

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class CalendarChange(NamedTuple):
    remarks: list[str]
    periods: list[Period[None]]
    """The days on which the two calendars give different answers."""

    def sample_days(self) -> list[date]:
        """The first week of each period, which is enough to meet a changed weekend."""
        spans = ((period.start.toordinal(), period.end.toordinal()) for period in self.periods)
        return [date.fromordinal(day) for start, end in spans for day in range(start, min(end, start + 7))]


def calendar_changes(old: Mapping[str, CalendarSource], new: Mapping[str, CalendarSource]) -> dict[str, CalendarChange]:
    found = {name: _change(old.get(name), new.get(name)) for name in sorted({*old, *new})}
    return {name: change for name, change in found.items() if change.remarks}


def _change(old: CalendarSource | None, new: CalendarSource | None) -> CalendarChange:
    if not (old and new):
        only = old or new
        assert only
        return CalendarChange(
            [f"{'added' if new else 'removed'}, {_cover(only)}"], [inclusive_period(only.first, only.last)]
        )
    remarks, periods = [], []
    first, last = max(old.first, new.first), min(old.last, new.last)
    for day in sorted(day for day in {*old.holidays, *new.holidays} if first <= day <= last):
        before, after = old.holidays.get(day), new.holidays.get(day)
        if (before is None) != (after is None):
            remarks.append(
                f"{day} is {'now' if before is None else 'no longer'} a holiday ({after or before or 'unnamed'})"
            )
            periods += [] if day.weekday() in old.weekend & new.weekend else [inclusive_period(day, day)]
        elif before != after:
            remarks.append(f"the holiday on {day} was called “{before}” and is now “{after}”")
    if old.weekend != new.weekend:
        remarks.append(f"the weekend was {_weekend(old)}, and is now {_weekend(new)}")
        periods.append(inclusive_period(new.first, new.last))
    if _cover(old) != _cover(new):
        remarks.append(f"it covered {_cover(old)}, and now covers {_cover(new)}")
        ends = [inclusive_period(each.first, each.last).end for each in (old, new)]
        edges = Period(min(old.first, new.first), first, None), Period(min(ends), max(ends), None)
        periods += (edge for edge in edges if edge.start < edge.end)
    if old.source != new.source:
        remarks.append(f"its source is now {new.source or 'not given'}")
    return CalendarChange(remarks, periods)


def _cover(calendar: CalendarSource) -> str:
    return f"{calendar.first} through {calendar.last}"


def _weekend(calendar: CalendarSource) -> str:
    return listed(_WEEKDAYS[day] for day in sorted(calendar.weekend))
