"""A checked book: every definition and table, by date, ready to run or to emit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from rulefold.ir.definitions import CheckedTable, PublicInput, Routine, Signature
from rulefold.model import FoldedBook, Period, Project, Timeline
from rulefold.model.timeline import joined
from rulefold.runtime.dates import Calendar
from rulefold.runtime.errors import Citation, InForce
from rulefold.runtime.tables import LookupTable
from rulefold.typecheck.dependencies import Dependencies


@dataclass(frozen=True, slots=True)
class RecordType:
    """A record type is checked as a definition is, with its fields for inputs."""

    fields: tuple[PublicInput, ...]
    """Those of every version."""
    versions: Timeline[Routine]


@dataclass(frozen=True, eq=False)
class Program:
    """A definition or table with a fault is left out. Periods that compute alike are joined."""

    project: Project
    folded: FoldedBook
    routines: Mapping[str, Timeline[Routine]]
    tables: Mapping[str, Timeline[CheckedTable]]
    signatures: Mapping[str, Signature]
    records: Mapping[str, RecordType]

    def routine(self, name: str, on: date) -> Routine:
        routine = self.routines[name].at(on)
        assert routine
        return routine

    def table(self, name: str, on: date) -> LookupTable[Any]:
        table = self.tables[name].at(on)
        assert table
        return table.runnable

    def calendar(self, name: str) -> Calendar:
        return self._calendars[name]

    @cached_property
    def _calendars(self) -> dict[str, Calendar]:
        known = self.project.calendars.items()
        return {name: Calendar(name, days.first, days.last, days.weekend, days.holidays) for name, days in known}

    @cached_property
    def dependencies(self) -> Dependencies:
        return Dependencies(self.folded, self.routines)

    def citation(self, name: str) -> Citation:
        addresses = joined(
            Period(period.start, period.end, period.value.address) for period in self.folded.bindings[name]
        )
        periods = [InForce(p.value, str(p.start), str(p.through) if p.through else None) for p in addresses]
        return Citation(name, periods)


def is_exported(name: str) -> bool:
    return not any(part.startswith("_") for part in name.split("."))
