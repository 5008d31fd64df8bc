"""A checked book as data in a generated package: what the trace needs of a `Program`, and each function's changes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple, TypeVar, cast
from weakref import WeakKeyDictionary

from rulefold.evaluate.origins import CitedBinding, origin_of
from rulefold.ir.definitions import CheckedTable, Routine, Signature
from rulefold.ir.serialization import TreeReader, TreeWriter
from rulefold.ir.units import Units
from rulefold.lower.change_days import ChangeDays
from rulefold.model import Period, Timeline
from rulefold.model.timeline import joined
from rulefold.runtime.circulars import RuleChange
from rulefold.runtime.dates import Calendar
from rulefold.runtime.errors import Citation, InForce
from rulefold.runtime.tables import LookupTable
from rulefold.typecheck.program import Program, is_exported

T = TypeVar("T")

# More than one back end asks.
_STORED: WeakKeyDictionary[Program, TreeWriter] = WeakKeyDictionary()


def store(program: Program) -> TreeWriter:
    """The writer is shared, so add only to a copy of it."""
    if program not in _STORED:
        _STORED[program] = _written(program)
    return _STORED[program]


def _written(program: Program) -> TreeWriter:
    writer, changes = TreeWriter(), ChangeDays(program)
    writer.add("title", program.folded.book.title)
    writer.add("units", program.project.units)
    for section, timelines in (("routines", program.routines), ("tables", program.tables)):
        for name, timeline in timelines.items():
            writer.add(f"{name}:{section}", timeline.periods)
            origins = tuple(Period(p.start, p.end, origin_of(p.value)) for p in program.folded.bindings[name])
            writer.add(f"{name}:origins", origins)
    for name in filter(is_exported, program.routines):
        writer.add(f"{name}:signatures", program.signatures[name])
        writer.add(f"{name}:changes", changes.of(name))
    return writer


class _StoredMapping(Mapping[str, T]):
    def __init__(self, reader: TreeReader, section: str, *, is_dated: bool = False) -> None:
        self._reader, self._suffix, self._is_dated = reader, f":{section}", is_dated

    def __getitem__(self, name: str) -> T:
        value = self._reader.read(name + self._suffix)
        return cast(T, Timeline(value) if self._is_dated else value)

    def __iter__(self) -> Iterator[str]:
        return (key.removesuffix(self._suffix) for key in self._reader.lines if key.endswith(self._suffix))

    def __len__(self) -> int:
        return sum(1 for _ in self)


class StoredProject(NamedTuple):
    units: Units


class StoredProgram:
    """Takes the place of `Program` in the package's copy of the interpreter."""

    def __init__(self, text: str, classes: Iterable[type], calendars: Iterable[Calendar]) -> None:
        reader = TreeReader(text, classes)
        self.title: str = reader.read("title")
        self.project = StoredProject(reader.read("units"))
        self.routines = _StoredMapping[Timeline[Routine]](reader, "routines", is_dated=True)
        self.tables = _StoredMapping[Timeline[CheckedTable]](reader, "tables", is_dated=True)
        self.origins = _StoredMapping[Timeline[CitedBinding]](reader, "origins", is_dated=True)
        self.signatures = _StoredMapping[Signature](reader, "signatures")
        self.changes = _StoredMapping[tuple[RuleChange, ...]](reader, "changes")
        self._calendars = {calendar.name: calendar for calendar in calendars}

    def routine(self, name: str, on: date) -> Routine:
        return _in_force(self.routines[name], on)

    def table(self, name: str, on: date) -> LookupTable[Any]:
        return _in_force(self.tables[name], on).runnable

    def origin(self, name: str, on: date) -> CitedBinding:
        return _in_force(self.origins[name], on)

    def calendar(self, name: str) -> Calendar:
        return self._calendars[name]

    def citation(self, name: str) -> Citation:
        addresses = joined(Period(p.start, p.end, p.value.address) for p in self.origins[name])
        periods = [InForce(p.value, str(p.start), str(p.through) if p.through else None) for p in addresses]
        return Citation(name, periods)


def _in_force(timeline: Timeline[T], on: date) -> T:
    value = timeline.at(on)
    assert value
    return value
