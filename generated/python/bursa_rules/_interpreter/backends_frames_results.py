# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""The type of the result column, and the plain function's results as cells of it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Any, cast

import polars as pl

from .backends_frames_places import Places, field_places, most_places, result_places
from .ir_types import (Form, ListOf, Quantity, Record, Simple, Type, Zipped, without_none)
from .._runtime.errors import RuleError
from .evaluate_stored import StoredProgram as Program

DIGITS = 38
# With more places than the first, too few digits are left for ordinary amounts, so the second is used.
_MOST_INFERRED_PLACES, _PLACES_BEYOND = 30, 20

_SIMPLE: dict[Type, pl.DataType] = {Simple.BOOLEAN: pl.Boolean(), Simple.DATE: pl.Date(), Simple.TIME: pl.Time()}


def result_dtype(program: Program, name: str, inputs: Mapping[str, Places], scale: int | None = None) -> pl.DataType:
    """`inputs` has the decimal places of each input that is not left out."""
    finest = max(map(most_places, inputs.values()), default=0)

    def figure(places: Places) -> pl.DataType:
        count = most_places(places)
        if count > _MOST_INFERRED_PLACES:
            count = max(_PLACES_BEYOND, finest if finest <= DIGITS else 0)
        return pl.Decimal(DIGITS, count if scale is None else scale)

    def dtype(kind: Type, places: Places) -> pl.DataType:
        match without_none(kind):
            case Quantity(Form.FRACTION):
                return pl.Struct(dict.fromkeys(("numerator", "denominator"), pl.Decimal(DIGITS, 0)))
            case Quantity():
                return figure(places)
            case Simple.MONEY:
                return pl.Struct({"amount": figure(places), "currency": pl.String()})
            case ListOf(item):
                return pl.List(dtype(item, places))
            case Record(fields):
                return pl.Struct({key: dtype(inner, field_places(places, key)) for key, inner in fields})
            case Zipped(items):
                return pl.Struct({f"field_{n}": dtype(x, field_places(places, str(n))) for n, x in enumerate(items)})
            case simple:
                return _SIMPLE.get(simple, pl.String())

    return dtype(program.signatures[name].result, result_places(program, name, tuple(inputs.items())))


def cell_writer(dtype: pl.DataType) -> Callable[[Any], Any]:
    """Turns a result into a cell for `result_series`, or raises `RuleError` if the column cannot hold it."""
    if isinstance(dtype, pl.Decimal):
        return _figure_writer(dtype.scale)
    write = _writer(dtype)
    return lambda value: None if value is None else write(value)


def result_series(cells: Sequence[Any], dtype: pl.DataType) -> pl.Series:
    return pl.Series("result", cells, _with_text_figures(dtype)).cast(dtype)


def _figure_writer(scale: int) -> Callable[[Any], str | None]:
    room = DIGITS - scale

    def write(figure: int | Decimal | None) -> str | None:
        if type(figure) is Decimal:
            whole, _, decimals = (text := str(figure)).partition(".")
            if len(decimals) <= scale and len(whole) <= room and "E" not in text and "e" not in text:
                return text
        return None if figure is None else _digits(figure, scale)

    return write


def _writer(dtype: pl.DataType) -> Callable[[Any], Any]:
    if isinstance(dtype, pl.List):
        item = cell_writer(cast(pl.DataType, dtype.inner))
        return lambda items: [item(each) for each in items]
    if isinstance(dtype, pl.Struct):
        fields = [(field.name, cell_writer(cast(pl.DataType, field.dtype))) for field in dtype.fields]
        return lambda value: {
            name: write(getattr(value, name) if type(value) is not tuple else value[at])
            for at, (name, write) in enumerate(fields)
        }
    return str if dtype == pl.String else lambda value: value


def _digits(figure: int | Decimal, scale: int) -> str:
    whole, _, decimals = f"{Decimal(figure):f}".partition(".")
    if (places := len(decimals := decimals.rstrip("0"))) > scale:
        advice = f"; pass scale={places}" if places <= DIGITS else ""
        raise RuleError(
            f"the result has {places} decimal place{'s' * (places > 1)}, but its column holds {scale}{advice}"
        )
    if (size := len(whole.lstrip("-0"))) > DIGITS - scale:
        advice = "; pass a smaller scale" if size + places <= DIGITS else ""
        raise RuleError(f"the result has {size} digits before the point, but its column holds {DIGITS - scale}{advice}")
    return f"{whole}.{decimals}" if decimals else whole


def _with_text_figures(dtype: Any) -> Any:
    """Polars reads a figure from text faster than from a `Decimal`, and with no regard to the decimal context."""
    if isinstance(dtype, pl.List):
        return pl.List(_with_text_figures(dtype.inner))
    if isinstance(dtype, pl.Struct):
        return pl.Struct({field.name: _with_text_figures(field.dtype) for field in dtype.fields})
    return pl.String() if isinstance(dtype, pl.Decimal) else dtype
