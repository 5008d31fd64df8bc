"""The permanent book as the draft will find it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from functools import cached_property

from rulefold.authoring.quoting import Quoter
from rulefold.compare.interpolation import Interpolator
from rulefold.importers.differ.revision import RevisedProvision, Revision
from rulefold.ir.units import Units
from rulefold.model import (
    Definition,
    FoldedBook,
    Provision,
    ProvisionId,
    ProvisionVersion,
    Words,
    address_key,
    plain_words,
)

_DIVISIONS = re.compile("schedule|appendix|annex|chapter|part")


class ExistingBook:
    """`book` is None before there is one. `versions` is in reading order, stubs included."""

    def __init__(self, book: FoldedBook | None, on: date, units: Units) -> None:
        self.book, self.on, self.units = book, on, units
        self.versions = list(book.walk(None, on)) if book else []
        self.by_id = {each.id: each for each in self.versions}
        self._by_address = {address_key(each.address): each for each in self.versions if each.address}
        self._children: dict[ProvisionId | None, list[ProvisionVersion]] = defaultdict(list)
        for each in self.versions:
            self._children[each.parent].append(each)
        self.definitions: dict[str, tuple[Definition, ProvisionVersion]] = {
            name: (definition, each) for each in self.versions for name, definition in each.definitions.items()
        }

    def revision(self) -> Revision:
        """A new copy of the book, with nothing changed yet."""

        def copies(parent: ProvisionVersion | None) -> list[RevisedProvision]:
            return [RevisedProvision(each, children=copies(each)) for each in self.children(parent) if not each.stub]

        return Revision(RevisedProvision(None, children=copies(None)))

    def at(self, address: str) -> ProvisionVersion | None:
        version = self.holder(address)
        return None if version is None or version.stub else version

    def holder(self, address: str) -> ProvisionVersion | None:
        """The provision or the stub with this address."""
        return self._by_address.get(address_key(address))

    def address(self, typed: str) -> str:
        """As the book spells it. A bare `101.1` is `Rule 101.1` if nothing else has that number."""
        if version := self.holder(typed):
            return version.address or typed
        typed = re.sub(r" (?=\(\w+\))", "", typed) if " / " not in typed else typed
        if not typed[:1].isdigit():
            kind, _, rest = typed.partition(" ")
            return f"{kind.capitalize()} {rest}" if rest and kind.isupper() else typed
        for number in (typed, re.split(r"[.(]", typed)[0]):
            if held := [kind for kind in self._label_words if self.holder(f"{kind} {number}")]:
                held = [kind for kind in held if not _DIVISIONS.fullmatch(kind.casefold())] or held
                return f"{held[0]} {typed}" if len(held) == 1 else typed
        return f"Rule {typed}" if "Rule" in self._label_words else typed

    @cached_property
    def _label_words(self) -> list[str]:
        labels = (each.label.split() for each in self.versions if each.label)
        return list(dict.fromkeys(words[0] for words in labels if len(words) == 2))

    def children(self, version: ProvisionVersion | None) -> list[ProvisionVersion]:
        """Stubs included. None is the book itself."""
        return self._children.get(version.id if version else None, [])

    def parent(self, version: ProvisionVersion) -> ProvisionVersion | None:
        return None if version.parent is None else self.by_id[version.parent]

    def walk(self, version: ProvisionVersion) -> Iterator[ProvisionVersion]:
        yield version
        for child in self.children(version):
            yield from self.walk(child)

    def headings_in(self, address: str) -> list[str]:
        version = self.at(self.address(address)) if address else None
        return [each.heading for each in self.children(version) if each.heading and not each.label] if version else []

    def headings_at(self, address: str) -> list[str]:
        version = self.at(self.address(address)) if address else None
        return [each.heading for each in self.walk(version) if each.heading] if version else []

    @cached_property
    def quoter(self) -> Quoter:
        assert self.book
        return Quoter(self.book, self.book, self.on, formulas=False)

    def shown(self, name: str) -> str:
        return (self.definitions[name][0].shown if name in self.definitions else None) or f"{{{name}}}"

    def printed(self, words: Words | None) -> str:
        return plain_words(self.quoter.words(words), self.shown) if words else ""

    def all_words(self, own: Provision | ProvisionVersion) -> str:
        """Its heading, text, table and closing, as they are printed."""
        own = own if isinstance(own, Provision) else self.quoter.provision(own, children=False)
        columns, rows = (own.table.columns, own.table.rows) if own.table else ((), ())
        cells = [*(each.heading for each in columns), *(x for row in rows for x in (row.header.heading, *row.cells))]
        parts = (plain_words(words, self.shown) for words in (own.text, *cells, own.closing) if words)
        return " ".join(filter(None, (own.heading, *parts)))

    def showings(self, name: str) -> int:
        """How many times the book's words show a figure."""
        return self._showings[name]

    @cached_property
    def _showings(self) -> Counter[str | None]:
        assert self.book
        contents = (Interpolator(self.book, each, self.on).content for each in self.versions)
        return Counter(span.figure for content in contents for span in content.spans())
