"""A rules project as its files have it, before any circular is applied."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from rulefold.diagnostics import Place
from rulefold.ir.units import Units
from rulefold.model.addresses import name_key
from rulefold.model.changes import Change
from rulefold.model.provisions import Provision
from rulefold.model.words import Words
from rulefold.source import Text, YamlNode
from rulefold.source.dates import TO_BE_NOTIFIED


@dataclass(frozen=True, slots=True, eq=False)
class CircularPart:
    """A named phase of a circular, with its dates as issued."""

    name: str
    effective: date
    through: date | None
    place: Place


@dataclass(frozen=True, slots=True, eq=False)
class CircularSource:
    """Its dates are as issued, and `effective` may be `TO_BE_NOTIFIED`. A corrigendum has those of what it corrects."""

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
    letter: Words | None = None
    to: tuple[str, ...] = ()
    authority: str | None = None
    source: str | None = None
    """The URL of the official copy."""
    parts: tuple[CircularPart, ...] = ()
    corrects: Text | None = None
    assumed: tuple[str, ...] = ()
    """Which of `issued` and `effective` the editor had to guess."""

    def assumes(self, effective: date) -> bool:
        """Whether that day, on which some of it takes effect, is a guess. A later circular may have fixed another."""
        return "effective" in self.assumed and effective == self.effective != TO_BE_NOTIFIED

    def part(self, name: Text | None) -> CircularPart | None:
        return next((part for part in self.parts if name and name_key(part.name) == name_key(name.value)), None)


@dataclass(frozen=True, slots=True, eq=False)
class Example:
    """A worked example. Its values stay text until the definition's types say how to read them."""

    name: str
    on: date
    call: Text
    given: Mapping[str, YamlNode]
    expect: YamlNode
    place: Place


@dataclass(frozen=True, slots=True, eq=False)
class CalendarSource:
    name: str
    first: date
    last: date
    weekend: frozenset[int]
    """Monday is 0."""
    holidays: Mapping[date, str]
    source: str | None
    place: Place
    last_place: Place | None = None


@dataclass(frozen=True)
class Unread:
    """What the loader had to leave out. Later stages suppress errors that may be only a consequence of that."""

    words: str = ""
    """The raw text of the base provisions and changes that were left out."""

    def may_hold(self, name: str) -> bool:
        """Whether these words, this name or this circular number may have been in what was left out."""
        key = name_key(name)
        return bool(key) and key in self._key

    def may_hold_address(self, address: str) -> bool:
        """`Rule 10` is not in `Rule 104`, nor in `Rule 10.4`."""
        return self.may_hold(address) and bool(re.search(re.escape(name_key(address)) + r"(?!\.?\d)", self._key))

    @cached_property
    def _key(self) -> str:
        return name_key(self.words)


@dataclass(frozen=True, slots=True, eq=False)
class Book:
    name: str
    title: str
    start: date
    notice: str | None
    base: tuple[Provision, ...]
    circulars: tuple[CircularSource, ...]
    examples: tuple[Example, ...]
    place: Place
    unread: Unread = Unread()
    complete_through: date | None = None
    """Every circular issued up to this day is in the book."""
    pictures: Mapping[str, bytes] = field(default_factory=dict)
    """The content of each file that a `Picture` names."""


@dataclass(frozen=True, slots=True, eq=False)
class Project:
    title: str
    package: str
    version: str | None
    units: Units
    calendars: Mapping[str, CalendarSource]
    books: tuple[Book, ...]
    place: Place
    unread_calendars: frozenset[str] = frozenset()
    targets: frozenset[str] = frozenset({"python", "html"})
    """The names of what a build writes."""
