"""Removes running heads, running feet, page numbers and line numbers."""

import re
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.pdf.layout import PageItem, PageTable, PlacedImage, Sheet, TextLine
from rulefold.importers.readers.pdf.lines import GlyphRun

_NUMBER = re.compile(r"\d{1,9}|\b(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3})\b")
_PAGE_NUMBER = re.compile(r"(?i:page\s)?[-–— ]*(?:\d{1,4}|[ivx]{1,6})[-–— ]*(?:(?:of|/)\s?\d+)?")
_PROVISION = re.compile(
    r"(?i)\W*(?:(?:rule|section|article|regulation|part|chapter|schedule|appendix|annex\w*|form|table)\s+[\d.]*$)"
)
_MARGIN = 0.17
"""The share of a page's height, at each end, in which they are sought."""


class _EdgeItem(NamedTuple):
    sheet: Sheet
    item: PageItem
    distance: float
    """From the edge of the page."""
    is_set_off: bool


def remove_running_text(sheets: list[Sheet], omissions: Omissions) -> None:
    """A line goes if it is set off from the text, at a height where most pages repeat a neighbouring page's line."""
    removed: dict[tuple[str, str], tuple[int, str]] = {}
    for what, is_head in (("A running head", True), ("A running foot", False)):
        for is_outermost in (True, False):
            candidates = [each for sheet in sheets for each in _outermost(sheet, is_head)]
            for level in _levels(candidates):
                for sheet, item, _, _ in _running(level, len(sheets), is_outermost):
                    sheet.items.remove(item)
                    kind = "A page number" if _PAGE_NUMBER.fullmatch(item.text) else what
                    removed.setdefault((kind, _NUMBER.sub("#", item.text)), (sheet.number, item.text))
    for (what, _), (page, words) in removed.items():
        omissions.add(what if words else f"{what}'s picture", page, "", words)


def without_line_numbers(runs: list[GlyphRun], known: set[float]) -> list[GlyphRun]:
    """A bill numbers every fifth line in its margin. `known` gathers where such numbers end, for the later pages."""
    texts = [(run, "".join(glyph.text for glyph in run).strip()) for run in runs if len(run) < 4]
    numbers = [(run, int(text)) for run, text in texts if re.fullmatch("5|[1-9][05]", text)]
    taken = {id(run) for run, _ in numbers}
    rest = [run for run in runs if id(run) not in taken]
    numbers = [
        (run, number)
        for run, number in sorted(numbers, key=lambda each: each[0][0].baseline)
        if not any(other[0].left < run[-1].right and other[-1].right > run[0].left for other in rest)
    ]
    is_series = len(numbers) > 2 and all(
        b - a == 5 and below[0].baseline - above[0].baseline > 4.5 * above[0].size
        for (above, a), (below, b) in pairwise(numbers)
    )
    if is_series:
        known.update(round(run[-1].right) for run, _ in numbers)
    taken = {id(run) for run, _ in numbers if round(run[-1].right) in known}
    return [run for run in runs if id(run) not in taken]


def _outermost(sheet: Sheet, is_head: bool) -> list[_EdgeItem]:
    """What stands between the edge of the page and the first wide gap."""
    spans = [
        (item.top, item.bottom, item) if is_head else (sheet.height - item.bottom, sheet.height - item.top, item)
        for item in sheet.items
    ]
    spans.sort(key=lambda span: span[0])
    reach, is_set_off, count = 0.0, False, 0
    for count, (_, far, item) in enumerate(spans, 1):
        reach = max(reach, far)
        if reach > _MARGIN * sheet.height:
            break
        if count == len(spans) or spans[count][0] - reach > (0.6 * item.size if isinstance(item, TextLine) else 4):
            is_set_off = True
            break
    return [_EdgeItem(sheet, item, near, is_set_off) for near, _, item in spans[:count]]


def _levels(candidates: list[_EdgeItem]) -> list[list[_EdgeItem]]:
    levels: list[list[_EdgeItem]] = []
    for each in sorted(candidates, key=lambda each: each.distance):
        if not levels or each.distance - levels[-1][0].distance > 2:
            levels.append([])
        levels[-1].append(each)
    return [sorted(level, key=lambda each: each.sheet.number) for level in levels]


def _running(level: list[_EdgeItem], pages: int, is_outermost: bool) -> list[_EdgeItem]:
    on_page = defaultdict(list)
    for each in level:
        on_page[each.sheet.number].append(each.item)
    set_off = [each for each in level if each.is_set_off]
    repeated = [
        each
        for each in set_off
        if any(_repeats(each.item, other) for step in (-2, -1, 1, 2) for other in on_page[each.sheet.number + step])
    ]
    if len(repeated) < 0.6 * len(level) or (not is_outermost and len(repeated) < pages / 2):
        is_alone = is_outermost and len(level) == 1
        return [each for each in set_off if is_alone and _is_own_number(each)]
    # The head of a chapter of one page is not repeated, but it is set like the others.
    sizes = {each.item.size for each in repeated if isinstance(each.item, TextLine)}
    is_margin = len(repeated) >= 3 and len(set_off) == len(level) and is_outermost
    kept = {id(each.item) for each in repeated}
    return [
        each
        for each in set_off
        if id(each.item) in kept or (is_margin and isinstance(each.item, TextLine) and each.item.size in sizes)
    ]


def _is_own_number(each: _EdgeItem) -> bool:
    text = each.item.text
    return bool(_PAGE_NUMBER.fullmatch(text)) and _NUMBER.findall(text)[:1] == [str(each.sheet.number)]


def _repeats(one: PageItem, other: PageItem) -> bool:
    """Whether they are the same but for a page number."""
    if isinstance(one, PlacedImage) or isinstance(other, PlacedImage):
        return type(one) is type(other) and abs(one.left - other.left) + abs(one.right - other.right) < 2
    text, others = " ".join(one.text.split()), " ".join(other.text.split())
    if _NUMBER.sub("#", text) != _NUMBER.sub("#", others) or (isinstance(one, PageTable) and not text):
        return False
    changed = [(a, b) for a, b in zip(_NUMBER.finditer(text), _NUMBER.finditer(others), strict=True) if a[0] != b[0]]
    if len(changed) != 1:
        return not changed
    a, b = changed[0]
    is_label = _PROVISION.match(text[: a.start()]) or re.match(r"[.)]", text[a.end() :])
    return not is_label and (not (a[0] + b[0]).isdigit() or int(a[0]) - int(b[0]) == one.page - other.page)
