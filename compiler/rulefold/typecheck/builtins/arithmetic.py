"""`+ - × ÷` and the minus sign. A chain of them is one flat node, however long."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from typing import Any

from rulefold.evaluate.budget import within_digits
from rulefold.ir.tree import Apply, Constant, Node
from rulefold.ir.types import DATE, MONTH, TIME, Form, ListOf, Quantity, with_form
from rulefold.ir.units import MINUTES, NO_UNIT
from rulefold.runtime import dates
from rulefold.syntax.literals import quantity, terminates
from rulefold.typecheck.builtins.base import Builtin, BuiltinCall, Code, Precedence, Writer, calls
from rulefold.typecheck.conversion import common_type, convert

# Python nests a chain to the left and fails on one that is too deep, so a long one is cut into bracketed runs.
LONGEST_RUN = 30

_STEPS: dict[str, Callable[[Any, Any], Any]] = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": Fraction}


def _chained(out: Writer, node: Apply, binds: Precedence, opening: dict[str, str]) -> Code:
    """`opening` says how a run begins whose first sign is not + or ×."""
    terms = [
        (sign, out.code(operand, Precedence(binds + 1)))
        for sign, operand in zip(node.detail, node.arguments, strict=True)
    ]

    def run(some: Sequence[tuple[str, str]]) -> str:
        (sign, first), *rest = some
        return " ".join([opening.get(sign, "{}").format(first), *chain.from_iterable(rest)])

    while len(terms) > LONGEST_RUN:
        terms = [(node.detail[0], f"({run(terms[at : at + LONGEST_RUN])})") for at in range(0, len(terms), LONGEST_RUN)]
    return Code(run(terms), binds)


def _check_sum(site: BuiltinCall) -> Node:
    first, signs = site.arguments[0].type, ("+", *site.signs)
    if first is TIME:
        return _check_time_sum(site)
    if isinstance(first, ListOf) and "-" not in signs:
        for index in range(len(signs)):
            site.item(index)
    else:
        _refuse_dates(site)
        for index in range(len(signs)):
            site.quantity(index)
    kind = common_type(site.arguments, "values added or subtracted", site.spot)
    return site.apply(kind, *(convert(operand, kind) for operand in site.arguments), detail=signs)


def _refuse_dates(site: BuiltinCall) -> None:
    for index, operand in enumerate(site.arguments):
        if operand.type in (DATE, MONTH):
            hint = "Use `add_days`, `add_business_days` or `add_months`. To subtract figures, space the minus sign."
            raise site.refuse(index, "a figure", hint)
        if operand.type is TIME:
            raise site.refuse(index, "a figure", "Put the time first: `12:00 + 10 minutes`.")


def _work_through(values: Iterator[Any], *signs: str) -> Any:
    total = next(values)
    for sign, value in zip(signs[1:], values, strict=True):
        total = within_digits(_STEPS[sign](total, value))
    return total


SUM = Builtin(
    "added or subtracted",
    _check_sum,
    _work_through,
    lambda out, node: _chained(out, node, Precedence.SUM, {"-": "-{}"}),
    stepwise=True,
)


def _check_time_sum(site: BuiltinCall) -> Node:
    """A time plus or minus minutes is a time, and a time minus a time is minutes."""
    exact_minutes = Quantity(Form.FRACTION, MINUTES)
    if len(site.arguments) == 2 and site.arguments[1].type is TIME and site.signs == ("-",):
        both = tuple(Apply(exact_minutes, _MINUTES_INTO_DAY, (moment,)) for moment in site.arguments)
        return site.apply(exact_minutes, *both, detail=("+", "-"))
    for index in range(1, len(site.arguments)):
        site.expect(index, exact_minutes)
    start, *shifts = site.arguments
    kind = common_type(shifts, "minutes", site.spot)
    first, *others = (convert(shift, kind) for shift in shifts)
    first = _negated(first) if site.signs[0] == "-" else first
    total = site.apply(kind, first, *others, detail=("+", *site.signs[1:])) if others else first
    return Apply(TIME, _ADD_MINUTES, (start, total))


_ADD_MINUTES = Builtin("add_minutes", _check_time_sum, dates.add_minutes, calls(dates.add_minutes))
_MINUTES_INTO_DAY = Builtin("minutes_into_day", _check_time_sum, dates.minutes_into_day, calls(dates.minutes_into_day))


def _check_product(site: BuiltinCall) -> Node:
    unit, form, operands, signs = NO_UNIT, Form.INTEGER, [], []
    for index, (sign, operand) in enumerate(zip(("*", *site.signs), site.arguments, strict=True)):
        kind = site.quantity(index)
        unit = unit * (kind.unit or NO_UNIT) if sign == "*" else unit / (kind.unit or NO_UNIT)
        if sign == "/" and isinstance(operand, Constant) and operand.value and terminates(1 / operand.value):
            # Dividing by 2 or by 100 always ends, and multiplying by the inverse is exact at any length.
            sign, kind = "*", Quantity(Form.DECIMAL)
            operand = Constant(kind, 1 / operand.value)
        form = max(form, Form.FRACTION if sign == "/" else kind.form)
        operands.append(operand)
        signs.append(sign)
    alike = (convert(operand, with_form(operand.type, form)) for operand in operands)
    return site.apply(quantity(form, unit, site.units), *alike, detail=tuple(signs))


PRODUCT = Builtin(
    "multiplied or divided",
    _check_product,
    _work_through,
    lambda out, node: _chained(out, node, Precedence.PRODUCT, {"/": "1 / {}"}),
    stepwise=True,
)


def _negated(node: Node) -> Node:
    return Constant(node.type, -node.value) if isinstance(node, Constant) else Apply(node.type, NEGATE, (node,))


def _check_negation(site: BuiltinCall) -> Node:
    site.quantity(0)
    return _negated(site.arguments[0])


NEGATE = Builtin(
    "made negative",
    _check_negation,
    lambda value: -value,
    lambda out, node: Code(f"-{out.code(node.arguments[0], Precedence.ATOM)}", Precedence.SIGN),
)
