"""Marked-up paragraphs and tables, as they read before the changes or after them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from rulefold.importers.blocks import Block, Paragraph, Piece, SourceCell, SourceRow, SourceTable
from rulefold.importers.readers.pieces import tidied

_TRACKED = frozenset({"ins", "del"})


class MarkedReading(NamedTuple):
    dropped: str
    """`ins` for the old text, and `del` for the new."""
    marks: Mapping[str, str]
    """The styles that stand for those two, besides tracked changes."""

    def pieces(self, pieces: Iterable[Piece]) -> tuple[Piece, ...]:
        kept = []
        for piece in pieces:
            styles = frozenset(self.marks.get(style, style) for style in piece.styles)
            if self.dropped not in styles:
                kept.append(piece._replace(styles=styles - _TRACKED, note=self.pieces(piece.note)))
            elif note := self.pieces(piece.note):
                kept.append(Piece("", note=note))
        return tidied(kept)

    def paragraphs(self, blocks: Iterable[Block]) -> list[Paragraph]:
        read = (replace(each, pieces=self.pieces(each.pieces)) for each in blocks if isinstance(each, Paragraph))
        return [each for each in read if each.pieces]

    def text(self, blocks: Iterable[Block]) -> str:
        return " ".join(each.text for each in self.paragraphs(blocks))

    def table(self, table: SourceTable) -> SourceTable | None:
        """Without the rows and columns that lose all their words."""
        rows = [row for row in table.rows if not self._are_dropped(row.cells)]
        width = max((len(row.cells) for row in table.rows), default=0)
        columns = zip(*(row.cells for row in table.rows if len(row.cells) == width), strict=True)
        is_kept = [not (at and self._are_dropped(cells)) for at, cells in enumerate(columns)]
        rows = [self._row(row, is_kept) for row in rows]
        return SourceTable(tuple(rows)) if any(cell.blocks for row in rows for cell in row.cells) else None

    def _are_dropped(self, cells: Sequence[SourceCell]) -> bool:
        return any(cell.blocks for cell in cells) and not any(self.paragraphs(cell.blocks) for cell in cells)

    def _row(self, row: SourceRow, is_kept: Sequence[bool]) -> SourceRow:
        cells = []
        for cell, end in zip(row.cells, accumulate(cell.span for cell in row.cells), strict=True):
            if span := cell.span - is_kept[end - cell.span : end].count(False):
                cells.append(replace(cell, blocks=tuple(self.paragraphs(cell.blocks)), span=span))
        return replace(row, cells=tuple(cells))
