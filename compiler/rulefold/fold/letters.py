"""Fixes the figures and links of a covering letter, which speaks of the book as its own circular leaves it."""

from collections.abc import Iterator
from datetime import date, timedelta

from rulefold.fold.earlier import EarlierBook, earlier_in
from rulefold.model import (
    AsAt,
    CircularSource,
    Figure,
    FoldedBook,
    Link,
    Run,
    Words,
    address_key,
    map_leaves,
)
from rulefold.model.journal import Snapshot
from rulefold.model.markup import Leaf
from rulefold.model.states import Tag
from rulefold.source.dates import TO_BE_NOTIFIED


def linked_letter(folded: FoldedBook, circular: CircularSource) -> Words | None:
    """Each figure and link that is found becomes an `AsAt`, so no later change alters it. Any other stays as typed."""
    if circular.letter is None:
        return None
    book, first = EarlierBook.of(folded), first_day(folded, circular)

    def in_snapshots(leaf: Figure | Link) -> Iterator[AsAt]:
        tag: Tag = ("name", leaf.name) if isinstance(leaf, Figure) else ("at", address_key(leaf.address))
        for snapshot, day in _snapshots(folded, circular, tag):
            for version in filter(None, map(snapshot.version, folded.journal.tagged(tag))):
                shown = None
                if isinstance(leaf, Figure) and leaf.name in version.definitions:
                    shown = version.definitions[leaf.name].shown
                elif isinstance(leaf, Link) and not version.stub and address_key(version.address or "") == tag[1]:
                    shown = version.address
                if shown is not None:
                    # By the end of the day it may have another address, or none if the circular never took effect.
                    then = folded.versions[version.id].at(day) if version.id in folded.versions else None
                    yield AsAt(leaf, day, shown, book.target(then.address, day) if then and then.address else None)

    def fixed(leaf: Leaf) -> Run:
        if isinstance(leaf, Figure | Link) and (found := next(in_snapshots(leaf), None)):
            return found
        if found := earlier_in(folded, leaf, first):
            return found
        if isinstance(leaf, Figure) and (found := book.resolved(AsAt(leaf, first))).shown is not None:
            return found
        if isinstance(leaf, Link) and (target := book.target(leaf.address, first)):
            return AsAt(leaf, first, target.address, target)
        return leaf

    return map_leaves(circular.letter, fixed)


def first_day(folded: FoldedBook, circular: CircularSource) -> date:
    """The day on which it was to take effect when it was issued, or with none the day of issue."""
    day = circular.effective
    return max(circular.issued if day == TO_BE_NOTIFIED else day, folded.book.start)


def _snapshots(folded: FoldedBook, circular: CircularSource, tag: Tag) -> Iterator[tuple[Snapshot, date]]:
    """The book after the last day's changes that touch the tag, or else after the first day's; then before them."""
    journal = folded.journal
    if applied := journal.applied(circular):
        holders = set(journal.tagged(tag))
        day = next((x for x in reversed(applied) if holders.intersection(x.written)), applied[0]).scheduled.effective
        run = [each for each in applied if each.scheduled.effective == day]
        day = first_day(folded, circular) if day == TO_BE_NOTIFIED else day
        yield journal.after(run[-1]), day
        yield journal.before(run[0]), day - timedelta(days=1)
