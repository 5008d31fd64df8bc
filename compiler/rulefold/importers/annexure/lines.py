"""A cell's paragraphs as lines, and what a line looks like: a rule number, a letter, a heading or a remark."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from rulefold.importers.blocks import Block, Paragraph, Piece, SourceRow, SourceTable
from rulefold.importers.labels import Confidence, Rank, typed_label
from rulefold.importers.outliner.paragraphs import cut, printed
from rulefold.importers.readers.pieces import tidied
from rulefold.importers.rulebook.wording import paragraphs_in

Role: TypeAlias = Literal["text", "number", "heading", "closing", "note", "table"]

_ROLES: dict[str | None, Role] = {
    "Provision Number": "number",
    "Provision Heading": "heading",
    "Provision Closing": "closing",
    "Annexure Note": "note",
}
_REMOVED, _SCRIPTS = frozenset({"strike", "del"}), frozenset({"sub", "sup"})
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\ufeff]")
_BRACKETS = r"(?: ?\(\w{1,5}\))*"
_CAPITALS = re.compile(r"[A-Z][A-Z'’&/-]+(?: (?:[A-Z][A-Z'’&/-]+|[&/]))*(?=$| [A-Z0-9(])")
_SMALL_WORDS = frozenset(["a", "an", "and", "at", "be", "by", "for", "from", "in", "of", "on", "or", "the", "to"])
_REMARKS = {
    "same": r"no changes?|(?:remains? )?unchanged|no amendments?|(?:same )?as (?:existing|before)|retained",
    "deleted": r"(?:to be )?(?:deleted|repealed|revoked)(?: in its entirety)?|deleted \(moved to .*",
    "none": r"none|nil|new|new (?:provision|rule|schedule|paragraph|definition)s?|no (?:existing )?provision",
}


@dataclass(frozen=True, slots=True)
class CellLine:
    words: Paragraph
    role: Role = "text"
    table: SourceTable | None = None

    @property
    def text(self) -> str:
        return self.words.text

    def part(self, start: int, end: int | None = None) -> CellLine:
        return CellLine(cut(self.words if end is None else cut(self.words, end)[0], start)[1])

    def __add__(self, other: CellLine) -> CellLine:
        return CellLine(Paragraph((*self.words.pieces, Piece(" "), *other.words.pieces)))


def line_of(text: str) -> CellLine:
    return CellLine(Paragraph((Piece(text),)))


def amended_lines(blocks: Iterable[Block]) -> list[CellLine]:
    """Without the words that are struck out, or deleted by a tracked change."""
    return [line for block in _unmarked(blocks, _REMOVED) for line in _lines(block)]


def existing_lines(blocks: Iterable[Block]) -> list[CellLine]:
    """With the words that are marked as going. A tracked insertion shows that the quotation itself was corrected."""
    blocks = list(blocks)
    is_corrected = any("ins" in piece.styles for each in paragraphs_in(blocks) for piece in each.pieces)
    return [line for block in _unmarked(blocks, _REMOVED if is_corrected else frozenset()) for line in _lines(block)]


def _unmarked(blocks: Iterable[Block], dropped: frozenset[str]) -> Iterator[Block]:
    """Bold, italics and underlining mark changes here, and are not formatting."""

    def kept(pieces: Iterable[Piece]) -> tuple[Piece, ...]:
        left = (each for each in pieces if not each.styles & dropped)
        return tidied(Piece(_INVISIBLE.sub("", x.text), x.styles & _SCRIPTS, x.url, kept(x.note)) for x in left)

    for block in blocks:
        if isinstance(block, Paragraph) and (pieces := kept(block.pieces)):
            yield replace(block, pieces=pieces)
        elif isinstance(block, SourceTable):
            rows: list[SourceRow] = []
            for row in block.rows:
                cells = tuple(replace(cell, blocks=tuple(_unmarked(cell.blocks, dropped))) for cell in row.cells)
                # A blank cell across the table ends a group of rows.
                if any(cell.blocks for cell in cells) or (rows and len(cells) == 1 and cells[0].span > 1):
                    rows.append(replace(row, cells=cells))
            yield from [SourceTable(tuple(rows))] if rows else []


def table_line(table: SourceTable) -> CellLine:
    return CellLine(line_of("\n".join(row.text for row in paragraphs_in([table]))).words, "table", table)


def _lines(block: Block) -> Iterator[CellLine]:
    if isinstance(block, SourceTable):
        yield table_line(block)
    elif isinstance(block, Paragraph):
        lines: list[list[Piece]] = [[]]
        for piece in printed(block).pieces:
            *ended, last = piece.text.split("\n")
            for text in ended:
                lines[-1].append(piece._replace(text=text, note=()))
                lines.append([])
            lines[-1].append(piece._replace(text=last))
        for pieces in filter(None, map(tidied, lines)):
            spaced = tuple(piece._replace(text=re.sub(r"\s+", " ", piece.text)) for piece in pieces)
            yield CellLine(Paragraph(spaced), _ROLES.get(block.style, "text"))


def remark(text: str) -> str | None:
    """`same`, `deleted` or `none`, for words that speak about a provision and are no part of it."""
    words = text.strip(" -–—()[].*").casefold()
    return next((kind for kind, pattern in _REMARKS.items() if re.fullmatch(pattern, words)), None)


def opening_label(text: str) -> tuple[str, int] | None:
    """The rule number that opens a line, with any brackets after it, and where the rest begins."""
    found = typed_label(text)
    if not found or found.label.rank == Rank.ITEM or found.confidence == Confidence.WEAK:
        return None
    if found.label.rank == Rank.DECIMAL and len(found.label.readings[0].number) < 2:
        return None
    if found.end == len(text) and text.endswith("."):  # The end of a sentence that began on the page before.
        return None
    brackets = re.match(rf"({_BRACKETS})(?:$|(?: [-–—]|:)? )", text[found.end :])
    is_joined = brackets and not text[found.end - 1].isspace()
    if brackets and (is_joined or found.end + brackets.end() == len(text)):
        return found.label.text + brackets[1].replace(" ", ""), found.end + brackets.end()
    return found.label.text, found.end


def opening_letter(text: str) -> tuple[str, int] | None:
    """The `(a)` or `1.` that opens a line, and where the rest begins."""
    found = typed_label(text)
    is_letter = found and found.label.rank == Rank.ITEM and found.confidence > Confidence.FAIR
    return (found.label.text, found.end) if found and is_letter else None


def reads_as_address(text: str) -> bool:
    """Any word may come before the number."""
    number = re.sub(rf"{_BRACKETS}$", "", text.partition(" / ")[0])
    word = re.match(r"[^\W\d]+(?:-[^\W\d]+)?\.?(?= )", number)
    found = typed_label(f"{number}\t", (word[0].lower(),) if word else ())
    return bool(found and found.end > len(number) and found.label.rank < Rank.ITEM)


def opening_capitals(text: str) -> str | None:
    found = _CAPITALS.match(text)
    return found[0] if found and len(found[0]) > 3 else None


def is_title_case(text: str) -> bool:
    words = [word for word in text.split() if word[0].isalpha()]
    capitalised = all(word[0].isupper() or word in _SMALL_WORDS for word in words)
    return 0 < len(words) <= 16 and capitalised and not text[0].islower() and text[-1] not in ".;:,-–"


def is_unfinished(line: CellLine) -> bool:
    """Whether it stops in the middle of a sentence."""
    return line.role == "text" and not (re.search(r"[.;:–-][\"”)]?$", line.text) or is_title_case(line.text))
