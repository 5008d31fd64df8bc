"""Type rules for `+ - × ÷`, the minus sign, rounding, remainders, powers and roots."""

from __future__ import annotations

from dataclasses import replace

from rulefold.diagnostics import Fault
from rulefold.ir.operators import ROUNDINGS, Operator
from rulefold.ir.printing import terminates
from rulefold.ir.tree import Apply, Constant, Node, negated
from rulefold.ir.types import DATE, INTEGER, MONTH, TIME, Form, ListOf, Quantity, with_form, without_none
from rulefold.ir.units import MINUTES, NO_UNIT
from rulefold.syntax.literals import quantity
from rulefold.typecheck.builtins.base import BuiltinCall, TypeRule
from rulefold.typecheck.conversion import common_type, convert

_EXACT_MINUTES = Quantity(Form.FRACTION, MINUTES)


def _check_sum(site: BuiltinCall) -> Node:
    """The first operand decides whether this adds figures, joins lists, shifts a time or counts days."""
    first, signs = site.arguments[0].type, ("+", *site.signs)
    if signs[1] == "-" and without_none(first) is DATE is without_none(site.arguments[1].type):
        days = Apply(INTEGER, Operator.DATE_DIFFERENCE, (site.expect(0, DATE), site.expect(1, DATE)))
        return _check_rest_of_sum(site, days)
    if signs[1] == "-" and first is TIME is site.arguments[1].type:
        return _check_rest_of_sum(site, Apply(_EXACT_MINUTES, Operator.TIME_DIFFERENCE, tuple(site.arguments[:2])))
    if first is TIME:
        return _check_time_shift(site)
    if isinstance(first, ListOf) and "-" not in signs:
        operator = Operator.CONCATENATE
        for index in range(len(signs)):
            site.item(index)
    else:
        operator = Operator.ADD
        _refuse_dates(site)
        for index in range(len(signs)):
            site.quantity(index)
    kind = common_type(site.arguments, "values added or subtracted", site.span)
    return Apply(kind, operator, tuple(convert(operand, kind) for operand in site.arguments), signs)


def _refuse_dates(site: BuiltinCall) -> None:
    for index, operand in enumerate(site.arguments):
        if operand.type in (DATE, MONTH):
            hint = (
                "Use `add_days`, `add_business_days`, `add_months` or `months_between`. `(paid - due)` counts the days "
                "between two dates. To subtract figures, space the minus sign."
            )
            raise site.refuse(index, "a figure", hint)
        if operand.type is TIME:
            raise site.refuse(index, "a figure", "Put the time first: `12:00 + 10 minutes`.")


def _check_rest_of_sum(site: BuiltinCall, difference: Node) -> Node:
    """A sum may go on from the difference of its first two dates or times: `last - first + 1`."""
    if len(site.arguments) == 2:
        return difference
    rest = [difference, *site.arguments[2:]]
    return _check_sum(replace(site, arguments=rest, spans=site.spans[1:], signs=site.signs[1:]))


def _check_time_shift(site: BuiltinCall) -> Node:
    """A time plus or minus minutes is a time."""
    start, *shifts = site.arguments
    for index in range(1, len(site.arguments)):
        site.expect(index, _EXACT_MINUTES)
    kind = common_type(shifts, "minutes", site.span)
    return Apply(TIME, Operator.SHIFT_TIME, (start, *(convert(shift, kind) for shift in shifts)), ("+", *site.signs))


def _check_product(site: BuiltinCall) -> Node:
    unit, form, signs = NO_UNIT, Form.INTEGER, ("*", *site.signs)
    for index, (sign, operand) in enumerate(zip(signs, site.arguments, strict=True)):
        kind = site.quantity(index)
        if sign == "*":
            unit, form = unit * (kind.unit or NO_UNIT), max(form, kind.form)
        else:
            # A decimal divided by 8 or by 100 is always a decimal.
            is_exact = isinstance(operand, Constant) and operand.value and terminates(1 / operand.value)
            unit, form = unit / (kind.unit or NO_UNIT), max(form, Form.DECIMAL if is_exact else Form.FRACTION)
    operands = tuple(convert(operand, with_form(operand.type, form)) for operand in site.arguments)
    return Apply(quantity(form, unit, site.units), Operator.MULTIPLY, operands, signs)


def _check_negation(site: BuiltinCall) -> Node:
    site.quantity(0)
    return negated(site.arguments[0])


def _rounded_form(site: BuiltinCall) -> Form:
    """The form of a result that is a multiple of the second argument."""
    step = site.arguments[1]
    value_form, step_form = site.quantity(0).form, site.quantity(1).form
    if isinstance(step, Constant) and step.value <= 0:
        raise Fault("bad-figure", "A rounding step must be above zero.", site.spans[1].place)
    return max(step_form, min(value_form, Form.DECIMAL))


def _check_rounding(site: BuiltinCall) -> Node:
    (value, step), form = site.arguments, _rounded_form(site)
    result = with_form(common_type(site.arguments, "value and the step", site.span), form)
    return site.apply(result, value, convert(step, result))


def _check_square_root(site: BuiltinCall) -> Node:
    (value, step), form = site.arguments, _rounded_form(site)
    unit = site.quantity(1).unit or NO_UNIT
    if site.quantity(0).unit not in (None, unit * unit):
        message = f"The value's unit must be the square of the step's, but they are {value.type} and {step.type}."
        raise Fault("wrong-unit", message, site.span.place, "To take a unit off, divide by one of it.")
    result = with_form(step.type, form)
    return site.apply(result, value, convert(step, result))


def _check_remainder(site: BuiltinCall) -> Node:
    for index in range(2):
        site.quantity(index)
    kind = common_type(site.arguments, "value and the divisor", site.span)
    return site.apply(kind, *(convert(argument, kind) for argument in site.arguments))


def _check_power(site: BuiltinCall) -> Node:
    """A negative exponent divides, so the result is unrounded unless the exponent is written and is not negative."""
    form, exponent = site.quantity(0).form, site.expect(1, INTEGER)
    kind = Quantity(form if isinstance(exponent, Constant) and exponent.value >= 0 else Form.FRACTION)
    return site.apply(kind, site.expect(0, kind), exponent)


_SUM = TypeRule("added or subtracted", _check_sum)

RULES = {
    **dict.fromkeys((Operator.ADD, Operator.CONCATENATE, Operator.SHIFT_TIME, Operator.TIME_DIFFERENCE), _SUM),
    Operator.DATE_DIFFERENCE: _SUM,
    Operator.MULTIPLY: TypeRule("multiplied or divided", _check_product),
    Operator.NEGATE: TypeRule("made negative", _check_negation),
    **{rounding: TypeRule(f"{rounding}(x, step)", _check_rounding) for rounding in sorted(ROUNDINGS)},
    Operator.REMAINDER: TypeRule("remainder(x, y)", _check_remainder),
    Operator.POWER: TypeRule("power(x, n)", _check_power),
    Operator.SQUARE_ROOT: TypeRule("square_root(x, step)", _check_square_root),
    Operator.ABS: TypeRule("abs(x)", lambda site: site.apply(site.quantity(0))),
}
