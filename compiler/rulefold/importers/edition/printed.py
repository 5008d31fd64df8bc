"""An edition's provisions, paired with those of the text from which it was made."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rulefold.diagnostics import Place
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.matching import Comparand, New, Old, from_book, match_trees
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.addressing import Addressed
from rulefold.importers.rulebook.document import FRONT_MATTER, Rulebook
from rulefold.model import Provision, ProvisionVersion
from rulefold.model.addresses import address_key, bracketed_label, name_key
from rulefold.model.provisions import Kind

STUB = re.compile(r"Deleted(?: \(moved to (.+)\))?\.?")
"""As `export` prints one."""


class PrintedEdition:
    def __init__(self, rulebook: Rulebook, book: ExistingBook, omissions: Omissions, *, is_export: bool) -> None:
        self.book, self.is_export, self.pictures = book, is_export, rulebook.pictures
        self.place = Place(omissions.path)
        self.sources: dict[New, Addressed] = {}
        self.kinds: dict[Old | New | None, Kind] = {None: "rule"}
        """Each one's own, or else that of the provision around it."""
        self._moves: dict[str, ProvisionVersion] = {}
        """By the key of the address to which a stub says that it went."""
        self._has_bare_numbers = any(_is_bare_number(each.label) for each in book.versions)
        self.old = [from_book(each, book) for each in book.children(None) if not each.stub]
        self.new = list(self._provisions(rulebook.provisions, rulebook.root, "rule"))
        self._drop_front_matter(omissions)
        self.pairs = match_trees(self.old, self.new, self._stated_moves())
        self.unchanged: set[New] = set()
        """Those that read as the book does, with all under them, whatever their own label."""
        self._find_unchanged()

    def _provisions(self, provisions: Sequence[Provision], parent: Addressed, around: Kind) -> Iterator[New]:
        for provision, source in zip(provisions, parent.children, strict=True):
            if not self._has_bare_numbers and provision.label and _is_bare_number(provision.label):
                provision = replace(provision, label=self.book.address(provision.label))
            kind = provision.kind or around
            new = Comparand(provision, self.book, self._provisions(provision.children, source, kind))
            if not (new.is_placeholder and self._is_stub(new, source.address or "")):
                self.sources[new], self.kinds[new] = source, kind
                yield new

    def _is_stub(self, placeholder: New, address: str) -> bool:
        """Otherwise a word such as “[Reserved]” is the provision's text, as it is when a book is first imported."""
        holder = self.book.holder(address) or self.book.holder(placeholder.label)
        if holder and (holder.stub or from_book(holder, self.book).is_placeholder):
            return bool(holder.stub)
        stub = STUB.fullmatch(placeholder.whole.rpartition("\n")[2])
        if stub and stub[1] and holder:
            self._moves[address_key(stub[1])] = holder
        # A formula must not go on giving results under a provision that has no words.
        family = self.book.walk(holder) if holder else ()
        return bool(stub) or any(each.definitions or (each.table and each.table.name) for each in family)

    def _stated_moves(self) -> Iterator[tuple[Old, New]]:
        olds = {each.source.id: each for top in self.old for each in top.walk()} if self._moves else {}
        for new in (each for top in self.new for each in top.walk() if olds):
            moved = self._moves.get(address_key(self.sources[new].address or ""))
            if moved and moved.id in olds:
                yield olds[moved.id], new

    def _drop_front_matter(self, omissions: Omissions) -> None:
        """A cover differs in each edition, and is not amended by circular. Nor is the title a provision."""
        front = None
        if self.new and self.new[0].source.heading == FRONT_MATTER and not self.sources[self.new[0]].source.position:
            front = self.new.pop(0)
        held = None
        if not self.is_export and self.old and self.old[0].source.heading == FRONT_MATTER:
            held = None if self.new and self.new[0].name == self.old[0].name else self.old.pop(0)
        self.has_front_matter_apart = held is not None
        """Whether the book's first provision is its front matter, and is left out of `old`."""
        if front and (held is None or held.whole.split() != front.whole.split()):
            omissions.add("The front matter", 1, "", front.whole.partition("\n")[2])
        if self.new and not (first := self.new[0]).label and all(first.name != each.name for each in self.old):
            title = name_key(self.book.book.book.title) if self.book.book else ""
            if first.name.startswith(title) or (len(self.new) == 1 and len(self.old) > 1):
                self.new[:1] = first.children
                if words := first.opening.partition("\n")[2]:
                    omissions.add("The front matter", 1, "", words)

    def _find_unchanged(self) -> None:
        """The book's own nesting stands wherever the edition has the same words in the same order."""
        waiting, settled = list(self.new), set[Old | New]()
        for new in waiting:
            old = self.pairs.get(new)
            if old and self._printed(old) == self._printed(new):
                self.unchanged.add(new)
                settled.update(each for child in old.children for each in child.walk())
                settled.update(each for child in new.children for each in child.walk())
            else:
                waiting += new.children
        self.pairs = {new: old for new, old in self.pairs.items() if new not in settled and old not in settled}
        self.unchanged &= self.pairs.keys()

    def _printed(self, top: Old | New) -> str:
        """Only our export is sure to show where paragraphs end, how they nest, and their keys."""

        def lines(each: Old | New, depth: int) -> Iterator[str]:
            if depth and each.label:
                yield " " * depth + each.name
            if self.is_export and (keys := self.keys(each)) != ("rule", (), None):
                yield repr(keys)
            yield each.opening
            for child in each.children:
                yield from lines(child, depth + 1)
            yield each.closing

        printed = "\n".join(filter(None, lines(top, 0)))
        return printed if self.is_export else " ".join(printed.split())

    def keys(self, each: Old | New) -> tuple[Kind, tuple[str, ...], str | None]:
        source = each.source
        kind = source.kind if isinstance(source, ProvisionVersion) else self.kinds[each]
        return kind, source.terms, source.numbering


def _is_bare_number(label: str | None) -> bool:
    return bool(label and label[0].isdigit() and not bracketed_label(label))
