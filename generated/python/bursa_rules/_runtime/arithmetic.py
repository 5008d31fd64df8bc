"""Remainders, powers and square roots."""

from math import isqrt, log10
from typing import cast

from .errors import InvalidInput
from .figures import Exact, Step, in_steps

MOST_POWER_DIGITS = 1_000_000


def remainder(value: Step, divisor: Step) -> Step:
    """What is left of `value` after whole multiples of `divisor`. It has the sign of `divisor`."""
    if not divisor:
        raise ZeroDivisionError
    left = value % divisor
    # A Decimal's `%` has the sign of `value`.
    return left + divisor if left and (left < 0) != (divisor < 0) else left


def power_digits(base: Exact, exponent: int) -> int:
    """About how many digits the power has in its numerator or denominator. One that would fill memory is refused."""
    each = log10(max(map(abs, base.as_integer_ratio())))
    if each and abs(exponent) > MOST_POWER_DIGITS / each:
        raise InvalidInput(f"a power may have at most {MOST_POWER_DIGITS:,} digits")
    return int(each and each * abs(exponent))


def power(base: Step, exponent: int) -> Step:
    """Anything to the power 0 is 1. Only a `Fraction` may have a negative exponent."""
    power_digits(base, exponent)
    if not exponent:
        return base * 0 + 1
    if abs(base) == 1:  # Decimal would otherwise keep every trailing zero of 1.00 multiplied by itself.
        return base if exponent % 2 else abs(base)
    return cast(Step, base**exponent)  # type: ignore[redundant-cast,unused-ignore]


def square_root(value: Exact, step: Step) -> Step:
    """The multiple of `step` nearest to the root. A tie goes to the higher."""
    above, below = in_steps(value, step)
    if above < 0:
        raise InvalidInput("a negative figure has no square root")
    step_above, step_below = step.as_integer_ratio()
    half_steps = isqrt(4 * above * step_below // (below * step_above))
    return (half_steps + 1) // 2 * step
