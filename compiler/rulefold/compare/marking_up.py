"""Merges the two `sides` of a provision into one marked-up text.

Unlike a `redline`, it is exact: without the insertions it is the old text, and without the deletions the new, down to
spaces, paragraph breaks and formatting.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import groupby

from rulefold.compare.content import Column, Content, Grid, GridRow, Prose, Span, Trait, plain
from rulefold.redline import Mark, aligned

_NOTHING = Content()


def marked_up(old: Content | None, new: Content | None) -> Content:
    """Without formulas, and without the table, which `marked_up_tables` merges."""
    was, now = old or _NOTHING, new or _NOTHING
    pictures = [each for each in was.pictures if each.mark != "same"]
    pictures += (
        each._replace(alt=merged(was.pictures[0].alt, each.alt)) if each.mark == "same" else each
        for each in now.pictures
    )
    traits = (
        Trait(key, merged(*(found.words if (found := side.trait(key)) else () for side in (was, now))))
        for key in {each.key: None for each in (*was.traits, *now.traits)}
    )
    return Content(
        merged(was.address, now.address),
        merged(was.label, now.label),
        merged(was.heading, now.heading),
        merged(was.text, now.text),
        closing=merged(was.closing, now.closing),
        kind=(new or was).kind,
        traits=tuple(traits),
        pictures=tuple(pictures),
    )


def merged(old: Prose, new: Prose) -> Prose:
    if old == new:
        return new
    if not (old and new):
        return with_mark(old, "removed") + with_mark(new, "added")
    spans: list[Span] = []
    for _, run in groupby(_paired(_characters(old), _characters(new)), lambda span: span.mark == "same"):
        spans += sorted(run, key=lambda span: span.mark == "added")
    runs = groupby(spans, lambda span: (span._replace(text=""), span.aside and id(span)))
    return tuple(first._replace(text="".join(span.text for span in run)) for (first, _), run in runs)


def with_mark(words: Prose, mark: Mark) -> Prose:
    return tuple(span._replace(mark=mark, aside=with_mark(span.aside, mark)) for span in words)


def common_mark(spans: Iterable[Span]) -> Mark:
    """`added` if all of them are, and likewise `removed`."""
    marks = {span.mark for span in spans}
    return marks.pop() if len(marks) == 1 else "same"


def _characters(words: Prose) -> deque[Span]:
    return deque(span._replace(text=character) for span in words for character in span.text or [""])


def _paired(old: deque[Span], new: deque[Span]) -> Iterator[Span]:
    """The unmarked characters of the two sides are the same, but for spaces and formatting."""
    while old and new:
        was, now = old[0], new[0]
        if was.mark == now.mark == "same" and was.text == now.text:
            old.popleft()
            new.popleft()
            if (was.styles, was.url) == (now.styles, now.url):
                yield now._replace(aside=merged(was.aside, now.aside)) if now.aside else now
            else:
                yield from with_mark((was,), "removed") + with_mark((now,), "added")
        elif was.mark != "same" or (now.mark == "same" and not now.text.isspace()):
            yield from with_mark((old.popleft(),), "removed")
        else:
            yield from with_mark((new.popleft(),), "added")
    yield from with_mark(tuple(old), "removed") + with_mark(tuple(new), "added")


def marked_up_tables(old: Grid | None, new: Grid | None, *, by_column: bool) -> list[Grid]:
    """One table; or the old removed and the new added, if a group changes or, unless `by_column`, the columns do."""
    if old and new:
        # The first column stands over the row names, whatever it is called.
        across = list(aligned(*([None, *(each.key for each in grid.columns[1:])] for grid in (old, new))))
        down = list(aligned([row.key for row in old.rows], [row.key for row in new.rows]))
        groups = [(old.columns[i].group, new.columns[j].group) for i, j in across if i is not None and j is not None]
        groups += ((old.rows[i].group, new.rows[j].group) for i, j in down if i is not None and j is not None)
        if all(plain(was) == plain(now) for was, now in groups) and (by_column or all(None not in at for at in across)):
            return [_merged_table(old, new, across, down)]
    return [
        *([_merged_table(old, old, *_alone(old, "removed"))] if old else []),
        *([_merged_table(new, new, *_alone(new, "added"))] if new else []),
    ]


_Pairs = list[tuple[int | None, int | None]]


def _alone(grid: Grid, mark: Mark) -> list[_Pairs]:
    return [
        [(None, index) if mark == "added" else (index, None) for index in range(len(lines))]
        for lines in (grid.columns, grid.rows)
    ]


def _merged_table(old: Grid, new: Grid, across: _Pairs, down: _Pairs) -> Grid:
    no_column, no_row = Column("", ()), GridRow("", ((),) * max(len(old.columns), len(new.columns)))
    columns, rows = [], []
    for i, j in across:
        was, now = no_column if i is None else old.columns[i], no_column if j is None else new.columns[j]
        columns.append(Column(now.key or was.key, merged(was.heading, now.heading), merged(was.group, now.group)))
    for i, j in down:
        one, two = no_row if i is None else old.rows[i], no_row if j is None else new.rows[j]
        cells = (merged(() if x is None else one.cells[x], () if y is None else two.cells[y]) for x, y in across)
        rows.append(GridRow(two.key or one.key, tuple(cells), merged(one.group, two.group)))
    return Grid((), tuple(columns), tuple(rows))
