"""Checks one definition for one period."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from rulefold.diagnostics import Diagnostic, Fault
from rulefold.ir.definitions import Routine
from rulefold.ir.tree import Interface, Node, Parameter, Require, Variable
from rulefold.ir.types import (
    UNROUNDED_MONEY,
    Choice,
    Form,
    ListOf,
    Maybe,
    Quantity,
    Record,
    Type,
    Zipped,
    is_unrounded,
    join,
    leaves,
    mapped,
    may_be_none,
    maybe,
    with_form,
    without_none,
)
from rulefold.ir.units import NO_UNIT
from rulefold.syntax import nodes as syntax
from rulefold.syntax.nodes import Formula, Function
from rulefold.typecheck.conversion import ROUND_IT, convert
from rulefold.typecheck.expressions import CallSite, ExpressionChecker, invocation
from rulefold.typecheck.narrowing import Context
from rulefold.typecheck.parameters import parameters_of
from rulefold.typecheck.parts import STEP
from rulefold.typecheck.resolver import AlreadyReported, Resolver, Scope

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class CheckedVersion:
    routine: Routine | None
    diagnostics: list[Diagnostic]
    calls: tuple[CallSite, ...] = ()


def check_function(
    function: Function, override: Formula | None, settled: Type, names: Resolver, scope: Scope
) -> CheckedVersion:
    """`settled` is the result's type over all versions, as far as it is known. `override` replaces the formula."""
    collector = _FaultCollector()
    parameters = collector.run(lambda: parameters_of(function, names, scope))
    if parameters is None:
        return CheckedVersion(None, collector.diagnostics)
    checker, context = ExpressionChecker(parameters, function.where, names, scope), Context()
    conditions = []
    for condition in function.require:
        conditions.append((collector.run(partial(checker.condition, condition.tree, context)), condition.typed))
        context = context.given(condition.tree, holds=True)
    result = collector.run(lambda: _result(function, override, settled, parameters, checker, context))
    if not override:
        _check_unused_parts(function, checker, collector)
    if result is None or collector.failed:
        return CheckedVersion(None, collector.diagnostics)
    kind = period_type(result.type, settled)
    body = convert(result, kind)
    for node, typed in reversed(conditions):
        assert node
        body = Require(kind, node, typed, body, span=node.span)
    routine = Routine(Interface(parameters, kind), checker.parts.around(body), result.type, checker.depth.deepest)
    return CheckedVersion(routine, collector.diagnostics, tuple(checker.calls))


def period_type(own: Type, settled: Type) -> Type:
    """A version's result type: the settled one, with its own choices, and `none` only if it can give that."""
    present = without_none(own)
    kind = mapped(_with_own_choices(join(settled, present) or present, present), _with_unit)
    return maybe(kind) if may_be_none(own) else kind


def _with_own_choices(kind: Type, own: Type) -> Type:
    """A word that only another version can give must not cause a fault in this one, even inside a list or a record."""
    match kind, without_none(own):
        case Maybe(inner), _:
            return Maybe(_with_own_choices(inner, own))
        case Choice(), Choice() as choice:
            return choice
        case ListOf(item), ListOf(own_item):
            return ListOf(_with_own_choices(item, own_item))
        case Record(fields), Record(own_fields):
            return Record(tuple((name, _with_own_choices(inner, dict(own_fields)[name])) for name, inner in fields))
    return kind


def _with_unit(kind: Type) -> Type:
    return replace(kind, unit=NO_UNIT) if isinstance(kind, Quantity) and kind.unit is None else kind


class _FaultCollector:
    """Runs the independent pieces of a check, and keeps the fault of each."""

    def __init__(self) -> None:
        self.diagnostics: list[Diagnostic] = []
        self.failed = False

    def run(self, piece: Callable[[], T]) -> T | None:
        try:
            return piece()
        except Fault as fault:
            self.diagnostics.append(fault.diagnostic)
        except AlreadyReported:
            pass
        self.failed = True
        return None


def _result(
    function: Function,
    override: Formula | None,
    settled: Type,
    parameters: tuple[Parameter, ...],
    checker: ExpressionChecker,
    context: Context,
) -> Node:
    tree = (override or function.formula).tree
    alias = checker.names.alias(function)
    if alias and not override:
        checker.depth.reach(checker.scope.depth(alias) + STEP + 1, tree.span)
        inputs = tuple(Variable(parameter.type, parameter.name) for parameter in parameters)
        node = invocation(alias, inputs, checker.scope.interface(alias, tree.span))
    else:
        node = checker.check(tree, context)
    if any(isinstance(leaf, Zipped) for leaf in leaves(node.type)):
        hint = "Run through it: `(… for a, b in zip(xs, ys))`."
        raise Fault("wrong-type", "What `zip` gives cannot be a result.", tree.span.place, hint)
    if UNROUNDED_MONEY in leaves(node.type):
        message = f"{checker.names.owner} may give money with endless decimals, as 1 / 3 has, so it must be rounded."
        raise Fault("needs-rounding", message, tree.span.place, f"{ROUND_IT}, to a step such as 0.01.")
    if function.unrounded or (alias and override and is_unrounded(settled)):
        return convert(node, with_form(node.type, Form.FRACTION))
    if is_unrounded(node.type) and not (alias and not override):
        message = f"{checker.names.owner} may give endless decimals, as 1 / 3 does, so it must be rounded."
        raise Fault("needs-rounding", message, tree.span.place, f"{ROUND_IT}, or mark it `unrounded: true`.")
    return node


def _check_unused_parts(function: Function, checker: ExpressionChecker, collector: _FaultCollector) -> None:
    """Checks the parts that no formula uses. They may have been meant to be guarded, so `none` is allowed."""
    was_sound, unused = not collector.failed, checker.parts.unused()
    written = (part for formula in function.formulas for part, _ in syntax.walk(formula.tree)) if unused else ()
    mentioned = {part.path[0] for part in written if isinstance(part, syntax.Name)}
    for name in unused:
        span = checker.parts.where[name].tree.span
        separate = _FaultCollector()
        separate.run(partial(checker.parts.use, name, span, Context()))
        faults = [fault for fault in separate.diagnostics if fault.code != "maybe-none"]
        collector.diagnostics += faults
        collector.failed |= bool(faults)
        if was_sound and not faults and name not in mentioned:
            message = f"The part `{name}` of {checker.names.owner} is never used."
            collector.diagnostics.append(
                Diagnostic("warning", "unused-part", message, span.place, "Use it or remove it.")
            )
