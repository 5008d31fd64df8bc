"""Evaluates a definition for each row of a CSV file. Only the first rows are held in memory."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from rulefold.diagnostics import Fault, Report, did_you_mean, listed
from rulefold.evaluate.calls import read_input
from rulefold.ir.printing import show_value
from rulefold.ir.types import ListOf, without_none
from rulefold.tools.calc.cells import CellReader, clean_cell, holds_figures
from rulefold.tools.calc.columns import (
    ON,
    Headings,
    check_titles,
    find_columns,
    find_units,
    heading_key,
    output_headings,
)
from rulefold.tools.calc.dates import cell_date
from rulefold.tools.calc.figures import readings
from rulefold.tools.calc.record_files import read_inputs
from rulefold.tools.calc.sheets import Row, SheetOpener, Sink, TypedCell
from rulefold.tools.calc.single import answer
from rulefold.typecheck import Program

_THOUSANDS = re.compile(r"\D*[0-9]{1,3},[0-9]{3}(\.[0-9]+)?")


@dataclass(frozen=True)
class BatchOptions:
    """The options of `calc --csv`. `typed` and `on` are used for a missing column or a blank cell."""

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
        """Writes the sheet with its two new columns. Now and then it yields the count of rows done."""
        self.comma = self.options.decimal == "comma" and not sink.is_typed
        sink.begin(self.sheet, output_headings(self.sheet.header.cells), self.signature.result)
        for row in self.sheet:
            if row.is_empty:
                sink.copy(row.cells)
            elif cells := self._output_row(row):
                sink.write([cells])
            else:
                sink.copy(output_headings((row.cells + [""] * self.width)[: self.width]))
            if self.rows % 100 == 0:
                yield self.rows

    def _output_row(self, row: Row) -> list[str] | None:
        cells = row.cells + [""] * (self.width - len(row.cells))
        result = error = ""
        try:
            self._check_shape(row)
            result = self._result(cells)
        except Fault as fault:
            found = fault.diagnostic
            if self._is_headings(row):
                self.other_headings = None if self._repeats_headings(cells) else row.line
                if not self.other_headings:
                    return None
                found = _under_other_headings(row.line).diagnostic
            self.failed += 1
            self.first_failure = self.first_failure or row.line
            error = " ".join(f"{found.message} {found.hint or ''}".split())
        self.rows += 1
        beyond = cells[self.width :]
        return [*cells[: self.width], result, error, *(beyond if any(beyond) else ())]

    def _is_headings(self, row: Row) -> bool:
        """In a file with no column of dates, `on` is only a word, as in a column of `on` and `off`."""
        return self.headings.are_in([cell for cell in row.cells if ON in self.columns or heading_key(cell) != ON])

    def _repeats_headings(self, cells: list[str]) -> bool:
        first = self.sheet.header.cells
        if any(map(str.strip, cells[self.width :])) or self.headings.score(cells) != self.headings.score(first):
            return False
        return all(
            heading_key(cells[at]) == heading_key(first[at]) and key in self.headings.keys_of(cells[at])
            for key, at in self.columns.items()
        )

    def _check_shape(self, row: Row) -> None:
        if self.other_headings:
            raise _under_other_headings(self.other_headings)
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

    def _result(self, cells: list[str]) -> str:
        given = dict(self.defaults)
        for key, at in self.columns.items():
            try:
                if (typed := clean_cell(cells[at])) or key == ON:
                    given[key] = self._read(key, typed, isinstance(cells[at], TypedCell))
            except Fault as fault:
                found = fault.diagnostic
                raise Fault(found.code, f"{key}: {found.message}", None, found.hint) from None
        on = given.pop(ON, self.options.on or self.today)
        value = answer(self.program, self.options.name, given, on)
        return show_value(value, self.signature.result, self.units, bare=True, comma=self.comma)

    def _read(self, key: str, typed: str, is_typed: bool) -> Any:
        if key != ON:
            reader = replace(self.cells, decimal="point") if is_typed else self.cells
            value = reader.read(typed, self.types[key], self.heading_units.get(key))
            return read_input(self.program, self.options.name, key, value, None)
        if not (typed or self.options.on):
            raise Fault("bad-date", "The date is blank.", None, "Fill it in, or add --on DATE for such rows.")
        return cell_date(typed, self.options.dates) if typed else self.options.on


def _under_other_headings(line: int) -> Fault:
    message = f"Line {line} starts another table, with other headings."
    return Fault("bad-row", message, None, "Put that table in a file of its own.")
