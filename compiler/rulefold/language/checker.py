"""Gives each part of a formula its type, for one period."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from rulefold.diagnostics import Fault, did_you_mean, listed
from rulefold.language import syntax, tree
from rulefold.language.builtins import FUNCTIONS, OPERATORS, Builtin, Site
from rulefold.language.builtins.base import WHOLE
from rulefold.language.conversion import TEST_IT, common_type, convert, expect
from rulefold.language.lookup import check_lookup
from rulefold.language.names import check_name
from rulefold.language.narrowing import proves_present, without_names
from rulefold.language.scope import AlreadyReported, Resolver, Scope
from rulefold.language.syntax import Expression, Formula, Spot
from rulefold.language.tree import Interface, Node, Parameter
from rulefold.language.types import (
    BOOLEAN,
    DATE,
    INTEGER,
    NEVER,
    ListOf,
    Record,
    Type,
    Zipped,
    erased,
    may_be_none,
    without_none,
)

# One level of a formula counts 1, and a step into a part or another definition counts STEP. Under the limit,
# neither the interpreter nor the generated code can run out of stack.
STEP, DEEPEST = 3, 1200


@dataclass(frozen=True, slots=True)
class Context:
    """Where in a definition an expression stands."""

    loops: Mapping[str, Type] = field(default_factory=dict)
    present: frozenset[Expression] = frozenset()
    """What has been tested against `none` on the way here."""
    parts: tuple[str, ...] = ()
    """The parts that are being worked out, outermost first."""

    def given(self, condition: Expression, holds: bool) -> Context:
        return replace(self, present=self.present | proves_present(condition, holds))


@dataclass(frozen=True, slots=True)
class CheckedPart:
    """A part is checked again wherever more or less is known about the optional values in it."""

    key: str
    value: Node
    optional: frozenset[Expression]
    present: frozenset[Expression]
    depth: int


class Checker:
    """Checks the formulas of one definition. `parts` collects the `where` parts, each after those that it uses."""

    def __init__(self, parameters: tuple[Parameter, ...], where: Mapping[str, Formula], names: Resolver, scope: Scope):
        self.inputs = {parameter.name: parameter.type for parameter in parameters}
        self.where, self.names, self.scope = where, names, scope
        self.parts: dict[str, Node] = {}
        self.checked: dict[str, list[CheckedPart]] = {}
        self.failed: set[str] = set()
        self.deepest = self._level = 0
        self._optional: set[Expression] = set()

    def check(self, expression: Expression, context: Context) -> Node:
        self._level += 1
        try:
            self.reach(0, expression.spot)
            node: Node = getattr(self, f"_{type(expression).__name__.lower()}")(expression, context)
        finally:
            self._level -= 1
        return self._narrowed(expression, node, context)

    def condition(self, expression: Expression, context: Context) -> Node:
        return expect(self.check(expression, context), BOOLEAN, "a condition", expression.spot)

    def reach(self, further: int, spot: Spot) -> None:
        self.deepest = max(self.deepest, self._level + further)
        if self.deepest > DEEPEST:
            message = f"Parts and definitions that each lean on the next may go about {DEEPEST // (STEP + 2)} deep."
            raise Fault("too-deep", message, spot.place, "Shorten the chain.")

    def _narrowed(self, expression: Expression, node: Node, context: Context) -> Node:
        if not may_be_none(node.type):
            return node
        self._optional.add(expression)
        return tree.Present(without_none(node.type), node) if expression in context.present else node

    def _value(self, expression: syntax.Value, _: Context) -> Node:
        return expression.constant

    def _name(self, expression: syntax.Name, context: Context) -> Node:
        path, spot = expression.path, expression.spot
        node, fields = self._head(path, spot, context)
        for index in range(len(path) - len(fields), len(path)):
            node = _field_of(self._narrowed(syntax.Name(spot, path[:index]), node, context), path[index], spot)
        return node

    def _head(self, path: tuple[str, ...], spot: Spot, context: Context) -> tuple[Node, tuple[str, ...]]:
        head, fields = path[0], path[1:]
        if head in context.loops:
            return tree.Variable(context.loops[head], head), fields
        own_module = fields and context.parts[-1:] == (head,)
        if head in self.where and not own_module:
            return self.part(head, spot, context), fields
        if self.names.is_local(path, self.inputs, ()):
            return tree.Variable(self.inputs[head], head), fields
        if head == "on":
            return tree.DateAsked(DATE), fields
        if found := self.names.value(path):
            return self._invoke(found[0], [], [], spot), found[1]
        if head in FUNCTIONS:
            raise Fault("wrong-arguments", f"`{head}` needs inputs.", spot.place, f"Write `{FUNCTIONS[head].usage}`.")
        raise self.names.unknown(path, spot.place, [*context.loops, *self.inputs, *self.where])

    def part(self, name: str, spot: Spot, context: Context) -> Node:
        if name in context.parts:
            circle = " → ".join((*context.parts[context.parts.index(name) :], name))
            raise Fault("cycle", f"The part `{name}` is defined by way of itself: {circle}.", spot.place)
        if name in self.failed:
            raise AlreadyReported
        present = without_names(context.present, context.loops)
        known = self.checked.setdefault(name, [])
        found = next((part for part in known if part.optional & present == part.present), None)
        found = found or self._check_part(name, Context(present=present, parts=(*context.parts, name)))
        self._optional |= found.optional
        self.reach(found.depth, spot)
        return tree.PartValue(found.value.type, found.key)

    def _check_part(self, name: str, context: Context) -> CheckedPart:
        outer, level = (self._optional, self.deepest), self._level
        self._optional, self.deepest, self._level = set(), 0, level + STEP
        try:
            value = self.check(self.where[name].tree, context)
            optional, depth = frozenset(self._optional), self.deepest - level
        except (Fault, AlreadyReported):
            self.failed.add(name)
            raise
        finally:
            (self._optional, self.deepest), self._level = outer, level
        key = f"{name}#{len(self.checked[name]) + 1}" if self.checked[name] else name
        self.parts[key] = value
        self.checked[name].append(CheckedPart(key, value, optional, optional & context.present, depth))
        return self.checked[name][-1]

    def _call(self, expression: syntax.Call, context: Context) -> Node:
        path, spot = expression.path, expression.spot
        name = self.names.called(path)
        if name is None and path == ("lookup",):
            return self._lookup(expression, context)
        if name is None and (len(path) > 1 or path[0] not in FUNCTIONS):
            raise self.names.unknown(path, spot.place, [*FUNCTIONS, "lookup"])
        if name is None:
            return self._apply(FUNCTIONS[path[0]], expression, context)
        arguments = [self.check(argument, context) for argument in expression.arguments]
        return self._invoke(name, arguments, [argument.spot for argument in expression.arguments], spot)

    def _invoke(self, name: str, arguments: list[Node], spots: list[Spot], spot: Spot) -> Node:
        interface = self.scope.interface(name, spot)
        parameters, left_out = interface.parameters, interface.parameters[len(arguments) :]
        defaults = [parameter.default for parameter in left_out if parameter.default]
        if len(arguments) > len(parameters) or len(defaults) < len(left_out):
            usage = f"{name}({', '.join(parameter.name for parameter in parameters)})" if parameters else name
            message = f"{name} takes {listed(f'`{p.name}`' for p in parameters)}, but is given {len(arguments)}."
            raise Fault("wrong-arguments", message, spot.place, f"Write `{usage}`.")
        values = [
            expect(self._whole(node, wanted.type), wanted.type, f"`{wanted.name}` of {name}", at)
            for node, wanted, at in zip(arguments, parameters, spots, strict=False)
        ]
        self.reach(self.scope.depth(name) + STEP, spot)
        return invocation(name, (*values, *defaults), interface)

    def _whole(self, node: Node, wanted: Type) -> Node:
        """What is rounded to a whole step is a number, but can stand where an integer is wanted."""
        value = self.parts[node.name] if isinstance(node, tree.PartValue) else node
        is_whole = isinstance(value, tree.Apply) and value.detail == WHOLE
        return convert(node, INTEGER) if is_whole and without_none(wanted) == INTEGER else node

    def _lookup(self, expression: syntax.Call, context: Context) -> Node:
        if len(expression.arguments) not in (2, 3) or not isinstance(table := expression.arguments[0], syntax.Name):
            hint = "Write `lookup(table, row)` or `lookup(table, row, column)`."
            raise Fault("wrong-arguments", "`lookup` needs a table's name and a row.", expression.spot.place, hint)
        if (name := self.names.whole(table.path)) is None:
            raise self.names.unknown(table.path, table.spot.place)
        shape, rest = self.scope.table(name, table.spot), expression.arguments[1:]
        arguments = [self.check(argument, context) for argument in rest]
        spots = [argument.spot for argument in rest]
        return _unanswerable(arguments) or check_lookup(name, shape, arguments, spots, expression.spot)

    def _apply(self, builtin: Builtin, expression: syntax.Call | syntax.Operation, context: Context) -> Node:
        operands, scope = expression.inner(), self.scope
        if isinstance(expression, syntax.Call) and not builtin.accepts(len(operands)):
            message = f"`{builtin.name}` is given the wrong number of inputs."
            raise Fault("wrong-arguments", message, expression.spot.place, f"Write `{builtin.usage}`.")
        arguments = [self.check(operand, context) for operand in operands]
        signs = expression.signs if isinstance(expression, syntax.Operation) else ()
        spots = [operand.spot for operand in operands]
        site = Site(builtin, arguments, spots, expression.spot, scope.units, scope.calendars, self._whole, signs)
        return _unanswerable(arguments) or builtin.check(site)

    def _operation(self, expression: syntax.Operation, context: Context) -> Node:
        if expression.kind != "and" and expression.kind != "or":
            return self._apply(OPERATORS[expression.kind], expression, context)
        operands = []
        for operand in expression.operands:
            operands.append(self.condition(operand, context))
            context = context.given(operand, holds=expression.kind == "and")
        return tree.Logic(BOOLEAN, expression.kind, tuple(operands))

    def _conditional(self, expression: syntax.Conditional, context: Context) -> Node:
        condition = self.condition(expression.condition, context)
        then = self.check(expression.then, context.given(expression.condition, holds=True))
        otherwise = self.check(expression.otherwise, context.given(expression.condition, holds=False))
        kind = common_type([then, otherwise], "results after `then` and `else`", expression.spot)
        return _unanswerable([condition]) or tree.If(kind, condition, convert(then, kind), convert(otherwise, kind))

    def _listing(self, expression: syntax.Listing, context: Context) -> Node:
        items = [self.check(item, context) for item in expression.items]
        kind = common_type(items, "items of a list", expression.spot)
        return _unanswerable(items) or tree.MakeList(ListOf(kind), tuple(convert(item, kind) for item in items))

    def _fields(self, expression: syntax.Fields, context: Context) -> Node:
        values = {name: self.check(value, context) for name, value in expression.fields}
        kind = Record(tuple((name, value.type) for name, value in values.items()))
        return _unanswerable(list(values.values())) or tree.MakeRecord(kind, tuple(values.values()))

    def _field(self, expression: syntax.Field, context: Context) -> Node:
        return _field_of(self.check(expression.record, context), expression.name, expression.spot)

    def _generator(self, expression: syntax.Generator, context: Context) -> Node:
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
    """A call. It remembers only as much of the interface as decides which Python function it goes to."""
    parameters = tuple(Parameter(parameter.name, erased(parameter.type)) for parameter in interface.parameters)
    return tree.Invoke(interface.result, name, arguments, Interface(parameters, erased(interface.result)))


def _unanswerable(operands: list[Node]) -> Node | None:
    """An operation on something undetermined is undetermined in the same way."""
    return next((operand for operand in operands if operand.type is NEVER), None)


def _field_of(record: Node, name: str, spot: Spot) -> Node:
    kind = record.type
    if kind is NEVER:
        return record
    if may_be_none(kind):
        raise Fault("maybe-none", f"This may be `none`, which has no `{name}`.", spot.place, TEST_IT)
    if not isinstance(kind, Record):
        hint = "If you mean another module's definition, rename what hides that module here."
        raise Fault("wrong-type", f"This is {kind}, not a record, so it has no `{name}`.", spot.place, hint)
    fields = dict(kind.fields)
    if name not in fields:
        hint = did_you_mean(name, fields) or f"It has {listed(fields)}."
        raise Fault("unknown-name", f"The record has no field called `{name}`.", spot.place, hint)
    return tree.GetField(fields[name], record, name)


def _loop_variables(expression: syntax.Generator, source: Type) -> dict[str, Type]:
    names, place = expression.variables, expression.spot.place
    if not isinstance(source, ListOf):
        hint = TEST_IT if may_be_none(source) else None
        raise Fault(
            "wrong-type", f"`for` runs through a list, but this is {source}.", expression.source.spot.place, hint
        )
    kinds = source.item.items if isinstance(source.item, Zipped) else (source.item,)
    if len(set(names)) != len(names) or len(names) != len(kinds):
        hint = "Give one name for a list, and a different name for each list in a `zip`."
        raise Fault("wrong-arguments", f"`for` needs {len(kinds)} name{'s' * (len(kinds) > 1)} here.", place, hint)
    for name in names:
        check_name(name, "a `for` variable", place)
    return dict(zip(names, kinds, strict=True))
