"""One signature for all the versions of a definition, so that a call which works keeps working."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rulefold.diagnostics import Fault, Place, Related
from rulefold.ir.definitions import PublicInput, Routine, Signature
from rulefold.ir.tree import Parameter
from rulefold.ir.types import (
    MONEY,
    NEVER,
    ListOf,
    Quantity,
    Record,
    Type,
    core_type,
    erased,
    in_words,
    is_unrounded,
    join,
    leaves,
    may_be_none,
    maybe,
    without_none,
)


class IssuedVersion(NamedTuple):
    """A version, and where it was written. Lists of these are in the order of issue."""

    routine: Routine
    place: Place


def settle_result(name: str, versions: Sequence[IssuedVersion]) -> Type:
    """The type that the result has in every version, leaving `none` aside."""
    settled: Type = NEVER
    first = versions[0].place if versions else None
    for routine, place in versions:
        own = without_none(routine.own_type)
        joined = join(settled, own)
        if joined is None or not _keeps_kind(settled, own, joined):
            assert first
            raise _changed_result(name, settled, own, place, Related(first, "This is the earlier version."))
        settled, first = joined, place if settled is NEVER else first
    return settled


def _keeps_kind(settled: Type, own: Type, joined: Type) -> bool:
    """An integer may become a number. A decimal may not become a fraction or money, which programs treat otherwise."""
    if settled is NEVER or own is NEVER:
        return True
    if is_unrounded(settled) != is_unrounded(own):
        return not _has_figures(leaves(own if is_unrounded(settled) else settled))
    before = leaves(settled)
    return NEVER in before or before.count(MONEY) == leaves(joined).count(MONEY) or not _has_figures(before)


def _has_figures(kinds: list[Type]) -> bool:
    return any(isinstance(kind, Quantity) for kind in kinds)


def _changed_result(name: str, before: Type, after: Type, place: Place, related: Related) -> Fault:
    if join(before, after) is not None and is_unrounded(before) != is_unrounded(after):
        message = f"{name} is `unrounded` in one version and not in another."
        hint = "Mark every version alike (an `unrounded` formula may still round), or give the new one another name."
    else:
        message = f"{name} gives {in_words(after)} here, but {in_words(before)} in an earlier version."
        hint = "Programs rely on a result keeping its type and unit. Give the new one another name."
        if isinstance(before, Quantity) and isinstance(after, Quantity) and not after.unit:
            hint = f"Write the figure with its unit, {before}."
    return Fault("changed-type", message, place, hint, related)


def signature_of(name: str, versions: Sequence[IssuedVersion]) -> Signature:
    uses: dict[str, list[tuple[Parameter, Place]]] = {}
    result: Type = NEVER
    for routine, place in versions:
        result = join(result, routine.interface.result) or result
        for parameter in routine.interface.parameters:
            uses.setdefault(parameter.name, []).append((parameter, place))
    original = {parameter.name for parameter in versions[0].routine.interface.parameters}
    inputs = (_public_input(name, taken, key in original, len(versions)) for key, taken in uses.items())
    return Signature(tuple(inputs), result)


def input_union(one: Type, other: Type) -> Type | None:
    """The type of an input over two versions, with the choices and fields of both. None if it changed otherwise."""
    left, right = without_none(one), without_none(other)
    both: Type | None = None
    if isinstance(left, Record) and isinstance(right, Record):
        both = _record_union(left, right)
    elif not isinstance(core_type(left), Record):
        return join(one, other) if erased(left) == erased(right) else None
    elif isinstance(left, ListOf) and isinstance(right, ListOf) and (item := input_union(left.item, right.item)):
        both = ListOf(item)
    return maybe(both) if both and (may_be_none(one) or may_be_none(other)) else both


def _record_union(one: Record, other: Record) -> Record | None:
    """A field that either version lacks may be left out. Only a date can say what its value then is."""
    fields, theirs = dict(one.fields), dict(other.fields)
    optional = {*(fields.keys() ^ theirs.keys()), *dict(one.defaults), *dict(other.defaults)}
    for name, kind in theirs.items():
        if (both := input_union(fields.get(name, kind), kind)) is None:
            return None
        fields[name] = both
    needed = {name for each in (one, other) for name, _ in each.fields if name not in dict(each.defaults)}
    needed = optional & needed.union(one.needed_at_times, other.needed_at_times)
    defaults = tuple((name, None) for name in fields if name in optional)
    return Record(tuple(fields.items()), other.name, defaults, tuple(sorted(needed)))


def _public_input(name: str, uses: list[tuple[Parameter, Place]], positional: bool, versions: int) -> PublicInput:
    (first, first_place), kind = uses[0], uses[0][0].type
    for parameter, place in uses:
        if (joined := input_union(kind, parameter.type)) is None:
            message = (
                f"The input `{first.name}` of {name} is {parameter.type} here, but {first.type} in an earlier version."
            )
            hint = "Programs rely on an input keeping its type. Give the new input another name."
            raise Fault("changed-type", message, place, hint, Related(first_place, "This is the earlier version."))
        kind = joined
    defaults = [parameter.default for parameter, _ in uses]
    shared = first.default and all(default and default.value == first.default.value for default in defaults)
    means = next((parameter.means for parameter, _ in reversed(uses) if parameter.means), None)
    always_needed = len(uses) == versions and not any(defaults)
    return PublicInput(first.name, kind, means, positional, always_needed, first.default if shared else None)
