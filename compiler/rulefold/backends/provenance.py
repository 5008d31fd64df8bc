"""Which rules a generated package holds: their fingerprint, and each book's circulars."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence

from rulefold.compare.sequels import Sequels
from rulefold.ir.serialization import TreeWriter
from rulefold.model import TO_BE_NOTIFIED, CircularSource, FoldedBook, Project
from rulefold.runtime.circulars import Circular, PendingCircular
from rulefold.typecheck import Program


def rules_fingerprint(project: Project, programs: Sequence[Program], books: Mapping[str, TreeWriter]) -> str:
    """A hash of the rules as data, so that it does not depend on how any back end prints them."""
    content: dict[str, object] = {
        f"calendar {name}": (days.first, days.last, sorted(days.weekend), sorted(days.holidays))
        for name, days in project.calendars.items()
    }
    for folded in (program.folded for program in programs):
        listed = [(each.number, each.issued, each.draft, folded.dates[each.number]) for each in folded.circulars]
        data = hashlib.sha256(books[folded.book.name].text().encode()).hexdigest()
        content[f"book {folded.book.name}"] = (data, folded.book.complete_through, listed)
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()


def dated_circulars(folded: FoldedBook) -> Iterator[Circular]:
    """All but those that wholly await a date."""
    sequels = Sequels(folded)
    for each in folded.circulars:
        effective = (folded.dates[each.number] or (each.effective,))[0]
        if effective != TO_BE_NOTIFIED:
            yield Circular(each.number, each.issued, effective, " ".join(_caveats(folded, each, sequels)) or None)


def pending_circulars(folded: FoldedBook) -> Iterator[PendingCircular]:
    for each in folded.pending:
        yield PendingCircular(each.circular.number, each.circular.issued, each.part.name if each.part else None)


def _caveats(folded: FoldedBook, circular: CircularSource, sequels: Sequels) -> Iterator[str]:
    if circular.draft:
        yield "This is a draft."
    if folded.dates[circular.number] is None:
        yield "Withdrawn before it took effect."
    if circular in folded.corrections:
        yield f"It corrects circular {folded.corrections[circular].number}."
    yield from (x.sentence() for x in sequels.of(circular) if x.part or x.kind not in ("withdrawn", "rescheduled"))
    for each in folded.pending:
        if each.circular is circular:
            yield f"{each.part.name if each.part else 'Some of it'} awaits a date to be notified."
    if circular.caveat:
        yield circular.caveat
