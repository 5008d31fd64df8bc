"""Tab-separated text, as spreadsheets save it and as it is extracted from a PDF. A line with no tab is a paragraph."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Block, Paragraph, Piece, SourceCell, SourceRow, SourceTable
from rulefold.importers.readers.html import read_html
from rulefold.importers.readers.marks import as_html
from rulefold.importers.readers.omissions import Omissions

_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"(?=[\t\n]|\Z)')
_PLAIN = re.compile(r"[^\t\n]*")
_ALL_QUOTED = re.compile(r'^"[^"\t\n]*"(?:\t"[^"\t\n]*")+$', re.MULTILINE)
_RULED = re.compile(r"\s*:?-{3,}[-:\s]*")


def read_tabbed(text: str, omissions: Omissions) -> tuple[Block, ...]:
    blocks: list[Block] = []
    records = (record for record in _records(text) if not _RULED.fullmatch(" ".join(record[1])))
    for is_table, lines in groupby(records, lambda record: len(record[1]) > 1):
        if is_table:
            blocks.append(SourceTable(tuple(_row(cells, line, omissions) for line, cells in lines)))
            continue
        run_on = ""
        for line, (words,) in lines:
            run_on += f"{words}\n"
            if not words.endswith("  "):  # Markdown's line break, over which bold type may run.
                blocks += _blocks(run_on, line, omissions, "<br>")
                run_on = ""
        blocks += _blocks(run_on, line, omissions, "<br>")
    return tuple(blocks)


def _row(cells: list[str], line: int, omissions: Omissions) -> SourceRow:
    return SourceRow(
        tuple(SourceCell(_blocks(cell, line, omissions, "<p>")) for cell in cells), Place(omissions.path, line)
    )


def _blocks(text: str, line: int, omissions: Omissions, new_line: str) -> tuple[Block, ...]:
    if not re.search(r"[<&*$\\\[\n]", text):
        return (Paragraph((Piece(" ".join(text.split())),)),) if text.strip() else ()
    return read_html(re.sub(r" *\n", new_line, as_html(text.strip())), omissions, line)


def _records(text: str) -> Iterator[tuple[int, list[str]]]:
    """The csv module would take the quotes off “"Day" means”, and let one that is never closed swallow rows."""
    at, line, quotes_all = 0, 1, bool(_ALL_QUOTED.search(text))
    while at < len(text):
        start, cells = at, []
        while True:
            quoted = _QUOTED.match(text, at)
            if quoted and _is_spreadsheets(quoted[1], quotes_all):
                cells.append(quoted[1].replace('""', '"'))
                at = quoted.end() + 1
            elif plain := _PLAIN.match(text, at):
                cells.append(plain[0])
                at = plain.end() + 1
            if text[at - 1 : at] != "\t":
                break
        yield line, cells
        line += text.count("\n", start, at)


def _is_spreadsheets(inside: str, quotes_all: bool) -> bool:
    """Whether a spreadsheet put the quotes round this cell, or its author did."""
    if quotes_all:
        return True
    # Where both are inside, these are two stray quotes with rows between them.
    return bool(re.search(r'[\t\n",;]', inside)) and not ("\t" in inside and "\n" in inside)
