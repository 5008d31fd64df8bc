"""Which of a day's changes stopped a temporary change from fitting."""

from collections.abc import Sequence
from typing import NamedTuple

from rulefold.fold.changes.replacing import occurrences
from rulefold.fold.facets import facets
from rulefold.fold.transaction import Transaction
from rulefold.model import ProvisionState, ScheduledChange, Substitute


class Write(NamedTuple):
    """What a change, or the end of a temporary one, did to a provision."""

    scheduled: ScheduledChange
    old: ProvisionState | None
    new: ProvisionState | None


def culprit(revision: Transaction, code: str, writes: Sequence[Write]) -> ScheduledChange | None:
    """The last change that altered what the fault is about, in a provision on which the temporary change depends."""
    for act, old, new in reversed(writes):
        entries = [entry for entry in (old, new) if entry]
        is_read = any(not revision.reads.isdisjoint((entry.id, *entry.tags)) for entry in entries)
        if is_read and _aspect(revision, code, old) != _aspect(revision, code, new):
            return act
    return None


def _aspect(revision: Transaction, code: str, entry: ProvisionState | None) -> object:
    """As much of a provision as can cause a fault of this kind. The value of a figure causes none."""
    change, parts = revision.scheduled.change, facets(entry)
    if code in ("duplicate-address", "unknown-address"):
        return entry and (entry.key, entry.stub)
    if isinstance(change, Substitute):
        return sum(occurrences(change, part) for facet, part in parts.items() if facet != ("label",))
    if code == "unknown-name" or (code == "nothing-to-delete" and revision.sought):
        return bool(entry and revision.sought in entry.subjects)
    if code == "nothing-to-delete":
        return {facet for facet, part in parts.items() if part}
    lines = [facet for facet in parts if facet[0] in ("table", "row", "column")]
    return (revision.sought and [line for line in lines if line[1:] == (revision.sought,)]) or lines
