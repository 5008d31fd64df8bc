"""New words with the links, figures, footnotes and formatting of the old ones, wherever their words survive."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Literal, NamedTuple

from rulefold.diagnostics import Fault, Place
from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.annexure.lines import END, SUB, SUP, bare, opening_label
from rulefold.importers.annexure.standing import BookInForce
from rulefold.importers.references import references
from rulefold.model import ExternalLink, Figure, Footnote, Link, Run, Styled, Words, plain_words
from rulefold.redline.words import aligned
from rulefold.source import Text
from rulefold.syntax import read_figure

_Style = Literal["i", "b", "sub", "sup"] | ExternalLink
"""Formatting, or a link out with no words."""
_Found = tuple[Figure | Link, range]
_TOKEN = re.compile(r"(?:(?<![\w)%])[-−])?[A-Z]*\d+(?:[.,:/]\d+)*[A-Z]*%?|[^\W\d]+|\S")
_SCALE = re.compile(r"(?i) ?(?:hundred|thousand|million|billion|mil|[km]|bn|per ?cent|sen|cents?)\b")
NOWHERE = Place("")


class _Letter(NamedTuple):
    character: str
    styles: tuple[_Style, ...] = ()
    leaf: Figure | Link | None = None
    origin: int = 0
    """Tells two leaves apart that stand side by side and are equal."""
    notes: tuple[Footnote, ...] = ()
    """The footnotes that stand just before it."""


@dataclass
class Rewording:
    """One pass over a draft. The first gathers `readings`, so that the second knows which figures are `settled`."""

    standing: BookInForce
    readdressed: Callable[[str], str]
    settled: Mapping[str, str]
    linkable: Mapping[str, str]
    """The addresses that new words may link to, by their keys."""
    readings: dict[str, list[str | None]] = field(default_factory=lambda: defaultdict(list))
    """What each place that showed a figure now says there. None if that is not clear."""

    def words(self, held: Words | None, text: str, flags: list[str]) -> Words:
        old = list(self._letters(self.standing.quoter.words(held))) if held else []
        new = _typed_letters(text)
        pairing = _Pairing(_text(old), _text(new))
        for before, after in pairing.survivors():
            for index in after:
                styles = old[before.start + min(index - after.start, len(before) - 1)].styles
                new[index] = new[index]._replace(styles=tuple(dict.fromkeys((*styles, *new[index].styles))))
        for (leaf, _), group in groupby(enumerate(old), lambda each: (each[1].leaf, each[1].origin)):
            indexes = [index for index, _ in group]
            span = range(indexes[0], indexes[-1] + 1)
            found = self._figure(leaf, span, pairing, flags) if isinstance(leaf, Figure) else None
            found = self._link(leaf, span, pairing) if isinstance(leaf, Link) else found
            if found and not any(new[index].leaf for index in found[1]):
                for index in found[1]:
                    new[index] = _Letter(new[index].character, old[span.start].styles, found[0], span.start)
        self._link_new_references(old, new)
        new.append(_Letter("\n"))
        for index, note in ((index, note) for index, letter in enumerate(old) for note in letter.notes):
            if (offset := pairing.offset(index)) is not None:
                new[offset] = new[offset]._replace(notes=(*new[offset].notes, note))
            fate = "is left out, since the words that it followed have gone" if offset is None else "is kept as it was"
            flags.append(f"CHECK THE FOOTNOTE: “{plain_words(Words((note.runs,), NOWHERE))}” {fate}.")
        return _words(new)

    def typed(self, text: str) -> Words:
        return self.words(None, text, [])

    def _link_new_references(self, old: Sequence[_Letter], new: list[_Letter]) -> None:
        """One that the book left as plain words stays so: it may speak of another book."""
        left_plain = {x.address for x, at in references(_text(old), self.linkable, NOWHERE) if not old[at.start].leaf}
        for link, span in references(_text(new), self.linkable, NOWHERE):
            if link.address not in left_plain and not any(new[index].leaf for index in span):
                for index in span:
                    new[index] = _Letter(new[index].character, new[span.start].styles, link, -span.start)

    def _letters(self, words: Words) -> Iterator[_Letter]:
        def letters(runs: Sequence[Run], styles: tuple[_Style, ...]) -> Iterator[_Letter]:
            for origin, run in enumerate(runs):
                if isinstance(run, Styled):
                    yield from letters(run.runs, (*styles, run.style))
                elif isinstance(run, ExternalLink):
                    yield from letters(run.runs, (*styles, ExternalLink(run.url, ())))
                elif isinstance(run, Footnote):
                    yield _Letter("", notes=(run,))
                elif isinstance(run, str):
                    yield from (_Letter(character, styles) for character in run)
                else:
                    seen = self.standing.shown(run.name) if isinstance(run, Figure) else run.words or run.cited
                    yield from (_Letter(character, styles, run, origin) for character in seen)

        notes: tuple[Footnote, ...] = ()
        for paragraph in words.paragraphs:
            for letter in (*letters(paragraph, ()), _Letter("\n")):
                notes += letter.notes
                if letter.character:
                    yield letter._replace(notes=notes) if notes else letter
                    notes = ()

    def _link(self, link: Link, span: range, pairing: "_Pairing") -> _Found | None:
        moved = link if link.foreign else replace(link, address=self.readdressed(link.address))
        between = pairing.between(span)
        if found := pairing.find(moved.words or moved.cited, span):
            return moved, found
        if between and link.words:
            return (moved, between) if not re.search(r"\d", pairing.says(between)) else None
        if between and not link.foreign and opening_label(other := pairing.says(between)) and self.standing.at(other):
            return Link(other, None, link.place), between
        return None

    def _figure(self, figure: Figure, span: range, pairing: "_Pairing", flags: list[str]) -> _Found | None:
        name, shown = figure.name, self.standing.shown(figure.name)
        where = pairing.between(span)
        if not (where and self._is_alike(name, pairing.says(where))):
            where = pairing.find(shown, span)
        if where and _SCALE.match(pairing.new, where.stop) and not _SCALE.match(pairing.old, span.stop):
            where = None
        says = pairing.says(where) if where else None
        says = shown if says and squeezed(says) == squeezed(shown) else says
        self.readings[name].append(says)
        if where and says == self.settled.get(name, shown):
            if _neighbours(pairing.old, span) != _neighbours(pairing.new, where):
                flags.append(f"CHECK THE FIGURE: the words beside {name} change, but not the way that results use it.")
            return figure, where
        why = f"say {says}, but not every place that shows it agrees" if says else "no longer show it plainly"
        flags.append(f"CHECK THE FIGURE: results still use {name} = {shown}. The new words {why}.")
        return None

    def _is_alike(self, name: str, says: str) -> bool:
        """Whether it could be the figure's new value: the same kind of thing, in the same unit."""
        definition, _ = self.standing.definitions[name]
        if definition.is_text:
            return "\n" not in says
        try:
            old, new = (read_figure(Text(x, NOWHERE), self.standing.units) for x in (definition.shown or "", says))
        except Fault:
            return False
        return old.type == new.type and (definition.shown or "").endswith("%") == says.endswith("%")


class _Pairing:
    """Two texts, word against word. All numbers count as one word, so that a figure is known by its neighbours."""

    def __init__(self, old: str, new: str) -> None:
        self.old, self.new = old, new
        self._before, self._after = ([range(*x.span()) for x in _TOKEN.finditer(text)] for text in (old, new))
        keys = ([re.sub(r".*\d.*", "0", squeezed(word)) for word in _TOKEN.findall(text)] for text in (old, new))
        self._partners = {i: j for i, j in aligned(*keys) if i is not None and j is not None}

    def says(self, span: range) -> str:
        return self.new[span.start : span.stop]

    def survivors(self) -> Iterator[tuple[range, range]]:
        for i, j in self._partners.items():
            yield self._before[i], self._after[j]
            if self._partners.get(i + 1) == j + 1:
                old, new = (range(x[k].stop, x[k + 1].start) for x, k in ((self._before, i), (self._after, j)))
                yield from [(old, new)] if old else []

    def offset(self, old: int) -> int | None:
        """The new offset of a place in the old text: the end of the word before it, if that survives."""
        index = sum(token.start < old for token in self._before) - 1
        if index < 0:
            return 0
        return self._after[self._partners[index]].stop if index in self._partners else None

    def _inside(self, span: range) -> list[int]:
        return [i for i, token in enumerate(self._before) if token.start < span.stop and token.stop > span.start]

    def between(self, span: range) -> range | None:
        """What stands where the old words stood, if the words on both sides of them are still there."""
        partners = {-1: -1, len(self._before): len(self._after), **self._partners}
        inside = self._inside(span)
        if not inside or (self._before[inside[0]].start, self._before[inside[-1]].stop) != (span.start, span.stop):
            return None
        left, right = partners.get(inside[0] - 1), partners.get(inside[-1] + 1)
        if left is None or right is None or right - left < 2:
            return None
        return range(self._after[left + 1].start, self._after[right - 1].stop)

    def find(self, words: str, span: range) -> range | None:
        """Where these words are: opposite the old ones, or else in the one place that has them."""
        pattern = re.compile(rf"(?<![\w.,]){re.escape(words)}(?![\d%]|[.,:]\d)")
        found = [range(*each.span()) for each in pattern.finditer(self.new)]
        starts = [self._after[self._partners[i]].start for i in self._inside(span) if i in self._partners]
        opposite = [each for each in found if any(start in each for start in starts)]
        if opposite or len(pattern.findall(self.old)) > 1 or len(found) != 1:
            return next(iter(opposite), None)
        return found[0]


def _neighbours(text: str, span: range) -> list[str]:
    """The words that may give a figure its sense, as in “twice RM5” or “5 Business Days”."""
    words = *_TOKEN.findall(text[: span.start])[-1:], "", *_TOKEN.findall(text[span.stop :])[:2]
    return [re.sub(r".*\d.*", "0", squeezed(word)).casefold() for word in words]


def plain_typed(text: str) -> Words:
    """Words that are new altogether."""
    return _words(_typed_letters(text))


def _text(letters: Sequence[_Letter]) -> str:
    return "".join(letter.character for letter in letters)


def _typed_letters(text: str) -> list[_Letter]:
    letters: list[_Letter] = []
    for part in re.split(f"([{SUB}{SUP}][^{END}]*{END})", text):
        styles: tuple[_Style, ...] = ("sub",) if part[:1] == SUB else ("sup",) if part[:1] == SUP else ()
        letters += (_Letter(character, styles) for character in bare(part))
    return letters


def _words(letters: Sequence[_Letter]) -> Words:
    letters = [
        each for x in letters for each in ((_Letter("", notes=x.notes), x._replace(notes=())) if x.notes else (x,))
    ]
    lines = (list(line) for is_break, line in groupby(letters, lambda x: x.character == "\n") if not is_break)
    return Words(tuple(tuple(_runs(line, 0)) for line in lines), NOWHERE)


def _runs(letters: Sequence[_Letter], depth: int) -> Iterator[Run]:
    for styles, group in groupby(letters, lambda letter: letter.styles[depth : depth + 1]):
        if styles:
            style, runs = styles[0], tuple(_runs(list(group), depth + 1))
            yield replace(style, runs=runs) if isinstance(style, ExternalLink) else Styled(style, runs)
        else:
            for (leaf, _, notes), run in groupby(group, lambda x: (x.leaf, x.origin, x.notes)):
                yield from notes or (leaf or _text(list(run)),)
