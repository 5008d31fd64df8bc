"""Akoma Ntoso's name and `eId` for each provision. Both come from its first version, so they hold on every date."""

import re
from collections import Counter
from typing import NamedTuple

from rulefold.model import FoldedBook, ProvisionId, ProvisionVersion
from rulefold.model.addresses import bracketed_label

_ELEMENTS = {
    "article": "art",
    "book": "book",
    "chapter": "chp",
    "clause": "cl",
    "division": "dvs",
    "paragraph": "para",
    "part": "part",
    "rule": "rule",
    "section": "sec",
    "title": "title",
}
"""The words that are elements in Akoma Ntoso, with their short forms in an eId."""
_LONGEST = 60


class Identity(NamedTuple):
    element: str
    eid: str
    name: str | None = None
    """What kind of `hcontainer` it is."""


class Identities:
    def __init__(self, folded: FoldedBook) -> None:
        firsts = sorted((each.periods[0].start, key) for key, each in folded.versions.items() if each.periods)
        self._first = {key: folded.versions[key].periods[0].value for _, key in firsts}
        self._known: dict[ProvisionId, Identity] = {}
        self._uses: Counter[str] = Counter()
        for provision in self._first:  # The oldest first, so that a later circular never takes an eId away.
            self.of(provision)

    def of(self, provision: ProvisionId) -> Identity:
        if provision not in self._known:
            wanted = self._wanted(self._first[provision])
            self._uses[wanted.eid] += 1
            uses = self._uses[wanted.eid]
            numbered = uses > 1 or not self._first[provision].address
            self._known[provision] = wanted._replace(eid=f"{wanted.eid}_{uses}") if numbered else wanted
        return self._known[provision]

    def _wanted(self, version: ProvisionVersion) -> Identity:
        within = "" if version.parent is None else f"{self.of(version.parent).eid}__"
        if not version.label:
            name = "headed" if version.heading else "unnumbered"
            own = f"hcontainer_{_slug(version.heading)}" if version.heading else "unnumbered"
            return Identity("hcontainer", within + own, name)
        if bracketed := bracketed_label(version.label):
            return Identity("paragraph", f"{within}para_{_slug(bracketed)}")
        scope = within if version.address != version.label else ""  # The label is not unique in the book.
        word, _, number = version.label.lower().partition(" ")
        if word in _ELEMENTS and number:
            return Identity(word, f"{scope}{_ELEMENTS[word]}_{_slug(number)}")
        if word.isascii() and word.isalpha() and number and word not in (*_ELEMENTS.values(), "unnumbered"):
            return Identity("hcontainer", f"{scope}{word}_{_slug(number)}", word)
        return Identity("hcontainer", f"{scope}hcontainer_{_slug(version.label)}", "provision")


def _slug(words: str) -> str:
    """The words as part of an eId. An underscore is reserved for the count that tells duplicates apart."""
    return "-".join(re.findall(r"[^\W_]+(?:\.[^\W_]+)*", words.lower()))[:_LONGEST] or "nn"
