"""A table on both sides of a row as changes to its cells, rows and columns."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest

from rulefold.authoring.yaml import Form, Inline
from rulefold.fold.text_equivalence import same_figure, squeezed
from rulefold.importers.annexure.lines import Across, Cells, bare
from rulefold.importers.annexure.outline import Unplaceable
from rulefold.importers.annexure.wording import NOWHERE, Rewording, plain_typed
from rulefold.model import Header, Row, Table, typed_words
from rulefold.redline import marked


def new_table(cells: Cells) -> Table:
    def header(text: str, group: str = "") -> Header:
        return Header(_typed(text).replace("\n", " "), plain_typed(text), bare(group) or None, NOWHERE)

    groups = _groups(cells)[1:]
    cells = cells[1:] if groups else cells
    columns = (header(*each) for each in zip_longest(cells[0], ("", *groups), fillvalue=""))
    rows, group = list[Row](), ""
    for row, below in zip_longest(cells[1:], cells[2:]):
        # One cell across the table heads the rows under it.
        if not any(row) or (_spans(row) and below and not _spans(below)):
            group = row[0]
        else:
            rows.append(Row(header(row[0], group), tuple(map(plain_typed, row[1:]))))
    return Table(None, None, tuple(columns), tuple(rows), NOWHERE)


def table_changes(
    address: str, held: Table, old: Cells, new: Cells, rewording: Rewording, flags: list[str]
) -> Iterator[dict[str, Form]]:
    """The Existing side may quote only some of the rows."""
    regrouped = any(map(_spans, (*old, *new))) and [row[0] for row in old] != [row[0] for row in new]
    if regrouped or _groups(old) != _groups(new):
        flags.append(f"The spanning headings of the table in {address} may change. Check each `group`.")
    old, new = _without_groups(held, old), _without_groups(held, new)
    if not (old and new):
        raise Unplaceable("Its table has only spanning headings on one side, and no columns.")
    quoted = _quoted_rows(address, held, old, rewording)
    if any(len(row) != len(new[0]) for row in new):
        raise Unplaceable("The rows of the Amended table are not all of one length.")
    columns = {0: 0} | {j + 1: i + 1 for j, i in _partners(_turned(old)[1:], _turned(new)[1:]).items()}
    kept = [(row[0], *(row[j] for j in sorted(columns) if j)) for row in new[1:]]
    rows = _partners([(row[0], *(row[columns[j]] for j in sorted(columns) if j)) for row in old[1:]], kept)
    if held.name:  # A key that is its own printed name may be a band, which must change with its words.
        rows = {j: i for j, i in rows.items() if _same(old[i + 1][0], kept[j][0]) or _has_key(quoted[i].header)}
    for i in (i for i in range(len(held.columns)) if i not in columns.values()):
        yield {"delete_column": address, "column": held.columns[i].key}
    for j, i in ((j, i) for j, i in columns.items() if not _same(old[0][i], new[0][j])):
        yield {"amend_column": address, "column": held.columns[i].key, "amended": {"heading": _typed(new[0][j])}}
    names = [quoted[rows[j]].header.key if j in rows else bare(row[0]) for j, row in enumerate(kept)]
    for j, cells in enumerate(kept):
        if j not in rows:
            beside = {"after": names[j - 1]} if j else {"before": quoted[0].header.key} if quoted else {}
            yield {"insert_row": address, "row": Inline([_typed(cell) for cell in cells]), **beside}
            continue
        row = quoted[rows[j]]
        if not _same(old[rows[j] + 1][0], cells[0]):
            heading = typed_words(rewording.words(row.header.heading, cells[0], flags))
            yield {"amend_row": address, "row": names[j], "amended": {"heading": heading}}
        for column, i in sorted(columns.items())[1:]:
            before = typed_words(rewording.standing.quoter.words(row.cells[i - 1]))
            after = typed_words(rewording.words(row.cells[i - 1], new[j + 1][column], flags))
            if squeezed(before) != squeezed(after):
                cell = {"row": names[j], "column": held.columns[i].key, "existing": before, "amended": after}
                yield {"amend_cell": address, **cell}
    for row in (row for i, row in enumerate(quoted) if i not in rows.values()):
        yield {"delete_row": address, "row": row.header.key}
    for j in (j for j in range(len(new[0])) if j not in columns):
        left = held.columns[columns[j - 1]].key if j - 1 in columns else bare(new[0][j - 1])
        added: dict[str, Form] = {name: _typed(row[j]) for name, row in zip(names, new[1:], strict=True)}
        place = {"after": left} if j > 1 else {"before": held.columns[columns[min(set(columns) - {0} or {0})]].key}
        yield {"insert_column": address, "column": _typed(new[0][j]), "cells": added, **place}


def _typed(text: str) -> str:
    return typed_words(plain_typed(text))


def _same(one: str, other: str) -> bool:
    return squeezed(bare(one)) == squeezed(bare(other))


def _has_key(header: Header) -> bool:
    return header.key != typed_words(header.heading)


def _turned(cells: Cells) -> list[tuple[str, ...]]:
    return list(zip(*cells, strict=False))


def _groups(cells: Cells, *, is_likely: bool = False) -> tuple[str, ...]:
    """The first row, if it holds headings that span the real ones."""
    if len(cells) < 2:
        return ()
    corner, *others = cells[0]
    has_spans = is_likely or "" in others or any(one == other for one, other in pairwise(others))
    return cells[0] if corner == cells[1][0] or (not corner and has_spans) else ()


def _spans(row: Sequence[str]) -> bool:
    return isinstance(row, Across) or (len(row) > 2 and len(set(row)) == 1)


def _without_groups(held: Table, cells: Cells) -> Cells:
    groups = {row.header.group for row in held.rows}
    body = cells[1:] if _groups(cells, is_likely=any(column.group for column in held.columns)) else cells
    body = tuple(filter(any, body))
    return tuple(row for row in body if not (_spans(row) or (row[0] in groups and set(row) <= {row[0], ""})))


def _quoted_rows(address: str, held: Table, old: Cells, rewording: Rewording) -> list[Row]:
    printed, units = rewording.standing.printed, rewording.standing.units

    def require(cells: Sequence[str], found: Sequence[str]) -> None:
        if len(cells) != len(found) or not all(
            same_figure(bare(a), b, units) for a, b in zip(cells, found, strict=True)
        ):
            difference = marked(bare(" | ".join(cells)), " | ".join(found))
            raise Unplaceable(f"The Existing table is not the one in {address}. [-Annexure-]{{+book+}}: {difference}")

    require(old[0], [printed(column.heading) for column in held.columns])
    left, quoted = list(held.rows), []
    for cells in old[1:]:
        row = next((row for row in left if _same(printed(row.header.heading), cells[0])), None)
        require(cells, [printed(words) for words in (row.header.heading, *row.cells)] if row else [])
        assert row
        left.remove(row)
        quoted.append(row)
    return quoted


def _partners(old: Sequence[Sequence[str]], new: Sequence[Sequence[str]]) -> dict[int, int]:
    """For each new line its old one: the one of that name, or else one in the same place with the same cells."""
    partners: dict[int, int] = {}
    for j, line in enumerate(new):
        namesakes = (i for i, each in enumerate(old) if _same(each[0], line[0]) and i not in partners.values())
        if (i := next(namesakes, None)) is not None:
            partners[j] = i
    if list(partners.values()) != sorted(partners.values()):
        raise Unplaceable("The table's rows or columns change their order.")
    for j, line in enumerate(new):
        if j not in partners and j not in partners.values() and j < len(old) and old[j][1:] == line[1:]:
            partners[j] = j
    return partners
