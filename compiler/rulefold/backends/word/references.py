"""Turns the footnotes and links that `paragraphs` leaves in a body into parts and relationships of the package."""

from typing import cast

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.parts.document import DocumentPart

from rulefold.backends.word.paragraphs import Element, add

_SEPARATORS = {-1: "separator", 0: "continuationSeparator"}


def resolve_references(document: DocumentPart) -> None:
    if references := list(document.element.iter(qn("w:footnoteReference"))):
        _move_footnotes(references, notes := OxmlElement("w:footnotes"))
        part = XmlPart(
            PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, cast("BaseOxmlElement", notes), document.package
        )
        document.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
        _relate_links(part, notes)
    _relate_links(document, document.element)


def _move_footnotes(references: list[Element], notes: Element) -> None:
    for number, kind in _SEPARATORS.items():
        add(add(add(add(notes, "footnote", type=kind, id=number), "p"), "r"), kind)
    for number, reference in enumerate(references, 1):
        reference.set(qn("w:id"), str(number))
        add(notes, "footnote", id=number).extend(list(reference))


def _relate_links(part: Part, root: Element) -> None:
    """Numbers the relationships here, since python-docx searches them all for each one that it adds."""
    keys: dict[str, str] = {}
    for link in root.iter(qn("w:hyperlink")):
        link.set(qn("r:id"), keys.setdefault(link.attrib.pop(qn("w:url"), ""), f"link{len(keys) + 1}"))
    for url, key in keys.items():
        part.load_rel(RELATIONSHIP_TYPE.HYPERLINK, url, key, is_external=True)
