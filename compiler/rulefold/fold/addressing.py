"""Finds the provision at an address, and renumbers a provision with its descendants."""

import re
from collections.abc import Callable, Iterator

from rulefold.diagnostics import Fault, Place, Related
from rulefold.fold.layers import PERMANENT
from rulefold.fold.transaction import Lapsed, Transaction
from rulefold.model import ProvisionId, ProvisionState, ScheduledChange, address_key, readdressed, renumbered
from rulefold.source import Text

_DEEPEST = 100
_IDIOMS = [
    (r"[\d)] (to|and) \D*\d", "Write a run as `{from: Rule 5, to: Rule 7}`, and a list as `[Rule 5, Rule 9]`."),
    (r"\b(whole|entire) (rule)?book$|^(every|any)where$", "To substitute words everywhere, write `in: whole book`."),
]
"""What a circular's own words, typed as an address, are likely to mean."""


def subject(transaction: Transaction, address: Text) -> ProvisionState:
    """The provision that a change is about. A temporary change keeps it through any renumbering."""
    provision = transaction.remember("subject", lambda: _first_subject(transaction, address))
    state = transaction.get(provision.id)
    if state is None or state.stub:
        raise Lapsed
    return state


def _first_subject(transaction: Transaction, address: Text) -> ProvisionState:
    transaction.touched.add(("at", address_key(address.value)))
    state = holder(transaction, address)
    transaction.subjects.add(state.id)
    transaction.involved.add(state.id)
    if state.stub:
        raise stub_fault(transaction, state, address)
    return state


def holder(transaction: Transaction, address: Text) -> ProvisionState:
    """The provision or stub that has the address just before this change."""
    key = address_key(address.value)
    if state := _former_holder(transaction, address):
        transaction.addressed.append((address, state))
        return state
    if found := transaction.layers.find(("at", key), transaction.below):
        transaction.addressed.append((address, found[0]))
        return found[0]
    transaction.touched.add(("at", key))
    book = "permanent rulebook" if transaction.layers.find(("at", key)) else "rulebook"
    when = "that this is to amend" if transaction.scheduled.is_pending else f"on {transaction.scheduled.effective}"
    message = f"There is no {address.value} in the {book} {when}."
    raise transaction.not_found(
        address.value, Fault("unknown-address", message, address.place, _hint(transaction, address))
    )


def _former_holder(transaction: Transaction, address: Text) -> ProvisionState | None:
    """For a change that had to wait for its date, the provision that it meant, if the address has changed hands."""
    history, scheduled = transaction.step.history, transaction.scheduled
    if not history or not (meant := history.meant(scheduled, address_key(address.value))):
        return None
    if isinstance(meant, ScheduledChange):
        message = f"There was no {address.value} when circular {scheduled.circular.number} was issued."
        hint = f"Circular {meant.circular.number} gave that address later. Give the address as it then stood."
    elif state := transaction.before(meant):
        return state
    else:
        message = f"The {address.value} for which circular {scheduled.circular.number} was written has been removed."
        hint = "Withdraw this change, and restate it if it is still wanted."
    raise transaction.not_found(address.value, Fault("unknown-address", message, address.place, hint))


def given_addresses(transaction: Transaction) -> Iterator[tuple[str, ProvisionId]]:
    """The addresses that a change has given out, as it knows them. Call this before it is committed."""
    for provision, new in transaction.writes.items():
        old, history = transaction.before(provision), transaction.step.history
        if history and new and (address := new.address) and not new.stub and (not old or old.key != new.key):
            for around in transaction.ancestors(new.parent):
                if (known := history.as_known(transaction.scheduled, around)) is not around:
                    address = _readdressed(address, around, known)
                    if address != new.address:
                        break
            yield address_key(address), provision


def _hint(transaction: Transaction, address: Text) -> str:
    key, layers = address_key(address.value), transaction.layers
    if transaction.step.level == PERMANENT and layers.find(("at", key)):
        return "Only a temporary change gives that address. Give this change a `through` date too."
    if former_holders := layers.former_holders.get(key):
        state = transaction.before(former_holders)
        if state and state.address and not state.stub:
            return f"It has been renumbered. Did you mean {state.address}?"
        return "It had been deleted by then."
    if idiom := next((hint for pattern, hint in _IDIOMS if re.search(pattern, address.value, re.IGNORECASE)), None):
        return idiom
    near = layers.guess(address.value, lambda: layers.addresses(transaction.below))
    return near or "Give the address as it is just before this change takes effect."


def stub_fault(transaction: Transaction, stub: ProvisionState, address: Text) -> Fault:
    scheduled = stub.last_change
    by = f" by circular {scheduled.circular.number}" if scheduled else ""
    related = Related(scheduled.change.place, "The stub comes from this change.") if scheduled else None
    moved = transaction.before(stub.stub.moved_to) if stub.stub and stub.stub.moved_to else None
    if moved and not moved.stub:
        message, hint = f"{stub.title} was renumbered{by}, and only a stub is left.", f"Did you mean {moved.title}?"
    else:
        message, hint = f"{stub.title} was deleted{by}, and only a stub is left.", "Use `insert` to reuse its number."
    return Fault("provision-deleted", message, address.place, hint, related)


def put_renumbered(transaction: Transaction, old: ProvisionState, new: ProvisionState) -> ProvisionState:
    """Puts `new` in place of `old`, and updates the labels, addresses and kinds of its descendants."""
    new = new.inside(transaction.parent(new.parent))
    transaction.put(new)
    if (old.inheritance, old.label) != (new.inheritance, new.label):
        _renumber_children(transaction, new, old, new)
    return new


def _renumber_children(
    transaction: Transaction, parent: ProvisionState, old: ProvisionState, new: ProvisionState
) -> None:
    for child in transaction.find(("in", parent.id)):
        label = child.label and _renumbered(child.label, old, new)
        own_address = child.own_address and _readdressed(child.own_address, old, new)
        moved = child._replace(label=label, own_address=own_address).inside(parent)
        if (moved.label, moved.inheritance) != (child.label, child.inheritance):
            transaction.put(moved)
        _renumber_children(transaction, moved, old, new)


def _renumbered(label: str, old: ProvisionState, new: ProvisionState) -> str:
    return renumbered(label, old.label, new.label) if old.label and new.label else label


def _readdressed(address: str, old: ProvisionState, new: ProvisionState) -> str:
    """An `address` key follows the provision around it if it begins with that one's address or number."""
    moved = readdressed(address, old.scope, new.scope) if old.scope and new.scope else address
    return moved if moved != address else _renumbered(address, old, new)


def relabeller(transaction: Transaction, inside: ProvisionId | None) -> Callable[[str], str]:
    """Maps a label in a temporary or once undated change to today's, if an ancestor has since been renumbered."""
    history = transaction.step.history
    if not transaction.step.level and not history:
        return lambda label: label
    known = (
        history.as_known(transaction.scheduled, each) if history else each for each in transaction.ancestors(inside)
    )
    then = transaction.remember("labels", lambda: [(state.id, state.label) for state in known])
    now = {state.id: state.label for state in transaction.ancestors(inside)}
    pairs = [(old, new) for provision, old in then if old and (new := now.get(provision)) and new != old]

    def relabel(label: str) -> str:
        for old, new in pairs:
            if (found := renumbered(label, old, new)) != label:
                return found
        return label

    return relabel


def check_depth(transaction: Transaction, top: ProvisionState, place: Place) -> None:
    depths = {top.parent: sum(1 for _ in transaction.ancestors(top.parent))}
    for state in transaction.family(top):
        depths[state.id] = depths[state.parent] + 1
    if max(depths.values()) > _DEEPEST:
        message = f"This would nest provisions more than {_DEEPEST} levels deep, which is the limit."
        raise Fault("too-deep", message, place, "Put the provision `after` another, rather than `into` it.")
