"""Calls a definition on the interpreter, with the same inputs and the same refusals as the generated function."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

from rulefold.diagnostics import Fault, Place, did_you_mean, listed
from rulefold.evaluate import interpreter
from rulefold.evaluate.interpreter import Runner
from rulefold.ir.tree import Parameter
from rulefold.ir.types import (
    BOOLEAN,
    DATE,
    MONEY,
    MONTH,
    TEXT,
    TIME,
    Choice,
    Form,
    ListOf,
    Maybe,
    Quantity,
    Simple,
    Type,
    without_none,
)
from rulefold.runtime import inputs
from rulefold.runtime.dates import Month
from rulefold.runtime.errors import FAILURES
from rulefold.runtime.figures import Money
from rulefold.syntax import Units
from rulefold.syntax.literals import read_value, terminates, to_decimal
from rulefold.syntax.nodes import Default
from rulefold.typecheck.program import Program, is_exported

Caller: TypeAlias = Callable[[Program, str, Mapping[str, object], date], Any]
"""`call`, or a function that does the same by running a back end's code."""

SIMPLE_INPUTS: dict[Type, Callable[[object, str], Any]] = {
    BOOLEAN: inputs.as_boolean,
    TEXT: inputs.as_text,
    DATE: inputs.as_date,
    MONTH: inputs.as_month,
    TIME: inputs.as_time,
}


def call(program: Program, name: str, given: Mapping[str, object], on: date, run: Runner = interpreter.run) -> Any:
    """Takes what a programmer would pass, and gives the interpreter's value. Raises a `RuleError`."""
    routine = program.routines[name].at(on)
    if routine is None:
        raise program.citation(name).not_in_force(on)
    choices = {public.name: public.choices for public in program.signatures[name].inputs}
    try:
        values = [_input(program, wanted, given, choices[wanted.name]) for wanted in routine.interface.parameters]
        return run(program, name, values, on)
    except FAILURES as error:
        raise program.citation(name).explain(error, on) from None


def _input(program: Program, wanted: Parameter, given: Mapping[str, object], choices: tuple[str, ...]) -> Any:
    if wanted.name not in given and wanted.default:
        return wanted.default.value
    value = given.get(wanted.name, inputs.OMITTED)
    return from_python(_accept(value, wanted.name, wanted.type, choices, program.project.units))


def _accept(value: object, name: str, kind: Type, choices: tuple[str, ...], units: Units) -> Any:
    match kind:
        case Maybe(inner):
            return None if value is None else _accept(value, name, inner, choices, units)
        case ListOf(item):
            return inputs.as_list(value, name, partial(_accept, kind=item, choices=choices, units=units))
        case Choice(values):
            return inputs.as_choice(value, name, values, choices)
        case Quantity(form):
            return (inputs.as_integer if form is Form.INTEGER else inputs.as_decimal)(value, name)
    return inputs.as_money(value, name, units.currencies) if kind is MONEY else SIMPLE_INPUTS[kind](value, name)


def from_python(value: Any) -> Any:
    """A value of the generated package, as the interpreter would hold it."""
    if isinstance(value, int | Decimal) and not isinstance(value, bool):
        return Fraction(value)
    if type(value).__name__ == Money.__name__ and value._fields == Money._fields:
        return Fraction(value.amount), value.currency
    if hasattr(value, "_fields"):
        return {name: from_python(inner) for name, inner in zip(value._fields, value, strict=True)}
    if type(value).__name__ == Month.__name__:
        return Month(value.year, value.month)
    return tuple(map(from_python, value)) if isinstance(value, list) else value


def to_python(value: Any, kind: Type) -> Any:
    """An interpreter's value as an input for any generated package."""
    match without_none(kind):
        case _ if value is None:
            return None
        case Quantity():
            return to_decimal(value) if terminates(value) else value
        case ListOf(item):
            return [to_python(inner, item) for inner in value]
        case Simple.MONEY:
            return to_decimal(value[0]), value[1]
    return str(value) if isinstance(value, Month) else value


def check_callable(program: Program, name: str, place: Place | None) -> None:
    if name in program.tables:
        raise Fault("unknown-name", f"{name} is a table.", place, "Ask for a definition that looks it up.")
    if name not in program.routines:
        hint = did_you_mean(name, filter(is_exported, program.routines))
        raise Fault("unknown-name", f"No definition is called `{name}`.", place, hint)


def read_input(program: Program, name: str, key: str, typed: Default, place: Place | None) -> Any:
    """An input as a person types it, as what a programmer would pass."""
    kinds = {public.name: public.type for public in program.signatures[name].inputs}
    if key not in kinds:
        hint = did_you_mean(key, kinds) or f"It takes {listed(kinds)}."
        raise Fault("unknown-input", f"{name} has no input called `{key}`.", place, hint)
    return to_python(read_value(typed, kinds[key], program.project.units, place).value, kinds[key])
