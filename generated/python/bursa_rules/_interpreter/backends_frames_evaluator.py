# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Answers a request for rows of known types: with Polars expressions where it can, and otherwise by plain calls."""

from __future__ import annotations

from collections.abc import Mapping

import polars as pl

from .backends_frames_expressions import ColumnOperand, Given, Operand, Plan, vectorise
from .backends_frames_inputs import column_places, readable, readable_dtype
from .backends_frames_plain_calls import PlainCalls, placed
from .backends_frames_request import FrameRequest, rule_of
from .backends_frames_results import result_dtype
from .process import deep_recursion

# Enough rows to repay the walk over the tree, and few enough that the working columns stay small.
_BATCH = 250_000
# Rows that are left over are gathered from several batches, so that more of them are alike.
_BATCHES_TOGETHER = 4


class FrameEvaluator:
    """`dtypes` has the type of each input's column, by the input's name. Threads may share an evaluator."""

    def __init__(self, request: FrameRequest, dtypes: Mapping[str, pl.DataType]) -> None:
        program, name = rule_of(request.function)
        self.columns, kinds = request.columns, request.kinds
        self.dtypes = {key: readable_dtype(key, self.columns[key], kinds[key], dtypes[key]) for key in self.columns}
        places = {key: column_places(kinds[key], dtype) for key, dtype in self.dtypes.items()}
        operands: dict[str, Operand] = {key: Given(value) for key, value in request.given.items()}
        operands |= {key: ColumnOperand(key, dtype) for key, dtype in self.dtypes.items()}
        on, has_objects = operands.pop("on"), pl.Object in self.dtypes.values()
        with deep_recursion():
            dtype = result_dtype(program, name, {**places, **request.given_places}, request.scale)
            self.plan = vectorise(program, name, operands, on, dtype) if self.columns and not has_objects else None
        self.schema = pl.Schema({"result": dtype, "error": pl.String()})
        self.plain = PlainCalls(request, dtype)

    def answer(self, cells: Mapping[str, pl.Series], height: int) -> pl.DataFrame:
        """The columns `result` and `error`, for the cells of each input that has a column."""
        if not height:
            return self.schema.to_frame()
        columns = {key: readable(key, self.columns[key], cells[key], dtype) for key, dtype in self.dtypes.items()}
        rows = pl.DataFrame(columns or {"no input": pl.repeat(True, height, eager=True)})
        return pl.concat(map(self._answer, rows.iter_slices(_BATCH * _BATCHES_TOGETHER)), rechunk=False)

    def _answer(self, rows: pl.DataFrame) -> pl.DataFrame:
        if self.plan is None:
            return self.plain.answer(rows)
        with deep_recursion():
            batches = [self.plan.run(batch) for batch in rows.iter_slices(_BATCH)]
        results, answered = (pl.concat(each, rechunk=False) for each in zip(*batches, strict=True))
        errors = pl.Series(dtype=pl.String).clear(rows.height)
        if not answered.all():
            left = (~answered).arg_true()
            rest = self.plain.answer(_alike_if_refused_alike(self.plan, rows.filter(~answered)))
            if rest["result"].null_count() < rest.height:
                results = placed(results, left, rest["result"])
            if rest["error"].null_count() < rest.height:
                errors = placed(errors, left, rest["error"])
        return pl.DataFrame({"result": results, "error": errors})


def _alike_if_refused_alike(plan: Plan, rows: pl.DataFrame) -> pl.DataFrame:
    """Rows that fail the same requirement on the same date have the same error, so the first stands for them all."""
    with deep_recursion():
        unmet = plan.unmet_requirements(rows)
    if unmet is None:
        return rows
    keys = pl.DataFrame({"unmet": unmet, **({"on": rows["on"]} if "on" in rows.columns else {})})
    first = pl.when(pl.col("unmet") > 0).then(pl.col("row").first().over(keys.columns)).otherwise("row")
    return rows[keys.with_row_index("row").select(first).to_series()]
