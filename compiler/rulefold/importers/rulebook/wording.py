"""Paragraphs and tables as the words and tables of provisions. Whatever looks like a mark of ours stays text."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Literal, TypeAlias

from rulefold.diagnostics import Fault, Place
from rulefold.importers import blocks
from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.readers.pieces import with_text
from rulefold.model import (
    ExternalLink,
    Footnote,
    Header,
    Link,
    Row,
    Styled,
    Table,
    Words,
    parse_words,
    plain_words,
    typed_words,
)
from rulefold.model.markup import check_plain, is_allowed_url
from rulefold.model.words import Run
from rulefold.source import Text

_Grid: TypeAlias = list[list[list[Paragraph]]]
_Links: TypeAlias = Callable[[str, bool], Iterable[tuple[Link, range]]]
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
    def __init__(self, place: Place, links: _Links) -> None:
        self.place, self.links = place, links
        """Finds the links in a line of text, given whether that is a footnote."""

    def words(self, paragraphs: Iterable[Paragraph], without: str = "") -> Words:
        lines = (line for paragraph in paragraphs for line in _lines(paragraph.pieces, without))
        return Words(tuple(map(self._paragraph, lines)), self.place)

    def table(self, table: blocks.SourceTable) -> Table:
        """The first row names the columns, under a row of groups if it has one. Merged cells repeat their words."""
        rows, grid = table.rows, _grid(table.rows)
        width = len(grid[0])
        groups: list[str | None] = [None] * width
        has_two_headers = [row.is_header for row in rows[:3]] == [True, True, False]
        if (
            len(rows) > 2
            and (has_two_headers or any(cell.span > 1 for cell in rows[0].cells))
            and len(rows[1].cells) == width
        ):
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

    def _paragraph(self, line: Sequence[Piece]) -> tuple[Run, ...]:
        runs = self._runs(line)
        has_marks = any(mark in each.text for piece in line for each in (piece, *piece.note) for mark in "[]{}|")
        if not has_marks or self._reads_back(runs):
            return runs
        # Beside a brace or a bracket of the text's own, a mark can be read in two ways.
        notes = (Footnote((f"{plain_line(piece.note)} ",)) for piece in line if piece.note)
        return plain_line(line) + " " * any(piece.note for piece in line), *notes

    def _runs(self, line: Sequence[Piece], in_note: bool = False) -> tuple[Run, ...]:
        runs: list[Run] = []
        links, at = list(self.links("".join(piece.text for piece in line), in_note)), 0
        for piece in _evened(line, [span for _, span in links]) if links and line[1:] else line:
            inner = tuple(_linked(piece.text, at, () if piece.url else links))
            at += len(piece.text)
            for style in _KEPT if piece.styles else ():
                inner = (Styled(style, inner),) if inner and style in piece.styles else inner
            runs += [ExternalLink(piece.url, inner)] if piece.url and piece.text.strip() else inner
            if not piece.note:
                continue
            if note := _lines([each._replace(text=each.text.replace("\n", " "), note=()) for each in piece.note]):
                runs.append(Footnote(self._runs(note[0], in_note=True)))
        return tuple(runs)

    def _reads_back(self, runs: tuple[Run, ...]) -> bool:
        words = Words((runs,), self.place)
        try:
            return plain_words(parse_words(Text(typed_words(words), self.place))) == plain_words(words)
        except Fault:
            return False


def _evened(line: Sequence[Piece], spans: Iterable[range]) -> list[Piece]:
    """A link cannot hold a change of formatting, so a citation keeps only the bold or italics that all of it has."""
    pieces = list(line)
    for span in spans:
        ends = list(accumulate(len(piece.text) for piece in pieces))
        first, last = bisect_right(ends, span.start), bisect_left(ends, span.stop)
        over = pieces[first : last + 1]
        if first < last and not any(each.url or each.note or each.styles - {"i", "b"} for each in over):
            text = "".join(each.text for each in over)
            start, stop = (len(text) - (ends[last] - at) for at in (span.start, span.stop))
            cited = Piece(text[start:stop], frozenset.intersection(*(each.styles for each in over)))
            before, after = over[0]._replace(text=text[:start]), over[-1]._replace(text=text[stop:])
            pieces[first : last + 1] = [each for each in (before, cited, after) if each.text]
    return pieces


def _linked(text: str, offset: int, links: Iterable[tuple[Link, range]]) -> Iterator[Run]:
    """`text` begins at `offset` in its line."""
    done = 0
    for link, span in links:
        if offset <= span.start and span.stop <= offset + len(text):
            yield from filter(None, [text[done : span.start - offset], link])
            done = span.stop - offset
    yield from filter(None, [text[done:]])


def paragraphs_in(content: Iterable[blocks.Block]) -> Iterator[Paragraph]:
    """A cell cannot hold a table, so each row of one becomes a paragraph. Automatic numbers become words."""
    for block in content:
        if isinstance(block, Paragraph):
            yield replace(block, pieces=(Piece(f"{block.number} "), *block.pieces)) if block.number else block
            continue
        for row in block.rows if isinstance(block, blocks.SourceTable) else ():
            cells = (
                [p for each in paragraphs_in(cell.blocks) for p in (*each.pieces, Piece(" "))] for cell in row.cells
            )
            yield Paragraph(tuple(piece for cell in cells for piece in (Piece("| "), *cell))[1:])


def _lines(pieces: Iterable[Piece], without: str = "") -> list[list[Piece]]:
    """Split at line breaks, with single spaces, and none at the ends of a line or of a formatted piece."""
    lines: list[list[Piece]] = [[]]
    gap = False
    for piece in pieces:
        styles = piece.styles and piece.styles & frozenset(_KEPT) - {without}
        url = piece.url if piece.url and is_allowed_url(piece.url) else None
        for index, part in enumerate(piece.text.split("\n")):
            if index:
                lines.append([])
            if words := " ".join(part.split()):
                _append(lines[-1], Piece(words, styles, url), gap or part[0].isspace())
            gap = part[-1].isspace() if part else gap
        if piece.note:
            lines[-1].append(Piece("", note=piece.note))
    return [line for line in lines if line]


def _append(line: list[Piece], piece: Piece, is_spaced: bool) -> None:
    space = " " * (is_spaced and bool(line))
    if line and line[-1][1:] == piece[1:]:
        line[-1] = with_text(piece, line[-1].text + space + piece.text)
    elif space and (piece.styles or piece.url):
        _append(line, Piece(space), is_spaced=False)
        line.append(piece)
    else:
        line.append(with_text(piece, space + piece.text))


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
