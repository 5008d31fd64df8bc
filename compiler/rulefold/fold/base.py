"""Puts the base into the permanent book."""

from collections.abc import Sequence
from itertools import count

from rulefold.diagnostics import Report
from rulefold.fold.closing import address_taken
from rulefold.fold.echoes import Echoes
from rulefold.fold.entries import Entry
from rulefold.fold.layers import Layers
from rulefold.fold.seating import Seat
from rulefold.model import Provision


def plant(base: Sequence[Provision], layers: Layers, report: Report, echoes: Echoes) -> list[Entry]:
    """A provision whose address is taken is reported and kept, so that nothing else misses its definitions."""
    entries: list[Entry] = []
    holders: dict[str, Entry] = {}
    turns = count()

    def add(provision: Provision, parent: Entry | None, inside_duplicate: bool) -> None:
        seat = layers.seating.take(Seat("into", None, (0, next(turns))))
        entry = Entry(layers.new_id(), parent.id if parent else None, seat, provision.place)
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
