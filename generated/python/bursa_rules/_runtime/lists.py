"""Lists, and values that may be absent or never needed."""

from collections.abc import Callable, Sequence, Sized
from datetime import date
from fractions import Fraction
from math import prod
from typing import TypeVar, TypeVarTuple, cast

from .errors import InvalidInput
from .figures import Exact, Step

T = TypeVar("T")
U = TypeVar("U")
Lists = TypeVarTuple("Lists")

LONGEST_RANGE = 100_000


def from_to(first: int, last: int) -> list[int]:
    """The whole numbers from `first` to `last`, both included."""
    if last - first >= LONGEST_RANGE:
        raise InvalidInput(f"a range may hold at most {LONGEST_RANGE:,} items")
    return list(range(first, last + 1))


def dates_from_to(first: date, last: date) -> list[date]:
    """The dates from `first` to `last`, both included."""
    return list(map(date.fromordinal, from_to(first.toordinal(), last.toordinal())))


def not_empty(items: Sequence[T]) -> list[T]:
    if not items:
        raise InvalidInput("a list that must hold at least one item is empty")
    return list(items)


def mean(items: Sequence[Exact]) -> Fraction:
    return sum((Fraction(item) for item in not_empty(list(items))), Fraction(0)) / len(items)


def product(items: Sequence[Step], one: Step) -> Step:
    return prod(items, start=one)


def distinct(items: Sequence[T]) -> list[T]:
    """The first occurrence of each item, in order."""
    firsts: dict[object, T] = {}
    for item in items:
        firsts.setdefault(_hashable(item), item)
    return list(firsts.values())


def _hashable(value: object) -> object:
    if isinstance(value, dict):
        return tuple((name, _hashable(value[name])) for name in sorted(value))
    return tuple(map(_hashable, value)) if isinstance(value, list | tuple) else value


def take(items: Sequence[T], count: int) -> list[T]:
    return list(items[: _not_negative(count)])


def drop_first(items: Sequence[T], count: int) -> list[T]:
    return list(items[_not_negative(count) :])


def drop_last(items: Sequence[T], count: int) -> list[T]:
    return list(items[: max(len(items) - _not_negative(count), 0)])


def _not_negative(count: int) -> int:
    if count < 0:
        raise InvalidInput("a number of items cannot be negative")
    return count


def same_length(*lists: *Lists) -> tuple[*Lists]:
    lengths = [len(cast(Sized, items)) for items in lists]
    if len(set(lengths)) > 1:
        raise InvalidInput(f"lists that go together have different lengths: {' and '.join(map(str, lengths))}")
    return lists


def present(value: T | None) -> T:
    """A value that the formula has already tested against `none`."""
    return cast(T, value)


def converted(value: T, convert: Callable[[T], U]) -> U:
    return convert(value)


def unless_none(value: T | None, convert: Callable[[T], U]) -> U | None:
    return None if value is None else convert(value)


def once(part: Callable[[], T]) -> Callable[[], T]:
    """A `where` part that is worked out when it is first needed, and then remembered."""
    known: list[T] = []

    def remembered() -> T:
        if not known:
            known.append(part())
        return known[0]

    return remembered
