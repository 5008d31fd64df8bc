"""A provision's redline, as blocks of a review."""

from collections.abc import Iterator, Sequence

from rulefold.compare import Content, FormulaText, Grid, Prose, Span, paragraphs
from rulefold.compare.annexure import AnnexureRow
from rulefold.compare.asides import written_out
from rulefold.compare.content import grouped, has_marks
from rulefold.compare.notices import CHILDREN_OMITTED
from rulefold.compare.traits import sentences
from rulefold.model import CircularSource, Timeline
from rulefold.tools.review.document import ReviewBlock, SectionEntry, block, styled, words
from rulefold.tools.review.periods import show_period
from rulefold.tools.review.text_changes import TextChange

_SMALL_TABLE = 8
_KINDS = {
    "added": "Added",
    "removed": "Removed",
    "changed": "Changed",
    "moved": "In another place, with the same words,",
    "restyled": "Only the formatting or a link's target differs",
}


def redline_entries(timeline: Timeline[TextChange]) -> Iterator[SectionEntry]:
    for period in timeline:
        kind, content = period.value.kind, period.value.redline
        name = period.value.where or "the book"
        title = content.address or f"A paragraph of {name}"
        heading = words(" ", content.heading) if content.label and content.heading else ""
        blocks = [block("subsection", words(title, heading)), _remark(f"{_KINDS[kind]} {show_period(period)}.")]
        yield SectionEntry(name, [*blocks, *_body(content, period.value.closes_children)])


def undated_entry(circular: CircularSource, row: AnnexureRow) -> SectionEntry:
    """One row of the annexure of a circular that awaits a date."""
    source = f"By circular {circular.number}" + (f", {row.part.name}" if row.part else "")
    term = f"from {row.effective}" + (f" through {row.through}" if row.through else "")
    blocks = [block("subsection", row.where), _remark(f"{source}, {term}.")]
    for name, side, has_children in zip(("Existing", "Amended"), (row.old, row.new), row.has_children, strict=True):
        blocks.append(block("paragraph", words(styled("strong", f"{name}:"), " ", side.heading if side else "none")))
        blocks += _body(side, has_children) if side else ()
    return SectionEntry(row.where, [*blocks, *([block("paragraph", f"Reason: {row.reason}")] if row.reason else [])])


def _body(content: Content, closes_children: bool) -> Iterator[ReviewBlock]:
    if content.traits:
        yield block("paragraph", words("(", sentences(content.traits), ")"))
    yield from _quoted(content.text)
    if content.table:
        yield from _table(content.table)
    for picture in content.pictures:
        yield from _quoted(picture.described())
    if closes_children:
        yield _remark(CHILDREN_OMITTED)
    yield from _quoted(content.closing)
    for formula in content.formulas:
        yield from _formula(formula, content)
    for notice in content.notices:
        if has_marks(notice.words):
            yield block("paragraph", words(f"{notice.kind.capitalize()}: ", notice.words))


def _quoted(text: Prose) -> Iterator[ReviewBlock]:
    if lines := paragraphs(written_out(text)):
        yield block("quotation", *lines)


def _formula(formula: FormulaText, content: Content) -> Iterator[ReviewBlock]:
    if formula.in_text and any(span.figure == formula.name and span.mark != "same" for span in content.spans()):
        return
    is_short = not any("\n" in span.text for span in formula.listing)
    yield block("formula", (Span(formula.name + (" = " if is_short else ":\n")), *formula.listing))
    for title, part in (("Inputs", formula.inputs), ("Interpretation", formula.interpretation)):
        if has_marks(part):
            yield block("paragraph", words(f"{title}: ", part))


def _table(grid: Grid) -> Iterator[ReviewBlock]:
    if has_marks(grid.name):
        yield block("paragraph", words("Table ", grid.name))
    heads = [grouped(column.group, column.heading) for column in grid.columns]
    rows = [(grouped(each.group, each.cells[0]), *each.cells[1:]) for each in grid.rows]
    down, across = _indexes_to_show(rows), sorted({0, *_indexes_to_show(list(zip(heads, *rows, strict=True)))})
    if not any(has_marks(cell) for cells in (heads, *rows) for cell in cells):
        return
    yield block("header", *(written_out(heads[j]) for j in across))
    yield from (block("row", *(written_out(rows[i][j]) for j in across)) for i in down)
    for what, hidden in (("Rows", len(rows) - len(down)), ("Columns", len(heads) - len(across))):
        if hidden:
            yield _remark(f"{what} that are the same, and not shown: {hidden}.")


def _indexes_to_show(lines: Sequence[Sequence[Prose]]) -> list[int]:
    """The rows or columns to show: all of a few, or else those that differ."""
    return [index for index, cells in enumerate(lines) if len(lines) <= _SMALL_TABLE or any(map(has_marks, cells))]


def _remark(text: str) -> ReviewBlock:
    return block("paragraph", styled("em", text))
