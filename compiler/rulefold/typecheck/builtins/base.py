"""What a built-in is made of: a type rule, a meaning, and the Python that it becomes."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple, Protocol

from rulefold.diagnostics import Fault
from rulefold.ir.tree import Apply, Node
from rulefold.ir.types import DATE, MONEY, MONTH, TIME, ListOf, Quantity, Type, in_words, may_be_none
from rulefold.ir.units import Units
from rulefold.syntax.nodes import SourceRange
from rulefold.typecheck.conversion import TEST_IT, expect


class Precedence(IntEnum):
    """How tightly a Python expression holds together."""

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


class Writer(Protocol):
    """The emitter, as a built-in sees it."""

    def code(self, node: Node, binds: Precedence = Precedence.CONDITIONAL) -> str:
        """Python for the node, in brackets if it holds together less tightly than `binds`."""

    def items(self, node: Node) -> str:
        """The same for a list that is only run through once, as the sole argument of a call."""

    def use(self, thing: Callable[..., Any]) -> str:
        """The name of a function from Python or the runtime, which is imported if need be."""

    def calendar(self, name: str) -> str: ...


@dataclass(frozen=True, eq=False, repr=False)
class Builtin:
    usage: str
    """As the docs write it: `take(xs, n)`. A final `…` allows any number more."""
    check: Callable[[BuiltinCall], Node]
    meaning: Callable[..., Any]
    """Takes the arguments' values, then the node's `detail`."""
    python: Callable[[Writer, Apply], Code]
    stops_early: bool = False
    """Whether it leaves the rest of a `… for …` unevaluated once it has its answer."""
    stepwise: bool = False
    """Whether the meaning takes an iterator of the values, so that it fails as early as Python does."""
    takes_calendars: bool = False

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0]

    def accepts(self, count: int) -> bool:
        named = self.usage.count(",") + 1
        return count >= named - 1 if "…" in self.usage else count == named

    def __repr__(self) -> str:
        return self.name


@dataclass(frozen=True)
class BuiltinCall:
    """One use of a built-in, with its arguments already checked."""

    builtin: Builtin
    arguments: list[Node]
    spots: list[SourceRange]
    spot: SourceRange
    units: Units
    calendars: Collection[str]
    adapt: Callable[[Node, Type], Node]
    signs: tuple[str, ...] = ()

    def apply(self, result: Type, *arguments: Node, detail: tuple[str, ...] = ()) -> Apply:
        return Apply(result, self.builtin, arguments or tuple(self.arguments), detail)

    def expect(self, index: int, wanted: Type) -> Node:
        return expect(self.adapt(self.arguments[index], wanted), wanted, self._role(index), self.spots[index])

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
        kind, place = self.arguments[index].type, self.spots[index].place
        if may_be_none(kind):
            return Fault("maybe-none", f"This may be `none`, but {self._role(index)} must be {wanted}.", place, TEST_IT)
        if kind is MONEY:
            hint = "`money` can be in any currency, so there is no arithmetic on it."
        return Fault("wrong-type", f"This is {in_words(kind)}, but {self._role(index)} must be {wanted}.", place, hint)

    def _role(self, index: int) -> str:
        name, bracket, inputs = self.builtin.usage.rstrip(")").partition("(")
        if not bracket:
            return f"what is {name}"
        names = [word for word in inputs.split(", ") if word != "…"]
        return f"`{names[min(index, len(names) - 1)]}` in `{self.builtin.usage}`"


WHOLE = ("whole",)
"""The `detail` of a rounding to a whole step, which can stand where an integer is wanted."""


def is_ordered(kind: Type) -> bool:
    return isinstance(kind, Quantity) or kind in (DATE, MONTH, TIME)


def takes(*wanted: Type, gives: Type) -> Callable[[BuiltinCall], Node]:
    """The type rule of a function whose types are fixed."""
    return lambda site: site.apply(gives, *(site.expect(index, kind) for index, kind in enumerate(wanted)))


def calls(function: Callable[..., Any]) -> Callable[[Writer, Apply], Code]:
    """The Python of a built-in that is one call."""
    return lambda out, node: Code(f"{out.use(function)}({', '.join(map(out.code, node.arguments))})")
