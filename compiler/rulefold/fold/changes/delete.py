"""`delete`: a provision goes, with all under it. Its stub keeps its identity."""

from rulefold.fold.addressing import subject
from rulefold.fold.existing import check_existing
from rulefold.fold.transaction import Transaction
from rulefold.model import Delete, Stub


def delete(transaction: Transaction, change: Delete) -> None:
    state = subject(transaction, change.address, stub_allowed=not change.stub)
    transaction.involved.update(inside.id for inside in transaction.family(state))
    check_existing(transaction, state, change.existing)
    transaction.remove(state)
    if change.stub:
        transaction.put(state.as_stub(Stub(), change.place))
