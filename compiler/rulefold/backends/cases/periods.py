"""Divides a definition's life into periods in which nothing that it uses changes, and dates the cases of each."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import Any, NamedTuple

from rulefold.backends.cases.allowance import Allowance
from rulefold.backends.cases.search import EdgeSearch
from rulefold.backends.cases.trials import ON, Trials
from rulefold.diagnostics import Report
from rulefold.evaluate.samples import Inputs
from rulefold.evaluate.uses import UseIndex
from rulefold.ir.definitions import CheckedTable
from rulefold.model import FOREVER, Period
from rulefold.model.timeline import joined
from rulefold.runtime.errors import InvalidInput, NotInForce
from rulefold.typecheck import Program

_DAY = timedelta(1)


class DatedCase(NamedTuple):
    on: date
    given: Inputs
    outcome: Any
    """The interpreter's value, or the class of an error."""


def edge_cases(
    program: Program,
    uses: UseIndex,
    name: str,
    examples: Sequence[tuple[date, Inputs]],
    allowance: Allowance,
    report: Report,
) -> Iterator[DatedCase]:
    """A period's cases are given on both its first day and its last, so any change that is a day out fails one."""
    periods = _periods(program, uses, name)
    starts, ends = {period.start for period in periods}, {period.end for period in periods}
    has_warned = False
    for period in periods:
        versions = period.value
        reads_date = any(uses.uses(each).reads_date or uses.uses(each).as_ats for each in versions)
        cells = sum(len(x.rows) * len(x.shape.columns.values) for x in versions if isinstance(x, CheckedTable))
        # Each holiday is tried in one period only: its own, or else the nearest.
        holidays = (
            date.min if period is periods[0] else period.start,
            FOREVER if period is periods[-1] else period.end,
        )
        trials = Trials(program, name, period, holidays, cells, allowance.take(cells))
        found = EdgeSearch(trials, reads_date).cases(examples)
        allowance.give_back(trials.steps_left)
        if not has_warned and (reason := _shortfall(trials, allowance, found.values())):
            has_warned = True
            message = f"The cases of {name} from {period.start} may lack some of its edges, because {reason}."
            hint = "Add a worked example for each edge that a port must get right: every example is a case."
            binding = program.folded.bindings[name].at(period.start)
            report.warning("cases-incomplete", message, binding.subject.place if binding else None, hint)
        for index, (given, outcome) in enumerate(found.items()):
            days = {given[ON], period.through or given[ON]}
            if period.start in ends or not index:
                days.add(period.start)
            if not index:
                days.add(trials.late_day)
                if period.start not in ends and period.start > date.min:
                    yield DatedCase(period.start - _DAY, given, NotInForce)
                if period.end not in starts and period.through:
                    yield DatedCase(period.end, given, NotInForce)
            for day in days:
                if day == given[ON] or not reads_date:
                    yield DatedCase(day, given, outcome)
                elif run := trials.run_on(given, day):
                    yield DatedCase(day, given, run.outcome)


def _shortfall(trials: Trials, allowance: Allowance, outcomes: Collection[Any]) -> str | None:
    """Why the search of a period cannot be taken as complete."""
    if trials.steps_left <= 0:
        return f"the search for {'the cases of its book' if allowance.is_spent else 'them'} reached its limit"
    if any(outcome is not InvalidInput for outcome in outcomes):
        return None
    return "the calls that were tried take too many steps" if trials.has_long_runs else "no valid inputs were found"


def _periods(program: Program, uses: UseIndex, name: str) -> Sequence[Period[list[Any]]]:
    """Each has the versions of all the definitions and tables that can be reached in it."""
    changes = program.dependencies.reach(name).days
    pieces = [
        Period(start, end, [each for used in uses.reachable(name, start, end).values() for each in used])
        for own in program.routines[name]
        for start, end in pairwise(sorted({own.start, own.end, *(x for x in changes if own.start < x < own.end)}))
    ]
    return joined(pieces, key=lambda versions: list(map(id, versions))).periods
