"""Gives each heading on a line of its own to the label above it, the rule below it, or the group of rules below it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import pairwise

from rulefold.importers.labels import Confidence, Rank, typed_label
from rulefold.importers.outliner.lines import Line
from rulefold.importers.outliner.paragraphs import PLAIN_STYLES, is_bold, is_title, leads_in, look_of


def with_headings(lines: Sequence[Line]) -> list[Line]:
    kept: list[Line] = []
    for line in lines:
        if kept and _completes(kept[-1], line):
            last = kept[-1]
            last.words = last.words or last.heading
            last.heading, last.below, last.level = line.source, [line.source], last.level or line.level
        else:
            kept.append(line)
    taken = set()
    has_rules = any(map(_is_rule, kept))
    for places in _titles(kept).values():
        above = [at for at in places if _heads_a_rule(kept, at)]
        is_marked = _stands_out(kept[places[0]])
        are_headings = is_marked or (len(above) > 1 and len(above) * 2 > len(places))
        if are_headings and _head_one_rule_each(kept, above):
            for at in above:
                if not kept[at + 1].heading:
                    kept[at + 1].heading, kept[at + 1].above = kept[at].source, [kept[at].source]
                    taken.add(at)
        is_usual = is_marked and (len(above) * 2 > len(places) or not has_rules)
        for at in places if is_usual else above if are_headings else ():
            if (line := kept[at]).role == "text":
                line.role, line.heading, line.words, line.confidence = "heading", line.source, None, Confidence.FAIR
    return [line for at, line in enumerate(kept) if at not in taken]


def _stands_out(line: Line) -> bool:
    words = line.source
    is_styled = words.style not in PLAIN_STYLES and any(word in str(words.style).lower() for word in ("head", "title"))
    return bool(line.level) or is_styled or words.keeps_with_next or is_bold(words)


def _completes(last: Line, line: Line) -> bool:
    """`PART 1` on one line, and `GENERAL` on the next. A schedule's label may have a citation beside it."""
    if not last.label or last.label.rank > Rank.DECIMAL or last.below or line.role not in ("text", "heading", "aside"):
        return False
    if beside := last.heading or last.words:
        cited = typed_label(beside.text.replace("s ", " ", 1).strip("()") + "\t")
        if last.label.rank != Rank.ANNEX or not cited or cited.label.rank != Rank.RULE:
            return False
    if line.source.heading_level:
        return last.level in (None, line.level)
    text = line.source.text
    is_marked = text.isupper() or _stands_out(line) or line.source.is_centred
    return is_title(text, 40) if is_marked else is_title(text) and text[0].isupper()


def _titles(lines: Sequence[Line]) -> dict[Hashable, list[int]]:
    """Where the lines stand that may be headings, by their look."""
    found = defaultdict(list)
    for at, line in enumerate(lines):
        text = line.source.text
        may_be = line.role == "text" and text[:1].isalnum() and not text[0].islower() and "\t" not in text
        if may_be and not _stands_out(line):
            may_be = is_title(text, 25) and not (at and leads_in(lines[at - 1].source.text))
        if line.role == "heading" or (may_be and is_title(text.removesuffix("."), 40)):
            found[look_of(line.source), _stands_out(line)].append(at)
    return dict(found.items())


def _is_rule(line: Line) -> bool:
    if not line.label or line.confidence == Confidence.WEAK:
        return False
    if line.label.rank == Rank.ITEM:
        return line.label.readings[0].series == "1." and not (line.words and line.words.text[:1].islower())
    return line.label.rank >= Rank.RULE


def _heads_a_rule(lines: Sequence[Line], at: int) -> bool:
    """Straight away, or over the heading of the first rule."""
    following = lines[at + 1 : at + 3]
    if len(following) == 2 and following[0].role in ("text", "heading") and _stands_out(following[0]):
        is_other = look_of(following[0].source) != look_of(lines[at].source)
        return is_other and _stands_out(lines[at]) and _is_rule(following[1])
    return bool(following) and _is_rule(following[0])


def _head_one_rule_each(lines: Sequence[Line], places: Sequence[int]) -> bool:
    """Whether the rules under successive headings mostly have successive numbers."""
    labels = [lines[at + 1].label for at in places]
    if not labels or not all(labels):
        return False
    if len(labels) == 1:
        rest = (line.label for line in lines[places[0] + 2 :] if line.label)
        return not any(labels[0] and label.follows(labels[0]) for label in rest)
    steps = [later.follows(earlier) for earlier, later in pairwise(filter(None, labels))]
    return sum(steps) * 3 >= len(steps) * 2
