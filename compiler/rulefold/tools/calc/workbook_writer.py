"""Writes rows to a workbook, in which text stays text and a number is exact."""

from __future__ import annotations

import errno
import math
import os
import re
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
from functools import lru_cache
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from lxml.etree import SerialisationError
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange, MultiCellRange
from openpyxl.writer.excel import ExcelWriter

from rulefold.diagnostics import Fault
from rulefold.ir.types import BOOLEAN, DATE, TEXT, TIME, Quantity, Type, without_none
from rulefold.tools.calc.sheets import RowSource
from rulefold.tools.calc.stored_cells import PLAIN_FIGURE, StoredCell
from rulefold.tools.calc.workbook_cells import DIGITS
from rulefold.tools.calc.workbook_reader import WorkbookSheet
from rulefold.tools.calc.worksheet import MOST_COLUMNS, MOST_ROWS

_LONGEST_CELL = 32_767
_MOST_PLACES = 30
_FIRST_DAY = date(1900, 3, 1)
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_FORMATS = {date: "yyyy-mm-dd", datetime: "yyyy-mm-dd hh:mm:ss", time: "hh:mm:ss"}
_LAST_TAG = b"</worksheet>"
_OTHER_FORMAT = "Write to a .csv or .parquet file."


class WorkbookSink:
    """A `Sink`. openpyxl keeps the rows in a temporary file until `finish`."""

    is_typed = True

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream, self._book = stream, Workbook(write_only=True)
        self._sheet = self._book.create_sheet("Results")
        self._count = self._result_at = 0
        self._result: Type = TEXT
        # A cell with a style can be written again and again. openpyxl overwrites one with none, so give it a value.
        self._stored_cell = lru_cache(maxsize=1 << 12)(self._stored)
        self._result_cell = lru_cache(maxsize=1 << 12)(self._answer)

    def begin(self, sheet: RowSource, headings: list[str], result: Type) -> None:
        self._result_at, self._result = len(headings) - 2, without_none(result)
        self._require_columns(headings)
        self._set_widths(sheet, headings)
        if isinstance(sheet, WorkbookSheet):
            with suppress(ValueError):  # Some programs write a name that Excel would refuse.
                self._sheet.title = _escaped(sheet.worksheet.name)[:31]
            self._merge(sheet)
        for cells in (*(row.cells for row in sheet.titles), headings):
            self.copy(cells)

    def write(self, rows: list[list[str]]) -> None:
        for cells in rows:
            values = self._values(cells)
            if (result := cells[self._result_at]) and (exact := self._result_cell(str(result))) is not None:
                values[self._result_at] = exact
            self._append(values)

    def copy(self, cells: list[str]) -> None:
        self._append(self._values(cells))

    def finish(self) -> None:
        try:
            with ZipFile(self._stream, "w", ZIP_DEFLATED) as archive:
                ExcelWriter(self._book, archive).write_data()
                # lxml says nothing if the disk fills as it writes the last of the temporary file.
                with archive.open(self._sheet.path.lstrip("/")) as part:
                    part.seek(-len(_LAST_TAG), os.SEEK_END)
                    if part.read() != _LAST_TAG:
                        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        except SerialisationError as error:
            raise _system_error(error) from None

    def close(self) -> None:
        """Ends a sheet that was left half written, which openpyxl would otherwise complain of at exit."""
        if not self._sheet.closed:
            with suppress(Exception):
                self._sheet.close()

    def _append(self, values: list[Any]) -> None:
        try:
            self._sheet.append(values)
        except SerialisationError as error:
            raise _system_error(error) from None

    def _set_widths(self, sheet: RowSource, headings: list[str]) -> None:
        """A number or date that is too wide for its column shows as `####`."""
        kept = sheet.worksheet.widths if isinstance(sheet, WorkbookSheet) else {}
        for at, heading in enumerate(headings):
            longest = max([len(heading), *(len(row.cells[at]) for row in sheet.sample if at < len(row.cells))])
            given = (width for (first, last), width in kept.items() if first <= at + 1 <= last and width > 0)
            width = next(given, min(max(longest + 3, 10), 50))
            self._sheet.column_dimensions[get_column_letter(at + 1)].width = 20 if at >= self._result_at else width

    def _merge(self, sheet: WorkbookSheet) -> None:
        """Left unmerged, the cells would be blank, and a second run would give them their defaults."""
        self._sheet.merged_cells = MultiCellRange(
            CellRange(min_row=top, min_col=left, max_row=bottom, max_col=min(right, self._result_at))
            for top, left, bottom, right in sheet.merged
            if 0 < left <= min(right, self._result_at) and 0 < top <= bottom <= MOST_ROWS
            if top < bottom or left < min(right, self._result_at)
        )

    def _require_columns(self, cells: list[str]) -> None:
        if len(cells) > MOST_COLUMNS:
            raise Fault("cannot-write", f"A sheet holds only {MOST_COLUMNS:,} columns.", None, _OTHER_FORMAT)

    def _values(self, cells: list[str]) -> list[Any]:
        self._count += 1
        if self._count > MOST_ROWS:
            message = f"A sheet holds only {MOST_ROWS:,} rows, and there are more."
            raise Fault("cannot-write", message, None, _OTHER_FORMAT)
        self._require_columns(cells)
        return [self._value(cell, at) if cell else None for at, cell in enumerate(cells)]

    def _value(self, cell: str, at: int) -> Any:
        exact = self._stored_cell(cell) if isinstance(cell, StoredCell) else None
        return self._text(cell, at) if exact is None else exact

    def _text(self, text: str, at: int) -> Any:
        text = _escaped(text)
        if len(text) > _LONGEST_CELL // 2 and len(text.encode("utf-16-le")) > 2 * _LONGEST_CELL:
            where = f"{get_column_letter(at + 1)}{self._count}"
            message = f"Cell {where} would have more than the {_LONGEST_CELL:,} characters that a cell holds."
            raise Fault("cannot-write", message, None, _OTHER_FORMAT)
        if text[0] not in "=+-@#'":
            return text
        cell = WriteOnlyCell(self._sheet, text)
        cell.data_type, cell.quotePrefix = "s", True
        return cell

    def _stored(self, cell: StoredCell) -> Any:
        """None if only text holds it exactly."""
        if cell.is_error and str(cell) in _ERRORS:
            return self._cell(str(cell), "e", "@")
        return self._exact(cell.value, cell.number_format)

    def _answer(self, text: str) -> Any:
        if isinstance(self._result, Quantity):
            return self._exact(Decimal(text)) if PLAIN_FIGURE.fullmatch(text) else None
        if text == "none" or self._result not in (BOOLEAN, DATE, TIME):
            return None
        if self._result is BOOLEAN:
            return self._exact(text == "true")
        return self._exact((date if self._result is DATE else time).fromisoformat(text))

    def _exact(self, value: Any, code: str | None = None) -> Any:
        match value:
            case bool():
                return value
            case float() if math.isfinite(value):
                return value if code in (None, "General") else self._cell(repr(value).removesuffix(".0"), "n", code)
            case Decimal():
                whole, _, places = f"{value:f}".lstrip("-").partition(".")
                if len((whole + places).strip("0")) <= DIGITS >= len(whole) and len(places) <= _MOST_PLACES:
                    return self._cell(f"{value:f}", "n", f"0.{'0' * len(places)}".removesuffix("."))
            case datetime() | time() if value.tzinfo or value.microsecond % 1000:
                return None
            case date() if value.toordinal() < _FIRST_DAY.toordinal():
                return None
            case date() | time():
                return self._cell(value, "d", code if code not in (None, "General") else _FORMATS[type(value)])
        return None

    def _cell(self, value: Any, kind: str, code: str | None) -> Any:
        cell = WriteOnlyCell(self._sheet, value)
        cell.data_type, cell.number_format = kind, code
        return cell


def _system_error(error: SerialisationError) -> OSError:
    """lxml reports a full disk as `IO_ENOSPC`."""
    number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
    return OSError(number, os.strerror(number))


def _escaped(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", str(text))
