"""The kinds of change that a circular can make. A `Text` is an address or a name as typed, with its place."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import Enum
from typing import Final, Literal, TypeAlias

from rulefold.diagnostics import Place
from rulefold.model.provisions import Definition, Header, Kind, Picture, Provision, Row
from rulefold.model.words import Link, Words
from rulefold.source import Text


class Deleted(Enum):
    """The value `deleted`, which removes a key. None means that the key was not given."""

    DELETED = "deleted"


DELETED = Deleted.DELETED


@dataclass(frozen=True, slots=True)
class PartialTable:
    place: Place
    name: str | Deleted | None = None
    values: Literal["money", "text"] | Deleted | None = None
    columns: tuple[Header, ...] | None = None
    rows: tuple[Row, ...] | None = None
    bands: bool | None = None


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class PartialProvision:
    """The `existing` or `amended` side of an amendment."""

    place: Final[Place]
    label: Final[str | Deleted | None] = None
    heading: Final[str | Deleted | None] = None
    text: Final[Words | Deleted | None] = None
    table: Final[PartialTable | Deleted | None] = None
    children: Final[tuple[Provision, ...] | Deleted | None] = None
    closing: Final[Words | Deleted | None] = None
    definitions: Final[Mapping[str, Definition | Deleted] | Deleted | None] = None
    places: Final[Mapping[str, Place]] = field(default_factory=dict)
    """Where each key was typed, by the format's word for it; a definition's is under its name."""
    own_kind: Final[Kind | Deleted | None] = None
    terms: Final[tuple[str, ...] | Deleted | None] = None
    within: Final[Link | Deleted | None] = None
    numbering: Final[Literal["local"] | Deleted | None] = None
    own_address: Final[str | Deleted | None] = None
    picture: Final[Picture | Deleted | None] = None


@dataclass(frozen=True, slots=True)
class Position:
    """Beside or inside another provision, or beside another row or column."""

    relation: Literal["after", "before", "into"]
    anchor: Text


@dataclass(frozen=True, slots=True)
class SiblingRun:
    """`Rules 5 to 7`: two siblings and all that stand between them."""

    first: Text
    last: Text


Selection: TypeAlias = tuple[Text | SiblingRun, ...]
"""Addresses and runs, as listed."""


def first_address(selection: Selection) -> Text:
    return selection[0].first if isinstance(selection[0], SiblingRun) else selection[0]


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Change:
    """The dates are the change's own, if it has any; otherwise its circular's apply."""

    place: Place
    effective: date | None = None
    through: date | None = None
    note: str | None = None
    part: Text | None = None
    """The part that it joins. For a `reschedule` or `withdraw`, the part of the other circular on which it acts."""
    written_for: tuple[date | None, date | None] | None = None
    """For a copy that carries its final date: the `announced` and `undated_since` of its `ScheduledChange`."""


@dataclass(frozen=True, slots=True, eq=False)
class Amend(Change):
    address: Text
    amended: PartialProvision
    existing: PartialProvision | None


@dataclass(frozen=True, slots=True, eq=False)
class Substitute(Change):
    selection: Selection
    words: str
    replacement: str
    times: int | None
    excepted: Selection = ()
    occurrence: int | Literal["last"] | None = None

    @property
    def address(self) -> Text:
        return first_address(self.selection)


@dataclass(frozen=True, slots=True, eq=False)
class Insert(Change):
    provision: Provision
    position: Position
    alphabetical: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Delete(Change):
    selection: Selection
    stub: bool
    existing: PartialProvision | None

    @property
    def address(self) -> Text:
        return first_address(self.selection)


@dataclass(frozen=True, slots=True, eq=False)
class Move(Change):
    moved: Text | SiblingRun
    label: Text
    position: Position | None
    stub: bool

    @property
    def address(self) -> Text:
        return first_address((self.moved,))


@dataclass(frozen=True, slots=True, eq=False)
class AmendCell(Change):
    address: Text
    row: Text
    column: Text
    amended: Words
    existing: Words | None


@dataclass(frozen=True, slots=True, eq=False)
class InsertRow(Change):
    address: Text
    row: Row
    position: Position | None


@dataclass(frozen=True, slots=True, eq=False)
class InsertColumn(Change):
    address: Text
    column: Header
    cells: tuple[tuple[Text, Words], ...]
    """Each row's name, and its new cell."""
    position: Position | None


@dataclass(frozen=True, slots=True, eq=False)
class AmendHeader(Change):
    """`amend_row` or `amend_column`."""

    address: Text
    axis: Literal["row", "column"]
    name: Text
    heading: Words | None
    group: str | Deleted | None


@dataclass(frozen=True, slots=True, eq=False)
class DeleteLine(Change):
    """`delete_row` or `delete_column`."""

    address: Text
    axis: Literal["row", "column"]
    name: Text


@dataclass(frozen=True, slots=True, eq=False)
class Override(Change):
    """A waiver or a determination: results change and the text does not."""

    name: Text
    value: Text
    reason: str
    row: Text | None
    column: Text | None


@dataclass(frozen=True, slots=True, eq=False)
class Waive(Change):
    """A waiver of a rule that has no figure: it carries a notice, and neither its text nor any result changes."""

    address: Text
    reason: str


@dataclass(frozen=True, slots=True, eq=False)
class Reschedule(Change):
    number: Text
    new_effective: date | None
    new_through: date | None


@dataclass(frozen=True, slots=True, eq=False)
class Withdraw(Change):
    number: Text
