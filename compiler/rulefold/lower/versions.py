"""Which version of a definition or table a reference reaches, and where that must be chosen by date at run time."""

from __future__ import annotations

from bisect import bisect_right
from datetime import date
from typing import Any, TypeAlias

from rulefold.ir.definitions import CheckedTable, Routine
from rulefold.ir.tree import Constant
from rulefold.ir.types import ListOf, Quantity, Type, erased, mapped, without_none
from rulefold.ir.units import NO_UNIT
from rulefold.model import Period, Timeline
from rulefold.typecheck import Program

Implementation: TypeAlias = Routine | CheckedTable
VersionGroup: TypeAlias = tuple[Period[Implementation], ...]
"""Versions with no gap between them and the same inputs and result, so that one function can choose among them."""


def version_groups(program: Program, name: str) -> Timeline[VersionGroup]:
    """Every version of a definition or table, in the longest groups possible."""
    versions: Timeline[Any] = program.routines.get(name) or program.tables[name]
    groups: list[list[Period[Implementation]]] = []
    for period in versions:
        last = groups[-1][-1] if groups else None
        if not (last and last.end == period.start and _signature(last.value) == _signature(period.value)):
            groups.append([])
        groups[-1].append(period)
    return Timeline(Period(group[0].start, group[-1].end, tuple(group)) for group in groups)


def reached(groups: Timeline[VersionGroup], start: date, end: date) -> VersionGroup:
    """What a reference reaches from `start` until `end`: one version if it covers the period, or else its group.

    A formula's period never spans two groups, since the checker starts a new one wherever a type changes.
    """
    group = groups.period_at(start)
    assert group and group.end >= end
    first = group.value[bisect_right(group.value, start, key=lambda version: version.start) - 1]
    return (first,) if first.end >= end else group.value


def is_static(version: Implementation) -> bool:
    """Whether the version can be built once and shared. A list cannot, since a caller may change it."""
    if isinstance(version, CheckedTable):
        return True
    is_list = isinstance(without_none(version.interface.result), ListOf)
    return isinstance(version.body, Constant) and not (version.interface.parameters or is_list)


def runtime_type(kind: Type) -> Type:
    """The type without its units and choices, which generated code does not represent."""
    return mapped(erased(kind), lambda leaf: Quantity(leaf.form, NO_UNIT) if isinstance(leaf, Quantity) else leaf)


def _signature(version: Implementation) -> object:
    if isinstance(version, CheckedTable):
        return runtime_type(version.shape.value), version.shape.band is None
    inputs = [(parameter.name, runtime_type(parameter.type)) for parameter in version.interface.parameters]
    return inputs, runtime_type(version.interface.result)
