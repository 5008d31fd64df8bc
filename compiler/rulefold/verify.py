"""Runs each worked example on the interpreter, and on every target whose code can be called."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from rulefold.backends.targets import Build
from rulefold.diagnostics import Fault, Related, Report, listed
from rulefold.evaluate.budget import TooMuchWork
from rulefold.evaluate.calls import Caller, call, check_callable, read_input
from rulefold.evaluate.given import from_yaml
from rulefold.ir.printing import show_value
from rulefold.ir.types import TEXT, Choice, ListOf, Quantity, Record, Type, maybe, without_none
from rulefold.ir.units import Units
from rulefold.model import Example
from rulefold.runtime.errors import RuleError
from rulefold.source import Entries, Items, Text, YamlNode
from rulefold.syntax import read_figure
from rulefold.syntax.literals import read_value
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported

REFUSALS = {"NotInForce": "not in force", "Undetermined": "undetermined", "InvalidInput": "invalid input"}
TOO_MUCH_WORK = "too much work"


@dataclass(frozen=True, slots=True)
class Outcome:
    """The result of a call: a value, or the kind of refusal and its reason."""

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


def verify_examples(build: Build, report: Report) -> None:
    """Reports each example that the interpreter fails, and each on which a target disagrees with the interpreter."""
    examples = [(example, program) for program in build.programs for example in program.folded.book.examples]
    # Examples describe the rules with all their circulars, so they do not apply to an earlier state of knowledge.
    if not examples or build.known_on:
        return
    with ExitStack() as loaded:
        callers = {
            target.name: loaded.enter_context(target.load(build.project, build.files(target)))
            for target in build.targets
            if target.load
        }
        for example, program in examples:
            with report.catching():
                _verify(example, program, callers)


def _verify(example: Example, program: Program, callers: Mapping[str, Caller]) -> None:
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
        binding = program.folded.bindings[name].at(example.on)
        related = Related(binding.subject.place, "the version in force") if binding else None
        raise Fault("example-failed", message, example.expect.place, interpreted.reason or None, related)
    for target, caller in callers.items():
        try:
            emitted = outcome_of(partial(caller, program, name, given, example.on))
        except Exception as error:
            emitted = Outcome(refusal=f"{type(error).__name__} ({error})")
        if emitted != interpreted:
            found = emitted.show(kind, units)
            message = f"For “{example.name}” the generated code in {target}/ gives {found}, which is wrong."
            raise Fault("compiler-fault", message, example.place, "This is a bug in rulefold. Please report it.")


def _given(example: Example, program: Program, expected: Outcome) -> dict[str, Any]:
    given: dict[str, Any] = {}
    for key, node in example.given.items():
        try:
            given[key] = read_input(program, example.call.value, key, from_yaml(node), node.place)
        except Fault as fault:
            if fault.diagnostic.code == "unknown-input" or expected.refusal != REFUSALS["InvalidInput"]:
                raise
            # The example may be there to show that this very value is refused.
            given[key] = object()
    return given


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
            numerator, denominator = (Text(half.strip(), node.place) for half in value.split("/"))
            divisor = read_figure(denominator, units)
            if not isinstance(divisor.type, Quantity) or divisor.type.unit or not divisor.value:
                raise Fault("bad-value", f"`{value}` is not a fraction.", node.place, "Write it as `RM10/3`.")
            return read_value(numerator, figure, units).value / divisor.value
        case Text(), words if words == kind and (kind is TEXT or isinstance(kind, Choice)):
            # Where the result is never absent, "none" is ordinary text.
            return read_value(node, kind, units).value
        case Text(), _:
            return read_value(node, maybe(kind), units).value
    raise Fault("bad-value", f"The result is {kind}, which this is not.", node.place)
