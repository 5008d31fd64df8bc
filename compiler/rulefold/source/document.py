"""One file's text, and the parts of it that had to be left out."""

from __future__ import annotations

from functools import cached_property

from rulefold.diagnostics import Place


class Document:
    def __init__(self, path: str, text: str) -> None:
        self.path, self.text = path, text
        self.left_out: list[Place] = []
        """Where each key or list item begins that was reported and not used."""

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def line(self, place: Place) -> str:
        return self.lines[place.line - 1] if place.line <= len(self.lines) else ""

    def left_out_text(self) -> str:
        """The lines of all that was left out, as typed."""
        numbers = {number for place in set(self.left_out) for number in self._extent(place)}
        return "\n".join(self.lines[number] for number in sorted(numbers))

    def _extent(self, place: Place) -> range:
        """A key runs on while lines are indented more or are its list; an item, until the next dash."""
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
