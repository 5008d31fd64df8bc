"""The types of values, and when one fits where another is wanted."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import Enum, IntEnum
from typing import Any, TypeAlias

from rulefold.diagnostics import listed
from rulefold.ir.units import NO_UNIT, Unit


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


def may_be_none(kind: Type) -> bool:
    return kind is NONE or isinstance(kind, Maybe)


def is_money(kind: Type) -> bool:
    return kind is MONEY or kind is UNROUNDED_MONEY


def join(one: Type, other: Type) -> Type | None:
    """The narrowest type that both fit, if there is one."""
    if one == other or other is NEVER:
        return one
    if one is NEVER:
        return other
    if may_be_none(one) or may_be_none(other):
        inner = join(without_none(one), without_none(other))
        return None if inner is None else maybe(inner)
    match one, other:
        case Quantity(), Quantity() if one.unit == other.unit or None in (one.unit, other.unit):
            known = other if one.unit is None else one
            return Quantity(max(one.form, other.form), known.unit, known.currency)
        case (Quantity() as amount, Simple.MONEY) | (Simple.MONEY, Quantity() as amount):
            return MONEY if amount.currency and amount.form is not Form.FRACTION else None
        case (Simple.UNROUNDED_MONEY, kind) | (kind, Simple.UNROUNDED_MONEY):
            return UNROUNDED_MONEY if kind is MONEY or (isinstance(kind, Quantity) and kind.currency) else None
        case Choice(), Choice():
            return Choice(tuple(dict.fromkeys(one.values + other.values)), one.declared or other.declared)
        case (Choice(), Simple.TEXT) | (Simple.TEXT, Choice()):
            return TEXT
        case ListOf(), ListOf():
            item = join(one.item, other.item)
            return None if item is None else ListOf(item)
        case Record(), Record() if dict(one.fields).keys() == (theirs := dict(other.fields)).keys():
            fields = [(name, both) for name, kind in one.fields if (both := join(kind, theirs[name])) is not None]
            return Record(tuple(fields)) if len(fields) == len(theirs) else None
    return None


def fits(kind: Type, wanted: Type) -> bool:
    """Whether every value of `kind` is a value of `wanted`."""
    joined = join(wanted, kind)
    return joined is not None and _undeclared(joined) == _undeclared(wanted)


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


def mapped(kind: Type, change: Callable[[Type], Type]) -> Type:
    """The same structure with each simple type changed."""
    match kind:
        case ListOf(inner):
            return ListOf(mapped(inner, change))
        case Maybe(inner):
            return Maybe(mapped(inner, change))
        case Record(fields):
            return Record(tuple((name, mapped(inner, change)) for name, inner in fields))
        case Zipped(items):
            return Zipped(tuple(mapped(inner, change) for inner in items))
    return change(kind)


def erased(kind: Type) -> Type:
    """The type with its choices forgotten, which is all that a program's annotations see of them."""
    return mapped(kind, lambda leaf: TEXT if isinstance(leaf, Choice) else leaf)


def with_form(kind: Type, form: Form) -> Type:
    """The type with every figure in this form."""
    money = UNROUNDED_MONEY if form is Form.FRACTION else MONEY

    def change(leaf: Type) -> Type:
        return replace(leaf, form=form) if isinstance(leaf, Quantity) else money if leaf is UNROUNDED_MONEY else leaf

    return mapped(kind, change)


def in_words(kind: Type) -> str:
    """For a sentence: `a whole number`, `an amount in MYR`."""
    if isinstance(kind, Quantity):
        return f"an amount in {kind}" if kind.unit else "a whole number" if kind.form is Form.INTEGER else "a number"
    if kind is Simple.BOOLEAN:
        return "true or false"
    return f"a {kind}" if str(kind).partition(" ")[0] in ("date", "month", "time", "list", "record") else str(kind)


def is_unrounded(kind: Type) -> bool:
    return any(
        leaf.form is Form.FRACTION if isinstance(leaf, Quantity) else leaf is UNROUNDED_MONEY for leaf in leaves(kind)
    )


def _undeclared(kind: Type) -> Type:
    return mapped(kind, lambda leaf: Choice(leaf.values) if isinstance(leaf, Choice) else leaf)
