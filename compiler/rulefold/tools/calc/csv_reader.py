"""Reads a CSV file as rows of cells, finding its separator and its row of headings."""

from __future__ import annotations

import csv
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, dropwhile, islice

from rulefold.diagnostics import Fault, Place
from rulefold.tools.calc.csv_decoding import LONGEST_LINE, CsvText
from rulefold.tools.calc.heading_row import MOST_TITLE_ROWS, first_headings, heading_rank
from rulefold.tools.calc.sheets import Dialect, HeadingTests, SheetRow

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\w"\r\n])"?[,;\t]*\s*', re.IGNORECASE)
_SAMPLE_CHARACTERS = 64_000


class CsvFile:
    """A `RowSource` that holds the top of the file, and reads the rest as it is asked for."""

    has_schema = False

    def __init__(self, text: CsvText, headings: HeadingTests) -> None:
        self.path, self._rest = text.path, iter(text)
        top = list(_first_lines(self._rest))
        if not any(map(str.strip, top)):
            raise Fault("not-csv", "This file is empty.", Place(self.path), "Its first row should name the columns.")
        declared = _DECLARED.fullmatch(top[0])
        self._top = ["\n", *top[1:]] if declared else top
        self.separator, self.header = self._find_header(declared[1] if declared else _SEPARATORS, headings)
        declaration, newline = top[0].rstrip("\r\n") if declared else None, "\r\n" if top[0].endswith("\r\n") else "\n"
        self.dialect: Dialect | None = Dialect(self.separator, newline, declaration, text.is_plain_utf8)
        rows = list(_rows(self._top, self.separator))
        self.header = first_headings(rows, self.header, headings)
        self.titles = [row for row in rows[bool(declared) :] if row.line < self.header.line]
        self.sample = [row for row in rows if row.line > self.header.line and not row.is_empty]

    def __iter__(self) -> Iterator[SheetRow]:
        """The rows under the headings."""
        return dropwhile(lambda row: row.line <= self.header.line, _rows(chain(self._top, self._rest), self.separator))

    def locate(self, line: int, at: int | None = None) -> str:
        return ""

    def _find_header(self, separators: str, headings: HeadingTests) -> tuple[str, SheetRow]:
        tops = ((mark, islice(_rows(self._top, mark), MOST_TITLE_ROWS + 1)) for mark in separators)
        candidates = ((mark, row) for mark, rows in tops for row in rows)
        separator, header = max(candidates, key=lambda found: heading_rank(found[1], headings))
        if len(header.cells) == 1 and len(separators) > 1:
            # With one column, a spreadsheet leaves a comma unquoted only if that is not its separator.
            below = _rows(self._top[header.line :], ",")
            separator = ";" if any(any(row.cells[1:]) for row in below) else ","
        return separator, header


def _first_lines(lines: Iterator[str]) -> Iterator[str]:
    room = _SAMPLE_CHARACTERS
    while room > 0 and (line := next(lines, None)) is not None:
        room -= len(line)
        yield line


def _rows(source: Iterable[str], separator: str) -> Iterator[SheetRow]:
    lines, number, unclosed_until = _PushbackLines(source), 1, 0
    whole_row, new = _line_reader(separator), tuple.__new__  # `SheetRow(...)` takes as long as splitting the line.
    while True:
        for line in lines.put_back() if (were_waiting := bool(lines.waiting)) else lines.source:
            cells = whole_row(line) if '"' in line else line.rstrip("\r\n").split(separator)
            if cells is None:
                break
            yield new(SheetRow, (number, cells, False))
            number += 1
        else:
            if were_waiting:
                continue
            return
        cells = _quoted_cells(line, lines.continuation() if number >= unclosed_until else iter(()), separator)
        if cells is None:
            # A quote that opens in the lines just searched would fail at the same place, so they are searched once.
            unclosed_until = max(unclosed_until, number + len(lines.taken))
            # A stray quote spoils its own line, and must not swallow those below.
            lines.waiting.extendleft(reversed(lines.taken))
            lines.taken.clear()
        yield SheetRow(number, cells or line.rstrip("\r\n").split(separator), cells is None)
        number += 1 + len(lines.taken)
        lines.taken.clear()


def _line_reader(separator: str) -> Callable[[str], list[str] | None]:
    """A function that splits a line with quotes, or gives None if it is not a whole row."""
    waiting: list[str] = []
    spaced = re.compile(f'{re.escape(separator)} +"').search
    readers = [
        csv.reader(iter(waiting.pop, None), delimiter=separator, strict=True, skipinitialspace=is_spaced)
        for is_spaced in (False, True)
    ]

    def split(line: str) -> list[str] | None:
        waiting.append(line)
        try:
            return next(readers[' "' in line and spaced(line) is not None], None)
        except (csv.Error, IndexError):
            return None

    return split


def _quoted_cells(line: str, more: Iterator[str], separator: str) -> list[str] | None:
    is_spaced = re.search(f'{re.escape(separator)} +"', line) is not None
    try:
        return next(csv.reader(chain([line], more), delimiter=separator, strict=True, skipinitialspace=is_spaced))
    except csv.Error:
        return None


class _PushbackLines(Iterator[str]):
    """Lines that can be put back. `taken` holds those that were read to continue a row."""

    def __init__(self, source: Iterable[str]) -> None:
        self.source = iter(source)
        self.waiting: deque[str] = deque()
        self.taken: list[str] = []

    def __next__(self) -> str:
        self.taken.append(self.waiting.popleft() if self.waiting else next(self.source))
        return self.taken[-1]

    def put_back(self) -> Iterator[str]:
        while self.waiting:
            yield self.waiting.popleft()

    def continuation(self) -> Iterator[str]:
        """The next lines, as far as one row may reach."""
        room = LONGEST_LINE
        while room > 0 and (line := next(self, None)) is not None:
            room -= len(line)
            yield line
