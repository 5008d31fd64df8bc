"""The type rules of the functions whose first argument is a table: `lookup`, `marginal`, `rows` and `columns`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from rulefold.diagnostics import Fault
from rulefold.ir.definitions import TableShape
from rulefold.ir.operators import Operator
from rulefold.ir.tree import Apply, Each, Keys, Lookup, Node, Portions, Present, SourceRange, Variable
from rulefold.ir.types import (
    BOOLEAN,
    DATE,
    MONEY,
    MONTH,
    NEVER,
    TIME,
    Choice,
    Form,
    ListOf,
    Quantity,
    Type,
    Zipped,
    in_words,
    join,
    with_form,
)
from rulefold.typecheck.conversion import convert, expect


@dataclass(frozen=True)
class TableCall:
    """One call, with the arguments after the table already checked."""

    function: str
    table: str
    shape: TableShape
    arguments: list[Node]
    spans: list[SourceRange]
    span: SourceRange
    apply: Callable[[Operator, list[Node], tuple[str, ...]], Node]
    """Checks an operator, with these operands and signs, as if it were written here."""


@dataclass(frozen=True)
class TableRule:
    second: str | None
    """The argument after the table, if there is one. A column may follow it."""
    check: Callable[[TableCall], Node]

    def accepts(self, count: int) -> bool:
        return count in (2, 3) if self.second else count == 1

    def misused(self, function: str, span: SourceRange) -> Fault:
        needs, hint = "", f"Write `{function}(table)`."
        if self.second:
            needs = " and a row" if self.second == "row" else " and a figure"
            hint = f"Write `{function}(table, {self.second})` or `{function}(table, {self.second}, column)`."
        return Fault("wrong-arguments", f"`{function}` needs a table's name{needs}.", span.place, hint)


def _check_lookup(call: TableCall) -> Node:
    name, shape, (row, *_) = call.table, call.shape, call.arguments
    _require_column(call)
    if shape.band:
        _band_value(name, shape.band, row, call.spans[0])
    elif isinstance(row.type, Quantity) or row.type in (DATE, MONTH, TIME):
        message = f"This is {in_words(row.type)}, but the rows of {name} are names."
        hint = "Give a row's name in double quotes. If the rows are bands, give the table `bands: true`."
        raise Fault("wrong-type", message, call.spans[0].place, hint)
    else:
        expect(row, shape.rows, f"a row of {name}", call.spans[0])
    column = _column(call)
    found = Lookup(shape.value, name, shape.band is not None, row, column, span=call.span)
    rows, columns = _reachable(None if shape.band else row, shape.rows), _reachable(column, shape.columns)
    if shape.blanks and not any(at in rows and under in columns for at, under in shape.blanks):
        return Present(shape.cell, found)
    return found


def _check_marginal(call: TableCall) -> Node:
    """The result is `sum(rate × part for rate, part in …)`, so the rules of `sum` and `×` give its type."""
    name, shape, place, (amount, *_) = call.table, call.shape, call.span.place, call.arguments
    if not (isinstance(shape.band, Quantity) or shape.band is NEVER):
        hint = "Write its rows as bands, such as `up to RM100`. If they are, give the table `bands: true`."
        raise Fault("wrong-type", f"`marginal` needs bands of figures, which {name} does not have.", place, hint)
    if not shape.starts_at_zero:
        hint = "Add a band for the amounts below it, with a rate of 0 if they are free."
        raise Fault("bad-band", f"`marginal` needs the first band of {name} to start at zero.", place, hint)
    _require_column(call)
    _band_value(name, shape.band, amount, call.spans[0])
    if not isinstance(kind := join(amount.type, shape.band), Quantity):
        raise Fault("wrong-type", f"This is {in_words(amount.type)}, but `marginal` splits a figure.", place)
    columns = _reachable(column := _column(call), shape.columns)
    if blanks := sorted(at for at, under in shape.blanks if under in columns):
        message = f"`marginal` needs a rate in every band, but that of {name} for {blanks[0]} is `not applicable`."
        raise Fault("maybe-none", message, place, "Write 0 if nothing is charged, or `unknown`.")
    if shape.cell is NEVER:
        return Lookup(NEVER, name, True, amount, column)
    if not (isinstance(shape.cell, Quantity) or shape.cell is MONEY):
        raise Fault("wrong-type", f"`marginal` needs rates, but the cells of {name} are {shape.cell}.", place)
    kind = replace(kind, form=max(kind.form, Form.DECIMAL))
    rate, part = Variable(shape.value, "rate"), Variable(kind, "part")
    portions = Portions(ListOf(Zipped((rate.type, kind))), name, convert(amount, kind), column)
    charge = call.apply(Operator.MULTIPLY, [Present(shape.cell, rate) if shape.blanks else rate, part], ("*",))
    # The blanks are in other columns, which a type checker of the generated code cannot know.
    has_rate = Apply(BOOLEAN, Operator.IS_NOT_NONE, (rate,)) if shape.blanks else None
    return call.apply(Operator.SUM, [Each(ListOf(charge.type), charge, (rate, part), portions, has_rate)], ())


def _require_column(call: TableCall) -> None:
    name, function, columns = call.table, call.function, call.shape.columns
    if len(call.arguments) == 1 and len(columns.values) > 1:
        hint = f"Write `{function}({name}, {TABLE_FUNCTIONS[function].second}, column)`, where the column is {columns}."
        message = f"{name} has several columns, so `{function}` must name one."
        raise Fault("wrong-arguments", message, call.span.place, hint)


def _column(call: TableCall) -> Node | None:
    if len(call.arguments) == 1:
        return None
    expect(call.arguments[1], call.shape.columns, f"a column of {call.table}", call.spans[1])
    return call.arguments[1]


def _band_value(name: str, band: Type, value: Node, span: SourceRange) -> None:
    takes_any_figure = band is NEVER or (isinstance(band, Quantity) and band.unit is None)
    if (takes_any_figure and isinstance(value.type, Quantity)) or (band is NEVER and value.type in (DATE, MONTH, TIME)):
        return
    if band is NEVER:
        message = f"This is {value.type}, but the band of {name} measures a figure, a date, a month or a time."
        raise Fault("wrong-type", message, span.place)
    # An unrounded value can be compared with the edges as it is.
    expect(value, with_form(band, Form.FRACTION), f"a value in the bands of {name}", span)


def _reachable(argument: Node | None, every: Choice) -> set[str]:
    return set((argument.type if argument and isinstance(argument.type, Choice) else every).values)


TABLE_FUNCTIONS = {
    "lookup": TableRule("row", _check_lookup),
    "marginal": TableRule("x", _check_marginal),
    "rows": TableRule(None, lambda call: Keys(ListOf(call.shape.rows), call.table, "rows")),
    "columns": TableRule(None, lambda call: Keys(ListOf(call.shape.columns), call.table, "columns")),
}
