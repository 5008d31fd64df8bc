"""Quotes provisions in a form that a circular can restate without changing anything."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from rulefold.compare.finding import unknown_address
from rulefold.diagnostics import Fault, did_you_mean, listed
from rulefold.model import (
    Definition,
    Figure,
    FoldedBook,
    Header,
    Link,
    Provision,
    ProvisionVersion,
    Row,
    Run,
    Table,
    Words,
    leaves,
    typed_words,
)
from rulefold.model.markup import Leaf, map_leaves


class Quotation(NamedTuple):
    address: str
    provision: Provision
    notes: list[str]
    """Comments for the author who will edit it."""


def unknown_provision(words: str, books: Sequence[FoldedBook], on: date) -> Fault:
    """A newcomer may give only a rule's number, or its heading."""
    found = unknown_address(words, books).diagnostic
    meant = [
        f'--amend "{version.address}"'
        for book in books
        for version in book.walk(None, on)
        if version.address
        and words.casefold() in (version.address.split()[-1].casefold(), (version.heading or "").casefold())
    ]
    hint = f"Did you mean {listed(meant[:3], 'or')}?" if meant else found.hint
    return Fault(found.code, found.message, None, hint or "`rulefold show` prints the book with its addresses.")


class Quoter:
    """Quotes from `permanent`. `whole` has the temporary and later changes too, and serves only to explain."""

    def __init__(self, permanent: FoldedBook, whole: FoldedBook, on: date, *, formulas: bool) -> None:
        self.book, self.whole, self.on, self.formulas = permanent, whole, on, formulas

    def quotations(self, addresses: Sequence[str]) -> list[Quotation]:
        """In the order asked for. A provision inside another that is asked for is quoted once, with that one."""
        chosen = {version.id: version for version in map(self._found, addresses)}
        inside = {each.id for top in chosen for each in self.book.walk(top, self.on) if each.id != top}
        quotations = []
        for version in (version for version in chosen.values() if version.id not in inside):
            if not (found := list(self._quoted(version))):
                message = f"{version.address} has no words of its own to amend."
                raise Fault("nothing-to-quote", message, None, "Name a provision that has a heading, text or table.")
            quotations += found
        return quotations

    def _found(self, address: str) -> ProvisionVersion:
        holder = self.book.holders(address).at(self.on)
        version = None if holder is None else self.book.versions[holder].at(self.on)
        if version is None:
            message = f"There is no {address} in the permanent rulebook on {self.on}."
            raise Fault("unknown-address", message, None, self._where_else(address))
        if version.stub is None:
            return version
        moved = None if version.stub.moved_to is None else self.book.versions[version.stub.moved_to].at(self.on)
        if moved and not moved.stub:
            message = f"{version.address} will have been renumbered by {self.on}."
            raise Fault("provision-deleted", message, None, f"Did you mean {moved.address}?")
        message = f"{version.address} will have been deleted by {self.on}."
        raise Fault("provision-deleted", message, None, "A circular can reuse its number with `insert`.")

    def _where_else(self, address: str) -> str:
        if self.whole.holders(address).at(self.on) is not None:
            return "Only a temporary change, or a circular that is issued later, gives that address."
        if self.whole.holders(address):
            return "`rulefold history` shows when it was there, and what became of it."
        present = [version.address for version in self.book.walk(None, self.on) if version.address]
        return did_you_mean(address, present) or "`rulefold show` prints the book with its addresses."

    def _quoted(self, version: ProvisionVersion) -> Iterator[Quotation]:
        """A restated list of children loses its stubs, so where there is one each child gets a change of its own."""
        family = list(self.book.walk(version.id, self.on))
        apart = any(each.stub for each in family)
        covered = [version] if apart else family
        shown = {leaf.name for leaf in _leaves(family) if isinstance(leaf, Figure)}
        whole = self.provision(version, children=not apart)
        own = Provision(
            version.place,
            # In an amendment this word would remove the key.
            heading=None if whole.heading == "deleted" else whole.heading,
            text=None if whole.text and typed_words(whole.text) == "deleted" else whole.text,
            picture=whole.picture,
            table=whole.table,
            children=whole.children,
            closing=None if whole.closing and typed_words(whole.closing) == "deleted" else whole.closing,
            definitions=self._definitions(version, shown, has_words=any(_leaves([version]))),
            kind=whole.kind,
            terms=() if whole.terms == ("deleted",) else whole.terms,
            within=whole.within,
        )
        if version.address and own != Provision(version.place):
            yield Quotation(version.address, own, list(dict.fromkeys(self._notes(version, own, covered))))
        for child in self.book.children(version.id, self.on) if apart else ():
            if not child.stub:
                yield from self._quoted(child)

    def _definitions(self, version: ProvisionVersion, shown: set[str], *, has_words: bool) -> dict[str, Definition]:
        """To state an overridden figure again would end the override."""
        return {
            name: definition
            for name, definition in version.definitions.items()
            if (self.formulas or name in shown or not has_words) and definition.function and not self._override(name)
        }

    def _override(self, name: str) -> str | None:
        meaning = self.book.bindings[name].at(self.on) if name in self.book.bindings else None
        return meaning.overrides[-1].scheduled.circular.number if meaning and meaning.overrides else None

    def _notes(self, version: ProvisionVersion, own: Provision, covered: list[ProvisionVersion]) -> Iterator[str]:
        for act in (act for each in covered for act in each.causes if act.circular.draft):
            yield f"This wording comes from circular {act.circular.number}, which is still a draft."
        left_out = [name for name in version.definitions if name not in own.definitions]
        for name in filter(self._override, left_out):
            yield f"Circular {self._override(name)} overrides {name}. It is left out: to restate it ends the override."
        if others := [name for name in left_out if not self._override(name)]:
            yield f"{version.address} also defines {listed(others)}, which this change leaves alone."
        here = {name for each in covered for name in each.definitions}
        for leaf in _leaves(covered):
            if isinstance(leaf, Link) and self._address(leaf) is None:
                yield f"The link to {leaf.address} is now plain words, because that provision has gone."
            elif isinstance(leaf, Figure) and leaf.name not in here and leaf.name in self.book.bindings:
                meaning = self.book.bindings[leaf.name].at(self.on)
                if meaning and isinstance(meaning.subject, Definition):
                    yield f"{{{leaf.name}}} is {meaning.subject.shown}. To change it, amend {meaning.address}."

    def provision(self, version: ProvisionVersion, *, children: bool = True) -> Provision:
        return Provision(
            version.place,
            version.label,
            version.heading,
            version.text and self.words(version.text),
            version.table and self._table(version.table),
            tuple(map(self.provision, self.book.children(version.id, self.on))) if children else (),
            version.closing and self.words(version.closing),
            {name: definition for name, definition in version.definitions.items() if definition.function},
            kind=version.own_kind,
            terms=version.terms,
            within=version.within and self._within(version.within),
            numbering=version.numbering,
            address=version.own_address,
            picture=version.picture,
        )

    def _within(self, link: Link) -> Link:
        return replace(link, address=self._address(link) or link.address)

    def _table(self, table: Table) -> Table:
        rows = (Row(self._header(row.header), tuple(map(self.words, row.cells))) for row in table.rows)
        return replace(table, columns=tuple(map(self._header, table.columns)), rows=tuple(rows))

    def _header(self, header: Header) -> Header:
        return replace(header, heading=self.words(header.heading))

    def words(self, words: Words, moved: Callable[[str], str] = str) -> Words:
        """A restated link looks its address up afresh, so it must carry the one that its provision has by now."""

        def readdressed(leaf: Leaf) -> Run:
            if not isinstance(leaf, Link):
                return leaf
            address = self._address(leaf)
            if not address:
                return leaf.words or leaf.cited
            return replace(leaf, address=address if leaf.foreign else moved(address))

        return map_leaves(words, readdressed)

    def _address(self, link: Link) -> str | None:
        if link.foreign:
            is_ahead = self.on < link.foreign.origin[0]  # The other book has yet to start.
            return link.address if is_ahead else link.foreign_address(self.on)
        if link.target is None:  # It leads to what a temporary change brought in.
            return link.address if self.whole.holders(link.address).at(self.on) is not None else None
        target = self.book.versions[link.target].at(self.on)
        return target.address if target else None


def _leaves(versions: Sequence[ProvisionVersion]) -> Iterator[Leaf]:
    for version in versions:
        words = [version.text, version.closing]
        if table := version.table:
            words += [column.heading for column in table.columns]
            words += [cell for row in table.rows for cell in (row.header.heading, *row.cells)]
        yield from (leaf for each in words if each for leaf in leaves(each))
