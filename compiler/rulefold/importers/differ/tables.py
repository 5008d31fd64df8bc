"""The book's table and a printed one, as changes to cells, rows and columns."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rulefold.authoring.yaml import Form, Inline
from rulefold.authoring.yaml.forms import header_form
from rulefold.fold.text_equivalence import same_figure, squeezed
from rulefold.importers.differ.words import Retyper
from rulefold.model import Header, Row, Table, Words, name_key, plain_words, typed_words

_Partners = dict[int, int]
"""For each new row or column that continues an old one, the index of that."""


class TableComparison:
    """`table` is the printed table as it is to be typed, with the book's name and keys."""

    def __init__(self, held: Table | None, new: Table, retyper: Retyper) -> None:
        self._retyper, self._held = retyper, held or replace(new, columns=(), rows=())
        self._rows, self._columns = self._partners(new)
        held = self._held
        columns = self._headers(held.columns, new.columns, self._columns)
        names = self._headers([row.header for row in held.rows], [row.header for row in new.rows], self._rows)
        rows = (
            Row(name, tuple(self._cell(j, k, cell) for k, cell in enumerate(row.cells, 1)))
            for j, (name, row) in enumerate(zip(names, new.rows, strict=True))
        )
        self.table = replace(held, columns=tuple(columns), rows=tuple(rows))

    def changes(self, address: str) -> list[dict[str, Form]] | None:
        """None if only restating the table can say it: lines change their order, or have no names of their own."""
        held, table, changes = self._held, self.table, list(self._changes(address))
        for old, new, partners in (
            (held.columns, table.columns, self._columns),
            ([row.header for row in held.rows], [row.header for row in table.rows], self._rows),
        ):
            order = [partners[j] for j in sorted(partners)]
            if order != sorted(order) or (changes and not (partners and _have_names(old, new, partners))):
                return None
        return None if changes and len(self._columns) == 1 < len(held.columns) else changes

    def _changes(self, address: str) -> Iterator[dict[str, Form]]:
        held, table, kept = self._held, self.table, sorted(self._columns.items())
        for i in sorted(set(range(len(held.columns))) - set(self._columns.values())):
            yield {"delete_column": address, "column": held.columns[i].key}
        for k, i in kept:
            yield from self._amended("column", address, held.columns[i], table.columns[k])
        for j, row in enumerate(table.rows):
            if j not in self._rows:
                cells = [header_form(row.header), *(typed_words(row.cells[k - 1]) for k, _ in kept[1:])]
                first = {"before": held.rows[0].header.key} if held.rows else {}
                beside = {"after": table.rows[j - 1].header.key} if j else first
                yield {"insert_row": address, "row": Inline(cells), **beside}
                continue
            old = held.rows[self._rows[j]]
            yield from self._amended("row", address, old.header, row.header)
            for k, i in kept[1:]:
                if row.cells[k - 1] != self._retyper.unchanged(old.cells[i - 1]):
                    before = typed_words(self._retyper.book.quoter.words(old.cells[i - 1]))
                    cell = {"row": old.header.key, "column": held.columns[i].key, "existing": before}
                    yield {"amend_cell": address, **cell, "amended": typed_words(row.cells[k - 1])}
        for i in sorted(set(range(len(held.rows))) - set(self._rows.values())):
            yield {"delete_row": address, "row": held.rows[i].header.key}
        for k in (k for k in range(1, len(table.columns)) if k not in self._columns):
            added: dict[str, Form] = {row.header.key: typed_words(row.cells[k - 1]) for row in table.rows}
            column = header_form(table.columns[k])
            yield {"insert_column": address, "column": column, "cells": added, "after": table.columns[k - 1].key}

    def _amended(self, axis: str, address: str, old: Header, new: Header) -> Iterator[dict[str, Form]]:
        amended: dict[str, Form] = {}
        if new.heading != self._retyper.unchanged(old.heading):
            amended["heading"] = typed_words(new.heading)
        if new.group != old.group:
            amended["group"] = new.group or "deleted"
        if amended:
            yield {f"amend_{axis}": address, axis: old.key, "amended": amended}

    def _cell(self, j: int, k: int, cell: Words) -> Words:
        if j not in self._rows or k not in self._columns:
            return self._typed(None, cell)
        held, book = self._held.rows[self._rows[j]].cells[self._columns[k] - 1], self._retyper.book
        typed = self._typed(held, cell)
        is_figure = self._held.name and self._held.values != "text" and not self._retyper.figures.is_exact
        if is_figure and same_figure(typed_words(held), typed_words(typed), book.units):
            return self._retyper.unchanged(held)
        return typed

    def _typed(self, held: Words | None, new: Words) -> Words:
        return self._retyper.changed(held, new) or self._retyper.unchanged(held or Words((), new.place))

    def _headers(self, old: Sequence[Header], new: Sequence[Header], partners: _Partners) -> list[Header]:
        """A document with no groups may only have lost them."""
        is_ungrouped = not (self._retyper.figures.is_exact or any(each.group for each in new))
        headers: list[Header] = []
        for j, each in enumerate(new):
            held = old[partners[j]] if j in partners else None
            heading, group = self._typed(held.heading if held else None, each.heading), each.group
            if held and (is_ungrouped or squeezed(group or "") == squeezed(held.group or "")):
                group = held.group
            elif is_ungrouped and any(x.group for x in old):
                group = (headers[-1] if headers else old[0]).group
                self._retyper.checks.append(
                    f"Check the `group` of “{plain_words(heading)}”, which is new in the table."
                )
            key = held.key if held else typed_words(heading).replace("\n", " ")
            headers.append(Header(key, heading, group, each.place))
        return headers

    def _partners(self, new: Table) -> tuple[_Partners, _Partners]:
        """A line continues the one of its name, or else one in the same place with the same cells."""
        if not self._held.columns:
            return {}, {}
        (old_names, *before), (new_names, *after) = map(self._grid, (self._held, new))
        rows = _namesakes([row[0] for row in before], [row[0] for row in after])
        columns = {0: 0} | {k + 1: i + 1 for k, i in _namesakes(old_names[1:], new_names[1:]).items()}
        for k, i in _opposites(columns, len(new_names), len(old_names)):
            if rows and all(after[j][k] == before[row][i] for j, row in rows.items()):
                columns[k] = i
        for j, i in _opposites(rows, len(after), len(before)):
            header = self._held.rows[i].header
            # A key that is its own printed name may be a band, which must change with its words.
            may_be_band = self._held.name and header.key == typed_words(header.heading)
            if not may_be_band and all(after[j][k] == before[i][column] for k, column in columns.items() if k):
                rows[j] = i
        return rows, columns

    def _grid(self, table: Table) -> list[list[str]]:
        lines = [[each.heading for each in table.columns], *([x.header.heading, *x.cells] for x in table.rows)]
        return [[squeezed(self._retyper.book.printed(words)) for words in line] for line in lines]


def _namesakes(old: Sequence[str], new: Sequence[str]) -> _Partners:
    waiting: dict[str, deque[int]] = defaultdict(deque)
    for i, name in enumerate(old):
        waiting[name].append(i)
    return {j: waiting[name].popleft() for j, name in enumerate(new) if waiting[name]}


def _opposites(partners: _Partners, new: int, old: int) -> Iterator[tuple[int, int]]:
    """Lines with no partners that follow two partners, or open the table. The caller may pair them as it goes."""
    taken, i = set(partners.values()), -1
    for j in range(new):
        if j not in partners and i + 1 < old and i + 1 not in taken:
            yield j, i + 1
        i = partners.get(j, i)
        taken.add(i)


def _have_names(old: Sequence[Header], new: Sequence[Header], partners: _Partners) -> bool:
    """Whether each key and heading, old or new, names one line only. The corner of a table may be blank."""
    lines = [*enumerate(old), *((partners.get(j, -1 - j), each) for j, each in enumerate(new))]
    named: dict[str, int] = {}
    names = ((name_key(name), line) for line, each in lines for name in (each.key, plain_words(each.heading)))
    return all(named.setdefault(name, line) == line and (name or not line) for name, line in names)
