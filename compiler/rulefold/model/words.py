"""A provision's words: paragraphs of plain text, figures, links, footnotes and formatting."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from typing import Final, Literal, NewType, TypeAlias

from rulefold.diagnostics import Place
from rulefold.model.timeline import Timeline

ProvisionId = NewType("ProvisionId", int)
"""A provision's identity, through every amendment and renumbering. It means nothing outside one fold."""


@dataclass(frozen=True, slots=True)
class Figure:
    """`{module.name}`: a constant, shown as it was typed."""

    name: str
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class ForeignTarget:
    """A provision of another book. Its first day and first address identify it in any fold."""

    book: str
    origin: tuple[date, str | None]
    id: ProvisionId = field(compare=False)
    addresses: Timeline[str | None] = field(compare=False)


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class Link:
    """`[[address]]` or `[[address|words]]`. The fold fills in `target` or `foreign` when the words take effect."""

    address: Final[str]
    words: Final[str | None]
    place: Final[Place] = field(compare=False)
    target: Final[ProvisionId | None] = None
    foreign: Final[ForeignTarget | None] = None
    """Where `[[book: address]]` leads."""

    @property
    def cited(self) -> str:
        """The address, without the name of another book."""
        return self.address.partition(":")[2].strip() if self.foreign else self.address

    def foreign_address(self, on: date) -> str | None:
        """`book: address` as it would be typed on that day, if the other book has the provision then."""
        address = self.foreign and self.foreign.addresses.at(on)
        return f"{self.address.partition(':')[0]}: {address}" if address else None


@dataclass(frozen=True, slots=True)
class DatedTarget:
    """A provision's text on one day. `book` is None for the book that cites it."""

    book: str | None
    address: str
    day: date
    id: ProvisionId = field(compare=False)


@dataclass(frozen=True, slots=True)
class AsAt:
    """`{module.name as at DAY}` or `[[address as at DAY]]`. No later change alters what it shows.

    It is neither a `Figure` nor a `Link`, so that nothing takes it for today's. The fold fills in the last two fields.
    """

    subject: Figure | Link
    day: date
    shown: str | None = None
    """None if the book had no such constant or provision on that day."""
    target: DatedTarget | None = None

    @property
    def printed(self) -> str:
        if isinstance(subject := self.subject, Figure):
            return f"{{{subject.name} as at {self.day}}}" if self.shown is None else self.shown
        return subject.words or self.shown or f"{subject.address} as at {self.day}"


@dataclass(frozen=True, slots=True)
class Styled:
    style: Literal["i", "b", "sub", "sup"]
    runs: tuple[Run, ...]


@dataclass(frozen=True, slots=True)
class Footnote:
    """`{note:WORDS}`."""

    runs: tuple[Run, ...]


@dataclass(frozen=True, slots=True)
class ExternalLink:
    """`{url:https://…|WORDS}`."""

    url: str
    runs: tuple[Run, ...]


Run: TypeAlias = str | Figure | Link | AsAt | Styled | Footnote | ExternalLink


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class Words:
    """No paragraphs at all is a blank cell."""

    paragraphs: Final[tuple[tuple[Run, ...], ...]]
    place: Final[Place] = field(compare=False)
