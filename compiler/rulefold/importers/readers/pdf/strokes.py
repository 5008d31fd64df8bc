"""Tells what a page's lines are for: striking out, underlining, or ruling a table."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import pairwise

from rulefold.importers.readers.pdf.layout import Glyph, PageCell, PageTable, Rectangle, Stroke

SNAP = 3.5
"""Rules closer than this are one rule, as the two lines of a double border are."""
_MAX_RULES = 1000


def merged(strokes: Iterable[Stroke], across: float, along: float) -> list[Stroke]:
    """Joins strokes that lie within `across` of one line, with gaps of at most `along`."""
    ordered = sorted(strokes)
    level = _snapped((stroke.at for stroke in ordered), across)
    joined: list[Stroke] = []
    for stroke in sorted(stroke._replace(at=level[stroke.at]) for stroke in ordered):
        if joined and joined[-1].at == stroke.at and stroke.start <= joined[-1].end + along:
            joined[-1] = joined[-1]._replace(end=max(joined[-1].end, stroke.end))
        else:
            joined.append(stroke)
    return joined


def _snapped(values: Iterable[float], within: float) -> dict[float, float]:
    level: dict[float, float] = {}
    first = float("-inf")
    for value in sorted(values):
        first = level[value] = first if value - first <= within else value
    return level


def mark_glyphs(glyphs: list[Glyph], horizontals: list[Stroke], verticals: list[Stroke]) -> list[Stroke]:
    """Marks each character that a line strikes or underlines, and returns the other lines."""
    ordered = sorted(glyphs, key=lambda glyph: glyph.baseline)
    baselines = [glyph.baseline for glyph in ordered]
    walls = [wall for wall in merged(verticals, 0.3, 1) if wall.end - wall.start > 6][:_MAX_RULES]
    others = []
    for stroke in merged(horizontals, 0.2, 0.6):
        y, start, end = stroke
        near = ordered[bisect_left(baselines, y - 10) : bisect_right(baselines, y + 20)]
        crossed = [glyph for glyph in near if start <= (glyph.left + glyph.right) / 2 <= end]
        struck = [glyph for glyph in crossed if 0.12 < (glyph.baseline - y) / glyph.size < 0.55]
        above = [glyph for glyph in crossed if -0.35 < (glyph.baseline - y) / glyph.size <= 0.12]
        if len(struck) > len(above):
            marked, style = struck, "strike"
        else:
            marked, style = above, "u"
            met = sum(start - 0.7 <= x <= end + 0.7 and top - 1 <= y <= bottom + 1 for x, top, bottom in walls)
            is_close = all(y - glyph.baseline < 0.19 * glyph.size for glyph in above)
            is_covered = sum(glyph.right - glyph.left for glyph in above) > 0.7 * (end - start)
            is_covered = (
                is_covered and max(abs(start - min(g.left for g in above)), end - max(g.right for g in above)) < 4
            )
            if (met and not (is_close and is_covered)) or not (is_close or is_covered):
                marked = []
        for glyph in marked:
            glyph.styles |= {style}
        if not marked:
            others.append(stroke)
    return others


def find_grids(horizontals: list[Stroke], verticals: list[Stroke], page: int) -> list[PageTable]:
    """The tables of two columns or more, with empty cells. A side may be open, as where a row runs over the page."""
    floors = [stroke for stroke in merged(horizontals, SNAP, SNAP) if stroke.end - stroke.start > 6]
    walls = [stroke for stroke in merged(verticals, SNAP, SNAP) if stroke.end - stroke.start > 6]
    if max(len(floors), len(walls)) > _MAX_RULES:
        return []
    groups: list[tuple[set[Stroke], list[Stroke]]] = []
    for wall in walls:
        met, joined = {floor for floor in floors if _spans(floor, wall.at) and _spans(wall, floor.at)}, [wall]
        for group in list(groups):
            if group[0] & met or abs(group[1][0].start - wall.start) + abs(group[1][0].end - wall.end) < 1:
                groups.remove(group)
                met, joined = met | group[0], joined + group[1]
        groups.append((met, joined))
    grids = (_grid(list(met), joined, page) for met, joined in groups if len(met) > 1 or len(joined) > 2)
    return sorted((grid for grid in grids if grid), key=lambda grid: grid.bottom - grid.top, reverse=True)


def _spans(stroke: Stroke, at: float) -> bool:
    return stroke.start - SNAP <= at <= stroke.end + SNAP


def _edges(across: list[Stroke], along: list[Stroke]) -> list[float]:
    ends = [min(stroke.start for stroke in along), max(stroke.end for stroke in along)] if along else []
    return sorted(set(_snapped([*(stroke.at for stroke in across), *ends], 1.5 * SNAP).values()))


def _grid(floors: list[Stroke], walls: list[Stroke], page: int) -> PageTable | None:
    xs, ys = _edges(walls, floors), _edges(floors, walls)
    if len(xs) < 3 or len(ys) < 2:
        return None
    rows: list[list[PageCell]] = []
    for top, bottom in pairwise(ys):
        standing = [wall.at for wall in walls if wall.start < (top + bottom) / 2 < wall.end]
        inner = [x for x in xs[1:-1] if any(abs(x - at) <= 1.5 * SNAP for at in standing)]
        roofs = [floor for floor in floors if abs(floor.at - top) <= 1.5 * SNAP]
        above = {(cell.box.left, cell.box.right) for cell in rows[-1]} if rows else set()
        row = []
        for left, right in pairwise([xs[0], *inner, xs[-1]]):
            is_open = not any(roof.start < (left + right) / 2 < roof.end for roof in roofs)
            row.append(PageCell(Rectangle(left, top, right, bottom), [], is_open and (left, right) in above, is_open))
        rows.append(row)
    return PageTable(rows, xs[0], ys[0], xs[-1], ys[-1], page)


def cell_at(grid: PageTable, x: float, y: float) -> PageCell | None:
    """Of cells that are merged, the top one."""
    if not (grid.left <= x <= grid.right and grid.top <= y <= grid.bottom):
        return None
    for row in reversed(grid.rows[: bisect_right(grid.rows, y, key=lambda row: row[0].box.top)]):
        cell = next(cell for cell in row if x <= cell.box.right)
        if not cell.merged_above:
            return cell
    return None
