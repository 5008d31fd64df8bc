"""Finds the row of headings among the first rows of a file."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import pairwise

from rulefold.tools.calc.sheets import HeadingTests, SheetRow

MOST_TITLE_ROWS = 50

_FIGURE = re.compile(r"\W*[A-Z]{0,3}[0-9., ]*[0-9]\W*")


def heading_rank(row: SheetRow, headings: HeadingTests) -> tuple[int, int]:
    """Highest for the row with the most of the expected headings, and then with the most words."""
    return headings.score(row.cells), sum(cell.strip()[:1].isalpha() for cell in row.cells)


def first_headings(rows: Iterable[SheetRow], best: SheetRow, headings: HeadingTests) -> SheetRow:
    """Of two tables in one file, the second may have the `best` headings. The first one's rows are not titles."""
    above = pairwise(row for row in rows if row.line < best.line and not row.is_empty)
    firsts = (row for row, under in above if headings.are_in(row.cells) and _has_values_below(row, under, headings))
    return next(firsts, best)


def _has_values_below(row: SheetRow, under: SheetRow, headings: HeadingTests) -> bool:
    """Whether each expected heading in the row has a value under it, and not the prose of another title."""
    values = [value for cell, value in zip(row.cells, under.cells, strict=False) if headings.score([cell])]
    is_wide = sum(bool(cell.strip()) for cell in row.cells) > 1
    return bool(values) and all(value.strip() if is_wide else _FIGURE.fullmatch(value) for value in values)
