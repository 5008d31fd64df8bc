"""A new list of children, and the matching of each to an old child."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from itertools import pairwise

from rulefold.diagnostics import Fault, did_you_mean, listed
from rulefold.fold.addressing import put_renumbered
from rulefold.fold.tables import with_keys_of
from rulefold.fold.transaction import Transaction
from rulefold.model import Provision, ProvisionId, ProvisionState, address_key, bracketed_label, name_key

Relabel = Callable[[str], str]


def add_provision(
    transaction: Transaction, provision: Provision, parent: ProvisionId | None, slot: int, relabel: Relabel
) -> ProvisionState:
    """Adds a provision that the book has not had before, with its children."""
    identity = transaction.remember(("id", id(provision)), transaction.layers.new_id)
    state = ProvisionState(identity, parent, slot, provision.place).with_content(
        _relabelled(provision, relabel), transaction.parent(parent)
    )
    transaction.put(state)
    if provision.children:
        restate_children(transaction, state, provision.children, relabel)
    return state


def restate_children(
    transaction: Transaction, parent: ProvisionState, provisions: Sequence[Provision], relabel: Relabel
) -> None:
    held = transaction.children(parent.id)
    kept = _match_children(transaction, parent, provisions, [child for child in held if not child.stub], relabel)
    staying = {child.id for child in kept.values()}
    for child in held:
        if child.id not in staying:
            transaction.remove(child)
    for index, slot in enumerate(_slots(transaction, held, kept, len(provisions))):
        provision, old = provisions[index], kept.get(index)
        if old is None:
            add_provision(transaction, provision, parent.id, slot, relabel)
            continue
        new = old.with_content(_relabelled(provision, relabel), parent)
        table = new.table and with_keys_of(old.table, new.table, transaction.units)
        new = put_renumbered(transaction, old, new._replace(slot=slot, table=table))
        restate_children(transaction, new, provision.children, relabel)


def _relabelled(provision: Provision, relabel: Relabel) -> Provision:
    label = provision.label and relabel(provision.label)
    address = provision.address and relabel(provision.address)
    is_same = (label, address) == (provision.label, provision.address)
    return provision if is_same else replace(provision, label=label, address=address)


def _slots(
    transaction: Transaction, held: list[ProvisionState], kept: dict[int, ProvisionState], count: int
) -> list[int]:
    """Children that stay in their order keep their slots, and so get no new version."""
    positions = {child.id: position for position, child in enumerate(held)}
    order = [kept[index] for index in sorted(kept)]
    if not kept or any(positions[one.id] > positions[other.id] for one, other in pairwise(order)):
        return [transaction.new_slot("into") for _ in range(count)]
    slots: list[int] = []
    for index in range(count):
        if index in kept:
            slots.append(kept[index].slot)
        else:
            slots.append(
                transaction.new_slot("after", slots[-1]) if slots else transaction.new_slot("before", order[0].slot)
            )
    return slots


def _match_children(
    transaction: Transaction,
    parent: ProvisionState,
    provisions: Sequence[Provision],
    held: list[ProvisionState],
    relabel: Relabel,
) -> dict[int, ProvisionState]:
    """By `was`, `address`, label and then heading; plain paragraphs by their words, then in order."""
    kept = _matched_by_was(transaction, parent, provisions, held, relabel)
    for mark in _MATCH_KEYS:
        taken = {child.id for child in kept.values()}
        free: dict[Hashable, deque[ProvisionState]] = defaultdict(deque)
        for child in held:
            if child.id not in taken:
                free[mark(child)].append(child)
        for index, provision in enumerate(provisions):
            if index not in kept and (key := mark(_relabelled(provision, relabel))) and free.get(key):
                kept[index] = free[key].popleft()
    return kept


def _label_key(label: str) -> str:
    return address_key(bracketed_label(label) or label)


def _own_address_key(child: ProvisionState | Provision) -> str | None:
    address = child.address if isinstance(child, Provision) else child.own_address
    return address and address_key(address)


_MATCH_KEYS: tuple[Callable[[ProvisionState | Provision], Hashable], ...] = (
    _own_address_key,
    lambda child: child.label and not _own_address_key(child) and _label_key(child.label),
    lambda child: child.label and _label_key(child.label),
    lambda child: child.heading and name_key(child.heading),
    lambda child: None if child.label or child.heading else (child.text, *child.definitions),
    lambda child: not (child.label or child.heading),
)


def _matched_by_was(
    transaction: Transaction,
    parent: ProvisionState,
    provisions: Sequence[Provision],
    held: list[ProvisionState],
    relabel: Relabel,
) -> dict[int, ProvisionState]:
    claims: dict[int, ProvisionState] = {}
    if not any(provision.was for provision in provisions):
        return claims
    known, claimed = _by_former_name(transaction, held), set()
    for index, provision in enumerate(provisions):
        if not (was := provision.was):
            continue
        child = known.get(_label_key(relabel(was)))
        if child is None:
            names = [name for child in held if (name := child.label or child.heading)]
            hint = did_you_mean(was, names) or f"It holds {listed(names[:12])}."
            message = f"`was` names {was}, but {parent.title} holds no such provision."
            raise transaction.not_found(was, Fault("unknown-address", message, provision.place, hint))
        if child.id in claimed:
            message = f"Two provisions say that they were {child.title}."
            raise Fault("claimed-twice", message, provision.place, "Take `was` off the one that is new.")
        claimed.add(child.id)
        claims[index] = child
    return claims


def _by_former_name(transaction: Transaction, held: list[ProvisionState]) -> dict[str, ProvisionState]:
    """This same change may have renumbered them already, with their parent."""
    pairs = [(transaction.before(child.id) or child, child) for child in held]
    known = {address_key(child.heading): child for child in held if child.heading}
    known |= {before.key: child for before, child in pairs if before.key}
    pairs.sort(key=lambda pair: not pair[0].own_address)  # A repeated label means the one with no `address` key.
    return known | {_label_key(before.label): child for before, child in pairs if before.label}
