"""What the outliner asks of a paragraph, and how it cuts one without losing formatting, links or footnotes."""

import re
from collections.abc import Hashable
from dataclasses import replace

from rulefold.importers.blocks import Paragraph, Piece

PLAIN_STYLES = (None, "Normal", "Body Text")
_CLAUSE_END = re.compile(r"(?:[.;:,–—-]|[;,] (?:and|or))[”\"’)]?\Z")


def cut(paragraph: Paragraph, at: int) -> tuple[Paragraph, Paragraph]:
    """The words before and after an offset, without the space between. A footnote in that gap goes to the second."""
    before, after = _split(paragraph, at)
    return replace(paragraph, pieces=tuple(before)), replace(paragraph, pieces=tuple(after))


def _split(paragraph: Paragraph, at: int) -> tuple[list[Piece], list[Piece]]:
    text = paragraph.text
    end, start = len(text[:at].rstrip()), len(text) - len(text[at:].lstrip())
    before, after, offset = [], [], 0
    for piece in paragraph.pieces:
        head, tail = piece.text[: max(end - offset, 0)], piece.text[max(start - offset, 0) :]
        offset += len(piece.text)
        if head or (piece.note and offset <= end):
            before.append(Piece(head, piece.styles, piece.url, piece.note if offset <= end else ()))
        if tail or (piece.note and offset > end):
            after.append(Piece(tail, piece.styles, piece.url, piece.note))
    return before, after


def words_from(paragraph: Paragraph, start: int) -> Paragraph:
    """What follows a label. It keeps any footnote on the label."""
    label, rest = _split(paragraph, start)
    notes = [piece._replace(text="") for piece in label if piece.note]
    return replace(paragraph, pieces=(*notes, *rest))


def printed(paragraph: Paragraph) -> Paragraph:
    """With its automatic number or bullet among its words."""
    if not paragraph.number:
        return paragraph
    return replace(paragraph, number=None, pieces=(Piece(f"{paragraph.number} "), *paragraph.pieces))


def start_of(paragraph: Paragraph) -> int:
    """How far from the left its first line starts."""
    return (paragraph.indent or 0) + paragraph.first_line


def is_left_of(start: int | None, other: int | None) -> bool:
    """By more than a slip of the ruler."""
    return start is not None and other is not None and start + 130 < other


def is_bold(paragraph: Paragraph) -> bool:
    return all("b" in piece.styles for piece in paragraph.pieces if piece.text.strip())


def ends_a_clause(text: str) -> bool:
    return bool(_CLAUSE_END.search(text[-12:])) and not text.endswith("etc.")


def leads_in(text: str) -> bool:
    return text.endswith((":", "–", "—", "-"))


def is_title(text: str, most_words: int = 12) -> bool:
    return bool(text) and not ends_a_clause(text) and len(text.split(maxsplit=most_words)) <= most_words


def look_of(paragraph: Paragraph) -> Hashable:
    """What headings of one level have in common."""
    styles = paragraph.pieces[0].styles if paragraph.pieces else None
    named = None if paragraph.style in PLAIN_STYLES else paragraph.style
    return paragraph.heading_level or named or (paragraph.size, paragraph.is_centred, styles, paragraph.text.isupper())
