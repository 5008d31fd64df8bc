"""Months between dates and day counts, held to dateutil, numpy and cases worked by hand."""

import calendar
from datetime import date, timedelta
from fractions import Fraction as F

import numpy as np
import pytest
from dateutil.relativedelta import relativedelta
from hypothesis import given
from hypothesis import strategies as st

from rulefold.runtime import dates
from rulefold.runtime.day_counts import CONVENTIONS, year_fraction
from rulefold.runtime.errors import InvalidInput

MONTH_ENDS = st.builds(
    lambda year, month, back: date(year, month, calendar.monthrange(year, month)[1] - back),
    st.integers(2095, 2105),
    st.integers(1, 12),
    st.integers(0, 3),
)
NEAR = MONTH_ENDS | st.dates(date(2095, 1, 1), date(2105, 12, 31))
DAYS = MONTH_ENDS | st.dates()


@given(DAYS, st.integers(-50, 50) | st.integers(-(10**6), 10**6))
def test_adding_months_and_years(day, count):
    for add, step in ((dates.add_months, relativedelta(months=count)), (dates.add_years, relativedelta(years=count))):
        try:
            expected = day + step
        except ValueError:
            with pytest.raises(InvalidInput):
                add(day, count)
        else:
            assert add(day, count) == expected


@given(NEAR, NEAR)
def test_months_between(start, end):
    count = dates.months_between(start, end)
    assert start + relativedelta(months=count) <= end < start + relativedelta(months=count + 1)
    difference = np.datetime64(end, "M") - np.datetime64(start, "M")
    assert dates.months_between(dates.month_of(start), dates.month_of(end)) == difference.astype(int)


@given(DAYS)
def test_a_date_and_its_parts(day):
    assert dates.date_of(day.year, day.month, day.day) == day
    assert np.is_busday(day, weekmask=dates.weekday_name(day)[:3])


@pytest.mark.parametrize(
    "parts", [(2023, 2, 29), (2024, 13, 1), (2024, 1, 0), (0, 1, 1), (10**5000, 1, 1)], ids=range(5)
)
def test_no_such_date(parts):
    with pytest.raises(InvalidInput):
        dates.date_of(*parts)


@given(NEAR, NEAR)
def test_actual_days_are_counted_one_by_one(one, other):
    start, end = sorted((one, other))
    days = [start + timedelta(offset) for offset in range((end - start).days)]
    leap = sum(calendar.isleap(day.year) for day in days)
    assert year_fraction(start, end, "ACT/ACT") == F(leap, 366) + F(len(days) - leap, 365)
    assert year_fraction(start, end, "ACT/365F") == F(len(days), 365)
    assert year_fraction(start, end, "ACT/360") == F(len(days), 360)


@pytest.mark.parametrize(
    ("start", "end", "bond_basis", "eurobond_basis"),
    [
        ("2023-01-15", "2023-07-15", 180, 180),
        ("2023-01-29", "2023-03-31", 62, 61),  # The 31st stays the 31st in 30/360, as the start is before the 30th.
        ("2023-01-30", "2023-03-31", 60, 60),
        ("2023-01-31", "2023-03-31", 60, 60),
        ("2023-01-31", "2023-02-28", 28, 28),  # Neither convention lengthens February.
        ("2024-02-29", "2024-03-31", 32, 31),
        ("2024-02-29", "2025-02-28", 359, 359),
        ("2023-12-31", "2024-01-01", 1, 1),
        ("2023-05-30", "2023-05-31", 0, 0),
    ],
)
def test_months_of_thirty_days(start, end, bond_basis, eurobond_basis):
    period = date.fromisoformat(start), date.fromisoformat(end)
    assert year_fraction(*period, "30/360") == F(bond_basis, 360)
    assert year_fraction(*period, "30E/360") == F(eurobond_basis, 360)


@given(DAYS, DAYS, st.sampled_from(list(CONVENTIONS)))
def test_a_period_backwards_is_negative(start, end, convention):
    assert year_fraction(start, end, convention) == -year_fraction(end, start, convention)
    assert year_fraction(start, start, convention) == 0
