"""A definition bound to its operands, ready to run on batches of rows."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import polars as pl

from rulefold.backends.frames.expressions.operands import Operand
from rulefold.typecheck.program import Program


@dataclass(frozen=True)
class Plan:
    result_dtype: pl.DataType

    def run(self, frame: pl.DataFrame) -> tuple[pl.Series, pl.Series]:
        """The results, and whether each row is answered. The result of any other row is null."""
        return pl.Series(dtype=self.result_dtype).clear(frame.height), pl.repeat(False, frame.height, eager=True)


def vectorise(
    program: Program, name: str, inputs: Mapping[str, Operand], on: Operand, result_dtype: pl.DataType
) -> Plan | None:
    """None if no row can be answered without the plain function."""
    return None
