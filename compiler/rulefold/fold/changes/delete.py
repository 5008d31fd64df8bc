"""`delete`: each provision goes, with all under it. Its stub keeps its identity."""

from functools import partial

from rulefold.fold.existing import check_existing
from rulefold.fold.selections import subjects
from rulefold.fold.transaction import Transaction
from rulefold.model import Delete, Stub


def delete(transaction: Transaction, change: Delete) -> None:
    for state in subjects(transaction, change.selection, stub_allowed=not change.stub):
        if not transaction.get(state.id):  # It has been moved inside another, since a temporary change began.
            continue
        transaction.involved.update(inside.id for inside in transaction.family(state))
        check_existing(transaction, state, change.existing)
        transaction.remove(state)
        if change.stub and transaction.remember(("has address", state.id), partial(bool, state.key)):
            transaction.put(state.as_stub(Stub(), change.place))
