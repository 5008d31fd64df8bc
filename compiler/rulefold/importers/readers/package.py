"""Opens a .docx file, within the limits, and gives its parts as XML.

python-docx is not used here: it unpacks every part before it can be measured, and refuses templates and Strict files.
"""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from collections.abc import Callable
from functools import lru_cache
from typing import TypeAlias

from lxml import etree

from rulefold.diagnostics import Fault, Place, Report
from rulefold.importers.readers.omissions import Omissions

Element: TypeAlias = etree._Element

MAX_BYTES = 200_000_000
SAVE_AS_DOCX = "Open it in Word or LibreOffice, choose Save As and then Word Document (.docx), and import that."
SAVE_AS_TEXT = "In the spreadsheet, choose Save As and then Unicode Text, which parts the cells with tabs."
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_STRICT = b"http://purl.oclc.org/ooxml/wordprocessingml/main"
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


class Package:
    def __init__(self, archive: zipfile.ZipFile, path: str) -> None:
        self.archive, self.path = archive, path
        self.names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        self._links: dict[str, dict[str, str]] = {}
        self._attachments: dict[str, bytes | None] = {}
        self.main = self._targets("").get("officeDocument", "word/document.xml")
        self.related = self._targets(self.main)

    def body(self) -> Element:
        document = self._xml(self.main)
        body = None if document is None else document.find(f"{W}body")
        if body is not None:
            return body
        if "xl/workbook.xml" in self.names:
            raise Fault("unreadable-document", "This file is an Excel workbook.", Place(self.path), SAVE_AS_TEXT)
        if "content.xml" in self.names:
            message = "This file is in OpenDocument format (such as .odt), which cannot be imported."
            raise Fault("unreadable-document", message, Place(self.path), SAVE_AS_DOCX)
        raise damaged(self.path)

    def part(self, kind: str) -> Element:
        """Such as `styles`. Empty if the file has none."""
        found = self._xml(self.related.get(kind, ""))
        return etree.Element("none") if found is None else found

    def links(self, source: str) -> dict[str, str]:
        """The targets of a part's relationships, by identifier."""
        if source not in self._links:
            self._links[source] = {link.get("Id", ""): link.get("Target", "") for link in self._relationships(source)}
        return self._links[source]

    def attachment(self, source: str, key: str) -> bytes | None:
        """The file that a part refers to, if it is in the package."""
        name = posixpath.join(posixpath.dirname(source), self.links(source).get(key, ""))
        if name not in self._attachments:
            self._attachments[name] = self._bytes(name)
        return self._attachments[name]

    def _relationships(self, source: str) -> list[Element]:
        folder, name = posixpath.split(source)
        links = self._xml(posixpath.join(folder, "_rels", f"{name}.rels"))
        return [] if links is None else list(links)

    def _targets(self, source: str) -> dict[str, str]:
        folder = posixpath.dirname(source)
        return {
            posixpath.basename(link.get("Type", "")): posixpath.join(folder, link.get("Target", ""))
            for link in self._relationships(source)
        }

    def _bytes(self, name: str) -> bytes | None:
        stored = self.names.get(posixpath.normpath(name).lstrip("/").lower())
        if stored is None:
            return None
        try:
            with self.archive.open(stored) as stream:  # No more than it claims to hold, which has been counted.
                return stream.read(self.archive.getinfo(stored).file_size)
        except _ZIP_FAULTS:
            raise damaged(self.path) from None

    def _xml(self, name: str) -> Element | None:
        if (data := self._bytes(name)) is None:
            return None
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
        try:
            root = etree.fromstring(data.replace(_STRICT, W[1:-1].encode()), parser)
        except etree.XMLSyntaxError as error:
            too_deep = "Excessive depth" in str(error)
            raise (Omissions(self.path, Report()).too_deep() if too_deep else damaged(self.path)) from None
        if root.getroottree().docinfo.doctype:  # Word writes none, and its entities would be words left unread.
            raise damaged(self.path)
        return root


def open_package(data: bytes, path: str) -> Package:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _ZIP_FAULTS:
        raise damaged(path) from None
    if sum(entry.file_size for entry in archive.infolist()) > MAX_BYTES:
        raise too_large(path)
    return Package(archive, path)


def damaged(path: str) -> Fault:
    hint = "Get a fresh copy. Or, in Word, choose File, Open, Open and Repair, and save it again as .docx."
    return Fault("unreadable-document", "This file is damaged, or is not a Word document.", Place(path), hint)


def too_large(path: str) -> Fault:
    message = "Unpacked, this file is larger than 200 MB, the limit for one document."
    return Fault("file-too-large", message, Place(path), "Take out its pictures, or divide it into several files.")


local_name: Callable[[object], str] = lru_cache(maxsize=1024)(lambda name: str(name).rpartition("}")[2])
"""A tag or attribute's name without its namespace."""


def relationship_id(element: Element, name: str) -> str:
    return next((text for key, text in element.items() if key.endswith(f"/relationships}}{name}")), "")


def value(parent: Element | None, path: str) -> str | None:
    """The `w:val` of the element at a path such as `pPr/pStyle`."""
    found = child(parent, path)
    return None if found is None else found.get(f"{W}val")


def child(parent: Element | None, path: str) -> Element | None:
    for name in path.split("/"):
        parent = None if parent is None else next(parent.iterchildren(W + name), None)
    return parent


def whole(digits: str | None, default: int) -> int:
    digits = (digits or "").strip()
    return int(digits) if digits.isdecimal() and len(digits) < 10 else default
