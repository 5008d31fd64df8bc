"""An edition with no date may be older than the book. This marks each change that would undo a circular."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from rulefold.compare import Edition, Reader, plain
from rulefold.compare.content import Cause
from rulefold.diagnostics import listed
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.matching import Comparand, similarity
from rulefold.importers.differ.revision import RevisedProvision, Revision
from rulefold.model import FoldedBook, ProvisionVersion
from rulefold.model.addresses import address_of

_RESTORED = 0.8
"""How like a deleted provision a new one must be, to count as the same."""


def check_reversals(revision: Revision, book: ExistingBook) -> None:
    if not (book.book and book.book.changes):
        return
    history = _History(book.book, book)
    present = {node.original.id for node in revision.root.walk() if node.original}
    waiting: list[tuple[RevisedProvision, str | None]] = [(node, None) for node in revision.root.children]
    for node, around in waiting:
        named = node.wording or node.original
        address = address_of(named.label, named.heading, around) if named else None
        waiting += ((child, address or around) for child in node.children)
        if node.wording:
            own = Comparand(node.wording, book)
            words = f"{own.label} {own.opening} {own.closing}"
            _mark(node, history.reworded(node.original, words) if node.original else history.deleted(address, words))
    for node in revision.deleted:
        family = book.walk(node.original) if node.original else ()
        _mark(node, [cause for each in family if each.id not in present for cause in history.inserted(each)])


def _mark(node: RevisedProvision, causes: Iterable[Cause]) -> None:
    if numbers := list(dict.fromkeys(cause.scheduled.circular.number for cause in causes)):
        node.checks.append(
            f"This undoes circular{'s' * (len(numbers) > 1)} {listed(numbers)}. "
            "If the edition was made from an older text, take this change out."
        )


class _History:
    """Each method gives the causes of what a change would undo."""

    def __init__(self, folded: FoldedBook, book: ExistingBook) -> None:
        self.reader, self.on = Reader(folded), book.on

    def reworded(self, version: ProvisionVersion, words: str) -> Iterator[Cause]:
        """The new words are more like those before a circular than those after it."""
        editions = [period.value for period in self.reader.editions(version.id) if period.start <= self.on]
        likeness = [similarity(_words(each), words) for each in editions]
        for at in range(1, len(editions)):
            if likeness[at - 1] > max(likeness[at:]):
                yield from editions[at].causes

    def inserted(self, version: ProvisionVersion) -> Iterable[Cause]:
        return () if version.stub else self.reader.editions(version.id).periods[0].value.causes

    def deleted(self, address: str | None, words: str) -> Iterator[Cause]:
        for holder in {period.value for period in self.reader.folded.holders(address or "")}:
            periods = [x for x in self.reader.editions(holder) if x.start <= self.on and not x.value.is_stub]
            if not periods or (last := periods[-1]).end > self.on:
                continue
            if similarity(_words(last.value), words) >= _RESTORED:
                after = self.reader.at(holder, last.end)
                yield from after.causes if after else self.reader.ending(holder, last)


def _words(edition: Edition) -> str:
    content = edition.content
    parts = [content.label, content.heading, content.text]
    if table := content.table:
        parts += [part for column in table.columns for part in (column.group, column.heading)]
        parts += [part for row in table.rows for part in (row.group, *row.cells)]
    return " ".join(map(plain, [*parts, content.closing]))
