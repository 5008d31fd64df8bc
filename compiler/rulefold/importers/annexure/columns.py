"""Finds the Existing / Amended table in a document, and which cells of each row belong to which side."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple, TypeAlias

from rulefold.diagnostics import Place
from rulefold.importers.annexure.continued import rejoined
from rulefold.importers.annexure.lines import (
    CellLine,
    amended_lines,
    existing_lines,
    is_title_case,
    line_of,
    opening_label,
    opening_letter,
    remark,
    table_line,
)
from rulefold.importers.annexure.remarks import OTHER_CHANGES
from rulefold.importers.blocks import Block, SourceCell, SourceRow, SourceTable
from rulefold.model.addresses import name_key

Headings: TypeAlias = tuple[str, str]
"""The names of the Existing and Amended columns."""
_Cells: TypeAlias = dict[int, list[CellLine]]
"""Those that have words, by column."""

_THING = r"(?: (?:provisions?|rules?|text|wording|version|clauses?|regulations?|by-?laws?|articles?|sections?))?"
_EXISTING = re.compile(rf"(?i)(?:(?:e?xisting|current|present|old|original){_THING}|before(?: amendments?)?)")
_AMENDED = re.compile(rf"(?i)(?:(?:proposed )?(?:amended|revised|new){_THING}|after(?: amendments?)?)")
_PROPOSED = re.compile(rf"(?i)(?:proposed|(?:proposed )?(?:amendments?|revisions?|changes?)){_THING}")
_SERIAL = re.compile(r"(?i)no\.?|s/?n|#")
_FIGURE = re.compile(r"\W?[A-Z]{0,3} ?\d[\d.,]*%?")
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
    check: str | None = None
    """What a person must look at, if it is placed."""
    scattered: tuple[_Cells, _Cells] | None = None


class _Layout(NamedTuple):
    number: int | None
    old: slice
    new: slice
    width: int


def read_rows(blocks: Sequence[Block], headings: Headings | None) -> tuple[list[ImportedRow], list[str]]:
    """The rows, and the paragraphs after the table begins, but for titles that each page repeats."""
    rows: list[ImportedRow] = []
    paragraphs: list[tuple[str, bool]] = []
    layout, is_below = None, False
    for index, block in enumerate(blocks):
        if not isinstance(block, SourceTable):
            is_below |= bool(layout) or _text(amended_lines([block])) == OTHER_CHANGES
            paragraphs += [(line.text, is_below) for line in amended_lines([block])]
            continue
        is_stray, opens_page = bool(layout and block.rows and len(_grid(block.rows[0])) != layout.width), True
        if is_stray and _attach(block, amended_lines(blocks[index - 1 : index]), rows):
            continue
        for row in rejoined(block.rows):
            grid = _grid(row)
            texts = [_text(existing_lines(cell)) for cell in grid]
            if found := _layout(texts, layout, headings):
                layout, opens_page, is_stray = found, True, False
            elif layout and any(texts):
                trouble = "It is in a table that has no Existing / Amended header."
                stray = ImportedRow(row.place, " | ".join(texts).rstrip(" |"), is_stray=True, trouble=trouble)
                rows.append(stray if is_stray else _row(row.place, grid, layout, opens_page=opens_page))
                opens_page = False
    for is_scattered, run in groupby(rows, lambda row: bool(row.scattered)):
        if is_scattered:
            _rebuild_table(list(run))
    seen = Counter(text for text, _ in paragraphs)
    below = [text for text, after in paragraphs if after and not (seen[text] > 1 and text.isupper())]
    return rows, below if OTHER_CHANGES in below else list(dict.fromkeys(below))


def _grid(row: SourceRow) -> list[tuple[Block, ...]]:
    return [blocks for cell in row.cells for blocks in (cell.blocks, *[()] * (cell.span - 1))]


def _text(lines: Sequence[CellLine]) -> str:
    return "\n".join(line.text for line in lines)


def _layout(texts: list[str], last: _Layout | None, headings: Headings | None) -> _Layout | None:
    """Of columns headed Proposed and Revised, the second is the text as it is to read."""
    texts = [" ".join(text.split()).strip("*: ") for text in texts]
    names = [re.sub(r" \(.*\)$", "", text) for text in texts]
    if headings:
        olds, news = (
            [at for at, text in enumerate(texts) if name_key(each.strip(": ")) in map(name_key, (text, names[at]))]
            for each in headings
        )
    else:
        olds = [at for at, name in enumerate(names) if _EXISTING.fullmatch(name)]
        news = [at for kind in (_AMENDED, _PROPOSED) for at, name in enumerate(names) if kind.fullmatch(name)]
    if not (olds and (news := [at for at in news if at > olds[0]])):
        return None
    end = next((at for at, text in enumerate(texts) if at > news[0] and text and text != texts[news[0]]), None)
    # A header may have slipped over the numbers on a later page.
    has_numbers = olds[0] > 0 or bool(last and last.number is not None and min(news) > 1)
    number = int(olds[0] > 1 and bool(texts[1] and _SERIAL.fullmatch(texts[0]))) if has_numbers else None
    return _Layout(number, slice(0 if number is None else number + 1, min(news)), slice(news[0], end), len(texts))


def _row(place: Place, grid: list[tuple[Block, ...]], layout: _Layout, *, opens_page: bool) -> ImportedRow:
    quoted, amended = list(map(existing_lines, grid)), list(map(amended_lines, grid))
    first = [] if layout.number is None or layout.number >= len(grid) else quoted[layout.number]
    number = " ".join(line.text for line in first if line.role != "note")
    columns = range(len(grid))
    repeat = next((at for at in columns[layout.old][1:] if number and _text(quoted[at]) == number), None)
    old = {at: quoted[at] for at in columns[layout.old.start : repeat or layout.old.stop] if quoted[at]}
    new = {at: amended[at] for at in columns[repeat or layout.new.start : layout.new.stop] if amended[at]}
    rest = [cell for at, cell in enumerate(amended) if cell and at >= (repeat or layout.old.stop)]
    parts = [_text(first)] if first else []
    for name, side in (("Existing", list(old.values())), ("Amended", rest)):
        parts.append(f"{name}: {' | '.join(map(_text, side)) or '(blank)'}")
    row = ImportedRow(place, "\n".join(parts), number, opens_page=opens_page)
    sides = _side(list(old.values())), _side(list(new.values()))
    if sides[0] is None or sides[1] is None:
        row.trouble, row.scattered = _SCATTERED, (old, new)
    else:
        struck = [line_of("Deleted")] if not new and any(quoted[layout.new]) else []
        row.old, row.new = sides[0], [*(sides[1] or struck), *(line for line in first if line.role == "note")]
    return row


def _side(cells: list[list[CellLine]]) -> list[CellLine] | None:
    """A side may be split into a number, letter or heading, and its words. None if it is split in any other way."""
    if len(cells) < 2:
        return cells[0] if cells else []
    lead, rest = sum(cells[0][1:], cells[0][0]), cells[1]
    if (label := opening_label(lead.text)) and label[1] == len(lead.text):
        others = _side(cells[1:])
        return None if others is None else [lead, *others]
    if len(cells) > 2:
        return None
    if (letter := opening_letter(lead.text)) and letter[1] == len(lead.text):
        return [lead + rest[0], *rest[1:]]
    return [lead, *rest] if is_title_case(lead.text) or remark(lead.text) else None


def _rebuild_table(rows: list[ImportedRow]) -> None:
    """Joins loose cells into a table, if it has a row of headings and no cell can have been lost or shifted."""
    sides = [[row.scattered[side] for row in rows if row.scattered and row.scattered[side]] for side in (0, 1)]
    is_even = all(len(side) > 1 and len({tuple(cells) for cells in side}) == 1 for side in sides)
    if not is_even or len(sides[0][0]) != len(sides[1][0]) or any(row.number for row in rows[1:]):
        return
    if any(_FIGURE.fullmatch(_text(cell)) for side in sides for cell in side[0].values()):
        return
    for row in rows:
        row.trouble = None
    rows[0].check = "This table was rebuilt from loose cells. Compare it with the annexure."
    for lines, side in zip((rows[0].old, rows[0].new), sides, strict=True):
        cells = (tuple(SourceCell(tuple(line.words for line in cell)) for cell in each.values()) for each in side)
        lines.append(table_line(SourceTable(tuple(SourceRow(each, rows[0].place) for each in cells))))


def _attach(table: SourceTable, title: list[CellLine], rows: list[ImportedRow]) -> bool:
    """A row may only name a provision, and say that its new table is attached under that name."""
    name = _text(title)
    row = next((each for each in rows if name and name_key(each.number or _text(each.old)) == name_key(name)), None)
    if not (row and re.search(r"(?i)\b(?:attached|annexed|appended)\b", _text(row.new))):
        return False
    if any(line.table for line in row.new) or len({len(_grid(each)) for each in table.rows}) > 1:
        return False
    row.new = [*title, *amended_lines([_with_spans(table)])]
    row.check = f"The Amended cell is taken for a remark, and the table under “{name}” for its text. Check every cell."
    others = (ImportedRow(x.place, _text(amended_lines([SourceTable((x,))]))) for x in table.rows)
    rows[rows.index(row) + 1 : rows.index(row) + 1] = others
    return True


def _with_spans(table: SourceTable) -> SourceTable:
    """Above a full row of headings, a heading with blank cells after it spans them."""
    top, *rest = table.rows
    if not rest or not all(cell.blocks for cell in rest[0].cells[1:]):
        return table
    cells = list(top.cells[:1])
    for cell in top.cells[1:]:
        if cell.blocks or len(cells) < 2:
            cells.append(cell)
        else:
            cells[-1] = replace(cells[-1], span=cells[-1].span + cell.span)
    return SourceTable((replace(top, cells=tuple(cells)), *rest))
