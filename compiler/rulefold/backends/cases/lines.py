"""The lines of `cases.jsonl`: the worked examples and the edges of each exported definition, spelt as JSON."""

import json
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from rulefold.backends.cases.allowance import Allowance
from rulefold.backends.cases.periods import edge_cases
from rulefold.diagnostics import Fault, Report
from rulefold.evaluate.budget import TooMuchWork
from rulefold.evaluate.calls import call, to_python
from rulefold.evaluate.explanation import to_json
from rulefold.evaluate.given import Given, from_yaml, read_given
from rulefold.evaluate.results import python_result
from rulefold.evaluate.samples import Sampler
from rulefold.evaluate.uses import UseIndex
from rulefold.ir.types import ListOf, Record, Type, without_none
from rulefold.ir.units import Units
from rulefold.model import Example
from rulefold.runtime.errors import RuleError
from rulefold.source import Text
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported


def cases_text(programs: Sequence[Program], report: Report) -> str:
    """Sorted by book, definition, date and inputs, so that an edit to the rules moves few lines."""
    lines = {line for program in programs for line in (*_example_lines(program), *_edge_lines(program, report))}
    return "".join(sorted(lines))


def _edge_lines(program: Program, report: Report) -> Iterator[str]:
    sampler, uses, allowance = Sampler(program, program.folded.book.examples), UseIndex(program), Allowance()
    for name in filter(is_exported, program.routines):
        kinds = _input_types(program, name)
        for on, given, outcome in edge_cases(program, uses, name, sampler.examples(name), allowance, report):
            spelt = {
                key: _spelt(given[key], kind, program.project.units) for key, kind in kinds.items() if key in given
            }
            yield from _lines(program, name, on, spelt, outcome)


def _example_lines(program: Program) -> Iterator[str]:
    # Under --known-on an example may be of a definition, or have an input, that is not known yet.
    for example in program.folded.book.examples:
        name = example.call.value
        if (
            name in program.routines
            and is_exported(name)
            and example.given.keys() <= _input_types(program, name).keys()
        ):
            yield from _example_line(program, example)


def _example_line(program: Program, example: Example) -> Iterator[str]:
    name, units, passed, spelt = example.call.value, program.project.units, {}, {}
    for key, kind in _input_types(program, name).items():
        if key in example.given:
            typed = from_yaml(example.given[key])
            try:
                value = read_given(typed, kind, units)
                passed[key], spelt[key] = to_python(value, kind), _spelt(value, kind, units)
            except Fault:  # The example is there to show that this very value is refused.
                passed[key] = spelt[key] = _as_typed(typed)
    try:
        yield from _lines(program, name, example.on, spelt, call(program, name, passed, example.on))
    except RuleError as error:
        yield from _lines(program, name, example.on, spelt, type(error))
    except TooMuchWork:
        return


def _input_types(program: Program, name: str) -> dict[str, Type]:
    return {each.name: each.type for each in program.signatures[name].inputs}


def _lines(program: Program, name: str, on: date, given: Mapping[str, Any], outcome: Any) -> Iterator[str]:
    """The case's line, if every back end can pass it. `outcome` is the interpreter's value, or an error's class."""
    case: dict[str, Any] = {"book": program.folded.book.name, "call": name, "on": str(on), "given": given}
    if isinstance(outcome, type):
        case["error"] = outcome.__name__
    else:
        result = python_result(outcome, program.routine(name, on).interface.result, program.project.units)
        if has_unsafe_integer(result):
            return
        case["result"] = to_json(result)
    yield json.dumps(case, separators=(",", ":")) + "\n"


def has_unsafe_integer(result: Any) -> bool:
    """Whether JavaScript refuses the result that Python gives."""
    if isinstance(result, list | tuple):
        return any(map(has_unsafe_integer, result))
    return isinstance(result, int) and isinstance(to_json(result), str)


def _spelt(value: Any, kind: Type, units: Units) -> Any:
    """An input is spelt as a result is, except that a record may lack fields."""
    match without_none(kind):
        case ListOf(item) if value is not None:
            return [_spelt(inner, item, units) for inner in value]
        case Record(fields) if value is not None:
            return {name: _spelt(value[name], inner, units) for name, inner in fields if name in value}
    return to_json(python_result(value, kind, units))


def _as_typed(typed: Given) -> Any:
    if isinstance(typed, Text):
        return typed.value
    if isinstance(typed, tuple):
        return [_as_typed(item) for item in typed]
    return {name: _as_typed(inner) for name, inner in typed.items()}
