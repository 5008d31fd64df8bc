"""What a book on a date says for itself, in whatever format."""

from collections.abc import Iterator
from datetime import date

from rulefold.compare import Edition, Reader, plain
from rulefold.model import CircularSource


def amending(reader: Reader, on: date) -> list[CircularSource]:
    """The circulars that have taken effect by then."""
    return list(dict.fromkeys(act.circular for act in reader.folded.changes if act.effective <= on))


def warnings(reader: Reader, on: date, known_on: date | None) -> Iterator[str]:
    """What to know before relying on any of it."""
    if drafts := [circular.number for circular in amending(reader, on) if circular.draft]:
        yield f"DRAFT: this includes circulars that are not yet issued: {', '.join(drafts)}."
    if known_on:
        yield f"Circulars issued after {known_on} are left out."
    if reader.folded.book.notice:
        yield reader.folded.book.notice
    yield from (f"Circular {each.number}: {each.caveat}" for each in amending(reader, on) if each.caveat)


def notices(edition: Edition) -> Iterator[str]:
    """Overrides, temporary changes and drafts. A caveat is given once, among the warnings."""
    return (plain(notice.words) for notice in edition.content.notices if notice.kind != "caveat")
