"""Finds which marks a document uses, and turns them into tracked changes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile
from typing import NamedTuple

from rulefold.importers.blocks import Block, Paragraph, Piece, SourceTable
from rulefold.importers.extract.letters import (
    SKIP,
    Letters,
    before,
    is_marked,
    is_skip,
    keys_of,
    letters_of,
    pieces_of,
    text_of,
)
from rulefold.importers.labels import Rank, typed_label

DELETED = re.compile(r"(?i)\W*(?:deleted|repealed|revoked)(?: \(moved to .*)?\W*")


class Convention(NamedTuple):
    """Tracked changes and struck-out words mean the same in every house."""

    inserted: str | None = None
    """The style of inserted words."""
    bracketed: str | None = None
    """`ins` or `del`, for words in square brackets."""


_CONVENTIONS = (
    *(Convention(), Convention("u"), Convention(None, "ins")),
    *(Convention("i", "del"), Convention("u", "del"), Convention("b"), Convention("b", "del")),
)
"""The earlier wins a tie."""


def with_marks(blocks: Sequence[Block], book_text: Callable[[], str]) -> tuple[list[Block], bool]:
    """The blocks with the styles `ins` and `del`, and whether they have any. `book_text` gives keys between spaces."""
    paragraphs = [*paragraphs_of(blocks)]
    plain = [letters_of(each.pieces) for each in paragraphs]
    styles = {style for each in paragraphs for piece in each.pieces for style in piece.styles}
    best = [[_marked(letter, None) for letter in letters] for letters in plain] if "strike" in styles else plain
    if not styles & {"ins", "del"}:
        brackets = list(_brackets(plain, book_text))
        start = len(plain) - len([*dropwhile(lambda each: not (each.number or typed_label(each.text)), paragraphs)])
        fit = _Fit(book_text, best, start % len(plain) if plain else 0)
        for convention in _CONVENTIONS[1:]:
            if (convention.inserted in styles or brackets) and (brackets or convention.bracketed != "ins"):
                marked = _read(plain, convention, brackets)
                best = marked if fit.improves(marked, convention) else best
    made = iter(best)
    rewritten = _mapped(blocks, lambda each: replace(each, pieces=pieces_of(next(made))))
    return rewritten, any(map(is_marked, best))


def paragraphs_of(blocks: Sequence[Block]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        elif isinstance(block, SourceTable):
            yield from paragraphs_of([each for row in block.rows for cell in row.cells for each in cell.blocks])


def _mapped(blocks: Sequence[Block], change: Callable[[Paragraph], Paragraph]) -> list[Block]:
    def mapped(block: Block) -> Block:
        if not isinstance(block, SourceTable):
            return change(block) if isinstance(block, Paragraph) else block
        rows = [
            replace(row, cells=tuple(replace(cell, blocks=tuple(map(mapped, cell.blocks))) for cell in row.cells))
            for row in block.rows
        ]
        return SourceTable(tuple(rows))

    return [mapped(block) for block in blocks]


def accepted(blocks: Sequence[Block], change: Callable[[Letters], Letters]) -> list[Block]:
    return _mapped(blocks, lambda each: replace(each, pieces=pieces_of(change(letters_of(each.pieces)))))


class _Fit:
    """Keeps the score of the best reading so far: how well its old words are the book's."""

    def __init__(self, book_text: Callable[[], str], plain: list[Letters], start: int) -> None:
        self.book_text, self.plain, self.start = book_text, plain, start
        self.phrases: set[tuple[str, ...]] = set()
        self.first: list[int] = []
        self.best = 0

    def improves(self, marked: list[Letters], convention: Convention) -> bool:
        if marked == self.plain:
            return False
        if not self.first:
            self.phrases = set(_phrases(self.book_text().split()))
            self.first = [self._score(each) for each in self.plain[self.start :]]
            self.best = sum(self.first)
        scores = [self._score(each) for each in marked[self.start :]]
        # Bold and italics are common in clean text, so they are marks only on further evidence.
        has_deletions = any("del" in letter.styles for letters in marked for letter in letters)
        is_proved = any(old < 0 < new for old, new in zip(self.first, scores, strict=True))
        if sum(scores) <= self.best or (convention.inserted in ("b", "i") and not (has_deletions or is_proved)):
            return False
        self.best = sum(scores)
        return True

    def _score(self, letters: Letters) -> int:
        """A paragraph that has any phrase that the book lacks earns nothing for the rest."""
        text = text_of(before(letters)).strip()
        while label := typed_label(text):
            text = text[label.end :]
        keys = keys_of(text)
        found = [each in self.phrases for each in _phrases(keys) if SKIP not in each]
        if 0 < len(keys) < 3 and SKIP not in keys:
            found = [f" {' '.join(keys)} " in self.book_text()]
        return -found.count(False) or len(found)


def _phrases(keys: list[str]) -> Iterator[tuple[str, ...]]:
    return zip(keys, keys[1:], keys[2:], strict=False)


_Position = tuple[int, int]


def _brackets(paragraphs: list[Letters], book_text: Callable[[], str]) -> Iterator[tuple[_Position, _Position]]:
    """The outermost pairs, but for those that the book itself prints. One that is bold ends where the bold does."""
    opened: list[_Position] = []
    for row, letters in enumerate(paragraphs):
        text = text_of(letters)
        is_bold = opened and "b" in paragraphs[opened[0][0]][opened[0][1]].styles
        if is_bold and "]" not in text and sum(each.text.isalpha() and "b" not in each.styles for each in letters) > 9:
            yield opened[0], (row - 1, len(paragraphs[row - 1]))
            opened = []
        for at, letter in enumerate(letters) if "[" in text or "]" in text else ():
            if letter.text == "[" and "strike" not in letter.styles:
                opened.append((row, at))
            elif letter.text == "]" and "strike" not in letter.styles and opened:
                first = opened.pop()
                if not opened and not (first[0] == row and _is_literal(text, first[1], at + 1, book_text())):
                    yield first, (row, at)


def _is_literal(text: str, start: int, end: int, book_text: str) -> bool:
    keys = [*keys_of(text[:start])[-2:], *keys_of(text[start:end])]
    is_remark = end == len(text) and DELETED.fullmatch(text[start:end])
    return bool(is_remark) or is_skip(text[start:end]) or f" {' '.join(keys)} " in book_text


def _read(plain: list[Letters], convention: Convention, brackets: list[tuple[_Position, _Position]]) -> list[Letters]:
    marked = [[_marked(letter, convention.inserted) for letter in letters] for letters in plain]
    for first, last in brackets if convention.bracketed else ():
        for row in range(first[0], last[0] + 1):
            for at, letter in enumerate(plain[row]):
                if (row, at) in (first, last):
                    marked[row][at] = Piece("")
                elif first < (row, at) < last and "strike" not in letter.styles:
                    marked[row][at] = letter._replace(styles=letter.styles | {convention.bracketed or ""})
                elif first < (row, at) < last and convention.bracketed == "ins":
                    marked[row][at] = Piece(" " * letter.text.isspace())
    marked = [[letter for letter in letters if letter.text] for letters in marked]
    return [_unbolded(each) for each in marked] if "ins" in convention or "b" in convention else marked


def _marked(letter: Piece, inserted: str | None) -> Piece:
    if "strike" in letter.styles:
        return letter._replace(styles=letter.styles - {"strike"} | {"del"})
    if inserted in letter.styles:
        return letter._replace(styles=letter.styles - {inserted} | {"ins"})
    return letter


def _unbolded(letters: Letters) -> Letters:
    """Bold is the mark of inserted words, except in a numbered title."""
    label = typed_label(text_of(letters).strip())
    if label and label.label.rank < Rank.ITEM and not text_of(before(letters)).strip():
        return letters
    return [each._replace(styles=each.styles - {"b"}) if "ins" in each.styles else each for each in letters]
