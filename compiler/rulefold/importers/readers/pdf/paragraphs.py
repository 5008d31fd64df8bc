"""Joins lines into paragraphs, within a page and from one page or column to the next."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.readers.pdf.layout import TextLine
from rulefold.importers.readers.pdf.lines import LABEL
from rulefold.importers.readers.pieces import tidied

_CLOSED = re.compile(r"(?:[.:;?!—–]|--|[;,] (?:and|or|but))[\]”’\")]*$")
_ABBREVIATED = re.compile(r"\b(?:[A-Z]|Pub|Nos?|Sec|Art|Reg|Vol|para|pp?|ss?)\.$")
_CONTENTS = re.compile(r"(?:\. ?\. ?\.\s?|\t)\d+$")
_UNSPACED = re.compile(r"\S[-‐‑–—/]$|[\u3000-\u9fff]$")


def line_spacing(lines: Sequence[TextLine]) -> dict[float, float]:
    """For each size of type, the usual distance between baselines where a sentence plainly runs on."""
    found: dict[float, Counter[float]] = {}
    for one, other in pairwise(lines):
        step = other.baseline - one.baseline
        if one.page == other.page and 0.8 < step / other.size < 2.8 and is_unfinished(one, other):
            found.setdefault(other.size, Counter())[round(step, 1)] += 1
    return {size: steps.most_common(1)[0][0] for size, steps in found.items()}


def paragraphs_of(lines: Iterable[TextLine], spacing: dict[float, float]) -> list[Paragraph]:
    groups: list[list[TextLine]] = []
    for line in lines:
        if groups and _continues(groups[-1], line, spacing):
            groups[-1].append(line)
        else:
            groups.append([line])
    return [paragraph for group in groups if (paragraph := _paragraph(group)).pieces]


def joined_pieces(lines: Sequence[TextLine]) -> tuple[Piece, ...]:
    """A hyphen at the end of a line is kept, with no space after it."""
    pieces = list(lines[0].pieces)
    for before, line in pairwise(lines):
        if not _UNSPACED.search(before.text):
            last, first = pieces[-1], line.pieces[0]
            pieces.append(Piece(" ", last.styles & first.styles, last.url if last.url == first.url else None))
        pieces += line.pieces
    return tidied(pieces)


def is_unfinished(last: TextLine, line: TextLine) -> bool:
    """Whether a sentence fills `last` and plainly goes on in `line`."""
    return _runs_on(last, line) and _is_full(last, line)


def _runs_on(last: TextLine, line: TextLine) -> bool:
    return line.text[:1].islower() and not LABEL.match(line.text) and not _CLOSED.search(last.text)


def _is_full(last: TextLine, line: TextLine) -> bool:
    """Whether the first word of `line` had no room at the end of `last`."""
    left, right = last.margins
    room = right - last.right + (last.left - left if _is_centred(last) and _is_centred(line) else 0)
    return room < line.first_word + 0.7 * last.size


def _share_filled(line: TextLine) -> float:
    return (line.right - line.margins[0]) / max(line.margins[1] - line.margins[0], 1)


def _is_centred(line: TextLine) -> bool:
    before, after = line.left - line.margins[0], line.margins[1] - line.right
    return before > line.size and abs(before - after) < 0.5 * line.size


def _is_bold(line: TextLine) -> bool:
    return all("b" in piece.styles for piece in line.pieces if piece.text.strip())


def _indent(line: TextLine) -> float:
    return line.left - (line.margins[0] if line.origin is None else line.origin)


def _continues(group: list[TextLine], line: TextLine, spacing: dict[float, float]) -> bool:
    last = group[-1]
    step = line.baseline - last.baseline
    is_below = line.page == last.page and step > 0
    is_stretched = any(piece.styles & {"sup", "sub"} for piece in (*last.pieces, *line.pieces))
    slack = 0.6 if is_stretched and not _CLOSED.search(last.text) else 0.16
    if is_below and step > spacing.get(line.size, 1.3 * line.size) + slack * line.size:
        return False
    if _CONTENTS.search(last.text) or (is_below and (line.left > last.right or line.right < last.margins[0])):
        return False
    label, is_closed, runs_on = LABEL.match(line.text), _CLOSED.search(last.text), _runs_on(last, line)
    is_label_likely = label and is_closed and not (_ABBREVIATED.search(last.text) and label[0][0] not in "([")
    if label and (is_label_likely or line.text[label.end() :].startswith("\t")):
        return False
    if abs(line.size - last.size) > 0.08 * line.size and not is_unfinished(last, line):
        return False
    if is_closed and not is_below and not _CLOSED.search(line.text) and _share_filled(line) < 0.6:
        return False
    is_aligned = abs(_indent(line) - _indent(last)) < 0.4 * line.size
    if runs_on and "\t" not in line.text and _share_filled(last) > 0.6:
        return True
    if not _is_full(last, line) or (_is_bold(last) != _is_bold(line) and (is_closed or not is_below) and not runs_on):
        return False
    if is_aligned or runs_on or abs(line.left + line.right - last.left - last.right) < line.size:
        return True
    return len(group) == 1 and (is_below or not is_closed or line.left < last.left or "\t" in last.text)


def _paragraph(lines: list[TextLine]) -> Paragraph:
    first = lines[0]
    middle = sum(first.margins) / 2
    is_centred = any(map(_is_centred, lines)) and all(abs(line.left + line.right - 2 * middle) < 8 for line in lines)
    is_centred = is_centred and (len(lines) == 1 or abs(lines[0].right - lines[-1].right) > 1)
    indent = 0 if is_centred else round(_indent(lines[min(1, len(lines) - 1)])) * 20
    return Paragraph(
        joined_pieces(lines),
        indent=indent,
        first_line=0 if is_centred else round(_indent(first)) * 20 - indent,
        size=max(lines, key=lambda line: line.right - line.left).size,
        is_centred=is_centred,
        page=first.page,
    )
