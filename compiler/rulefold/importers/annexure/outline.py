"""One side of a passage as provisions: numbers, headings, words, lettered paragraphs and closing words."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rulefold.importers.annexure.lines import (
    DIVISIONS,
    LETTER,
    REPLACED,
    CellLine,
    Cells,
    bare,
    is_title,
    opening_capitals,
    opening_label,
    remark,
)
from rulefold.model import bracketed_label

_INLINE_LETTER = re.compile(r"(?:[:;.]|[:;,] ?(?:and/or|and|or)|[:\s][-–])( )(?=\((?:[a-z]|[ivx]+|\d)\) )")
_FIRST_LETTER = re.compile(r"( )\(a\) (?=.*[;.] ?(?:and |or )?\(b\) )")
_OPENERS = "The|An?|In|On|For|Where|When|If|There|Each|Every|Any|All|No"
_HEADING_THEN_SENTENCE = re.compile(rf"((?:[A-Z][\w,'’-]* |and |of ){{1,14}})(?=(?:{_OPENERS}) )")
TERM = re.compile(r"((?:[A-Z][\w'’-]* ){1,6})(?=means\b)")


class Unplaceable(Exception):
    """Why a passage cannot become changes."""


@dataclass(eq=False)
class CellProvision:
    label: str | None = None
    heading: str | None = None
    text: list[str] = field(default_factory=list)
    table: Cells = ()
    children: list[CellProvision] = field(default_factory=list)
    closing: list[str] = field(default_factory=list)
    remark: str | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def is_blank(self) -> bool:
        return not (self.heading or self.text or self.table or self.children or self.closing)

    def walk(self) -> Iterator[CellProvision]:
        yield self
        for child in self.children:
            yield from child.walk()


def exact_outline(lines: Sequence[CellLine], label: str) -> CellProvision:
    """For a side whose styles say what each paragraph is."""
    node = CellProvision(label)
    words = [line for line in lines if line.role != "note"]
    for line in lines:
        if line.role == "number":
            node.label = bare(line.text)
        elif line.role == "heading":
            node.heading = bare(line.text)
        elif line.role == "note" and not remark(line.text):
            node.notes.append(bare(line.text))
        elif line.role == "table":
            node.table = _widened(node.table, line.cells) if node.table else line.cells
        elif line.role == "note" or (len(words) == 1 and line.text in ("Deleted", "(New provision)")):
            node.remark = remark(line.text)
        else:
            (node.closing if line.role == "closing" else node.text).append(line.text)
    return node


def _widened(table: Cells, band: Cells) -> Cells:
    """A table too wide for its cell is printed in bands, each of which repeats the names of the rows."""
    extra = len(table) - len(band)  # Only a band whose columns have groups has two rows of headings.
    table, band = (("",) * len(table[0]),) * (extra == -1) + table, (("",) * len(band[0]),) * (extra == 1) + band
    if [row[0] for row in table] != [row[0] for row in band]:
        raise Unplaceable("The parts of its table do not have the same rows.")
    return tuple((*row, *more[1:]) for row, more in zip(table, band, strict=True))


def outline(lines: Sequence[CellLine], label: str | None, headings: Sequence[str]) -> list[CellProvision]:
    """The provisions in a side. The first has `label` unless it gives its own. `headings` are known to be such."""
    tops, stack = [first := CellProvision(label)], [first]
    for line in (piece for whole in lines for piece in _cut(whole)):
        text = line.text
        if line.role == "table":
            if stack[-1].table:
                raise Unplaceable("A provision can hold only one table.")
            stack[-1].table = line.cells
            continue
        if found := opening_label(text):
            if len(tops) == 1 and first.is_blank and first.label == label and not _is_inside(found[0], label):
                first.label, text = found
            else:
                text = found[1]
                _open_rule(tops, stack, CellProvision(found[0]))
        elif letter := LETTER.match(text):
            text = text[letter.end() :]
            if not (first.is_blank and (first.label or "").endswith(letter[1])):
                _open_letter(stack, CellProvision(letter[1]))
        elif len(stack) > 1 and _is_lettered(stack[-1]) and not (stack[-1].is_blank or remark(text)):
            stack[-2].closing.append(text)
            continue
        if text:
            _add(stack[-1], text, headings)
    return tops


def _cut(line: CellLine) -> Iterator[CellLine]:
    """A cell that came from a PDF may have lost the breaks before its lettered paragraphs."""
    if line.role == "table":
        yield line
        return
    for text in REPLACED.split(line.text):
        cuts = sorted({found.start(1) for each in (_INLINE_LETTER, _FIRST_LETTER) for found in each.finditer(text)})
        pieces = (text[start:end].strip() for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True))
        yield from (CellLine(piece) for piece in pieces if piece)


def _is_lettered(node: CellProvision) -> bool:
    return bool(node.label and LETTER.fullmatch(node.label))


def _is_inside(label: str, around: str | None) -> bool:
    if not around:
        return False
    if re.match(f"(?i){DIVISIONS}", around):
        return not re.match(f"(?i){DIVISIONS}", label)
    return label.split()[-1].startswith(f"{around.split()[-1]}.")


def _open_rule(tops: list[CellProvision], stack: list[CellProvision], node: CellProvision) -> None:
    while stack and (_is_lettered(stack[-1]) or not _is_inside(node.label or "", stack[-1].label)):
        stack.pop()
    (stack[-1].children if stack else tops).append(node)
    stack.append(node)


def _series(label: str, stack: Sequence[CellProvision]) -> str:
    """`(i)` after `(h)` is a letter, and otherwise a numeral."""
    name = label.strip("().")
    if name[0].isdigit() or name.isupper():
        return "capital" if name.isalpha() else "digit"
    before = bracketed_label(f"{chr(ord(name[0]) - 1)})") if len(name) == 1 else None
    follows = any(before and bracketed_label(node.label or "") == before for node in stack)
    return "roman" if re.fullmatch("[ivx]+", name) and not follows else "letter"


def _open_letter(stack: list[CellProvision], node: CellProvision) -> None:
    series = _series(node.label or "", stack)
    for depth in range(len(stack) - 1, 0, -1):
        if _is_lettered(stack[depth]) and _series(stack[depth].label or "", stack[depth - 1].children) == series:
            del stack[depth:]
            break
    parent = stack[-1]
    if parent.closing and not parent.children:
        raise Unplaceable("A provision cannot have words between its table and its lettered paragraphs.")
    if parent.closing:  # The list goes on, so those words belonged to its last paragraph.
        parent.children[-1].text += parent.closing
        parent.closing = []
    parent.children.append(node)
    stack.append(node)


def _add(node: CellProvision, text: str, headings: Sequence[str]) -> None:
    if kind := remark(text):
        if node.text:
            raise Unplaceable(f"It is not clear which words “{text}” speaks of.")
        node.remark = kind
        return
    if node.is_blank and not _is_lettered(node) and (heading := _heading(text, headings)):
        node.heading, text = bare(heading), text[len(heading) :].strip()
        if kind := remark(text):
            node.remark, text = kind, ""
    if text:
        (node.closing if node.table or node.children else node.text).append(text)


def _heading(text: str, known: Sequence[str]) -> str | None:
    if is_title(text) or text.casefold() in map(str.casefold, known):
        return text
    if capitals := opening_capitals(text):
        return capitals
    if found := _HEADING_THEN_SENTENCE.match(text):
        return found[1].strip()
    fits = [each for each in known if re.match(rf"{re.escape(each)} (?:[A-Z]|means\b)", text)]
    return max(fits, key=len, default=None)
