"""The interpreter and the generated code share the date code, so it is held here to numpy and the standard library."""

import calendar
from datetime import date, datetime, time, timedelta
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from rulefold.runtime import dates
from rulefold.runtime.dates import Calendar, Month
from rulefold.runtime.errors import InvalidInput, Undetermined

START = date(2020, 1, 1)
MONTHS = st.builds(Month, st.integers(1, 9999) | st.sampled_from([1, 1900, 2000, 2024, 9999]), st.integers(1, 12))
COUNTS = st.integers(-40, 40) | st.integers(-(10**7), 10**7)


def days(first, last):
    return st.integers(first, last).map(lambda offset: START + timedelta(offset))


# Short and crowded with holidays, so that most counts cross a run of closed days and many reach an end.
CALENDARS = st.lists(
    st.builds(
        Calendar,
        st.just("exchange"),
        days(0, 5),
        days(35, 40),
        st.sampled_from([{5, 6}, {4, 5}, {6}, {0, 3}, set()]),
        st.sets(days(0, 40), max_size=15),
    ),
    min_size=1,
    max_size=3,
)


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except (InvalidInput, Undetermined) as error:
        return type(error)


def numpy_calendar(calendars):
    week = [all(day not in each.weekend for each in calendars) for day in range(7)]
    return np.busdaycalendar(week, [day for each in calendars for day in each.holidays])


def if_covered(calendars, found, *consulted):
    """The answer, if every calendar covers the days that it rests on."""
    is_covered = all(each.first <= day <= each.last for each in calendars for day in consulted)
    return found if is_covered else Undetermined


@given(CALENDARS)
def test_open_days_and_the_nearest_to_a_closed_one(calendars):
    week = numpy_calendar(calendars)
    rolls = {dates.business_day_on_or_after: "forward", dates.business_day_on_or_before: "backward"}
    for day in (START + timedelta(offset) for offset in range(-2, 43)):
        is_open = bool(np.is_busday(day, busdaycal=week))
        assert outcome(dates.is_business_day, day, *calendars) == if_covered(calendars, is_open, day)
        for function, roll in rolls.items():
            found = np.busday_offset(day, 0, roll, busdaycal=week).item()
            assert outcome(function, day, *calendars) == if_covered(calendars, found, day, found)


@given(CALENDARS, st.integers(1, 3) | st.integers(1, 30))
def test_counting_business_days(calendars, count):
    week = numpy_calendar(calendars)
    for day in (START + timedelta(offset) for offset in range(-2, 43)):
        assert dates.add_business_days(day, 0, *calendars) == day
        # The day itself is not counted, so from a closed day numpy must first roll against the count.
        for sign, roll in (1, "backward"), (-1, "forward"):
            found = np.busday_offset(day, sign * count, roll, busdaycal=week).item()
            expected = if_covered(calendars, found, day + timedelta(sign), found)
            assert outcome(dates.add_business_days, day, sign * count, *calendars) == expected


def test_calendars_that_are_never_open_together_give_no_day():
    never = [Calendar("exchange", START, date(2020, 12, 31), weekend, []) for weekend in ({0, 1, 2}, {3, 4, 5, 6})]
    with pytest.raises(Undetermined):
        dates.add_business_days(date(2020, 6, 1), 1, *never)


@given(MONTHS, COUNTS)
@example(Month(9999, 12), 1)
@example(Month(9999, 11), 1)
@example(Month(1, 1), -1)
@example(Month(1, 2), -1)
def test_counting_months(month, count):
    found = (np.datetime64(str(month)) + np.timedelta64(count, "M")).item()  # An int, outside the years of `date`.
    expected = Month(found.year, found.month) if isinstance(found, date) else InvalidInput
    assert outcome(dates.add_months, month, count) == expected


@given(st.dates(), COUNTS)
@example(date.max, 1)
@example(date.min, -1)
def test_counting_days(day, count):
    found = (np.datetime64(day) + np.timedelta64(count, "D")).item()
    assert outcome(dates.add_days, day, count) == (found if isinstance(found, date) else InvalidInput)


@given(MONTHS)
@example(Month(1900, 2))
@example(Month(2000, 2))
@example(Month(9999, 12))
def test_the_days_and_name_of_a_month(month):
    every = [date(month.year, month.month, n + 1) for n in range(calendar.monthrange(month.year, month.month)[1])]
    found = [outcome(dates.day_of, month, number) for number in range(len(every) + 2)]
    assert found == [InvalidInput, *every, InvalidInput]
    assert dates.last_day(month) == every[-1] and {dates.month_of(day) for day in every} == {month}
    assert dates.month_name(month) == calendar.month_name[month.month]


@given(st.times(), st.integers(-90_000, 90_000))
@example(time(23, 59), 60)
@example(time(0, 1), -60)
def test_counting_minutes(moment, seconds):
    start = datetime.combine(START, moment)
    found = start + timedelta(seconds=seconds)
    expected = found.time() if found.date() == START else InvalidInput
    assert outcome(dates.add_minutes, moment, Fraction(seconds, 60)) == expected
    elapsed = (start - datetime.combine(START, time())) // timedelta(microseconds=1)
    assert dates.minutes_into_day(moment) * 60 * 10**6 == elapsed


def test_a_time_is_never_rounded():
    assert outcome(dates.add_minutes, time(12), Fraction(1, 7)) is InvalidInput


@given(CALENDARS, days(-2, 42), days(-2, 42))
def test_business_days_between(calendars, start, end):
    first, last = min(start, end) + timedelta(1), max(start, end)
    count = np.busday_count(first, last + timedelta(1), busdaycal=numpy_calendar(calendars))
    expected = if_covered(calendars, count if start < end else -count, first, last) if start != end else 0
    assert outcome(dates.business_days_between, start, end, *calendars) == expected
