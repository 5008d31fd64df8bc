"""Writes a provision's picture."""

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.paragraphs import Element, Formatting, add, paragraph, tracked
from rulefold.backends.xml_text import xml_text
from rulefold.compare.content import PrintedPicture, plain
from rulefold.diagnostics import Fault

_EMUS_PER_TWIP = 635
_TALLEST = 7000
"""In twips. It fits a landscape page."""
_EMPTY_EXIF = b"\xff\xe1\x00\x16Exif\0\0MM\0*\0\0\0\x08" + bytes(6)


def picture(
    document: WordDocument,
    parent: Element,
    shown: PrintedPicture,
    room: int,
    style: str | None,
    formatting: Formatting,
    indent: int = 0,
) -> None:
    """At its own size, or smaller to fit a width of `room` twips."""
    try:
        inline = document.drawing(_with_header(shown.data))
    except Exception as error:  # python-docx has no one class for a damaged picture.
        message = f"The picture {shown.file} cannot be put in a Word file."
        raise Fault("cannot-write", message, None, "Save it again from an image editor, as a PNG.") from error
    extents = [*inline.iterfind("{*}extent"), *inline.iterfind(".//{*}xfrm/{*}ext")]
    width, height = (max(int(extents[0].get(side, 1)), 1) for side in ("cx", "cy"))
    scale = min(1, room * _EMUS_PER_TWIP / width, _TALLEST * _EMUS_PER_TWIP / height)
    for extent in extents:
        extent.attrib.update({"cx": str(round(width * scale)), "cy": str(round(height * scale))})
    for description in inline.iterfind("{*}docPr"):
        description.attrib.update({"name": xml_text(shown.file), "descr": xml_text(plain(shown.alt))})
    inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
    made = paragraph(parent, (), style, formatting, indent=indent, end=shown.mark)
    add(add(tracked(made, shown.mark, formatting), "r"), "drawing").append(inline)


def _with_header(data: bytes) -> bytes:
    """python-docx knows a JPEG only by a JFIF or Exif header, and neither is required."""
    is_bare = data.startswith(b"\xff\xd8") and data[6:10] not in (b"JFIF", b"Exif")
    return data[:2] + _EMPTY_EXIF + data[2:] if is_bare else data
