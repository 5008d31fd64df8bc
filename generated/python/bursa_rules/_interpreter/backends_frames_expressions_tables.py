# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Reads one version of a table for a column of rows."""

from __future__ import annotations

from fractions import Fraction
from math import ceil, floor
from typing import Any

import polars as pl

from . import backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers, backends_frames_expressions_values as values
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_integers import Integers
from .backends_frames_expressions_rows import Mask, Rows, both, inverse
from .backends_frames_expressions_values import Lists, Texts, Value, expect, number_of
from .._runtime.tables import BandTable, LookupTable

_FEW_EDGES = 10
"""To compare with each of these is quicker than a binary search."""
_ROWS_A_SEARCH = 4


def lookup(rows: Rows, table: LookupTable[Any], row: Value, column: Value | None) -> Value:
    if isinstance(table, BandTable):
        return _cell(rows, table, _band_index(rows, table, expect(Figures, row)), column)
    return _cell(rows, table, _position(rows, row, list(table.rows)), column)


def portions(rows: Rows, table: BandTable[Any], amount: Figures, column: Value | None) -> Lists:
    """As `BandTable.portions`: the cell of each band that the amount reaches, and the part that lies in it."""
    rows.decline(figures.less(rows, amount, figures.constant(0)))
    places: list[tuple[Mask, Value]] = []
    low = Fraction(0)
    reaches: Mask = True
    for index, band in enumerate(table.bands):
        high = amount
        passes: Mask = False
        if band.high is not None:
            passes = figures.less(rows, edge := figures.constant(band.high), amount)
            high = figures.choose(rows, passes, edge, amount)
        has = reaches if band.high is None or band.high > low else both(reaches, inverse(passes))
        cell = rows.only(has, lambda: _cell(rows, table, integers.constant(index), column))  # noqa: B023
        if cell is not None:
            places.append((has, {"0": cell, "1": figures.subtract(rows, high, figures.constant(low))}))
        low, reaches = low if band.high is None else max(low, band.high), both(reaches, passes)
    rows.decline(reaches)
    return Lists(tuple(places))


def _cell(rows: Rows, table: LookupTable[Any], row: Integers, column: Value | None) -> Value:
    if column is None:
        return values.pick(rows, [cells[0] for cells in table.rows.values()], row)
    across = _position(rows, column, list(table.columns))
    if across.low == across.high:
        return values.pick(rows, [cells[across.low] for cells in table.rows.values()], row)
    index = integers.add(rows, integers.multiply(rows, row, integers.constant(len(table.columns))), across)
    return values.pick(rows, [cell for cells in table.rows.values() for cell in cells], index)


def _position(rows: Rows, key: Value, names: list[str]) -> Integers:
    return integers.within(rows, values.codes_in(expect(Texts, key), names), 0, len(names) - 1)


def _band_index(rows: Rows, table: BandTable[Any], value: Figures) -> Integers:
    """Declines a value that is outside the bands."""
    first, last = table.bands[0], table.bands[-1]
    if first.low is not None:
        rows.decline(inverse(_passes(rows, value, first.low, first.includes_low)))
    if last.high is not None:
        rows.decline(_passes(rows, value, last.high, not last.includes_high))
    edges = [(band.low, band.includes_low) for band in table.bands[1:]]
    if len(edges) > _FEW_EDGES and value.denominator.is_always(1):
        return edges_reached(value.numerator, [_least_numerator(value, *edge) for edge in edges])
    index = integers.ZERO
    for position, edge in enumerate(edges, 1):
        index = integers.choose(_passes(rows, value, *edge), integers.constant(position), index)
    return index


def _passes(rows: Rows, value: Figures, edge: Any, or_meets: bool) -> Mask:
    limit = figures.constant(number_of(edge))
    return inverse(figures.less(rows, value, limit)) if or_meets else figures.less(rows, limit, value)


def _least_numerator(value: Figures, edge: Any, or_meets: bool) -> int:
    steps = number_of(edge) / value.scale
    return ceil(steps) if or_meets else floor(steps) + 1


def edges_reached(value: Integers, edges: list[int]) -> Integers:
    """How many of the edges each row has reached."""
    passed = sum(edge <= value.low for edge in edges)
    inside = [edge for edge in edges if value.low < edge <= value.high]
    if not inside:
        return integers.constant(passed)
    if (span := value.high - value.low + 1) * _ROWS_A_SEARCH < len(data := value.series()):
        # There are few values, such as days, so each is searched for once.
        each = Integers(
            value.low,
            value.high,
            pl.int_range(span, eager=True).cast(data.dtype) + integers.constant(value.low).series(value.size),
        )
        offsets = integers.subtract(Rows(), value, integers.constant(value.low))
        return edges_reached(each, edges).moved(offsets.gather)
    # The edges that every row has passed stay in the search, so that the count needs no correction.
    found = pl.Series([value.low] * passed + inside, dtype=data.dtype).search_sorted(data, side="right")
    return Integers(passed, passed + len(inside), found)
