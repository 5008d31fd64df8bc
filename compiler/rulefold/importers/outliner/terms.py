"""Recognises a definition, and the forms of the term that it defines."""

import re

from rulefold.importers.blocks import Paragraph
from rulefold.importers.outliner.paragraphs import words_from

_VERB = (
    r"[,:]?\s+(?:means?|includes?|refers to|(?:is|are) defined|(?:has|have) the (?:same |respective )?meanings?"
    r"|shall (?:mean|include|have the (?:same )?meaning))\b"
)
_QUOTED = r"(?:‘‘|[“\"‘'])([^“”\"]{1,100}?)(?:’’|[”\"’'])(?!\w)"
_FORMS = re.compile(rf"(?:(?:[Tt]he (?:term|expression|word)s?|An?|The) )?((?:{_QUOTED}(?:,? (?:or |and )?)?){{1,6}})")
_DEFINES = re.compile(rf"(?:,? ?[^.;:]{{1,100}}?)??{_VERB}|\s*[:–—]|\t")
_UNMARKED = re.compile(r"((?:[A-Z][\w’'/-]* )(?:[\w’'/-]+ ){0,4}?)(?:means|has the (?:same )?meaning)\b(?! of)")
_NO_TERM = re.compile(r"(?i)\b(?:this|that|it|which|by|any|the|an?|such|other|no|these|all)\b")
_LEAD = re.compile(
    r"(?:Definitions?\.\s*)?(?:(?:As used in|In|For (?:the )?purposes? of) th(?:is|ese) [\w-]+,? (?=[“\"‘]|the term))?"
)


def without_lead(words: Paragraph) -> Paragraph:
    """What follows `Definition.` or `In this rule,`."""
    lead = _LEAD.match(words.text)
    return words_from(words, lead.end()) if lead and lead[0] else words


def defined_terms(words: Paragraph) -> tuple[str, ...]:
    """The term may be in quotation marks, bold or italic. Before `means` it needs no mark."""
    text = words.text
    if forms := _FORMS.match(text):
        if not _DEFINES.match(text, len(forms[0].rstrip(", "))):
            return ()
        terms = (term.strip(" ,‘’") for term in re.findall(_QUOTED, forms[1]))
        return tuple(dict.fromkeys(term for term in terms if any(map(str.isalnum, term))))
    if words.pieces and words.pieces[0].styles & {"b", "i"}:
        term = words.pieces[0].text.rstrip(", \t")
        if term and re.match(rf"(?:, [^.;:]{{1,80}}?)??{_VERB}", text[len(term) :]):
            return (term,)
    unmarked = _UNMARKED.match(text.replace("\t", " "))
    return (unmarked[1].strip(),) if unmarked and not _NO_TERM.search(unmarked[1]) else ()
