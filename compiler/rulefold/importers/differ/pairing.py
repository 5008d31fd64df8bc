"""Two texts paired word against word."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from rulefold.fold.text_equivalence import squeezed
from rulefold.model import AsAt, Words, typed_words
from rulefold.redline.words import aligned

_TOKEN = re.compile(r"(?:(?<![\w)%])[-−])?[A-Z]*\d+(?:[.,:/]\d+)*[A-Z]*%?|[^\W\d]+|\S")


def find_as_at(leaf: AsAt, span: range, pairing: "WordPairing", checks: list[str]) -> range | None:
    """Where the new words still print a link or figure of an earlier day. No change to them amends a definition."""
    if not (where := pairing.find(leaf.printed, span)):
        typed = typed_words(Words(((leaf,),), leaf.subject.place))
        checks.append(f"CHECK THE SAVING: the new words no longer show {typed}, which is printed as {leaf.printed}.")
    return where


def neighbours(text: str, span: range) -> list[str]:
    """The words that may give a figure its sense, as in “twice RM5” or “5 Business Days”."""
    words = *_TOKEN.findall(text[: span.start])[-1:], "", *_TOKEN.findall(text[span.stop :])[:2]
    return [_key(word).casefold() for word in words]


def _key(word: str) -> str:
    return word if word.isalpha() else re.sub(r".*\d.*", "0", squeezed(word))


class WordPairing:
    """Two texts, word against word. All numbers count as one word, so that a figure is known by its neighbours."""

    def __init__(self, old: str, new: str) -> None:
        self.old, self.new = old, new
        self._before, self._after = ([range(*x.span()) for x in _TOKEN.finditer(text)] for text in (old, new))
        keys = ([_key(word) for word in _TOKEN.findall(text)] for text in (old, new))
        self._partners = {i: j for i, j in aligned(*keys) if i is not None and j is not None}

    def says(self, span: range) -> str:
        return self.new[span.start : span.stop]

    def survivors(self) -> Iterator[tuple[range, range]]:
        """The words that are in both, and the spaces between two such."""
        for i, j in self._partners.items():
            yield self._before[i], self._after[j]
            if self._partners.get(i + 1) == j + 1:
                old, new = (range(x[k].stop, x[k + 1].start) for x, k in ((self._before, i), (self._after, j)))
                yield from [(old, new)] if old else []

    def offset(self, old: int) -> int | None:
        """The new offset of a place in the old text: the end of the word before it, if that survives."""
        index = self._tokens_before(old) - 1
        if index < 0:
            return 0
        return self._after[self._partners[index]].stop if index in self._partners else None

    def _tokens_before(self, offset: int) -> int:
        return bisect_left(self._before, offset, key=lambda token: token.start)

    def _inside(self, span: range) -> range:
        first = bisect_left(self._before, span.start + 1, key=lambda token: token.stop)
        return range(first, self._tokens_before(span.stop))

    def between(self, span: range) -> range | None:
        """What stands where the old words stood, if the words on both sides of them are still there."""
        inside = self._inside(span)
        if not inside or (self._before[inside[0]].start, self._before[inside[-1]].stop) != (span.start, span.stop):
            return None
        left = self._partners.get(inside.start - 1) if inside.start else -1
        right = self._partners.get(inside.stop) if inside.stop < len(self._before) else len(self._after)
        if left is None or right is None or right - left < 2:
            return None
        return range(self._after[left + 1].start, self._after[right - 1].stop)

    def find(self, words: str, span: range) -> range | None:
        """Where these words are: opposite the old ones, or else in the one place that has them."""
        # The book may itself have them inside a longer word, as in `Rule 5(b)` or `{days}th`.
        head = "" if re.match(r"[\w.,]", self.old[span.start - 1 : span.start]) else r"(?<![\w.,])"
        tail = r"(?![\d%]|[.,:]\d)" if self.old[span.stop : span.stop + 1].isalpha() else r"(?![\w%]|[.,:]\d)"
        pattern = re.compile(head + re.escape(words) + tail)
        found = [range(*each.span()) for each in pattern.finditer(self.new)]
        partners = [self._after[self._partners[i]] for i in self._inside(span) if i in self._partners]
        opposite = [each for each in found if any(x.start < each.stop and each.start < x.stop for x in partners)]
        if opposite or len(pattern.findall(self.old)) > 1 or len(found) != 1:
            return next(iter(opposite), None)
        return found[0]
