"""Makes one run of paragraphs and tables from the pages."""

from collections import Counter, defaultdict
from itertools import count, groupby

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Block, SourceCell, SourceRow, SourceTable
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.pdf.footnotes import attach_footnotes
from rulefold.importers.readers.pdf.images import ImageCutter
from rulefold.importers.readers.pdf.layout import PageItem, PageTable, PlacedImage, Sheet, TextLine, lines_in
from rulefold.importers.readers.pdf.pages import read_sheets
from rulefold.importers.readers.pdf.paragraphs import line_spacing, paragraphs_of
from rulefold.importers.readers.pdf.running import remove_running_text
from rulefold.importers.readers.pdf.tables import column_edges, extend_table


def read_blocks(data: bytes, omissions: Omissions) -> tuple[Block, ...]:
    sheets = read_sheets(data, omissions)
    remove_running_text(sheets, omissions)
    sizes: Counter[float] = Counter()
    for line in (line for sheet in sheets for line in lines_in(sheet.items)):
        sizes[line.size] += len(line.text)
    attach_footnotes(sheets, max((size for size in sizes if sizes[size] > 0.15 * sizes.total()), default=0))
    _set_margins(sheets)
    items = _with_tables_joined(sheets)
    spacing = line_spacing(list(lines_in(items)))
    cutter, row_numbers = ImageCutter(data, omissions), count(1)

    def table(grid: PageTable) -> SourceTable:
        edges, rows = column_edges(grid), []
        for row in grid.rows:
            cells = []
            for cell in row:
                left, right = cell.box.left - grid.left, cell.box.right - grid.left
                span = 1 + sum(left + 3 < x < right - 3 for x in edges)
                cells.append(SourceCell(tuple(paragraphs_of(cell.lines, spacing)), span, cell.merged_above))
            rows.append(SourceRow(tuple(cells), Place(omissions.path, next(row_numbers))))
        return SourceTable(tuple(rows))

    blocks: list[Block] = []
    for is_text, alike in groupby(items, lambda item: isinstance(item, TextLine)):
        if is_text:
            blocks += paragraphs_of(lines_in(alike), spacing)
            continue
        for item in alike:
            if isinstance(item, PageTable):
                blocks.append(table(item))
            elif isinstance(item, PlacedImage):
                blocks += cutter.cut(item, sheets[item.page - 1])
    return tuple(blocks)


def _set_margins(sheets: list[Sheet]) -> None:
    """The edges of the text are measured over all pages of one width. Odd and even pages may mirror each other."""
    widths: dict[int, list[TextLine]] = defaultdict(list)
    for sheet in sheets:
        widths[round(sheet.width)] += [
            item for item in sheet.items if isinstance(item, TextLine) and item.origin is None
        ]
    for width, lines in widths.items():
        sides = [[line for line in lines if line.page % 2 == side] for side in (0, 1)]
        even, odd = (_edges(side, width) for side in sides)
        shifts = odd[0] - even[0], odd[1] - even[1]
        is_mirrored = all(sides) and abs(shifts[0]) > 4 and abs(shifts[0] - shifts[1]) < 3
        both = _edges(lines, width)
        for line in lines:
            line.margins = (odd if line.page % 2 else even) if is_mirrored else both


def _edges(lines: list[TextLine], width: float) -> tuple[float, float]:
    if not lines:
        return 0, width
    strays = len(lines) // 200
    left, right = sorted(line.left for line in lines)[strays], sorted(line.right for line in lines)[-1 - strays]
    # Where few lines reach the edge, none may have wrapped: take the right margin to be as wide as the left.
    is_reached = sum(right - line.right < 3 * line.size for line in lines) >= 3 and right > 0.7 * width
    is_rough = sum(right - line.right < line.size for line in lines) < 5 and width - left - right < 30
    return left, right if is_reached and not is_rough else max(right, width - left)


def _with_tables_joined(sheets: list[Sheet]) -> list[PageItem]:
    items: list[PageItem] = []
    for sheet in sheets:
        last, first = items[-1] if items else None, sheet.items[0] if sheet.items else None
        is_joined = isinstance(last, PageTable) and isinstance(first, PageTable) and extend_table(last, first)
        items += sheet.items[is_joined:]
    return items
