"""Type rules for ranges and for the functions of lists."""

from __future__ import annotations

from rulefold.diagnostics import Fault
from rulefold.ir.operators import Operator
from rulefold.ir.tree import Apply, Constant, Node
from rulefold.ir.types import (
    BOOLEAN,
    DATE,
    INTEGER,
    NEVER,
    Form,
    ListOf,
    Quantity,
    Type,
    Zipped,
    with_form,
    without_none,
)
from rulefold.runtime import lists
from rulefold.typecheck.builtins.base import BuiltinCall, TypeRule, is_ordered, takes
from rulefold.typecheck.conversion import common_type, convert

MOST_ZIPPED = 5
ORDERED = "figures, dates, months or times"


def _check_range(site: BuiltinCall) -> Node:
    kind: Type = DATE if without_none(site.arguments[0].type) is DATE else INTEGER
    first, last = site.expect(0, kind), site.expect(1, kind)
    if isinstance(first, Constant) and isinstance(last, Constant):
        length = last.value - first.value
        if (length.days if kind is DATE else length) >= lists.LONGEST_RANGE:
            message = f"A range may hold at most {lists.LONGEST_RANGE:,} items."
            raise Fault("too-large", message, site.span.place, "Check its two ends.")
    return Apply(ListOf(kind), Operator.DATE_RANGE if kind is DATE else Operator.RANGE, (first, last))


def _check_sorted(site: BuiltinCall) -> Node:
    if not is_ordered(site.item(0)):
        raise site.refuse(0, f"a list of {ORDERED}")
    return site.apply(site.arguments[0].type)


def _check_zip(site: BuiltinCall) -> Node:
    if len(site.arguments) > MOST_ZIPPED:
        raise Fault("wrong-arguments", f"`zip` takes at most {MOST_ZIPPED} lists.", site.span.place)
    return site.apply(ListOf(Zipped(tuple(site.item(index) for index in range(len(site.arguments))))))


def _check_extreme(site: BuiltinCall) -> Node:
    if len(site.arguments) == 1:
        if not is_ordered(site.item(0)):
            raise site.refuse(0, f"a list of {ORDERED}")
        return site.apply(site.item(0))
    for index, argument in enumerate(site.arguments):
        if not is_ordered(argument.type):
            raise site.refuse(index, "a figure, a date, a month or a time")
    kind = common_type(site.arguments, f"values in `{site.operator}`", site.span)
    return site.apply(kind, *(convert(argument, kind) for argument in site.arguments))


def _figures(site: BuiltinCall) -> tuple[Quantity, Node]:
    item = site.item(0)
    item = Quantity(Form.INTEGER, None) if item is NEVER else item
    if not isinstance(item, Quantity):
        raise site.refuse(0, "a list of figures")
    return item, convert(site.arguments[0], ListOf(item))


def _check_sum(site: BuiltinCall) -> Node:
    item, items = _figures(site)
    return site.apply(item, items)


def _check_mean(site: BuiltinCall) -> Node:
    item, items = _figures(site)
    return site.apply(with_form(item, Form.FRACTION), items)


def _check_product(site: BuiltinCall) -> Node:
    item, items = _figures(site)
    if item.unit:
        raise site.refuse(0, "a list of numbers", "The unit of the result would depend on the length of the list.")
    return site.apply(Quantity(item.form), items)


def _check_distinct(site: BuiltinCall) -> Node:
    return site.apply(ListOf(site.item(0)))


def _check_count(site: BuiltinCall) -> Node:
    site.item(0)
    return site.apply(INTEGER)


def _check_end(site: BuiltinCall) -> Node:
    if site.item(0) is NEVER:
        raise site.refuse(0, "a list that can hold something")
    return site.apply(site.item(0))


def _check_slice(site: BuiltinCall) -> Node:
    return site.apply(ListOf(site.item(0)), site.arguments[0], site.expect(1, INTEGER))


RULES = {
    **dict.fromkeys((Operator.RANGE, Operator.DATE_RANGE), TypeRule("at the end of a range", _check_range)),
    Operator.MIN: TypeRule("min(x, …)", _check_extreme),
    Operator.MAX: TypeRule("max(x, …)", _check_extreme),
    Operator.SUM: TypeRule("sum(xs)", _check_sum),
    Operator.PRODUCT: TypeRule("product(xs)", _check_product),
    Operator.DISTINCT: TypeRule("distinct(xs)", _check_distinct),
    Operator.MEAN: TypeRule("mean(xs)", _check_mean),
    Operator.COUNT: TypeRule("count(xs)", _check_count),
    Operator.ANY: TypeRule("any(xs)", takes(ListOf(BOOLEAN), gives=BOOLEAN)),
    Operator.ALL: TypeRule("all(xs)", takes(ListOf(BOOLEAN), gives=BOOLEAN)),
    Operator.SORTED: TypeRule("sorted(xs)", _check_sorted),
    Operator.FIRST: TypeRule("first(xs)", _check_end),
    Operator.LAST: TypeRule("last(xs)", _check_end),
    Operator.TAKE: TypeRule("take(xs, n)", _check_slice),
    Operator.DROP_FIRST: TypeRule("drop_first(xs, n)", _check_slice),
    Operator.DROP_LAST: TypeRule("drop_last(xs, n)", _check_slice),
    Operator.ZIP: TypeRule("zip(xs, ys, …)", _check_zip),
}
