"""Converts a value to a wider type, or reports why it does not fit."""

# isort: skip_file
from __future__ import annotations
from typing import Any
from .ir_types import (ListOf, Quantity, Record, Type, is_money, without_none)


def convert_value(value: Any, kind: Type, wanted: Type) -> Any:
    """The same, for the interpreter's values. Only an amount that becomes `money` changes."""
    match without_none(kind), without_none(wanted):
        case _ if value is None:
            return None
        case Quantity() as amount, target if is_money(target):
            return value, amount.currency
        case ListOf(item), ListOf(target):
            return tuple(convert_value(each, item, target) for each in value)
        case Record(own), Record(fields):
            return {name: convert_value(value[name], dict(own)[name], target) for name, target in fields}
    return value
