"""A circular, and the checks on its dates that need no other circular."""

from __future__ import annotations

import re
from datetime import date
from typing import cast

from rulefold.diagnostics import Fault
from rulefold.loader.changes import ends_too_soon, read_change
from rulefold.loader.provisions import ProvisionReader
from rulefold.loader.reading import SourceFile, flag, items, line, prose, text
from rulefold.model import Change, CircularSource, Move
from rulefold.source import Entries, Text

_DRAFT_LINE = re.compile(r"""^["']?draft["']?[ \t]*:[ \t]*["']?(true|yes)\b""", re.IGNORECASE | re.MULTILINE)


def is_draft(reading: SourceFile) -> bool:
    """A draft is known by its one line even when the rest of the file is not yet YAML."""
    return flag(reading.top, "draft", False) if reading.root else bool(_DRAFT_LINE.search(reading.document.text))


def read_circular(provisions: ProvisionReader, book_start: date | None) -> CircularSource | None:
    """None if its number or dates are in doubt. Its changes are read even so, for their faults."""
    reading, node = provisions.reading, provisions.reading.top
    issued, effective, through = (reading.date(node, key) for key in ("issued", "effective", "through"))
    dates_hold = bool(through or "through" not in node.keys)
    if effective and (fault := _circular_dates_fault(node, effective, through, book_start)):
        reading.refuse(fault, node.place)
        dates_hold = False
    changes = []
    for typed in cast("tuple[Entries, ...]", items(node, "changes")):
        change = read_change(typed, provisions)
        if change and effective and dates_hold and (fault := _change_dates_fault(change, typed, effective, through)):
            reading.refuse(fault, typed.place)
        elif change:
            changes.append(change)
    number = line(node, "circular")
    is_order_known = "follows" in node.entries or "follows" not in node.keys
    if not (number and issued and effective and dates_hold and is_order_known):
        reading.leave_out_all()
        return None
    return CircularSource(
        number=number,
        title=line(node, "title") or number,
        issued=issued,
        effective=effective,
        changes=tuple(changes),
        place=node.keys["circular"],
        through=through,
        follows=cast("tuple[Text, ...]", items(node, "follows")),
        caveat=prose(node, "caveat"),
        draft=is_draft(reading),
    )


def _circular_dates_fault(node: Entries, effective: date, through: date | None, start: date | None) -> Fault | None:
    if through and through < effective:
        return ends_too_soon(effective, through, text(node, "through").place)
    if start and effective < start:
        message = f"This circular takes effect on {effective}, but the book speaks only from {start}."
        hint = "Correct the date, or move “from” in rulebook.yaml back and give the base text as it stood then."
        return Fault("before-the-book", message, text(node, "effective").place, hint)
    return None


def _change_dates_fault(change: Change, node: Entries, effective: date, through: date | None) -> Fault | None:
    first, last = change.effective or effective, change.through or through
    if first < effective:
        message = f"This change takes effect on {first}, before its circular does on {effective}."
        hint = "Give the circular the earliest date, and each later change its own."
        return Fault("dates-out-of-order", message, text(node, "effective").place, hint)
    if last and last < first:
        return ends_too_soon(first, last, text(node, "through" if change.through else "effective").place)
    if last and isinstance(change, Move):
        hint = "Put the move in a circular with no “through”, and move the provision back in a later one."
        return Fault("temporary-move", f"A move cannot be temporary, and this ends on {last}.", change.place, hint)
    return None
