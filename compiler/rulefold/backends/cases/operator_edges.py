"""For each operator, where a wrong implementation of it would show."""

from calendar import isleap, monthrange
from collections.abc import Callable, Hashable, Sequence
from datetime import date
from fractions import Fraction
from itertools import combinations, islice
from typing import Any, TypeAlias

from rulefold.backends.cases.observations import EdgeKind, Observation, position, sign
from rulefold.ir.operators import Operator
from rulefold.runtime.dates import Month

Site: TypeAlias = tuple[int, Hashable]
"""A node's identity, and the calls and turns of loops that led to it."""
Observer: TypeAlias = Callable[[Observation, Site, Sequence[Any]], None]

_WHOLE_STEPS, _TIES = (0, 1), (Fraction(1, 2), Fraction(3, 2))
_MOST_PAIRS = 6


def _comparison(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.compare(site, *values)


def _is_none(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.branches.add((site, values[0] is None))


def _membership(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    item, members = values
    seen.branches.add((site, item in members))
    if isinstance(item, str):
        seen.features.add((site[0], item))
        seen.words.update((each, None) for each in members if each is not None)
    elif (value := position(item)) is not None:
        seen.measure(site, value, [edge for edge in map(position, members) if edge is not None])


def _against_zero(index: int) -> Observer:
    return lambda seen, site, values: seen.compare((site, "zero"), values[index], 0)


def _magnitude(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.takes_magnitude = True
    seen.compare(site, values[0], 0)


def _steps(edges: Sequence[Fraction | int]) -> Observer:
    def observe(seen: Observation, site: Site, values: Sequence[Any]) -> None:
        value, step = map(position, values)
        seen.compare((site, "step"), step, 0)
        if value is not None and step:
            seen.branches.add((site, sign(value)))
            seen.measure((site, value < 0), Fraction(value, step), edges, EdgeKind.ROUNDING, (step,))

    return observe


def _extreme(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    if len(values) == 1:
        _list(seen, site, values)
        return
    for first, second in islice(combinations(range(len(values)), 2), _MOST_PAIRS):
        seen.compare((site, first, second), values[first], values[second])


def _list(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    """Its length, whether it rises or falls at each end, and whether it starts with a repeat."""
    items = values[0]
    ends = [position(each) for each in (*items[:2], *items[-2:])] if len(items) > 1 else []
    slopes = [sign(b - a) for a, b in zip(ends[::2], ends[1::2], strict=True) if a is not None and b is not None]
    seen.features.add((site[0], min(len(items), 3), *slopes))


def _slice(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.compare(site, len(values[0]), values[1])
    seen.compare((site, "zero"), values[1], 0)


def _zip(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    for index, other in enumerate(values[1:]):
        seen.compare((site, index), len(values[0]), len(other))


def _kind_of_day(day: Any) -> Hashable:
    if isinstance(day, Month):
        return day.month, day.month == 2 and isleap(day.year)
    if not isinstance(day, date) or 1 < day.day < 28:
        return None
    if day.month == 2 and day.day > 1:
        return "February", day.day, isleap(day.year)
    is_last = day.day == monthrange(day.year, day.month)[1]
    return (day.day, is_last, day.month == 12 and is_last) if day.day == 1 or day.day >= 30 else None


def _days(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.date_features.update((site[0], index, _kind_of_day(each)) for index, each in enumerate(values))


def _span(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.compare(site, *values[:2])
    _days(seen, site, values[:2])


def _span_of_months(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    start, end = values[:2]
    seen.compare(site, start, end)
    if isinstance(start, date):
        seen.compare((site, "day"), start.day, end.day)
        seen.date_features.add((site[0], _kind_of_day(start), _kind_of_day(end)))
    else:
        _days(seen, site, values)


def _shift(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.compare(site, values[1], 0)
    _days(seen, site, values[:1])


def _weekday(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.date_features.update((site[0], i, day.weekday()) for i, day in enumerate(values) if isinstance(day, date))
    if len(values) > 1:
        seen.compare(site, values[1], values[0] if isinstance(values[1], date) else 0)


def _day_of_month(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    month, number = values
    seen.measure(site, number, (1, 28, 29, 30, 31))
    _days(seen, site, [month])


def _date_of(seen: Observation, site: Site, values: Sequence[Any]) -> None:
    seen.measure((site, "month"), values[1], (1, 2, 12))
    seen.measure((site, "day"), values[2], (1, 28, 29, 30, 31))


OBSERVERS: dict[Operator, Observer | None] = {
    # The divisors of a chain are watched as they are reached.
    **dict.fromkeys((Operator.ADD, Operator.MULTIPLY, Operator.CONCATENATE, Operator.SHIFT_TIME)),
    **dict.fromkeys((Operator.NEGATE, Operator.NOT, Operator.CURRENCY_OF, Operator.UNDETERMINED)),
    **dict.fromkeys((Operator.ANY, Operator.ALL, Operator.COUNT)),
    **dict.fromkeys((Operator.EQUAL, Operator.NOT_EQUAL, Operator.LESS, Operator.AT_MOST), _comparison),
    **dict.fromkeys((Operator.GREATER, Operator.AT_LEAST, Operator.RANGE, Operator.TIME_DIFFERENCE), _comparison),
    **dict.fromkeys((Operator.IS_NONE, Operator.IS_NOT_NONE), _is_none),
    Operator.IN: _membership,
    **dict.fromkeys((Operator.ROUND_NEAREST, Operator.ROUND_HALF_EVEN, Operator.ROUND_HALF_AWAY), _steps(_TIES)),
    **dict.fromkeys((Operator.ROUND_UP, Operator.ROUND_DOWN, Operator.ROUND_TOWARDS_ZERO), _steps(_WHOLE_STEPS)),
    Operator.REMAINDER: _steps(_WHOLE_STEPS),
    Operator.POWER: _against_zero(1),
    Operator.SQUARE_ROOT: _against_zero(0),
    Operator.ABS: _magnitude,
    **dict.fromkeys((Operator.MIN, Operator.MAX), _extreme),
    **dict.fromkeys((Operator.SUM, Operator.PRODUCT, Operator.MEAN, Operator.SORTED, Operator.DISTINCT), _list),
    **dict.fromkeys((Operator.FIRST, Operator.LAST), _list),
    **dict.fromkeys((Operator.TAKE, Operator.DROP_FIRST, Operator.DROP_LAST), _slice),
    Operator.ZIP: _zip,
    **dict.fromkeys((Operator.MONTH_OF, Operator.MONTH_NUMBER, Operator.MONTH_NAME, Operator.LAST_DAY), _days),
    **dict.fromkeys((Operator.YEAR_OF, Operator.DAY_NUMBER), _days),
    **dict.fromkeys((Operator.DATE_DIFFERENCE, Operator.DATE_RANGE), _span),
    **dict.fromkeys((Operator.MONTHS_BETWEEN, Operator.YEAR_FRACTION), _span_of_months),
    **dict.fromkeys((Operator.ADD_DAYS, Operator.ADD_MONTHS, Operator.ADD_YEARS), _shift),
    Operator.DAY_OF: _day_of_month,
    Operator.DATE_OF: _date_of,
    **dict.fromkeys((Operator.WEEKDAY_NAME, Operator.IS_BUSINESS_DAY, Operator.ADD_BUSINESS_DAYS), _weekday),
    **dict.fromkeys((Operator.BUSINESS_DAY_ON_OR_BEFORE, Operator.BUSINESS_DAY_ON_OR_AFTER), _weekday),
    Operator.BUSINESS_DAYS_BETWEEN: _weekday,
}
"""Each takes the operator's arguments, before it is applied. None if the operator has no edge of its own."""
