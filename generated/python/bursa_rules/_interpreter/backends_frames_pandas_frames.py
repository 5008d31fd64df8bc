# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""pandas frames. Only the columns that hold inputs are converted."""

from __future__ import annotations

from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from importlib import import_module
from typing import Any

import polars as pl

from .backends_frames_arrow_frames import arrow_cells
from .backends_frames_evaluator import FrameEvaluator
from .backends_frames_inputs import float_column, python_value, read_given_value
from .backends_frames_request import OUTPUTS, FrameRequest, kept_names

# Arrow converts a column that holds just one of these without loss. It would cut a datetime among dates to its day.
_SAFE_ALONE = (bool, date, Decimal, int, str)


def evaluate_pandas(request: FrameRequest, frame: Any) -> Any:
    """The new columns are Arrow-backed if an input's column is. Otherwise they hold Python objects, and None."""
    pandas = import_module("pandas")
    columns = {key: frame[column] for key, column in request.columns.items()}
    cells = {key: _cells(request, key, column) for key, column in columns.items()}
    answers = FrameEvaluator(request, {key: each.dtype for key, each in cells.items()}).answer(cells, len(frame))
    is_arrow = any(isinstance(column.dtype, pandas.ArrowDtype) for column in columns.values())
    kept = frame.copy(deep=False)
    if (names := kept_names(frame.columns)) != list(frame.columns):
        kept.columns = pandas.Index(names, name=frame.columns.name)
    for name in OUTPUTS:
        if is_arrow:
            kept[name] = pandas.arrays.ArrowExtensionArray(answers[name].to_arrow())
        else:
            kept[name] = pandas.Series(answers[name].to_list(), frame.index, object)
    return kept


def _cells(request: FrameRequest, key: str, column: Any) -> pl.Series:
    pandas, arrow, name = import_module("pandas"), import_module("pyarrow"), request.columns[key]
    if isinstance(column.dtype, pandas.CategoricalDtype) and column.dtype.categories.dtype != "str":
        column = column.astype(object)
    missing = column.isna()
    if missing.all() and column.dtype.kind in "fO" and not isinstance(column.dtype, pandas.ArrowDtype):
        return pl.Series(dtype=pl.Null).clear(len(column))
    if isinstance(column.dtype, pandas.PeriodDtype):
        column = column.astype(str).mask(missing)
    if column.dtype != object:
        with suppress(arrow.ArrowException):  # Arrow has no sparse or complex columns.
            return arrow_cells(key, name, arrow.array(column))
        column = column.astype(object)
    present = column[~missing].tolist()
    kinds = set(map(type, present))
    if any(issubclass(kind, float) for kind in kinds):
        raise float_column(key, name)
    is_naive = all(issubclass(kind, datetime) for kind in kinds) and not any(each.tzinfo for each in present)
    if is_naive or (len(kinds) == 1 and kinds.pop() in _SAFE_ALONE):
        with suppress(ArithmeticError, TypeError, ValueError):
            return arrow_cells(key, name, arrow.array(column, from_pandas=True))
    kind, values = request.kinds[key], zip(column.tolist(), missing.tolist(), strict=True)
    read = [None if absent else read_given_value(key, kind, python_value(kind, x))[0] for x, absent in values]
    return pl.Series(read, dtype=pl.Object)
