"""A review as a document, before it is rendered as Markdown, HTML or Word. It holds text, never markup."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple, TypeAlias

from rulefold.compare import Prose, Span

Words: TypeAlias = str | Prose
"""Besides the rules' own styles, a span may have one of the review's: `strong`, `em` or `code`."""
BlockKind: TypeAlias = Literal[
    "title", "section", "subsection", "paragraph", "quotation", "formula", "item", "header", "row", "caution", "warning"
]


class ReviewBlock(NamedTuple):
    kind: BlockKind
    parts: tuple[Prose, ...]
    """A row's cells; a quotation's paragraphs; an alert's sentence, then its items. Other kinds have one part."""


class SectionEntry(NamedTuple):
    """A part of a section that is printed whole or not at all."""

    name: str
    blocks: Sequence[ReviewBlock]


class Section(NamedTuple):
    opening: Sequence[ReviewBlock]
    entries: Sequence[SectionEntry]


class ReviewDocument(NamedTuple):
    head: Sequence[ReviewBlock]
    """The title first."""
    sections: Sequence[Section]

    def runs(self) -> Iterator[list[ReviewBlock]]:
        """Each table and each list, and each other block alone."""
        blocks = list(self.head)
        for section in self.sections:
            blocks += (*section.opening, *(each for entry in section.entries for each in entry.blocks))
        for _, run in groupby(blocks, lambda each: each.kind in ("header", "row") or (each.kind == "item" and "list")):
            found = list(run)
            yield from [found] if found[0].kind in ("header", "item") else ([each] for each in found)


def block(kind: BlockKind, *parts: Words) -> ReviewBlock:
    return ReviewBlock(kind, tuple(map(words, parts)))


def words(*pieces: Words) -> Prose:
    return tuple(span for each in pieces if each for span in ((Span(each),) if isinstance(each, str) else each))


def styled(style: Literal["strong", "em", "code"], text: str) -> Prose:
    return (Span(text, (style,)),)
