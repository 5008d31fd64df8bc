"""Writes rows to a Parquet file. They wait in a temporary file until the types of the columns are known."""

from __future__ import annotations

import json
import pickle
import tempfile
from collections.abc import Iterator
from itertools import chain, count, islice
from typing import IO, Any

import pyarrow as pa
import pyarrow.parquet as pq

from rulefold.diagnostics import Report
from rulefold.ir.types import TEXT, Type, may_be_none
from rulefold.tools.calc.arrow_columns import CopiedColumn, ResultColumn
from rulefold.tools.calc.parquet_reader import ParquetSheet
from rulefold.tools.calc.sheets import ResultCell, RowSource

_WAITING_CELLS = 100_000
_GROUP_BYTES = 16 << 20


class ParquetSink:
    """A `Sink`. The columns of a Parquet file are copied from that file, and not from their text."""

    is_typed = True

    def __init__(self, stream: IO[bytes], report: Report) -> None:
        self._stream, self._report = stream, report
        self._spool = tempfile.TemporaryFile()  # noqa: SIM115
        self._waiting: list[list[str]] = []
        self._chunks, self._has_extras, self._may_be_none = 0, False, False
        self._source: ParquetSheet | None = None
        self._headings: list[str] = []
        self._copied: list[CopiedColumn] = []
        self._results = ResultColumn(TEXT)

    def begin(self, sheet: RowSource, headings: list[str], result: Type) -> None:
        self._headings, self._results, self._may_be_none = headings, ResultColumn(result), may_be_none(result)
        if isinstance(sheet, ParquetSheet):
            self._source = sheet
        else:
            self._copied = [CopiedColumn() for _ in headings[:-2]]
        if not all(row.is_empty for row in sheet.titles):
            message = f"The rows above the headings of {sheet.path} are left out, since Parquet has no place for them."
            self._report.warning("titles-left-out", message, None)

    def write(self, rows: list[list[str]]) -> None:
        self._waiting += rows
        if len(self._waiting) * len(self._headings) >= _WAITING_CELLS:
            self._spool_waiting()

    def copy(self, cells: list[str]) -> None:
        if self._source:
            self.write([[""] * len(self._headings)])

    def finish(self) -> None:
        self._spool_waiting()
        added = [pa.field("result", self._results.type()), pa.field("error", pa.string())]
        if self._source:
            own = self._source.schema
            fields = [field.with_name(name) for field, name in zip(own, self._headings, strict=False)]
            # What pandas notes of a file names its columns.
            schema = pa.schema([*fields, *added], own.metadata if own.names == self._headings[:-2] else None)
            columns = self._beside_source(self._source)
        else:
            names = _distinct([*self._headings[:-2], *["extra cells"] * self._has_extras])
            fields = [pa.field(name, column.type) for name, column in zip(names, self._copied, strict=False)]
            schema = pa.schema([*fields, *added, *[pa.field(names[-1], pa.string())] * self._has_extras])
            columns = self._from_spool()
        with pq.ParquetWriter(self._stream, schema) as writer:
            group, size = [], 0
            for arrays in columns:
                group.append(pa.record_batch(arrays, schema=schema))
                if (size := size + group[-1].nbytes) >= _GROUP_BYTES:
                    writer.write_table(pa.Table.from_batches(group))
                    group, size = [], 0
            if group:
                writer.write_table(pa.Table.from_batches(group))

    def close(self) -> None:
        self._spool.close()

    def _spool_waiting(self) -> None:
        rows, self._waiting, width = self._waiting, [], len(self._headings)
        if not rows:
            return
        copied = [column.keep([row[at] for row in rows]) for at, column in enumerate(self._copied)]
        results = [None if row[width - 1] else self._kept(row[width - 2]) for row in rows]
        errors = [str(row[width - 1]) or None for row in rows]
        extras = [json.dumps(row[width:], ensure_ascii=False) if len(row) > width else None for row in rows]
        self._has_extras |= any(extras)
        pickle.dump((copied, results, errors, extras), self._spool)
        self._chunks += 1

    def _kept(self, result: str) -> Any:
        if isinstance(result, ResultCell):
            return self._results.keep(result.value)
        if (self._may_be_none and result == "none") or (not result and self._results.kind is not TEXT):
            return None
        return self._results.parse(str(result))

    def _spooled(self) -> Iterator[tuple[list[list[str | None]], list[Any], list[str | None], list[str | None]]]:
        self._spool.seek(0)
        return (pickle.load(self._spool) for _ in range(self._chunks))

    def _from_spool(self) -> Iterator[list[pa.Array]]:
        for copied, results, errors, extras in self._spooled():
            arrays = [column.array(kept) for column, kept in zip(self._copied, copied, strict=True)]
            arrays += [self._results.array(results), pa.array(errors, pa.string())]
            yield [*arrays, pa.array(extras, pa.string())] if self._has_extras else arrays

    def _beside_source(self, source: ParquetSheet) -> Iterator[list[pa.Array]]:
        outcomes = chain.from_iterable(zip(results, errors, strict=True) for _, results, errors, _ in self._spooled())
        for batch in filter(len, source.batches()):
            results, errors = zip(*islice(outcomes, len(batch)), strict=True)
            yield [*batch.columns, self._results.array(list(results)), pa.array(errors, pa.string())]


def _distinct(headings: list[str]) -> list[str]:
    """Most readers of Parquet refuse two columns of one name."""
    names: dict[str, None] = {}
    for at, heading in enumerate(headings, 1):
        name = str(heading) if heading.strip() else f"column {at}"
        if name in names:
            name = next(other for n in count(2) if (other := f"{name} {n}") not in names and other not in headings)
        names[name] = None
    return list(names)
