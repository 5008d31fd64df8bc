"""The permanent book, with a layer over it for each temporary change in force.

A layer holds only the states that its change wrote, and remembers what the change read. When any of that alters
beneath it, the layer is stale and the change is applied again. Other layers are left alone.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from heapq import heappop, heappush
from itertools import count
from sys import maxsize
from typing import NamedTuple, TypeAlias

from rulefold.diagnostics import Guesser
from rulefold.fold.sibling_order import SiblingOrder
from rulefold.model import ProvisionId, ProvisionState, ScheduledChange, Tag

PERMANENT, WHOLE = 0, maxsize
"""The levels of the permanent book and of the whole book. Those of the temporary changes lie between."""

Writes: TypeAlias = Mapping[ProvisionId, ProvisionState | None]
"""None removes a provision."""

Read: TypeAlias = ProvisionId | Tag


class _Layer(NamedTuple):
    writes: Writes
    reads: Collection[Read]


class Layers:
    def __init__(self) -> None:
        self.sibling_order = SiblingOrder()
        self.former_holders: dict[str, ProvisionId] = {}
        """The last provision to leave each address."""
        self.guess = Guesser()
        self._ids = count(1)
        self._permanent: dict[ProvisionId, ProvisionState] = {}
        self._layers: dict[int, _Layer] = {}
        self._writers: dict[ProvisionId, list[int]] = defaultdict(list)
        self._readers: dict[Read, list[int]] = defaultdict(list)
        self._tagged: dict[Tag, dict[ProvisionId, int]] = defaultdict(dict)
        """How many levels give each provision each tag."""
        self._stale: dict[int, ScheduledChange] = {}
        self._stale_levels: list[int] = []

    def new_id(self) -> ProvisionId:
        return ProvisionId(next(self._ids))

    def get(self, provision: ProvisionId, level: int = WHOLE) -> ProvisionState | None:
        """The provision as it stands with the layers up to and including this level."""
        if (writers := self._writers.get(provision)) and (index := bisect_right(writers, level)):
            return self._layers[writers[index - 1]].writes[provision]
        return self._permanent.get(provision)

    def candidates(self, tag: Tag) -> Iterable[ProvisionId]:
        """The provisions that have the tag at any level."""
        return self._tagged.get(tag, ())

    def find(self, tag: Tag, level: int = WHOLE) -> list[ProvisionState]:
        if not self._layers:
            return [self._permanent[provision] for provision in self.candidates(tag)]
        states = (self.get(provision, level) for provision in self.candidates(tag))
        return [state for state in states if state and tag in state.tags]

    def addresses(self, level: int = WHOLE) -> list[str]:
        states = (self.get(provision, level) for provision in self._permanent.keys() | self._writers.keys())
        return [state.address for state in states if state and state.address and not state.stub]

    def names(self) -> list[str]:
        return [str(name) for (kind, name), holders in self._tagged.items() if kind == "name" and holders]

    def writers(self, provision: ProvisionId) -> list[int]:
        return self._writers.get(provision, [])

    def written(self, level: int) -> Writes:
        return self._layers[level].writes if level in self._layers else {}

    def write(self, writes: Writes, cause: ScheduledChange | None) -> None:
        """Changes the permanent book."""
        for provision, new in writes.items():
            old = self._permanent.pop(provision, None)
            if new:
                self._permanent[provision] = new
            if old and old.key and (not new or new.key != old.key):
                self.former_holders[old.key] = provision
            self._retag(old, new)
            if cause and self._layers:
                self._invalidate(provision, old, new, PERMANENT, cause)

    def set_layer(self, level: int, writes: Writes, reads: Collection[Read], cause: ScheduledChange) -> None:
        """Replaces the layer at this level. An empty layer removes it."""
        previous = self._layers.get(level, _Layer({}, ()))
        before = {provision: self.get(provision, level) for provision in (*previous.writes, *writes)}
        for provision, state in previous.writes.items():
            _remove_level(self._writers[provision], level)
            self._retag(state, None)
        for read in previous.reads:
            _remove_level(self._readers[read], level)
        for provision, state in writes.items():
            insort(self._writers[provision], level)
            self._retag(None, state)
        for read in reads:
            insort(self._readers[read], level)
        self._layers[level] = _Layer(writes, reads)
        if not writes and not reads:
            del self._layers[level]
        for provision, old in before.items():
            self._invalidate(provision, old, self.get(provision, level), level, cause)

    def stale(self) -> Iterator[tuple[int, ScheduledChange]]:
        """The stale levels from the bottom up, each with the change that made it so. More may turn stale meanwhile."""
        while self._stale_levels:
            level = heappop(self._stale_levels)
            cause = self._stale.pop(level)
            if level in self._layers:
                yield level, cause

    def _retag(self, old: ProvisionState | None, new: ProvisionState | None) -> None:
        if new:
            for tag in new.tags:
                holders = self._tagged[tag]
                holders[new.id] = holders.get(new.id, 0) + 1
        if old:
            for tag in old.tags:
                holders = self._tagged[tag]
                holders[old.id] -= 1
                if not holders[old.id]:
                    del holders[old.id]

    def _invalidate(
        self,
        provision: ProvisionId,
        old: ProvisionState | None,
        new: ProvisionState | None,
        level: int,
        cause: ScheduledChange,
    ) -> None:
        # Layers above the next that writes this provision are invalidated when that one is applied again.
        writers = self.writers(provision)
        above = bisect_right(writers, level)
        self._mark_stale(provision, level, writers[above] if above < len(writers) else WHOLE, cause)
        if (old and old.outline) != (new and new.outline):
            self._mark_stale(("outline", provision), level, WHOLE, cause)
        for tag in set(old.tags if old else ()) ^ set(new.tags if new else ()):
            self._mark_stale(tag, level, WHOLE, cause)

    def _mark_stale(self, read: Read, above: int, through: int, cause: ScheduledChange) -> None:
        readers = self._readers.get(read, [])
        for level in readers[bisect_right(readers, above) : bisect_right(readers, through)]:
            if level not in self._stale:
                heappush(self._stale_levels, level)
            self._stale[level] = cause


def _remove_level(levels: list[int], level: int) -> None:
    del levels[bisect_left(levels, level)]
