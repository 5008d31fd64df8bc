"""Checked definitions and tables: one version of each, and the signature that a definition's versions share."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from .ir_tree import Constant, Interface, Node
from .ir_types import Choice, Type, leaves, maybe
from .._runtime import tables


@dataclass(frozen=True, slots=True)
class Routine:
    """One version of a definition, checked."""

    interface: Interface
    body: Node
    own_type: Type = field(compare=False)
    """What this version gives, before it is widened to suit the others."""
    depth: int = field(compare=False)
    """How deeply its evaluation can nest, through parts and other definitions."""


@dataclass(frozen=True, slots=True)
class PublicInput:
    """An input as a caller sees it, over all versions."""

    name: str
    type: Type
    """Wide enough for every version."""
    means: str | None
    positional: bool
    """False if a later-issued version added it."""
    always_needed: bool
    default: Constant | None
    """Only if every version that takes the input has this same default."""

    @property
    def choices(self) -> tuple[str, ...]:
        """All that it can be on any date."""
        leaf = leaves(self.type)[0]
        return leaf.values if isinstance(leaf, Choice) else ()


@dataclass(frozen=True, slots=True)
class Signature:
    inputs: tuple[PublicInput, ...]
    result: Type


@dataclass(frozen=True, slots=True)
class TableShape:
    """All that a formula's type can depend on. A change to a figure leaves it as it is."""

    rows: Choice
    columns: Choice
    band: Type | None
    """What the bands measure, if the rows are bands. NEVER if the only band is `any`."""
    cell: Type
    blanks: frozenset[tuple[str, str]]
    """The row and column of each cell that is `not applicable`."""
    starts_at_zero: bool
    """Whether the lowest band has zero for its lower edge, or has no lower edge."""

    @property
    def value(self) -> Type:
        return maybe(self.cell) if self.blanks else self.cell


@dataclass(frozen=True)
class CheckedTable:
    """A table's values, with any overrides in place. Bands are in order, lowest first."""

    address: str
    shape: TableShape
    rows: Mapping[Any, tuple[Any, ...]]

    @cached_property
    def runnable(self) -> tables.LookupTable[Any]:
        kind = tables.BandTable if self.shape.band else tables.LookupTable
        return kind(self.address, self.shape.columns.values, self.rows)
