"""Puts a book's base text in place, before any circular is applied."""

from collections.abc import Sequence
from itertools import count

from rulefold.diagnostics import Report
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.layers import Layers
from rulefold.fold.sibling_order import SiblingPosition
from rulefold.fold.validation import address_taken
from rulefold.model import Provision, ProvisionState


def load_base(
    base: Sequence[Provision], layers: Layers, report: Report, recovery: ErrorRecovery
) -> list[ProvisionState]:
    """Writes the base to the permanent book. A duplicate address is reported but kept, for its definitions."""
    states: list[ProvisionState] = []
    holders: dict[str, ProvisionState] = {}
    turns = count()

    def add(provision: Provision, parent: ProvisionState | None, inside_duplicate: bool) -> None:
        slot = layers.sibling_order.slot(SiblingPosition("into", None, (0, next(turns))))
        state = ProvisionState(layers.new_id(), parent.id if parent else None, slot, provision.place)
        states.append(state := state.with_content(provision, parent))
        holder = holders.setdefault(state.key, state) if state.key else state
        if holder is not state:
            recovery.mark_unreliable([holder.id, state.id])
            if not inside_duplicate:
                report.add(address_taken(state, holder, state.place).diagnostic)
        for child in provision.children:
            add(child, state, inside_duplicate or holder is not state)

    for provision in base:
        add(provision, None, False)
    layers.write({state.id: state for state in states}, None)
    return states
