"""Parses and formats dates. A date whose day and month could be swapped is an error."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date

from rulefold.diagnostics import Fault
from rulefold.runtime.dates import MONTH_NAMES
from rulefold.source.nodes import Text
from rulefold.source.yaml_errors import excerpt

# Spelt out here because the names in `calendar` change with the locale.
_MONTHS = tuple(name.lower() for name in MONTH_NAMES)
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")

_DAY, _YEAR, _GAP = r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<year>\d{4})", r"[-‐‑–−/., ]+"
_FORMS = (
    rf"{_YEAR}{_GAP}(?P<month>\d\d?|[a-z]+){_GAP}{_DAY}(?:[t ]00:00(?::00)?)?",
    rf"{_DAY}(?: day)?(?: of)?{_GAP}(?P<month>\d\d?|[a-z]+){_GAP}{_YEAR}",
    rf"(?P<month>[a-z]+){_GAP}{_DAY}{_GAP}{_YEAR}",
    rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
)
_WEEKDAY = re.compile(rf"({'|'.join(_WEEKDAYS)})[a-z]*[., ]+")
_HINT = "Write a date as 2006-04-28 or 28 April 2006."


class _Undated(date):
    def __str__(self) -> str:
        return "a date to be notified" if self == TO_BE_NOTIFIED else self.isoformat()


TO_BE_NOTIFIED: date = _Undated(9999, 1, 1)
"""The first day of what awaits a date. It sorts after every day that can be typed, and prints as words."""


def read_first_day(text: Text) -> date:
    """A date, or `to be notified`."""
    words = " ".join(text.value.lower().split())
    if words == "to be notified":
        return TO_BE_NOTIFIED
    if re.search(r"notif|to be|further notice|\btb[acd]\b", words):
        hint = "If its date is still to be fixed, write exactly “to be notified”."
        raise Fault("bad-date", f"“{excerpt(text.value)}” is not a date.", text.place, hint)
    return read_date(text)


def read_date(text: Text) -> date:
    """Raises a `Fault` unless the text is an unambiguous date."""
    words, typed = text.value.lower(), excerpt(text.value)
    weekday = _WEEKDAY.match(words)
    words = words[weekday.end() :] if weekday else words
    found = next(filter(None, (re.fullmatch(form, words) for form in _FORMS)), None)
    if not found or not (month := _month(found["month"])):
        raise Fault("bad-date", f"“{typed}” is not a date.", text.place, _HINT)
    year, day = int(found["year"]), int(found["day"])
    may_swap = found["month"].isdigit() and found.start("year") > 0
    days = _real_days(year, [(month, day), (day, month)] if may_swap else [(month, day)])
    if not days:
        raise Fault("bad-date", f"There is no such day as {typed}.", text.place, "Check the day and the month.")
    if len(days) > 1:
        readings = " or ".join(f"{one} for {one.day} {MONTH_NAMES[one.month - 1]}" for one in days)
        raise Fault("ambiguous-date", f"{typed} can be read as two dates.", text.place, f"Write {readings}.")
    if not 1000 <= year < 9999:
        hint = "Check the year. If there is no end date, leave out the last day."
        raise Fault("bad-date", f"{typed} is outside the years 1000 to 9998.", text.place, hint)
    if weekday and weekday[1] != _WEEKDAYS[days[0].weekday()]:
        raise Fault(
            "bad-date", f"The weekday in “{typed}” is not that of the date.", text.place, "Correct one of them."
        )
    return days[0]


def _month(word: str) -> int | None:
    if word.isdigit():
        return int(word)
    return next((n for n, name in enumerate(_MONTHS, 1) if len(word) >= 3 and name.startswith(word)), None)


def _real_days(year: int, readings: list[tuple[int, int]]) -> list[date]:
    days = []
    for month, day in dict.fromkeys(readings):
        with suppress(ValueError):
            days.append(date(year, month, day))
    return days


def long_date(day: date) -> str:
    """`28 April 2006`, whatever the locale."""
    return str(TO_BE_NOTIFIED) if day == TO_BE_NOTIFIED else f"{day.day} {MONTH_NAMES[day.month - 1]} {day.year}"
