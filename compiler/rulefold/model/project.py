"""A rules project as its files have it, before any circular is applied."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from rulefold.diagnostics import Place
from rulefold.language import Units
from rulefold.model.changes import Change
from rulefold.model.provisions import Provision
from rulefold.source import Node, Text


@dataclass(frozen=True, slots=True, eq=False)
class Circular:
    number: str
    title: str
    issued: date
    effective: date
    changes: tuple[Change, ...]
    place: Place
    through: date | None = None
    follows: tuple[Text, ...] = ()
    caveat: str | None = None
    draft: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Example:
    """A worked example. Its values stay text until the definition's types say how to read them."""

    name: str
    on: date
    call: Text
    given: Mapping[str, Node]
    expect: Node
    place: Place


@dataclass(frozen=True, slots=True, eq=False)
class Calendar:
    name: str
    first: date
    last: date
    weekend: frozenset[int]
    """Monday is 0."""
    holidays: Mapping[date, str]
    source: str | None
    place: Place


@dataclass(frozen=True, slots=True)
class Unread:
    """What the loader had to leave out. Later stages say nothing that may be only an echo of that."""

    words: str = ""
    """The raw text of the base provisions and changes that were left out."""

    def may_hold(self, name: str) -> bool:
        """Whether this address, name or circular number may have stood in what was left out."""
        return bool(self.words) and "".join(name.casefold().split()) in "".join(self.words.casefold().split())


@dataclass(frozen=True, slots=True, eq=False)
class Book:
    name: str
    title: str
    start: date
    notice: str | None
    base: tuple[Provision, ...]
    circulars: tuple[Circular, ...]
    examples: tuple[Example, ...]
    place: Place
    unread: Unread = Unread()


@dataclass(frozen=True, slots=True, eq=False)
class Project:
    title: str
    package: str
    version: str | None
    units: Units
    calendars: Mapping[str, Calendar]
    books: tuple[Book, ...]
    place: Place
    unread_calendars: frozenset[str] = frozenset()
