"""Finds the forms of defined terms in a passage: as whole words, in the plural too, in a drafter's letter case."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import compress, count, islice
from typing import NamedTuple

from rulefold.model.addresses import evened

_UNSPACED = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff\U00020000-\U0003ffff"
"""Scripts that put no space between words: Thai, Lao, Burmese, Khmer, Japanese and Chinese."""

_SMALL_WORDS = "of|in|for|at|to|on|by|with|under"
_CONNECTIVES = {*_SMALL_WORDS.split("|"), "and", "or", "the", "a", "an"}
_LAST_NOUN = re.compile(r"[^\W\d_]{2,}$")
_NOUN_BEFORE_QUALIFIER = re.compile(
    rf"[^\W\d_]{{2,}}(?=[ -](?i:{_SMALL_WORDS})[ -]|[ -](?i:general|public)$| \([^()]*\)$)"
)
_PLURAL_ENDINGS = (
    ("([^aeiou])y$", r"\1ies"),
    ("sis$", "ses"),
    ("(s|x|z|ch|sh|o)$", r"\1es"),
    ("(?<![sxz])(?<![cs]h)(?<![^aeiou]y)$", "s"),
    ("(ind|Ind)ex$", r"\1ices"),
    ("(end|tr)ix$", r"\1ices"),
    ("(nd|di|at|im)um$", r"\1a"),
    ("(riteri)on$", r"\1a"),
    ("(ormula)$", r"\1e"),
    ("([Mm])an$", r"\1en"),
    ("([Cc]hild)$", r"\1ren"),
    ("([Hh]al|el|har|[Ll]i|[Ww]i)fe?$", r"\1ves"),
)
_SINGULAR_ENDINGS = (("ies$", "y"), ("(ss|x|ch|sh)es$", r"\1"), ("(?<![sui])s$", ""))


class TermMatch(NamedTuple):
    start: int
    end: int
    form: str
    is_exact: bool
    """Whether it is the form as listed, and not its plural or another letter case."""
    is_inflected: bool


class _Spelling(NamedTuple):
    words: tuple[str, ...]
    form: str
    is_exact: bool
    is_inflected: bool


@dataclass(slots=True)
class _TrieNode:
    following: dict[str, "_TrieNode"] = field(default_factory=dict)
    spellings: list[_Spelling] = field(default_factory=list)


def in_running_text(form: str) -> str:
    """A form as it stands in mid-sentence, with one style of space, quote and dash.

    `Eligible product` has its capital only because it starts its definition. `Eligible Product` always has it.
    """
    words = evened(form).split()
    form = " ".join(words)
    is_sentence_case = form[1:].islower() and any(word.isalpha() and word not in _CONNECTIVES for word in words[1:])
    return form[0].lower() + form[1:] if is_sentence_case else form


class TermMatcher:
    """A trie of words, so the time that a passage takes does not grow with the number of terms."""

    def __init__(self, forms: Iterable[str]) -> None:
        self._root = _TrieNode()
        for spelling in (spelling for form in forms for spelling in _spellings(form)):
            node = self._root
            for word in spelling.words:
                node = node.following.setdefault(word, _TrieNode())
            node.spellings.append(spelling)

    def matches(self, text: str) -> list[TermMatch]:
        """Every match, whether or not it overlaps another."""
        words, first = _words(text), self._root.following
        found = []
        for start in compress(count(), map(first.__contains__, words)):
            node, end = self._root, start
            while end < len(words) and (following := node.following.get(words[end])):
                node, end = following, end + 1
                found += [(start, end, each) for each in node.spellings if _fits(each, words, start)]
        if not found:
            return []
        places = list(islice(_word_pattern(text.isascii()).finditer(text), max(end for _, end, _ in found)))
        return [
            TermMatch(places[start].start(), places[end - 1].end(), each.form, each.is_exact, each.is_inflected)
            for start, end, each in found
        ]


def _fits(spelling: _Spelling, words: list[str], index: int) -> bool:
    """A lone word that is not spelt as listed may be part of a name, or an abbreviation."""
    if spelling.is_exact or len(spelling.words) > 1:
        return True
    before, after = words[index - 1] if index else "", "".join(words[index + 1 : index + 2])
    if words[index].isupper() and not spelling.form.isupper():  # `ACT` is the Act only among other capitals.
        return any(len(word) > 1 and word.isupper() for word in (before, after))
    return not (spelling.is_inflected and after.istitle() and len(after) > 1)  # Securities Commission


@cache
def _word_pattern(is_ascii: bool) -> re.Pattern[str]:
    """A word, with its hyphens and decimal points, or one other character. `non-` is a word of its own."""
    if is_ascii:  # The same words, sooner.
        return re.compile(r"[Nn]on-|\w+(?:(?:-|(?<=\d)[.,](?=\d))\w+)*|\S|\n", re.ASCII)
    marks = "".join(mark for mark in map(chr, range(0x300, 0x2100)) if unicodedata.category(mark)[0] == "M")
    letter = rf"[^\W{_UNSPACED}]"
    joint = rf"[-‐‑](?={letter})|(?<=\d)[.,](?=\d)|[\xad{marks}]"
    return re.compile(rf"[Nn]on[-‐‑]|{letter}+(?:(?:{joint}){letter}*)*|\S[{marks}]*|\n")


def _words(text: str) -> list[str]:
    words = _word_pattern(text.isascii()).findall(text)
    if text.isascii():
        return words
    return [word if word.isascii() else unicodedata.normalize("NFC", evened(word)) for word in words]


def _spellings(form: str) -> Iterator[_Spelling]:
    plain = in_running_text(form)
    found: dict[tuple[str, ...], _Spelling] = {}
    for inflected in (plain, *_inflections(plain)):
        for spelt in (inflected, inflected[:1].upper() + inflected[1:], inflected.upper()):
            if words := tuple(_words(spelt)):
                found.setdefault(words, _Spelling(words, form, spelt == plain, inflected != plain))
    yield from found.values()


def _inflections(form: str) -> Iterator[str]:
    """Plurals, and the singular of a phrase. One word has no singular: `Rule` is no use of `Rules`."""
    endings = (*_PLURAL_ENDINGS, *(_SINGULAR_ENDINGS if " " in form else ()))
    for noun in filter(None, (_LAST_NOUN.search(form), _NOUN_BEFORE_QUALIFIER.search(form))):
        for pattern, ending in endings:
            if (other := re.sub(pattern, ending, noun[0], count=1)) != noun[0]:
                yield form[: noun.start()] + other + form[noun.end() :]
