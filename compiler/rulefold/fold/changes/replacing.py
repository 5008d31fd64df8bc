"""Finds and replaces whole words in text that holds figures, links, footnotes and formatting."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from rulefold.diagnostics import Fault
from rulefold.model import (
    AsAt,
    Definition,
    ExternalLink,
    Figure,
    Footnote,
    Header,
    Link,
    Run,
    Substitute,
    Words,
    evened,
    footnotes,
    leaves,
    map_leaves,
    parse_words,
    plain_words,
    typed_words,
)
from rulefold.model.markup import Leaf
from rulefold.source import Text

_OTHER_MARKUP = "\ufffc"
_PRIVATE_USE = 0xF0000
_NUMBER = r"\d+(?:[.,:]\d+)*"
_JOINT = r"[-/\u2044\u2215']|[-/][^\W\d]{3,9}[-/]|\s(?=\d+[/\u2044]\d)|[\u00a0\u2009\u202f](?=\d{3}(?!\d))"
_COMPOUND_NUMBER = re.compile(rf"(?<!\d)(?<!\d[.,:]){_NUMBER}(?:(?:{_JOINT}){_NUMBER})+|(?<![\w.)])\.\d+")
"""A fraction, range, date or reference whose parts are each a whole word: `1/2`, `1-2`, `4-Mar-2020`, `1 1/2`, `.5`."""


class Replacer:
    """For matching, each figure, link, footnote or formatted span is replaced by one character."""

    def __init__(
        self, change: Substitute, with_foreign: Callable[[Link], Link | AsAt], only: int | None = None
    ) -> None:
        """With `only`, it replaces just that match, counted from 1. With 0, it only counts."""
        self._only = only
        self.seen = 0
        self._with_foreign = with_foreign
        self.place = change.place
        self.count = 0
        self.left: dict[str, None] = {}
        """The spellings seen that come close, and are not replaced."""
        self.split: list[str] = []
        """The fractions, ranges and dates of which only a part matched."""
        self._new = parse_words(Text(change.replacement, change.place))
        old = parse_words(Text(change.words, change.place))
        markup = [run for run in _in_one_line(old) if not isinstance(run, str)]
        self._placeholders = {self._typed(run): chr(_PRIVATE_USE + index) for index, run in enumerate(markup)}
        self._exact = _whole_words(_exact_pattern(self._flat(_in_one_line(old))), self._flat(_in_one_line(old)))
        self._has_digit = any(map(str.isdigit, change.words))
        # The same words without their footnote or URL are no near miss.
        printed = "" if any(isinstance(run, Footnote | ExternalLink) for run in markup) else plain_words(old)
        self._close = _whole_words(_plural_pattern(printed), printed, re.IGNORECASE)

    def plain(self, text: str) -> str:
        """For a heading or a text definition, which hold no markup."""
        self._note_leftovers(text, len(self._matches(text)))
        pieces, done = [], 0
        for start, end in self._matches(text):
            if not self._takes(text, start, end):
                continue
            if footnotes(self._new) or any(_is_figure(leaf) for leaf in leaves(self._new)):
                what = "hold a footnote" if footnotes(self._new) else "show a figure"
                message = f"“{text}” is a heading or a name, and cannot {what}."
                raise Fault("figure-in-heading", message, self.place, "Narrow `in`, or amend those provisions.")
            pieces += [text[done:start], plain_words(self._new)]
            done = end
        return " ".join("".join([*pieces, text[done:]]).split()) if pieces else text

    def words(self, words: Words) -> Words:
        count = self.count
        paragraphs = tuple(filter(None, map(self._runs, words.paragraphs)))
        text = all_words(words)
        if ":" in text or " as at " in text.lower():
            text = all_words(map_leaves(words, self._as_read))
        self._note_leftovers(re.sub(r"\{[\w.]+\}", _OTHER_MARKUP, text), self.count - count)
        return self._checked(Words(paragraphs, words.place)) if self.count > count else words

    def _as_read(self, leaf: Leaf) -> Run:
        """What is cited as at an earlier day is left on purpose, so it is no near miss."""
        known = self._with_foreign(leaf) if isinstance(leaf, Link) else leaf
        return _OTHER_MARKUP if isinstance(known, AsAt) else known

    def in_footnotes(self, words: Words) -> Words:
        """For a cell or a band, which is a figure and no text."""
        count = self.count
        paragraphs = tuple(
            tuple(_joined([self._inside(run) if isinstance(run, Footnote) else run for run in runs]))
            for runs in words.paragraphs
        )
        return self._checked(Words(paragraphs, words.place)) if self.count > count else words

    def _checked(self, words: Words) -> Words:
        """New marks may have landed where they could not be typed, such as a footnote in a footnote."""
        if not all(isinstance(run, str) for run in _in_one_line(self._new)):
            try:
                parse_words(Text(typed_words(words), self.place))
            except Fault as fault:
                raise Fault("bad-markup", str(fault), self.place, "Give more of the words around it.") from None
        return words

    def _note_leftovers(self, text: str, replaced: int) -> None:
        """Words that match as printed may yet be missed, when they run across formatting or a link."""
        close = [found[0] for found in self._close.finditer(_evened(text))]
        exact = [spelling for spelling in close if self._exact.fullmatch(spelling)]
        self.left |= dict.fromkeys(spelling for spelling in close if spelling not in exact or len(exact) > replaced)

    def _runs(self, runs: tuple[Run, ...]) -> tuple[Run, ...]:
        matches = self._matches(flat := self._flat(runs))
        if not matches:
            return tuple(filter(None, map(self._inside, runs)))
        atoms: list[Run] = [atom for run in runs for atom in (run if isinstance(run, str) else [run])]
        result: list[Run] = []
        done = 0
        for start, end in matches:
            result += map(self._inside, atoms[done:start])
            result += _in_one_line(self._new) if self._takes(flat, start, end) else atoms[start:end]
            done = end
        return tuple(_joined([*result, *map(self._inside, atoms[done:])]))

    def _inside(self, run: Run) -> Run:
        if isinstance(run, str | Figure | AsAt) or (isinstance(run, ExternalLink) and run.runs == (run.url,)):
            return run
        if not isinstance(run, Link):
            inner = self._runs(run.runs)
            return replace(run, runs=inner) if inner else ""
        known = self._with_foreign(run)
        cited = known.cited if isinstance(known, Link) else ""  # An earlier day's address does not change.
        if not self._matches(run.words or cited):
            return run
        if run.words:
            return replace(run, words=self.plain(run.words))
        # A bare link prints its address. With that changed, it is a new link from this day on.
        count, address = self.count, run.address.removesuffix(cited) + self.plain(cited)
        return Link(address, None, self.place) if self.count > count else run

    def _takes(self, text: str, start: int, end: int) -> bool:
        """Counts a match, and says whether to replace it. Call it in reading order."""
        self.seen += 1
        if self._only is not None and self._only != self.seen:
            return False
        if self._only:
            self._note_splits(text, [(start, end)])
        self.count += 1
        return True

    def is_in(self, text: str) -> bool:
        return bool(self._exact.search(_evened(text)))

    def _matches(self, text: str) -> list[tuple[int, int]]:
        spans = [found.span() for found in self._exact.finditer(_evened(text))]
        if self._only is None:
            self._note_splits(text, spans)
        return spans

    def _note_splits(self, text: str, spans: list[tuple[int, int]]) -> None:
        if spans and self._has_digit:
            edges = {edge for span in spans for edge in span}
            for number in _COMPOUND_NUMBER.finditer(_evened(text)):
                if not edges.isdisjoint(range(number.start() + 1, number.end())):
                    self.split.append(text[number.start() : number.end()])

    def _flat(self, runs: Iterable[Run]) -> str:
        return "".join(
            run if isinstance(run, str) else self._placeholders.get(self._typed(run), _OTHER_MARKUP) for run in runs
        )

    def _typed(self, run: Run) -> str:
        return typed_words(Words(((run,),), self.place))


def occurrences(change: Substitute, part: object) -> int:
    """How often the words to be replaced stand in a part of a provision, other than within their own replacement."""
    if isinstance(part, Header):
        return occurrences(change, part.heading) + occurrences(change, part.group)
    if isinstance(part, Definition):
        part = part.shown if part.is_text else None
    text = all_words(part) if isinstance(part, Words) else part
    if not isinstance(text, str):
        return 0
    old, new = (all_words(parse_words(Text(each, change.place))) for each in (change.words, change.replacement))
    pattern = _whole_words(_exact_pattern(old), old)
    within = len(pattern.findall(_evened(new))) * len(_whole_words(_exact_pattern(new), new).findall(_evened(text)))
    return len(pattern.findall(_evened(text))) - within


def all_words(words: Words) -> str:
    """The printed words and then the footnotes, parted so that no phrase runs from one into the next."""
    return _OTHER_MARKUP.join(filter(None, map(plain_words, (words, *footnotes(words)))))


def _is_figure(leaf: Leaf) -> bool:
    return isinstance(leaf.subject if isinstance(leaf, AsAt) else leaf, Figure)


def _evened(text: str) -> str:
    """Character for character, so that a match can be found again in the text."""
    return evened(text.replace("\u00ad", "_"))


def _in_one_line(words: Words) -> list[Run]:
    return [run for index, runs in enumerate(words.paragraphs) for run in ((" ", *runs) if index else runs)]


def _joined(runs: list[Run]) -> Iterator[Run]:
    for is_text, group in groupby(runs, key=lambda run: isinstance(run, str)):
        if is_text:
            yield re.sub("  +", " ", "".join(run for run in group if isinstance(run, str)))
        else:
            yield from group


def _exact_pattern(words: str) -> str:
    return r"\s+".join(map(re.escape, _evened(words).split())) or "(?!)"


def _plural_pattern(words: str) -> str:
    """The plural may fall on any word: `Business Days`, `Notices of Default`."""
    forms = (
        rf"{re.escape(word[:-1])}(?:ys?|ies)" if word[-1] in "yY" else rf"{re.escape(word)}(?:e?s)?"
        for word in _evened(words).split()
    )
    return r"\s+".join(forms) or "(?!)"


def _whole_words(pattern: str, words: str, flags: int = 0) -> re.Pattern[str]:
    """`Rule 20` is no whole word in `Rule 202`, nor `5` in `5.25` or `1,500`."""
    first, last = words.strip()[:1], words.strip()[-1:]
    before = r"(?<!\w)(?<!\d[.,:])" if first.isdigit() else r"(?<!\w)" if first.isalnum() else ""
    after = r"(?!\w|[.,:]\d)" if last.isdigit() else r"(?!\w)" if last.isalnum() else ""
    return re.compile(before + pattern + after, flags)
