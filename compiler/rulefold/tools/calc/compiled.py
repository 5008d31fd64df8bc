"""A definition as a function of a row's values: generated Python, or the interpreter with its budget."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from inspect import Parameter, signature
from types import ModuleType
from typing import Any, NamedTuple

from rulefold.backends.python.in_memory import imported
from rulefold.backends.python.package import definition_files
from rulefold.evaluate.calls import call
from rulefold.runtime.errors import RuleError
from rulefold.runtime.inputs import OMITTED
from rulefold.typecheck import Program


class LongRange(Exception):
    """The row needs the interpreter, which counts its steps."""


class RowFunction(NamedTuple):
    call: Callable[..., Any]
    """Takes a value or `OMITTED` for each of the keys, which are `on` and names of inputs."""
    refusal: type[RuleError]
    """The class of its errors. A generated package has its own copy."""


def interpreted(program: Program, name: str, keys: Sequence[str]) -> RowFunction:
    def run(*values: Any) -> Any:
        given = {key: value for key, value in zip(keys, values, strict=True) if value is not OMITTED}
        return call(program, name, given, given.pop("on"))

    return RowFunction(run, RuleError)


@contextmanager
def compiled(program: Program, name: str, keys: Sequence[str], longest_range: int) -> Iterator[RowFunction]:
    """Its function raises `LongRange` where it would make a range of more items than `longest_range`."""
    module_name, function_name = name.split(".")
    with imported(program.project.package, definition_files(program, name)) as module:
        _limit_ranges(module("_runtime.lists"), longest_range)
        function = getattr(module(f"{program.folded.book.name}.{module_name}"), function_name)
        omitted = module("_runtime.inputs").OMITTED
        defaults = {
            key: omitted if each.default is Parameter.empty else each.default
            for key, each in signature(function).parameters.items()
        }
        # Some inputs can be passed only by keyword, and a dict for each row would cost as much as a short formula.
        # The keys are those of the function's own signature, so no text from the file is run.
        values = [f"value_{at}" for at in range(len(keys))]
        arguments = [
            f"{key}=defaults[{key!r}] if {value} is OMITTED else {value}"
            for key, value in zip(keys, values, strict=True)
        ]
        source = f"lambda {', '.join(values)}: function({', '.join(arguments)})"
        by_position = eval(source, {"function": function, "defaults": defaults, "OMITTED": OMITTED})
        yield RowFunction(by_position, module("_runtime.errors").RuleError)


def _limit_ranges(lists: ModuleType, longest: int) -> None:
    """Changes this package's own copy of the runtime, before its modules import from it."""
    unlimited = lists.from_to

    def from_to(first: int, last: int) -> Any:
        if last - first >= longest:
            raise LongRange
        return unlimited(first, last)

    vars(lists)["from_to"] = from_to
