# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Arrow tables and record batches, and Spark frames, whose partitions arrive as record batches."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from importlib import import_module
from typing import Any

import polars as pl

from .backends_frames_evaluator import FrameEvaluator
from .backends_frames_request import OUTPUTS, FrameRequest, kept_names
from .backends_frames_results import DIGITS
from .._runtime.errors import blame


def arrow_cells(key: str, column: str, array: Any) -> pl.Series:
    arrow = import_module("pyarrow")
    if arrow.types.is_run_end_encoded(array.type):
        array = import_module("pyarrow.compute").run_end_decode(array)  # Polars cannot read these.
    kind = array.type
    if arrow.types.is_decimal(kind) and (kind.bit_width > 128 or not 0 <= kind.scale <= DIGITS):
        array = array.cast(arrow.string())  # Polars has no such decimals.
    elif "decimal256" in str(kind):
        raise blame(key, f"cannot be read from the column {column!r}, which has decimal256 inside a list or a struct")
    return pl.Series(array)


def evaluate_arrow(request: FrameRequest, table: Any) -> Any:
    cells = {key: arrow_cells(key, column, table.column(column)) for key, column in request.columns.items()}
    answers = FrameEvaluator(request, {key: each.dtype for key, each in cells.items()}).answer(cells, table.num_rows)
    if (kept := kept_names(table.column_names)) != table.column_names:
        table = table.rename_columns(kept).replace_schema_metadata(table.schema.metadata)
    for name in OUTPUTS:
        table = table.append_column(name, answers[name].rechunk().to_arrow())
    return table


def evaluate_spark(request: FrameRequest, frame: Any) -> Any:
    """Starts no job. Each executor imports the package, and plans for itself."""
    arrow, conversions = import_module("pyarrow"), import_module("pyspark.sql.pandas.types")
    names, dtypes = frame.columns, {}
    positions = {key: names.index(column) for key, column in request.columns.items()}
    for key, at in positions.items():
        kind = conversions.to_arrow_type(frame.schema[at].dataType, timezone="UTC")
        dtypes[key] = arrow_cells(key, names[at], arrow.array([], kind)).dtype
    added = _without_times(FrameEvaluator(request, dtypes).schema.to_frame()).to_arrow().schema
    # Spark takes a dot in a name for a field, and lets two columns share a name.
    numbered = frame.toDF(*(f"c{at}" for at in range(len(names))))
    outputs = conversions.from_arrow_schema(added)
    kinds = [conversions.to_arrow_type(field.dataType) for field in outputs]
    work = partial(_answer_partition, request, positions, dtypes, kinds)
    return numbered.mapInArrow(work, type(outputs)([*numbered.schema, *outputs])).toDF(*kept_names(names), *OUTPUTS)


def _answer_partition(
    request: FrameRequest,
    positions: dict[str, int],
    dtypes: dict[str, pl.DataType],
    kinds: list[Any],
    batches: Iterable[Any],
) -> Iterator[Any]:
    evaluator = FrameEvaluator(request, dtypes)
    for batch in batches:
        cells = {key: arrow_cells(key, request.columns[key], batch.column(at)) for key, at in positions.items()}
        answers = _without_times(evaluator.answer(cells, batch.num_rows))
        for name, kind in zip(OUTPUTS, kinds, strict=True):
            batch = batch.append_column(name, answers[name].rechunk().to_arrow().cast(kind))
        yield batch


def _without_times(answers: pl.DataFrame) -> pl.DataFrame:
    """Spark has no type for a time of day unless it is switched on, so a time is text."""

    def as_text(cells: pl.Expr, dtype: Any) -> pl.Expr:
        if isinstance(dtype, pl.List):
            return cells.list.eval(as_text(pl.element(), dtype.inner))
        if isinstance(dtype, pl.Struct):
            fields = [as_text(cells.struct.field(name), inner).alias(name) for name, inner in dtype]
            return pl.when(cells.is_not_null()).then(pl.struct(fields))
        return cells.dt.to_string("%H:%M:%S%.f") if dtype == pl.Time else cells

    dtype = answers.schema["result"]
    return answers.with_columns(result=as_text(pl.col("result"), dtype)) if "Time" in str(dtype) else answers
