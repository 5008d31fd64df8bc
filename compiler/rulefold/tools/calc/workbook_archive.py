"""Opens an .xlsx file, within the limits: its list of sheets, its shared strings and its number formats.

openpyxl's reader is not used here. It cannot tell a formula with no saved value from a blank cell in one pass, trusts
the size that a sheet declares, and keeps something of every row in memory. python-calamine holds a whole sheet in
memory, and gives no number formats, without which a percentage or a currency cannot be told from a plain number.
"""

from __future__ import annotations

import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import IO, NamedTuple
from xml.parsers import expat

from rulefold.diagnostics import Fault, Place

SAVE_AS_XLSX = "In the spreadsheet, choose Save As and then Excel Workbook (.xlsx), with no password."
_MOST_BYTES_HELD = 200_000_000
_MOST_STYLES = 200_000
_GREATEST_PACKING = 200
"""A real sheet unpacks to some 5 to 30 times its size."""
_BYTES_AT_ANY_PACKING = 10_000_000
_BLOCK = 1 << 16
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, RuntimeError, ValueError, LookupError)
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")

local_name: Callable[[str], str] = lru_cache(maxsize=256)(lambda name: name.rpartition(":")[2])


class SheetEntry(NamedTuple):
    name: str
    part: str
    is_hidden: bool


class WorkbookArchive:
    def __init__(self, stream: IO[bytes], path: str) -> None:
        self.path = path
        with self.reporting_damage():
            self._zip = zipfile.ZipFile(stream)
            self._entries = {entry.filename.lower().replace("\\", "/"): entry for entry in self._zip.infolist()}
            main = next((part for kind, part in self._links("").values() if kind == "officeDocument"), "")
            if "content.xml" in self._entries or main.endswith(".bin"):
                kind = "a binary workbook (.xlsb)" if main else "in OpenDocument format (such as .ods)"
                raise Fault("unreadable-table", f"This file is {kind}, which is not read.", Place(path), SAVE_AS_XLSX)
            links = self._links(main)
            self.sheets: list[SheetEntry] = []
            self.is_1904 = self.is_uncalculated = False
            """Whether the file asks to be calculated when it is opened, as one that a program wrote does."""
            for _, name, has in self._elements(main):
                if name == "workbookPr":
                    self.is_1904 |= has.get("date1904") in ("1", "true")
                elif name == "calcPr":
                    self.is_uncalculated = has.get("fullCalcOnLoad") in ("1", "true")
                elif name == "sheet" and (link := links[has["id"]])[0] == "worksheet":
                    self.sheets.append(SheetEntry(has["name"], link[1], has.get("state", "visible") != "visible"))
            if not self.sheets:
                raise self.damaged()
            parts = dict(links.values())
            self.formats = self._formats(parts["styles"]) if "styles" in parts else []
            """The code of each style's number format, or the number of a built-in one."""
            self.strings = self._strings(parts["sharedStrings"]) if "sharedStrings" in parts else []

    def damaged(self) -> Fault:
        hint = "Get a fresh copy. Or open it in the spreadsheet, and choose Save As and then Excel Workbook (.xlsx)."
        return Fault("unreadable-table", "This file is damaged, or is not a workbook.", Place(self.path), hint)

    @contextmanager
    def reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except (*_DAMAGE, OSError):
            raise self.damaged() from None

    def blocks(self, part: str, *, is_held: bool = False) -> Iterator[bytes]:
        """A part's bytes. `zipfile` gives no more than the entry claims to hold, which is checked first."""
        entry = self._entries[part]
        if entry.file_size > max(_BYTES_AT_ANY_PACKING, _GREATEST_PACKING * entry.compress_size):
            raise self._too_large(f"A part of this workbook unpacks to more than {_GREATEST_PACKING} times its size.")
        if is_held and entry.file_size > _MOST_BYTES_HELD:
            raise self._too_large("Unpacked, the text or the styles of this workbook are larger than 200 MB.")
        with self._zip.open(entry) as stream:
            while block := stream.read(_BLOCK):
                yield block

    def parse(self, part: str, parser: expat.XMLParserType, *, is_held: bool = False) -> Iterator[None]:
        """Feeds a part to the parser, and pauses after each block."""

        def refuse(*_: object) -> None:  # No spreadsheet writes a DTD, and its entities could be of any size.
            raise self.damaged()

        parser.StartDoctypeDeclHandler, parser.buffer_text = refuse, True
        for block in self.blocks(part, is_held=is_held):
            parser.Parse(block, False)
            yield
        parser.Parse(b"", True)
        yield

    def _too_large(self, message: str) -> Fault:
        return Fault("file-too-large", message, Place(self.path), "Save the sheet as CSV, which may be of any size.")

    def _elements(self, part: str) -> Iterator[tuple[str, str, dict[str, str]]]:
        """Each element's parent, name and attributes, without namespaces, which differ in a Strict file."""
        parser, above, found = expat.ParserCreate(), [""], []

        def start(tag: str, attributes: dict[str, str]) -> None:
            found.append((above[-1], local_name(tag), {local_name(key): text for key, text in attributes.items()}))
            above.append(local_name(tag))

        parser.StartElementHandler, parser.EndElementHandler = start, lambda tag: above.pop()
        for _ in self.parse(part, parser, is_held=True):
            yield from found
            found.clear()

    def _links(self, source: str) -> dict[str, tuple[str, str]]:
        """The kind and the target of a part's relationships, by identifier."""
        folder, name = posixpath.split(source)
        part = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            has["Id"]: (
                posixpath.basename(has["Type"]),
                posixpath.normpath(posixpath.join(folder, has["Target"])).lstrip("/").lower(),
            )
            for _, tag, has in (self._elements(part) if part in self._entries else ())
            if tag == "Relationship"
        }

    def _formats(self, part: str) -> list[str | int]:
        codes, styles = {}, list[int]()
        for parent, name, has in self._elements(part):
            if (parent, name) == ("numFmts", "numFmt"):
                codes[int(has["numFmtId"])] = has["formatCode"]
            elif (parent, name) == ("cellXfs", "xf"):
                styles.append(int(has.get("numFmtId", 0)))
            if len(codes) + len(styles) > _MOST_STYLES:
                raise self._too_large(f"This workbook has more than {_MOST_STYLES:,} styles.")
        return [codes.get(number, number) for number in styles]

    def _strings(self, part: str) -> list[str]:
        parser, strings, pieces = expat.ParserCreate(), list[str](), list[str]()
        is_phonetic = False

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal is_phonetic
            is_phonetic |= (name := local_name(tag)) == "rPh"
            parser.CharacterDataHandler = pieces.append if name == "t" and not is_phonetic else None

        def end(tag: str) -> None:
            nonlocal is_phonetic
            is_phonetic &= (name := local_name(tag)) != "rPh"
            parser.CharacterDataHandler = None
            if name == "si":
                strings.append(unescaped("".join(pieces)))
                pieces.clear()

        parser.StartElementHandler, parser.EndElementHandler = start, end
        for _ in self.parse(part, parser, is_held=True):
            pass
        return strings


def unescaped(text: str) -> str:
    """A workbook writes a character that XML cannot hold as `_x000D_`."""
    if "_x" not in text:
        return text
    halves = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
