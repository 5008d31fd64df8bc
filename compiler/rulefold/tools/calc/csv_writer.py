"""Rows as CSV that a spreadsheet opens safely."""

from __future__ import annotations

import re
import unicodedata
from typing import IO

from rulefold.ir.types import Type
from rulefold.tools.calc.sheets import Dialect, Sheet

_NEGATIVE = re.compile(r"-[0-9]+([.,][0-9]+)?")


class CsvSink:
    """Writes UTF-8 in the dialect of the file that was read."""

    is_typed = False

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream, self._dialect, self._result_at = stream, Dialect(), 0

    def begin(self, sheet: Sheet, headings: list[str], result: Type) -> None:
        self._dialect = dialect = sheet.dialect or Dialect()
        self._result_at = len(headings) - 2
        # Without the mark, Excel takes UTF-8 for the local encoding.
        self._put("" if dialect.is_plain_utf8 else "\ufeff")
        self._put(dialect.declaration + dialect.newline if dialect.declaration else "")
        for cells in (*(row.cells for row in sheet.titles), headings):
            self.copy(cells)

    def write(self, rows: list[list[str]]) -> None:
        at = self._result_at
        for cells in rows:
            self.copy([*cells[:at], *map(escape_formula, cells[at : at + 2]), *cells[at + 2 :]])

    def copy(self, cells: list[str]) -> None:
        self._put(csv_line(cells, self._dialect.separator, self._dialect.newline))

    def _put(self, text: str) -> None:
        self._stream.write(text.encode(errors="backslashreplace"))


def escape_formula(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    is_formula = unicodedata.normalize("NFKC", cell).lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if (is_formula and not _NEGATIVE.fullmatch(cell)) or cell.startswith(("\t", "\r")) else cell


def csv_line(cells: list[str], separator: str, newline: str) -> str:
    """`csv.writer` would leave a lone carriage return unquoted, and a cell that holds another usual separator."""
    return separator.join(_quoted(cell, separator) for cell in cells) + newline


def _quoted(cell: str, separator: str) -> str:
    needs_quotes = separator in cell or re.search('["\r\n\t;]', cell)
    return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell
