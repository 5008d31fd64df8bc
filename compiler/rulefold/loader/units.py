"""Reads the `units` of rulefold.yaml."""

from __future__ import annotations

import re
from dataclasses import replace
from fractions import Fraction

from rulefold.diagnostics import Fault, Report
from rulefold.ir.types import Form, Quantity
from rulefold.ir.units import Amount, Unit, Units
from rulefold.source import Entries, Items, Text, YamlNode
from rulefold.syntax import read_figure
from rulefold.syntax.names import RESERVED
from rulefold.syntax.type_parser import NAMED_TYPES

_TAKEN = RESERVED - {"on"} | {"per", "to"}


def read_units(node: YamlNode | None, report: Report) -> Units:
    units = Units()
    if not isinstance(node, Entries):
        return units
    declared = {name: keys.entries if isinstance(keys, Entries) else {} for name, keys in node.entries.items()}
    # An `equals` may use any plain unit, and any `equals` above it.
    for name in sorted(declared, key=lambda name: "equals" in declared[name]):
        with report.catching():
            units = _declare(units, Text(name, node.keys[name]), declared[name])
    return units


def _declare(units: Units, name: Text, keys: dict[str, YamlNode]) -> Units:
    equals, prefix, also = keys.get("equals"), keys.get("prefix"), keys.get("also")
    amount = _equivalent(equals, units) if isinstance(equals, Text) else Amount(Fraction(1), Unit.named(name.value))
    others = also.items if isinstance(also, Items) else (also,)
    for word in (word for word in (name, *others) if isinstance(word, Text)):
        _check_word(word, units)
        equivalents = units.equivalents | {word.value} if equals else units.equivalents
        units = replace(units, words={**units.words, word.value: amount}, equivalents=equivalents)
    if isinstance(prefix, Text):
        _check_prefix(prefix, units)
        currencies = units.currencies if equals else {**units.currencies, name.value: prefix.value}
        units = replace(units, prefixes={**units.prefixes, prefix.value: amount}, currencies=currencies)
    return units


def _equivalent(text: Text, units: Units) -> Amount:
    figure = read_figure(text, units)
    kind = figure.type
    if not isinstance(kind, Quantity) or kind.unit is None or kind.form is Form.FRACTION or figure.value <= 0:
        raise Fault(
            "bad-unit", "`equals` takes an amount above zero.", text.place, "For example, `equals: 60 minutes`."
        )
    return Amount(figure.value, kind.unit)


def _check_word(word: Text, units: Units) -> None:
    if not re.fullmatch(r"[^\W\d_]\w*", word.value):
        message = f"`{word.value}` cannot be a unit."
        raise Fault("bad-unit", message, word.place, "A unit is one word that starts with a letter.")
    if word.value in units.words:
        raise Fault("bad-unit", f"There is already a unit called `{word.value}`.", word.place)
    if word.value in _TAKEN or word.value in NAMED_TYPES:
        message = f"`{word.value}` cannot be a unit, because it has a meaning of its own in formulas."
        raise Fault("bad-unit", message, word.place, "Choose another spelling, such as the plural.")


def _check_prefix(prefix: Text, units: Units) -> None:
    if not re.fullmatch(r"[^\s\d()\[\]{}.,:\"“”+*/<>=!%_×÷−–≠≤≥-]+", prefix.value) or prefix.value in _TAKEN:
        message = f"`{prefix.value}` cannot be a currency prefix."
        raise Fault("bad-unit", message, prefix.place, "Use letters or a currency sign, such as `USD` or `US$`.")
    if prefix.value in units.prefixes:
        raise Fault("bad-unit", f"Another unit already has the prefix `{prefix.value}`.", prefix.place)
