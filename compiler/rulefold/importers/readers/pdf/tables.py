"""Joins the parts of a table that runs over several pages."""

from rulefold.importers.readers.pdf.layout import PageCell, PageTable
from rulefold.importers.readers.pdf.lines import LABEL
from rulefold.importers.readers.pdf.paragraphs import is_unfinished

_SLACK = 6
_WIDE_SLACK = 30
"""For parts with equally many columns. Edges that are inferred from the words differ from page to page."""


def column_edges(grid: PageTable) -> list[float]:
    """From the table's left side."""
    edges = [0.0]
    for x in sorted({cell.box.right - grid.left for row in grid.rows for cell in row}):
        if x - edges[-1] > 3:
            edges.append(x)
    return edges


def extend_table(table: PageTable, part: PageTable) -> bool:
    """Adds the rows of `part`, if it has the table's columns. A repeated header is dropped, and a split row joined."""
    ours, theirs = column_edges(table), column_edges(part)
    fewer, more = sorted((ours, theirs), key=len)
    slack = _SLACK if len(fewer) < len(more) else _WIDE_SLACK
    if abs(ours[-1] - theirs[-1]) > _SLACK or not all(any(abs(x - y) <= slack for y in more) for x in fewer):
        return False

    def aligned(x: float) -> float:
        nearest = min(ours, key=lambda edge: abs(edge - (x - part.left)))
        return table.left + (nearest if abs(nearest - (x - part.left)) <= slack else x - part.left)

    for cell in (cell for row in part.rows for cell in row):
        cell.box = cell.box._replace(left=aligned(cell.box.left), right=aligned(cell.box.right))
    rows = list(part.rows)
    for index, header in enumerate(table.rows[:-1] or table.rows):
        # A row of figures may equal an earlier one, so only the first row is a header if it has a digit.
        if index and any(character.isdigit() for cell in header for line in cell.lines for character in line.text):
            break
        if not rows or not _starts_with(rows[0], header):
            break
        for cell, heading in zip(rows[0], header, strict=True):
            del cell.lines[: len(heading.lines)]
            cell.is_open_above = True
        if any(cell.lines for cell in rows[0]):  # No rule was drawn between the header and the rest of a split row.
            break
        del rows[0]
    if rows and _is_rest_of(table.rows[-1], rows[0]):
        for index, rest in enumerate(rows.pop(0)):
            left = table.rows[-1][index].box.left
            above = (cell for row in reversed(table.rows) for cell in row if abs(cell.box.left - left) < 1)
            next((cell for cell in above if not cell.merged_above), table.rows[-1][index]).lines += rest.lines
    table.rows += rows
    return True


def _starts_with(row: list[PageCell], header: list[PageCell]) -> bool:
    ours, theirs = ([[line.text for line in cell.lines] for cell in each] for each in (row, header))
    if len(ours) != len(theirs) or not any(theirs):
        return False
    return ours == theirs or (all(theirs) and all(a[: len(b)] == b for a, b in zip(ours, theirs, strict=True)))


def _is_rest_of(last: list[PageCell], row: list[PageCell]) -> bool:
    """A row is split if the page's edge cuts it with no rule, or if its cells read on from those above."""
    if len(last) != len(row):
        return False
    if all(cell.is_open_above for cell in row):
        return True
    pairs = [(above.lines, cell.lines) for above, cell in zip(last, row, strict=True) if cell.lines]
    # A cell that runs over was as deep as its row. A figure under a figure is a row of its own.
    if not pairs or any(not above or not any(map(str.isalpha, below[0].text)) for above, below in pairs):
        return False
    foot = max(above[-1].baseline for cell in last if (above := cell.lines) and above[-1].page == pairs[0][0][-1].page)
    if any(foot - above[-1].baseline > 3 * above[-1].size for above, _ in pairs):
        return False
    is_cut = any(is_unfinished(above[-1], below[0]) for above, below in pairs)
    if row[0].lines:
        return is_cut and (len(last[0].lines) > 2 or is_unfinished(last[0].lines[-1], row[0].lines[0]))
    return is_cut or any(len(above) > 2 or (len(above) > 1 and LABEL.match(below[0].text)) for above, below in pairs)
