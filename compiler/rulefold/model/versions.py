"""Changes with their final dates, and the versions of provisions and names that they produce."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Final, Literal, NamedTuple

from rulefold.diagnostics import Place
from rulefold.model.changes import Change, Override
from rulefold.model.project import CircularPart, CircularSource
from rulefold.model.provisions import Definition, Kind, Picture, Table
from rulefold.model.words import Link, ProvisionId, Words
from rulefold.source.dates import TO_BE_NOTIFIED


@dataclass(frozen=True, slots=True, eq=False)
class ScheduledChange:
    """A change as it takes effect: with its circular, and with its dates after any reschedule or withdrawal."""

    circular: CircularSource
    change: Change
    effective: date
    through: date | None
    part: CircularPart | None = None
    corrected: CircularSource | None = None
    """For a corrigendum's change, the circular that gives it its dates and its place in the order."""
    announced: date | None = None
    """Its first day before any `reschedule`."""
    undated_since: date | None = None
    """If it has ever awaited a date, the day of issue of the circular that said so."""

    @property
    def original(self) -> CircularSource:
        return self.corrected or self.circular

    @property
    def is_pending(self) -> bool:
        return self.effective == TO_BE_NOTIFIED


class Pending(NamedTuple):
    """The changes of one circular, or of one of its parts, that await a date."""

    circular: CircularSource
    part: CircularPart | None
    changes: tuple[ScheduledChange, ...]
    provisions: tuple[ProvisionId, ...]
    """The provisions of the book that they will alter or remove, or into which they will insert."""


class DateChange(NamedTuple):
    """What a `reschedule` or `withdraw` did to the first and last day of a circular, or of its `part`.

    None is cancelled. A first day may be `TO_BE_NOTIFIED`.
    """

    scheduled: ScheduledChange
    target: CircularSource
    before: tuple[date, date | None] | None
    after: tuple[date, date | None] | None

    @property
    def part(self) -> CircularPart | None:
        return self.target.part(self.scheduled.change.part)


@dataclass(frozen=True, slots=True)
class Stub:
    """The placeholder left where a provision was deleted or moved from."""

    moved_to: ProvisionId | None = None


@dataclass(slots=True)  # `Final` rather than frozen, because frozen instances are slow to create.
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
    """The overrides of its definitions or table, and its waivers, that are in force throughout."""
    slot: Final[int] = field(default=0, compare=False)
    """Its position among its siblings. `Journal.rank` puts slots in order."""
    kind: Final[Kind] = "rule"
    """Its own kind, or else that of the provision around it."""
    terms: Final[tuple[str, ...]] = ()
    """The forms of the term that it defines."""
    within: Final[Link | None] = None
    """The provision to which its term is limited."""
    numbering: Final[Literal["local"] | None] = None
    picture: Final[Picture | None] = None
    own_kind: Final[Kind | None] = None
    """Its `kind` key, if it has one."""
    own_address: Final[str | None] = None
    """Its `address` key, if it has one."""


@dataclass(frozen=True, slots=True)
class ActiveOverride:
    """An override in force. For a table, `cell` holds the keys of the row and the column."""

    scheduled: ScheduledChange
    change: Override
    cell: tuple[str, str] | None = None


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class Binding:
    """What a name stands for during a period. A new period begins only when one of these fields changes."""

    subject: Final[Definition | Table]
    """As the text has it. `overrides` say how results differ."""
    provision: Final[ProvisionId]
    address: Final[str]
    """Of the provision, or of the nearest one around it that has an address."""
    source: Final[ScheduledChange | None]
    """The change that gave `subject` its present form. None for the base."""
    overrides: Final[tuple[ActiveOverride, ...]] = ()
    """In the order in which they apply: a later one wins."""
