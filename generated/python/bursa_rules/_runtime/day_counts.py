"""The part of a year between two dates, under the day count conventions of the 2006 ISDA Definitions, section 4.16."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction


def _in_years(day: date) -> Fraction:
    """The start of the day on a scale where each calendar year, leap or not, has a length of 1."""
    first = date(day.year, 1, 1)
    return day.year + Fraction((day - first).days, (date(day.year, 12, 31) - first).days + 1)


def _thirty_360(start: date, end: date, end_day: int) -> Fraction:
    months = 12 * (end.year - start.year) + end.month - start.month
    return Fraction(30 * months + end_day - min(start.day, 30), 360)


CONVENTIONS: dict[str, Callable[[date, date], Fraction]] = {
    "ACT/365F": lambda start, end: Fraction((end - start).days, 365),
    "ACT/360": lambda start, end: Fraction((end - start).days, 360),
    "ACT/ACT": lambda start, end: _in_years(end) - _in_years(start),
    "30/360": lambda start, end: _thirty_360(start, end, min(end.day, 30) if start.day >= 30 else end.day),
    "30E/360": lambda start, end: _thirty_360(start, end, min(end.day, 30)),
}


def year_fraction(start: date, end: date, convention: str) -> Fraction:
    """If `end` is the earlier, this is minus the fraction from `end` to `start`."""
    count = CONVENTIONS[convention]
    return count(start, end) if start <= end else -count(end, start)
