"""Writes a provision's picture."""

from docx.image.exceptions import InvalidImageStreamError, UnexpectedEndOfFileError, UnrecognizedImageError

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.paragraphs import Element, add, paragraph
from rulefold.backends.xml_text import xml_text
from rulefold.compare.content import PrintedPicture, plain
from rulefold.diagnostics import Fault

_EMUS_PER_TWIP = 635
_TALLEST = 7000
"""In twips. It fits a landscape page."""


def picture(
    document: WordDocument, parent: Element, shown: PrintedPicture, room: int, style: str | None, indent: int = 0
) -> None:
    """At its own size, or smaller to fit a width of `room` twips."""
    try:
        inline = document.drawing(shown.data)
    except (InvalidImageStreamError, UnexpectedEndOfFileError, UnrecognizedImageError, ValueError, KeyError) as error:
        message = f"The picture {shown.file} cannot be put in a Word file."
        raise Fault("cannot-write", message, None, "Save it again from an image editor, as a PNG.") from error
    extents = [*inline.iterfind("{*}extent"), *inline.iterfind(".//{*}xfrm/{*}ext")]
    width, height = (max(int(extents[0].get(side, 1)), 1) for side in ("cx", "cy"))
    scale = min(1, room * _EMUS_PER_TWIP / width, _TALLEST * _EMUS_PER_TWIP / height)
    for extent in extents:
        extent.attrib.update({"cx": str(round(width * scale)), "cy": str(round(height * scale))})
    for description in inline.iterfind("{*}docPr"):
        description.attrib.update({"name": xml_text(shown.file), "descr": xml_text(plain(shown.alt))})
    add(add(paragraph(parent, (), style, indent=indent), "r"), "drawing").append(inline)
