# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Arithmetic on columns of dates, months and times."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

import polars as pl

from . import backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers
from .backends_frames_expressions_distinct import for_distinct
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_integers import Integers
from .backends_frames_expressions_rows import Rows, both
from .backends_frames_expressions_values import DAYS, MICROSECOND, MICROSECONDS, MONTHS, expect
from .ir_types import DATE, MONTH
from .._runtime.dates import Calendar, business_days_between, last_day

_TWELVE = integers.constant(12)


def days_of(rows: Rows, day: Figures) -> Integers:
    """Declines what is outside the years 1 to 9999."""
    return integers.within(rows, figures.whole(rows, day), *DAYS)


def microseconds_of(rows: Rows, moment: Figures) -> Integers:
    """Declines what passes midnight, or is finer than a microsecond."""
    count = figures.exactly_whole(rows, figures.divide(rows, moment, figures.constant(MICROSECOND)))
    return integers.within(rows, count, *MICROSECONDS)


def as_dates(days: Integers) -> pl.Series:
    return days.series().cast(pl.Int32).cast(pl.Date)


def add_days(rows: Rows, day: Figures, count: Figures) -> Figures:
    return Figures(days_of(rows, figures.add(rows, day, count)))


def add_months(rows: Rows, month: Figures, count: Figures) -> Figures:
    return Figures(integers.within(rows, figures.whole(rows, figures.add(rows, month, count)), *MONTHS))


def add_months_to_date(rows: Rows, day: Figures, count: Figures) -> Figures:
    """A day that the month lacks becomes its last."""
    end = expect(Figures, for_distinct(rows, last_day, [add_months(rows, month_of(rows, day), count)], [MONTH]))
    left = figures.whole(rows, figures.subtract(rows, day_number(rows, end), day_number(rows, day)))
    return figures.subtract(rows, end, Figures(integers.larger(left, integers.ZERO)))


def open_days_between(rows: Rows, start: Figures, end: Figures, calendars: Sequence[Calendar]) -> Figures:
    """Each date is counted from one fixed day, since rows have few dates but many pairs of them."""
    origin = max(calendar.first for calendar in calendars)

    def count(day: Figures) -> Figures:
        counts = for_distinct(rows, lambda each: business_days_between(origin, each, *calendars), [day], [DATE])
        return expect(Figures, counts)

    return figures.subtract(rows, count(end), count(start))


def year_of_date(rows: Rows, day: Figures) -> Figures:
    return _field(rows, day, lambda dates: dates.dt.year())


def year_of_month(rows: Rows, month: Figures) -> Figures:
    return Figures(integers.floor_divide(figures.whole(rows, month), _TWELVE))


def day_number(rows: Rows, day: Figures) -> Figures:
    return _field(rows, day, lambda dates: dates.dt.day())


def month_of(rows: Rows, day: Figures) -> Figures:
    return _field(rows, day, lambda dates: dates.dt.year() * 12 + dates.dt.month() - 1)


def month_number(rows: Rows, month: Figures) -> Figures:
    return Figures(integers.add(rows, integers.modulo(figures.whole(rows, month), _TWELVE), integers.ONE))


def months_between_dates(rows: Rows, start: Figures, end: Figures) -> Figures:
    """A day that the last month lacks counts as its last day."""
    months = figures.subtract(rows, month_of(rows, end), month_of(rows, start))
    is_early = figures.less(rows, day_number(rows, end), day_number(rows, start))
    has_more = figures.less(rows, day_number(rows, end), _field(rows, end, lambda dates: dates.dt.days_in_month()))
    return figures.subtract(rows, months, Figures(integers.of_mask(both(is_early, has_more))))


def _actual(days_a_year: int) -> Callable[[Rows, Figures, Figures], Figures]:
    share = figures.constant(Fraction(1, days_a_year))
    return lambda rows, start, end: figures.multiply(rows, figures.subtract(rows, end, start), share)


def _actual_actual(rows: Rows, start: Figures, end: Figures) -> Figures:
    def years(dates: pl.Series) -> pl.Series:
        year, before = dates.dt.year().cast(pl.Int64), dates.dt.ordinal_day().cast(pl.Int64) - 1
        return year * (365 * 366) + before * (366 - dates.dt.is_leap_year().cast(pl.Int64))

    return _actual(365 * 366)(rows, _field(rows, start, years), _field(rows, end, years))


def _thirty_european(rows: Rows, start: Figures, end: Figures) -> Figures:
    def days(dates: pl.Series) -> pl.Series:
        return (dates.dt.year() * 12 + dates.dt.month()) * 30 + dates.dt.day().clip(upper_bound=30)

    return _actual(360)(rows, _field(rows, start, days), _field(rows, end, days))


def _thirty(rows: Rows, start: Figures, end: Figures) -> Figures:
    """As 30E/360, except that the later date keeps its 31st if the earlier is before the 30th."""

    def keeps(earlier: Figures, later: Figures) -> Figures:
        is_31st = figures.equal(rows, day_number(rows, later), figures.constant(31))
        is_before_30th = figures.less(rows, day_number(rows, earlier), figures.constant(30))
        kept = both(figures.less(rows, earlier, later), both(is_31st, is_before_30th))
        return Figures(integers.of_mask(kept), Fraction(1, 360))

    extra = figures.subtract(rows, keeps(start, end), keeps(end, start))
    return figures.add(rows, _thirty_european(rows, start, end), extra)


DAY_COUNTS = {
    "ACT/360": _actual(360),
    "ACT/365F": _actual(365),
    "ACT/ACT": _actual_actual,
    "30/360": _thirty,
    "30E/360": _thirty_european,
}


def _field(rows: Rows, day: Figures, read: Callable[[pl.Series], pl.Series]) -> Figures:
    return Figures(integers.of_series(rows, read(as_dates(days_of(rows, day)))))
