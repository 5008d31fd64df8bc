"""Finds the changes that put back what a circular changed, as those of a document with an out-of-date text do."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.changes import Amendments
from rulefold.importers.differ.draft import Check
from rulefold.importers.differ.target import TargetProvision
from rulefold.model import Definition, FoldedBook, ProvisionVersion, ScheduledChange
from rulefold.redline.words import aligned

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
    old = book.all_words(node.original) if len(past) > 1 else ""
    reverse = _edits(book.all_words(own), old) if len(past) > 1 else {}
    for before, after in (pair for pair in pairwise(past) if pair[1].causes):
        made = _edits(book.all_words(before), book.all_words(after))
        for was, now in (made[key] for key in made if key in reverse):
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


def _edits(old: str, new: str) -> dict[tuple[str, str], tuple[str, str]]:
    """The words taken out and put in at each place that differs, by a key that ignores their punctuation."""
    before, after = old.split(), new.split()
    keys = [[squeezed(word).strip(".,;:").casefold() for word in side] for side in (before, after)]
    edits = {}
    for differs, group in groupby(aligned(*keys), lambda pair: None in pair):
        pairs = list(group) if differs else []
        out, put = (
            ([index for index in side if index is not None] for side in zip(*pairs, strict=True)) if pairs else ([], [])
        )
        if out or put:
            key = "".join(keys[0][i] for i in out), "".join(keys[1][j] for j in put)
            edits[key] = " ".join(before[i] for i in out), " ".join(after[j] for j in put)
    return edits
