"""A checked book as data in a generated package: what the trace needs of a `Program`, and each function's changes."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple, TypeVar, cast
from .evaluate_origins import CitedBinding
from .ir_definitions import CheckedTable, Routine, Signature
from .ir_serialization import TreeReader
from .ir_units import Units
from .model_timeline import Period, Timeline, joined
from .._runtime.circulars import RuleChange
from .._runtime.dates import Calendar
from .._runtime.errors import Citation, InForce
from .._runtime.tables import LookupTable


T = TypeVar("T")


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
