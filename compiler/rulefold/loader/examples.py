"""Worked examples. Their values stay text until the types of the definition say how to read them."""

from __future__ import annotations

from typing import cast

from rulefold.loader.reading import Reading, entries, line, text
from rulefold.model import Example
from rulefold.source import Entries, Items


def read_examples(reading: Reading) -> list[Example]:
    typed = reading.root.items if isinstance(reading.root, Items) else ()
    return list(filter(None, (_example(cast(Entries, node), reading) for node in typed)))


def _example(node: Entries, reading: Reading) -> Example | None:
    on = reading.date(node, "on")
    if on is None or node.flawed:
        return None
    given = entries(node, "given").entries if "given" in node.entries else {}
    return Example(line(node, "name") or "", on, text(node, "call"), given, node.entries["expect"], node.place)
