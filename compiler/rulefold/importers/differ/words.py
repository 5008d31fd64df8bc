"""Printed words with the book's links, figures, footnotes and formatting, wherever their words survive."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from rulefold.diagnostics import Place
from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.figures import FigureReadings
from rulefold.importers.differ.letters import Letter, Style, letters_of, text_of, words_of
from rulefold.importers.differ.links import RevisionLinker
from rulefold.importers.differ.pairing import WordPairing, find_as_at
from rulefold.importers.differ.revision import RevisedProvision
from rulefold.model import (
    AsAt,
    ExternalLink,
    Figure,
    Footnote,
    Header,
    Link,
    Provision,
    ProvisionVersion,
    Row,
    Words,
    map_leaves,
    plain_words,
    typed_words,
)
from rulefold.redline.words import aligned


def printed(book: ExistingBook, version: ProvisionVersion) -> Provision:
    """Its own wording as a document has it: figures and links are plain words. It has no children or definitions."""

    def header(each: Header) -> Header:
        return replace(each, heading=printed_words(book, each.heading))

    own = book.quoter.provision(version, children=False)
    if table := own.table:
        rows = (Row(header(row.header), tuple(printed_words(book, cell) for cell in row.cells)) for row in table.rows)
        table = replace(table, columns=tuple(map(header, table.columns)), rows=tuple(rows))
    text, closing = (words and printed_words(book, words) for words in (own.text, own.closing))
    return replace(own, text=text, table=table, closing=closing, definitions={})


def printed_words(book: ExistingBook, words: Words) -> Words:
    return map_leaves(
        words, lambda x: x if isinstance(x, str) else plain_words(Words(((x,),), words.place), book.shown)
    )


@dataclass
class Retyper:
    """Types the words of one provision."""

    book: ExistingBook
    figures: FigureReadings
    linker: RevisionLinker
    node: RevisedProvision
    checks: list[str] = field(default_factory=list)

    def changed(self, held: Words | None, new: Words | None) -> Words | None:
        """The new words as they are to be typed, or None if they are the book's."""
        blank = Words((), Place(""))
        old = self.book.quoter.words(held) if held else blank
        words = self._typed(old, printed_words(self.book, new or blank), in_note=False)
        was, now = typed_words(self.unchanged(held or blank)), typed_words(words)
        is_exact = self.figures.is_exact or self.node.has_marked_breaks
        if was == now or (not is_exact and squeezed(was) == squeezed(now)):
            return None
        return map_leaves(
            words, lambda x: x.words or x.cited if isinstance(x, Link) and self.linker.is_deleted(x) else x
        )

    def unchanged(self, held: Words) -> Words:
        """The book's words, as they are typed after the moves."""
        return self.book.quoter.words(held, self.linker.readdressed)

    def _typed(self, held: Words, words: Words, *, in_note: bool) -> Words:
        old, new = letters_of(held, self.book.shown), letters_of(words, self.book.shown)
        pairing = WordPairing(text_of(old), text_of(new))
        for before, after in pairing.survivors():
            may_be_restyled = not self.figures.is_exact and len(before) == len(after)
            for index in after:
                was, letter = old[before.start + min(index - after.start, len(before) - 1)], new[index]
                if was.styles:
                    new[index] = letter = letter._replace(styles=joined_styles(was.styles, letter.styles))
                is_other = may_be_restyled and was.character != letter.character
                if is_other and squeezed(was.character) == squeezed(letter.character) != "":
                    new[index] = letter._replace(character=was.character)
        for origin, (leaf, span, styles) in enumerate(self._leaves(old, pairing, in_note), 1):
            inside = new[span.start : span.stop]
            if not any(x.leaf or (x.notes and x is not inside[0]) for x in inside):
                styles = joined_styles(styles, inside[0].styles)
                if not (isinstance(leaf, Link) and any(isinstance(each, ExternalLink) for each in styles)):
                    new[span.start : span.stop] = (Letter(x.character, styles, leaf, origin, x.notes) for x in inside)
            elif isinstance(leaf, Figure):
                self.checks.append(f"CHECK THE FIGURE: the new words no longer show {leaf.name} plainly.")
        self._carry_footnotes(old, new, pairing, words)
        return words_of(new, words.place)

    def _leaves(
        self, old: Sequence[Letter], pairing: WordPairing, in_note: bool
    ) -> Iterator[tuple[Figure | Link | AsAt, range, tuple[Style, ...]]]:
        """The book's figures and links in their new places, and then the new references."""
        cited = self._new_references(old, pairing, in_note)
        for (leaf, _), group in groupby(enumerate(old), lambda each: (each[1].leaf, each[1].origin)):
            indexes = [index for index, _ in group]
            span, styles = range(indexes[0], indexes[-1] + 1), old[indexes[0]].styles
            if (isinstance(leaf, Figure) and (where := self.figures.find(leaf.name, span, pairing, self.checks))) or (
                isinstance(leaf, AsAt) and (where := find_as_at(leaf, span, pairing, self.checks))
            ):
                yield leaf, where, styles
            elif isinstance(leaf, Link) and (found := self._link(leaf, span, pairing)):
                link, where = found
                # `Rule 5` that becomes `Rule 5(a)` is another reference.
                if not any(where.start in at and where.stop in at and x.address != link.address for x, at in cited):
                    yield link, where, styles
        yield from ((link, span, ()) for link, span in cited)

    def _new_references(self, old: Sequence[Letter], pairing: WordPairing, in_note: bool) -> list[tuple[Link, range]]:
        """One that the book left as plain words stays so: it may speak of another book."""
        if pairing.old == pairing.new or not (found := self.linker.links(pairing.new, self.node, in_note)):
            return []

        def is_left_plain(words: str) -> bool:
            pattern = rf"(?<![\w.]){re.escape(words)}(?![\w(]|\.\d)"
            return any(not old[each.end() - 1].leaf for each in re.finditer(pattern, pairing.old))

        return [(link, span) for link, span in found if not is_left_plain(pairing.says(span))]

    def _link(self, link: Link, span: range, pairing: WordPairing) -> tuple[Link, range] | None:
        moved = link if link.foreign else replace(link, address=self.linker.readdressed(link.address))
        if found := pairing.find(moved.words or moved.cited, span):
            return moved, found
        if not (between := pairing.between(span)):
            return None
        says = pairing.says(between)
        if squeezed(says) == squeezed(moved.words or moved.cited):
            return moved, between
        # Words with a number or a letter in them cite something else.
        is_name = link.words and not re.search(r"[\d(\n[\]{}|]|\b[A-Z]+\b", says)
        return (replace(moved, words=says), between) if is_name else None

    def _carry_footnotes(self, old: Sequence[Letter], new: list[Letter], pairing: WordPairing, words: Words) -> None:
        """If the document gives none of them, it may only have lost them."""
        before, after = (
            [(index, Words((note.runs,), words.place)) for index, x in enumerate(side) for note in x.notes]
            for side in (old, new)
        )
        if not (after or self.figures.is_exact):
            for index, note in before:
                if (at := pairing.offset(index)) is not None:
                    new[at] = new[at]._replace(notes=(*new[at].notes, Footnote(self._moved(note).paragraphs[0])))
                fate = "is left out, since the words that it followed have gone" if at is None else "is kept as it was"
                self.checks.append(f"CHECK THE FOOTNOTE: “{plain_words(note)}” {fate}.")
            return
        keys = ([squeezed(plain_words(note, self.book.shown)) for _, note in side] for side in (before, after))
        pairs = list(aligned(*keys))
        unpaired = (i for i, j in pairs if j is None)
        for index, _ in after:
            new[index] = new[index]._replace(notes=())
        for i, j in pairs:
            if j is not None:
                i, (at, note) = next(unpaired, None) if i is None else i, after[j]
                typed = self._typed(Words((), words.place) if i is None else before[i][1], note, in_note=True)
                new[at] = new[at]._replace(notes=(*new[at].notes, *map(Footnote, typed.paragraphs)))

    def _moved(self, words: Words) -> Words:
        move = self.linker.readdressed
        return map_leaves(
            words, lambda x: replace(x, address=move(x.address)) if isinstance(x, Link) and not x.foreign else x
        )


def joined_styles(old: tuple[Style, ...], new: tuple[Style, ...]) -> tuple[Style, ...]:
    """The book's formatting and the document's. The document's link out, or raising, takes the place of the book's."""

    def sort(style: Style) -> str:
        return "url" if isinstance(style, ExternalLink) else style[:2]

    return tuple({sort(style): style for style in (*old, *new)}.values())
