"""The interpreter's table: what each operator computes, in fractions."""

# isort: skip_file
from __future__ import annotations
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import time
from fractions import Fraction
from math import ceil, floor, trunc
from typing import Any
from .evaluate_budget import MOST_WORKING_DIGITS, too_many_digits, within_digits
from .ir_operators import Operator
from .._runtime import arithmetic, dates, day_counts, lists
from .._runtime.errors import InvalidInput, undetermined


_STEPS: dict[str, Callable[[Any, Any], Any]] = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": Fraction}


def _chain(signs: Sequence[str], values: Iterator[Any]) -> Any:
    """Evaluates each operand only when it is reached, so that a division by zero is refused before any later fault."""
    result = next(values)
    for sign, value in zip(signs[1:], values, strict=True):
        result = within_digits(_STEPS[sign](result, value))
    return result


def _shift_time(signs: Sequence[str], values: Iterator[Any]) -> time:
    start = next(values)
    return dates.add_minutes(start, _chain(signs, iter((0, *values))))


def _total(values: Iterable[Any]) -> Any:
    """Fractions with unlike denominators grow at every step of a sum, so each step is limited."""
    result = 0
    for value in values:
        result = within_digits(result + value)
    return result


def _rounding(whole_steps: Callable[[Fraction], int]) -> Callable[..., Any]:
    def rounded(value: Fraction, step: Fraction) -> Any:
        if step <= 0:
            raise InvalidInput("a rounding step must be above zero")
        return within_digits(whole_steps(Fraction(value) / step) * step)

    return rounded


def _power(base: Fraction, exponent: Fraction) -> Any:
    if arithmetic.power_digits(base, int(exponent)) > MOST_WORKING_DIGITS:
        raise too_many_digits()
    return Fraction(base) ** int(exponent)


def _extreme(pick: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: pick(values if len(values) > 1 else lists.not_empty(values[0]))


def _counted(function: Callable[..., Any]) -> Callable[..., Any]:
    """Adapts a runtime function whose second argument is an `int`."""
    return lambda subject, count, *calendars: function(subject, int(count), *calendars)


def _slice(function: Callable[[Sequence[Any], int], list[Any]]) -> Callable[..., Any]:
    return lambda items, count: tuple(function(items, int(count)))


IMPLEMENTATIONS: dict[Operator, Callable[..., Any]] = {
    Operator.ADD: _chain,
    Operator.MULTIPLY: _chain,
    Operator.CONCATENATE: _chain,
    Operator.SHIFT_TIME: _shift_time,
    Operator.TIME_DIFFERENCE: lambda end, start: dates.minutes_into_day(end) - dates.minutes_into_day(start),
    Operator.DATE_DIFFERENCE: lambda end, start: (end - start).days,
    Operator.NEGATE: operator.neg,
    Operator.EQUAL: operator.eq,
    Operator.NOT_EQUAL: operator.ne,
    Operator.LESS: operator.lt,
    Operator.AT_MOST: operator.le,
    Operator.GREATER: operator.gt,
    Operator.AT_LEAST: operator.ge,
    Operator.IS_NONE: lambda value: value is None,
    Operator.IS_NOT_NONE: lambda value: value is not None,
    Operator.IN: lambda item, items: item in items,
    Operator.NOT: operator.not_,
    Operator.RANGE: lambda first, last: tuple(lists.from_to(int(first), int(last))),
    Operator.DATE_RANGE: lambda first, last: tuple(lists.dates_from_to(first, last)),
    Operator.ROUND_NEAREST: _rounding(lambda steps: floor(steps + Fraction(1, 2))),
    Operator.ROUND_UP: _rounding(ceil),
    Operator.ROUND_DOWN: _rounding(floor),
    Operator.ROUND_HALF_EVEN: _rounding(round),
    Operator.ROUND_HALF_AWAY: _rounding(lambda steps: trunc(steps + Fraction(-1 if steps < 0 else 1, 2))),
    Operator.ROUND_TOWARDS_ZERO: _rounding(trunc),
    Operator.REMAINDER: lambda value, divisor: within_digits(value % divisor),
    Operator.POWER: _power,
    Operator.SQUARE_ROOT: lambda value, step: within_digits(arithmetic.square_root(value, step)),
    Operator.ABS: abs,
    Operator.CURRENCY_OF: lambda money: money[1],
    Operator.MIN: _extreme(min),
    Operator.MAX: _extreme(max),
    Operator.SUM: _total,
    Operator.PRODUCT: lambda items: _chain("*" * (len(items) + 1), iter((1, *items))),
    Operator.DISTINCT: lambda items: tuple(lists.distinct(items)),
    Operator.MEAN: lambda items: Fraction(_total(items), len(lists.not_empty(items))),
    Operator.COUNT: len,
    Operator.ANY: any,
    Operator.ALL: all,
    Operator.SORTED: lambda items: tuple(sorted(items)),
    Operator.FIRST: lambda items: lists.not_empty(items)[0],
    Operator.LAST: lambda items: lists.not_empty(items)[-1],
    Operator.TAKE: _slice(lists.take),
    Operator.DROP_FIRST: _slice(lists.drop_first),
    Operator.DROP_LAST: _slice(lists.drop_last),
    Operator.ZIP: lambda *items: tuple(zip(*lists.same_length(*items), strict=True)),
    Operator.MONTH_OF: dates.month_of,
    Operator.MONTH_NUMBER: lambda month: month.month,
    Operator.MONTH_NAME: dates.month_name,
    Operator.ADD_MONTHS: _counted(dates.add_months),
    Operator.ADD_YEARS: _counted(dates.add_years),
    Operator.MONTHS_BETWEEN: dates.months_between,
    Operator.YEAR_OF: lambda day: day.year,
    Operator.DAY_NUMBER: lambda day: day.day,
    Operator.WEEKDAY_NAME: dates.weekday_name,
    Operator.DATE_OF: lambda *numbers: dates.date_of(*map(int, numbers)),
    Operator.YEAR_FRACTION: day_counts.year_fraction,
    Operator.DAY_OF: _counted(dates.day_of),
    Operator.LAST_DAY: dates.last_day,
    Operator.ADD_DAYS: _counted(dates.add_days),
    Operator.IS_BUSINESS_DAY: dates.is_business_day,
    Operator.BUSINESS_DAY_ON_OR_BEFORE: dates.business_day_on_or_before,
    Operator.BUSINESS_DAY_ON_OR_AFTER: dates.business_day_on_or_after,
    Operator.ADD_BUSINESS_DAYS: _counted(dates.add_business_days),
    Operator.BUSINESS_DAYS_BETWEEN: dates.business_days_between,
    Operator.UNDETERMINED: undetermined,
}
"""A chain takes its signs and an iterator of its operands. Any other takes its arguments, then its calendars."""
