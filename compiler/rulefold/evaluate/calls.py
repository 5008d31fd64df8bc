"""Calls a definition on the interpreter, with the same inputs and the same refusals as the generated function."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias, assert_never

from rulefold.diagnostics import Fault, Place, did_you_mean, listed
from rulefold.evaluate import interpreter
from rulefold.evaluate.given import Given, read_given
from rulefold.evaluate.interpreter import Runner
from rulefold.ir.printing import terminates, to_decimal
from rulefold.ir.tree import Parameter
from rulefold.ir.types import ListOf, Quantity, Record, Simple, Type, without_none
from rulefold.lower.inputs import EachField, EachItem, InputCheck, MoneyIn, NoneOr, OneOf, Scalar, entry_points
from rulefold.runtime import inputs, records
from rulefold.runtime.dates import Month
from rulefold.runtime.errors import FAILURES
from rulefold.runtime.figures import Money
from rulefold.typecheck.program import Program, is_exported

Caller: TypeAlias = Callable[[Program, str, Mapping[str, object], date], Any]
"""`call`, or a function that does the same by running a back end's code."""


def call(program: Program, name: str, given: Mapping[str, object], on: date, run: Runner = interpreter.run) -> Any:
    """Takes the inputs that a programmer would pass, and returns the interpreter's value. Raises a `RuleError`."""
    entry = entry_points(program, name).at(on)
    if entry is None:
        raise program.citation(name).not_in_force(on)
    try:
        arguments = [checked_argument(parameter, check, given) for parameter, check in entry.inputs]
        return run(program, name, arguments, on)
    except FAILURES as error:
        raise program.citation(name).explain(error, on) from None


def checked_argument(parameter: Parameter, check: InputCheck, given: Mapping[str, object]) -> Any:
    if parameter.name not in given and parameter.default:
        return parameter.default.value
    return from_python(_checked(check, given.get(parameter.name, inputs.OMITTED), parameter.name))


def _checked(check: InputCheck, value: object, name: str) -> Any:
    match check:
        case Scalar():
            return getattr(inputs, check.value)(value, name)
        case OneOf(choices, other_dates):
            return inputs.as_choice(value, name, choices, other_dates)
        case MoneyIn(currencies):
            return inputs.as_money(value, name, currencies)
        case EachItem(item):
            return inputs.as_list(value, name, partial(_checked, item))
        case NoneOr(inner):
            return None if value is None else _checked(inner, value, name)
        case EachField(Record(fields, defaults=pairs), checks, known):
            defaults = dict(pairs)
            record = records.as_record(value, name, known, defaults)
            return {
                field: defaults[field]
                if field in defaults and records.lacks(record, field)
                else from_python(records.as_field(record, name, field, partial(_checked, inner)))
                for (field, _), inner in zip(fields, checks, strict=True)
            }
    assert_never(check)


def from_python(value: Any) -> Any:
    """Converts a value of the generated package to the interpreter's form."""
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
    """Converts an interpreter's value to an input that any generated package accepts."""
    match without_none(kind):
        case _ if value is None:
            return None
        case Quantity():
            return to_decimal(value) if terminates(value) else value
        case ListOf(item):
            return [to_python(inner, item) for inner in value]
        case Record(fields):
            return {name: to_python(value[name], inner) for name, inner in fields if name in value}
        case Simple.MONEY:
            return to_decimal(value[0]), value[1]
    return str(value) if isinstance(value, Month) else value


def check_callable(program: Program, name: str, place: Place | None) -> None:
    if name in program.tables:
        raise Fault("unknown-name", f"{name} is a table.", place, "Ask for a definition that looks it up.")
    if name in program.records:
        raise Fault("unknown-name", f"{name} is a record type.", place, "Ask for a definition that takes it.")
    if name not in program.routines:
        hint = did_you_mean(name, filter(is_exported, program.routines))
        raise Fault("unknown-name", f"No definition is called `{name}`.", place, hint)


def read_input(program: Program, name: str, key: str, typed: Given, place: Place | None) -> Any:
    """Converts an input as a person types it to the value that a programmer would pass."""
    kinds = {public.name: public.type for public in program.signatures[name].inputs}
    if key not in kinds:
        hint = did_you_mean(key, kinds) or f"It takes {listed(kinds)}."
        raise Fault("unknown-input", f"{name} has no input called `{key}`.", place, hint)
    return to_python(read_given(typed, kinds[key], program.project.units, place), kinds[key])
