"""Reads `KEY=@FILE`: a record from each row. A faulty row stops the run, since all rows feed one result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from rulefold.diagnostics import Fault, Place, Report, listed
from rulefold.evaluate.calls import to_python
from rulefold.evaluate.given import read_given
from rulefold.ir.definitions import PublicInput
from rulefold.ir.types import ListOf, Record, without_none
from rulefold.tools.calc.cells import CellReader, clean_cell
from rulefold.tools.calc.columns import ON, Headings, find_units, matched_columns, similar_heading
from rulefold.tools.calc.file_formats import SheetFile
from rulefold.tools.calc.sheets import RowSource, TypedCell
from rulefold.tools.calc.single import read_argument
from rulefold.typecheck import Program


def read_inputs(
    program: Program, name: str, typed: Mapping[str, str], options: Mapping[str, str | None], report: Report
) -> dict[str, Any]:
    """The inputs on the command line."""
    rows, paths = _record_lists(program, name), record_paths(program, name, typed)
    return {
        key: _read_records(paths[key], rows[key], program, options, report)
        if key in paths
        else read_argument(program, name, key, text)
        for key, text in typed.items()
    }


def record_paths(program: Program, name: str, typed: Mapping[str, str]) -> dict[str, str]:
    """The file that each input names. Only for a list of records does `@` name a file."""
    return {key: typed[key][1:] for key in _record_lists(program, name) if typed.get(key, "").startswith("@")}


def _record_lists(program: Program, name: str) -> dict[str, Record]:
    return {
        each.name: row
        for each in program.signatures[name].inputs
        if isinstance(kind := without_none(each.type), ListOf) and isinstance(row := without_none(kind.item), Record)
    }


def _read_records(
    path: str, record: Record, program: Program, options: Mapping[str, str | None], report: Report
) -> list[dict[str, Any]]:
    """`options` are `decimal`, `dates`, `encoding` and `sheet`. A blank cell leaves its field out."""
    units, kinds, optional = program.project.units, dict(record.fields), dict(record.defaults)
    headings = Headings(
        [PublicInput(key, kinds[key], None, True, key not in optional, None) for key in kinds], {}, units
    )
    with (
        Path(path).open("rb") as stream,
        SheetFile(stream, path, report, encoding=options.get("encoding"), sheet=options.get("sheet")) as file,
    ):
        sheet = file.open(headings)
        columns = _columns(sheet, headings)
        file.check_inputs(columns)
        heading_units = find_units(sheet, headings, columns, report)
        cells = CellReader(units, options.get("decimal") or _decimal_mark(sheet), options.get("dates"))
        typed_cells, records = replace(cells, decimal="point"), []
        for row in (row for row in sheet if not row.is_empty):
            place, fields = Place(sheet.path, row.line), {}
            if row.is_broken or len(row.cells) != len(sheet.header.cells):
                hint = "Give each row a cell for each heading, and put quotes around one that holds the separator."
                raise Fault("bad-row", "The cells of this row do not match the headings.", place, hint)
            for key, at in columns.items():
                try:
                    cell, reader, kind = row.cells[at], cells, kinds[key]
                    if isinstance(cell, TypedCell):
                        reader = cells if cell.holds_text else typed_cells
                        cell = cell.as_input(kind, units)
                    if typed := clean_cell(cell):
                        fields[key] = read_given(reader.read(typed, kind, heading_units.get(key)), kind, units)
                    elif key not in optional:
                        raise Fault("bad-value", "The cell is blank.", None)
                except Fault as fault:
                    found, where = fault.diagnostic, sheet.locate(row.line, at)
                    about = f"{key} ({where})" if where else key
                    raise Fault(found.code, f"{about}: {found.message}", place, found.hint) from None
            records.append(to_python(fields, record))
    return records


def _decimal_mark(sheet: RowSource) -> str | None:
    return "point" if sheet.dialect and sheet.dialect.separator == "," else None


def _columns(sheet: RowSource, headings: Headings) -> dict[str, int]:
    columns = {key: at for key, at in matched_columns(sheet, headings).items() if key != ON}
    unused = [clean_cell(cell) for at, cell in enumerate(sheet.header.cells) if at not in columns.values()]
    place, hint = Place(sheet.path, sheet.header.line), f"Head the columns {listed(headings.inputs)}."
    for key in (key for key in headings.inputs if key not in columns):
        if (similar := similar_heading(key, unused)) is not None:
            raise Fault("doubtful-column", f"No column is headed “{key}”, but one is headed “{similar}”.", place, hint)
        if headings.inputs[key].always_needed or not columns:
            raise Fault("missing-column", f"No column is headed “{key}”.", place, hint)
    for row in (row for row in sheet.titles if not row.is_empty):
        raise Fault(
            "bad-row", "This line is above the headings.", Place(sheet.path, row.line), "Put the headings first."
        )
    return columns
