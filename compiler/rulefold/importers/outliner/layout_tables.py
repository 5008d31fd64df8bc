"""Takes apart the tables that only lay text out: boxes, and those with numbers down the left."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from rulefold.importers.blocks import Block, Paragraph, Piece, SourceRow, SourceTable
from rulefold.importers.labels import Rank, typed_label
from rulefold.importers.outliner.paragraphs import ends_a_clause, printed

STATUS_LETTERS = ("R", "G", "E", "D")
"""Printed beside a number in some handbooks. `G` marks guidance."""


def unboxed(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if not isinstance(block, SourceTable):
            yield block
        elif all(len(row.cells) <= 1 for row in block.rows):
            yield from unboxed(inner for row in block.rows for cell in row.cells for inner in cell.blocks)
        elif _holds_provisions(block):
            for is_provision, rows in groupby(block.rows, _is_provision):
                if is_provision:
                    yield from unboxed(inner for row in rows for inner in _run_together(row))
                else:
                    yield SourceTable(tuple(rows))
        elif len(block.rows) == 1 and (line := row_as_line(block.rows[0])) and typed_label(line.text):
            yield line
        else:
            yield block


def row_as_line(row: SourceRow) -> Paragraph | None:
    """Its cells with tabs between. None if one holds more than a paragraph."""
    filled = [cell.blocks for cell in row.cells if cell.blocks]
    cells = [printed(blocks[0]) for blocks in filled if len(blocks) == 1 and isinstance(blocks[0], Paragraph)]
    if not cells or len(cells) < len(filled):
        return None
    return replace(cells[0], pieces=tuple(piece for cell in cells for piece in (Piece("\t"), *cell.pieces))[1:])


def _margin(row: SourceRow) -> list[Block]:
    """What stands in the filled cells before the last."""
    return [block for blocks in [cell.blocks for cell in row.cells if cell.blocks][:-1] for block in blocks]


def _words(row: SourceRow) -> list[Block]:
    return next((list(cell.blocks) for cell in reversed(row.cells) if cell.blocks), [])


def _rank(block: Block) -> Rank | None:
    """Of the label that is all it holds."""
    text = printed(block).text.strip() if isinstance(block, Paragraph) else ""
    found = typed_label(f"{text}\t")
    return found.label.rank if found and found.end > len(text) else None


def _is_provision(row: SourceRow) -> bool:
    margin = _margin(row)
    if len(margin) > 1 and isinstance(margin[1], Paragraph) and margin[1].text in STATUS_LETTERS:
        del margin[1]
    return all(_rank(block) is not None for block in margin)


def _holds_provisions(table: SourceTable) -> bool:
    """A table of figures has a heading over its first column, or amounts beside it."""
    rows = [row for row in table.rows if _is_provision(row)]
    if not (_is_provision(table.rows[0]) and any(map(_margin, table.rows[:2])) and len(rows) * 2 > len(table.rows)):
        return False
    texts = [block.text for row in rows if _margin(row) for block in _words(row) if isinstance(block, Paragraph)]
    is_named = any(_rank(block) in (Rank.ANNEX, Rank.DIVISION, Rank.RULE) for row in rows for block in _margin(row))
    are_words = all(sum(map(str.isalpha, text)) * 2 > len(text) for text in texts)
    return any(len(text.split()) > 4 or ends_a_clause(text) for text in texts) or (
        are_words and (is_named or len(rows) == 1)
    )


def _run_together(row: SourceRow) -> list[Block]:
    blocks = _words(row)
    for label in reversed([printed(block) for block in _margin(row) if isinstance(block, Paragraph)]):
        if blocks and isinstance(first := blocks[0], Paragraph):
            pieces = (*label.pieces, Piece("\t"), *printed(first).pieces)
            blocks[0] = replace(first, pieces=pieces, number=None, indent=None, first_line=0)
        else:
            blocks.insert(0, replace(label, ends_in_tab=True))
    return blocks
