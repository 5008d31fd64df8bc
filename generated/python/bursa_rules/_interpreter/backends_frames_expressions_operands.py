# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Where an input comes from."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

import polars as pl


class ColumnOperand(NamedTuple):
    name: str
    dtype: pl.DataType


class Given(NamedTuple):
    """One value for every row, as a caller would pass it to the plain function."""

    value: object


Operand: TypeAlias = ColumnOperand | Given
