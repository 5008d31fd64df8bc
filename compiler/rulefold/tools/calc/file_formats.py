"""Chooses the reader of a file by what it holds, and the writer by its ending. Each library loads when it is needed."""

from __future__ import annotations

import io
import os
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from pathlib import PurePath
from typing import IO

from rulefold.backends.whole_file import whole_file
from rulefold.diagnostics import Fault, Place, Report
from rulefold.tools.calc.csv_decoding import CsvText
from rulefold.tools.calc.csv_reader import CsvFile
from rulefold.tools.calc.csv_writer import CsvSink
from rulefold.tools.calc.sheets import HeadingTests, RowSource, Sink
from rulefold.tools.calc.typed_to_csv import TypedToCsvSink

_SIGNATURES = {".xlsx": rb"PK\x03\x04", ".parquet": rb"PAR[1E][^\t\r\n -~]", ".xls": rb"\xd0\xcf\x11\xe0"}


class SheetFile(ExitStack):
    """Opens the table in a stream, and closes whatever that took."""

    def __init__(
        self, stream: IO[bytes], path: str, report: Report, *, encoding: str | None = None, sheet: str | None = None
    ) -> None:
        super().__init__()
        self._stream, self._path, self._report, self._encoding, self._name = stream, path, report, encoding, sheet
        self._format = _format_of(stream, path)
        self._sheet: RowSource | None = None
        if sheet is not None and self._format != ".xlsx":
            raise Fault("unreadable-table", f"{path} is not a workbook, and has no sheets.", None, "Leave out --sheet.")

    def open(self, headings: HeadingTests) -> RowSource:
        if self._format == ".xlsx":
            from rulefold.tools.calc.workbook_reader import WorkbookSheet

            self._sheet = WorkbookSheet(self._seekable(), self._path, self._name, headings, self._report)
        elif self._format == ".parquet":
            from rulefold.tools.calc.parquet_reader import ParquetSheet

            self._sheet = ParquetSheet(self._seekable(), self._path)
        else:
            self._sheet = CsvFile(CsvText(self._stream, self._path, self._encoding, self._report), headings)
        return self._sheet

    def check_inputs(self, columns: Mapping[str, int]) -> None:
        """Refuses a column whose type no input can take."""
        if self._format == ".parquet":
            from rulefold.tools.calc.parquet_reader import ParquetSheet

            assert isinstance(self._sheet, ParquetSheet)
            self._sheet.refuse_floats(columns)

    def _seekable(self) -> IO[bytes]:
        """Both formats keep their table of contents at the end."""
        if self._stream.seekable():
            return self._stream
        copy = self.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        shutil.copyfileobj(self._stream, copy)
        return copy


def _format_of(stream: IO[bytes], path: str) -> str:
    if stream.seekable():
        head = stream.read(8)
        stream.seek(-len(head), io.SEEK_CUR)
    else:
        head = stream.peek(8) if hasattr(stream, "peek") else b""
    found = next((ending for ending, signature in _SIGNATURES.items() if re.match(signature, head)), ".csv")
    if found == ".xls":
        message = "This is an old workbook (.xls), or one with a password. Neither is read."
        hint = "In the spreadsheet, choose Save As and then Excel Workbook (.xlsx), with no password."
        raise Fault("unreadable-table", message, Place(path), hint)
    if found == ".csv" and (ending := _ending(path)) in (".xlsx", ".parquet"):
        message = f"This file is not in the format that {ending} stands for." if head else "This file is empty."
        raise Fault("unreadable-table", message, Place(path), "Get a fresh copy. If it is CSV, rename it to .csv.")
    return found


def _ending(path: str) -> str:
    return PurePath(path).suffix.lower()


def csv_sink(stream: IO[bytes], sheet: RowSource, decimal: str | None) -> Sink:
    return CsvSink(stream) if sheet.dialect else TypedToCsvSink(stream, has_commas=decimal == "comma")


@contextmanager
def file_sink(path: str, sheet: RowSource, decimal: str | None, report: Report) -> Iterator[Sink]:
    """The file appears, or takes the place of an earlier one, only if the block ends well."""
    if os.access(path, os.F_OK) and not os.access(path, os.W_OK):
        raise Fault("cannot-write", f"{path} is read-only.", None, "Choose another name.")
    with whole_file(path) as stream:
        if _ending(path) == ".csv":
            yield csv_sink(stream, sheet, decimal)
        elif _ending(path) == ".xlsx":
            from rulefold.tools.calc.workbook_writer import WorkbookSink

            with closing(WorkbookSink(stream)) as workbook:
                yield workbook
                workbook.finish()
        else:
            from rulefold.tools.calc.parquet_writer import ParquetSink

            with closing(ParquetSink(stream, report)) as parquet:
                yield parquet
                parquet.finish()
