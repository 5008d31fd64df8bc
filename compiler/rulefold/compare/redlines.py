"""Merges two versions of a provision's content into one, with deletions and insertions marked."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import TypeVar

from rulefold.compare.asides import anchored, asides
from rulefold.compare.content import (
    Column,
    Content,
    FormulaText,
    Grid,
    GridRow,
    Notice,
    PrintedPicture,
    Prose,
    Trait,
    has_asides,
    plain,
)
from rulefold.redline import Segment, aligned, word_diff

T = TypeVar("T")

_NO_GRID, _NOTHING = Grid((), (), ()), Content()


def redline(old: Content | None, new: Content | None) -> Content:
    """Compares word by word and cell by cell. Formulas that did not change are left out."""
    old, new = old or _NOTHING, new or _NOTHING
    return Content(
        _whole(old.address, new.address),
        _whole(old.label, new.label),
        marked_prose(old.heading, new.heading),
        marked_prose(old.text, new.text),
        _grid(old.table or _NO_GRID, new.table or _NO_GRID) if old.table or new.table else None,
        marked_prose(old.closing, new.closing),
        tuple(_formulas(old.formulas, new.formulas)),
        tuple(_notices(old.notices, new.notices)),
        (old if new is _NOTHING else new).kind,
        tuple(_traits(old, new)),
        tuple(_pictures(old.pictures, new.pictures)),
    )


def marked_prose(old: Prose, new: Prose) -> Prose:
    if old == new:
        return new
    if not has_asides(old + new):
        return _marked_words(old, new)
    earlier, merged = asides(old), []
    for span in _marked_words(anchored(old), anchored(new)):
        if span.aside:
            was, now = () if span.mark == "added" else next(earlier, ()), () if span.mark == "removed" else span.aside
            span = span._replace(text="", aside=(_whole if span.url else marked_prose)(was, now))
        merged.append(span)
    return tuple(merged)


def _marked_words(old: Prose, new: Prose) -> Prose:
    ends = {side: list(accumulate(len(span.text) for span in spans)) for side, spans in ((True, old), (False, new))}
    segments = word_diff(plain(old), plain(new))
    return tuple(span for each in segments for span in _cut(old if each.in_old else new, ends[each.in_old], each))


def _cut(spans: Prose, ends: list[int], segment: Segment) -> Prose:
    """The spans that a segment covers, with their figures, links and styles."""
    start, stop, pieces = segment.start, segment.start + len(segment.text), []
    while start < stop:
        index = bisect_right(ends, start)
        end = min(ends[index], stop)
        text = segment.text[start - segment.start : end - segment.start]
        pieces.append(spans[index].piece(text, segment.mark))
        start = end
    return tuple(pieces)


def _whole(old: Prose, new: Prose) -> Prose:
    """A number is struck out whole: `Rule 2(a)` with one letter marked is easy to misread."""
    if all(span.mark == "same" for span in marked_prose(old, new)):
        return new
    return marked_prose(old, ()) + marked_prose((), new)


def _at(items: Sequence[T], index: int | None, missing: T) -> T:
    return missing if index is None else items[index]


def _grid(old: Grid, new: Grid) -> Grid:
    # The first column stands over the row names, whatever it is called.
    keys = ([None, *(column.key for column in grid.columns[1:])] if grid.columns else [] for grid in (old, new))
    across = list(aligned(*keys))
    no_column, no_row = Column("", ()), GridRow("", ((),) * max(len(old.columns), len(new.columns)))
    columns = [_column(_at(old.columns, i, no_column), _at(new.columns, j, no_column)) for i, j in across]
    down = aligned([row.key for row in old.rows], [row.key for row in new.rows])
    rows = [_row(_at(old.rows, i, no_row), _at(new.rows, j, no_row), across) for i, j in down]
    return Grid(marked_prose(old.name, new.name), tuple(columns), tuple(rows))


def _column(old: Column, new: Column) -> Column:
    return Column(new.key or old.key, marked_prose(old.heading, new.heading), marked_prose(old.group, new.group))


def _row(old: GridRow, new: GridRow, across: list[tuple[int | None, int | None]]) -> GridRow:
    cells = tuple(marked_prose(_at(old.cells, i, ()), _at(new.cells, j, ())) for i, j in across)
    return GridRow(new.key or old.key, cells, marked_prose(old.group, new.group))


def _formulas(old: tuple[FormulaText, ...], new: tuple[FormulaText, ...]) -> Iterator[FormulaText]:
    before, after = ({formula.name: formula for formula in side} for side in (old, new))
    for name in {**before, **after}:
        was, now = (side.get(name, FormulaText(name, (), in_text=True)) for side in (before, after))
        listing, inputs = marked_prose(was.listing, now.listing), marked_prose(was.inputs, now.inputs)
        interpretation = marked_prose(was.interpretation, now.interpretation)
        if any(span.mark != "same" for span in (*listing, *inputs, *interpretation)):
            yield FormulaText(name, listing, inputs, interpretation, was.in_text and now.in_text)


def _traits(old: Content, new: Content) -> Iterator[Trait]:
    """A sentence is struck out whole."""
    for key, latest in {each.key: each for each in (*old.traits, *new.traits)}.items():
        was, now = (found.words if (found := side.trait(key)) else () for side in (old, new))
        yield latest._replace(words=_whole(was, now))


def _pictures(old: tuple[PrintedPicture, ...], new: tuple[PrintedPicture, ...]) -> Iterator[PrintedPicture]:
    if old and new and (old[0].file, old[0].data) == (new[0].file, new[0].data):
        yield new[0]._replace(alt=marked_prose(old[0].alt, new[0].alt))
    else:
        yield from (each._replace(alt=marked_prose(each.alt, ()), mark="removed") for each in old)
        yield from (each._replace(alt=marked_prose((), each.alt), mark="added") for each in new)


def _notices(old: tuple[Notice, ...], new: tuple[Notice, ...]) -> Iterator[Notice]:
    """Caveats and drafts belong to the circulars, and are shown where a difference cites those."""
    before, after = ([each for each in side if each.kind in ("override", "temporary")] for side in (old, new))
    was, now = ({each.words for each in side} for side in (before, after))
    yield from (each._replace(words=marked_prose(each.words, ())) for each in before if each.words not in now)
    yield from (each if each.words in was else each._replace(words=marked_prose((), each.words)) for each in after)
