"""Ranges, and taking lists apart and together."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from rulefold.diagnostics import Fault
from rulefold.ir.tree import Apply, Constant, Node
from rulefold.ir.types import INTEGER, NEVER, ListOf, Zipped
from rulefold.runtime import lists
from rulefold.typecheck.builtins.base import Builtin, BuiltinCall, Code, Writer, calls, is_ordered
from rulefold.typecheck.builtins.totals import ORDERED

MOST_ZIPPED = 5


def _check_range(site: BuiltinCall) -> Node:
    first, last = site.expect(0, INTEGER), site.expect(1, INTEGER)
    if isinstance(first, Constant) and isinstance(last, Constant) and last.value - first.value >= lists.LONGEST_RANGE:
        raise Fault(
            "too-large",
            f"A range may hold at most {lists.LONGEST_RANGE:,} items.",
            site.spot.place,
            "Check its two ends.",
        )
    return site.apply(ListOf(INTEGER), first, last)


RANGE = Builtin(
    "at the end of a range", _check_range, lambda a, b: tuple(lists.from_to(int(a), int(b))), calls(lists.from_to)
)


def _check_sorted(site: BuiltinCall) -> Node:
    if not is_ordered(site.item(0)):
        raise site.refuse(0, f"a list of {ORDERED}")
    return site.apply(site.arguments[0].type)


def _end(name: str, index: int) -> Builtin:
    def check(site: BuiltinCall) -> Node:
        if site.item(0) is NEVER:
            raise site.refuse(0, "a list that can hold something")
        return site.apply(site.item(0))

    def write(out: Writer, node: Apply) -> Code:
        return Code(f"{out.use(lists.not_empty)}({out.code(node.arguments[0])})[{index}]")

    return Builtin(f"{name}(xs)", check, lambda items: lists.not_empty(list(items))[index], write)


def _slice(function: Callable[[list[Any], int], list[Any]]) -> Builtin:
    def check(site: BuiltinCall) -> Node:
        return site.apply(ListOf(site.item(0)), site.arguments[0], site.expect(1, INTEGER))

    usage = f"{function.__name__}(xs, n)"
    return Builtin(usage, check, lambda items, count: tuple(function(list(items), int(count))), calls(function))


def _check_zip(site: BuiltinCall) -> Node:
    if len(site.arguments) > MOST_ZIPPED:
        raise Fault("wrong-arguments", f"`zip` takes at most {MOST_ZIPPED} lists.", site.spot.place)
    return site.apply(ListOf(Zipped(tuple(site.item(index) for index in range(len(site.arguments))))))


def _zipped(*items: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(zip(*lists.same_length(*items), strict=True))


def side_by_side(out: Writer, node: Apply) -> str:
    """Python for a `zip` that is only run through."""
    return f"{out.use(zip)}(*{calls(lists.same_length)(out, node).text}, strict=True)"


def _write_zip(out: Writer, node: Apply) -> Code:
    return Code(f"{out.use(list)}({side_by_side(out, node)})")


BUILTINS = (
    Builtin("sorted(xs)", _check_sorted, lambda items: tuple(sorted(items)), calls(sorted)),
    _end("first", 0),
    _end("last", -1),
    _slice(lists.take),
    _slice(lists.drop_first),
    _slice(lists.drop_last),
    Builtin("zip(xs, ys, …)", _check_zip, _zipped, _write_zip),
)
