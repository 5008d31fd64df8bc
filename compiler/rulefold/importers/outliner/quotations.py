"""Finds the provisions that an amending rule quotes. Their labels are another instrument's, so they stay words."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence

from rulefold.importers.labels import Label
from rulefold.importers.outliner.lines import Line, as_text
from rulefold.importers.outliner.paragraphs import is_left_of, is_title, leads_in

_AMENDS = re.compile(
    r"(?i)\b(?:insert(?:ed|ing)?|substitut(?:ed?|ing)|add(?:ed|ing)?|replaced? .{0,60}?(?:with|by)|to read|reads?)"
    r"(?: (?:the following|as follows|in its place|therefor|(?:a )?new)\b[^.;]{0,40})?\s*[:–—-]+\Z"
)
_PLACES = re.compile(r"(?i)\b(?:amend|substitut|replace|after|before|at the end|appropriate place)")
_CLOSES = re.compile(r"[”\"’][.;,]*(?: and| or)?\Z")
_LONGEST = 1000
"""Lines in a quotation."""


def mark_quotations(lines: list[Line]) -> None:
    own: dict[str, Label] = {}  # The book's own last label in each series.
    looks: set[Hashable] = set()
    at = 0
    while at < len(lines):
        line, end = lines[at], at + 1
        looks.add(_look(line))
        own.update({reading.series: line.label for reading in line.label.readings} if line.label else {})
        if leads_in(text := line.source.text) and end < len(lines) and not lines[end].is_run_in:
            amends = bool(_AMENDS.search(text[-150:]))
            end = _marked_end(lines, end, amends) or (_unmarked_end(lines, end, own, looks) if amends else end)
        for inner in range(at + 1, end):
            if not lines[inner].figure:
                lines[inner] = as_text(lines[inner])
                lines[inner].role = "quotation"
        at = end


def _look(line: Line) -> Hashable:
    return line.source.style, line.source.indent


def _marked_end(lines: Sequence[Line], start: int, amends: bool) -> int | None:
    """The end of a passage in quotation marks."""
    text = lines[start].source.text
    if not text.startswith(("“", '"', "‘")) or not (amends or re.match(r".(?:\(\w{1,4}\)|\d[\w.]*)\s", text)):
        return None
    opening, closing = text[0], {"“": "”", "‘": "’", '"': '"'}[text[0]]
    depth = 0
    for at in range(start, min(start + _LONGEST, len(lines))):
        if not lines[at].is_run_in:
            text = re.sub(r"(?<=\w)’(?=\w)", "", lines[at].source.text)
            marks = text.count(opening) - (text.count(closing) if opening != closing else 0)
            depth += marks - (at > start and text.startswith(opening) and marks % 2)  # Each paragraph may reopen it.
        is_balanced = depth % 2 == 0 if opening == closing else depth <= 0
        if is_balanced and not (at + 1 < len(lines) and lines[at + 1].is_run_in):
            return at + 1 if _CLOSES.search(text[-12:]) else None
    return None


def _unmarked_end(lines: Sequence[Line], start: int, own: dict[str, Label], looks: set[Hashable]) -> int:
    """It ends where the margin moves back, or where the book's own numbering goes on."""
    lead, first = lines[start - 1].source, lines[start]
    is_set_apart = _look(first) not in looks or is_left_of(lead.indent or 0, first.source.indent)
    opening = next((line.label for line in lines[start : start + 3] if line.label), None)
    may_be_own = not opening or opening.is_first or _goes_on(opening, own)
    if may_be_own and not _PLACES.search(lead.text):
        return start
    if first.label and first.label.is_first and (not is_set_apart or _AMENDS.search(first.source.text[-150:])):
        return start
    quoted: dict[str, Label] = {}
    for at in range(start, min(start + _LONGEST, len(lines))):
        line, label = lines[at], lines[at].label
        if line.is_run_in or line.figure:
            pass
        elif at > start and ((line.level and not first.level) or _moves_back(line, first, lead.indent or 0)):
            return at
        elif label and _goes_on(label, own) and _look(line) in looks and (at > start or not is_set_apart):
            is_own_look = is_set_apart and not is_left_of(lead.indent or 0, line.source.indent)
            if is_own_look or not _goes_on(label, quoted) or _AMENDS.search(line.source.text[-150:]):
                while at > start + 1 and is_title(lines[at - 1].source.text, 25) and _look(lines[at - 1]) in looks:
                    at -= 1
                return at
        quoted.update({reading.series: label for reading in label.readings} if label else {})
    return len(lines) if len(lines) - start < _LONGEST else start


def _moves_back(line: Line, first: Line, lead_indent: int) -> bool:
    indent = line.source.indent or 0
    return is_left_of(indent, min(first.source.indent or 0, first.start or 0)) and not is_left_of(lead_indent, indent)


def _goes_on(label: Label, last: dict[str, Label]) -> bool:
    return any(label.follows(last[reading.series]) for reading in label.readings if reading.series in last)
