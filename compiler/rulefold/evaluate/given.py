"""Reads an input as a person types it, in an example or for `calc`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from rulefold.diagnostics import Fault, Place, did_you_mean, listed
from rulefold.ir.types import ListOf, Record, Type, without_none
from rulefold.ir.units import Units
from rulefold.source import Items, Text, YamlNode
from rulefold.syntax.literals import read_value

Given: TypeAlias = "Text | tuple[Given, ...] | Mapping[str, Given]"
"""One value, a list or a record, still as text."""


class FieldValues(dict[str, Any]):
    """A record's value that can be kept in a set of samples."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


def from_yaml(node: YamlNode) -> Given:
    if isinstance(node, Text):
        return node
    if isinstance(node, Items):
        return tuple(map(from_yaml, node.items))
    return {name: from_yaml(value) for name, value in node.entries.items()}


def read_given(typed: Given, kind: Type, units: Units, place: Place | None = None) -> Any:
    """The interpreter's value. A field that is left out stays out, since the date decides whether it is needed."""
    wanted = without_none(kind)
    if isinstance(typed, Text):
        return read_value(typed, kind, units, place).value
    if isinstance(typed, tuple):
        if not isinstance(wanted, ListOf):
            raise Fault("bad-value", f"This is a list, but {wanted} is wanted.", place)
        return tuple(read_given(item, wanted.item, units, place) for item in typed)
    if not isinstance(wanted, Record):
        raise Fault("bad-value", f"This is a set of named values, but {wanted} is wanted.", place)
    values = FieldValues()
    for name, value in typed.items():
        inner = field_type(wanted, name, value.place if isinstance(value, Text) else place)
        try:
            values[name] = read_given(value, inner, units, place)
        except Fault as fault:
            raise about(name, fault) from None
    return values


def field_type(record: Record, name: str, place: Place | None) -> Type:
    if name not in (fields := dict(record.fields)):
        hint = did_you_mean(name, fields) or f"It has {listed(fields)}."
        raise Fault("unknown-input", f"{record.name} has no field called `{name}`.", place, hint)
    return fields[name]


def about(subject: str, fault: Fault) -> Fault:
    """The fault, with its message led by what it is about."""
    found = fault.diagnostic
    return Fault(found.code, f"{subject}: {found.message}", found.place, found.hint)
