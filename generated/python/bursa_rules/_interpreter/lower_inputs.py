"""What a call does before any formula runs: it finds the period of its date, and checks that period's inputs."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any, TypeAlias
from weakref import WeakKeyDictionary
from .ir_tree import Interface, Parameter
from .ir_types import (MONEY, Choice, Form, ListOf, Maybe, Quantity, Record, Simple, Type, core_type)
from .model_timeline import Period, Timeline, joined
from .evaluate_stored import StoredProgram as Program


class Scalar(Enum):
    """A check that needs nothing but the value. Each member's value names its function in `runtime.inputs`."""

    BOOLEAN = "as_boolean"
    INTEGER = "as_integer"
    DECIMAL = "as_decimal"
    TEXT = "as_text"
    DATE = "as_date"
    MONTH = "as_month"
    TIME = "as_time"


@dataclass(frozen=True, slots=True)
class OneOf:
    choices: tuple[str, ...]
    other_dates: Mapping[str, str]
    """The choices that exist only in other periods, each with its dates in words. These are `NotInForce`."""


@dataclass(frozen=True, slots=True)
class MoneyIn:
    currencies: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class EachItem:
    item: InputCheck


@dataclass(frozen=True, slots=True)
class NoneOr:
    value: InputCheck


@dataclass(frozen=True, slots=True)
class EachField:
    record: Record
    checks: tuple[InputCheck, ...]
    """One for each field. A field that is left out takes the record's default, if it has one."""
    known: tuple[str, ...]
    """The fields of every period."""


InputCheck: TypeAlias = Scalar | OneOf | MoneyIn | EachItem | NoneOr | EachField


@dataclass(frozen=True, slots=True)
class EntryPoint:
    """How a definition is called during one period."""

    inputs: tuple[tuple[Parameter, InputCheck], ...]
    """In the order of checking. One that is left out takes its default. An input that is not here is ignored."""
    result: Type


# The interpreter asks on every call.
_ENTRY_POINTS: WeakKeyDictionary[Program, dict[str, Timeline[EntryPoint]]] = WeakKeyDictionary()


def entry_points(program: Program, name: str) -> Timeline[EntryPoint]:
    """One for each period in which the inputs and the result stay the same. Any other date is `NotInForce`."""
    known = _ENTRY_POINTS.setdefault(program, {})
    if name not in known:
        interfaces = joined(Period(p.start, p.end, p.value.interface) for p in program.routines[name])
        known[name] = Timeline(Period(p.start, p.end, _entry_point(program, name, p.value)) for p in interfaces)
    return known[name]


def _entry_point(program: Program, name: str, interface: Interface) -> EntryPoint:
    def check(key: str, kind: Type, path: tuple[str, ...] = ()) -> InputCheck:
        match kind:
            case Maybe(inner):
                return NoneOr(check(key, inner, path))
            case ListOf(item):
                return EachItem(check(key, item, path))
            case Record(fields):
                records = (_type_at(period.value.type, path) for period in input_periods(name, key, program))
                known = {field: None for each in records if isinstance(each, Record) for field, _ in each.fields}
                return EachField(kind, tuple(check(key, inner, (*path, field)) for field, inner in fields), (*known,))
            case Choice(choices):
                every = choice_dates(name, key, program, path).items()
                return OneOf(choices, {choice: dates for choice, dates in every if choice not in choices})
            case Quantity(form):
                return Scalar.INTEGER if form is Form.INTEGER else Scalar.DECIMAL
            case Simple():
                return MoneyIn(tuple(program.project.units.currencies)) if kind is MONEY else Scalar[kind.name]
        raise TypeError(kind)

    return EntryPoint(tuple((each, check(each.name, each.type)) for each in interface.parameters), interface.result)


def input_periods(name: str, key: str, program: Program) -> list[Period[Parameter]]:
    """The input `key`, in each version of the definition that takes it."""
    routines = program.routines[name]
    return [Period(p.start, p.end, one) for p in routines for one in p.value.interface.parameters if one.name == key]


def _type_at(kind: Type, path: tuple[str, ...]) -> Type | None:
    """The core type of an input, or of the field that `path` leads to. None if there is no such field."""
    core = core_type(kind)
    if not path:
        return core
    inner = dict(core.fields).get(path[0]) if isinstance(core, Record) else None
    return None if inner is None else _type_at(inner, path[1:])


def choice_dates(name: str, key: str, program: Program, path: tuple[str, ...] = ()) -> dict[str, str]:
    """The dates on which each choice of an input, or of one of its fields, exists, in words."""
    days: dict[str, list[Period[Parameter]]] = {}
    for period in input_periods(name, key, program):
        kind = _type_at(period.value.type, path)
        for choice in kind.values if isinstance(kind, Choice) else ():
            days.setdefault(choice, []).append(period)
    return {choice: dates_in_words(periods) for choice, periods in days.items()}


def dates_in_words(periods: Iterable[Period[Any]]) -> str:
    """`from 2020-01-01 through 2020-06-30 and from 2021-01-01`, with adjacent periods joined."""
    return " and ".join(period.dates for period in joined(Period(p.start, p.end, True) for p in periods))
