"""The book as a reader has it, line by line, with what an extract does to each provision."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.letters import flattened
from rulefold.importers.differ.revision import Excerpt, RevisedProvision
from rulefold.importers.differ.words import printed, printed_words
from rulefold.importers.extract.edits import BookText
from rulefold.importers.extract.letters import pieces_of, shown
from rulefold.importers.labels import Label, Rank, label_of, typed_label
from rulefold.importers.outliner.terms import defined_terms
from rulefold.importers.rulebook.wording import Wording
from rulefold.model import ExternalLink, Footnote, Provision, Table, Words
from rulefold.model.words import Run


@dataclass(eq=False)
class Entry:
    """A provision of the book, or a new one."""

    node: RevisedProvision
    parent: Entry | None
    label: str | None = None
    """As it is to read."""
    children: list[Entry] = field(default_factory=list)
    texts: list[BookText] = field(default_factory=list)
    table: Table | None = None
    """If it has changed."""
    loses_table: bool = False
    table_left_out: list[str] | None = None
    """The rows and columns that the extract does not print. None if it prints none of the table."""
    lines: range = range(0)
    """Its lines in the book, and those of all under it."""
    is_struck: bool = False
    is_shown: bool = False
    """Whether the extract prints words of it that stay."""

    @property
    def parsed(self) -> Label | None:
        return label_of(self.label) if self.label else None

    @property
    def is_numbered(self) -> bool:
        """Whether its label is more than an item's, so that it can be cited without its parent."""
        return bool(self.parsed and self.parsed.rank < Rank.ITEM)

    @property
    def heading(self) -> str | None:
        return source.heading if (source := self.node.wording or self.node.original) else None

    @property
    def has_words(self) -> bool:
        """Whether any of its own are left, or its label."""
        return any(shown(each.edited()) for each in self.texts)

    @property
    def name(self) -> str:
        named = (each.node.original.address for each in self.ancestry() if each.node.original)
        return next(filter(None, named), self.label or "the book")

    def ancestry(self) -> Iterator[Entry]:
        yield self
        yield from self.parent.ancestry() if self.parent else ()

    def walk(self) -> Iterator[Entry]:
        yield self
        for child in self.children:
            yield from child.walk()

    def credit(self, excerpt: Excerpt) -> None:
        earlier = self.node.excerpt
        self.node.excerpt = earlier._replace(words=f"{earlier.words}\n{excerpt.words}") if earlier else excerpt


class PrintedBook:
    def __init__(self, book: ExistingBook, place: Place) -> None:
        self.book, self.revision, self.place = book, book.revision(), place
        self.wording = Wording(place, lambda *_: ())
        self.is_exact = False
        """Whether the extract began as our own copy of the book, so that even its punctuation should agree."""
        self.lines: list[tuple[Entry, BookText]] = []
        self.entries: dict[RevisedProvision, Entry] = {}
        self.root = self._entry(self.revision.root, None)

    def _entry(self, node: RevisedProvision, parent: Entry | None) -> Entry:
        version, start = node.original, len(self.lines)
        self.entries[node] = entry = Entry(node, parent, version.label if version else None)
        if version:
            named = {"label": version.label, "heading": version.heading}
            entry.texts += (BookText([Piece(words)], key) for key, words in named.items() if words)
            entry.texts += self._texts(version.text, "text") or [BookText([])]
        self.lines += ((entry, text) for text in entry.texts)
        entry.children = [self._entry(child, entry) for child in node.children]
        closing = self._texts(version.closing, "closing") if version else []
        entry.texts += closing
        self.lines += ((entry, text) for text in closing)
        entry.lines = range(start, len(self.lines))
        return entry

    def _texts(self, words: Words | None, key: str) -> list[BookText]:
        paragraphs = printed_words(self.book, self.book.quoter.words(words)).paragraphs if words else ()
        return [BookText(list(pieces_in(runs)), key) for runs in paragraphs]

    @cached_property
    def text(self) -> str:
        """The keys of all its words, between spaces."""
        tables = (each.table for each in self.book.versions if each.table)
        cells = (cell for table in tables for row in table.rows for cell in (row.header.heading, *row.cells))
        texts = [*(text for _, text in self.lines), *(text for cell in cells for text in self._texts(cell, "text"))]
        return f" {' '.join([token.key for text in texts for token in text.tokens])} "

    @cached_property
    def nestings(self) -> set[tuple[str, str]]:
        """The series of each parent's label, with that of its child's."""
        pairs = ((each.parent, each) for each in self.entries.values() if each.parent and each.parsed)
        return {(series_of(parent.parsed), series_of(child.parsed)) for parent, child in pairs}

    @cached_property
    def headings(self) -> dict[str, str]:
        """Those of the provisions that have no label, by their lower case."""
        return {each.heading.casefold(): each.heading for each in self.book.versions if each.heading and not each.label}

    @cached_property
    def unusual_labels(self) -> dict[str, str]:
        """Those that only the book shows to be labels, such as `Technical Annex`, each with its heading."""
        labelled = ((each.label, each.heading or "") for each in self.book.versions if each.label)
        return {label: heading for label, heading in labelled if label[0].isalpha() and not typed_label(f"{label}\t")}

    def spelt(self, label: str | None) -> str | None:
        """`Part 7` for `PART 7`, if that is how the book has its parts."""
        word, _, number = (label or "").rpartition(" ")
        words = (each.label.rpartition(" ")[0] for each in self.book.versions if each.label) if word else ()
        return next((f"{each} {number}" for each in words if each.casefold() == word.casefold()), label)

    def numbered(self, label: str, near: Entry) -> Entry | None:
        """The provision that a label cites, first among those whose numbers are local to `near`."""
        scopes = (each.node.original for each in near.ancestry() if each.node.original)
        local = [f"{each.address} / {label}" for each in scopes if each.numbering]
        for address in (*local, label, self.book.address(label)):
            if node := self.revision.find(address):
                return self.entries[node]
        return None

    def own_wording(self, entry: Entry) -> Provision:
        """With its edits made."""
        if not (version := entry.node.original):
            return replace(entry.node.wording or Provision(self.place), label=entry.label)
        own = replace(entry.node.wording or printed(self.book, version), label=entry.label)
        for key in {text.field for text in entry.texts if text.edits}:
            texts = [text.edited() for text in entry.texts if text.field == key]
            words = self.wording.words(Paragraph(pieces_of(each)) for each in texts)
            if key in ("label", "heading"):
                own = replace(own, **{key: shown(texts[0]) or None})  # type: ignore[arg-type]
            else:
                own = replace(own, **{key: words if words.paragraphs else None})  # type: ignore[arg-type]
        if version.terms and (first := next((each for each in entry.texts if each.field == "text"), None)):
            was, now = (defined_terms(Paragraph(tuple(each))) for each in (first.pieces, pieces_of(first.edited())))
            if was and now and was != now:
                own = replace(own, terms=now, heading=now[0] if own.heading == was[0] else own.heading)
        return replace(own, table=None if entry.loses_table else entry.table or own.table)


def series_of(label: Label | None) -> str:
    return label.readings[0].series if label else ""


def pieces_in(runs: Iterable[Run]) -> Iterator[Piece]:
    """For words whose figures and links are printed already."""
    for run, styles in flattened(runs):
        if isinstance(run, str):
            url = next((each.url for each in reversed(styles) if isinstance(each, ExternalLink)), None)
            yield Piece(run, frozenset(each for each in styles if isinstance(each, str)), url)
        elif isinstance(run, Footnote):
            yield Piece("", note=tuple(pieces_in(run.runs)))
