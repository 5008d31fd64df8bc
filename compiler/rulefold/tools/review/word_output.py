"""A review as a Word file."""

from datetime import date

from rulefold.backends.word.document import DRAFT, WordDocument
from rulefold.backends.word.paragraphs import Formatting, add, paragraph
from rulefold.backends.word.tables import grid
from rulefold.compare import Column, Grid, GridRow, Prose, Span, plain
from rulefold.tools.review.document import ReviewDocument

_REDLINE, _FORMULA = Formatting("redline"), Formatting("redline", size=8.5)
_HEADINGS = {"title": "Title", "section": "Heading 1", "subsection": "Heading 3"}
_STYLES = {"strong": "b", "em": "i"}
_INDENT = 400


def as_word(review: ReviewDocument, dated: date, *, is_draft: bool) -> bytes:
    title = plain(review.head[0].parts[0])
    document = WordDocument(title, DRAFT * is_draft + title, dated, landscape=False)
    body = document.body
    if (alert := document.derived_style("Alert", "Normal")) is not None:
        add(alert, "shd", val="clear", color="auto", fill="FFF0CC")
    for run in review.runs():
        kind, rows = run[0].kind, [tuple(map(_for_word, each.parts)) for each in run]
        if kind == "header":
            table = Grid((), tuple(Column("", each) for each in rows[0]), tuple(GridRow("", each) for each in rows[1:]))
            grid(body, table, document.width, _REDLINE)
            continue
        for index, words in enumerate(part for parts in rows for part in parts):
            style = "Alert" if kind in ("caution", "warning") else _HEADINGS.get(kind)
            if kind == "item" or (style == "Alert" and index):
                paragraph(body, (Span("•\t"), *words), style, _REDLINE, hanging=_INDENT)
            else:
                indent = _INDENT * (kind in ("quotation", "formula"))
                paragraph(body, words, style, _FORMULA if kind == "formula" else _REDLINE, indent=indent)
    return document.to_bytes()


def _for_word(words: Prose) -> Prose:
    return tuple(span._replace(styles=tuple(_STYLES.get(each, each) for each in span.styles)) for span in words)
