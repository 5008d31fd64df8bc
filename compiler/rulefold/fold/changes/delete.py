"""`delete`: a provision goes, with all under it. Its stub keeps its identity."""

from rulefold.fold.existing import check_existing
from rulefold.fold.finding import subject
from rulefold.fold.transaction import Transaction
from rulefold.model import Delete, Stub


def delete(revision: Transaction, change: Delete) -> None:
    entry = subject(revision, change.address, stub_allowed=not change.stub)
    revision.involved.update(inside.id for inside in revision.family(entry))
    check_existing(revision, entry, change.existing)
    revision.remove(entry)
    if change.stub:
        revision.put(entry.as_stub(Stub(), change.place))
