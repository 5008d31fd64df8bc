"""Python for the expressions of one version of a definition."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable
from datetime import date
from fractions import Fraction
from typing import Any

from rulefold.backends.python.conversions import Conversions
from rulefold.backends.python.layout import INDENT, quoted, statement
from rulefold.backends.python.money import money_code
from rulefold.backends.python.operators import EMITTERS, ROUNDED_AMOUNTS, Code, Precedence, zip_iterator
from rulefold.backends.python.plan import Dispatcher, Module, NamedVersion, NamingPlan
from rulefold.backends.python.tables import can_be_bisected
from rulefold.ir import tree
from rulefold.ir.definitions import CheckedTable, Routine
from rulefold.ir.operators import Operator
from rulefold.ir.tree import Node
from rulefold.ir.types import DATE, NEVER, NONE, Form, Quantity, Record, without_none
from rulefold.runtime.as_at import absent, check_offered, not_after
from rulefold.runtime.lists import present

# Python refuses very deep nesting, so what lies deeper than this moves to a function of its own.
_DEEPEST = 25


class Expressions:
    """Writes for a version that stands from `start` until `end`."""

    def __init__(self, plan: NamingPlan, module: Module, start: date, end: date) -> None:
        self.plan, self.module, self.start, self.end = plan, module, start, end
        self.values, self.space = module.values, module.values.space
        self.conversions = Conversions(module.values)
        self.parts: dict[tuple[str, int], str] = {}
        """How each part is read: its name, or a call of it."""
        self.spilled: list[str] = []
        """Local functions that must stand before the statement being written."""
        self.in_closure = False
        self._loops: dict[str, tree.Variable] = {}
        self._depth = 0

    def use(self, thing: Callable[..., Any]) -> str:
        return self.space.use(thing)

    def calendar(self, name: str) -> str:
        return self.space.imported(".._calendars", calendar_identifier(name))

    def code(self, node: Node, binds: Precedence = Precedence.CONDITIONAL) -> str:
        written = self._nested(node, self._write)
        return written.text if written.binds >= binds else f"({written.text})"

    def items(self, node: Node) -> str:
        return self._each(node, self.code) if isinstance(node, tree.Each) else self.code(node)

    def result(self, node: Node, binds: Precedence = Precedence.CONDITIONAL) -> str:
        """The same value with its figures in plain form. Constants, cells and other results already are."""
        written = self._nested(node, self._write_plain)
        return written.text if written.binds >= binds else f"({written.text})"

    def _nested(self, node: Node, write: Callable[[Node], Code]) -> Code:
        if self._depth >= _DEEPEST and any(node.inner()):
            return self._spill(node, write)
        self._depth += 1
        try:
            return write(node)
        finally:
            self._depth -= 1

    def _spill(self, node: Node, write: Callable[[Node], Code]) -> Code:
        name, annotate, outer = self.space.fresh("inner"), self.values.annotation, (self._depth, self.in_closure)
        self._depth, self.in_closure = 0, True
        body = write(node).text
        self._depth, self.in_closure = outer
        inputs = ", ".join(f"{variable.name}: {annotate(variable.type)}" for variable in self._loops.values())
        self.spilled += [
            f"def {name}({inputs}) -> {annotate(node.type)}:",
            *statement(returning(node, body), INDENT),
            "",
        ]
        return Code(f"{name}({', '.join(self._loops)})")

    def _write_plain(self, node: Node) -> Code:
        match node:
            case tree.Constant() | tree.Invoke() | tree.Lookup() | tree.GetField() | tree.Present(value=tree.Lookup()):
                return self._write(node)
            case tree.If():
                return self._conditional(node, self.result)
            case tree.MakeList():
                return Code(f"[{', '.join(map(self.result, node.items))}]")
            case tree.Each():
                return Code(f"[{self._each(node, self.result)}]")
            case tree.Convert() if without_none(node.type) == node.value.type:
                return self._write_plain(node.value)
            case tree.Apply(Quantity(Form.DECIMAL, unit), operator, (value, _)) if (
                operator in ROUNDED_AMOUNTS and value.type == node.type and self.values.units.is_price(unit)
            ):
                return ROUNDED_AMOUNTS[operator](self, node)
        return self._wrapped(self._write(node), lambda code: self.conversions.plain(code, node.type))

    def _write(self, node: Node) -> Code:
        match node:
            case tree.Constant():
                text = self.values.constant(node.value, node.type)
                return Code(text, Precedence.SIGN if text.startswith("-") else Precedence.ATOM)
            case tree.Variable():
                return Code(node.name)
            case tree.PartValue():
                return Code(self.parts[node.name, node.variant])
            case tree.DateAsked():
                return Code("on")
            case tree.OnMoney():
                return money_code(self, node)
            case tree.Apply():
                return self._constant_sum(node) or EMITTERS[node.operator](self, node)
            case tree.Invoke():
                self.module.uses_none |= node.type is NONE
                return Code(self._reference(node.name, [self.code(argument) for argument in node.arguments]))
            case tree.Lookup():
                return Code(self._lookup(node))
            case tree.Keys():
                return Code(f"{self.use(list)}({self._reference(node.table, [])}.{node.axis})")
            case tree.Portions():
                arguments = ", ".join(map(self.code, node.inner()))
                return Code(f"{self._reference(node.table, [])}.portions({arguments})")
            case tree.OnOtherDay():
                return Code(self._as_at(node))
            case tree.Logic():
                binds = Precedence.AND if node.operator == "and" else Precedence.OR
                return Code(
                    f" {node.operator} ".join(self.code(operand, Precedence.NOT) for operand in node.operands), binds
                )
            case tree.If():
                return self._conditional(node, self.code)
            case tree.MakeList():
                return Code(f"[{', '.join(map(self.code, node.items))}]")
            case tree.MakeRecord(Record(fields) as record, values):
                named = (f"{name}={self.result(value)}" for (name, _), value in zip(fields, values, strict=True))
                return Code(f"{self.values.annotation(record)}({', '.join(named)})")
            case tree.GetField():
                return Code(f"{self.code(node.record, Precedence.ATOM)}.{node.name}")
            case tree.Each():
                return Code(f"[{self._each(node, self.code)}]")
            case tree.Convert(wanted, value):
                inner = self._nested(value, self._write)
                return self._wrapped(inner, lambda code: self.conversions.widen(code, value.type, wanted))
            case tree.Present():
                return self._present(node)
        raise TypeError(node)

    def _constant_sum(self, node: tree.Apply) -> Code | None:
        """A sum such as `1 + rate` is the same in every call, so it is a constant with a name that spells it out."""
        if node.operator is not Operator.ADD or len(node.arguments) != 2 or not isinstance(node.type, Quantity):
            return None
        left, right = map(self._known, node.arguments)
        if not (left and right) or node.type.form is Form.INTEGER:
            return None
        word, total = ("plus", left[1] + right[1]) if node.signs[1] == "+" else ("minus", left[1] - right[1])
        return Code(self.values.constant(total, node.type, f"{left[0]} {word} {right[0]}"))

    def _known(self, node: Node) -> tuple[str, Fraction] | None:
        """The name and value of a whole number, or of one of this module's constants that stands throughout."""
        match node:
            case tree.Constant(value=Fraction(denominator=1) as value) if value >= 0:
                return str(value), value
            case tree.Invoke() if node.name.partition(".")[0] == self.module.name:
                target = self.plan.target(node.name, self.start, self.end)
                if isinstance(target, NamedVersion) and target.is_value and isinstance(target.content, Routine):
                    body = target.content.body
                    return (target.identifier, body.value) if isinstance(body, tree.Constant) else None
        return None

    def _wrapped(self, inner: Code, wrap: Callable[[str], str]) -> Code:
        text = inner.text if inner.binds > Precedence.CONDITIONAL else f"({inner.text})"
        return inner if (wrapped := wrap(text)) == text else Code(wrapped)

    def _conditional(self, node: tree.If, write: Callable[..., str]) -> Code:
        then, condition = write(node.then, Precedence.OR), self.code(node.condition, Precedence.OR)
        return Code(f"{then} if {condition} else {write(node.otherwise)}", Precedence.CONDITIONAL)

    def _each(self, node: tree.Each, write: Callable[[Node], str]) -> str:
        source, outer = self._source(node.source), self._loops
        self._loops = outer | {variable.name: variable for variable in node.variables}
        condition = f" if {self.code(node.condition, Precedence.OR)}" if node.condition else ""
        item = write(node.item)
        self._loops = outer
        return f"{item} for {', '.join(variable.name for variable in node.variables)} in {source}{condition}"

    def _source(self, node: Node) -> str:
        if isinstance(node, tree.Apply) and node.operator is Operator.ZIP:
            return zip_iterator(self, node)
        return self.code(node, Precedence.OR)

    def _present(self, node: tree.Present) -> Code:
        """A type checker follows the test for a plain name in the same function, and must be told otherwise."""
        code = self.code(node.value)
        is_followed = code.isidentifier() and isinstance(node.value, tree.Variable | tree.PartValue)
        return Code(
            code if is_followed and not self.in_closure and node.type is not NEVER else f"{self.use(present)}({code})"
        )

    def _reference(self, name: str, arguments: list[str]) -> str:
        target = self.plan.target(name, self.start, self.end)
        module = name.partition(".")[0]
        prefix = "" if module == self.module.name else f"{self.space.imported('.', module)}."
        return prefix + reference(target, arguments)

    def _as_at(self, node: tree.OnOtherDay) -> str:
        """A call of a local function, whose `on` is the other date."""
        arguments, day, name = [self.code(each) for each in node.arguments], self.code(node.day), quoted(node.name)
        function, annotate = (
            self.space.fresh(f"{node.name.partition('.')[2].lstrip('_')}_as_at"),
            self.values.annotation,
        )
        inputs = [*(f"{each.name}: {annotate(each.type)}" for each in node.variables), f"on: {annotate(DATE)}"]
        lines = statement(f"def {function}({', '.join(inputs)}) -> {annotate(node.type)}:")
        if isinstance(node.day, tree.Constant) and len(node.cases) == 1 and node.cases[0].start == node.day.value:
            lines += self._case(node.cases[0], name, INDENT)
        else:
            for case in reversed(node.cases):
                start = self.values.constant(case.start, DATE)
                end = "" if case.end == date.max else self.values.constant(case.end, DATE)
                lines += statement(f"if {start} <= on < {end}:" if end else f"if on >= {start}:", INDENT)
                lines += self._case(case, name, INDENT * 2)
            lines += statement(f"raise {self.use(absent)}({name}, on)", INDENT)
        self.spilled += [*lines, ""]
        return f"{function}({', '.join([*arguments, f'{self.use(not_after)}({day}, on, {name})'])})"

    def _case(self, case: tree.Case, name: str, indent: str) -> list[str]:
        then = Expressions(self.plan, self.module, case.start, min(case.end, self.end))
        then.in_closure = True
        lines = []
        for check in case.checks:
            fields, choices = (f"[{', '.join(map(quoted, each))}]" for each in (check.fields, check.type.values))
            call = f"{self.use(check_offered)}({check.variable.name}, {fields}, {choices}, {name}, on)"
            lines += statement(call, indent)
        last = statement(returning(case.value, then.code(case.value)), indent)
        return [*lines, *(line and indent + line for line in then.spilled), *last]

    def _lookup(self, node: tree.Lookup) -> str:
        table, target = self._reference(node.table, []), self.plan.target(node.table, self.start, self.end)
        content = target.content if isinstance(target, NamedVersion) else None
        if isinstance(content, CheckedTable) and can_be_bisected(content) and not node.column:
            return f"{table}.values[{self.use(bisect_right)}({table}.edges, {self.code(node.row)})]"
        arguments = ", ".join(map(self.code, filter(None, (node.row, node.column))))
        return f"{table}.{'band_cell' if node.banded else 'cell'}({arguments})"


def reference(target: NamedVersion | Dispatcher, arguments: list[str]) -> str:
    if isinstance(target, NamedVersion) and target.is_value:
        return target.identifier
    return f"{target.identifier}({', '.join([*arguments, 'on'])})"


def returning(node: Node, code: str) -> str:
    """What always raises stands alone, unless it is a bare name, which would read as a mistake."""
    return code if node.type is NEVER and not code.isidentifier() else f"return {code}"


def calendar_identifier(name: str) -> str:
    return f"{name.upper()}_CALENDAR"
