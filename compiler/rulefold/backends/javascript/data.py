"""A checked book as the data that the JavaScript engine opens. `engine/stored.js` reads it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

from rulefold.backends.javascript.wording import wording_data
from rulefold.evaluate.stored import store
from rulefold.ir.serialization import TreeWriter
from rulefold.ir.tree import Where
from rulefold.lower.inputs import entry_points
from rulefold.lower.let_placement import place_parts
from rulefold.model import Period
from rulefold.typecheck.program import Program, is_exported

# The package and the site both ask.
_BOOK_DATA: WeakKeyDictionary[Program, dict[str, Any]] = WeakKeyDictionary()


def book_data(program: Program) -> dict[str, Any]:
    """Plain JSON, which callers share and must not change. Each line is text, to be parsed when it is first needed."""
    if program not in _BOOK_DATA:
        writer = _lowered(program)
        fields = {name: getattr(kind, "__match_args__", None) for name, kind in sorted(writer.classes.items())}
        _BOOK_DATA[program] = {
            "lines": {key: line for key, line in sorted(writer.lines.items()) if not key.endswith(":changes")},
            "classes": {name: list(names) for name, names in fields.items() if names},
            "calendars": _calendars(program),
            "wording": wording_data(),
        }
    return _BOOK_DATA[program]


def _lowered(program: Program) -> TreeWriter:
    """The stored book with its parts placed, and with a way to call each definition, private ones too."""
    writer = store(program).copy()
    for name, routines in program.routines.items():
        writer.add(f"{name}:entries", entry_points(program, name).periods)
        if not is_exported(name):
            writer.add(f"{name}:signatures", program.signatures[name])
        if any(isinstance(period.value.body, Where) for period in routines):
            placed = (Period(p.start, p.end, replace(p.value, body=place_parts(p.value.body))) for p in routines)
            writer.add(f"{name}:routines", tuple(placed))
    return writer


def _calendars(program: Program) -> list[dict[str, Any]]:
    return [
        {
            "name": name,
            "first": days.first.toordinal(),
            "last": days.last.toordinal(),
            "weekend": sorted(days.weekend),
            "holidays": sorted(day.toordinal() for day in days.holidays),
        }
        for name, days in sorted(program.project.calendars.items())
    ]
