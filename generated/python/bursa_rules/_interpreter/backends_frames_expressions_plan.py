# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""A definition bound to its operands, ready to run on batches of rows."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

import polars as pl

from . import backends_frames_expressions_dates as dates, backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers, backends_frames_expressions_values as values
from .backends_frames_expressions_cases import Cases, cases_of
from .backends_frames_expressions_distinct import outcome
from .backends_frames_expressions_evaluator import Days, Evaluator
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_inputs import ColumnReader
from .backends_frames_expressions_integers import ZERO
from .backends_frames_expressions_operands import ColumnOperand, Given, Operand
from .backends_frames_expressions_results import ColumnWriter, masked
from .backends_frames_expressions_rows import Mask, Rows, both, inverse, settled
from .backends_frames_expressions_values import Value, expect
from .evaluate_calls import checked_argument
from .ir_tree import Parameter, Require, Where
from .ir_types import DATE, Type
from .lower_inputs import EntryPoint, InputCheck, Scalar, entry_points
from .model_timeline import Timeline
from .evaluate_stored import StoredProgram as Program

_PASSES = 3
"""Each pass after the first takes the rows that had too many decimal places, or too long a list, for the one before."""
_ROWS_A_CASE = 4

_Call = Callable[[Evaluator, str, Sequence[Value], Days], Value]


@dataclass(frozen=True)
class Plan:
    program: Program
    name: str
    entries: Timeline[EntryPoint]
    inputs: Mapping[str, Operand]
    on: Operand
    result: Type
    result_dtype: pl.DataType
    cases: Cases | None

    def run(self, frame: pl.DataFrame) -> tuple[pl.Series, pl.Series]:
        """The results, and whether each row is answered. The result of any other row is null."""
        # A null may stand for a default, which is no case.
        if self.cases and self.cases.count * _ROWS_A_CASE <= frame.height and not any(x.has_nulls() for x in frame):
            rows = Rows()
            reader = ColumnReader(rows, keeps_all_places=True)
            positions, declined = rows.apart(partial(self.cases.positions, frame, reader))
            if positions is not None and positions.data is not None:
                results, answered = self._answers_to_cases
                found = True if answered.all() else positions.gather(answered)
                results = masked(positions.gather(results), inverse(declined))
                return results, _column(both(found, inverse(declined)), frame.height)
        return self._run(frame, _PASSES)

    def unmet_requirements(self, frame: pl.DataFrame) -> pl.Series | None:
        """The number of the requirement that refuses each row, or 0 if that is not certain. None if all would be 0."""
        bodies = (each.value.body for each in self.program.routines[self.name])
        if not any(isinstance(body.then if isinstance(body, Where) else body, Require) for body in bodies):
            return None
        rows = Rows()
        reader = ColumnReader(rows, keeps_all_places=True)
        with suppress(RecursionError):
            numbers, declined = rows.apart(
                lambda: figures.whole(rows, expect(Figures, self._value(frame, reader, Evaluator.first_unmet)))
            )
            if numbers is not None and not (numbers := integers.choose(declined, ZERO, numbers)).is_always(0):
                return numbers.series() if numbers.data is not None else pl.repeat(numbers.low, len(frame), eager=True)
        return None

    @cached_property
    def _answers_to_cases(self) -> tuple[pl.Series, pl.Series]:
        assert self.cases
        results, answered = self._run(self.cases.frame(), _PASSES)
        return results.rechunk(), answered.rechunk()

    def _run(self, frame: pl.DataFrame, passes: int) -> tuple[pl.Series, pl.Series]:
        rows = Rows()
        reader, writer = ColumnReader(rows, keeps_all_places=passes == 1), ColumnWriter(rows, frame.height)
        results = None
        declined: Mask = True
        if frame.height:
            with suppress(RecursionError):
                results, declined = rows.apart(
                    lambda: writer.write(self._value(frame, reader, Evaluator.invoke), self.result, self.result_dtype)
                )
        results = writer.blank(self.result_dtype) if results is None else masked(results, inverse(declined))
        answered = _column(inverse(declined), frame.height)
        if (again := settled(both(declined, reader.postponed))) is False:
            return results, answered
        again = _column(again, frame.height)
        more, more_answered = self._run(frame.filter(again), passes - 1)
        index = pl.select(pl.when(again).then(again.cum_sum() + (frame.height - 1)).otherwise(pl.int_range(len(again))))
        order = index.to_series()
        return pl.concat([results, more]).gather(order), pl.concat([answered, more_answered]).gather(order)

    def _value(self, frame: pl.DataFrame, reader: ColumnReader, call: _Call) -> Value:
        rows, evaluator = reader.rows, Evaluator(self.program, reader.rows)
        columns = {each.name: each.rechunk() for each in frame}

        def read(operand: Operand | None, parameter: Parameter, check: InputCheck) -> Value:
            if isinstance(operand, ColumnOperand):
                return reader.read(columns[operand.name], check, [parameter.default.value] if parameter.default else [])
            given = {parameter.name: operand.value} if isinstance(operand, Given) else {}
            return values.pick(rows, [outcome(partial(checked_argument, parameter, check), given)], ZERO)

        def enter(entry: EntryPoint, on: Days, _: Mask) -> Value:
            arguments = [read(self.inputs.get(each.name), each, check) for each, check in entry.inputs]
            return call(evaluator, self.name, arguments, on)

        day = expect(Figures, read(self.on, Parameter("on", DATE), Scalar.DATE))
        return evaluator.by_date(self.entries, Days(dates.days_of(rows, day)), enter)


def vectorise(
    program: Program, name: str, inputs: Mapping[str, Operand], on: Operand, result_dtype: pl.DataType
) -> Plan | None:
    """An input with no operand is left out. None if the result's type is one that only Python can fill."""
    if result_dtype == pl.Object:
        return None
    # `pl.String` and the like may be given as classes.
    dtype = pl.Series(dtype=result_dtype).dtype
    entries = entry_points(program, name)
    columns = {key: each.name for key, each in {**inputs, "on": on}.items() if isinstance(each, ColumnOperand)}
    cases = cases_of(program, name, entries, columns)
    return Plan(program, name, entries, inputs, on, program.signatures[name].result, dtype, cases)


def _column(mask: Mask, height: int) -> pl.Series:
    return pl.repeat(mask, height, eager=True) if isinstance(mask, bool) else mask
