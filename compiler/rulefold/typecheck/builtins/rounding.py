"""Rounding to a step: the only place where a figure changes."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor

from rulefold.diagnostics import Fault
from rulefold.evaluate.budget import within_digits
from rulefold.ir.tree import Constant, Node
from rulefold.ir.types import Form, with_form
from rulefold.runtime import figures
from rulefold.runtime.errors import InvalidInput
from rulefold.typecheck.builtins.base import WHOLE, Builtin, BuiltinCall, calls
from rulefold.typecheck.conversion import common_type, convert


def _check(site: BuiltinCall) -> Node:
    value, step = site.arguments
    value_form, step_form = site.quantity(0).form, site.quantity(1).form
    if isinstance(step, Constant) and step.value <= 0:
        raise Fault("bad-figure", "A rounding step must be above zero.", site.spots[1].place)
    shared = common_type(site.arguments, "value and the step", site.spot)
    result = with_form(shared, max(step_form, min(value_form, Form.DECIMAL)))
    return site.apply(result, value, convert(step, result), detail=WHOLE if step_form is Form.INTEGER else ())


def _rounding(function: Callable[..., object], whole_steps: Callable[[Fraction], int]) -> Builtin:
    def meaning(value: Fraction, step: Fraction, *_: str) -> Fraction:
        if step <= 0:
            raise InvalidInput("a rounding step must be above zero")
        rounded: Fraction = within_digits(whole_steps(Fraction(value) / step) * step)
        return rounded

    return Builtin(f"{function.__name__}(x, step)", _check, meaning, calls(function))


AS_PLAIN_AMOUNT = {
    _rounding(figures.round_nearest, lambda steps: floor(steps + Fraction(1, 2))): figures.amount_rounded_nearest,
    _rounding(figures.round_up, ceil): figures.amount_rounded_up,
    _rounding(figures.round_down, floor): figures.amount_rounded_down,
}
"""Each rounding, and what stands for it where a `Decimal` amount is rounded and then handed back."""

BUILTINS = tuple(AS_PLAIN_AMOUNT)
