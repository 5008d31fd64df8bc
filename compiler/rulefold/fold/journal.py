"""The book just before and just after each change. The versions know only how each day ended."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from rulefold.fold.entries import Entry, Tag
from rulefold.fold.folded import Act, Version, Waiver
from rulefold.fold.layers import PERMANENT, Layers
from rulefold.fold.links import Linker
from rulefold.model import Circular, Definition, Figure, Link, ProvisionId, Words, leaves


class Deed(NamedTuple):
    """A change at the moment when it was made."""

    act: Act
    moment: int
    written: tuple[ProvisionId, ...]
    cancelled: bool
    """It was withdrawn before its day, so it was only tried, and taken out again at once."""


class _State(NamedTuple):
    moment: int
    permanent: Entry | None
    whole: Entry | None


class Journal:
    """Keeps only references to the fold's entries, and indexes them when it is first asked."""

    def __init__(self, layers: Layers, linker: Linker) -> None:
        self._layers, self._linker, self._moment = layers, linker, 0
        self._states: dict[ProvisionId, list[_State]] = defaultdict(list)
        self._deeds: dict[Circular, list[Deed]] = defaultdict(list)

    def note(self, written: Iterable[ProvisionId], act: Act | None = None, *, cancelled: bool = False) -> None:
        self._moment += 1
        provisions, get = tuple(written), self._layers.get
        for provision in provisions:
            self._states[provision].append(_State(self._moment, get(provision, PERMANENT), get(provision)))
        if act:
            self._deeds[act.circular].append(Deed(act, self._moment, provisions, cancelled))

    def deeds(self, circular: Circular) -> list[Deed]:
        """In the order in which they were made."""
        return self._deeds.get(circular, [])

    def before(self, deed: Deed) -> Standing:
        return self.after(deed._replace(moment=deed.moment - 1))

    def after(self, deed: Deed) -> Standing:
        """A permanent change sees the permanent book, and any other the whole book."""
        return Standing(self, deed.moment, whole=deed.cancelled or deed.act.through is not None)

    def entry(self, provision: ProvisionId, moment: int, *, whole: bool) -> Entry | None:
        states = self._states.get(provision, [])
        index = bisect_right(states, moment, key=lambda state: state.moment)
        entry = (states[index - 1].whole if whole else states[index - 1].permanent) if index else None
        return entry and self._linker.entry(entry)

    def ever(self, tag: Tag) -> Iterable[ProvisionId]:
        """Those that have at some time had a tag: an entry's own, `("shows", name)` or `("links", provision)`."""
        return self._index.get(tag, ())

    def rank(self, seat: int) -> int:
        """Orders the seats of one parent."""
        return self._ranks[seat]

    def _entries(self) -> Iterator[Entry]:
        for states in self._states.values():
            distinct = {id(entry): entry for state in states for entry in (state.permanent, state.whole) if entry}
            yield from distinct.values()

    @cached_property
    def _index(self) -> dict[Tag, dict[ProvisionId, None]]:
        index: dict[Tag, dict[ProvisionId, None]] = defaultdict(dict)
        for entry in self._entries():
            for tag in (*entry.tags, *_borrowings(self._linker.entry(entry))):
                index[tag][entry.id] = None
        return index

    @cached_property
    def _ranks(self) -> dict[int, int]:
        return self._layers.seating.ranks({entry.seat for entry in self._entries()})


@dataclass(frozen=True, slots=True)
class Standing:
    """The book at one moment of the fold."""

    journal: Journal
    moment: int
    whole: bool

    def version(self, provision: ProvisionId) -> Version | None:
        entry = self._entry(provision)
        return entry.as_version() if entry else None

    def waivers(self, provision: ProvisionId) -> tuple[Waiver, ...]:
        entry = self._entry(provision)
        return entry.waivers if entry else ()

    def definition(self, name: str) -> Definition | None:
        holders = filter(None, map(self._entry, self.journal.ever(("name", name))))
        return next((entry.definitions[name] for entry in holders if name in entry.definitions), None)

    def children(self, parent: ProvisionId | None) -> list[ProvisionId]:
        entries = filter(None, map(self._entry, self.journal.ever(("in", parent))))
        seated = ((self.journal.rank(entry.seat), entry.id) for entry in entries if entry.parent == parent)
        return [provision for _, provision in sorted(seated)]

    def _entry(self, provision: ProvisionId) -> Entry | None:
        return self.journal.entry(provision, self.moment, whole=self.whole)


def _borrowings(entry: Entry) -> Iterator[Tag]:
    passages: list[Words | None] = [entry.text, entry.closing]
    if entry.table:
        passages += (column.heading for column in entry.table.columns)
        passages += (words for row in entry.table.rows for words in (row.header.heading, *row.cells))
    for words in filter(None, passages):
        for leaf in leaves(words):
            if isinstance(leaf, Figure):
                yield "shows", leaf.name
            elif isinstance(leaf, Link):
                yield "links", leaf.target
