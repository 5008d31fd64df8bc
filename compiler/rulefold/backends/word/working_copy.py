"""Some provisions as a Word file to mark up, with Track Changes on. `import` reads it back as an extract."""

import io
from collections.abc import Collection

import docx
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.extract import SKIPPED
from rulefold.backends.word.paragraphs import NOTE, line
from rulefold.backends.word.provisions import ProvisionWriter, is_heading
from rulefold.compare import Reader
from rulefold.compare.traits import traits_in_place
from rulefold.model import CircularSource, FoldedBook, ProvisionId
from rulefold.model.provisions import Kind

_HOW_TO_EDIT = (
    "Edit the words below, with Track Changes on. Asterisks stand for what is left out, which stays as it is."
)
IN_FULL = "Given in full: "
"""Opens the list of the chosen provisions, by which `import` knows a cut from what was never there."""


def working_copy_docx(folded: FoldedBook, circular: CircularSource, addresses: Collection[str]) -> bytes:
    """Each chosen provision is whole, under the labels and headings of those around it. Stubs are left out."""
    reader, on = Reader(folded), circular.effective
    chosen = {found for address in addresses if (found := folded.holders(address).at(on)) is not None}
    document = WordDocument(circular.title, f"DRAFT. Circular {circular.number}", circular.issued, landscape=False)
    body, writer = document.body, ProvisionWriter(document)
    line(body, f"Circular {circular.number}", "Title")
    line(body, circular.title, "Subtitle")
    line(body, _HOW_TO_EDIT, NOTE)
    line(body, IN_FULL + "; ".join(addresses), NOTE)
    versions = {each.id: each for each in folded.walk(None, on)}
    around: set[ProvisionId | None] = set()
    for each in chosen:
        while (parent := versions[each].parent) is not None:
            around.add(each := parent)
    gaps = [body]

    def skip() -> None:
        if body[-1] is not gaps[-1]:
            gaps.append(line(body, SKIPPED))

    def children(parent: ProvisionId | None, depth: int, outer: int, kind: Kind, *, is_whole: bool) -> None:
        for edition in reader.children(parent, on):
            content, is_chosen = edition.content, is_whole or edition.id in chosen
            if versions[edition.id].stub or not (is_chosen or edition.id in around):
                skip()
                continue
            if is_chosen:
                indent = writer.opening(content, traits_in_place(content, kind, numbering=True), depth, outer)
                if content.table:
                    writer.table(content.table, indent)
                writer.pictures(content, indent)
            else:
                indent = writer.opening(content._replace(text=()) if is_heading(content) else content, (), depth, outer)
                if content.table or content.pictures or (content.text and is_heading(content)):
                    skip()
            children(edition.id, depth + bool(content.address), indent, content.kind, is_whole=is_chosen)
            if is_chosen:
                writer.closing(content, indent)
            elif content.closing:
                skip()

    children(None, 1, 0, "rule", is_whole=False)
    return _tracking(document.to_bytes())


def _tracking(data: bytes) -> bytes:
    document, saved = docx.Document(io.BytesIO(data)), io.BytesIO()
    document.settings.element.find(qn("w:defaultTabStop")).addprevious(OxmlElement("w:trackRevisions"))
    document.save(saved)
    return saved.getvalue()
