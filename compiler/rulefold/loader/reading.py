"""One file on its way into the model, and the means to take typed values from nodes that fit their schema."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import TypeVar, cast

from rulefold.diagnostics import Fault, Place, Report
from rulefold.loader.acceptances import read_acceptances
from rulefold.model.markup import check_plain
from rulefold.source import (
    Document,
    Entries,
    Items,
    SourcePath,
    Text,
    YamlNode,
    check_shape,
    display_path,
    parse_yaml,
    read_bytes,
    read_date,
)
from rulefold.source.decoding import decode
from rulefold.source.garbling import garbled_letters

N = TypeVar("N")
T = TypeVar("T")


class SourceFile:
    """`root` is None if the file could not be read at all. Its faults wait in `report` until the file is wanted."""

    def __init__(self, file: SourcePath, kind: str) -> None:
        self.report = Report()
        self.document = Document(display_path(file), "")
        self.root: YamlNode | None = None
        self._concerned: list[str] = []
        self._is_lost = False
        with self.report.catching():
            data = read_bytes(file, self.document.path)
            self.document.text = decode(data, self.document.path)
            self.report.extend(garbled_letters(data, self.document))
            self.root = check_shape(parse_yaml(self.document, self.report), kind, self.document, self.report)
            read_acceptances(self.document, self.report)

    @property
    def top(self) -> Entries:
        """The keys at the top of the file that can be used."""
        return self.root if isinstance(self.root, Entries) else Entries({}, Place(self.document.path), flawed=True)

    @property
    def losses(self) -> int:
        """Grows whenever something is left out."""
        return len(self.document.left_out)

    def attempt(self, read: Callable[[N], T], node: N, place: Place) -> T | None:
        """What `read` gives, or None once its fault is reported and the piece at `place` is left out."""
        try:
            return read(node)
        except Fault as fault:
            self.refuse(fault, place)
            return None

    def refuse(self, fault: Fault, piece: Place) -> None:
        self.report.add(fault.diagnostic)
        self.leave_out(piece)

    def leave_out(self, piece: Place) -> None:
        self.document.left_out.append(piece)

    def leave_out_all(self) -> None:
        self._is_lost = True

    def note_concerned(self, address: str) -> None:
        """Notes a provision that lacks something, since the text left out need not name it."""
        self._concerned.append(address)

    def unread(self) -> list[str]:
        is_lost = self._is_lost or self.root is None
        pieces = [self.document.text if is_lost else self.document.left_out_text(), *self._concerned]
        return [piece for piece in pieces if piece]

    def plain(self, node: Entries, key: str, what: str | None = None) -> str | None:
        """A label, heading or group. It is kept even if it holds a mark, so that its provision keeps its address."""
        if key in node.entries:
            with self.report.catching():
                check_plain(text(node, key), f"A {what or key}")
        return line(node, key)

    def date(self, node: Entries, key: str) -> date | None:
        return self.attempt(read_date, text(node, key), node.keys[key]) if key in node.entries else None


def text(node: Entries, key: str) -> Text:
    return cast(Text, node.entries[key])


def optional_text(node: Entries, key: str) -> Text | None:
    return cast("Text | None", node.entries.get(key))


def entries(node: Entries, key: str) -> Entries:
    return cast(Entries, node.entries[key])


def items(node: Entries, key: str) -> tuple[YamlNode, ...]:
    """The list under a key. One value counts as a list of one, and an absent key as an empty list."""
    value = node.entries.get(key)
    return () if value is None else value.items if isinstance(value, Items) else (value,)


def prose(node: Entries, key: str) -> str | None:
    """The words under a key, with a newline between paragraphs."""
    return text(node, key).value if key in node.entries else None


def line(node: Entries, key: str) -> str | None:
    """The words under a key that has no use for paragraphs."""
    return text(node, key).value.replace("\n", " ") if key in node.entries else None


def flag(node: Entries, key: str, default: bool) -> bool:
    return text(node, key).value in ("true", "yes") if key in node.entries else default


def evened(name: str) -> str:
    """Without the letter case and spacing that do not tell two names apart."""
    return "".join(name.casefold().split())
