"""Exact arithmetic, rounding, and the form in which figures are handed back."""

import contextvars
import decimal
import re
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple, TypeAlias, TypeVar

from .errors import InvalidInput

Exact: TypeAlias = int | Decimal | Fraction
Step = TypeVar("Step", int, Decimal, Fraction)

_ZERO, _CENTS = Decimal(0), Decimal("0.00")
_HALF = Fraction(1, 2)

if not decimal.HAVE_CONTEXTVAR:
    raise ImportError("exact arithmetic needs a Python whose decimal module keeps its context in a context variable")

_UNROUNDED = decimal.Context(
    prec=decimal.MAX_PREC,
    rounding=decimal.ROUND_HALF_EVEN,
    Emin=decimal.MIN_EMIN,
    Emax=decimal.MAX_EMAX,
    capitals=1,
    clamp=0,
    traps=[decimal.Inexact, decimal.InvalidOperation, decimal.DivisionByZero],
)
_SCOPE = contextvars.Context()
_SCOPE.run(decimal.setcontext, _UNROUNDED)

exactly = _SCOPE.copy
"""`exactly().run(formula, ...)` runs with decimals that never round, and leaves the caller's context alone."""


class Money(NamedTuple):
    """An amount whose currency depends on the question."""

    amount: Decimal
    currency: str

    def __str__(self) -> str:
        return f"{self.amount} {self.currency}"


class _Tiny(Decimal):
    """A figure below a millionth, which `Decimal` would print with an exponent."""

    def __str__(self) -> str:
        return self.__format__("")

    def __repr__(self) -> str:
        return f"Decimal('{self}')"

    def __format__(self, specification: str, context: decimal.Context | None = None, /) -> str:
        only_pads = not re.search(r"(\.[0-9]+|[eEfFgGn%])$", specification)
        return super().__format__(specification + "f" * only_pads)


def plain(value: Decimal) -> Decimal:
    """The same figure with no exponent and no trailing zeros."""
    value = value.normalize() + _ZERO
    return value if value.adjusted() >= -6 else _Tiny(value)


def plain_amount(value: Decimal) -> Decimal:
    """The same amount with two decimal places, or as many more as it needs."""
    value = value.normalize() + _CENTS
    return value if value.adjusted() >= -6 else _Tiny(value)


def round_down(value: Exact, step: Step) -> Step:
    """The multiple of `step` at or below `value`."""
    if type(value) is Decimal and isinstance(step, Decimal) and value >= _ZERO < step:
        return value // step * step
    return floor(_steps(value, step)) * step


def round_up(value: Exact, step: Step) -> Step:
    """The multiple of `step` at or above `value`."""
    if type(value) is Decimal and isinstance(step, Decimal) and value >= _ZERO < step:
        return value // step * step + step if value % step else value
    return ceil(_steps(value, step)) * step


def round_nearest(value: Exact, step: Step) -> Step:
    """The multiple of `step` nearest to `value`. A tie goes to the higher."""
    if type(value) is Decimal and isinstance(step, Decimal) and value >= _ZERO < step:
        return (value + value + step) // (step + step) * step
    return floor(_steps(value, step) + _HALF) * step


def _steps(value: Exact, step: Exact) -> Fraction:
    if step <= 0:
        raise InvalidInput("a rounding step must be above zero")
    return Fraction(value) / Fraction(step)
