"""`insert`: a new provision beside or inside another."""

import re
import unicodedata

from rulefold.fold.addressing import check_depth, holder, relabeller, stub_fault
from rulefold.fold.changes.children import add_provision
from rulefold.fold.transaction import Lapsed, Transaction
from rulefold.model import Insert, Position, ProvisionId


def insert(transaction: Transaction, change: Insert) -> None:
    parent, slot = resolve_position(transaction, change.position)
    if change.alphabetical:
        slot = _alphabetical_slot(transaction, parent, change.provision.heading or "", slot)
    state = add_provision(transaction, change.provision, parent, slot, relabeller(transaction, parent))
    transaction.subjects.add(state.id)
    check_depth(transaction, state, change.place)


def _alphabetical_slot(transaction: Transaction, parent: ProvisionId | None, heading: str, otherwise: int) -> int:
    """Before the first child with a later heading, or else after the last child that has a heading."""
    headed, key = [child for child in transaction.children(parent) if child.heading], _alphabetical(heading)
    if not headed:
        return otherwise
    index = next((at for at, child in enumerate(headed) if _alphabetical(child.heading or "") > key), len(headed))
    transaction.touched.update(("after", child.id) for child in headed[:index][-1:])
    if index == len(headed):
        return transaction.new_slot("after", headed[-1].slot)
    transaction.touched.discard(("into", parent))
    transaction.touched.add(("before", headed[index].id))
    return transaction.new_slot("before", headed[index].slot)


def _alphabetical(heading: str) -> list[str]:
    """Word by word, with numbers by value. Letter case, accents and punctuation do not count."""
    letters = re.sub("['’\u0300-\u036f]", "", unicodedata.normalize("NFKD", heading).casefold())
    return [word.zfill(20) if word.isdigit() else word for word in re.findall(r"\d+|[^\W\d_]+", letters)]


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
