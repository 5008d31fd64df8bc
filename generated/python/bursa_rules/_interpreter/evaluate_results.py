"""An interpreter's value, as a generated function would return it."""

# isort: skip_file
from __future__ import annotations
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any, cast
from .ir_types import (MONEY, UNROUNDED_MONEY, Form, ListOf, Quantity, Record, Type, Zipped, without_none)
from .ir_units import Units
from .._runtime.figures import Money, exact_decimal, exactly, plain, plain_amount
from .._runtime.money import UnroundedMoney


def python_result(value: Any, kind: Type, units: Units) -> Any:
    match without_none(kind):
        case _ if value is None:
            return None
        case Quantity(Form.INTEGER):
            return int(value)
        case Quantity(Form.FRACTION):
            return Fraction(value)
        case Quantity(_, unit):
            return _decimal(value, is_amount=units.is_price(unit))
        case ListOf(item):
            return [python_result(inner, item, units) for inner in value]
        case Zipped(items):
            return tuple(python_result(inner, item, units) for inner, item in zip(value, items, strict=True))
        case Record(fields) as record:
            return _record(record, *(python_result(value[name], inner, units) for name, inner in fields))
        case simple if simple is MONEY:
            return Money(_decimal(value[0], is_amount=True), value[1])
        case simple if simple is UNROUNDED_MONEY:
            return UnroundedMoney(Fraction(value[0]), value[1])
    return value


def record_stem(record: Record) -> str:
    """What a record's class is called in print. Classes that would share the name are numbered in generated code."""
    return "".join(word.capitalize() for field, _ in record.fields for word in field.split("_"))[:60] + "Record"


def _record(record: Record, *values: Any) -> Any:
    return _record_class(record)(*values)


@cache
def _record_class(record: Record) -> Any:
    made = cast(Any, namedtuple(record_stem(record), [name for name, _ in record.fields]))
    made.__reduce__ = lambda self: (_record, (record, *self))  # Pickle cannot find the class by its name.
    return made


def _decimal(value: Fraction | int, *, is_amount: bool) -> Decimal:
    figure = exact_decimal(Fraction(value))
    assert figure is not None, "the checker gives a decimal type only to figures that end"
    return exactly().run(plain_amount if is_amount else plain, figure)
