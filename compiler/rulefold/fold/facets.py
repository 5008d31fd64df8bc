"""The parts of a provision that a change can alter one by one."""

from typing import TypeAlias

from rulefold.model import ActiveOverride, ProvisionState

Facet: TypeAlias = tuple[str, ...]
"""A part that can be changed by itself, such as `("text",)`, `("define", name)` or `("cell", row, column)`."""

PARTS = ("label", "heading", "text", "table", "closing")


def waived_facet(waiver: ActiveOverride) -> Facet:
    return ("cell", *waiver.cell) if waiver.cell else ("define", waiver.change.name.value)


def changed_facets(old: ProvisionState | None, new: ProvisionState | None) -> set[Facet]:
    before, after = facets(old), facets(new)
    changed = {facet for facet in before.keys() | after.keys() if before.get(facet) != after.get(facet)}
    earlier = {waiver.scheduled for waiver in old.overrides} if old else set()
    return changed | {
        waived_facet(waiver) for waiver in (new.overrides if new else ()) if waiver.scheduled not in earlier
    }


def facet_name(facet: Facet) -> str:
    """What a message calls it."""
    match facet:
        case ("define", name):
            return f"the definition {name}"
        case ("cell", row, column):
            return f"the cell in row “{row}”, column “{column}”"
        case (axis, key):
            return f"the {axis} “{key}”"
    return "the closing words" if facet == ("closing",) else f"the {facet[0]}"


def facets(entry: ProvisionState | None) -> dict[Facet, object]:
    if entry is None:
        return {}
    parts: dict[Facet, object] = {(key,): getattr(entry, key) for key in ("label", "heading", "text", "closing")}
    parts |= {("define", name): definition for name, definition in entry.definitions.items()}
    if table := entry.table:
        parts["table",] = table.name, table.values
        parts |= {("column", column.key): column for column in table.columns}
        for row in table.rows:
            parts["row", row.header.key] = row.header
            cells = zip(table.columns[1:], row.cells, strict=False)
            parts |= {("cell", row.header.key, column.key): cell for column, cell in cells}
    return parts
