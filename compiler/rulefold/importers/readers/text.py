"""Reads plain text: paragraphs, wrapped or not, and tables with a tab between cells, as spreadsheets save them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Block, Paragraph, Piece, SourceCell, SourceRow, SourceTable
from rulefold.importers.readers.html import read_html
from rulefold.importers.readers.inline_markup import as_html
from rulefold.importers.readers.line_wrapping import LABEL, continues, joined, wrap_width
from rulefold.importers.readers.omissions import Omissions

_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"(?=[\t\n]|\Z)')
_PLAIN = re.compile(r"[^\t\n]*")
_ALL_QUOTED = re.compile(r'^"[^"\t\n]*"(?:\t"[^"\t\n]*")+$', re.MULTILINE)
_RULED = re.compile(r"\s*:?(?:-{3}|={3})[-=:\s]*")
_COLUMN = 120
"""The width of a typewriter's character, in twentieths of a point."""


class _TextRecord(NamedTuple):
    line: int
    cells: list[str]
    is_quoted: bool
    page: int | None = None
    is_row: bool = False

    @property
    def text(self) -> str:
        return "\t".join(self.cells)


def read_text(pages: Sequence[str], omissions: Omissions) -> tuple[Block, ...]:
    """`pages` is the text, split at its form feeds."""
    records = _with_rows_marked(list(_paged_records(pages, omissions)))
    rows = sum(record.is_row for record in records)
    prose = ["" if record.is_row else record.text.expandtabs().rstrip() for record in records]
    width = wrap_width(prose) if rows < sum(map(bool, prose)) else None
    blocks: list[Block] = []
    for is_table, run in groupby(records, lambda record: record.is_row):
        if is_table:
            blocks.append(SourceTable(tuple(_row(record, omissions) for record in run)))
        else:
            blocks += (block for lines in _paragraphs(run, width) for block in _paragraph(lines, width, omissions))
    return tuple(blocks)


def has_table_rows(text: str) -> bool:
    return any(record.is_row for record in _with_rows_marked(list(_records(text, 1))))


def _paged_records(pages: Sequence[str], omissions: Omissions) -> Iterator[_TextRecord]:
    line, split = 1, []
    for page in pages:
        split.append([record for record in _records(page, line) if not _RULED.fullmatch(record.text)])
        line += page.count("\n")
    edges = [[*lines[:2], *lines[2:][-2:]] for page in split for lines in [[x for x in page if x.text.strip()]]]
    seen = Counter(key for at, edge in enumerate(edges) for key in {k for x in edge for k in _repeat_keys(x, at)})
    least, before = max(3, sum(map(bool, edges)) * 0.6), ""
    for at, records in enumerate(split):
        running = [x for x in edges[at] if any(seen[key] >= least for key in _repeat_keys(x, at))]
        for record in running:
            omissions.add("A running head or page number", record.line, before, record.text)
        kept = [record for record in records if record not in running]
        worded = [index for index, record in enumerate(kept) if record.text]
        for record in kept[worded[0] : worded[-1] + 1] if worded else ():
            before = record.text or before
            yield record._replace(page=at + 1 if len(pages) > 1 else None)


def _repeat_keys(record: _TextRecord, page: int) -> set[str]:
    """What a line has in common with a running head on another page: its words, and a number that counts pages."""
    text = " ".join(record.text.split())
    if "\t" in record.text.strip() or (LABEL.match(text) and not re.match(r"(?i)page|[-–\d ]+$", text)):
        return set()
    numbers = list(re.finditer(r"\d{1,6}", text))[:5]
    return {text, *(f"{text[: each.start()]}\0{int(each[0]) - page}{text[each.end() :]}" for each in numbers)}


def _with_rows_marked(records: list[_TextRecord]) -> list[_TextRecord]:
    """A tab separates cells, except in a text that uses it to indent, or to set words off from their number."""
    marked, above, numbered = [], None, 0
    for record in records:
        *labels, last = [cell.strip() for cell in record.cells if cell.strip()] or [""]
        is_between_blanks = bool(last) and not (record.cells[0] or record.cells[-1])
        is_row = record.is_quoted or is_between_blanks or not all(map(LABEL.fullmatch, labels))
        if above and len(record.cells) == len(above.cells):
            # Under a row, a number and a cell are another row, unless the cell reads as a provision.
            is_row |= not labels or not (last.endswith((".", ";", ":", "—")) or len(last.split()) > 6)
        is_row &= len(record.cells) > 1
        numbered += not is_row and bool(last) and len(record.cells) > 1
        marked.append(record._replace(is_row=is_row))
        above = record if is_row else None
    first = next((record for record in marked if len(record.cells) > 1), None)
    rows = sum(record.is_row for record in marked)
    if first and (numbered > 2 * rows if first.is_row else numbered * 4 >= rows):
        return marked
    return [record._replace(is_row=len(record.cells) > 1) for record in records]


def _paragraphs(records: Iterator[_TextRecord], width: int | None) -> Iterator[list[_TextRecord]]:
    lines: list[_TextRecord] = []
    for record in records:
        previous, text = lines[-1].text if lines else "", record.text
        if width and previous and text.strip():
            tabbed = re.sub(r"^\s+", lambda space: space[0].expandtabs(), text)
            runs_on = continues(previous.expandtabs().rstrip(), tabbed, width)
        else:  # Two spaces are Markdown's line break, over which bold type may run.
            runs_on = previous.endswith("  ") and bool(text.strip())
        if lines and not runs_on:
            yield lines
            lines = []
        lines += [record] if text.strip() else []
    if lines:
        yield lines


def _paragraph(lines: list[_TextRecord], width: int | None, omissions: Omissions) -> Iterator[Block]:
    text = lines[0].text.strip()
    for record in lines[1:]:
        text = joined(text, record.text.strip()) if width else f"{text}\n{record.text.strip()}"
    shown = [record.text.expandtabs().rstrip() for record in lines]
    first, left = (len(line) - len(line.lstrip()) for line in (shown[0], shown[-1]))
    is_centred = bool(width and len(lines) == 1 and first > 8 and abs(width - len(shown[0]) - first) <= 4)
    for block in _blocks(text, lines[0].line, omissions, "<br>"):
        if isinstance(block, Paragraph):
            layout = replace(block, indent=left * _COLUMN or None, first_line=(first - left) * _COLUMN)
            yield replace(layout, is_centred=is_centred, page=lines[0].page)
        else:
            yield block


def _row(record: _TextRecord, omissions: Omissions) -> SourceRow:
    cells = (_blocks(cell.replace("\t", " "), record.line, omissions, "<p>") for cell in record.cells)
    return SourceRow(tuple(map(SourceCell, cells)), Place(omissions.path, record.line))


def _blocks(text: str, line: int, omissions: Omissions, new_line: str) -> tuple[Block, ...]:
    if not re.search(r"[<&*$\\\[\n]", text):
        words = "\t".join(filter(None, (" ".join(part.split()) for part in text.split("\t"))))
        return (Paragraph((Piece(words),)),) if words else ()
    markup = re.sub(r" *\n", new_line, as_html(text.strip()))
    return read_html(re.sub("\t+", '<span style="mso-tab-count:1"> </span>', markup), omissions, line)


def _records(text: str, line: int) -> Iterator[_TextRecord]:
    """The csv module would take the quotes off “"Day" means”, and let one that is never closed swallow rows."""
    at, quotes_all, has_tabs = 0, bool(_ALL_QUOTED.search(text)), "\t" in text
    while at < len(text):
        start, cells, is_quoted = at, [], False
        while True:
            quoted = _QUOTED.match(text, at)
            if quoted and has_tabs and _is_quoted_cell(quoted[1], quotes_all):
                cells.append(quoted[1].replace('""', '"'))
                at, is_quoted = quoted.end() + 1, True
            elif plain := _PLAIN.match(text, at):
                cells.append(plain[0])
                at = plain.end() + 1
            if text[at - 1 : at] != "\t":
                break
        yield _TextRecord(line, cells, is_quoted)
        line += text.count("\n", start, at)


def _is_quoted_cell(inside: str, quotes_all: bool) -> bool:
    """Whether a spreadsheet put the quotes round this cell, and not its author."""
    if quotes_all:
        return True
    # Where both are inside, these are two stray quotes with rows between them.
    return bool(re.search(r'[\t\n",;]', inside)) and not ("\t" in inside and "\n" in inside)
