"""Finds the Existing / Amended table in a document, and which cells of each row belong to which side."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rulefold.diagnostics import Place
from rulefold.importers.annexure.lines import LETTER, CellLine, bare, is_title, lines_of, opening_label, remark
from rulefold.importers.annexure.particulars import Particulars, particulars_of
from rulefold.importers.blocks import Block, SourceRow, SourceTable

_THING = r"(?: (?:provisions?|rules?|text|wording|version|clauses?))?(?: \(.*\))?"
_EXISTING = re.compile(rf"(?:e?xisting|current|present|old|original){_THING}", re.IGNORECASE)
_AMENDED = re.compile(rf"(?:amended|revised|new|proposed|(?:proposed )?amendments?){_THING}", re.IGNORECASE)
_REMARKS = re.compile(r"remarks?|rationale|reasons?|comments?|notes?|explanation", re.IGNORECASE)
_SCATTERED = "Its words are scattered over several cells, as when a table inside a cell has been flattened."


@dataclass(eq=False)
class ImportedRow:
    place: Place
    whole: str
    """All its words, for the comment that keeps it if it is not placed."""
    number: str = ""
    old: list[CellLine] = field(default_factory=list)
    new: list[CellLine] = field(default_factory=list)
    opens_page: bool = False
    is_stray: bool = False
    trouble: str | None = None
    """Why it cannot be placed, whatever becomes of the rows around it."""


class ImportedAnnexure(NamedTuple):
    rows: list[ImportedRow]
    below: list[str]
    """The paragraphs after the table begins, but for titles that each page repeats."""
    is_exact: bool
    """Whether `rulefold annexure` wrote it, so that a row is one provision and nothing need be guessed."""
    particulars: Particulars


class _Layout(NamedTuple):
    old: int
    new: int
    end: int | None
    width: int


def read_sheet(blocks: Sequence[Block]) -> ImportedAnnexure:
    rows: list[ImportedRow] = []
    paragraphs: list[tuple[str, bool]] = []
    layout, opens_page = None, False
    for block in blocks:
        if not isinstance(block, SourceTable):
            paragraphs += [(bare(line.text), layout is not None) for line in lines_of([block])]
            continue
        is_stray, opens_page = bool(layout and block.rows and len(_grid(block.rows[0])) != layout.width), True
        for row in block.rows:
            grid = _grid(row)
            if found := _layout(grid, layout):
                layout, opens_page, is_stray = found, True, False
            elif layout and any(grid):
                rows.append(_row(row.place, grid, layout, opens_page=opens_page, is_stray=is_stray))
                opens_page = False
    seen = Counter(text for text, _ in paragraphs)
    below = [text for text, after in paragraphs if after and not (seen[text] > 1 and text.isupper())]
    particulars = particulars_of(blocks)
    has_roles = any(line.role not in ("text", "table") for row in rows for line in (*row.old, *row.new))
    return ImportedAnnexure(rows, list(dict.fromkeys(below)), particulars.is_ours or has_roles, particulars)


def _grid(row: SourceRow) -> list[list[CellLine]]:
    return [lines for cell in row.cells for lines in (lines_of(cell.blocks), *[list[CellLine]()] * (cell.span - 1))]


def _text(lines: Sequence[CellLine]) -> str:
    return bare("\n".join(line.text for line in lines))


def _layout(grid: list[list[CellLine]], last: _Layout | None) -> _Layout | None:
    texts = [" ".join(_text(cell).split()).strip("*: ") for cell in grid]
    old = next((index for index, text in enumerate(texts) if _EXISTING.fullmatch(text)), None)
    new = next((index for index, text in enumerate(texts) if _AMENDED.fullmatch(text)), None)
    if old is None or new is None or new < old:
        return None
    end = next((index for index, text in enumerate(texts) if index > new and _REMARKS.fullmatch(text)), None)
    # A header may have slipped over the numbers on a later page.
    has_numbers = old > 0 or bool(last and last.old and new > 1)
    return _Layout(int(has_numbers), new, end, len(grid))


def _row(place: Place, grid: list[list[CellLine]], layout: _Layout, *, opens_page: bool, is_stray: bool) -> ImportedRow:
    if is_stray:
        whole = " | ".join(map(_text, grid)).rstrip(" |")
        return ImportedRow(
            place, whole, is_stray=True, trouble="It is in a table that has no Existing / Amended header."
        )
    number = " ".join(_text([line for line in grid[0] if line.role != "note"]).split()) if layout.old else ""
    repeats = (index for index in range(2, min(layout.new, len(grid))) if number and _text(grid[index]) == number)
    middle = next(repeats, layout.new)
    old, new = ([cell for cell in side if cell] for side in (grid[layout.old : middle], grid[middle : layout.end]))
    parts = [_text(grid[0])] if layout.old and grid[0] else []
    for name, side in (("Existing", old), ("Amended", [cell for cell in grid[middle:] if cell])):
        parts.append(f"{name}: {' | '.join(map(_text, side)) or '(blank)'}")
    row = ImportedRow(place, "\n".join(parts), number, opens_page=opens_page)
    sides = _side(old), _side(new)
    if sides[0] is None or sides[1] is None:
        row.trouble = _SCATTERED
    else:
        row.old, row.new = sides[0], [*sides[1], *(line for line in grid[0] if layout.old and line.role == "note")]
    return row


def _side(cells: list[list[CellLine]]) -> list[CellLine] | None:
    """A side may be split into a number, letter or heading, and its words. None if it is split in any other way."""
    if len(cells) < 2:
        return cells[0] if cells else []
    lead, rest = " ".join(line.text for line in cells[0]), cells[1]
    label = opening_label(lead)
    if label and not label[1]:
        others = _side(cells[1:])
        return None if others is None else [CellLine(lead), *others]
    if len(cells) > 2:
        return None
    if LETTER.fullmatch(lead):
        return [CellLine(f"{lead} {rest[0].text}"), *rest[1:]]
    return [CellLine(lead), *rest] if is_title(lead) or remark(lead) else None
