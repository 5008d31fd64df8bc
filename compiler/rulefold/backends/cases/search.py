"""Searches one period of a definition for inputs that reach each of its edges.

It starts from the worked examples. A run that shows anything new becomes a case, and is varied in its turn: each
choice is tried, and each figure is moved until the working meets an edge. Nothing is left to chance, so the same
rules always give the same cases.
"""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import dropwhile, islice
from typing import Any

from rulefold.backends.cases.observations import EdgeKind, Exact, Measurement, Observation
from rulefold.backends.cases.solving import InputRun, Traverse
from rulefold.backends.cases.trials import ON, Trials
from rulefold.backends.cases.variations import InputPart, InputPath, Variations, mirror_images, part_at, replaced
from rulefold.evaluate.given import FieldValues
from rulefold.evaluate.samples import Inputs
from rulefold.ir.types import DATE, Choice, Record, without_none
from rulefold.model import FOREVER
from rulefold.runtime.inputs import OMITTED

_MOST_ATTEMPTS = 6
_MOST_SWEEPS = 8
_MOST_THRESHOLDS = 12
_MOST_EDGES_TO_UNMASK = 24
_FAR_OUT = 10**12
_BEST_GRADE = (True, True)


@dataclass(slots=True)
class _Goal:
    """The edges of one site that still want a better case."""

    grades: dict[Exact, tuple[bool, bool] | None]
    """For the best cases so far: whether their outcomes differ, and whether one is exactly on the edge."""
    tried: set[frozenset[Hashable]] = field(default_factory=set)
    """The branches taken by each case from which they have been sought."""
    masked: dict[Exact, tuple[InputPath, Sequence[InputRun]]] = field(default_factory=dict)
    """For each edge at which no outcome has differed yet: the input that was moved, and the runs around the edge."""


def _differ(runs: Sequence[InputRun]) -> bool:
    return any(seen.outcome != runs[0][1].outcome for _, seen in runs)


class EdgeSearch:
    def __init__(self, trials: Trials, reads_date: bool) -> None:
        self._trials, self._reads_date, self._period = trials, reads_date, trials.period
        program, start = trials.program, trials.period.start
        parameters = program.routine(trials.name, start).interface.parameters
        signature = {each.name: each for each in program.signatures[trials.name].inputs}
        optional = tuple((each.name, None) for each in parameters if not signature[each.name].always_needed)
        self._inputs = Record(tuple((each.name, each.type) for each in parameters), defaults=optional)
        self._widest = Record(tuple((each.name, signature[each.name].type) for each in parameters))
        self._variations = Variations(start, list(program.project.units.currencies))
        self._cases: dict[FieldValues, Any] = {}
        self._waiting: deque[InputRun] = deque()
        self._covered: set[Hashable] = set()
        self._considered: set[int] = set()
        self._varied: set[Hashable] = set()
        self._sweeps = Counter[Hashable]()
        self._goals = defaultdict[Hashable, dict[Hashable, _Goal]](dict)
        self._moving_terms = defaultdict[Hashable, set[int]](set)

    def cases(self, examples: Sequence[tuple[date, Inputs]]) -> dict[FieldValues, Any]:
        """Each case's outcome, by its inputs. Each start is exhausted in turn, so a further example changes little."""
        starts = [(given, seen) for given in self._starts(examples) if (seen := self._trials.run(given))]
        for given, seen in sorted(starts, key=lambda start: isinstance(start[1].outcome, type)):
            self._consider(given, seen)
            if given not in self._cases:
                self._waiting.append((given, seen))
            if seen.takes_magnitude:
                self._keep_mirror_image(given)
            while self._waiting and self._trials.steps_left > 0:
                self._explore(*self._waiting.popleft())
        for site, goals in self._goals.items():
            for goal in goals.values():
                for path, runs in goal.masked.values():
                    self._unmask(site, path, runs)
        return self._cases

    def _starts(self, examples: Sequence[tuple[date, Inputs]]) -> Iterator[FieldValues]:
        first, plain = self._period.start, self._variations.plain(self._inputs)
        needed = {key: value for key, value in plain.items() if key not in dict(self._inputs.defaults)}
        for day, given in examples:
            on = day if first <= day < self._period.end else self._trials.late_day
            taken = {key: value for key, value in given.items() if key in plain}
            yield FieldValues(needed | taken, on=on if self._reads_date else first)
        if self._reads_date:
            yield FieldValues(plain, on=self._trials.late_day)
        yield FieldValues(plain, on=first)

    def _run(self, given: FieldValues) -> Observation | None:
        is_in_period = self._period.start <= given[ON] <= (self._period.through or FOREVER)
        return self._trials.run(given) if is_in_period and self._trials.steps_left > 0 else None

    def _try(self, given: FieldValues) -> Observation | None:
        if seen := self._run(given):
            self._consider(given, seen)
        return seen

    def _consider(self, given: FieldValues, seen: Observation) -> None:
        """A feature counts again with each kind of outcome, since one kind may hide it."""
        if id(seen) not in self._considered:
            self._considered.add(id(seen))
            kind = seen.outcome_kind
            shown = {(each, kind) for each in (None, *seen.branches, *seen.features, *seen.date_features)}
            if not shown <= self._covered:
                self._covered |= shown
                self._keep(given, seen)

    def _keep(self, given: FieldValues, seen: Observation) -> None:
        if given not in self._cases:
            self._cases[given] = seen.outcome
            self._waiting.append((given, seen))

    def _is_new(self, key: Hashable) -> bool:
        is_new = key not in self._varied
        self._varied.add(key)
        return is_new

    def _parts(self, given: FieldValues) -> list[InputPart]:
        day = [InputPart((ON,), DATE, given[ON], False)] if self._reads_date else []
        return [*self._variations.parts(self._inputs, given), *day]

    def _explore(self, given: FieldValues, seen: Observation) -> None:
        parts = self._parts(given)
        self._seek_edges(given, seen, [part for part in parts if part.path[0] not in seen.unread])
        has_new_days = not seen.date_features <= self._varied
        self._varied |= seen.date_features
        for part in parts:
            if self._trials.steps_left <= 0:
                return
            if part.path[0] in seen.unread and not self._is_new(("unread", part.path)):
                continue
            self._try_alternatives(given, seen, part)
            if has_new_days and self._sweeps[part.path] < _MOST_SWEEPS:
                self._sweeps[part.path] += 1
                for day in self._variations.notable_days(part):
                    self._try(replaced(given, part.path, day))
        is_refused = isinstance(seen.outcome, type)
        if self._is_new((is_refused, *(part.path for part in parts))):
            self._try_extremes(given, parts, is_refused)

    def _try_alternatives(self, given: FieldValues, seen: Observation, part: InputPart) -> None:
        """Keeps a pair of cases that differ in this part alone, and in their outcomes."""
        # The cases of a table with long sides would otherwise each try a whole row and column again.
        if isinstance(without_none(part.kind), Choice) and not self._is_new(
            (part.path, replaced(given, part.path, ...))
        ):
            return
        for label, value in self._variations.alternatives(part, list(seen.words)):
            varied = replaced(given, part.path, value) if value is not part.value else given
            if other := self._try(varied):
                matters = other.outcome != seen.outcome
                if self._is_new((part.path, label, other.outcome_kind, matters)):
                    self._keep(varied, other)
                    self._keep(given, seen)

    def _try_extremes(self, given: FieldValues, parts: Sequence[InputPart], is_refused: bool) -> None:
        """Each part is given them once, or twice if the first case that has the part is a refusal."""
        widest = {part.path: without_none(part.kind) for part in self._variations.parts(self._widest, given)}
        for part in parts:
            if ("extremes", part.path, False) in self._varied or part.value is None or part.value is OMITTED:
                continue
            if self._is_new(("extremes", part.path, is_refused)):
                values = list(self._variations.extremes(part._replace(kind=widest.get(part.path, part.kind))))
                if isinstance(kind := widest.get(part.path), Choice):
                    values += kind.values  # Some may exist only in other periods.
                for varied in (replaced(given, part.path, value) for value in values):
                    if other := self._try(varied):
                        self._keep(varied, other)

    def _seek_edges(self, given: FieldValues, seen: Observation, parts: Sequence[InputPart]) -> None:
        axes = sorted(filter(None, map(self._variations.axis, parts)), key=lambda axis: axis.is_length)
        # An input that is far out leaves room to move another, though the case takes the same branches.
        far_out = [axis.path for axis in axes if axis.start > _FAR_OUT]
        # Every longer list shows something new, in its last turn of a loop, so only those at an edge are kept.
        traverses = [Traverse(self._run if axis.is_length else self._try, given, axis) for axis in axes]
        for site, measured in seen.measurements.items():
            goal = self._goal(site, measured, traverses)
            if not goal or not goal.grades or len(goal.tried) >= _MOST_ATTEMPTS:
                continue
            branches = frozenset(seen.branches.union(far_out if None in goal.grades.values() else ()))
            if branches not in goal.tried:
                goal.tried.add(branches)
                has_moved = False
                for axis, traverse in zip(axes, traverses, strict=True):
                    # A total could be reached by adding items, but the cases would be long.
                    if not goal.grades or (axis.is_length and has_moved):
                        break
                    if slope := traverse.slope(site, measured.value):
                        has_moved = True
                        for edge in list(goal.grades):
                            found = traverse.runs_around(site, measured, slope, edge)
                            self._grade(goal, edge, measured, axis.path, *found)

    def _goal(self, site: Hashable, measured: Measurement, traverses: Sequence[Traverse]) -> _Goal | None:
        """A threshold or a step that is set by a choice or a cell is a new edge with each of its values."""
        goals, moving = self._goals[site], self._moving_terms[site]

        def fixed_terms() -> Hashable:
            return tuple(term for index, term in enumerate(measured.terms) if index not in moving)

        if fixed_terms() not in goals and len(goals) < _MOST_THRESHOLDS + self._trials.cells:
            if measured.terms:
                moving.update(*(traverse.moving_terms(site, measured) for traverse in traverses))
            goals.setdefault(fixed_terms(), _Goal(dict.fromkeys(measured.edges)))
        return goals.get(fixed_terms())

    def _grade(
        self, goal: _Goal, edge: Exact, measured: Measurement, path: InputPath, runs: Sequence[InputRun], is_met: bool
    ) -> None:
        """Keeps the runs if they are the best so far at this edge."""
        if not runs:
            return
        grade = _differ(runs), is_met
        if measured.kind is EdgeKind.HOLIDAY:
            grade = _BEST_GRADE
        elif (best := goal.grades[edge]) is None or grade > best:
            goal.grades[edge] = grade
            if grade[0]:
                goal.masked.pop(edge, None)
            elif measured.kind is EdgeKind.THRESHOLD:
                goal.masked[edge] = path, runs
            for run in runs:
                self._keep(*run)
                if run[1].takes_magnitude:
                    self._keep_mirror_image(run[0])
        if grade == _BEST_GRADE:
            del goal.grades[edge]

    def _unmask(self, site: Hashable, path: InputPath, runs: Sequence[InputRun]) -> None:
        """Moves a second input to each other edge, until the runs around this edge differ in their outcomes."""
        if all(seen.branches == runs[0][1].branches for _, seen in runs):
            return
        for second, value in islice(self._second_moves(site, path, runs), _MOST_EDGES_TO_UNMASK):
            moved = (replaced(given, second, value) for given, _ in runs)
            pairs = [(given, seen) for given in moved if (seen := self._run(given))]
            if _differ(pairs) and all(site in seen.measurements for _, seen in pairs):
                for pair in pairs:
                    self._keep(*pair)
                return

    def _second_moves(
        self, site: Hashable, path: InputPath, runs: Sequence[InputRun]
    ) -> Iterator[tuple[InputPath, Any]]:
        """Values for one other input that leave the figure at `site` as it is, and lie around a later edge."""
        for given, seen in (runs[-1], runs[0]):
            if site not in seen.measurements:
                continue
            later = list(dropwhile(lambda each: each[0] != site, seen.measurements.items()))[1:]
            for axis in filter(None, map(self._variations.axis, self._parts(given))):
                # An item is not there in every run if the runs differ in the length of its list.
                if axis.is_length or axis.path[: len(path)] == path:
                    continue
                traverse = Traverse(self._run, given, axis)
                if not later or traverse.slope(site, seen.measurements[site].value):
                    continue
                for other, measured in later:
                    if len(measured.edges) == 1 and (slope := traverse.slope(other, measured.value)):
                        for moved, _ in traverse.runs_around(other, measured, slope, measured.edges[0])[0]:
                            yield axis.path, part_at(moved, axis.path)

    def _keep_mirror_image(self, given: FieldValues) -> None:
        for image in mirror_images(given):
            if (seen := self._run(image)) and not isinstance(seen.outcome, type):
                self._keep(image, seen)
                return
