"""The provisions of our own marked extract, nested as their styles say, and its remarks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from rulefold.importers.annexure.remarks import OTHER_CHANGES, Particulars, particulars_of
from rulefold.importers.blocks import Block, Paragraph, SourcePicture, SourceTable
from rulefold.importers.marked.readings import MarkedReading
from rulefold.importers.outline import DEEPEST
from rulefold.importers.outliner.exported import joined_table, kind_and_style
from rulefold.importers.outliner.paragraphs import cut
from rulefold.model.provisions import Kind

_NOTE, _SKIPPED, _CALCULATIONS = "Annexure Note", "* * *", "Note on calculations"
_KEY = f"{_SKIPPED} stands for unchanged text."
_MARKS = {"in italics": {"i": "del", "b": "ins"}, "struck out": {"strike": "del", "u": "ins"}}
"""By the words of the key."""
_SAME_AS_ABOVE = "This is the provision above, in its new form."
_MOVED = re.compile(r"Moved from (.+)\.")
_RUN = re.compile(r"Effective from .+\.|Never took effect\.")
_STYLE = re.compile(r"(.*?)(?: at Level (\d{1,2}))?")


@dataclass(eq=False)
class MarkedProvision:
    """Each part still has its marks. One that the paper skips is empty."""

    level: int = 0
    kind: Kind = "rule"
    label: list[Paragraph] = field(default_factory=list)
    heading: list[Paragraph] = field(default_factory=list)
    keys: list[Paragraph] = field(default_factory=list)
    text: list[Paragraph] = field(default_factory=list)
    tables: list[SourceTable] = field(default_factory=list)
    pictures: list[tuple[SourcePicture, Paragraph]] = field(default_factory=list)
    """Each with its caption, which bears its mark."""
    children: list[MarkedProvision] = field(default_factory=list)
    closing: list[Paragraph] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    moved_from: str | None = None


@dataclass
class MarkedPaper:
    particulars: Particulars
    old: MarkedReading
    new: MarkedReading
    runs: list[MarkedProvision]
    """A root for each run of changes with the same dates, which its note gives."""
    others: list[str]
    """The paragraphs after the provisions, about overrides and formulas."""
    strays: list[str]
    """What is part of no provision."""


def marked_paper(blocks: Sequence[Block]) -> MarkedPaper | None:
    """None if it is any other document. `blocks` keep their tracked changes."""
    above = list(takewhile(lambda block: _KEY not in _note(block), blocks))
    if len(above) == len(blocks):
        return None
    key, *rest = blocks[len(above) :]
    marks = next((marks for words, marks in _MARKS.items() if words in _note(key)), {})
    body = list(takewhile(lambda block: _note(block) not in (OTHER_CHANGES, _CALCULATIONS), rest))
    outliner = _MarkedOutliner()
    for before, block in zip([key, *body], body, strict=False):
        outliner.add(block, before)
    # Its introduction is set as remarks, where a table's is not.
    banner = (each for each in above if isinstance(each, Paragraph))
    stated = particulars_of([replace(each, style=None) if _note(each) else each for each in banner])
    others = [each.text for each in rest[len(body) :] if isinstance(each, Paragraph)]
    old, new = MarkedReading("ins", marks), MarkedReading("del", marks)
    return MarkedPaper(stated, old, new, outliner.runs, others, outliner.strays)


def _note(block: Block) -> str:
    return block.text if isinstance(block, Paragraph) and block.style == _NOTE else ""


class _MarkedOutliner:
    def __init__(self) -> None:
        self.runs, self.strays = [MarkedProvision()], list[str]()
        self._opened = self.runs[:]

    def add(self, block: Block, before: Block) -> None:
        last = self._opened[-1]
        if isinstance(block, SourceTable):
            if _note(before).startswith("The table continues") and last.tables:
                block = joined_table(last.tables.pop(), block)
            last.tables.append(block)
        elif isinstance(block, SourcePicture):
            last.pictures.append((block, Paragraph(())))
        elif block.style != _NOTE:
            self._paragraph(block)
        elif isinstance(before, SourcePicture):
            last.pictures[-1] = before, block
        elif _RUN.fullmatch(block.text):
            self.runs += (root := [MarkedProvision(notes=[block.text])])
            self._opened = root
        elif moved := _MOVED.fullmatch(block.text):
            last.moved_from = moved[1]
        elif block.text == _SAME_AS_ABOVE and len(self._opened) > 1 and len(siblings := self._opened[-2].children) > 1:
            was = siblings.pop(-2)
            for part in ("label", "heading", "keys", "text"):
                getattr(last, part)[:0] = getattr(was, part)
        else:
            last.notes.append(block.text)

    def _paragraph(self, words: Paragraph) -> None:
        kind, name = kind_and_style(words)
        found = _STYLE.fullmatch(name)
        assert found
        style, level, last = found[1], int(found[2] or words.heading_level or 0), self._opened[-1]
        label, tab, _ = words.text.partition("\t")
        is_labelled = bool(tab or words.ends_in_tab)
        if words.text == _SKIPPED and not level:
            return
        if not (level and last.level) and not (level == 1 or (last.level and style == "Heading Remark")):
            self.strays.append(words.text)
        elif style == "Heading Remark":
            last.keys.append(words)
        elif style == "Paragraph Remark":
            self._begin(level, kind).keys.append(words)
        elif style == "Provision Closing":
            del self._opened[level + 1 :]
            self._opened[-1].closing.append(words)
        elif words.heading_level or is_labelled or style == "Provision Paragraph" or level != last.level:
            has_begun = last.label or last.heading or last.text or last.tables or last.pictures
            if has_begun or level != last.level:
                last = self._begin(level, kind)
            if is_labelled:
                own, words = cut(words, len(label))
                last.label.append(own)
            (last.heading if words.heading_level else last.text).append(words)
        else:
            last.text.append(words)

    def _begin(self, level: int, kind: Kind) -> MarkedProvision:
        del self._opened[min(level, DEEPEST) :]
        self._opened[-1].children.append(provision := MarkedProvision(level, kind))
        self._opened.append(provision)
        return provision
