"""The definitions, tables, calendars and constants that a definition uses."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from rulefold.ir import tree
from rulefold.ir.definitions import CheckedTable, Routine
from rulefold.model import Timeline
from rulefold.typecheck import Program


@dataclass
class Uses:
    """What one formula refers to directly."""

    names: dict[str, None] = field(default_factory=dict)
    calendars: dict[str, None] = field(default_factory=dict)
    constants: list[tree.Constant] = field(default_factory=list)
    reads_date: bool = False


class UseIndex:
    """The uses of each version in a book. With no program, it is empty."""

    def __init__(self, program: Program | None) -> None:
        self.program = program
        self._uses: dict[int, Uses] = {}

    def timeline(self, name: str) -> Timeline[Any]:
        """The versions of a definition or table."""
        found = self.program and (self.program.routines.get(name) or self.program.tables.get(name))
        return found or Timeline()

    def uses(self, subject: Routine | CheckedTable) -> Uses:
        if id(subject) not in self._uses:
            self._uses[id(subject)] = _uses(subject) if isinstance(subject, Routine) else Uses()
        return self._uses[id(subject)]

    def reachable(self, name: str, start: date, end: date) -> dict[str, list[Any]]:
        """The versions of a definition and of everything that it uses in these days, by name, nearest first."""
        found: dict[str, list[Any]] = {name: []}
        for current in (waiting := [name]):
            for period in self.timeline(current).during(start, end):
                found[current].append(period.value)
                for used in self.uses(period.value).names:
                    if used not in found:
                        found[used] = []
                        waiting.append(used)
        return found


def _uses(routine: Routine) -> Uses:
    uses = Uses()
    for node in tree.descend(routine.body):
        match node:
            case tree.Invoke(name=name) | tree.Lookup(table=name):
                uses.names[name] = None
            case tree.Apply():
                uses.calendars |= dict.fromkeys(node.calendars)
            case tree.Constant():
                uses.constants.append(node)
            case tree.DateAsked():
                uses.reads_date = True
    return uses
