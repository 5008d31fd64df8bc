"""The files in a book's `pictures` folder."""

from __future__ import annotations

from io import BytesIO
from pathlib import Path

from rulefold.diagnostics import Fault, Place, did_you_mean
from rulefold.loader.cache import FileCache
from rulefold.loader.folders import Folder
from rulefold.source import SourcePath, Text, display_path, read_bytes

MAX_PIXELS = 50_000_000
MAX_BOOK_BYTES = 200_000_000

_FORMATS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG"}


class PictureFolder:
    """Reads each picture when a provision first names it."""

    def __init__(self, book: Folder, cache: FileCache | None = None) -> None:
        self._book, self._cache = book, cache
        self._files = {file.name: file for folder in book.folders("pictures") for file in folder.unread}
        self._mentioned: set[str] = set()
        self.read: dict[str, bytes] = {}
        self.requests: list[Text] = []
        """Each name given to `load`, in order."""

    def load(self, name: Text) -> str:
        """The name, once its file has been read and checked."""
        self.requests.append(name)
        if name.value not in self.read:
            self._mentioned.add(name.value)
            data = self._content(name)
            if self._cache:
                self._cache.result((self._book.path.name, name.value), data, lambda: check_image(data, name))
            else:
                check_image(data, name)
            if len(data) + sum(map(len, self.read.values())) > MAX_BOOK_BYTES:
                raise _too_large(f"With {name.value}, the book's pictures pass the limit of 200 MB.", name)
            self.read[name.value] = data
        return name.value

    def can_load(self, names: list[Text]) -> bool:
        """Loads each, and says whether none has a fault."""
        try:
            for name in names:
                self.load(name)
        except Fault:
            return False
        return True

    def note_mentions(self, text: str) -> None:
        """Counts as used the files that are named in YAML that was left out, such as a draft."""
        self._mentioned.update(name for name in self._files if name in text)

    def warn_of_unused(self) -> None:
        for name, file in self._files.items():
            if file.is_dir():
                Folder(file, self._book.report).warn_of_unread()
            elif name not in self._mentioned:
                message = f"{name} is not read, because no provision has it as its picture."
                hint = "Name it under `picture` in a provision, or move or delete it."
                self._book.report.warning("file-not-read", message, Place(display_path(file)), hint)

    def _content(self, name: Text) -> bytes:
        file = self._files.get(name.value)
        if file is None or not self._is_inside(file):
            message = f"There is no file {name.value} in {self._book.path.name}/pictures."
            hint = "Put the file itself in that folder, not a link to it, and give its name with no folder."
            near = did_you_mean(name.value, self._files.keys() - {name.value})
            raise Fault("missing-picture", message, name.place, near or hint)
        try:
            return read_bytes(file, display_path(file))
        except Fault as fault:
            if fault.diagnostic.code == "file-too-large":
                raise _too_large(f"{name.value} is larger than 10 MB, the limit for a picture.", name) from None
            raise

    def _is_inside(self, file: SourcePath) -> bool:
        """Whether no link leads elsewhere, since a picture is copied into what is published."""
        return file.is_file() and not (isinstance(file, Path) and (file.is_symlink() or file.parent.is_symlink()))


def check_image(data: bytes, name: Text) -> None:
    from PIL.JpegImagePlugin import JpegImageFile
    from PIL.PngImagePlugin import PngImageFile

    hint = "The files in pictures must be PNG, named .png, or JPEG, named .jpg or .jpeg. Save it again as one of those."
    expected = _FORMATS.get(Path(name.value).suffix.lower())
    if expected is None:
        raise Fault("bad-picture", f"{name.value} is not named as a PNG or JPEG file.", name.place, hint)
    try:
        image = PngImageFile(BytesIO(data)) if expected == "PNG" else JpegImageFile(BytesIO(data))
        if image.width * image.height > MAX_PIXELS:
            raise _too_large(f"{name.value} has more than 50 million pixels, the limit for a picture.", name)
        if expected == "PNG":
            image.verify()
        else:  # Only decoding finds a JPEG that is cut short. The smallest scale is the quickest.
            image.draft(None, (1, 1))
            image.load()
    except (OSError, SyntaxError, ValueError, IndexError):
        raise Fault("bad-picture", f"{name.value} is damaged, or is not a {expected} file.", name.place, hint) from None


def _too_large(message: str, name: Text) -> Fault:
    return Fault("file-too-large", message, name.place, "Save it at a smaller size.")
