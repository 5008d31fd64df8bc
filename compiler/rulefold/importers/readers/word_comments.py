"""The comments in the margin of a Word file."""

from pathlib import Path
from typing import NamedTuple

from rulefold.importers.readers.package import Element, W, open_package


class MarginComment(NamedTuple):
    author: str
    words: str
    paragraph: str
    """The words of the paragraph that it is beside, with tracked changes accepted."""

    @property
    def quoted(self) -> str:
        return f"Comment{f' by {self.author}' if self.author else ''}: “{self.words}”"

    @property
    def with_paragraph(self) -> str:
        return f"{self.quoted}\nIt is beside: {self.paragraph}" if self.paragraph else self.quoted


def read_comments(file: Path) -> list[MarginComment]:
    """None for a file of another format. The file must have been read as a document, which checks its size."""
    if not (data := file.read_bytes()).startswith(b"PK\x03\x04"):
        return []
    package = open_package(data, str(file))
    comments = list(package.part("comments").iter(f"{W}comment"))
    beside: dict[str | None, str] = {}
    for mark in package.body().iter(f"{W}commentRangeStart", f"{W}commentReference") if comments else ():
        for paragraph in mark.iterancestors(f"{W}p"):
            beside.setdefault(mark.get(f"{W}id"), _words(paragraph))
    found = (MarginComment(x.get(f"{W}author") or "", _words(x), beside.get(x.get(f"{W}id"), "")) for x in comments)
    return [each for each in found if each.words]


def _words(element: Element) -> str:
    parts = element.iter(f"{W}t", f"{W}p", f"{W}tab", f"{W}br")
    return " ".join("".join((x.text or "") if x.tag == f"{W}t" else " " for x in parts).split())
