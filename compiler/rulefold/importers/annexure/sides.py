"""The two sides of a passage as provisions: numbers, headings, words, lettered paragraphs and closing words."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rulefold.diagnostics import Place
from rulefold.importers.annexure.lines import (
    CellLine,
    is_title_case,
    opening_capitals,
    opening_label,
    opening_letter,
    reads_as_address,
    remark,
)
from rulefold.importers.annexure.passages import AnnexurePassage
from rulefold.importers.blocks import Paragraph, SourceTable
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.labels import Rank, label_of
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.outliner.exported import joined_table
from rulefold.importers.outliner.levels import Levels
from rulefold.importers.outliner.lines import Line
from rulefold.importers.outliner.search import search
from rulefold.importers.outliner.tree import tree_of
from rulefold.importers.rulebook.wording import Wording, plain_line
from rulefold.model import Provision, Words, address_key, address_of, bracketed_label

_REPLACED = re.compile(r"[(\[]?Deleted and (?:replaced|substituted)\b[^.:]*[.:]?[)\]]?")
_INLINE_LETTER = re.compile(r"(?:[:;.]|[:;,] ?(?:and/or|and|or)|[:\s][-–])( )(?=\((?:[a-z]|[ivx]+|\d)\) )")
_FIRST_LETTER = re.compile(r"( )\(a\) (?=.*[;.] ?(?:and |or )?\(b\) )")
_OPENERS = "The|An?|In|On|For|Where|When|If|There|Each|Every|Any|All|No"
_HEADING_THEN_SENTENCE = re.compile(rf"((?:[A-Z][\w,'’-]* |and |of ){{1,14}})(?=(?:{_OPENERS}) )")
_TERM = re.compile(r"((?:[A-Z][\w'’-]* ){1,6})(?=means\b|which: .{0,60} means\b)")
_WORDING = Wording(Place(""), lambda text, in_note: ())


class UnplaceableRow(Exception):
    """Why a passage cannot be placed."""


@dataclass(eq=False)
class CellProvision:
    label: str | None = None
    heading: str | None = None
    text: list[CellLine] = field(default_factory=list)
    table: SourceTable | None = None
    children: list[CellProvision] = field(default_factory=list)
    closing: list[CellLine] = field(default_factory=list)
    remark: str | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def is_blank(self) -> bool:
        return not (self.heading or self.text or self.table or self.children or self.closing)

    def walk(self) -> Iterator[CellProvision]:
        yield self
        for child in self.children:
            yield from child.walk()

    def wording(self, address: str | None = None) -> Provision:
        """Without its children. `address` is given for the outermost, whose label is only the last part of it."""
        label, heading = self.label, self.heading
        if address:
            label = own_label(address, heading)
            heading = heading or (None if label else address.rpartition(" / ")[2].strip('"'))
        table = _WORDING.table(self.table) if self.table else None
        return Provision(_WORDING.place, label, heading, _words(self.text), table, (), _words(self.closing))


def _words(lines: Sequence[CellLine]) -> Words | None:
    return _WORDING.words(line.words for line in lines) if lines else None


def own_label(address: str, heading: str | None = None) -> str | None:
    """None for a provision that its heading names. Under local numbering, a label follows a slash too."""
    _, slash, last = address.rpartition(" / ")
    if heading and address_key(last.strip('"')) == address_key(heading):
        return None
    if found := re.search(r"\(\w+\)$", last):
        return found[0]
    return last if not slash or reads_as_address(last) else None


@dataclass(eq=False)
class Sides:
    """A passage's provisions, before and after. The outermost have whole addresses for labels."""

    passage: AnnexurePassage
    old: list[CellProvision] = field(default_factory=list)
    new: list[CellProvision] = field(default_factory=list)
    trouble: str | None = None


def sides_of(passages: Sequence[AnnexurePassage], book: ExistingBook, *, is_ours: bool) -> list[Sides]:
    numbers, scope = Counter(passage.number for passage in passages), None
    found = [Sides(passage, trouble=passage.trouble) for passage in passages]
    for sides in (each for each in found if not each.trouble):
        passage = sides.passage
        try:
            if is_ours and passage.number:
                sides.old, sides.new = ([_by_styles(side, passage.number)] for side in (passage.old, passage.new))
            else:
                sides.old, sides.new = _outlines(passage, book, scope, is_shared=numbers[passage.number] > 1)
                held = book.at(sides.old[0].label or "")
                scope = held.address if held and held.numbering else scope if " / " in str(sides.old[0].label) else None
        except UnplaceableRow as reason:
            sides.trouble = str(reason)
    return found


def _by_styles(lines: Sequence[CellLine], label: str) -> CellProvision:
    """In an annexure that rulefold wrote, a row is one provision, and styles say what each paragraph is."""
    node = CellProvision(label)
    words = [line for line in lines if line.role != "note"]
    for line in lines:
        if line.role == "number":
            node.label = line.text
        elif line.role == "heading":
            node.heading = plain_line(line.words.pieces)
        elif line.role == "note" and not remark(line.text):
            node.notes.append(line.text)
        elif line.table:
            if node.table and abs(len(node.table.rows) - len(line.table.rows)) > 1:
                raise UnplaceableRow("The parts of its table do not have the same rows.")
            node.table = joined_table(node.table, line.table) if node.table else line.table
        elif line.role == "note" or (len(words) == 1 and line.text in ("Deleted", "(New provision)")):
            node.remark = remark(line.text)
        else:
            (node.closing if line.role == "closing" else node.text).append(line)
    return node


def _outlines(
    passage: AnnexurePassage, book: ExistingBook, scope: str | None, *, is_shared: bool
) -> tuple[list[CellProvision], list[CellProvision]]:
    """`scope` is the provision with local numbering that the rows before have entered."""
    number, within = _cited(passage.number, book) or None, passage.within
    if number and not (book.at(number) or reads_as_address(number := number.rstrip("."))):
        raise UnplaceableRow(f"“{number}” is not a rule number.")
    first = _outline(passage.old, number, [])[0]
    known = book.headings_at(within or first.label or "")
    openings = (_TERM.match(line.text) for side in (passage.old, passage.new) for line in side[:2])
    terms = [found[1].strip() for found in openings if found]
    if number and terms and (is_shared or book.headings_in(number)):
        within, known = number, [*known, *terms]
    for side in (passage.old, passage.new):  # A heading on one side shows where it ends on the other.
        known += [node.heading for top in _outline(side, number, known) for node in top.walk() if node.heading]
    old, new = _outline(passage.old, number, known), _outline(passage.new, number, known)
    if within:
        old[0].label = new[0].label = address_of(None, old[0].heading or new[0].heading, book.address(within))
    elif old[0].label and not new[0].label and not (new[0].remark or new[0].is_blank):
        message = f"The Amended cell does not open with a number, so it may be a remark about {old[0].label}."
        raise UnplaceableRow(message)
    old[0].label, new[0].label = old[0].label or new[0].label, new[0].label or old[0].label
    if not old[0].label:
        raise UnplaceableRow("It has no rule number.")
    is_local = scope and book.at(f"{scope} / {old[0].label}")
    for top in (*old, *new):
        held = book.at(book.address(top.label or ""))
        for node in [top] if is_local or (held and held.numbering) else top.walk():
            if node.label and (node is top or not bracketed_label(node.label)):
                node.label = book.address(f"{scope} / {node.label}" if is_local else node.label)
    return old, new


def _cited(number: str, book: ExistingBook) -> str:
    """`Schedule 2 / Paragraph 3` for `Schedule 2, paragraph 3` or `Paragraph 3 of Schedule 2`."""
    found = re.fullmatch(r"(?P<scope>.+?), (?P<own>.+)", number) or re.fullmatch(
        r"(?P<own>.+?) (?:of|to) (?P<scope>.+)", number
    )
    if not found or book.at(number) or not book.at(scope := found["scope"]):
        return number
    bare = found["own"].split()[-1]
    addresses = (f"{scope} / {found['own']}", f"{scope} / {bare}", f"{scope}({bare})")
    return next((each for each in addresses if book.at(each)), number)


def _outline(side: Sequence[CellLine], label: str | None, headings: Sequence[str]) -> list[CellProvision]:
    """The first has `label` unless it gives its own. `headings` are known to be such."""
    parts = [part for line in side for part in _parts(line)]
    if parts and not parts[0].table:
        own, letter = opening_label(parts[0].text), opening_letter(parts[0].text)
        if own and not _is_inside(own[0], label):
            label, parts[0] = own[0], parts[0].part(own[1])
        elif letter and (label or "").endswith(letter[0]):
            parts[0] = parts[0].part(letter[1])
    outermost = re.sub(r" ?\(.*", "", (label or "Rule 1").rpartition(" / ")[2])
    lines = [Line(Paragraph(()), "label", label_of(outermost))]
    for part in parts:
        if part.table:
            lines.append(Line(Paragraph(()), "figure", figure=part.table))
        elif found := opening_label(part.text) or opening_letter(part.text):
            rest = part.part(found[1])
            lines.append(Line(part.words, "label", label_of(found[0]), words=rest.words if rest.text else None))
        elif part.text:
            lines.append(Line(part.words, words=part.words))
    tops = [_provision(each, headings) for each in tree_of(lines, search(lines, Levels())).children]
    while len(tops) > 1 and (bracketed_label(tops[1].label or "") or _is_inside(tops[1].label or "", label)):
        tops[0].children.append(tops.pop(1))
    tops[0].label = label
    return tops


def _parts(line: CellLine) -> Iterator[CellLine]:
    """A cell that came from a PDF may have lost the breaks before its lettered paragraphs."""
    if line.table:
        yield line
        return
    cuts = {found.start(1) for each in (_INLINE_LETTER, _FIRST_LETTER) for found in each.finditer(line.text)}
    ordered = sorted(cuts | {at for found in _REPLACED.finditer(line.text) for at in found.span()})
    parts = (line.part(start, end) for start, end in zip([0, *ordered], [*ordered, None], strict=True))
    yield from (part for part in parts if part.text and not _REPLACED.fullmatch(part.text))


def _is_inside(label: str, around: str | None) -> bool:
    if not around:
        return False
    if label_of(around).rank <= Rank.DIVISION:
        return label_of(label).rank > Rank.DIVISION and not label.startswith(around.split()[0])
    return label.split()[-1].startswith(f"{around.split()[-1]}.")


def _provision(source: OutlineProvision, headings: Sequence[str]) -> CellProvision:
    node = CellProvision(source.label)
    for words in source.text:
        _add(node, CellLine(words), headings)
    node.table = source.table
    for child in source.children:
        if child.label:
            node.children.append(_provision(child, headings))
        elif child.table:
            raise UnplaceableRow("A provision can hold only one table, before its lettered paragraphs.")
        elif node.children:  # The list goes on, so these words belong to its last paragraph.
            node.children[-1].text += map(CellLine, child.text)
        else:
            raise UnplaceableRow("A provision cannot have words between its table and its lettered paragraphs.")
    for words in source.closing:
        _add(node.children[-1] if node.children and remark(words.text) else node, CellLine(words), headings)
    return node


def _add(node: CellProvision, line: CellLine, headings: Sequence[str]) -> None:
    if remark(line.text) and node.text:
        raise UnplaceableRow(f"It is not clear which words “{line.text}” speaks of.")
    may_be_headed = node.is_blank and not (remark(line.text) or bracketed_label(node.label or ""))
    if may_be_headed and (heading := _heading(line.text, headings)):
        node.heading, line = plain_line(line.part(0, len(heading)).words.pieces), line.part(len(heading))
    if kind := remark(line.text):
        node.remark = kind
    elif line.text:
        (node.closing if node.table or node.children else node.text).append(line)


def _heading(text: str, known: Sequence[str]) -> str | None:
    if is_title_case(text) or text.casefold() in map(str.casefold, known):
        return text
    if capitals := opening_capitals(text):
        return capitals
    if found := _HEADING_THEN_SENTENCE.match(text):
        return found[1].strip()
    fits = [each for each in known if re.match(rf"{re.escape(each)} (?:[A-Z]|means\b|which:)", text)]
    return max(fits, key=len, default=None)
