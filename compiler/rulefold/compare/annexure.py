"""A circular's Existing / Amended table: the book just before its changes, beside the book just after them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby
from typing import Final, Literal, TypeAlias

from rulefold.compare.circular_effects import CircularEffects, Effect, Location
from rulefold.compare.content import Content, prose
from rulefold.compare.sides import sides
from rulefold.model import (
    AppliedChange,
    Change,
    CircularPart,
    CircularSource,
    DateChange,
    FoldedBook,
    Insert,
    Override,
    ProvisionId,
    Reschedule,
    ScheduledChange,
    Withdraw,
)

Kind: TypeAlias = Effect | Literal["rescheduled", "withdrawn", "idle"]
"""`idle` is a change that had nothing to change."""


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class AnnexureRow:
    """One provision, without its children; or one override; or another circular's dates."""

    kind: Final[Kind]
    where: Final[str]
    """The rule number: its address afterwards, or the last that it had, or the nearest around a plain paragraph."""
    old: Final[Content | None]
    """Word for word as it stood, with what went marked. None if there was nothing."""
    new: Final[Content | None]
    effective: Final[date]
    through: Final[date | None]
    changes: Final[tuple[Change, ...]]
    """Those that did this, as written."""
    notes: Final[tuple[str, ...]] = ()
    """The changes' notes, each beside the first row of its change."""
    provision: Final[ProvisionId | None] = None
    target: Final[CircularSource | None] = None
    """The circular whose dates change."""
    reason: Final[str | None] = None
    """For an override or a waiver."""
    cancelled: Final[bool] = False
    """It never took effect. The sides are what it would have done, and the dates those that it would have had."""
    location: Final[Location | None] = None
    """For a provision that is new, or in a new place."""
    date_change: Final[DateChange | None] = None
    has_children: Final[tuple[bool, bool]] = (False, False)
    """Before and after, for a provision with closing words: its children stand before those."""
    position: Final[tuple[int, ...]] = ()
    """Sorts into book order, and begins with the position of each provision around it. Empty for no provision."""
    part: Final[CircularPart | None] = None


@dataclass(frozen=True, slots=True)
class Annexure:
    circular: CircularSource
    dates: tuple[date, date | None] | None
    """Its first and last day after any reschedule or withdrawal. None if it was cancelled."""
    date_changes: tuple[DateChange, ...]
    """What later circulars did to its dates."""
    rows: tuple[AnnexureRow, ...]
    """In book order, and for one provision in date order. Rows about no provision come last."""
    parts: tuple[tuple[CircularPart, tuple[date, date | None] | None], ...] = ()
    """Each part, with its dates after any reschedule or withdrawal."""


def annexure_maker(folded: FoldedBook) -> Callable[[CircularSource], Annexure]:
    """For many circulars of one book: what they share is worked out once."""
    made = {date_change.scheduled.change: date_change for date_change in folded.date_changes}
    by_target: dict[CircularSource, list[DateChange]] = defaultdict(list)
    for date_change in folded.date_changes:
        by_target[date_change.target].append(date_change)
    return lambda circular: _annexure(folded, circular, made, by_target[circular])


def annexure(folded: FoldedBook, circular: CircularSource) -> Annexure:
    return annexure_maker(folded)(circular)


def _annexure(
    folded: FoldedBook, circular: CircularSource, made: dict[Change, DateChange], later: list[DateChange]
) -> Annexure:
    rows, dates = _provision_rows(folded, circular), folded.dates[circular.number]
    rows += (_date_change_row(made[change]) for change in circular.changes if change in made)
    shown = {change for row in rows for change in row.changes}
    scheduled_by_change = {
        each.scheduled.change: each.scheduled for each in folded.journal.applied(circular) if not each.cancelled
    }
    rows += (_idle_row(circular, each, scheduled_by_change.get(each)) for each in circular.changes if each not in shown)
    parts = tuple((part, _part_dates(part, folded.journal.applied(circular))) for part in circular.parts)
    return Annexure(circular, dates, tuple(later), tuple(_with_notes(rows)), parts)


def _part_dates(part: CircularPart, applied: list[AppliedChange]) -> tuple[date, date | None] | None:
    own = [each for each in applied if each.scheduled.part is part]
    if not (live := [each.scheduled for each in own if not each.cancelled]):
        return None if own else (part.effective, part.through)
    return min(each.effective for each in live), max((each.through for each in live), key=lambda day: day or date.max)


def runs_of_changes(folded: FoldedBook, circular: CircularSource) -> list[list[AppliedChange]]:
    """Changes with the same part and dates, with nothing of another circular's between them."""
    # Only a corrigendum's changes are made among those of another circular.
    is_interleaved = circular in folded.corrections or circular in folded.corrections.values()

    def key(numbered: tuple[int, AppliedChange]) -> object:
        index, (scheduled, moment, _, cancelled) = numbered
        return scheduled.effective, scheduled.through, scheduled.part, cancelled, is_interleaved and moment - index

    return [[each for _, each in run] for _, run in groupby(enumerate(folded.journal.applied(circular)), key)]


def _provision_rows(folded: FoldedBook, circular: CircularSource) -> list[AnnexureRow]:
    rows = []
    for run in runs_of_changes(folded, circular):
        effective, through, cancelled = run[0].scheduled.effective, run[0].scheduled.through, run[0].cancelled
        for found in CircularEffects(folded, run).effects():
            made = found.effect, found.where, found.old, found.new, effective, through, found.changes
            row = AnnexureRow(
                *made,
                provision=found.provision,
                reason=found.reason,
                cancelled=cancelled,
                location=found.location,
                has_children=found.has_children,
                position=found.position,
                part=run[0].scheduled.part,
            )
            rows.append(row)
    return sorted(rows, key=lambda row: row.position)


def _date_change_row(date_change: DateChange) -> AnnexureRow:
    scheduled, target, before, after = date_change
    old, new = sides(Content(text=prose(_in_force_sentence(before))), Content(text=prose(_in_force_sentence(after))))
    kind: Kind = "withdrawn" if isinstance(scheduled.change, Withdraw) else "rescheduled"
    where = f"Circular {target.number}" + (f", {date_change.part.name}" if date_change.part else "")
    return AnnexureRow(
        kind, where, old, new, scheduled.effective, None, (scheduled.change,), target=target, date_change=date_change
    )


def _in_force_sentence(dates: tuple[date, date | None] | None) -> str:
    if dates is None:
        return "Never in force."
    return f"In force from {dates[0]}" + (f" through {dates[1]}." if dates[1] else ".")


def _idle_row(circular: CircularSource, change: Change, scheduled: ScheduledChange | None) -> AnnexureRow:
    effective = scheduled.effective if scheduled else change.effective or circular.effective
    through = scheduled.through if scheduled else change.through or circular.through
    return AnnexureRow("idle", _subject(change), None, None, effective, through, (change,), cancelled=scheduled is None)


def _subject(change: Change) -> str:
    match change:
        case Reschedule() | Withdraw():
            return f"Circular {change.number.value}"
        case Override():
            return change.name.value
        case Insert():
            return change.provision.label or change.provision.heading or change.position.anchor.value
    return str(change.address.value)  # type: ignore[attr-defined]  # Every other kind has one.


def _with_notes(rows: Iterable[AnnexureRow]) -> Iterator[AnnexureRow]:
    seen: set[Change] = set()
    for row in rows:
        own = () if row.kind == "consequential" else row.changes
        notes = tuple(dict.fromkeys(change.note for change in own if change.note and change not in seen))
        seen.update(own)
        yield replace(row, notes=notes) if notes else row
