"""Runs the typed tree directly, in fractions. It is the reference against which generated code is tested.

Lists are tuples here, records are dicts, and money is an amount paired with a currency.
"""

# isort: skip_file
from __future__ import annotations
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction
from typing import Any, Protocol, TypeAlias
from .evaluate_budget import Budget
from .evaluate_money import apply_to_money
from .evaluate_operators import IMPLEMENTATIONS
from . import ir_tree as tree
from .ir_definitions import Routine
from .ir_operators import SHORT_CIRCUIT
from .ir_tree import Node
from .ir_types import Record
from .lower_let_placement import Let, place_parts
from .._runtime.as_at import absent, check_offered, not_after
from .._runtime.dates import Calendar
from .._runtime.errors import InvalidInput
from .._runtime.tables import BandTable, LookupTable
from .typecheck_conversion import convert_value


class CheckedRules(Protocol):
    """A checked book. The checker has made sure that all a formula asks for is in force."""

    def routine(self, name: str, on: date) -> Routine: ...

    def table(self, name: str, on: date) -> LookupTable[Any]: ...

    def calendar(self, name: str) -> Calendar: ...


Runner: TypeAlias = Callable[[CheckedRules, str, Sequence[Any], date], Any]


def requirement(name: str, typed: str) -> str:
    """What the caller is told when a condition fails."""
    return f"{name} requires {typed}"


def run(rules: CheckedRules, name: str, inputs: Sequence[Any], on: date, budget: Budget | None = None) -> Any:
    routine = rules.routine(name, on)
    variables = {parameter.name: value for parameter, value in zip(routine.interface.parameters, inputs, strict=True)}
    return Frame(rules, name, on, variables, budget or Budget()).value(routine.body, variables)


class Frame:
    """One call of one definition. Each kind of step has a method, so that a subclass can watch it."""

    def __init__(self, rules: CheckedRules, name: str, on: date, inputs: Mapping[str, Any], budget: Budget) -> None:
        self.rules, self.name, self.on, self.inputs, self.budget = rules, name, on, inputs, budget
        self.variants: dict[tuple[str, int], Node] = {}
        self.waiting: dict[str, Node] = {}
        """The formula of each part, in the variant that was last asked for."""
        self.known: dict[str, Any] = {}

    def value(self, node: Node, variables: Mapping[str, Any]) -> Any:
        self.budget.spend(1)
        match node:
            case tree.Constant():
                return node.value
            case tree.Variable():
                return variables[node.name]
            case tree.PartValue():
                self.waiting[node.name] = self.variants[node.name, node.variant]
                return self.part(node.name)
            case tree.Apply():
                return self.budget.weighed(self.apply(node, variables))
            case tree.Invoke():
                return self.invoke(node.name, [self.value(given, variables) for given in node.arguments])
            case tree.If():
                return self.value(self.branch(node, variables), variables)
            case tree.Logic():
                operands = (self.value(operand, variables) for operand in node.operands)
                return all(operands) if node.operator == "and" else any(operands)
            case tree.Lookup():
                return self.lookup(node, variables)
            case tree.Keys():
                return self.budget.weighed(self.keys(node))
            case tree.Portions():
                amount = Fraction(self.value(node.amount, variables))
                return self.portions(node, amount, self.value(node.column, variables) if node.column else None)
            case tree.OnOtherDay():
                given = {v.name: self.value(a, variables) for v, a in zip(node.variables, node.arguments, strict=True)}
                return self.as_at(node, given, not_after(self.value(node.day, variables), self.on, node.name))
            case tree.DateAsked():
                return self.on
            case tree.MakeList():
                return tuple([self.budget.weighed(self.value(item, variables)) for item in node.items])
            case tree.MakeRecord(Record(fields), values):
                pairs = zip(fields, values, strict=True)
                return self.budget.weighed({name: self.value(value, variables) for (name, _), value in pairs})
            case tree.GetField():
                return self.value(node.record, variables)[node.name]
            case tree.Each():
                return tuple([self.budget.weighed(item) for item in self.each(node, variables)])
            case tree.Convert():
                return convert_value(self.budget.weighed(self.value(node.value, variables)), node.value.type, node.type)
            case tree.Present():
                return self.value(node.value, variables)
            case tree.Require():
                if not self.meets(node, variables):
                    raise InvalidInput(requirement(self.name, node.typed))
                return self.value(node.then, variables)
            case tree.Where():
                return self.value(place_parts(node), variables)
            case Let():
                for part in node.parts:
                    self.waiting[part.name] = self.variants[part.name, part.variant] = part.value
                    if not part.lazy:
                        self.part(part.name)
                return self.value(node.then, variables)
        raise TypeError(node)

    def invoke(self, name: str, inputs: Sequence[Any]) -> Any:
        return run(self.rules, name, inputs, self.on, self.budget)

    def as_at(self, node: tree.OnOtherDay, given: Mapping[str, Any], day: date) -> Any:
        self.budget.spend(len(node.cases))
        case = next(
            (each for each in node.cases if each.start <= day and (day < each.end or each.end == date.max)), None
        )
        if case is None:
            raise absent(node.name, day)
        for check in case.checks:
            check_offered(given[check.variable.name], check.fields, check.type.values, node.name, day)
        asked, self.on = self.on, day
        try:
            return self.value(case.value, given)
        finally:
            self.on = asked

    def branch(self, node: tree.If, variables: Mapping[str, Any]) -> Node:
        return node.then if self.value(node.condition, variables) else node.otherwise

    def meets(self, node: tree.Require, variables: Mapping[str, Any]) -> bool:
        return bool(self.value(node.condition, variables))

    def part(self, name: str) -> Any:
        if name not in self.known:
            self.known[name] = self.value(self.waiting[name], self.inputs)
        return self.known[name]

    def apply(self, node: tree.Apply, variables: Mapping[str, Any]) -> Any:
        if node.operator in SHORT_CIRCUIT and isinstance(items := node.arguments[0], tree.Each):
            return IMPLEMENTATIONS[node.operator](self.each(items, variables))
        return self.operate(node, (self.budget.weighed(self.value(argument, variables)) for argument in node.arguments))

    def operate(self, node: tree.Apply, values: Iterator[Any]) -> Any:
        implementation = IMPLEMENTATIONS[node.operator]
        if isinstance(node, tree.OnMoney):
            return apply_to_money(node, values)
        if node.signs:
            return implementation(node.signs, values)
        return implementation(*values, *map(self.rules.calendar, node.calendars))

    def lookup(self, node: tree.Lookup, variables: Mapping[str, Any]) -> Any:
        row = self.value(node.row, variables)
        return self.cell(node, row, self.value(node.column, variables) if node.column else None)

    def cell(self, node: tree.Lookup, row: Any, column: str | None) -> Any:
        table = self.rules.table(node.table, self.on)
        return table.band_cell(row, column) if isinstance(table, BandTable) else table.cell(row, column)

    def keys(self, node: tree.Keys) -> Any:
        return tuple(getattr(self.rules.table(node.table, self.on), node.axis))

    def portions(self, node: tree.Portions, amount: Fraction, column: str | None) -> Any:
        table = self.rules.table(node.table, self.on)
        assert isinstance(table, BandTable)
        return tuple(table.portions(amount, column))

    def each(self, node: tree.Each, variables: Mapping[str, Any]) -> Iterator[Any]:
        for inner in self.turns(node, variables):
            if node.condition is None or self.value(node.condition, inner):
                yield self.value(node.item, inner)

    def turns(self, node: tree.Each, variables: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
        names = [variable.name for variable in node.variables]
        for item in self.value(node.source, variables):
            yield {**variables, **dict(zip(names, item if len(names) > 1 else (item,), strict=True))}
