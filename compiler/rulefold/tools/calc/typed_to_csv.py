"""Writes the rows of a workbook or a Parquet file as CSV."""

from __future__ import annotations

from decimal import Decimal
from typing import IO

from rulefold.ir.types import Type
from rulefold.tools.calc.csv_writer import CsvSink, escape_formula
from rulefold.tools.calc.sheets import RowSource
from rulefold.tools.calc.stored_cells import StoredCell


class TypedToCsvSink(CsvSink):
    """Their text was safe where it was, but a spreadsheet that opens a CSV file would run `=1+1`."""

    def __init__(self, stream: IO[bytes], *, has_commas: bool) -> None:
        super().__init__(stream)
        self._output, self._has_commas = stream, has_commas

    def begin(self, sheet: RowSource, headings: list[str], result: Type) -> None:
        if not getattr(sheet, "is_ascii", True):  # Without the mark, Excel takes UTF-8 for the local encoding.
            self._output.write("\ufeff".encode())
        super().begin(sheet, headings, result)

    def write(self, rows: list[list[str]]) -> None:
        super().write([self._texts(cells) for cells in rows])

    def copy(self, cells: list[str]) -> None:
        super().copy(self._texts(cells))

    def _texts(self, cells: list[str]) -> list[str]:
        return [cell if cell[:1].isalnum() and not self._has_commas else self._text(cell) for cell in cells]

    def _text(self, cell: str) -> str:
        if isinstance(cell, StoredCell) and isinstance(cell.value, Decimal | float):
            return cell.replace(".", ",") if self._has_commas else cell
        return cell and escape_formula(cell)
