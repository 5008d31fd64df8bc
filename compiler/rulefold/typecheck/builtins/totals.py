"""One value from several: `min max abs sum mean count any all`."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from rulefold.evaluate.budget import total
from rulefold.ir.tree import Apply, Constant, Each, Node
from rulefold.ir.types import BOOLEAN, INTEGER, NEVER, Form, ListOf, Quantity, with_form
from rulefold.runtime.lists import mean, not_empty
from rulefold.typecheck.builtins.base import Builtin, BuiltinCall, Code, Writer, calls, is_ordered, takes
from rulefold.typecheck.conversion import common_type, convert

ORDERED = "figures, dates, months or times"


def _check_extreme(site: BuiltinCall) -> Node:
    if len(site.arguments) == 1:
        if not is_ordered(site.item(0)):
            raise site.refuse(0, f"a list of {ORDERED}")
        return site.apply(site.item(0))
    for index, argument in enumerate(site.arguments):
        if not is_ordered(argument.type):
            raise site.refuse(index, "a figure, a date, a month or a time")
    kind = common_type(site.arguments, f"values in `{site.builtin.name}`", site.spot)
    return site.apply(kind, *(convert(argument, kind) for argument in site.arguments))


def _extreme(pick: Callable[..., Any]) -> Builtin:
    def write(out: Writer, node: Apply) -> Code:
        if len(node.arguments) > 1:
            return calls(pick)(out, node)
        return Code(f"{out.use(pick)}({out.use(not_empty)}({out.code(node.arguments[0])}))")

    def meaning(*values: Any) -> Any:
        return pick(values if len(values) > 1 else not_empty(list(values[0])))

    return Builtin(f"{pick.__name__}(x, …)", _check_extreme, meaning, write)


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


def _write_sum(out: Writer, node: Apply) -> Code:
    items = out.items(node.arguments[0])
    if isinstance(node.type, Quantity) and node.type.form is Form.INTEGER:
        return Code(f"{out.use(sum)}({items})")
    items = f"({items})" if isinstance(node.arguments[0], Each) else items
    return Code(f"{out.use(sum)}({items}, {out.code(Constant(node.type, Fraction(0)))})")


def _check_count(site: BuiltinCall) -> Node:
    site.item(0)
    return site.apply(INTEGER)


def _truth(test: Callable[[Any], bool]) -> Builtin:
    def write(out: Writer, node: Apply) -> Code:
        return Code(f"{out.use(test)}({out.items(node.arguments[0])})")

    return Builtin(f"{test.__name__}(xs)", takes(ListOf(BOOLEAN), gives=BOOLEAN), test, write, stops_early=True)


BUILTINS = (
    _extreme(min),
    _extreme(max),
    Builtin("abs(x)", lambda site: site.apply(site.quantity(0)), abs, calls(abs)),
    Builtin("sum(xs)", _check_sum, total, _write_sum),
    Builtin("mean(xs)", _check_mean, lambda xs: Fraction(total(xs), len(not_empty(list(xs)))), calls(mean)),
    Builtin("count(xs)", _check_count, len, calls(len)),
    _truth(any),
    _truth(all),
)
