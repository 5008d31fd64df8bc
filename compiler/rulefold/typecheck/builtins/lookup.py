"""The type rule of `lookup`."""

from __future__ import annotations

from rulefold.diagnostics import Fault
from rulefold.ir.definitions import TableShape
from rulefold.ir.tree import Lookup, Node, Present, SourceRange
from rulefold.ir.types import DATE, MONTH, NEVER, TIME, Choice, Form, Quantity, Type, in_words, with_form
from rulefold.typecheck.conversion import expect


def check_lookup(
    name: str, shape: TableShape, arguments: list[Node], spans: list[SourceRange], span: SourceRange
) -> Node:
    if len(arguments) == 1 and len(shape.columns.values) > 1:
        hint = f"Write `lookup({name}, row, column)`, where the column is {shape.columns}."
        raise Fault("wrong-arguments", f"{name} has several columns, so `lookup` must name one.", span.place, hint)
    row = _band_value(name, shape.band, arguments[0], spans[0]) if shape.band else arguments[0]
    if not shape.band and (isinstance(row.type, Quantity) or row.type in (DATE, MONTH, TIME)):
        hint = "Give a row's name in double quotes. If the rows are bands, give the table `bands: true`."
        raise Fault(
            "wrong-type", f"This is {in_words(row.type)}, but the rows of {name} are names.", spans[0].place, hint
        )
    if not shape.band:
        expect(row, shape.rows, f"a row of {name}", spans[0])
    column = arguments[1] if len(arguments) > 1 else None
    if column:
        expect(column, shape.columns, f"a column of {name}", spans[1])
    found = Lookup(shape.value, name, shape.band is not None, row, column, span=span)
    rows, columns = _reachable(None if shape.band else row, shape.rows), _reachable(column, shape.columns)
    if shape.blanks and not any(at in rows and under in columns for at, under in shape.blanks):
        return Present(shape.cell, found)
    return found


def _band_value(name: str, band: Type, value: Node, span: SourceRange) -> Node:
    takes_any_figure = band is NEVER or (isinstance(band, Quantity) and band.unit is None)
    if (takes_any_figure and isinstance(value.type, Quantity)) or (band is NEVER and value.type in (DATE, MONTH, TIME)):
        return value
    if band is NEVER:
        message = f"This is {value.type}, but the band of {name} measures a figure, a date, a month or a time."
        raise Fault("wrong-type", message, span.place)
    # An unrounded value can be compared with the edges as it is.
    expect(value, with_form(band, Form.FRACTION), f"a value in the bands of {name}", span)
    return value


def _reachable(argument: Node | None, every: Choice) -> set[str]:
    return set((argument.type if argument and isinstance(argument.type, Choice) else every).values)
