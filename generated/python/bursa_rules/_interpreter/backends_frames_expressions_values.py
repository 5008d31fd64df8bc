# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""A value of any type for each row of a batch.

A date is a figure that counts days from 1970, a month counts months from the year 0, and a time counts minutes.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, time
from fractions import Fraction
from itertools import zip_longest
from typing import Any, TypeAlias, TypeVar

import polars as pl

from . import backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_integers import Integers
from .backends_frames_expressions_rows import (Mask, Rows, Unanswerable, both, either, inverse, settled)
from .._runtime.dates import Month, minutes_into_day
from .._runtime.tables import UNKNOWN

T = TypeVar("T")

EPOCH = date(1970, 1, 1).toordinal()
DAYS = (date.min.toordinal() - EPOCH, date.max.toordinal() - EPOCH)
MONTHS = (date.min.year * 12, date.max.year * 12 + 11)
MICROSECOND = Fraction(1, 60_000_000)
MICROSECONDS = (0, 24 * 60 * 60_000_000 - 1)
LONGEST_LIST = 64


@dataclass(frozen=True, slots=True, eq=False)
class Texts:
    """Each row holds the position of its text in `words`, which are distinct."""

    codes: Integers
    words: tuple[str, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Amounts:
    """`money`."""

    amount: Figures
    currency: Texts


@dataclass(frozen=True, slots=True, eq=False)
class Optionals:
    is_none: Mask
    value: Value | None
    """None if no row has a value."""


@dataclass(frozen=True, slots=True, eq=False)
class Lists:
    """Each place in the list, with the rows whose list has an item there."""

    items: tuple[tuple[Mask, Value], ...]


Value: TypeAlias = Mask | Figures | Texts | Amounts | Optionals | Lists | dict[str, Any]
"""A record is a dict of values. So is an item of a `zip`, whose keys are its positions."""


def expect(kind: type[T], value: object) -> T:
    if not isinstance(value, kind):
        raise Unanswerable
    return value


def as_mask(value: object) -> Mask:
    return value if isinstance(value, bool) else expect(pl.Series, value)


def as_optionals(value: Value) -> Optionals:
    return value if isinstance(value, Optionals) else Optionals(False, value)


def number_of(value: Any) -> Fraction | int:
    """The figure that stands for one of the interpreter's figures, dates, months or times."""
    match value:
        case Fraction() | int():
            return value
        case date():
            return value.toordinal() - EPOCH
        case time():
            return minutes_into_day(value)
        case Month():
            return value.year * 12 + value.month - 1
    raise Unanswerable


def listed(values: Sequence[Any]) -> Value:
    """A row for each of the interpreter's values. One value alone makes a constant."""
    some = next((each for each in values if each is not None), None)
    if any(each is None for each in values):
        filled = None if some is None else listed([some if each is None else each for each in values])
        return Optionals(_mask([each is None for each in values]), filled)
    match some:
        case bool():
            return _mask(values)
        case str():
            return _texts(values)
        case dict():
            return {name: listed([each[name] for each in values]) for name in some}
        case (Fraction() | int(), str()):
            return Amounts(figures.listed([each[0] for each in values]), _texts([each[1] for each in values]))
        case tuple():
            return Lists(tuple(_place(values, index) for index in range(_checked_length(max(map(len, values))))))
    return figures.listed([number_of(each) for each in values])


def pick(rows: Rows, values: Sequence[Any], index: Integers) -> Value:
    """For each row, the interpreter's value at its index. A row whose value is `UNKNOWN` is declined."""
    if index.low == index.high:
        values = [values[index.low]]
    known = next((each for each in values if each is not UNKNOWN), UNKNOWN)
    if known is UNKNOWN:
        raise Unanswerable
    rows.decline(moved(_mask([each is UNKNOWN for each in values]), index.gather))
    picked: Value = moved(listed([known if each is UNKNOWN else each for each in values]), index.gather)
    return picked


def moved(value: Any, move: Callable[[pl.Series], pl.Series]) -> Any:
    """The value after a filter or a gather of each of its columns."""
    match value:
        case pl.Series():
            return move(value)
        case Figures(numerator, scale, denominator):
            return Figures(numerator.moved(move), scale, denominator.moved(move))
        case Texts(codes, words):
            return Texts(codes.moved(move), words)
        case Amounts(amount, currency):
            return Amounts(moved(amount, move), moved(currency, move))
        case Optionals(is_none, inner):
            return Optionals(moved(is_none, move), moved(inner, move))
        case Lists(items):
            return Lists(tuple((moved(has, move), moved(item, move)) for has, item in items))
        case dict():
            return {name: moved(inner, move) for name, inner in value.items()}
    return value


def choose(rows: Rows, mask: Mask, then: Any, otherwise: Any) -> Any:
    """A side that is None has no value to give, and the other side serves for every row."""
    if then is None or otherwise is None:
        return otherwise if then is None else then
    if isinstance(mask := settled(mask), bool) or then is otherwise:
        return otherwise if mask is False else then
    match then, otherwise:
        case (Optionals(), _) | (_, Optionals()):
            one, other = as_optionals(then), as_optionals(otherwise)
            return Optionals(choose(rows, mask, one.is_none, other.is_none), choose(rows, mask, one.value, other.value))
        case Figures(), Figures():
            return figures.choose(rows, mask, then, otherwise)
        case Texts(), Texts():
            words = tuple(dict.fromkeys(then.words + otherwise.words))
            return Texts(integers.choose(mask, then.codes, codes_in(otherwise, words)), words)
        case Amounts(), Amounts():
            amount = figures.choose(rows, mask, then.amount, otherwise.amount)
            return Amounts(amount, choose(rows, mask, then.currency, otherwise.currency))
        case Lists(), Lists():
            pairs = zip_longest(then.items, otherwise.items, fillvalue=(False, None))
            return Lists(tuple((choose(rows, mask, a[0], b[0]), choose(rows, mask, a[1], b[1])) for a, b in pairs))
        case dict(), dict():
            return {name: choose(rows, mask, inner, otherwise[name]) for name, inner in then.items()}
    return either(both(mask, as_mask(then)), both(~mask, as_mask(otherwise)))


def equal(rows: Rows, one: Value, other: Value) -> Mask:
    match one, other:
        case (Optionals(), _) | (_, Optionals()):
            left, right = as_optionals(one), as_optionals(other)
            same = left.value is not None and right.value is not None and equal(rows, left.value, right.value)
            return either(both(left.is_none, right.is_none), both(inverse(either(left.is_none, right.is_none)), same))
        case Figures(), Figures():
            return figures.equal(rows, one, other)
        case Texts(), Texts():
            if len(one.words) < len(other.words):
                one, other = other, one
            return integers.equal(one.codes, codes_in(other, one.words))
        case Amounts(), Amounts():
            return both(equal(rows, one.amount, other.amount), equal(rows, one.currency, other.currency))
        case dict(), dict():
            same = True
            for name, inner in one.items():
                same = both(same, equal(rows, inner, other[name]))
            return same
    first, second = as_mask(one), as_mask(other)
    return either(both(first, second), inverse(either(first, second)))


def codes_in(texts: Texts, words: Sequence[str]) -> Integers:
    """The position of each row's text among other words, or -1."""
    positions = {word: index for index, word in enumerate(words)}
    codes = [positions.get(word, -1) for word in texts.words]
    if texts.codes.low == texts.codes.high:
        return integers.constant(codes[texts.codes.low])
    if codes == list(range(len(codes))):
        return texts.codes
    return integers.listed(codes).moved(texts.codes.gather)


def _mask(values: Sequence[bool]) -> Mask:
    return any(values) and (all(values) or pl.Series(values, dtype=pl.Boolean))


def _texts(values: Sequence[str]) -> Texts:
    positions = {word: index for index, word in enumerate(dict.fromkeys(values))}
    return Texts(integers.listed([positions[word] for word in values]), tuple(positions))


def _checked_length(length: int) -> int:
    if length > LONGEST_LIST:
        raise Unanswerable
    return length


def _place(lists: Sequence[Sequence[Any]], index: int) -> tuple[Mask, Value]:
    some = next(each[index] for each in lists if index < len(each))
    items = [each[index] if index < len(each) else some for each in lists]
    return _mask([index < len(each) for each in lists]), listed(items)
