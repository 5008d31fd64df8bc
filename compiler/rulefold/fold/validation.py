"""The checks and bookkeeping that follow the edits of every kind of change."""

from functools import partial

from rulefold.diagnostics import Fault, Place, Related
from rulefold.fold.changes.override import ended_overrides, overridden
from rulefold.fold.facets import PARTS
from rulefold.fold.tables import Axis, headers, is_band
from rulefold.fold.transaction import Transaction
from rulefold.model import ActiveOverride, DeleteLine, InsertRow, ProvisionState, Table


def validate(transaction: Transaction) -> None:
    for state in list(transaction.writes.values()):
        old = state and transaction.before(state.id)
        if state and state.key and not (old and old.key == state.key):
            _claim_address(transaction, state, state.place if old is None else transaction.scheduled.change.place)
    for provision, new in transaction.writes.items():
        old = transaction.before(provision)
        _note_touched(transaction, old, new)
        if old and old.overrides:
            new = _without_ended_overrides(transaction, old, new)
        transaction.writes[provision] = new and _attributed(transaction, old, new)


def _note_touched(transaction: Transaction, old: ProvisionState | None, new: ProvisionState | None) -> None:
    """Notes the positions and names that this change touches. Two circulars that tie on one need `follows`."""
    before, after = (state.subjects if state else {} for state in (old, new))
    names = before.keys() | after.keys()
    transaction.touched.update(("name", name) for name in names if before.get(name) != after.get(name))
    if (state := old or new) and (old and old.outline) != (new and new.outline):
        transaction.touched.update([("after", state.id), ("before", state.id)])
    if old and old.key and not (new and new.key == old.key):
        transaction.touched.add(("at", old.key))


def _claim_address(transaction: Transaction, state: ProvisionState, place: Place) -> None:
    """Refuses a duplicate address. A stub is replaced by the provision that takes its address."""
    transaction.touched.add(("at", state.key))
    for other in transaction.find(("at", state.key)):
        if other.id == state.id or transaction.writes[state.id] is None:
            continue
        if not other.stub and not state.stub:
            transaction.involved.add(other.id)
            first, second = sorted([state, other], key=lambda one: (one.id in transaction.writes, one.place))
            raise address_taken(second, first, place if second is state else second.place)
        transaction.remove(other if other.stub else state)


def address_taken(state: ProvisionState, holder: ProvisionState, place: Place) -> Fault:
    hint = "Give one of them another label or heading, or move or delete the other first."
    if state.label and state.parent != holder.parent:
        hint += " If the numbers start again in each part, give each part `numbering: local`."
    elif state.label and not state.own_address:
        hint += " If the rulebook uses the number twice, give one an `address`."
    related = Related(holder.place, f"The other {holder.title} is written here.")
    return Fault("duplicate-address", f"The rulebook already has {state.title}.", place, hint, related)


def _without_ended_overrides(
    transaction: Transaction, old: ProvisionState, new: ProvisionState | None
) -> ProvisionState | None:
    ended = list(ended_overrides(transaction, old, new))
    for override, amended_back in ended:
        if transaction.first and not amended_back:
            transaction.deferred_checks.append(partial(_warn_of_ended_override, transaction, old, override))
    gone = {override.scheduled for override, _ in ended}
    return (
        new._replace(overrides=tuple(one for one in new.overrides if one.scheduled not in gone))
        if new and gone
        else new
    )


def _warn_of_ended_override(transaction: Transaction, old: ProvisionState, override: ActiveOverride) -> None:
    """Says nothing if the figure has gone too, or is overridden again."""
    name, scheduled = override.change.name.value, transaction.scheduled
    holders = [state for state in transaction.layers.find(("name", name)) if overridden(state, override)]
    is_renewed = any(
        (other.change.name.value, other.cell, other.scheduled.effective) == (name, override.cell, scheduled.effective)
        for state in holders
        for other in state.overrides
    )
    if not holders:
        _warn_of_replaced_line(transaction, old, override)
    elif not is_renewed:
        effect = f"sets aside, through {scheduled.through}," if scheduled.through else "ends"
        message = (
            f"This change {effect} the override of {name} that circular {override.scheduled.circular.number} made."
        )
        hint = "If the override should go on, repeat it after this change."
        related = Related(override.change.place, "This is the override.")
        transaction.report.warning("override-ended", message, scheduled.change.place, hint, related)


def _warn_of_replaced_line(transaction: Transaction, old: ProvisionState, override: ActiveOverride) -> None:
    """The overridden cell has gone, but new bands, rows or columns may give a figure for the same cases."""
    name, scheduled = override.change.name.value, transaction.scheduled
    holder = next(iter(transaction.layers.find(("name", name))), None)
    before, after = old.subjects.get(name), holder and holder.subjects[name]
    if not (holder and override.cell and isinstance(before, Table) and isinstance(after, Table)):
        return
    if transaction.ordering.follows(scheduled.circular, override.scheduled.circular):
        return
    axis: Axis = "column" if any(row.header.key == override.cell[0] for row in after.rows) else "row"
    side = int(axis == "column")
    key, added = override.cell[side], {line.key for line in headers(after, axis)}
    added -= {line.key for line in headers(before, axis)}
    # A band that replaces this one may have been inserted just before this one was deleted.
    if isinstance(scheduled.change, DeleteLine) and is_band(key, before, transaction.units):
        added |= {change.row.header.key for change in scheduled.circular.changes if isinstance(change, InsertRow)}
        added &= {line.key for line in headers(after, axis)}
    is_renewed = any(
        one.cell and one.cell[side] in added and one.scheduled.effective == scheduled.effective
        for one in holder.overrides
    )
    if added and not is_renewed:
        effect = f"sets aside, through {scheduled.through}," if scheduled.through else "ends"
        number = override.scheduled.circular.number
        message = (
            f"This change in circular {scheduled.circular.number} replaces the {axis} “{key}” of {name}, "
            f"and so {effect} the override that circular {number} made."
        )
        hint = f"If the override should go on, repeat it for the new {axis}s. If not, add `follows: {number}`."
        related = Related(override.change.place, "This is the override.")
        transaction.report.warning("override-ended", message, scheduled.change.place, hint, related)


def _attributed(transaction: Transaction, old: ProvisionState | None, new: ProvisionState) -> ProvisionState:
    """Notes that this change was the last to alter the provision, and each of its names that it altered."""
    if old and old.wording == new.wording:
        return new
    scheduled, before = transaction.scheduled, old.subjects if old else {}
    altered = {name: scheduled for name, subject in new.subjects.items() if before.get(name) != subject}
    temporary = (*new.temporary, scheduled) if scheduled.through else ()
    parts = [part for part in PARTS if getattr(new, part) != (old and getattr(old, part))]
    authors = {**new.authors, **dict.fromkeys((*parts, *altered, *(before.keys() - new.subjects.keys())), scheduled)}
    sources = {**new.sources, **altered} if altered else new.sources
    return new._replace(last_change=scheduled, temporary=temporary, sources=sources, authors=authors)
