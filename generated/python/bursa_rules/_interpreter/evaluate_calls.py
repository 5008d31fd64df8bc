"""Calls a definition on the interpreter, with the same inputs and the same refusals as the generated function."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, assert_never
from . import evaluate_interpreter as interpreter
from .evaluate_interpreter import Runner
from .ir_tree import Parameter
from .ir_types import Record
from .lower_inputs import (EachField, EachItem, InputCheck, MoneyIn, NoneOr, OneOf, Scalar, entry_points)
from .._runtime import inputs, records
from .._runtime.dates import Month
from .._runtime.errors import FAILURES
from .._runtime.figures import Money
from .evaluate_stored import StoredProgram as Program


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
