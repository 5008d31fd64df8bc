"""Shows, without running it, that a definition stays within the interpreter's budget for inputs of a given size.

Generated code has no budget, so it may stand in for the interpreter only where this holds. Every estimate errs upwards.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from rulefold.evaluate.budget import MOST_WORKING_DIGITS, Budget
from rulefold.ir import tree
from rulefold.ir.operators import ROUNDINGS, Operator
from rulefold.ir.printing import terminates, to_decimal
from rulefold.ir.types import MONEY, Form, ListOf, Maybe, Quantity, Record, Type, Zipped, core_type
from rulefold.model import FOREVER
from rulefold.runtime.lists import LONGEST_RANGE
from rulefold.typecheck import Program

# Enough for a count of items or days, the minutes between two times, or a fraction of a year.
_COUNTED_DIGITS = 12
# The budget charges a step for each 77 digits of a numerator, which may have twice `Size.digits`.
_DIGITS_A_STEP = 38
# A divisor of n digits may be a power of 2, which makes 3.33 n decimal places.
_PLACES_A_DIGIT = 4
_MOST_NODES = 200_000


class Size(NamedTuple):
    """Bounds on a value and on all that it holds."""

    digits: int = 0
    """No figure is above 10 to this power, and nor is its denominator. A decimal has at most this many places."""
    items: int = 0
    """The length of the longest list."""


def largest(sizes: Iterable[Size]) -> Size:
    return Size(*map(max, zip(Size(), *sizes, strict=True)))


def size_of(value: Any) -> Size:
    """Takes a value in the interpreter's form or in a programmer's."""
    if isinstance(value, int):
        return Size(len(str(abs(value))))
    if isinstance(value, Decimal):
        whole, _, places = f"{value.copy_abs():f}".partition(".")
        return Size(max(len(whole), len(places)))
    if isinstance(value, Fraction):
        return size_of(to_decimal(value) if terminates(value) else max(int(abs(value)), value.denominator))
    if isinstance(value, dict):
        return largest(map(size_of, value.values()))
    if isinstance(value, list | tuple):
        return largest([Size(0, len(value)), *map(size_of, value)])
    return Size()


def stays_in_budget(
    program: Program, name: str, inputs: Mapping[str, Size], longest_range: int = LONGEST_RANGE
) -> bool:
    """Whether no date, and no inputs within these sizes, can give `too-much-work` without making a longer range."""
    estimate = _Estimate(program, longest_range)
    try:
        for period in program.routines[name]:
            sizes = tuple(
                largest([inputs[each.name], size_of(each.default.value if each.default else None)])
                for each in period.value.interface.parameters
            )
            estimate.call(name, sizes, period.start, period.end)
    except (_Unbounded, RecursionError):
        return False
    return True


class _Unbounded(Exception):
    pass


class _Work(NamedTuple):
    steps: int
    size: Size


class _Surroundings(NamedTuple):
    start: date
    end: date
    variables: dict[str, Size]
    parts: dict[tuple[str, int], Size]


class _Estimate:
    def __init__(self, program: Program, longest_range: int) -> None:
        self._longest_range = longest_range
        self.program, self.nodes, self._most_steps = program, 0, Budget().left
        self._calls: dict[tuple[str, tuple[Size, ...], date, date], _Work] = {}
        self._tables: dict[str, Size] = {}

    def call(self, name: str, sizes: tuple[Size, ...], start: date, end: date) -> _Work:
        if (key := (name, sizes, start, end)) not in self._calls:
            versions = []
            for period in self.program.routines[name].during(start, end):
                variables = dict(zip((each.name for each in period.value.interface.parameters), sizes, strict=True))
                scope = _Surroundings(max(start, period.start), min(end, period.end), variables, {})
                versions.append(self._work(period.value.body, scope))
            self._calls[key] = _worst(versions)
        return self._calls[key]

    def _work(self, node: tree.Node, scope: _Surroundings) -> _Work:
        self.nodes += 1
        steps, size = self._unweighed(node, scope)
        # A value is weighed when it is made, and again when it is used.
        steps += 2 + 2 * _weight(node.type, size)
        if steps > self._most_steps or 2 * size.digits >= MOST_WORKING_DIGITS or self.nodes > _MOST_NODES:
            raise _Unbounded
        return _Work(steps, size)

    def _unweighed(self, node: tree.Node, scope: _Surroundings) -> _Work:
        match node:
            case tree.Constant():
                return _Work(0, size_of(node.value))
            case tree.Variable():
                return _Work(0, scope.variables[node.name])
            case tree.PartValue():
                return _Work(0, scope.parts[node.name, node.variant])
            case tree.Part():
                found = self._work(node.value, scope)
                scope.parts[node.name, node.variant] = found.size
                return found
            case tree.Each():
                source = self._work(node.source, scope)
                within = scope._replace(variables=scope.variables | {each.name: source.size for each in node.variables})
                item = self._work(node.item, within)
                turn = item.steps + (self._work(node.condition, within).steps if node.condition else 0)
                size = Size(item.size.digits, max(item.size.items, source.size.items))
                return _Work(source.steps + source.size.items * turn, size)
            case tree.OnOtherDay():
                given = [self._work(each, scope) for each in node.arguments]
                variables = {each.name: work.size for each, work in zip(node.variables, given, strict=True)}
                case = _worst(
                    self._work(each.value, _Surroundings(each.start, each.end, variables, scope.parts))
                    for each in node.cases
                    if each.start < scope.end or scope.end == FOREVER
                )
                steps = sum(work.steps for work in given) + self._work(node.day, scope).steps + len(node.cases)
                return _Work(steps + case.steps, case.size)
        inner = [self._work(each, scope) for each in node.inner()]
        steps, sizes = sum(work.steps for work in inner), [work.size for work in inner]
        match node:
            case tree.Invoke():
                called = self.call(node.name, tuple(sizes), scope.start, scope.end)
                return _Work(steps + called.steps, called.size)
            case tree.Apply(operator=Operator.RANGE | Operator.DATE_RANGE):
                size = _applied(node, sizes)
                return _Work(steps, Size(size.digits, min(size.items, self._longest_range)))
            case tree.Apply():
                return _Work(steps, _applied(node, sizes))
            case tree.Portions():
                table = self._table(node.table)
                return _Work(steps, Size(table.digits + sizes[0].digits + 1, table.items))
            case tree.TableUse():
                return _Work(steps, self._table(node.table))
            case tree.MakeList():
                sizes.append(Size(0, len(node.items)))
            case tree.If():
                del sizes[0]
            case tree.Where() | tree.Require():
                del sizes[:-1]
        return _Work(steps, largest(sizes))

    def _table(self, name: str) -> Size:
        if name not in self._tables:
            self._tables[name] = largest(size_of([*period.value.rows.items()]) for period in self.program.tables[name])
        return self._tables[name]


def _worst(alternatives: Iterable[_Work]) -> _Work:
    found = list(alternatives)
    return _Work(max((work.steps for work in found), default=0), largest(work.size for work in found))


def _applied(node: tree.Apply, sizes: list[Size]) -> Size:
    digits, items = largest(sizes)
    total, core = sum(size.digits for size in sizes), core_type(node.type)
    # Decimals share a denominator, and fractions multiply theirs.
    is_decimal = core is MONEY or (isinstance(core, Quantity) and core.form is not Form.FRACTION)
    inverse = 2 * (_PLACES_A_DIGIT if is_decimal else 1)
    match node.operator:
        case Operator.ADD | Operator.SHIFT_TIME:
            return Size((digits if is_decimal else total) + len(str(len(sizes))))
        case Operator.MULTIPLY:
            factors = zip(node.signs, sizes, strict=True)
            return Size(sum(size.digits * (inverse if sign == "/" else 1) for sign, size in factors))
        case Operator.CONCATENATE:
            return Size(digits, sum(size.items for size in sizes))
        case Operator.SUM | Operator.MEAN:
            are_decimals = isinstance(each := core_type(node.arguments[0].type), Quantity) and each.form < Form.FRACTION
            return Size(digits * (1 if is_decimal or are_decimals else items) + inverse * len(str(items)))
        case Operator.PRODUCT:
            return Size(digits * items)
        case Operator.POWER:
            exponent = _constant(node.arguments[1])
            times = 10 ** sizes[1].digits if exponent is None else abs(exponent)
            return Size(sizes[0].digits * times * (1 if exponent and exponent > 0 else inverse))
        case Operator.RANGE | Operator.DATE_RANGE:
            first, last = map(_constant, node.arguments)
            if first is not None and last is not None:
                return Size(digits, max(last - first + 1, 0))
            is_short = node.operator is Operator.RANGE and digits < len(str(LONGEST_RANGE))
            return Size(digits, 10 ** sizes[0].digits + 10 ** sizes[1].digits + 1 if is_short else LONGEST_RANGE)
        case Operator.REMAINDER:
            return Size(total)
        case operator if operator in ROUNDINGS or operator is Operator.SQUARE_ROOT:
            return Size(digits + 1)
    # The other operators give what they were given, a part of it, or a count.
    return Size(max(digits, _COUNTED_DIGITS), items)


def _constant(node: tree.Node) -> int | None:
    if isinstance(node, tree.Convert):
        return _constant(node.value)
    return int(node.value) if isinstance(node, tree.Constant) and isinstance(node.value, Fraction | int) else None


def _weight(kind: Type, size: Size) -> int:
    """The most that `Budget.weighed` charges for a value."""
    match kind:
        case Maybe(inner):
            return _weight(inner, size)
        case ListOf(item):
            return size.items * (1 + _weight(item, size))
        case Record(fields):
            return sum(1 + _weight(inner, size) for _, inner in fields)
        case Zipped(items):
            return sum(1 + _weight(inner, size) for inner in items)
    return 2 + size.digits // _DIGITS_A_STEP
