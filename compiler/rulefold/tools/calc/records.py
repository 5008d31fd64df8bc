"""Reads an input that holds records from JSON."""

from __future__ import annotations

import json
from typing import Any

from rulefold.diagnostics import Fault, Place
from rulefold.evaluate.given import Given, about, field_type
from rulefold.ir.types import ListOf, Record, Type, may_be_none, without_none
from rulefold.source import Text

_NOWHERE = Place("")


def from_json(text: str, kind: Type) -> Given:
    """Figures stay as they were typed, so none passes through a float."""
    if may_be_none(kind) and text.strip().casefold() in ("none", "not applicable"):
        return Text("none", _NOWHERE)
    try:
        return _given(
            json.loads(text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_once), kind
        )
    except (json.JSONDecodeError, RecursionError) as error:
        why = (
            f"{error.msg} at character {error.pos + 1}" if isinstance(error, json.JSONDecodeError) else "It is too deep"
        )
        hint = 'Write a record as {"field": value}, and a list of them in square brackets.'
        raise Fault("bad-value", f"This is not JSON. {why}.", None, hint) from None


def _once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise Fault("bad-value", f"The field `{name}` is given twice.", None)
        found[name] = value
    return found


def _given(value: Any, kind: Type) -> Given:
    match value, without_none(kind):
        case None, _ if may_be_none(kind):
            return Text("none", _NOWHERE)
        case list(), ListOf(item):
            return tuple(_given(each, item) for each in value)
        case dict(), Record() as record:
            return {name: _field(name, each, field_type(record, name, None)) for name, each in value.items()}
        case bool(), _:
            return Text(str(value).lower(), _NOWHERE)
        case str(), _:
            return Text(value, _NOWHERE)
    found = "null" if value is None else "a list" if isinstance(value, list) else "a record"
    raise Fault("bad-value", f"This is {found}, but {kind} is wanted.", None)


def _field(name: str, value: Any, kind: Type) -> Given:
    try:
        return _given(value, kind)
    except Fault as fault:
        raise about(name, fault) from None
