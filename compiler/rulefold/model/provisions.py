"""Provisions as an author writes them, with their tables and definitions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Final, Literal, TypeAlias

from rulefold.diagnostics import Place
from rulefold.model.words import Link, Words
from rulefold.syntax import Function


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class Definition:
    """A constant, a formula or a piece of text that code can ask for by `module.name`."""

    name: Final[str]
    place: Final[Place] = field(compare=False)
    function: Final[Function | None]
    """None if it could not be read. That has been reported, so its uses raise no further errors."""
    shown: Final[str | None] = None
    """What `{module.name}` prints: a constant as it was typed. None if this is no constant."""
    is_text: Final[bool] = False
    interpretation: Final[str | None] = None


@dataclass(frozen=True, slots=True)
class Header:
    """The name of a row or a column. Code uses `key`, which never changes; it is the typed words if none is given."""

    key: str
    heading: Words
    group: str | None
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Row:
    header: Header
    cells: tuple[Words, ...]
    """One for each column after the first."""


@dataclass(frozen=True, slots=True)
class Table:
    """The first column holds the row names. Formulas can read the table if it has a `name`."""

    name: str | None
    values: Literal["money", "text"] | None
    columns: tuple[Header, ...]
    rows: tuple[Row, ...]
    place: Place = field(compare=False)
    bands: bool | None = None
    """Whether the rows are bands. If None, they are when any is a band with an end in plain digits."""


Kind: TypeAlias = Literal["rule", "guidance", "note", "example"]


@dataclass(frozen=True, slots=True)
class Picture:
    file: str
    """Its name in the book's `pictures` folder."""
    alt: str
    place: Place = field(compare=False)


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class Provision:
    place: Final[Place] = field(compare=False)
    label: Final[str | None] = None
    heading: Final[str | None] = None
    text: Final[Words | None] = None
    table: Final[Table | None] = None
    children: Final[tuple[Provision, ...]] = ()
    closing: Final[Words | None] = None
    definitions: Final[Mapping[str, Definition]] = field(default_factory=dict)
    was: Final[str | None] = None
    """In an amended list of children: the label or heading of the child whose identity this one takes."""
    kind: Final[Kind | None] = None
    """None takes the kind of the provision around it."""
    terms: Final[tuple[str, ...]] = ()
    """The forms of the term that it defines."""
    within: Final[Link | None] = None
    """The provision to which its term is limited."""
    numbering: Final[Literal["local"] | None] = None
    address: Final[str | None] = None
    """An address other than the one that its label gives."""
    picture: Final[Picture | None] = None
