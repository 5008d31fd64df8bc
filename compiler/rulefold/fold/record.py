"""Records the fold's result: versions at the end of each day, and the journal after each change."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import date
from typing import Generic, TypeVar

from rulefold.diagnostics import Place, Related, Report
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.layers import PERMANENT, Layers
from rulefold.fold.links import Linker
from rulefold.model import (
    FOREVER,
    AppliedChange,
    Binding,
    Book,
    CircularSource,
    Journal,
    JournalEntry,
    Period,
    ProvisionId,
    ProvisionState,
    ProvisionVersion,
    ScheduledChange,
    Timeline,
)

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class TimelineBuilder(Generic[K, V]):
    """Builds a timeline for each key. The value None ends a period."""

    def __init__(self) -> None:
        self._events: dict[K, list[tuple[date, V | None]]] = defaultdict(list)

    def note(self, key: K, day: date, value: V | None) -> None:
        events = self._events.get(key)
        if value != (events[-1][1] if events else None):
            self._events[key].append((day, value))

    def add(self, key: K, day: date, value: V | None) -> None:
        self._events[key].append((day, value))

    def at(self, key: K, day: date) -> V | None:
        return next((value for start, value in reversed(self._events.get(key, ())) if start <= day), None)

    def timelines(self) -> dict[K, Timeline[V]]:
        return {key: Timeline(_periods(events)) for key, events in self._events.items()}


def _periods(events: list[tuple[date, V | None]]) -> list[Period[V]]:
    periods, end = [], FOREVER
    for start, value in reversed(events):
        if value is not None:
            periods.append(Period(start, end, value))
        end = start
    return periods[::-1]


class VersionRecorder:
    def __init__(self, book: Book, layers: Layers, linker: Linker, report: Report, recovery: ErrorRecovery) -> None:
        self._book, self._layers, self._linker, self._report, self._recovery = book, layers, linker, report, recovery
        self.versions: TimelineBuilder[ProvisionId, ProvisionVersion] = TimelineBuilder()
        self.bindings: TimelineBuilder[str, Binding] = TimelineBuilder()
        self.address_holders: TimelineBuilder[str, ProvisionId] = TimelineBuilder()
        self._last: dict[ProvisionId, ProvisionState] = {}
        self._slots: dict[ProvisionId | None, dict[tuple[int, ProvisionId], None]] = defaultdict(dict)
        self._hidden: dict[ProvisionId, list[ScheduledChange]] = defaultdict(list)
        self._duplicates: set[tuple[str, Place]] = set()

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
                new = self._last[provision] = self._linker.state(new)
            self._version(day, provision, old, new, causes.get(provision, ()), lapsed.get(provision, ()))
            for state in filter(None, (old, new)):
                if subjects := state.subjects:
                    names |= dict.fromkeys(subjects)
                if state.key and (old and old.key) != (new and new.key):
                    keys[state.key] = None
        for key in keys:
            holders = self._layers.find(("at", key))
            self.address_holders.note(key, day, holders[0].id if holders else None)
        for name in names:
            self.bindings.note(name, day, self._binding(name, day))

    def hide(self, provision: ProvisionId, scheduled: ScheduledChange) -> None:
        """Defers citing a permanent change until the temporary one that hides it ends."""
        self._hidden[provision].append(scheduled)

    def slots(self, ranks: Mapping[int, int]) -> dict[ProvisionId | None, tuple[tuple[int, ProvisionId], ...]]:
        return {
            parent: tuple(sorted(slots, key=lambda pair: (ranks[pair[0]], pair[1])))
            for parent, slots in self._slots.items()
        }

    def _version(
        self,
        day: date,
        provision: ProvisionId,
        old: ProvisionState | None,
        new: ProvisionState | None,
        causes: Sequence[ScheduledChange],
        lapsed: Sequence[ScheduledChange],
    ) -> None:
        if bool(old) == bool(new) and _appearance(old) == _appearance(new):
            if self._layers.writers(provision):
                self._hidden[provision] += [scheduled for scheduled in causes if not scheduled.through]
            return
        is_reworded = not (old and new and old.wording == new.wording)
        is_uncovered = lapsed and (is_reworded or not self._layers.writers(provision))
        uncovered = self._hidden.pop(provision, []) if new and is_uncovered else []
        self.versions.add(provision, day, new and self._as_version(new, [*uncovered, *causes], lapsed))

    def _as_version(
        self, state: ProvisionState, causes: Sequence[ScheduledChange], lapsed: Sequence[ScheduledChange]
    ) -> ProvisionVersion:
        self._slots[state.parent][state.slot, state.id] = None
        return state.as_version(tuple(dict.fromkeys(causes)), tuple(lapsed))

    def _binding(self, name: str, day: date) -> Binding | None:
        holders = self._layers.find(("name", name))
        if not holders:
            return None
        holders.sort(key=lambda state: (state.sources[name].effective if name in state.sources else date.min, state.id))
        state = self._linker.state(holders[0])
        for other in holders[1:]:
            self._report_duplicate(name, day, state, other.subjects[name].place, other)
        if name in state.definitions and state.table and state.table.name == name:
            self._report_duplicate(name, day, state, state.definitions[name].place, state)
        overrides = tuple(override for override in state.overrides if override.change.name.value == name)
        return Binding(
            state.subjects[name], state.id, state.scope or self._book.title, state.sources.get(name), overrides
        )

    def _report_duplicate(
        self, name: str, day: date, first: ProvisionState, place: Place, second: ProvisionState
    ) -> None:
        changes = [state.sources.get(name) for state in (first, second)]
        if (name, place) in self._duplicates or (
            any(changes) and self._recovery.is_unreliable(first.id, first.address)
        ):
            return
        self._duplicates.add((name, place))
        one, other = (
            f"{state.title} (circular {scheduled.circular.number})" if scheduled else state.title
            for state, scheduled in zip((first, second), changes, strict=True)
        )
        since = f" from {day}" if any(changes) else ""
        message = f"The name {name} is used twice{since}: in {one} and in {other}."
        hint = f"To change it, amend {first.title}. Otherwise choose another name, or delete it there."
        related = Related(first.subjects[name].place, f"{name} is also here.")
        self._report.error("duplicate-name", message, place, hint, related)


class JournalRecorder:
    """Records the provisions that each change wrote, as it left them."""

    def __init__(self, layers: Layers, linker: Linker) -> None:
        self._layers, self._linker, self._moment = layers, linker, 0
        self._entries: dict[ProvisionId, list[JournalEntry]] = defaultdict(list)
        self._applied: dict[CircularSource, list[AppliedChange]] = defaultdict(list)

    def note(
        self, written: Iterable[ProvisionId], scheduled: ScheduledChange | None = None, *, cancelled: bool = False
    ) -> None:
        self._moment += 1
        provisions, get = tuple(written), self._layers.get
        for provision in provisions:
            self._entries[provision].append(JournalEntry(self._moment, get(provision, PERMANENT), get(provision)))
        if scheduled:
            self._applied[scheduled.circular].append(AppliedChange(scheduled, self._moment, provisions, cancelled))

    def journal(self) -> Journal:
        """Call this last: a link gets its target at the end of its day, after its change has been noted."""
        return Journal(
            {provision: tuple(map(self._linked, entries)) for provision, entries in self._entries.items()},
            {circular: tuple(applied) for circular, applied in self._applied.items()},
            self._layers.sibling_order.ranks(),
        )

    def _linked(self, entry: JournalEntry) -> JournalEntry:
        moment, permanent, whole = entry
        linked = permanent and self._linker.state(permanent)
        return JournalEntry(moment, linked, linked if whole is permanent else whole and self._linker.state(whole))


def _appearance(state: ProvisionState | None) -> object:
    return state and (
        state.wording,
        state.temporary,
        [override.scheduled for override in state.overrides],
        state.waivers,
    )
