"""Carries the links and figures that an author typed in a draft over to the words that replace them."""

from collections import Counter
from collections.abc import Mapping
from copy import copy
from itertools import groupby

from rulefold.diagnostics import Place
from rulefold.fold.earlier import earlier_in
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.figures import FigureReadings
from rulefold.importers.differ.letters import letters_of, text_of, words_of
from rulefold.importers.differ.pairing import WordPairing, find_as_at
from rulefold.importers.differ.words import joined_styles
from rulefold.model import AsAt, Definition, Figure, Link, Words, leaves, map_leaves, parse_words, typed_words
from rulefold.source import Text


class DraftMarkup:
    """`old` and `new` are the definitions in the draft as it was, and as it is imported."""

    def __init__(self, book: ExistingBook, old: Mapping[str, Definition], new: Mapping[str, Definition]) -> None:
        self._old, self._new = _with(book, old), _with(book, new)
        self.figures = FigureReadings(self._old, is_exact=False)
        """Of the places where the draft has a figure, and the document has only a value."""

    def carry(self, old: str, new: str, checks: list[str]) -> str:
        """Both are as typed. Formatting is carried too, since the document was made before it was typed."""
        if "{" not in old and "[[" not in old:
            return new
        place = Place("")
        before = letters_of(self._parsed(old), self._old.shown)
        after = letters_of(self._parsed(new), self._new.shown)
        pairing, known = WordPairing(text_of(before), text_of(after)), Counter(_figures(new))
        for was, now in pairing.survivors():
            for index in (index for index in now if before[was.start].styles and not after[index].leaf):
                styles = before[was.start + min(index - now.start, len(was) - 1)].styles
                after[index] = after[index]._replace(styles=joined_styles(styles, after[index].styles))
        for (leaf, origin), group in groupby(enumerate(before), lambda each: (each[1].leaf, each[1].origin)):
            indexes = [index for index, _ in group]
            span, where = range(indexes[0], indexes[-1] + 1), None
            if isinstance(leaf, Link):
                where = pairing.find(leaf.words or pairing.old[span.start : span.stop], span)
            elif isinstance(leaf, AsAt):
                where = find_as_at(leaf, span, pairing, checks)
            elif isinstance(leaf, Figure) and known[leaf.name]:
                known[leaf.name] -= 1
            elif isinstance(leaf, Figure):
                where = self.figures.find(leaf.name, span, pairing, checks)
            if where and not any(after[index].leaf for index in where):
                for index in where:
                    after[index] = after[index]._replace(
                        styles=before[span.start].styles, leaf=leaf, origin=-1 - origin
                    )
        return typed_words(words_of(after, place))

    def _parsed(self, typed: str) -> Words:
        """With what each link or figure of an earlier day prints."""
        words, book = parse_words(Text(typed, Place(""))), self._old.book
        return map_leaves(words, lambda leaf: (book and earlier_in(book, leaf, self._old.on)) or leaf)


def _figures(typed: str) -> list[str]:
    return [leaf.name for leaf in leaves(parse_words(Text(typed, Place("")))) if isinstance(leaf, Figure)]


def _with(book: ExistingBook, definitions: Mapping[str, Definition]) -> ExistingBook:
    other = copy(book)
    other.definitions = book.definitions | {name: (each, book.versions[0]) for name, each in definitions.items()}
    return other
