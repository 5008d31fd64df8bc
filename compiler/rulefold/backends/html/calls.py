"""A Python call that a reader can paste and run."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, time
from decimal import Decimal
from itertools import groupby, islice
from typing import Any, NamedTuple

from rulefold.backends.python.layout import INDENT, quoted
from rulefold.evaluate.boundary_values import BoundaryValues
from rulefold.evaluate.budget import TooMuchWork
from rulefold.evaluate.calls import call, to_python
from rulefold.evaluate.results import python_result
from rulefold.evaluate.samples import Sampler
from rulefold.model import Example, Period
from rulefold.runtime.errors import RuleError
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
    given: Mapping[str, Any]


def import_line(program: Program, module: str) -> str:
    return f"from {program.project.package}.{program.folded.book.name} import {module}"


def sample_call(program: Program, name: str, period: Period[Any], examples: Sequence[Example]) -> SampleCall:
    """A call with the inputs of a worked example if there is one, or else with round figures that the rule accepts."""
    tried = []
    for given, on in _candidates(program, name, period.start, examples):
        tried.append((given, on, outcome := _outcome(program, name, given, on)))
        if not outcome.startswith("raises "):
            break
    else:
        given, on, outcome = tried[0]
    before, _, after = _code(program, name, given, on).rpartition(str(on))
    outcomes = [] if outcome == _TOO_SLOW else _outcomes(program, name, given, period, (on, outcome))
    return SampleCall(before, on, after, outcome, period, outcomes, given)


def _outcomes(
    program: Program, name: str, given: Mapping[str, Any], period: Period[Any], known: tuple[date, str]
) -> list[tuple[str, str]]:
    """The outcome from each of the latest days on which a dependency changes. Empty if the formula reads the date."""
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
    shown = repr(python_result(value, program.routine(name, on).interface.result, program.project.units))
    return shown if len(shown) <= _LONGEST_OUTCOME else f"{shown[:_LONGEST_OUTCOME]}…"


def _candidates(
    program: Program, name: str, day: date, examples: Sequence[Example]
) -> Iterator[tuple[dict[str, Any], date]]:
    """The inputs of each example on its own date, then round figures for the required inputs on `day`."""
    sampler = Sampler(program, examples)
    kinds = {each.name: each.type for each in program.signatures[name].inputs}
    for on, given in sampler.examples(name):
        yield {key: to_python(value, kinds[key]) for key, value in given.items()}, on
    required = {each.name: each.type for each in program.routine(name, day).interface.parameters if not each.default}
    round_figures = BoundaryValues(day, list(program.project.units.currencies))
    for given in islice(sampler.inputs(name, required, round_figures), _MOST_TRIES):
        yield {key: to_python(value, required[key]) for key, value in given.items()}, day


def _code(program: Program, name: str, given: Mapping[str, Any], on: date) -> str:
    arguments = [*(f"{key}={_literal(value)}" for key, value in given.items()), f'on="{on}"']
    line = f"{name}({', '.join(arguments)})"
    if len(line) > _WIDTH:
        line = "\n".join([f"{name}(", *(f"{INDENT}{argument}," for argument in arguments), ")"])
    return f"{import_line(program, name.partition('.')[0])}\n\n{line}"


def _literal(value: Any) -> str:
    """A Python literal that needs no import."""
    match value:
        case None | bool() | int():
            return repr(value)
        case Decimal():
            return f"{value:f}" if value.as_tuple().exponent == 0 else f'"{value:f}"'
        case list():
            return f"[{', '.join(map(_literal, value))}]"
        case dict():
            return f"{{{', '.join(f'{quoted(name)}: {_literal(inner)}' for name, inner in value.items())}}}"
        case tuple():
            return f"({', '.join(map(_literal, value))})"
        case time() if not value.second:
            return f'"{value:%H:%M}"'
    return quoted(str(value))
