"""Answers `explain` and `changes` inside a generated package, which gets a copy of this file."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from inspect import signature
from typing import Any, cast
from .evaluate_budget import TooMuchWork
from .evaluate_explanation import Explanation
from .evaluate_stored import StoredProgram
from .evaluate_trace import traced
from .process import deep_recursion
from .._runtime.circulars import RuleChange
from .._runtime.errors import blame
from .._runtime.inputs import OMITTED, as_date


def explain_call(function: Callable[..., object], inputs: Sequence[object], named: Mapping[str, object]) -> Explanation:
    program, name = definition_of(function)
    arguments = signature(function).bind(*inputs, **named).arguments
    on = as_date(arguments.pop("on"), "on")
    given = {key: value for key, value in arguments.items() if value is not OMITTED}
    try:
        with deep_recursion():
            return traced(cast(Any, program), program.title, program.origin, name, given, on)
    except TooMuchWork as limit:
        raise RuntimeError(f"{name} is too long to explain on {on}. {limit}") from None


def changes_of(function: Callable[..., object]) -> list[RuleChange]:
    program, name = definition_of(function)
    return list(program.changes[name])


def definition_of(function: object) -> tuple[StoredProgram, str]:
    """The book of a public function, and the function's name there."""
    package = __name__.rsplit(".", 2)[0]
    match str(getattr(function, "__module__", "")).rsplit(".", 2):
        case [top, book, module] if top == package and not book.startswith("_"):
            program: StoredProgram = import_module(f"{package}._books.{book}").PROGRAM
            if (name := f"{module}.{getattr(function, '__name__', '')}") in program.signatures:
                return program, name
    raise blame("function", f"must be a rule of the package {package}: the function itself, not its name or result")
