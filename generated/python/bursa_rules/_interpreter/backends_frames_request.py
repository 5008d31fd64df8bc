# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""What a caller asks of a frame: the function, and where each of its inputs comes from."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import count
from typing import Any, cast

from .backends_frames_inputs import read_given_value
from .backends_frames_places import Places
from .backends_frames_results import DIGITS
from .backends_python_questions import definition_of
from .ir_types import DATE, Type
from .._runtime.errors import RuleError, blame
from .._runtime.inputs import as_date
from .evaluate_stored import StoredProgram as Program

OUTPUTS = ("result", "error")


@dataclass(frozen=True)
class FrameRequest:
    """It can be pickled, to be sent to Spark's executors. `on` counts as an input."""

    function: Callable[..., object]
    kinds: Mapping[str, Type]
    columns: Mapping[str, str]
    """The column of each input that has one."""
    given: Mapping[str, object]
    given_places: Mapping[str, Places]
    scale: int | None


def rule_of(function: object) -> tuple[Program, str]:
    program, name = definition_of(function)
    return cast(Program, program), name


def frame_request(
    function: Callable[..., object],
    names: Sequence[Any],
    columns: Mapping[str, str],
    given: Mapping[str, object],
    scale: int | None,
) -> FrameRequest:
    """`names` are those of the frame's columns. Raises `InvalidInput` where it is not plain what is meant."""
    program, name = rule_of(function)
    inputs = program.signatures[name].inputs
    kinds: dict[str, Type] = {**{each.name: each.type for each in inputs}, "on": DATE}
    needed = {"on", *(each.name for each in inputs if each.always_needed)}
    if scale is not None and (type(scale) is not int or not 0 <= scale <= DIGITS):
        raise blame("scale", f"must be a whole number from 0 to {DIGITS}, not {scale!r}")
    for argument, keys in (("columns", columns), ("given", given)):
        if not isinstance(keys, Mapping):
            raise blame(argument, "must be a mapping whose keys are the names of inputs")
        for key in keys:
            if key not in kinds:
                raise blame(argument, f"has the key {key!r}, but the inputs of {name} are {', '.join(kinds)}")
    for key, column in columns.items():
        if not isinstance(column, Hashable) or hasattr(column, "alias"):  # A Polars or Spark expression.
            raise blame(
                "columns", f"must give the name of a column for {key}, not a value of type {type(column).__name__}"
            )
    found = {key: columns.get(key, key) for key in kinds if key in columns or key in names}
    unused = [each for each in names if each not in found.values() and each not in OUTPUTS]
    for key in kinds:
        if key in found:
            _check_column(key, found[key], names, is_given=key in given)
        elif key not in given and ((similar := _similar(key, unused, 0.85)) or key in needed):
            raise _no_column(key, similar, is_needed=key in needed)
        elif key in needed and given[key] is None:
            raise blame(key, "must be given, and cannot be None")
    read = {key: read_given_value(key, kinds[key], value) for key, value in given.items() if value is not None}
    values = {key: as_date(value, key) if key == "on" else value for key, (value, _) in read.items()}
    return FrameRequest(function, kinds, found, values, {key: places for key, (_, places) in read.items()}, scale)


def _check_column(key: str, column: str, names: Sequence[Any], *, is_given: bool) -> None:
    if column not in names:
        hint = f"; did you mean {similar!r}?" if (similar := _similar(str(column), names, 0.6)) else ""
        raise blame(key, f"is to come from the column {column!r}, which the frame lacks{hint}")
    if names.count(column) > 1:
        raise blame(key, f"is to come from the column {column!r}, but the frame has {names.count(column)} of that name")
    if is_given:
        raise blame(key, f"is both in `given` and in the column {column!r}; drop one of them")


def _no_column(key: str, similar: str | None, *, is_needed: bool) -> RuleError:
    if similar is None:
        return blame(key, f"has no column; name one with columns={{{key!r}: ...}}, or pass given={{{key!r}: ...}}")
    otherwise = "" if is_needed else f", or given={{{key!r}: None}} to leave it out"
    return blame(
        key, f"has no column, but there is one called {similar!r}; pass columns={ ({key: similar}) }{otherwise}"
    )


def _similar(wanted: str, names: Iterable[Any], cutoff: float) -> str | None:
    folded = {name.casefold(): name for name in names if isinstance(name, str)}
    return next((folded[each] for each in get_close_matches(wanted.casefold(), folded, 1, cutoff)), None)


def kept_names(names: Collection[Any]) -> list[Any]:
    """The frame's columns as they come back. Letter case is ignored, as it is by Spark and by `calc`."""
    kept, taken = [], {str(name).casefold() for name in names}
    for name in names:
        if (output := str(name).casefold()) in OUTPUTS:
            numbered = (f"previous {output}{f' {n}' if n > 1 else ''}" for n in count(1))
            taken.add(name := next(each for each in numbered if each not in taken))
        kept.append(name)
    return kept
