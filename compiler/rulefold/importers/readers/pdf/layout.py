"""What stands on a page. Distances are in points, from its top left corner."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from rulefold.importers.blocks import Piece


class Rectangle(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom


class Stroke(NamedTuple):
    """A horizontal or vertical line: `at` is its y or x, and it runs from `start` to `end`."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Glyph:
    text: str
    left: float
    right: float
    baseline: float
    size: float
    styles: frozenset[str]
    url: str | None = None

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, self.baseline - 0.3 * self.size


@dataclass(slots=True, eq=False)
class TextLine:
    pieces: list[Piece]
    left: float
    right: float
    baseline: float
    size: float
    page: int
    first_word: float
    """The width of its first word."""
    margins: tuple[float, float] = (0, 0)
    """The left and right edges of its page's text, its column or its cell."""
    origin: float | None = None
    """Where indents are measured from, in a column or a cell."""

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)

    @property
    def top(self) -> float:
        return self.baseline - 0.8 * self.size

    @property
    def bottom(self) -> float:
        return self.baseline + 0.2 * self.size


@dataclass(slots=True, eq=False)
class PageCell:
    box: Rectangle
    lines: list[TextLine] = field(default_factory=list)
    merged_above: bool = False
    is_open_above: bool = False
    """Whether no rule is drawn over it."""


@dataclass(slots=True, eq=False)
class PageTable:
    """A ruled table."""

    rows: list[list[PageCell]]
    left: float
    top: float
    right: float
    bottom: float
    page: int

    @property
    def text(self) -> str:
        return " ".join(line.text for line in lines_in([self]))


@dataclass(slots=True, eq=False)
class PlacedImage:
    left: float
    top: float
    right: float
    bottom: float
    page: int
    text: str = ""


PageItem: TypeAlias = TextLine | PageTable | PlacedImage


@dataclass(slots=True)
class Sheet:
    number: int
    width: float
    height: float
    items: list[PageItem]
    """In reading order."""
    separators: list[Stroke]
    """The horizontal lines that neither mark words nor rule a table."""
    turn: int = 0
    """By how many degrees clockwise it was turned to be read."""


def lines_in(items: Iterable[PageItem]) -> Iterator[TextLine]:
    for item in items:
        if isinstance(item, TextLine):
            yield item
        elif isinstance(item, PageTable):
            yield from (line for row in item.rows for cell in row for line in cell.lines)
