"""Answers one question, typed as text, on the interpreter."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise
from typing import Any

from rulefold.diagnostics import Fault, Place, did_you_mean
from rulefold.evaluate.calls import call, check_callable, read_input
from rulefold.evaluate.given import Given
from rulefold.ir.types import MONEY, ListOf, Quantity, Record, Type, core_type, leaves, without_none
from rulefold.runtime.errors import RuleError
from rulefold.source import Text
from rulefold.tools.calc.records import from_json
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported

_CODES = {"NotInForce": "not-in-force", "Undetermined": "undetermined", "InvalidInput": "invalid-input"}
_NOWHERE = Place("")
# In a list a comma parts items, but no item starts with a needless 0 and no price goes without its prefix.
_THOUSANDS = re.compile(r"(?<![0-9.])[0-9]{1,3},0[0-9]{2}|[^\s0-9,.\[−-]\s?[0-9]{1,3},[0-9]{3}")


def programs_with(name: str, programs: Sequence[Program]) -> list[Program]:
    """The books that define a name: at least one."""
    if holders := [program for program in programs if name in program.routines]:
        return holders
    for program in programs:
        if name in program.tables or name in program.records:
            check_callable(program, name, None)
    known = [known for program in programs for known in program.routines if is_exported(known)]
    in_full = [full for full in known if full.endswith(f".{name}")]
    hint = f"Did you mean {in_full[0]}?" if in_full else did_you_mean(name, known)
    raise Fault("unknown-name", f"No definition is called `{name}`.", None, hint)


def answer(program: Program, name: str, given: Mapping[str, Any], on: date) -> Any:
    """The interpreter's value. No answer is a `Fault`."""
    try:
        return call(program, name, given, on)
    except RuleError as error:
        raise no_answer(error) from None


def no_answer(error: RuleError) -> Fault:
    """The fault that reports a refusal."""
    return Fault(_CODES.get(type(error).__name__, "no-answer"), f"{str(error).removesuffix('.')}.", None)


def read_argument(program: Program, name: str, key: str, text: str) -> Any:
    kind = next((public.type for public in program.signatures[name].inputs if public.name == key), None)
    try:
        return read_input(program, name, key, _split(text, kind), None)
    except Fault as fault:
        about = "" if kind is None else f"{key}: "
        fault.diagnostic = replace(fault.diagnostic, message=about + fault.diagnostic.message, place=None)
        raise


def _split(text: str, kind: Type | None) -> Given:
    if kind and isinstance(core_type(kind), Record):
        return from_json(text, kind)
    text, wanted = text.strip(), kind and without_none(kind)
    if not isinstance(wanted, ListOf) or text.casefold() == "none":
        return Text(text, _NOWHERE)
    leaf = leaves(wanted)[0]
    if (isinstance(leaf, Quantity) or leaf is MONEY) and (grouped := _THOUSANDS.search(text)):
        message = f"The comma in `{grouped[0]}` could mark thousands or part two items."
        raise Fault("thousands-comma", message, None, "In a list, write figures with no thousands comma.")
    items = list_items(text)
    if len(items) == 1 and text.startswith("[") and text.endswith("]"):
        items = list_items(text[1:-1])
    return tuple(_split(item, wanted.item) for item in items)


def list_items(text: str, marks: str = ",") -> list[str]:
    """Parts the text at each of the marks that is outside square brackets and double quotes."""
    depth, cuts = 0, [-1]
    for mark in re.finditer(rf'"[^"]*"|[][{marks}]', text):
        depth += (mark[0] == "[") - (mark[0] == "]")
        if mark[0] in marks and not depth:
            cuts.append(mark.start())
    return [text[start + 1 : end] for start, end in pairwise([*cuts, len(text)])] if text.strip() else []
