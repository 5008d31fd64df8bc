"""Months, times of day and business days."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date, time
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from .errors import InvalidInput, Undetermined
from .figures import Exact

_MICROSECONDS_A_MINUTE = 60_000_000
_MICROSECONDS_A_DAY = 24 * 60 * _MICROSECONDS_A_MINUTE

# Not `calendar.month_name`, which follows the caller's locale.
MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
WEEKDAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


@dataclass(frozen=True, order=True, slots=True)
class Month:
    """A calendar month. It prints as `2008-09`."""

    year: int
    month: int

    def __post_init__(self) -> None:
        whole = type(self.year) is int and type(self.month) is int
        if not (whole and date.min.year <= self.year <= date.max.year and 1 <= self.month <= 12):
            raise InvalidInput(f"there is no month {self.month!r} of the year {self.year!r}")

    def __str__(self) -> str:
        return f"{self.year:04}-{self.month:02}"


DateOrMonth = TypeVar("DateOrMonth", date, Month)


def month_of(day: date) -> Month:
    return Month(day.year, day.month)


def month_name(month: Month) -> str:
    return MONTH_NAMES[month.month - 1]


def weekday_name(day: date) -> str:
    return WEEKDAY_NAMES[day.weekday()]


def add_months(start: DateOrMonth, count: int) -> DateOrMonth:
    """A day that the month lacks becomes its last."""
    year, index = divmod(start.year * 12 + start.month - 1 + count, 12)
    if not date.min.year <= year <= date.max.year:
        raise InvalidInput(f"counting months from {start} leaves the years 1 to 9999")
    if isinstance(start, Month):
        return Month(year, index + 1)
    return date(year, index + 1, min(start.day, last_day(Month(year, index + 1)).day))


def add_years(start: DateOrMonth, count: int) -> DateOrMonth:
    return add_months(start, 12 * count)


def months_between(start: DateOrMonth, end: DateOrMonth) -> int:
    """The most months that can be added to `start` without passing `end`."""
    count = 12 * (end.year - start.year) + end.month - start.month
    return count - 1 if add_months(start, count) > end else count


def date_of(year: int, month: int, day: int) -> date:
    if not (date.min.year <= year <= date.max.year and 1 <= month <= 12):
        raise InvalidInput("a date needs a year from 1 to 9999 and a month from 1 to 12")
    return day_of(Month(year, month), day)


def day_of(month: Month, number: int) -> date:
    last = last_day(month).day
    if not 1 <= number <= last:
        raise InvalidInput(f"{month} has only the days 1 to {last}")
    return date(month.year, month.month, number)


def last_day(month: Month) -> date:
    if month.month == 12:
        return date(month.year, 12, 31)
    return add_days(date(month.year, month.month + 1, 1), -1)


def add_days(day: date, count: int) -> date:
    try:
        return date.fromordinal(day.toordinal() + count)
    except (ValueError, OverflowError):
        raise InvalidInput(f"counting days from {day} leaves the years 1 to 9999") from None


def _microseconds_into_day(moment: time) -> int:
    return (moment.hour * 3600 + moment.minute * 60 + moment.second) * 10**6 + moment.microsecond


def minutes_into_day(moment: time) -> Fraction:
    return Fraction(_microseconds_into_day(moment), _MICROSECONDS_A_MINUTE)


def add_minutes(moment: time, minutes: Exact) -> time:
    above, below = minutes.as_integer_ratio()
    shift, finer = divmod(above * _MICROSECONDS_A_MINUTE, below)
    total = _microseconds_into_day(moment) + shift
    if not 0 <= total < _MICROSECONDS_A_DAY:
        raise InvalidInput(f"counting minutes from {moment} passes midnight")
    if finer:
        raise InvalidInput(f"counting minutes from {moment} gives a time finer than a microsecond")
    seconds, microsecond = divmod(total, 10**6)
    return time(seconds // 3600, seconds // 60 % 60, seconds % 60, microsecond)


class Calendar:
    """The days on which a place is open, for the years that are known."""

    def __init__(self, name: str, first: date, last: date, weekend: Collection[int], holidays: Iterable[date]) -> None:
        self.name, self.first, self.last = name, first, last
        self.weekend, self.holidays = frozenset(weekend), frozenset(holidays)

    def is_open(self, day: date) -> bool:
        if not self.first <= day <= self.last:
            raise self.lacks(day)
        return day.weekday() not in self.weekend and day not in self.holidays

    def lacks(self, day: date) -> Undetermined:
        return Undetermined(f"the {self.name} calendar covers {self.first} through {self.last}, and not {day}")


def is_business_day(day: date, *calendars: Calendar) -> bool:
    # Every calendar is asked, so that their order cannot decide between an answer and Undetermined.
    is_open = True
    for calendar in calendars:
        is_open &= calendar.is_open(day)
    return is_open


def business_day_on_or_before(day: date, *calendars: Calendar) -> date:
    return day if is_business_day(day, *calendars) else add_business_days(day, -1, *calendars)


def business_day_on_or_after(day: date, *calendars: Calendar) -> date:
    return day if is_business_day(day, *calendars) else add_business_days(day, 1, *calendars)


def add_business_days(day: date, count: int, *calendars: Calendar) -> date:
    """Counts open days after `day`, or before it if `count` is negative. A count of 0 gives `day` itself."""
    if not count:
        return day
    step, days = 1 if count > 0 else -1, _open_days(calendars)
    ordinal = day.toordinal()
    if days.first <= ordinal + step <= days.last:
        found = days.nth(days.before(ordinal + 1) + count - 1 if count > 0 else days.before(ordinal) + count)
        if days.first <= found <= days.last:
            return date.fromordinal(found)
        day = date.fromordinal(days.last if count > 0 else days.first)
    unknown = add_days(day, step)
    raise next(calendar for calendar in calendars if not calendar.first <= unknown <= calendar.last).lacks(unknown)


def business_days_between(start: date, end: date, *calendars: Calendar) -> int:
    """The open days after `start`, through `end`. If `end` is the earlier, minus the count from `end` to `start`."""
    if end <= start:
        return 0 if end == start else -business_days_between(end, start, *calendars)
    days = _open_days(calendars)
    if start.toordinal() + 1 < days.first or end.toordinal() > days.last:
        # One of these is outside a calendar, which raises Undetermined.
        is_business_day(add_days(start, 1), *calendars)
        is_business_day(end, *calendars)
    return days.before(end.toordinal() + 1) - days.before(start.toordinal() + 1)


class _OpenDays:
    """Numbers the days on which all the calendars are open, so that a long count costs no more than a short one.

    Days are ordinals here. Day 1 is a Monday.
    """

    def __init__(self, calendars: tuple[Calendar, ...]) -> None:
        self.first = max(calendar.first for calendar in calendars).toordinal()
        self.last = min(calendar.last for calendar in calendars).toordinal()
        self._week = [day for day in range(7) if not any(day in calendar.weekend for calendar in calendars)]
        closed = {day for calendar in calendars for day in calendar.holidays if day.weekday() in self._week}
        self._holidays = sorted(day.toordinal() for day in closed)
        self._before_holidays = [self.before(holiday) for holiday in self._holidays]

    def before(self, ordinal: int) -> int:
        """How many open days come before this day."""
        weeks, weekday = divmod(ordinal - 1, 7)
        return weeks * len(self._week) + bisect_left(self._week, weekday) - bisect_left(self._holidays, ordinal)

    def nth(self, count: int) -> int:
        """The open day that has `count` others before it, or 0 if no day of the week is open."""
        if not self._week:
            return 0
        weeks, index = divmod(count + bisect_right(self._before_holidays, count), len(self._week))
        return weeks * 7 + self._week[index] + 1


_open_days = lru_cache(maxsize=256)(_OpenDays)
