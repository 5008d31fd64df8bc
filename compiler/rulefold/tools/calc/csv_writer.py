"""Rows as CSV that a spreadsheet opens safely."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby
from string import ascii_letters, digits
from typing import IO

from rulefold.ir.types import Type
from rulefold.tools.calc.sheets import Dialect, RowSource

_HARMLESS = frozenset({"", *ascii_letters, *digits})
_NEGATIVE = re.compile(r"-[0-9]+([.,][0-9]+)?")


class CsvSink:
    """Writes UTF-8 in the dialect of the file that was read."""

    is_typed = False

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream, self._dialect, self._result_at = stream, Dialect(), 0

    def begin(self, sheet: RowSource, headings: list[str], result: Type) -> None:
        self._dialect = dialect = sheet.dialect or Dialect()
        self._result_at = len(headings) - 2
        # Without the mark, Excel takes UTF-8 for the local encoding.
        self._put("" if dialect.is_plain_utf8 else "\ufeff")
        self._put(dialect.declaration + dialect.newline if dialect.declaration else "")
        for cells in (*(row.cells for row in sheet.titles), headings):
            self.copy(cells)

    def write(self, rows: list[list[str]]) -> None:
        separator, newline, *_ = self._dialect
        # A column at a time, since one search shows that none of its cells needs quotes.
        for _, alike in groupby(rows, len):
            columns: list[Sequence[str]] = list(zip(*alike, strict=True))
            for at in (self._result_at, self._result_at + 1):
                columns[at] = [cell if cell[:1] in _HARMLESS else escape_formula(cell) for cell in columns[at]]
            quoted = (_quoted(column, separator) for column in columns)
            self._put(newline.join(map(separator.join, zip(*quoted, strict=True))) + newline)

    def copy(self, cells: list[str]) -> None:
        separator, newline, *_ = self._dialect
        self._put(separator.join(_quoted(cells, separator)) + newline)

    def _put(self, text: str) -> None:
        self._stream.write(text.encode(errors="backslashreplace"))


def escape_formula(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    is_formula = unicodedata.normalize("NFKC", cell).lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if (is_formula and not _NEGATIVE.fullmatch(cell)) or cell.startswith(("\t", "\r")) else cell


def _quoted(cells: Sequence[str], separator: str) -> Sequence[str]:
    """`csv.writer` would leave a lone carriage return unquoted, and a cell that holds another usual separator."""
    text = "".join(cells)
    marks = [mark for mark in (separator, *'"\r\n\t;') if mark in text]
    if not marks:
        return cells
    has_mark = re.compile(f"[{re.escape(''.join(dict.fromkeys(marks)))}]").search
    return ['"' + cell.replace('"', '""') + '"' if has_mark(cell) else cell for cell in cells]
