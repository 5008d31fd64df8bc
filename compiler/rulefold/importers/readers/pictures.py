"""Takes in a document's pictures, within the limits."""

from rulefold.diagnostics import Fault, Place
from rulefold.importers.blocks import SourcePicture
from rulefold.importers.readers.omissions import Omissions
from rulefold.loader.pictures import MAX_PIXELS, check_image
from rulefold.source import Text

MAX_PICTURES = 1000
MAX_PICTURE_BYTES = 10_000_000
_SIGNATURES = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")


class PictureReader:
    def __init__(self, omissions: Omissions) -> None:
        self.omissions, self.count = omissions, 0
        self.sound: set[bytes] = set()

    def read(self, data: bytes | None, alt: str, line: int, after: str) -> list[SourcePicture]:
        """The picture, or nothing and a warning. `data` is None if the document only refers to another file."""
        if data is None or not data.startswith(_SIGNATURES):
            what = "A picture kept outside the document" if data is None else "A picture that is not a PNG or JPEG"
            self.omissions.add(what, line, after, alt)
            return []
        self.count += 1
        place = Place(self.omissions.path, line)
        if len(data) > MAX_PICTURE_BYTES:
            message = f"Picture {self.count} is larger than {MAX_PICTURE_BYTES // 10**6} MB, the limit for one picture."
            raise Fault("file-too-large", message, place, "Compress it, or take it out of the document.")
        if self.count > MAX_PICTURES:
            message = f"This document has more than {MAX_PICTURES:,} pictures, the limit for one document."
            raise Fault("file-too-large", message, place, "Take some out, or divide it into several files.")
        try:
            if data not in self.sound:
                check_image(data, Text("a.png" if data.startswith(_SIGNATURES[0]) else "a.jpg", place))
        except Fault as fault:
            if fault.diagnostic.code == "file-too-large":
                message = f"Picture {self.count} has more than {MAX_PIXELS // 10**6} million pixels, the limit for one."
                raise Fault("file-too-large", message, place, "Compress it, or take it out of the document.") from None
            self.omissions.add("A damaged picture", line, after, alt)
            return []
        self.sound.add(data)
        return [SourcePicture(data, " ".join(alt.split()))]
