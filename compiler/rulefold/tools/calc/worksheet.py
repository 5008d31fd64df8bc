"""Streams the rows of one sheet of a workbook."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import datetime, time
from functools import lru_cache
from typing import NamedTuple
from xml.parsers import expat

from openpyxl.utils import column_index_from_string, range_boundaries

from rulefold.tools.calc.stored_cells import FALSE, TRUE, moment_cell, stored_cell
from rulefold.tools.calc.workbook_archive import SheetEntry, WorkbookArchive, local_name, unescaped
from rulefold.tools.calc.workbook_cells import number_cell, number_format

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384

_MERGED = re.compile(rb"""mergeCell\s+ref\s*=\s*["']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})["']""")
_FILLED = re.compile(rb"""\sr=["']([A-Z]{1,3})[0-9][^<>]*>\s*<(?:\w+:)?[vfi]""")
_UNCALCULATED = stored_cell(
    "#N/A",
    is_error=True,
    refusal=("The cell has a formula, but no saved value.", "Recalculate the workbook in a spreadsheet, and save it."),
)


class WorksheetRow(NamedTuple):
    number: int
    cells: list[str]
    """As far as the last that is not blank."""
    is_hidden: bool


class MergedRange(NamedTuple):
    """Rows and columns count from 1."""

    top: int
    left: int
    bottom: int
    right: int


class Worksheet:
    def __init__(self, archive: WorkbookArchive, entry: SheetEntry) -> None:
        self.archive, self.name, self._part = archive, entry.name, entry.part
        self.widths: dict[tuple[int, int], float] = {}
        """By first and last column. It is known once a row has been read."""
        self._cell = lru_cache(maxsize=1 << 14)(self._read_cell)

    def survey(self) -> tuple[int, list[MergedRange]]:
        """The count of columns in use, and the merged cells, which are listed after the rows.

        This takes a quick pass of its own, which also finds a damaged archive before any row is worked out.
        """
        columns, merged, tail = set[bytes](), set[bytes](), b""
        with self.archive.reporting_damage():
            for block in self.archive.blocks(self._part):
                columns.update(_FILLED.findall(tail + block))
                merged.update(_MERGED.findall(tail + block))
                tail = block[-200:]
            corners = (range_boundaries(each.decode()) for each in merged)
            ranges = sorted(MergedRange(top, left, bottom, right) for left, top, right, bottom in corners)
            return max((column_index_from_string(each.decode()) for each in columns), default=0), ranges

    def rows(self) -> Iterator[WorksheetRow]:
        """The rows that hold anything, whatever size the sheet declares."""
        parser, done, cells, pieces = expat.ParserCreate(), list[WorksheetRow](), list[str](), list[str]()
        number = column = 0
        cell: dict[str, str] = {}
        is_hidden = has_formula = has_value = is_phonetic = in_rows = False
        read_cell, collect = self._cell, pieces.append

        def start(tag: str, has: dict[str, str]) -> None:
            nonlocal number, column, cell, cells, is_hidden, has_formula, has_value, is_phonetic, in_rows
            name = local_name(tag)
            if not in_rows:
                in_rows = name == "sheetData"
                if name == "col" and "width" in has and len(self.widths) < MOST_COLUMNS:
                    self.widths[int(has["min"]), int(has["max"])] = float(has["width"])
            elif name == "c":
                cell, has_formula, has_value = has, False, False
                column = column_index_from_string(has["r"].rstrip("0123456789")) if "r" in has else column + 1
            elif name == "v" or (name == "t" and not is_phonetic):
                has_value, parser.CharacterDataHandler = True, collect
            elif name == "row":
                before, number = number, int(has.get("r", number + 1))
                if not before < number <= MOST_ROWS:
                    raise self.archive.damaged()
                cells, column, is_hidden = [], 0, has.get("hidden") in ("1", "true")
            elif name == "f":
                has_formula = True
            elif name == "rPh":
                is_phonetic = True

        def end(tag: str) -> None:
            nonlocal is_phonetic, in_rows
            name = local_name(tag)
            if name in ("v", "t"):
                parser.CharacterDataHandler = None
            elif name == "c" and in_rows:
                kind = cell.get("t", "n")
                stored = "".join(pieces)
                pieces.clear()
                if has_formula and stored == "0" and self.archive.is_uncalculated:
                    found: str = _UNCALCULATED  # XlsxWriter, for one, saves 0 for every formula.
                elif stored:
                    is_text = kind in ("inlineStr", "str")
                    found = unescaped(stored) if is_text else read_cell(stored, kind, cell.get("s", "0"))
                elif has_formula and not (has_value and kind == "str"):
                    found = _UNCALCULATED
                else:
                    return
                if column != len(cells) + 1:
                    if not len(cells) < column <= MOST_COLUMNS:
                        raise self.archive.damaged()
                    cells.extend([""] * (column - len(cells) - 1))
                cells.append(found)
            elif name == "row" and in_rows and cells:
                done.append(WorksheetRow(number, cells, is_hidden))
            elif name == "rPh":
                is_phonetic = False
            elif name == "sheetData":
                in_rows = False

        parser.StartElementHandler, parser.EndElementHandler = start, end
        with self.archive.reporting_damage():
            for _ in self.archive.parse(self._part, parser):
                yield from done
                done.clear()

    def _read_cell(self, stored: str, kind: str, style: str) -> str:
        if kind == "s":
            return self.archive.strings[int(stored)]
        if kind == "b":
            return TRUE if stored.strip() in ("1", "true") else FALSE
        if kind == "e":
            return stored_cell(
                stored, is_error=True, refusal=(f"`{stored}` is a spreadsheet's error, not a value.", None)
            )
        formats = self.archive.formats
        form = number_format(formats[int(style)] if int(style) < len(formats) else 0)
        if kind == "d":
            is_time = ":" in stored[:4]
            moment = (time if is_time else datetime).fromisoformat(stored.removesuffix("Z"))
            is_clock = isinstance(moment, datetime) and form.kind == "time" and moment.year < 1905
            return moment_cell(moment.time() if isinstance(moment, datetime) and is_clock else moment, form.code)
        return number_cell(stored, form, self.archive.is_1904)
