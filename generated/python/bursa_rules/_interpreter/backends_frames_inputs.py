# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Reads an input from a column or a given value: its decimal places, and its cells as the plain function takes them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any

import polars as pl

from .backends_frames_places import Places, value_places, widest
from .ir_types import (DATE, MONEY, ListOf, Quantity, Record, Type, core_type, without_none)
from .._runtime.errors import RuleError, blame
from .._runtime.inputs import OMITTED, as_decimal, as_list
from .._runtime.records import as_record

_PLACES_OF_TEXT = 10
_EPOCH, _LAST_DAY = date(1970, 1, 1).toordinal(), date.max.toordinal()


def readable_dtype(key: str, column: str, kind: Type, dtype: Any) -> Any:
    """The type to which a column is cast before it is read. Refuses a column of floats, or of instants."""
    kind = without_none(kind)
    if isinstance(dtype, pl.List | pl.Array):
        return pl.List(readable_dtype(key, column, kind.item if isinstance(kind, ListOf) else kind, dtype.inner))
    if isinstance(dtype, pl.Struct):
        read = dict(kind.fields) if isinstance(kind, Record) else {"amount": kind} if kind is MONEY else {}
        return pl.Struct(
            {name: readable_dtype(key, column, read[name], inner) if name in read else inner for name, inner in dtype}
        )
    if dtype.is_float():
        raise float_column(key, column)
    if isinstance(dtype, pl.Datetime) and kind is DATE:
        if dtype.time_zone:
            problem = f"the column {column!r} holds instants, whose day depends on the time zone"
            raise blame(key, f"must be a date, but {problem}; convert it to dates first")
        return pl.Date()
    return dtype


def float_column(key: str, column: str) -> RuleError:
    advice = "read it as decimals, integers or strings"
    return blame(key, f"must be exact, but the column {column!r} holds floats; {advice}")


def readable(key: str, column: str, cells: pl.Series, dtype: pl.DataType) -> pl.Series:
    """The cells in their `readable_dtype`. Refuses a timestamp that is not at midnight."""
    if cells.dtype == dtype:
        return cells
    converted = cells.cast(dtype)
    if not converted.cast(cells.dtype).equals(cells):
        raise blame(key, f"must be a date, but the column {column!r} holds times of day; convert it to dates first")
    return converted


def column_places(kind: Type, dtype: Any) -> Places:
    kind = core_type(kind)
    while isinstance(dtype, pl.List):
        dtype = dtype.inner
    fields = dtype.to_schema() if isinstance(dtype, pl.Struct) else {}
    if isinstance(kind, Record):
        unknown = dtype if dtype == pl.Object else pl.Null()
        own = tuple((name, column_places(inner, fields.get(name, unknown))) for name, inner in kind.fields)
        return widest([own, _default_places(kind)])
    if isinstance(dtype := fields.get("amount", dtype), pl.Decimal):
        return dtype.scale
    is_text = dtype in (pl.String, pl.Categorical, pl.Enum, pl.Object)
    return _PLACES_OF_TEXT if is_text and (isinstance(kind, Quantity) or kind is MONEY) else 0


def _default_places(kind: Type) -> Places:
    if not isinstance(kind := core_type(kind), Record):
        return 0
    return widest([value_places(dict(kind.defaults)), tuple((name, _default_places(x)) for name, x in kind.fields)])


def read_given_value(key: str, kind: Type, value: Any) -> tuple[object, Places]:
    """The value, in a form that can be read again and again, and its places. Only a float is refused here."""
    kind = without_none(kind)
    if isinstance(value, float):
        raise blame(key, f"must be exact, not the float {value!s}; for a float x, pass str(x)")
    if isinstance(kind, ListOf) and (items := _accepted(as_list, value, key, lambda item, _: item)) is not None:
        read = [read_given_value(key, kind.item, item) for item in items]
        return [item for item, _ in read], widest(places for _, places in read)
    if isinstance(kind, Record) and (record := _accepted(as_record, value, key, dict(kind.fields))) is not None:
        fields = {name: read_given_value(key, inner, record[name]) for name, inner in kind.fields if name in record}
        places = widest([tuple((name, own) for name, (_, own) in fields.items()), _default_places(kind)])
        return {**record, **{name: inner for name, (inner, _) in fields.items()}}, places
    if kind is MONEY and isinstance(value, tuple) and value:
        return value, read_given_value(key, kind, value[0])[1]
    return value, value_places(_accepted(as_decimal, value, key))


def _accepted(check: Callable[..., Any], *arguments: object) -> Any:
    """None for a value that the check refuses, as the plain function will for each row."""
    with suppress(RuleError):
        return check(*arguments)
    return None


def python_values(kind: Type, cells: pl.Series) -> Iterable[Any]:
    if cells.dtype == pl.Date:
        # Polars has dates that Python lacks. These stay as counts of days, which no rule takes for a date.
        counts = cells.to_physical().to_list()
        days = {n: date.fromordinal(n + _EPOCH) for n in {*counts} - {None} if 0 < n + _EPOCH <= _LAST_DAY}
        return map(days.get, counts, counts)
    if cells.dtype == pl.Decimal and not cells.has_nulls():
        return map(Decimal, cells.cast(pl.String).to_list())  # Twice as fast as `to_list`.
    values = cells.to_list()
    return (python_value(kind, value) for value in values) if cells.dtype.is_nested() else values


def python_value(kind: Type, value: Any) -> Any:
    """A cell in which a struct is a dict. pandas holds a list of structs as a NumPy array."""
    kind = without_none(kind)
    if isinstance(kind, ListOf) and (isinstance(value, list) or getattr(value, "ndim", None) == 1):
        return [python_value(kind.item, item) for item in value]
    if isinstance(value, dict) and isinstance(kind, Record):
        fields = {name: python_value(inner, value[name]) for name, inner in kind.fields if name in value}
        return value | {name: OMITTED if inner is None else inner for name, inner in fields.items()}
    if isinstance(value, dict) and kind is MONEY and value.keys() >= {"amount", "currency"}:
        return value["amount"], value["currency"]
    return value
