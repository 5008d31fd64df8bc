"""Checks that an Existing cell quotes the book, and gives a provision the wording of its Amended cell."""

import re
from dataclasses import replace

from rulefold.diagnostics import Place
from rulefold.fold.text_equivalence import same_figure, same_sentences, squeezed
from rulefold.importers.annexure.lines import line_of
from rulefold.importers.annexure.sides import CellProvision, UnplaceableRow
from rulefold.importers.differ.book import ExistingBook
from rulefold.model import Header, Provision, ProvisionVersion, Row, Table, Words, plain_words
from rulefold.redline import marked


def quotes(quoted: Words | None, held: Words | None, book: ExistingBook) -> bool:
    blank = Words((), Place(""))
    return same_sentences(quoted or blank, book.quoter.words(held) if held else blank, book.shown, book.units)


def fitted(node: CellProvision, held: ProvisionVersion, book: ExistingBook) -> CellProvision:
    """The book may keep in one text what reads like a heading, or like lettered paragraphs."""
    own = book.printed(held.text)
    if node.children and not book.children(held) and re.search(r"(?:^|\s)\(\w+\) ", own):
        inner = (each for top in node.children for each in top.walk())
        lines = [*node.text, *(sum((*x.text, *x.closing), line_of(x.label or "")) for x in inner), *node.closing]
        node = replace(node, text=lines if "\n(" in own else [sum(lines[1:], lines[0])], children=[], closing=[])
    if node.heading and not held.heading and own.startswith(node.heading):
        node = replace(node, heading=None, text=[sum(node.text[:1], line_of(node.heading)), *node.text[1:]])
    if held.closing and not (node.closing or node.children) and len(node.text) > len(held.closing.paragraphs):
        cut = -len(held.closing.paragraphs)
        is_whole = squeezed(node.text[-1].text) not in squeezed(own)
        node = replace(node, text=node.text[:cut], closing=node.text[cut:]) if is_whole else node
    return node


def require_quotation(old: Provision, held: ProvisionVersion, book: ExistingBook) -> None:
    """What the cell leaves out is not compared."""
    if old.heading and squeezed(old.heading).casefold() != squeezed(held.heading or "").casefold():
        raise _mismatch("heading", held, old.heading, held.heading or "")
    for key, quoted, words in (("text", old.text, held.text), ("closing", old.closing, held.closing)):
        if quoted and not quotes(quoted, words, book):
            raise _mismatch(key, held, plain_words(quoted), book.printed(words))


def reworded(
    wording: Provision, old: Provision, new: Provision, held: ProvisionVersion, book: ExistingBook, *, is_ours: bool
) -> Provision:
    """`wording` with whatever differs between the cells. Words that the Existing cell does not quote cannot change."""
    if new.heading and squeezed(new.heading) != squeezed(old.heading or held.heading or ""):
        if held.heading and not old.heading:
            raise _mismatch("heading", held, "", held.heading)
        wording = replace(wording, heading=new.heading)
    elif old.heading and not new.heading and is_ours:
        wording = replace(wording, heading=None)
    for key, before, after, words in (
        ("text", old.text, new.text, held.text),
        ("closing", old.closing, new.closing, held.closing),
    ):
        if words and after and not before and not quotes(after, words, book):
            raise _mismatch(key, held, "", book.printed(words))
        if before != after:
            wording = replace(wording, text=after) if key == "text" else replace(wording, closing=after)
    if bool(wording.table) != bool(old.table) and (old.table or new.table):
        raise UnplaceableRow(f"Only one of the Existing cell and {held.address} in the book has a table.")
    if wording.table and old.table and new.table:
        return replace(wording, table=_whole_table(wording.table, old.table, new.table, held, book))
    return replace(wording, table=new.table) if old.table or new.table else wording


def _mismatch(part: str, held: ProvisionVersion, quoted: str, found: str) -> UnplaceableRow:
    difference = marked(" ".join(quoted.split()), " ".join(found.split()))
    message = f"The Existing cell is not the {part} of {held.address} as the book has it."
    return UnplaceableRow(f"{message} [-Annexure-]{{+book+}}: {difference}")


def _whole_table(table: Table, old: Table, new: Table, held: ProvisionVersion, book: ExistingBook) -> Table:
    """The cells may give only some of the rows, and may leave out the headings of groups."""

    def require(quoted: list[str], found: list[str]) -> None:
        if len(quoted) != len(found) or not all(map(same_figure, quoted, found, [book.units] * len(found))):
            raise _mismatch("table", held, " | ".join(quoted), " | ".join(found))

    groups = {row.header.group for row in table.rows}
    before, after = ([x for x in side.rows if not _heads_a_group(x, groups)] for side in (old, new))
    require(*([plain_words(column.heading) for column in side.columns] for side in (old, table)))
    quoted: list[int] = []
    for row in before:
        left = [
            at for at, each in enumerate(table.rows) if at not in quoted and _name(each.header) == _name(row.header)
        ]
        left.sort(key=lambda at: table.rows[at].header.group != row.header.group)
        require(_cells(row), _cells(table.rows[left[0]]) if left else [])
        quoted.append(left[0])
    if old == new:
        return table
    is_whole = len(quoted) == len(table.rows)
    if not is_whole and len(new.columns) != len(table.columns):
        raise UnplaceableRow("Its table gains or loses a column, but gives only some of the rows.")
    places: list[list[Row]] = [[] if at in quoted else [row] for at, row in enumerate(table.rows)] or [[]]
    at, has_groups = (quoted or [len(places) - 1])[0], any(row.header.group for row in (*before, *after))
    for row in after:
        at = next((x for x in quoted if not places[x] and _name(table.rows[x].header) == _name(row.header)), at)
        if table.rows and not has_groups:
            row = replace(row, header=replace(row.header, group=table.rows[at].header.group))
        places[0 if is_whole else at].append(row)
    columns = new.columns
    if not any(column.group for column in (*old.columns, *new.columns)):
        known = {_name(column): column.group for column in table.columns}
        columns = tuple(replace(column, group=known.get(_name(column))) for column in columns)
    return replace(table, columns=columns, rows=tuple(row for rows in places for row in rows))


def _name(header: Header) -> str:
    return squeezed(plain_words(header.heading))


def _cells(row: Row) -> list[str]:
    return [plain_words(words) for words in (row.header.heading, *row.cells)]


def _heads_a_group(row: Row, groups: set[str | None]) -> bool:
    name, *cells = _cells(row)
    return name in groups and set(cells) <= {name, ""}
