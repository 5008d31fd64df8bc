"""A provision as a reader sees it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from operator import attrgetter
from typing import Final, Literal, NamedTuple, TypeAlias

from rulefold.model import CircularSource, DatedTarget, ForeignTarget, Override, ProvisionId, ScheduledChange, Waive
from rulefold.model.provisions import Kind
from rulefold.redline import Mark


class Span(NamedTuple):
    """A run of text with one style, link and redline mark."""

    text: str
    styles: tuple[str, ...] = ()
    """Of `i`, `b`, `sub` and `sup`, outermost first."""
    figure: str | None = None
    """The name of the constant that it shows."""
    link: ProvisionId | None = None
    mark: Mark = "same"
    url: str | None = None
    foreign: ForeignTarget | None = None
    aside: tuple[Span, ...] = ()
    """A footnote's words or, with `url`, the URL of the link that ends here. Such a span has no text of its own."""
    dated: DatedTarget | None = None
    """Where a link or figure of one day leads. Such a span has no `link` or `figure`, which are today's."""

    @property
    def is_footnote(self) -> bool:
        return bool(self.aside) and not self.url

    def piece(self, text: str, mark: Mark) -> Span:
        """Some of its text, with a mark."""
        return Span(text, self.styles, self.figure, self.link, mark, self.url, self.foreign, self.aside, self.dated)


Prose: TypeAlias = tuple[Span, ...]
"""A newline in a span separates two paragraphs, or two lines of a formula."""

_ASIDE = attrgetter("aside")


@lru_cache(maxsize=4096)  # Labels, headings and formulas recur in every version of a provision.
def prose(text: str | None) -> Prose:
    return (Span(text),) if text else ()


def plain(spans: Prose) -> str:
    return spans[0].text if len(spans) == 1 else "".join([span.text for span in spans])


def has_asides(spans: Prose) -> bool:
    return any(map(_ASIDE, spans))


def with_asides(spans: Iterable[Span]) -> Iterator[Span]:
    """The spans, each followed by those of its aside."""
    for span in spans:
        yield span
        if span.aside:
            yield from with_asides(span.aside)


def has_marks(spans: Iterable[Span]) -> bool:
    return any(span.mark != "same" for span in with_asides(spans))


def grouped(group: Prose, name: Prose) -> Prose:
    """A row's or column's name after its group, for a table that cannot span cells."""
    return (*group, Span(": "), *name) if group else name


def paragraphs(spans: Prose) -> list[Prose]:
    found: list[list[Span]] = [[]]
    for span in spans:
        first, *others = span.text.split("\n")
        found[-1].append(span._replace(text=first) if others else span)
        found.extend([span._replace(text=line)] for line in others)
    return [words for paragraph in found if (words := tuple(span for span in paragraph if span.text or span.aside))]


class Column(NamedTuple):
    key: str
    heading: Prose
    group: Prose = ()


class GridRow(NamedTuple):
    key: str
    cells: tuple[Prose, ...]
    """One for each column, so the first is the row's name."""
    group: Prose = ()


class Grid(NamedTuple):
    """A table."""

    name: Prose
    columns: tuple[Column, ...]
    rows: tuple[GridRow, ...]


class FormulaText(NamedTuple):
    """The text of a definition: a formula or a constant."""

    name: str
    listing: Prose
    """The formula with its inputs, conditions and parts, a line each."""
    inputs: Prose = ()
    """What the inputs mean, a line each."""
    interpretation: Prose = ()
    in_text: bool = False
    """Whether it is a constant that the provision's own words show, so that listing it would say it twice."""


@dataclass(frozen=True, slots=True)
class NoticeFacts:
    """What a notice says, for a page that words it afresh. Notices are told apart by their words, and not by this."""

    scheduled: ScheduledChange = field(compare=False)
    provision: ProvisionId = field(compare=False)
    """The one that is waived or changed, or that holds what is overridden."""
    headings: tuple[str, ...] = field(default=(), compare=False)
    """The printed names of an overridden cell's row and column."""


class Notice(NamedTuple):
    """A note that is shown beside a provision and is no part of its text."""

    kind: Literal["override", "temporary", "caveat", "draft"]
    circular: CircularSource
    words: Prose
    cells: tuple[tuple[str, str], ...] = ()
    """For an override, the row and column keys of the cells whose printed value does not apply."""
    facts: NoticeFacts | None = None
    """None for a caveat or a draft."""


class Trait(NamedTuple):
    """A sentence that says what one of a provision's keys means for a reader. It is no part of the text."""

    key: Literal["kind", "term", "within", "address", "numbering"]
    words: Prose
    values: tuple[str, ...] = ()
    """The forms of a term, or the address to which it is limited."""


class PrintedPicture(NamedTuple):
    file: str
    data: bytes
    alt: Prose
    mark: Mark = "same"

    def described(self) -> Prose:
        """For where the picture itself cannot be shown."""
        return Span(f"[Picture {self.file}: ", mark=self.mark), *self.alt, Span("]", mark=self.mark)


class Content(NamedTuple):
    """A provision's own words, without its children. A stub's text says "Deleted", and where the provision went."""

    address: Prose = ()
    label: Prose = ()
    heading: Prose = ()
    text: Prose = ()
    table: Grid | None = None
    closing: Prose = ()
    formulas: tuple[FormulaText, ...] = ()
    notices: tuple[Notice, ...] = ()
    kind: Kind = "rule"
    traits: tuple[Trait, ...] = ()
    pictures: tuple[PrintedPicture, ...] = ()
    """One at most, except in a redline."""

    def trait(self, key: str) -> Trait | None:
        return next((each for each in self.traits if each.key == key), None)

    def spans(self) -> Iterator[Span]:
        parts = [self.address + self.label + self.heading + self.text + self.closing]
        if self.table:
            parts.append(self.table.name)
            parts += (part for column in self.table.columns for part in (column.heading, column.group))
            parts += (part for row in self.table.rows for part in (*row.cells, row.group))
        for formula in self.formulas:
            parts += formula.listing, formula.inputs, formula.interpretation
        if self.notices or self.traits or self.pictures:
            parts += [notice.words for notice in self.notices]
            parts += [*(each.words for each in self.traits), *(each.described() for each in self.pictures)]
        spans = parts[0] if len(parts) == 1 else tuple(chain.from_iterable(parts))
        return with_asides(spans) if has_asides(spans) else iter(spans)

    def overridden_cells(self) -> set[tuple[str, str]]:
        """By row and column key. In a redline, those of the later date."""
        return {cell for notice in self.notices if notice.words[0].mark != "removed" for cell in notice.cells}


class Cause(NamedTuple):
    """A change that took effect, or a temporary one that ended."""

    scheduled: ScheduledChange
    lapsed: bool = False

    @property
    def ended(self) -> str | None:
        """What lapsed, in words. The rest of its circular may still stand."""
        if not self.lapsed:
            return None
        return "an override" if isinstance(self.scheduled.change, Override | Waive) else "a temporary change"


@dataclass(slots=True, unsafe_hash=True)  # `Final` is quicker to make than frozen.
class Edition:
    """A provision's content during a period in which it does not change."""

    id: Final[ProvisionId]
    parent: Final[ProvisionId | None]
    address: Final[str | None]
    content: Final[Content]
    causes: Final[tuple[Cause, ...]]
    """What made it, on its first day, here or in a figure or link that it shows. Empty for the base."""
    is_stub: Final[bool] = False
    moved_to: Final[ProvisionId | None] = None
