"""`insert`: a new provision beside or inside another."""

from rulefold.fold.changes.children import bring_in
from rulefold.fold.finding import holder, only_a_stub
from rulefold.fold.numbering import check_depth, present_labels
from rulefold.fold.transaction import Lapsed, Transaction
from rulefold.model import Insert, Position, ProvisionId


def insert(revision: Transaction, change: Insert) -> None:
    parent, seat = take_position(revision, change.position)
    entry = bring_in(revision, change.provision, parent, seat, present_labels(revision, parent))
    revision.subjects.add(entry.id)
    check_depth(revision, entry, change.place)


def take_position(revision: Transaction, position: Position) -> tuple[ProvisionId | None, int]:
    """A parent and a seat under it. A temporary provision stays where it is if its neighbour leaves that parent."""
    anchor = revision.settle("anchor", lambda: holder(revision, position.anchor))
    inside = position.relation == "into"
    revision.mentions.add((position.relation, anchor.id))
    if inside and anchor.stub:
        revision.involved.add(anchor.id)
        raise only_a_stub(revision, anchor, position.anchor)
    parent = anchor.id if inside else anchor.parent
    if parent is not None and not ((around := revision.outline(parent)) and not around.stub):
        raise Lapsed
    if inside:
        return parent, revision.take_seat("into")
    if (now := revision.outline(anchor.id)) and now.parent == parent:
        anchor = revision.step.settled["anchor"] = now
    return parent, revision.take_seat(position.relation, anchor.slot)
