"""A YAML file: its text, and the nodes parsed from it, each with its place.

The fields are `Final` and not frozen, since a frozen dataclass takes four times as long to make and a book has many.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Final, NamedTuple, TypeAlias

from rulefold.diagnostics import Place


class Document:
    def __init__(self, path: str, text: str) -> None:
        self.path, self.text = path, text
        self.skipped: list[Place] = []
        """The start of each key or list item that was skipped because of an error."""

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def line(self, place: Place) -> str:
        return self.lines[place.line - 1] if place.line <= len(self.lines) else ""

    def skipped_text(self) -> str:
        """The source lines of everything that was skipped."""
        numbers = {number for place in set(self.skipped) for number in self._extent(place)}
        return "\n".join(self.lines[number] for number in sorted(numbers))

    def _extent(self, place: Place) -> range:
        """The lines of a key with its value, or of a list item."""
        column, first = place.column - 1, min(place.line, len(self.lines)) - 1
        for number in range(first + 1, len(self.lines)):
            words = self.lines[number].lstrip()
            indent = len(self.lines[number]) - len(words)
            is_inside = indent > column or (indent == column and (words[:1] == "-" or self._is_item(first, column)))
            if words and words[0] != "#" and not is_inside:
                return range(first, number)
        return range(first, len(self.lines))

    def _is_item(self, number: int, column: int) -> bool:
        before = self.lines[number][:column].strip() or (self.lines[number - 1].strip() if number else "")
        return before.endswith("-")


class Comment(NamedTuple):
    """A `#` and what follows it, so close to unquoted words that it may have been meant as part of them."""

    words: str
    place: Place
    set_apart: bool
    """Whether two spaces or a line break come before it."""


@dataclass(slots=True, unsafe_hash=True)
class Text:
    """A scalar. In `value`, a newline separates paragraphs; every other line break has become a space."""

    value: Final[str]
    place: Final[Place] = field(compare=False)
    raw: Final[str] = field(default="", compare=False, repr=False)
    """The scalar as it stands in the file from `place` on, with its quotes and indentation."""
    comment: Final[Comment | None] = field(default=None, compare=False, repr=False)

    def place_at(self, offset: int) -> Place:
        """Where `value[offset]` was typed, however YAML folded or quoted it."""
        raw = self.raw or self.value
        path, line, column = self.place
        found = self._index_in(raw, offset)
        breaks = raw.count("\n", 0, found)
        return Place(path, line + breaks, found - raw.rfind("\n", 0, found) if breaks else column + found)

    def _index_in(self, raw: str, offset: int) -> int:
        if raw == self.value and "\n" not in raw:
            return max(min(offset, len(raw) - 1), 0)
        start = raw.find("\n") + 1 if raw[:1] in (">", "|") else int(raw[:1] in ("'", '"') and raw != self.value)
        before = self.value[: offset + 1].rstrip()
        if not before:
            return start
        # Folding and quoting change only spaces and quotes, so the nth of any other character is still the nth.
        character = before[-1]
        doubled = 2 if character == "'" == raw[0] else 1
        pieces = raw[start:].split(character, before.count(character) * doubled)
        return len(raw) - len(pieces[-1]) - 1 if len(pieces) > 1 else start


class Unreadable(Text):
    """A placeholder for a value whose error has been reported. Validation skips it."""

    __slots__ = ()


@dataclass(slots=True, unsafe_hash=True)
class Items:
    """A YAML list. `inline` is true of one written in square brackets."""

    items: Final[tuple[YamlNode, ...]]
    place: Final[Place] = field(compare=False)
    inline: Final[bool] = field(default=False, compare=False)
    incomplete: Final[bool] = field(default=False, compare=False, repr=False)
    """Whether something in it, at any depth, was skipped because of an error."""


@dataclass(slots=True, unsafe_hash=True)
class Entries:
    """A YAML mapping, in the order typed. `keys` holds the place of each key."""

    entries: Final[dict[str, YamlNode]]
    place: Final[Place] = field(compare=False)
    keys: Final[dict[str, Place]] = field(default_factory=dict, compare=False, repr=False)
    incomplete: Final[bool] = field(default=False, compare=False, repr=False)
    """Whether something in it, at any depth, was skipped because of an error. A skipped key is still in `keys`."""


YamlNode: TypeAlias = Text | Items | Entries
