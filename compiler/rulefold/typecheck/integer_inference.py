"""Infers that a number is whole, as after rounding to a whole step, so that it can be used as an integer."""

from __future__ import annotations

from collections.abc import Mapping

from rulefold.ir.operators import ROUNDINGS, Operator
from rulefold.ir.tree import Apply, Constant, Convert, If, Node, Part, PartValue
from rulefold.ir.types import INTEGER, NEVER, NUMBER, Form, Quantity, Type, without_none

_KEEP_WHOLE = (Operator.ADD, Operator.NEGATE, Operator.MIN, Operator.MAX, Operator.ABS, Operator.REMAINDER)


def as_wanted(node: Node, wanted: Type, parts: Mapping[tuple[str, int], Part]) -> Node:
    """The node as an integer, if one is wanted and its value is certain to be whole."""
    if node.type != NUMBER or without_none(wanted) != INTEGER or isinstance(node, Constant):
        return node
    return Convert(INTEGER, node, span=node.span) if _is_whole(node, parts) else node


def _is_whole(node: Node, parts: Mapping[tuple[str, int], Part]) -> bool:
    waiting, seen = [node], set()
    while waiting:
        match waiting.pop():
            case Node(Quantity(Form.INTEGER)):
                pass
            case Node(kind) if kind is NEVER:
                pass
            case Constant(Quantity(), value) if value.denominator == 1:
                pass
            case Apply(operator=operator, arguments=(_, step)) if operator in (*ROUNDINGS, Operator.SQUARE_ROOT):
                waiting.append(step)
            case Apply(operator=Operator.POWER, arguments=(base, Constant(value=exponent))) if exponent >= 0:
                waiting.append(base)
            case Apply(operator=operator, arguments=arguments) if operator in _KEEP_WHOLE:
                waiting += arguments
            case Apply(operator=Operator.MULTIPLY, arguments=arguments, signs=signs):
                for sign, factor in zip(signs, arguments, strict=True):
                    if sign == "*":
                        waiting.append(factor)
                    elif not (isinstance(factor, Constant) and abs(factor.value.numerator) == 1):
                        return False
            case If(then=then, otherwise=otherwise):
                waiting += (then, otherwise)
            case Convert(value=inner):
                waiting.append(inner)
            case PartValue(name=name, variant=variant):
                waiting += () if (name, variant) in seen else (parts[name, variant].value,)
                seen.add((name, variant))
            case _:
                return False
    return True
