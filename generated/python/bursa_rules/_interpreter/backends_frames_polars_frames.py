# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Polars frames, eager and lazy."""

from __future__ import annotations

from collections.abc import Sequence

import polars as pl

from .backends_frames_evaluator import FrameEvaluator
from .backends_frames_request import FrameRequest, kept_names


def evaluate_eager(request: FrameRequest, frame: pl.DataFrame) -> pl.DataFrame:
    cells = {key: frame.get_column(column) for key, column in request.columns.items()}
    answers = FrameEvaluator(request, {key: each.dtype for key, each in cells.items()}).answer(cells, frame.height)
    kept = frame.clone()
    kept.columns = kept_names(frame.columns)
    return kept.hstack(answers) if frame.width else answers


def evaluate_lazy(request: FrameRequest, frame: pl.LazyFrame) -> pl.LazyFrame:
    """The work is one expression of each row alone, so Polars streams it, and still pushes filters past it."""
    schema = frame.collect_schema()
    names, kept = schema.names(), kept_names(schema.names())
    evaluator = FrameEvaluator(request, {key: schema[column] for key, column in request.columns.items()})

    def answer(batch: Sequence[pl.Series]) -> pl.Series:
        return evaluator.answer(dict(zip(request.columns, batch, strict=False)), len(batch[0])).to_struct()

    if not names:
        return evaluator.schema.to_frame(eager=False)
    # By position, since Polars takes some names for patterns. Where no input has a column, any one gives the height.
    inputs = [pl.nth(names.index(column)) for column in request.columns.values()] or [pl.nth(0)]
    answers = pl.map_batches(inputs, answer, pl.Struct(evaluator.schema), is_elementwise=True)
    renamed = frame.rename({old: new for old, new in zip(names, kept, strict=True) if old != new})
    return renamed.with_columns(answers.alias("result")).unnest("result")
