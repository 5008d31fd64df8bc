"""A provision as it is between two changes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress, count
from operator import is_not
from types import MappingProxyType
from typing import Literal, NamedTuple, TypeAlias

from rulefold.diagnostics import Place
from rulefold.model.addresses import address_key, address_of
from rulefold.model.provisions import Definition, Kind, Picture, Provision, Row, Table
from rulefold.model.versions import ActiveOverride, ProvisionVersion, ScheduledChange, Stub
from rulefold.model.words import Link, ProvisionId, Words

Tag: TypeAlias = tuple[str, object]
"""What a state can be found by: `("in", parent)`, `("at", address key)` or `("name", name)`."""


class ProvisionState(NamedTuple):
    """One provision's own content. Its children have states of their own, so a change copies only what it alters."""

    id: ProvisionId
    parent: ProvisionId | None
    slot: int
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
    overrides: tuple[ActiveOverride, ...] = ()
    sources: Mapping[str, ScheduledChange] = MappingProxyType({})
    """The change that gave each name its present form, if not the base."""
    temporary: tuple[ScheduledChange, ...] = ()
    last_change: ScheduledChange | None = None
    authors: Mapping[str, ScheduledChange] = MappingProxyType({})
    """The change that last altered or removed each definition, and each part, such as `text`."""
    own_kind: Kind | None = None
    kind: Kind = "rule"
    """Its own kind, or else that of the provision around it."""
    terms: tuple[str, ...] = ()
    within: Link | None = None
    numbering: Literal["local"] | None = None
    local: str | None = None
    """The address within which its children's labels are unique. None is the whole book."""
    own_address: str | None = None
    picture: Picture | None = None
    waivers: tuple[ScheduledChange, ...] = ()

    @property
    def title(self) -> str:
        """What a message calls it."""
        return self.address or (f"a paragraph of {self.scope}" if self.scope else "a paragraph")

    @property
    def outline(self) -> tuple[object, ...]:
        """All that matters to the provisions beside and inside it."""
        return self.parent, self.slot, self.label, self.stub, self.inheritance

    @property
    def inheritance(self) -> tuple[str | None, str | None, Kind]:
        """What its children take their addresses and kinds from."""
        return self.scope, self.local, self.kind

    @property
    def wording(self) -> tuple[object, ...]:
        """All that a reader sees of it, notices aside."""
        content = self.label, self.heading, self.text, self.table, self.closing, self.definitions, self.picture
        keys = self.kind, self.own_kind, self.terms, self.within, self.numbering, self.own_address
        return self.parent, self.slot, self.address, self.stub, content, keys

    @property
    def subjects(self) -> Mapping[str, Definition | Table]:
        if self.table and self.table.name:
            return {**self.definitions, self.table.name: self.table}
        return self.definitions

    @property
    def tags(self) -> list[Tag]:
        tags: list[Tag] = [("in", self.parent), ("at", self.key)] if self.key else [("in", self.parent)]
        return tags + [("name", name) for name in self.subjects] if self.definitions or self.table else tags

    def with_content(self, provision: Provision, parent: ProvisionState | None) -> ProvisionState:
        """The same provision with all its own content replaced."""
        return self._replace(
            place=provision.place,
            label=provision.label,
            heading=provision.heading,
            text=provision.text,
            table=provision.table,
            closing=provision.closing,
            definitions=provision.definitions,
            own_kind=provision.kind,
            terms=provision.terms,
            within=provision.within,
            numbering=provision.numbering,
            own_address=provision.address,
            picture=provision.picture,
        ).inside(parent)

    def inside(self, parent: ProvisionState | None) -> ProvisionState:
        """The same provision with the address and the kind that it has inside this parent."""
        around, local, kind = parent.inheritance if parent else (None, None, "rule")
        address = self.own_address or address_of(self.label, self.heading, around, local)
        scope, kind = address or around, self.own_kind or kind
        local = scope if self.numbering else local
        if address == self.address and (scope, local, kind) == self.inheritance:
            return self
        return self._replace(address=address, key=address and address_key(address), scope=scope, local=local, kind=kind)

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
            overrides=tuple([override.scheduled for override in self.overrides]) + self.waivers,
            slot=self.slot,
            kind=self.kind,
            terms=self.terms,
            within=self.within,
            numbering=self.numbering,
            picture=self.picture,
            own_kind=self.own_kind,
            own_address=self.own_address,
        )

    def as_stub(self, stub: Stub, place: Place) -> ProvisionState:
        """A stub keeps only what gives it its address and its kind."""
        heading = None if self.label else self.heading
        bare = ProvisionState(
            self.id, self.parent, self.slot, place, self.address, self.key, self.scope, self.label, heading
        )
        return bare._replace(stub=stub, own_address=self.own_address, own_kind=self.own_kind, kind=self.kind)


def passages(provision: ProvisionState | ProvisionVersion, beside: ProvisionState | None = None) -> Iterator[Words]:
    """All of a provision's words, except the first and last rows that it shares with `beside`."""
    yield from filter(None, (provision.text, provision.closing))
    if table := provision.table:
        yield from (column.heading for column in table.columns)
        head, tail = shared_ends(table.rows, beside.table.rows if beside and beside.table else ())
        for row in table.rows[head : len(table.rows) - tail]:
            yield from (row.header.heading, *row.cells)


def shared_ends(one: Sequence[Row], other: Sequence[Row]) -> tuple[int, int]:
    """How many rows at the top are the very same objects in both, and how many of the rest at the bottom."""
    shorter = min(len(one), len(other))
    head = _first_difference(one, other, shorter)
    return head, min(_first_difference(reversed(one), reversed(other), shorter), shorter - head)


def _first_difference(one: Iterable[Row], other: Iterable[Row], otherwise: int) -> int:
    return next(compress(count(), map(is_not, one, other)), otherwise)
