"""Writes Word tables, and fits a provision's table to the width available."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, groupby
from unicodedata import east_asian_width

from docx.oxml.ns import qn

from rulefold.backends.word.paragraphs import (
    AS_PRINTED,
    NOTE,
    Element,
    Formatting,
    add,
    is_tracked,
    marked_paragraphs,
    paragraph,
    tracked,
)
from rulefold.compare import Content, Grid, Prose, Span, plain
from rulefold.compare.marking_up import common_mark, with_mark
from rulefold.redline import Mark

PADDING = 80
_SIZES = (9, 8, 7.5)
"""In points. A table that does not fit at the smallest uses the middle one, and is split by columns."""
_LONGEST_WORD = 18
_LONGEST_LINE = 45


class RuledTable:
    def __init__(
        self, parent: Element, widths: Sequence[int], indent: int = 0, formatting: Formatting = AS_PRINTED
    ) -> None:
        self._table, self._widths, self._formatting = add(parent, "tbl"), widths, formatting
        properties = add(self._table, "tblPr")
        add(properties, "tblStyle", val="TableGrid")
        add(properties, "tblW", w=sum(widths), type="dxa")
        add(properties, "tblInd", w=indent, type="dxa")
        add(properties, "tblLayout", type="fixed")
        margins = add(properties, "tblCellMar")
        for side, room in (("top", PADDING // 2), ("left", PADDING), ("right", PADDING)):
            add(margins, side, w=room, type="dxa")
        columns = add(self._table, "tblGrid")
        for width in widths:
            add(columns, "gridCol", w=width)

    def row(
        self,
        spans: Sequence[int] = (),
        *,
        header: bool = False,
        whole: bool = True,
        mark: Mark = "same",
    ) -> list[Element]:
        """Adds a row and returns its cells. A header repeats on each page; a whole row is not split between two."""
        row = add(self._table, "tr")
        properties = add(row, "trPr")
        for tag in ("cantSplit",) * whole + ("tblHeader",) * header:
            add(properties, tag)
        tracked(properties, mark, self._formatting)
        cells, done = [], 0
        for span in spans or [1] * len(self._widths):
            cells.append(add(row, "tc"))
            cell_properties = add(cells[-1], "tcPr")
            add(cell_properties, "tcW", w=sum(self._widths[done : done + span]), type="dxa")
            if span > 1:
                add(cell_properties, "gridSpan", val=span)
            if header:
                add(cell_properties, "shd", val="clear", color="auto", fill="E7E7E7")
            done += span
        return cells


def keep_room(cell: Element, height: float) -> None:
    """Makes the cell's row begin a new page unless so much of this one is left. It may still run on."""
    add(next(cell.iterancestors())[0], "trHeight", val=round(height), hRule="atLeast")


def close(cell: Element) -> None:
    """Ends a cell with a paragraph. Word reports a file as damaged otherwise."""
    if cell[-1].tag != qn("w:p"):
        add(cell, "p")


def grid(
    parent: Element,
    table: Grid,
    room: int,
    formatting: Formatting,
    *,
    indent: int = 0,
    overridden: Collection[tuple[str, str]] = (),
) -> None:
    """`overridden` holds row and column keys. Those cells are shaded: added words would be imported as the rule's."""
    texts = [
        [plain(column.heading), *(plain(row.cells[index]) for row in table.rows)]
        for index, column in enumerate(table.columns)
    ]
    words = [min(max((ems(w) for text in each for w in text.split()), default=1), _LONGEST_WORD / 2) for each in texts]
    lines = [min(max(map(ems, each)), _LONGEST_LINE / 2) for each in texts]
    size = next((size for size in _SIZES if sum(_twips(each, size) for each in words) <= room), _SIZES[-2])
    least = [_twips(each, size) for each in words]
    mark = common_mark(Content(table=table._replace(name=())).spans())
    for number, band in enumerate(_bands(table, least, room)):
        if number:
            note = Span(
                "The table continues, with further columns.", mark=mark if is_tracked(mark, formatting) else "same"
            )
            paragraph(parent, (note,), NOTE, formatting, indent=indent, keep_with_next=True)
        widths = _column_widths([least[i] for i in band], [_twips(lines[i], size) for i in band], room)
        _draw(
            RuledTable(parent, widths, indent, formatting),
            table,
            band,
            formatting._replace(size=size),
            mark,
            overridden,
        )
        add(gap := add(add(parent, "p"), "pPr"), "spacing", after=0, line=140, lineRule="exact")
        if is_tracked(mark, formatting):
            tracked(add(gap, "rPr"), mark, formatting)


def ems(text: str) -> float:
    """The approximate width in Arial bold."""
    return sum(map(_em, text))


def _em(character: str) -> float:
    if character in "MWmw%@" or east_asian_width(character) in "WF":
        return 1
    return 0.36 if character in " .,:;()/-'fijlrtI" else 0.76 if character.isupper() else 0.6


def _twips(width: float, size: float) -> int:
    return round(width * size * 20) + 2 * PADDING


def _bands(table: Grid, least: list[int], room: int) -> Iterator[list[int]]:
    """The columns of each part. Every part repeats the row names, and a group stays in one if it can."""
    band = [0]
    for group, run in groupby(range(1, len(least)), lambda index: plain(table.columns[index].group)):
        columns = list(run)
        together = group and sum(least[each] for each in (0, *columns)) <= room
        for step in [columns] if together else ([each] for each in columns):
            if len(band) > 1 and sum(least[each] for each in (*band, *step)) > room:
                yield band
                band = [0]
            band += step
    yield band


def _column_widths(least: list[int], preferred: list[int], room: int) -> list[int]:
    """Each column has room for its longest word. The rest goes to those whose lines would wrap."""
    wants = [max(wide - narrow, 1) for narrow, wide in zip(least, preferred, strict=True)]
    share = min(max(room - sum(least), 0) / sum(wants), 1)
    widths = [narrow + want * share for narrow, want in zip(least, wants, strict=True)]
    return [int(width * room / sum(widths)) for width in widths]


def _draw(
    writer: RuledTable,
    table: Grid,
    band: list[int],
    formatting: Formatting,
    mark: Mark,
    overridden: Collection[tuple[str, str]],
) -> None:
    """`mark` is that of the table as a whole."""
    columns, strong = [table.columns[index] for index in band], formatting._replace(bold=formatting.marks != "bold")
    if any(column.group for column in columns):
        groups = [[each.group for each in run] for _, run in groupby(columns, lambda column: plain(column.group))]
        made = writer.row([len(run) for run in groups], header=True, mark=mark)
        _fill(made, [_group_name(run) for run in groups], strong, lead=True)
    _fill(writer.row(header=True, mark=mark), [column.heading for column in columns], strong, lead=True)
    for index, (name, run) in enumerate(groupby(table.rows, lambda row: plain(row.group))):
        rows = list(run)
        if name or index:
            group_mark = common_mark(span for row in rows for cell in row.cells for span in cell)
            _fill(
                writer.row([len(band)], mark=group_mark), [_group_name([row.group for row in rows])], strong, lead=True
            )
        for row in rows:
            cells, row_mark = [row.cells[each] for each in band], common_mark(chain.from_iterable(row.cells))
            made = writer.row(whole=all(len(plain(cell)) < 400 for cell in cells), mark=row_mark)
            _fill(made, cells, formatting)
            for cell, column in zip(made, columns, strict=True):
                if (row.key, column.key) in overridden:
                    add(cell[0], "shd", val="clear", color="auto", fill="FFD966")


def _group_name(names: list[Prose]) -> Prose:
    """From its name as each member has it. It is not marked because one member comes or goes."""
    return names[0] if all(name == names[0] for name in names) else with_mark(names[0], "same")


def _fill(cells: list[Element], contents: list[Prose], formatting: Formatting, *, lead: bool = False) -> None:
    for cell, words in zip(cells, contents, strict=True):
        keep = lead and next(cell.iterancestors(qn("w:tc")), None) is None  # In a cell, it would hold the outer row.
        for each, end in marked_paragraphs(words, formatting) or [((), "same")]:
            paragraph(cell, each, "Table Text", formatting, keep_with_next=keep, end=end)
