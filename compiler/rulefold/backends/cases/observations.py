"""What one run of a definition shows: the paths that it took, and how far it was from each edge."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from datetime import date, time
from enum import Enum, auto
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from rulefold.runtime.dates import Month

Exact: TypeAlias = Fraction | int


class EdgeKind(Enum):
    THRESHOLD = auto()
    """It needs a case on it, and one on either side."""
    ROUNDING = auto()
    """A threshold that recurs every two steps, so that an even and an odd step are told apart."""
    HOLIDAY = auto()
    """It needs a case only if the day makes a difference."""


class Measurement(NamedTuple):
    """A figure in the working, and the values of it at which the result may change its course."""

    value: Exact
    edges: Sequence[Exact]
    kind: EdgeKind
    terms: tuple[Hashable, ...] = ()
    """The two sides of a comparison, or the step of a rounding. One may be set by a choice or a cell."""


@dataclass(slots=True)
class Observation:
    """A site is any key that names the same step of the working in every run."""

    outcome: Any = None
    """The interpreter's value, or the class of an error."""
    measurements: dict[Hashable, Measurement] = field(default_factory=dict)
    """By site."""
    branches: set[Hashable] = field(default_factory=set)
    """How each test came out."""
    features: set[Hashable] = field(default_factory=set)
    """Whatever else deserves a case, such as a cell that was read."""
    date_features: set[Hashable] = field(default_factory=set)
    """The kinds of day that were counted from, such as a month end."""
    words: dict[str, None] = field(default_factory=dict)
    """The text that was compared."""
    cells: dict[int, Hashable] = field(default_factory=dict)
    """The row and column of each cell that was read by name, by the identity of its value."""
    unread: set[str] = field(default_factory=set)
    """The inputs that were accepted, but that the working did not use."""
    takes_magnitude: bool = False
    """Whether it used `abs`, so that an edge may have a twin below zero."""

    def measure(
        self,
        site: Hashable,
        value: Exact,
        edges: Sequence[Exact],
        kind: EdgeKind = EdgeKind.THRESHOLD,
        terms: tuple[Hashable, ...] = (),
    ) -> None:
        if site not in self.measurements:
            self.measurements[site] = Measurement(value, edges, kind, terms)

    def compare(self, site: Hashable, left: Any, right: Any) -> None:
        """Notes which is the greater and by how much, or else whether they are equal."""
        one, other = position(left), position(right)
        if one is None or other is None:
            self.branches.add((site, left == right))
            self.words.update((each, None) for each in (left, right) if isinstance(each, str))
        else:
            gap = one - other if other else one
            self.branches.add((site, sign(gap)))
            self.measure(site, gap, (0,), terms=(one, other, self.cells.get(id(left)), self.cells.get(id(right))))

    def include(self, inner: Observation) -> None:
        """Adds what a call of another definition showed."""
        for site, measured in inner.measurements.items():
            self.measurements.setdefault(site, measured)
        self.branches |= inner.branches
        self.features |= inner.features
        self.date_features |= inner.date_features
        self.words |= inner.words
        self.cells |= inner.cells
        self.takes_magnitude |= inner.takes_magnitude

    @property
    def outcome_kind(self) -> Hashable:
        """The outcome itself, if it is one of a few."""
        return self.outcome if isinstance(self.outcome, type | bool | str | None) else ...


def sign(value: Exact) -> int:
    return (value.numerator > 0) - (value.numerator < 0)


def position(value: Any) -> Exact | None:
    """Where a value lies on its scale: days for a date, seconds for a time. None if it has no order."""
    kind = type(value)
    if kind is Fraction or kind is int:
        return value  # type: ignore[no-any-return]
    if kind is date:
        return date.toordinal(value)
    if kind is time:
        seconds: int = value.hour * 3600 + value.minute * 60 + value.second
        return seconds + Fraction(value.microsecond, 10**6) if value.microsecond else seconds
    if kind is Month:
        return int(value.year * 12 + value.month - 1)
    is_money = kind is tuple and len(value) == 2 and type(value[1]) is str and type(value[0]) is not str
    return position(value[0]) if is_money else None
