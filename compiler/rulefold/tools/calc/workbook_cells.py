"""Reads a workbook's number as the figure, date or time that was typed, by its number format."""

from __future__ import annotations

import math
import re
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from openpyxl.styles.numbers import BUILTIN_FORMATS

from rulefold.tools.calc.stored_cells import StoredCell, moment_cell, stored_cell

DIGITS = 15
"""The significant digits that a spreadsheet keeps of what is typed, and shows of what it works out."""

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[(?![hms]+\])[^\]]*\]|(;)', re.I | re.S)
# The built-in formats of East Asian and Thai spreadsheets, which openpyxl does not list.
_LOCAL_FORMATS = {
    **dict.fromkeys((*range(27, 32), 36, *range(50, 59), *range(71, 75), 77, 81), "yyyy-mm-dd"),
    **dict.fromkeys((32, 33, 34, 35, 75, 76), "h:mm:ss"),
}
_THOUSANDS = re.compile("['’,]?(000)+s?")
_MILLISECONDS_A_DAY = 86_400_000


class NumberFormat(NamedTuple):
    code: str
    kind: Literal["figure", "percent", "date", "time", "duration"]
    label: str = ""
    least_digits: int = 0
    """Of a format such as `00000`, which keeps the zeros at the start of an account number."""


@lru_cache(maxsize=1024)
def number_format(stored: str | int) -> NumberFormat:
    """`stored` is a code, or the number of a built-in format. The part for positive numbers decides."""
    code = stored if isinstance(stored, str) else _LOCAL_FORMATS.get(stored) or BUILTIN_FORMATS.get(stored, "General")
    end = next((found.start() for found in _LITERAL.finditer(code) if found[4]), len(code))
    bare = re.sub("(?i)general|standard|e[-+]", "", _LITERAL.sub("", code[:end]))
    if not re.search("[#?]|(?<![.,0])0", bare) and (letters := set(re.findall("[dmyhs[]", bare.lower()))):
        is_time = bool(letters & set("hs")) and not letters & set("dy")
        return NumberFormat(code, "duration" if "[" in letters else "time" if is_time else "date")
    if "%" in bare:
        return NumberFormat(code, "percent")
    shown = _LITERAL.sub(lambda found: _THOUSANDS.sub(" thousand", found[1] or found[2] or found[3] or ""), code[:end])
    label = " ".join(re.sub(r"(?i:general|standard|e[-+])|[-+0#?.,@()]|(?<=[0#?])/[0-9?]+", " ", shown).split())
    if re.search("[0#],+(?![0#?,])", bare):  # It shows thousands, and its `k` is not the unit of what was typed.
        label = re.sub(r"(?i)(?<![a-z])(k|m|mm|mn|mil|b|bn|(thousand|million|billion)s?)$", "", label).strip()
    return NumberFormat(code, "figure", label, len(code) if re.fullmatch("0{2,30}", code) else 0)


def number_cell(stored: str, form: NumberFormat, is_1904: bool) -> StoredCell:
    """Raises `ValueError` if `stored` is not a finite number."""
    if not math.isfinite(number := float(stored)):
        raise ValueError(stored)
    if form.kind not in ("figure", "percent"):
        return _dated_cell(number, form, is_1904)
    text = f"{number + 0.0:.{DIGITS}g}"
    if abs(number) >= 10**DIGITS and not (number.is_integer() and abs(number) < 2**53 and number % 10):
        message = f"The number {text.upper()} has more digits than the {DIGITS} that a spreadsheet keeps."
        hint = "Format the cell as text, and type it again."
        return stored_cell(
            f"{Decimal(repr(number).removesuffix('.0')):f}", number, refusal=(message, hint), number_format=form.code
        )
    if form.kind == "percent":
        text = f"{Decimal(text).scaleb(2):f}%"
    elif "e" in text:
        text = f"{number:.0f}" if abs(number) >= 10**DIGITS else f"{Decimal(text):f}"
    elif form.least_digits and text.isdigit():
        text = text.zfill(form.least_digits)
    return stored_cell(text, number, number_format=form.code, label=form.label)


def _dated_cell(number: float, form: NumberFormat, is_1904: bool) -> StoredCell:
    # The 1900 system counts a 29 February 1900, and spreadsheets disagree on the days before it.
    is_day = (0 if is_1904 else 61) <= number < 2_957_000
    if is_day or 0 <= number < 61:
        elapsed = timedelta(milliseconds=round(number * _MILLISECONDS_A_DAY))
        if form.kind != "date" and not elapsed.days:
            return moment_cell((datetime.min + elapsed).time(), form.code)
        if form.kind == "duration":
            text = f"{elapsed // timedelta(hours=1)}{str((datetime.min + elapsed).time())[2:]}"
            return stored_cell(text, number, number_format=form.code)
        if is_day:
            return moment_cell((datetime(1904, 1, 1) if is_1904 else datetime(1899, 12, 30)) + elapsed, form.code)
    text = f"{number:.{DIGITS}g}"
    message = f"The cell is formatted as a date or time, but holds {text}."
    return stored_cell(text, number, refusal=(message, "Correct the cell or its format."), number_format=form.code)
