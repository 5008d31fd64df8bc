"""Cuts the cells of a long row into pages. Word does not repeat the header of a table that is inside another."""

from copy import deepcopy
from math import ceil

from docx.oxml.ns import qn

from rulefold.backends.word.paragraphs import Element
from rulefold.backends.word.tables import PADDING, ems

_LINE_SPACING = 1.2
_RAGGED = 1.08
"""Lines break between words, so they hold less than their width."""
_EMUS_PER_TWIP = 635


def pages(cell: Element, first_room: int, room: int) -> list[tuple[list[Element], float]]:
    """The blocks for each page, with their estimated height. A table that is cut has its header in each part."""
    found: list[list[Element]] = [[]]
    heights, width = [0.0], _width(cell)

    def fit(height: float) -> bool:
        """Makes room, and says whether that took a new page."""
        if is_new := bool(heights[-1]) and heights[-1] + height > (room if found[1:] else first_room):
            found.append([])
            heights.append(0)
        heights[-1] += height
        return is_new

    for block in cell[1:]:
        if block.tag != qn("w:tbl"):
            if len(block) > 1:  # Not the gap after a table, which stays with it.
                fit(_paragraph_height(block, width, 10, 120))
            found[-1].append(block)
            continue
        rows = block.findall(qn("w:tr"))
        header = [row for row in rows if row.find(f"{qn('w:trPr')}/{qn('w:tblHeader')}") is not None]
        body, header_height = rows[len(header) :], sum(map(_row_height, header)) + 140
        for row in body:
            block.remove(row)
        empty, part = deepcopy(block), block
        fit(header_height + sum(map(_row_height, body[:1])))
        found[-1].append(part)
        for index, row in enumerate(body):
            if index and fit(_row_height(row)):
                heights[-1] += header_height
                found[-1].append(part := deepcopy(empty))
            part.append(row)
    return list(zip(found, heights, strict=True))


def _width(cell: Element) -> int:
    return int(cell[0][0].get(qn("w:w"), 0)) - 2 * PADDING


def _row_height(row: Element) -> float:
    cells = row.iterfind(qn("w:tc"))
    return (
        PADDING / 2 + 10 + max(sum(_paragraph_height(each, _width(cell), 9, 80) for each in cell[1:]) for cell in cells)
    )


def _paragraph_height(paragraph: Element, width: int, size: float, spacing: int) -> float:
    size = next((int(each.get(qn("w:val"), 0)) / 2 for each in paragraph.iter(qn("w:sz"))), size)
    text = "".join(each.text or "" for each in paragraph.iter(qn("w:t"), qn("w:delText")))
    length = ems(text) * size * 20
    lines = 1 if length <= width else ceil(length * _RAGGED / max(width, 1))
    pictures = sum(int(each.get("cy", 0)) for each in paragraph.iter("{*}extent")) / _EMUS_PER_TWIP
    return lines * size * 20 * _LINE_SPACING + spacing + pictures
