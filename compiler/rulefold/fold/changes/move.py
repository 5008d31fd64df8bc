"""`move`: a provision takes a new label, and perhaps a new place. Its stub is a new provision."""

from rulefold.diagnostics import Fault
from rulefold.fold.addressing import check_depth, put_renumbered, subject
from rulefold.fold.changes.insert import resolve_position
from rulefold.fold.transaction import Transaction
from rulefold.model import Move, ProvisionState, Stub, address_key, bracketed_label, name_key


def move(transaction: Transaction, change: Move) -> None:
    old = subject(transaction, change.address)
    transaction.involved.update(state.id for state in transaction.family(old))
    if transaction.scheduled.through:
        hint = "Put the move in a circular that has no `through` date."
        raise Fault("temporary-move", "A `move` cannot be temporary.", change.place, hint)
    parent, slot = resolve_position(transaction, change.position) if change.position else (old.parent, old.slot)
    if any(around.id == old.id for around in transaction.ancestors(parent)):
        hint = "Give a place outside it, or none to renumber it where it stands."
        raise Fault("move-into-itself", f"{old.title} cannot be moved inside itself.", change.place, hint)
    outer = transaction.parent(parent)
    label = _label(old, change.label.value, outer)
    # The new label gives the address, unless `to` repeats the provision's `address` key.
    own_address = old.own_address if address_key(change.label.value) == old.key else None
    new = old._replace(parent=parent, slot=slot, label=old.label if own_address else label, own_address=own_address)
    new = new.inside(outer)
    if change.stub and new.key != old.key:
        transaction.put(old.as_stub(Stub(moved_to=old.id), change.place)._replace(id=transaction.layers.new_id()))
        new = new if change.position else new._replace(slot=transaction.new_slot("after", old.slot))
    check_depth(transaction, put_renumbered(transaction, old, new), change.place)


def _label(old: ProvisionState, typed: str, parent: ProvisionState | None) -> str | None:
    """`to` may be a whole address, `Rule 102(c)`; or the heading of a provision that has no label and wants none."""
    if not old.label and name_key(typed) == name_key(old.heading or ""):
        return None
    around, local = (parent.scope, parent.local) if parent else (None, None)
    stem, slash, rest = typed.rpartition("/")
    if slash and local and address_key(stem) == address_key(local) and rest.strip():
        typed, around = rest.strip(), around and around.rpartition("/")[2]
    stem, bracket, rest = typed.rpartition("(")
    if old.label and bracketed_label(old.label) and around and address_key(stem) == address_key(around):
        return bracket + rest
    return typed
