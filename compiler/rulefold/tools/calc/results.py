"""Writes results as cells."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeAlias

from rulefold.evaluate.calls import from_python
from rulefold.ir.printing import figure_digits, show_value, terminates
from rulefold.ir.types import TIME, Form, ListOf, Maybe, Quantity, Record, Simple, Type, without_none
from rulefold.ir.units import Units
from rulefold.tools.calc.sheets import ResultCell

Printer: TypeAlias = Callable[[Any], str]


def interpreted_printer(kind: Type, units: Units, *, comma: bool, is_typed: bool) -> Printer:
    """For the interpreter's values."""

    def text(value: Any) -> str:
        return show_value(value, kind, units, bare=True, comma=comma)

    def cell(value: Any) -> str:
        result = ResultCell(text(value))
        result.value = _with_lists(value, kind)
        return result

    return cell if is_typed and _is_nested(kind) else text


def compiled_printer(kind: Type, units: Units, *, comma: bool, is_typed: bool) -> Printer:
    """For the generated package's values. It gives the same cells as `interpreted_printer`."""
    if is_typed and _is_nested(kind):
        cell = interpreted_printer(kind, units, comma=comma, is_typed=True)
        return lambda value: cell(from_python(value))
    return _printer(kind, units, comma, is_inner=False)


def _printer(kind: Type, units: Units, comma: bool, *, is_inner: bool) -> Printer:
    between = "; " if comma else ", "
    match kind:
        case Maybe(inner):
            present = _printer(inner, units, comma, is_inner=is_inner)
            return lambda value: "none" if value is None else present(value)
        case Quantity():
            figure = _figure_printer(kind, units)
            return (lambda value: figure(value).replace(".", ",")) if comma else figure
        case Simple.MONEY if comma:
            return lambda money: f"{str(money.amount).replace('.', ',')} {money.currency}"
        case Simple.BOOLEAN | Simple.NONE:
            return {True: "true", False: "false", None: "none"}.__getitem__
        case ListOf(item):
            each, form = _printer(item, units, comma, is_inner=True), "[{}]" if is_inner else "{}"
            return lambda items: form.format(between.join(map(each, items)))
        case Record(fields):
            form = between.join(f"{name}: {{}}" for name, _ in fields)
            form = "{{" + form + "}}" if is_inner else form
            printers = [(name, _printer(inner, units, comma, is_inner=True)) for name, inner in fields]
            return lambda record: form.format(*[show(getattr(record, name)) for name, show in printers])
    return (lambda value: show_value(value, kind, units)) if kind is TIME else str


def _figure_printer(kind: Quantity, units: Units) -> Printer:
    """The package gives a decimal with just the digits that are to be shown."""
    if kind.form is Form.DECIMAL or (kind.form is Form.INTEGER and not units.is_price(kind.unit)):
        return str

    def exact(value: Fraction) -> str:
        return figure_digits(value, kind.unit, units) if terminates(value) else str(value)

    return exact


def _is_nested(kind: Type) -> bool:
    return isinstance(without_none(kind), ListOf | Record)


def _with_lists(value: Any, kind: Type) -> Any:
    match without_none(kind):
        case ListOf(item) if value is not None:
            return [_with_lists(each, item) for each in value]
        case Record(fields) if value is not None:
            return {name: _with_lists(value[name], inner) for name, inner in fields}
    return value
