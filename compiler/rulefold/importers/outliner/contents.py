"""Finds contents lists: by their style, by their page numbers, or because their entries come again as headings."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from rulefold.importers.blocks import Block, Paragraph, SourceTable
from rulefold.importers.labels import VACANT, Label, Rank, typed_label
from rulefold.importers.outliner.layout_tables import row_as_line
from rulefold.importers.outliner.paragraphs import is_title, printed
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.word_numbering import BULLET

_HEADING = re.compile(r"(?i)(?:table of )?contents:?|arrangement of \w+|index")
_STYLE = re.compile(r"(?i)toc|contents")
_PAGE = re.compile(r"(?:\t|\.{4} ?|(?:\. ){3}|… ?)(?:\d{1,4}|[ivx]{1,5})\Z")
_LONGEST = 300
"""Characters in an entry."""


def without_contents(blocks: Sequence[Block], omissions: Omissions) -> list[Block]:
    finder = _Finder(blocks)
    listed = set(finder.entries())
    listed |= {at - 1 for at in listed if finder.follows_heading(at)}
    for is_list, run in groupby(range(len(blocks)), listed.__contains__):
        if is_list:
            places = list(run)
            words = " ".join(text for at in places for text in _texts(blocks[at]))
            omissions.add("A contents list", 1, finder.texts[places[0] - 1] if places[0] else "", words)
    return [block for at, block in enumerate(blocks) if at not in listed]


def _texts(block: Block) -> Iterator[str]:
    if isinstance(block, Paragraph):
        yield printed(block).text
    elif isinstance(block, SourceTable):
        yield from (text for row in block.rows for cell in row.cells for each in cell.blocks for text in _texts(each))


def _key(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def _has_page(text: str) -> bool:
    return bool(_PAGE.search(text[-12:])) and any(map(str.isalpha, text[:-4]))


def _is_styled(block: Block) -> bool:
    return isinstance(block, Paragraph) and (block.in_contents or bool(_STYLE.match(block.style or "")))


def _is_bulleted(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.number == BULLET


class _Finder:
    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.texts = [
            (block if block.number == BULLET else printed(block)).text if isinstance(block, Paragraph) else ""
            for block in blocks
        ]
        self.labels: dict[int, tuple[Label, str]] = {}
        """Each label above the level of a list, with the words after it."""
        self.headings: defaultdict[str, list[int]] = defaultdict(list)
        """Where each thing stands that an entry might name."""
        for at, text in enumerate(self.texts):
            if not text or text[0] == "(":
                continue
            keys = {_key(text)} if len(text) < _LONGEST else set()
            if found := typed_label(text):
                self.labels[at] = found.label, text[found.end :]
                around = self.texts[max(at - 1, 0) : at + 2]  # Its heading may stand above or below it, or be run in.
                titles = (*around[::2], around[-1], text[found.end :].partition(". ")[0])
                keys |= {_key(found.label.text + title) for title in titles if len(title) < _LONGEST}
            for key in () if _is_bulleted(blocks[at]) else keys:
                self.headings[key].append(at)

    def follows_heading(self, at: int) -> bool:
        return at > 0 and bool(_HEADING.fullmatch(self.texts[at - 1]))

    def entries(self) -> Iterator[int]:
        at = 0
        while at < len(self.blocks):
            block, end = self.blocks[at], at + 1
            if _is_styled(block) or (isinstance(block, SourceTable) and self._is_contents_table(block, at)):
                yield at
            elif at in self.labels or self.follows_heading(at) or _has_page(self.texts[at]):
                end, is_list = self._run(at)
                yield from range(at, end if is_list else at)
            at = max(end, at + 1)

    def _target(self, text: str, at: int) -> int | None:
        """Where the words next stand, without their page number."""
        for words in (text, re.sub(r"(?<=[\s.…])(?:\d{1,4}|[ivx]{1,5})\Z", "", text)):
            places = self.headings.get(_key(words), []) if len(text) < _LONGEST else []
            if (index := bisect_right(places, at)) < len(places):
                return places[index]
        return None

    def _is_contents_table(self, table: SourceTable, at: int) -> bool:
        texts = [line.text if (line := row_as_line(row)) else "" for row in table.rows]
        named = sum(bool(typed_label(text) and self._target(text, at)) for text in texts)
        is_paged = self.follows_heading(at) and sum(map(_has_page, texts)) * 2 > len(texts)
        return is_paged or (named > 1 and named * 3 > len(texts) * 2)

    def _run(self, start: int) -> tuple[int, bool]:
        """The end of the lines from here that may be entries, and whether there is evidence that they are."""
        is_headed, is_bulleted = self.follows_heading(start), _is_bulleted(self.blocks[start])
        targets: dict[int, int] = {}
        end, body, leaders = start, len(self.blocks), 0
        for at in range(start, len(self.blocks)):
            block, text = self.blocks[at], self.texts[at]
            if at >= body or not isinstance(block, Paragraph) or (is_bulleted and block.number != BULLET):
                break
            if _is_styled(block) or (block.heading_level and not _has_page(text)):
                break
            label, words = self.labels.get(at, (None, text))
            target = self._target(text + "".join(self.texts[at + 1 : at + 2]) * (not words), at)
            if target and (label or targets or is_headed):
                end = at + 1
                if label and (is_bulleted or not VACANT.match(words)):
                    targets[at], body = target, min(body, target)
            elif _has_page(text) and (is_headed or targets or "\t" not in text[-6:]):
                end, leaders = at + 1, leaders + 1
            elif is_bulleted and label:
                end = at + 1
            elif (
                at - end > 2
                or (at == start and not is_headed)
                or not (is_title(words.removesuffix("." * bool(label)), 25) or not words)
            ):
                break
        if end == body and end - 1 not in self.labels and not _has_page(self.texts[end - 1]):
            end -= 1  # The heading above the first rule.
        if is_headed or leaders > 2:
            return end, bool(targets or leaders)
        return end, self._are_entries(targets, is_bulleted)

    def _are_entries(self, targets: dict[int, int], is_bulleted: bool) -> bool:
        """Rules that are merely repeated have sentences for words, or stand as close together the second time."""
        places = [self.blocks[target] for target in targets.values()]
        if places and all(isinstance(place, Paragraph) and place.heading_level for place in places):
            return is_bulleted or len(places) > 1
        labels = [self.labels[at] for at in targets]
        titles = sum(is_title(words.removesuffix("."), 20) or not words for _, words in labels)
        series = [label.readings[0].series for label, _ in labels if label.rank <= Rank.DECIMAL or len(labels) > 2]
        steps = [(later[1] - earlier[1]) - (later[0] - earlier[0]) for earlier, later in pairwise(targets.items())]
        is_spread = sum(step > 0 for step in steps) * 2 > len(steps)
        return len(set(series)) < len(series) and is_spread and titles * 2 > len(labels)
