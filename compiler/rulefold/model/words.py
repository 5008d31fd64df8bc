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


Run: TypeAlias = str | Figure | Link | Styled | Footnote | ExternalLink


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class Words:
    """No paragraphs at all is a blank cell."""

    paragraphs: Final[tuple[tuple[Run, ...], ...]]
    place: Final[Place] = field(compare=False)
