"""Tries each definition that a change reaches, before and after."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import partial
from itertools import zip_longest
from typing import Literal, NamedTuple

from rulefold.evaluate.calls import call, to_python
from rulefold.ir.printing import show_value
from rulefold.ir.types import DATE, Type, join
from rulefold.model import Period, Timeline
from rulefold.model.timeline import joined
from rulefold.tools.review.boundary_values import BoundaryValues
from rulefold.tools.review.calendars import CalendarChange
from rulefold.tools.review.impact import BookState, ChangedName, Impact
from rulefold.tools.review.periods import split_at_changes, union
from rulefold.tools.review.samples import Inputs, Samples
from rulefold.typecheck import Program
from rulefold.typecheck.functions import Routine
from rulefold.verify import TOO_MUCH_WORK, Outcome, outcome_of

_MOST_PERIODS = 24
_MOST_SHOWN = 6
_SHOWN_IF_ONE_SIDED = 3
_ENOUGH = 30


class SampleOutcome(NamedTuple):
    inputs: str
    before: str
    after: str
    on: date | None
    """Only where the result depends on the very day."""


@dataclass(frozen=True, slots=True)
class ResultChange:
    name: str
    address: str
    roots: Timeline[frozenset[ChangedName]]
    trials: Timeline[tuple[SampleOutcome, ...]]
    """A period has none if every sample gave the same on both sides."""
    untried: list[Period[None]]
    status: Literal["new", "removed", "kept"]


def result_changes(
    old: Program | None, new: Program | None, calendars: Mapping[str, CalendarChange]
) -> list[ResultChange]:
    reach, programs = Impact(BookState(old), BookState(new), calendars), [each for each in (new, old) if each]
    examples = [example for program in programs for example in program.folded.book.examples]
    samples = {program: Samples(program, examples) for program in programs}
    found = []
    for name in sorted({name for program in programs for name in program.routines}):
        if roots := reach.roots(name):
            program = next(each for each in programs if name in each.routines)
            found.append(_SampleRunner(reach, name, program, samples[program]).result(roots))
    return found


class _SampleRunner:
    def __init__(self, reach: Impact, name: str, program: Program, samples: Samples) -> None:
        self._reach, self._name, self._program, self._samples = reach, name, program, samples

    def result(self, roots: Timeline[frozenset[ChangedName]]) -> ResultChange:
        steady = [stretch for period in union(roots) for stretch in self._steady(period)]
        half = _MOST_PERIODS // 2
        skipped = steady[half:-half]
        tried = steady[:half] + steady[-half:] if skipped else steady
        trials = joined(Period(start, end, self._chosen(start, end)) for start, end in tried)
        meanings = self._program.folded.bindings[self._name]
        meaning = meanings.at(steady[0][0]) or meanings.periods[-1].value
        untried = union(Period(*each, None) for each in skipped)
        return ResultChange(self._name, meaning.address, roots, trials, untried, self._status())

    def _status(self) -> Literal["new", "removed", "kept"]:
        if not self._reach.old.timeline(self._name):
            return "new"
        return "kept" if self._reach.new.timeline(self._name) else "removed"

    def _steady(self, period: Period[None]) -> list[tuple[date, date]]:
        """Stretches in which nothing that the definition uses changes, on either side."""
        sides, start, end = (self._reach.old, self._reach.new), period.start, period.end
        return split_at_changes(
            (side.timeline(used) for side in sides for used in side.behind(self._name, start, end)), start, end
        )

    def _chosen(self, start: date, end: date) -> tuple[SampleOutcome, ...]:
        """Unlike results first: some of each sort of change, such as a figure to a refusal, with figures leading."""
        one_sided = not all(side.timeline(self._name).at(start) for side in (self._reach.old, self._reach.new))
        most = _SHOWN_IF_ONE_SIDED if one_sided else _MOST_SHOWN
        sorts: dict[tuple[str, str], dict[tuple[str, str], SampleOutcome]] = {}
        for trial, sort in self._differing(start, end):
            alike = sorts.setdefault(sort, {})
            alike.setdefault((trial.before, trial.after), trial)
            if len(alike) >= (most if one_sided else _ENOUGH) or TOO_MUCH_WORK in sort:
                break
        ordered = sorted(sorts, key=lambda sort: -sort.count(""))
        with_figures = [sort for sort in ordered if "" in sort]
        ranks = zip_longest(*(sorts[sort].values() for sort in (one_sided and with_figures) or ordered))
        return tuple(trial for rank in ranks for trial in rank if trial)[:most]

    def _differing(self, start: date, end: date) -> Iterator[tuple[SampleOutcome, tuple[str, str]]]:
        landmarks, kinds = BoundaryValues(self._reach, self._name, start), self._kinds(start)
        days = [start]
        if landmarks.reads_date:
            near = (*landmarks.values(DATE), *self._samples.example_days(self._name))
            days = [day for day in dict.fromkeys([start, *near]) if start <= day < end]
        seen = set()
        for number, given in enumerate(self._samples.inputs(self._name, kinds, landmarks)):
            # The first few are tried on every likely day, and the others on one each.
            for day in days if number < _MOST_SHOWN else [days[number % len(days)]]:
                if (key := (day, *given.items())) not in seen:
                    seen.add(key)
                    yield from self._trial(given, kinds, day, dated=landmarks.reads_date)

    def _kinds(self, day: date) -> dict[str, Type]:
        """The inputs that either side takes on this day, each with the choices of both."""
        from_sides = (side.timeline(self._name).at(day) for side in (self._reach.new, self._reach.old))
        kinds: dict[str, Type] = {}
        for routine in from_sides:
            for each in routine.interface.parameters if isinstance(routine, Routine) else ():
                known = kinds.get(each.name, each.type)
                kinds[each.name] = join(known, each.type) or known
        return kinds

    def _trial(
        self, given: Inputs, kinds: Mapping[str, Type], day: date, *, dated: bool
    ) -> Iterator[tuple[SampleOutcome, tuple[str, str]]]:
        passed = {key: to_python(value, kinds[key]) for key, value in given.items()}
        sides = self._reach.old.program, self._reach.new.program
        (old, before), (new, after) = (self._outcome(program, passed, day) for program in sides)
        # Two sides that could not be worked out are not known to agree.
        if (old.refusal, before) != (new.refusal, after) or new.refusal == TOO_MUCH_WORK:
            units = self._program.project.units
            inputs = "; ".join(f"{key} = {show_value(given[key], kinds[key], units)}" for key in kinds if key in given)
            inputs = inputs or ("the defaults" if kinds else "")
            yield SampleOutcome(inputs, before, after, day if dated else None), (old.refusal or "", new.refusal or "")

    def _outcome(self, program: Program | None, passed: Inputs, day: date) -> tuple[Outcome, str]:
        """Both sides are printed in the same units, so that a new prefix for a currency is no new result."""
        if program is None or self._name not in program.routines:
            return Outcome(refusal="not in force"), "not in force"
        outcome = outcome_of(partial(call, program, self._name, passed, day))
        return outcome, outcome.show(program.signatures[self._name].result, self._program.project.units)
