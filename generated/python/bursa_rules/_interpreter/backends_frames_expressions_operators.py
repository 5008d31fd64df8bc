# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""This back end's table: how each operator is applied to columns."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from . import backends_frames_expressions_dates as dates, backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers, backends_frames_expressions_lists as lists, backends_frames_expressions_values as values
from .backends_frames_expressions_distinct import for_distinct
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_rows import Mask, Rows, Unanswerable, both, inverse
from .backends_frames_expressions_values import (MICROSECOND, Amounts, Lists, Texts, Value, as_mask, expect)
from .evaluate_operators import IMPLEMENTATIONS
from .ir_operators import Operator
from .ir_tree import Apply, OnMoney
from .ir_types import BOOLEAN, MONTH
from .._runtime.dates import Calendar


class Application(NamedTuple):
    rows: Rows
    node: Apply
    arguments: Sequence[Value]
    calendars: Sequence[Calendar]


Kernel: TypeAlias = Callable[[Application], Value]


def apply(call: Application) -> Value:
    kernel = KERNELS[call.node.operator]
    if kernel is None:
        raise Unanswerable
    return _on_money(kernel, call) if isinstance(call.node, OnMoney) else kernel(call)


def _on_money(kernel: Kernel, call: Application) -> Value:
    """Applies the operator to the amounts alone, and declines the rows in which they do not share a currency."""
    rows, of_list = call.rows, isinstance(call.arguments[0], Lists)
    items = expect(Lists, call.arguments[0]).items if of_list else [(True, each) for each in call.arguments]
    currencies = Lists(tuple((has, item.currency) for has, item in items if isinstance(item, Amounts)))
    currency = expect(Texts, lists.first(rows, currencies))
    for has, other in currencies.items:
        if other is not currency:
            rows.decline(both(has, inverse(values.equal(rows, currency, other))))
    amounts = tuple((has, item.amount if isinstance(item, Amounts) else item) for has, item in items)
    result = kernel(call._replace(arguments=[Lists(amounts)] if of_list else [amount for _, amount in amounts]))
    if isinstance(result, Lists):
        return Lists(tuple((has, Amounts(expect(Figures, amount), currency)) for has, amount in result.items))
    return result if call.node.type is BOOLEAN else Amounts(expect(Figures, result), currency)


def _of_figures(function: Callable[..., Value]) -> Kernel:
    return lambda call: function(call.rows, *(expect(Figures, each) for each in call.arguments))


def _of_list(function: Callable[..., Value]) -> Kernel:
    """A list, and then any figures."""
    return lambda call: function(
        call.rows, expect(Lists, call.arguments[0]), *(expect(Figures, each) for each in call.arguments[1:])
    )


def _rounding(rounding: figures.Rounding) -> Kernel:
    return _of_figures(partial(figures.rounded, rounding))


def _extreme(function: Callable[[Rows, Lists], Value]) -> Kernel:
    def kernel(call: Application) -> Value:
        items = call.arguments[0] if len(call.arguments) == 1 else Lists(tuple((True, each) for each in call.arguments))
        return function(call.rows, expect(Lists, items))

    return kernel


def _of_month_or_date(of_month: Kernel, of_date: Kernel) -> Kernel:
    return lambda call: (of_month if call.node.arguments[0].type is MONTH else of_date)(call)


def _for_distinct(call: Application) -> Value:
    """The interpreter's own function, once for each distinct set of arguments."""
    function, kinds = IMPLEMENTATIONS[call.node.operator], [each.type for each in call.node.arguments]
    return for_distinct(call.rows, lambda *given: function(*given, *call.calendars), call.arguments, kinds)


_STEPS = {"+": figures.add, "-": figures.subtract, "*": figures.multiply, "/": figures.divide}


def _chain(call: Application) -> Figures:
    result, *rest = (expect(Figures, each) for each in call.arguments)
    for sign, operand in zip(call.node.signs[1:], rest, strict=True):
        result = _STEPS[sign](call.rows, result, operand)
    return result


def _concatenate(call: Application) -> Value:
    return Lists(tuple(place for each in call.arguments for place in expect(Lists, each).items))


def _shift_time(call: Application) -> Value:
    return Figures(dates.microseconds_of(call.rows, _chain(call)), MICROSECOND)


def _equal(call: Application) -> Mask:
    return values.equal(call.rows, *call.arguments)


def _is_none(call: Application) -> Mask:
    return values.as_optionals(call.arguments[0]).is_none


def _add_months(call: Application, months_each: int = 1) -> Value:
    start, count = (expect(Figures, each) for each in call.arguments)
    add = dates.add_months if call.node.arguments[0].type is MONTH else dates.add_months_to_date
    return add(call.rows, start, figures.multiply(call.rows, count, figures.constant(months_each)))


def _business_days_between(call: Application) -> Value:
    start, end = (expect(Figures, each) for each in call.arguments)
    return dates.open_days_between(call.rows, start, end, call.calendars)


def _year_fraction(call: Application) -> Value:
    start, end = (expect(Figures, each) for each in call.arguments[:2])
    convention, result = expect(Texts, call.arguments[2]), None
    for code, name in enumerate(convention.words):
        if (applies := integers.equal(convention.codes, integers.constant(code))) is not False:
            years = call.rows.only(applies, partial(_day_count, call.rows, name, start, end))
            result = values.choose(call.rows, applies, years, result)
    return expect(Figures, result)


def _day_count(rows: Rows, name: str, start: Figures, end: Figures) -> Figures:
    if name not in dates.DAY_COUNTS:
        raise Unanswerable
    return dates.DAY_COUNTS[name](rows, start, end)


KERNELS: dict[Operator, Kernel | None] = {
    Operator.ADD: _chain,
    Operator.MULTIPLY: _chain,
    Operator.CONCATENATE: _concatenate,
    Operator.SHIFT_TIME: _shift_time,
    Operator.TIME_DIFFERENCE: _of_figures(figures.subtract),
    Operator.DATE_DIFFERENCE: _of_figures(figures.subtract),
    Operator.NEGATE: _of_figures(lambda _, value: figures.negate(value)),
    Operator.EQUAL: _equal,
    Operator.NOT_EQUAL: lambda call: inverse(_equal(call)),
    Operator.LESS: _of_figures(figures.less),
    Operator.AT_MOST: _of_figures(lambda rows, one, other: inverse(figures.less(rows, other, one))),
    Operator.GREATER: _of_figures(lambda rows, one, other: figures.less(rows, other, one)),
    Operator.AT_LEAST: _of_figures(lambda rows, one, other: inverse(figures.less(rows, one, other))),
    Operator.IS_NONE: _is_none,
    Operator.IS_NOT_NONE: lambda call: inverse(_is_none(call)),
    Operator.IN: lambda call: lists.contains(call.rows, call.arguments[0], expect(Lists, call.arguments[1])),
    Operator.NOT: lambda call: inverse(as_mask(call.arguments[0])),
    Operator.RANGE: _of_figures(lists.from_to),
    Operator.DATE_RANGE: _of_figures(lists.from_to),
    Operator.ROUND_NEAREST: _rounding(figures.nearest),
    Operator.ROUND_UP: _rounding(figures.up),
    Operator.ROUND_DOWN: _rounding(figures.down),
    Operator.ROUND_HALF_EVEN: _rounding(figures.half_even),
    Operator.ROUND_HALF_AWAY: _rounding(figures.half_away),
    Operator.ROUND_TOWARDS_ZERO: _rounding(figures.towards_zero),
    Operator.REMAINDER: _of_figures(figures.remainder),
    Operator.POWER: _of_figures(figures.power),
    Operator.SQUARE_ROOT: _of_figures(figures.square_root),
    Operator.ABS: _of_figures(lambda _, value: figures.absolute(value)),
    Operator.CURRENCY_OF: lambda call: expect(Amounts, call.arguments[0]).currency,
    Operator.MIN: _extreme(lists.least),
    Operator.MAX: _extreme(lists.greatest),
    Operator.SUM: _of_list(lists.total),
    Operator.PRODUCT: _of_list(lists.product),
    Operator.MEAN: _of_list(lists.mean),
    Operator.COUNT: _of_list(lists.count),
    Operator.ANY: _of_list(lists.any_of),
    Operator.ALL: _of_list(lists.all_of),
    Operator.SORTED: _of_list(lists.in_order),
    Operator.DISTINCT: _of_list(lists.distinct),
    Operator.FIRST: _of_list(lists.first),
    Operator.LAST: _of_list(lists.last),
    Operator.TAKE: _of_list(lists.take),
    Operator.DROP_FIRST: _of_list(lists.drop_first),
    Operator.DROP_LAST: _of_list(lists.drop_last),
    Operator.ZIP: lambda call: lists.zipped(call.rows, *call.arguments),
    Operator.MONTH_OF: _of_figures(dates.month_of),
    Operator.MONTH_NUMBER: _of_figures(dates.month_number),
    Operator.MONTH_NAME: _for_distinct,
    Operator.ADD_MONTHS: _add_months,
    Operator.ADD_YEARS: partial(_add_months, months_each=12),
    Operator.MONTHS_BETWEEN: _of_month_or_date(
        _of_figures(lambda rows, start, end: figures.subtract(rows, end, start)),
        _of_figures(dates.months_between_dates),
    ),
    Operator.YEAR_OF: _of_month_or_date(_of_figures(dates.year_of_month), _of_figures(dates.year_of_date)),
    Operator.DAY_NUMBER: _of_figures(dates.day_number),
    Operator.WEEKDAY_NAME: _for_distinct,
    Operator.DATE_OF: _for_distinct,
    Operator.YEAR_FRACTION: _year_fraction,
    Operator.DAY_OF: _for_distinct,
    Operator.LAST_DAY: _for_distinct,
    Operator.ADD_DAYS: _of_figures(dates.add_days),
    Operator.IS_BUSINESS_DAY: _for_distinct,
    Operator.BUSINESS_DAY_ON_OR_BEFORE: _for_distinct,
    Operator.BUSINESS_DAY_ON_OR_AFTER: _for_distinct,
    Operator.ADD_BUSINESS_DAYS: _for_distinct,
    Operator.BUSINESS_DAYS_BETWEEN: _business_days_between,
    Operator.UNDETERMINED: None,
}
"""None leaves every row that reaches the operator to the plain function."""
