"""`insert`: a new provision beside or inside another."""

from rulefold.fold.addressing import check_depth, holder, relabeller, stub_fault
from rulefold.fold.changes.children import add_provision
from rulefold.fold.transaction import Lapsed, Transaction
from rulefold.model import Insert, Position, ProvisionId


def insert(transaction: Transaction, change: Insert) -> None:
    parent, slot = resolve_position(transaction, change.position)
    state = add_provision(transaction, change.provision, parent, slot, relabeller(transaction, parent))
    transaction.subjects.add(state.id)
    check_depth(transaction, state, change.place)


def resolve_position(transaction: Transaction, position: Position) -> tuple[ProvisionId | None, int]:
    """A parent and a slot under it. A temporary provision stays where it is if its neighbour leaves that parent."""
    anchor = transaction.remember("anchor", lambda: holder(transaction, position.anchor))
    inside = position.relation == "into"
    transaction.touched.add((position.relation, anchor.id))
    if inside and anchor.stub:
        transaction.involved.add(anchor.id)
        raise stub_fault(transaction, anchor, position.anchor)
    parent = anchor.id if inside else anchor.parent
    if parent is not None and not ((around := transaction.outline(parent)) and not around.stub):
        raise Lapsed
    if inside:
        return parent, transaction.new_slot("into")
    if (now := transaction.outline(anchor.id)) and now.parent == parent:
        anchor = transaction.step.remembered["anchor"] = now
    return parent, transaction.new_slot(position.relation, anchor.slot)
