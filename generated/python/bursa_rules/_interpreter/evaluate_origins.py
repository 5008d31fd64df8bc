"""What a trace cites of a definition or table: where it stands, how it is worded, and which circulars made it so."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Mapping
from typing import NamedTuple
from .evaluate_explanation import CitedCircular


class CitedOverride(NamedTuple):
    circular: CitedCircular | None
    value: str
    replaces: str
    reason: str


class CitedBinding(NamedTuple):
    """One binding of a name. A definition has no headings, and a table no formula."""

    address: str
    circular: CitedCircular | None
    overrides: Mapping[tuple[str, str] | None, CitedOverride]
    """Those that prevail, by the keys of the row and the column. A definition's is under None."""
    formula: str | None = None
    parts: Mapping[str, str] = {}
    interpretation: str | None = None
    shown: str | None = None
    """A constant as the rule prints it."""
    row_headings: Mapping[str, str] = {}
    column_headings: tuple[tuple[str, str], ...] = ()
    """The key and the heading of each column of values."""
    in_per_cent: bool = False
    """Whether the constant is typed as a percentage."""
    per_cent_cells: Mapping[str, tuple[int, ...]] = {}
    """The columns in which a cell is typed so, by the key of each row that has any."""
