"""Reads a Parquet file as a table, a batch of rows at a time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date, time
from decimal import Decimal
from itertools import count, islice
from typing import IO, Any

import pyarrow as pa
import pyarrow.parquet as pq

from rulefold.diagnostics import Fault, Place
from rulefold.tools.calc.nested_cells import nested_cell, plain_text
from rulefold.tools.calc.sheets import Dialect, SheetRow
from rulefold.tools.calc.stored_cells import FALSE, TRUE, moment_cell, stored_cell

_BATCH_CELLS = 100_000
_BUFFER_BYTES = 1 << 20
_SAMPLE_ROWS = 500


class ParquetRow(SheetRow):
    """A row of nulls is a row like any other, and not a gap in the table."""

    __slots__ = ()

    @property
    def is_empty(self) -> bool:
        return False


class ParquetSheet:
    """A `RowSource`, whose rows count from 1."""

    dialect: Dialect | None = None
    has_schema = True

    def __init__(self, stream: IO[bytes], path: str) -> None:
        self.path = path
        with self._reporting_damage():
            self._file = pq.ParquetFile(stream, buffer_size=_BUFFER_BYTES, pre_buffer=False)
            self.schema = self._file.schema_arrow
        self.titles: list[SheetRow] = []
        self.header = SheetRow(1, list(self.schema.names))
        self.sample = list(islice(self._rows(_SAMPLE_ROWS), _SAMPLE_ROWS))

    def __iter__(self) -> Iterator[SheetRow]:
        return self._rows(None)

    def locate(self, line: int, at: int | None = None) -> str:
        return f"row {line}"

    def batches(self, size: int | None = None) -> Iterator[pa.RecordBatch]:
        with self._reporting_damage():
            size = size or max(_BATCH_CELLS // max(len(self.schema), 1), 1)
            # Asked for all the groups at once, pyarrow keeps something of each.
            for group in range(self._file.num_row_groups):
                yield from self._file.iter_batches(size, row_groups=[group], use_threads=False)

    def refuse_floats(self, columns: Mapping[str, int]) -> None:
        """`columns` holds the column of each input."""
        for key, at in columns.items():
            if _has_floats((field := self.schema.field(at)).type):
                message = (
                    f"The column “{field.name}” of {self.path} holds floats, so its figures for {key} are not exact."
                )
                hint = "Write it as a decimal, integer or string column, rounded to the places that the figures have."
                raise Fault("invalid-input", message, None, hint)

    def _rows(self, size: int | None) -> Iterator[SheetRow]:
        lines = count(1)
        for batch in self.batches(size):
            with self._reporting_damage():
                columns = list(map(_cells, batch.columns))
            for cells, line in zip(zip(*columns, strict=True), lines, strict=False):
                yield ParquetRow(line, list(cells))

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except MemoryError:
            raise
        except (pa.ArrowException, OSError, ValueError, OverflowError) as error:
            said = " ".join(str(error).split())[:200].removesuffix(".")
            message = "This file is damaged or encrypted, or is not Parquet."
            raise Fault("unreadable-table", message, Place(self.path), f"The reader says: {said}.") from None


def _has_floats(kind: pa.DataType) -> bool:
    if pa.types.is_dictionary(kind):
        return _has_floats(kind.value_type)
    return pa.types.is_floating(kind) or any(_has_floats(kind.field(at).type) for at in range(kind.num_fields))


def _cells(column: pa.Array) -> list[str]:
    """Each distinct value is converted once."""
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    if pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
        texts: list[str] = column.fill_null("").to_pylist()
        return texts
    try:
        encoded = column.dictionary_encode(null_encoding="encode")
    except pa.ArrowNotImplementedError:
        return list(map(_cell, _values(column)))
    distinct = list(map(_cell, _values(encoded.dictionary)))
    return list(map(distinct.__getitem__, encoded.indices.to_pylist()))


def _values(column: pa.Array) -> list[Any]:
    """Python has no nanoseconds and no year 10000, so such a time is given as text."""
    kind, values = column.type, list[Any]()
    try:
        if pa.types.is_timestamp(kind):
            column = column.cast(pa.timestamp("us", kind.tz))
        elif pa.types.is_time64(kind):
            column = column.cast(pa.time64("us"))
        elif pa.types.is_float32(kind):  # Widened, 0.1 would be 0.10000000149011612.
            column = column.cast(pa.string()).cast(pa.float64())
        values = column.to_pylist()
    except (ValueError, OverflowError):
        if len(column) == 1:
            return list(column.cast(pa.string()).to_pylist())
        values = _values(column[: len(column) // 2]) + _values(column[len(column) // 2 :])
    return values


def _cell(value: Any) -> str:
    match value:
        case None:
            return ""
        case bool():
            return TRUE if value else FALSE
        case int() | Decimal():
            return stored_cell(plain_text(value), Decimal(value))
        case float():
            return stored_cell(repr(value), value)
        case date() | time():
            return moment_cell(value)
        case list() | dict():
            return nested_cell(value)
    return plain_text(value)
