"""Carries a new number or place down to the provisions inside."""

from collections.abc import Callable

from rulefold.diagnostics import Fault, Place
from rulefold.fold.transaction import Transaction
from rulefold.model import ProvisionId, ProvisionState, renumbered

_DEEPEST = 100


def put_renumbered(revision: Transaction, old: ProvisionState, new: ProvisionState) -> ProvisionState:
    """Puts `new` in place of `old`, and gives it and all under it the labels and addresses that follow."""
    new = new.addressed(revision.scope(new.parent))
    revision.put(new)
    if (old.scope, old.label) != (new.scope, new.label):
        _carry_down(revision, new, old.label, new.label)
    return new


def _carry_down(revision: Transaction, parent: ProvisionState, old: str | None, new: str | None) -> None:
    for child in revision.find(("in", parent.id)):
        label = renumbered(child.label, old, new) if child.label and old and new else child.label
        moved = child._replace(label=label).addressed(parent.scope)
        if (moved.label, moved.scope) != (child.label, child.scope):
            revision.put(moved)
        _carry_down(revision, moved, old, new)


def present_labels(revision: Transaction, inside: ProvisionId | None) -> Callable[[str], str]:
    """Reads the labels in a temporary change as the provisions around it have been renumbered since its first day."""
    if not revision.step.level:
        return lambda label: label
    then = revision.settle("labels", lambda: [(entry.id, entry.label) for entry in revision.ancestors(inside)])
    now = {entry.id: entry.label for entry in revision.ancestors(inside)}
    pairs = [(old, new) for provision, old in then if old and (new := now.get(provision)) and new != old]

    def present(label: str) -> str:
        for old, new in pairs:
            if (found := renumbered(label, old, new)) != label:
                return found
        return label

    return present


def check_depth(revision: Transaction, top: ProvisionState, place: Place) -> None:
    depths = {top.parent: sum(1 for _ in revision.ancestors(top.parent))}
    for entry in revision.family(top):
        depths[entry.id] = depths[entry.parent] + 1
    if max(depths.values()) > _DEEPEST:
        message = f"This would nest provisions more than {_DEEPEST} levels deep, which is the limit."
        raise Fault("too-deep", message, place, "Put the provision `after` another, rather than `into` it.")
