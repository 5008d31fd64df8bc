"""A document as a flat list of lines, each with what it may open: a labelled provision, a heading, a term or a note."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from rulefold.importers.blocks import Block, Paragraph, Piece, SourcePicture, SourceTable
from rulefold.importers.labels import VACANT, Confidence, Label, Rank, Reading, label_of, typed_label
from rulefold.importers.outliner.paragraphs import (
    cut,
    ends_a_clause,
    is_bold,
    is_title,
    printed,
    start_of,
    words_from,
)
from rulefold.importers.outliner.terms import defined_terms, without_lead
from rulefold.importers.readers.word_numbering import BULLET
from rulefold.model.provisions import Kind

_ASIDE = re.compile(
    r"(?i)[•\s]*(?:(?P<guidance>guidance(?: notes?)?)|commentary|supplementary material|interpretations? and policies"
    r"|(?P<note>(?:explanatory )?notes?)|(?P<example>examples?|illustrations?))"
    r"(?: \d{1,3}| (?:to|on) \w+ [\d(][\w.()]*)?(?:(?P<alone>[:.]?[\s-]*\Z)|\s*[:–—]|(?<=\d)\. |\t| - )"
)
"""Commentary and supplementary material have no kind, since in many books they bind."""
_ASIDE_STYLE = re.compile(r"(?i)(?P<guidance>guidance)|(?P<note>note)\b|(?P<example>example)")
_KINDS: tuple[Kind, ...] = ("guidance", "note", "example")
_ALTERNATE = re.compile(r"((?:Alternate|ALTERNATE) [IVX]{1,5})(?:[.:]\s*|\s*\Z| (?=\(\w+ \d{4}\)))")
_RUN_IN = re.compile(r"[^\W\d][^.:;—]{0,120}(?:\.\s*[—–]?|—)\s*(?=\(\w\))")


@dataclass(slots=True, eq=False)
class Line:
    source: Paragraph
    """All of its paragraph, as printed."""
    role: Literal["text", "label", "heading", "term", "aside", "alternate", "quotation", "figure"] = "text"
    label: Label | None = None
    confidence: Confidence = Confidence.CERTAIN
    """That it opens a provision."""
    heading: Paragraph | None = None
    words: Paragraph | None = None
    """What is neither label nor heading."""
    level: int | None = None
    """Of its heading style, or by its size."""
    start: int | None = None
    is_run_in: bool = False
    """Whether it shares a paragraph with the line before, as the `(1)` of `(a)(1)` does."""
    kind: Kind | None = None
    terms: tuple[str, ...] = ()
    figure: SourceTable | SourcePicture | None = None
    above: list[Paragraph] = field(default_factory=list)
    below: list[Paragraph] = field(default_factory=list)
    """With `above`, the paragraph that was taken as its heading."""


def lines_of(blocks: Sequence[Block], words: tuple[str, ...]) -> list[Line]:
    """`words` may come before a number in a label, besides the usual ones."""
    levels = _levels_by_size(block for block in blocks if isinstance(block, Paragraph))
    lines: list[Line] = []
    for block in blocks:
        if not isinstance(block, Paragraph):
            position = lines[-1].source.position if lines else 0
            lines.append(Line(Paragraph((), position=position), "figure", figure=block))
            continue
        level = block.heading_level
        if block.size in levels and is_title(block.text, 25):
            level = levels[block.size]
        lines += _lines(block, level, words)
    _weigh_labels(lines)
    _mark_hundreds(lines)
    return lines


def _levels_by_size(paragraphs: Iterable[Paragraph]) -> dict[float | None, int]:
    """In a document with no heading styles, the level of each size larger than the text's that is used again."""
    letters, uses = Counter[float](), Counter[float]()
    for paragraph in paragraphs:
        if paragraph.heading_level:
            return {}
        if paragraph.size:
            letters[paragraph.size] += len(paragraph.text)
            uses[paragraph.size] += (paragraph.page or 2) > 1 or bool(typed_label(paragraph.text))
    usual = max(letters, key=letters.__getitem__, default=0)
    larger = sorted((size for size in uses if size > usual * 1.12 and uses[size] > 1), reverse=True)
    return {size: level for level, size in enumerate(larger, 1)}


def _lines(paragraph: Paragraph, level: int | None, words: tuple[str, ...]) -> Iterator[Line]:
    source, text = printed(paragraph), paragraph.text
    line = Line(source, words=source, level=level, start=None if paragraph.is_centred else start_of(paragraph))
    line.kind = _kind(_ASIDE_STYLE.match(paragraph.style or ""))
    if paragraph.number == BULLET:
        line.terms = defined_terms(paragraph)
        line.role = "term" if line.terms else "text"
        yield line
        return
    if paragraph.number:
        dash = re.match(r"[—–]\s*", text)
        line.label, rest = label_of(paragraph.number), words_from(paragraph, dash.end() if dash else 0)
    elif found := _own_label(paragraph, level, words):
        line.label, line.confidence, rest = found[0], found[2], words_from(paragraph, found[1])
    else:
        yield _unlabelled(line)
        return
    line.role, rest = "label", replace(rest, number=None) if rest.number else rest
    if rest.text.startswith("G\t"):
        line.kind = "guidance"
    while run_in := _run_in(rest):
        line.heading, label, rest = run_in
        line.words = None
        if line.heading and not is_title(line.heading.text.rstrip(".—– "), 14):
            line.heading, line.words = None, line.heading
        yield line
        line = Line(source, "label", label, is_run_in=True)
    line.heading, line.words = (
        (rest, None) if rest.text and _is_heading(line, rest, bool(paragraph.number)) else (None, rest)
    )
    line.words = line.words if rest.pieces else None
    line.terms = defined_terms(without_lead(rest))
    yield line


def _own_label(paragraph: Paragraph, level: int | None, words: tuple[str, ...]) -> tuple[Label, int, Confidence] | None:
    text = paragraph.text
    if not (found := typed_label(text + "\t" * paragraph.ends_in_tab, words)):
        own = re.match(r"([^\t]{0,30}\d[^\t]{0,8})\t", text) if level else None
        return (label_of(own[1].strip()), own.end(), Confidence.STRONG) if own else None
    label, end, confidence = found
    is_year = label.text.isdigit() and len(label.text) == 4 and confidence < Confidence.STRONG
    if is_year or not (level or is_bold(paragraph) or _ends_bold(paragraph, end)):
        is_citation = confidence == Confidence.WEAK and label.rank <= Rank.RULE
        return None if is_citation or (confidence == Confidence.WEAK and end >= len(text)) else found
    return label, end, Confidence.CERTAIN if level else max(confidence, Confidence.FAIR)


def _ends_bold(paragraph: Paragraph, end: int) -> bool:
    """Whether the label alone is bold."""
    first = paragraph.pieces[0]
    return "b" in first.styles and len(first.text) <= end and not paragraph.text[end : end + 1].islower()


def _run_in(words: Paragraph) -> tuple[Paragraph | None, Label, Paragraph] | None:
    """The heading, the label and the rest of `Cleaning. (1) It is daily.` There may be no heading."""
    text = words.text
    if text.startswith("("):
        found = typed_label(text)
        return (None, found.label, words_from(words, found.end)) if found else None
    heading = _RUN_IN.match(text)
    found = typed_label(text[heading.end() :]) if heading else None
    if not (heading and found and found.label.is_first):
        return None
    later = (label_of(each) for each in re.findall(r"[.;,] (?:and |or )?(\(\w{1,2}\)) ", text[heading.end() :]))
    if any(label.follows(found.label) for label in later):  # A list that stays within its sentence.
        return None
    before, after = cut(words, heading.end())
    return before, found.label, words_from(after, found.end)


def _is_heading(line: Line, words: Paragraph, is_automatic: bool) -> bool:
    """Heading styles are often used to number whole clauses, which are text."""
    text, rank = words.text, line.label.rank if line.label else Rank.ITEM
    if line.level:
        is_clause = ends_a_clause(text) and len(text.split()) > 3
        is_sentence = not text.endswith(".") or bool(re.search(r"\b(?:shall|must|may|will|is|are|means)\b", text))
        return not (is_clause and (is_sentence or is_automatic or rank == Rank.ITEM))
    if rank <= Rank.DIVISION:
        return is_title(text, 30) or text.isupper()
    if is_bold(words) or (text.isupper() and rank < Rank.ITEM):
        return is_title(text.removesuffix("."), 20)
    return rank < Rank.ITEM and is_title(text) and text[0].isupper() and not re.search(r"\d", text)


def _unlabelled(line: Line) -> Line:
    paragraph = line.source
    if aside := _ASIDE.match(paragraph.text):
        line.role, line.kind = "aside", _kind(aside)
        if aside["alone"] is not None:
            line.heading, line.words = paragraph, None
    elif alternate := _ALTERNATE.match(paragraph.text):
        rest = words_from(paragraph, alternate.end())
        line.role, line.words = "alternate", rest if rest.pieces else None
        line.heading = Paragraph((Piece(alternate[1]),))
    elif line.level:
        line.role, line.heading, line.words = "heading", paragraph, None
    elif terms := defined_terms(paragraph):
        line.role, line.terms = "term", terms
    return line


def _kind(found: re.Match[str] | None) -> Kind | None:
    return next((kind for kind in _KINDS if found[kind]), None) if found else None


def _weigh_labels(lines: Sequence[Line]) -> None:
    """A number is surer if it is in order with others, and is probably a citation if those are all headings."""
    by_series: defaultdict[str, list[tuple[Line, Reading]]] = defaultdict(list)
    for line in lines:
        if line.label and line.label.rank < Rank.ITEM:
            by_series[line.label.readings[0].series].append((line, line.label.readings[0]))
    labelled = [(line, line.label) for line in lines if line.label][:2]
    if [(label.rank, line.level) for line, label in labelled] == [(Rank.DIVISION, None), (Rank.DIVISION, 1)]:
        line, label = labelled[0]  # A cover may say which title of a code the book is.
        if not label.is_first and len(by_series[label.readings[0].series]) == 1:
            line.confidence = Confidence.WEAK
    for found in by_series.values():
        titled = [(line, reading) for line, reading in found if line.heading]
        for (first, before), (second, after) in pairwise(titled):
            for line in (first, second) if after.follows(before) else ():
                line.confidence = max(line.confidence, Confidence.FAIR)
        for (_, before), (line, reading), (_, after) in zip(found, found[1:], found[2:], strict=False):
            if line.confidence == Confidence.FAIR and before.order < reading.order < after.order:
                line.confidence = Confidence.STRONG
        plain = [line for line, _ in found if not line.level]
        for line in plain if len(plain) * 5 < len(found) else ():
            if line.confidence < Confidence.CERTAIN:
                line.confidence = Confidence.WEAK


def _mark_hundreds(lines: Sequence[Line]) -> None:
    """`RULE 100` is a division if it is only a heading, and `Rule 101` comes straight after it."""
    for line, following in pairwise(each for each in lines if each.label or not is_title(each.source.text)):
        if not (line.label and line.heading and following.label and Rank.RULE <= line.label.rank < Rank.ITEM):
            continue
        own, inner = line.label.readings[0], following.label.readings[0]
        first = inner.number[0]
        if not own.turn or own.turn % 100 or own.stem or line.words or VACANT.match(line.heading.text):
            continue
        if first.isdigit() and 0 < int(first) - own.turn < 100 and not (line.level and line.level == following.level):
            line.label = Label(line.label.text, Rank.DIVISION, (Reading("hundred 1", own.turn // 100),))


def as_text(line: Line) -> Line:
    return replace(line, role="text", label=None, heading=None, words=line.source, terms=(), level=None)
