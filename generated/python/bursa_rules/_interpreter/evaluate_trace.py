"""Records the working of one result. It watches the interpreter, and so cannot differ from it."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import date
from fractions import Fraction
from typing import Any, TypeAlias
from .evaluate_budget import Budget
from .evaluate_calls import call
from .evaluate_explanation import CitedCircular, Explanation, Step
from .evaluate_interpreter import CheckedRules, Frame, run
from .evaluate_origins import CitedBinding, CitedOverride
from .evaluate_percentages import Percentage, as_percentage, percentage_places
from .evaluate_phrases import phrase
from .evaluate_results import python_result
from .evaluate_trace_text import MOST_ITEMS, name_of, operation, show_result
from . import ir_tree as tree
from .ir_types import BOOLEAN, INTEGER, ListOf, Type, Zipped
from .._runtime.errors import FAILURES, RuleError
from .._runtime.tables import Band, BandTable
from .evaluate_stored import StoredProgram as Program


Origins: TypeAlias = Callable[[str, date], CitedBinding]


def traced(
    program: Program, title: str, origins: Origins, name: str, given: Mapping[str, object], on: date
) -> Explanation:
    """A generated package runs this too, so it may use only as much of `program` as a `StoredProgram` has."""
    trace, kind = _Trace(program, origins, on), program.signatures[name].result
    value = shown = error = None
    try:
        result = call(program, name, given, on, trace.run)
        value, shown = python_result(result, kind, program.project.units), show_result(result, kind, trace.units)
    except RuleError as refusal:
        error = refusal
    routine = program.routines[name].at(on)
    taken = {wanted.name for wanted in routine.interface.parameters} if routine else set(given)
    return Explanation(
        title=title,
        name=name,
        on=on,
        value=value,
        shown=shown,
        error=error,
        steps=trace.steps,
        provisions=list(trace.provisions),
        unused_inputs=[key for key in given if key not in taken],
        _cited=list(trace.circulars.values()),
    )


class _Trace:
    """The steps of one question, as they are taken."""

    def __init__(self, program: Program, origins: Origins, on: date) -> None:
        self.origins, self.units = origins, program.project.units
        self.program, self.on, self.budget = program, on, Budget()
        self.steps: list[Step] = []
        """Where the next step goes: the children of the step in hand, or else the top of the tree."""
        self.worked: dict[tuple[str, str], Any] = {}
        self.provisions: dict[str, None] = {}
        self.circulars: dict[str, CitedCircular] = {}

    def run(self, rules: CheckedRules, name: str, inputs: Sequence[Any], on: date) -> Any:
        # The working costs far more to record than to do, so work that runs away is refused before any is recorded.
        with suppress(*FAILURES):
            run(rules, name, inputs, on)
        return self.definition(name, inputs)

    def add(self, step: Step) -> Step:
        self.steps.append(step)
        return step

    @contextmanager
    def under(self, step: Step) -> Iterator[Step]:
        outer = self.steps
        self.steps = self.add(step).children
        try:
            yield step
        finally:
            self.steps = outer

    def set_value(self, step: Step, value: Any, kind: Type) -> Any:
        step.value, step.shown = python_result(value, kind, self.units), self.show(value, kind)
        return value

    def show(self, value: Any, kind: Type) -> str:
        if isinstance(value, Percentage):
            return f"{show_result(value * 100, kind, self.units)}%"
        return show_result(value, kind, self.units)

    def origin(self, name: str) -> CitedBinding:
        origin = self.origins(name, self.on)
        self.provisions[origin.address] = None
        return origin

    def cite(self, circular: CitedCircular | None) -> CitedCircular | None:
        if circular:
            self.circulars.setdefault(circular.number, circular)
        return circular

    def override(self, override: CitedOverride) -> None:
        circular, value, replaces, reason = override
        self.add(Step("override", text=value, circular=self.cite(circular), replaces=replaces, reason=reason))

    def definition(self, name: str, inputs: Sequence[Any]) -> Any:
        routine, origin = self.program.routine(name, self.on), self.origin(name)
        parameters = routine.interface.parameters
        # As results, since the interpreter may hold the same whole number as an `int` or as a `Fraction`.
        results = [python_result(value, each.type, self.units) for each, value in zip(parameters, inputs, strict=True)]
        key, kind = (name, f"{results!r} {self.on} {percentage_places(inputs)}"), routine.interface.result
        with self.under(
            Step("definition", name, provision=origin.address, circular=self.cite(origin.circular))
        ) as step:
            if key in self.worked:
                step.kind = "repeat"
                return self.set_value(step, self.worked[key], kind)
            body = routine.body
            if isinstance(body, tree.Constant) and origin.in_per_cent:
                body = replace(body, value=as_percentage(body.value, kind))
            if isinstance(body, tree.Constant) and not (parameters or origin.overrides or origin.interpretation):
                self.set_value(step, body.value, kind)
                step.kind, step.shown = "constant", origin.shown or step.shown
                return body.value
            for wanted, value in zip(parameters, inputs, strict=True):
                is_default = wanted.default and wanted.default.value == value
                given = self.add(Step("default" if is_default else "input", wanted.name, wanted.means or None))
                self.set_value(given, value, wanted.type)
            self._quote(origin)
            variables = {wanted.name: value for wanted, value in zip(parameters, inputs, strict=True)}
            self.worked[key] = _TracedFrame(self, name, variables, origin).value(body, variables)
            return self.set_value(step, self.worked[key], kind)

    def _quote(self, origin: CitedBinding) -> None:
        if origin.overrides:
            self.override(origin.overrides[None])
        else:
            self.add(Step("formula", text=origin.formula))
        if origin.interpretation:
            self.add(Step("interpretation", text=origin.interpretation))


class _TracedFrame(Frame):
    def __init__(self, trace: _Trace, name: str, inputs: Mapping[str, Any], origin: CitedBinding) -> None:
        super().__init__(trace.program, name, trace.on, inputs, trace.budget)
        self.trace, self.where = trace, origin.parts
        self.latest: dict[int, Any] = {}
        """The last value of each node, by identity, since equal nodes may stand in several places."""
        self.bands: list[str] = []
        """The bands over which `marginal` last split an amount."""
        self.is_in_band = False
        """Whether `marginal` is charging one of them. The names in use are then the compiler's, and are not shown."""

    def value(self, node: tree.Node, variables: Mapping[str, Any]) -> Any:
        self.latest[id(node)] = value = super().value(node, variables)
        return value

    def invoke(self, name: str, inputs: Sequence[Any]) -> Any:
        return self.trace.definition(name, inputs)

    def as_at(self, node: tree.OnOtherDay, given: Mapping[str, Any], day: date) -> Any:
        trace, asked = self.trace, self.on
        with trace.under(Step("operation", text=phrase("as at", name=node.name, day=self._operand(node.day)))) as step:
            trace.on = day
            try:
                return trace.set_value(step, super().as_at(node, given, day), node.type)
            finally:
                trace.on = asked

    def branch(self, node: tree.If, variables: Mapping[str, Any]) -> tree.Node:
        taken, test = super().branch(node, variables), node.condition
        self.trace.set_value(self.trace.add(Step("branch", name_of(test))), self.latest[id(test)], BOOLEAN)
        return taken

    def meets(self, node: tree.Require, variables: Mapping[str, Any]) -> bool:
        with self.trace.under(Step("condition", text=node.typed)) as step:
            return bool(self.trace.set_value(step, super().meets(node, variables), BOOLEAN))

    def part(self, name: str) -> Any:
        if name not in self.known:
            with self.trace.under(Step("part", name, self.where.get(name))) as step:
                self.trace.set_value(step, super().part(name), self.waiting[name].type)
        return self.known[name]

    def apply(self, node: tree.Apply, variables: Mapping[str, Any]) -> Any:
        for argument in node.arguments:
            self.latest.pop(id(argument), None)
        try:
            value = super().apply(node, variables)
        except FAILURES:
            # Unless the failure came from further in, where it has been recorded.
            if all(id(argument) in self.latest for argument in node.arguments):
                self._operation(node)
            raise
        return self.trace.set_value(self._operation(node), value, node.type)

    def _operation(self, node: tree.Apply) -> Step:
        values = [self.latest.get(id(argument)) for argument in node.arguments]
        words = operation(node, [self._operand(argument) for argument in node.arguments], values)
        return self.trace.add(Step("operation", text=words))

    def _operand(self, node: tree.Node) -> str:
        if id(node) not in self.latest:
            return phrase("items above")
        shown, name = self.trace.show(self.latest[id(node)], node.type), name_of(node)
        return f"{name} ({shown})" if name and not self.is_in_band else shown

    @contextmanager
    def _table(self, name: str) -> Iterator[Step]:
        origin = self.trace.origin(name)
        circular = self.trace.cite(origin.circular)
        with self.trace.under(Step("table", name, provision=origin.address, circular=circular)) as step:
            yield step

    def _cell(self, name: str, key: str, column: str | None, kind: Type) -> Any:
        trace, table, origin = self.trace, self.rules.table(name, self.on), self.trace.origin(name)
        column_key, heading = origin.column_headings[index := table.columns[column] if column else 0]
        if override := origin.overrides.get((key, column_key)):
            trace.override(override)
        cell = trace.add(Step("cell", row=origin.row_headings[key], column=heading))
        value, in_per_cent = table.cell(key, column), index in origin.per_cent_cells.get(key, ())
        return trace.set_value(cell, as_percentage(value, kind) if in_per_cent else value, kind)

    def cell(self, node: tree.Lookup, row: Any, column: str | None) -> Any:
        table, key = self.rules.table(node.table, self.on), row
        with self._table(node.table) as step:
            if isinstance(table, BandTable):
                key = next((band.name for band in table.bands if _is_in(row, band)), None)
                self.trace.add(Step("band", text=self._operand(node.row), row=key))
                if key is None:
                    return super().cell(node, row, column)
            return self.trace.set_value(step, self._cell(node.table, key, column, node.type), node.type)

    def keys(self, node: tree.Keys) -> Any:
        with self._table(node.table) as step:
            listing = self.trace.add(Step("operation", text=phrase("keys", axis=node.axis)))
            return self.trace.set_value(step, self.trace.set_value(listing, super().keys(node), node.type), node.type)

    def portions(self, node: tree.Portions, amount: Fraction, column: str | None) -> Any:
        trace, table = self.trace, self.rules.table(node.table, self.on)
        assert isinstance(table, BandTable) and isinstance(node.type, ListOf) and isinstance(node.type.item, Zipped)
        with self._table(node.table):
            parts, portions = table.split(amount), []
            self.bands = list(parts)
            for key, part in parts.items():
                words = phrase("portion", amount=self._operand(node.amount), band=key)
                trace.set_value(trace.add(Step("operation", text=words)), part, node.amount.type)
                portions.append((self._cell(node.table, key, column, node.type.item.items[0]), part))
        return tuple(portions)

    def each(self, node: tree.Each, variables: Mapping[str, Any]) -> Iterator[Any]:
        trace, more, is_marginal = self.trace, Step("more"), isinstance(node.source, tree.Portions)
        for count, inner in enumerate(self.turns(node, variables), 1):
            worked = len(trace.worked)
            values = (f"{each.name} = {trace.show(inner[each.name], each.type)}" for each in node.variables)
            words = phrase("each band", band=self.bands[count - 1]) if is_marginal else ", ".join(values)
            self.is_in_band = is_marginal
            with trace.under(Step("item", text=words)) as step:
                # The condition of `marginal` is only for type checkers, and always holds.
                if is_marginal or node.condition is None or self.value(node.condition, inner):
                    item = trace.set_value(step, self.value(node.item, inner), node.item.type)
                else:
                    step.kind = "excluded"
            self.is_in_band = False
            if count > MOST_ITEMS:  # A turn that fails never comes here, and so is always kept.
                trace.steps.pop()
                while len(trace.worked) > worked:  # No later step may refer to one that was dropped.
                    trace.worked.popitem()
                trace.set_value(trace.add(more) if count == MOST_ITEMS + 1 else more, count - MOST_ITEMS, INTEGER)
            if step.kind == "item":
                yield item


def _is_in(value: Any, band: Band) -> bool:
    above = band.low is None or value > band.low or (band.includes_low and value == band.low)
    return above and (band.high is None or value < band.high or (band.includes_high and value == band.high))
