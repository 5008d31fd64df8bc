"""Dates, months and times as spreadsheets show them."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import date

from rulefold.diagnostics import Fault, Place
from rulefold.runtime.dates import MONTH_NAMES
from rulefold.source import Text, read_date

_MIDNIGHT = re.compile(r"[T ](00?:00(:00(\.0+)?)?|12:00(:00)? ?AM)$", re.IGNORECASE)
_YEAR_LAST = re.compile(r"([0-9]{1,2})[-/. ]+([0-9]{1,2})[-/. ]+([0-9]{4})")
_SHORT_YEAR = re.compile(r"\w{1,9}[-/., ]+\w{1,9}[-/., ]+[0-9]{2}")
_SERIAL = re.compile(r"[0-9]{5}([.,][0-9]+)?")
_CLOCK = re.compile(r"(0?[1-9]|1[0-2])((?::[0-9]{2}){1,2}) ?([ap])\.?m\.?", re.IGNORECASE)
_DAY, _MONTH, _YEAR = "(0[1-9]|[12][0-9]|3[01])", "(0[1-9]|1[0-2])", "(19|20)[0-9]{2}"
_NAME = f"({'|'.join(name[:3] for name in MONTH_NAMES)})[a-z]{{0,6}}"
_NTH, _GAP = "[0-9]{1,2}(st|nd|rd|th|er)?", "[-‐‑–−/.,' ]"
_LIKE_DATE = re.compile(
    rf"""(?<![0-9])((mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,\ ]+)?(
        [0-9]{{1,4}}(?P<gap>[-‐‑–−/.\ ])\ ?([0-9]{{1,2}}|[a-z]{{3,9}})(?P=gap)\ ?[0-9]{{2}}
        | {_YEAR}({_GAP}+|年)([0-9]{{1,2}}|{_NAME})({_GAP}+|月)[0-9]
        | {_NTH}(\ day)?(\ of|\ de)?{_GAP}+[^\W\d]{{3,10}}(\ de)?{_GAP}+{_YEAR}\b
        | {_NTH}{_GAP}*{_NAME}{_GAP}*[0-9]{{2}}
        | {_NAME}{_GAP}+{_NTH}{_GAP}+[0-9]{{2}}
        | [0-9]{{1,2}}/[0-9]{{1,2}}/[0-9]{{1,2}}\b
        | ({_YEAR}{_MONTH}{_DAY} | ({_DAY}{_MONTH}|{_MONTH}{_DAY}){_YEAR})
          ($|\.0$|[T\ _-]?[0-2][0-9]:?[0-5][0-9](:?[0-5][0-9])?(?![0-9]))
    )""",
    re.IGNORECASE | re.VERBOSE,
)
_MAYBE_DATE = re.compile(
    rf"{_YEAR}[-/]{_MONTH}|{_MONTH}[-/]{_YEAR}|{_NAME}{_GAP}*[0-9]{{1,4}}|{_NTH}{_GAP}*{_NAME}"
    rf"|(3[6-9]|4[0-9])[0-9]{{3}}|1[0-9]{{9}}(000)?|[0-9]{{2}}{_MONTH}{_DAY}",
    re.IGNORECASE,
)
_FORMAT_HINT = "Format the column as a date with a four-digit year, and save it again."


def cell_date(typed: str, order: str | None) -> date:
    """`order` is `dmy`, `mdy`, or None if the file may use either."""
    typed = _MIDNIGHT.sub("", typed)
    if _SERIAL.fullmatch(typed):
        raise Fault("bad-date", f"`{typed}` is a spreadsheet's day number, whose origin varies.", None, _FORMAT_HINT)
    words = typed
    if order and (found := _YEAR_LAST.fullmatch(typed)):
        day, month = (found[1], found[2]) if order == "dmy" else (found[2], found[1])
        words = f"{found[3]}-{month}-{day}"
    try:
        return read_date(Text(words, Place("")))
    except Fault as fault:
        if words != typed:
            raise Fault("bad-date", f"There is no such day as {typed} with --dates {order}.", None) from None
        if fault.diagnostic.code == "ambiguous-date":
            hint = f"{fault.diagnostic.hint} Or add --dates dmy or --dates mdy."
            fault.diagnostic = replace(fault.diagnostic, hint=hint)
        elif _SHORT_YEAR.fullmatch(typed) and not re.search("[0-9]{4}", typed):
            raise Fault("bad-date", f"`{typed}` does not give the year in full.", None, _FORMAT_HINT) from None
        raise


def looks_like_date(typed: str) -> bool:
    """Whether the cell starts with a date in any usual form, even one that `cell_date` refuses."""
    return bool(_LIKE_DATE.match(typed))


def may_be_date(typed: str) -> bool:
    """A month, a day with no year, a day number or a Unix time: each is as often something else."""
    return bool(_MAYBE_DATE.fullmatch(typed))


def mentions_date(words: str) -> bool:
    return bool(_LIKE_DATE.search(words))


def plain_month(typed: str, order: str | None) -> str:
    """A spreadsheet turns `2008-09` into the first day of that month, or into its name."""
    for words, its_order in ((typed, order), (f"1 {typed}", "dmy")):
        try:
            day = cell_date(words, its_order)
        except Fault as fault:
            if fault.diagnostic.code == "ambiguous-date":
                raise
        else:
            return f"{day:%Y-%m}" if day.day == 1 and not typed.isdigit() else typed
    return typed


def plain_time(typed: str) -> str:
    found = _CLOCK.fullmatch(typed)
    return f"{int(found[1]) % 12 + 12 * (found[3] in 'pP')}{found[2]}" if found else typed
