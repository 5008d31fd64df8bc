"""Makes, in the book as it now reads, the changes that an edition made to the text from which it started."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.matching import New, Old, from_book, match_trees
from rulefold.importers.differ.revision import Excerpt, RevisedProvision, Revision
from rulefold.importers.differ.words import printed as as_printed
from rulefold.importers.edition.printed import PrintedEdition
from rulefold.model import Provision
from rulefold.redline import aligned

_GONE = "It changes a provision that the permanent book does not have on {on}."
_REWORDED = "It changes words that are not those of the permanent book on {on}. Those are: “{words}”"
_REWORDED_AND_DELETED = "The edition deletes it, and does not show the words that the permanent book has for it."


def merged(edition: PrintedEdition, book: ExistingBook) -> Revision:
    return _Merge(edition, book).run()


class _Merge:
    def __init__(self, edition: PrintedEdition, book: ExistingBook) -> None:
        self.edition, self.book, self.revision = edition, book, book.revision()
        self.parents = {child: node for node in self.revision.root.walk() for child in node.children}
        nodes = {node.original.id: node for node in self.parents if node.original}
        self.current = _current(edition, book)
        self.nodes = {old: nodes[now.source.id] for old, now in self.current.items()}

    def run(self) -> Revision:
        self._children(self.revision.root, self.edition.old, self.edition.new, None)
        kept = set(self.edition.pairs.values())
        unchanged = {self.edition.pairs[each] for each in self.edition.unchanged}
        waiting = [(old, True) for old in self.edition.old]
        for old, is_parent_kept in waiting:
            if old not in kept and is_parent_kept and old in self.nodes:
                self._delete(old)
            if old not in unchanged:
                waiting += ((child, old in kept) for child in old.children)
        return self.revision

    def _children(self, node: RevisedProvision, olds: Sequence[Old], news: Sequence[New], parent: New | None) -> None:
        """Those that the edition did not move stay where the book has them."""
        paired = [self.edition.pairs.get(new, new) for new in news]
        staying = {j for i, j in aligned(olds, paired) if i is not None}
        previous = None
        for at, new in enumerate(news):
            old = self.edition.pairs.get(new)
            if old and old not in self.nodes:
                if new not in self.edition.unchanged or new.name != old.name:
                    self._unplaced(new, _GONE.format(on=self.book.on))
                continue
            child = self.nodes[old] if old else RevisedProvision(None)
            if at not in staying:
                self._place(child, node, previous)
            self._reword(child, old, new, parent)
            if child.wording or at not in staying:
                child.excerpt = self._excerpt(new, new.opening)
            if new not in self.edition.unchanged:
                self._children(child, old.children if old else (), new.children, new)
            previous = child if self.parents[child] is node else previous

    def _place(self, node: RevisedProvision, parent: RevisedProvision, after: RevisedProvision | None) -> None:
        if node in self.parents:
            self.parents[node].children.remove(node)
        self.parents[node], siblings = parent, parent.children
        at = 0 if after is None else len(siblings) if siblings[-1] is after else siblings.index(after) + 1
        if not at and parent is self.revision.root and siblings and self.edition.has_front_matter_apart:
            at = 1
        siblings.insert(at, node)

    def _reword(self, node: RevisedProvision, old: Old | None, new: New, parent: New | None) -> None:
        printed = replace(new.source, children=())
        if old is None:
            node.wording = printed
        else:
            now, is_reworded = self.current[old], new not in self.edition.unchanged and _words(old) != _words(new)
            if is_reworded and _words(now) not in (_words(old), _words(new)):
                self._unplaced(new, _REWORDED.format(on=self.book.on, words=" ".join(" ".join(_words(now)).split())))
                is_reworded = False
            is_relabelled = bool(old.label or new.label) and (old.name, bool(old.label)) != (new.name, bool(new.label))
            if not (
                is_reworded or is_relabelled or (self.edition.is_export and self._has_other_keys(old, new, parent))
            ):
                return
            held = as_printed(self.book, now.source)
            node.wording = self._with_keys(held, old, new, parent)
            if is_relabelled:
                node.wording = replace(node.wording, label=printed.label, address=printed.address or held.address)
            if is_reworded:
                is_same_picture = printed.picture and f"[{printed.picture.file}]" in now.opening
                picture = held.picture if is_same_picture else printed.picture
                words = {key: getattr(printed, key) for key in ("heading", "text", "table", "closing")}
                node.wording = replace(node.wording, picture=picture, **words)
        if (picture := node.wording.picture) and picture is printed.picture:
            self.revision.pictures[picture.file] = self.edition.pictures[picture.file]

    def _has_other_keys(self, old: Old, new: New, parent: New | None) -> bool:
        """A provision that moves, or whose parent changes kind, may need a kind of its own to stay as it is."""
        kind, *others = self.edition.keys(new)
        was = old.source
        return (was.own_kind or self.edition.kinds[parent]) != kind or [was.terms, was.numbering] != others

    def _with_keys(self, held: Provision, old: Old, new: New, parent: New | None) -> Provision:
        """Our export states a provision's keys. In any other edition they are guesses, so the book's stand."""
        printed, was = new.source, old.source
        if not self.edition.is_export:
            is_new_term = held.terms and printed.terms and printed.heading != was.heading
            numbering = held.numbering or (None if old.children else printed.numbering)
            return replace(held, terms=printed.terms if is_new_term else held.terms, numbering=numbering)
        if (was.own_kind or self.edition.kinds[parent]) != self.edition.kinds[new]:
            held = replace(held, kind=printed.kind)
        if printed.terms != was.terms:
            held = replace(held, terms=printed.terms, within=held.within if printed.terms else None)
        return replace(held, numbering=printed.numbering) if printed.numbering != was.numbering else held

    def _delete(self, old: Old) -> None:
        node = self.nodes[old]
        node.excerpt = Excerpt(self.edition.place, old.source.address or "a paragraph", f"Left out: {old.whole}")
        if self.current[old].whole != old.whole:
            node.checks.append(_REWORDED_AND_DELETED)
        self.parents[node].children.remove(node)
        self.revision.deleted.append(node)

    def _unplaced(self, new: New, reason: str) -> None:
        is_whole = self.edition.pairs[new] not in self.nodes
        words = "\n".join(_labelled(new) if is_whole else filter(None, _words(new)))
        self.revision.unplaced.append((self._excerpt(new, words), reason))

    def _excerpt(self, new: New, words: str) -> Excerpt:
        return Excerpt(self.edition.place, self.edition.sources[new].scope or "a paragraph", words)


def _current(edition: PrintedEdition, book: ExistingBook) -> dict[Old, Old]:
    """What has become of each provision of the starting text. Ids mean nothing outside one fold."""
    if edition.book is book:
        return {each: each for top in edition.old for each in top.walk()}
    now = [from_book(each, book) for each in book.children(None) if not each.stub]
    return match_trees(now, edition.old)


def _words(each: Old | New) -> tuple[str, str]:
    return each.opening, each.closing


def _labelled(each: New) -> Iterator[str]:
    yield f"{each.label} {each.opening}".strip()
    for child in each.children:
        yield from _labelled(child)
    yield from filter(None, [each.closing])
