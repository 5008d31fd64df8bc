"""Reads the type of an input."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Literal

from rulefold.diagnostics import Fault, Place, did_you_mean
from rulefold.ir.types import BOOLEAN, DATE, INTEGER, MONEY, MONTH, NUMBER, TEXT, TIME, Choice, Form, Type
from rulefold.ir.units import NO_UNIT, Unit, Units
from rulefold.source import Text
from rulefold.syntax.literals import quantity
from rulefold.syntax.nodes import TypeReference, TypeSyntax
from rulefold.syntax.parser import DEEPEST_NESTING

NAMED_TYPES: dict[str, Type] = {str(kind): kind for kind in (NUMBER, INTEGER, BOOLEAN, TEXT, DATE, MONTH, TIME, MONEY)}
_BORROWED: dict[str, Literal["row", "column", "input"]] = {"row of": "row", "column of": "column", "same as": "input"}


def parse_type(text: Text, units: Units) -> TypeSyntax:
    typed = rest = " ".join(text.value.split())
    wrappers: list[Literal["list", "optional"]] = []
    while match := re.match(r"(list of|optional) ", rest, re.IGNORECASE):
        wrappers.append("optional" if match[1].lower() == "optional" else "list")
        rest = rest[match.end() :]
        if len(wrappers) > DEEPEST_NESTING:
            raise Fault("too-deep", f"A type may have at most {DEEPEST_NESTING} levels of nesting.", text.place)
    return TypeSyntax(tuple(wrappers), _core(rest, text, units), typed, text.place)


def _core(typed: str, text: Text, units: Units) -> Type | TypeReference:
    if typed not in units.words and typed.lower() in NAMED_TYPES:
        return NAMED_TYPES[typed.lower()]
    if typed.lower().startswith("one of "):
        return _choice(typed[len("one of ") :], text)
    if match := re.fullmatch(r"(row of|column of|same as) ([\w.]+)", typed, re.IGNORECASE):
        kind, path = _BORROWED[match[1].lower()], tuple(match[2].split("."))
        if len(path) - (kind == "input") not in (1, 2):
            form = "same as NAME.INPUT" if kind == "input" else f"{kind} of TABLE"
            raise Fault("bad-type", f"`{typed}` should have the form `{form}`.", text.place)
        return TypeReference(kind, path)
    if re.fullmatch(r"\w+(\.\w+)?", typed) and typed not in units.words and typed not in units.prefixes:
        return TypeReference("record", tuple(typed.split(".")))
    first, *divisors = typed.split(" per ")
    unit = NO_UNIT if first == "number" else _unit(first, text, units)
    for divisor in divisors:
        unit /= _unit(divisor, text, units)
    return quantity(Form.DECIMAL, unit, units)


def _choice(typed: str, text: Text) -> Choice:
    values = [value.strip().strip('"“”') for value in typed.split(",")]
    if "" in values or len(set(values)) < len(values):
        raise Fault("bad-type", "A choice is blank or is listed twice.", text.place, "Write `one of a, b, c`.")
    return Choice(tuple(values), declared=True)


def _unit(word: str, text: Text, units: Units) -> Unit:
    known = units.words.get(word) or units.prefixes.get(word)
    if known and word in units.words and word not in units.equivalents:
        return known.unit
    if known:
        message = f"`{word}` is a way to write an amount, not a type."
        raise Fault("bad-type", message, text.place, f"Write `{known.unit}`.")
    raise unknown_type(word, text.place, units)


def unknown_type(word: str, place: Place, units: Units, records: Iterable[str] = ()) -> Fault:
    hint = did_you_mean(word, [*NAMED_TYPES, *units.words.keys() - units.equivalents, *records])
    usual = (
        f"A type is {', '.join(NAMED_TYPES)}, a unit from rulefold.yaml, `one of a, b`, `list of …` or `optional …`."
    )
    return Fault("bad-type", f"There is no type or unit called `{word}`.", place, hint or usual)
