"""Works out where each defined term applies.

A definition applies where its words, or those that lead into it, say. If they do not, one in a definitions section
applies in the part or book which that section serves, and any other only in the rule that holds it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain

from rulefold.importers.outline import Doubt
from rulefold.importers.rulebook.addressing import Addressed, is_linkable
from rulefold.importers.rulebook.wording import is_plain
from rulefold.model.addresses import bracketed_label, evened

_PURPOSES = r"for (?:the )?purposes? of"
_THIS = r"(?:this|these|(?<=used in )the) ([a-z]+(?:-[a-z]+)?)"
_LIMIT = re.compile(rf"(?i)\b(?:in|throughout|{_PURPOSES}) {_THIS}")
_LIMIT_IN_LEAD = re.compile(
    rf"(?i)(?:(?:^|[,:—–] ?|\b(?:used|meanings?|appl(?:y|ies)) )(?:in|to|throughout)|\b{_PURPOSES}) {_THIS}"
)
_LIMIT_IN_MEANING = re.compile(rf"(?i)(?:^, in|^,? {_PURPOSES}|\b(?:as|when|where) used in) {_THIS}")
_VERB = re.compile(r"\b(?:means?|includes?|refers to|(?:is|are) defined|meanings?)\b|[:—–]|$")
_SENTENCE_END = re.compile(r"(?<=\.)\s*(?=[A-Z])")
_SPEAKS_OF_TERMS = re.compile(r"(?i)\b(?:defin|mean|terms?\b|words?\b|expressions?\b)|[^.]$")

_RULE = re.compile(r"(?:sub-?)?(?:rule|section|article|regulation|clause|provision|paragraph|bye?-?law)")
_DIVISION = re.compile(r"(?:sub-?)?(?:part|chapter|division|title|schedule|appendix|annex|annexure|module)")
_BOOK = re.compile(
    r"(?:rule|regulation|article|bye?-?law)s|act|bill|order|code|instrument|directive|manual|(?:rule|hand)?book"
)
_DEFINITIONS = re.compile(r"(?i)\b(?:definitions?|interpretation|glossary|defined terms|terms (?:used|defined))\b")
_GENERAL = re.compile(r"(?i)(?:general|preliminary|introduct(?:ion|ory))(?: provisions| matters| rules)?\.?")


def defined_terms(root: Addressed) -> dict[Addressed, tuple[tuple[str, ...], str | None]]:
    """For each definition, the forms of its term and the address within which it applies, if not the whole book."""
    found, taken = {}, set[tuple[str, str | None]]()
    addresses = {None, *(node.address for node in root.walk())}
    for node in root.walk():
        if not (forms := tuple(dict.fromkeys(filter(is_plain, node.source.terms)))):
            continue
        stated = [node.source.within] if node.source.states_reach and node.source.within in addresses else []
        if node.source.within and not stated:
            node.source.doubts.append(
                Doubt(0.5, f"“{forms[0]}” is limited to {node.source.within}, which is not here.")
            )
        for turn, reach in enumerate(chain(stated, _reaches(node))):
            if taken.isdisjoint(keys := [(evened(form), reach) for form in forms]):
                taken.update(keys)
                found[node] = forms, reach
                if turn:
                    reason = f"“{forms[0]}” is defined more than once, so this definition is limited to {reach}."
                    node.source.doubts.append(Doubt(0.2, reason))
                break
    return found


def _reaches(node: Addressed) -> Iterator[str | None]:
    """Where it applies, and then narrower reaches, for a term that is already defined there."""
    around = [each for each in node.ancestry() if each.address and is_linkable(each.address)]
    sections = list(filter(_is_section, around))
    reach = _reach(node, sections) if sections else None
    yield reach.address if reach else None
    yield from (each.address for each in reversed(around[: around.index(sections[0]) + 1] if sections else around))


def _is_section(node: Addressed) -> bool:
    """Whether it is a rule or something larger, and not a paragraph of one or an entry in a list of definitions."""
    return not bracketed_label(node.source.label) if node.source.label else not node.source.terms


def _reach(node: Addressed, sections: list[Addressed]) -> Addressed | None:
    """`sections` are those around the definition, from the nearest. None is the whole book."""
    rule = next((each for each in sections if each.source.label), sections[0])
    glossary = next((each for each in sections[:2] if _is_glossary(each)), node if node is rule else None)
    usual = _served_by(glossary, sections) if glossary else rule
    for word in _limits(node, glossary if glossary and glossary in rule.ancestry() else rule):
        named = next((each for each in sections if (each.source.label or "").lower().split()[:1] == [word]), None)
        if named or _RULE.fullmatch(word):
            return _whole_rule(named or rule)
        if _BOOK.fullmatch(word):
            return None
        if _DIVISION.fullmatch(word):  # None is labelled so.
            return next(iter(sections[sections.index(rule) + 1 :]), usual)
    return usual


def _is_glossary(section: Addressed) -> bool:
    return bool(_DEFINITIONS.search(section.heading or ""))


def _served_by(glossary: Addressed, sections: list[Addressed]) -> Addressed | None:
    """The division around a definitions section. One that only introduces a larger one passes its terms on to that."""
    for section in sections[sections.index(glossary) + 1 :]:
        is_general = _is_glossary(section) or _GENERAL.fullmatch(section.heading or "")
        is_subtitle = not section.source.label and section.parent and section.parent.children == [section]
        if not (is_general or is_subtitle or _opens_book(section)):
            return section
    return None


def _opens_book(section: Addressed) -> bool:
    book, word = section.parent, (section.source.label or "-").lower().split()[0]
    is_top_division = book and not book.parent and _DIVISION.fullmatch(word)
    return bool(book and is_top_division and section is next(each for each in book.children if each.source.label))


def _whole_rule(section: Addressed) -> Addressed:
    """In `7.1 Definitions`, “this rule” is 7, since the terms would be of no use in 7.1 alone."""
    label, parent = section.source.label or "", section.parent
    if parent and parent.source.label and label.startswith(parent.source.label) and _is_glossary(section):
        return parent if is_linkable(parent.address or "|") else section
    return section


def _limits(node: Addressed, outermost: Addressed | None) -> Iterator[str]:
    """The `part` of each “in this Part” that may govern a definition, from the nearest."""
    for each in node.ancestry():
        yield from _own_limits(each) if each.source.terms else _lead_limits(each)
        if each is outermost or not each.parent:
            return
        earlier = each.parent.children[: each.parent.children.index(each)]
        lead = next((other for other in reversed(earlier) if not other.source.terms), None)
        if lead and not (lead.address or lead.children):
            yield from _lead_limits(lead)


def _own_limits(definition: Addressed) -> Iterator[str]:
    """After `means`, most mentions of “this Part” belong to the meaning, and do not limit the term."""
    text = " ".join(" ".join(paragraph.text for paragraph in definition.source.text).split())
    verb = _VERB.search(text)
    assert verb
    yield from map(str.lower, _LIMIT.findall(text[: verb.start()]) + _LIMIT_IN_MEANING.findall(text[verb.end() :]))


def _lead_limits(node: Addressed) -> Iterator[str]:
    """Only a sentence that is about terms, or that runs on into the definitions, can limit them."""
    for text in reversed([node.heading or "", *(paragraph.text for paragraph in node.source.text)]):
        for sentence in reversed(_SENTENCE_END.split(" ".join(text.split()))):
            if _SPEAKS_OF_TERMS.search(sentence):
                yield from map(str.lower, _LIMIT_IN_LEAD.findall(sentence))
