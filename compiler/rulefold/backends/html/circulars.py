"""The circulars' pages, each with its Existing / Amended table, and the days on which they take effect and end."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from rulefold.backends.html.prose import dated_href, grid_html, prose_html
from rulefold.backends.html.site import Listing, Site
from rulefold.compare import Content, Grid, GridRow, Prose, plain
from rulefold.compare.annexure import Annexure, AnnexureRow, Kind, annexure_maker
from rulefold.compare.content import has_marks
from rulefold.compare.interpolation import printed_letter
from rulefold.compare.notices import CHILDREN_OMITTED
from rulefold.compare.sequels import Sequel, Sequels
from rulefold.compare.sides import is_marked
from rulefold.model import FOREVER, TO_BE_NOTIFIED, CircularSource, FoldedBook, ScheduledChange

_LONG_TABLE = 15
"""A table with more rows than this shows only those that changed, or pages would grow with the table."""

_HALF_PAGE = 40
"""In characters. Two tables that cannot be squeezed to this width go one above the other, each across the page."""

_CAPTIONS = {
    "inserted": "New",
    "deleted": "Deleted",
    "renumbered": "Renumbered",
    "moved": "Moved, with the same words",
    "stub": "Left at the old number",
    "restyled": "Only type or links change",
    "consequential": "Shows a figure or number that changes elsewhere",
    "override": "Override: results change, the text does not",
    "waived": "Waived: the text and results do not change",
    "restored": "An override ends",
    "rescheduled": "Dates changed",
    "withdrawn": "Withdrawn",
    "idle": "No effect",
}


class AnnexureCell(NamedTuple):
    content: Content
    number: Prose
    table: Markup | None
    rows_left_out: int
    gap: str | None = None
    """A placeholder for its children, between its text and its closing words."""


class AnnexureLine(NamedTuple):
    row: AnnexureRow
    link: str | None
    caption: str | None
    own_dates: bool
    old: AnnexureCell | None
    new: AnnexureCell | None
    stacked: bool = False
    is_closing: bool = False
    """It holds only the closing words of a row above."""


def timeline_page(site: Site) -> Listing:
    folded, path = site.program.folded, "timeline.html"
    cancelled = [circular for circular in folded.circulars if not folded.dates.get(circular.number)]
    yield path, lambda: site.render("timeline.html", path, milestones=milestones(folded), cancelled=cancelled)


def circular_pages(site: Site) -> Listing:
    annexure_of = annexure_maker(site.program.folded)
    for index, circular in enumerate(site.program.folded.circulars):
        yield site.circular_path(circular), partial(_circular_page, site, index, annexure_of)


def _circular_page(site: Site, index: int, annexure_of: Callable[[CircularSource], Annexure]) -> str:
    folded = site.program.folded
    circulars, circular = folded.circulars, folded.circulars[index]
    annexure = annexure_of(circular)
    days = {row.effective for row in annexure.rows if row.provision is not None and not row.cancelled}
    return site.render(
        "circular.html",
        site.circular_path(circular),
        annexure=annexure,
        circular=circular,
        letter=prose_html(printed_letter(folded, circular), dated_href),
        lines=list(_in_reading_order([_line(site, annexure, row) for row in annexure.rows])),
        sequels=site.reader.sequels.of(circular),
        corrected=folded.corrections.get(circular),
        undated=[each.part for each in folded.pending if each.circular is circular],
        is_undated=annexure.dates and annexure.dates[0] == TO_BE_NOTIFIED,
        days=[(day, _day_before(site, day)) for day in sorted(days - {TO_BE_NOTIFIED})],
        earlier=circulars[index - 1] if index else None,
        later=circulars[index + 1] if index + 1 < len(circulars) else None,
    )


def _day_before(site: Site, day: date) -> date | None:
    """None on the book's first day, which has no earlier text to compare with."""
    return day - timedelta(days=1) if day > site.book.start else None


def _line(site: Site, annexure: Annexure, row: AnnexureRow) -> AnnexureLine:
    usual = annexure.dates or (annexure.circular.effective, annexure.circular.through)
    own_dates = bool(row.part) or row.effective != usual[0] or (row.through != usual[1] and row.target is None)
    contents = row.old, row.new
    changed = {each.key for side in contents if side and side.table for each in side.table.rows if _is_marked(each)}
    old = row.old and _side(row.old, changed, row.kind, row.has_children[0])
    new = row.new and _side(row.new, changed, row.kind, row.has_children[1])
    stacked = any(side and side.table and _least_width(side.table) > _HALF_PAGE for side in contents)
    return AnnexureLine(row, _link(site, row), _caption(row), own_dates, old, new, stacked)


def _caption(row: AnnexureRow) -> str | None:
    if row.kind != "renumbered":
        return _CAPTIONS.get(row.kind)
    words = (
        side._replace(address=(), label=(), traits=tuple(each for each in side.traits if each.key != "address"))
        for side in (row.old, row.new)
        if side
    )
    return "Renumbered and amended" if any(map(is_marked, words)) else _CAPTIONS[row.kind]


def _least_width(grid: Grid) -> int:
    """The longest word of each column, and the space between columns."""
    rows = [[column.heading for column in grid.columns], *(row.cells for row in grid.rows)]
    columns = zip(*rows, strict=False)
    return sum(3 + max((len(word) for cell in cells for word in plain(cell).split()), default=0) for cells in columns)


def _in_reading_order(lines: Sequence[AnnexureLine]) -> Iterator[AnnexureLine]:
    """Where a provision's children have rows, its closing words get a row of their own after those."""
    parents = {line.row.position[:end] for line in lines for end in range(1, len(line.row.position))}
    waiting: dict[tuple[int, ...], list[AnnexureLine]] = {}
    for line in lines:
        position = line.row.position
        for outer in [each for each in reversed(waiting) if each != position[: len(each)]]:
            yield from waiting.pop(outer)
        if position in parents and any(line.row.has_children):
            (old, old_closing), (new, new_closing) = _split_closing(line.old), _split_closing(line.new)
            closing = line._replace(caption="Closing words", old=old_closing, new=new_closing)
            waiting.setdefault(position, []).append(closing._replace(stacked=False, is_closing=True))
            line = line._replace(old=old, new=new)
        yield line
    for closings in reversed(waiting.values()):
        yield from closings


def _split_closing(side: AnnexureCell | None) -> tuple[AnnexureCell | None, AnnexureCell | None]:
    """The cell without its closing words, and a cell with only those."""
    if side is None:
        return None, None
    words = Content(closing=side.content.closing, kind=side.content.kind)
    closing = AnnexureCell(words, (), None, 0) if words.closing else None
    return side._replace(content=side.content._replace(closing=()), gap=None), closing


def _link(site: Site, row: AnnexureRow) -> str | None:
    if row.target:
        return site.circular_path(row.target)
    if row.provision is None or row.cancelled:
        return None
    if row.effective == TO_BE_NOTIFIED:
        address = next((each.address for each in site.reader.ancestry(row.provision, row.effective)), None)
        return site.cite(address) if address else None
    # By the end of the day another circular may have renumbered it, or taken it away.
    for day in filter(None, (row.effective, _day_before(site, row.effective))):
        if address := next((each.address for each in site.reader.ancestry(row.provision, day) if each.address), None):
            return site.cite(address, day)
    return None


def _is_marked(row: GridRow) -> bool:
    return any(map(has_marks, (*row.cells, row.group)))


def _number(content: Content, kind: Kind) -> Prose:
    if kind == "renumbered":
        return content.address
    # The row already gives it, but a provision with no words of its own must show something.
    is_bare = not (content.heading or content.text or content.table or content.pictures)
    return content.label if is_bare or (kind == "amended" and has_marks(content.label)) else ()


def _side(content: Content, changed: set[str], kind: Kind, has_children: bool) -> AnnexureCell:
    number, gap = _number(content, kind), CHILDREN_OMITTED if has_children else None
    if (grid := content.table) is None:
        return AnnexureCell(content, number, None, 0, gap)
    kept = tuple(row for row in grid.rows if len(grid.rows) <= _LONG_TABLE or row.key in changed)
    table = grid_html(Grid(grid.name, grid.columns, kept))
    return AnnexureCell(content, number, table, len(grid.rows) - len(kept), gap)


_DAY = timedelta(days=1)


class Milestone(NamedTuple):
    day: date
    circular: CircularSource
    what: str
    sequels: list[Sequel]

    @property
    def day_before(self) -> date:
        return self.day - _DAY if self.day > date.min else self.day


def milestones(folded: FoldedBook) -> list[Milestone]:
    """The days on which circulars take effect and end, in order. One that is cancelled or undated has none."""
    changes: dict[CircularSource, list[ScheduledChange]] = defaultdict(list)
    for scheduled in (*folded.changes, *(change for each in folded.pending for change in each.changes)):
        changes[scheduled.circular].append(scheduled)
    found: list[Milestone] = []
    sequels = Sequels(folded)
    for circular in folded.circulars:
        if own := folded.dates.get(circular.number):
            found += _milestones(circular, own, changes[circular], sequels)
    return sorted(found, key=lambda milestone: milestone.day)


def _milestones(
    circular: CircularSource, own: tuple[date, date | None], changes: list[ScheduledChange], sequels: Sequels
) -> Iterator[Milestone]:
    starts: dict[date, list[ScheduledChange]] = {} if changes else {own[0]: []}
    ends: dict[date, list[ScheduledChange]] = {} if changes or not own[1] else {own[1] + _DAY: []}
    for each in changes:
        starts.setdefault(each.effective, []).append(each)
        has_end = each.through and each.through < FOREVER and not each.is_pending
        ends.setdefault(each.through + _DAY if each.through and has_end else TO_BE_NOTIFIED, []).append(each)
    for verb, days in (("Takes effect", starts), ("No longer applies", ends)):
        for day in sorted(days.keys() - {TO_BE_NOTIFIED}):
            parts = ", ".join(part.name for part in dict.fromkeys(each.part for each in days[day]) if part)
            what = verb + (" in part" if len(days) > 1 else "") + (f" ({parts})" if parts else "")
            yield Milestone(day, circular, what, sequels.affecting(circular, days[day]))
