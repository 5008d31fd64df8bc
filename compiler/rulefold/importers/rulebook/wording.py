"""Paragraphs and tables as the words and tables of provisions. Whatever looks like a mark of ours stays text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Literal, TypeAlias

from rulefold.diagnostics import Fault, Place
from rulefold.importers import blocks
from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.readers.pieces import tidied
from rulefold.importers.references import references
from rulefold.model import Header, Row, Styled, Table, Words, parse_words, typed_words
from rulefold.model.markup import check_plain
from rulefold.model.words import Run
from rulefold.source import Text

_Grid: TypeAlias = list[list[list[Paragraph]]]
_KEPT: tuple[Literal["i", "b", "sub", "sup"], ...] = ("sub", "sup", "i", "b")
_RAISED = {
    "sup": str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"),
    "sub": str.maketrans("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋"),
}


def plain_line(pieces: Iterable[Piece]) -> str:
    """For a heading, which has no formatting. 10² must not become 102."""
    texts = (piece.text.translate(_RAISED.get(max(piece.styles & {*_RAISED}, default=""), {})) for piece in pieces)
    return " ".join("".join(texts).split())


def is_plain(words: str) -> bool:
    """A heading or a group cannot hold what looks like a figure or a link, and has no way to escape one."""
    try:
        check_plain(Text(words, Place("")), "It")
    except Fault:
        return False
    return True


class Wording:
    def __init__(self, place: Place, addresses: Mapping[str, str]) -> None:
        self.place, self.addresses = place, addresses
        """Those that may be linked to, by their keys."""

    def words(self, paragraphs: Iterable[Paragraph], without: str = "") -> Words:
        lines = (line for paragraph in paragraphs for line in _lines(paragraph, without))
        return Words(tuple(map(self._runs, lines)), self.place)

    def table(self, table: blocks.SourceTable) -> Table:
        """The first row names the columns, under a row of groups if it has one. Merged cells repeat their words."""
        rows, grid = table.rows, _grid(table.rows)
        width = len(grid[0])
        groups: list[str | None] = [None] * width
        if len(rows) > 2 and any(cell.span > 1 for cell in rows[0].cells) and len(rows[1].cells) == width:
            pairs = list(zip(grid[0], grid[1], strict=True))
            if all(is_plain(_named(over) or "") for over, _ in pairs):
                groups = [_named(over) if under and under is not over else None for over, under in pairs]
                rows, grid = rows[1:], [[under or over for over, under in pairs], *grid[2:]]
        columns = tuple(self._header(cell, group, "b") for cell, group in zip(grid[0], groups, strict=True))
        return Table(None, None, columns, tuple(self._rows(rows[1:], grid[1:])), self.place)

    def _rows(self, rows: Sequence[blocks.SourceRow], grid: _Grid) -> Iterator[Row]:
        """One cell across the whole table heads a group of the rows under it. A row with no name can be in none."""
        is_band = [len(grid[0]) > 1 and [cell.span for cell in row.cells] == [len(grid[0])] for row in rows] + [True]
        group = None
        for at, (name, *cells) in enumerate(grid):
            if is_band[at] and not is_band[at + 1] and grid[at + 1][0] and is_plain(_named(name) or ""):
                group = _named(name)
                continue
            group = None if is_band[at] else group
            words = tuple(self.words([] if is_band[at] else cell) for cell in cells)
            yield Row(self._header(name, group if name else None), words)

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
        for link, span in references(text, self.addresses, self.place):
            if start <= span.start and span.stop <= end:
                yield from filter(None, [text[start : span.start]])
                yield link
                start = span.stop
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


def _grid(rows: Sequence[blocks.SourceRow]) -> _Grid:
    """Every row as wide as the widest."""
    grid: _Grid = []
    for row in rows:
        cells: list[list[Paragraph]] = []
        for cell in row.cells:
            above = grid[-1][len(cells) : len(cells) + 1] if grid and cell.merged_above else []
            cells += (above or [list(paragraphs_in(cell.blocks))]) * cell.span
        grid.append(cells)
    width = max(1, *map(len, grid))
    return [cells + [[]] * (width - len(cells)) for cells in grid]


def _named(cell: list[Paragraph]) -> str | None:
    return " ".join(plain_line(paragraph.pieces) for paragraph in cell) or None
