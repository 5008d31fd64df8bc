"""Supplies the missing rules of a table that has only horizontal ones, as legislation prints its tables.

The columns are where the heading's words stand. A row starts where the page goes back to draw an earlier column.
"""

from bisect import bisect
from itertools import groupby, pairwise

from rulefold.importers.readers.pdf.layout import Stroke
from rulefold.importers.readers.pdf.lines import GlyphRun

_GUTTER = 4
_DEEPEST_HEADING = 70
_WIDEST_GAP = 2.6
"""Between two lines of one table, in multiples of the size of type."""


class OpenTables:
    def __init__(self) -> None:
        self._running_on: list[float] = []
        """The column edges of a table that the last page left unclosed."""

    def rules(self, runs: list[GlyphRun], horizontals: list[Stroke]) -> tuple[list[Stroke], list[Stroke]]:
        """The horizontal and vertical rules that the page's tables would have."""
        carried, self._running_on = self._running_on, []
        extents: dict[tuple[int, int], list[float]] = {(round(carried[0]), round(carried[-1])): []} if carried else {}
        for at, start, end in sorted(horizontals):
            if end - start > 100:
                extents.setdefault((round(start), round(end)), []).append(at)
        floors, walls = [], []
        for (left, right), ys in extents.items():
            within = [run for run in runs if left < run[-1].right and run[0].left < right]
            edges = carried if carried and (left, right) == (round(carried[0]), round(carried[-1])) else []
            for xs, rows in self._tables(within, ys, left, right, edges):
                floors += [Stroke(y, left, right) for y in rows]
                walls += [Stroke(x, rows[0], rows[-1]) for x in xs]
        return floors, walls

    def _tables(
        self, runs: list[GlyphRun], ys: list[float], left: float, right: float, carried: list[float]
    ) -> list[tuple[list[float], list[float]]]:
        """The edges of each table's columns and rows."""
        bands: list[list[GlyphRun]] = [[] for _ in range(len(ys) + 1)]
        for run in runs:
            bands[bisect(ys, run[0].baseline)].append(run)
        tables = []
        if carried and (blocks := _blocks(bands[0])):
            rest = max(blocks, key=len)
            xs = _edges(rest, left, right, carried)
            if len(xs) == len(carried) and (len(_columns(rest)) > 1 or rest[0][0].text.islower()):
                tables.append((xs, [_top(rest), *_row_starts(rest, xs), _bottom(rest)]))
                self._running_on = [] if ys else xs
        first = 1
        while first < len(ys):
            held, last = list(bands[first]), first
            count = len(_columns(held))
            if count > 1 and ys[first] - ys[first - 1] < _DEEPEST_HEADING:
                while last + 1 < len(ys) and (band := bands[last + 1]) and _bottom(band) > ys[last + 1] - 25:
                    if len(_columns(held + band)) < count or len(_columns(band)) < 2:
                        break
                    held, last = held + band, last + 1
                rows = ys[first - 1 : last + 1]
                body = bands[last] if last == first + 1 else []
                if last == first == len(ys) - 1 and (blocks := _blocks(bands[-1])):
                    is_body = len(_columns(held + blocks[0])) >= count and len(_columns(blocks[0])) > 1
                    body = blocks[0] if is_body else []
                    held, rows = held + body, [*rows, _bottom(body)] if body else rows
                xs = _edges(held, left, right, carried if len(carried) == count + 1 else [])
                if len(rows) > 2:
                    tables.append((xs, sorted(rows + _row_starts(body, xs))))
                    self._running_on = xs if last == first else []
            first = last + 1
        return tables


def _top(runs: list[GlyphRun]) -> float:
    return min(run[0].baseline - run[0].size for run in runs)


def _bottom(runs: list[GlyphRun]) -> float:
    return max(run[0].baseline + 0.3 * run[0].size for run in runs)


def _blocks(runs: list[GlyphRun]) -> list[list[GlyphRun]]:
    """The runs, still in the order drawn, divided at each wide gap down the page."""
    levels = sorted((run[0].baseline, run[0].size) for run in runs)
    starts = [below for (above, size), (below, _) in pairwise(levels) if below - above > _WIDEST_GAP * size]

    def block(run: GlyphRun) -> int:
        return bisect(starts, run[0].baseline)

    return [list(alike) for _, alike in groupby(sorted(runs, key=block), block)]


def _extent(run: GlyphRun) -> tuple[float, float]:
    return run[0].left, next(glyph.right for glyph in reversed(run) if glyph.text != " ")


def _columns(runs: list[GlyphRun]) -> list[list[float]]:
    columns: list[list[float]] = []
    for left, right in sorted(map(_extent, runs)):
        if columns and left < columns[-1][1] + _GUTTER:
            columns[-1][1] = max(columns[-1][1], right)
        else:
            columns.append([left, right])
    return columns


def _edges(runs: list[GlyphRun], left: float, right: float, carried: list[float]) -> list[float]:
    """The last page's edges if no words cross them, or else the middle of each gap between columns."""
    columns = _columns(runs)
    if carried and not any(start < x < end for start, end in columns for x in carried[1:-1]):
        return carried
    return [left, *((a[1] + b[0]) / 2 for a, b in pairwise(columns)), right]


def _row_starts(runs: list[GlyphRun], xs: list[float]) -> list[float]:
    starts, lowest = [], 0.0
    for before, run in pairwise(runs):
        lowest = max(lowest, before[0].baseline)
        if bisect(xs[1:], run[0].left) < bisect(xs[1:], before[0].left) and run[0].baseline > lowest + 1:
            starts.append(lowest + 0.2 * run[0].size)
    return starts
