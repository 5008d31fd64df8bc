"""A parsed and validated file, and typed accessors for its nodes."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import TypeVar, cast

from rulefold.diagnostics import Fault, Place, Report
from rulefold.loader.acceptances import read_acceptances
from rulefold.model.markup import check_plain, printed_marks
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
from rulefold.source.dates import read_first_day
from rulefold.source.decoding import decode
from rulefold.source.encoding_lints import garbled_letters

N = TypeVar("N")
T = TypeVar("T")


class SourceFile:
    """`root` is None if the file is unreadable. It has its own `report`, which is dropped if the file is excluded."""

    def __init__(self, file: SourcePath, kind: str, *, needs_warnings: bool = True, data: bytes | None = None) -> None:
        """`data` is the file's content, if it has been read already."""
        self.report = Report(needs_warnings=needs_warnings)
        self.document = Document(display_path(file), "")
        self.root: YamlNode | None = None
        self._incomplete_addresses: list[str] = []
        self._all_skipped = False
        with self.report.catching():
            data = read_bytes(file, self.document.path) if data is None else data
            self.document.text = decode(data, self.document.path)
            self.report.extend(garbled_letters(data, self.document) if needs_warnings else ())
            self.root = check_shape(parse_yaml(self.document, self.report), kind, self.document, self.report)
            read_acceptances(self.document, self.report)

    @property
    def top(self) -> Entries:
        """The valid top-level keys."""
        return self.root if isinstance(self.root, Entries) else Entries({}, Place(self.document.path), incomplete=True)

    @property
    def is_sound(self) -> bool:
        """Whether it has no error, and nothing in it has been skipped."""
        return not (self.report.has_errors or self._all_skipped or self.skip_count or self._incomplete_addresses)

    @property
    def skip_count(self) -> int:
        """The number of keys and items skipped so far."""
        return len(self.document.skipped)

    def attempt(self, read: Callable[[N], T], node: N, place: Place) -> T | None:
        """`read(node)`. On a `Fault`, reports it, skips the key or item at `place` and returns None."""
        try:
            return read(node)
        except Fault as fault:
            self.reject(fault, place)
            return None

    def reject(self, fault: Fault, piece: Place) -> None:
        self.report.add(fault.diagnostic)
        self.skip(piece)

    def skip(self, piece: Place) -> None:
        self.document.skipped.append(piece)

    def skip_all(self) -> None:
        self._all_skipped = True

    def note_incomplete(self, address: str) -> None:
        """Records the address of an incomplete provision, since the skipped text may not mention it."""
        self._incomplete_addresses.append(address)

    def unread(self) -> list[str]:
        all_skipped = self._all_skipped or self.root is None
        pieces = [self.document.text if all_skipped else self.document.skipped_text(), *self._incomplete_addresses]
        return [piece for piece in pieces if piece]

    def plain(self, node: Entries, key: str, what: str | None = None) -> str | None:
        """A label, heading or group. Markup in it is an error, but it is kept so that the address stays valid."""
        words = line(node, key)
        if words and ("{" in words or "[[" in words):
            self.report_markup(text(node, key), f"A {what or key}")
        return words

    def report_markup(self, words: Text, what: str) -> None:
        with self.report.catching():
            check_plain(words, what)
        self.report.extend(printed_marks(words, what))

    def first_day(self, node: Entries) -> date | None:
        """The `effective` key, which may be `to be notified`."""
        key = "effective"
        return self.attempt(read_first_day, text(node, key), node.keys[key]) if key in node.entries else None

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
    """The text under a key, on one line."""
    return text(node, key).value.replace("\n", " ") if key in node.entries else None


def flag(node: Entries, key: str, default: bool) -> bool:
    return text(node, key).value in ("true", "yes") if key in node.entries else default


def normalised_name(name: str) -> str:
    """The name in lower case and without spaces, for comparing."""
    return "".join(name.casefold().split())
