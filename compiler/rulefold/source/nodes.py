"""A YAML file as text values that remember where they were typed."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

from rulefold.diagnostics import Place


@dataclass(frozen=True, slots=True)
class Text:
    """A scalar. In `value`, a newline parts two paragraphs; every other line break has become a space."""

    value: str
    place: Place = field(compare=False)
    raw: str = field(default="", compare=False, repr=False)
    """The scalar as it stands in the file from `place` on, with its quotes and indentation."""

    def place_at(self, offset: int) -> Place:
        """Where `value[offset]` was typed, however YAML folded or quoted it."""
        raw = self.raw or self.value
        position = raw.find("\n") + 1 if raw[:1] in (">", "|") else int(raw[:1] in ("'", '"') and raw != self.value)
        found = position
        for character in "".join(self.value[: offset + 1].split()):
            if (index := raw.find(character, position)) >= 0:
                found, position = index, index + 1
        path, line, column = self.place
        breaks = raw.count("\n", 0, found)
        return Place(path, line + breaks, found - raw.rfind("\n", 0, found) if breaks else column + found)


@dataclass(frozen=True, slots=True)
class Items:
    """A YAML list. `inline` is true of one written in square brackets."""

    items: tuple[Node, ...]
    place: Place = field(compare=False)
    inline: bool = field(default=False, compare=False)


@dataclass(frozen=True, slots=True)
class Entries:
    """A YAML mapping, in the order typed. `keys` holds the place of each key."""

    entries: dict[str, Node]
    place: Place = field(compare=False)
    keys: dict[str, Place] = field(default_factory=dict, compare=False, repr=False)


Node: TypeAlias = Text | Items | Entries
