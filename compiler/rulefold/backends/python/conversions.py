"""Python that widens a value to another type, or puts its figures in plain form."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from rulefold.backends.python.layout import quoted
from rulefold.backends.python.values import Values
from rulefold.ir.types import (
    MONEY,
    NEVER,
    NONE,
    UNROUNDED_MONEY,
    Form,
    ListOf,
    Maybe,
    Quantity,
    Record,
    Type,
    without_none,
)
from rulefold.lower.versions import runtime_type
from rulefold.runtime import figures, lists, money


class Conversions:
    """Figures inside a record or in `Money` are made plain when that is built, and all others when they are returned.

    The code that is passed in must bind at least as tightly as `or`.
    """

    def __init__(self, values: Values) -> None:
        self.values, self.use = values, values.space.use
        self.item = values.space.local("item")

    def plain(self, code: str, kind: Type) -> str:
        match kind:
            case Quantity(Form.DECIMAL, unit):
                return (
                    f"{self.use(figures.plain_amount if self.values.units.is_price(unit) else figures.plain)}({code})"
                )
            case ListOf(item):
                return self._each(code, lambda one: self.plain(one, item)) or code
            case Maybe(inner):
                return self._unless_none(code, lambda one: self.plain(one, inner))
        return code

    def widen(self, code: str, kind: Type, wanted: Type) -> str:
        if kind in (NEVER, NONE) or runtime_type(kind) == runtime_type(wanted):
            return code
        match kind, without_none(wanted):
            case Maybe(inner), target:
                return self._unless_none(code, lambda one: self.widen(one, inner, target))
            case _, target if target != wanted:
                return self.widen(code, kind, target)
            case Quantity(), target if target is MONEY:
                return f"{self.use(figures.Money)}({self.plain(code, kind)}, {quoted(kind.currency or '')})"
            case Quantity(), target if target is UNROUNDED_MONEY:
                return f"{self.use(money.UnroundedMoney)}({self.use(Fraction)}({code}), {quoted(kind.currency or '')})"
            case _, target if target is UNROUNDED_MONEY:
                return f"{self.use(money.unrounded)}({code})"
            case ListOf(item), ListOf(target):
                return self._each(code, lambda one: self.widen(one, item, target)) or f"{self.use(list)}({code})"
            case Record(own), Record(fields):
                values = (self.plain(self.widen(f"{self.item}.{name}", dict(own)[name], to), to) for name, to in fields)
                record = f"{self.values.annotation(wanted)}({', '.join(values)})"
                return f"{self.use(lists.converted)}({code}, lambda {self.item}: {record})"
        return f"{self.values.annotation(wanted)}({code})"

    def _each(self, code: str, change: Callable[[str], str]) -> str | None:
        changed = change(self.item)
        return None if changed == self.item else f"[{changed} for {self.item} in {code}]"

    def _unless_none(self, code: str, change: Callable[[str], str]) -> str:
        changed = change(self.item)
        return code if changed == self.item else f"{self.use(lists.unless_none)}({code}, lambda {self.item}: {changed})"
