"""Names that become Python packages, modules and files, on file systems that may ignore letter case."""

from __future__ import annotations

import keyword
import re
import sys
from collections.abc import Iterable, Mapping

from rulefold.diagnostics import Fault, Place, Related, Report

_IDENTIFIER = re.compile("[A-Za-z_][A-Za-z0-9_]*")
_DEVICES = re.compile("con|prn|aux|nul|(com|lpt)[1-9]", re.IGNORECASE)
_PACKAGE_EXPORTS = {"Circular", "Money", "Month", "RuleError", "NotInForce", "Undetermined", "InvalidInput"}
_MAX_LENGTH = 100


def check_name(name: str, kind: str, place: Place) -> None:
    """Raises a `Fault` unless this can name a package, book, calendar or module."""
    if reason := _why_invalid(name, kind):
        hint = "Use letters, digits and underscores, starting with a letter, as in market_rules."
        raise Fault("bad-name", f"“{name[:_MAX_LENGTH]}” cannot name a {kind}: {reason}.", place, hint)


def _why_invalid(name: str, kind: str) -> str | None:
    if not _IDENTIFIER.fullmatch(name) or name.startswith("__"):
        return "it is not a valid name in a program"
    if len(name) > _MAX_LENGTH:
        return f"it is longer than {_MAX_LENGTH} letters"
    if keyword.iskeyword(name):
        return "it is a Python keyword"
    if kind in ("package", "book") and name.startswith("_"):
        return "it starts with an underscore"
    if _DEVICES.fullmatch(name):
        return "Windows allows no file of that name"
    if kind == "book" and name in _PACKAGE_EXPORTS:
        return "the generated package uses that name itself"
    if kind == "package" and name.endswith("_"):
        return "it ends with an underscore"
    if kind == "package" and name.lower() in {"rulefold", *map(str.lower, sys.stdlib_module_names)}:
        return "Python already has a module of that name"
    return None


def check_modules(names: Mapping[str, Place], report: Report) -> None:
    """Checks that module names can also be file names."""
    modules: dict[str, Place] = {}
    for name, place in names.items():
        modules.setdefault(name.partition(".")[0], place)
    for name in filter(_DEVICES.fullmatch, modules):
        with report.catching():
            check_name(name, "module", modules[name])
    check_letter_case(modules.items(), "module", report)


def check_letter_case(names: Iterable[tuple[str, Place]], kind: str, report: Report) -> None:
    """Reports each spelling that differs from an earlier one only by letter case."""
    first: dict[str, tuple[str, Place]] = {}
    reported = set()
    for name, place in names:
        other, there = first.setdefault(name.casefold(), (name, place))
        if other != name and name not in reported:
            reported.add(name)
            message = f"The {kind} names {name} and {other} differ only by letter case."
            hint = "Windows and macOS cannot tell them apart. Spell them alike, or rename one."
            report.error("name-clash", message, place, hint, Related(there, f"{other} is here."))
