"""What a trace cites of a definition or table: where it stands, how it is worded, and which circulars made it so."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from rulefold.evaluate.explanation import CitedCircular
from rulefold.model import ActiveOverride, Binding, Definition, ScheduledChange, Table
from rulefold.model.markup import plain_words

_PER_CENT = ("%", "per cent", "percent")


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


def origin_of(binding: Binding) -> CitedBinding:
    subject, circular = binding.subject, _cited(binding.source)
    if isinstance(subject, Definition):
        formula = subject.function.formula.typed if subject.function else None
        parts = {name: part.typed for name, part in subject.function.where.items()} if subject.function else {}
        overrides = {each.cell: _override(each, formula or "") for each in binding.overrides}
        in_per_cent = (overrides[None].value if overrides else subject.shown or "").endswith(_PER_CENT)
        wording = formula, parts, subject.interpretation, subject.shown
        return CitedBinding(binding.address, circular, overrides, *wording, in_per_cent=in_per_cent)
    columns = tuple((column.key, plain_words(column.heading)) for column in subject.columns[1:])
    overrides = {}
    for each in binding.overrides:
        assert each.cell
        row = next(row for row in subject.rows if row.header.key == each.cell[0])
        cell = row.cells[[key for key, _ in columns].index(each.cell[1])]
        overrides[each.cell] = _override(each, plain_words(cell))
    rows = {row.header.key: plain_words(row.header.heading) for row in subject.rows}
    cells = _per_cent_cells(subject, overrides)
    return CitedBinding(
        binding.address, circular, overrides, row_headings=rows, column_headings=columns, per_cent_cells=cells
    )


def _per_cent_cells(
    table: Table, overrides: Mapping[tuple[str, str] | None, CitedOverride]
) -> dict[str, tuple[int, ...]]:
    """Looks only at the end of each cell, since every build pays for it."""
    found: dict[str, tuple[int, ...]] = {}
    for row in table.rows:
        for index, cell in enumerate(row.cells):
            runs = cell.paragraphs[-1] if cell.paragraphs else ()
            if overrides and (override := overrides.get((row.header.key, table.columns[index + 1].key))):
                runs = (override.value,)
            if runs and isinstance(end := runs[-1], str) and end.endswith(_PER_CENT):
                found[row.header.key] = (*found.get(row.header.key, ()), index)
    return found


def _override(override: ActiveOverride, replaces: str) -> CitedOverride:
    return CitedOverride(_cited(override.scheduled), override.change.value.value, replaces, override.change.reason)


def _cited(change: ScheduledChange | None) -> CitedCircular | None:
    if change is None:
        return None
    source = change.circular
    return CitedCircular(source.number, change.effective, change.through, source.draft, source.caveat or None)
