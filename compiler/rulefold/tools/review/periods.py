"""Splits, merges and prints periods."""

from collections.abc import Iterable
from datetime import date
from itertools import pairwise
from typing import Any

from rulefold.model import FOREVER, Period, Timeline


def split_at_changes(
    timelines: Iterable[Timeline[Any]], start: date = date.min, end: date = FOREVER
) -> list[tuple[date, date]]:
    """The days from `start` until `end`, cut wherever any of the timelines changes."""
    edges = {day for each in timelines for period in each.during(start, end) for day in (period.start, period.end)}
    return list(pairwise([start, *sorted(day for day in edges if start < day < end), end]))


def union(periods: Iterable[Period[Any]]) -> list[Period[None]]:
    """The days that any of the periods holds, in as few periods as can be."""
    found: list[Period[None]] = []
    for period in sorted(periods, key=lambda each: each.start):
        if found and period.start <= found[-1].end:
            found[-1] = Period(found[-1].start, max(found[-1].end, period.end), None)
        else:
            found.append(Period(period.start, period.end, None))
    return found


def inclusive_period(first: date, last: date) -> Period[None]:
    return Period(first, last if last == FOREVER else date.fromordinal(last.toordinal() + 1), None)


def show_period(period: Period[Any]) -> str:
    return f"on {period.start}" if period.through == period.start else period.dates
