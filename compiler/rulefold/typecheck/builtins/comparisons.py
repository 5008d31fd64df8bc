"""Type rules for `= ≠ < ≤ > ≥`, `in` and `not`."""

from __future__ import annotations

from rulefold.ir.operators import Operator
from rulefold.ir.tree import Apply, Constant, MakeList, Node
from rulefold.ir.types import BOOLEAN, NEVER, Choice, ListOf, Type, without_none
from rulefold.typecheck.builtins.base import BuiltinCall, TypeRule, is_ordered, takes
from rulefold.typecheck.conversion import common_type, convert, not_a_choice

COMPARISONS = {
    "=": Operator.EQUAL,
    "!=": Operator.NOT_EQUAL,
    "<": Operator.LESS,
    "<=": Operator.AT_MOST,
    ">": Operator.GREATER,
    ">=": Operator.AT_LEAST,
}


def _is_none(node: Node) -> bool:
    return isinstance(node, Constant) and node.value is None


def _refuse_unknown_choices(site: BuiltinCall, subject: Type, candidates: tuple[Node, ...]) -> None:
    """A word that the subject can never be is a mistake, which would otherwise quietly give `false`."""
    choice = without_none(subject)
    if isinstance(choice, Choice) and (choice.declared or len(choice.values) > 1):
        for candidate in candidates:
            words = candidate.type
            if isinstance(words, Choice) and not words.declared and not set(words.values) & set(choice.values):
                raise not_a_choice(words.values[0], choice.values, "what it is compared with", site.span)


def _check_comparison(site: BuiltinCall) -> Node:
    left, right = site.arguments
    if site.signs[0] not in ("=", "!="):
        for index, operand in enumerate(site.arguments):
            if not is_ordered(operand.type):
                raise site.refuse(index, "a figure, a date, a month or a time")
    if _is_none(left) or _is_none(right):
        test = Operator.IS_NONE if site.operator is Operator.EQUAL else Operator.IS_NOT_NONE
        return Apply(BOOLEAN, test, (right if _is_none(left) else left,))
    _refuse_unknown_choices(site, left.type, (right,))
    _refuse_unknown_choices(site, right.type, (left,))
    kind = common_type(site.arguments, "values compared", site.span)
    return site.apply(BOOLEAN, convert(left, kind), convert(right, kind))


def _check_membership(site: BuiltinCall) -> Node:
    (subject, items), item = site.arguments, site.item(1)
    _refuse_unknown_choices(site, subject.type, _listed_choices(items))
    _refuse_unknown_choices(site, item if isinstance(item, Choice) and item.declared else NEVER, (subject,))
    kind = common_type([subject, Node(item)], "values compared", site.span)
    return site.apply(BOOLEAN, convert(subject, kind), convert(items, ListOf(kind)))


def _listed_choices(items: Node) -> tuple[Node, ...]:
    listed = items.items if isinstance(items, MakeList) else ()
    words = [item.value for item in listed if isinstance(item, Constant) and isinstance(item.value, str)]
    return tuple(Node(Choice((word,))) for word in words)


_COMPARISON = TypeRule("compared", _check_comparison)

RULES = {
    **dict.fromkeys((*COMPARISONS.values(), Operator.IS_NONE, Operator.IS_NOT_NONE), _COMPARISON),
    Operator.IN: TypeRule("searched with `in`", _check_membership),
    Operator.NOT: TypeRule("denied with `not`", takes(BOOLEAN, gives=BOOLEAN)),
}
