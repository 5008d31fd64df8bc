"""The notices and warnings that are shown beside a book's text, in every format."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from rulefold.compare.content import Edition, Notice, NoticeFacts, plain, prose
from rulefold.model import Book, CircularSource, FoldedBook, Override, ProvisionId, ScheduledChange, Waive

CHILDREN_OMITTED = "[Its sub-paragraphs come here, before these closing words.]"
"""Stands between a provision's text and its closing words where the provision is shown alone."""


def override_notice(
    scheduled: ScheduledChange, change: Override, holder: ProvisionId, headings: Sequence[str]
) -> Notice:
    """`headings` are the printed names of the row and column, if the override is for a cell."""
    cell = ", ".join(f"{line} “{heading}”" for line, heading in zip(("row", "column"), headings, strict=False))
    subject = f"{change.name.value} ({cell})" if cell else change.name.value
    number = scheduled.circular.number
    words = f"Circular {number} sets {subject} to {change.value.value} {_dates(scheduled)}. {change.reason}"
    return Notice("override", scheduled.circular, prose(words), facts=NoticeFacts(scheduled, holder, tuple(headings)))


def waiver_notice(scheduled: ScheduledChange, change: Waive, provision: ProvisionId) -> Notice:
    words = f"Circular {scheduled.circular.number} waives this provision {_dates(scheduled)}. {change.reason}"
    return Notice("override", scheduled.circular, prose(words), facts=NoticeFacts(scheduled, provision))


def temporary_notice(scheduled: ScheduledChange, provision: ProvisionId) -> Notice:
    words = f"Circular {scheduled.circular.number} changes this only {_dates(scheduled)}."
    return Notice("temporary", scheduled.circular, prose(words), facts=NoticeFacts(scheduled, provision))


def citation_notices(circulars: Iterable[CircularSource]) -> Iterator[Notice]:
    """The draft and caveat notices of these circulars."""
    for circular in dict.fromkeys(circulars):
        if circular.draft:
            yield Notice("draft", circular, prose(f"Circular {circular.number} is only a draft."))
        if circular.caveat:
            yield Notice("caveat", circular, prose(f"Circular {circular.number}: {circular.caveat}"))


def _dates(scheduled: ScheduledChange) -> str:
    return f"from {scheduled.effective}" + (f" through {scheduled.through}" if scheduled.through else "")


def amending(folded: FoldedBook, on: date) -> list[CircularSource]:
    """The circulars that have taken effect by then."""
    return list(dict.fromkeys(scheduled.circular for scheduled in folded.changes if scheduled.effective <= on))


def completeness(book: Book, on: date | None = None) -> str | None:
    """Says which circulars the book is known to have, and warns if `on` is later than that."""
    if book.complete_through is None:
        return None
    words = f"Every circular issued up to {book.complete_through} is included."
    return (
        f"{words} Later ones may be missing, so the rules on {on} may differ."
        if on and on > book.complete_through
        else words
    )


def warnings(folded: FoldedBook, on: date, known_on: date | None) -> Iterator[str]:
    """The warnings at the head of a book on a date: drafts, circulars left out, its notice and caveats."""
    if drafts := [circular.number for circular in amending(folded, on) if circular.draft]:
        yield f"DRAFT: this includes circulars that are not yet issued: {', '.join(drafts)}."
    if known_on:
        yield f"Circulars issued after {known_on} are left out."
    if complete := completeness(folded.book, on):
        yield complete
    if folded.book.notice:
        yield folded.book.notice
    yield from (f"Circular {each.number}: {each.caveat}" for each in amending(folded, on) if each.caveat)


def edition_notices(edition: Edition) -> Iterator[str]:
    """Overrides, temporary changes and drafts. A caveat is given once, among the warnings."""
    return (plain(notice.words) for notice in edition.content.notices if notice.kind != "caveat")
