"""Converts a value to a wider type, or reports why it does not fit."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rulefold.diagnostics import Fault, did_you_mean, listed
from rulefold.ir.tree import Constant, Convert, Each, If, MakeList, MakeRecord, Node, SourceRange
from rulefold.ir.types import (
    NEVER,
    TEXT,
    Choice,
    Form,
    ListOf,
    Quantity,
    Record,
    Type,
    fits,
    in_words,
    is_money,
    is_unrounded,
    join,
    leaves,
    may_be_none,
    with_form,
    without_none,
)

ROUND_IT = "Round it with `round_nearest`, `round_up` or `round_down`"
TEST_IT = "Test it first: `if … = none then … else …`."


def convert(node: Node, wanted: Type) -> Node:
    """The node as a value of a type that it fits. The conversion goes as far in as it can, where it is cheapest."""
    if node.type == wanted or node.type is NEVER:
        return node
    inner = without_none(wanted)
    match node, inner:
        case Constant(), _:
            return Constant(wanted, convert_value(node.value, node.type, wanted), span=node.span)
        case If(), _:
            return replace(
                node, type=wanted, then=convert(node.then, wanted), otherwise=convert(node.otherwise, wanted)
            )
        case MakeList(), ListOf(item):
            return MakeList(inner, tuple(convert(value, item) for value in node.items), span=node.span)
        case Each(), ListOf(item):
            return replace(node, type=inner, item=convert(node.item, item))
        case MakeRecord(Record(own), values), Record(fields):
            by_name = {name: value for (name, _), value in zip(own, values, strict=True)}
            return MakeRecord(inner, tuple(convert(by_name[name], kind) for name, kind in fields), span=node.span)
    return Convert(wanted, node, span=node.span)


def convert_value(value: Any, kind: Type, wanted: Type) -> Any:
    """The same, for the interpreter's values. Only an amount that becomes `money` changes."""
    match without_none(kind), without_none(wanted):
        case _ if value is None:
            return None
        case Quantity() as amount, target if is_money(target):
            return value, amount.currency
        case ListOf(item), ListOf(target):
            return tuple(convert_value(each, item, target) for each in value)
        case Record(own), Record(fields):
            return {name: convert_value(value[name], dict(own)[name], target) for name, target in fields}
    return value


def expect(node: Node, wanted: Type, what: str, span: SourceRange) -> Node:
    """The node as a `wanted`. `what` names the place that wants it."""
    if fits(node.type, wanted):
        return convert(node, wanted)
    kind = node.type
    if may_be_none(kind) and fits(without_none(kind), wanted):
        raise Fault("maybe-none", f"This may be `none`, but {what} must be {wanted}.", span.place, TEST_IT)
    if is_unrounded(kind) and fits(with_form(kind, Form.DECIMAL), wanted):
        message = f"This may have endless decimals, as 1 / 3 does, so it must be rounded before it can be {what}."
        raise Fault("needs-rounding", message, span.place, f"{ROUND_IT}.")
    match leaves(kind), leaves(wanted):
        case [Choice(values)], [Choice(allowed)] if unknown := [value for value in values if value not in allowed]:
            raise not_a_choice(unknown[0], allowed, what, span)
        case [given], [Choice()] if given is TEXT:
            hint = "Give the input a type that lists its choices: `one of …`, `row of …` or `same as …`."
            raise Fault("wrong-type", f"This could be any text, but {what} must be {wanted}.", span.place, hint)
        case [Quantity() as given], [Quantity() as target] if given.unit not in (None, target.unit):
            raise Fault(
                "wrong-unit", f"This is {given}, but {what} must be {target}.", span.place, _unit_hint(given, target)
            )
        case [Quantity(Form.DECIMAL | Form.FRACTION)], [Quantity(Form.INTEGER)] if isinstance(kind, Quantity):
            hint = "Declare the input as `integer`, or round here: `round_down(…, 1)`."
            raise Fault("wrong-type", f"This is {in_words(kind)}, but {what} must be {wanted}.", span.place, hint)
    raise Fault("wrong-type", f"This is {in_words(kind)}, but {what} must be {wanted}.", span.place)


def not_a_choice(value: str, allowed: tuple[str, ...], what: str, span: SourceRange) -> Fault:
    hint = did_you_mean(value, allowed) or f"It can be {listed(allowed, 'or')}."
    return Fault("unknown-choice", f"`{value}` is not one of the choices for {what}.", span.place, hint)


def common_type(nodes: list[Node], what: str, span: SourceRange) -> Type:
    """The one type that all of these fit. `what` names them, in the plural."""
    kind: Type = NEVER
    for node in nodes:
        if (joined := join(kind, node.type)) is None:
            if isinstance(kind, Quantity) and isinstance(node.type, Quantity):
                message = f"The {what} must have the same unit, but one is {kind} and another is {node.type}."
                raise Fault("wrong-unit", message, span.place, _unit_hint(kind, node.type))
            message = f"The {what} must be of one type, but one is {kind} and another is {node.type}."
            raise Fault("wrong-type", message, span.place)
        kind = joined
    return kind


def _unit_hint(*kinds: Quantity) -> str | None:
    if not all(kind.unit for kind in kinds):
        return "Write a figure with its unit (only 0 needs none). To take a unit off, divide by one of it."
    if all(kind.currency for kind in kinds):
        return "Convert one with a rate. Amounts in several currencies go in a table with `values: money`."
    powers = [kind.unit.powers for kind in kinds if kind.unit]
    is_compound = any(len(each) > 1 and any(abs(power) > 1 for _, power in each) for each in powers)
    return "Is something multiplied by a rate that should divide it?" if is_compound else None
