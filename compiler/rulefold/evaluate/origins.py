"""What a trace cites of a definition or table: where it stands, how it is worded, and which circulars made it so."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from rulefold.evaluate.explanation import CitedCircular
from rulefold.model import ActiveOverride, Binding, Definition, ScheduledChange
from rulefold.model.markup import plain_words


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


def origin_of(binding: Binding) -> CitedBinding:
    subject, circular = binding.subject, _cited(binding.source)
    if isinstance(subject, Definition):
        formula = subject.function.formula.typed if subject.function else None
        parts = {name: part.typed for name, part in subject.function.where.items()} if subject.function else {}
        overrides = {each.cell: _override(each, formula or "") for each in binding.overrides}
        return CitedBinding(binding.address, circular, overrides, formula, parts, subject.interpretation, subject.shown)
    columns = tuple((column.key, plain_words(column.heading)) for column in subject.columns[1:])
    overrides = {}
    for each in binding.overrides:
        assert each.cell
        row = next(row for row in subject.rows if row.header.key == each.cell[0])
        cell = row.cells[[key for key, _ in columns].index(each.cell[1])]
        overrides[each.cell] = _override(each, plain_words(cell))
    rows = {row.header.key: plain_words(row.header.heading) for row in subject.rows}
    return CitedBinding(binding.address, circular, overrides, row_headings=rows, column_headings=columns)


def _override(override: ActiveOverride, replaces: str) -> CitedOverride:
    return CitedOverride(_cited(override.scheduled), override.change.value.value, replaces, override.change.reason)


def _cited(change: ScheduledChange | None) -> CitedCircular | None:
    if change is None:
        return None
    source = change.circular
    return CitedCircular(source.number, change.effective, change.through, source.draft, source.caveat or None)
