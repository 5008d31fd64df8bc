"""Limits the steps and digits of one evaluation, which can run away though each formula is within its own limits."""

# isort: skip_file
from __future__ import annotations
from fractions import Fraction
from math import ceil, log2
from typing import Any
from .diagnostics_diagnostic import Fault


MOST_STEPS = 3_000_000
# Python will not print a whole number of more than 4,300 digits.
MOST_WORKING_DIGITS = 4_000

_MOST_BITS = ceil(MOST_WORKING_DIGITS * log2(10))
_BITS_A_STEP = 256


class TooMuchWork(Fault):
    """Not a `RuleError`, since the rules do have an answer: an example cannot expect this."""

    def __init__(self, message: str, hint: str) -> None:
        super().__init__("too-much-work", message, None, hint)


class Budget:
    """The steps that are left for one evaluation."""

    def __init__(self, steps: int | None = None) -> None:
        self.left = MOST_STEPS if steps is None else steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            hint = "Look for one long `for` inside another, or definitions that each use the next twice."
            raise TooMuchWork(f"Working out one result may take at most {MOST_STEPS:,} steps.", hint)

    def weighed(self, value: Any) -> Any:
        """Charges for the value's printed size and returns it. Lists can share items, so memory is no measure."""
        if type(value) is Fraction:
            self.spend(_bits(value) // _BITS_A_STEP)
        elif type(value) is tuple or type(value) is dict:
            self.spend(len(value))
            for inner in value.values() if type(value) is dict else value:
                if type(inner) is not int:
                    self.weighed(inner)
        return value


def within_digits(value: Any) -> Any:
    if type(value) in (int, Fraction) and _bits(value) > _MOST_BITS:
        raise too_many_digits()
    return value


def too_many_digits() -> TooMuchWork:
    message = f"A figure in the working may have at most {MOST_WORKING_DIGITS:,} digits."
    return TooMuchWork(message, "Round it at an earlier step.")


def _bits(value: int | Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())
