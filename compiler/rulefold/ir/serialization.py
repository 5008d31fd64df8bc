"""Writes the typed tree, its types and its values as lines of JSON, and reads them back. Source ranges are left out.

A line is a key, a space and a value. Whatever JSON lacks is an array of its class's name and its arguments. A type is
written once, on a line whose key is made from its content, and `["@", KEY]` stands for it elsewhere.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from datetime import date, time
from enum import Enum
from fractions import Fraction
from functools import lru_cache
from hashlib import blake2s
from itertools import chain
from json.encoder import encode_basestring_ascii
from operator import attrgetter
from typing import Any

from rulefold.ir.tree import Interface
from rulefold.ir.types import Type

_SCALARS: dict[type, Callable[[Any], str]] = {
    type(None): {None: "null"}.__getitem__,
    bool: ("false", "true").__getitem__,
    int: str,
    str: encode_basestring_ascii,
    Fraction: lambda value: f'["Fraction",{value.numerator},{value.denominator}]',
    date: lru_cache(4096)(lambda value: f'["date","{value}"]'),
    time: lambda value: f'["time","{value}"]',
}
_BUILDERS: dict[str, Callable[..., Any]] = {
    "": lambda *items: items,
    "dict": lambda *items: dict(zip(items[::2], items[1::2], strict=True)),
    "frozenset": lambda *items: frozenset(items),
    "Fraction": Fraction,
    "date": date.fromisoformat,
    "time": time.fromisoformat,
}


class TreeWriter:
    """The same values always give the same text."""

    def __init__(self) -> None:
        self.classes: dict[str, type] = {}
        """Those that a reader of the text needs."""
        self.lines: dict[str, str] = {}
        self._writers = dict(_SCALARS)
        self._written: dict[int, tuple[object, str]] = {}
        """Shared values, by identity. Each is kept alive, so that no other takes its identity."""

    def add(self, key: str, value: object) -> None:
        self.lines[key] = (self._writers.get(type(value)) or self._writer(type(value)))(value)

    def copy(self) -> TreeWriter:
        """What is added to the copy does not reach this writer."""
        other = TreeWriter()
        other.classes, other.lines, other._written = dict(self.classes), dict(self.lines), dict(self._written)
        return other

    def text(self) -> str:
        return "".join([f"{key} {self.lines[key]}\n" for key in sorted(self.lines)])

    def _writer(self, kind: type) -> Callable[[Any], str]:
        """Chosen once for each class, since a large book has many thousands of nodes."""
        name, arguments, writers = "" if kind is tuple else kind.__name__, _arguments(kind), self._writers
        opening = f'["{name}"'

        def write(value: object) -> str:
            text = opening
            for item in arguments(value):
                try:
                    writer = writers[type(item)]
                except KeyError:
                    writer = self._writer(type(item))
                text += f",{writer(item)}"
            return text + "]"

        if kind.__module__ != "builtins":
            self.classes[name] = kind
        self._writers[kind] = self._shared(write) if issubclass(kind, Type | Interface) else write
        return self._writers[kind]

    def _shared(self, write: Callable[[Any], str]) -> Callable[[Any], str]:
        def refer(value: object) -> str:
            if id(value) not in self._written:
                text = write(value)
                key = blake2s(text.encode(), digest_size=8).hexdigest()
                self.lines[key] = text
                self._written[id(value)] = value, f'["@","{key}"]'
            return self._written[id(value)][1]

        return refer


def _arguments(kind: type) -> Callable[[Any], Iterable[Any]]:
    if issubclass(kind, tuple):
        return iter
    if kind is dict:
        return lambda value: chain.from_iterable(value.items()) if value else ()
    if kind is frozenset:
        return sorted
    if issubclass(kind, Enum):
        return lambda value: (value.name,)
    if (fields := getattr(kind, "__match_args__", None)) is None:
        raise TypeError(f"a {kind.__name__} is no part of the typed tree")
    return attrgetter(*fields) if len(fields) > 1 else lambda value: [getattr(value, field) for field in fields]


class TreeReader:
    """Reads a line only when it is asked for."""

    def __init__(self, text: str, classes: Iterable[Any]) -> None:
        self.lines = dict(line.split(" ", 1) for line in text.splitlines() if line)
        self._values: dict[str, Any] = {}
        self._builders = _BUILDERS | {"@": self.read}
        self._builders |= {kind.__name__: _builder(kind) for kind in classes}

    def read(self, key: str) -> Any:
        if key not in self._values:
            self._values[key] = self._built(json.loads(self.lines[key]))
        return self._values[key]

    def _built(self, item: Any) -> Any:
        return self._builders[item[0]](*[self._built(inner) for inner in item[1:]]) if type(item) is list else item


def _builder(kind: Any) -> Any:
    return (lambda name: kind[name]) if issubclass(kind, Enum) else kind
