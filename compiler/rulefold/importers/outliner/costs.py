"""What it costs to put a line under a provision. A cost of 1 is a small oddity, and 10 all but rules the place out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rulefold.importers.labels import Confidence, Rank, Reading
from rulefold.importers.outliner.levels import Levels
from rulefold.importers.outliner.lines import Line
from rulefold.importers.outliner.paragraphs import is_left_of, look_of

_ANNEX, _DIVISION, _RULE, _DECIMAL, _ITEM = Rank  # These are read millions of times, and a member of an enum is slow.
_WEAK = Confidence.WEAK
_AS_TEXT = {Confidence.WEAK: 0.9, Confidence.FAIR: 3.2, Confidence.STRONG: 11.0}
_UNDER = (
    (9, 5, 9, 9, 9),
    (0, 0, 7, 9, 12),
    (0, 0, 0.5, 4, 8),
    (0, 0, 1, 3, 6),
    (0, 0, 0, 0, 0.2),
)
"""By the rank of a label, then that of its parent, when the one number does not extend the other."""


@dataclass(slots=True, eq=False)
class OpenProvision:
    """An open provision. With its parents, it is the stack of those that a line may join."""

    line: Line
    reading: Reading | None
    parent: OpenProvision | None
    depth: int
    siblings: Mapping[str, tuple[Reading, Line]]
    """The last of each series among itself and its earlier siblings."""
    around: frozenset[str]
    """Its series and those above it, as far as the nearest that may hold any list."""
    stated_level: int = -1


class LineContext(NamedTuple):
    """What is known of a line, whichever outline is chosen."""

    line: Line
    is_led_in: bool
    """The words before it end in a colon or a dash."""
    is_joined: bool
    """The words before it end in a semicolon, `and` or `or`."""
    is_after_words: bool
    """A paragraph with no label stands before it, after which a list may start again."""
    is_after_gap: bool
    """It is the first label, or stars stand before it for what is left out."""
    previous: Mapping[str, Reading]
    """The last label of each series in the document."""


def text_cost(line: Line, levels: Levels) -> float:
    """The cost of taking as words what looks like a label."""
    readings = line.label.readings if line.label and levels.series else ()
    is_stated = any(levels.level_of(reading.series) is not None for reading in readings)
    return _AS_TEXT[line.confidence] + 2 * is_stated


def sequence_cost(
    context: LineContext, reading: Reading, parent: OpenProvision, sibling: OpenProvision | None
) -> float:
    """How badly the label fits the numbers of its earlier siblings."""
    line, earlier = context.line, sibling.siblings if sibling else {}
    rank = line.label.rank if line.label else _ITEM
    if sibling and reading.series in earlier:
        last, other = earlier[reading.series]
        starts_again = context.is_after_words and rank == _ITEM and reading.turn == 1 and not reading.insertion
        cost = 2 - 1.5 * context.is_led_in if starts_again else _step(last, reading, rank, context.is_after_gap)
        cost += is_left_of(line.start, other.start) or is_left_of(other.start, line.start)
        cost += 0.6 * (line.source.style != other.source.style and not (line.is_run_in or other.is_run_in))
        is_interrupted = other is not sibling.line and sibling.line.label and sibling.line.label.rank == rank
        return cost + 2 * bool(is_interrupted)
    before = context.previous.get(reading.series)
    goes_on = before and reading.follows(before) and (rank < _ITEM or reading.series == "1.")
    outer = parent.line.label.rank if parent.line.label else None
    if goes_on and outer != _ANNEX and (parent.line.role == "heading" or (outer is not None and outer < rank)):
        cost = 0.1
    elif reading.turn <= 1 or (rank < _ITEM and reading.turn % 100 <= 1 and reading.turn < 10_000):
        cost = 1.0 * (line.confidence == _WEAK) + 2.0 * bool(reading.insertion)
    elif context.is_after_gap or line.is_run_in or extends(reading, parent.reading):
        cost = 1 + min(reading.turn, 50) / 200
    else:
        cost = (3 if rank == _ITEM else 2) + min(reading.turn, 50) / 100
    if earlier and rank != _ANNEX:  # Siblings are seldom of two series.
        cost += 1.5 if rank == _DIVISION or (sibling and not sibling.reading) else 3
        if rank == _ITEM and sibling and sibling.reading and sibling.reading.series.endswith(")"):
            cost += 2 * is_left_of(sibling.line.start, line.start)
    return cost


def least_list_costs(context: LineContext, reading: Reading | None) -> tuple[float, float]:
    """The least `sequence_cost` of a list that the label opens: anywhere, and after a labelled sibling."""
    line = context.line
    if not (reading and line.label and line.label.rank > _DIVISION):
        return 0, 0
    may_start = reading.turn <= 1 or reading.stem or reading.series == "1." or context.is_after_gap or line.is_run_in
    return (0, 3) if may_start or line.label.rank < _ITEM else (3, 6)


def _step(last: Reading, reading: Reading, rank: Rank, is_after_gap: bool) -> float:
    if reading.follows(last):
        return 0.4 * bool(reading.insertion) + 2 * (bool(reading.insertion) and reading.turn > last.turn)
    if reading.stem != last.stem:
        return (0.3 if reading.turn <= 1 else 2.5) if reading.order > last.order else 4.5
    if reading.turn > last.turn:
        skipped = min(reading.turn - last.turn, 25)
        return 0.3 + skipped / 50 if is_after_gap else 2 + skipped / 30 if rank == _ITEM else 1 + skipped / 20
    return 4 if reading.turn in (1, last.turn) else 5.5


def extends(reading: Reading, outer: Reading | None) -> bool:
    """`4.2.7` extends `4.2` and `Rule 4`."""
    if not (outer and reading.stem) or outer.series[-1] not in "1." or outer.series in ("a.", "A.", "i.", "I."):
        return False
    return reading.stem[: len(outer.stem) + 1] == outer.number


def nesting_cost(
    context: LineContext, reading: Reading | None, parent: OpenProvision, sibling: OpenProvision | None
) -> float:
    """How badly the line fits under the parent, by what each is and how each is set."""
    line, outer = context.line, parent.line
    cost: float = (1.5 * context.is_joined if outer.label or outer.terms else 0) if sibling is None else 0
    if sibling and context.is_led_in and not line.level:
        cost += 1.5
    is_within = False
    if reading and line.label:
        rank = line.label.rank
        is_within = bool(reading.stem) and extends(reading, parent.reading)
        if not (sibling and reading.series in sibling.siblings):  # A list pays once for where it stands.
            cost += _opening_cost(context, reading, rank, parent, is_within)
        is_within = is_within or bool(outer.label and outer.label.rank <= _DIVISION and outer.label.rank < rank)
    else:
        cost += _unlabelled_cost(context, parent, sibling)
    if line.level and parent.parent and not is_within:
        is_division = outer.label and outer.label.rank <= _DIVISION
        cost += (0 if outer.level < line.level else 7) if outer.level else 0.5 if is_division else 6
    return cost


def _opening_cost(context: LineContext, reading: Reading, rank: Rank, parent: OpenProvision, is_within: bool) -> float:
    line, outer, cost = context.line, parent.line, 0.0
    if reading.series in parent.around:
        is_own = parent.reading and parent.reading.series == reading.series
        cost += 9 if rank < _ITEM else 4.5 if is_own else 0.2 if is_left_of(outer.start, line.start) else 2
    if outer.label:
        cost += 4 * (reading.series == ".1" and outer.label.rank == _ITEM)  # `.01` belongs to a whole rule.
        if rank == outer.label.rank == _ITEM and not is_left_of(outer.source.indent or 0, line.source.indent):
            cost += 1.2 * is_left_of(line.start, outer.start) + 0.5 * (bool(line.start) and line.start == outer.start)
        is_styled_so = line.level and outer.level and outer.level < line.level
        return cost + (0 if is_within else min(_UNDER[rank][outer.label.rank], 1 if is_styled_so else 20))
    if outer.role == "heading":
        return cost + 3 * (rank <= _DIVISION and not (line.level and outer.level))
    if parent.parent:  # A term or an aside, which holds only lists.
        cost += 9 if rank <= _RULE else 0.2 if rank == _ITEM else 2.5 if outer.heading else 5
        cost += 2 * (not (context.is_led_in or outer.heading or (outer.terms and is_left_of(outer.start, line.start))))
    return cost


def _unlabelled_cost(context: LineContext, parent: OpenProvision, sibling: OpenProvision | None) -> float:
    line, outer = context.line, parent.line
    rank = outer.label.rank if outer.label else None
    if line.role == "heading":
        if line.level:
            return 0
        if outer.role == "heading":
            return 8 * (look_of(outer.source) == look_of(line.source))
        return 0 if not parent.parent else 5 if rank is None else (0, 0, 1.5, 2, 3)[rank]
    if line.role == "alternate":
        return 0 if rank in (_RULE, _DECIMAL) else 8 if outer.role == "alternate" or rank == _ITEM else 3
    if line.role == "term":
        if sibling and sibling.line.role == "term":
            return is_left_of(sibling.line.start, line.start)
        is_in_definition = outer.role == "term" or (outer.terms and parent.reading and parent.reading.turn > 1)
        return 5 if is_in_definition else 0.6 if sibling is None else 1.2
    if line.heading and line.heading.text.upper().startswith("EXPLANATORY") and line.heading.text.isupper():
        return 9 * bool(parent.parent)
    if outer.role == "aside":
        return 0.5 if outer.heading and outer.kind != line.kind else 5
    is_listed = outer.role == "term" or (parent.reading is not None and parent.reading.series.endswith(")"))
    return 0.5 * is_listed + 0.7 * bool(sibling and sibling.reading and not sibling.reading.series.endswith(")"))


def closing_cost(line: Line, reading: Reading | None, closed: OpenProvision) -> float:
    """How unlikely it is that the line ends an open provision."""
    other = closed.line
    if reading and closed.reading and reading.series == closed.reading.series:
        return 0 if line.level or not other.level else 1
    rank = line.label.rank if line.label else _ITEM
    if other.level and line.level:
        return 5 * (other.level < line.level and rank != _ANNEX)
    if other.level:
        return 0 if rank <= _DIVISION else 1.5 if rank < _ITEM or not other.label else 8
    if other.label and other.label.rank < rank:
        return 1.5 if other.label.rank <= _DIVISION else 0.2 if line.role == "heading" else 1
    if other.role == "alternate":
        return 8 * (rank == _ITEM and line.role in ("label", "term"))
    if other.role == "aside":
        return 1.0 * bool(other.heading and reading and rank == _ITEM)
    if closed.reading and reading and closed.reading.series == "1." and reading.series.endswith(")"):
        return 0.5
    return 1.5 * (other.role == "heading" and line.role != "heading" and rank > _DIVISION)


def stated_cost(levels: Levels, reading: Reading, parent: OpenProvision, sibling: OpenProvision | None) -> float:
    """How far the place departs from `--levels`. It outweighs the other costs where the series is named there."""
    if levels.level_of(reading.series) is None:
        return 3
    level = levels.level_of(reading.series, parent.stated_level)
    if level is None or (sibling and parent.stated_level < sibling.stated_level < level):
        return 30
    return 0.2 * (level - parent.stated_level - 1)
