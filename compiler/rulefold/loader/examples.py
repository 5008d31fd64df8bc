"""Worked examples. Their values stay text until the types of the definition say how to read them."""

from __future__ import annotations

import re
from typing import cast

from rulefold.diagnostics import Report
from rulefold.ir.units import Units
from rulefold.loader.source_file import SourceFile, entries, line, text
from rulefold.model import Example
from rulefold.source import Entries, Items, Text, YamlNode
from rulefold.syntax.notation import notation_warnings

_FRACTION_OF_A_PERCENT = re.compile(r"[0-9]{1,9} ?/ ?[0-9]{1,9} ?%")


def read_examples(source: SourceFile) -> list[Example]:
    typed = source.root.items if isinstance(source.root, Items) else ()
    return list(filter(None, (_example(cast(Entries, node), source) for node in typed)))


def _example(node: Entries, source: SourceFile) -> Example | None:
    on = source.date(node, "on")
    if on is None or node.incomplete:
        return None
    _warn_of_notation(node.entries["expect"], source.report)
    given = entries(node, "given").entries if "given" in node.entries else {}
    return Example(line(node, "name") or "", on, text(node, "call"), given, node.entries["expect"], node.place)


def _warn_of_notation(expected: YamlNode, report: Report) -> None:
    """An expected figure may be a fraction, so `1/2%` would agree with a formula that has the same mistake."""
    if not isinstance(expected, Text):
        for inner in expected.items if isinstance(expected, Items) else expected.entries.values():
            _warn_of_notation(inner, report)
    elif _FRACTION_OF_A_PERCENT.fullmatch(expected.value):
        report.extend(notation_warnings(expected, Units()))
