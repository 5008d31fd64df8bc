"""Chooses the outline of least cost by a beam search over stacks of open provisions, in time linear in the document."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from rulefold.diagnostics import tracked
from rulefold.importers.blocks import Paragraph
from rulefold.importers.labels import Confidence, Reading
from rulefold.importers.outline import DEEPEST
from rulefold.importers.outliner import costs
from rulefold.importers.outliner.costs import LineContext, OpenProvision
from rulefold.importers.outliner.levels import Levels
from rulefold.importers.outliner.lines import Line
from rulefold.importers.outliner.paragraphs import leads_in

_WIDTH = 6
_REACH = 5.5
"""An outline that costs this much more than the best is dropped."""
_SHORT_REACH = 2.9
"""The same, at a line that the best takes at no cost. It drops a list that begins without its first item."""
CLOSE = 0.5
"""A runner-up within this much of the best is reported."""
_STARS = re.compile(r"(?:\* ?){3}\Z|\A(?:\. ?){3,}\Z|\A…+\Z")


class Placement(NamedTuple):
    frame: OpenProvision
    """Its line is an earlier one if this only repeats an open label, as the `(a)` of `(a)(2)` after `(a)(1)` does."""
    previous: Reading | None
    """The sibling before it in its series."""


class ChosenOutline(NamedTuple):
    placements: dict[Line, Placement]
    """A line that has none is words."""
    margins: dict[Line, float]
    """How much more another place would have cost, where that is little."""


@dataclass(slots=True)
class _Path:
    cost: float
    top: OpenProvision
    line: Line | None = None
    placement: Placement | None = None
    before: _Path | None = None
    rivals: tuple[tuple[Line, float], ...] = ()
    left: OpenProvision | None = None
    """The innermost provision that was open when `top` was reopened."""


_Reached: TypeAlias = dict[tuple[OpenProvision, Reading | None], float]
"""The cost at which a line first closed each provision. A dearer path can find nothing better further out."""


class _Candidate(NamedTuple):
    cost: float
    path: _Path
    parent: OpenProvision | None
    """None leaves the line as words."""
    sibling: OpenProvision | None = None
    reading: Reading | None = None
    reopens: bool = False


def search(lines: Sequence[Line], levels: Levels) -> ChosenOutline:
    beam = [_Path(0, OpenProvision(Line(Paragraph(())), None, None, 0, {}, frozenset()))]
    for context, may_reopen in _contexts(lines):
        moves: list[_Candidate] = []
        limit, lowest = inf, beam[0].cost
        reached: _Reached = {}
        for path in beam:
            if path.cost > limit:
                break
            for move in _moves(path, context, levels, may_reopen, lowest, limit, reached):
                limit = min(limit, move.cost + (_SHORT_REACH if move.cost == lowest else _REACH))
                moves.append(move)
        moves.sort(key=attrgetter("cost"))
        states: dict[object, _Path] = {}
        for move in moves:
            if move.cost > limit:
                break
            state = move.sibling if move.reopens else (move.parent, move.reading) if move.parent else move.path.top
            if best := states.get(state):
                if move.cost - best.cost < CLOSE:
                    _note_rival(best, _made(move, context.line, levels))
            elif len(states) < _WIDTH:
                states[state] = _made(move, context.line, levels)
        beam = list(states.values())
    if len(beam) > 1 and beam[1].cost - beam[0].cost < CLOSE:
        _note_rival(beam[0], beam[1])
    outcome, path = ChosenOutline({}, {}), beam[0]
    while path.before and path.line:
        outcome.placements.update({path.line: path.placement} if path.placement else {})
        outcome.margins.update(path.rivals)
        path = path.before
    return outcome


def _contexts(lines: Sequence[Line]) -> Iterator[tuple[LineContext, bool]]:
    """For each line that may open a provision, with whether it may only repeat an open label."""
    previous: dict[str, Reading] = {}
    before, is_extract, is_after_words = "", False, False
    for at, line in enumerate(tracked(lines, "Finding the outline")):
        if line.role in ("label", "heading", "term", "aside", "alternate"):
            is_joined = before.endswith((";", " and", " or", ","))
            context = LineContext(
                line, leads_in(before), is_joined, is_after_words, is_extract or not previous, previous
            )
            is_bare = at + 1 < len(lines) and lines[at + 1].is_run_in and not (line.heading or line.words)
            yield context, is_bare and "—" not in line.source.text.partition("(")[0]
            if line.label and (line.confidence > Confidence.WEAK or line.label.is_first):
                previous.update((reading.series, reading) for reading in line.label.readings)
            is_extract = is_extract and not line.label
        before = line.words.text if line.words and line.role != "quotation" else ""
        is_after_words = line.role == "text"
        is_extract = is_extract or line.role == "alternate" or bool(_STARS.search(before[-12:]))


def _moves(
    path: _Path, context: LineContext, levels: Levels, may_reopen: bool, lowest: float, limit: float, reached: _Reached
) -> Iterator[_Candidate]:
    """The places that the line may take, from the innermost, for as long as they may cost less than `limit`.

    `lowest` is the cost of the best outline before this line.
    """
    line = context.line
    if line.is_run_in and not path.placement:
        yield _Candidate(path.cost, path, None)
        return
    if line.confidence < Confidence.CERTAIN and (cost := path.cost + costs.text_cost(line, levels)) <= limit:
        yield _Candidate(cost, path, None)
    for reading in line.label.readings if line.label else (None,):
        parent: OpenProvision | None = path.top
        sibling, closing, so_far = _child(path.top, path.left), 0.0, path.cost
        anywhere, after_label = costs.least_list_costs(context, reading)
        while parent:
            is_listed = reading and sibling and reading.series in sibling.siblings
            least = 0 if is_listed else after_label if sibling and sibling.reading else anywhere
            if parent.depth < DEEPEST - 1 and (so_far + least <= limit or not least or line.is_run_in):
                cost = so_far + costs.nesting_cost(context, reading, parent, sibling)
                if reading and levels.series:
                    cost += costs.stated_cost(levels, reading, parent, sibling)
                fit = costs.sequence_cost(context, reading, parent, sibling) if reading and cost <= limit else 0
                if cost + fit <= limit:
                    limit = min(limit, cost + fit + (_SHORT_REACH if cost + fit == lowest else _REACH))
                    yield _Candidate(cost + fit, path, parent, sibling, reading)
                if may_reopen and sibling and sibling.reading == reading:
                    yield _Candidate(cost + 0.3, path, parent, sibling, reading, reopens=True)
                if line.is_run_in:
                    break
            closing += costs.closing_cost(line, reading, parent)
            so_far = path.cost + closing
            if so_far > limit or so_far >= reached.setdefault((parent, reading), so_far) + CLOSE:
                break
            parent, sibling = parent.parent, parent


def _child(parent: OpenProvision, inner: OpenProvision | None) -> OpenProvision | None:
    while inner and inner.parent is not parent:
        inner = inner.parent
    return inner


def _made(move: _Candidate, line: Line, levels: Levels) -> _Path:
    parent, reading = move.parent, move.reading
    if not parent:
        return _Path(move.cost, move.path.top, line, None, move.path)
    if move.reopens and move.sibling:
        left = move.path.left or move.path.top
        return _Path(move.cost, move.sibling, line, Placement(move.sibling, None), move.path, (), left)
    siblings = move.sibling.siblings if move.sibling else {}
    frame = OpenProvision(line, reading, parent, parent.depth + 1, siblings, parent.around, parent.stated_level)
    if reading:
        frame.siblings, frame.around = {**siblings, reading.series: (reading, line)}, parent.around | {reading.series}
        level = levels.level_of(reading.series, parent.stated_level) if levels.series else None
        frame.stated_level = parent.stated_level if level is None else level
    elif line.role != "heading":
        frame.around, frame.stated_level = frozenset(), -1
    previous = siblings[reading.series][0] if reading and reading.series in siblings else None
    return _Path(move.cost, frame, line, Placement(frame, previous), move.path)


def _note_rival(best: _Path, rival: _Path) -> None:
    """Records the line at which the two outlines part."""
    ours, theirs = best, rival
    while ours.before and theirs.before and ours.before is not theirs.before:
        ours, theirs = ours.before, theirs.before
    if ours.line:
        best.rivals += ((ours.line, rival.cost - best.cost),)
