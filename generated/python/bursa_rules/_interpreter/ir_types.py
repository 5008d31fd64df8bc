"""The types of values, and when one fits where another is wanted."""

# isort: skip_file
from __future__ import annotations
from dataclasses import dataclass, field
from enum import Enum, IntEnum
from typing import Any, TypeAlias
from .diagnostics_phrases import listed
from .ir_units import NO_UNIT, Unit


class Form(IntEnum):
    """How a figure can be written exactly. Each form can hold all that the ones before it can."""

    INTEGER = 0
    DECIMAL = 1
    FRACTION = 2


@dataclass(frozen=True, slots=True)
class Quantity:
    form: Form
    unit: Unit | None = NO_UNIT
    """None for a bare `0`, which fits any unit."""
    currency: str | None = field(default=None, compare=False)
    """The unit's name, if the unit is exactly a currency."""

    def __str__(self) -> str:
        return str(self.unit) if self.unit else "integer" if self.form is Form.INTEGER else "number"


class Simple(Enum):
    BOOLEAN = "boolean"
    TEXT = "text"
    DATE = "date"
    MONTH = "month"
    TIME = "time"
    MONEY = "money"
    UNROUNDED_MONEY = "unrounded money"
    """Money after a division, whose decimals may never end. No input or result has this type."""
    NONE = "none"
    NEVER = "undetermined"
    """Gives no value at all, and so fits any type."""

    def __str__(self) -> str:
        return self.value


@dataclass(frozen=True, slots=True)
class Choice:
    """Text that is known to be one of these. It is `declared` if an input's type says so."""

    values: tuple[str, ...]
    declared: bool = False

    def __str__(self) -> str:
        return f"one of {', '.join(self.values)}" if self.declared or len(self.values) > 1 else "text"


@dataclass(frozen=True, slots=True)
class ListOf:
    item: Type

    def __str__(self) -> str:
        return "an empty list" if self.item is NEVER else f"list of {self.item}"


@dataclass(frozen=True, slots=True)
class Maybe:
    value: Type

    def __str__(self) -> str:
        return f"optional {self.value}"


@dataclass(frozen=True, slots=True)
class Record:
    fields: tuple[tuple[str, Type], ...]
    name: str | None = None
    """The record type that an input names. Records with the same fields fit each other, whatever their names."""
    defaults: tuple[tuple[str, Any], ...] = ()
    """The fields that a caller may leave out, each with the value that it then has."""
    needed_at_times: tuple[str, ...] = ()
    """In a signature, which covers all versions: those of `defaults` that some version needs."""

    def __str__(self) -> str:
        if self.name:
            return f"{self.name} {{{'; '.join(f'{name}: {kind}' for name, kind in self.fields)}}}"
        return "record of " + listed(f"{name} ({kind})" for name, kind in self.fields)


@dataclass(frozen=True, slots=True)
class Zipped:
    """One item from each of the lists given to `zip`."""

    items: tuple[Type, ...]

    def __str__(self) -> str:
        return f"({', '.join(map(str, self.items))})"


Type: TypeAlias = Quantity | Simple | Choice | ListOf | Maybe | Record | Zipped

BOOLEAN, TEXT, DATE, MONTH, TIME = Simple.BOOLEAN, Simple.TEXT, Simple.DATE, Simple.MONTH, Simple.TIME
MONEY, NONE, NEVER = Simple.MONEY, Simple.NONE, Simple.NEVER
UNROUNDED_MONEY = Simple.UNROUNDED_MONEY
INTEGER, NUMBER = Quantity(Form.INTEGER), Quantity(Form.DECIMAL)


def maybe(kind: Type) -> Type:
    return NONE if kind is NEVER else kind if kind is NONE or isinstance(kind, Maybe) else Maybe(kind)


def without_none(kind: Type) -> Type:
    return kind.value if isinstance(kind, Maybe) else NEVER if kind is NONE else kind


def is_money(kind: Type) -> bool:
    return kind is MONEY or kind is UNROUNDED_MONEY


def core_type(kind: Type) -> Type:
    """The type inside any `list of` and `optional`."""
    while isinstance(kind, ListOf | Maybe):
        kind = kind.item if isinstance(kind, ListOf) else kind.value
    return kind


def leaves(kind: Type) -> list[Type]:
    """The simple types of which this one is built, with any `Zipped` taken as simple."""
    match kind:
        case ListOf(inner) | Maybe(inner):
            return leaves(inner)
        case Record(fields):
            return [leaf for _, inner in fields for leaf in leaves(inner)]
    return [kind]
