"""Gathers an HTML table's cells into rows, and fills in the cells that one above reaches down into."""

from __future__ import annotations

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Block, SourceCell, SourceRow, SourceTable
from rulefold.importers.readers.omissions import MAX_SPAN


class OpenTable:
    def __init__(self, path: str) -> None:
        self.path = path
        self.line: int | None = None
        """Where the row in hand began."""
        self.rows: list[SourceRow] = []
        self.cells: list[SourceCell] = []
        self.column = 0
        self.cell: tuple[list[Block], int] | None = None
        self.outside: list[Block] = []
        """A caption, or words between the cells, which a browser shows above the table."""
        self.reaching: dict[int, tuple[int, range]] = {}
        """By its first column: the width of a merged cell, and the rows that it reaches into."""

    def holder(self) -> list[Block]:
        return self.cell[0] if self.cell else self.outside

    def begin_cell(self, columns: int, rows: int, line: int) -> None:
        self.end_cell()
        self.line = self.line or line
        while self._is_covered(self.column):
            self._add(SourceCell((), self.reaching[self.column][0], merged_above=True))
        self.cell = ([], min(columns or 1, MAX_SPAN))
        if rows != 1:  # 0 means all the rest.
            self.reaching[self.column] = (self.cell[1], range(len(self.rows) + 1, len(self.rows) + (rows or 10**9)))

    def end_cell(self) -> None:
        if self.cell:
            self._add(SourceCell(tuple(self.cell[0]), self.cell[1]))
        self.cell = None

    def end_row(self) -> None:
        self.end_cell()
        if self.line is None:
            return
        for column in sorted(filter(self._is_covered, self.reaching)):
            if column > self.column:
                self._add(SourceCell((), column - self.column))
            if column == self.column:
                self._add(SourceCell((), self.reaching[column][0], merged_above=True))
        self.rows.append(SourceRow(tuple(self.cells), Place(self.path, self.line)))
        self.cells, self.column, self.line = [], 0, None

    def ended(self) -> list[Block]:
        self.end_row()
        rows = tuple(row for row in self.rows if row.cells)
        return [*self.outside, *([SourceTable(rows)] if rows else [])]

    def _is_covered(self, column: int) -> bool:
        return column in self.reaching and len(self.rows) in self.reaching[column][1]

    def _add(self, cell: SourceCell) -> None:
        self.cells.append(cell)
        self.column += cell.span
