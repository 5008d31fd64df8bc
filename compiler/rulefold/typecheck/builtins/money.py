"""Type rules for operators that are given `money`, whose currency is known only when the formula runs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from rulefold.diagnostics import Fault
from rulefold.ir.operators import ROUNDINGS, Operator
from rulefold.ir.tree import Apply, Constant, Node, OnMoney
from rulefold.ir.types import (
    BOOLEAN,
    MONEY,
    NUMBER,
    TEXT,
    UNROUNDED_MONEY,
    Form,
    ListOf,
    Quantity,
    Type,
    is_money,
    is_unrounded,
)
from rulefold.typecheck.builtins import arithmetic, comparisons
from rulefold.typecheck.builtins.base import BuiltinCall, TypeRule
from rulefold.typecheck.conversion import convert


def rule_for(site: BuiltinCall) -> Callable[[BuiltinCall], Node] | None:
    """The rule that replaces the operator's own, if it is given money or a list of money."""
    if any(is_money(argument.type) for argument in site.arguments):
        return _OF_AMOUNTS.get(site.operator)
    if len(site.arguments) == 1 and isinstance(kind := site.arguments[0].type, ListOf) and is_money(kind.item):
        return _OF_LISTS.get(site.operator)
    return None


def _is_zero(node: Node) -> bool:
    return isinstance(node, Constant) and isinstance(node.type, Quantity) and node.type.unit is None


def _amounts(site: BuiltinCall, *, allow_zero: bool = False) -> tuple[Type, tuple[Node, ...]]:
    """The arguments as one kind of money. A bare 0 stays as it is, and takes the currency of the others."""
    for index, node in enumerate(site.arguments):
        if not (is_money(node.type) or getattr(node.type, "currency", None) or (allow_zero and _is_zero(node))):
            raise site.refuse(index, "money, or an amount in one currency")
    kind = UNROUNDED_MONEY if any(is_unrounded(node.type) for node in site.arguments) else MONEY
    return kind, tuple(node if _is_zero(node) else convert(node, kind) for node in site.arguments)


def _check_sum(site: BuiltinCall) -> Node:
    kind, amounts = _amounts(site)
    return OnMoney(kind, Operator.ADD, amounts, ("+", *site.signs))


def _check_product(site: BuiltinCall) -> Node:
    """The money comes first in the result, wherever it was written."""
    signs = ("*", *site.signs)
    at = next(index for index, node in enumerate(site.arguments) if is_money(node.type))
    if signs[at] == "/":
        raise Fault("wrong-type", "Nothing can be divided by `money`.", site.spans[at].place)
    others = [index for index in range(len(signs)) if index != at]
    money = site.arguments[at]
    one = Constant(Quantity(Form.FRACTION if money.type is UNROUNDED_MONEY else Form.DECIMAL), 1)
    factors = _product_of(site, one, others)
    if not isinstance(factors.type, Quantity) or factors.type.unit:
        message = f"`money` can be multiplied or divided only by a number, but the rest of this is {factors.type}."
        raise Fault("wrong-unit", message, site.span.place, "To take a unit off, divide by one of it.")
    kind = UNROUNDED_MONEY if is_unrounded(factors.type) else MONEY
    return OnMoney(kind, Operator.MULTIPLY, (convert(money, kind), *factors.arguments[1:]), factors.signs)


def _product_of(site: BuiltinCall, first: Node, others: Sequence[int]) -> Apply:
    product = arithmetic.RULES[Operator.MULTIPLY].check(
        replace(
            site,
            arguments=[first, *(site.arguments[index] for index in others)],
            spans=[site.span, *(site.spans[index] for index in others)],
            signs=tuple(("*", *site.signs)[index] for index in others),
        )
    )
    assert isinstance(product, Apply)
    return product


def _check_rounding(site: BuiltinCall) -> Node:
    value, step = site.arguments
    if getattr(step.type, "unit", None) or is_money(step.type):
        raise site.refuse(1, "a bare number", "`money` can be in any currency, so write a step such as 0.01.")
    if isinstance(step := site.expect(1, NUMBER), Constant) and step.value <= 0:
        raise Fault("bad-figure", "A rounding step must be above zero.", site.spans[1].place)
    return OnMoney(MONEY, site.operator, (value, step))


def _check_comparison(site: BuiltinCall) -> Node:
    if site.signs[0] in ("=", "!=") and not any(map(_is_zero, site.arguments)):
        return comparisons.RULES[site.operator].check(site)  # Amounts in two currencies are simply unequal.
    return OnMoney(BOOLEAN, site.operator, _amounts(site, allow_zero=True)[1])


def _check_alike(site: BuiltinCall) -> Node:
    """The result is money of the kind that is given."""
    if site.operator in (Operator.MIN, Operator.MAX) and len(site.arguments) == 1:
        raise site.refuse(0, "a list")
    kind, amounts = _amounts(site, allow_zero=True)
    return OnMoney(kind, site.operator, amounts)


def _of_list(site: BuiltinCall) -> Node:
    items = site.arguments[0]
    if site.operator is Operator.MEAN:
        return OnMoney(UNROUNDED_MONEY, site.operator, (convert(items, ListOf(UNROUNDED_MONEY)),))
    return OnMoney(items.type if site.operator is Operator.SORTED else site.item(0), site.operator, (items,))


_OF_AMOUNTS = {
    Operator.ADD: _check_sum,
    Operator.MULTIPLY: _check_product,
    **dict.fromkeys(ROUNDINGS, _check_rounding),
    **dict.fromkeys(comparisons.COMPARISONS.values(), _check_comparison),
    **dict.fromkeys((Operator.NEGATE, Operator.ABS, Operator.MIN, Operator.MAX), _check_alike),
}
_OF_LISTS = dict.fromkeys((Operator.SUM, Operator.MEAN, Operator.MIN, Operator.MAX, Operator.SORTED), _of_list)

RULES = {Operator.CURRENCY_OF: TypeRule("currency_of(m)", lambda site: site.apply(TEXT, *_amounts(site)[1]))}
