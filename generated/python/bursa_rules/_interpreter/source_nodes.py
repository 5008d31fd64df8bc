"""A YAML file: its text, and the nodes parsed from it, each with its place.

The fields are `Final` and not frozen, since a frozen dataclass takes four times as long to make and a book has many.
"""

# isort: skip_file
from __future__ import annotations
from dataclasses import dataclass, field
from typing import Final, NamedTuple
from .diagnostics_diagnostic import Place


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
