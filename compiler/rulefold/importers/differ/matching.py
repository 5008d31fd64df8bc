"""Finds which provision of the book each new one continues, so that it keeps its identity, links and formulas.

Words count for more than labels: a paragraph that is re-lettered is still itself.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Generic, TypeAlias, TypeVar

from rapidfuzz.distance import Indel

from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.rulebook.provisions import picture_name
from rulefold.model import AsAt, ExternalLink, Figure, Footnote, Link, Provision, ProvisionVersion, Run, Words
from rulefold.model.addresses import bracketed_label, evened, name_key

_Source = TypeVar("_Source", Provision, ProvisionVersion)
_WORD = re.compile(r"\w+")
_PLACEHOLDER = re.compile(
    r"(?i)[\[(<]?(?:reserved|repealed|revoked|omitted|not used|(?:intentionally )?(?:deleted|left blank))"
    r"(?: \(moved to .+\))?\.?[\])>]?\.?"
)
_COMPARED_WORDS = 400
"""How much of two long provisions is compared."""
_RIVALS = 12
"""A word that more provisions than this share is no clue to which of them is meant."""
_ALIKE, _ALIKE_ELSEWHERE, _SAME_NAME = 0.55, 0.8, 0.25
"""The least similarity among siblings, and under another parent, and what having one label or heading adds."""


class Comparand(Generic[_Source]):
    """A provision and all under it, as a reader sees them."""

    __slots__ = ("children", "closing", "label", "name", "opening", "source", "whole")

    def __init__(self, source: _Source, book: ExistingBook, children: Iterable[Comparand[_Source]] = ()) -> None:
        self.source: _Source = source
        self.children: list[Comparand[_Source]] = list(children)
        self.label = source.label or ""
        self.name = name_key(bracketed_label(self.label) or self.label or source.heading or "")
        self.opening = "\n".join(filter(None, _opening(source, book)))
        """Its heading, text, table and picture, with a line for each paragraph."""
        self.closing = _reading(source.closing, book)
        self.whole: str = "\n".join(filter(None, [self.opening, *(x.whole for x in self.children), self.closing]))
        """Without any labels."""

    @property
    def is_placeholder(self) -> bool:
        """Whether it only keeps a number, with a word such as “Deleted” or “[Reserved]”."""
        words = self.whole if self.label else self.whole.partition("\n")[2]
        return not self.children and bool(_PLACEHOLDER.fullmatch(words))

    def walk(self) -> Iterator[Comparand[_Source]]:
        waiting = [self]
        while waiting:
            yield (current := waiting.pop())
            waiting += reversed(current.children)


Old: TypeAlias = Comparand[ProvisionVersion]
New: TypeAlias = Comparand[Provision]
_Later = TypeVar("_Later", Old, New)
"""From a document, or from the book on another day."""
_Key: TypeAlias = Callable[[Old | New], Hashable]
"""Provisions are paired if they have one key, unless it is empty."""


def from_book(version: ProvisionVersion, book: ExistingBook) -> Old:
    return Comparand(version, book, (from_book(each, book) for each in book.children(version) if not each.stub))


def from_document(provision: Provision, book: ExistingBook) -> New:
    return Comparand(provision, book, (from_document(each, book) for each in provision.children))


def match_siblings(
    old: Sequence[ProvisionVersion], new: Sequence[Provision], book: ExistingBook
) -> list[ProvisionVersion | None]:
    """For each of `new`, the one of `old` that it continues, or None. The words under each count too."""
    matcher, after = _Matcher[New](), [from_document(each, book) for each in new]
    before = [from_book(each, book) for each in old if not each.stub]
    matcher.by_words(before, after)
    matcher.by_name(before, after)
    return [matcher.pairs[each].source if each in matcher.pairs else None for each in after]


def match_trees(
    old: Sequence[Old], new: Sequence[_Later], known: Iterable[tuple[Old, _Later]] = ()
) -> dict[_Later, Old]:
    """Pairs provisions at every depth. One with a label may have moved to another parent."""
    matcher = _Matcher[_Later]()
    for pair in known:
        matcher.pair(*pair)
    matcher.descend(old, new, matcher.by_words)
    for find_moves in (matcher.moved_intact, matcher.moved_and_reworded):
        before = [each for top in old for each in top.walk() if each.label and each not in matcher.taken]
        after = [each for top in new for each in top.walk() if each.label and each not in matcher.pairs]
        find_moves(before, after)
        matcher.descend(old, new, matcher.by_words, matcher.by_name)
    return matcher.pairs


def similarity(old: str, new: str) -> float:
    """From 0 to 1: the share of their words that two texts have in common, in order."""
    return Indel.normalized_similarity(_WORD.findall(old.casefold()), _WORD.findall(new.casefold()))


class _Matcher(Generic[_Later]):
    def __init__(self) -> None:
        self.pairs: dict[_Later, Old] = {}
        self.taken: set[Old] = set()

    def descend(
        self, old: Sequence[Old], new: Sequence[_Later], *steps: Callable[[Sequence[Old], Sequence[_Later]], None]
    ) -> None:
        """Takes these steps among the siblings, and then under each pair."""
        for step in steps if old else ():
            step(old, new)
        for each in new:
            if each.children:
                self.descend(self.pairs[each].children if each in self.pairs else (), each.children, *steps)

    def by_words(self, old: Sequence[Old], new: Sequence[_Later]) -> None:
        if all(each in self.pairs for each in new):
            return
        self._by_key(old, new, lambda each: (each.name, each.whole))
        old, new = self._free(old, new)
        old, new = [x for x in old if not x.is_placeholder], [x for x in new if not x.is_placeholder]
        self._by_key(old, new, lambda each: each.whole and (bool(each.name), each.whole))
        self._by_key(old, new, _heading, unique=True)
        self._by_similarity(*self._free(old, new), _ALIKE, _SAME_NAME)

    def by_name(self, old: Sequence[Old], new: Sequence[_Later]) -> None:
        """For what has been rewritten. A plain paragraph goes by the provision before it."""
        self._by_key(old, new, lambda each: each.name)
        if any(each not in self.pairs for each in new):
            following = dict(zip([None, *old], old, strict=False))
            for at, each in enumerate(new):
                is_anchored = not at or new[at - 1] in self.pairs
                other = following.get(self.pairs[new[at - 1]] if at else None) if is_anchored else None
                if other and not (each.name or other.name):
                    self.pair(other, each)

    def moved_intact(self, old: Sequence[Old], new: Sequence[_Later]) -> None:
        """A few words, such as “any other person”, may well recur by chance."""
        self._by_key(old, new, lambda x: x.whole.count(" ") > 3 and not x.is_placeholder and x.whole, unique=True)

    def moved_and_reworded(self, old: Sequence[Old], new: Sequence[_Later]) -> None:
        self._by_key(old, new, lambda each: not bracketed_label(each.label) and each.name, unique=True)
        old, new = self._free(old, new)
        old, new = [x for x in old if x.whole.count(" ") > 3], [x for x in new if x.whole.count(" ") > 3]
        self._by_similarity(old, new, _ALIKE_ELSEWHERE, 0)

    def _free(self, old: Sequence[Old], new: Sequence[_Later]) -> tuple[list[Old], list[_Later]]:
        return [each for each in old if each not in self.taken], [each for each in new if each not in self.pairs]

    def pair(self, old: Old, new: _Later) -> None:
        if old not in self.taken and new not in self.pairs:
            self.pairs[new] = old
            self.taken.add(old)

    def _by_key(self, old: Sequence[Old], new: Sequence[_Later], key: _Key, *, unique: bool = False) -> None:
        """Several with one key are paired in order, or, if it must be `unique`, not at all."""
        groups: dict[Hashable, tuple[list[Old], list[_Later]]] = defaultdict(lambda: ([], []))
        old, new = self._free(old, new)
        if not (old and new):
            return
        for before in old:
            groups[key(before)][0].append(before)
        for after in new:
            groups[key(after)][1].append(after)
        for shared, (befores, afters) in groups.items():
            if shared and (not unique or len(befores) == len(afters) == 1):
                for before, after in zip(befores, afters, strict=False):
                    self.pair(before, after)

    def _by_similarity(self, old: Sequence[Old], new: Sequence[_Later], least: float, bonus: float) -> None:
        """The most alike first. Only the likeliest are compared, so that the time grows with the length of the list."""
        if not (old and new):
            return
        texts = [_words(each.whole) for each in old]
        holders: dict[Hashable, list[int]] = defaultdict(list)
        for i, each in enumerate(old):
            for clue in _clues(each.name, texts[i]):
                holders[clue].append(i)
        scored = []
        for j, after in enumerate(new):
            words, votes = _words(after.whole), defaultdict[int, float](float)
            for clue in _clues(after.name, words):
                if len(rivals := holders.get(clue, ())) <= _RIVALS:
                    for i in rivals:
                        votes[i] += (_COMPARED_WORDS if clue == (after.name,) else 1) / len(rivals)
            for i in sorted(votes, key=lambda i: (-round(votes[i], 6), i))[:_RIVALS]:
                score = Indel.normalized_similarity(texts[i], words)
                score += bonus * (bool(after.name) and after.name == old[i].name)
                if score >= least and bool(after.name) == bool(old[i].name):
                    scored.append((-score, abs(i - j), i, j))
        for _, _, i, j in sorted(scored):
            self.pair(old[i], new[j])


def _heading(each: Old | New) -> str:
    return name_key(each.source.heading or "")


def _words(text: str) -> list[str]:
    return _WORD.findall(text[: _COMPARED_WORDS * 12].casefold())[:_COMPARED_WORDS]


def _clues(name: str, words: Sequence[str]) -> set[Hashable]:
    return {(name,), *words, *zip(words, words[1:], words[2:], strict=False)}


def _opening(source: Provision | ProvisionVersion, book: ExistingBook) -> Iterator[str]:
    yield " ".join(evened(source.heading or "").split())
    yield _reading(source.text, book)
    if table := source.table:
        yield " | ".join(f"{each.group or ''} {_reading(each.heading, book)}".strip() for each in table.columns)
        for row in table.rows:
            cells = " | ".join(_reading(cell, book) for cell in (row.header.heading, *row.cells))
            yield f"{row.header.group or ''} {cells}".strip()
    if source.picture:
        data = book.book.book.pictures.get(source.picture.file) if book.book else None
        yield f"[{picture_name(data) if data else source.picture.file}]"


def _reading(words: Words | None, book: ExistingBook) -> str:
    """Figures and links as they are printed, with footnotes and URLs in place, and no formatting."""

    def read(run: Run) -> str:
        if isinstance(run, str):
            return run
        if isinstance(run, AsAt):
            return run.printed
        if isinstance(run, Figure):
            return book.shown(run.name)
        if isinstance(run, Link):
            is_bound = run.target is not None or run.foreign
            return run.words or (book.printed(Words(((run,),), run.place)) if is_bound else run.address)
        inner = "".join(map(read, run.runs))
        if isinstance(run, ExternalLink) and inner != run.url:
            return f"{inner} <{run.url}>"
        return f" [{inner.strip()}] " if isinstance(run, Footnote) else inner

    lines = (" ".join("".join(map(read, paragraph)).split()) for paragraph in (words.paragraphs if words else ()))
    return evened("\n".join(filter(None, lines)))
