"""Writes a value for a person, or for another program to read."""

# isort: skip_file
from __future__ import annotations
from datetime import time
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any
from .ir_types import (ListOf, Quantity, Record, Type, is_money, without_none)
from .ir_units import Unit, Units


def terminates(value: Fraction) -> bool:
    """Whether the figure can be written out in decimals."""
    return pow(10, value.denominator.bit_length(), value.denominator) == 0


def to_decimal(value: Fraction, least_places: int = 0) -> Decimal:
    """A terminating figure, exactly, whatever the decimal context."""
    # Each factor of 2 needs a place, so the search can start there.
    places = max(least_places, (value.denominator & -value.denominator).bit_length() - 1)
    while 10**places % value.denominator:
        places += 1
    sign, digits, _ = Decimal(value.numerator * 10**places // value.denominator).as_tuple()
    return Decimal((sign, digits, -places))


def figure_digits(value: Fraction, unit: Unit | None, units: Units) -> str:
    """The digits that the generated package gives: an amount has two decimal places or more."""
    return _digits(*value.as_integer_ratio(), 2 if units.is_price(unit) else 0)


@lru_cache(maxsize=1024)
def _digits(numerator: int, denominator: int, least_places: int) -> str:
    value = Fraction(numerator, denominator)
    return f"{to_decimal(value, least_places):f}" if terminates(value) else str(value)


def show_value(value: Any, kind: Type, units: Units, *, bare: bool = False, comma: bool = False) -> str:
    """An interpreter's value as a formula would have it, or with `bare` figures that carry no unit.

    With `comma`, bare figures have a decimal comma, and semicolons separate the items.
    """
    kind, mark, between = without_none(kind), *((",", "; ") if comma else (".", ", "))
    if value is None or isinstance(value, bool):
        return str(value).lower()
    if isinstance(kind, Quantity):
        return (
            figure_digits(value, kind.unit, units).replace(".", mark) if bare else _with_unit(value, kind.unit, units)
        )
    if is_money(kind):
        amount, unit = value[0], Unit.named(value[1])
        digits = figure_digits(amount, unit, units).replace(".", mark)
        return f"{digits} {unit}" if bare else _with_unit(amount, unit, units)
    if isinstance(kind, ListOf):
        items = between.join(_inner(item, kind.item, units, bare, comma) for item in value)
        return items if bare else f"[{items}]"
    if isinstance(kind, Record):
        given = (field for field in kind.fields if field[0] in value)  # A sample may leave a field out.
        return between.join(f"{name}: {_inner(value[name], inner, units, bare, comma)}" for name, inner in given)
    return (
        value.isoformat("minutes")
        if isinstance(value, time) and not (value.second or value.microsecond)
        else str(value)
    )


def _inner(value: Any, kind: Type, units: Units, bare: bool, comma: bool) -> str:
    shown = show_value(value, kind, units, bare=bare, comma=comma)
    if isinstance(value, dict):
        return f"{{{shown}}}"
    return f"[{shown}]" if bare and value is not None and isinstance(without_none(kind), ListOf) else shown


def _with_unit(value: Fraction, unit: Unit | None, units: Units) -> str:
    digits, name = figure_digits(abs(value), unit, units), str(unit or "number")
    first, per, divisors = name.partition(" per ")
    written = f"{units.currencies[first]}{digits}" if first in units.currencies else f"{digits} {first}"
    return f"{'-' * (value < 0)}{written.removesuffix(' number')}{per}{divisors}"
