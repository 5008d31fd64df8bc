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
    around = transaction.scope(parent)
    new = old._replace(parent=parent, slot=slot, label=_label(old, change.label.value, around)).addressed(around)
    if change.stub and new.key != old.key:
        transaction.put(old.as_stub(Stub(moved_to=old.id), change.place)._replace(id=transaction.layers.new_id()))
        new = new if change.position else new._replace(slot=transaction.new_slot("after", old.slot))
    check_depth(transaction, put_renumbered(transaction, old, new), change.place)


def _label(old: ProvisionState, typed: str, around: str | None) -> str | None:
    """`to` may be a whole address, `Rule 102(c)`; or the heading of a provision that has no label and wants none."""
    if not old.label and name_key(typed) == name_key(old.heading or ""):
        return None
    stem, bracket, rest = typed.rpartition("(")
    if old.label and bracketed_label(old.label) and around and address_key(stem) == address_key(around):
        return bracket + rest
    return typed
