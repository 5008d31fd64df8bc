"""Applies an operator to `money`: to the amounts alone, once they are seen to share a currency."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Iterator
from itertools import chain
from typing import Any
from .evaluate_operators import IMPLEMENTATIONS
from .ir_operators import Operator
from .ir_tree import OnMoney
from .ir_types import BOOLEAN, ListOf
from .._runtime.lists import not_empty
from .._runtime.money import shared_currency


def apply_to_money(node: OnMoney, values: Iterator[Any]) -> Any:
    implementation, of_list = IMPLEMENTATIONS[node.operator], isinstance(node.arguments[0].type, ListOf)
    if node.operator is Operator.MULTIPLY:  # As in any product, a division by zero comes before a later fault.
        amount, currency = next(values)
        return implementation(node.signs, chain([amount], values)), currency
    items = next(values) if of_list else list(values)
    if node.operator in (Operator.MIN, Operator.MAX):
        not_empty(items)
    if node.operator is Operator.SORTED and not items:
        return ()
    currency = shared_currency(item[1] for item in items if isinstance(item, tuple))
    amounts = [item[0] if isinstance(item, tuple) else item for item in items]
    if node.signs:
        result = implementation(node.signs, iter(amounts))
    else:
        result = implementation(amounts) if of_list else implementation(*amounts)
    if node.operator is Operator.SORTED:
        return tuple((amount, currency) for amount in result)
    return result if node.type is BOOLEAN else (result, currency)
