"""Two versions of a provision side by side. Each keeps its own words and spacing, and gains redline marks."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import Literal

from rulefold.compare.asides import anchored
from rulefold.compare.content import (
    Column,
    Content,
    FormulaText,
    Grid,
    GridRow,
    PrintedPicture,
    Prose,
    Span,
    Trait,
    has_asides,
    has_marks,
    plain,
)
from rulefold.redline import Mark, Segment, aligned, word_diff

_NO_GRID = Grid((), (), ())
_SAME: Mark = "same"


def sides(old: Content | None, new: Content | None) -> tuple[Content | None, Content | None]:
    """The old with deletions marked, and the new with insertions. Formulas that did not change are left out."""
    before = _SideBuilder("removed").content(old, new or Content()) if old else None
    after = _SideBuilder("added").content(new, old or Content()) if new else None
    if not ((old and old.formulas) or (new and new.formulas)):
        return before, after
    changed = {each.name for side in (before, after) if side for each in side.formulas if _is_marked(each)}
    before, after = (
        side and side._replace(formulas=tuple(each for each in side.formulas if each.name in changed))
        for side in (before, after)
    )
    return before, after


def is_marked(content: Content | None) -> bool:
    return content is not None and any(span.mark != "same" for span in content.spans())


def _is_marked(formula: FormulaText) -> bool:
    return has_marks(formula.listing + formula.inputs + formula.interpretation)


@lru_cache(maxsize=64)
def _segments(old: str, new: str) -> list[Segment]:
    """The word diff, cached because both sides need it."""
    return word_diff(old, new)


class _SideBuilder:
    def __init__(self, mark: Literal["removed", "added"]) -> None:
        self.mark = mark

    def content(self, own: Content, other: Content) -> Content:
        theirs = {each.name: each for each in other.formulas}
        return Content(
            self._whole(own.address, other.address),
            self._whole(own.label, other.label),
            self._prose(own.heading, other.heading),
            self._prose(own.text, other.text),
            own.table and self._grid(own.table, other.table or _NO_GRID),
            self._prose(own.closing, other.closing),
            tuple(self._formula(each, theirs.get(each.name, FormulaText(each.name, ()))) for each in own.formulas),
            (),
            own.kind,
            own.traits and tuple(self._trait(each, other.trait(each.key)) for each in own.traits),
            own.pictures and tuple(self._picture(each, other.pictures) for each in own.pictures),
        )

    def _trait(self, own: Trait, other: Trait | None) -> Trait:
        return own._replace(words=self._whole(own.words, other.words if other else ()))

    def _picture(self, own: PrintedPicture, others: Sequence[PrintedPicture]) -> PrintedPicture:
        if others and (own.file, own.data) == (others[0].file, others[0].data):
            return own._replace(alt=self._prose(own.alt, others[0].alt))
        return own._replace(alt=self._prose(own.alt, ()), mark=self.mark)

    def _whole(self, own: Prose, other: Prose) -> Prose:
        return own if own == other or plain(own).split() == plain(other).split() else self._prose(own, ())

    def _prose(self, own: Prose, other: Prose) -> Prose:
        if not own or own == other:
            return own
        if not has_asides(own + other):
            return self._words(own, other)
        own, other = anchored(own), anchored(other)
        opposite = _SideBuilder("added" if self.mark == "removed" else "removed")._words(other, own)
        kept, spans = (span.aside for span in opposite if span.aside and span.mark == "same"), []
        for span in self._words(own, other):
            if span.aside:
                beside = next(kept, ()) if span.mark == "same" else ()
                span = span._replace(text="", aside=(self._whole if span.url else self._prose)(span.aside, beside))
            spans.append(span)
        return tuple(spans)

    def _words(self, own: Prose, other: Prose) -> Prose:
        texts = (plain(own), plain(other)) if self.mark == "removed" else (plain(other), plain(own))
        marked = [each for each in _segments(*texts) if each.mark == self.mark]
        if not marked:
            return own
        # The offsets at which marking starts or stops, the next one last.
        boundaries = [offset for each in marked for offset in (each.start, each.start + len(each.text))][::-1]
        pieces: list[Span] = []
        done = 0
        for span in own:
            start, end = done, done + len(span.text)
            while done < end:
                while boundaries and boundaries[-1] <= done:
                    boundaries.pop()
                stop = min(boundaries[-1], end) if boundaries else end
                text, mark = span.text[done - start : stop - start], self.mark if len(boundaries) % 2 else _SAME
                pieces.append(span if text == span.text and mark == span.mark else span.piece(text, mark))
                done = stop
        return tuple(pieces)

    def _formula(self, own: FormulaText, other: FormulaText) -> FormulaText:
        if own == other:
            return own
        listing, inputs = self._prose(own.listing, other.listing), self._prose(own.inputs, other.inputs)
        return FormulaText(
            own.name, listing, inputs, self._prose(own.interpretation, other.interpretation), own.in_text
        )

    def _grid(self, own: Grid, other: Grid) -> Grid:
        # The first column stands over the row names, whatever it is called.
        keys = ([None, *(each.key for each in grid.columns[1:])] if grid.columns else [] for grid in (own, other))
        across = self._partners(*keys)
        down = self._partners([row.key for row in own.rows], [row.key for row in other.rows])
        beside = (Column("", ()) if index is None else other.columns[index] for index in across)
        columns = (
            Column(one.key, self._prose(one.heading, two.heading), self._prose(one.group, two.group))
            for one, two in zip(own.columns, beside, strict=True)
        )
        pairs = zip(own.rows, down, strict=True)
        rows = (self._row(row, None if index is None else other.rows[index], across) for row, index in pairs)
        return Grid(self._prose(own.name, other.name), tuple(columns), tuple(rows))

    def _row(self, own: GridRow, other: GridRow | None, across: list[int | None]) -> GridRow:
        if own == other and across == list(range(len(across))):
            return own
        beside = (other.cells[index] if other and index is not None else () for index in across)
        cells = tuple(self._prose(*pair) for pair in zip(own.cells, beside, strict=True))
        return GridRow(own.key, cells, self._prose(own.group, other.group if other else ()))

    def _partners(self, own: Sequence[Hashable], other: Sequence[Hashable]) -> list[int | None]:
        """For each row or column of this side, its index on the other side."""
        if self.mark == "removed":
            return [new for old, new in aligned(own, other) if old is not None]
        return [old for old, new in aligned(other, own) if new is not None]
