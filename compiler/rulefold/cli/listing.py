"""Renders provisions, histories and redlines for the terminal."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from rulefold.api.provisions import span_text
from rulefold.compare import (
    Cause,
    Content,
    Difference,
    Edition,
    Event,
    FormulaText,
    Grid,
    Prose,
    Reader,
    Span,
    paragraphs,
    plain,
)
from rulefold.compare.asides import written_out
from rulefold.compare.citations import citation, cited
from rulefold.compare.content import grouped
from rulefold.compare.interim import InterimChange
from rulefold.compare.notices import CHILDREN_OMITTED, citation_notices, completeness
from rulefold.compare.pending import forthcoming
from rulefold.compare.sequels import Sequels
from rulefold.compare.traits import sentences, traits_in_place
from rulefold.diagnostics.render import printable, printed_width
from rulefold.model import CircularSource, ProvisionId
from rulefold.model.provisions import Kind
from rulefold.redline import Mark, bracketed

# Struck out and underlined as well as coloured, for those who cannot tell red from green.
_ESCAPES = {"removed": "\x1b[31;9m", "added": "\x1b[32;4m"}
_OVERRIDDEN = Span(" [overridden]")
_MOST_ADDRESSES = 8
_WIDEST_COLUMN = 64
# A wider table would wrap on any screen, so it is turned on its side if that makes it narrower.
_WIDEST_TABLE = 200
_REMARKS = {
    "moved": "[Moved; the words are the same.]",
    "restyled": "[Only the formatting or a link's target differs.]",
}


class _TextCell(NamedTuple):
    text: str
    width: int


class _Inherited(NamedTuple):
    """The citation, caveats and kind printed for the enclosing provisions, which a child does not repeat."""

    provenance: Sequence[str] = ()
    caveats: tuple[Prose, ...] = ()
    kind: Kind = "rule"


class TextRenderer:
    """With `colour`, a redline is marked by escape codes; otherwise as `[-old-]{+new+}`."""

    def __init__(self, reader: Reader, *, colour: bool = False) -> None:
        self._reader, self._colour = reader, colour

    def text(self, top: ProvisionId | None, on: date) -> Iterator[str]:
        """A provision and all under it, or the whole book."""
        book = self._reader.folded.book
        yield from _lines(f"{book.title}, as at {on}", completeness(book, on), book.notice if top is None else None)
        if on < book.start:
            yield from ("", f"It speaks only from {book.start}.")
        elif top is None:
            yield from self._children(None, on, _Inherited())
        elif edition := self._reader.at(top, on):
            yield from ("", *self._tree(edition, on, edition.content.address, _Inherited()))
        yield from self.pending(on, (top,))

    def pending(self, on: date, tops: Collection[ProvisionId | None]) -> Iterator[str]:
        """What is made by that day and not yet in force."""
        for index, found in enumerate(forthcoming(self._reader, on, tops)):
            changes, addresses = found
            first, more = changes[0], len(addresses) - _MOST_ADDRESSES
            term = f"From {first.effective}" + (f" through {found.through}" if found.through else "")
            places = ", ".join(addresses[:_MOST_ADDRESSES]) + (f" and {more} more" if more > 0 else "")
            later = (each.sentence() for each in self._reader.sequels.affecting(first.circular, changes))
            yield from () if index else ("", "Made but not yet in force:")
            yield from _indented(_lines(f"{term}, by {citation(changes)}"))
            yield from _indented(_indented(_lines(f"It affects {places}." if places else None, *later)))

    def history(self, events: Iterable[Event]) -> Iterator[str]:
        for number, event in enumerate(events):
            is_base = not event.causes and event.day == self._reader.folded.book.start
            yield from _lines("" if number else None, f"From {event.day}")
            causes = _cited(self._reader.sequels, event.causes, [period.value.content for period in event.begun])
            yield from _indented(_lines(*(["The base text"] if is_base else causes)))
            for period in event.begun:
                content = period.value.content
                name = content.address or self._paragraph_of(period.value.id, period.start)
                dates = f" (through {period.through})" if period.through else ""
                body = self._body(content, period.value, period.start)
                yield from _indented(["", self._title(name, content) + dates, *_indented(body)])
            for edition in event.gone:
                name = edition.content.address or self._paragraph_of(
                    edition.id, date.fromordinal(event.day.toordinal() - 1)
                )
                yield from _indented(["", f"{self._marked_text(name)} is no longer in the book."])
        if complete := completeness(self._reader.folded.book):
            yield from ("", complete)

    def differences(
        self, found: Sequence[Difference], since: date, on: date, interim: Sequence[InterimChange] = ()
    ) -> Iterator[str]:
        book = self._reader.folded.book
        yield from _lines(f"{book.title}, from {since} to {on}", completeness(book, on))
        if since < book.start:
            yield from ("", f"It speaks only from {book.start}, so there is nothing to compare.")
        elif not found:
            yield from ("", "No differences.")
        printed_caveats: set[Prose] = set()
        for each in found:
            name = each.redline.address or _paragraph(each.where)
            required = citation_notices(cause.scheduled.circular for cause in each.causes)
            notices = tuple(notice for notice in required if notice.words not in printed_caveats)
            # A caveat is about the circular, so once is enough. A draft is flagged on each change: none is yet a rule.
            printed_caveats.update(notice.words for notice in notices if notice.kind == "caveat")
            content = each.redline._replace(notices=each.redline.notices + notices)
            body = self._body(content, each.new or each.old, on if each.new else since)
            yield from ("", self._title(name, each.redline))
            causes = _cited(self._reader.sequels, each.causes, [each.redline])
            yield from _indented([*body, *_lines(_REMARKS.get(each.kind), *causes)])
        if interim:
            yield from ("", "Began and ended between these dates, so not marked:")
            yield from _indented(_interim(self._reader.sequels, interim, printed_caveats))

    def _paragraph_of(self, provision: ProvisionId, on: date) -> Prose:
        return _paragraph(next((each.address for each in self._reader.ancestry(provision, on) if each.address), None))

    def _children(self, parent: ProvisionId | None, on: date, above: _Inherited) -> Iterator[str]:
        children = list(self._reader.children(parent, on))
        # Base text has no citation, so its amended siblings each print their own, even if it is their parent's.
        if not all(child.causes for child in children):
            above = above._replace(provenance=())
        for child in children:
            yield from ("", *self._tree(child, on, child.content.label, above))

    def _tree(self, edition: Edition, on: date, name: Prose, above: _Inherited) -> Iterator[str]:
        notices = tuple(notice for notice in edition.content.notices if notice.words not in above.caveats)
        content, provenance = edition.content._replace(notices=notices), self._provenance(edition, on)
        caveats = (*above.caveats, *(notice.words for notice in notices if notice.kind == "caveat"))
        children = list(self._children(edition.id, on, _Inherited(provenance, caveats, content.kind)))
        if provenance == above.provenance:
            provenance = []
        opening = list(self._opening(content, traits_in_place(content, above.kind)))
        closing = [*self._closing(content), *provenance]
        body = [*opening, *(children if opening else children[1:]), *([""] if children and closing else []), *closing]
        title = self._title(name, content)
        yield from (title, *_indented(body)) if title else body

    def _provenance(self, edition: Edition, on: date) -> list[str]:
        period = self._reader.editions(edition.id).period_at(on)
        if period is None or not edition.causes:
            return []
        return [f"This version is {period.dates}.", *_indented(_lines(*cited(edition.causes, self._reader.sequels)))]

    def _title(self, name: Prose, content: Content) -> str:
        """The address of a provision with no label ends in its heading."""
        heading = content.heading if content.label or not name else ()
        return "  ".join(self._marked_text(part) for part in (name, heading) if part)

    def _body(self, content: Content, edition: Edition | None, on: date) -> list[str]:
        """A provision without its children. Closing words must not seem to follow straight on from the text."""
        has_gap = content.closing and edition and self._reader.folded.children(edition.id, on)
        opening = self._opening(content, sentences(content.traits))
        return [*opening, *([CHILDREN_OMITTED] if has_gap else []), *self._closing(content)]

    def _opening(self, content: Content, traits: Prose) -> Iterator[str]:
        if traits:
            yield f"({self._marked_text(traits)})"
        yield from self._prose(content.text)
        if content.table:
            yield from self._table(content.table, content.overridden_cells())
        for picture in content.pictures:
            yield from self._prose(picture.described())

    def _closing(self, content: Content) -> Iterator[str]:
        yield from self._prose(content.closing)
        for formula in content.formulas:
            if not formula.in_text:
                yield from self._formula(formula)
        for notice in content.notices:
            yield from self._prose((Span(f"{notice.kind.capitalize()}: "), *notice.words), spaced=False)

    def _formula(self, formula: FormulaText) -> Iterator[str]:
        listing = self._prose(formula.listing, spaced=False)
        yield from (
            [f"{formula.name} = {listing[0]}"] if len(listing) == 1 else [f"{formula.name}:", *_indented(listing)]
        )
        for title, words in (("Inputs", formula.inputs), ("Interpretation", formula.interpretation)):
            if words:
                yield from _indented([f"{title}:", *_indented(self._prose(words, spaced=False))])

    def _table(self, grid: Grid, overridden: set[tuple[str, str]]) -> Iterator[str]:
        if any(span.mark != "same" for span in grid.name):
            yield f"Table {self._marked_text(grid.name)}"
        heads = [tuple(grouped(column.group, column.heading) for column in grid.columns)]
        body = []
        for each in grid.rows:
            pairs = zip(grid.columns[1:], each.cells[1:], strict=False)
            values = ((*words, _OVERRIDDEN) if (each.key, col.key) in overridden else words for col, words in pairs)
            body.append((grouped(each.group, each.cells[0]), *values))
        rows = [[self._cell(cell) for cell in row] for row in (*heads, *body)]
        turned = [list(column) for column in zip(*rows, strict=True)]
        if sum(_widths(rows)) > max(_WIDEST_TABLE, sum(_widths(turned))):
            rows = turned
        widths = _widths(rows)
        rows.insert(1, [_TextCell("-" * width, width) for width in widths])
        for row in rows:
            cells = (cell.text + " " * (width - cell.width) for cell, width in zip(row, widths, strict=True))
            yield f"| {' | '.join(cells)} |"

    def _cell(self, words: Prose) -> _TextCell:
        text = " ".join(self._prose(words, spaced=False))
        bare = text.replace("\x1b[0m", "").replace(_ESCAPES["removed"], "").replace(_ESCAPES["added"], "")
        return _TextCell(text, printed_width(bare))

    def _prose(self, words: Prose, *, spaced: bool = True) -> list[str]:
        lines = [self._marked_text(paragraph) for paragraph in paragraphs(written_out(words))]
        return [line for each in lines for line in ("", each)][1:] if spaced else lines

    def _marked_text(self, words: Prose) -> str:
        runs = groupby(words, key=lambda span: span.mark)
        return "".join(self._mark(printable("".join(map(span_text, spans))), mark) for mark, spans in runs)

    def _mark(self, text: str, mark: Mark) -> str:
        words = text.lstrip(" ")
        if mark == "same" or not words:
            return text
        indent = text[: len(text) - len(words)]
        return indent + (f"{_ESCAPES[mark]}{words}\x1b[0m" if self._colour else bracketed(words, mark))


def _interim(sequels: Sequels, changes: Iterable[InterimChange], printed_caveats: set[Prose]) -> Iterator[str]:
    """`printed_caveats` holds the caveats that the listing already gives."""
    groups: dict[tuple[CircularSource, date, date | None], tuple[list[Cause], dict[str, None]]] = {}
    for day, cause, where in changes:
        causes, places = groups.setdefault((cause.scheduled.circular, day, cause.scheduled.through), ([], {}))
        causes.append(cause)
        places[where or "A paragraph"] = None
    for (circular, day, through), (causes, places) in groups.items():
        required = [notice for notice in citation_notices([circular]) if notice.words not in printed_caveats]
        printed_caveats.update(notice.words for notice in required if notice.kind == "caveat")
        notices = (f"{notice.kind.capitalize()}: {plain(notice.words)}" for notice in required)
        yield from _lines(f"{', '.join(places)}, from {day}" + (f" through {through}" if through else ""))
        yield from _indented(_lines(*cited(causes, sequels), *notices))


def _cited(sequels: Sequels, causes: Sequence[Cause], contents: Iterable[Content]) -> Iterable[str]:
    """A link follows another book with no circular of this one."""
    if not causes and any(span.foreign for content in contents for span in content.spans()):
        return ["A provision that it cites changed number in another book"]
    return cited(causes, sequels)


def _widths(rows: list[list[_TextCell]]) -> list[int]:
    return [min(max(cell.width for cell in column), _WIDEST_COLUMN) for column in zip(*rows, strict=True)]


def _paragraph(where: str | None) -> Prose:
    return (Span(f"A paragraph of {where}" if where else "A paragraph"),)


def _lines(*texts: str | None) -> list[str]:
    return [line for text in texts if text is not None for line in printable(text).split("\n")]


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]
