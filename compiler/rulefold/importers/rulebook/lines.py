"""The body of a rulebook as a flat list of lines, each with its label taken off."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from rulefold.importers.blocks import Block, Paragraph, Piece, SourceRow, SourceTable
from rulefold.importers.labels import Label, label_of, typed_label
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.pieces import tidied
from rulefold.importers.readers.word_numbering import BULLET

_CONTENTS = re.compile(r"(?:table of )?contents|arrangement of \w+", re.IGNORECASE)
_ENDS_IN_A_PAGE = re.compile(r"[^\W\d].*(?:\t|\.{4} ?|… ?)(?:\d{1,4}|[ivx]{1,5})\Z")


@dataclass(frozen=True, slots=True)
class Line:
    label: Label | None
    words: Paragraph

    @property
    def level(self) -> int | None:
        return self.words.heading_level


def without_contents(blocks: Sequence[Block], omissions: Omissions) -> list[Block]:
    """A table of contents is left out: one that Word made, or one typed under its heading, with a warning."""
    kept: list[Block] = []
    typed: list[str] = []
    within = False
    for block in blocks:
        if isinstance(block, Paragraph):
            follows_heading = bool(kept) and isinstance(kept[-1], Paragraph) and _CONTENTS.fullmatch(kept[-1].text)
            if block.in_contents or ((within or follows_heading) and _ENDS_IN_A_PAGE.search(block.text)):
                if follows_heading:
                    kept.pop()
                typed += [] if block.in_contents else [block.text]
                within = not block.in_contents
                continue
        within = False
        kept.append(block)
    if typed:
        omissions.add("The typed table of contents", 1, "", f"{typed[0]} … {typed[-1]}")
    return kept


def lines_of(blocks: Iterable[Block]) -> list[Line | SourceTable]:
    lines: list[Line | SourceTable] = []
    last_number: tuple[str, ...] = ()
    for block in _unboxed(blocks):
        if isinstance(block, SourceTable):
            lines.append(block)
            continue
        for line in _split(block, last_number):
            last_number = (line.label and line.label.number) or last_number
            lines.append(line)
    return lines


def _split(paragraph: Paragraph, last_number: tuple[str, ...]) -> Iterator[Line]:
    """`1.2 (a) Words` is two lines, the first with no words."""
    label = None
    if paragraph.number == BULLET:
        yield Line(None, replace(paragraph, pieces=(Piece(f"{BULLET} "), *paragraph.pieces)))
        return
    if paragraph.number:
        label = label_of(paragraph.number)
    elif found := typed_label(paragraph.text, is_heading=bool(paragraph.heading_level)):
        if not found[2] or _may_follow(found[0].number, last_number):
            label, paragraph = found[0], words_from(paragraph, found[1])
    elif paragraph.heading_level and (own := re.match(r"([^\t]{0,30}\d[^\t]{0,8})\t", paragraph.text)):
        label, paragraph = Label(own[1].strip()), words_from(paragraph, own.end())
    while label and (inner := typed_label(paragraph.text, is_heading=False)) and _opens_a_list(inner[0]):
        yield Line(label, replace(paragraph, pieces=()))
        label, paragraph = inner[0], replace(words_from(paragraph, inner[1]), heading_level=None)
    yield Line(label, paragraph)


def _opens_a_list(label: Label) -> bool:
    return label.text.startswith("(") and any(turn == 1 for _, turn in label.counts)


def _may_follow(number: tuple[str, ...], last: tuple[str, ...]) -> bool:
    """Whether `2.50` is likely a label here, and not an amount."""
    if len(number) > 2 or number[-1].lstrip("0") == "1":
        return True
    turn, before = (int(re.sub(r"\D", "", each[1]) or 0) if len(each) > 1 else 0 for each in (number, last))
    return number[:1] == last[:1] and 0 <= turn - before <= 10


def words_from(paragraph: Paragraph, start: int) -> Paragraph:
    pieces = []
    for piece in paragraph.pieces:
        pieces.append(piece._replace(text=piece.text[max(start, 0) :]))
        start -= len(piece.text)
    return replace(paragraph, pieces=tidied(pieces))


def _unboxed(blocks: Iterable[Block]) -> Iterator[Block]:
    """Tables that only lay the text out, with numbers down the left or as a box, give up their paragraphs."""
    for block in blocks:
        if isinstance(block, SourceTable) and all(len(row.cells) == 1 for row in block.rows):
            yield from _unboxed(inner for row in block.rows for inner in row.cells[0].blocks)
        elif isinstance(block, SourceTable) and _holds_provisions(block):
            for row in block.rows:
                yield from _unboxed(_run_together(row))
        else:
            yield block


def _numbers(row: SourceRow) -> list[str]:
    """What stands in the filled cells before the last."""
    filled = [cell for cell in row.cells if cell.blocks][:-1]
    parts = (block for cell in filled for block in cell.blocks)
    return [f"{part.number or ''} {part.text}".strip() if isinstance(part, Paragraph) else "" for part in parts]


def _holds_provisions(table: SourceTable) -> bool:
    """A table of figures has a heading over its first column, or amounts beside it."""
    numbers = [number for row in table.rows for number in _numbers(row)]
    labels = [typed_label(number, is_heading=False) for number in numbers]
    last = [block for row in table.rows for cell in row.cells[-1:] for block in cell.blocks]
    return (
        all(label and label[1] == len(number) for label, number in zip(labels, numbers, strict=True))
        and any(map(_numbers, table.rows[:2]))
        and any(isinstance(block, Paragraph) and len(block.text.split()) > 4 for block in last)
    )


def _run_together(row: SourceRow) -> list[Block]:
    blocks = next((list(cell.blocks) for cell in reversed(row.cells) if cell.blocks), [])
    for number in reversed(_numbers(row)):
        if blocks and isinstance(blocks[0], Paragraph) and not blocks[0].number:
            blocks[0] = replace(blocks[0], number=number, indent=None)
        else:
            blocks.insert(0, Paragraph((), number))
    return blocks
