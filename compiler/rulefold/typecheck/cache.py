"""What the last check without errors made of each definition, so that the next checks only what may differ."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from rulefold.diagnostics import Diagnostic
from rulefold.ir.definitions import Routine, Signature
from rulefold.ir.tree import Interface
from rulefold.model import Timeline
from rulefold.typecheck.scope import SymbolTable
from rulefold.typecheck.usage import Usage


class CheckedDefinition(NamedTuple):
    usage: Timeline[Usage]
    routines: Timeline[Routine]
    signature: Signature
    interfaces: Timeline[Interface]
    depth: int
    warnings: list[Diagnostic]
    looked_up: set[str]
    """Every name that its check asked for, found or not: a new definition can change what a name in it means."""


@dataclass
class CheckCache:
    """For one book. Without errors, a check reads only `_settings`, and the `_inputs` of the names that it looks up."""

    _settings: object = None
    _inputs: Mapping[str, object] = field(default_factory=dict)
    _checked: Mapping[str, CheckedDefinition] = field(default_factory=dict)

    def unaffected(self, symbols: SymbolTable) -> dict[str, CheckedDefinition]:
        """The definitions that no change reaches, directly or through others."""
        if self._settings != _settings(symbols):
            return {}
        inputs, users = _inputs(symbols), defaultdict[str, list[str]](list)
        for name, checked in self._checked.items():
            for other in checked.looked_up:
                users[other].append(name)
        waiting = [name for name in inputs.keys() | self._inputs.keys() if inputs.get(name) != self._inputs.get(name)]
        waiting += (name for name in inputs if name not in self._checked and not symbols.is_table(name))
        kept = dict(self._checked)
        while waiting:
            kept.pop(name := waiting.pop(), None)
            waiting += users.pop(name, ())
        return kept

    def keep(self, symbols: SymbolTable, checked: Mapping[str, CheckedDefinition]) -> None:
        self._settings, self._inputs, self._checked = _settings(symbols), _inputs(symbols), checked


def _settings(symbols: SymbolTable) -> object:
    project = symbols.project
    return repr(project.units), {*project.calendars, *project.unread_calendars}


def _inputs(symbols: SymbolTable) -> dict[str, object]:
    """A definition is compared by identity, since equal ones may stand in other places. Holding it keeps its `id`."""
    found: dict[str, object] = {}
    for name, bindings in symbols.folded.bindings.items():
        if symbols.is_table(name):
            shapes = [(each.start, each.end, each.value.shape) for each in symbols.tables[name]]
            found[name] = shapes, [(each.start, each.end, type(each.value.subject)) for each in bindings]
            continue
        found[name] = [
            (
                each.start,
                each.end,
                id(each.value.subject),
                each.value.subject,
                each.value.source and each.value.source.circular.issued,
                each.value.overrides and [override.change for override in each.value.overrides],
            )
            for each in bindings.periods
        ]
    return found
