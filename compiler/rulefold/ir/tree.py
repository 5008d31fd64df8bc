"""The typed tree: what the checker makes of a formula for one period. The interpreter and the emitter read it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Literal

from rulefold.ir.types import Type

if TYPE_CHECKING:
    from rulefold.typecheck.builtins import Builtin


@dataclass(frozen=True, slots=True)
class Node:
    type: Type

    def inner(self) -> Iterator[Node]:
        for slot in fields(self):
            value = getattr(self, slot.name)
            yield from (item for item in (value if isinstance(value, tuple) else (value,)) if isinstance(item, Node))


@dataclass(frozen=True, slots=True)
class Constant(Node):
    """A figure is a `Fraction`, whatever its form; money is a `Fraction` and a currency; a list is a tuple."""

    value: Any


@dataclass(frozen=True, slots=True)
class Variable(Node):
    """An input, or the variable of a `for`."""

    name: str


@dataclass(frozen=True, slots=True)
class PartValue(Node):
    name: str


@dataclass(frozen=True, slots=True)
class DateAsked(Node):
    pass


@dataclass(frozen=True, slots=True)
class Invoke(Node):
    """Another definition, with every input filled in."""

    name: str
    arguments: tuple[Node, ...]
    interface: Interface


@dataclass(frozen=True, slots=True)
class Lookup(Node):
    table: str
    banded: bool
    row: Node
    column: Node | None


@dataclass(frozen=True, slots=True)
class Apply(Node):
    """A built-in function or an operator. `detail` is whatever else it needs: signs, or calendars' names."""

    builtin: Builtin
    arguments: tuple[Node, ...]
    detail: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Logic(Node):
    """Stops at the first operand that settles it."""

    operator: Literal["and", "or"]
    operands: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class If(Node):
    condition: Node
    then: Node
    otherwise: Node
    opens_blocks: bool = False
    """Whether its branches may hold `where` parts of their own."""


@dataclass(frozen=True, slots=True)
class MakeList(Node):
    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class MakeRecord(Node):
    """The values are in the order of the type's fields."""

    values: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class GetField(Node):
    record: Node
    name: str


@dataclass(frozen=True, slots=True)
class Each(Node):
    item: Node
    variables: tuple[Variable, ...]
    source: Node
    condition: Node | None


@dataclass(frozen=True, slots=True)
class Convert(Node):
    """The same value in a wider type."""

    value: Node


@dataclass(frozen=True, slots=True)
class Present(Node):
    """A value that has been tested against `none`."""

    value: Node


@dataclass(frozen=True, slots=True)
class Require(Node):
    condition: Node
    typed: str
    then: Node


@dataclass(frozen=True, slots=True)
class Part(Node):
    """A `where` part. One that is not certain to be needed is `lazy`."""

    name: str
    value: Node
    lazy: bool


@dataclass(frozen=True, slots=True)
class Let(Node):
    """Parts, each after those that it uses, and the value that they lead to."""

    parts: tuple[Part, ...]
    then: Node


@dataclass(frozen=True, slots=True)
class Parameter:
    name: str
    type: Type
    default: Constant | None = None
    means: str | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Interface:
    """What a caller must know of a definition."""

    parameters: tuple[Parameter, ...]
    result: Type


def descend(node: Node) -> Iterator[Node]:
    """The node and all inside it."""
    waiting = [node]
    while waiting:
        yield (found := waiting.pop())
        waiting.extend(found.inner())
