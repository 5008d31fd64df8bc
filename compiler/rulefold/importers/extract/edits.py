"""Sets a paragraph of an extract beside some of the book's words, and finds the edits that it asks for."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from rulefold.importers.blocks import Piece
from rulefold.importers.extract.letters import (
    MARKS,
    SKIP,
    Letters,
    Token,
    after,
    before,
    is_join,
    is_word,
    keys_of,
    letters_of,
    shown,
    text_of,
    tokens_of,
    words_of,
)


class MisfitError(Exception):
    """Why a part of the extract cannot be placed."""


@dataclass(eq=False)
class BookText:
    """A label, a heading, a paragraph or a cell, as the book prints it, with the edits to make."""

    pieces: Sequence[Piece]
    field: str = "text"
    edits: list[tuple[int, int, Letters]] = dataclasses.field(default_factory=list)

    @cached_property
    def text(self) -> str:
        return text_of(letters_of(self.pieces) if any(piece.note for piece in self.pieces) else self.pieces)

    @cached_property
    def tokens(self) -> list[Token]:
        return tokens_of(self.text)

    def edited(self) -> Letters:
        letters, made, done = letters_of(self.pieces), [], 0
        for start, end, new in sorted(self.edits, key=lambda edit: edit[:2]):
            made += letters[done:start] + new
            done = max(done, end)
        return made + letters[done:]


class _TokenSpans(NamedTuple):
    """Positions among the extract's old tokens, and among the book's."""

    ours: range
    theirs: range


class Collation:
    """`texts` follow one another in the book, and there is at least one."""

    def __init__(self, letters: Letters, texts: Sequence[BookText]) -> None:
        self.letters, self.texts = letters, texts
        kept = [at for at, letter in enumerate(letters) if "ins" not in letter.styles]
        old = tokens_of(text_of(before(letters)))
        self.ours = [Token(key, kept[start], kept[end - 1] + 1) for key, start, end in old]
        self.theirs = [(text, token) for text in texts for token in text.tokens]
        self.keys = [token.key for _, token in self.theirs]
        self.is_ambiguous = False
        self.pairs = {-1: -1, **dict(self._paired()), len(self.ours): len(self.theirs)}
        gaps = (_TokenSpans(range(i + 1, k), range(j + 1, m)) for (i, j), (k, m) in pairwise(self.pairs.items()))
        self.gaps = [gap for gap in gaps if gap.ours or gap.theirs]

    def _paired(self) -> Iterator[tuple[int, int]]:
        done = 0
        for skips, group in groupby(range(len(self.ours)), lambda at: self.ours[at].key == SKIP):
            places = [] if skips else list(group)
            keys, size = [self.ours[at].key for at in places], len(places)
            if not places:
                continue
            starts = [at for at in range(done, len(self.keys) - size + 1) if self.keys[at : at + size] == keys]
            if places[0] and places[-1] == len(self.ours) - 1:
                starts = starts[-1:]
            self.is_ambiguous |= len(starts) > 1 and places[0] > 0
            matcher = SequenceMatcher(None, keys, [] if starts else self.keys[done:], autojunk=False)
            blocks = [(0, starts[0] - done, size)] if starts else matcher.get_matching_blocks()
            pairs = [(places[i + n], done + j + n) for i, j, count in blocks for n in range(count)]
            yield from pairs
            done = pairs[-1][1] + 1 if pairs else done

    def _skips(self, gap: _TokenSpans) -> bool:
        return any(self.ours[at].key == SKIP for at in gap.ours)

    @cached_property
    def likeness(self) -> float:
        """From 0 to 1. What is skipped does not count."""
        ours = sum(self.ours[at].key != SKIP for gap in self.gaps for at in gap.ours)
        unpaired = ours + sum(len(gap.theirs) for gap in self.gaps if not self._skips(gap))
        paired = 2 * (len(self.pairs) - 2)
        return paired / (paired + unpaired) if unpaired else 1.0

    @property
    def is_contained(self) -> bool:
        """Whether it is a long enough stretch of the book's words to be known by."""
        return len(self.ours) > 5 and not any(gap.ours for gap in self.gaps) and len(self.gaps) < 3

    def differences(self, *, is_exact: bool = False) -> list[str]:
        """Where the old words are not the book's. Punctuation counts only if `is_exact`."""
        found, keys = [], keys_of if is_exact else words_of
        for gap in self.gaps:
            ours = self._our_words(gap.ours)
            theirs = "" if self._skips(gap) else self._their_words(gap.theirs)
            if "".join(key for key in keys(ours) if key != SKIP) != "".join(keys(theirs)):
                found.append(f"the book has {_quoted(theirs)} where the extract has {_quoted(ours)}")
        return found

    def _our_words(self, span: range) -> str:
        return shown(before(self.letters[self.ours[span[0]].start : self.ours[span[-1]].end])) if span else ""

    def _their_words(self, span: range) -> str:
        groups = ([*group] for _, group in groupby((self.theirs[at] for at in span), lambda each: each[0]))
        return " ".join(each[0][0].text[each[0][1].start : each[-1][1].end] for each in groups)

    @property
    def is_done(self) -> bool:
        """Whether the book reads already as the extract would have it."""
        new = [token.key for token in tokens_of(text_of(after(self.letters)))]
        return new == self.keys and bool(self.gaps)

    def edit(self, *, is_clean: bool) -> None:
        """Makes every edit, or raises `MisfitError` and makes none."""
        hunks = list(self._differing() if is_clean else self._marked())
        if hunks and self.is_ambiguous:
            raise MisfitError("Its words stand more than once in the provision. Quote more of them.")
        for text, token in (self.theirs[at] for hunk in hunks for at in hunk.theirs):
            if any(start < token.end and token.start < end for start, end, _ in text.edits):
                raise MisfitError("An earlier paragraph of the extract changes the same words.")
        for hunk in hunks:
            self._replace(hunk)
        for first, last in reversed(list(self._joined())):
            target, *others = self.texts[first : last + 1]
            moved = [letter for each in others for letter in (Piece(" "), *each.edited())]
            kept = target.edited()
            if shown(moved)[:1] in ".,;:)":
                kept, moved = kept[: len(text_of(kept).rstrip())], moved[len(moved) - len(text_of(moved).lstrip()) :]
            target.edits[:] = [(0, len(target.text), kept + moved)]
            for each in others:
                each.edits[:] = [(0, len(each.text), [])]

    def _joined(self) -> Iterator[tuple[int, int]]:
        """The first and last of each run of texts that a deleted paragraph mark makes into one."""
        paired = [(self.ours[i], self.texts.index(self.theirs[j][0])) for i, j in list(self.pairs.items())[1:-1]]
        for (left, first), (right, last) in pairwise(paired):
            if first < last and any(map(is_join, self.letters[left.end : right.start])):
                yield first, last + (self.texts[last].field == "label" and last + 1 < len(self.texts))

    def _differing(self) -> Iterator[_TokenSpans]:
        for gap in self.gaps:
            if not self._skips(gap):
                yield gap
            elif any(self.ours[at].key != SKIP and is_word(self.ours[at].key) for at in gap.ours):
                raise MisfitError("Its new words stand beside a skip, so there is no telling which words they replace.")
        for i, j in list(self.pairs.items())[1:-1]:
            hunk = _TokenSpans(range(i, i + 1), range(j, j + 1))
            is_cased = self.ours[i].key.isalpha() and self.theirs[j][0].field in ("text", "closing")
            if is_cased and self._our_words(hunk.ours) != self._their_words(hunk.theirs):
                yield hunk

    def _marked(self) -> Iterator[_TokenSpans]:
        spans: list[range] = []
        for marked, group in groupby(range(len(self.letters)), lambda at: bool(self.letters[at].styles & MARKS)):
            if marked and (places := list(group)):
                start = sum(token.end <= places[0] for token in self.ours)
                stop = sum(token.start <= places[-1] for token in self.ours)
                spans.append(range(spans.pop().start if spans and start <= spans[-1].stop else start, stop))
        for span in spans:
            found = [self.pairs[at] for at in span if at in self.pairs]
            theirs = range(found[0], found[-1] + 1) if found else self._between(span)
            struck = self._our_words(span)
            if theirs is not None and words_of(struck) != words_of(self._their_words(theirs)):
                said = "; ".join(self.differences()) or "a skip is struck out"
                raise MisfitError(f"It changes “{struck}”, which is not in the book: {said}.")
            if theirs is not None:
                yield _TokenSpans(span, theirs)

    def _between(self, span: range) -> range | None:
        """Where an insertion goes. None if the book has it already."""
        left, right = self.pairs.get(span.start - 1), self.pairs.get(span.stop)
        if left is not None and right is not None:
            there = self._their_words(range(left + 1, right))
            if there and words_of(there) == words_of(text_of(self._new(span))):
                return None
            if span or not words_of(there):
                return range(left + 1, right if span else left + 1)
            if span.start == 0 and self.ours:  # It opens the second part of a paragraph that has been split.
                return range(right, right)
            if span.stop == len(self.ours):
                return range(left + 1, left + 1)
        elif left is not None:
            return range(left + 1, left + 1)
        elif right is not None:
            return range(right, right)
        raise MisfitError(f"The words around “{shown(self._new(span))}” are not the book's, so it has no place.")

    def _new(self, span: range) -> Letters:
        """What is to stand between the tokens on either side of the span."""
        start = self.ours[span.start - 1].end if span.start else 0
        end = self.ours[span.stop].start if span.stop < len(self.ours) else len(self.letters)
        new = after(each for each in self.letters[start:end] if not each.note or "ins" in each.styles)
        if any(map(is_join, self.letters[start:end])) and not any(each.text.isspace() for each in new):
            new.append(Piece(" "))
        if span.stop < len(self.ours) and self.ours[span.stop].key in ".,;:)":
            while new and new[-1].text.isspace():
                new.pop()
        return [Piece(" ")] * (not span.start) + new + [Piece(" ")] * (span.stop == len(self.ours))

    def _replace(self, hunk: _TokenSpans) -> None:
        at, new = hunk.theirs.start, self._new(hunk.ours)
        groups = ([*group] for _, group in groupby((self.theirs[j] for j in hunk.theirs), lambda each: each[0]))
        spans = [(each[0][0], each[0][1].start, each[-1][1].end) for each in groups]
        if not spans:
            text, end = (self.theirs[at - 1][0], self.theirs[at - 1][1].end) if at else (self.texts[0], 0)
            is_closed = end == len(text.text) and (text.field == "label" or text.text.endswith("."))
            if is_closed and text.field in ("label", "heading") and text is not self.texts[-1]:
                text, end = self.texts[self.texts.index(text) + 1], 0
            spans = [(text, end, end)]
        for text, start, end in spans:
            text.edits.append((len(text.text[:start].rstrip()), len(text.text) - len(text.text[end:].lstrip()), new))
            new = [Piece(" ")]


def _quoted(words: str) -> str:
    short = words if len(words) < 90 else f"{words[:40]} … {words[-40:]}"
    return f"“{short}”" if words else "nothing"
