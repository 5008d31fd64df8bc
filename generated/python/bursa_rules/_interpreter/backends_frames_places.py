# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Infers the most decimal places that each figure of a result can have, from those of the inputs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from . import ir_tree as tree
from .ir_definitions import CheckedTable, Routine
from .ir_operators import ROUNDINGS, Operator
from .ir_types import (Form, Quantity, Record, Zipped, core_type, is_money)
from .evaluate_stored import StoredProgram as Program

Places: TypeAlias = int | tuple[tuple[str, "Places"], ...]
"""One count for all the figures in a value, or else the places of each field. A list has those of its items."""

UNLIMITED = 1000
"""Stands for any count that no column could hold."""

_OF_THE_STEP = ROUNDINGS | {Operator.SQUARE_ROOT}
_OF_THE_LIST = frozenset({Operator.TAKE, Operator.DROP_FIRST, Operator.DROP_LAST})
_DIVIDING = frozenset({Operator.MEAN, Operator.TIME_DIFFERENCE, Operator.YEAR_FRACTION})


@lru_cache(maxsize=256)
def result_places(program: Program, name: str, given: tuple[tuple[str, Places], ...]) -> Places:
    """Over all versions. Any input may be left out, so its default counts too."""
    inference, inputs, found = _PlacesInference(program), dict(given), []
    for period in program.routines[name]:
        arguments = tuple(
            widest([inputs.get(each.name, 0), value_places(each.default and each.default.value)])
            for each in period.value.interface.parameters
        )
        found.append(inference.call(name, arguments, period.start, period.end))
    return widest(found)


def value_places(value: object) -> Places:
    """Of a constant, as the typed tree holds it."""
    if isinstance(value, Fraction | Decimal):
        below = value.as_integer_ratio()[1]
        return next((count for count in range(39) if 10**count % below == 0), UNLIMITED)
    if isinstance(value, Mapping):
        return tuple((name, value_places(inner)) for name, inner in value.items())
    return widest(map(value_places, value)) if isinstance(value, tuple) else 0


def field_places(places: Places, name: str) -> Places:
    return places if isinstance(places, int) else dict(places).get(name, 0)


def most_places(places: Places) -> int:
    return places if isinstance(places, int) else max((most_places(inner) for _, inner in places), default=0)


def widest(several: Iterable[Places]) -> Places:
    found: Places = 0
    for places in several:
        found = _wider(found, places)
    return found


def _wider(one: Places, other: Places) -> Places:
    if isinstance(one, int) and isinstance(other, int):
        return max(one, other)
    names = {name: None for each in (one, other) if not isinstance(each, int) for name, _ in each}
    return tuple((name, _wider(field_places(one, name), field_places(other, name))) for name in names)


def _numbered(items: Iterable[Places]) -> Places:
    return tuple((str(index), places) for index, places in enumerate(items))


class _PlacesInference:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.calls: dict[tuple[str, tuple[Places, ...], date, date], Places] = {}

    def call(self, name: str, arguments: tuple[Places, ...], start: date, end: date) -> Places:
        if (key := (name, arguments, start, end)) not in self.calls:
            self.calls[key] = UNLIMITED  # In case `as at` leads back here.
            self.calls[key] = widest(
                _PlacesInBody(self, max(start, period.start), min(end, period.end)).routine(period.value, arguments)
                for period in self.program.routines[name].during(start, end)
            )
        return self.calls[key]


class _PlacesInBody:
    """One formula, on the dates from `start` until `end`."""

    def __init__(self, inference: _PlacesInference, start: date, end: date) -> None:
        self.inference, self.start, self.end = inference, start, end
        self.parts: dict[tuple[str, int], Places] = {}

    def routine(self, routine: Routine, arguments: Sequence[Places]) -> Places:
        names = (parameter.name for parameter in routine.interface.parameters)
        return self.of(routine.body, dict(zip(names, arguments, strict=True)))

    def of(self, node: tree.Node, variables: Mapping[str, Places]) -> Places:
        kind = core_type(node.type)
        has_decimals = kind.form is not Form.INTEGER if isinstance(kind, Quantity) else is_money(kind)
        if not (has_decimals or isinstance(kind, Record | Zipped)):
            return 0
        match node:
            case tree.Constant():
                return value_places(node.value)
            case tree.Variable():
                return variables[node.name]
            case tree.PartValue():
                return self.parts[node.name, node.variant]
            case tree.Where():
                for part in node.parts:
                    self.parts[part.name, part.variant] = self.of(part.value, variables)
                return self.of(node.then, variables)
            case tree.Apply():
                return self._apply(node, [self.of(argument, variables) for argument in node.arguments])
            case tree.Invoke():
                arguments = tuple(self.of(argument, variables) for argument in node.arguments)
                return self.inference.call(node.name, arguments, self.start, self.end)
            case tree.If():
                return widest([self.of(node.then, variables), self.of(node.otherwise, variables)])
            case tree.Lookup():
                return self._cells(node.table, node.column)
            case tree.Portions():
                edges = (value_places(tuple(table.rows)) for table in self._tables(node.table))
                portion = widest([self.of(node.amount, variables), *edges])
                return _numbered([self._cells(node.table, node.column), portion])
            case tree.OnOtherDay():
                given = {v.name: self.of(a, variables) for v, a in zip(node.variables, node.arguments, strict=True)}
                return widest(
                    _PlacesInBody(self.inference, case.start, min(case.end, self.end)).of(case.value, given)
                    for case in node.cases
                    if case.start < self.end
                )
            case tree.MakeList():
                return widest(self.of(item, variables) for item in node.items)
            case tree.MakeRecord(Record(fields), values):
                return tuple((name, self.of(v, variables)) for (name, _), v in zip(fields, values, strict=True))
            case tree.GetField():
                return field_places(self.of(node.record, variables), node.name)
            case tree.Each():
                item, names = self.of(node.source, variables), [variable.name for variable in node.variables]
                items = [field_places(item, str(at)) for at in range(len(names))] if len(names) > 1 else [item]
                return self.of(node.item, {**variables, **dict(zip(names, items, strict=True))})
            case tree.Convert() | tree.Present():
                return self.of(node.value, variables)
            case tree.Require():
                return self.of(node.then, variables)
        return UNLIMITED

    def _apply(self, node: tree.Apply, arguments: Sequence[Places]) -> Places:
        match node.operator:
            case operator if operator in _OF_THE_STEP:
                return arguments[1]
            case operator if operator in _OF_THE_LIST:
                return arguments[0]
            case operator if operator in _DIVIDING:
                return UNLIMITED
            case Operator.MULTIPLY:
                factors = zip(node.signs, node.arguments, arguments, strict=True)
                total = sum(most_places(own) if sign == "*" else _of_reciprocal(each) for sign, each, own in factors)
                return min(total, UNLIMITED)
            case Operator.POWER:
                exponent = node.arguments[1]
                if isinstance(exponent, tree.Constant) and exponent.value >= 0:
                    return min(most_places(arguments[0]) * int(exponent.value), UNLIMITED)
                return UNLIMITED
            case Operator.PRODUCT:
                return UNLIMITED if arguments[0] else 0
            case Operator.ZIP:
                return _numbered(arguments)
        # Every other operator adds its arguments, or picks among them.
        return widest(arguments)

    def _tables(self, name: str) -> list[CheckedTable]:
        return [period.value for period in self.inference.program.tables[name].during(self.start, self.end)]

    def _cells(self, name: str, column: tree.Node | None) -> Places:
        return widest(
            value_places(cell)
            for table in self._tables(name)
            for cells in table.rows.values()
            for heading, cell in zip(table.shape.columns.values, cells, strict=True)
            if not isinstance(column, tree.Constant) or heading == column.value
        )


def _of_reciprocal(divisor: tree.Node) -> int:
    while isinstance(divisor, tree.Convert):
        divisor = divisor.value
    if isinstance(divisor, tree.Constant) and isinstance(divisor.value, Fraction) and divisor.value:
        return most_places(value_places(1 / divisor.value))
    return UNLIMITED
