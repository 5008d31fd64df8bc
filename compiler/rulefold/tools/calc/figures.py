"""Converts a spreadsheet's figures to rulefold literals. An ambiguous decimal mark is refused."""

from __future__ import annotations

import re

from rulefold.diagnostics import Fault
from rulefold.ir.units import Units

_PARTS = re.compile(r"(?P<before>[^0-9.,]*)(?P<digits>[.,]?[0-9](?:[0-9.,'’]| (?=[0-9]))*)(?P<after>.*)")
_SCIENTIFIC = re.compile(r"[0-9][eE][-+]?[0-9]")
_DASHES = str.maketrans("−–‑", "---")
DECIMAL_MARKS = {"point": (".", ","), "comma": (",", ".")}
"""Each decimal mark, and the mark for thousands that goes with it."""
_FORMS = {
    name: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{other} '’])(?:[0-9]{{2,3}}(?P=gap))*[0-9]{{3}})"
        rf"(?:[{mark}](?P<part>[0-9]*))?"
    )
    for name, (mark, other) in DECIMAL_MARKS.items()
}


def readings(typed: str) -> dict[str, str]:
    """The plain digits of a figure, for each decimal mark with which it is valid."""
    parts = _PARTS.fullmatch(typed)
    found = {name: form.fullmatch(parts["digits"]) for name, form in _FORMS.items()} if parts else {}
    return {
        name: f"{re.sub('[^0-9]', '', match['whole']) or 0}.{match['part'] or ''}".removesuffix(".")
        for name, match in found.items()
        if match
    }


def plain_figure(typed: str, decimal: str | None, units: Units) -> str:
    """`decimal` is `point`, `comma`, or None if the file may use either. Other text is returned unchanged."""
    if _SCIENTIFIC.search(typed):
        hint = "Format the column as a number with all its digits, and save it again."
        raise Fault("bad-figure", f"`{typed}` is in scientific form, which may have lost digits.", None, hint)
    parts, possible = _PARTS.fullmatch(typed), readings(typed)
    if not parts or not possible:
        return typed
    digits = _one_reading(typed, possible, decimal)
    sign, before, after = _signed(parts["before"].translate(_DASHES).strip(), parts["after"].translate(_DASHES))
    if before in units.currencies:
        before = units.currencies[before]
    elif not before and (suffix := after.strip()) in units.prefixes:
        before, after = suffix, ""
    return f"{sign}{before}{digits}{after}"


def _one_reading(typed: str, possible: dict[str, str], decimal: str | None) -> str:
    if decimal in possible:
        return possible[decimal]
    if decimal:
        (other,) = possible
        message = f"`{typed}` is not a figure when the decimal mark is a {decimal}."
        raise Fault("bad-figure", message, None, f"Correct it, or add --decimal {other} if the whole file uses that.")
    if len(set(possible.values())) > 1:
        hint = f"Add --decimal point for {possible['point']}, or --decimal comma for {possible['comma']}."
        raise Fault("ambiguous-figure", f"`{typed}` can be read as two figures.", None, hint)
    return next(iter(possible.values()))


def _signed(before: str, after: str) -> tuple[str, str, str]:
    """Takes off one sign, wherever accountants put it. A second is kept, so the figure is refused."""
    if "(" in before and after.endswith(")"):
        return "-", before.replace("(", "", 1).strip(), after[:-1].rstrip()
    if "-" in before:
        return "-", before.replace("-", "", 1).strip(), after
    return ("-", before, "") if after == "-" else ("", before.removeprefix("+").strip(), after)
