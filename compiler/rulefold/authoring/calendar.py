"""A calendar file, from the `holidays` package."""

import calendar
import re
import warnings
from datetime import date
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

import holidays
import yaml

from rulefold.backends.output import write_document
from rulefold.diagnostics import Fault, did_you_mean, listed

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")
# `calendar.day_name` would follow the locale.
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Region(NamedTuple):
    """Whose holidays: `kind` is `market` or `country`."""

    kind: str
    code: str
    subdivision: str | None = None

    def __str__(self) -> str:
        return f"{self.kind} {self.code}" + (f", subdivision {self.subdivision}" if self.subdivision else "")


def write_calendar(rules: Path, name: str, region: Region, years: range, *, replace: bool = False) -> Path:
    """Writes `calendars/NAME.yaml`. A file that says something else may hold corrections, so it needs `replace`."""
    if not _NAME.fullmatch(name):
        hint = "Use letters, digits, - and _, and begin with a letter."
        raise Fault("bad-calendar-name", f"A calendar cannot be called '{name}'.", None, hint)
    text = calendar_text(region, years)
    path = rules / "calendars" / f"{name}.yaml"
    if not path.exists() and path.with_suffix(".yml").exists():
        path = path.with_suffix(".yml")
    if path.exists() and not replace and path.read_bytes() != text.encode():
        hint = "Add --replace to write over it. Any corrections made in it will be lost."
        raise Fault("file-exists", f"{path} is already there, and differs.", None, hint)
    write_document(path, text.encode(), replace=True)
    return path


def calendar_text(region: Region, years: range) -> str:
    region = _known(region)
    source = _holidays(region, years)
    days = [day for year in years for day in _days_of(year)]
    # Where the weekend has moved, or is sometimes worked, its days are listed one by one.
    weekend = set(range(7)) - {day.weekday() for day in days if source.is_working_day(day)}
    closed = [day for day in days if day in source or not (day.weekday() in weekend or source.is_working_day(day))]
    head = {"source": f"The holidays package, version {version('holidays')}, {region}"}
    dates = {"from": date(years[0], 1, 1), "through": date(years[-1], 12, 31)}
    names = {day: source.get(day, "Weekend") for day in closed}
    weekdays = ", ".join(_WEEKDAYS[number] for number in sorted(weekend))
    return f"{_yaml(head | dates)}weekend: [{weekdays}]\n{_yaml({'holidays': names})}"


def _yaml(mapping: object) -> str:
    return yaml.safe_dump(mapping, sort_keys=False, allow_unicode=True, width=10_000)


def _days_of(year: int) -> list[date]:
    first = date(year, 1, 1).toordinal()
    return [date.fromordinal(first + offset) for offset in range(365 + calendar.isleap(year))]


def _known(region: Region) -> Region:
    known = holidays.list_supported_financial() if region.kind == "market" else holidays.list_supported_countries()
    code = region.code.upper()
    if code not in known:
        hint = did_you_mean(code, known) or "A market has a code like XNYS, and a country one like GB."
        raise Fault("unknown-region", f"The holidays package has no {region.kind} '{region.code}'.", None, hint)
    if region.subdivision is None:
        return Region(region.kind, code)
    subdivisions = {name.casefold(): name for name in known[code]}
    if region.subdivision.casefold() not in subdivisions:
        message = f"The holidays package has no subdivision '{region.subdivision}' of {code}."
        raise Fault("unknown-region", message, None, f"It has {listed(known[code]) if known[code] else 'none'}.")
    return Region(region.kind, code, subdivisions[region.subdivision.casefold()])


def _holidays(region: Region, years: range) -> holidays.HolidayBase:
    """The package gives no holidays, and no complaint, for a year that it does not cover."""
    make = holidays.financial_holidays if region.kind == "market" else holidays.country_holidays
    blank = make(region.code)
    hint = "Ask for fewer years, or write the calendar by hand."
    if years[0] < blank.start_year or years[-1] > blank.end_year:
        message = f"The holidays package covers {region} only from {blank.start_year} through {blank.end_year}."
        raise Fault("years-not-covered", message, None, hint)
    # With no language named, the package would follow the locale.
    language = blank.default_language if (blank.default_language or "").startswith("en") else "en_US"
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        source = make(region.code, subdiv=region.subdivision, years=years, language=language)
    if doubts := [str(warning.message) for warning in caught if warning.category is UserWarning]:
        raise Fault("years-not-covered", f"The holidays package says of {region}: {doubts[0]}", None, hint)
    if empty := sorted(set(years) - {day.year for day in source}):
        raise Fault("years-not-covered", f"The holidays package has nothing for {region} in {empty[0]}.", None, hint)
    return source
