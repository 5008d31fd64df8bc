"""The book just before and just after each change. The versions know only how each day ended."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import Literal, NamedTuple

from rulefold.fold.entries import ProvisionState, Tag
from rulefold.fold.folded import ActiveOverride, ProvisionVersion, ScheduledChange
from rulefold.fold.layers import PERMANENT, Layers
from rulefold.fold.links import Linker
from rulefold.fold.passages import passages
from rulefold.model import Circular, Definition, Figure, Link, ProvisionId, leaves

_MOMENT = attrgetter("moment")


class AppliedChange(NamedTuple):
    """A change at the moment when it was made."""

    act: ScheduledChange
    moment: int
    written: tuple[ProvisionId, ...]
    cancelled: bool
    """It was withdrawn before its day, so it was only tried, and taken out again at once."""


class _State(NamedTuple):
    moment: int
    permanent: ProvisionState | None
    whole: ProvisionState | None


class Journal:
    """Keeps only references to the fold's entries, and indexes them when it is first asked."""

    def __init__(self, layers: Layers, linker: Linker) -> None:
        self._layers, self._linker, self._moment = layers, linker, 0
        self._states: dict[ProvisionId, list[_State]] = defaultdict(list)
        self._deeds: dict[Circular, list[AppliedChange]] = defaultdict(list)

    def note(
        self, written: Iterable[ProvisionId], act: ScheduledChange | None = None, *, cancelled: bool = False
    ) -> None:
        self._moment += 1
        provisions, get = tuple(written), self._layers.get
        for provision in provisions:
            self._states[provision].append(_State(self._moment, get(provision, PERMANENT), get(provision)))
        if act:
            self._deeds[act.circular].append(AppliedChange(act, self._moment, provisions, cancelled))

    def deeds(self, circular: Circular) -> list[AppliedChange]:
        """In the order in which they were made."""
        return self._deeds.get(circular, [])

    def before(self, deed: AppliedChange) -> Snapshot:
        return self.after(deed._replace(moment=deed.moment - 1))

    def after(self, deed: AppliedChange) -> Snapshot:
        """A permanent change sees the permanent book, and any other the whole book."""
        return Snapshot(self, deed.moment, whole=deed.cancelled or deed.act.through is not None)

    def entry(self, provision: ProvisionId, moment: int, *, whole: bool) -> ProvisionState | None:
        states = self._states.get(provision, [])
        index = bisect_right(states, moment, key=_MOMENT)
        entry = (states[index - 1].whole if whole else states[index - 1].permanent) if index else None
        return entry and self._linker.entry(entry)

    def ever(self, tag: Tag) -> Iterable[ProvisionId]:
        """Those that have at some time had a tag: an entry's own, `("shows", name)` or `("links", provision)`."""
        return self._index.get(tag, ())

    def rank(self, seat: int) -> int:
        """Orders the seats of one parent."""
        return self._ranks[seat]

    def seats(self, parent: ProvisionId | None) -> Sequence[tuple[int, ProvisionId]]:
        """Every child that a provision has had, after the rank of its seat, in reading order."""
        return self._seats.get(parent, ())

    def _entries(self) -> Iterator[ProvisionState]:
        for states in self._states.values():
            distinct = {id(entry): entry for state in states for entry in (state.permanent, state.whole) if entry}
            yield from distinct.values()

    @cached_property
    def _index(self) -> dict[Tag, dict[ProvisionId, None]]:
        index: dict[Tag, dict[ProvisionId, None]] = defaultdict(dict)
        last: dict[ProvisionId, ProvisionState] = {}
        for entry in map(self._linker.entry, self._entries()):
            for tag in (*entry.tags, *_borrowings(entry, last.get(entry.id))):
                index[tag][entry.id] = None
            last[entry.id] = entry
        return index

    @cached_property
    def _seats(self) -> dict[ProvisionId | None, list[tuple[int, ProvisionId]]]:
        seats: dict[ProvisionId | None, set[tuple[int, ProvisionId]]] = defaultdict(set)
        for entry in self._entries():
            seats[entry.parent].add((self.rank(entry.seat), entry.id))
        return {parent: sorted(taken) for parent, taken in seats.items()}

    @cached_property
    def _ranks(self) -> dict[int, int]:
        return self._layers.seating.ranks({entry.seat for entry in self._entries()})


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

    def waivers(self, provision: ProvisionId) -> tuple[ActiveOverride, ...]:
        entry = self._entry(provision)
        return entry.waivers if entry else ()

    def definition(self, name: str) -> Definition | None:
        holders = filter(None, map(self._entry, self.journal.ever(("name", name))))
        return next((entry.definitions[name] for entry in holders if name in entry.definitions), None)

    def children(self, parent: ProvisionId | None) -> list[ProvisionId]:
        return list(self._seated(parent, self.journal.seats(parent)))

    def siblings(self, version: ProvisionVersion, step: Literal[-1, 1]) -> Iterator[ProvisionId]:
        """Those before it (-1) or after it (1), the nearest first. It looks only as far as it is asked to."""
        seats = self.journal.seats(version.parent)
        own = bisect_left(seats, (self.journal.rank(version.seat), version.id))
        onwards = range(own + step, len(seats) if step > 0 else -1, step)
        return self._seated(version.parent, map(seats.__getitem__, onwards))

    def _seated(self, parent: ProvisionId | None, seats: Iterable[tuple[int, ProvisionId]]) -> Iterator[ProvisionId]:
        for rank, provision in seats:
            if (entry := self._entry(provision)) and entry.parent == parent and self.journal.rank(entry.seat) == rank:
                yield provision

    def _entry(self, provision: ProvisionId) -> ProvisionState | None:
        return self.journal.entry(provision, self.moment, whole=self.whole)


def _borrowings(entry: ProvisionState, earlier: ProvisionState | None) -> Iterator[Tag]:
    for words in passages(entry, beside=earlier):
        for leaf in leaves(words):
            if isinstance(leaf, Figure):
                yield "shows", leaf.name
            elif isinstance(leaf, Link):
                yield "links", leaf.target
