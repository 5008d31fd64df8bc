"""Finds the changes that put back what a circular changed, as those of a document with an out-of-date text do."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.changes import Amendments
from rulefold.importers.differ.draft import Check
from rulefold.importers.differ.target import TargetProvision
from rulefold.model import Definition, FoldedBook, ProvisionVersion, ScheduledChange
from rulefold.redline.words import aligned

_NEARBY_WORDS = 3
_ADVICE = "If the document was made from an out-of-date text, take that out."


def undone_circulars(amendments: Amendments, whole: FoldedBook) -> Iterator[Check]:
    """`whole` is the book with its temporary changes."""
    target, book = amendments.target, amendments.target.book
    for node in target.nodes:
        if node.wording or not node.stays:
            for what, cause in _undone(node, amendments):
                yield Check(target.excerpt(node), _message(what, cause))
        if node in amendments.changed and node.original and node.original.address:
            holder = whole.holders(node.original.address).at(book.on)
            in_force = None if holder is None else whole.versions[holder].at(book.on)
            for each in in_force.temporary if in_force else ():
                message = f"Circular {each.circular.number} changes {node.title} until {each.through}."
                yield Check(
                    target.excerpt(node), f"CHECK THE HISTORY: {message} Do not make its words permanent by mistake."
                )
    for version in target.deleted:
        if (version.parent is None or version.parent in target.kept) or version.causes:
            first = _past(book, version)[0]
            if first.causes and not (version.parent not in target.kept and _came_with_parent(book, first)):
                excerpt = target.deletion_excerpt(version)
                yield Check(
                    excerpt, _message(f"deletes {version.address or excerpt.name}", first.causes[-1], "brought in")
                )


def _came_with_parent(book: ExistingBook, first: ProvisionVersion) -> bool:
    parent = None if first.parent is None else book.by_id.get(first.parent)
    return bool(parent and _past(book, parent)[0].causes == first.causes)


def _message(what: str, cause: ScheduledChange, verb: str = "changed") -> str:
    return f"CHECK THE HISTORY: this {what}, which circular {cause.circular.number} {verb}. {_ADVICE}"


def _past(book: ExistingBook, version: ProvisionVersion) -> list[ProvisionVersion]:
    assert book.book
    return [period.value for period in book.book.versions[version.id] if period.start <= book.on]


def _undone(node: TargetProvision, amendments: Amendments) -> Iterator[tuple[str, ScheduledChange]]:
    book = amendments.target.book
    assert book.book
    if node.original is None:
        yield from _revived(node, amendments)
        return
    own, past = amendments.own(node), _past(book, node.original)
    reverse = list(_edits(book.all_words(own), book.all_words(node.original))) if len(past) > 1 else []
    for before, after in (pair for pair in pairwise(past) if pair[1].causes):
        made = _edits(book.all_words(before), book.all_words(after)) if reverse else ()
        for was, now in (map(" ".join, edit) for edit in made if any(map(edit.is_within, reverse))):
            what = f"puts back “{was}”" + (f" for “{now}”" if now else "") if was else f"takes out “{now}”"
            yield f"{what} in {node.title}", after.causes[-1]
        if before.label != after.label and node.address == before.address != node.original.address:
            yield f"puts back the number of {node.title}", after.causes[-1]
    for name, definition in own.definitions.items():
        bindings = [period.value for period in book.book.bindings.get(name, ()) if period.start <= book.on]
        for earlier, later in pairwise(bindings if definition.shown != book.shown(name) else ()):
            was_shown = earlier.subject.shown if isinstance(earlier.subject, Definition) else None
            is_same = was_shown and squeezed(was_shown) == squeezed(definition.shown or "")
            if is_same and later.source and later.subject != earlier.subject:
                yield f"puts {name} back to {was_shown}", later.source


def _revived(node: TargetProvision, amendments: Amendments) -> Iterator[tuple[str, ScheduledChange]]:
    """A new provision with the address and the words of one that was deleted."""
    book = amendments.target.book
    assert book.book
    words = squeezed(book.all_words(amendments.own(node)))
    for period in book.book.holders(node.address or "") if words else ():
        if period.start <= book.on and period.value not in amendments.target.kept:
            past = [each for each in book.book.versions[period.value] if each.start <= book.on]
            if any(squeezed(book.all_words(each.value)) == words for each in past):
                causes = (
                    x for x in book.book.changes if x.effective <= book.on and period.value in book.book.touched(x)
                )
                yield from ((f"brings back {node.title}", cause) for cause in list(causes)[-1:])


class _WordEdit(NamedTuple):
    """The words that are taken out at one place, and those that are put in."""

    old: list[str]
    new: list[str]

    def is_within(self, other: _WordEdit) -> bool:
        """Words that only come or go may lie in any rewriting, so the other must then be little longer."""
        if not (self.old and self.new) and len(other.old + other.new) > len(self.old + self.new) + _NEARBY_WORDS:
            return False
        keys = ([" ".join(["", *map(_key, words), ""]) for words in sides] for sides in zip(self, other, strict=True))
        return all(own in others for own, others in keys)


def _key(word: str) -> str:
    return squeezed(word).strip(".,;:").casefold()


def _edits(old: str, new: str) -> Iterator[_WordEdit]:
    before, after = old.split(), new.split()
    for differs, group in groupby(aligned([*map(_key, before)], [*map(_key, after)]), lambda pair: None in pair):
        if differs:
            pairs = list(group)
            yield _WordEdit(
                [before[i] for i, _ in pairs if i is not None], [after[j] for _, j in pairs if j is not None]
            )
