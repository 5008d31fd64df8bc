"""The grammar of citations: finds them in a paragraph, and tells those that name another instrument."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rulefold.diagnostics import Place
from rulefold.model import Link, address_key, evened

_WORD = (
    r"(?i:(?:sub-?)*(?:rule|section|article|regulation|clause|paragraph|para|part|chapter|division|schedule|guideline"
    r"|item|bye?-?law|appendix|annexure|annex|exhibit|title|book))"
)
_DIGITS = r"\d{1,6}+[A-Z]{0,2}"
_NUMBER = rf"{_DIGITS}(?:\.{_DIGITS})++(?:[-‑–]{_DIGITS}+(?!\.\d))*+|{_DIGITS}|[IVXLC]+[A-Z]?\b|[A-Z](?:[-.]?\d+)*+"
_BRACKET = r"\((?:\d{1,3}[A-Za-z]{0,2}|[a-z]{1,2}|[A-Z]{1,2}|[ivxl]{3,7}|[IVXL]{3,7}|[A-Z]-\d+)\)"
_ITEM = re.compile(
    rf"(?=[\w(])(?P<number>{_NUMBER})?+(?P<brackets>(?: ?{_BRACKET})*+)(?!\w|[./,:-]\d| -\d|[./-]\w|\(\w)"
)
_CLUE = re.compile(r"[ §.](?=[\d(A-Z])(?:(?<!\.)(?:[\d(]|[A-Z](?![a-z]))|(?<=\d\.)\d)")
_START = re.compile(rf"(?<![\w-])(?:(?P<word>{_WORD})[sS]?\.?(?<![^aA]\.) |(?P<sign>§§? ?)|(?<![.,/$£€¥])(?=\d+\.\d))")
_GLOSS = r"(?: \((?:[^()]|\([^()]*\)){4,200}+\))?(?:,? (?:above|below|inclusive)| \(inclusive\))?"
_SEPARATOR = re.compile(rf"{_GLOSS}(?:,? (?:and/or|and|or|to|through) |, | ?[–—-] ?)")
_QUALIFIER = re.compile(rf"{_GLOSS}(?: (?P<there>there(?:of|in|to|under))|,? (?P<joint>(?i:of|to|in|under)),? )")
_THIS = re.compile(r"(?i:th(?:is|ese)) ([\w-]+)")
_NAME = re.compile(r"(?:(?:the|an?|any|such|said) )*(?:[A-Z\d“\"]|th(?:at|ose) )")
_WORD_BEFORE = re.compile(r"(?P<lead>\S*) ?(?<!\S)\(?(?P<word>[A-Z][\w.&]*) \Z")
_STATUTE = re.compile(r"\b(?:Act|Code|Ordinance|Order|Regulations|Rules)(?: \([\w ]+\))?(?: (?:of )?\d{4})?,? \(?\Z")
_HOLDERS = re.compile(r"title|book|part|chapter|division|schedule|appendix|annex(?:ure)?|exhibit|article")
_HELD = re.compile(r"part|chapter|article|section|rule|regulation|clause|para(?:graph)?|item")
_DATED_TITLE = re.compile(r"(?:Regulations|Rules) (?:19|20)\d\d")
_OPENERS = re.compile(
    r"(?i)see|in|under|if|where|when|and|or|but|by|for|to|of|at|per|this|also|use|follow|unless"
    r"|notwithstanding|following|including|using|despite|both|either|neither|only|nothing|then|thus|with|from"
)


class CitedNumber(NamedTuple):
    number: str
    """Empty in `paragraph (b)`."""
    brackets: tuple[str, ...]
    span: range


@dataclass(slots=True)
class CrossReference:
    """`paragraphs 3(1) and (2) of Schedule 4`: a word, if there is one, and a list of numbers."""

    word: str
    """In lower case and singular."""
    start: int
    numbers: list[CitedNumber]
    this: str | None = None
    """`section`, in `of this section`."""
    container: CrossReference | None = None
    is_foreign: bool = False
    may_be_foreign: bool = False
    """Whether it is in a list that ends by naming another instrument."""

    @property
    def end(self) -> int:
        return self.numbers[-1].span.stop


def citations(text: str, own_names: Collection[str] = ()) -> list[CrossReference]:
    """In reading order. `own_names` are words, in lower case, by which the book calls itself."""
    found: list[CrossReference] = []
    for start in _starts(text):
        if (not found or start.start() >= found[-1].end) and (numbers := list(_numbers(text, start.end()))):
            word = "section" if start["sign"] else (start["word"] or "").lower()
            before = text[max(start.start() - 50, found[-1].end if found else 0) : start.start()]
            is_named = _follows_a_name(before, own_names)
            is_named |= bool(_DATED_TITLE.fullmatch(text, start.start(), numbers[-1].span.stop))
            found.append(CrossReference(word, start.start(), numbers, is_foreign=is_named))
    if not found:
        return found
    for citation, following in reversed(list(zip(found, [*found[1:], None], strict=False))):
        _qualify(text, citation, following, own_names)
    for at in range(1, len(found)):
        _narrow(text, found[max(at - 4, 0) : at], found[at])
    return found


def _starts(text: str) -> Iterator[re.Match[str]]:
    """Looking for a word only before what may be a number is several times faster than trying every word."""
    done = 0
    for clue in _CLUE.finditer(text):
        for start in _START.finditer(text, max(done, clue.start() - 20), clue.end()):
            done = max(start.end(), start.start() + 1)
            yield start


def _numbers(text: str, at: int) -> Iterator[CitedNumber]:
    while (item := _ITEM.match(text, at)) and item[0]:
        yield CitedNumber(
            evened(item["number"] or ""), tuple(re.findall(_BRACKET, item["brackets"])), range(*item.span())
        )
        if not (separator := _SEPARATOR.match(text, item.end())):
            return
        at = separator.end()


def _follows_a_name(before: str, own_names: Collection[str]) -> bool:
    """As in `17 CFR part 2`, `Clearing Rule 5` and `the Ports Act, section 3`."""
    if _STATUTE.search(before):
        return True
    found = _WORD_BEFORE.search(before)
    if not found or found["word"].lower() in own_names or re.fullmatch(r"[^.]+\.", found["word"]):
        return False
    return found["word"].isupper() or not _OPENERS.fullmatch(found["word"])


def _qualify(text: str, citation: CrossReference, following: CrossReference | None, own_names: Collection[str]) -> None:
    """Reads the words after a citation, which may say where it is."""
    tail = _QUALIFIER.match(text, citation.end)
    if following and (separator := _SEPARATOR.match(text, citation.end)) and separator.end() == following.start:
        citation.may_be_foreign = following.is_foreign or following.may_be_foreign
        following.may_be_foreign |= citation.is_foreign
        if citation.word == following.word or not citation.numbers[0].number:
            citation.container = following.container
    elif not tail:
        return
    elif tail["there"]:
        citation.is_foreign = True
    elif this := _THIS.match(text, tail.end()):
        citation.this = this[1].lower()
    elif following and re.fullmatch(r"(?:the \w+ at )?(?:[A-Z]+ )?", text[tail.end() : following.start]):
        citation.container = following
        citation.is_foreign |= following.is_foreign
    elif not ((name := re.match(r"the (\w+)", text[tail.end() :])) and name[1].lower() in own_names):
        citation.is_foreign |= tail["joint"].lower() == "of" or bool(_NAME.match(text, tail.end()))


def _narrow(text: str, earlier: list[CrossReference], citation: CrossReference) -> None:
    """Reads `Article III, Section 2`, which names the container first."""
    last, gap = earlier[-1], text[earlier[-1].end : citation.start]
    if citation.container or last.container is citation or not _HELD.fullmatch(citation.word):
        return
    if last.word == citation.word:
        if last.container and last.container.start < last.start and _SEPARATOR.fullmatch(gap):
            citation.container, citation.is_foreign = last.container, citation.is_foreign or last.is_foreign
    elif gap in (", ", " ") and len(last.numbers) == 1 and _HOLDERS.fullmatch(last.word):
        for each in earlier:
            each.container = citation if each.container is last else each.container
        citation.container = last
        citation.is_foreign = last.is_foreign = citation.is_foreign or last.is_foreign


def references(text: str, addresses: Mapping[str, str], place: Place) -> Iterator[tuple[Link, range]]:
    """The citations that spell out a whole address. `addresses` are those that may be linked to, by their keys."""
    for citation in citations(text):
        span = range(citation.start, citation.numbers[0].span.stop)
        words = text[span.start : span.stop]
        is_ours = citation.word and not (citation.is_foreign or citation.may_be_foreign or citation.container)
        if is_ours and (address := addresses.get(address_key(words))):
            yield Link(address, None if words == address else words, place), span
