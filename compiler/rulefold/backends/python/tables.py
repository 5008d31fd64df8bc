"""Python for a named table."""

from __future__ import annotations

from typing import Any

from rulefold.backends.python.layout import INDENT, quoted, statement
from rulefold.backends.python.values import Values
from rulefold.ir.definitions import CheckedTable
from rulefold.ir.types import Form, Quantity, Type, with_form
from rulefold.runtime.tables import UNKNOWN, Band, BandTable, LookupTable


def can_be_bisected(table: CheckedTable) -> bool:
    """Whether every value has a band, every band begins at its lower end, and every cell is known."""
    bands = list(table.rows)
    covers_all = table.shape.band is not None and bands[0].low is None and bands[-1].high is None
    return covers_all and all(band.includes_low and UNKNOWN not in cells for band, cells in table.rows.items())


def table_type(table: CheckedTable, values: Values) -> str:
    return f"{values.space.use(BandTable if table.shape.band else LookupTable)}[{values.annotation(table.shape.value)}]"


def table_lines(identifier: str, table: CheckedTable, values: Values) -> list[str]:
    def cell(value: Any) -> str:
        return (
            values.space.runtime("tables", "UNKNOWN") if value is UNKNOWN else values.literal(value, table.shape.cell)
        )

    band = table.shape.band
    # A column's name is quoted, so that no tool takes it for an instruction such as `noqa`.
    columns, indent, rows = list(map(quoted, table.shape.columns.values)), INDENT * 2, []
    for row, cells in table.rows.items():
        key = _band(row, band, values) if band else quoted(row)
        if len(cells) == 1:
            rows += statement(f"{key}: [{cell(cells[0])}],", indent)
        else:
            labelled = (f"{indent}{INDENT}{cell(each)},  # {name}" for each, name in zip(cells, columns, strict=True))
            *opening, last = statement(f"{key}: []", indent)  # Only balanced brackets can be laid out.
            rows += [*opening, last.removesuffix("]"), *labelled, f"{indent}],"]
    return [
        f"{identifier} = {table_type(table, values)}(",
        f"{INDENT}{quoted(table.address)},",
        *statement(f"[{', '.join(columns)}],", INDENT),
        f"{INDENT}{{",
        *rows,
        f"{INDENT}}},",
        ")",
    ]


def _band(band: Band, kind: Type, values: Values) -> str:
    if isinstance(kind, Quantity):
        kind = with_form(kind, max(kind.form, Form.DECIMAL))
    ends = [
        f"{end}={values.literal(at, kind)}" for end, at in (("low", band.low), ("high", band.high)) if at is not None
    ]
    flags = ["includes_low=False"] * (not band.includes_low) + ["includes_high=True"] * band.includes_high
    return f"{values.space.use(Band)}({', '.join([quoted(band.name), *ends, *flags])})"
