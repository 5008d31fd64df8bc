# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Writes values as a column of the result's type. A row that the type cannot hold exactly is declined."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import polars as pl

from . import backends_frames_expressions_dates as dates, backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers
from .backends_frames_expressions_distinct import for_distinct
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_integers import LIMIT, Integers
from .backends_frames_expressions_rows import Mask, Rows, Unanswerable, inverse, nulls
from .backends_frames_expressions_values import Amounts, Lists, Optionals, Texts, Value
from .ir_types import (
    DATE, INTEGER, MONTH, NUMBER, TEXT, TIME, ListOf, Maybe, Quantity, Record, Type, without_none
)


class ColumnWriter:
    def __init__(self, rows: Rows, height: int) -> None:
        self.rows, self.height = rows, height

    def write(self, value: Value | None, kind: Type, dtype: pl.DataType) -> pl.Series:
        series = self._column(value, without_none(kind), dtype)
        if series.dtype != dtype:
            raise Unanswerable
        return series if len(series) == self.height else series.new_from_index(0, self.height)

    def only(self, kept: Mask, value: Value | None, kind: Type, dtype: pl.DataType) -> pl.Series:
        """Null in the rows that are not kept."""
        series = self.rows.only(kept, partial(self.write, value, kind, dtype))
        return self.blank(dtype) if series is None else masked(series, kept)

    def blank(self, dtype: pl.DataType) -> pl.Series:
        return pl.Series(dtype=dtype).clear(self.height)

    def _column(self, value: Value | None, kind: Type, dtype: pl.DataType) -> pl.Series:
        rows = self.rows
        match value, kind, dtype:
            case Optionals(), _, _:
                return self.only(inverse(value.is_none), value.value, kind, dtype)
            case bool(), _, _:
                return pl.Series([value])
            case pl.Series(), _, _:
                return value
            case Texts(), _, pl.String() | pl.Categorical() | pl.Enum():
                words = value.codes.gather(pl.Series(value.words, dtype=pl.String).cast(dtype, strict=False))
                rows.decline(nulls(words))
                return words
            case Figures(), Quantity(), _:
                return self._figures(value, dtype)
            case Figures(), _, _ if kind is DATE:
                return dates.as_dates(dates.days_of(rows, value))
            case Figures(), _, _ if kind is TIME:
                return (dates.microseconds_of(rows, value).series() * 1000).cast(pl.Time)
            case Figures(), _, _ if kind is MONTH:
                return self._column(for_distinct(rows, str, [value], [MONTH]), kind, dtype)
            case Amounts(), _, pl.Struct():
                return self._struct({"amount": (value.amount, NUMBER), "currency": (value.currency, TEXT)}, dtype)
            case dict(), Record(fields), pl.Struct():
                return self._struct({name: (value[name], inner) for name, inner in fields}, dtype)
            case Lists(), ListOf(item), pl.List() if not isinstance(item, ListOf | Maybe):
                inner = dtype.inner if isinstance(dtype.inner, pl.DataType) else dtype.inner()
                places = [self.only(has, each, item, inner) for has, each in value.items] or [self.blank(inner)]
                return pl.select(pl.concat_list(map(pl.lit, places)).list.drop_nulls()).to_series()
        raise Unanswerable

    def _figures(self, value: Figures, dtype: pl.DataType) -> pl.Series:
        rows = self.rows
        if isinstance(dtype, pl.Struct):
            above, below = _lowest_terms(*figures.ratio(rows, value))
            terms = {"numerator": (Figures(above), INTEGER), "denominator": (Figures(below), INTEGER)}
            return self._struct(terms, dtype)
        if isinstance(dtype, pl.Decimal):
            digits = figures.exactly_whole(rows, figures.multiply(rows, value, figures.constant(10**dtype.scale)))
            most = min(10 ** (dtype.precision or 38) - 1, LIMIT)
            return integers.within(rows, digits, -most, most).series(LIMIT).reinterpret(dtype=dtype)
        if not dtype.is_integer():
            raise Unanswerable
        series = figures.exactly_whole(rows, value).series().cast(dtype, strict=False)
        rows.decline(nulls(series))
        return series

    def _struct(self, fields: Mapping[str, tuple[Value, Type]], dtype: pl.Struct) -> pl.Series:
        schema = pl.Schema(dtype.to_schema())
        if schema.keys() != fields.keys():
            raise Unanswerable
        return pl.DataFrame({name: self.write(*fields[name], inner) for name, inner in schema.items()}).to_struct()


def masked(series: pl.Series, kept: Mask) -> pl.Series:
    return series if kept is True else pl.select(pl.when(kept).then(series)).to_series()


def _lowest_terms(above: Integers, below: Integers) -> tuple[Integers, Integers]:
    """Euclid's algorithm. Polars gives null for a remainder by zero, which is how a row that is done stays as it is."""
    size = max(above.size, below.size)
    one, other = below.series(size), integers.modulo(above, below).series(size)
    if len(one) < len(other):
        one = one.new_from_index(0, len(other))
    elif len(other) < len(one):
        other = other.new_from_index(0, len(one))
    while ((one != 0) & (other != 0)).any():
        one = (one % other).fill_null(one)
        other = (other % one).fill_null(other)
    divisor = integers.of_series(Rows(), one + other)
    return integers.floor_divide(above, divisor), integers.floor_divide(below, divisor)
