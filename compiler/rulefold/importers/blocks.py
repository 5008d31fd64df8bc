"""A document as it was read, whatever its format: paragraphs, tables and pictures."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from rulefold.diagnostics import Place


class Piece(NamedTuple):
    """Words that are all formatted alike."""

    text: str
    styles: frozenset[str] = frozenset()
    """Of `i`, `b`, `u`, `strike`, `sub` and `sup`, and of `ins` and `del` if tracked changes were kept."""
    url: str | None = None
    """Where the words link to, outside the document."""
    note: tuple[Piece, ...] = ()
    """The words of a footnote that is called just after this text, which may be empty."""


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
    first_line: int = 0
    """How far the first line starts to the right of `indent`. Negative for a hanging indent."""
    size: float | None = None
    """Of most of its letters, in points."""
    is_centred: bool = False
    keeps_with_next: bool = False
    page: int | None = None
    """From 1, in a format that has fixed pages."""
    position: int = field(default=0, compare=False)
    """Its number among all the document's paragraphs, from 1, those in tables included."""
    has_new_end: bool = field(default=False, compare=False)
    """Whether its paragraph mark is a tracked insertion."""

    @property
    def text(self) -> str:
        pieces = self.pieces
        return pieces[0].text if len(pieces) == 1 else "".join([piece.text for piece in pieces])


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
    is_header: bool = False
    """Whether Word repeats it at the top of each page."""


@dataclass(frozen=True, slots=True)
class SourceTable:
    rows: tuple[SourceRow, ...]


@dataclass(frozen=True, slots=True)
class SourcePicture:
    data: bytes
    """A PNG or JPEG."""
    alt: str = ""


Block: TypeAlias = Paragraph | SourceTable | SourcePicture
