"""Holds each worked example against the interpreter and the generated function."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from types import ModuleType
from typing import Any

from rulefold.backends.python.in_memory import imported
from rulefold.diagnostics import Fault, Related, Report, listed
from rulefold.evaluate.budget import TooMuchWork
from rulefold.evaluate.calls import call, check_callable, from_python, read_input
from rulefold.ir.printing import show_value
from rulefold.ir.types import TEXT, Choice, ListOf, Quantity, Record, Type, maybe, without_none
from rulefold.model import Example, Project
from rulefold.runtime.errors import RuleError
from rulefold.runtime.inputs import OMITTED
from rulefold.source import Entries, Items, Text, YamlNode
from rulefold.syntax import Units, read_figure
from rulefold.syntax.literals import read_value
from rulefold.syntax.nodes import Default
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported

REFUSALS = {"NotInForce": "not in force", "Undetermined": "undetermined", "InvalidInput": "invalid input"}
TOO_MUCH_WORK = "too much work"


@dataclass(frozen=True, slots=True)
class Outcome:
    """A value, or one of the words for a refusal."""

    value: Any = None
    refusal: str | None = None
    reason: str = field(default="", compare=False)

    def show(self, kind: Type, units: Units) -> str:
        return self.refusal or show_value(self.value, kind, units)


def outcome_of(work: Callable[[], Any], errors: type[Exception] = RuleError) -> Outcome:
    try:
        return Outcome(work())
    except errors as error:
        return Outcome(refusal=REFUSALS.get(type(error).__name__, "an error"), reason=str(error))
    except TooMuchWork as fault:
        return Outcome(refusal=TOO_MUCH_WORK, reason=fault.diagnostic.message)


def verify_examples(project: Project, programs: Sequence[Program], files: Mapping[str, str], report: Report) -> None:
    with imported(project.package, files) as module:
        for program in programs:
            for example in program.folded.book.examples:
                with report.catching():
                    _verify(example, program, module)


def _verify(example: Example, program: Program, module: Callable[[str], ModuleType]) -> None:
    name, units = example.call.value, program.project.units
    check_callable(program, name, example.call.place)
    if not is_exported(name):
        message = f"{name} is not exported, so an example cannot call it."
        raise Fault("bad-example", message, example.call.place, "Call a definition that uses it.")
    kind = program.signatures[name].result
    expected = _expected(example.expect, kind, units)
    given = _given(example, program, expected)
    interpreted = outcome_of(partial(call, program, name, given, example.on))
    if interpreted.refusal == TOO_MUCH_WORK:
        message = f"The example “{example.name}” cannot be run. {interpreted.reason}"
        raise Fault("too-much-work", message, example.call.place, "Give it smaller inputs, or simplify the formula.")
    if interpreted != expected:
        found, wanted = interpreted.show(kind, units), expected.show(kind, units)
        message = f"The example “{example.name}” expects {wanted}, but on {example.on} {name} gives {found}."
        meaning = program.folded.bindings[name].at(example.on)
        related = Related(meaning.subject.place, "the version in force") if meaning else None
        raise Fault("example-failed", message, example.expect.place, interpreted.reason or None, related)
    module_name, function_name = name.split(".")
    every = {public.name: OMITTED for public in program.signatures[name].inputs if public.always_needed} | given
    try:
        function = getattr(module(f"{program.folded.book.name}.{module_name}"), function_name)
        emitted = outcome_of(lambda: from_python(function(**every, on=example.on)), module("").RuleError)
    except Exception as error:
        emitted = Outcome(refusal=f"{type(error).__name__} ({error})")
    if emitted != interpreted:
        message = f"For “{example.name}” the generated code gives {emitted.show(kind, units)}, which is wrong."
        raise Fault("compiler-fault", message, example.place, "The fault is rulefold's own. Please report it.")


def _given(example: Example, program: Program, expected: Outcome) -> dict[str, Any]:
    given: dict[str, Any] = {}
    for key, node in example.given.items():
        try:
            given[key] = read_input(program, example.call.value, key, _typed(node), node.place)
        except Fault as fault:
            if fault.diagnostic.code == "unknown-input" or expected.refusal != REFUSALS["InvalidInput"]:
                raise
            # The example may be there to show that this very value is refused.
            given[key] = object()
    return given


def _typed(node: YamlNode) -> Default:
    if isinstance(node, Entries):
        raise Fault("bad-value", "An input is one value or a list, not a set of named values.", node.place)
    return node if isinstance(node, Text) else tuple(map(_typed, node.items))


def _expected(node: YamlNode, kind: Type, units: Units) -> Outcome:
    if isinstance(node, Text) and (words := " ".join(node.value.casefold().split())) in REFUSALS.values():
        return Outcome(refusal=words)
    return Outcome(_expected_value(node, kind, units))


def _expected_value(node: YamlNode, kind: Type, units: Units) -> Any:
    match node, without_none(kind):
        case Items(items), ListOf(item):
            return tuple(_expected_value(inner, item, units) for inner in items)
        case Entries(entries), Record(fields) if entries.keys() == dict(fields).keys():
            return {name: _expected_value(entries[name], inner, units) for name, inner in fields}
        case Entries(), Record(fields):
            raise Fault("bad-value", f"The result has the fields {listed(dict(fields))}.", node.place, "Give each one.")
        case Text(value), Quantity() as figure if value.count("/") == 1:
            above, below = (Text(half.strip(), node.place) for half in value.split("/"))
            divisor = read_figure(below, units)
            if not isinstance(divisor.type, Quantity) or divisor.type.unit or not divisor.value:
                raise Fault("bad-value", f"`{value}` is not a fraction.", node.place, "Write it as `RM10/3`.")
            return read_value(above, figure, units).value / divisor.value
        case Text(), words if words == kind and (kind is TEXT or isinstance(kind, Choice)):
            # A result that is always there may be the very word "none".
            return read_value(node, kind, units).value
        case Text(), _:
            return read_value(node, maybe(kind), units).value
    raise Fault("bad-value", f"The result is {kind}, which this is not.", node.place)
