"""Finds the provision that a citation names, as a reader would from where the citation stands."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from rulefold.diagnostics import Place
from rulefold.importers.outline import Doubt
from rulefold.importers.references import CitedNumber, CrossReference, citations
from rulefold.importers.rulebook.addressing import Addressed, Addresses
from rulefold.model import Link, address_key
from rulefold.model.addresses import bracketed_label, evened

_LABEL = re.compile(r"(?:(?P<word>[^\W\d][\w-]+) +|§ *)?(?P<number>\w[\w.-]*?)\.?")
_THIS_UNIT = re.compile(r"\b[Tt]his ((?i:section|article|regulation|rule|clause|bye?-?law))\b")
_UNIT = re.compile(r"(?:sub-?)*(?:section|article|regulation|rule|clause|bye?-?law|paragraph|para|item|guideline)|")
_AMENDS = re.compile(
    r"\b(?:(?:is|are) (?:further )?(?:amended|modified) (?:as|in|so)\b|with the (?:following )?modifications"
    r"|(?:substitute|insert)(?:d|ed)? ?[—–“]|[Oo]mit (?:“|the words|sub|para|section)|(?:is|are) to be read as if)"
)
_AMENDING_WORDS = ("amended", "modifi", "substitute", "insert", "mit ", "as if")
"""One of these is in whatever `_AMENDS` matches, and they are far quicker to look for."""
_AMENDING_HEADING = re.compile(r"(?i)\b(?:amendment|modification)s? (?:of|to) .*\b(?:act|regulations|enactments)\b")
_THAT_INSTRUMENT = re.compile(r" th(?:at|ose) (?:Act|Order|Regulations)\b")
_CUE = re.compile(r"(?i)\b(?:see(?: also)?|under|in|per|with|(?:pursuant|subject|refers?) to) \Z")
_QUANTITY = re.compile(r"(?i) ?(?:%|per ?cent|times|[mb]illion|(?:second|minute|hour|day|week|month|year)s?\b)")
_ENDS_A_CITATION = re.compile(r"[.,;:)]|\Z| (?:\(|(?:and|or|above|below|of|for|to|is|are|if|appl\w+|shall|must|may)\b)")


class CitationResolver:
    """A citation that may be another instrument's, or that fits no provision or several, stays plain and is a doubt."""

    def __init__(self, addresses: Addresses, title: str, place: Place) -> None:
        self._holders, self._place = addresses.holders, place
        self._numbered: dict[str, list[tuple[str, Addressed]]] = defaultdict(list)
        self._amending: set[Addressed] = set()
        units: Counter[str] = Counter()
        for node in addresses.root.walk():
            if label := _LABEL.fullmatch(evened(node.source.label or "")):
                self._numbered[label["number"].upper()].append(((label["word"] or "").lower(), node))
            text = " ".join([node.heading or "", *(paragraph.text for paragraph in node.source.text)])
            if any(word in text for word in _AMENDING_WORDS) and _AMENDS.search(text):
                self._amending.add(_around(node, None)[-1])
            elif _THAT_INSTRUMENT.search(text) or _AMENDING_HEADING.search(node.heading or ""):
                self._amending.add(node)
            elif "his " in text and self._amending.isdisjoint(node.ancestry()):
                units.update(map(str.lower, _THIS_UNIT.findall(text)))
        self._unit = max(units, key=units.__getitem__, default=None)
        """What the book calls a provision whose label is a bare number, as in “this article”."""
        opening = [paragraph.text for top in addresses.root.children[:1] for paragraph in top.source.text[:1]]
        initials = "".join(word[0] for word in title.split() if word[0].isupper())
        self._names = {name.lower() for name in (title, initials, *opening) if name.isupper() and len(name) > 2}

    def links(self, text: str, node: Addressed, in_note: bool = False) -> Iterator[tuple[Link, range]]:
        for citation in citations(text, self._names):
            if citation.is_foreign or not (citation.word or _reads_as_citation(text, citation)):
                continue
            before = None
            for cited in citation.numbers:
                if before and not _continues_list(text, before, cited):
                    break
                found = self._find(citation, self._readings(before, cited), node)
                if len(found) == 1 and not self._may_be_foreign(citation, cited, node, in_note):
                    (target, before), *_ = found.items()
                    yield self._link(text, citation, cited, target)
                    continue
                if citation.word or found:
                    node.source.doubts.append(_doubt(text[citation.start : cited.span.stop], len(found)))
                if before and before.number and not cited.number:
                    break
                before = cited

    def _link(self, text: str, citation: CrossReference, cited: CitedNumber, target: Addressed) -> tuple[Link, range]:
        """The word is part of the link only where it is part of the address."""
        address, whole = target.address or "", range(citation.start, cited.span.stop)
        span = whole if address_key(text[whole.start : whole.stop]) in _spellings(target) else cited.span
        words = text[span.start : span.stop]
        return Link(address, None if words == address else words, self._place), span

    def _may_be_foreign(self, citation: CrossReference, cited: CitedNumber, node: Addressed, in_note: bool) -> bool:
        """An amending provision, or a footnote on another instrument, cites its numbers without naming it each time."""
        if citation.container:
            return self._may_be_foreign(citation.container, citation.container.numbers[0], node, in_note)
        if citation.may_be_foreign or citation.this or "." in cited.number:
            return citation.may_be_foreign
        return in_note or not self._amending.isdisjoint(node.ancestry())

    def _readings(self, before: CitedNumber | None, cited: CitedNumber) -> list[CitedNumber]:
        """In `3(a)(1) and (2)`, the last takes the place of a bracket of its own series."""
        if cited.number or not before:
            return [cited]
        depths = [at for at, bracket in enumerate(before.brackets) if _series(bracket) == _series(cited.brackets[0])]
        return [CitedNumber(before.number, before.brackets[:at] + cited.brackets, cited.span) for at in depths]

    def _find(
        self, citation: CrossReference, readings: Sequence[CitedNumber], node: Addressed
    ) -> dict[Addressed, CitedNumber]:
        container = None
        if outer := citation.container:
            if len(containers := self._find(outer, outer.numbers, node)) != 1:
                return {}
            (container,) = containers
        found = {}
        for cited in readings:
            if cited.number:
                stems = self._with_number(citation, cited.number, node, container)
            else:
                stems = [container] if container else _around(node, citation.this)
            for stem in stems:
                found.update(dict.fromkeys(self._under(stem, cited.brackets), cited))
        if len(found) > 1 and not readings[0].number and citation.this and not container:
            return _as_this_says(found, citation.this)
        return found

    def _under(self, stem: Addressed, brackets: Sequence[str]) -> list[Addressed]:
        """Two provisions if a number on the way is used twice."""
        for bracket in brackets:
            if not stem.address or not (inner := self._holders.get(address_key(stem.address + bracket))):
                return []
            if inner.is_ambiguous:
                return [inner, stem]
            stem = inner
        return [stem]

    def _with_number(
        self, citation: CrossReference, number: str, node: Addressed, container: Addressed | None
    ) -> list[Addressed]:
        """Those that the word fits, in the container, or else in the nearest provision around that has any."""
        fitting = [each for word, each in self._numbered.get(number, ()) if self._fits(citation, word, number, each)]
        if container:
            return [each for each in fitting if each.parent and container in each.parent.ancestry()]
        scopes = {each.local_scope for each in node.ancestry()}
        fitting = [each for each in fitting if each.parent and each.parent.local_scope in scopes]
        for around in node.ancestry() if len(fitting) > 1 else ():
            if near := [each for each in fitting if each.parent and around in each.parent.ancestry()]:
                return near
        return fitting

    def _fits(self, citation: CrossReference, word: str, number: str, node: Addressed) -> bool:
        if word:
            return citation.word in (word, "")
        is_listed = bool(node.parent and node.parent.scope and bracketed_label(node.source.label or ""))
        if "." in number or "-" in number:
            return bool(_UNIT.fullmatch(citation.word))
        if is_listed or (node.parent and node.parent.local_scope):
            return citation.word in ("paragraph", "item") and (not is_listed or bool(citation.container))
        return citation.word == self._unit


def _around(node: Addressed, this: str | None) -> list[Addressed]:
    """The provisions in which `paragraph (b)` may lie: those around the words, as far as one with a whole number."""
    found = []
    for each in node.ancestry():
        found.append(each)
        if each.source.label and not bracketed_label(each.source.label):
            break
        if this == "definition" and each.source.terms:
            return [each]
    return found


def _as_this_says(found: dict[Addressed, CitedNumber], this: str) -> dict[Addressed, CitedNumber]:
    """`(1) of this section` is the section's own (1), and not one further in."""
    if this.startswith(("sub", "para", "definition")) or any(each.is_ambiguous for each in found):
        return found
    outermost = min(found, key=lambda each: len(list(each.ancestry())))
    return {outermost: found[outermost]}


def _spellings(node: Addressed) -> tuple[str, str]:
    """The keys of its address, with and without the provision to which its number is local."""
    key = address_key(node.address or "")
    return key, key.rpartition("/")[2]


def _reads_as_citation(text: str, citation: CrossReference) -> bool:
    """Whether a bare number is a citation, and not a quantity such as 1.5."""
    number, brackets, span = citation.numbers[0]
    if _QUANTITY.match(text, citation.end):
        return False
    if brackets or not re.fullmatch(r"\d+\.\d+", number) or re.fullmatch(r"\d{3,}\.\d{3,}", number):
        return True
    return bool(_CUE.search(text, max(span.start - 14, 0), span.start) and _ENDS_A_CITATION.match(text, citation.end))


def _continues_list(text: str, before: CitedNumber, cited: CitedNumber) -> bool:
    """Tells `Rules 1.1 and 1.2` from `Rule 1.1, 30 days`."""
    if not cited.number:
        return bool(before.brackets)
    if _QUANTITY.match(text, cited.span.stop):
        return False
    if text[before.span.stop : cited.span.start] == ", " and not _ENDS_A_CITATION.match(text, cited.span.stop):
        return False
    return (
        bool(before.number) and len({("." in each.number, each.number[0].isdigit()) for each in (before, cited)}) == 1
    )


def _series(bracket: str) -> tuple[bool, bool]:
    return bracket[1].isdigit(), bracket[1].isupper()


def _doubt(words: str, count: int) -> Doubt:
    why = ("fits no provision of this book", "may be another instrument's", "fits several provisions")[min(count, 2)]
    return Doubt(0.15 if count else 0.1, f"“{words}” {why}, so it is not a link.")
