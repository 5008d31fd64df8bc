from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulefold.diagnostics import Fault, Place
from rulefold.source import Text, read_date


def read(words):
    return read_date(Text(words, Place("a.yaml")))


@pytest.mark.parametrize(
    "words",
    [
        *("2006-04-28", "2006-4-28", "2006/04/28", "2006–04–28", "20060428", "2006-04-28T00:00:00"),
        *("28 April 2006", "28th April, 2006", "28-APR-2006", "Apr 28, 2006", "Friday, 28 April 2006"),
        *("28/04/2006", "04/28/2006", "28.4.2006"),
    ],
)
def test_a_date_with_one_reading(words):
    assert read(words) == date(2006, 4, 28)


def test_a_date_with_two_readings_offers_both():
    with pytest.raises(Fault) as raised:
        read("05/09/2008")
    assert raised.value.diagnostic.hint == "Write 2008-09-05 for 5 September or 2008-05-09 for 9 May."
    assert read("05/05/2008") == date(2008, 5, 5)


@pytest.mark.parametrize(
    "words",
    [
        "2021-04-31",
        "2021-13-01",
        "28/04/06",
        "April 2006",
        "soon",
        "Monday 28 April 2006",
        "9999-12-31",
        "2006-04-28 9:00",
    ],
)
def test_what_is_no_date_is_quoted(words):
    with pytest.raises(Fault, match=words):
        read(words)


@given(st.dates(date(1000, 1, 1), date(9998, 12, 31)))
def test_any_day_reads_back(day):
    assert read(day.isoformat()) == read(f"{day:%d %B %Y}") == read(f"{day:%b %d, %Y}") == day
