"""Works out a definition's inputs on one date."""

from __future__ import annotations

from dataclasses import replace

from rulefold.diagnostics import Fault, did_you_mean, listed
from rulefold.ir.tree import Constant, Parameter
from rulefold.ir.types import Choice, ListOf, Maybe, Type, leaves, maybe
from rulefold.source import Text
from rulefold.syntax.literals import read_value
from rulefold.syntax.nodes import Function, Input, SourceRange, TypeReference
from rulefold.typecheck.conversion import not_a_choice
from rulefold.typecheck.resolver import Resolver, Scope

_LONGEST_CHAIN = 500

# The definitions, or definitions and inputs, through which a type has been borrowed so far.
Trail = tuple[str, ...]


def parameters_of(function: Function, names: Resolver, scope: Scope, trail: Trail = ()) -> tuple[Parameter, ...]:
    if (target := names.alias(function)) is None:
        return tuple(_parameter(item, names, scope, trail) for item in function.given)
    spot = function.formula.tree.spot
    trail = _extended(trail, target, spot)
    return parameters_of(scope.function(target, spot), replace(names, owner=target), scope, trail)


def _extended(trail: Trail, step: str, spot: SourceRange) -> Trail:
    if step in trail:
        raise Fault("cycle", f"{step} is defined by way of itself: {' → '.join((*trail, step))}.", spot.place)
    if len(trail) > _LONGEST_CHAIN:
        raise Fault("too-deep", f"Inputs may be borrowed through at most {_LONGEST_CHAIN} definitions.", spot.place)
    return (*trail, step)


def _parameter(item: Input, names: Resolver, scope: Scope, trail: Trail) -> Parameter:
    spot, core, means = SourceRange(Text("", item.type.place)), item.type.core, item.means
    if not isinstance(core, TypeReference):
        kind = core
    elif core.kind == "input":
        lender = _lent_input(core.path, spot, names, scope, trail)
        kind, means = lender.type, means or lender.means
    else:
        kind = _line_of_table(core, spot, names, scope)
    for wrapper in reversed(item.type.wrappers):
        kind = maybe(kind) if wrapper == "optional" else ListOf(kind)
    return Parameter(item.name, kind, _default(item, kind, spot, scope), means)


def _default(item: Input, kind: Type, spot: SourceRange, scope: Scope) -> Constant | None:
    if item.default is None:
        return Constant(kind, None) if isinstance(kind, Maybe) else None
    default = read_value(item.default, kind, scope.units, item.type.place)
    if isinstance(choice := leaves(kind)[0], Choice):
        for value in default.value if isinstance(default.value, tuple) else (default.value,):
            if value is not None and value not in choice.values:
                where = SourceRange(item.default) if isinstance(item.default, Text) else spot
                raise not_a_choice(value, choice.values, f"`{item.name}`", where)
    return default


def _lent_input(path: tuple[str, ...], spot: SourceRange, names: Resolver, scope: Scope, trail: Trail) -> Parameter:
    if (owner := names.whole(path[:-1])) is None:
        raise names.unknown(path[:-1], spot.place)
    wanted, lender, function = path[-1], replace(names, owner=owner), scope.function(owner, spot)
    trail = _extended(trail, f"{owner}.{wanted}", spot)
    # Only the one input is worked out, so two inputs of one definition can be the same as each other.
    own = [_parameter(item, lender, scope, trail) for item in function.given if item.name == wanted]
    every = own or parameters_of(function, lender, scope, trail)
    for parameter in every:
        if parameter.name == wanted:
            return parameter
    known = [parameter.name for parameter in every]
    hint = did_you_mean(wanted, known) or f"It takes {listed(known)}."
    raise Fault("unknown-name", f"{owner} has no input called `{wanted}`.", spot.place, hint)


def _line_of_table(core: TypeReference, spot: SourceRange, names: Resolver, scope: Scope) -> Type:
    if (name := names.whole(core.path)) is None:
        raise names.unknown(core.path, spot.place)
    shape = scope.table(name, spot)
    if core.kind == "row" and shape.band:
        hint = f"Give the input the type of what the bands measure: `{shape.band}`."
        raise Fault("bad-type", f"The rows of {name} are bands, not choices.", spot.place, hint)
    return shape.rows if core.kind == "row" else shape.columns
