# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Calls a Python function once for each distinct set of arguments. A batch has many rows, but few dates or choices."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

import polars as pl

from . import backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_integers import Integers
from .backends_frames_expressions_rows import Rows
from .backends_frames_expressions_values import (DAYS, EPOCH, Texts, Value, expect, pick)
from .ir_types import DATE, MONTH, Type
from .._runtime.dates import Month
from .._runtime.errors import RuleError
from .._runtime.tables import UNKNOWN

_ROWS_A_CALL = 1_000
"""To find the distinct values of this many rows takes about as long as a call for a value that no row has."""


def for_distinct(rows: Rows, function: Callable[..., Any], arguments: Sequence[Value], kinds: Sequence[Type]) -> Value:
    """The arguments are dates, months, whole numbers or text. A row is declined if the function refuses it."""
    columns = [_numbered(rows, value, kind) for value, kind in zip(arguments, kinds, strict=True)]
    key = integers.ZERO
    for numbers, _ in columns:
        key = integers.multiply(rows, key, integers.constant(numbers.high - numbers.low + 1))
        key = integers.add(rows, key, integers.subtract(rows, numbers, integers.constant(numbers.low)))

    def call(packed: int) -> Any:
        values = []
        for numbers, read in reversed(columns):
            packed, offset = divmod(packed, numbers.high - numbers.low + 1)
            values.append(read(numbers.low + offset))
        return function(*reversed(values))

    keys, index = _distinct(key)
    return pick(rows, [outcome(call, each) for each in keys], index)


def outcome(function: Callable[[Any], Any], argument: Any) -> Any:
    """`UNKNOWN` if the function refuses."""
    try:
        return function(argument)
    except RuleError:
        return UNKNOWN


def _distinct(key: Integers) -> tuple[list[int], Integers]:
    """The distinct values, which are not negative, and the position of each row's value among them."""
    if key.data is None:
        return [key.low], integers.ZERO
    if key.high * _ROWS_A_CALL < len(key.data):
        return list(range(key.high + 1)), key
    found = (data := key.series()).unique()
    positions = pl.int_range(len(found), eager=True)
    if key.high < len(key.data):
        index = key.gather(pl.zeros(key.high + 1, pl.Int64, eager=True).scatter(found, positions))
    else:
        index = data.replace_strict(found, positions, return_dtype=pl.Int64)
    return found.to_list(), integers.bounded(index, 0, len(found) - 1)


def _numbered(rows: Rows, value: Value, kind: Type) -> tuple[Integers, Callable[[int], Any]]:
    """A whole number for each row, and the function that turns it into the interpreter's value."""
    numbers = value.codes if isinstance(value, Texts) else figures.whole(rows, expect(Figures, value))
    numbers.measure()  # The key depends on the bounds, so they must not narrow later.
    if isinstance(value, Texts):
        return numbers, value.words.__getitem__
    if kind is DATE:
        return integers.within(rows, numbers, *DAYS).measure(), lambda days: date.fromordinal(days + EPOCH)
    return numbers, (lambda months: Month(months // 12, months % 12 + 1)) if kind is MONTH else int
