"""Paragraphs and tables as the words and tables of provisions. Whatever looks like a mark of ours stays text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Literal

from rulefold.diagnostics import Fault, Place
from rulefold.documents import blocks
from rulefold.documents.blocks import Paragraph, Piece
from rulefold.documents.reading.pieces import tidied
from rulefold.documents.rulebook.labels import WORDED
from rulefold.model import Header, Link, Row, Styled, Table, Words, parse_words, typed_words
from rulefold.model.addresses import address_key
from rulefold.model.words import Run
from rulefold.source import Text

_KEPT: tuple[Literal["i", "b", "sub", "sup"], ...] = ("sub", "sup", "i", "b")
_REFERENCE = re.compile(rf"\b{WORDED}(?: ?\(\w{{1,5}}\))*+(?![\w(]|[./-]\w)")
# “Section 6 of the Act” and “Rules 1 and 2 of the Clearing House” are in other books.
_ELSEWHERE = re.compile(r"(?:(?:,| and| or| to)+ (?:\w+ )?[\d(][\w.()]*)* (?:of|to|in|under) (?!th(?:is|ese) )")
_STATUTE = re.compile(r"\b(?:Act|Code|Ordinance|Regulations|Rules)(?: \d{4})?,? \(?\Z")
_RAISED = {
    "sup": str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"),
    "sub": str.maketrans("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋"),
}


def plain_line(pieces: Iterable[Piece]) -> str:
    """For a heading, which has no set type. 10² must not become 102."""
    texts = (piece.text.translate(_RAISED.get(max(piece.styles & {*_RAISED}, default=""), {})) for piece in pieces)
    return " ".join("".join(texts).split())


class Wording:
    def __init__(self, place: Place, addresses: Mapping[str, str]) -> None:
        self.place, self.addresses = place, addresses
        """Those that may be linked to, by their keys."""

    def words(self, paragraphs: Iterable[Paragraph], without: str = "") -> Words:
        lines = (line for paragraph in paragraphs for line in _lines(paragraph, without))
        return Words(tuple(map(self._runs, lines)), self.place)

    def table(self, table: blocks.Table) -> Table:
        """The first row names the columns, under a row of groups if it has one. Merged cells repeat their words."""
        rows, groups = list(table.rows), list[str | None]()
        grid, width = _grid(rows), max(sum(cell.span for cell in row.cells) for row in rows)
        if len(rows) > 2 and any(cell.span > 1 for cell in rows[0].cells) and len(rows[1].cells) == width:
            over, under = grid[0], grid[1]
            groups = [None if top is below else _named(top) for top, below in zip(over, under, strict=False)]
            rows, grid = rows[1:], grid[1:]
        grid, groups = [cells + [[]] * (width - len(cells)) for cells in grid], groups + [None] * width
        columns = tuple(self._header(cell, group, "b") for cell, group in zip(grid[0], groups, strict=False))
        body, group = [], None
        is_band = [width > 1 and [cell.span for cell in row.cells] == [width] for row in rows] + [True]
        for at, cells in enumerate(grid[1:], 1):
            if is_band[at] and not is_band[at + 1]:
                group = _named(cells[0])
            else:
                rest = [[]] * (width - 1) if is_band[at] else cells[1:]
                body.append(Row(self._header(cells[0], group), tuple(map(self.words, rest))))
        return Table(None, None, columns, tuple(body), self.place)

    def _header(self, cell: list[Paragraph], group: str | None, without: str = "") -> Header:
        words = self.words(cell, without)
        return Header(typed_words(words).replace("\n", " "), words, group, self.place)

    def _runs(self, line: tuple[Piece, ...]) -> tuple[Run, ...]:
        runs: list[Run] = []
        text, at = "".join(piece.text for piece in line), 0
        for piece in line:
            inner = tuple(self._linked(text, at, at := at + len(piece.text)))
            for style in _KEPT:
                inner = (Styled(style, inner),) if style in piece.styles else inner
            runs += inner
        # Beside a brace or a bracket of the text's own, a mark can be read in two ways.
        return tuple(runs) if self._reads_back(tuple(runs)) else (plain_line(line),)

    def _reads_back(self, runs: tuple[Run, ...]) -> bool:
        try:
            return parse_words(Text(typed_words(Words((runs,), self.place)), self.place)).paragraphs == (runs,)
        except Fault:
            return False

    def _linked(self, text: str, start: int, end: int) -> Iterator[Run]:
        for found in _REFERENCE.finditer(text, start):
            if found.end() > end:
                break
            address = self.addresses.get(address_key(found[0]))
            is_foreign = _ELSEWHERE.match(text, found.end()) or _STATUTE.search(text[: found.start()][-30:])
            if address and not is_foreign:
                yield from filter(None, [text[start : found.start()]])
                yield Link(address, None if found[0] == address else found[0], self.place)
                start = found.end()
        yield from filter(None, [text[start:end]])


def paragraphs_in(content: Iterable[blocks.Block]) -> Iterator[Paragraph]:
    """A cell cannot hold a table, so each row of one becomes a paragraph. Automatic numbers become words."""
    for block in content:
        if isinstance(block, Paragraph):
            yield Paragraph((Piece(f"{block.number} " if block.number else ""), *block.pieces))
            continue
        for row in block.rows:
            cells = (
                [p for each in paragraphs_in(cell.blocks) for p in (*each.pieces, Piece(" "))] for cell in row.cells
            )
            yield Paragraph(tuple(piece for cell in cells for piece in (Piece("| "), *cell))[1:])


def _lines(paragraph: Paragraph, without: str) -> Iterator[tuple[Piece, ...]]:
    kept = frozenset(_KEPT) - {without}
    parts = (
        Piece(part, piece.styles & kept if part.strip() else frozenset())
        for piece in paragraph.pieces
        for part in re.split(r"(\n|\A +| +\Z)", re.sub(r"[^\S\n]+", " ", piece.text))
    )
    for _, line in groupby(parts, lambda piece: piece.text == "\n"):
        if pieces := tidied(line):
            yield pieces


def _grid(rows: list[blocks.Row]) -> list[list[list[Paragraph]]]:
    grid: list[list[list[Paragraph]]] = []
    for row in rows:
        cells: list[list[Paragraph]] = []
        for cell in row.cells:
            above = grid[-1][len(cells) : len(cells) + 1] if grid and cell.merged_above else []
            cells += (above or [list(paragraphs_in(cell.blocks))]) * cell.span
        grid.append(cells)
    return grid


def _named(cell: list[Paragraph]) -> str | None:
    return " ".join(plain_line(paragraph.pieces) for paragraph in cell) or None
