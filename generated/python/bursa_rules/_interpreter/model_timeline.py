"""Values that hold from one date to another."""

# isort: skip_file
from __future__ import annotations
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from operator import attrgetter
from typing import Final, Generic, TypeVar


T = TypeVar("T")

FOREVER = date.max
"""The end of a period that has none."""

_START, _END = attrgetter("start"), attrgetter("end")
_ONE_DAY = timedelta(days=1)


@dataclass(slots=True, unsafe_hash=True)
class Period(Generic[T]):
    """A value from `start` until the day before `end`. It is `Final` and not frozen, which is quicker to make."""

    start: Final[date]
    end: Final[date]
    value: Final[T]  # type: ignore[misc]  # Mypy takes it for a class variable.

    @property
    def through(self) -> date | None:
        """The last day, if there is one."""
        return None if self.end == FOREVER else self.end - _ONE_DAY

    @property
    def dates(self) -> str:
        return _in_words(self.start, self.through)


@lru_cache(maxsize=4096)
def _in_words(start: date, through: date | None) -> str:
    return f"from {start} through {through}" if through else f"from {start}"


class Timeline(Generic[T]):
    """Periods in date order that do not overlap. There may be gaps between them."""

    __slots__ = ("periods",)

    def __init__(self, periods: Iterable[Period[T]] = ()) -> None:
        self.periods = tuple(periods)

    def period_at(self, day: date) -> Period[T] | None:
        index = bisect_right(self.periods, day, key=_START) - 1
        period = self.periods[index] if index >= 0 else None
        return period if period and (day < period.end or period.end == FOREVER) else None

    def at(self, day: date) -> T | None:
        period = self.period_at(day)
        return period.value if period else None

    def during(self, start: date, end: date) -> tuple[Period[T], ...]:
        """The periods, whole, that share a day with `start` until the day before `end`."""
        periods = self.periods
        return periods[bisect_right(periods, start, key=_END) : bisect_left(periods, end, key=_START)]

    def __iter__(self) -> Iterator[Period[T]]:
        return iter(self.periods)

    def __len__(self) -> int:
        return len(self.periods)

    def __repr__(self) -> str:
        return f"Timeline({list(self.periods)})"


def joined(periods: Iterable[Period[T]], key: Callable[[T], object] = lambda value: value) -> Timeline[T]:
    """The periods, with neighbours whose values are equal by `key` made one. The first value is kept."""
    kept: list[Period[T]] = []
    for period in periods:
        if kept and kept[-1].end == period.start and key(kept[-1].value) == key(period.value):
            kept[-1] = Period(kept[-1].start, period.end, kept[-1].value)
        else:
            kept.append(period)
    return Timeline(kept)
