"""Resolves the types and defaults of a definition's inputs on one date."""

from __future__ import annotations

from dataclasses import replace

from rulefold.diagnostics import Fault, did_you_mean, listed
from rulefold.ir.tree import Constant, Parameter, SourceRange
from rulefold.ir.types import Choice, ListOf, Maybe, Record, Type, leaves, maybe
from rulefold.source import Text
from rulefold.syntax.literals import read_value
from rulefold.syntax.nodes import Function, Input, TypeReference
from rulefold.syntax.type_parser import unknown_type
from rulefold.typecheck.conversion import not_a_choice
from rulefold.typecheck.resolver import AlreadyReported, Resolver, Scope
from rulefold.typecheck.type_limits import check_type_size

_LONGEST_CHAIN = 500

# The definitions, or definitions and inputs, through which a type has been borrowed so far.
ReferenceChain = tuple[str, ...]


def parameters_of(
    function: Function, names: Resolver, scope: Scope, chain: ReferenceChain = ()
) -> tuple[Parameter, ...]:
    if (target := names.alias(function)) is None:
        return tuple(_parameter(item, names, scope, chain) for item in function.given)
    span = function.formula.tree.span
    chain = _extended(chain, target, span)
    return parameters_of(scope.function(target, span), replace(names, owner=target), scope, chain)


def _extended(chain: ReferenceChain, step: str, span: SourceRange) -> ReferenceChain:
    if step in chain:
        raise Fault("cycle", f"{step} has a circular definition: {' → '.join((*chain, step))}.", span.place)
    if len(chain) > _LONGEST_CHAIN:
        raise Fault("too-deep", f"Inputs may be borrowed through at most {_LONGEST_CHAIN} definitions.", span.place)
    return (*chain, step)


def _parameter(item: Input, names: Resolver, scope: Scope, chain: ReferenceChain) -> Parameter:
    span, core, means = SourceRange(Text("", item.type.place)), item.type.core, item.means
    if not isinstance(core, TypeReference):
        kind = core
    elif core.kind == "input":
        type_source = _referenced_input(core.path, span, names, scope, chain)
        kind, means = type_source.type, means or type_source.means
    elif core.kind == "record":
        kind = _record_type(core.path, span, names, scope, chain)
    else:
        kind = _row_or_column_type(core, span, names, scope)
    for wrapper in reversed(item.type.wrappers):
        kind = maybe(kind) if wrapper == "optional" else ListOf(kind)
    return Parameter(item.name, kind, _default(item, kind, span, scope), means)


def _default(item: Input, kind: Type, span: SourceRange, scope: Scope) -> Constant | None:
    if item.default is None:
        return Constant(kind, None) if isinstance(kind, Maybe) else None
    default = read_value(item.default, kind, scope.units, item.type.place)
    if isinstance(choice := leaves(kind)[0], Choice):
        for value in default.value if isinstance(default.value, tuple) else (default.value,):
            if value is not None and value not in choice.values:
                where = SourceRange(item.default) if isinstance(item.default, Text) else span
                raise not_a_choice(value, choice.values, f"`{item.name}`", where)
    return default


def _referenced_input(
    path: tuple[str, ...], span: SourceRange, names: Resolver, scope: Scope, chain: ReferenceChain
) -> Parameter:
    if (owner := names.whole(path[:-1])) is None:
        raise names.unknown(path[:-1], span.place)
    wanted, type_source, function = path[-1], replace(names, owner=owner), scope.function(owner, span)
    chain = _extended(chain, f"{owner}.{wanted}", span)
    # Only the one input is worked out, so two inputs of one definition can be the same as each other.
    own = [_parameter(item, type_source, scope, chain) for item in function.given if item.name == wanted]
    every = own or parameters_of(function, type_source, scope, chain)
    for parameter in every:
        if parameter.name == wanted:
            return parameter
    known = [parameter.name for parameter in every]
    hint = did_you_mean(wanted, known) or f"It takes {listed(known)}."
    raise Fault("unknown-name", f"{owner} has no input called `{wanted}`.", span.place, hint)


def _record_type(
    path: tuple[str, ...], span: SourceRange, names: Resolver, scope: Scope, chain: ReferenceChain
) -> Record:
    name, known = names.whole(path), names.directory
    if not (name and known.is_record(name)):
        if isinstance(unknown := names.unknown(path, span.place), AlreadyReported):
            raise unknown
        if name and not known.is_table(name):
            scope.function(name, span)  # It may be a record type that could not be read.
        records = (each.removeprefix(f"{names.module}.") for each in known.names() if known.is_record(each))
        raise unknown_type(".".join(path), span.place, scope.units, records)
    fields = parameters_of(scope.function(name, span), replace(names, owner=name), scope, _extended(chain, name, span))
    defaults = tuple((field.name, field.default.value) for field in fields if field.default)
    record = Record(tuple((field.name, field.type) for field in fields), name, defaults)
    check_type_size(record, span)
    return record


def _row_or_column_type(core: TypeReference, span: SourceRange, names: Resolver, scope: Scope) -> Type:
    if (name := names.whole(core.path)) is None:
        raise names.unknown(core.path, span.place)
    shape = scope.table(name, span)
    if core.kind == "row" and shape.band:
        hint = f"Give the input the type of what the bands measure: `{shape.band}`."
        raise Fault("bad-type", f"The rows of {name} are bands, not choices.", span.place, hint)
    return shape.rows if core.kind == "row" else shape.columns
