# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Columns of whole numbers with known bounds. Polars' integers wrap round in silence, and these never do.

Each operation works out the bounds of its result first, and uses `Int64` if they allow it and `Int128` if not.
A row that would pass `LIMIT` is declined.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import isqrt
from typing import cast

import polars as pl

from .backends_frames_expressions_rows import (Mask, Rows, Unanswerable, either, inverse, nulls, settled)

NARROW_LIMIT = 2**63 - 1
LIMIT = 2**126 - 1
"""The sum of two such numbers still fits an `Int128`."""


@dataclass(slots=True, eq=False)
class Integers:
    """Every row, even one that is declined, lies from `low` through `high`. There are no nulls."""

    low: int
    high: int
    data: pl.Series | None = None
    """None if every row has the same value."""
    is_measured: bool = False
    _positions: pl.Series | None = None

    @property
    def size(self) -> int:
        return max(-self.low, self.high)

    def is_always(self, value: int) -> bool:
        return self.low == value == self.high

    def measure(self) -> Integers:
        """Narrows the bounds to the values that are really there."""
        if self.data is not None and not self.is_measured:
            self.low, self.high, self.is_measured = cast(int, self.data.min()), cast(int, self.data.max()), True
        return self

    def series(self, size: int = 0) -> pl.Series:
        """In a type that can also hold `size`. A constant has one row, which Polars repeats."""
        if (size := max(size, self.size)) > 2 * LIMIT:
            raise Unanswerable
        if self.data is None:
            return _one_row(self.low, size <= NARROW_LIMIT)
        dtype = pl.Int64 if size <= NARROW_LIMIT else pl.Int128
        return self.data if isinstance(self.data.dtype, dtype) else self.data.cast(dtype, wrap_numerical=True)

    def gather(self, source: pl.Series) -> pl.Series:
        """The item of `source` at each row's position."""
        if self._positions is None:
            self._positions = (self.series() if self.data is None else self.data).cast(pl.UInt32, wrap_numerical=True)
        return source[self._positions]

    def moved(self, move: Callable[[pl.Series], pl.Series]) -> Integers:
        """After a filter or a gather."""
        return self if self.data is None else Integers(self.low, self.high, move(self.data))


@lru_cache(maxsize=4096)  # To make a series takes longer than to add two long ones.
def _one_row(value: int, is_narrow: bool) -> pl.Series:
    return pl.Series([value], dtype=pl.Int64 if is_narrow else pl.Int128)


def constant(value: int) -> Integers:
    return Integers(value, value)


ZERO, ONE = constant(0), constant(1)


def bounded(data: pl.Series, low: int, high: int) -> Integers:
    return constant(low) if low == high else Integers(low, high, data)


def listed(values: Sequence[int]) -> Integers:
    low, high = min(values), max(values)
    if low == high:
        return constant(low)
    if (size := max(-low, high)) > LIMIT:
        raise Unanswerable
    return Integers(low, high, pl.Series(values, dtype=pl.Int64 if size <= NARROW_LIMIT else pl.Int128))


def of_series(rows: Rows, data: pl.Series) -> Integers:
    """Declines the nulls, and whatever is beyond the limit."""
    rows.decline(nulls(data))
    found = Integers(0, 0, data).measure()
    if found.size > LIMIT:
        data = data.cast(pl.Int128, strict=False)
        low, high = constant(-LIMIT).series(), constant(LIMIT).series()
        inside = ((data >= low) & (data <= high)).fill_null(False)
        rows.decline(~inside)
        found = Integers(0, 0, data.zip_with(inside, ONE.series(LIMIT))).measure()
    if found.low == found.high:
        return constant(found.low)
    data = found.series()
    if data.has_nulls():
        data = data.fill_null(constant(found.low).series(found.size))
    return Integers(found.low, found.high, data, True)


def of_mask(mask: Mask) -> Integers:
    return choose(mask, ONE, ZERO)


def add(rows: Rows, one: Integers, other: Integers) -> Integers:
    if one.is_always(0) or other.is_always(0):
        return other if one.is_always(0) else one
    _measure_if(one.size + other.size, one, other)
    return _sum(rows, pl.Series.__add__, one, other, one.low + other.low, one.high + other.high)


def subtract(rows: Rows, one: Integers, other: Integers) -> Integers:
    if other.is_always(0):
        return one
    _measure_if(one.size + other.size, one, other)
    return _sum(rows, pl.Series.__sub__, one, other, one.low - other.high, one.high - other.low)


def negate(value: Integers) -> Integers:
    return _combined(pl.Series.__sub__, ZERO, value, -value.high, -value.low)


def absolute(value: Integers) -> Integers:
    if value.low >= 0 or value.high <= 0:
        return value if value.low >= 0 else negate(value)
    return Integers(0, value.size, value.series().abs())


def multiply(rows: Rows, one: Integers, other: Integers) -> Integers:
    if one.is_always(1) or other.is_always(1):
        return other if one.is_always(1) else one
    _measure_if(one.size * other.size, one, other)
    ends = [a * b for a in (one.low, one.high) for b in (other.low, other.high)]
    if min(ends) == max(ends) or one.size * other.size <= LIMIT:
        return _combined(pl.Series.__mul__, one, other, min(ends), max(ends))
    if one.data is None:
        one, other = other, one
    too_large = less(floor_divide(constant(LIMIT), larger(absolute(other), ONE)), absolute(one))
    rows.decline(too_large)
    # The stand-in is 1, so that a denominator stays above zero.
    return of_series(rows, choose(too_large, ONE, one).series(LIMIT) * other.series(LIMIT))


def floor_divide(value: Integers, divisor: Integers) -> Integers:
    """The divisor is above zero."""
    assert divisor.low > 0
    if divisor.is_always(1):
        return value
    ends = [a // b for a in (value.low, value.high) for b in (divisor.low, divisor.high)]
    return _combined(pl.Series.__floordiv__, value, divisor, min(ends), max(ends))


def modulo(value: Integers, divisor: Integers) -> Integers:
    """The divisor is above zero."""
    assert divisor.low > 0
    if value.data is None and divisor.data is None:
        return constant(value.low % divisor.low)
    return _combined(pl.Series.__mod__, value, divisor, 0, divisor.high - 1)


def square_root(rows: Rows, value: Integers) -> Integers:
    """Rounded down, by Newton's method from above. The value is not negative."""
    positive = larger(value.measure(), ONE)
    root = constant(isqrt(positive.high))
    while True:
        better = floor_divide(add(rows, root, floor_divide(positive, root)), constant(2))
        if (improves := settled(less(better, root))) is False:
            return choose(equal(value, ZERO), ZERO, root)
        root = larger(choose(improves, better, root), ONE).measure()


def less(one: Integers, other: Integers) -> Mask:
    if one.high < other.low or one.low >= other.high:
        return one.high < other.low
    return one.series(other.size) < other.series(one.size)


def equal(one: Integers, other: Integers) -> Mask:
    if one.high < other.low or one.low > other.high:
        return False
    return (one.data is None and other.data is None) or one.series(other.size) == other.series(one.size)


def outside(value: Integers, low: int, high: int) -> Mask:
    return either(less(value, constant(low)), less(constant(high), value))


def choose(mask: Mask, then: Integers, otherwise: Integers) -> Integers:
    if isinstance(mask, bool) or then is otherwise:
        return otherwise if mask is False else then
    low, high = min(then.low, otherwise.low), max(then.high, otherwise.high)
    if max(-low, high) > LIMIT:
        raise Unanswerable
    return _combined(lambda one, other: one.zip_with(mask, other), then, otherwise, low, high)


def larger(one: Integers, other: Integers) -> Integers:
    chosen = choose(less(one, other), other, one)
    return chosen if chosen.data is None else bounded(chosen.data, max(one.low, other.low), chosen.high)


def within(rows: Rows, value: Integers, low: int, high: int) -> Integers:
    """Declines the rows that are not from `low` through `high`."""
    if low <= value.low and value.high <= high:
        return value
    stray = outside(value.measure(), low, high)
    rows.decline(stray)
    low, high = max(low, value.low), min(high, value.high)
    return bounded(choose(inverse(stray), value, constant(low)).series(), low, high)


def _measure_if(size: int, *operands: Integers) -> None:
    """Bounds grow faster than values, so it is worth a look before leaving `Int64`."""
    if size > NARROW_LIMIT:
        for operand in operands:
            operand.measure()


_Kernel = Callable[[pl.Series, pl.Series], pl.Series]


def _sum(rows: Rows, kernel: _Kernel, one: Integers, other: Integers, low: int, high: int) -> Integers:
    total = _combined(kernel, one, other, low, high)
    return total if total.data is None or total.size <= LIMIT else of_series(rows, total.data)


def _combined(kernel: _Kernel, one: Integers, other: Integers, low: int, high: int) -> Integers:
    if low == high:
        return constant(low)
    size = max(one.size, other.size, -low, high)
    return Integers(low, high, kernel(one.series(size), other.series(size)))
