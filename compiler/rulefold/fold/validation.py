"""What is done for every kind of change once it has made its edits."""

from functools import partial

from rulefold.diagnostics import Fault, Place, Related
from rulefold.fold.changes.override import ended_waivers, waived
from rulefold.fold.facets import PARTS
from rulefold.fold.tables import Axis, headers, is_band
from rulefold.fold.transaction import Transaction
from rulefold.model import ActiveOverride, DeleteLine, InsertRow, ProvisionState, Table


def close(revision: Transaction) -> None:
    for entry in list(revision.writes.values()):
        old = entry and revision.before(entry.id)
        if entry and entry.key and not (old and old.key == entry.key):
            _claim_address(revision, entry, entry.place if old is None else revision.scheduled.change.place)
    for provision, new in revision.writes.items():
        old = revision.before(provision)
        _mention(revision, old, new)
        if old and old.overrides:
            new = _without_ended_waivers(revision, old, new)
        revision.writes[provision] = new and _signed(revision, old, new)


def _mention(revision: Transaction, old: ProvisionState | None, new: ProvisionState | None) -> None:
    """What another circular cannot touch, or use as a landmark, without a word on which comes first."""
    before, after = (entry.subjects if entry else {} for entry in (old, new))
    names = before.keys() | after.keys()
    revision.mentions.update(("name", name) for name in names if before.get(name) != after.get(name))
    if (entry := old or new) and (old and old.outline) != (new and new.outline):
        revision.mentions.update([("after", entry.id), ("before", entry.id)])
    if old and old.key and not (new and new.key == old.key):
        revision.mentions.add(("at", old.key))


def _claim_address(revision: Transaction, entry: ProvisionState, place: Place) -> None:
    """A stub gives way to whatever takes its address."""
    revision.mentions.add(("at", entry.key))
    for other in revision.find(("at", entry.key)):
        if other.id == entry.id or revision.writes[entry.id] is None:
            continue
        if not other.stub and not entry.stub:
            revision.involved.add(other.id)
            first, second = sorted([entry, other], key=lambda one: (one.id in revision.writes, one.place))
            raise address_taken(second, first, place if second is entry else second.place)
        revision.remove(other if other.stub else entry)


def address_taken(entry: ProvisionState, holder: ProvisionState, place: Place) -> Fault:
    hint = "Give one of them another label or heading, or move or delete the other first."
    related = Related(holder.place, f"The other {holder.title} is written here.")
    return Fault("duplicate-address", f"The rulebook already has {entry.title}.", place, hint, related)


def _without_ended_waivers(
    revision: Transaction, old: ProvisionState, new: ProvisionState | None
) -> ProvisionState | None:
    ended = list(ended_waivers(revision, old, new))
    for waiver, amended_back in ended:
        if revision.first and not amended_back:
            revision.second_looks.append(partial(_warn_of_ended_waiver, revision, old, waiver))
    gone = {waiver.scheduled for waiver, _ in ended}
    return (
        new._replace(overrides=tuple(one for one in new.overrides if one.scheduled not in gone))
        if new and gone
        else new
    )


def _warn_of_ended_waiver(revision: Transaction, old: ProvisionState, waiver: ActiveOverride) -> None:
    """Says nothing if the figure has gone too, or is overridden afresh."""
    name, act = waiver.change.name.value, revision.scheduled
    holders = [entry for entry in revision.layers.find(("name", name)) if waived(entry, waiver)]
    afresh = any(
        (other.change.name.value, other.cell, other.scheduled.effective) == (name, waiver.cell, act.effective)
        for entry in holders
        for other in entry.overrides
    )
    if not holders:
        _warn_of_replaced_line(revision, old, waiver)
    elif not afresh:
        effect = f"sets aside, through {act.through}," if act.through else "ends"
        message = f"This change {effect} the override of {name} that circular {waiver.scheduled.circular.number} made."
        hint = "If the override should go on, repeat it after this change."
        related = Related(waiver.change.place, "This is the override.")
        revision.report.warning("override-ended", message, act.change.place, hint, related)


def _warn_of_replaced_line(revision: Transaction, old: ProvisionState, waiver: ActiveOverride) -> None:
    """The overridden cell has gone, but new bands, rows or columns may give a figure for the same cases."""
    name, act = waiver.change.name.value, revision.scheduled
    holder = next(iter(revision.layers.find(("name", name))), None)
    before, after = old.subjects.get(name), holder and holder.subjects[name]
    if not (holder and waiver.cell and isinstance(before, Table) and isinstance(after, Table)):
        return
    if revision.ordering.follows(act.circular, waiver.scheduled.circular):
        return
    axis: Axis = "column" if any(row.header.key == waiver.cell[0] for row in after.rows) else "row"
    side = int(axis == "column")
    key, added = waiver.cell[side], {line.key for line in headers(after, axis)}
    added -= {line.key for line in headers(before, axis)}
    # A band that replaces this one may have been inserted just before this one was deleted.
    if isinstance(act.change, DeleteLine) and is_band(key, revision.units):
        added |= {change.row.header.key for change in act.circular.changes if isinstance(change, InsertRow)}
        added &= {line.key for line in headers(after, axis)}
    afresh = any(
        one.cell and one.cell[side] in added and one.scheduled.effective == act.effective for one in holder.overrides
    )
    if added and not afresh:
        effect = f"sets aside, through {act.through}," if act.through else "ends"
        number = waiver.scheduled.circular.number
        message = (
            f"This change in circular {act.circular.number} replaces the {axis} “{key}” of {name}, "
            f"and so {effect} the override that circular {number} made."
        )
        hint = f"If the override should go on, repeat it for the new {axis}s. If not, add `follows: {number}`."
        related = Related(waiver.change.place, "This is the override.")
        revision.report.warning("override-ended", message, act.change.place, hint, related)


def _signed(revision: Transaction, old: ProvisionState | None, new: ProvisionState) -> ProvisionState:
    """Notes that this change was the last to alter the provision, and each of its names that it altered."""
    if old and old.wording == new.wording:
        return new
    act, before = revision.scheduled, old.subjects if old else {}
    altered = {name: act for name, subject in new.subjects.items() if before.get(name) != subject}
    temporary = (*new.temporary, act) if act.through else ()
    parts = [part for part in PARTS if getattr(new, part) != (old and getattr(old, part))]
    authors = {**new.authors, **dict.fromkeys((*parts, *altered, *(before.keys() - new.subjects.keys())), act)}
    sources = {**new.sources, **altered} if altered else new.sources
    return new._replace(last_change=act, temporary=temporary, sources=sources, authors=authors)
