"""Type rules for dates, months and business days."""

from __future__ import annotations

from collections.abc import Callable

from rulefold.diagnostics import Fault, did_you_mean
from rulefold.ir.operators import Operator
from rulefold.ir.tree import Apply, Constant, Node
from rulefold.ir.types import BOOLEAN, DATE, INTEGER, MONTH, Choice, Form, Quantity, Type
from rulefold.runtime.dates import MONTH_NAMES, WEEKDAY_NAMES
from rulefold.runtime.day_counts import CONVENTIONS
from rulefold.typecheck.builtins.base import BuiltinCall, TypeRule, takes


def _calendar_name(site: BuiltinCall, index: int) -> str:
    node = site.arguments[index]
    if not (isinstance(node, Constant) and isinstance(node.value, str)):
        raise site.refuse(index, "a calendar's name in quotation marks")
    if node.value not in site.calendars:
        hint = did_you_mean(node.value, site.calendars) or "Write one with `rulefold calendar`."
        raise Fault("unknown-calendar", f"There is no calendar called `{node.value}`.", site.spans[index].place, hint)
    return node.value


def _with_calendars(*wanted: Type, gives: Type) -> Callable[[BuiltinCall], Node]:
    """The rule of a function whose fixed arguments are followed by the names of calendars."""

    def check(site: BuiltinCall) -> Node:
        values = tuple(site.expect(index, kind) for index, kind in enumerate(wanted))
        names = tuple(_calendar_name(site, index) for index in range(len(wanted), len(site.arguments)))
        return Apply(gives, site.operator, values, calendars=names)

    return check


def _date_or_month(site: BuiltinCall) -> Type:
    """The type of the first argument, which must be one of these."""
    if (kind := site.arguments[0].type) not in (DATE, MONTH):
        raise site.refuse(0, "a date or a month")
    return kind


def _check_shift(site: BuiltinCall) -> Node:
    return site.apply(_date_or_month(site), site.arguments[0], site.expect(1, INTEGER))


def _check_months_between(site: BuiltinCall) -> Node:
    return site.apply(INTEGER, site.arguments[0], site.expect(1, _date_or_month(site)))


def _check_year(site: BuiltinCall) -> Node:
    _date_or_month(site)
    return site.apply(INTEGER)


RULES = {
    Operator.MONTH_OF: TypeRule("month_of(d)", takes(DATE, gives=MONTH)),
    Operator.MONTH_NUMBER: TypeRule("month_number(m)", takes(MONTH, gives=INTEGER)),
    Operator.MONTH_NAME: TypeRule("month_name(m)", takes(MONTH, gives=Choice(MONTH_NAMES, declared=True))),
    Operator.ADD_MONTHS: TypeRule("add_months(d, n)", _check_shift),
    Operator.ADD_YEARS: TypeRule("add_years(d, n)", _check_shift),
    Operator.MONTHS_BETWEEN: TypeRule("months_between(a, b)", _check_months_between),
    Operator.YEAR_OF: TypeRule("year_of(d)", _check_year),
    Operator.DAY_NUMBER: TypeRule("day_number(d)", takes(DATE, gives=INTEGER)),
    Operator.WEEKDAY_NAME: TypeRule("weekday_name(d)", takes(DATE, gives=Choice(WEEKDAY_NAMES, declared=True))),
    Operator.DATE_OF: TypeRule("date_of(y, m, d)", takes(INTEGER, INTEGER, INTEGER, gives=DATE)),
    Operator.YEAR_FRACTION: TypeRule(
        "year_fraction(a, b, convention)",
        takes(DATE, DATE, Choice(tuple(CONVENTIONS), declared=True), gives=Quantity(Form.FRACTION)),
    ),
    Operator.DAY_OF: TypeRule("day_of(m, n)", takes(MONTH, INTEGER, gives=DATE)),
    Operator.LAST_DAY: TypeRule("last_day(m)", takes(MONTH, gives=DATE)),
    Operator.ADD_DAYS: TypeRule("add_days(d, n)", takes(DATE, INTEGER, gives=DATE)),
    Operator.IS_BUSINESS_DAY: TypeRule("is_business_day(d, calendar, …)", _with_calendars(DATE, gives=BOOLEAN)),
    Operator.BUSINESS_DAY_ON_OR_BEFORE: TypeRule(
        "business_day_on_or_before(d, calendar, …)", _with_calendars(DATE, gives=DATE)
    ),
    Operator.BUSINESS_DAY_ON_OR_AFTER: TypeRule(
        "business_day_on_or_after(d, calendar, …)", _with_calendars(DATE, gives=DATE)
    ),
    Operator.ADD_BUSINESS_DAYS: TypeRule(
        "add_business_days(d, n, calendar, …)", _with_calendars(DATE, INTEGER, gives=DATE)
    ),
    Operator.BUSINESS_DAYS_BETWEEN: TypeRule(
        "business_days_between(a, b, calendar, …)", _with_calendars(DATE, DATE, gives=INTEGER)
    ),
}
