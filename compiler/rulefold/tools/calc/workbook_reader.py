"""Reads a workbook as a table, finding its sheet and its row of headings."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO

from openpyxl.utils import get_column_letter

from rulefold.diagnostics import Fault, Place, Report, did_you_mean, listed
from rulefold.tools.calc.heading_row import MOST_TITLE_ROWS, first_headings, heading_rank
from rulefold.tools.calc.sheets import Dialect, HeadingTests, SheetRow
from rulefold.tools.calc.stored_cells import stored_cell
from rulefold.tools.calc.workbook_archive import SheetEntry, WorkbookArchive
from rulefold.tools.calc.worksheet import MergedRange, Worksheet

_SAMPLE_ROWS = 500


class WorkbookSheet:
    """A `RowSource`. Its rows keep their numbers, so the empty ones between them are given too."""

    dialect: Dialect | None = None
    has_schema = False

    def __init__(self, stream: IO[bytes], path: str, name: str | None, headings: HeadingTests, report: Report) -> None:
        archive, self._report = WorkbookArchive(stream, path), report
        entry = _named_sheet(archive, name) if name is not None else _best_sheet(archive, headings, report)
        self.worksheet, self.path = Worksheet(archive, entry), f"{path}[{entry.name}]"
        width, self.merged = self.worksheet.survey()
        top = _top_rows(self.worksheet, MOST_TITLE_ROWS + _SAMPLE_ROWS)
        if not top:
            hint = "Its first row should name the columns."
            raise Fault("unreadable-table", f"The sheet “{entry.name}” is empty.", Place(path), hint)
        self._width = max(width, *(len(row.cells) for row in top))
        top = [SheetRow(row.line, self._padded(row.cells)) for row in top]
        best = max(top[: MOST_TITLE_ROWS + 1], key=lambda row: heading_rank(row, headings))
        self.header = header = first_headings(top, best, headings)
        above = {row.line: row for row in top if row.line < header.line}
        self.titles = [above.get(line) or SheetRow(line, []) for line in range(1, header.line)]
        self.sample = [row for row in top if row.line > header.line]
        self.is_ascii = all(map(str.isascii, archive.strings)) and all("".join(row.cells).isascii() for row in top)

    def __iter__(self) -> Iterator[SheetRow]:
        last, waiting, merged = self.header.line, deque(self.merged), list[MergedRange]()
        hidden, first_hidden = 0, 0
        for line, cells, is_hidden in self.worksheet.rows():
            if line <= last:
                continue
            for empty in range(last + 1, line):
                yield SheetRow(empty, [""] * self._width)
            while waiting and waiting[0].top <= line:
                merged.append(waiting.popleft())
            last, cells = line, self._padded(cells)
            if merged := [each for each in merged if each.bottom >= line]:
                _refuse_merged(cells, line, merged)
            if is_hidden:
                hidden, first_hidden = hidden + 1, first_hidden or line
            yield SheetRow(line, cells)
        if hidden:
            message = f"Hidden rows of {self.path} were read too: {hidden:,}, the first at row {first_hidden}."
            self._report.warning("hidden-rows", message, None, "To leave them out, copy the others to a new sheet.")

    def locate(self, line: int, at: int | None = None) -> str:
        name = self.worksheet.name
        return f"row {line} of {name}" if at is None else f"{name}!{get_column_letter(at + 1)}{line}"

    def _padded(self, cells: list[str]) -> list[str]:
        return cells + [""] * (self._width - len(cells))


def _refuse_merged(cells: list[str], line: int, merged: Iterable[MergedRange]) -> None:
    """A date merged down three rows is true of each, but a quantity may be their total. So neither is guessed."""
    for top, left, _, right in merged:
        refusal = f"The cell is merged with {get_column_letter(left)}{top}.", "Unmerge the cells, and fill in each."
        for at in range(left - (line > top), min(right, len(cells))):
            cells[at] = stored_cell("", refusal=refusal)


def _top_rows(worksheet: Worksheet, count: int) -> list[SheetRow]:
    rows = (SheetRow(row.number, row.cells) for row in worksheet.rows())
    return list(islice((row for row in rows if not row.is_empty), count))


def _named_sheet(archive: WorkbookArchive, name: str) -> SheetEntry:
    for entry in archive.sheets:
        if entry.name.strip().casefold() == name.strip().casefold():
            return entry
    names = [entry.name for entry in archive.sheets]
    hint = did_you_mean(name, names) or f"It has {_quoted(archive.sheets)}."
    raise Fault("unreadable-table", f"{archive.path} has no sheet called “{name}”.", None, hint)


def _best_sheet(archive: WorkbookArchive, headings: HeadingTests, report: Report) -> SheetEntry:
    """The first of the visible sheets that have the most of the expected headings."""
    if len(archive.sheets) == 1:
        return archive.sheets[0]
    visible = [entry for entry in archive.sheets if not entry.is_hidden] or archive.sheets
    scores = {
        entry: max((headings.score(row.cells) for row in top), default=-1)
        for entry in visible
        for top in [_top_rows(Worksheet(archive, entry), MOST_TITLE_ROWS + 1)]
    }
    best = max(scores, key=scores.__getitem__)
    if others := [entry for entry in archive.sheets if entry != best and scores.get(entry) != -1]:
        message = f"The sheet “{best.name}” of {archive.path} was read, and not {_quoted(others, 'or')}."
        report.warning("sheet-chosen", message, None, "Name the sheet with --sheet.")
    return best


def _quoted(entries: Iterable[SheetEntry], word: str = "and") -> str:
    return listed([f"“{entry.name}”{' (hidden)' * entry.is_hidden}" for entry in entries], word)
