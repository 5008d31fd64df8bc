"""Decides what lies inside what, from heading levels, the sequence of labels, and indents. Order is always kept."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from rulefold.importers.blocks import Paragraph, SourceTable
from rulefold.importers.labels import ANNEXES, DIVISIONS, Label
from rulefold.importers.rulebook.lines import Line

DEEPEST = 30
"""Each level is two of YAML's. Anything deeper becomes a neighbour."""
_DEFINES = r",? (?:means|includes|has the (?:same )?meaning|shall (?:mean|include|have the (?:same )?meaning))\b"
_QUOTED_TERM = re.compile(rf"[“\"‘']([^“”\"]{{1,80}}?)[”\"’'](?:,? [^.;:]{{1,80}}?)??{_DEFINES}")
_SENTENCE_END = re.compile(r"(?:[.;:,–—-]|[;,] (?:and|or))[”\"’)]?\Z")


@dataclass(slots=True)
class OutlineNode:
    label: Label | None = None
    heading: Paragraph | str | None = None
    """A defined term is a string."""
    level: int | None = None
    indent: int | None = None
    count: tuple[str, int] | None = None
    text: list[Paragraph] = field(default_factory=list)
    table: SourceTable | None = None
    children: list[OutlineNode] = field(default_factory=list)
    closing: list[Paragraph] = field(default_factory=list)

    def add_words(self, words: Paragraph) -> None:
        (self.closing if self.table or self.children else self.text).append(words)

    def add_child(self, child: OutlineNode) -> None:
        if self.closing:  # They did not close it after all.
            self.children.append(OutlineNode(text=self.closing))
            self.closing = []
        self.children.append(child)

    def add_table(self, table: SourceTable) -> None:
        if self.table or self.children:
            self.add_child(OutlineNode(table=table))
        else:
            self.table = table


def outline(lines: Sequence[Line | SourceTable]) -> OutlineNode:
    """The root holds what comes before the first provision."""
    upcoming: list[Label | None] = [None]
    for line in reversed(lines[1:]):
        upcoming.append((isinstance(line, Line) and line.label) or upcoming[-1])
    tree = _OutlineBuilder()
    for line, following in zip(lines, reversed(upcoming), strict=False):
        if isinstance(line, SourceTable):
            tree.open[-1].add_table(line)
        elif line.label or line.level:
            tree.begin(line, following)
        else:
            tree.carry_on(line.words, following)
    return tree.open[0]


class _OutlineBuilder:
    def __init__(self) -> None:
        self.open = [OutlineNode(level=0)]

    def begin(self, line: Line, following: Label | None) -> None:
        node = OutlineNode(line.label, level=line.level, indent=line.words.indent)
        if not line.label and self._awaits_heading(line.words):
            self.open[-1].heading = line.words
            return
        if line.words.pieces and _is_heading(line):
            node.heading = line.words
        elif line.words.pieces:
            node.text.append(line.words)
        if line.level:
            depth = max(at for at, each in enumerate(self.open) if each.level is not None and each.level < line.level)
            if line.label and line.label.word not in DIVISIONS:  # A division's title may be typed with no style.
                depth += self._is_division(depth + 1)
        elif line.label and line.label.counts:
            depth, node.count = self._seat_of_item(line.label, node.indent, following)
        else:
            depth = self._parent_of_numbered(line.label or Label(""))
        self._push(node, depth)

    def carry_on(self, words: Paragraph, following: Label | None) -> None:
        if self._awaits_heading(words):
            self.open[-1].heading = words
        elif len(self.open) > 1 and (term := _defined_term(words)):
            terms = [at for at, each in enumerate(self.open) if isinstance(each.heading, str)]
            self._push(OutlineNode(heading=term, indent=words.indent, text=[words]), terms[0] - 1 if terms else DEEPEST)
        else:
            if self._closes_list(words, following):
                self.open.pop()
                while self._closes_list(words, following) and _is_left_of(words.indent or 0, self.open[-1].indent):
                    self.open.pop()
            self.open[-1].add_words(words)

    def _push(self, node: OutlineNode, depth: int) -> None:
        del self.open[min(depth + 1, DEEPEST) :]
        self.open[-1].add_child(node)
        self.open.append(node)

    def _is_division(self, at: int) -> bool:
        node = self.open[at] if at < len(self.open) else None
        return bool(node and not node.level and node.label and node.label.word in DIVISIONS)

    def _awaits_heading(self, words: Paragraph) -> bool:
        """`PART 1` on one line, and `GENERAL` on the next."""
        last = self.open[-1]
        if not (last.label and last.label.word) or last.heading or last.text or last.table or last.children:
            return False
        if words.heading_level:
            return last.level in (None, words.heading_level)
        return _is_title(words) and (words.text.isupper() or _is_bold(words))

    def _closes_list(self, words: Paragraph, following: Label | None) -> bool:
        item = self.open[-1]
        if not item.count or len(self.open) < 3 or not item.text or words.number or _leads_in(item):
            return False
        if following and (item.count[0], item.count[1] + 1) in following.counts:
            return False
        return not (item.indent and words.indent) or _is_left_of(words.indent, item.indent)

    def _parent_of_numbered(self, label: Label) -> int:
        for at in range(len(self.open) - 1, 0, -1):
            node, other = self.open[at], self.open[at].label or Label("")
            extends = 0 < len(other.number) < len(label.number) and label.number[: len(other.number)] == other.number
            if node.label and not node.count and _form(other) == _form(label):
                return at - 1
            if (extends and other.word not in ANNEXES) or (node.level and label.word not in ANNEXES):
                return at
        if label.word in ANNEXES:
            return 0
        above = (at for at, node in enumerate(self.open) if node.label and _outranks(node.label, label))
        return max(above, default=0)

    def _seat_of_item(self, label: Label, indent: int | None, following: Label | None) -> tuple[int, tuple[str, int]]:
        """The depth of its parent, and its series and turn."""
        top, counts = len(self.open) - 1, label.counts
        then = following.counts if following else ()
        counts = tuple((series, turn) for series, turn in counts if (series, turn + 1) in then) or counts
        first = next((count for count in counts if count[1] == 1), None)
        last, lists = self.open[top], self._open_lists(label)
        goes_in = _leads_in(last) or _is_left_of(last.indent, indent)
        if first and goes_in:
            return top, first
        for at, (series, turn) in lists:
            if (series, turn + 1) in counts:
                return at - 1, (series, turn + 1)
        if first and not any(series == first[0] and not self._is_inside(at, indent) for at, (series, _) in lists):
            return top, first
        for at, (series, _) in lists:  # A gap, a repeat or a fresh start.
            if series in dict(counts):
                return at - 1, (series, dict(counts)[series])
        return top, min(counts, key=lambda count: count[1])

    def _is_inside(self, at: int, indent: int | None) -> bool:
        return _is_left_of(self.open[at].indent, indent)

    def _open_lists(self, label: Label) -> list[tuple[int, tuple[str, int]]]:
        """From the innermost. `2.` may follow `1.` over `1.1`, and a subsection ends a run of definitions."""
        lists = []
        for at, node in reversed(list(enumerate(self.open))):
            if node.count:
                lists.append((at, node.count))
            elif (
                node.level is not None
                or (node.label and (node.label.word or not label.number))
                or (isinstance(node.heading, str) and any(turn == 1 for _, turn in label.counts))
            ):
                break
        return lists


def _form(label: Label) -> tuple[str, object]:
    return label.word, len(label.number) or re.sub(r"\w+", "", label.text)


def _outranks(outer: Label, inner: Label) -> bool:
    if outer.word in DIVISIONS:
        return outer.word != inner.word
    return bool(outer.word) and not inner.word


def _is_left_of(indent: int | None, other: int | None) -> bool:
    """By more than a slip of the ruler."""
    return indent is not None and other is not None and indent + 100 < other


def _leads_in(node: OutlineNode) -> bool:
    if node.children or node.table:
        return False
    return node.text[-1].text.endswith((":", "–", "—", "-")) if node.text else not node.heading


def _is_bold(words: Paragraph) -> bool:
    return all("b" in piece.styles for piece in words.pieces if piece.text.strip())


def _is_title(words: Paragraph) -> bool:
    return len(words.text.split()) <= 12 and not _SENTENCE_END.search(words.text)


def _is_heading(line: Line) -> bool:
    """Heading styles are often used to number whole clauses, which are text."""
    if line.level:
        return not (line.label and _SENTENCE_END.search(line.words.text) and len(line.words.text.split()) > 3)
    is_numbered = bool(line.label and (line.label.word or line.label.number) and not line.label.counts)
    is_plain_title = is_numbered and line.words.text[0].isupper() and not re.search(r"\d", line.words.text)
    return _is_title(line.words) and (is_plain_title or _is_bold(line.words))


def _defined_term(words: Paragraph) -> str | None:
    if quoted := _QUOTED_TERM.match(words.text):
        return quoted[1].strip()
    if words.pieces and words.pieces[0].styles & {"b", "i"}:
        term = words.pieces[0].text.rstrip()
        return term if re.match(_DEFINES, words.text[len(term) :].replace("\t", " ")) else None
    return None
