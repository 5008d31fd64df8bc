"""What is rounded to a whole step is a number, but can stand where an integer is wanted."""

from __future__ import annotations

from collections.abc import Mapping

from rulefold.ir.tree import Apply, Constant, Convert, If, Node, PartValue
from rulefold.ir.types import INTEGER, NEVER, NUMBER, Form, Quantity, Type, without_none
from rulefold.typecheck.builtins import FUNCTIONS, OPERATORS
from rulefold.typecheck.builtins.base import WHOLE

_KEEP_WHOLE = (
    *(OPERATORS[name] for name in ("sum", "product", "negate")),
    *(FUNCTIONS[name] for name in ("min", "max", "abs")),
)


def as_wanted(node: Node, wanted: Type, parts: Mapping[str, Node]) -> Node:
    """The node as an integer, if one is wanted and its value is certain to be whole."""
    if node.type != NUMBER or without_none(wanted) != INTEGER or isinstance(node, Constant):
        return node
    return Convert(INTEGER, node) if _is_whole(node, parts) else node


def _is_whole(node: Node, parts: Mapping[str, Node]) -> bool:
    waiting, seen = [node], set()
    while waiting:
        match waiting.pop():
            case Node(Quantity(Form.INTEGER)):
                pass
            case Node(kind) if kind is NEVER:
                pass
            case Constant(Quantity(), value) if value.denominator == 1:
                pass
            case Apply(detail=detail) if detail == WHOLE:
                pass
            case Apply(builtin=builtin, arguments=arguments, detail=signs) if builtin in _KEEP_WHOLE:
                if "/" in signs:
                    return False
                waiting += arguments
            case If(then=then, otherwise=otherwise):
                waiting += (then, otherwise)
            case Convert(value=inner):
                waiting.append(inner)
            case PartValue(name=name):
                waiting += () if name in seen else (parts[name],)
                seen.add(name)
            case _:
                return False
    return True
