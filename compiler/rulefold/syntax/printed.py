"""Numbers, dates and times as rules print them: `RM7.5 million`, `twenty-one`, `½%`, `1 July 2025`, `8.45 a.m.`."""

from __future__ import annotations

import re
import unicodedata
from datetime import date, time
from fractions import Fraction
from typing import NamedTuple

from rulefold.diagnostics import Fault
from rulefold.ir.units import Units
from rulefold.runtime.dates import MONTH_NAMES, Month
from rulefold.source import Text, read_date

_ONES = "one two three four five six seven eight nine"
_TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_SMALL = {word: n for n, word in enumerate(f"zero {_ONES} {_TEENS}".split())}
_SMALL |= {word: 10 * n for n, word in enumerate(_TENS.split(), 2)}
SCALES = {"trillion": 10**12, "billion": 10**9, "crores": 10**7, "crore": 10**7, "million": 10**6}
SCALES |= {"lakhs": 10**5, "lakh": 10**5, "thousand": 1000, "hundred": 100}
NUMBER_WORDS = frozenset(_SMALL)
"""The words that are a figure by themselves, unless the author has given one as a name."""

SCALE, MONTH = "|".join(SCALES), "|".join(f"{name[:3]}(?:{name[3:]})?" for name in MONTH_NAMES)
_WORD = rf"(?:{'|'.join(_SMALL)}|{SCALE})\b"
_DIGITS = r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}|[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+"
_NUMBER = (
    rf"(?:(?P<whole>[0-9]+)? ?(?P<fraction>[¼-¾⅐-⅞])|(?P<digits>(?:{_DIGITS})(?:\.[0-9]+)?))"
    rf"(?: ?(?P<scale>{SCALE})\b)?|(?P<words>\b{_WORD}(?:(?: and | |-){_WORD})*)"
)
_FIGURE = rf"(?ai)(?P<prefix>[^\s\d]*?) ?(?:{_NUMBER})(?P<unit>.*)"
_DAY = r"[0-9]{1,2}(?:st|nd|rd|th)?"
_DATE = rf"(?i)(?:{_DAY} (?:{MONTH})|(?:{MONTH}) {_DAY}),? [0-9]{{4}}"
_TIME = r"(?i)([0-9]{1,2})(?:[.:]([0-9]{2}))? ?(?:([ap])(?:m|\.m\.?)|noon)"


class PrintedFigure(NamedTuple):
    number: Fraction
    one: str
    """One of its unit, as a formula would have it: `RM1`, `1%` or `1`."""
    has_point: bool
    in_words: bool


def printed_figure(typed: str, units: Units) -> PrintedFigure | None:
    """Splits a figure into its number and its unit. A word that the project has as a unit is no number."""
    match = re.fullmatch(_FIGURE, typed)
    if not match or (match["prefix"] and match["prefix"] not in units.prefixes):
        return None
    words = re.findall(r"\w+", (match["words"] or match["scale"] or "").lower())
    if any(word.lower() in words for word in units.words):
        return None
    unit = match["unit"].strip()
    if not {"cent", "percent"} & units.words.keys():
        unit = re.sub(r"(?i)^per ?cent\b", "%", unit)
    one = f"{match['prefix']}1 {unit}".strip()
    if not units.figure.fullmatch(one):
        return None
    if match["words"]:
        count = _number_in_words(match["words"].lower())
        return None if count is None else PrintedFigure(Fraction(count), one, False, True)
    if match["fraction"]:
        number = int(match["whole"] or 0) + Fraction(unicodedata.normalize("NFKC", match["fraction"]).replace("⁄", "/"))
    else:
        number = Fraction(match["digits"].replace(",", ""))
    has_point = not words and "." in (match["digits"] or "")
    return PrintedFigure(number * (SCALES[words[0]] if words else 1), one, has_point, False)


def _number_in_words(words: str) -> int | None:
    """None unless the words make one number in the usual order, so `one two` and `twenty-twenty` are none."""
    for scale, size in SCALES.items():
        if match := re.fullmatch(rf"(.+?) {scale}(?: (?:and )?(.+))?", words):
            times, rest = _number_in_words(match[1]), _number_in_words(match[2]) if match[2] else 0
            is_sound = times and times < min(size, 1000) and (rest or not match[2]) and (rest or 0) < size
            return (times or 0) * size + (rest or 0) if is_sound else None
    match re.split("[ -]", words):
        case [tens, ones] if tens in _TENS.split() and ones in _ONES.split():
            return _SMALL[tens] + _SMALL[ones]
    return _SMALL.get(words)


def printed_moment(text: Text) -> date | Month | time | None:
    """`1 July 2025`, `July 1, 2025`, `July 2025`, `8.45 a.m.` or `12 noon`."""
    if re.fullmatch(_DATE, text.value):
        return read_date(text)
    if re.fullmatch(rf"(?i)(?:{MONTH}) [0-9]{{4}}", text.value):
        first = read_date(Text(f"1 {text.value}", text.place))
        return Month(first.year, first.month)
    if not (match := re.fullmatch(_TIME, text.value)):
        return None
    hour, minute, half = int(match[1]), int(match[2] or 0), (match[3] or "").lower()
    if not (1 <= hour <= 12 and minute < 60 and (half or (hour, minute) == (12, 0))):
        raise Fault("bad-date", f"`{text.value}` is no time of day.", text.place)
    return time(hour % 12 + 12 * (half != "a"), minute)
