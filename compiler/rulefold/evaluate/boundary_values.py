"""The values at which a definition's result is likely to change: band edges, thresholds, choices and holidays."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, time, timedelta
from fractions import Fraction
from itertools import islice, product, zip_longest
from typing import Any

from rulefold.evaluate.given import FieldValues
from rulefold.evaluate.operator_boundaries import operator_boundaries
from rulefold.evaluate.uses import UseIndex
from rulefold.ir.definitions import CheckedTable
from rulefold.ir.printing import terminates, to_decimal
from rulefold.ir.tree import Constant, OnOtherDay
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
    Record,
    Type,
    without_none,
)
from rulefold.runtime.dates import add_days, add_months, month_of
from rulefold.runtime.errors import InvalidInput
from rulefold.runtime.tables import UNKNOWN, Band

_MOST_VALUES = 60
_ROUND_FIGURES = tuple(map(Fraction, ("100", "1", "10", "1000", "12.34", "0", "1000000", "0.57", "54321.98", "-1")))


@dataclass(frozen=True, slots=True)
class BoundaryValues:
    """Values to try for an input of any type. With no constants, they are round figures and days near `day`."""

    day: date
    currencies: Sequence[str]
    constants: Sequence[Constant] = ()
    calendar_days: Sequence[date] = ()
    reads_date: bool = False
    """Whether the definition uses the date asked about, so that this date needs varying too."""

    def values(self, kind: Type) -> list[Any]:
        """Distinct values of this type, boundaries first, each with a step to either side."""
        found: dict[Any, None] = {}
        for value in self._values(kind):
            found[value] = None
            if len(found) == _MOST_VALUES and not isinstance(kind, Choice):
                break
        return list(found)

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
            case Record():
                yield from self._records(kind)
            case Choice(choices):
                yield from (*(word for word in self._constants_of(str) if word in choices), *choices)
            case Quantity(form):
                whole = form is Form.INTEGER
                yield from (each for each in self._figures(kind) if not whole or each.denominator == 1)
            case _ if kind is BOOLEAN:
                yield from (True, False)
            case _ if kind is TEXT:
                yield from (*self._constants_of(str), "other")
            case _ if kind is MONEY:
                yield from ((figure, currency) for figure in _ROUND_FIGURES for currency in self.currencies)
            case _ if kind is TIME:
                yield from (
                    near for moment in (*self._constants_of(time), time(12)) for near in _minutes_around(moment)
                )
            case _ if kind in (DATE, MONTH):
                yield from self._dates(kind)

    def _records(self, kind: Record) -> Iterator[FieldValues]:
        """A plain record, then that without each optional field, then with one field or two at a boundary."""
        pools = {name: self.values(inner) for name, inner in kind.fields}
        if all(pools.values()):
            yield (plain := FieldValues({name: pool[0] for name, pool in pools.items()}))
            for omitted, _ in kind.defaults:
                yield FieldValues({name: value for name, value in plain.items() if name != omitted})
            moves = zip_longest(*([(name, value) for value in pool] for name, pool in pools.items()))
            varied = (FieldValues(plain | dict([move])) for rank in moves for move in rank if move)
            yield from islice(varied, 3 * len(pools))
            # The plain record has one choice, and a change may show only for another choice on some day or size.
            choices = [name for name, inner in kind.fields if isinstance(without_none(inner), Choice)]
            for choice, other in product(choices, pools):
                for value, beside in product(pools[choice][1:3], pools[other][1:3]):
                    yield FieldValues(plain | {other: beside, choice: value})
            yield from varied

    def _constants_of(self, wanted: type) -> Iterator[Any]:
        return (each.value for each in self.constants if isinstance(each.value, wanted))

    def _figures(self, kind: Quantity) -> Iterator[Fraction]:
        same_unit = (
            each
            for each in self.constants
            if isinstance(found := without_none(each.type), Quantity) and found.unit == kind.unit
        )
        edges = list(dict.fromkeys(each.value for each in same_unit if isinstance(each.value, Fraction)))
        for edge in filter(terminates, edges[: _MOST_VALUES // 4]):
            places = 0 if kind.form is Form.INTEGER else max(2, -int(to_decimal(edge).as_tuple().exponent))
            yield from (edge, edge - Fraction(1, 10**places), edge + Fraction(1, 10**places))
        yield from _ROUND_FIGURES
        yield from filter(terminates, edges)

    def _dates(self, kind: Type) -> Iterator[Any]:
        months = (date(each.value.year, each.value.month, 1) for each in self.constants if each.type is MONTH)
        boundaries = [*self.calendar_days, *self._constants_of(date), *months, self.day]
        for shifts in ((0,), (-1, 1), (-2, 2, -3, 3), range(4, 12)):
            for boundary, shift in ((boundary, shift) for boundary in boundaries for shift in shifts):
                with suppress(InvalidInput):
                    yield add_days(boundary, shift) if kind is DATE else add_months(month_of(boundary), shift)


def _holds_lists(kind: Type) -> bool:
    kind = without_none(kind)
    if isinstance(kind, Record):
        return any(_holds_lists(inner) for _, inner in kind.fields)
    return isinstance(kind, ListOf) and isinstance(without_none(kind.item), ListOf)


def boundary_values(
    books: Sequence[UseIndex], name: str, day: date, calendar_days: Mapping[str, Sequence[date]] | None = None
) -> BoundaryValues:
    """The boundaries of a definition on one day, in one or more versions of a book.

    Those that some version lacks come first. `calendar_days` gives days to try if the definition uses that calendar.
    """
    found: list[dict[object, list[Constant]]] = []
    calendars: dict[str, None] = {}
    implied: dict[Constant, None] = {}
    reads_date = False
    for book in books:
        constants: dict[object, list[Constant]] = {}
        for used, versions in book.reachable(name, day, day + timedelta(day < date.max)).items():
            for version in versions:
                if isinstance(version, CheckedTable):
                    constants.update(_table_constants(used, version))
                else:
                    implied |= dict.fromkeys(operator_boundaries(version.body, day))
                uses = book.uses(version)
                reads_date |= uses.reads_date
                calendars |= uses.calendars
                constants.update(((used, repr(each.value)), [each]) for each in uses.constants)
                for node in uses.as_ats:
                    constants.update(_version_dates(book, node, day))
        found.append(constants)
    merged = {key: value for constants in found for key, value in constants.items()}
    keys = sorted(merged, key=lambda key: all(key in constants for constants in found))
    programs = [book.program for book in reversed(books) if book.program]
    return BoundaryValues(
        day,
        [currency for program in programs for currency in program.project.units.currencies],
        [*(each for key in keys for each in merged[key]), *implied],
        [each for calendar in calendars for each in (calendar_days or {}).get(calendar, ())][:_MOST_VALUES],
        reads_date,
    )


def _version_dates(book: UseIndex, node: OnOtherDay, day: date) -> Iterator[tuple[object, list[Constant]]]:
    """The first day of each version that `as at` reaches, under a key that differs if the version does."""
    if days := node.days(day + timedelta(day < date.max)):
        for name in book.reachable(node.name, *days):
            for period in book.timeline(name).during(*days):
                yield (name, period.start, repr(period.value)), [Constant(DATE, max(period.start, days[0]))]


def _table_constants(name: str, table: CheckedTable) -> Iterator[tuple[object, list[Constant]]]:
    """The row, column and value of each cell, under a key that differs if any of them does."""
    for row, cells in table.rows.items():
        ends = [end for end in (row.low, row.high) if end is not None] if isinstance(row, Band) else [row]
        boundaries = [Constant(table.shape.band or TEXT, end) for end in ends]
        for column, cell in zip(table.shape.columns.values, cells, strict=True):
            figure = [] if cell is None or cell is UNKNOWN else [Constant(table.shape.cell, cell)]
            yield (name, row, column, cell), [*boundaries, Constant(TEXT, column), *figure]


def _minutes_around(moment: time) -> Iterator[time]:
    minute = moment.hour * 60 + moment.minute
    yield moment
    yield from (time(*divmod(near, 60)) for near in (minute - 1, minute + 1) if 0 <= near < 24 * 60)
