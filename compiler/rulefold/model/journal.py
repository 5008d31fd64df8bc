"""The book just before and just after each change. Versions record only how each day ended."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import Literal, NamedTuple

from rulefold.model.markup import leaves
from rulefold.model.project import CircularSource
from rulefold.model.provisions import Definition
from rulefold.model.states import ProvisionState, Tag, passages
from rulefold.model.versions import ActiveOverride, ProvisionVersion, ScheduledChange
from rulefold.model.words import Figure, Link, ProvisionId

_MOMENT = attrgetter("moment")


class AppliedChange(NamedTuple):
    """A change at the moment when it was made."""

    scheduled: ScheduledChange
    moment: int
    written: tuple[ProvisionId, ...]
    cancelled: bool
    """It was withdrawn before its day, so it was only tried, and removed again at once."""


class JournalEntry(NamedTuple):
    """A provision from one moment on: in the permanent book, and with the temporary changes applied."""

    moment: int
    permanent: ProvisionState | None
    whole: ProvisionState | None


@dataclass(frozen=True, eq=False, repr=False)
class Journal:
    """Every state of every provision. A moment is a count of the fold's writes. Indexes are built on first use."""

    entries: Mapping[ProvisionId, tuple[JournalEntry, ...]]
    changes: Mapping[CircularSource, tuple[AppliedChange, ...]]
    ranks: Mapping[int, int]

    def applied(self, circular: CircularSource) -> list[AppliedChange]:
        """A circular's changes, in the order in which they were applied."""
        return list(self.changes.get(circular, ()))

    def before(self, applied: AppliedChange) -> Snapshot:
        return self.after(applied._replace(moment=applied.moment - 1))

    def after(self, applied: AppliedChange) -> Snapshot:
        """A permanent change sees the permanent book, and any other the whole book."""
        was_tried = applied.cancelled or applied.scheduled.is_pending
        return Snapshot(self, applied.moment, whole=was_tried or applied.scheduled.through is not None)

    def state(self, provision: ProvisionId, moment: int, *, whole: bool) -> ProvisionState | None:
        entries = self.entries.get(provision, ())
        index = bisect_right(entries, moment, key=_MOMENT)
        return (entries[index - 1].whole if whole else entries[index - 1].permanent) if index else None

    def tagged(self, tag: Tag) -> Iterable[ProvisionId]:
        """The provisions that have ever had a tag: one of `tags`, `("shows", name)` or `("links", provision)`."""
        return self._index.get(tag, ())

    def rank(self, slot: int) -> int:
        """Orders the slots of one parent."""
        return self.ranks[slot]

    def slots(self, parent: ProvisionId | None) -> Sequence[tuple[int, ProvisionId]]:
        """Every child that a provision has had, with the rank of its slot, in reading order."""
        return self._slots.get(parent, ())

    def _states(self) -> Iterator[ProvisionState]:
        for entries in self.entries.values():
            distinct = {id(state): state for entry in entries for state in (entry.permanent, entry.whole) if state}
            yield from distinct.values()

    @cached_property
    def _index(self) -> dict[Tag, dict[ProvisionId, None]]:
        index: dict[Tag, dict[ProvisionId, None]] = defaultdict(dict)
        last: dict[ProvisionId, ProvisionState] = {}
        for state in self._states():
            for tag in (*state.tags, *_references(state, last.get(state.id))):
                index[tag][state.id] = None
            last[state.id] = state
        return index

    @cached_property
    def _slots(self) -> dict[ProvisionId | None, list[tuple[int, ProvisionId]]]:
        slots: dict[ProvisionId | None, set[tuple[int, ProvisionId]]] = defaultdict(set)
        for state in self._states():
            slots[state.parent].add((self.rank(state.slot), state.id))
        return {parent: sorted(taken) for parent, taken in slots.items()}


@dataclass(frozen=True, slots=True)
class Snapshot:
    """The book at one moment of the fold."""

    journal: Journal
    moment: int
    whole: bool
    _versions: dict[ProvisionId, ProvisionVersion | None] = field(default_factory=dict, compare=False, repr=False)

    def version(self, provision: ProvisionId) -> ProvisionVersion | None:
        if provision not in self._versions:
            state = self._state(provision)
            self._versions[provision] = state.as_version() if state else None
        return self._versions[provision]

    def address(self, provision: ProvisionId) -> str | None:
        state = self._state(provision)
        return state.address if state else None

    def overrides(self, provision: ProvisionId) -> tuple[ActiveOverride, ...]:
        state = self._state(provision)
        return state.overrides if state else ()

    def definition(self, name: str) -> Definition | None:
        holders = filter(None, map(self._state, self.journal.tagged(("name", name))))
        return next((state.definitions[name] for state in holders if name in state.definitions), None)

    def children(self, parent: ProvisionId | None) -> list[ProvisionId]:
        return list(self._occupants(parent, self.journal.slots(parent)))

    def siblings(self, version: ProvisionVersion, step: Literal[-1, 1]) -> Iterator[ProvisionId]:
        """The siblings before it (-1) or after it (1), nearest first."""
        slots = self.journal.slots(version.parent)
        own = bisect_left(slots, (self.journal.rank(version.slot), version.id))
        onwards = range(own + step, len(slots) if step > 0 else -1, step)
        return self._occupants(version.parent, map(slots.__getitem__, onwards))

    def _occupants(self, parent: ProvisionId | None, slots: Iterable[tuple[int, ProvisionId]]) -> Iterator[ProvisionId]:
        for rank, provision in slots:
            if (state := self._state(provision)) and state.parent == parent and self.journal.rank(state.slot) == rank:
                yield provision

    def _state(self, provision: ProvisionId) -> ProvisionState | None:
        return self.journal.state(provision, self.moment, whole=self.whole)


def _references(state: ProvisionState, earlier: ProvisionState | None) -> Iterator[Tag]:
    if state.within:
        yield "links", state.within.target
    for words in passages(state, beside=earlier):
        for leaf in leaves(words):
            if isinstance(leaf, Figure):
                yield "shows", leaf.name
            elif isinstance(leaf, Link):
                yield "links", leaf.target
