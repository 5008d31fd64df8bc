"""Word-level differences, as a lawyer would mark them."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate, count
from typing import Literal, NamedTuple, TypeAlias

Mark: TypeAlias = Literal["same", "removed", "added"]

# Chinese and Japanese go character by character. Plain letters come first only for speed.
_LETTERS = r"(?:[a-zA-Z]+|[^\W\u3040-\u30ff\u3400-\u9fff]|[\u0300-\u036f])+"
_SIGN = r"(?:(?<![\w)\]%])[-−](?=[A-Z]*\d))?"
_JOINT = r"(?:(?<=\d)[.,:/](?=\d)|['’-])"
_WORD = re.compile(rf"([a-zA-Z]++(?= )|(?=\S){_SIGN}{_LETTERS}(?:{_JOINT}{_LETTERS})*%?|\S)")
_PIECE = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d]+|\S")
_PLAIN_WORD = re.compile(r"(?<= )([a-zA-Z]+) (?=\S)")

_SHORT_TEXT, _LONG_DIFFERENCE = 80, 2000
_LONGEST_GAP = 3
_LARGEST_MATRIX = 10**9


class Segment(NamedTuple):
    """A run of text with one mark. `start` is its offset in the old text if `in_old`, and otherwise in the new."""

    mark: Mark
    text: str
    start: int
    in_old: bool


class _Hunk(NamedTuple):
    """The positions of the removed items, and of those added in their place."""

    old: range
    new: range


class _SplitText:
    """A text as words. The first `head` characters count as one word, and so do the last `tail`."""

    def __init__(self, text: str, head: int, tail: int, *, is_old: bool) -> None:
        self.text, self.is_old = text, is_old
        spaces_and_words = _WORD.split(text[head : len(text) - tail])
        if head:
            spaces_and_words[:0] = "", text[:head]
        if tail:
            spaces_and_words += text[-tail:], ""
        edges = list(accumulate(map(len, spaces_and_words)))
        self.words, self.starts, self.ends = spaces_and_words[1::2], edges[:-1:2], edges[1::2]

    def segment(self, mark: Mark, words: range) -> Segment:
        start, end = (self.starts[words[0]], self.ends[words[-1]]) if words else (0, 0)
        return Segment(mark, self.text[start:end], start, self.is_old)

    def space_before(self, index: int) -> Segment:
        start = self.ends[index - 1] if index else 0
        end = self.starts[index] if index < len(self.words) else start
        return Segment("same", self.text[start:end], start, self.is_old)

    def pieces(self, words: range) -> list[str]:
        """The words split so that spacing is ignored: `RM 50` equals `RM50`, but `1 5` is not `15`."""
        return _PIECE.findall(self.segment("same", words).text)

    def size(self, words: range) -> int:
        return sum([len(word) > 1 or word.isalnum() for word in self.words[words.start : words.stop]])


def word_diff(old: str, new: str) -> list[Segment]:
    """Both texts in one, in reading order. Spacing is never a change, and a figure is one word."""
    ends = _shared_ends(old, new)
    before, after = _SplitText(old, *ends, is_old=True), _SplitText(new, *ends, is_old=False)
    hunks = [hunk for hunk in _hunks(before.words, after.words) if before.pieces(hunk.old) != after.pieces(hunk.new)]
    hunks = _merged(_shifted(hunks, before.words, after.words), before, after)
    return [segment for segment in _segments(hunks, before, after) if segment.text]


def _shared_ends(old: str, new: str) -> tuple[int, int]:
    """The lengths of a beginning and an end that no mark can reach, and that so need not be split into words.

    A mark slides only over words that it holds, so each lies beyond a word that is not in the part that differs.
    """
    if min(len(old), len(new)) < _SHORT_TEXT or old != old.strip() or new != new.strip():
        return 0, 0
    from rapidfuzz.distance import Postfix, Prefix

    head = old.rfind(" ", 0, Prefix.similarity(old, new)) + 1
    tail = Postfix.similarity(old[head:], new[head:])
    tail = len(old) - space if (space := old.find(" ", len(old) - tail)) >= 0 else 0
    differing = f"{old[head : len(old) - tail]} {new[head : len(new) - tail]}"
    if len(differing) > _LONG_DIFFERENCE:
        return 0, 0
    return _beyond_new_word(old[:head][::-1], differing[::-1]), _beyond_new_word(old[len(old) - tail :], differing)


def _beyond_new_word(text: str, known: str) -> int:
    """The length of what follows the first word of the text that is not in `known`."""
    found = next((word for word in _PLAIN_WORD.finditer(text) if word[1] not in known), None)
    return len(text) - found.end() if found else 0


def marked(old: str, new: str) -> str:
    """`paid [-in cash-]{+by transfer+} today`."""
    return "".join(bracketed(segment.text, segment.mark) for segment in word_diff(old, new))


def bracketed(text: str, mark: Mark) -> str:
    return text if mark == "same" else f"[-{text}-]" if mark == "removed" else f"{{+{text}+}}"


def aligned(old: Sequence[Hashable], new: Sequence[Hashable]) -> Iterator[tuple[int | None, int | None]]:
    """The positions of both sequences side by side. An item with no partner has None beside it."""
    # rapidfuzz compares hashes, which distinct items other than text can easily share.
    numbers = dict(zip((*old, *new), count()))
    hunks = _hunks([numbers[item] for item in old], [numbers[item] for item in new])
    i = j = 0
    for hunk in [*hunks, _Hunk(range(len(old), len(old)), range(len(new), len(new)))]:
        yield from zip(range(i, hunk.old.start), range(j, hunk.new.start), strict=True)
        yield from ((index, None) for index in hunk.old)
        yield from ((None, index) for index in hunk.new)
        i, j = hunk.old.stop, hunk.new.stop


def _hunks(a: Sequence[str | int], b: Sequence[str | int]) -> list[_Hunk]:
    if a == b:
        return []
    from rapidfuzz.distance import Indel, Levenshtein

    # Indel keeps the most words, but needs a bit of memory for every pair of them.
    codes = Indel.opcodes(a, b) if len(a) * len(b) <= _LARGEST_MATRIX else Levenshtein.opcodes(a, b, score_hint=64)
    hunks: list[_Hunk] = []
    for tag, old_start, old_end, new_start, new_end in codes.as_list():
        if tag != "equal":
            hunk = _Hunk(range(old_start, old_end), range(new_start, new_end))
            hunks.append(_joined(hunks.pop(), hunk) if hunks and hunks[-1].old.stop == hunk.old.start else hunk)
    return hunks


def _joined(first: _Hunk, second: _Hunk) -> _Hunk:
    return _Hunk(range(first.old.start, second.old.stop), range(first.new.start, second.new.stop))


def _shifted(hunks: list[_Hunk], old: list[str], new: list[str]) -> list[_Hunk]:
    """Slides each pure insertion or deletion to end at a sentence's end, where the words allow it."""
    shifted: list[_Hunk] = []
    for index, hunk in enumerate(hunks):
        if hunk.old and hunk.new:
            shifted.append(hunk)
            continue
        previous = shifted[-1] if shifted else _Hunk(range(-1, -1), range(-1, -1))
        following = hunks[index + 1] if index + 1 < len(hunks) else None
        back = min(hunk.old.start - previous.old.stop, hunk.new.start - previous.new.stop) - 1
        old_end, new_end = (following.old.start - 1, following.new.start - 1) if following else (len(old), len(new))
        ahead = min(old_end - hunk.old.stop, new_end - hunk.new.stop)
        words, span = (old, hunk.old) if hunk.old else (new, hunk.new)
        shift = _shift_to_sentence_end(words, span, back, ahead)
        shifted.append(_Hunk(*(range(side.start + shift, side.stop + shift) for side in hunk)))
    return shifted


def _shift_to_sentence_end(words: list[str], span: range, back: int, ahead: int) -> int:
    first = last = 0
    while -first < back and words[span.start + first - 1] == words[span.stop + first - 1]:
        first -= 1
    while last < ahead and words[span.start + last] == words[span.stop + last]:
        last += 1
    return next((shift for shift in range(first, last + 1) if words[span.stop + shift - 1] in (".", ";")), 0)


def _merged(hunks: list[_Hunk], old: _SplitText, new: _SplitText) -> list[_Hunk]:
    """Merges hunks that only a few shared words separate, so that a rewritten passage is marked as one."""
    if len(hunks) < 2:
        return hunks
    kept: list[tuple[_Hunk, int]] = []
    for hunk in hunks:
        size = max(old.size(hunk.old), new.size(hunk.new))
        while kept:
            previous, previous_size = kept[-1]
            between = old.size(range(previous.old.stop, hunk.old.start))
            if between > _LONGEST_GAP or between >= min(size, previous_size):
                break
            hunk, size = _joined(kept.pop()[0], hunk), previous_size + between + size
        kept.append((hunk, size))
    return [hunk for hunk, _ in kept]


def _segments(hunks: list[_Hunk], old: _SplitText, new: _SplitText) -> Iterator[Segment]:
    done, space = 0, new.space_before(0)
    for hunk in hunks:
        if done < hunk.new.start:
            yield from (space, new.segment("same", range(done, hunk.new.start)))
        lead, space = new.space_before(hunk.new.start), new.space_before(hunk.new.stop)
        if not hunk.new:  # Only the old text knows how the words that went were spaced.
            lead, trail = old.space_before(hunk.old.start), old.space_before(hunk.old.stop)
            space = trail if lead.text or trail.text else space
        elif hunk.old and not lead.text:  # Words that give way to a comma must not run into the word before.
            lead = old.space_before(hunk.old.start)
        yield from (lead, old.segment("removed", hunk.old), new.segment("added", hunk.new))
        done = hunk.new.stop
    if done < len(new.words):
        yield from (space, new.segment("same", range(done, len(new.words))))
