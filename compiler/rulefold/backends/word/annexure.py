"""A circular as the Word file that goes to the regulator, in any of its forms."""

from pathlib import Path
from typing import Literal

from rulefold.backends.word import remarks
from rulefold.backends.word.comparison_table import comparison_table
from rulefold.backends.word.document import DRAFT, WordDocument
from rulefold.backends.word.extract import SKIPPED, extracts
from rulefold.backends.word.instructions import numbered_instructions
from rulefold.backends.word.letter import covering_letter
from rulefold.backends.word.other_changes import OTHER_KINDS, calculations, other_changes
from rulefold.backends.word.paragraphs import NOTE, Formatting, Marks, line, paragraph, passage
from rulefold.compare import Content, Span
from rulefold.compare.annexure import AnnexureRow, annexure
from rulefold.compare.content import prose
from rulefold.compare.sides import is_marked
from rulefold.model import CircularSource, FoldedBook

Form = Literal["table", "marked", "instructions"]

_KEYS: dict[Marks, tuple[Span, ...]] = {
    "bold": (
        Span("Words removed are "),
        Span("in italics", mark="removed"),
        Span(" and new words are "),
        Span("in bold", mark="added"),
        Span(". The rules’ own italic and bold type is not shown."),
    ),
    "redline": (Span("Words removed are struck out and new words are underlined."),),
    "tracked": (Span("The changes are tracked."),),
}


def annexure_docx(
    folded: FoldedBook,
    circular: CircularSource,
    *,
    form: Form = "table",
    marks: Marks = "bold",
    formulas: bool = False,
    template: Path | None = None,
) -> bytes:
    made, formatting = annexure(folded, circular), Formatting(marks)
    name = f"{'draft circular' if circular.draft else 'Circular'} {circular.number}"
    title, footer = f"Annexure to {name}", f"{DRAFT if circular.draft else ''}Annexure to {name}"
    reviser = f"Circular {circular.number}"
    document = WordDocument(
        f"{title}: {circular.title}",
        footer,
        circular.issued,
        landscape=form == "table",
        reviser=reviser,
        template=template,
    )
    # In an extract, only its style tells a remark from the words of a rule.
    style = NOTE if form == "marked" else None
    covering_letter(document, folded, circular)
    line(document.body, title, "Title")
    line(document.body, folded.book.title, "Subtitle")
    line(document.body, circular.title, "Subtitle")
    for words in remarks.introduction(made, folded):
        passage(document.body, prose(words), style)
    passage(document.body, prose(folded.book.notice), NOTE)
    rows = [row for row in made.rows if _changes_the_book(row)]
    if rows and form == "instructions":
        line(document.body, f"The provisions of {folded.book.title} are amended as follows, in this order.")
        numbered_instructions(document, folded, made)
    elif rows:
        skipped = f" {SKIPPED} stands for unchanged text." if form == "marked" else ""
        key = (*_KEYS[marks], Span(f"{skipped} Small grey remarks are no part of the rules."))
        paragraph(document.body, key, NOTE, formatting, keep_with_next=True)
        if form == "table":
            comparison_table(document, made, rows, formatting)
        else:
            extracts(document, folded, made, rows, formatting)
    else:
        line(document.body, "This circular does not change the words of any provision.", style)
    other_changes(document.body, folded, made, style)
    # Formulas are set out twice, old and new, which tracked changes cannot do.
    in_full = Formatting("bold" if marks == "bold" else "redline") if formulas else None
    calculations(document.body, made, rows, style, in_full)
    return document.to_bytes()


def _changes_the_book(row: AnnexureRow) -> bool:
    if row.kind in OTHER_KINDS:
        return False
    if row.kind not in ("amended", "consequential") or row.location:
        return True
    return any(is_marked(_printed(side)) for side in (row.old, row.new) if side) or any(remarks.formatting_changes(row))


def _printed(content: Content) -> Content:
    """The content without formulas and the table's name, which are not printed."""
    return content._replace(formulas=(), table=content.table and content.table._replace(name=()))
