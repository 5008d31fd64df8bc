"""Calendars: the days on which a market is closed."""

from __future__ import annotations

from datetime import date
from typing import cast

from rulefold.diagnostics import Fault, Place, Related, Report
from rulefold.loader.changes import ends_too_soon
from rulefold.loader.names import check_letter_case, check_name
from rulefold.loader.source_file import SourceFile, items, line, prose, text
from rulefold.model import CalendarSource
from rulefold.source import Entries, SourcePath, Text, display_path, read_date

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def read_calendars(files: list[SourcePath], report: Report) -> tuple[dict[str, CalendarSource], frozenset[str]]:
    """The calendars by name, and the names of those that are broken."""
    calendars: dict[str, CalendarSource] = {}
    places: dict[str, Place] = {}
    for file in files:
        name, place = file.stem, Place(display_path(file))
        if name in places:
            first = Related(places[name], "This one is read.")
            report.error("repeated-file", f"There are two files called {name}.", place, "Keep one of them.", first)
            continue
        places[name], source = place, SourceFile(file, "calendar")
        with source.report.catching():
            check_name(name, "calendar", place)
        if calendar := _calendar(name, source):
            calendars[name] = calendar
        report.extend(source.report)
    check_letter_case(places.items(), "calendar", report)
    return calendars, frozenset(places.keys() - calendars.keys())


def _calendar(name: str, source: SourceFile) -> CalendarSource | None:
    node = source.top
    first, last = source.date(node, "from"), source.date(node, "through")
    if first and last and last < first:
        source.reject(ends_too_soon(first, last, text(node, "through").place), node.place)
        first = last = None
    weekend = frozenset(_WEEKDAYS.index(cast(Text, day).value[:3]) for day in items(node, "weekend"))
    holidays = _holidays(node, first or date.min, last or date.max, source)
    if source.report.has_errors or not (first and last):
        return None
    return CalendarSource(
        name, first, last, weekend, holidays, prose(node, "source"), node.place, text(node, "through").place
    )


def _holidays(calendar: Entries, first: date, last: date, source: SourceFile) -> dict[date, str]:
    node = calendar.entries.get("holidays")
    if isinstance(node, Entries):
        typed = [(Text(day, node.keys[day]), line(node, day) or "") for day in node.entries]
    else:
        typed = [(cast(Text, day), "") for day in items(calendar, "holidays")]
    holidays: dict[date, str] = {}
    places: dict[date, Place] = {}
    for words, name in typed:
        if (day := source.attempt(read_date, words, words.place)) is None:
            continue
        if day in places:
            related = Related(places[day], "It is first given here.")
            fault = Fault("repeated-key", f"{day} is given twice.", words.place, "Keep one of the two.", related)
            source.reject(fault, words.place)
        elif not first <= day <= last:
            message = f"{day} is outside the dates that this calendar covers, so it has no effect."
            source.report.warning("outside-calendar", message, words.place, "Correct it, or “from” or “through”.")
        else:
            holidays[day], places[day] = name, words.place
    return dict(sorted(holidays.items()))
