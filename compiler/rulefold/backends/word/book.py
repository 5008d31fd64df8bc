"""A book as it stands on a date, as a Word file. docs/export.md gives the layout, which `import --base` reads."""

from datetime import date

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.paragraphs import NOTE, line, passage
from rulefold.backends.word.provisions import ProvisionWriter
from rulefold.compare import Edition, Reader
from rulefold.compare.content import plain, prose
from rulefold.compare.notices import amending, edition_notices, warnings
from rulefold.compare.traits import traits_in_place
from rulefold.model.addresses import bracketed_label
from rulefold.model.provisions import Kind
from rulefold.source.dates import long_date

_SHADED = (
    "A cell shaded in amber is overridden: its printed value does not apply. A note below gives the one that does."
)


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
        _BookWriter(document, reader, on).provision(edition, 1, 0, "rule")
    return document.to_bytes()


class _BookWriter:
    def __init__(self, document: WordDocument, reader: Reader, on: date) -> None:
        self._writer, self._body, self._reader, self._on = ProvisionWriter(document), document.body, reader, on

    def provision(self, edition: Edition, depth: int, indent: int, around: Kind, *, resumes: bool = False) -> None:
        content, follows_heading = edition.content, False
        traits = traits_in_place(content, around, numbering=True)
        indent = self._writer.opening(content, traits, depth, indent, resumes=resumes)
        if content.table:
            self._writer.table(content.table, indent, overridden := content.overridden_cells())
            if overridden:
                line(self._body, _SHADED, NOTE, indent=indent)
        self._writer.pictures(content, indent)
        for child in self._reader.children(edition.id, self._on):
            self.provision(child, depth + bool(content.address), indent, content.kind, resumes=follows_heading)
            follows_heading = bool(child.address) and not bracketed_label(plain(child.content.label))
        self._writer.closing(content, indent)
        for notice in edition_notices(edition):
            passage(self._body, prose(notice), NOTE, indent=indent)
