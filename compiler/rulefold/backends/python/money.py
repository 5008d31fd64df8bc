"""The Python that an operator becomes when it is given `money`."""

from __future__ import annotations

from rulefold.backends.python.operators import COMPARISONS, EMITTERS, Code, ExpressionWriter, Precedence, calls
from rulefold.ir.operators import ROUNDINGS, Operator
from rulefold.ir.tree import Apply, OnMoney
from rulefold.ir.types import is_money
from rulefold.runtime import figures, lists, money

_CALLS = {
    Operator.NEGATE: calls(money.money_negated),
    Operator.ABS: calls(money.money_abs),
    Operator.SUM: calls(money.money_sum),
    Operator.MEAN: calls(money.money_mean),
}


def money_code(out: ExpressionWriter, node: OnMoney) -> Code:
    operator, (first, *others), use = node.operator, node.arguments, out.use
    if operator in _CALLS:
        return _CALLS[operator](out, node)
    if operator in COMPARISONS:
        return _comparison(out, node)
    if operator in ROUNDINGS:
        rounding = use(getattr(figures, operator))
        return Code(f"{use(money.money_rounded)}({out.code(first)}, {out.code(others[0])}, {rounding})")
    if operator is Operator.ADD:
        pairs = zip(node.signs, node.arguments, strict=True)
        terms = (each if sign == "+" else OnMoney(node.type, Operator.NEGATE, (each,)) for sign, each in pairs)
        return Code(f"{use(money.money_sum)}([{', '.join(map(out.code, terms))}])")
    if operator is Operator.MULTIPLY:
        amount, factors = out.code(first), Apply(others[0].type, operator, tuple(others), node.signs[1:])
        return Code(f"{use(money.money_times)}({amount}, {EMITTERS[operator](out, factors).text})")
    return _ordered(out, node)


def _comparison(out: ExpressionWriter, node: OnMoney) -> Code:
    if all(is_money(each.type) for each in node.arguments):
        left, right = calls(money.money_difference)(out, node).text, "0"
    else:
        left, right = (
            f"{out.code(each, Precedence.ATOM)}.amount" if is_money(each.type) else "0" for each in node.arguments
        )
    return Code(f"{left} {COMPARISONS[node.operator]} {right}", Precedence.COMPARISON)


def _ordered(out: ExpressionWriter, node: OnMoney) -> Code:
    """`min`, `max` or `sorted`."""
    if len(node.arguments) > 1:
        amounts = [out.code(each) for each in node.arguments if is_money(each.type)]
        items = f"[{', '.join(amounts)}]" + ", with_zero=True" * (len(amounts) < len(node.arguments))
    elif node.operator is Operator.SORTED:
        items = out.code(node.arguments[0])
    else:
        items = calls(lists.not_empty)(out, node).text
    pick = min if node.operator is Operator.MIN else max if node.operator is Operator.MAX else sorted
    return Code(f"{out.use(pick)}({out.use(money.in_one_currency)}({items}))")
