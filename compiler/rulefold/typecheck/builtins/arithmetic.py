"""Type rules for `+ - × ÷`, the minus sign and rounding."""

from __future__ import annotations

from rulefold.diagnostics import Fault
from rulefold.ir.operators import ROUNDINGS, Operator
from rulefold.ir.printing import terminates
from rulefold.ir.tree import Apply, Constant, Node, negated
from rulefold.ir.types import DATE, MONTH, TIME, Form, ListOf, Quantity, with_form
from rulefold.ir.units import MINUTES, NO_UNIT
from rulefold.syntax.literals import quantity
from rulefold.typecheck.builtins.base import BuiltinCall, TypeRule
from rulefold.typecheck.conversion import common_type, convert


def _check_sum(site: BuiltinCall) -> Node:
    """The first operand decides whether this adds figures, joins lists or shifts a time."""
    first, signs = site.arguments[0].type, ("+", *site.signs)
    if first is TIME:
        return _check_time_sum(site)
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
            hint = "Use `add_days`, `add_business_days` or `add_months`. To subtract figures, space the minus sign."
            raise site.refuse(index, "a figure", hint)
        if operand.type is TIME:
            raise site.refuse(index, "a figure", "Put the time first: `12:00 + 10 minutes`.")


def _check_time_sum(site: BuiltinCall) -> Node:
    """A time plus or minus minutes is a time, and a time minus a time is minutes."""
    exact_minutes = Quantity(Form.FRACTION, MINUTES)
    start, *shifts = site.arguments
    if site.signs == ("-",) and shifts[0].type is TIME:
        return Apply(exact_minutes, Operator.TIME_DIFFERENCE, (start, *shifts))
    for index in range(1, len(site.arguments)):
        site.expect(index, exact_minutes)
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


def _check_rounding(site: BuiltinCall) -> Node:
    value, step = site.arguments
    value_form, step_form = site.quantity(0).form, site.quantity(1).form
    if isinstance(step, Constant) and step.value <= 0:
        raise Fault("bad-figure", "A rounding step must be above zero.", site.spans[1].place)
    shared = common_type(site.arguments, "value and the step", site.span)
    result = with_form(shared, max(step_form, min(value_form, Form.DECIMAL)))
    return site.apply(result, value, convert(step, result))


_SUM = TypeRule("added or subtracted", _check_sum)

RULES = {
    **dict.fromkeys((Operator.ADD, Operator.CONCATENATE, Operator.SHIFT_TIME, Operator.TIME_DIFFERENCE), _SUM),
    Operator.MULTIPLY: TypeRule("multiplied or divided", _check_product),
    Operator.NEGATE: TypeRule("made negative", _check_negation),
    **{rounding: TypeRule(f"{rounding}(x, step)", _check_rounding) for rounding in sorted(ROUNDINGS)},
    Operator.ABS: TypeRule("abs(x)", lambda site: site.apply(site.quantity(0))),
}
