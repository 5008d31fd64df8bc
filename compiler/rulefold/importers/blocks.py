"""A document as it was read, whatever its format: paragraphs and tables, with tracked changes accepted."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from rulefold.diagnostics import Place


class Piece(NamedTuple):
    """Words that are all set alike."""

    text: str
    styles: frozenset[str] = frozenset()
    """Of `i`, `b`, `u`, `strike`, `sub` and `sup`."""


@dataclass(frozen=True, slots=True)
class Paragraph:
    pieces: tuple[Piece, ...]
    number: str | None = None
    """What automatic numbering prints before it, such as `(a)`. It is not among the pieces."""
    heading_level: int | None = None
    """1 for the highest."""
    style: str | None = None
    """The name of its style in Word."""
    indent: int | None = None
    """From the left, in twentieths of a point, where Word gives it."""
    in_contents: bool = False
    """Whether it is a line of a table of contents that Word made."""
    ends_in_tab: bool = False
    """Whether a tab was trimmed from its end, as from a label that stands alone."""

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)


@dataclass(frozen=True, slots=True)
class SourceCell:
    blocks: tuple[Block, ...]
    """Empty if it is blank, or merged with the cell above."""
    span: int = 1
    """How many columns it covers."""
    merged_above: bool = False


@dataclass(frozen=True, slots=True)
class SourceRow:
    cells: tuple[SourceCell, ...]
    place: Place
    """Its line in a text or HTML file. In Word, its number among the rows of all the outermost tables."""


@dataclass(frozen=True, slots=True)
class SourceTable:
    rows: tuple[SourceRow, ...]


Block: TypeAlias = Paragraph | SourceTable
