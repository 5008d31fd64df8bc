"""From an address in a change to the provision that it means."""

from rulefold.diagnostics import Fault, Related
from rulefold.fold.layers import PERMANENT
from rulefold.fold.transaction import Lapsed, Transaction
from rulefold.model import ProvisionState, address_key
from rulefold.source import Text


def subject(revision: Transaction, address: Text, *, stub_allowed: bool = False) -> ProvisionState:
    """The provision that a change is about. A temporary change keeps it through any renumbering."""
    provision, was_stub = revision.settle("subject", lambda: _first_subject(revision, address, stub_allowed))
    entry = revision.get(provision.id)
    if entry is None or (entry.stub and not was_stub):
        raise Lapsed
    return entry


def _first_subject(revision: Transaction, address: Text, stub_allowed: bool) -> tuple[ProvisionState, bool]:
    revision.mentions.add(("at", address_key(address.value)))
    entry = holder(revision, address)
    revision.subjects.add(entry.id)
    revision.involved.add(entry.id)
    if entry.stub and not stub_allowed:
        raise only_a_stub(revision, entry, address)
    return entry, entry.stub is not None


def holder(revision: Transaction, address: Text) -> ProvisionState:
    """Whatever has the address just now, be it only a stub."""
    key = address_key(address.value)
    if found := revision.layers.find(("at", key), revision.below):
        revision.addressed.append((address, found[0]))
        return found[0]
    revision.mentions.add(("at", key))
    book = "permanent rulebook" if revision.layers.find(("at", key)) else "rulebook"
    message = f"There is no {address.value} in the {book} on {revision.scheduled.effective}."
    raise revision.lacking(address.value, Fault("unknown-address", message, address.place, _hint(revision, address)))


def _hint(revision: Transaction, address: Text) -> str:
    key, layers = address_key(address.value), revision.layers
    if revision.step.level == PERMANENT and layers.find(("at", key)):
        return "Only a temporary change gives that address. Give this change a `through` date too."
    if former := layers.former.get(key):
        entry = revision.before(former)
        if entry and entry.address and not entry.stub:
            return f"It has been renumbered. Did you mean {entry.address}?"
        return "It had been deleted by then."
    near = layers.guess(address.value, lambda: layers.addresses(revision.below))
    return near or "Give the address as it stands just before this change takes effect."


def only_a_stub(revision: Transaction, stub: ProvisionState, address: Text) -> Fault:
    act = stub.last_change
    by = f" by circular {act.circular.number}" if act else ""
    related = Related(act.change.place, "The stub comes from this change.") if act else None
    moved = revision.before(stub.stub.moved_to) if stub.stub and stub.stub.moved_to else None
    if moved and not moved.stub:
        message, hint = f"{stub.title} was renumbered{by}, and only a stub is left.", f"Did you mean {moved.title}?"
    else:
        message, hint = f"{stub.title} was deleted{by}, and only a stub is left.", "Use `insert` to reuse its number."
    return Fault("provision-deleted", message, address.place, hint, related)
