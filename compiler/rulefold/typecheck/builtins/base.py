"""What a type rule is, and what it can ask about the call that it checks."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass

from rulefold.diagnostics import Fault
from rulefold.ir.operators import Operator
from rulefold.ir.tree import Apply, Node, SourceRange
from rulefold.ir.types import DATE, MONTH, TIME, ListOf, Quantity, Type, in_words, is_money, may_be_none
from rulefold.ir.units import Units
from rulefold.typecheck.conversion import TEST_IT, expect


@dataclass(frozen=True)
class TypeRule:
    usage: str
    """A function as the docs write it, `take(xs, n)`, where a final `…` allows more. For a sign, what it does."""
    check: Callable[[BuiltinCall], Node]

    def accepts(self, count: int) -> bool:
        named = self.usage.count(",") + 1
        return count >= named - 1 if "…" in self.usage else count == named


@dataclass(frozen=True)
class BuiltinCall:
    """One use of an operator or built-in function, with its arguments already checked."""

    operator: Operator
    usage: str
    arguments: list[Node]
    spans: list[SourceRange]
    span: SourceRange
    units: Units
    calendars: Collection[str]
    adapt: Callable[[Node, Type], Node]
    """Narrows a number that is certain to be whole, where an integer is wanted."""
    signs: tuple[str, ...] = ()

    def apply(self, result: Type, *arguments: Node) -> Apply:
        return Apply(result, self.operator, arguments or tuple(self.arguments))

    def expect(self, index: int, wanted: Type) -> Node:
        return expect(self.adapt(self.arguments[index], wanted), wanted, self._role(index), self.spans[index])

    def quantity(self, index: int) -> Quantity:
        kind = self.arguments[index].type
        if not isinstance(kind, Quantity):
            raise self.refuse(index, "a figure")
        return kind

    def item(self, index: int) -> Type:
        kind = self.arguments[index].type
        if not isinstance(kind, ListOf):
            raise self.refuse(index, "a list")
        return kind.item

    def refuse(self, index: int, wanted: str, hint: str | None = None) -> Fault:
        kind, place = self.arguments[index].type, self.spans[index].place
        if may_be_none(kind):
            return Fault("maybe-none", f"This may be `none`, but {self._role(index)} must be {wanted}.", place, TEST_IT)
        if is_money(kind) and not hint:
            hint = "`money` can be in any currency. It can be added, ordered, rounded, and multiplied by a number."
        return Fault("wrong-type", f"This is {in_words(kind)}, but {self._role(index)} must be {wanted}.", place, hint)

    def _role(self, index: int) -> str:
        name, bracket, inputs = self.usage.rstrip(")").partition("(")
        if not bracket:
            return f"what is {name}"
        names = [word for word in inputs.split(", ") if word != "…"]
        return f"`{names[min(index, len(names) - 1)]}` in `{self.usage}`"


def is_ordered(kind: Type) -> bool:
    return isinstance(kind, Quantity) or kind in (DATE, MONTH, TIME)


def takes(*wanted: Type, gives: Type) -> Callable[[BuiltinCall], Node]:
    """The type rule of a function whose types are fixed."""
    return lambda site: site.apply(gives, *(site.expect(index, kind) for index, kind in enumerate(wanted)))
