"""Puts the base into the permanent book."""

from collections.abc import Sequence
from itertools import count

from rulefold.diagnostics import Report
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.layers import Layers
from rulefold.fold.sibling_order import Placement
from rulefold.fold.validation import address_taken
from rulefold.model import Provision, ProvisionState


def plant(base: Sequence[Provision], layers: Layers, report: Report, echoes: ErrorRecovery) -> list[ProvisionState]:
    """A provision whose address is taken is reported and kept, so that nothing else misses its definitions."""
    entries: list[ProvisionState] = []
    holders: dict[str, ProvisionState] = {}
    turns = count()

    def add(provision: Provision, parent: ProvisionState | None, inside_duplicate: bool) -> None:
        seat = layers.seating.take(Placement("into", None, (0, next(turns))))
        entry = ProvisionState(layers.new_id(), parent.id if parent else None, seat, provision.place)
        entries.append(entry := entry.reading(provision, parent.scope if parent else None))
        holder = holders.setdefault(entry.key, entry) if entry.key else entry
        if holder is not entry:
            echoes.doubt([holder.id, entry.id])
            if not inside_duplicate:
                report.add(address_taken(entry, holder, entry.place).diagnostic)
        for child in provision.children:
            add(child, entry, inside_duplicate or holder is not entry)

    for provision in base:
        add(provision, None, False)
    layers.write({entry.id: entry for entry in entries}, None)
    return entries
