"""What the fold gives: each provision's versions and each name's meanings, by date."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING, Final, NamedTuple

from rulefold.diagnostics import Place
from rulefold.model import (
    Book,
    Change,
    Circular,
    Definition,
    Override,
    ProvisionId,
    Table,
    Timeline,
    Unread,
    Words,
    address_key,
)

if TYPE_CHECKING:
    from rulefold.fold.journal import Journal


@dataclass(frozen=True, slots=True, eq=False)
class ScheduledChange:
    """A change as it takes effect: with its circular, and with its dates after any reschedule or withdrawal."""

    circular: Circular
    change: Change
    effective: date
    through: date | None


class DateChange(NamedTuple):
    """What a `reschedule` or `withdraw` did to another circular's first and last day. None is cancelled."""

    act: ScheduledChange
    target: Circular
    before: tuple[date, date | None] | None
    after: tuple[date, date | None] | None


@dataclass(frozen=True, slots=True)
class Stub:
    """What stands where a provision was deleted, or whence it moved."""

    moved_to: ProvisionId | None = None


@dataclass(slots=True)  # Not frozen, for the same reason as the nodes in `source`.
class ProvisionVersion:
    """One provision's own content for a period. Its children have versions of their own."""

    id: Final[ProvisionId]
    parent: Final[ProvisionId | None]
    address: Final[str | None]
    """None for a plain paragraph."""
    label: Final[str | None]
    heading: Final[str | None]
    text: Final[Words | None]
    table: Final[Table | None]
    closing: Final[Words | None]
    definitions: Final[Mapping[str, Definition]]
    place: Final[Place]
    stub: Final[Stub | None] = None
    causes: Final[tuple[ScheduledChange, ...]] = ()
    """The changes that took effect on its first day and made it. Empty for the base.

    When a temporary change ends, also the permanent changes that it had hidden.
    """
    lapsed: Final[tuple[ScheduledChange, ...]] = ()
    """The temporary changes whose end, the day before, made it."""
    temporary: Final[tuple[ScheduledChange, ...]] = ()
    """The temporary changes to its content that are in force throughout."""
    overrides: Final[tuple[ScheduledChange, ...]] = ()
    """The overrides of its definitions or table that are in force throughout."""
    seat: Final[int] = field(default=0, compare=False)
    """Tells `FoldedBook.children` where it stands among its siblings."""


@dataclass(frozen=True, slots=True)
class ActiveOverride:
    """An override in force. For a table, `cell` holds the keys of the row and the column."""

    act: ScheduledChange
    change: Override
    cell: tuple[str, str] | None = None


@dataclass(frozen=True, slots=True)
class Binding:
    """What a name stands for during a period. A new period begins only when one of these fields changes."""

    subject: Definition | Table
    """As the text has it. `waivers` say how results differ."""
    provision: ProvisionId
    address: str
    """Of the provision, or of the nearest one around it that has an address."""
    source: ScheduledChange | None
    """The change that gave `subject` its present form. None for the base."""
    waivers: tuple[ActiveOverride, ...] = ()
    """In the order in which they apply: a later one wins."""


@dataclass(frozen=True, slots=True, eq=False)
class FoldedBook:
    book: Book
    circulars: tuple[Circular, ...]
    """In the order of the fold."""
    dates: Mapping[str, tuple[date, date | None] | None]
    """Each circular's first and last day after any reschedule or withdrawal, by number. None if cancelled."""
    acts: tuple[ScheduledChange, ...]
    versions: Mapping[ProvisionId, Timeline[ProvisionVersion]]
    meanings: Mapping[str, Timeline[Binding]]
    unread: Unread
    """What the loader left out, and what the changes that failed would have brought in."""
    seats: Mapping[ProvisionId | None, tuple[tuple[int, ProvisionId], ...]]
    """Every child that a provision has had, with its seat, in reading order."""
    tenures: Mapping[str, Timeline[ProvisionId]]
    """Who has had each address, by `address_key`."""
    altered: Mapping[ScheduledChange, tuple[ProvisionId, ...]]
    journal: Journal
    redatings: tuple[DateChange, ...]

    def children(self, parent: ProvisionId | None, on: date) -> list[ProvisionVersion]:
        """A provision's children on a date, in order, stubs included. None is the book itself."""
        found = ((seat, self.versions[child].at(on)) for seat, child in self.seats.get(parent, ()))
        return [version for seat, version in found if version and version.seat == seat and version.parent == parent]

    def walk(self, top: ProvisionId | None, on: date) -> Iterator[ProvisionVersion]:
        """A provision and all under it on a date, in reading order."""
        if top is None:
            waiting = self.children(None, on)[::-1]
        else:
            waiting = [version] if (version := self.versions[top].at(on)) else []
        while waiting:
            yield (current := waiting.pop())
            waiting += reversed(self.children(current.id, on))

    def holders(self, address: str) -> Timeline[ProvisionId]:
        """Who has had an address, in whatever case and spacing it is typed. A stub counts."""
        return self.tenures.get(address_key(address)) or Timeline()

    def find(self, address: str, on: date) -> ProvisionId | None:
        """The provision with that address on that date, or else the last that had it, or else the first that will."""
        periods = self.holders(address).periods
        begun = [period for period in periods if period.start <= on]
        return begun[-1].value if begun else periods[0].value if periods else None

    def addresses(self) -> Iterator[str]:
        """Every address there has been, as printed."""
        versions = (period.value for timeline in self.versions.values() for period in timeline)
        return iter(dict.fromkeys(version.address for version in versions if version.address))

    def touched(self, act: ScheduledChange) -> tuple[ProvisionId, ...]:
        """The provisions that a change altered, brought in or removed."""
        return self.altered.get(act, ())
