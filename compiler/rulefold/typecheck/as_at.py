"""Type-checks `SUBJECT as at DATE`, against every version of the subject that the date can reach."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from typing import Protocol

from rulefold.diagnostics import Fault
from rulefold.ir import tree
from rulefold.ir.tree import Node, SourceRange
from rulefold.ir.types import DATE, INTEGER, NEVER, Choice, ListOf, Maybe, Record, Type, without_none
from rulefold.model import Period
from rulefold.model.timeline import joined
from rulefold.syntax import nodes as syntax
from rulefold.syntax.nodes import Expression
from rulefold.typecheck.builtins import FUNCTIONS
from rulefold.typecheck.conversion import common_type, convert, expect, not_a_choice
from rulefold.typecheck.integer_inference import as_wanted
from rulefold.typecheck.narrowing import Context
from rulefold.typecheck.parts import Parts
from rulefold.typecheck.resolver import Resolver, Scope

Lacking = dict[tuple[str, tuple[str, ...]], tuple[Choice, Choice]]
"""The choices given and the choices taken, by variable and fields, where some that are given are not taken."""


class Checker(Protocol):
    inputs: dict[str, Type]
    names: Resolver
    scope: Scope
    parts: Parts

    def check(self, expression: Expression, context: Context) -> Node: ...


def check_as_at(checker: Checker, expression: syntax.Dated, context: Context) -> Node:
    """The arguments are checked once, as variables of the subject. The subject is checked in each period."""
    span, written, scope = expression.subject.span, expression.written, checker.scope
    name, is_table, given = _subject(checker, expression.subject, context)
    arguments = [as_wanted(checker.check(each, context), INTEGER, checker.parts.values) for each in given]
    day = expect(checker.check(expression.day, context), DATE, "the date after `as at`", expression.day.span)
    if undetermined := next((each for each in (*arguments, day) if each.type is NEVER), None):
        return undetermined
    variables = _variables(arguments)
    stand_ins = [syntax.Name(each.span, (variable.name,)) for each, variable in zip(given, variables, strict=True)]
    subject = _with_arguments(expression.subject, stand_ins)

    def check_on(then: Scope) -> tuple[Node, Lacking]:
        lacking: Lacking = {}
        kinds = {variable.name: variable.type for variable in variables}
        whole: dict[str, Type] = {}
        for variable, wanted in zip(variables, _wanted(name, is_table, then, span), strict=False):
            narrowed = _narrowed(variable.type, wanted, variable.name, (), lacking)
            kinds[variable.name] = _without_later_fields(narrowed, wanted)
            if kinds[variable.name] != narrowed:
                whole[variable.name] = narrowed
        checker.scope = then
        try:
            return _converting(checker.check(subject, Context(loops=kinds, parts=context.parts)), whole), lacking
        finally:
            checker.scope = scope

    periods = scope.periods(name, written, span)
    cases = joined(Period(p.start, p.end, _dated(check_on, p, written)) for p in periods)
    spans = {variable.name: each.span for variable, each in zip(variables, given, strict=True)}
    _check_choices([case.value[1] for case in cases], f"{name} as at {written or 'any date so far'}", written, spans)
    kind = common_type([case.value[0] for case in cases], f"versions of {name}", span)
    by_name = {variable.name: variable for variable in variables}

    def case(period: Period[tuple[Node, Lacking]]) -> tree.Case:
        value, lacking = period.value
        checks = (tree.Offered(taken, by_name[key], fields) for (key, fields), (_, taken) in lacking.items())
        return tree.Case(kind, period.start, period.end, tuple(checks), convert(value, kind))

    return tree.OnOtherDay(kind, name, tuple(arguments), variables, day, tuple(map(case, cases)))


def _dated(
    check_on: Callable[[Scope], tuple[Node, Lacking]], period: Period[Scope], written: date | None
) -> tuple[Node, Lacking]:
    """Says which version a fault is in."""
    try:
        return check_on(period.value)
    except Fault as fault:
        found = fault.diagnostic
        hint = found.hint if written else " ".join(filter(None, (found.hint, "The date can reach every version.")))
        raise Fault(found.code, f"As at {period.start}: {found.message}", found.place, hint, found.related) from None


def _subject(checker: Checker, subject: Expression, context: Context) -> tuple[str, bool, tuple[Expression, ...]]:
    """The definition or table that takes the other date, whether it is a table, and the arguments."""
    names, place = checker.names, subject.span.place
    hint = "Put `as at` after the name of a definition, a call of one, or a `lookup`."
    match subject:
        case syntax.Field():
            return _subject(checker, subject.record, context)
        case syntax.Name(path=path):
            parts = checker.parts.where.keys() - (context.parts[-1:] if path[1:] else ())
            if path[0] == "on" or names.is_local(path, checker.inputs, {*context.loops, *parts}):
                what = "an input, a part or a `for` variable" if path[0] != "on" else "the date asked about"
                raise Fault("not-versioned", f"`{path[0]}` is {what}, so it has no earlier version.", place, hint)
            if found := names.value(path):
                return found[0], False, ()
            raise names.unknown(path, place)
        case syntax.Call(path=path, arguments=arguments):
            if name := names.called(path):
                return name, False, arguments
            first = arguments[0] if arguments else None
            table = names.whole(first.path) if isinstance(first, syntax.Name) else None
            if table and names.directory.is_table(table) and path[0] not in FUNCTIONS:
                return table, True, arguments[1:]
            checker.check(subject, context)  # A misspelt name is the likelier fault.
        case syntax.Dated():
            raise Fault("not-versioned", "`as at` cannot be chained.", place, "Give one date.")
    raise Fault("not-versioned", "Only a definition or a table has versions for `as at` to choose from.", place, hint)


def _variables(arguments: list[Node]) -> tuple[tree.Variable, ...]:
    """One for each argument, with the argument's own name if it has one."""
    variables: dict[str, tree.Variable] = {}
    for index, node in enumerate(arguments, 1):
        name = node.name if isinstance(node, tree.Variable | tree.PartValue) else f"argument_{index}"
        while name in variables:
            name += "_"
        variables[name] = tree.Variable(node.type, name)
    return tuple(variables.values())


def _with_arguments(subject: Expression, arguments: list[syntax.Name]) -> Expression:
    if isinstance(subject, syntax.Field):
        return replace(subject, record=_with_arguments(subject.record, arguments))
    if isinstance(subject, syntax.Call):
        table = subject.arguments[: len(subject.arguments) - len(arguments)]
        return replace(subject, arguments=(*table, *arguments))
    return subject


def _wanted(name: str, is_table: bool, scope: Scope, span: SourceRange) -> Iterator[Type]:
    if is_table:
        shape = scope.table(name, span)
        yield from (shape.band or shape.rows, shape.columns)
    else:
        yield from (parameter.type for parameter in scope.interface(name, span).parameters)


def _narrowed(kind: Type, wanted: Type, variable: str, fields: tuple[str, ...], lacking: Lacking) -> Type:
    """The type without the choices that are not wanted. These are noted, and refused when the formula runs."""
    match kind, without_none(wanted):
        case Maybe(inner), _:
            return Maybe(_narrowed(inner, wanted, variable, fields, lacking))
        case ListOf(item), ListOf(wanted_item):
            return ListOf(_narrowed(item, wanted_item, variable, fields, lacking))
        case Record(own), Record(theirs):
            wants = dict(theirs)
            inside = (_narrowed(each, wants.get(key, each), variable, (*fields, key), lacking) for key, each in own)
            return replace(kind, fields=tuple(zip(dict(own), inside, strict=True)))
        case Choice(values) as given, Choice(allowed) as taken if not set(values) <= set(allowed):
            lacking[variable, fields] = given, taken
            return replace(given, values=tuple(value for value in values if value in allowed) or allowed)
    return kind


def _without_later_fields(kind: Type, wanted: Type) -> Type:
    """A version ignores the fields that its record type did not yet have."""
    match kind, without_none(wanted):
        case Maybe(inner), _:
            return Maybe(_without_later_fields(inner, wanted))
        case ListOf(item), ListOf(wanted_item):
            return ListOf(_without_later_fields(item, wanted_item))
        case Record(own, name) as given, Record(theirs) as taken if name and name == taken.name:
            wants = dict(theirs)
            fields = tuple((key, _without_later_fields(each, wants[key])) for key, each in own if key in wants)
            return given if fields == own else replace(taken, fields=fields)
    return kind


def _converting(node: Node, whole: dict[str, Type]) -> Node:
    """The subject, with these variables converted from the types that hold all their fields."""
    match node:
        case tree.Variable(kind, name) if name in whole:
            return tree.Convert(kind, replace(node, type=whole[name]), span=node.span)
        case tree.Invoke():
            return replace(node, arguments=tuple(_converting(each, whole) for each in node.arguments))
        case tree.GetField():
            return replace(node, record=_converting(node.record, whole))
        case tree.Convert():
            return replace(node, value=_converting(node.value, whole))
    return node


def _check_choices(cases: list[Lacking], what: str, written: date | None, spans: dict[str, SourceRange]) -> None:
    """Some version must take each choice. The one version of a written date need only take one of them."""
    for key, (given, _) in cases[0].items() if cases else ():
        if all(key in case for case in cases):
            taken = tuple(dict.fromkeys(value for case in cases for value in case[key][1].values))
            never = [value for value in given.values if value not in taken]
            if never and (not written or len(never) == len(given.values)):
                raise not_a_choice(never[0], taken, what, spans[key[0]])
