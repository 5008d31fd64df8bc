"""Python's table: the code that each operator becomes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import IntEnum
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple, Protocol, TypeAlias

from rulefold.evaluate.operators import IMPLEMENTATIONS
from rulefold.ir.operators import Operator
from rulefold.ir.printing import terminates
from rulefold.ir.tree import Apply, Constant, Each, Node, OnMoney, negated
from rulefold.ir.types import BOOLEAN, Form, Quantity
from rulefold.runtime import arithmetic, dates, day_counts, figures, lists
from rulefold.runtime.errors import undetermined

# Python nests a chain to the left and fails on one that is too deep, so a long one is cut into bracketed runs.
_LONGEST_RUN = 30


class Precedence(IntEnum):
    """How tightly a Python expression binds."""

    CONDITIONAL = 0
    OR = 1
    AND = 2
    NOT = 3
    COMPARISON = 4
    SUM = 5
    PRODUCT = 6
    SIGN = 7
    ATOM = 8


class Code(NamedTuple):
    text: str
    binds: Precedence = Precedence.ATOM


class ExpressionWriter(Protocol):
    """What a row of the table needs in order to write its operands."""

    def code(self, node: Node, binds: Precedence = Precedence.CONDITIONAL) -> str:
        """Python for the node, in brackets if it binds less tightly than `binds`."""

    def items(self, node: Node) -> str:
        """The same for a list that is iterated once, as the sole argument of a call."""

    def use(self, thing: Callable[..., Any]) -> str:
        """The name of a function from Python or the runtime, which is imported if need be."""

    def calendar(self, name: str) -> str: ...


Emitter: TypeAlias = Callable[[ExpressionWriter, Apply], Code]


def calls(function: Callable[..., Any]) -> Emitter:
    """The row of an operator that is one call, with the arguments and then the calendars."""

    def write(out: ExpressionWriter, node: Apply) -> Code:
        name, arguments = out.use(function), [*map(out.code, node.arguments), *map(out.calendar, node.calendars)]
        return Code(f"{name}({', '.join(arguments)})")

    return write


def _chain(out: ExpressionWriter, operands: Sequence[tuple[str, Node]], binds: Precedence) -> Code:
    terms = [(sign, out.code(operand, Precedence(binds + 1))) for sign, operand in operands]

    def run(some: Sequence[tuple[str, str]]) -> str:
        (sign, first), *rest = some
        return " ".join([{"-": "-", "/": "1 / "}.get(sign, "") + first, *chain.from_iterable(rest)])

    while len(terms) > _LONGEST_RUN:
        starts = range(0, len(terms), _LONGEST_RUN)
        terms = [(operands[0][0], f"({run(terms[at : at + _LONGEST_RUN])})") for at in starts]
    return Code(run(terms), binds)


def _add(out: ExpressionWriter, node: Apply) -> Code:
    return _chain(out, list(zip(node.signs, node.arguments, strict=True)), Precedence.SUM)


def _multiply(out: ExpressionWriter, node: Apply) -> Code:
    return _chain(out, list(map(_factor, node.signs, node.arguments)), Precedence.PRODUCT)


def _factor(sign: str, operand: Node) -> tuple[str, Node]:
    """A division by 8 is written as a multiplication by 0.125, which `Decimal` does exactly at any length."""
    match sign, operand:
        case "/", Constant(Quantity(form), value) if value and terminates(1 / value):
            return "*", Constant(Quantity(form), 1 / value)
    return sign, operand


def _shift_time(out: ExpressionWriter, node: Apply) -> Code:
    start, shift, *others = node.arguments
    if node.signs[1] == "-":
        shift = negated(shift)
    if others:
        shift = Apply(shift.type, Operator.ADD, (shift, *others), ("+", *node.signs[2:]))
    return calls(dates.add_minutes)(out, replace(node, arguments=(start, shift)))


def _time_difference(out: ExpressionWriter, node: Apply) -> Code:
    end, start = (f"{out.use(dates.minutes_into_day)}({out.code(moment)})" for moment in node.arguments)
    return Code(f"{end} - {start}", Precedence.SUM)


COMPARISONS = {
    Operator.EQUAL: "==",
    Operator.NOT_EQUAL: "!=",
    Operator.LESS: "<",
    Operator.AT_MOST: "<=",
    Operator.GREATER: ">",
    Operator.AT_LEAST: ">=",
}
_OPPOSITES = {
    Operator.EQUAL: Operator.NOT_EQUAL,
    Operator.LESS: Operator.AT_LEAST,
    Operator.GREATER: Operator.AT_MOST,
    Operator.IS_NONE: Operator.IS_NOT_NONE,
}
_OPPOSITES |= {second: first for first, second in _OPPOSITES.items()}


def _folded(node: Node) -> Node:
    """A comparison of two literals as its result, since mypy and ruff report such a comparison as a mistake."""
    if isinstance(node, Apply) and node.operator in COMPARISONS:
        left, right = map(_folded, node.arguments)
        if isinstance(left, Constant) and isinstance(right, Constant):
            return Constant(BOOLEAN, IMPLEMENTATIONS[node.operator](left.value, right.value))
    return node


def _infix(out: ExpressionWriter, node: Apply, word: str) -> Code:
    left, right = (out.code(operand, Precedence.SUM) for operand in node.arguments)
    return Code(f"{left} {word} {right}", Precedence.COMPARISON)


def _compare(out: ExpressionWriter, node: Apply) -> Code:
    if (result := _folded(node)) is not node:
        return Code(out.code(result))
    if node.arguments[0].type is BOOLEAN:
        return _infix(out, node, "is" if node.operator is Operator.EQUAL else "is not")
    return _infix(out, node, COMPARISONS[node.operator])


def _none_test(word: str) -> Emitter:
    return lambda out, node: Code(f"{out.code(node.arguments[0], Precedence.SUM)} {word} None", Precedence.COMPARISON)


def _not(out: ExpressionWriter, node: Apply) -> Code:
    match node.arguments[0]:
        case Apply(operator=Operator.IN) as test:
            return _infix(out, test, "not in")
        case Apply() as test if not isinstance(test, OnMoney) and (opposite := _OPPOSITES.get(test.operator)):
            return EMITTERS[opposite](out, replace(test, operator=opposite))
    return Code(f"not {out.code(node.arguments[0], Precedence.NOT)}", Precedence.NOT)


def _extreme(pick: Callable[..., Any]) -> Emitter:
    def write(out: ExpressionWriter, node: Apply) -> Code:
        if len(node.arguments) > 1:
            return calls(pick)(out, node)
        return Code(f"{out.use(pick)}({calls(lists.not_empty)(out, node).text})")

    return write


def _sum(out: ExpressionWriter, node: Apply) -> Code:
    items = out.items(node.arguments[0])
    if isinstance(node.type, Quantity) and node.type.form is Form.INTEGER:
        return Code(f"{out.use(sum)}({items})")
    items = f"({items})" if isinstance(node.arguments[0], Each) else items
    return Code(f"{out.use(sum)}({items}, {out.code(Constant(node.type, Fraction(0)))})")


def _product(out: ExpressionWriter, node: Apply) -> Code:
    one = out.code(Constant(node.type, Fraction(1)))
    return Code(f"{out.use(lists.product)}({out.code(node.arguments[0])}, {one})")


def _iterates(function: Callable[..., Any]) -> Emitter:
    return lambda out, node: Code(f"{out.use(function)}({out.items(node.arguments[0])})")


def _item(index: int) -> Emitter:
    return lambda out, node: Code(f"{calls(lists.not_empty)(out, node).text}[{index}]")


def _attribute(name: str) -> Emitter:
    return lambda out, node: Code(f"{out.code(node.arguments[0], Precedence.ATOM)}.{name}")


def zip_iterator(out: ExpressionWriter, node: Apply) -> str:
    """Python for a `zip` that is only iterated."""
    return f"{out.use(zip)}(*{calls(lists.same_length)(out, node).text}, strict=True)"


EMITTERS: dict[Operator, Emitter] = {
    Operator.ADD: _add,
    Operator.MULTIPLY: _multiply,
    Operator.CONCATENATE: _add,
    Operator.SHIFT_TIME: _shift_time,
    Operator.TIME_DIFFERENCE: _time_difference,
    Operator.DATE_DIFFERENCE: lambda out, node: Code(f"({_infix(out, node, '-').text}).days"),
    Operator.NEGATE: lambda out, node: Code(f"-{out.code(node.arguments[0], Precedence.ATOM)}", Precedence.SIGN),
    **dict.fromkeys(COMPARISONS, _compare),
    Operator.IS_NONE: _none_test("is"),
    Operator.IS_NOT_NONE: _none_test("is not"),
    Operator.IN: lambda out, node: _infix(out, node, "in"),
    Operator.NOT: _not,
    Operator.RANGE: calls(lists.from_to),
    Operator.DATE_RANGE: calls(lists.dates_from_to),
    Operator.ROUND_NEAREST: calls(figures.round_nearest),
    Operator.ROUND_UP: calls(figures.round_up),
    Operator.ROUND_DOWN: calls(figures.round_down),
    Operator.ROUND_HALF_EVEN: calls(figures.round_half_even),
    Operator.ROUND_HALF_AWAY: calls(figures.round_half_away),
    Operator.ROUND_TOWARDS_ZERO: calls(figures.round_towards_zero),
    Operator.REMAINDER: calls(arithmetic.remainder),
    Operator.POWER: calls(arithmetic.power),
    Operator.SQUARE_ROOT: calls(arithmetic.square_root),
    Operator.ABS: calls(abs),
    Operator.CURRENCY_OF: lambda out, node: Code(f"{out.code(node.arguments[0], Precedence.ATOM)}.currency"),
    Operator.MIN: _extreme(min),
    Operator.MAX: _extreme(max),
    Operator.SUM: _sum,
    Operator.PRODUCT: _product,
    Operator.DISTINCT: calls(lists.distinct),
    Operator.MEAN: calls(lists.mean),
    Operator.COUNT: calls(len),
    Operator.ANY: _iterates(any),
    Operator.ALL: _iterates(all),
    Operator.SORTED: calls(sorted),
    Operator.FIRST: _item(0),
    Operator.LAST: _item(-1),
    Operator.TAKE: calls(lists.take),
    Operator.DROP_FIRST: calls(lists.drop_first),
    Operator.DROP_LAST: calls(lists.drop_last),
    Operator.ZIP: lambda out, node: Code(f"{out.use(list)}({zip_iterator(out, node)})"),
    Operator.MONTH_OF: calls(dates.month_of),
    Operator.MONTH_NUMBER: _attribute("month"),
    Operator.MONTH_NAME: calls(dates.month_name),
    Operator.ADD_MONTHS: calls(dates.add_months),
    Operator.ADD_YEARS: calls(dates.add_years),
    Operator.MONTHS_BETWEEN: calls(dates.months_between),
    Operator.YEAR_OF: _attribute("year"),
    Operator.DAY_NUMBER: _attribute("day"),
    Operator.WEEKDAY_NAME: calls(dates.weekday_name),
    Operator.DATE_OF: calls(dates.date_of),
    Operator.YEAR_FRACTION: calls(day_counts.year_fraction),
    Operator.DAY_OF: calls(dates.day_of),
    Operator.LAST_DAY: calls(dates.last_day),
    Operator.ADD_DAYS: calls(dates.add_days),
    Operator.IS_BUSINESS_DAY: calls(dates.is_business_day),
    Operator.BUSINESS_DAY_ON_OR_BEFORE: calls(dates.business_day_on_or_before),
    Operator.BUSINESS_DAY_ON_OR_AFTER: calls(dates.business_day_on_or_after),
    Operator.ADD_BUSINESS_DAYS: calls(dates.add_business_days),
    Operator.BUSINESS_DAYS_BETWEEN: calls(dates.business_days_between),
    Operator.UNDETERMINED: calls(undetermined),
}

ROUNDED_AMOUNTS: dict[Operator, Emitter] = {
    Operator.ROUND_NEAREST: calls(figures.amount_rounded_nearest),
    Operator.ROUND_UP: calls(figures.amount_rounded_up),
    Operator.ROUND_DOWN: calls(figures.amount_rounded_down),
}
"""Faster code for a `Decimal` amount that is rounded and then returned. A rounding need not have a row here."""
