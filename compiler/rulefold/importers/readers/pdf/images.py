"""Cuts each picture out of its page, as a reader sees it: with its mask, its colours and any words drawn over it."""

import io
from functools import cached_property

import pypdfium2

from rulefold.importers.blocks import SourcePicture
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.pdf.layout import PlacedImage, Sheet
from rulefold.importers.readers.pictures import PictureReader

_PIXELS_PER_POINT = 2
_LONGEST_SIDE = 1700
"""In pixels, which keeps a PNG within the limit for one picture."""


class ImageCutter:
    def __init__(self, data: bytes, omissions: Omissions) -> None:
        self.data, self.omissions, self.reader = data, omissions, PictureReader(omissions)

    @cached_property
    def document(self) -> pypdfium2.PdfDocument:
        return pypdfium2.PdfDocument(self.data)

    def cut(self, image: PlacedImage, sheet: Sheet) -> list[SourcePicture]:
        scale = min(_PIXELS_PER_POINT, _LONGEST_SIDE / max(image.right - image.left, image.bottom - image.top))
        crop = [
            max(0, side) for side in (image.left, sheet.height - image.bottom, sheet.width - image.right, image.top)
        ]
        png = io.BytesIO()
        try:
            page = self.document[sheet.number - 1]
            page.set_cropbox(
                *page.get_mediabox()
            )  # Positions are on the uncropped page. This holds once it is reloaded.
            page.close()
            page = self.document[sheet.number - 1]
            page.render(scale=scale, rotation=sheet.turn, crop=crop).to_pil().save(png, "PNG")
            page.close()
        except (pypdfium2.PdfiumError, ValueError):
            self.omissions.add("A picture that cannot be drawn", sheet.number, "")
            return []
        return self.reader.read(png.getvalue(), "", sheet.number, "")
