"""Formulas and definitions as they were written. Two are equal if they differ only in spacing and spelling."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, TypeAlias

from rulefold.diagnostics import Place
from rulefold.ir.tree import Constant, SourceRange
from rulefold.ir.types import Type
from rulefold.source import Text


@dataclass(frozen=True, slots=True)
class Expression:
    span: SourceRange = field(compare=False, repr=False)

    def inner(self) -> tuple[Expression, ...]:
        return ()


@dataclass(frozen=True, slots=True)
class Value(Expression):
    constant: Constant


@dataclass(frozen=True, slots=True)
class Name(Expression):
    """`price`, `fees.levy` or `limits.lower`. Only the names in scope can tell a module from a record."""

    path: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Call(Expression):
    path: tuple[str, ...]
    arguments: tuple[Expression, ...]

    def inner(self) -> tuple[Expression, ...]:
        return self.arguments


@dataclass(frozen=True, slots=True)
class Field(Expression):
    record: Expression
    name: str

    def inner(self) -> tuple[Expression, ...]:
        return (self.record,)


@dataclass(frozen=True, slots=True)
class Dated(Expression):
    """`subject as at day`."""

    subject: Expression
    day: Expression

    def inner(self) -> tuple[Expression, ...]:
        return self.subject, self.day

    @property
    def written(self) -> date | None:
        """The date, if it is written out."""
        value = self.day.constant.value if isinstance(self.day, Value) else None
        return value if isinstance(value, date) else None


@dataclass(frozen=True, slots=True)
class Operation(Expression):
    """One operator, or a flat chain of operators that bind alike. `signs` stand between the operands."""

    kind: Literal["or", "and", "not", "compare", "in", "range", "sum", "product", "negate"]
    operands: tuple[Expression, ...]
    signs: tuple[str, ...] = ()

    def inner(self) -> tuple[Expression, ...]:
        return self.operands


@dataclass(frozen=True, slots=True)
class Conditional(Expression):
    condition: Expression
    then: Expression
    otherwise: Expression

    def inner(self) -> tuple[Expression, ...]:
        return self.condition, self.then, self.otherwise


@dataclass(frozen=True, slots=True)
class Listing(Expression):
    items: tuple[Expression, ...]

    def inner(self) -> tuple[Expression, ...]:
        return self.items


@dataclass(frozen=True, slots=True)
class Fields(Expression):
    """A record, which is written as a YAML mapping."""

    fields: tuple[tuple[str, Expression], ...]

    def inner(self) -> tuple[Expression, ...]:
        return tuple(value for _, value in self.fields)


@dataclass(frozen=True, slots=True)
class Comprehension(Expression):
    item: Expression
    variables: tuple[str, ...]
    source: Expression
    condition: Expression | None

    def inner(self) -> tuple[Expression, ...]:
        return (self.source, self.item, *([self.condition] if self.condition else []))


def walk(expression: Expression) -> Iterator[tuple[Expression, int]]:
    """Yields every subexpression with its depth."""
    waiting = [(expression, 0)]
    while waiting:
        part, depth = waiting.pop()
        yield part, depth
        waiting.extend((inner, depth + 1) for inner in part.inner())


@dataclass(frozen=True, slots=True)
class Formula:
    tree: Expression
    typed: str = field(compare=False)


@dataclass(frozen=True, slots=True)
class TypeReference:
    """A type that is another's, and so may change by date: `row of T`, `column of T`, `same as N.INPUT`, a record."""

    kind: Literal["row", "column", "input", "record"]
    path: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class TypeSyntax:
    wrappers: tuple[Literal["list", "optional"], ...]
    """Outermost first."""
    core: Type | TypeReference
    typed: str = field(compare=False)
    place: Place = field(compare=False)

    @property
    def is_record(self) -> bool:
        return isinstance(self.core, TypeReference) and self.core.kind == "record" and "list" not in self.wrappers


Default: TypeAlias = "Text | tuple[Default, ...]"
"""A value that stays text until its type is known."""


def _shown(default: Default) -> str:
    return default.value if isinstance(default, Text) else f"[{', '.join(map(_shown, default))}]"


@dataclass(frozen=True, slots=True)
class Input:
    name: str
    type: TypeSyntax
    means: str | None = None
    default: Default | None = None

    @property
    def typed(self) -> str:
        return f"{self.name}: {self.type.typed}" + ("" if self.default is None else f" = {_shown(self.default)}")


@dataclass(frozen=True, slots=True)
class Function:
    """A definition's formula, inputs, conditions and parts."""

    formula: Formula
    given: tuple[Input, ...] = ()
    require: tuple[Formula, ...] = ()
    where: Mapping[str, Formula] = field(default_factory=dict)
    unrounded: bool = False
    is_record: bool = False
    """Whether this is a record type. Its fields are in `given`, and its formula is a placeholder that never runs."""

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (*self.require, self.formula, *self.where.values())

    @property
    def typed(self) -> str:
        """The whole definition, one line for each input, condition and part."""
        if self.is_record:
            return "\n".join(f"field {item.typed}" for item in self.given)
        lines = [f"given {item.typed}" for item in self.given]
        lines += [f"require {condition.typed}" for condition in self.require]
        lines.append(self.formula.typed + (" (unrounded)" if self.unrounded else ""))
        lines += [f"where {name} = {part.typed}" for name, part in self.where.items()]
        return "\n".join(lines)
