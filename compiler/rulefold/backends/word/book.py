"""A book as it stands on a date, as a Word file. docs/export.md gives the layout, which `import --base` reads."""

from datetime import date

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.kinds import style_for
from rulefold.backends.word.paragraphs import NOTE, line, paragraph, passage
from rulefold.backends.word.pictures import picture
from rulefold.backends.word.tables import grid
from rulefold.compare import Content, Edition, Prose, Reader, Span, paragraphs, plain
from rulefold.compare.content import prose
from rulefold.compare.notices import amending, edition_notices, warnings
from rulefold.compare.traits import traits_in_place
from rulefold.model.addresses import bracketed_label
from rulefold.model.provisions import Kind
from rulefold.source.dates import long_date

_SHADED = (
    "A cell shaded in amber is overridden: its printed value does not apply. A note below gives the one that does."
)
_STEP = 567
_DEEPEST_HEADING = 9
_DEEPEST_INDENT = 10 * _STEP


def book_docx(reader: Reader, on: date, known_on: date | None = None) -> bytes:
    book, circulars = reader.folded.book, amending(reader.folded, on)
    title = f"{book.title}, as at {long_date(on)}"
    document = WordDocument(
        title, f"DRAFT. {title}" if any(each.draft for each in circulars) else title, on, landscape=False
    )
    line(document.body, book.title, "Title")
    line(document.body, f"As at {long_date(on)}", "Subtitle")
    for warning in warnings(reader.folded, on, known_on):
        passage(document.body, prose(warning), NOTE)
    if circulars:
        line(document.body, f"Circulars applied: {'; '.join(each.number for each in circulars)}.", NOTE)
    for edition in reader.children(None, on):
        _ProvisionWriter(document, reader, on).provision(edition, 1, 0, "rule")
    return document.to_bytes()


class _ProvisionWriter:
    def __init__(self, document: WordDocument, reader: Reader, on: date) -> None:
        self._document, self._body, self._reader, self._on = document, document.body, reader, on

    def provision(self, edition: Edition, depth: int, indent: int, around: Kind) -> None:
        content = edition.content
        indent = self._opening(content, traits_in_place(content, around, numbering=True), depth, indent)
        if content.table:
            room, overridden = self._document.width - indent, content.overridden_cells()
            grid(self._body, content.table, room, marks=False, indent=indent, overridden=overridden)
            if overridden:
                line(self._body, _SHADED, NOTE, indent=indent)
        for each in content.pictures:
            picture(self._document, self._body, each, self._document.width - indent, self._style(content), indent)
        for child in self._reader.children(edition.id, self._on):
            self.provision(child, depth + bool(content.address), min(indent, _DEEPEST_INDENT), content.kind)
        passage(self._body, content.closing, self._style(content, "Provision Closing"), indent=indent)
        for notice in edition_notices(edition):
            passage(self._body, prose(notice), NOTE, indent=indent)

    def _style(self, content: Content, base: str | None = None) -> str | None:
        return style_for(self._document, content.kind, base)

    def _traits(self, content: Content, traits: Prose, style: str, indent: int) -> None:
        """A `Heading Remark` is about the heading above it, and a `Paragraph Remark` about what follows."""
        self._document.derived_style(style, NOTE)
        paragraph(self._body, traits, self._style(content, style), indent=indent, keep_with_next=True)

    def _opening(self, content: Content, traits: Prose, depth: int, indent: int) -> int:
        """Writes the traits, label, heading and text. Returns the indent for what comes under them."""
        texts, label = paragraphs(content.text), (*content.label, Span("\t")) if content.label else ()
        hanging = _STEP if bracketed_label(plain(content.label)) else 0
        is_heading = bool(content.heading or (label and not hanging))
        if traits and not is_heading:
            self._traits(content, traits, "Paragraph Remark", indent)
        if is_heading:
            style = self._style(content, f"Heading {min(depth, _DEEPEST_HEADING)}")
            gap = hanging or (_label_width(plain(content.label), depth) if label else 0)
            paragraph(self._body, (*label, *content.heading), style, indent=indent, hanging=gap)
            if traits:
                self._traits(content, traits, "Heading Remark", indent)
        elif label:
            first = texts.pop(0) if texts else ()
            paragraph(self._body, (*label, *first), self._style(content), indent=indent, hanging=hanging)
        elif texts:
            paragraph(self._body, texts.pop(0), self._style(content, "Provision Paragraph"), indent=indent)
        for text in texts:
            paragraph(self._body, text, self._style(content), indent=indent + hanging)
        return indent + hanging


def _label_width(label: str, depth: int) -> int:
    """In whole steps, so that neighbouring headings line up."""
    return _STEP * min(max(len(label) * (165 if depth == 1 else 125) // _STEP + 1, 3), 8)
