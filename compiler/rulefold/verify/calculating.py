"""Answers one question, typed as text, on the interpreter."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from rulefold.checks import Program
from rulefold.checks.calling import call, check_callable, read_input
from rulefold.checks.program import is_exported
from rulefold.diagnostics import Fault, Place, did_you_mean
from rulefold.language.printing import show_value
from rulefold.language.syntax import Default
from rulefold.language.types import ListOf, Type, without_none
from rulefold.runtime.errors import RuleError
from rulefold.source import Text

_CODES = {"NotInForce": "not-in-force", "Undetermined": "undetermined", "InvalidInput": "invalid-input"}
_NOWHERE = Place("")


def programs_with(name: str, programs: Sequence[Program]) -> list[Program]:
    """The books that define a name: at least one."""
    if holders := [program for program in programs if name in program.routines]:
        return holders
    for program in programs:
        if name in program.tables:
            check_callable(program, name, None)
    known = [known for program in programs for known in program.routines if is_exported(known)]
    in_full = [full for full in known if full.endswith(f".{name}")]
    hint = f"Did you mean {in_full[0]}?" if in_full else did_you_mean(name, known)
    raise Fault("unknown-name", f"No definition is called `{name}`.", None, hint)


def calculate(program: Program, name: str, typed: Mapping[str, str], on: date, *, bare: bool) -> str:
    """The result in print, with `bare` figures if they are to carry no unit. No answer is a `Fault`."""
    given = {key: _read(program, name, key, text) for key, text in typed.items()}
    try:
        value = call(program, name, given, on)
    except RuleError as error:
        raise Fault(_CODES.get(type(error).__name__, "no-answer"), f"{error}.", None) from None
    return show_value(value, program.signatures[name].result, program.project.units, bare=bare)


def _read(program: Program, name: str, key: str, text: str) -> Any:
    kind = next((public.type for public in program.signatures[name].inputs if public.name == key), None)
    try:
        return read_input(program, name, key, _split(text, kind), None)
    except Fault as fault:
        about = "" if kind is None else f"{key}: "
        fault.diagnostic = replace(fault.diagnostic, message=about + fault.diagnostic.message, place=None)
        raise


def _split(text: str, kind: Type | None) -> Default:
    text = text.strip()
    if kind is None or not isinstance(without_none(kind), ListOf) or text.casefold() == "none":
        return Text(text, _NOWHERE)
    # In a list a comma parts items, but no item starts with a needless 0 and no price goes without its prefix.
    if grouped := re.search(r"(?<![0-9.])[0-9]{1,3},0[0-9]{2}|[^\s0-9,.\[−-]\s?[0-9]{1,3},[0-9]{3}", text):
        message = f"The comma in `{grouped[0]}` could mark thousands or part two items."
        raise Fault("thousands-comma", message, None, "In a list, write figures with no thousands comma.")
    items = text.removeprefix("[").removesuffix("]").strip()
    return tuple(Text(item.strip(), _NOWHERE) for item in items.split(",")) if items else ()
