"""Writes the typed tree, its types and its values as JSON data, and reads them back.

A tuple is an array. Anything else that JSON lacks is an object whose `kind` names its class. Each formula's text is
written once, under `texts`, and a source range gives its index.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import fields, is_dataclass
from datetime import date, time
from enum import Enum
from fractions import Fraction
from typing import Any

from rulefold.diagnostics import Place
from rulefold.ir import definitions, operators, tree, types, units
from rulefold.runtime.dates import Month
from rulefold.runtime.tables import Band, Unknown
from rulefold.source import Text

_SCALARS: dict[str, Callable[[str], object]] = {
    "Fraction": Fraction,
    "date": date.fromisoformat,
    "time": time.fromisoformat,
}
_CLASSES: dict[str, Any] = {
    kind.__name__: kind
    for module in (definitions, operators, tree, types, units)
    for kind in vars(module).values()
    if isinstance(kind, type) and kind.__module__ == module.__name__
} | {kind.__name__: kind for kind in (Band, Month, Place, Text, Unknown)}


def to_data(root: object) -> dict[str, Any]:
    """Returns what `json.dumps` can write."""
    texts: dict[int, tuple[int, Text]] = {}

    def record(value: object, names: Iterable[str]) -> dict[str, Any]:
        return {"kind": type(value).__name__} | {name: write(getattr(value, name)) for name in names}

    def write(value: Any) -> Any:
        kind = type(value).__name__
        if value is None or type(value) in (bool, int, str):
            return value
        if type(value) is tuple:
            return [write(item) for item in value]
        if isinstance(value, Text):
            return {"kind": "Text", "index": texts.setdefault(id(value), (len(texts), value))[0]}
        if isinstance(value, dict):
            return {"kind": "dict", "items": write(tuple(value.items()))}
        if isinstance(value, frozenset):
            return {"kind": "frozenset", "items": write(tuple(sorted(value)))}
        if kind in _SCALARS:
            return {"kind": kind, "value": str(value)}
        if _CLASSES.get(kind) is not type(value):
            raise TypeError(f"a {kind} is no part of the typed tree")
        if isinstance(value, Enum):
            return {"kind": kind, "name": value.name}
        return record(value, [slot.name for slot in fields(value)] if is_dataclass(value) else value._fields)

    written = write(root)
    return {"root": written, "texts": [record(text, ("value", "place", "raw")) for _, text in texts.values()]}


def from_data(data: dict[str, Any]) -> Any:
    """The inverse of `to_data`."""

    def read(item: Any) -> Any:
        match item:
            case list():
                return tuple(map(read, item))
            case {"kind": "Text", "index": index}:
                return texts[index]
            case {"kind": "dict" | "frozenset" as kind, "items": items}:
                return (dict if kind == "dict" else frozenset)(read(items))
            case {"kind": kind, "value": value} if kind in _SCALARS:
                return _SCALARS[kind](value)
            case {"kind": kind, "name": name} if issubclass(_CLASSES[kind], Enum):
                return _CLASSES[kind][name]
            case {"kind": kind, **rest}:
                return _CLASSES[kind](**{str(name): read(value) for name, value in rest.items()})
        return item

    texts = [read(text) for text in data["texts"]]
    return read(data["root"])
