"""Gives each link its target, once: on the day when its words take effect."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any, TypeAlias, TypeVar, cast

from rulefold.diagnostics import Place
from rulefold.fold.earlier import Bindings, EarlierBook, Holders, Versions, dated
from rulefold.fold.layers import PERMANENT, Layers
from rulefold.model import (
    AsAt,
    Book,
    Figure,
    FoldedBook,
    ForeignTarget,
    Header,
    Link,
    Period,
    ProvisionId,
    ProvisionState,
    Row,
    Run,
    Table,
    Words,
    address_key,
    shared_ends,
)
from rulefold.model.markup import Leaf, leaves, map_leaves
from rulefold.model.timeline import joined

T = TypeVar("T")

OtherBooks: TypeAlias = Callable[[str], FoldedBook | None]
"""Finds a book of the project by its name."""


class Linker:
    """A link is identified by where it was typed, so it keeps its target while the words around it change."""

    def __init__(self, layers: Layers, day: date, others: OtherBooks | None) -> None:
        self._layers, self._others = layers, others
        self.day = day
        self._past: EarlierBook | None = None
        self.books: dict[str, FoldedBook] = {}
        """The other books that links have named."""
        self._foreign: dict[tuple[Place, str], ForeignTarget | None] = {}
        self._foreign_targets: dict[tuple[str, ProvisionId], ForeignTarget] = {}
        self._targets: dict[tuple[Place, str], ProvisionId | None] = {}
        self._linked: dict[int, tuple[Any, Any]] = {}
        self._last_rows: dict[ProvisionId, tuple[tuple[Row, ...], tuple[Row, ...]]] = {}
        """The rows of each provision's table, as typed and as linked. The next version shares nearly all of them."""

    def look_back(self, book: Book, holder: Holders, version: Versions, binding: Bindings) -> None:
        """Gives it the days that are already folded, and opens the other books that the letters link to."""
        self._past = EarlierBook(holder, version, binding, self._book)
        for leaf in (leaf for each in book.circulars if each.letter for leaf in leaves(each.letter)):
            if isinstance(leaf, Link) and ":" in leaf.address:
                self._book(leaf.address.partition(":")[0].strip())

    def state(self, state: ProvisionState) -> ProvisionState:
        return self._cached(state, self._state)

    def _state(self, state: ProvisionState) -> ProvisionState:
        if state.within:
            state = state._replace(within=replace(state.within, target=self._target(state.within)))
        text, closing = state.text and self._words(state.text), state.closing and self._words(state.closing)
        table = state.table and self._cached(state.table, partial(self._table, state.id))
        if text is state.text and closing is state.closing and table is state.table:
            return state
        return state._replace(text=text, closing=closing, table=table)

    def printed(self, words: Words, level: int) -> Words:
        """The words with each link under the address that its provision has by now, as a reader sees them."""

        def readdressed(leaf: Leaf) -> Run:
            if isinstance(leaf, Link) and (target := self._targets.get((leaf.place, leaf.address))):
                state = self._layers.get(target, level)
                return replace(leaf, address=state.address) if state and state.address else leaf
            if isinstance(leaf, Link) and isinstance(link := self.with_foreign(leaf), Link) and link.foreign:
                return replace(link, address=link.foreign_address(self.day) or link.address)
            return self.earlier(leaf) or leaf

        return map_leaves(words, readdressed)

    def with_foreign(self, link: Link) -> Link | AsAt:
        """The link with the target that it has already found in another book, or on an earlier day, if it has."""
        foreign = self._foreign.get((link.place, link.address))
        return replace(link, foreign=foreign) if foreign else self.earlier(link) or link

    def earlier(self, run: Run) -> AsAt | None:
        """The run as a link or figure of an earlier day, if it is one. An address that ends in such words wins."""
        if not (found := dated(run)):
            return None
        if isinstance(run, Link):
            if (typed := (run.place, run.address)) in self._targets:
                if self._targets[typed] or self._foreign.get(typed):
                    return None
            elif self._holders(run.address) or self._in_other_book(run.address):
                return None
        return self._past.resolved(found) if self._past and found.day < self.day else found

    def aim(self, link: Link, target: ProvisionId) -> None:
        """Gives a link its target, unless it has been resolved."""
        self._targets.setdefault((link.place, link.address), target)

    def retry_unresolved(self) -> None:
        """Forgets the links that found no target, so that they are resolved again."""
        self._targets = {link: target for link, target in self._targets.items() if target or self._foreign.get(link)}
        self._linked.clear()
        self._last_rows.clear()

    def _cached(self, value: T, link: Callable[[T], T]) -> T:
        """Caches by identity, since versions share what is unchanged. Keeping the value stops its `id` being reused."""
        if (known := self._linked.get(id(value))) is None:
            known = self._linked[id(value)] = value, link(value)
        return cast("T", known[1])

    def _table(self, holder: ProvisionId, table: Table) -> Table:
        columns = tuple(map(self._header, table.columns))
        typed, linked = self._last_rows.get(holder, ((), ()))
        head, tail = shared_ends(table.rows, typed)
        fresh = tuple(self._cached(row, self._row) for row in table.rows[head : len(table.rows) - tail])
        rows = linked[:head] + fresh + linked[len(linked) - tail :]
        self._last_rows[holder] = table.rows, rows
        return table if (columns, rows) == (table.columns, table.rows) else replace(table, columns=columns, rows=rows)

    def _row(self, row: Row) -> Row:
        linked = Row(self._header(row.header), tuple(map(self._words, row.cells)))
        return row if linked == row else linked

    def _header(self, header: Header) -> Header:
        heading = self._words(header.heading)
        return header if heading is header.heading else replace(header, heading=heading)

    def _words(self, words: Words) -> Words:
        for runs in words.paragraphs:
            for run in runs:
                if not isinstance(run, (str, Figure)):
                    return self._cached(words, self._paragraphs)
        return words

    def _paragraphs(self, words: Words) -> Words:
        paragraphs = [tuple([run if type(run) is str else self._run(run) for run in runs]) for runs in words.paragraphs]
        return Words(tuple(paragraphs), words.place)

    def _run(self, run: Run) -> Run:
        if isinstance(run, Link):
            target = self._target(run)
            if target is None and (earlier := self.earlier(run)):
                return earlier
            return Link(run.address, run.words, run.place, target, self._foreign.get((run.place, run.address)))
        if isinstance(run, AsAt):
            return self.earlier(run) or run
        return run if isinstance(run, (str, Figure)) else replace(run, runs=tuple(map(self._run, run.runs)))

    def _target(self, link: Link) -> ProvisionId | None:
        typed = link.place, link.address
        if typed not in self._targets:
            holders = self._holders(link.address)
            self._targets[typed] = holders[0].id if holders else None
            if not holders and ":" in link.address:
                self._foreign[typed] = self._in_other_book(link.address)
        return self._targets[typed]

    def _holders(self, address: str) -> Sequence[ProvisionState]:
        tag = "at", address_key(address)
        return self._layers.find(tag) or self._layers.find(tag, PERMANENT)

    def _book(self, name: str) -> FoldedBook | None:
        if other := self._others(name) if self._others else None:
            self.books[name] = other
        return other

    def _in_other_book(self, typed: str) -> ForeignTarget | None:
        """A book that starts later than the link is read as on its first day."""
        name, colon, address = typed.partition(":")
        if not colon or not (other := self._book(name := name.strip())):
            return None
        if (provision := other.holders(address).at(max(self.day, other.book.start))) is None:
            return None
        if (name, provision) not in self._foreign_targets:
            addresses = joined(Period(each.start, each.end, each.value.address) for each in other.versions[provision])
            origin = addresses.periods[0].start, addresses.periods[0].value
            self._foreign_targets[name, provision] = ForeignTarget(name, origin, provision, addresses)
        return self._foreign_targets[name, provision]
