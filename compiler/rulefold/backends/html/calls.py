"""A Python call that a reader can paste and run."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, time
from decimal import Decimal
from itertools import groupby, islice, product
from typing import Any, NamedTuple

from rulefold.backends.python.layout import INDENT, quoted
from rulefold.backends.python.results import result_repr
from rulefold.diagnostics import Fault
from rulefold.evaluate.budget import TooMuchWork
from rulefold.evaluate.calls import call, read_input
from rulefold.ir.types import Choice, Form, ListOf, Maybe, Quantity, Simple, Type
from rulefold.model import Example, Period
from rulefold.runtime.errors import RuleError
from rulefold.source import Items, Text, YamlNode
from rulefold.syntax.nodes import Default
from rulefold.typecheck import Program

_WIDTH = 72
_MOST_TRIES = 64
_MOST_OUTCOMES = 12
_LONGEST_OUTCOME = 600
_TOO_SLOW = "takes too long to work out here"


class SampleCall(NamedTuple):
    """The code is `before`, the date `on` and `after`. The page puts in any other date of `period`."""

    before: str
    on: date
    after: str
    outcome: str
    """The result as Python's prompt shows it, or else the error raised."""
    period: Period[Any]
    outcomes: list[tuple[str, str]]
    """Each first day, and the outcome from then on. On a day that none covers, the page gives no outcome."""


def import_line(program: Program, module: str) -> str:
    return f"from {program.project.package}.{program.folded.book.name} import {module}"


def sample_call(program: Program, name: str, period: Period[Any], examples: Sequence[Example]) -> SampleCall:
    """With the inputs of a worked example if there is one, or else with round figures that the rule accepts."""
    attempts = [(given, each.on) for each in examples if (given := _given(program, each)) is not None]
    tried = []
    for given, on in _with_guesses(attempts, program, name, period.start):
        tried.append((given, on, outcome := _outcome(program, name, given, on)))
        if not outcome.startswith("raises "):
            break
    else:
        given, on, outcome = tried[0]
    before, _, after = _code(program, name, given, on).rpartition(str(on))
    outcomes = [] if outcome == _TOO_SLOW else _outcomes(program, name, given, period, (on, outcome))
    return SampleCall(before, on, after, outcome, period, outcomes)


def _outcomes(
    program: Program, name: str, given: Mapping[str, Any], period: Period[Any], known: tuple[date, str]
) -> list[tuple[str, str]]:
    """One for each of the latest days on which something used changes. None if the formula reads the date itself."""
    reach = program.dependencies.reach(name, period.start, period.end)
    if reach.reads_date:
        return []
    days = sorted({period.start, *reach.days})
    known_from = max(day for day in days if day <= known[0])
    found = (
        (str(day), known[1] if day == known_from else _outcome(program, name, given, day))
        for day in days[-_MOST_OUTCOMES:]
    )
    return [next(alike) for _, alike in groupby(found, key=lambda each: each[1])]


def _outcome(program: Program, name: str, given: Mapping[str, Any], on: date) -> str:
    try:
        value = call(program, name, given, on)
    except TooMuchWork:
        return _TOO_SLOW
    except RuleError as error:
        return f"raises {type(error).__name__}"
    shown = result_repr(value, program.routine(name, on).interface.result, program.project.units)
    return shown if len(shown) <= _LONGEST_OUTCOME else f"{shown[:_LONGEST_OUTCOME]}…"


def _with_guesses(
    attempts: list[tuple[dict[str, Any], date]], program: Program, name: str, day: date
) -> Iterator[tuple[dict[str, Any], date]]:
    yield from attempts
    yield from ((given, day) for given in islice(_guesses(program, name, day), _MOST_TRIES))


def _given(program: Program, example: Example) -> dict[str, Any] | None:
    """None for an example that is there to show a value being refused."""
    name = example.call.value
    try:
        return {key: read_input(program, name, key, _typed(node), None) for key, node in example.given.items()}
    except Fault:
        return None


def _typed(node: YamlNode) -> Default:
    return tuple(map(_typed, node.items)) if isinstance(node, Items) else node if isinstance(node, Text) else ()


def _guesses(program: Program, name: str, day: date) -> Iterator[dict[str, Any]]:
    wanted = [each for each in program.routine(name, day).interface.parameters if not each.default]
    currencies = list(program.project.units.currencies)
    for values in product(*(_samples(each.type, day, currencies) for each in wanted)):
        yield {each.name: value for each, value in zip(wanted, values, strict=True)}


def _samples(kind: Type, day: date, currencies: list[str]) -> list[Any]:
    match kind:
        case Maybe(inner):
            return [*_samples(inner, day, currencies), None]
        case ListOf(item):
            return [[sample] * count for sample in _samples(item, day, currencies)[:2] for count in (1, 5)]
        case Choice(values):
            return list(values[:4]) or [""]
        case Quantity(form):
            return [10, 1, 1000, 0] if form is Form.INTEGER else [Decimal(each) for each in ("100", "1", "0.5", "0")]
        case Simple.MONEY:
            return [(Decimal(100), currency) for currency in currencies[:2]] or [None]
    simple: dict[Type, list[Any]] = {
        Simple.BOOLEAN: [True, False],
        Simple.DATE: [day],
        Simple.MONTH: [day.isoformat()[:7]],
        Simple.TIME: [time(12), time(10)],
    }
    return simple.get(kind, ["text"])


def _code(program: Program, name: str, given: Mapping[str, Any], on: date) -> str:
    arguments = [*(f"{key}={_literal(value)}" for key, value in given.items()), f'on="{on}"']
    line = f"{name}({', '.join(arguments)})"
    if len(line) > _WIDTH:
        line = "\n".join([f"{name}(", *(f"{INDENT}{argument}," for argument in arguments), ")"])
    return f"{import_line(program, name.partition('.')[0])}\n\n{line}"


def _literal(value: Any) -> str:
    """In the forms that need no import."""
    match value:
        case None | bool() | int():
            return repr(value)
        case Decimal():
            return f"{value:f}" if value.as_tuple().exponent == 0 else f'"{value:f}"'
        case list():
            return f"[{', '.join(map(_literal, value))}]"
        case tuple():
            return f"({', '.join(map(_literal, value))})"
        case time() if not value.second:
            return f'"{value:%H:%M}"'
    return quoted(str(value))
