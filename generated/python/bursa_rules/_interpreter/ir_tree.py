"""The typed tree: a formula as the checker leaves it for one period. It is plain data, and every back end reads it."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Final, Literal
from .diagnostics_diagnostic import Place
from .ir_operators import Operator
from .ir_types import Choice, Type
from .source_nodes import Text


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class SourceRange:
    """The characters `text.value[start:end]` of a formula. Lines and columns are computed only on request."""

    text: Final[Text]
    offset: Final[int] = 0
    """The character at which a diagnostic points, such as the sign of a sum."""
    start: Final[int] = 0
    end: Final[int | None] = None

    @property
    def place(self) -> Place:
        return self.text.place_at(self.offset)

    @property
    def typed(self) -> str:
        return self.text.value[self.start : self.end]


@dataclass(frozen=True, slots=True)
class Node:
    type: Type
    span: SourceRange | None = field(default=None, compare=False, repr=False, kw_only=True)
    """Where it was written. None if the compiler made it, as it does for a default."""

    def inner(self) -> list[Node]:
        """The node's children."""
        names: tuple[str, ...] = self.__match_args__
        children = []
        for name in names[1:]:
            value = getattr(self, name)
            if isinstance(value, Node):
                children.append(value)
            elif type(value) is tuple:
                children += [item for item in value if isinstance(item, Node)]
        return children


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
    """A use of the `Part` that has this name and variant."""

    name: str
    variant: int = 0


@dataclass(frozen=True, slots=True)
class DateAsked(Node):
    """`on`: the date as at which the rules are applied."""


@dataclass(frozen=True, slots=True)
class Invoke(Node):
    """Another definition, with every input filled in."""

    name: str
    arguments: tuple[Node, ...]
    interface: Interface


@dataclass(frozen=True, slots=True)
class TableUse(Node):
    table: str


@dataclass(frozen=True, slots=True)
class Lookup(TableUse):
    banded: bool
    row: Node
    column: Node | None


@dataclass(frozen=True, slots=True)
class Keys(TableUse):
    axis: Literal["rows", "columns"]


@dataclass(frozen=True, slots=True)
class Portions(TableUse):
    """For each band that the amount reaches, its cell and the part of the amount that lies in it."""

    amount: Node
    column: Node | None


@dataclass(frozen=True, slots=True)
class Offered(Node):
    """A check that the choices which `fields` lead to, in the variable, are among those of this node's type."""

    type: Choice
    variable: Variable
    fields: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Case(Node):
    """What an `OnOtherDay` gives for the dates from `start` until `end`, if its arguments pass the checks."""

    start: date
    end: date
    checks: tuple[Offered, ...]
    value: Node


@dataclass(frozen=True, slots=True)
class OnOtherDay(Node):
    """The definition or table `name` under the rules of another day. A day that no case holds is `NotInForce`.

    A case reads only `variables`, which hold the arguments. The last has no end while the name is in force.
    """

    name: str
    arguments: tuple[Node, ...]
    variables: tuple[Variable, ...]
    day: Node
    cases: tuple[Case, ...]

    def inner(self) -> list[Node]:
        """The cases are left out, since what they use is not used on the date asked about."""
        return [*self.arguments, *self.variables, self.day]

    def days(self, end: date) -> tuple[date, date] | None:
        """The start and end of the days that it can reach, when the date asked about is before `end`."""
        if not self.cases or self.cases[0].start >= end:
            return None
        return self.cases[0].start, min(self.cases[-1].end, end)


@dataclass(frozen=True, slots=True)
class Apply(Node):
    """A built-in function or an operator."""

    operator: Operator
    arguments: tuple[Node, ...]
    signs: tuple[str, ...] = ()
    """Only in a chain: one of `+ - * /` for each argument. The first is `+` or `*`."""
    calendars: tuple[str, ...] = ()
    """The names of the calendars by which it counts business days."""


@dataclass(frozen=True, slots=True)
class OnMoney(Apply):
    """An operator on `money`, or a list of it, which must all be in one currency. A product has its money first."""


@dataclass(frozen=True, slots=True)
class Logic(Node):
    """`and` or `or`, which stops at the first operand that decides it."""

    operator: Literal["and", "or"]
    operands: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class If(Node):
    condition: Node
    then: Node
    otherwise: Node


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
    """`item for variables in source if condition`."""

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
    """A `where` part."""

    name: str
    value: Node
    variant: int = 0
    """A part is typed again where more is known about `none`. All its variants have the same value."""


@dataclass(frozen=True, slots=True, weakref_slot=True)
class Where(Node):
    """The root of a definition that uses parts. Each part comes after those that it uses."""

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
    """Yields the node and all its descendants."""
    waiting = [node]
    while waiting:
        yield (found := waiting.pop())
        waiting.extend(found.inner())


def negated(node: Node) -> Node:
    """A minus sign before a literal is part of the literal."""
    if isinstance(node, Constant):
        return Constant(node.type, -node.value)
    return Apply(node.type, Operator.NEGATE, (node,))
