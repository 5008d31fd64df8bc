"""A circular's covering letter and particulars, set before its annexure."""

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.paragraphs import add, line, paragraph, passage
from rulefold.compare import Span
from rulefold.compare.citations import date_of_issue
from rulefold.compare.interpolation import printed_letter
from rulefold.model import CircularSource, FoldedBook
from rulefold.source.dates import long_date

_STYLE = "Covering Letter"
"""`import` passes over the styles whose names begin so."""


def covering_letter(document: WordDocument, folded: FoldedBook, circular: CircularSource) -> None:
    """A letter has a page of its own. Particulars alone stand above the annexure's title."""
    body, letter = document.body, printed_letter(folded, circular)
    particulars = {
        "To": Span("; ".join(circular.to)),
        "Authority": Span(circular.authority or ""),
        "Official copy": Span(circular.source or "", url=circular.source),
    }
    if not (letter or any(span.text for span in particulars.values())):
        return
    document.derived_style(_STYLE, "Normal")
    if letter:
        document.derived_style(f"{_STYLE} Title", "Title")
        kind = "Draft circular" if circular.draft else "Circular"
        line(body, f"{kind} {circular.number}: {circular.title}", f"{_STYLE} Title")
        particulars = {"Date": Span(date_of_issue(circular, long_date)), **particulars}
    for name, span in particulars.items():
        if span.text:
            last = paragraph(body, (Span(f"{name}: ", ("b",)), span), _STYLE)
    add(last[0], "spacing", after=280)
    if letter:
        passage(body, letter, _STYLE)
        add(add(paragraph(body, (), _STYLE), "r"), "br", type="page")
