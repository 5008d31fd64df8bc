"""The result of the fold: each provision's versions and each name's bindings, by date."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from rulefold.model.addresses import address_key
from rulefold.model.journal import Journal
from rulefold.model.project import Book, CircularSource, Unread
from rulefold.model.timeline import Timeline
from rulefold.model.versions import Binding, DateChange, Pending, ProvisionVersion, ScheduledChange
from rulefold.model.words import ProvisionId


@dataclass(frozen=True, slots=True, eq=False)
class FoldedBook:
    book: Book
    circulars: tuple[CircularSource, ...]
    """In the order of the fold."""
    dates: Mapping[str, tuple[date, date | None] | None]
    """Each circular's first and last day after any reschedule or withdrawal, by number. None if cancelled.
    The first is `TO_BE_NOTIFIED` if all of it awaits a date."""
    changes: tuple[ScheduledChange, ...]
    """Those that have a date."""
    versions: Mapping[ProvisionId, Timeline[ProvisionVersion]]
    bindings: Mapping[str, Timeline[Binding]]
    unread: Unread
    """What the loader left out, and what the changes that failed would have brought in."""
    slots: Mapping[ProvisionId | None, tuple[tuple[int, ProvisionId], ...]]
    """Every child that a provision has had, with its slot, in reading order."""
    address_holders: Mapping[str, Timeline[ProvisionId]]
    """The provisions that have had each address, by `address_key`."""
    altered: Mapping[ScheduledChange, tuple[ProvisionId, ...]]
    journal: Journal
    date_changes: tuple[DateChange, ...]
    linked_books: Mapping[str, FoldedBook]
    """The books that this one links to, by name. Each is sound for its addresses only."""
    pending: tuple[Pending, ...] = ()
    """What awaits a date, in order of issue. The journal has these changes as tried on the latest book."""
    corrections: Mapping[CircularSource, CircularSource] = field(default_factory=dict)
    """Each corrigendum, with the circular that it corrects."""

    def children(self, parent: ProvisionId | None, on: date) -> list[ProvisionVersion]:
        """A provision's children on a date, in order, stubs included. None is the book itself."""
        found = ((slot, self.versions[child].at(on)) for slot, child in self.slots.get(parent, ()))
        return [version for slot, version in found if version and version.slot == slot and version.parent == parent]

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
        """The provisions that have had an address, in whatever case and spacing it is typed. A stub counts."""
        return self.address_holders.get(address_key(address)) or Timeline()

    def find(self, address: str, on: date) -> ProvisionId | None:
        """The provision with that address on that date, or else the last that had it, or else the first that will."""
        periods = self.holders(address).periods
        begun = [period for period in periods if period.start <= on]
        return begun[-1].value if begun else periods[0].value if periods else None

    def addresses(self) -> Iterator[str]:
        """Every address there has been, as printed."""
        versions = (period.value for timeline in self.versions.values() for period in timeline)
        return iter(dict.fromkeys(version.address for version in versions if version.address))

    def touched(self, scheduled: ScheduledChange) -> tuple[ProvisionId, ...]:
        """The provisions that a change altered, brought in or removed."""
        return self.altered.get(scheduled, ())
