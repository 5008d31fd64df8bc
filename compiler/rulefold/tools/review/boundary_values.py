"""The values at which a definition's result is likely to turn: band edges, thresholds, choices and holidays."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, time
from fractions import Fraction
from typing import Any

from rulefold.ir.tree import Constant
from rulefold.ir.types import (
    BOOLEAN,
    DATE,
    MONEY,
    MONTH,
    TEXT,
    TIME,
    Choice,
    Form,
    ListOf,
    Maybe,
    Quantity,
    Type,
    without_none,
)
from rulefold.runtime.dates import add_days, add_months, month_of
from rulefold.runtime.errors import InvalidInput
from rulefold.runtime.tables import UNKNOWN, Band
from rulefold.syntax.literals import terminates, to_decimal
from rulefold.tools.review.impact import BookState, Impact
from rulefold.tools.review.periods import inclusive_period
from rulefold.typecheck.tables import CheckedTable

_MOST_VALUES = 60
_ROUND_FIGURES = tuple(map(Fraction, ("100", "1", "10", "1000", "12.34", "0", "1000000", "0.57", "54321.98", "-1")))


class BoundaryValues:
    """Of one definition on one day. Those that only one side has come first."""

    def __init__(self, reach: Impact, name: str, day: date) -> None:
        self._day, self.reads_date = day, False
        self._calendars: dict[str, None] = {}
        before, after = (dict(self._gather(side, name)) for side in (reach.old, reach.new))
        both = before | after
        ordered = sorted(both, key=lambda key: key in before and key in after)
        self._constants = [each for key in ordered for each in both[key]]
        self._currencies = [each for side in (reach.new, reach.old) if side.program for each in _currencies(side)]
        changes = (reach.calendars[each] for each in self._calendars if each in reach.calendars)
        self.changed_days = [
            day for change in changes for period in change.periods for day in _first_days(period.start, period.end)
        ][:_MOST_VALUES]

    def values(self, kind: Type) -> list[Any]:
        found: dict[Any, None] = {}
        for value in self._values(kind):
            found[value] = None
            if len(found) == _MOST_VALUES and not isinstance(kind, Choice):
                break
        return list(found)

    def _gather(self, side: BookState, name: str) -> Iterator[tuple[object, list[Constant]]]:
        """Constants, under a key that is the same on both sides if nothing about them differs."""
        for used, versions in side.behind(name, self._day, inclusive_period(self._day, self._day).end).items():
            for subject in versions:
                if isinstance(subject, CheckedTable):
                    yield from _table_marks(used, subject)
                uses = side.uses(subject)
                self.reads_date |= uses.reads_date
                self._calendars |= uses.calendars
                yield from (((used, repr(each.value)), [each]) for each in uses.constants)

    def _values(self, kind: Type) -> Iterator[Any]:
        match kind:
            case Maybe(inner):
                present = self.values(inner)
                yield from (*present[:1], None, *present)
            case ListOf(item):
                items = self.values(item)
                # Lists of several lists would grow threefold at each level.
                few, many = (1, 1) if _holds_lists(item) else (3, 12)
                yield from (tuple(items[:few]), *((each,) for each in items[:20]), tuple(items[:many]), ())
            case Choice(choices):
                yield from (*(word for word in self._of(str) if word in choices), *choices)
            case Quantity(form):
                whole = form is Form.INTEGER
                yield from (each for each in self._figures(kind) if not whole or each.denominator == 1)
            case _ if kind is BOOLEAN:
                yield from (True, False)
            case _ if kind is TEXT:
                yield from (*self._of(str), "other")
            case _ if kind is MONEY:
                yield from ((figure, currency) for figure in _ROUND_FIGURES for currency in self._currencies)
            case _ if kind is TIME:
                yield from (near for moment in (*self._of(time), time(12)) for near in _minutes_around(moment))
            case _ if kind in (DATE, MONTH):
                yield from self._dates(kind)

    def _of(self, wanted: type) -> Iterator[Any]:
        return (each.value for each in self._constants if isinstance(each.value, wanted))

    def _figures(self, kind: Quantity) -> Iterator[Fraction]:
        alike = (
            each
            for each in self._constants
            if isinstance(found := without_none(each.type), Quantity) and found.unit == kind.unit
        )
        edges = list(dict.fromkeys(each.value for each in alike if isinstance(each.value, Fraction)))
        for edge in filter(terminates, edges[: _MOST_VALUES // 4]):
            places = 0 if kind.form is Form.INTEGER else max(2, -int(to_decimal(edge).as_tuple().exponent))
            yield from (edge, edge - Fraction(1, 10**places), edge + Fraction(1, 10**places))
        yield from _ROUND_FIGURES
        yield from filter(terminates, edges)

    def _dates(self, kind: Type) -> Iterator[Any]:
        months = (date(each.value.year, each.value.month, 1) for each in self._constants if each.type is MONTH)
        marks = [*self.changed_days, *self._of(date), *months, self._day]
        for shifts in ((0,), (-1, 1), (-2, 2, -3, 3), range(4, 12)):
            for mark, shift in ((mark, shift) for mark in marks for shift in shifts):
                with suppress(InvalidInput):
                    yield add_days(mark, shift) if kind is DATE else add_months(month_of(mark), shift)


def _holds_lists(kind: Type) -> bool:
    kind = without_none(kind)
    return isinstance(kind, ListOf) and isinstance(without_none(kind.item), ListOf)


def _currencies(side: BookState) -> Iterable[str]:
    return side.program.project.units.currencies if side.program else ()


def _table_marks(name: str, table: CheckedTable) -> Iterator[tuple[object, list[Constant]]]:
    """A changed cell brings its row and its column to the front."""
    for row, cells in table.rows.items():
        ends = [end for end in (row.low, row.high) if end is not None] if isinstance(row, Band) else [row]
        marks = [Constant(table.shape.band or TEXT, end) for end in ends]
        for column, cell in zip(table.shape.columns.values, cells, strict=True):
            figure = [] if cell is None or cell is UNKNOWN else [Constant(table.shape.cell, cell)]
            yield (name, row, column, cell), [*marks, Constant(TEXT, column), *figure]


def _first_days(start: date, end: date) -> Iterator[date]:
    """A week is enough to meet a changed weekend."""
    return map(date.fromordinal, range(start.toordinal(), min(end.toordinal(), start.toordinal() + 7)))


def _minutes_around(moment: time) -> Iterator[time]:
    minute = moment.hour * 60 + moment.minute
    yield moment
    yield from (time(*divmod(near, 60)) for near in (minute - 1, minute + 1) if 0 <= near < 24 * 60)
