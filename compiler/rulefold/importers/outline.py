"""A document's provisions as a tree, each with the paragraphs that it was made from."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from rulefold.importers.blocks import Paragraph, SourcePicture, SourceTable
from rulefold.model.provisions import Kind

DEEPEST = 30
"""The most levels in an outline, each being two of YAML. Anything deeper becomes a neighbour."""


class Doubt(NamedTuple):
    """Something that the importer decided on weak evidence."""

    weight: float
    """From 0 to 1, the most doubtful."""
    reason: str


@dataclass(slots=True)
class OutlineProvision:
    label: str | None = None
    """As the book is to have it: `3` for a section that is cited by its own number, `3.` for an item of a list."""
    heading: Paragraph | None = None
    text: list[Paragraph] = field(default_factory=list)
    table: SourceTable | None = None
    picture: SourcePicture | None = None
    children: list[OutlineProvision] = field(default_factory=list)
    closing: list[Paragraph] = field(default_factory=list)
    kind: Kind | None = None
    terms: tuple[str, ...] = ()
    """The forms of the term that it defines. With no label or heading, the first becomes its heading."""
    within: str | None = None
    """The address to which its term is limited, if the document states one."""
    states_reach: bool = False
    """Whether `within` is certain even when it is None, as it is in a file that `export` wrote."""
    address: str | None = None
    """One that the document states in place of its label's."""
    is_alternate: bool = False
    """Whether it is another version of the provision around it, as `Alternate I` of a clause is."""
    has_local_numbering: bool = False
    is_quoted: bool = False
    """Whether it amends another instrument and quotes it, so that the numbers in its words are not this book's."""
    position: int = 0
    """Of the paragraph with which it begins."""
    doubts: list[Doubt] = field(default_factory=list)

    def add_words(self, words: Paragraph) -> None:
        (self.closing if self.table or self.picture or self.children else self.text).append(words)

    def add_child(self, child: OutlineProvision) -> None:
        if self.closing:  # They did not close it after all.
            self.children.append(OutlineProvision(text=self.closing, position=self.closing[0].position))
            self.closing = []
        self.children.append(child)

    def add_figure(self, figure: SourceTable | SourcePicture, position: int = 0) -> None:
        holder = self
        if self.table or self.picture or self.children:
            self.add_child(holder := OutlineProvision(position=position))
        if isinstance(figure, SourceTable):
            holder.table = figure
        else:
            holder.picture = figure
