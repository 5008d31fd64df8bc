"""The parts of a provision that a change can alter one by one."""

from typing import TypeAlias

from rulefold.model import ActiveOverride, ProvisionState

Facet: TypeAlias = tuple[str, ...]
"""A part that can be changed by itself, such as `("text",)`, `("define", name)` or `("cell", row, column)`."""

ATTRIBUTES = {
    "own_kind": "kind",
    "terms": "term",
    "within": "within",
    "numbering": "numbering",
    "own_address": "address",
    "picture": "picture",
}
"""The fields of a provision that are compared whole, each with its key in the format."""

PARTS = ("label", "heading", "text", "table", "closing", *ATTRIBUTES)


def overridden_facet(override: ActiveOverride) -> Facet:
    return ("cell", *override.cell) if override.cell else ("define", override.change.name.value)


def changed_facets(old: ProvisionState | None, new: ProvisionState | None) -> set[Facet]:
    before, after = facets(old), facets(new)
    changed = {facet for facet in before.keys() | after.keys() if before.get(facet) != after.get(facet)}
    earlier = {override.scheduled for override in old.overrides} if old else set()
    return changed | {
        overridden_facet(override) for override in (new.overrides if new else ()) if override.scheduled not in earlier
    }


def facet_name(facet: Facet) -> str:
    """What a message calls it."""
    match facet:
        case ("define", name):
            return f"the definition {name}"
        case ("cell", row, column):
            return f"the cell in row “{row}”, column “{column}”"
        case (name,) if name in ATTRIBUTES:
            return f"the `{ATTRIBUTES[name]}`"
        case (axis, key):
            return f"the {axis} “{key}”"
    return "the closing words" if facet == ("closing",) else f"the {facet[0]}"


def facets(state: ProvisionState | None) -> dict[Facet, object]:
    if state is None:
        return {}
    parts: dict[Facet, object] = {(key,): getattr(state, key) for key in ("label", "heading", "text", "closing")}
    parts |= {(name,): value for name in ATTRIBUTES if (value := getattr(state, name))}
    parts |= {("define", name): definition for name, definition in state.definitions.items()}
    for waiver in state.waivers:
        parts["waiver", waiver.circular.number] = waiver
    if table := state.table:
        parts["table",] = table.name, table.values, table.bands
        parts |= {("column", column.key): column for column in table.columns}
        for row in table.rows:
            parts["row", row.header.key] = row.header
            cells = zip(table.columns[1:], row.cells, strict=False)
            parts |= {("cell", row.header.key, column.key): cell for column, cell in cells}
    return parts
