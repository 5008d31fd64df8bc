"""Dates, months and business days."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from rulefold.diagnostics import Fault, did_you_mean
from rulefold.ir.tree import Apply, Constant, Node
from rulefold.ir.types import BOOLEAN, DATE, INTEGER, MONTH, Choice, Type
from rulefold.runtime import dates
from rulefold.typecheck.builtins.base import Builtin, BuiltinCall, Code, Precedence, Writer, calls, takes


def _with_whole_numbers(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: function(*(int(value) if isinstance(value, Fraction) else value for value in values))


def _plain(function: Callable[..., Any], inputs: str, *wanted: Type, gives: Type) -> Builtin:
    usage = f"{function.__name__}({inputs})"
    return Builtin(usage, takes(*wanted, gives=gives), _with_whole_numbers(function), calls(function))


def _calendar_name(site: BuiltinCall, index: int) -> str:
    node = site.arguments[index]
    if not (isinstance(node, Constant) and isinstance(node.value, str)):
        raise site.refuse(index, "a calendar's name in quotation marks")
    if node.value not in site.calendars:
        hint = did_you_mean(node.value, site.calendars) or "Write one with `rulefold calendar`."
        raise Fault("unknown-calendar", f"There is no calendar called `{node.value}`.", site.spots[index].place, hint)
    return node.value


def _by_calendar(function: Callable[..., Any], inputs: str, *wanted: Type, gives: Type) -> Builtin:
    def check(site: BuiltinCall) -> Node:
        values = [site.expect(index, kind) for index, kind in enumerate(wanted)]
        names = [_calendar_name(site, index) for index in range(len(wanted), len(site.arguments))]
        return site.apply(gives, *values, detail=tuple(names))

    def write(out: Writer, node: Apply) -> Code:
        arguments = [*map(out.code, node.arguments), *map(out.calendar, node.detail)]
        return Code(f"{out.use(function)}({', '.join(arguments)})")

    usage = f"{function.__name__}({inputs}, calendar, …)"
    return Builtin(usage, check, _with_whole_numbers(function), write, takes_calendars=True)


BUILTINS = (
    _plain(dates.month_of, "d", DATE, gives=MONTH),
    Builtin(
        "month_number(m)",
        takes(MONTH, gives=INTEGER),
        lambda month: month.month,
        lambda out, node: Code(f"{out.code(node.arguments[0], Precedence.ATOM)}.month"),
    ),
    _plain(dates.month_name, "m", MONTH, gives=Choice(dates.MONTH_NAMES, declared=True)),
    _plain(dates.add_months, "m, n", MONTH, INTEGER, gives=MONTH),
    _plain(dates.day_of, "m, n", MONTH, INTEGER, gives=DATE),
    _plain(dates.last_day, "m", MONTH, gives=DATE),
    _plain(dates.add_days, "d, n", DATE, INTEGER, gives=DATE),
    _by_calendar(dates.is_business_day, "d", DATE, gives=BOOLEAN),
    _by_calendar(dates.business_day_on_or_before, "d", DATE, gives=DATE),
    _by_calendar(dates.business_day_on_or_after, "d", DATE, gives=DATE),
    _by_calendar(dates.add_business_days, "d, n", DATE, INTEGER, gives=DATE),
)
