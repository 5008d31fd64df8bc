# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Exact arithmetic on columns of figures, as scaled whole numbers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, gcd, lcm
from typing import TypeAlias

from . import backends_frames_expressions_integers as integers
from .backends_frames_expressions_integers import LIMIT, ONE, ZERO, Integers
from .backends_frames_expressions_rows import (Mask, Rows, Unanswerable, both, inverse, settled)

_MOST_SCALE_BITS = 1_000
_MOST_EXPONENT = 128
_MINUS_ONE = integers.constant(-1)


@dataclass(frozen=True, slots=True, eq=False)
class Figures:
    """`numerator × scale ÷ denominator`. The last two are above zero. A constant factor changes only `scale`."""

    numerator: Integers
    scale: Fraction = Fraction(1)
    denominator: Integers = ONE

    @property
    def constant(self) -> Fraction | None:
        """The value, if every row is known to have the same."""
        above, below = self.numerator, self.denominator
        is_constant = above.low == above.high and below.low == below.high
        return above.low * self.scale / below.low if is_constant else None


def constant(value: Fraction | int) -> Figures:
    above, below = value.as_integer_ratio()
    return Figures(ONE if above > 0 else _MINUS_ONE, Fraction(abs(above), below)) if above else Figures(ZERO)


def listed(values: Sequence[Fraction | int]) -> Figures:
    scale = _common_scale(values)
    above, below = scale.as_integer_ratio()
    return Figures(integers.listed([each.numerator * below // (each.denominator * above) for each in values]), scale)


def add(rows: Rows, one: Figures, other: Figures) -> Figures:
    left, right, scale = _cross_multiplied(rows, one, other)
    return Figures(integers.add(rows, left, right), scale, _common_denominator(rows, one, other))


def subtract(rows: Rows, one: Figures, other: Figures) -> Figures:
    left, right, scale = _cross_multiplied(rows, one, other)
    return Figures(integers.subtract(rows, left, right), scale, _common_denominator(rows, one, other))


def negate(value: Figures) -> Figures:
    return Figures(integers.negate(value.numerator), value.scale, value.denominator)


def absolute(value: Figures) -> Figures:
    return Figures(integers.absolute(value.numerator), value.scale, value.denominator)


def multiply(rows: Rows, one: Figures, other: Figures) -> Figures:
    one, other = _simplified(one), _simplified(other)
    scale = one.scale * other.scale
    if max(scale.as_integer_ratio()).bit_length() > _MOST_SCALE_BITS:
        raise Unanswerable
    numerator = integers.multiply(rows, one.numerator, other.numerator)
    return Figures(numerator, scale, integers.multiply(rows, one.denominator, other.denominator))


def divide(rows: Rows, one: Figures, other: Figures) -> Figures:
    other = _simplified(other)
    divisor, above = other.numerator, other.denominator
    if divisor.low < 0:
        above = integers.choose(settled(integers.less(divisor, ZERO)), integers.negate(above), above)
    below = integers.within(rows, integers.absolute(divisor), 1, LIMIT)
    return multiply(rows, one, Figures(above, 1 / other.scale, below))


def remainder(rows: Rows, value: Figures, divisor: Figures) -> Figures:
    return subtract(rows, value, multiply(rows, Figures(whole(rows, divide(rows, value, divisor))), divisor))


def power(rows: Rows, base: Figures, exponent: Figures) -> Figures:
    """By squaring. Each row multiplies only by the squares that its own exponent needs."""
    signed = integers.within(rows, whole(rows, exponent), -_MOST_EXPONENT, _MOST_EXPONENT).measure()
    if (is_negative := settled(integers.less(signed, ZERO))) is not False:
        base = choose(rows, is_negative, divide(rows, constant(1), choose(rows, is_negative, base, constant(1))), base)
    left, result, two = integers.absolute(signed), constant(1), integers.constant(2)
    while left.high:
        is_odd = settled(integers.equal(integers.modulo(left, two), ONE))
        result = multiply(rows, result, or_one(rows, is_odd, base))
        if (left := integers.floor_divide(left, two)).high:
            base = or_one(rows, settled(integers.less(ZERO, left)), base)
            base = multiply(rows, base, base)
    return result


def square_root(rows: Rows, value: Figures, step: Figures) -> Figures:
    """The multiple of `step` nearest to the root. A tie goes to the higher."""
    step, two = _above_zero(rows, step), integers.constant(2)
    half_step = divide(rows, step, constant(2))
    squared = integers.within(rows, whole(rows, divide(rows, value, multiply(rows, half_step, half_step))), 0, LIMIT)
    half_steps = integers.square_root(rows, squared)
    return multiply(rows, Figures(integers.floor_divide(integers.add(rows, half_steps, ONE), two)), step)


def less(rows: Rows, one: Figures, other: Figures) -> Mask:
    if (limit := other.constant) is not None and one.denominator.is_always(1):
        return integers.less(one.numerator, integers.constant(ceil(limit / one.scale)))
    if (limit := one.constant) is not None and other.denominator.is_always(1):
        return integers.less(integers.constant(floor(limit / other.scale)), other.numerator)
    return integers.less(*_cross_multiplied(rows, one, other)[:2])


def equal(rows: Rows, one: Figures, other: Figures) -> Mask:
    return integers.equal(*_cross_multiplied(rows, one, other)[:2])


def choose(rows: Rows, mask: Mask, then: Figures, otherwise: Figures) -> Figures:
    if isinstance(mask, bool):
        return then if mask else otherwise
    left, right, scale = _rescaled(rows, then, otherwise)
    denominator = integers.choose(mask, then.denominator, otherwise.denominator)
    return Figures(integers.choose(mask, left, right), scale, denominator)


def or_one(rows: Rows, mask: Mask, value: Figures) -> Figures:
    """The value in the rows of the mask, and 1 in the others, which then take no share of its scale."""
    if isinstance(mask, bool):
        return value if mask else constant(1)
    above, below = ratio(rows, value)
    return Figures(integers.choose(mask, above, ONE), Fraction(1), integers.choose(mask, below, ONE))


def ratio(rows: Rows, value: Figures) -> tuple[Integers, Integers]:
    """A numerator and a denominator, which may have a common factor."""
    above, below = map(integers.constant, value.scale.as_integer_ratio())
    return integers.multiply(rows, value.numerator, above), integers.multiply(rows, value.denominator, below)


def whole(rows: Rows, value: Figures) -> Integers:
    """Rounded down."""
    return integers.floor_divide(*ratio(rows, value))


def exactly_whole(rows: Rows, value: Figures) -> Integers:
    """Declines the rows that are not whole numbers."""
    above, below = ratio(rows, value)
    count = integers.floor_divide(above, below)
    if count is not above:
        rows.decline(inverse(integers.equal(integers.multiply(rows, count, below), above)))
    return count


Rounding: TypeAlias = Callable[[Rows, Integers, Integers], Integers]
"""Gives a whole number for a numerator and a denominator."""


def rounded(rounding: Rounding, rows: Rows, value: Figures, step: Figures) -> Figures:
    step = _above_zero(rows, step)
    return multiply(rows, Figures(rounding(rows, *ratio(rows, divide(rows, value, step)))), step)


def down(_: Rows, above: Integers, below: Integers) -> Integers:
    return integers.floor_divide(above, below)


def up(_: Rows, above: Integers, below: Integers) -> Integers:
    return integers.negate(integers.floor_divide(integers.negate(above), below))


def nearest(rows: Rows, above: Integers, below: Integers) -> Integers:
    # An odd denominator has no ties, so its half may be rounded down.
    return integers.floor_divide(integers.add(rows, above, integers.floor_divide(below, integers.constant(2))), below)


def half_even(rows: Rows, above: Integers, below: Integers) -> Integers:
    count, over = nearest(rows, above, below), integers.modulo(above, below)
    is_tie = integers.equal(over, integers.subtract(rows, below, over))
    is_odd = integers.equal(integers.modulo(count, integers.constant(2)), ONE)
    return integers.subtract(rows, count, integers.of_mask(both(is_tie, is_odd)))


def half_away(rows: Rows, above: Integers, below: Integers) -> Integers:
    return _with_sign_of(above, nearest(rows, integers.absolute(above), below))


def towards_zero(_: Rows, above: Integers, below: Integers) -> Integers:
    return _with_sign_of(above, integers.floor_divide(integers.absolute(above), below))


def _above_zero(rows: Rows, step: Figures) -> Figures:
    step = _simplified(step)
    return Figures(integers.within(rows, step.numerator, 1, LIMIT), step.scale, step.denominator)


def _with_sign_of(signed: Integers, size: Integers) -> Integers:
    is_negative = settled(integers.less(signed, ZERO))
    return size if is_negative is False else integers.choose(is_negative, integers.negate(size), size)


def _simplified(value: Figures) -> Figures:
    """A constant keeps all but its sign in `scale`."""
    return value if (same := value.constant) is None else constant(same)


def _common_scale(values: Sequence[Fraction | int]) -> Fraction:
    return Fraction(gcd(*(each.numerator for each in values)) or 1, lcm(*(each.denominator for each in values)))


def _rescaled(rows: Rows, one: Figures, other: Figures) -> tuple[Integers, Integers, Fraction]:
    """The two numerators on one scale, and that scale."""
    if one.scale == other.scale:
        return one.numerator, other.numerator, one.scale
    scale = _common_scale([each.scale for each in (one, other) if not each.numerator.is_always(0)])
    left, right = (
        integers.multiply(rows, each.numerator, integers.constant(int(each.scale / scale))) for each in (one, other)
    )
    return left, right, scale


def _cross_multiplied(rows: Rows, one: Figures, other: Figures) -> tuple[Integers, Integers, Fraction]:
    left, right, scale = _rescaled(rows, one, other)
    if one.denominator is other.denominator:
        return left, right, scale
    return integers.multiply(rows, left, other.denominator), integers.multiply(rows, right, one.denominator), scale


def _common_denominator(rows: Rows, one: Figures, other: Figures) -> Integers:
    if one.denominator is other.denominator:
        return one.denominator
    return integers.multiply(rows, one.denominator, other.denominator)
