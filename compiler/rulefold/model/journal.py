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
    """It was withdrawn before its day, so it was only tried, and taken out again at once."""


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

    def before(self, deed: AppliedChange) -> Snapshot:
        return self.after(deed._replace(moment=deed.moment - 1))

    def after(self, deed: AppliedChange) -> Snapshot:
        """A permanent change sees the permanent book, and any other the whole book."""
        return Snapshot(self, deed.moment, whole=deed.cancelled or deed.scheduled.through is not None)

    def state(self, provision: ProvisionId, moment: int, *, whole: bool) -> ProvisionState | None:
        states = self.entries.get(provision, ())
        index = bisect_right(states, moment, key=_MOMENT)
        return (states[index - 1].whole if whole else states[index - 1].permanent) if index else None

    def tagged(self, tag: Tag) -> Iterable[ProvisionId]:
        """Those that have at some time had a tag: an entry's own, `("shows", name)` or `("links", provision)`."""
        return self._index.get(tag, ())

    def rank(self, seat: int) -> int:
        """Orders the seats of one parent."""
        return self.ranks[seat]

    def slots(self, parent: ProvisionId | None) -> Sequence[tuple[int, ProvisionId]]:
        """Every child that a provision has had, after the rank of its seat, in reading order."""
        return self._seats.get(parent, ())

    def _entries(self) -> Iterator[ProvisionState]:
        for states in self.entries.values():
            distinct = {id(entry): entry for state in states for entry in (state.permanent, state.whole) if entry}
            yield from distinct.values()

    @cached_property
    def _index(self) -> dict[Tag, dict[ProvisionId, None]]:
        index: dict[Tag, dict[ProvisionId, None]] = defaultdict(dict)
        last: dict[ProvisionId, ProvisionState] = {}
        for entry in self._entries():
            for tag in (*entry.tags, *_borrowings(entry, last.get(entry.id))):
                index[tag][entry.id] = None
            last[entry.id] = entry
        return index

    @cached_property
    def _seats(self) -> dict[ProvisionId | None, list[tuple[int, ProvisionId]]]:
        seats: dict[ProvisionId | None, set[tuple[int, ProvisionId]]] = defaultdict(set)
        for entry in self._entries():
            seats[entry.parent].add((self.rank(entry.slot), entry.id))
        return {parent: sorted(taken) for parent, taken in seats.items()}


@dataclass(frozen=True, slots=True)
class Snapshot:
    """The book at one moment of the fold."""

    journal: Journal
    moment: int
    whole: bool
    _versions: dict[ProvisionId, ProvisionVersion | None] = field(default_factory=dict, compare=False, repr=False)

    def version(self, provision: ProvisionId) -> ProvisionVersion | None:
        if provision not in self._versions:
            entry = self._entry(provision)
            self._versions[provision] = entry.as_version() if entry else None
        return self._versions[provision]

    def address(self, provision: ProvisionId) -> str | None:
        entry = self._entry(provision)
        return entry.address if entry else None

    def overrides(self, provision: ProvisionId) -> tuple[ActiveOverride, ...]:
        entry = self._entry(provision)
        return entry.overrides if entry else ()

    def definition(self, name: str) -> Definition | None:
        holders = filter(None, map(self._entry, self.journal.tagged(("name", name))))
        return next((entry.definitions[name] for entry in holders if name in entry.definitions), None)

    def children(self, parent: ProvisionId | None) -> list[ProvisionId]:
        return list(self._seated(parent, self.journal.slots(parent)))

    def siblings(self, version: ProvisionVersion, step: Literal[-1, 1]) -> Iterator[ProvisionId]:
        """Those before it (-1) or after it (1), the nearest first. It looks only as far as it is asked to."""
        seats = self.journal.slots(version.parent)
        own = bisect_left(seats, (self.journal.rank(version.slot), version.id))
        onwards = range(own + step, len(seats) if step > 0 else -1, step)
        return self._seated(version.parent, map(seats.__getitem__, onwards))

    def _seated(self, parent: ProvisionId | None, seats: Iterable[tuple[int, ProvisionId]]) -> Iterator[ProvisionId]:
        for rank, provision in seats:
            if (entry := self._entry(provision)) and entry.parent == parent and self.journal.rank(entry.slot) == rank:
                yield provision

    def _entry(self, provision: ProvisionId) -> ProvisionState | None:
        return self.journal.state(provision, self.moment, whole=self.whole)


def _borrowings(entry: ProvisionState, earlier: ProvisionState | None) -> Iterator[Tag]:
    for words in passages(entry, beside=earlier):
        for leaf in leaves(words):
            if isinstance(leaf, Figure):
                yield "shows", leaf.name
            elif isinstance(leaf, Link):
                yield "links", leaf.target
