"""Type-checks a formula's expressions for one period, and builds the typed tree."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from rulefold.diagnostics import Fault, Place, did_you_mean, listed
from rulefold.ir import tree
from rulefold.ir.operators import Operator
from rulefold.ir.tree import Interface, Node, Parameter, SourceRange
from rulefold.ir.types import (
    BOOLEAN,
    DATE,
    NEVER,
    ListOf,
    Quantity,
    Record,
    Type,
    Zipped,
    erased,
    may_be_none,
    without_none,
)
from rulefold.syntax import nodes as syntax
from rulefold.syntax.names import check_name
from rulefold.syntax.nodes import Expression, Formula
from rulefold.typecheck.as_at import check_as_at
from rulefold.typecheck.builtins import FUNCTIONS, TYPE_RULES, money, operator_of
from rulefold.typecheck.builtins.base import BuiltinCall
from rulefold.typecheck.builtins.lookup import TABLE_FUNCTIONS, TableCall
from rulefold.typecheck.conversion import TEST_IT, common_type, convert, expect
from rulefold.typecheck.integer_inference import as_wanted
from rulefold.typecheck.narrowing import Context, without_names
from rulefold.typecheck.parts import STEP, Depth, Parts
from rulefold.typecheck.resolver import Resolver, Scope
from rulefold.typecheck.type_limits import check_type_size


class CallSite(NamedTuple):
    """A written call of a definition, which gives values for the first `passed` of its `inputs`."""

    name: str
    place: Place
    inputs: tuple[str, ...]
    passed: int


class ExpressionChecker:
    """Checks the formulas of one definition."""

    def __init__(self, parameters: tuple[Parameter, ...], where: Mapping[str, Formula], names: Resolver, scope: Scope):
        self.inputs = {parameter.name: parameter.type for parameter in parameters}
        self.records = {name for name, kind in self.inputs.items() if isinstance(without_none(kind), Record)}
        self.names, self.scope, self.depth = names, scope, Depth()
        self.parts = Parts(where, self.check, self.depth)
        self.calls: list[CallSite] = []

    def check(self, expression: Expression, context: Context) -> Node:
        step = STEP if isinstance(expression, syntax.Comprehension) else 1
        self.depth.level += step
        try:
            self.depth.reach(0, expression.span)
            node: Node = getattr(self, f"_{type(expression).__name__.lower()}")(expression, context)
        finally:
            self.depth.level -= step
        if node.span is None:
            # The node is new and not yet shared, and copying each one would slow the check.
            object.__setattr__(node, "span", expression.span)
        if not isinstance(node.type, Quantity):
            check_type_size(node.type, expression.span)
        return self._narrowed(expression, node, context)

    def condition(self, expression: Expression, context: Context) -> Node:
        return expect(self.check(expression, context), BOOLEAN, "a condition", expression.span)

    def _narrowed(self, expression: Expression, node: Node, context: Context) -> Node:
        if not may_be_none(node.type):
            return node
        self.parts.note_optional(expression)
        return tree.Present(without_none(node.type), node, span=node.span) if expression in context.present else node

    def _value(self, expression: syntax.Value, _: Context) -> Node:
        return tree.Constant(expression.constant.type, expression.constant.value)

    def _name(self, expression: syntax.Name, context: Context) -> Node:
        path, span = expression.path, expression.span
        node, fields = self._head(path, span, context)
        for index in range(len(path) - len(fields), len(path)):
            node = _field_of(self._narrowed(syntax.Name(span, path[:index]), node, context), path[index], span)
        return node

    def _head(self, path: tuple[str, ...], span: SourceRange, context: Context) -> tuple[Node, tuple[str, ...]]:
        head, fields = path[0], path[1:]
        if head in context.loops:
            return tree.Variable(context.loops[head], head), fields
        own_module = fields and context.parts[-1:] == (head,)
        if head in self.parts.where and not own_module:
            return self.parts.use(head, span, context), fields
        if self.names.is_local(path, self.inputs, self.records):
            return tree.Variable(self.inputs[head], head), fields
        if head == "on":
            return tree.DateAsked(DATE), fields
        if found := self.names.value(path):
            return self._invoke(found[0], [], [], span), found[1]
        if head in FUNCTIONS:
            raise Fault("wrong-arguments", f"`{head}` needs inputs.", span.place, f"Write `{FUNCTIONS[head].usage}`.")
        raise self.names.unknown(
            path, span.place, [*context.loops, *self.inputs, *self.parts.where, "true", "false", "none"]
        )

    def _call(self, expression: syntax.Call, context: Context) -> Node:
        path, span = expression.path, expression.span
        name = self.names.called(path, bool(expression.arguments))
        if name is None and len(path) == 1 and path[0] in TABLE_FUNCTIONS:
            return self._read_table(path[0], expression, context)
        if name is None and (len(path) > 1 or path[0] not in FUNCTIONS):
            if len(path) == 1 and path[0] in (*context.loops, *self.inputs, *self.parts.where):
                hint = "To multiply, write `×` before the bracket."
                raise Fault("wrong-arguments", f"`{path[0]}` is a value, and takes no inputs.", span.place, hint)
            raise self.names.unknown_function(path, span.place, [*FUNCTIONS, *TABLE_FUNCTIONS])
        if name is None:
            return self._apply(Operator(path[0]), expression, context)
        arguments = [self.check(argument, context) for argument in expression.arguments]
        return self._invoke(name, arguments, [argument.span for argument in expression.arguments], span)

    def _invoke(self, name: str, arguments: list[Node], spans: list[SourceRange], span: SourceRange) -> Node:
        interface = self.scope.interface(name, span)
        parameters, left_out = interface.parameters, interface.parameters[len(arguments) :]
        defaults = [parameter.default for parameter in left_out if parameter.default]
        if len(arguments) > len(parameters) or len(defaults) < len(left_out):
            usage = f"{name}({', '.join(parameter.name for parameter in parameters)})" if parameters else name
            takes = listed(f"`{parameter.name}`" for parameter in parameters) if parameters else "no inputs"
            message = f"{name} takes {takes}, but is given {len(arguments) or 'no inputs'}."
            raise Fault("wrong-arguments", message, span.place, f"Write `{usage}`.")
        values = [
            expect(self._whole(node, wanted.type), wanted.type, f"`{wanted.name}` of {name}", at)
            for node, wanted, at in zip(arguments, parameters, spans, strict=False)
        ]
        self.depth.reach(self.scope.depth(name) + STEP, span)
        if arguments:
            self.calls.append(CallSite(name, span.place, tuple(wanted.name for wanted in parameters), len(arguments)))
        return invocation(name, (*values, *defaults), interface)

    def _dated(self, expression: syntax.Dated, context: Context) -> Node:
        return check_as_at(self, expression, context)

    def _whole(self, node: Node, wanted: Type) -> Node:
        return as_wanted(node, wanted, self.parts.values)

    def _read_table(self, function: str, expression: syntax.Call, context: Context) -> Node:
        rule, written, span = TABLE_FUNCTIONS[function], expression.arguments, expression.span
        if not rule.accepts(len(written)) or not isinstance(table := written[0], syntax.Name):
            raise rule.misused(function, span)
        if (name := self.names.whole(table.path)) is None:
            raise self.names.unknown(table.path, table.span.place)
        shape, spans = self.scope.table(name, table.span), [argument.span for argument in written[1:]]
        arguments = [self.check(argument, context) for argument in written[1:]]

        def apply(operator: Operator, operands: list[Node], signs: tuple[str, ...]) -> Node:
            return self._typed(operator, operands, [span] * len(operands), span, signs)

        return _undetermined(arguments) or rule.check(TableCall(function, name, shape, arguments, spans, span, apply))

    def _apply(self, operator: Operator, expression: syntax.Call | syntax.Operation, context: Context) -> Node:
        rule, operands = TYPE_RULES[operator], expression.inner()
        if isinstance(expression, syntax.Call) and not rule.accepts(len(operands)):
            message = f"`{operator}` is given the wrong number of inputs."
            raise Fault("wrong-arguments", message, expression.span.place, f"Write `{rule.usage}`.")
        arguments = [self.check(operand, context) for operand in operands]
        signs = expression.signs if isinstance(expression, syntax.Operation) else ()
        return self._typed(operator, arguments, [operand.span for operand in operands], expression.span, signs)

    def _typed(
        self,
        operator: Operator,
        arguments: list[Node],
        spans: list[SourceRange],
        span: SourceRange,
        signs: tuple[str, ...],
    ) -> Node:
        rule, scope = TYPE_RULES[operator], self.scope
        site = BuiltinCall(
            operator, rule.usage, arguments, spans, span, scope.units, scope.calendars, self._whole, signs
        )
        return _undetermined(arguments) or (money.rule_for(site) or rule.check)(site)

    def _operation(self, expression: syntax.Operation, context: Context) -> Node:
        if expression.kind != "and" and expression.kind != "or":
            return self._apply(operator_of(expression), expression, context)
        operands = []
        for operand in expression.operands:
            operands.append(self.condition(operand, context))
            context = context.given(operand, holds=expression.kind == "and")
        return tree.Logic(BOOLEAN, expression.kind, tuple(operands))

    def _conditional(self, expression: syntax.Conditional, context: Context) -> Node:
        condition = self.condition(expression.condition, context)
        then = self.check(expression.then, context.given(expression.condition, holds=True))
        otherwise = self.check(expression.otherwise, context.given(expression.condition, holds=False))
        kind = common_type([then, otherwise], "results after `then` and `else`", expression.span)
        return _undetermined([condition]) or tree.If(kind, condition, convert(then, kind), convert(otherwise, kind))

    def _listing(self, expression: syntax.Listing, context: Context) -> Node:
        items = [self.check(item, context) for item in expression.items]
        kind = common_type(items, "items of a list", expression.span)
        return _undetermined(items) or tree.MakeList(ListOf(kind), tuple(convert(item, kind) for item in items))

    def _fields(self, expression: syntax.Fields, context: Context) -> Node:
        values = {name: self.check(value, context) for name, value in expression.fields}
        kind = Record(tuple((name, value.type) for name, value in values.items()))
        return _undetermined(list(values.values())) or tree.MakeRecord(kind, tuple(values.values()))

    def _field(self, expression: syntax.Field, context: Context) -> Node:
        return _field_of(self.check(expression.record, context), expression.name, expression.span)

    def _comprehension(self, expression: syntax.Comprehension, context: Context) -> Node:
        source = self.check(expression.source, context)
        if source.type is NEVER:
            return source
        variables = _loop_variables(expression, source.type)
        context = replace(
            context, loops={**context.loops, **variables}, present=without_names(context.present, variables)
        )
        condition = self.condition(expression.condition, context) if expression.condition else None
        if expression.condition:
            context = context.given(expression.condition, holds=True)
        item = self.check(expression.item, context)
        bound = tuple(tree.Variable(kind, name) for name, kind in variables.items())
        return tree.Each(ListOf(item.type), item, bound, source, condition)


def invocation(name: str, arguments: tuple[Node, ...], interface: Interface) -> Node:
    """A call. It remembers only as much of the interface as decides which generated function it calls."""
    parameters = tuple(Parameter(parameter.name, erased(parameter.type)) for parameter in interface.parameters)
    return tree.Invoke(interface.result, name, arguments, Interface(parameters, erased(interface.result)))


def _undetermined(operands: list[Node]) -> Node | None:
    """An operation on something undetermined is undetermined in the same way."""
    return next((operand for operand in operands if operand.type is NEVER), None)


def _field_of(record: Node, name: str, span: SourceRange) -> Node:
    kind = record.type
    if kind is NEVER:
        return record
    if may_be_none(kind):
        raise Fault("maybe-none", f"This may be `none`, which has no `{name}`.", span.place, TEST_IT)
    if not isinstance(kind, Record):
        hint = "If you mean another module's definition, rename what hides that module here."
        raise Fault("wrong-type", f"This is {kind}, not a record, so it has no `{name}`.", span.place, hint)
    fields = dict(kind.fields)
    if name not in fields:
        hint = did_you_mean(name, fields) or f"It has {listed(fields)}."
        raise Fault("unknown-name", f"The record has no field called `{name}`.", span.place, hint)
    return tree.GetField(fields[name], record, name)


def _loop_variables(expression: syntax.Comprehension, source: Type) -> dict[str, Type]:
    names, place = expression.variables, expression.span.place
    if not isinstance(source, ListOf):
        hint = TEST_IT if may_be_none(source) else None
        raise Fault(
            "wrong-type", f"`for` runs through a list, but this is {source}.", expression.source.span.place, hint
        )
    kinds = source.item.items if isinstance(source.item, Zipped) else (source.item,)
    if len(set(names)) != len(names) or len(names) != len(kinds):
        hint = "Give one name for a list, and a different name for each list in a `zip`."
        raise Fault("wrong-arguments", f"`for` needs {len(kinds)} name{'s' * (len(kinds) > 1)} here.", place, hint)
    for name in names:
        check_name(name, "a `for` variable", place)
    return dict(zip(names, kinds, strict=True))
