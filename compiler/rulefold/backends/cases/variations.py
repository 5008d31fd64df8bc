"""The parts of a definition's inputs, and the other values that each part can be given."""

from __future__ import annotations

from calendar import isleap
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from datetime import date, time, timedelta
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from rulefold.evaluate.given import FieldValues
from rulefold.ir.types import (
    BOOLEAN,
    DATE,
    MONEY,
    MONTH,
    NUMBER,
    TEXT,
    TIME,
    Choice,
    Form,
    ListOf,
    Quantity,
    Record,
    Type,
    may_be_none,
    without_none,
)
from rulefold.runtime.dates import Month, last_day, month_of
from rulefold.runtime.inputs import OMITTED

InputPath: TypeAlias = tuple[str | int, ...]

OTHER_TEXT = "other"
# All different, and in no order, so that inputs which are swapped or items which are not sorted give another result.
_PLAIN_FIGURES = tuple(map(Fraction, ("127.37", "41.19", "263.53", "7.83", "89.11", "19.67", "523.29")))
# A 64-bit float does not hold the decimal. It holds the integer, which is below 2⁵³, but not that times a price.
_LONG_DECIMAL, _LONG_INTEGER = Fraction("1234567890123456.789"), Fraction(1_234_567_890_123_457)
_MOST_ITEMS = 200
_LARGEST_FIGURE = 10**18
_SECONDS_A_DAY = 24 * 60 * 60


class InputPart(NamedTuple):
    """An input, a field, an item of a list, or half of an amount of money."""

    path: InputPath
    kind: Type
    value: Any
    """`OMITTED` if it is left out."""
    may_be_omitted: bool


class Axis(NamedTuple):
    """A part that can be moved by degrees."""

    path: InputPath
    is_whole: bool
    low: int
    high: int
    value_at: Callable[[Any], Any]
    start: Fraction | int
    is_length: bool = False


def part_at(whole: Any, path: InputPath) -> Any:
    return part_at(whole[path[0]], path[1:]) if path else whole


def replaced(whole: Any, path: InputPath, value: Any) -> Any:
    """A copy with another value at the path, or without the field if the value is `OMITTED`."""
    key, inner = path[0], value if len(path) == 1 else replaced(whole[path[0]], path[1:], value)
    if isinstance(key, int):
        items = list(whole)
        items[key] = inner
        return tuple(items)
    fields = FieldValues(whole)
    fields[key] = inner
    if inner is OMITTED:
        del fields[key]
    return fields


def mirror_images(given: FieldValues) -> Iterator[FieldValues]:
    """The inputs with every figure negated, and then with the figures of one input at a time."""
    images = (_negated(given), *(replaced(given, (key,), _negated(value)) for key, value in given.items()))
    return (image for image in images if image != given)


def _negated(value: Any) -> Any:
    if isinstance(value, dict):
        return FieldValues({key: _negated(inner) for key, inner in value.items()})
    return tuple(map(_negated, value)) if isinstance(value, tuple) else -value if type(value) is Fraction else value


class Variations:
    """Values for the inputs of one period, which starts on `day`."""

    def __init__(self, day: date, currencies: Sequence[str]) -> None:
        self._day, self._currencies = day, tuple(currencies)

    def plain(self, kind: Type, serials: Iterator[int] | None = None) -> Any:
        """An unremarkable value. Each figure in it takes the next of `serials`, so that they differ."""
        serials = serials or count()
        match kind := without_none(kind):
            case Record(fields):
                return FieldValues({name: self.plain(inner, serials) for name, inner in fields})
            case ListOf(item):
                return tuple(self.plain(item, serials) for _ in range(1 if isinstance(item, ListOf) else 3))
            case Choice(choices):
                return choices[0]
            case Quantity(form):
                turn, index = divmod(next(serials), len(_PLAIN_FIGURES))
                figure = _PLAIN_FIGURES[index] + turn
                return Fraction(figure // 7 + 1) if form is Form.INTEGER else figure
        if kind is MONEY:
            return self.plain(NUMBER, serials), self._currencies[0] if self._currencies else OTHER_TEXT
        days: dict[Type, Any] = {DATE: self._day, MONTH: month_of(self._day), TIME: time(11, 20)}
        return True if kind is BOOLEAN else OTHER_TEXT if kind is TEXT else days.get(kind)

    def parts(self, kind: Type, value: Any, path: InputPath = ()) -> Iterator[InputPart]:
        """The parts inside a value, outermost first. Of a list, only the first two items and the last are taken."""
        inner: list[InputPart] = []
        match without_none(kind):
            case _ if value is None or value is OMITTED:
                return
            case Record(fields, defaults=defaults):
                optional = dict(defaults)
                inner = [InputPart((*path, key), x, value.get(key, OMITTED), key in optional) for key, x in fields]
            case ListOf(item):
                inner = [InputPart((*path, i), item, value[i], False) for i in (0, 1, -1)[: len(value)]]
            case simple if simple is MONEY:
                halves: tuple[Type, Type] = NUMBER, Choice(self._currencies)
                inner = [InputPart((*path, i), half, value[i], False) for i, half in enumerate(halves)]
        for part in inner:
            yield part
            yield from self.parts(part.kind, part.value, part.path)

    def alternatives(self, part: InputPart, words: Sequence[str]) -> Iterator[tuple[Hashable, Any]]:
        """The few values that are tried from every case, each with a name. `words` are those that a text may match."""
        kind, value = without_none(part.kind), part.value
        if part.may_be_omitted:
            yield "omitted", OMITTED
        if may_be_none(part.kind):
            yield "none", None
        if isinstance(kind, Choice) or kind in (TEXT, BOOLEAN):
            choices = kind.values if isinstance(kind, Choice) else words if kind is TEXT else (True, False)
            yield from (((each,), each) for each in choices)
        elif value is None or value is OMITTED:
            yield "given", self.plain(kind)
        elif isinstance(kind, Quantity):
            yield ("negative" if value > 0 else "positive"), -value

    def extremes(self, part: InputPart) -> Iterator[Any]:
        """The values that need trying only once."""
        match kind := without_none(part.kind):
            case Quantity(Form.INTEGER):
                yield from (Fraction(0), Fraction(1), _LONG_INTEGER)
            case Quantity():
                yield from (Fraction(0), Fraction("0.07"), part.value + Fraction("0.0137"), _LONG_DECIMAL)
            case ListOf(item):
                items = part.value
                yield from (self._resized(items, item, length) for length in (0, 1, 2, len(items) + 1))
                yield from (items[::-1], items[:1] + items, items[1:] + items[:1])
            case Choice(choices):
                yield next(word for n in count() if (word := OTHER_TEXT + "_" * n) not in choices)
        if kind is TIME:
            yield from (time.min, time(23, 59, 59))

    def notable_days(self, part: InputPart) -> Iterator[Any]:
        """Near a date, each day of the week, the ends of months, and leap days. Near a month, each month."""
        if not isinstance(near := part.value, date | Month):
            return
        leap = next(year for year in range(min(near.year, 9996), 10_000) if isleap(year))
        if isinstance(near, Month):
            yield from (*(Month(near.year, month) for month in range(1, 13)), Month(leap, 2), Month(leap - 1, 2))
            return
        with suppress(OverflowError):
            yield from (near + timedelta(days) for days in range(1, 7))
        yield from (last_day(Month(near.year, month)) for month in range(1, 13))
        yield from (date(near.year, month, day) for month in (1, 12) for day in (1, 30))
        yield from (date(leap, 2, 28), date(leap, 2, 29), date(leap - 1, 2, 28))

    def axis(self, part: InputPart) -> Axis | None:
        """A list is moved by its length."""
        path, value = part.path, part.value
        match without_none(part.kind):
            case _ if value is None or value is OMITTED:
                return None
            case Quantity(form):
                return Axis(path, form is Form.INTEGER, -_LARGEST_FIGURE, _LARGEST_FIGURE, Fraction, value)
            case ListOf(item):
                return Axis(path, True, 0, _MOST_ITEMS, lambda n: self._resized(value, item, n), len(value), True)
        if isinstance(value, date):
            return Axis(path, True, 1, date.max.toordinal(), date.fromordinal, value.toordinal())
        if isinstance(value, Month):
            months = value.year * 12 + value.month - 1
            return Axis(path, True, 12, 9999 * 12 + 11, lambda n: Month(n // 12, n % 12 + 1), months)
        if isinstance(value, time):
            seconds = value.hour * 3600 + value.minute * 60 + value.second
            return Axis(path, True, 0, _SECONDS_A_DAY - 1, lambda n: time(n // 3600, n // 60 % 60, n % 60), seconds)
        return None

    def _resized(self, items: tuple[Any, ...], kind: Type, length: int) -> tuple[Any, ...]:
        return items[:length] + tuple(self.plain(kind, count(index)) for index in range(len(items), length))
