"""Shows the working of one result. It watches the interpreter, and so cannot differ from it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from typing import Any, cast

from rulefold.evaluate.budget import Budget
from rulefold.evaluate.interpreter import Environment, Frame, run
from rulefold.evaluate.trace_text import circular, operation, origin
from rulefold.ir import tree
from rulefold.ir.printing import show_value
from rulefold.ir.types import ListOf, Type, Zipped
from rulefold.model import ActiveOverride, Binding, Definition, ScheduledChange, Table
from rulefold.model.markup import plain_words
from rulefold.runtime.errors import FAILURES
from rulefold.runtime.tables import Band, BandTable
from rulefold.tools.calc.single import answer, read_inputs
from rulefold.typecheck import Program

MOST_ITEMS = 40
"""Of a list, or of the turns of a `for`."""


class Explanation:
    """`lines` holds the working as far as it went, even if `work_out` raised a `Fault`."""

    def __init__(self, program: Program, on: date) -> None:
        self.program, self.on = program, on
        self.lines: list[str] = []
        self.depth = 0
        self.effort = Budget()
        self.worked: dict[tuple[str, str], Any] = {}
        self.caveats: dict[str, str] = {}

    def work_out(self, name: str, typed: Mapping[str, str]) -> None:
        given = read_inputs(self.program, name, typed)
        try:
            value = answer(self.program, name, given, self.on, self._begin)
        finally:
            self.lines += (f"Caveat on Circular {number}: {words}" for number, words in self.caveats.items())
        taken = {wanted.name for wanted in self.program.routine(name, self.on).interface.parameters}
        self.lines += (f"The rule in force on this date does not use {key}." for key in given if key not in taken)
        self.lines.append(f"Result: {self.show(value, self.program.signatures[name].result)}")

    def _begin(self, rules: Environment, name: str, inputs: Sequence[Any], on: date) -> Any:
        # The working costs far more to write than to do, so work that runs away is refused before any is written.
        with suppress(*FAILURES):
            run(rules, name, inputs, on)
        self.say(f"{self.program.folded.book.title}, as at {on}")
        try:
            return self.definition(name, inputs)
        except FAILURES:
            self.say("There is no result: the working stops at the last step above.")
            raise

    def say(self, words: str) -> None:
        self.lines.append("  " * self.depth + words.replace("\n", " "))

    @contextmanager
    def under(self, heading: str) -> Iterator[None]:
        self.say(heading)
        self.depth += 1
        try:
            yield
        finally:
            self.depth -= 1

    def show(self, value: Any, kind: Type) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(kind, Zipped):
            return f"({', '.join(map(self.show, value, kind.items))})"
        if isinstance(kind, ListOf):
            more = [f"and {len(value) - MOST_ITEMS} more"] if len(value) > MOST_ITEMS else []
            return f"[{', '.join([*(self.show(item, kind.item) for item in value[:MOST_ITEMS]), *more])}]"
        return show_value(value, kind, self.program.project.units)

    def meaning(self, name: str) -> Binding:
        meaning = self.program.folded.bindings[name].at(self.on)
        assert meaning
        self._rely_on(meaning.source)
        return meaning

    def say_override(self, waiver: ActiveOverride, text_has: str) -> None:
        self._rely_on(waiver.scheduled)
        self.say(f"Overridden by {circular(waiver.scheduled)}: {waiver.change.value.value} in place of {text_has}")
        self.say(f"Reason: {waiver.change.reason}")

    def _rely_on(self, act: ScheduledChange | None) -> None:
        if act and act.circular.caveat:
            self.caveats[act.circular.number] = act.circular.caveat.replace("\n", " ")

    def definition(self, name: str, inputs: Sequence[Any]) -> Any:
        routine, meaning = self.program.routine(name, self.on), self.meaning(name)
        subject, parameters = cast(Definition, meaning.subject), routine.interface.parameters
        key, kind = (name, repr(inputs)), routine.interface.result
        if key in self.worked:
            self.say(f"{name} = {self.show(self.worked[key], kind)} ({meaning.address}, as above)")
            return self.worked[key]
        is_plain = not (parameters or meaning.overrides or subject.interpretation)
        if is_plain and isinstance(routine.body, tree.Constant):
            self.say(f"{name} = {subject.shown or self.show(routine.body.value, kind)} ({origin(meaning)})")
            return routine.body.value
        with self.under(f"{name} ({origin(meaning)})"):
            for wanted, value in zip(parameters, inputs, strict=True):
                means = f" ({wanted.means})" if wanted.means else ""
                is_default = wanted.default and wanted.default.value == value
                self.say(
                    f"Given {wanted.name}{means} = {self.show(value, wanted.type)}{', the default' * bool(is_default)}"
                )
            self._quote(subject, meaning)
            variables = {wanted.name: value for wanted, value in zip(parameters, inputs, strict=True)}
            self.worked[key] = _Watched(self, name, variables, subject).value(routine.body, variables)
            self.say(f"So {name} = {self.show(self.worked[key], kind)}")
        return self.worked[key]

    def _quote(self, subject: Definition, meaning: Binding) -> None:
        assert subject.function
        if meaning.overrides:
            self.say_override(meaning.overrides[-1], subject.function.formula.typed)
        else:
            self.say(f"Formula: {subject.function.formula.typed}")
        if subject.interpretation:
            self.say(f"Interpretation: {subject.interpretation}")


class _Watched(Frame):
    def __init__(self, out: Explanation, name: str, inputs: Mapping[str, Any], subject: Definition) -> None:
        super().__init__(out.program, name, out.on, inputs, out.effort)
        self.out, self.where = out, subject.function.where if subject.function else {}
        self.latest: dict[int, Any] = {}
        """The last value of each node, by identity, since equal nodes may stand in several places."""

    def value(self, node: tree.Node, variables: Mapping[str, Any]) -> Any:
        self.latest[id(node)] = value = super().value(node, variables)
        return value

    def invoke(self, name: str, inputs: Sequence[Any]) -> Any:
        return self.out.definition(name, inputs)

    def branch(self, node: tree.If, variables: Mapping[str, Any]) -> tree.Node:
        taken, test = super().branch(node, variables), node.condition
        holds, name = self.latest[id(test)], _name(test)
        why = (
            f"As {name} is {self.out.show(holds, test.type)}"
            if name
            else f"The test is {'met' if holds else 'not met'}"
        )
        self.out.say(f"{why}{',' if name else ', so'} the “{'then' if holds else 'else'}” branch applies")
        return taken

    def meets(self, node: tree.Require, variables: Mapping[str, Any]) -> bool:
        with self.out.under(f"Condition: {node.typed}"):
            holds = super().meets(node, variables)
            self.out.say(f"The condition is {'met' if holds else 'not met'}")
        return holds

    def part(self, name: str) -> Any:
        if name not in self.known:
            with self.out.under(f"Where {name} is {self.where[name].typed}" if name in self.where else f"Where {name}"):
                self.out.say(f"So {name} = {self.out.show(super().part(name), self.waiting[name].type)}")
        return self.known[name]

    def apply(self, node: tree.Apply, variables: Mapping[str, Any]) -> Any:
        for argument in node.arguments:
            self.latest.pop(id(argument), None)
        try:
            value = super().apply(node, variables)
        except FAILURES:
            # Unless the failure came from further in, where it has been shown.
            if all(id(argument) in self.latest for argument in node.arguments):
                self.out.say(self._operation(node))
            raise
        words = self._operation(node)
        self.out.say(f"{words}{' ' if words.endswith('?') else ' = '}{self.out.show(value, node.type)}")
        return value

    def _operation(self, node: tree.Apply) -> str:
        return operation(node, [self._operand(argument) for argument in node.arguments])

    def _operand(self, node: tree.Node) -> str:
        if id(node) not in self.latest:
            return "the items above"
        shown, name = self.out.show(self.latest[id(node)], node.type), _name(node)
        return f"{name} ({shown})" if name else shown

    def cell(self, node: tree.Lookup, row: Any, column: str | None) -> Any:
        meaning, table = self.out.meaning(node.table), self.rules.table(node.table, self.on)
        printed = cast(Table, meaning.subject)
        with self.out.under(f"Table {node.table} ({origin(meaning)})"):
            key = row
            if isinstance(table, BandTable):
                key = next((band.name for band in table.bands if _is_in(row, band)), None)
                self.out.say(f"{self._operand(node.row)} falls in {'no band' if key is None else f'the band “{key}”'}")
                if key is None:
                    return super().cell(node, row, column)
            found = next(each for each in printed.rows if each.header.key == key)
            index = table.columns[column] if column else 0
            under = printed.columns[index + 1]
            if waivers := [waiver for waiver in meaning.overrides if waiver.cell == (key, under.key)]:
                self.out.say_override(waivers[-1], plain_words(found.cells[index]))
            place = f"Row “{plain_words(found.header.heading)}”, column “{plain_words(under.heading)}”"
            try:
                value = super().cell(node, row, column)
            except FAILURES:
                self.out.say(f"{place} is unknown")
                raise
            self.out.say(f"{place} = {self.out.show(value, node.type)}")
        return value

    def each(self, node: tree.Each, variables: Mapping[str, Any]) -> Iterator[Any]:
        out, count = self.out, 0
        for count, inner in enumerate(self.turns(node, variables), 1):
            start, worked = len(out.lines), len(out.worked)
            values = (f"{each.name} = {out.show(inner[each.name], each.type)}" for each in node.variables)
            with out.under(f"For {', '.join(values)}"):
                is_kept = node.condition is None or self.value(node.condition, inner)
                item = self.value(node.item, inner) if is_kept else None
                out.say(f"This gives {out.show(item, node.item.type)}" if is_kept else "This is left out")
            if count > MOST_ITEMS:  # A turn that fails never comes here, and so is always shown.
                del out.lines[start - (count > MOST_ITEMS + 1) :]
                while len(out.worked) > worked:
                    out.worked.popitem()
                out.say(f"And {count - MOST_ITEMS} more in the same way")
            if is_kept:
                yield item


def _name(node: tree.Node) -> str | None:
    match node:
        case tree.Convert() | tree.Present():
            return _name(node.value)
        case tree.Variable() | tree.PartValue() | tree.Invoke():
            return node.name
        case tree.GetField() if record := _name(node.record):
            return f"{record}.{node.name}"
    return "the date asked about" if isinstance(node, tree.DateAsked) else None


def _is_in(value: Any, band: Band) -> bool:
    above = band.low is None or value > band.low or (band.includes_low and value == band.low)
    return above and (band.high is None or value < band.high or (band.includes_high and value == band.high))
