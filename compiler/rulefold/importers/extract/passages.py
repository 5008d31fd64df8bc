"""An extract's paragraphs, each with its labels as they were and as they are to be."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property

from rulefold.importers.blocks import Block, Paragraph, Piece, SourceTable
from rulefold.importers.extract.letters import (
    Letters,
    after,
    before,
    is_marked,
    is_skip,
    keys_of,
    paragraph_letters,
    pieces_of,
    shown,
    text_of,
)
from rulefold.importers.labels import Confidence, Label, Rank, TypedLabel, label_of, typed_label
from rulefold.importers.outliner.layout_tables import unboxed

SIDE_HEADING = "Side heading"
"""The style given to a heading that stood in the left column of a table."""
_EXPORT_REMARK = re.compile(r"Title|Subtitle|Annexure Note|.*(?:Heading|Paragraph) Remark")


@dataclass(eq=False)
class ExtractPassage:
    source: Paragraph
    letters: Letters
    unusual: Mapping[str, str] = field(default_factory=dict)
    """The book's labels that have no usual form, each with its heading."""

    def __post_init__(self) -> None:
        self.old, self.new = shown(before(self.letters)), shown(after(self.letters))
        self.is_marked = is_marked(self.letters)
        self.old_labels, old_end, self.confidence = self._labels("ins")
        self.new_labels, new_end, confidence = self._labels("del")
        self.confidence = self.confidence if self.old_labels else confidence
        self.body = [
            letter
            for at, letter in enumerate(self.letters)
            if at
            >= (old_end if "del" in letter.styles else new_end if "ins" in letter.styles else max(old_end, new_end))
        ]
        """What follows the labels."""

    def _labels(self, without: str) -> tuple[list[Label], int, Confidence]:
        """The labels that open one reading, where they end, and how sure the first is."""
        places = [at for at, letter in enumerate(self.letters) if without not in letter.styles]
        text = text_of(self.letters[at] for at in places).replace("--", "— ") + "\t" * self.source.ends_in_tab
        labels: list[Label] = []
        done, confidence = 0, Confidence.CERTAIN
        if (number := self.source.number) and any(map(str.isalnum, number)) and text.startswith(number):
            labels, done = [label_of(number)], len(number)
        while rest := text[done:].lstrip():
            if labels and not rest.startswith("("):
                break
            if not (found := self._unusual_label(rest) or typed_label(rest) or _address(rest)):
                break
            confidence = confidence if labels else found.confidence
            labels.append(found.label)
            gap = rest[: found.end]
            done = len(text) - len(rest) + len(gap.rstrip())
        return labels, places[min(done, len(places)) - 1] + 1 if labels else 0, confidence

    def _unusual_label(self, text: str) -> TypedLabel | None:
        """It must stand alone, or before a tab or its heading."""
        for label, heading in self.unusual.items():
            if text[: len(label)].casefold() == label.casefold():
                rest = text[len(label) :]
                if rest[:1] in "\t" or (heading and keys_of(rest)[:2] == keys_of(heading)[:2]):
                    return TypedLabel(label_of(label), len(label), Confidence.STRONG)
        return None

    def unlabelled(self) -> ExtractPassage:
        """For a paragraph that only opens with a citation or a figure."""
        other = copy(self)
        other.old_labels, other.new_labels, other.body = [], [], self.letters
        return other

    @property
    def number(self) -> Label | None:
        """Its first label, unless that is an item's."""
        labels = self.old_labels or self.new_labels
        return labels[0] if labels and labels[0].rank < Rank.ITEM else None

    @cached_property
    def accepted(self) -> Paragraph:
        return replace(self.source, number=None, pieces=pieces_of(after(self.letters)))


def _address(text: str) -> TypedLabel | None:
    """The `Rule 2` of `Rule 2(b) the keeper`, which in a whole book would be a citation."""
    opening = re.match(r"[^(]{1,30}(?=\(\w+\))", text)
    found = typed_label(opening[0] + "\t") if opening else None
    is_whole = opening and found and found.end > opening.end()
    return TypedLabel(found.label, found.end - 1, Confidence.WEAK) if found and is_whole else None


def passages(
    blocks: Sequence[Block], headings: dict[str, str], unusual: Mapping[str, str]
) -> list[ExtractPassage | Block]:
    """A paragraph that a tracked change has split is one passage. A part that is given a label moves out of it."""
    found: list[ExtractPassage | Block] = []
    for item in _passages(blocks, headings, unusual):
        last = found[-1] if found else None
        if not (isinstance(last, ExtractPassage) and isinstance(item, ExtractPassage) and _is_split(last, item)):
            found.append(item)
        elif item.new_labels:
            gone, come = _with("del", before(item.letters)), _with("ins", after(item.letters))
            found[-1:] = replace(last, letters=[*last.letters, Piece(" "), *gone]), replace(item, letters=come)
        else:
            letters = [*last.letters, Piece(" "), Piece("\n", frozenset({"ins"})), *item.letters]
            found[-1] = ExtractPassage(replace(last.source, has_new_end=item.source.has_new_end), letters, unusual)
    return found


def _is_split(first: ExtractPassage, second: ExtractPassage) -> bool:
    has_words = all(shown(before(each.body)) and not is_skip(each.old) for each in (first, second))
    return first.source.has_new_end and has_words and not second.old_labels


def _with(mark: str, letters: Letters) -> Letters:
    return [letter._replace(styles=letter.styles | {mark}) for letter in letters]


def _passages(
    blocks: Sequence[Block], headings: dict[str, str], unusual: Mapping[str, str]
) -> Iterator[ExtractPassage | Block]:
    """Tables that only lay out provisions are taken apart. A line of skips after words becomes a passage of its own."""
    for block in unboxed(inner for each in blocks for inner in _without_side_headings(each, headings)):
        if not isinstance(block, Paragraph):
            yield block
        elif block.pieces and not block.in_contents and not _EXPORT_REMARK.fullmatch(block.style or ""):
            letters = paragraph_letters(block)
            first, _, last = text_of(letters).rpartition("\n")
            if first and is_skip(last):
                yield ExtractPassage(block, letters[: len(first)], unusual)
                block, letters = replace(block, number=None), letters[len(first) :]
            yield ExtractPassage(block, letters, unusual)


def _without_side_headings(block: Block, headings: dict[str, str]) -> Iterator[Block]:
    """A table of two columns is a list of provisions if the book has most of its first column as headings."""
    if not isinstance(block, SourceTable) or any(len(row.cells) != 2 for row in block.rows):
        yield block
        return
    sides = [[each for each in row.cells[0].blocks if isinstance(each, Paragraph)] for row in block.rows]
    names = [" ".join(" ".join(each.text for each in side).split()) for side in sides]
    known = sum(name.casefold() in headings for name in names)
    others = [side for side, name in zip(sides, names, strict=True) if name and name.casefold() not in headings]
    if known <= sum(any("ins" not in piece.styles for piece in side[0].pieces) for side in others):
        yield block
        return
    for row, side, name in zip(block.rows, sides, names, strict=True):
        if side:
            pieces = tuple(piece for each in side for piece in (*each.pieces, Piece(" ")))[:-1]
            if name.isupper() and len({piece.styles for each in side for piece in each.pieces}) == 1:
                pieces = (pieces[0]._replace(text=headings.get(name.casefold(), name.title())),)
            yield replace(side[0], pieces=pieces, heading_level=1, style=SIDE_HEADING)
        yield from row.cells[1].blocks
