# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Answers rows by calling the plain function, once for each distinct row."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from datetime import date
from itertools import repeat
from typing import Any

import polars as pl

from .backends_frames_inputs import python_values
from .backends_frames_request import FrameRequest, rule_of
from .backends_frames_results import cell_writer, result_series
from .ir_types import Form, Quantity, without_none
from .._runtime.errors import RuleError
from .._runtime.inputs import OMITTED

# Python objects are made for only this many rows at a time.
_ROWS_AT_ONCE = 20_000
# A trial call must stand for this many rows, on average, to be worth making.
_ROWS_FOR_A_TRIAL = 4
# If none of this many rows is refused by a trial, the others are not tried.
_SAMPLE = 50


class PlainCalls:
    """In the frames that it is given, each column has the name of its input."""

    def __init__(self, request: FrameRequest, dtype: pl.DataType) -> None:
        self.request, self.dtype, self.write = request, dtype, cell_writer(dtype)
        program, name = rule_of(request.function)
        self.versions = program.routines[name]
        needed = ["on", *(each.name for each in program.signatures[name].inputs if each.always_needed)]
        self.fixed = {**dict.fromkeys(needed, OMITTED), **request.given}

    def answer(self, rows: pl.DataFrame) -> pl.DataFrame:
        """The columns `result` and `error`."""
        errors = pl.Series("error", dtype=pl.String).clear(rows.height)
        open_rows = pl.int_range(rows.height, dtype=pl.UInt32, eager=True)
        for trial in (self._refused_for_the_date, self._refused_for_an_input):
            if (refusals := trial(rows)) is not None and (is_refused := refusals.is_not_null()).any():
                errors = placed(errors, open_rows, refusals)
                rows, open_rows = rows.filter(~is_refused), open_rows.filter(~is_refused)
        results = pl.Series("result", dtype=self.dtype).clear(len(errors))
        if rows.height:
            distinct, positions = _distinct(rows)
            answers = pl.concat(map(self._answers, distinct.iter_slices(_ROWS_AT_ONCE)), rechunk=True)[positions]
            results, errors = placed(results, open_rows, answers["result"]), placed(errors, open_rows, answers["error"])
        return pl.DataFrame([results, errors])

    def _refused_for_the_date(self, rows: pl.DataFrame) -> pl.Series | None:
        """A bad date, or one with no version in force, is refused before any input is looked at."""

        def is_final(error: RuleError) -> bool:
            return not isinstance(error.on, date) or self.versions.at(error.on) is None

        return self._trials(rows.select("on") if "on" in rows.columns else _blank(rows.height), is_final)

    def _refused_for_an_input(self, rows: pl.DataFrame) -> pl.Series | None:
        """Inputs are checked before the formula runs, so a figure that is sure to pass its check can be any figure."""
        figures = [key for key, dtype in rows.schema.items() if self._always_passes(key, dtype)]
        if not figures:
            return None
        alike = rows.with_columns(pl.when(pl.col(key).is_not_null()).then(pl.lit(1)).alias(key) for key in figures)
        return self._trials(alike, lambda error: error.input is not None)

    def _always_passes(self, key: str, dtype: pl.DataType) -> bool:
        kind = without_none(self.request.kinds.get(key, self.request.kinds["on"]))
        if not isinstance(kind, Quantity):
            return False
        if dtype.is_integer():
            return True
        kinds = (without_none(p.type) for v in self.versions for p in v.value.interface.parameters if p.name == key)
        return dtype.is_decimal() and not any(isinstance(x, Quantity) and x.form is Form.INTEGER for x in kinds)

    def _trials(self, rows: pl.DataFrame, is_final: Callable[[RuleError], bool]) -> pl.Series | None:
        """The final refusal, if any, of each of these simplified rows. None if trials would save few calls."""
        distinct, positions = _distinct(rows)
        if distinct.height * _ROWS_FOR_A_TRIAL > rows.height:
            return None
        sample = rows.gather_every(rows.height // _SAMPLE + 1)
        if distinct.height > _SAMPLE and self._refusals(sample, is_final).is_null().all():
            return None
        return self._refusals(distinct, is_final).gather(positions)

    def _refusals(self, rows: pl.DataFrame, is_final: Callable[[RuleError], bool]) -> pl.Series:
        refusals: list[str | None] = []
        for inputs in self._arguments(rows):
            refusals.append(None)
            try:
                self.request.function(**inputs)
            except RuleError as error:
                refusals[-1] = _error_text(error) if is_final(error) else None
        return pl.Series(refusals, dtype=pl.String)

    def _answers(self, rows: pl.DataFrame) -> pl.DataFrame:
        function, write = self.request.function, self.write
        cells: list[Any] = [None] * rows.height
        errors: list[str | None] = [None] * rows.height
        for at, inputs in enumerate(self._arguments(rows)):
            try:
                cells[at] = write(function(**inputs))
            except RuleError as error:
                errors[at] = _error_text(error)
        return pl.DataFrame([result_series(cells, self.dtype), pl.Series("error", errors, pl.String)])

    def _arguments(self, rows: pl.DataFrame) -> Iterator[dict[str, object]]:
        kinds, fixed = self.request.kinds, self.fixed
        keys = [sys.intern(key) for key in rows.columns if key in kinds]  # A call matches these by identity first.
        columns = [python_values(kinds[key], rows[key]) for key in keys]
        for values in zip(*columns, strict=True) if keys else repeat((), rows.height):
            inputs = fixed.copy()
            for key, value in zip(keys, values, strict=True):
                if value is not None:
                    inputs[key] = value
            yield inputs


def placed(cells: pl.Series, positions: pl.Series, others: pl.Series) -> pl.Series:
    """The cells, with `others` at these ascending positions. Polars cannot `scatter` into a list or a struct."""
    if len(others) == len(cells):
        return others.alias(cells.name)
    count = len(cells)
    sources = pl.int_range(count, dtype=pl.UInt32, eager=True)
    sources.scatter(positions, pl.int_range(count, count + len(others), dtype=pl.UInt32, eager=True))
    return pl.concat([cells, others]).gather(sources)


def _blank(height: int) -> pl.DataFrame:
    return pl.repeat(True, height, eager=True).to_frame("no input")


def _distinct(rows: pl.DataFrame) -> tuple[pl.DataFrame, pl.Series]:
    """The distinct rows, and the position of each row among them. Python objects are never taken as equal."""
    numbers = pl.int_range(rows.height, dtype=pl.UInt32, eager=True).alias("row number")
    if pl.Object in rows.dtypes:
        return rows, numbers
    firsts = rows.with_columns(numbers).select(pl.col(numbers.name).first().over(rows.columns)).to_series()
    is_first = firsts == numbers
    return rows.filter(is_first), (is_first.cum_sum() - 1).gather(firsts)


def _error_text(error: RuleError) -> str:
    return f"{type(error).__name__}: {error}"
