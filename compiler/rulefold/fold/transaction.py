"""One change's reads and writes. The writes are committed only if the whole change succeeds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar, cast

from rulefold.diagnostics import Fault, Report
from rulefold.fold.address_history import AddressHistory
from rulefold.fold.facets import Facet
from rulefold.fold.layers import PERMANENT, WHOLE, Layers, Read
from rulefold.fold.links import Linker
from rulefold.fold.ordering import Ordering
from rulefold.fold.sibling_order import SiblingPosition
from rulefold.ir.units import Units
from rulefold.model import ProvisionId, ProvisionState, ScheduledChange, Tag
from rulefold.source import Text

T = TypeVar("T")


class Lapsed(Exception):
    """The provision of a temporary change is gone."""


@dataclass(slots=True, eq=False)
class FoldStep:
    """A scheduled change with its position in the fold and the level of its layer."""

    scheduled: ScheduledChange
    turn: int
    level: int
    history: AddressHistory | None = None
    """Given if the change had to wait for its date, since its addresses follow later renumbering."""
    remembered: dict[Hashable, Any] = field(default_factory=dict)
    """What its addresses and names meant on its first day, and the ids that it gave out."""


class Transaction:
    def __init__(
        self,
        layers: Layers,
        linker: Linker,
        ordering: Ordering,
        step: FoldStep,
        units: Units,
        *,
        first: bool,
        lenient: bool,
    ) -> None:
        self.layers, self.step, self.scheduled, self.units = layers, step, step.scheduled, units
        self.linker, self.ordering = linker, ordering
        self.first = first
        """False when a temporary change is applied again, over a book that has changed since."""
        self.lenient = lenient
        self.report = Report()
        self.writes: dict[ProvisionId, ProvisionState | None] = {}
        self.reads: set[Read] = set()
        self.subjects: set[ProvisionId] = set()
        """The provisions that the change is about."""
        self.touched: set[Tag] = set()
        """The addresses, names and positions that it touches."""
        self.involved: set[ProvisionId] = set()
        """The provisions on whose content it depends."""
        self.spared: set[ProvisionId] = set()
        """The provisions under `except`."""
        self.amends_figures = False
        """Whether it is a substitution of a shown figure."""
        self.restated: set[Facet] = set()
        self.addressed: list[tuple[Text, ProvisionState]] = []
        """Each address that it gives, with the provision found there."""
        self.quoted: set[tuple[ProvisionId | None, Facet | str]] = set()
        """What `existing` gives of each provision: a facet, or all facets of a kind."""
        self.missing: str | None = None
        """The name or address that it did not find."""
        self.deferred_checks: list[Callable[[], None]] = []
        """Checks that wait until all of the day's changes are in."""
        self.below = max(step.level - 1, PERMANENT)
        self._visible = WHOLE if step.level else PERMANENT
        self._tagged: dict[Tag, dict[ProvisionId, None]] = defaultdict(dict)
        self._slots_made = 0

    def before(self, provision: ProvisionId) -> ProvisionState | None:
        return self.layers.get(provision, self.below)

    def at_end_of_day(self, provision: ProvisionId) -> ProvisionState | None:
        return self.layers.get(provision, self._visible)

    def find_at_end_of_day(self, tag: Tag) -> list[ProvisionState]:
        return self.layers.find(tag, self._visible)

    def get(self, provision: ProvisionId) -> ProvisionState | None:
        self.reads.add(provision)
        return self._now(provision)

    def outline(self, provision: ProvisionId) -> ProvisionState | None:
        """As `get`, for a caller that depends only on `ProvisionState.outline`."""
        self.reads.add(("outline", provision))
        return self._now(provision)

    def find(self, tag: Tag) -> list[ProvisionState]:
        self.reads.add(tag)
        states = map(self._now, dict.fromkeys((*self.layers.candidates(tag), *self._tagged.get(tag, ()))))
        found = [state for state in states if state and tag in state.tags]
        self.reads.update(state.id for state in found)
        return found

    def children(self, parent: ProvisionId | None) -> list[ProvisionState]:
        children = self.find(("in", parent))
        if len(children) < 2:
            return children
        ranks = self.layers.sibling_order.ranks(child.slot for child in children)
        return sorted(children, key=lambda child: ranks[child.slot])

    def family(self, top: ProvisionState) -> Iterator[ProvisionState]:
        """A provision and all under it, in reading order."""
        yield top
        for child in self.children(top.id):
            yield from self.family(child)

    def ancestors(self, parent: ProvisionId | None) -> Iterator[ProvisionState]:
        """This parent and its ancestors, nearest first."""
        while parent is not None and (state := self.outline(parent)):
            yield state
            parent = state.parent

    def parent(self, parent: ProvisionId | None) -> ProvisionState | None:
        """As `outline`, with None for the book itself."""
        return None if parent is None else self.outline(parent)

    def put(self, state: ProvisionState) -> None:
        self.reads.add(state.id)
        self.writes[state.id] = state
        for tag in state.tags:
            self._tagged[tag][state.id] = None

    def remove(self, top: ProvisionState) -> None:
        for state in list(self.family(top)):
            self.reads.add(state.id)
            self.writes[state.id] = None

    def new_slot(self, relation: Literal["after", "before", "into"], beside: int | None = None) -> int:
        self._slots_made += 1
        return self.layers.sibling_order.slot(
            SiblingPosition(relation, beside, (self.step.level or self.step.turn, self._slots_made))
        )

    def remember(self, question: Hashable, answer: Callable[[], T]) -> T:
        """The answer on the change's first day, which holds for as long as it is in force."""
        if question not in self.step.remembered:
            self.step.remembered[question] = answer()
        return cast("T", self.step.remembered[question])

    def not_found(self, missing: str, fault: Fault) -> Fault:
        self.missing = missing
        return fault

    def _now(self, provision: ProvisionId) -> ProvisionState | None:
        return self.writes[provision] if provision in self.writes else self.before(provision)
