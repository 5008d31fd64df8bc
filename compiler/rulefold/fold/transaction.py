"""The book as one change sees it and leaves it. Nothing counts until the whole change has gone through."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar, cast

from rulefold.diagnostics import Fault, Report
from rulefold.fold.facets import Facet
from rulefold.fold.layers import PERMANENT, WHOLE, Layers, Read
from rulefold.fold.links import Linker
from rulefold.fold.ordering import Ordering
from rulefold.fold.sibling_order import Placement
from rulefold.model import ProvisionId, ProvisionState, ScheduledChange, Tag
from rulefold.source import Text
from rulefold.syntax import Units

T = TypeVar("T")


class Lapsed(Exception):
    """The provision of a temporary change is gone."""


@dataclass(slots=True, eq=False)
class Step:
    """An act's turn in the fold."""

    scheduled: ScheduledChange
    turn: int
    level: int
    settled: dict[Hashable, Any] = field(default_factory=dict)
    """What its addresses and names meant on its first day, and the ids that it gave out."""


class Transaction:
    def __init__(
        self,
        layers: Layers,
        linker: Linker,
        ordering: Ordering,
        step: Step,
        units: Units,
        *,
        first: bool,
        lenient: bool,
    ) -> None:
        self.layers, self.step, self.scheduled, self.units = layers, step, step.scheduled, units
        self.linker, self.ordering = linker, ordering
        self.first = first
        """False when a temporary change is laid again, over a book that has changed since."""
        self.lenient = lenient
        self.report = Report()
        self.writes: dict[ProvisionId, ProvisionState | None] = {}
        self.reads: set[Read] = set()
        self.subjects: set[ProvisionId] = set()
        """The provisions that the change is about."""
        self.mentions: set[Tag] = set()
        """The addresses, names and seats that it is about."""
        self.involved: set[ProvisionId] = set()
        """The provisions on whose content it depends."""
        self.restated: set[Facet] = set()
        self.addressed: list[tuple[Text, ProvisionState]] = []
        """Each address that it gives, with the provision found there."""
        self.quoted: set[tuple[ProvisionId | None, Facet | str]] = set()
        """What `existing` gives of each provision: a facet, or all facets of a kind."""
        self.sought: str | None = None
        """What it looked for in vain."""
        self.second_looks: list[Callable[[], None]] = []
        """Checks that wait until all of the day's changes are in."""
        self.below = max(step.level - 1, PERMANENT)
        self._tagged: dict[Tag, dict[ProvisionId, None]] = defaultdict(dict)
        self._seats_taken = 0

    def before(self, provision: ProvisionId) -> ProvisionState | None:
        return self.layers.get(provision, self.below)

    def at_end_of_day(self, provision: ProvisionId) -> ProvisionState | None:
        return self.layers.get(provision, WHOLE if self.step.level else PERMANENT)

    def get(self, provision: ProvisionId) -> ProvisionState | None:
        self.reads.add(provision)
        return self._now(provision)

    def outline(self, provision: ProvisionId) -> ProvisionState | None:
        """As `get`, for one who needs only `ProvisionState.outline`."""
        self.reads.add(("outline", provision))
        return self._now(provision)

    def find(self, tag: Tag) -> list[ProvisionState]:
        self.reads.add(tag)
        entries = map(self._now, dict.fromkeys((*self.layers.candidates(tag), *self._tagged.get(tag, ()))))
        found = [entry for entry in entries if entry and tag in entry.tags]
        self.reads.update(entry.id for entry in found)
        return found

    def children(self, parent: ProvisionId) -> list[ProvisionState]:
        children = self.find(("in", parent))
        if len(children) < 2:
            return children
        ranks = self.layers.seating.ranks(child.slot for child in children)
        return sorted(children, key=lambda child: ranks[child.slot])

    def family(self, top: ProvisionState) -> Iterator[ProvisionState]:
        """A provision and all under it, in reading order."""
        yield top
        for child in self.children(top.id):
            yield from self.family(child)

    def ancestors(self, parent: ProvisionId | None) -> Iterator[ProvisionState]:
        """This parent and those around it, outwards."""
        while parent is not None and (entry := self.outline(parent)):
            yield entry
            parent = entry.parent

    def scope(self, parent: ProvisionId | None) -> str | None:
        entry = None if parent is None else self.outline(parent)
        return entry.scope if entry else None

    def put(self, entry: ProvisionState) -> None:
        self.reads.add(entry.id)
        self.writes[entry.id] = entry
        for tag in entry.tags:
            self._tagged[tag][entry.id] = None

    def remove(self, top: ProvisionState) -> None:
        for entry in list(self.family(top)):
            self.reads.add(entry.id)
            self.writes[entry.id] = None

    def take_seat(self, relation: Literal["after", "before", "into"], beside: int | None = None) -> int:
        self._seats_taken += 1
        return self.layers.seating.take(
            Placement(relation, beside, (self.step.level or self.step.turn, self._seats_taken))
        )

    def settle(self, question: Hashable, answer: Callable[[], T]) -> T:
        """The answer on the change's first day, which holds for as long as it is in force."""
        if question not in self.step.settled:
            self.step.settled[question] = answer()
        return cast("T", self.step.settled[question])

    def lacking(self, sought: str, fault: Fault) -> Fault:
        self.sought = sought
        return fault

    def _now(self, provision: ProvisionId) -> ProvisionState | None:
        return self.writes[provision] if provision in self.writes else self.before(provision)
