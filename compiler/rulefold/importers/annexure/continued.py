"""Joins again the rows into which our own annexure cuts a long one, a page to each."""

from collections.abc import Sequence
from dataclasses import replace

from rulefold.importers.blocks import Block, Paragraph, SourceRow, SourceTable

_CONTINUED = "(continued)"
_HEADER_ROWS = 2
"""At most: the columns' groups, and their headings."""


def rejoined(rows: Sequence[SourceRow]) -> list[SourceRow]:
    found: list[SourceRow] = []
    for row in rows:
        if found and _words(row)[:1] == [_CONTINUED] and len(row.cells) == len(found[-1].cells):
            pairs = zip(found[-1].cells[1:], row.cells[1:], strict=True)
            cells = (replace(above, blocks=_joined(above.blocks, below.blocks)) for above, below in pairs)
            found[-1] = replace(found[-1], cells=(found[-1].cells[0], *cells))
        else:
            found.append(row)
    return found


def _joined(above: tuple[Block, ...], below: tuple[Block, ...]) -> tuple[Block, ...]:
    if above and below and isinstance(first := above[-1], SourceTable) and isinstance(rest := below[0], SourceTable):
        pairs = zip(first.rows[:_HEADER_ROWS], rest.rows, strict=False)
        if repeated := sum(_words(one) == _words(other) for one, other in pairs):
            return *above[:-1], SourceTable(first.rows + rest.rows[repeated:]), *below[1:]
    return above + below


def _words(row: SourceRow) -> list[str]:
    return [" ".join(each.text for each in cell.blocks if isinstance(each, Paragraph)) for cell in row.cells]
