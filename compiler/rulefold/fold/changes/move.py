"""`move`: a provision, or each in a run, takes a new label and perhaps a new place. Its stub is a new provision."""

from itertools import islice

from rulefold.diagnostics import Fault
from rulefold.fold.addressing import check_depth, put_renumbered, subject
from rulefold.fold.changes.insert import resolve_position
from rulefold.fold.numbering import LabelSeries
from rulefold.fold.selections import span
from rulefold.fold.transaction import Transaction
from rulefold.model import (
    Move,
    ProvisionId,
    ProvisionState,
    SiblingRun,
    Stub,
    address_key,
    bracketed_label,
    name_key,
)


def move(transaction: Transaction, change: Move) -> None:
    if isinstance(change.moved, SiblingRun):
        _move_run(transaction, change, span(transaction, change.moved))
        return
    old = subject(transaction, change.moved)
    parent, slot = _destination(transaction, change, [old])
    outer = transaction.parent(parent)
    label = _label(old, change.label.value, outer)
    # The new label gives the address, unless `to` repeats the provision's `address` key.
    own_address = old.own_address if address_key(change.label.value) == old.key else None
    new = old._replace(parent=parent, slot=slot, label=old.label if own_address else label, own_address=own_address)
    new = new.inside(outer)
    if change.stub and new.key != old.key:
        _leave_stub(transaction, change, old)
        new = new if change.position else new._replace(slot=transaction.new_slot("after", old.slot))
    check_depth(transaction, put_renumbered(transaction, old, new), change.place)


def _destination(transaction: Transaction, change: Move, moved: list[ProvisionState]) -> tuple[ProvisionId | None, int]:
    transaction.involved.update(state.id for old in moved for state in transaction.family(old))
    if transaction.scheduled.through:
        hint = "Put the move in a circular that has no `through` date."
        raise Fault("temporary-move", "A `move` cannot be temporary.", change.place, hint)
    first = moved[0]
    parent, slot = resolve_position(transaction, change.position) if change.position else (first.parent, first.slot)
    around = {state.id for state in transaction.ancestors(parent)}
    for old in (old for old in moved if old.id in around):
        hint = "Give a place outside it, or none to renumber it where it stands."
        raise Fault("move-into-itself", f"{old.title} cannot be moved inside itself.", change.place, hint)
    return parent, slot


def _leave_stub(transaction: Transaction, change: Move, old: ProvisionState) -> None:
    transaction.put(old.as_stub(Stub(moved_to=old.id), change.place)._replace(id=transaction.layers.new_id()))


def _move_run(transaction: Transaction, change: Move, siblings: list[ProvisionState]) -> None:
    """A provision that has no label goes along with the others, and takes none."""
    run = [state for state in siblings if not state.stub]
    transaction.subjects.update(state.id for state in run)
    parent, slot = _destination(transaction, change, run)
    outer, numbered = transaction.parent(parent), [state.id for state in run if state.label]
    first = _label(run[0], change.label.value, outer) or ""
    series = LabelSeries(first, (state.label or "" for state in transaction.find(("in", parent))))
    labels = dict(zip(numbered, islice(series, len(numbered)), strict=False))
    if not numbered or len(labels) < len(numbered):
        message = f"This run cannot be numbered on from “{change.label.value}”."
        hint = "A run's labels count on in figures, Roman numerals or letters up to z. Move each by itself."
        raise Fault("bad-run", message, change.label.place, hint)
    if change.position:
        slots = [slot]
        slots += (transaction.new_slot("after", slots[-1]) for _ in run[1:])
    else:
        slots = _slots_among_stubs(transaction, siblings, labels, series)
    moved = [
        old._replace(
            parent=parent, slot=slot, label=labels.get(old.id), own_address=None if old.label else old.own_address
        ).inside(outer)
        for old, slot in zip(run, slots, strict=True)
    ]
    taken = {new.key for new in moved}
    for old, new in zip(run, moved, strict=True):
        if change.stub and old.key and old.key not in taken:
            _leave_stub(transaction, change, old)
        check_depth(transaction, put_renumbered(transaction, old, new), change.place)


def _slots_among_stubs(
    transaction: Transaction, siblings: list[ProvisionState], labels: dict[ProvisionId, str], series: LabelSeries
) -> list[int]:
    """Stubs stay where the old numbers were, so each provision goes after the last old number up to its new one."""
    numbers = [(series.rank(state.label), state.slot) for state in reversed(siblings) if state.label]
    slots: list[int] = []
    for state in (state for state in siblings if not state.stub):
        passed = None
        while state.id in labels and numbers and numbers[-1][0] <= series.rank(labels[state.id]):
            passed = numbers.pop()[1]
        if passed == state.slot and labels[state.id] == state.label:
            slots.append(state.slot)
        elif passed is not None or slots:
            slots.append(transaction.new_slot("after", slots[-1] if passed is None else passed))
        else:
            slots.append(transaction.new_slot("before", state.slot))
    return slots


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
