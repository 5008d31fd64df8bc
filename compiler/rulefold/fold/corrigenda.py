"""Puts each change of a corrigendum in its place among the changes of the circular that it corrects."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from rulefold.diagnostics import Fault, Related, Report
from rulefold.fold.ordering import Footprint, Ordering
from rulefold.model import (
    Change,
    CircularPart,
    CircularSource,
    Delete,
    Insert,
    Journal,
    Override,
    Reschedule,
    ScheduledChange,
    SiblingRun,
    Substitute,
    Withdraw,
    address_key,
    name_key,
)
from rulefold.source import Text


@dataclass(slots=True, eq=False)
class IssuedChange:
    """A change with the dates that it was issued with. A corrigendum's has those of the change that it corrects."""

    change: Change
    circular: CircularSource
    original: CircularSource
    part: CircularPart | None
    effective: date | None
    through: date | None

    @property
    def announced(self) -> date:
        return self.effective or (self.part or self.original).effective

    @property
    def phase(self) -> Hashable:
        return self.part, self.announced, self.through or (self.part and self.part.through) or self.original.through


class WrittenProvisions(NamedTuple):
    """What a change wrote: its addresses and names, those of its addresses that are new, and those around them."""

    own: frozenset[Hashable] = frozenset()
    new: frozenset[Hashable] = frozenset()
    around: frozenset[Hashable] = frozenset()


def reaches(journal: Journal, corrections: Mapping[CircularSource, CircularSource]) -> dict[Change, WrittenProvisions]:
    """Only a fold can tell which provisions a change writes."""
    found = {}
    for circular in {*corrections, *corrections.values()}:
        for applied in journal.applied(circular):
            before, after = journal.before(applied), journal.after(applied)
            own, new, around = set[Hashable](), set[Hashable](), set[Hashable]()
            for provision in applied.written:
                version = after.version(provision) or before.version(provision)
                if version and version.address:
                    own.add(address_key(version.address))
                    if version.address != before.address(provision):
                        new.add(address_key(version.address))
                was, now = (journal.state(provision, at.moment, whole=at.whole) for at in (before, after))
                names = now.subjects if now else {}
                own |= {("name", name) for name in names if not was or was.subjects.get(name) is not names[name]}
                while version and version.parent is not None and (version := after.version(version.parent)):
                    around.add(address_key(version.address or ""))
            found[applied.scheduled.change] = WrittenProvisions(frozenset(own), frozenset(new), frozenset(around))
    return found


def issued_changes(
    circulars: Sequence[CircularSource], ordering: Ordering, reach: Mapping[Change, WrittenProvisions], report: Report
) -> dict[CircularSource, list[IssuedChange]]:
    """The changes of each original circular in order, with those of its corrigenda among them."""
    found = {
        circular: [
            IssuedChange(change, circular, circular, circular.part(_joined(change)), change.effective, change.through)
            for change in circular.changes
        ]
        for circular in circulars
        if not circular.corrects
    }
    footprints = []
    for corrigendum in sorted(ordering.corrections, key=lambda each: _turn(each, ordering)):
        original = ordering.lineage(corrigendum)[-1]
        for change in corrigendum.changes if original in found else ():
            with report.catching():
                issued = _insert(change, corrigendum, original, found[original], reach, ordering)
                own: dict[Hashable, str] = {(issued.phase, original, key): name for key, name in _subjects(change)}
                footprints.append(Footprint(ScheduledChange(corrigendum, change, issued.announced, None), own))
    ordering.ties(sorted(footprints, key=lambda each: each.scheduled.effective))
    return found


def _turn(corrigendum: CircularSource, ordering: Ordering) -> tuple[date, tuple[int, ...]]:
    return max(each.issued for each in ordering.lineage(corrigendum)), ordering.rank(corrigendum)[1:]


def _joined(change: Change) -> Text | None:
    return None if isinstance(change, Reschedule | Withdraw) else change.part


def unknown_part(circular: CircularSource, name: Text) -> Fault:
    names = ", ".join(part.name for part in circular.parts)
    hint = f"Its parts are: {names}." if names else "It is not divided into parts. Remove `part`."
    return Fault("unknown-part", f"Circular {circular.number} has no part named {name.value}.", name.place, hint)


def _insert(
    change: Change,
    corrigendum: CircularSource,
    original: CircularSource,
    changes: list[IssuedChange],
    reach: Mapping[Change, WrittenProvisions],
    ordering: Ordering,
) -> IssuedChange:
    part = original.part(name := _joined(change))
    if name and not part:
        raise unknown_part(original, name)
    eligible = [each for each in changes if part in (None, each.part) and change.effective in (None, each.announced)]
    if change.effective and not eligible:
        message = f"No change in circular {original.number} was to take effect on {change.effective}."
        hint = "A corrigendum takes its dates from the change that it corrects. Remove `effective`."
        raise Fault("dated-corrigendum", message, change.place, hint)
    matches = _same_provision(change, eligible, reach)
    if not matches and (corrected := ordering.corrections[corrigendum]).corrects:
        matches = [each for each in eligible if each.circular is corrected]
    if len({each.phase for each in matches}) > 1:
        parts = {each.part for each in matches}
        choices = dict.fromkeys(
            f"`part: {each.part.name}`" if each.part and len(parts) > 1 else f"`effective: {each.announced}`"
            for each in matches
        )
        message = f"Circular {original.number} changes this provision more than once, with different dates."
        hint = f"Say which change is corrected, with {' or '.join(choices).replace('a date to be', 'to be')}."
        related = Related(matches[0].change.place, "This is the first.")
        raise Fault("ambiguous-correction", message, change.place, hint, related)
    if matches:
        last = matches[-1]
        issued = IssuedChange(change, corrigendum, original, last.part, last.effective, last.through)
        changes.insert(changes.index(last) + 1, issued)
    else:
        changes.append(issued := IssuedChange(change, corrigendum, original, part, change.effective, None))
    return issued


def _same_provision(
    change: Change, others: list[IssuedChange], reach: Mapping[Change, WrittenProvisions]
) -> list[IssuedChange]:
    """The changes to its provision; or else those inside it, or those that make the place for an insertion."""
    keys = {key for key, _ in _subjects(change)}
    anchor = address_key(change.position.anchor.value) if isinstance(change, Insert) else None
    same, near = [], []
    for other in others:
        own, new, around = reach.get(other.change, WrittenProvisions())
        if keys & {*own, *(key for key, _ in _subjects(other.change))}:
            same.append(other)
        elif keys & around or anchor in new or (own and address_key("whole book") in keys):
            near.append(other)
    if not same:
        return near
    phases = {each.phase for each in same}
    return [each for each in others if each in same or (each in near and each.phase in phases)]


def _subjects(change: Change) -> Iterator[tuple[Hashable, str]]:
    """What a change says that it is about, each with its name for messages."""
    if isinstance(change, Reschedule | Withdraw):
        part = change.part and name_key(change.part.value)
        yield ("circular", name_key(change.number.value), part), f"circular {change.number.value}"
    elif isinstance(change, Override):
        yield ("name", change.name.value), change.name.value
    elif isinstance(change, Insert):
        if label := change.provision.label or change.provision.heading:
            yield address_key(label), label
    else:
        selection = change.selection if isinstance(change, Substitute | Delete) else (getattr(change, "address", None),)
        for item in filter(None, selection):
            for address in (item.first, item.last) if isinstance(item, SiblingRun) else (item,):
                yield address_key(address.value), address.value
