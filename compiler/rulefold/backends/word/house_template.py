"""Opens a house's Word file, keeping its styles, page, headers and footers and none of its text."""

import io
import zipfile
from pathlib import Path

import docx
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from rulefold.diagnostics import Fault, Place

_MOST_BYTES = 200_000_000
_NARROWEST = 4000
"""In twips, between the margins."""
_OF_THE_TEXT = ("image", "hyperlink", "footnotes", "chart", "oleObject", "package", "people")


def open_template(path: Path) -> Document:
    try:
        document = docx.Document(_as_document(path))
        _empty(document)
        section = document.sections[0]
        for style in document.styles:
            style.type  # noqa: B018  # Reading it checks it.
        if (section.page_width or 0) and room(document)[0] < _NARROWEST:
            raise Fault("unreadable-document", "The template's page is too narrow for an annexure.", Place(str(path)))
    except Fault:
        raise
    except Exception as error:  # python-docx has no one class for a damaged file.
        hint = "Open it in Word, and save it as a Word Document (.docx) with no password."
        message = "The template is damaged, or is not a Word file."
        raise Fault("unreadable-document", message, Place(str(path)), hint) from error
    return document


def room(document: Document) -> tuple[int, int]:
    """The width and height between the margins, in twips."""
    page = document.sections[0]
    across, down = (page.left_margin, page.right_margin, page.gutter), (page.top_margin, page.bottom_margin)
    width, height = (
        (size.twips if size else 0) - sum(abs(each.twips) for each in margins if each)
        for size, margins in ((page.page_width, across), (page.page_height, down))
    )
    return width, height


def _as_document(path: Path) -> io.BytesIO:
    """A `.dotx` differs from a `.docx` only in its content type, for which python-docx refuses it."""
    copy = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
        if sum(each.file_size for each in source.infolist()) > _MOST_BYTES:
            raise Fault("unreadable-document", "The template is too large.", Place(str(path)), "Delete its text.")
        for name in dict.fromkeys(source.namelist()):
            data = source.read(name)
            is_types = name == "[Content_Types].xml"
            target.writestr(name, data.replace(b"template.main+xml", b"document.main+xml") if is_types else data)
    return copy


def _empty(document: Document) -> None:
    """Keeps the last section, with the headers and footers that it takes from those before it."""
    body = document.element.body
    last = body.get_or_add_sectPr()
    references = body.xpath(".//w:headerReference | .//w:footerReference")
    kept = {(each.tag, each.get(qn("w:type"))): each for each in references}
    for each in last.xpath("w:headerReference | w:footerReference | w:cols | w:sectPrChange"):
        last.remove(each)
    last[:0] = kept.values()
    body[:] = [last]
    used = {each.get(qn("r:id")) for each in kept.values()}
    for key, each in list(document.part.rels.items()):
        kind = each.reltype.rpartition("/")[2]
        is_unused = each.reltype in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER) and key not in used
        if is_unused or kind in _OF_THE_TEXT or kind.startswith("comments"):
            del document.part.rels[key]
    for each in document.settings.element.xpath("w:footnotePr/w:footnote"):
        each.getparent().remove(each)
