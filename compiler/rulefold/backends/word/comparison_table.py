"""The Existing / Amended table. docs/export.md gives the layout, which `import` reads."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rulefold.backends.word import remarks
from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.kinds import style_for
from rulefold.backends.word.pagination import pages
from rulefold.backends.word.paragraphs import NOTE, Element, Formatting, line, paragraph, passage
from rulefold.backends.word.pictures import picture
from rulefold.backends.word.tables import PADDING, RuledTable, close, grid, keep_room
from rulefold.compare import Content, Grid, Span, plain
from rulefold.compare.annexure import Annexure, AnnexureRow
from rulefold.compare.content import prose
from rulefold.compare.marking_up import marked_up, marked_up_tables
from rulefold.compare.notices import CHILDREN_OMITTED
from rulefold.compare.traits import sentences

_HEADER = ("Rule No.", "Existing Provisions", "Amended Provisions")
_NUMBER_WIDTH = 2070
_LINE, _MOST_LINES = 55, 30
"""A row of up to so many lines, of so many characters, is kept on one page. Word would crop one that did not fit."""
_CONTINUED = "(continued)"
_HEADER_HEIGHT = 900
"""In twips, with some to spare."""


def comparison_table(document: WordDocument, made: Annexure, rows: list[AnnexureRow], formatting: Formatting) -> None:
    width = (document.width - _NUMBER_WIDTH) // 2
    table, room = RuledTable(document.body, (_NUMBER_WIDTH, width, width)), width - 2 * PADDING
    for cell, words in zip(table.row(header=True), _HEADER, strict=True):
        paragraph(cell, prose(words), None, Formatting(bold=True), keep_with_next=True)
    stubs = {row.where: row for row in made.rows if row.kind == "stub"}
    vacated = _vacated(made.rows)
    for index, row in enumerate(_deletions_first([row for row in rows if row.kind != "stub"])):
        whole, has_table = _is_short(row), any(side.table for side in (row.old, row.new) if side)
        number, old, new = cells = table.row(whole=whole)
        had_children, has_children = row.has_children
        address = plain(row.old.address) if row.old and row.old.address else row.where
        line(number, address)
        _notes(number, remarks.number_notes(made, row))
        # Tracked changes are all in the last column, so that accepting them leaves the old words beside the new.
        if row.old:
            plainly = Formatting() if formatting.marks == "tracked" else formatting
            _side(document, old, row.old, _tables(row.old), room, plainly, had_children)
        else:
            line(old, "(New provision)")
        amended = Content(text=(Span("Deleted", mark="added"),)) if row.kind == "deleted" or not row.new else row.new
        tables, is_renumbered = _tables(amended), row.old and amended.address and plain(amended.address) != address
        if formatting.marks == "tracked":
            tables = marked_up_tables(row.old.table if row.old else None, amended.table, by_column=False)
            amended = marked_up(row.old, amended)
        if is_renumbered:
            paragraph(new, amended.address, "Provision Number", formatting)
        _side(document, new, amended, tables, room, formatting, has_children)
        _notes(new, remarks.change_notes(row, stubs.get(address)))
        if row in vacated:
            line(new, f"No “Deleted” entry is left at {address}.", NOTE)
        if has_table and not whole:
            height = document.height - _HEADER_HEIGHT
            cells += _paginate(table, cells, height if index else height // 2, height)
        for cell in cells:
            close(cell)


def _paginate(table: RuledTable, cells: list[Element], first_room: int, room: int) -> list[Element]:
    """Moves what does not fit a page into further rows, one for each page. Returns their cells."""
    further: list[Element] = []
    for index, page in enumerate(
        zip_longest(*(pages(cell, first_room, room) for cell in cells[1:]), fillvalue=([], 0))
    ):
        if index:
            further += (cells := table.row(whole=False))
            line(cells[0], _CONTINUED, NOTE)
        for cell, (blocks, _) in zip(cells[1:], page, strict=True):
            cell[1:] = blocks
        keep_room(cells[0], min(max(height for _, height in page), room))
    return further


def _vacated(rows: Sequence[AnnexureRow]) -> set[AnnexureRow]:
    """Those whose number goes out of use with no stub, other than with the provision around them."""
    taken = {plain(row.new.address) for row in rows if row.new}
    deleted = {row.position for row in rows if row.kind == "deleted"}

    def leaves(row: AnnexureRow) -> bool:
        if not (row.old and row.old.address) or plain(row.old.address) in taken:
            return False
        if not row.new:
            return row.position[:-1] not in deleted
        return row.kind == "renumbered" and bool(row.location or plain(row.old.label) != plain(row.new.label))

    return set(filter(leaves, rows))


def _deletions_first(rows: list[AnnexureRow]) -> list[AnnexureRow]:
    """Below a new rule that takes its number, an old one's deletion would read as the new one's."""
    taken = {row.where: (row, index) for index, row in reversed(list(enumerate(rows))) if row.kind != "deleted"}

    def place(index: int) -> tuple[int, bool]:
        row = rows[index]
        successor, there = taken.get(row.where, (row, index))
        is_replaced = (
            row.kind == "deleted" and successor.provision != row.provision and successor.effective >= row.effective
        )
        return (there, False) if is_replaced and there < index and row.old and row.old.address else (index, True)

    return [rows[index] for index in sorted(range(len(rows)), key=place)]


def _tables(content: Content) -> list[Grid]:
    return [content.table] if content.table else []


def _is_short(row: AnnexureRow) -> bool:
    sides = [side for side in (row.old, row.new) if side]
    return max(map(_height, sides)) + _lines("\n".join(row.notes), _LINE) <= _MOST_LINES


def _height(content: Content) -> float:
    """In lines, erring on the tall side."""
    height = sum(_lines(plain(words), _LINE) for words in (content.heading, content.text, content.closing))
    height += _MOST_LINES * len(content.pictures)
    if table := content.table:
        width = max(_LINE // len(table.columns), 1)
        rows = [[part for column in table.columns for part in (column.heading, column.group)]]
        rows += ([*row.cells, row.group] for row in table.rows)
        height += sum(max(_lines(plain(cell), width) for cell in row) - 0.2 for row in rows)
    return height


def _lines(text: str, width: int) -> float:
    return sum(len(each) // width + 1.5 for each in text.splitlines())


def _side(
    document: WordDocument,
    cell: Element,
    content: Content,
    tables: list[Grid],
    room: int,
    formatting: Formatting,
    has_children: bool,
) -> None:
    passage(cell, content.heading, "Provision Heading", formatting)
    passage(cell, sentences(content.traits), NOTE, formatting)
    passage(cell, content.text, style_for(document, content.kind), formatting)
    for table in tables:
        grid(cell, table, room, formatting)
    for each in content.pictures:
        picture(document, cell, each, room, None, formatting)
        passage(cell, each.described(), NOTE, formatting)
    if content.closing and has_children:
        line(cell, CHILDREN_OMITTED, NOTE)
    passage(cell, content.closing, "Provision Closing", formatting)


def _notes(cell: Element, notes: Iterator[str]) -> None:
    for note in notes:
        passage(cell, prose(note), NOTE)
