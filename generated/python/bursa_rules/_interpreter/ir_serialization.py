"""Writes the typed tree, its types and its values as lines of JSON, and reads them back. Source ranges are left out.

A line is a key, a space and a value. Whatever JSON lacks is an array of its class's name and its arguments. A type is
written once, on a line whose key is made from its content, and `["@", KEY]` stands for it elsewhere.
"""

# isort: skip_file
from __future__ import annotations
import json
from collections.abc import Callable, Iterable
from datetime import date, time
from enum import Enum
from fractions import Fraction
from typing import Any


_BUILDERS: dict[str, Callable[..., Any]] = {
    "": lambda *items: items,
    "dict": lambda *items: dict(zip(items[::2], items[1::2], strict=True)),
    "frozenset": lambda *items: frozenset(items),
    "Fraction": Fraction,
    "date": date.fromisoformat,
    "time": time.fromisoformat,
}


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
