"""A provision as the fold holds it between two changes."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from rulefold.diagnostics import Place
from rulefold.fold.folded import ActiveOverride, ProvisionVersion, ScheduledChange, Stub
from rulefold.model import Definition, Provision, ProvisionId, Table, Words, address_key, address_of

Facet: TypeAlias = tuple[str, ...]
"""A part that can be changed by itself, such as `("text",)`, `("define", name)` or `("cell", row, column)`."""

Tag: TypeAlias = tuple[str, object]
"""What an entry can be found by: `("in", parent)`, `("at", address key)` or `("name", name)`."""

PARTS = ("label", "heading", "text", "table", "closing")


class ProvisionState(NamedTuple):
    """One provision's own content. Its children are entries of their own, so a change copies only what it alters."""

    id: ProvisionId
    parent: ProvisionId | None
    seat: int
    place: Place
    address: str | None = None
    key: str | None = None
    scope: str | None = None
    """Its address, or that of the nearest provision around it that has one."""
    label: str | None = None
    heading: str | None = None
    text: Words | None = None
    table: Table | None = None
    closing: Words | None = None
    definitions: Mapping[str, Definition] = MappingProxyType({})
    stub: Stub | None = None
    waivers: tuple[ActiveOverride, ...] = ()
    sources: Mapping[str, ScheduledChange] = MappingProxyType({})
    """The change that gave each name its present form, if not the base."""
    temporary: tuple[ScheduledChange, ...] = ()
    last_change: ScheduledChange | None = None
    authors: Mapping[str, ScheduledChange] = MappingProxyType({})
    """The change that last altered or removed each definition, and each of `PARTS`."""

    @property
    def title(self) -> str:
        """What a message calls it."""
        return self.address or (f"a paragraph of {self.scope}" if self.scope else "a paragraph")

    @property
    def outline(self) -> tuple[object, ...]:
        """All that matters to the provisions beside and inside it."""
        return self.parent, self.seat, self.scope, self.label, self.stub

    @property
    def wording(self) -> tuple[object, ...]:
        """All that a reader sees of it, notices aside."""
        content = self.label, self.heading, self.text, self.table, self.closing, self.definitions
        return self.parent, self.seat, self.address, self.stub, *content

    @property
    def subjects(self) -> Mapping[str, Definition | Table]:
        if self.table and self.table.name:
            return {**self.definitions, self.table.name: self.table}
        return self.definitions

    @property
    def tags(self) -> list[Tag]:
        tags: list[Tag] = [("in", self.parent), ("at", self.key)] if self.key else [("in", self.parent)]
        return tags + [("name", name) for name in self.subjects] if self.definitions or self.table else tags

    def reading(self, provision: Provision, around: str | None) -> ProvisionState:
        """The same provision with all its own content replaced."""
        address = address_of(provision.label, provision.heading, around)
        return self._replace(
            place=provision.place,
            address=address,
            key=address and address_key(address),
            scope=address or around,
            label=provision.label,
            heading=provision.heading,
            text=provision.text,
            table=provision.table,
            closing=provision.closing,
            definitions=provision.definitions,
        )

    def addressed(self, around: str | None) -> ProvisionState:
        address = address_of(self.label, self.heading, around)
        return self._replace(address=address, key=address and address_key(address), scope=address or around)

    def as_version(
        self, causes: tuple[ScheduledChange, ...] = (), lapsed: tuple[ScheduledChange, ...] = ()
    ) -> ProvisionVersion:
        return ProvisionVersion(
            self.id,
            self.parent,
            self.address,
            self.label,
            self.heading,
            self.text,
            self.table,
            self.closing,
            self.definitions or {},
            self.place,
            self.stub,
            causes=causes,
            lapsed=lapsed,
            temporary=self.temporary,
            overrides=tuple([waiver.act for waiver in self.waivers]),
            seat=self.seat,
        )

    def as_stub(self, stub: Stub, place: Place) -> ProvisionState:
        """A stub keeps only what gives it its address."""
        heading = None if self.label else self.heading
        bare = ProvisionState(
            self.id, self.parent, self.seat, place, self.address, self.key, self.scope, self.label, heading
        )
        return bare._replace(stub=stub)


def waived_facet(waiver: ActiveOverride) -> Facet:
    return ("cell", *waiver.cell) if waiver.cell else ("define", waiver.change.name.value)


def changed_facets(old: ProvisionState | None, new: ProvisionState | None) -> set[Facet]:
    before, after = facets(old), facets(new)
    changed = {facet for facet in before.keys() | after.keys() if before.get(facet) != after.get(facet)}
    earlier = {waiver.act for waiver in old.waivers} if old else set()
    return changed | {waived_facet(waiver) for waiver in (new.waivers if new else ()) if waiver.act not in earlier}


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
