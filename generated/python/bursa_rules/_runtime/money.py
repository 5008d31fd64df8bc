"""Arithmetic in formulas on amounts whose currency depends on the question."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from .errors import InvalidInput
from .figures import Exact, Money, plain_amount


class UnroundedMoney(NamedTuple):
    """Money whose decimals may never end. A formula must round it before it is a result."""

    amount: Fraction
    currency: str


M = TypeVar("M", Money, UnroundedMoney)


def shared_currency(currencies: Iterable[str]) -> str:
    found = list(dict.fromkeys(currencies))
    if not found:
        raise InvalidInput("a list of money is empty, so the result would have no currency")
    if len(found) > 1:
        raise InvalidInput(f"an amount in {found[0]} cannot be combined or compared with one in {found[1]}")
    return found[0]


def in_one_currency(items: Sequence[M], *, with_zero: bool = False) -> list[M]:
    if items:
        shared_currency(item.currency for item in items)
    amounts = list(items)
    if with_zero:
        amounts.append(money_times(items[0], 0))
    return amounts


def unrounded(money: Money) -> UnroundedMoney:
    return UnroundedMoney(Fraction(money.amount), money.currency)


def money_sum(items: Sequence[M]) -> M:
    shared_currency(item.currency for item in items)
    return _with_amount(items[0], sum(item.amount for item in items))


def money_mean(items: Sequence[UnroundedMoney]) -> UnroundedMoney:
    total = money_sum(items)
    return _with_amount(total, total.amount / len(items))


def money_times(money: M, factor: Any) -> M:
    return _with_amount(money, money.amount * factor)


def money_negated(money: M) -> M:
    return _with_amount(money, -money.amount)


def money_abs(money: M) -> M:
    return _with_amount(money, abs(money.amount))


def money_difference(left: M, right: M) -> Exact:
    shared_currency((left.currency, right.currency))
    return left.amount - right.amount


def money_rounded(money: Money | UnroundedMoney, step: Decimal, rounding: Callable[[Exact, Decimal], Decimal]) -> Money:
    return Money(plain_amount(rounding(money.amount, step)), money.currency)


def _with_amount(money: M, amount: Any) -> M:
    if isinstance(money, UnroundedMoney):
        return UnroundedMoney(amount, money.currency)
    return Money(plain_amount(amount), money.currency)
