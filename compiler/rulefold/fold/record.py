"""Writes down, at the end of a day, whatever then differs from the day before."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import date
from typing import Generic, TypeVar

from rulefold.diagnostics import Place, Related, Report
from rulefold.fold.entries import ProvisionState
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.folded import Binding, ProvisionVersion, ScheduledChange
from rulefold.fold.layers import Layers
from rulefold.fold.links import Linker
from rulefold.model import FOREVER, Book, Period, ProvisionId, Timeline

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class TimelineBuilder(Generic[K, V]):
    """Timelines in the making. None ends one."""

    def __init__(self) -> None:
        self._events: dict[K, list[tuple[date, V | None]]] = defaultdict(list)

    def note(self, key: K, day: date, value: V | None) -> None:
        events = self._events.get(key)
        if value != (events[-1][1] if events else None):
            self._events[key].append((day, value))

    def add(self, key: K, day: date, value: V | None) -> None:
        self._events[key].append((day, value))

    def timelines(self) -> dict[K, Timeline[V]]:
        return {key: Timeline(_periods(events)) for key, events in self._events.items()}


def _periods(events: list[tuple[date, V | None]]) -> list[Period[V]]:
    ends = [*(day for day, _ in events[1:]), FOREVER]
    return [Period(start, end, value) for (start, value), end in zip(events, ends, strict=True) if value is not None]


class VersionRecorder:
    def __init__(self, book: Book, layers: Layers, linker: Linker, report: Report, echoes: ErrorRecovery) -> None:
        self._book, self._layers, self._linker, self._report, self._echoes = book, layers, linker, report, echoes
        self.versions: TimelineBuilder[ProvisionId, ProvisionVersion] = TimelineBuilder()
        self.meanings: TimelineBuilder[str, Binding] = TimelineBuilder()
        self.tenures: TimelineBuilder[str, ProvisionId] = TimelineBuilder()
        self._last: dict[ProvisionId, ProvisionState] = {}
        self._seats: dict[ProvisionId | None, dict[tuple[int, ProvisionId], None]] = defaultdict(dict)
        self._hidden: dict[ProvisionId, list[ScheduledChange]] = defaultdict(list)
        self._clashes: set[tuple[str, Place]] = set()

    def day(
        self,
        day: date,
        provisions: Iterable[ProvisionId],
        causes: Mapping[ProvisionId, Sequence[ScheduledChange]],
        lapsed: Mapping[ProvisionId, Sequence[ScheduledChange]],
    ) -> None:
        keys: dict[str, None] = {}
        names: dict[str, None] = {}
        for provision in provisions:
            old, new = self._last.pop(provision, None), self._layers.get(provision)
            if new:
                new = self._last[provision] = self._linker.entry(new)
            self._version(day, provision, old, new, causes.get(provision, ()), lapsed.get(provision, ()))
            for entry in filter(None, (old, new)):
                names |= dict.fromkeys(entry.subjects)
                if entry.key and (old and old.key) != (new and new.key):
                    keys[entry.key] = None
        for key in keys:
            holders = self._layers.find(("at", key))
            self.tenures.note(key, day, holders[0].id if holders else None)
        for name in names:
            self.meanings.note(name, day, self._meaning(name, day))

    def hide(self, provision: ProvisionId, act: ScheduledChange) -> None:
        """Keeps the credit for a permanent change until the temporary one over it ends."""
        self._hidden[provision].append(act)

    def seats(self) -> dict[ProvisionId | None, tuple[tuple[int, ProvisionId], ...]]:
        ordered = {}
        for parent, seats in self._seats.items():
            ranks = self._layers.seating.ranks(seat for seat, _ in seats)
            ordered[parent] = tuple(pair for _, pair in sorted((ranks[pair[0]], pair) for pair in seats))
        return ordered

    def _version(
        self,
        day: date,
        provision: ProvisionId,
        old: ProvisionState | None,
        new: ProvisionState | None,
        causes: Sequence[ScheduledChange],
        lapsed: Sequence[ScheduledChange],
    ) -> None:
        if _appearance(old) == _appearance(new):
            if self._layers.writers(provision):
                self._hidden[provision] += [act for act in causes if not act.through]
            return
        is_reworded = not (old and new and old.wording == new.wording)
        is_uncovered = lapsed and (is_reworded or not self._layers.writers(provision))
        uncovered = self._hidden.pop(provision, []) if new and is_uncovered else []
        self.versions.add(provision, day, new and self._as_version(new, [*uncovered, *causes], lapsed))

    def _as_version(
        self, entry: ProvisionState, causes: Sequence[ScheduledChange], lapsed: Sequence[ScheduledChange]
    ) -> ProvisionVersion:
        self._seats[entry.parent][entry.seat, entry.id] = None
        return entry.as_version(tuple(dict.fromkeys(causes)), tuple(lapsed))

    def _meaning(self, name: str, day: date) -> Binding | None:
        holders = self._layers.find(("name", name))
        if not holders:
            return None
        holders.sort(key=lambda entry: (entry.sources[name].effective if name in entry.sources else date.min, entry.id))
        entry = self._linker.entry(holders[0])
        for other in holders[1:]:
            self._report_clash(name, day, entry, other.subjects[name].place, other)
        if name in entry.definitions and entry.table and entry.table.name == name:
            self._report_clash(name, day, entry, entry.definitions[name].place, entry)
        waivers = tuple(waiver for waiver in entry.waivers if waiver.change.name.value == name)
        return Binding(
            entry.subjects[name], entry.id, entry.scope or self._book.title, entry.sources.get(name), waivers
        )

    def _report_clash(self, name: str, day: date, first: ProvisionState, place: Place, second: ProvisionState) -> None:
        acts = [entry.sources.get(name) for entry in (first, second)]
        if (name, place) in self._clashes or (any(acts) and self._echoes.doubts(first.id, first.address)):
            return
        self._clashes.add((name, place))
        one, other = (
            f"{entry.title} (circular {act.circular.number})" if act else entry.title
            for entry, act in zip((first, second), acts, strict=True)
        )
        since = f" from {day}" if any(acts) else ""
        message = f"The name {name} is used twice{since}: in {one} and in {other}."
        hint = f"To change it, amend {first.title}. Otherwise choose another name, or delete it there."
        related = Related(first.subjects[name].place, f"{name} is also here.")
        self._report.error("duplicate-name", message, place, hint, related)


def _appearance(entry: ProvisionState | None) -> object:
    return entry and (entry.wording, entry.temporary, [waiver.act for waiver in entry.waivers])
