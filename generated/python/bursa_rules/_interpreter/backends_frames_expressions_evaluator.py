# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Walks the typed tree once for a batch. Each node gives columns, so a part or a call that is shared is worked once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeVar

import polars as pl

from . import backends_frames_expressions_dates as dates, backends_frames_expressions_integers as integers, backends_frames_expressions_tables as tables, backends_frames_expressions_values as values
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_integers import Integers
from .backends_frames_expressions_operators import Application, apply
from .backends_frames_expressions_rows import (Mask, Rows, Unanswerable, both, either, inverse, settled)
from .backends_frames_expressions_values import (
    DAYS, EPOCH, Amounts, Lists, Optionals, Texts, Value, as_mask, expect
)
from . import ir_tree as tree
from .ir_definitions import CheckedTable, Routine
from .ir_tree import Node
from .ir_types import (INTEGER, ListOf, Quantity, Record, Type, is_money, without_none)
from .model_timeline import Period
from .._runtime.tables import BandTable
from .evaluate_stored import StoredProgram as Program

T = TypeVar("T")

_MOST_STEPS = 20_000
"""Both branches of an `if` are walked, so a batch can take far more steps than any one row would."""
_REMEMBERED_CALLS = 32
"""Each keeps its columns in memory."""


class Days(NamedTuple):
    """Each row's date. The rows that matter lie from `first` through `last`."""

    column: Integers
    first: int = DAYS[0]
    last: int = DAYS[1]


@dataclass(frozen=True, slots=True)
class _Activation:
    """One call of one version of a definition."""

    on: Days
    inputs: Mapping[str, Value]
    variables: Mapping[str, Value]
    parts: dict[tuple[str, int], Node] = field(default_factory=dict)
    known: dict[tuple[str, int], tuple[Value | None, Mask]] = field(default_factory=dict)


class Evaluator:
    def __init__(self, program: Program, rows: Rows) -> None:
        self.program, self.rows, self.steps = program, rows, 0
        self.calls: dict[object, tuple[object, tuple[Value | None, Mask]]] = {}

    def by_date(self, periods: Iterable[Period[T]], on: Days, work: Callable[[T, Days, Mask], Value]) -> Value:
        """Gives each row the value of the period that holds its date, and declines a row that has none."""
        column = on.column.measure()
        result: Value | None = None
        earliest, latest = max(on.first, column.low), min(on.last, column.high)
        covered: Mask = False
        for period in periods:
            first = max(period.start.toordinal() - EPOCH, earliest)
            last = min(period.end.toordinal() - EPOCH - (period.end != date.max), latest)
            if first <= last:
                # Rows outside `on` do not matter, so its ends need no test.
                low, high = (column.low if first == earliest else first), (column.high if last == latest else last)
                holds = inverse(integers.outside(column, low, high))
                value = self.rows.only(holds, partial(work, period.value, Days(column, first, last), holds))
                result, covered = values.choose(self.rows, holds, value, result), either(covered, holds)
        self.rows.decline(inverse(covered))
        return self.rows.use(result)

    def invoke(self, name: str, arguments: Sequence[Value], on: Days) -> Value:
        key = (name, on, *map(id, arguments))
        if key not in self.calls:
            work = partial(self.by_date, self.program.routines[name], on, partial(self._version, arguments))
            self.calls[key] = arguments, self.rows.apart(work)  # The arguments are kept, so that no id is used again.
            if len(self.calls) > _REMEMBERED_CALLS:
                del self.calls[next(iter(self.calls))]
        return self.rows.use(*self.calls[key][1])

    def first_unmet(self, name: str, arguments: Sequence[Value], on: Days) -> Value:
        """The number of the definition's first requirement that each row fails, or 0."""

        def work(routine: Routine, on: Days, holds: Mask) -> Value:
            return self._version(arguments, replace(routine, body=_numbered_requirements(routine.body)), on, holds)

        return self.by_date(self.program.routines[name], on, work)

    def _version(self, arguments: Sequence[Value], routine: Routine, on: Days, holds: Mask) -> Value:
        inputs = {each.name: value for each, value in zip(routine.interface.parameters, arguments, strict=True)}
        if isinstance(holds, bool) or not inputs or holds.sum() * 4 > len(holds):
            return self.value(routine.body, _Activation(on, inputs, inputs))
        # A version that has few of the rows works on those alone.
        inputs = values.moved(inputs, lambda data: data.filter(holds))
        scope = _Activation(Days(on.column.moved(lambda data: data.filter(holds)), on.first, on.last), inputs, inputs)
        value, declined = self.rows.apart(partial(self.value, routine.body, scope))
        index = integers.larger(Integers(-1, len(holds), holds.cum_sum().cast(pl.Int64) - 1), integers.ZERO)
        spread: Value | None = values.moved(value, index.gather)
        return self.rows.use(spread, values.moved(declined, index.gather))

    def value(self, node: Node, scope: _Activation) -> Value:
        rows, self.steps = self.rows, self.steps + 1
        if self.steps > _MOST_STEPS:
            raise Unanswerable
        match node:
            case tree.Constant():
                return values.listed([node.value])
            case tree.Variable():
                return scope.variables[node.name]
            case tree.PartValue():
                if (key := (node.name, node.variant)) not in scope.known:
                    outer = replace(scope, variables=scope.inputs)
                    scope.known[key] = rows.apart(partial(self.value, scope.parts[key], outer))
                return rows.use(*scope.known[key])
            case tree.Where():
                scope.parts.update({(part.name, part.variant): part.value for part in node.parts})
                return self.value(node.then, scope)
            case tree.Apply():
                calendars = [self.program.calendar(name) for name in node.calendars]
                return apply(Application(rows, node, [self.value(each, scope) for each in node.arguments], calendars))
            case tree.Invoke():
                return self.invoke(node.name, [self.value(each, scope) for each in node.arguments], scope.on)
            case tree.If():
                test = settled(as_mask(self.value(node.condition, scope)))
                then, otherwise = self._only(test, node.then, scope), self._only(inverse(test), node.otherwise, scope)
                chosen: Value | None = values.choose(rows, test, then, otherwise)
                return rows.use(chosen)
            case tree.Logic():
                return self._logic(node, scope)
            case tree.Require():
                rows.decline(inverse(as_mask(self.value(node.condition, scope))))
                return self.value(node.then, scope)
            case tree.TableUse():
                return self._table(node, scope)
            case tree.OnOtherDay():
                return self._as_at(node, scope)
            case tree.DateAsked():
                return Figures(scope.on.column)
            case tree.MakeList():
                return Lists(tuple((True, self.value(item, scope)) for item in node.items))
            case tree.MakeRecord(Record(fields), given):
                return {name: self.value(each, scope) for (name, _), each in zip(fields, given, strict=True)}
            case tree.GetField():
                record: dict[str, Value] = expect(dict, self.value(node.record, scope))
                return record[node.name]
            case tree.Each():
                return self._each(node, scope)
            case tree.Convert():
                return _converted(self.value(node.value, scope), node.value.type, node.type)
            case tree.Present():
                optional = values.as_optionals(self.value(node.value, scope))
                return rows.use(optional.value, optional.is_none)
        raise Unanswerable

    def _only(self, reached: Mask, node: Node, scope: _Activation) -> Value | None:
        return self.rows.only(reached, partial(self.value, node, scope))

    def _logic(self, node: tree.Logic, scope: _Activation) -> Mask:
        undecided: Mask = True
        for operand in node.operands:
            value = self._only(undecided, operand, scope)
            if value is not None:
                undecided = both(undecided, as_mask(value) if node.operator == "and" else inverse(as_mask(value)))
        return undecided if node.operator == "and" else inverse(undecided)

    def _each(self, node: tree.Each, scope: _Activation) -> Lists:
        names, places = [variable.name for variable in node.variables], []
        for has, item in expect(Lists, self.value(node.source, scope)).items:
            bound = dict(zip(names, expect(dict, item).values() if len(names) > 1 else [item], strict=True))
            inner, kept = replace(scope, variables={**scope.variables, **bound}), has
            if node.condition:
                test = self._only(has, node.condition, inner)
                kept = test is not None and both(has, as_mask(test))
            if (value := self._only(kept, node.item, inner)) is not None:
                places.append((kept, value))
        return Lists(tuple(places))

    def _table(self, node: tree.TableUse, scope: _Activation) -> Value:
        given = [self.value(each, scope) for each in node.inner()]
        column = given[1] if len(given) > 1 else None

        def read(version: CheckedTable, *_: object) -> Value:
            table = version.runnable
            if isinstance(node, tree.Keys):
                return values.listed([tuple(getattr(table, node.axis))])
            if isinstance(node, tree.Portions):
                return tables.portions(self.rows, expect(BandTable, table), expect(Figures, given[0]), column)
            return tables.lookup(self.rows, table, given[0], column)

        return self.by_date(self.program.tables[node.table], scope.on, read)

    def _as_at(self, node: tree.OnOtherDay, scope: _Activation) -> Value:
        given = {
            each.name: self.value(value, scope) for each, value in zip(node.variables, node.arguments, strict=True)
        }
        day = dates.days_of(self.rows, expect(Figures, self.value(node.day, scope)))
        self.rows.decline(integers.less(scope.on.column, day))

        def work(case: tree.Case, on: Days, _: Mask) -> Value:
            for check in case.checks:
                self.rows.decline(_not_offered(given[check.variable.name], check.fields, check.type.values))
            return self.value(case.value, _Activation(on, given, given))

        return self.by_date([Period(case.start, case.end, case) for case in node.cases], Days(day), work)


def _numbered_requirements(body: Node, number: int = 1) -> Node:
    match body:
        case tree.Where():
            return replace(body, type=INTEGER, then=_numbered_requirements(body.then, number))
        case tree.Require():
            later = _numbered_requirements(body.then, number + 1)
            return tree.If(INTEGER, body.condition, later, tree.Constant(INTEGER, Fraction(number)))
    return tree.Constant(INTEGER, Fraction(0))


def _not_offered(value: Value | None, fields: Sequence[str], choices: Sequence[str]) -> Mask:
    """The rows in which the choice that `fields` lead to is not among `choices`."""
    match value:
        case None:
            return False
        case Optionals():
            return both(inverse(value.is_none), _not_offered(value.value, fields, choices))
        case Lists():
            found: Mask = False
            for has, item in value.items:
                found = either(found, both(has, _not_offered(item, fields, choices)))
            return found
        case dict():
            return _not_offered(value[fields[0]], fields[1:], choices)
    return integers.less(values.codes_in(expect(Texts, value), choices), integers.ZERO)


def _converted(value: Value, kind: Type, wanted: Type) -> Value:
    """Only an amount that becomes `money` changes."""
    match value, without_none(kind), without_none(wanted):
        case Optionals(is_none, inner), _, _ if inner is not None:
            return Optionals(is_none, _converted(inner, kind, wanted))
        case Figures() as amount, Quantity(currency=currency), target if is_money(target):
            return Amounts(amount, expect(Texts, values.listed([currency])))
        case Lists(items), ListOf(item), ListOf(target):
            return Lists(tuple((has, _converted(each, item, target)) for has, each in items))
        case dict() as record, Record(own), Record(fields):
            return {name: _converted(record[name], dict(own)[name], target) for name, target in fields}
    return value
