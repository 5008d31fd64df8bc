"""Evaluates a definition for each row of a sheet. Only the first rows and the current block are held in memory."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from itertools import islice
from operator import attrgetter
from typing import Any

from rulefold.diagnostics import Fault, Report, did_you_mean, listed
from rulefold.ir.types import ListOf, without_none
from rulefold.runtime.inputs import OMITTED
from rulefold.tools.calc.answers import Answers
from rulefold.tools.calc.cells import CellReader, clean_cell, holds_figures
from rulefold.tools.calc.column_values import DateColumn, InputColumn, reason_for
from rulefold.tools.calc.columns import (
    ON,
    Headings,
    check_titles,
    find_columns,
    find_units,
    heading_key,
    output_headings,
    starts_as_figure,
)
from rulefold.tools.calc.figures import readings
from rulefold.tools.calc.record_files import read_inputs
from rulefold.tools.calc.sheets import SheetOpener, SheetRow, Sink, TypedCell
from rulefold.typecheck import Program

_LONGEST_BLOCK = 200
_IS_BROKEN = attrgetter("is_broken")
_MISSHAPEN = object()
_THOUSANDS = re.compile(r"\D*[0-9]{1,3},[0-9]{3}(\.[0-9]+)?")


@dataclass(frozen=True)
class BatchOptions:
    """The options of `calc --input`. `typed` and `on` are used for a missing column or a blank cell."""

    name: str
    typed: Mapping[str, str]
    on: date | None
    columns: Mapping[str, str]
    decimal: str | None = None
    dates: str | None = None
    encoding: str | None = None


class Batch:
    """A fault in the file as a whole is raised at once. Warnings go to `report`."""

    def __init__(self, program: Program, options: BatchOptions, open_sheet: SheetOpener, report: Report) -> None:
        self.program, self.options, self.report = program, options, report
        self.signature, self.units = program.signatures[options.name], program.project.units
        self.types = {public.name: public.type for public in self.signature.inputs}
        reading = {"decimal": options.decimal, "dates": options.dates, "encoding": options.encoding}
        self.defaults, self.today = read_inputs(program, options.name, options.typed, reading, report), date.today()
        self.headings = headings = self._headings()
        self.sheet = open_sheet(headings)
        self.has_commas = bool(self.sheet.dialect and self.sheet.dialect.separator == ",")
        self.columns = find_columns(self.sheet, headings, [*self.defaults, *([ON] if options.on else [])], report)
        check_titles(self.sheet, self.columns, report)
        self.heading_units = find_units(self.sheet, headings, self.columns, report)
        types = ((at, self.types[key]) for key, at in self.columns.items() if key != ON)
        self.figures = [at for at, kind in types if holds_figures(kind) and not isinstance(without_none(kind), ListOf)]
        self.cells = CellReader(self.units, options.decimal or self._infer_decimal_mark(), options.dates)
        self.width = len(self.sheet.header.cells)
        self.named_width = max((at for at, cell in enumerate(self.sheet.header.cells, 1) if cell.strip()), default=0)
        self.rows = self.failed = 0
        self.first_failure: int | None = None
        self.other_headings: int | None = None
        """The line of a second row of headings that does not match the first, if the current row is under one."""

    def _headings(self) -> Headings:
        for key in self.options.columns:
            if key not in (known := [*self.types, ON]):
                hint = did_you_mean(key, known) or f"A column can hold {listed(known, 'or')}."
                raise Fault("unknown-input", f"{self.options.name} has no input called `{key}`.", None, hint)
        return Headings(self.signature.inputs, self.options.columns, self.units)

    def _infer_decimal_mark(self) -> str | None:
        """Infers a decimal point from a comma separator, or from figures with no comma. Never infers a comma."""
        cells = [
            clean_cell(cell)
            for row in self.sheet.sample
            for at, cell in enumerate(row.cells)
            if at in self.figures and not isinstance(cell, TypedCell)
        ]
        shown = {mark for marks in map(readings, cells) if len(marks) == 1 for mark in marks}
        if "comma" in shown:
            message = f"{self.sheet.path} has decimal commas, but the results have decimal points."
            self.report.warning("decimal-mark", message, None, "Add --decimal comma to have commas in both.")
            return None
        is_shown = "point" in shown and not any("," in cell for cell in cells)
        return "point" if is_shown or self.has_commas else None

    def run(self, sink: Sink) -> Iterator[int]:
        """Writes the sheet with its two new columns. After each block it yields the count of rows done."""
        sink.begin(self.sheet, output_headings(self.sheet.header.cells), self.signature.result)
        fixed = {key: self.defaults.get(key, OMITTED) for key in self.types} | {ON: self.options.on or self.today}
        columns = {key: (at, self._column(key, fixed[key])) for key, at in self.columns.items()}
        comma = self.options.decimal == "comma" and not sink.is_typed
        answers = Answers(self.program, self.options.name, self.sheet, columns, fixed)
        with answers.prepared(comma=comma, is_typed=sink.is_typed):
            for block in self._blocks():
                self._write_block(block, answers, sink)
                yield self.rows

    def _column(self, key: str, blank: Any) -> InputColumn | DateColumn:
        if key == ON:
            return DateColumn(self.cells, self.options.on)
        return InputColumn(self.types[key], self.cells, self.heading_units.get(key), blank)

    def _blocks(self) -> Iterator[list[SheetRow]]:
        """A block is no longer than the sample, so that long rows come a few at a time."""
        rows, length = iter(self.sheet), min(len(self.sheet.sample) + 1, _LONGEST_BLOCK)
        while True:
            block: list[SheetRow] = []
            try:
                block.extend(islice(rows, length))
            except Fault:
                if block:  # The rows above a line that cannot be read still get their results.
                    yield block
                raise
            if not block:
                return
            yield block

    def _write_block(self, block: list[SheetRow], answers: Answers, sink: Sink) -> None:
        width, done = self.width, list[list[str]]()
        table = [cells if len(cells) >= width else cells + [""] * (width - len(cells)) for _, cells, _ in block]
        call, show, failures = answers.call, answers.show, answers.failures
        values, unusual = answers.read(block, table)
        self._mark_misshapen(block, table, unusual)
        is_one_table = not self.other_headings
        for row, cells, given, mark in zip(block, table, values, unusual, strict=True):
            if mark is None and is_one_table:
                try:
                    done.append([*cells, show(call(*given)), ""])
                    continue
                except failures as error:
                    result, reason = answers.after(error, given)
            elif row.is_empty:
                self._flush(done, sink)
                sink.copy(row.cells)
                continue
            else:
                result, reason = self._answer_unusual(row, given, mark, answers)
            if reason and self._is_headings(row):
                self.other_headings = None if self._repeats_headings(cells) else row.line
                if is_one_table := not self.other_headings:
                    self._flush(done, sink)
                    sink.copy(output_headings(cells[:width]))
                    continue
                reason = reason_for(_under_other_headings(row.line))
            if reason:
                self.failed += 1
                self.first_failure = self.first_failure or row.line
            beyond = cells[width:]
            done.append([*cells[:width], result, reason, *(beyond if any(beyond) else ())])
        self._flush(done, sink)

    def _mark_misshapen(self, block: list[SheetRow], table: list[list[str]], marks: list[Any]) -> None:
        """Marks each row that is empty or that `_check_shape` may refuse."""
        width, named = self.width, self.named_width
        is_regular = named == width and max(map(len, table)) == width and not any(map(_IS_BROKEN, block))
        if is_regular and all(map(str.strip, map("".join, table))):
            return
        for at, (row, cells) in enumerate(zip(block, table, strict=True)):
            if marks[at] is None and (row.is_broken or len(cells) > width or any(cells[named:]) or row.is_empty):
                marks[at] = _MISSHAPEN

    def _answer_unusual(self, row: SheetRow, given: tuple[Any, ...], mark: Any, answers: Answers) -> tuple[str, str]:
        try:
            self._check_shape(row)
        except Fault as fault:
            return "", reason_for(fault)
        return answers.answer(given, mark)

    def _flush(self, done: list[list[str]], sink: Sink) -> None:
        if done:
            self.rows += len(done)
            sink.write(done[:])
            done.clear()

    def _is_headings(self, row: SheetRow) -> bool:
        """In a file with no column of dates, `on` is only a word, as in a column of `on` and `off`."""
        if self.sheet.has_schema or any(map(starts_as_figure, row.cells)):
            return False
        return self.headings.are_in([cell for cell in row.cells if ON in self.columns or heading_key(cell) != ON])

    def _repeats_headings(self, cells: list[str]) -> bool:
        first = self.sheet.header.cells
        if any(map(str.strip, cells[self.width :])) or self.headings.score(cells) != self.headings.score(first):
            return False
        return all(
            heading_key(cells[at]) == heading_key(first[at]) and key in self.headings.keys_of(cells[at])
            for key, at in self.columns.items()
        )

    def _check_shape(self, row: SheetRow) -> None:
        if self.other_headings:
            raise _under_other_headings(self.other_headings)
        if len(row.cells) == self.named_width and not row.is_broken:
            return
        cells, hint = row.cells, "Put quotes around a cell that holds the separator."
        if row.is_broken:
            raise Fault("bad-row", "The quotes in this row do not pair.", None, "Double a quote that is inside a cell.")
        if any(map(str.strip, cells[self.width :])):
            raise Fault("bad-row", f"This row has {len(cells)} cells, but the headings have {self.width}.", None, hint)
        # Blank cells at the end can hide that an unquoted 1,234 has pushed the others along.
        if self.has_commas and (len(cells) > self.width or any(cells[self.named_width :])):
            for at in self.figures:
                if _THOUSANDS.fullmatch(joined := ",".join(cells[at : at + 2])):
                    raise Fault("bad-row", f"This row is too long, and `{joined}` may be one figure.", None, hint)


def _under_other_headings(line: int) -> Fault:
    message = f"Line {line} starts another table, with other headings."
    return Fault("bad-row", message, None, "Put that table in a file of its own.")
