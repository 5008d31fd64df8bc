"""Runs a definition on the interpreter during one period, and observes each run."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction
from typing import Any

from rulefold.backends.cases.observations import EdgeKind, Exact, Observation, position
from rulefold.backends.cases.operator_edges import OBSERVERS, Site
from rulefold.evaluate.budget import Budget, TooMuchWork
from rulefold.evaluate.calls import call, to_python
from rulefold.evaluate.given import FieldValues
from rulefold.evaluate.interpreter import CheckedRules, Frame
from rulefold.ir import tree
from rulefold.ir.operators import Operator
from rulefold.model import FOREVER, Period
from rulefold.runtime.errors import RuleError
from rulefold.runtime.tables import BandTable
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported

ON = "on"
"""The key of the date asked about, among a trial's inputs. No input can have this name."""

_CONTEXT = "#context"
_STEPS_A_RUN = 20_000
# Building, checking and filing a run's inputs takes about as long as so many steps of working.
_STEPS_TO_START, _STEPS_AN_INPUT = 10, 5
_STEPS_WORTH_REUSING = 20
# What a reused call showed is copied into each reused call around it, so a long chain would cost its length squared.
_DEEPEST_REUSED = 4
_DAYS_TO_LATE_DAY = 400
_TURNS_OF_A_RANGE = 2
_HOLIDAYS_OF_ANOTHER = 8


class _StepContext:
    """The calls and turns of loops that led to a step. Each is made once, so it is as quick to look up at any depth."""

    __slots__ = ("_inner", "depth")

    def __init__(self, depth: int = 0) -> None:
        self.depth = depth
        self._inner: dict[Hashable, _StepContext] = {}

    def inside(self, step: Hashable) -> _StepContext:
        return self._inner.get(step) or self._inner.setdefault(step, _StepContext(self.depth + 1))


class Trials:
    """The runs of one period. Together they may cost `steps`. Its tables have so many `cells`."""

    def __init__(
        self, program: Program, name: str, period: Period[Any], holidays: tuple[date, date], cells: int, steps: int
    ) -> None:
        self.program, self.name, self.period, self.cells = program, name, period, cells
        self.steps_left = steps
        self.late_day = period.through or date.fromordinal(
            min(period.start.toordinal() + _DAYS_TO_LATE_DAY, FOREVER.toordinal())
        )
        """The last day, or a day well into a period that has none."""
        self._kinds = {each.name: each.type for each in program.signatures[name].inputs}
        self._holidays, self._outermost = holidays, _StepContext()
        self._edges: dict[Hashable, list[Exact]] = {}
        self._runs: dict[FieldValues, Observation | None] = {}
        self.inner_calls: dict[Hashable, tuple[Observation, int]] = {}
        """What each call of another definition showed, and its steps. Most runs repeat most of these calls."""

    def run(self, given: FieldValues) -> Observation | None:
        """None if the run is too long to be worth a case."""
        self.steps_left -= (size := _size(given))
        if (known := self._runs.get(given, self)) is not self:
            return known  # type: ignore[return-value]
        seen: Observation | None
        seen, budget = Observation(), Budget(_STEPS_A_RUN)

        def observed(rules: CheckedRules, name: str, inputs: Sequence[Any], on: date) -> Any:
            assert seen
            seen.unread.update(self._kinds)
            return _observed_call(self, seen, name, inputs, on, budget, self._outermost)

        passed = {key: to_python(given[key], kind) for key, kind in self._kinds.items() if key in given}
        try:
            seen.outcome = call(self.program, self.name, passed, given[ON], observed)
        except RuleError as error:
            seen.outcome = type(error)
        except TooMuchWork:
            seen = None
        self.steps_left -= _STEPS_A_RUN - max(budget.left, 0) + _STEPS_TO_START + _STEPS_AN_INPUT * size
        self._runs[given] = seen
        return seen

    @property
    def has_long_runs(self) -> bool:
        return any(seen is None for seen in self._runs.values())

    def run_on(self, given: FieldValues, day: date) -> Observation | None:
        return self.run(FieldValues(given, on=day))

    def band_edges(self, table: BandTable[Any]) -> list[Exact]:
        if table not in self._edges:
            ends = (position(end) for band in table.bands for end in (band.low, band.high))
            self._edges[table] = sorted({end for end in ends if end is not None})
        return self._edges[table]

    def change_days(self, node: tree.OnOtherDay) -> list[Exact]:
        """The days, up to the end of the period, on which what `as at` reaches begins, changes or ends."""
        if id(node) not in self._edges:
            days = self.program.dependencies.reach(node.name).days.union(*((x.start, x.end) for x in node.cases))
            self._edges[id(node)] = sorted(day.toordinal() for day in days if day < self.period.end)
        return self._edges[id(node)]

    def holidays(self, calendars: tuple[str, ...]) -> list[Exact]:
        """Those that are to be tried in this period."""
        if calendars not in self._edges:
            start, end = self._holidays
            days = {day for name in calendars for day in self.program.calendar(name).holidays if start <= day < end}
            self._edges[calendars] = sorted(day.toordinal() for day in days)
        return self._edges[calendars]


def _size(value: Any) -> int:
    """How many figures, dates and words an input holds."""
    if isinstance(value, dict):
        return sum(map(_size, value.values()))
    return sum(map(_size, value)) if type(value) is tuple else 1


def _observed_call(
    trials: Trials, seen: Observation, name: str, inputs: Sequence[Any], on: date, budget: Budget, context: _StepContext
) -> Any:
    routine = trials.program.routine(name, on)
    if type(routine.body) is tree.Constant:
        return routine.body.value
    variables = {each.name: value for each, value in zip(routine.interface.parameters, inputs, strict=True)}
    variables[_CONTEXT] = context
    return _ObservedFrame(trials, seen, name, on, variables, budget).value(routine.body, variables)


class _ObservedFrame(Frame):
    """The context of a step is passed down among the variables."""

    def __init__(
        self, trials: Trials, seen: Observation, name: str, on: date, inputs: Mapping[str, Any], budget: Budget
    ) -> None:
        super().__init__(trials.program, name, on, inputs, budget)
        self._trials, self._seen = trials, seen
        self._context: _StepContext = inputs[_CONTEXT]
        """That of the value last found. An operator is applied just after its arguments, so it is the operator's."""

    def value(self, node: tree.Node, variables: Mapping[str, Any]) -> Any:
        if type(node) is tree.Variable:
            result = variables[node.name]
            if self.name == self._trials.name:
                self._seen.unread.discard(node.name)
        elif type(node) is tree.Constant:
            result = node.value
        elif type(node) is tree.Invoke:
            self.budget.spend(1)
            inputs = [self.value(each, variables) for each in node.arguments]
            result = self._inner_call(node.name, inputs, variables[_CONTEXT].inside(id(node)))
        elif type(node) is tree.Apply:
            self.budget.spend(1)
            result = self.budget.weighed(self.apply(node, variables))
        else:
            result = super().value(node, variables)
        self._context = variables[_CONTEXT]
        return result

    def _inner_call(self, name: str, inputs: Sequence[Any], context: _StepContext) -> Any:
        """A call that is reused costs its steps again, so that reuse changes no case."""
        trials, seen, budget = self._trials, self._seen, self.budget
        # A cell is known by its identity, and a list or a record is slow to compare.
        if context.depth > _DEEPEST_REUSED or seen.cells or any(isinstance(each, (dict, tuple)) for each in inputs):
            return _observed_call(trials, seen, name, inputs, self.on, budget, context)
        if known := trials.inner_calls.get(key := (context, self.on, *inputs)):
            budget.spend(known[1])
            seen.include(known[0])
            return known[0].outcome
        inner, before = Observation(), budget.left
        try:
            inner.outcome = _observed_call(trials, inner, name, inputs, self.on, budget, context)
        finally:
            seen.include(inner)
        if before - budget.left >= _STEPS_WORTH_REUSING:
            trials.inner_calls[key] = inner, before - budget.left
        return inner.outcome

    def branch(self, node: tree.If, variables: Mapping[str, Any]) -> tree.Node:
        chosen = super().branch(node, variables)
        self._seen.branches.add((id(node), self._context, chosen is node.then))
        return chosen

    def turns(self, node: tree.Each, variables: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
        # Each item of a list may bring its own edge, but the turns of a range are all alike.
        is_range = isinstance(node.source, tree.Apply) and node.source.operator in (Operator.RANGE, Operator.DATE_RANGE)
        for index, inner in enumerate(super().turns(node, variables)):
            turn = min(index, _TURNS_OF_A_RANGE - 1) if is_range else index
            yield {**inner, _CONTEXT: variables[_CONTEXT].inside(turn)}

    def operate(self, node: tree.Apply, values: Iterator[Any]) -> Any:
        if "/" in node.signs:
            return super().operate(node, self._watching_divisors(node, values))
        if (observe := OBSERVERS[node.operator]) is None:
            return super().operate(node, values)
        arguments = list(values)
        observe(self._seen, site := (id(node), self._context), arguments)
        if node.calendars:
            return self._count_business_days(node, site, arguments)
        return super().operate(node, iter(arguments))

    def _watching_divisors(self, node: tree.Apply, values: Iterator[Any]) -> Iterator[Any]:
        for index, value in enumerate(values):
            if node.signs[index] == "/":
                self._seen.compare((id(node), self._context, index), value, 0)
            yield value

    def _count_business_days(self, node: tree.Apply, site: Site, arguments: list[Any]) -> Any:
        """Notes the ends of the calendars, and each holiday that the count passes over."""
        calendars, holidays = map(self.rules.calendar, node.calendars), self._trials.holidays(node.calendars)
        if self.name != self._trials.name and is_exported(self.name):
            holidays = holidays[:_HOLIDAYS_OF_ANOTHER]  # That definition's own cases have them all.
        days = [each.toordinal() for each in arguments if isinstance(each, date)]
        ends = [day.toordinal() for calendar in calendars for day in (calendar.first, calendar.last)]
        for index, day in enumerate(days):
            self._seen.measure((id(node), "ends", index), day, ends)
            self._seen.measure((id(node), "holidays", index), day, holidays, EdgeKind.HOLIDAY)
        result = super().operate(node, iter(arguments))
        reached = [*days, result.toordinal()] if isinstance(result, date) else days
        passed = set(holidays[bisect_left(holidays, min(reached)) : bisect_right(holidays, max(reached))])
        if node.operator in (Operator.ADD_BUSINESS_DAYS, Operator.BUSINESS_DAYS_BETWEEN):
            passed.discard(days[0] if isinstance(result, date) else min(days))
        self._seen.features.update((id(node), "holiday", day) for day in passed)
        return result

    def cell(self, node: tree.Lookup, row: Any, column: str | None) -> Any:
        table = self.rules.table(node.table, self.on)
        if isinstance(table, BandTable):
            self._observe_bands(node, table, row, column)
            return super().cell(node, row, column)
        self._seen.features.add((id(node), table, row, column))
        self._seen.cells[id(value := super().cell(node, row, column))] = row, column
        return value

    def portions(self, node: tree.Portions, amount: Fraction, column: str | None) -> Any:
        table = self.rules.table(node.table, self.on)
        assert isinstance(table, BandTable)
        self._seen.compare((id(node), self._context), amount, 0)
        self._observe_bands(node, table, amount, column)
        return super().portions(node, amount, column)

    def _observe_bands(self, node: tree.Node, table: BandTable[Any], row: Any, column: str | None) -> None:
        if (value := position(row)) is not None:
            edges = self._trials.band_edges(table)
            self._seen.measure((id(node), self._context, table, column), value, edges)
            self._seen.features.add((id(node), table, bisect_left(edges, value), column))

    def as_at(self, node: tree.OnOtherDay, given: Mapping[str, Any], day: date) -> Any:
        site, days = (id(node), self._context), self._trials.change_days(node)
        self._seen.compare((site, "asked"), day, self.on)
        self._seen.measure(site, day.toordinal(), days)
        # The version is part of the context, so that each version's own edges are found.
        version = self._context.inside((id(node), bisect_right(days, day.toordinal())))
        self._seen.branches.add(version)
        return super().as_at(node, {**given, _CONTEXT: version}, day)
