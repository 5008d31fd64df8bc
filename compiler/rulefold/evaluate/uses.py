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
    as_ats: list[tree.OnOtherDay] = field(default_factory=list)
    """What it uses under the rules of another date. These are not among `names`."""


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
        found: dict[str, dict[date, Any]] = {}
        seen = {(name, start, end)}
        for current, first, last in (waiting := list(seen)):
            versions = found.setdefault(current, {})
            for period in self.timeline(current).during(first, last):
                versions[period.start], uses = period.value, self.uses(period.value)
                earlier = [(node.name, *days) for node in uses.as_ats if (days := node.days(min(last, period.end)))]
                for used in (*((each, first, last) for each in uses.names), *earlier):
                    if used not in seen:
                        seen.add(used)
                        waiting.append(used)
        return {each: list(versions.values()) for each, versions in found.items()}


def _uses(routine: Routine) -> Uses:
    uses = Uses()
    for node in tree.descend(routine.body):
        match node:
            case tree.Invoke(name=name) | tree.TableUse(table=name):
                uses.names[name] = None
            case tree.Apply():
                uses.calendars |= dict.fromkeys(node.calendars)
            case tree.Constant():
                uses.constants.append(node)
            case tree.OnOtherDay():
                uses.as_ats.append(node)
                uses.reads_date |= not isinstance(node.day, tree.Constant)
            case tree.DateAsked():
                uses.reads_date = True
    return uses
