"""Makes Polars frames of inputs, and compares `frames.evaluate` with the plain function, row by row."""

import importlib
from decimal import Decimal
from fractions import Fraction
from inspect import signature

import polars as pl

from rulefold.ir.printing import to_decimal
from rulefold.ir.types import Form, ListOf, Quantity, Record, Simple, without_none

SIMPLE = {Simple.BOOLEAN: pl.Boolean, Simple.DATE: pl.Date, Simple.TIME: pl.Time}


def evaluate_of(package):
    return importlib.import_module(f"{package.top.__name__}.frames").evaluate


def frame_of(kinds, rows):
    """`rows` are pairs of a date and inputs. Each column of figures has just the places that it needs."""
    columns = {key: column_of(kind, [given.get(key) for _, given in rows]) for key, kind in kinds.items()}
    return pl.DataFrame({**columns, "on": pl.Series([on for on, _ in rows], dtype=pl.Date)})


def column_of(kind, values):
    match kind := without_none(kind):
        case Quantity(form):
            figures = [x if x is None else to_decimal(Fraction(x)) for x in values]
            places = max((-x.as_tuple().exponent for x in figures if x is not None), default=0)
            return pl.Series(figures, dtype=pl.Decimal(38, places)).cast(
                pl.Int64 if form is Form.INTEGER else pl.Decimal(38, places)
            )
        case ListOf(item):
            items, cells, start = column_of(item, [x for value in values for x in value or ()]), [], 0
            for value in values:
                cells.append(None if value is None else items.slice(start, len(value)))
                start += len(value or ())
            return pl.Series(cells, dtype=pl.List(items.dtype))
        case Record(fields):
            return struct_of(values, {key: column_of(x, [v and v.get(key) for v in values]) for key, x in fields})
        case Simple.MONEY:
            amounts = column_of(Quantity(Form.DECIMAL), [x and x[0] for x in values])
            return struct_of(values, {"amount": amounts, "currency": column_of(None, [x and x[1] for x in values])})
    if kind in SIMPLE:
        return pl.Series(values, dtype=SIMPLE[kind])
    return pl.Series([x if x is None else str(x) for x in values], dtype=pl.String)


def struct_of(values, fields):
    present = pl.Series([value is not None for value in values], dtype=pl.Boolean)
    return pl.select(pl.when(present).then(pl.DataFrame(fields).to_struct())).to_series()


def as_argument(cell):
    if isinstance(cell, dict):
        if list(cell) == ["amount", "currency"]:
            return tuple(cell.values())
        return {key: as_argument(inner) for key, inner in cell.items() if inner is not None}
    return [as_argument(item) for item in cell] if isinstance(cell, list) else cell


def as_cell(result):
    if isinstance(result, Fraction):
        return {"numerator": result.numerator, "denominator": result.denominator}
    if hasattr(result, "_asdict"):
        return {key: as_cell(inner) for key, inner in result._asdict().items()}
    if isinstance(result, list):
        return [as_cell(item) for item in result]
    return str(result) if type(result).__name__ == "Month" else result


def is_too_long(cell, dtype):
    if isinstance(cell, dict):
        return any(is_too_long(cell[name], inner) for name, inner in dtype)
    if isinstance(cell, list):
        return any(is_too_long(item, dtype.inner) for item in cell)
    return isinstance(cell, int | Decimal) and dtype == pl.Decimal and abs(cell) >= 10 ** (38 - dtype.scale)


def assert_agrees(package, name, frame, answered=None):
    """Returns each row's outcome: `answered`, or the class of its error."""
    function, outcomes = package[name], []
    answered = evaluate_of(package)(function, frame) if answered is None else answered
    omitted = importlib.import_module(f"{package.top.__name__}._runtime.inputs").OMITTED
    needed = {key: omitted for key, each in signature(function).parameters.items() if each.default is each.empty}
    for row, (result, error) in zip(frame.rows(named=True), answered.select("result", "error").rows(), strict=True):
        try:
            expected = as_cell(function(**needed | {key: as_argument(x) for key, x in row.items() if x is not None}))
        except package.RuleError as refusal:
            assert (result, error) == (None, f"{type(refusal).__name__}: {refusal}"), (name, row)
        else:
            if is_too_long(expected, answered.schema["result"]):
                assert result is None and "digits before the point" in error, (name, row)
            else:
                assert (result, error) == (expected, None), (name, row)
        outcomes.append(error.partition(":")[0] if error else "answered")
    return outcomes
