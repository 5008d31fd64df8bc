"""Runs each affected definition on sample inputs, before and after the change."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from itertools import zip_longest
from typing import Literal, NamedTuple

from rulefold.evaluate.boundary_values import boundary_values
from rulefold.evaluate.calls import call, to_python
from rulefold.evaluate.origins import origin_of
from rulefold.evaluate.samples import Inputs, Sampler
from rulefold.evaluate.uses import UseIndex
from rulefold.ir.definitions import Routine
from rulefold.ir.printing import show_value
from rulefold.ir.types import DATE, Type, join
from rulefold.model import Period, Timeline
from rulefold.model.timeline import joined
from rulefold.tools.review.calendars import CalendarChange
from rulefold.tools.review.impact import ChangedName, Impact
from rulefold.tools.review.periods import split_at_changes, union
from rulefold.typecheck import Program
from rulefold.typecheck.signatures import input_union
from rulefold.verify import TOO_MUCH_WORK, outcome_of

_MOST_PERIODS = 24
_MOST_SHOWN = 6
_SHOWN_IF_ONE_SIDED = 3
_ENOUGH = 30
_PERCENTAGE = re.compile(r"[-−]?[0-9.,]+ ?%")


@dataclass(frozen=True, slots=True)
class PrintedOutcome:
    """Either a value or a refusal."""

    value: str | None
    refusal: str | None
    percentage: str | None = field(default=None, compare=False)
    """The value as the rule states it, if it does so as a percentage."""

    def __str__(self) -> str:
        return self.refusal or self.percentage or self.value or ""


class SampleOutcome(NamedTuple):
    inputs: dict[str, str] | None
    """None if the definition takes no input."""
    before: PrintedOutcome
    after: PrintedOutcome
    on: date | None
    """Set only if the definition uses the date asked about."""


@dataclass(frozen=True, slots=True)
class ResultChange:
    name: str
    address: str
    causes: Timeline[frozenset[ChangedName]]
    samples: Timeline[tuple[SampleOutcome, ...]]
    """A period has none if every sample gave the same on both sides."""
    untried: list[Period[None]]
    status: Literal["new", "removed", "kept"]


def result_changes(
    old: Program | None, new: Program | None, calendars: Mapping[str, CalendarChange]
) -> list[ResultChange]:
    impact, programs = Impact(UseIndex(old), UseIndex(new), calendars), [each for each in (new, old) if each]
    examples = [example for program in programs for example in program.folded.book.examples]
    samplers = {program: Sampler(program, examples) for program in programs}
    found = []
    for name in sorted({name for program in programs for name in program.routines}):
        if causes := impact.causes(name):
            program = next(each for each in programs if name in each.routines)
            found.append(_SampleRunner(impact, name, program, samplers[program]).result(causes))
    return found


class _SampleRunner:
    def __init__(self, impact: Impact, name: str, program: Program, sampler: Sampler) -> None:
        self._impact, self._name, self._program, self._sampler = impact, name, program, sampler

    def result(self, causes: Timeline[frozenset[ChangedName]]) -> ResultChange:
        stable = [part for period in union(causes) for part in self._stable_periods(period)]
        half = _MOST_PERIODS // 2
        skipped = stable[half:-half]
        tried = stable[:half] + stable[-half:] if skipped else stable
        samples = joined(Period(start, end, self._samples_to_show(start, end)) for start, end in tried)
        bindings = self._program.folded.bindings[self._name]
        binding = bindings.at(stable[0][0]) or bindings.periods[-1].value
        untried = union(Period(*each, None) for each in skipped)
        return ResultChange(self._name, binding.address, causes, samples, untried, self._status())

    def _status(self) -> Literal["new", "removed", "kept"]:
        if not self._impact.old.timeline(self._name):
            return "new"
        return "kept" if self._impact.new.timeline(self._name) else "removed"

    def _stable_periods(self, period: Period[None]) -> list[tuple[date, date]]:
        """Splits the period wherever something that the definition uses changes, on either side."""
        sides, start, end = (self._impact.old, self._impact.new), period.start, period.end
        return split_at_changes(
            (side.timeline(used) for side in sides for used in side.reachable(self._name, start, end)), start, end
        )

    def _samples_to_show(self, start: date, end: date) -> tuple[SampleOutcome, ...]:
        """The samples to show: some of each kind of change, such as from a figure to a refusal, figures first."""
        one_sided = not all(side.timeline(self._name).at(start) for side in (self._impact.old, self._impact.new))
        most = _SHOWN_IF_ONE_SIDED if one_sided else _MOST_SHOWN
        by_kind: dict[tuple[str, str], dict[object, SampleOutcome]] = {}
        for sample in self._differing(start, end):
            kind = sample.before.refusal or "", sample.after.refusal or ""
            distinct = by_kind.setdefault(kind, {})
            distinct.setdefault((sample.before, sample.after), sample)
            if len(distinct) >= (most if one_sided else _ENOUGH) or TOO_MUCH_WORK in kind:
                break
        ordered = sorted(by_kind, key=lambda kind: -kind.count(""))
        with_figures = [kind for kind in ordered if "" in kind]
        ranks = zip_longest(*(by_kind[kind].values() for kind in (one_sided and with_figures) or ordered))
        return tuple(sample for rank in ranks for sample in rank if sample)[:most]

    def _differing(self, start: date, end: date) -> Iterator[SampleOutcome]:
        changed_days = {name: change.sample_days() for name, change in self._impact.calendars.items()}
        boundaries = boundary_values((self._impact.old, self._impact.new), self._name, start, changed_days)
        kinds = self._input_types(start)
        days = [start]
        if boundaries.reads_date:
            near = (*boundaries.values(DATE), *(day for day, _ in self._sampler.examples(self._name)))
            days = [day for day in dict.fromkeys([start, *near]) if start <= day < end]
        seen = set()
        for number, given in enumerate(self._sampler.inputs(self._name, kinds, boundaries)):
            # The first few are tried on every likely day, and the others on one each.
            for day in days if number < _MOST_SHOWN else [days[number % len(days)]]:
                if (key := (day, *given.items())) not in seen:
                    seen.add(key)
                    yield from self._compare(given, kinds, day, dated=boundaries.reads_date)

    def _input_types(self, day: date) -> dict[str, Type]:
        """The inputs that either side takes on this day, each with the choices of both."""
        from_sides = (side.timeline(self._name).at(day) for side in (self._impact.new, self._impact.old))
        kinds: dict[str, Type] = {}
        for routine in from_sides:
            for each in routine.interface.parameters if isinstance(routine, Routine) else ():
                known = kinds.get(each.name, each.type)
                kinds[each.name] = input_union(known, each.type) or join(known, each.type) or known
        return kinds

    def _compare(self, given: Inputs, kinds: Mapping[str, Type], day: date, *, dated: bool) -> Iterator[SampleOutcome]:
        passed = {key: to_python(value, kinds[key]) for key, value in given.items()}
        sides = self._impact.old.program, self._impact.new.program
        before, after = (self._outcome(program, passed, day) for program in sides)
        # Two sides that could not be worked out are not known to agree.
        if before != after or after.refusal == TOO_MUCH_WORK:
            units = self._program.project.units
            inputs = {key: show_value(given[key], kinds[key], units) for key in kinds if key in given}
            yield SampleOutcome(inputs if kinds else None, before, after, day if dated else None)

    def _outcome(self, program: Program | None, passed: Inputs, day: date) -> PrintedOutcome:
        """Both sides are printed in the same units, so that a new prefix for a currency is not a new result."""
        if program is None or self._name not in program.routines:
            return PrintedOutcome(None, "not in force")
        outcome = outcome_of(partial(call, program, self._name, passed, day))
        printed = outcome.show(program.signatures[self._name].result, self._program.project.units)
        if outcome.refusal:
            return PrintedOutcome(None, outcome.refusal)
        return PrintedOutcome(printed, None, _stated_percentage(program, self._name, day))


def _stated_percentage(program: Program, name: str, day: date) -> str | None:
    binding = program.folded.bindings[name].at(day)
    assert binding
    origin = origin_of(binding)
    typed = origin.overrides[None].value if origin.overrides else origin.formula
    return typed if typed and _PERCENTAGE.fullmatch(typed) else None
