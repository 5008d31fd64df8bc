"""A page for each circular, with its Existing / Amended table."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from markupsafe import Markup

from rulefold.compare import Content, Grid, GridRow, Prose
from rulefold.compare.annexure import Annexure, AnnexureRow, Kind, annexures
from rulefold.compare.sides import is_marked
from rulefold.emit.html.prose import grid_html
from rulefold.emit.html.site import Site

_LONG_TABLE = 15
"""A table with more rows than this shows only those that changed, or pages would grow with the table."""

_CAPTIONS = {
    "inserted": "New",
    "deleted": "Deleted",
    "renumbered": "Renumbered",
    "moved": "Moved, with the same words",
    "stub": "Left at the old number",
    "restyled": "Only type or links change",
    "consequential": "Shows a figure or number that changes elsewhere",
    "override": "Override: results change, the text does not",
    "restored": "An override ends",
    "rescheduled": "Dates changed",
    "withdrawn": "Withdrawn",
    "idle": "No effect",
}


class Side(NamedTuple):
    content: Content
    number: Prose
    table: Markup | None
    rows_left_out: int


class Line(NamedTuple):
    row: AnnexureRow
    link: str | None
    caption: str | None
    own_dates: bool
    old: Side | None
    new: Side | None


def circular_pages(site: Site) -> Iterator[tuple[str, str]]:
    circulars = site.program.folded.circulars
    for index, annexure in enumerate(annexures(site.program.folded)):
        path = site.circular_path(annexure.circular)
        days = sorted({row.effective for row in annexure.rows if row.provision is not None and not row.cancelled})
        page = site.render(
            "circular.html",
            path,
            annexure=annexure,
            circular=annexure.circular,
            lines=[_line(site, annexure, row) for row in annexure.rows],
            days=[(day, _eve(site, day)) for day in days],
            earlier=circulars[index - 1] if index else None,
            later=circulars[index + 1] if index + 1 < len(circulars) else None,
        )
        yield path, page


def _eve(site: Site, day: date) -> date | None:
    """Nothing is known of the days before the book, so its first day has no redline."""
    return day - timedelta(days=1) if day > site.book.start else None


def _line(site: Site, annexure: Annexure, row: AnnexureRow) -> Line:
    usual = annexure.dates or (annexure.circular.effective, annexure.circular.through)
    own_dates = row.effective != usual[0] or (row.through != usual[1] and row.target is None)
    contents = row.old, row.new
    changed = {each.key for side in contents if side and side.table for each in side.table.rows if _is_marked(each)}
    old, new = (_side(content, changed, row.kind) if content else None for content in contents)
    return Line(row, _link(site, row), _CAPTIONS.get(row.kind), own_dates, old, new)


def _link(site: Site, row: AnnexureRow) -> str | None:
    if row.target:
        return site.circular_path(row.target)
    if row.provision is None or row.cancelled:
        return None
    # By the end of the day another circular may have renumbered it, or taken it away.
    for day in filter(None, (row.effective, _eve(site, row.effective))):
        if address := next((each.address for each in site.reader.ancestry(row.provision, day) if each.address), None):
            return site.cite(address, day)
    return None


def _is_marked(row: GridRow) -> bool:
    return any(span.mark != "same" for words in (*row.cells, row.group) for span in words)


def _number(content: Content, kind: Kind) -> Prose:
    if kind == "renumbered":
        return content.address
    # The row already gives it, but a provision with no words of its own must show something.
    is_bare = not (content.heading or content.text or content.table)
    return content.label if is_bare or (kind == "amended" and is_marked(Content(label=content.label))) else ()


def _side(content: Content, changed: set[str], kind: Kind) -> Side:
    number = _number(content, kind)
    if (grid := content.table) is None:
        return Side(content, number, None, 0)
    kept = tuple(row for row in grid.rows if len(grid.rows) <= _LONG_TABLE or row.key in changed)
    return Side(content, number, grid_html(Grid(grid.name, grid.columns, kept)), len(grid.rows) - len(kept))
