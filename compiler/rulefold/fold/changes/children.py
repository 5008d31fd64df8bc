"""A new list of children, and which of the old ones each of them is."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from itertools import pairwise

from rulefold.diagnostics import Fault, did_you_mean, listed
from rulefold.fold.numbering import put_renumbered
from rulefold.fold.tables import with_keys_of
from rulefold.fold.transaction import Transaction
from rulefold.model import Provision, ProvisionId, ProvisionState, address_key, bracketed_label, name_key

Relabel = Callable[[str], str]


def bring_in(
    revision: Transaction, provision: Provision, parent: ProvisionId | None, seat: int, present: Relabel
) -> ProvisionState:
    """Adds a provision that the book has not had before, with its children."""
    identity = revision.settle(("id", id(provision)), revision.layers.new_id)
    entry = ProvisionState(identity, parent, seat, provision.place).reading(
        _as_now(provision, present), revision.scope(parent)
    )
    revision.put(entry)
    if provision.children:
        restate_children(revision, entry, provision.children, present)
    return entry


def restate_children(
    revision: Transaction, parent: ProvisionState, provisions: Sequence[Provision], present: Relabel
) -> None:
    held = revision.children(parent.id)
    kept = _identities(revision, parent, provisions, [child for child in held if not child.stub], present)
    staying = {child.id for child in kept.values()}
    for child in held:
        if child.id not in staying:
            revision.remove(child)
    for index, seat in enumerate(_seats(revision, held, kept, len(provisions))):
        provision, old = provisions[index], kept.get(index)
        if old is None:
            bring_in(revision, provision, parent.id, seat, present)
            continue
        new = old.reading(_as_now(provision, present), parent.scope)
        table = new.table and with_keys_of(old.table, new.table, revision.units)
        new = put_renumbered(revision, old, new._replace(slot=seat, table=table))
        restate_children(revision, new, provision.children, present)


def _as_now(provision: Provision, present: Relabel) -> Provision:
    label = provision.label and present(provision.label)
    return provision if label == provision.label else replace(provision, label=label)


def _seats(revision: Transaction, held: list[ProvisionState], kept: dict[int, ProvisionState], count: int) -> list[int]:
    """Children that stay in their order keep their seats, and so get no new version."""
    positions = {child.id: position for position, child in enumerate(held)}
    order = [kept[index] for index in sorted(kept)]
    if not kept or any(positions[one.id] > positions[other.id] for one, other in pairwise(order)):
        return [revision.take_seat("into") for _ in range(count)]
    seats: list[int] = []
    for index in range(count):
        if index in kept:
            seats.append(kept[index].slot)
        else:
            seats.append(
                revision.take_seat("after", seats[-1]) if seats else revision.take_seat("before", order[0].slot)
            )
    return seats


def _identities(
    revision: Transaction,
    parent: ProvisionState,
    provisions: Sequence[Provision],
    held: list[ProvisionState],
    present: Relabel,
) -> dict[int, ProvisionState]:
    """By `was`, then by label, then by heading; plain paragraphs by their words, then in order."""
    kept = _claims(revision, parent, provisions, held, present)
    for mark in _MARKS:
        taken = {child.id for child in kept.values()}
        free: dict[Hashable, deque[ProvisionState]] = defaultdict(deque)
        for child in held:
            if child.id not in taken:
                free[mark(child)].append(child)
        for index, provision in enumerate(provisions):
            if index not in kept and (key := mark(_as_now(provision, present))) and free.get(key):
                kept[index] = free[key].popleft()
    return kept


def _label_key(label: str) -> str:
    return address_key(bracketed_label(label) or label)


_MARKS: tuple[Callable[[ProvisionState | Provision], Hashable], ...] = (
    lambda child: child.label and _label_key(child.label),
    lambda child: child.heading and name_key(child.heading),
    lambda child: None if child.label or child.heading else (child.text, *child.definitions),
    lambda child: not (child.label or child.heading),
)


def _claims(
    revision: Transaction,
    parent: ProvisionState,
    provisions: Sequence[Provision],
    held: list[ProvisionState],
    present: Relabel,
) -> dict[int, ProvisionState]:
    claims: dict[int, ProvisionState] = {}
    if not any(provision.was for provision in provisions):
        return claims
    known, claimed = _by_former_name(revision, held), set()
    for index, provision in enumerate(provisions):
        if not (was := provision.was):
            continue
        child = known.get(_label_key(present(was)))
        if child is None:
            names = [name for child in held if (name := child.label or child.heading)]
            hint = did_you_mean(was, names) or f"It holds {listed(names[:12])}."
            message = f"`was` names {was}, but {parent.title} holds no such provision."
            raise revision.lacking(was, Fault("unknown-address", message, provision.place, hint))
        if child.id in claimed:
            message = f"Two provisions say that they were {child.title}."
            raise Fault("claimed-twice", message, provision.place, "Take `was` off the one that is new.")
        claimed.add(child.id)
        claims[index] = child
    return claims


def _by_former_name(revision: Transaction, held: list[ProvisionState]) -> dict[str, ProvisionState]:
    """This same change may have renumbered them already, with their parent."""
    pairs = [(revision.before(child.id) or child, child) for child in held]
    known = {address_key(child.heading): child for child in held if child.heading}
    known |= {before.key: child for before, child in pairs if before.key}
    return known | {_label_key(before.label): child for before, child in pairs if before.label}
