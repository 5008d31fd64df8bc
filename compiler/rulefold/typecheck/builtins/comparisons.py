"""`= ≠ < ≤ > ≥`, `in` and `not`."""

from __future__ import annotations

import operator

from rulefold.ir.tree import Apply, Constant, MakeList, Node
from rulefold.ir.types import BOOLEAN, NEVER, Choice, ListOf, Type, without_none
from rulefold.typecheck.builtins.base import Builtin, BuiltinCall, Code, Precedence, Writer, is_ordered, takes
from rulefold.typecheck.conversion import common_type, convert, not_a_choice

_MEANINGS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OPPOSITES = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}


def _is_none(node: Node) -> bool:
    return isinstance(node, Constant) and node.value is None


def _refuse_strays(site: BuiltinCall, subject: Type, candidates: tuple[Node, ...]) -> None:
    """A word that the subject can never be is a slip, which would otherwise quietly give `false`."""
    choice = without_none(subject)
    if isinstance(choice, Choice) and (choice.declared or len(choice.values) > 1):
        for candidate in candidates:
            words = candidate.type
            if isinstance(words, Choice) and not words.declared and not set(words.values) & set(choice.values):
                raise not_a_choice(words.values[0], choice.values, "what it is compared with", site.spot)


def _check_comparison(site: BuiltinCall) -> Node:
    left, right = site.arguments
    if site.signs[0] not in ("=", "!="):
        for index, operand in enumerate(site.arguments):
            if not is_ordered(operand.type):
                raise site.refuse(index, "a figure, a date, a month or a time")
    if _is_none(left) or _is_none(right):
        return Apply(BOOLEAN, _NONE_TEST, (right if _is_none(left) else left,), site.signs)
    _refuse_strays(site, left.type, (right,))
    _refuse_strays(site, right.type, (left,))
    kind = common_type(site.arguments, "values compared", site.spot)
    left, right = convert(left, kind), convert(right, kind)
    if isinstance(left, Constant) and isinstance(right, Constant):
        return Constant(BOOLEAN, _MEANINGS[site.signs[0]](left.value, right.value))
    return site.apply(BOOLEAN, left, right, detail=site.signs)


def _write_comparison(out: Writer, node: Apply) -> Code:
    (left, right), sign = node.arguments, node.detail[0]
    spellings = {"=": "is", "!=": "is not"} if left.type is BOOLEAN else {"=": "=="}
    python = spellings.get(sign, sign)
    return Code(f"{out.code(left, Precedence.SUM)} {python} {out.code(right, Precedence.SUM)}", Precedence.COMPARISON)


COMPARE = Builtin("compared", _check_comparison, lambda a, b, sign: _MEANINGS[sign](a, b), _write_comparison)


def _write_none_test(out: Writer, node: Apply) -> Code:
    test = "is" if node.detail[0] == "=" else "is not"
    return Code(f"{out.code(node.arguments[0], Precedence.SUM)} {test} None", Precedence.COMPARISON)


_NONE_TEST = Builtin(
    "compared", _check_comparison, lambda value, sign: (value is None) == (sign == "="), _write_none_test
)


def _check_membership(site: BuiltinCall) -> Node:
    (subject, items), item = site.arguments, site.item(1)
    _refuse_strays(site, subject.type, _words_listed(items))
    _refuse_strays(site, item if isinstance(item, Choice) and item.declared else NEVER, (subject,))
    kind = common_type([subject, Node(item)], "values compared", site.spot)
    return site.apply(BOOLEAN, convert(subject, kind), convert(items, ListOf(kind)))


def _words_listed(items: Node) -> tuple[Node, ...]:
    listed = items.items if isinstance(items, MakeList) else ()
    words = [item.value for item in listed if isinstance(item, Constant) and isinstance(item.value, str)]
    return tuple(Node(Choice((word,))) for word in words)


def _write_membership(out: Writer, node: Apply, word: str = "in") -> Code:
    subject, items = (out.code(operand, Precedence.SUM) for operand in node.arguments)
    return Code(f"{subject} {word} {items}", Precedence.COMPARISON)


MEMBER = Builtin("searched with `in`", _check_membership, lambda item, items: item in items, _write_membership)


def _write_not(out: Writer, node: Apply) -> Code:
    operand = node.arguments[0]
    if isinstance(operand, Apply) and operand.builtin is MEMBER:
        return _write_membership(out, operand, "not in")
    if isinstance(operand, Apply) and operand.builtin in (COMPARE, _NONE_TEST):
        opposite = _OPPOSITES[operand.detail[0]]
        return operand.builtin.python(out, Apply(BOOLEAN, operand.builtin, operand.arguments, (opposite,)))
    return Code(f"not {out.code(operand, Precedence.NOT)}", Precedence.NOT)


NOT = Builtin("denied with `not`", takes(BOOLEAN, gives=BOOLEAN), operator.not_, _write_not)
