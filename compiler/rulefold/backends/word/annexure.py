"""A circular as the Word file that goes to the regulator. docs/export.md gives the layout, which `import` reads."""

from collections.abc import Iterator

from rulefold.backends.word import remarks
from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.kinds import style_for
from rulefold.backends.word.other_changes import OTHER_KINDS, calculations, other_changes
from rulefold.backends.word.paragraphs import MARKED, NOTE, Element, Formatting, line, paragraph, passage
from rulefold.backends.word.pictures import picture
from rulefold.backends.word.tables import PADDING, RuledTable, close, grid
from rulefold.compare import Content, Span, plain
from rulefold.compare.annexure import Annexure, AnnexureRow, annexure
from rulefold.compare.content import prose
from rulefold.compare.notices import CHILDREN_OMITTED
from rulefold.compare.sides import is_marked
from rulefold.compare.traits import sentences
from rulefold.model import CircularSource, FoldedBook

_HEADER = ("Rule No.", "Existing Provisions", "Amended Provisions")
_NUMBER_WIDTH = 2070
_LINE, _MOST_LINES = 55, 30
"""A row of up to so many lines, of so many characters, is kept on one page. Word would crop one that did not fit."""
_LEAST_ROW_HEIGHT = 5000
"""In twips. The header of a table within a cell does not repeat, so a long one must not begin at the foot of a page."""
_KEY = (
    Span("Words removed are "),
    Span("in italics", mark="removed"),
    Span(" and new words are "),
    Span("in bold", mark="added"),
    Span(". The rules’ own italic and bold type is not shown. Small grey remarks are no part of the rules."),
)


def annexure_docx(folded: FoldedBook, circular: CircularSource, *, formulas: bool = False) -> bytes:
    made = annexure(folded, circular)
    name = f"{'draft circular' if circular.draft else 'Circular'} {circular.number}"
    footer = f"{'DRAFT. ' if circular.draft else ''}Annexure to {name}"
    document = WordDocument(f"Annexure to {name}: {circular.title}", footer, circular.issued, landscape=True)
    line(document.body, f"Annexure to {name}", "Title")
    line(document.body, folded.book.title, "Subtitle")
    line(document.body, circular.title, "Subtitle")
    for words in remarks.introduction(made, folded):
        passage(document.body, prose(words))
    passage(document.body, prose(folded.book.notice), NOTE)
    if rows := _deletions_first([row for row in made.rows if _changes_the_book(row)]):
        paragraph(document.body, _KEY, NOTE, MARKED, keep_with_next=True)
        _table(document, made, rows)
    else:
        line(document.body, "This circular does not change the words of any provision.")
    other_changes(document.body, folded, made)
    calculations(document.body, made, rows, in_full=formulas)
    return document.to_bytes()


def _changes_the_book(row: AnnexureRow) -> bool:
    if row.kind in (*OTHER_KINDS, "stub"):
        return False
    if row.kind not in ("amended", "consequential") or row.location:
        return True
    return any(is_marked(_printed(side)) for side in (row.old, row.new) if side) or any(remarks.formatting_changes(row))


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


def _printed(content: Content) -> Content:
    """The content without formulas and the table's name, which are not printed."""
    return content._replace(formulas=(), table=content.table and content.table._replace(name=()))


def _table(document: WordDocument, made: Annexure, rows: list[AnnexureRow]) -> None:
    width = (document.width - _NUMBER_WIDTH) // 2
    table, room = RuledTable(document.body, (_NUMBER_WIDTH, width, width)), width - 2 * PADDING
    for cell, words in zip(table.row(header=True), _HEADER, strict=True):
        paragraph(cell, prose(words), None, Formatting(bold=True), keep_with_next=True)
    stubs = {row.where: row for row in made.rows if row.kind == "stub"}
    for row in rows:
        whole, has_table = _is_short(row), any(side.table for side in (row.old, row.new) if side)
        number, old, new = cells = table.row(
            whole=whole, least_height=_LEAST_ROW_HEIGHT if has_table and not whole else 0
        )
        had_children, has_children = row.has_children
        address = plain(row.old.address) if row.old and row.old.address else row.where
        line(number, address)
        _notes(number, remarks.number_notes(made, row))
        if row.old:
            _side(document, old, row.old, room, had_children)
        else:
            line(old, "(New provision)")
        if row.kind == "deleted" or row.new is None:
            paragraph(new, (Span("Deleted", mark="added"),), None, MARKED)
        else:
            if row.old and row.new.address and plain(row.new.address) != address:
                paragraph(new, row.new.address, "Provision Number", MARKED)
            _side(document, new, row.new, room, has_children)
        _notes(new, remarks.change_notes(row, stubs.get(address)))
        for cell in cells:
            close(cell)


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


def _side(document: WordDocument, cell: Element, content: Content, room: int, has_children: bool) -> None:
    passage(cell, content.heading, "Provision Heading", MARKED)
    passage(cell, sentences(content.traits), NOTE, MARKED)
    passage(cell, content.text, style_for(document, content.kind), MARKED)
    if content.table:
        grid(cell, content.table, room, marks=True)
    for each in content.pictures:
        picture(document, cell, each, room, None)
        passage(cell, each.described(), NOTE, MARKED)
    if content.closing and has_children:
        line(cell, CHILDREN_OMITTED, NOTE)
    passage(cell, content.closing, "Provision Closing", MARKED)


def _notes(cell: Element, notes: Iterator[str]) -> None:
    for note in notes:
        passage(cell, prose(note), NOTE)
