# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""`frames.evaluate` of a generated package, which gets a copy of this folder."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from typing import Any

from .backends_frames_arrow_frames import evaluate_arrow, evaluate_spark
from .backends_frames_pandas_frames import evaluate_pandas
from .backends_frames_polars_frames import evaluate_eager, evaluate_lazy
from .backends_frames_request import FrameRequest, frame_request
from .._runtime.errors import blame

# A frame's library is loaded already, so none is imported just to test for its class.
_FRAMES: tuple[tuple[str, str, Callable[[Any], Any], Callable[[FrameRequest, Any], Any]], ...] = (
    ("polars", "DataFrame", lambda frame: frame.columns, evaluate_eager),
    ("polars", "LazyFrame", lambda frame: frame.collect_schema(), evaluate_lazy),
    ("pandas", "DataFrame", lambda frame: frame.columns, evaluate_pandas),
    ("pyarrow", "Table", lambda table: table.column_names, evaluate_arrow),
    ("pyarrow", "RecordBatch", lambda batch: batch.column_names, evaluate_arrow),
    ("pyspark.sql", "DataFrame", lambda frame: frame.columns, evaluate_spark),
)


def evaluate_frame(
    function: Callable[..., object],
    frame: object,
    columns: Mapping[str, str],
    given: Mapping[str, object],
    scale: int | None,
) -> Any:
    for library, kind, names, evaluate in _FRAMES:
        if isinstance(frame, getattr(sys.modules.get(library), kind, ())):
            return evaluate(frame_request(function, list(names(frame)), columns, given, scale), frame)
    wanted = "a Polars DataFrame or LazyFrame, a pandas DataFrame, an Arrow table or a Spark DataFrame"
    raise blame("frame", f"must be {wanted}, not a value of type {type(frame).__name__}")
