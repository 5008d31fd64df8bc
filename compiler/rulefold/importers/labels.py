"""Tells a provision's label from words that only begin like one: “1.5 times”, “Rule 3 applies”."""

from __future__ import annotations

import re
from typing import NamedTuple

from rulefold.importers.numerals import lettered, roman

ANNEXES = ("schedule", "appendix", "annexure", "annex", "exhibit")
DIVISIONS = ("book", "title", "part", "subpart", "chapter", "division", "subdivision", *ANNEXES)
_RULES = ("rule", "section", "article", "regulation", "clause", "paragraph", "guideline", "item", "by-law", "bye-law")
_DECIMAL = r"\d{1,6}[A-Z]{0,2}(?:\.\d{1,6}[A-Z]{0,2})*"
WORDED = rf"(?P<word>(?i:{'|'.join((*DIVISIONS, *_RULES))})) +(?P<number>{_DECIMAL}|[IVXLC]+[A-Z]?|[A-Z](?:\.?\d+)*)"
_NUMERAL = r"\d{1,3}[A-Za-z]{0,2}|[a-z]{1,2}|[A-Z]{1,2}|[ivxl]{3,7}|[IVXL]{3,7}"
_LABEL = re.compile(
    rf"(?:(?P<worded>{WORDED})\.?|(?P<listed>\((?:{_NUMERAL})\)|(?:{_NUMERAL})[.)])|(?P<decimal>{_DECIMAL})\.?)"
    r"(?P<gap>\s*[-–—:]\s+|\s*[–—]|\s+|\Z|(?=\(\w{1,4}\)\s)|(?<=\))(?=[^\W\d]{2}))"
)
_OPENS_A_SENTENCE = re.compile(r"(?:\(\w{1,4}\)\s*)*(?:[“\"‘'\[]?[A-ZÀ-Þ]|\Z)")
_COUNTS = {
    "a": {lettered(number): number for number in range(1, 53)},
    "i": {roman(number): number for number in range(1, 90)},
}


class Label(NamedTuple):
    text: str
    word: str = ""
    """Such as `rule`."""
    number: tuple[str, ...] = ()
    """The parts of `1.2.3`."""
    counts: tuple[tuple[str, int], ...] = ()
    """For an item of a list, each series that it may belong to and its turn there: `(i)` is 9th in `(a)`, or 1st."""


def label_of(printed: str) -> Label:
    """For what is known to be a label, such as an automatic number."""
    found = _LABEL.fullmatch(printed)
    return _label(found) if found else Label(printed)


def typed_label(text: str, *, is_heading: bool) -> tuple[Label, int, bool] | None:
    """The label that opens the text, where the rest begins, and whether it might be a figure after all."""
    found = _LABEL.match(text)
    if not found:
        return None
    label, is_set_off = _label(found), "\t" in found["gap"]
    if found["listed"]:
        if not label.counts or re.match(r"[A-Z]\. [A-Z]\.|\(\w+\),? (?:and|or|to) \(", text):
            return None
        end = found.end("listed")
        return label, end + len(text[end:]) - len(text[end:].lstrip()), False
    opens = bool(_OPENS_A_SENTENCE.match(text, found.end()))
    if is_set_off or (found["worded"] and (opens or is_heading)):
        return label, found.end(), False
    if found["decimal"] and opens and (len(label.number) > 1 or (is_heading and len(label.text) < 4)):
        return label, found.end(), not is_heading
    return None


def _label(found: re.Match[str]) -> Label:
    if found["worded"]:
        return Label(" ".join(found["worded"].split()), found["word"].lower(), tuple(found["number"].split(".")))
    if found["decimal"]:
        return Label(found["decimal"], number=tuple(found["decimal"].split(".")))
    text, numeral = found["listed"], found["listed"].strip("().")
    if digits := re.match(r"\d+", numeral):
        number = (numeral,) if text.endswith(".") else ()
        return Label(text, "", number, ((text.replace(numeral, "1"), int(digits[0])),))
    turns = {series: known[numeral.lower()] for series, known in _COUNTS.items() if numeral.lower() in known}
    if not turns and text.startswith("(") and numeral.islower() and len(numeral) == 2:  # (ba), put in after (b).
        turns = {"a": _COUNTS["a"][numeral[0]]}
    cased = str.upper if numeral.isupper() else str.lower
    return Label(text, counts=tuple((text.replace(numeral, cased(series)), turn) for series, turn in turns.items()))
