"""Tells where paragraphs begin in text whose lines were broken at a fixed width."""

import re
from collections.abc import Sequence
from itertools import pairwise

_NUMERAL = r"(?:\d+[A-Za-z]{0,2}(?:[.-]\d+[A-Za-z]{0,2})*|[A-Za-z]{1,2}|[ivxlc]+|[IVXLC]+)"
_BRACKETED = rf"(?:\({_NUMERAL}\))"
LABEL = re.compile(
    rf"(?:(?:[A-Z][A-Za-z-]+\.? |§+ ?)(?:\d[\w.-]*|[IVXLC]+\.?|[A-Z]\.?)|\d+[A-Z]{{0,2}}(?:[.-]\d+[A-Z]{{0,2}})*\.?"
    rf"|{_NUMERAL}[.)]|{_BRACKETED}|[•*–-])[—–]?{_BRACKETED}*:?(?=\s|$)"
)
"""What may be a provision's number or a bullet. The outliner decides whether it is one."""
_ENDS_CLAUSE = re.compile(r"(?:[.;:—–?!\]]|[;,] (?:and|or|but|and/or)|\s-|:-)[\"”’)*_]*$")
_DEFINITION = re.compile(r"[\"“][^\"”]{1,80}[\"”] (?:means|includes|has the)\b")
_WIDEST = 140


def wrap_width(lines: Sequence[str]) -> int | None:
    """The width at which these lines were broken, or None if each is a whole paragraph."""
    lengths = sorted(len(line) for line in lines if line.strip())
    broken = [
        len(line)
        for line, following in pairwise(lines)
        if len(line) > 30 and following.lstrip()[:1].islower() and not opens_item(line, following)
    ]
    width = lengths[len(lengths) * 95 // 100] if lengths else 0
    return width if width <= _WIDEST and any(length > width * 0.7 for length in broken) else None


def opens_item(previous: str, line: str) -> bool:
    """Whether a line begins with a label, and not with a reference that a sentence happened to break before."""
    return bool(LABEL.match(line.lstrip().lstrip("*_")) and _ENDS_CLAUSE.search(previous.rstrip()))


def continues(previous: str, line: str, width: int) -> bool:
    """Whether `line` carries on the paragraph of the line before it."""
    words = line.lstrip()
    is_full = len(previous) + 1 + len(words.split()[0]) > width * 0.9
    if label := LABEL.match(words):
        return is_full and not opens_item(previous, line) and not words.startswith("\t", label.end())
    step = len(line) - len(words) - (len(previous) - len(previous.lstrip()))
    if step < 0 and not is_full and previous.endswith(","):  # The words that close a list.
        return False
    if _ENDS_CLAUSE.search(previous):
        if _DEFINITION.match(words):
            return False
        is_set_in = step > 0
        return is_full and not (is_set_in and not LABEL.match(previous.lstrip())) and not words.isupper()
    return is_full or words[0].islower()


def joined(first: str, second: str) -> str:
    """A hyphen at the end of a line is kept, since it may be part of the word."""
    return first + ("" if re.search(r"\w-$", first[-2:]) else " ") + second
