"""A provision's words: paragraphs of plain text, figures, links, footnotes and formatting."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NewType, TypeAlias

from rulefold.diagnostics import Place

ProvisionId = NewType("ProvisionId", int)
"""A provision's identity, through every amendment and renumbering. It means nothing outside one fold."""


@dataclass(frozen=True, slots=True)
class Figure:
    """`{module.name}`: a constant, shown as it was typed."""

    name: str
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Link:
    """`[[address]]` or `[[address|words]]`. The fold fills in `target` when the words take effect."""

    address: str
    words: str | None
    place: Place = field(compare=False)
    target: ProvisionId | None = None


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


@dataclass(frozen=True, slots=True)
class Words:
    """No paragraphs at all is a blank cell."""

    paragraphs: tuple[tuple[Run, ...], ...]
    place: Place = field(compare=False)
