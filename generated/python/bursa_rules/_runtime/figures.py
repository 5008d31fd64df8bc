"""Exact arithmetic, rounding, and the form in which figures are handed back."""

import contextvars
import decimal
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple, TypeAlias, TypeVar, overload

from .errors import InvalidInput

Exact: TypeAlias = int | Decimal | Fraction
Step = TypeVar("Step", int, Decimal, Fraction)

_ZERO, _CENTS = Decimal(0), Decimal("0.00")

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
_without_zeros = _UNROUNDED.normalize  # Faster than `Decimal.normalize`.
_SCOPE = contextvars.Context()
_SCOPE.run(decimal.setcontext, _UNROUNDED)

exactly = _SCOPE.copy
"""`exactly().run(formula, ...)` runs with decimals that never round, and leaves the caller's context alone."""


class Money(NamedTuple):
    """An amount whose currency depends on the question.

    Arithmetic on it is exact. To add, subtract, divide or order amounts of two currencies is a `TypeError`.
    """

    amount: Decimal
    currency: str

    def __str__(self) -> str:
        return f"{self.amount} {self.currency}"

    def __add__(self, other: tuple[object, ...]) -> "Money":
        return _money(_fraction(self.amount) + _amount_in(self.currency, other), self.currency)

    def __radd__(self, other: "int | Money") -> "Money":
        if type(other) is int and other == 0:  # Where `sum` starts.
            return self
        # `(label,) + fee` builds a row, and is left to the tuple.
        return self + other if _is_money(other) else NotImplemented  # type: ignore[operator]

    def __sub__(self, other: "Money") -> "Money":
        return _money(_fraction(self.amount) - _amount_in(self.currency, other), self.currency)

    def __mul__(self, factor: Exact) -> "Money":  # type: ignore[override]
        return _money(_fraction(self.amount) * _fraction(factor), self.currency)

    def __rmul__(self, factor: Exact) -> "Money":  # type: ignore[override]
        return self * factor

    @overload
    def __truediv__(self, divisor: "Money") -> Fraction: ...

    @overload
    def __truediv__(self, divisor: Exact) -> "Money": ...

    def __truediv__(self, divisor: "Money | Exact") -> "Money | Fraction":
        if isinstance(divisor, tuple):
            return _fraction(self.amount) / _amount_in(self.currency, divisor)
        return self * (1 / _fraction(divisor))

    def __neg__(self) -> "Money":
        return self * -1

    def __abs__(self) -> "Money":
        return _money(abs(_fraction(self.amount)), self.currency)

    def __lt__(self, other: tuple[object, ...]) -> bool:
        return _fraction(self.amount) < _amount_in(self.currency, other)

    def __le__(self, other: tuple[object, ...]) -> bool:
        return _fraction(self.amount) <= _amount_in(self.currency, other)

    def __gt__(self, other: tuple[object, ...]) -> bool:
        return _fraction(self.amount) > _amount_in(self.currency, other)

    def __ge__(self, other: tuple[object, ...]) -> bool:
        return _fraction(self.amount) >= _amount_in(self.currency, other)


# Otherwise `numpy.int64(3) * fee` would multiply each field, and give "MYRMYRMYR".
setattr(Money, "__array_ufunc__", None)  # noqa: B010


def _is_money(value: Any) -> bool:
    """A plain pair counts, as does the `Money` of another package."""
    is_pair = isinstance(value, tuple) and len(value) == 2
    return is_pair and isinstance(value[0], Decimal | Rational) and isinstance(value[1], str)


def _amount_in(currency: str, other: Any) -> Fraction:
    if not _is_money(other):
        raise TypeError(f"an amount in {currency} needs Money(amount, currency) beside it, with an int or a Decimal")
    if other[1] != currency:
        raise TypeError(f"an amount in {currency} cannot be combined or compared with one in {other[1]}")
    return _fraction(other[0])


def _fraction(figure: object) -> Fraction:
    if isinstance(figure, Decimal):
        return Fraction(figure)
    if isinstance(figure, Rational) and not isinstance(figure, bool):
        return Fraction(int(figure.numerator), int(figure.denominator))
    advice = "; for a float x, use Decimal(str(x))" * isinstance(figure, float)
    raise TypeError(f"Money works with an int, a Decimal or a Fraction, not a {type(figure).__name__}{advice}")


def _money(amount: Fraction, currency: str) -> Money:
    if (figure := exact_decimal(amount)) is None:
        raise InvalidInput(f"{amount} {currency} never ends as a decimal; work on the amount, and round it")
    return Money(exactly().run(plain_amount, figure), currency)


def exact_decimal(value: Fraction) -> Decimal | None:
    """The same figure as a `Decimal`, or None if its decimals never end."""
    places = value.denominator.bit_length()
    digits, remainder = divmod(value.numerator * 10**places, value.denominator)
    return None if remainder else _without_zeros(Decimal(digits).scaleb(-places, _UNROUNDED))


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
    value = _without_zeros(value) + _ZERO
    return value if value.adjusted() >= -6 else _Tiny(value)


def plain_amount(value: Decimal) -> Decimal:
    """The same amount with two decimal places, or as many more as it needs."""
    value = _without_zeros(value) + _CENTS
    return value if value.adjusted() >= -6 else _Tiny(value)


def round_down(value: Exact, step: Step) -> Step:
    """The multiple of `step` at or below `value`."""
    # A Decimal's `//` rounds towards zero, so it serves only where nothing is negative.
    if type(value) is Decimal and isinstance(step, Decimal) and step and not (value.is_signed() or step.is_signed()):
        return value // step * step
    above, below = in_steps(value, step)
    return above // below * step


def round_up(value: Exact, step: Step) -> Step:
    """The multiple of `step` at or above `value`."""
    if type(value) is Decimal and isinstance(step, Decimal) and step and not (value.is_signed() or step.is_signed()):
        return value - over + step if (over := value % step) else value
    above, below = in_steps(value, step)
    return -(-above // below) * step


def round_nearest(value: Exact, step: Step) -> Step:
    """The multiple of `step` nearest to `value`. A tie goes to the higher."""
    if type(value) is Decimal and isinstance(step, Decimal) and step and not (value.is_signed() or step.is_signed()):
        return (value + value + step) // (step + step) * step
    above, below = in_steps(value, step)
    return (2 * above + below) // (2 * below) * step


def round_half_even(value: Exact, step: Step) -> Step:
    """The multiple of `step` nearest to `value`. A tie goes to the even multiple."""
    above, below = in_steps(value, step)
    count, over = divmod(2 * above + below, 2 * below)
    return (count if over else count - count % 2) * step


def round_half_away(value: Exact, step: Step) -> Step:
    """The multiple of `step` nearest to `value`. A tie goes away from zero."""
    above, below = in_steps(value, step)
    count = (2 * abs(above) + below) // (2 * below)
    return (-count if above < 0 else count) * step


def round_towards_zero(value: Exact, step: Step) -> Step:
    """The multiple of `step` at `value`, or the next one towards zero."""
    return round_up(value, step) if value < 0 else round_down(value, step)


# Most rules for a price end by rounding it. A multiple of whole cents is plain already, so these do both at once.


def amount_rounded_down(value: Decimal, step: Decimal) -> Decimal:
    if not step or step.is_signed() or value.is_signed():
        return plain_amount(round_down(value, step))
    rounded = value // step * step
    return rounded if rounded.same_quantum(_CENTS) else plain_amount(rounded)


def amount_rounded_up(value: Decimal, step: Decimal) -> Decimal:
    if not step or step.is_signed() or value.is_signed():
        return plain_amount(round_up(value, step))
    rounded = value // step * step
    if rounded != value:
        rounded += step
    return rounded if rounded.same_quantum(_CENTS) else plain_amount(rounded)


def amount_rounded_nearest(value: Decimal, step: Decimal) -> Decimal:
    if not step or step.is_signed() or value.is_signed():
        return plain_amount(round_nearest(value, step))
    rounded = (value + value + step) // (step + step) * step
    return rounded if rounded.same_quantum(_CENTS) else plain_amount(rounded)


def in_steps(value: Exact, step: Exact) -> tuple[int, int]:
    """`value / step` as a numerator and a positive denominator. A `Fraction` would be far slower."""
    (value_above, value_below), (step_above, step_below) = value.as_integer_ratio(), step.as_integer_ratio()
    if step_above <= 0:
        raise InvalidInput("a rounding step must be above zero")
    return value_above * step_below, value_below * step_above
