"""Puts a page in reading order: column by column, with each margin heading before the line that it stands beside."""

import re
from collections import Counter
from itertools import groupby, pairwise

from rulefold.importers.readers.pdf.layout import PageItem, TextLine
from rulefold.importers.readers.pdf.lines import GlyphRun, lines_of, usual_size

_FEWEST_LINES = 4


def in_reading_order(runs: list[GlyphRun], others: list[PageItem], page: int, depth: int = 0) -> list[PageItem]:
    """`others` are the tables and pictures."""
    gutter = _gutter(runs) if depth < 2 else None
    if gutter is None:
        return _with_margin_headings(runs, others, page)
    # What crosses the gutter, such as a title, divides the page into bands.
    wide = [item for item in others if item.left < gutter < item.right]
    breaks = [(run[0].baseline, run[0].size / 2) for run in runs if run[0].left < gutter < run[-1].right]
    breaks += [(item.top, 0.0) for item in wide]

    last = max(index for index, run in enumerate(runs) if run[0].left >= gutter and len(run) >= 20)
    if later := [
        run[0] for run in runs[last:] if run[0].left < gutter and run[0].baseline > runs[last][0].baseline + 2
    ]:
        breaks.append((later[0].baseline, later[0].size / 2))  # The text goes on below the columns.

    def place(left: float, y: float) -> tuple[int, int]:
        if any(abs(y - at) <= within for at, within in breaks):
            return sum(at + within < y for at, within in breaks), 2
        return sum(at < y for at, _ in breaks), int(left >= gutter)

    parts: dict[tuple[int, int], tuple[list[GlyphRun], list[PageItem]]] = {}
    for run in runs:
        parts.setdefault(place(run[0].left, run[0].baseline), ([], []))[0].append(run)
    for item in others:
        parts.setdefault(place(item.left, item.top), ([], []))[1].append(item)
    items: list[PageItem] = []
    for (band, side), (held, rest) in sorted(parts.items()):
        is_column = side < 2 and (band, 1 - side) in parts and bool(held)
        found = in_reading_order(held, rest, page, depth + 1 if is_column else 2)
        if is_column:
            margins = min(run[0].left for run in held), max(run[-1].right for run in held)
            for line in found:
                if isinstance(line, TextLine) and line.origin is None:
                    line.margins, line.origin = margins, margins[0]
        items += found
    return items


def _gutter(runs: list[GlyphRun]) -> float | None:
    """Just left of a second column: lines of prose start there, beside other lines of prose that stop short of it."""
    prose = [run for run in runs if len(run) >= 20]
    if len(prose) < 2 * _FEWEST_LINES:
        return None
    left, right = min(run[0].left for run in prose), max(run[-1].right for run in prose)
    starts = sorted({round(run[0].left) - 2 for run in runs if 0.3 < (run[0].left - left) / (right - left or 1) < 0.7})
    for x in starts:
        after = [run for run in prose if run[0].left >= x]
        if len(after) < _FEWEST_LINES:
            break
        top, bottom = min(run[0].baseline for run in after), max(run[0].baseline for run in after)
        beside = [run for run in runs if top - 2 <= run[0].baseline <= bottom + 2 and run[0].left < x]
        before = [run for run in beside if len(run) >= 20 and x - 0.3 * (x - left) < run[-1].right <= x]
        crossing = sum(run[-1].right > x for run in beside)
        # The rows of a table without rules are drawn across the page, and columns of prose one after the other.
        sides = [run[0].left >= x for run in runs if top <= run[0].baseline <= bottom]
        changes = sum(one != other for one, other in pairwise(sides))
        if len(before) >= max(_FEWEST_LINES, 4 * crossing) and changes <= 4 + 2 * crossing:
            return x
    return None


def _with_margin_headings(runs: list[GlyphRun], others: list[PageItem], page: int) -> list[PageItem]:
    aside = _in_margin(runs)
    taken = {id(run) for run in aside}
    body = [*lines_of((run for run in runs if id(run) not in taken), page), *others]
    placed = [(item.top, item) for item in body]
    notes = lines_of(aside, page)
    start = 0.0
    for index, line in enumerate(notes):
        if not index or line.baseline - notes[index - 1].baseline > 1.5 * line.size:
            start = line.top - 0.6 * line.size
        line.margins, line.origin = (line.left, line.right), line.left
        placed.append((start, line))
    return [item for _, item in sorted(placed, key=lambda each: each[0])]


def _in_margin(runs: list[GlyphRun]) -> list[GlyphRun]:
    """Words beside the text, on either side of it, that are smaller than it or in another style."""
    prose = [run for run in runs if len(run) >= 45]
    if len(prose) < 2:
        return []
    left, right = min(run[0].left for run in prose), max(run[-1].right for run in prose)
    size = usual_size(glyph for run in prose for glyph in run)
    style = Counter(run[-1].styles for run in prose).most_common(1)[0][0]
    aside: list[GlyphRun] = []
    outside = sorted((run for run in runs if run[-1].right < left or run[0].left > right), key=lambda run: run[0].left)
    for _, side in groupby(outside, lambda run: run[0].left > right):
        found = [run for run in side if run[0].size < 0.95 * size or run[0].styles != style]
        texts = ["".join(glyph.text for glyph in run) for run in found]
        worded = [run for run, text in zip(found, texts, strict=True) if re.match(r"\D*[^\W\d]{4}\D*$", text)]
        if len(worded) > len(found) / 2 and any(
            abs(a[0].baseline - b[0].baseline) < size for a in worded for b in prose
        ):
            first, last = min(run[0].left for run in worded), max(run[-1].right for run in worded)
            if not any(run[0].left < last and run[-1].right > first for run in runs if left < run[-1].right <= right):
                aside += [run for run in found if run[0].left < last and run[-1].right > first]
    return aside
