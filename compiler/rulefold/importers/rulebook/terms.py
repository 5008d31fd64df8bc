"""Works out where each defined term applies."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain

from rulefold.importers.outline import Doubt
from rulefold.importers.rulebook.addressing import Addressed, is_linkable
from rulefold.importers.rulebook.wording import is_plain
from rulefold.model.addresses import bracketed_label, evened

_LIMIT = re.compile(r"(?i)\b(?:in|for (?:the )?purposes? of) this ([\w-]+)")
_UNIT = re.compile(r"(?:sub-?)?(?:rule|section|article|regulation|clause|provision|paragraph|bye?-?law)")


def defined_terms(root: Addressed) -> dict[Addressed, tuple[tuple[str, ...], str | None]]:
    """For each definition, the forms of its term and the address within which it applies, if not the whole book."""
    found, taken = {}, set[tuple[str, str | None]]()
    addresses = {node.address for node in root.walk()}
    for node in root.walk():
        if not (forms := tuple(dict.fromkeys(filter(is_plain, node.source.terms)))):
            continue
        stated = [node.source.within] if node.source.within and node.source.within in addresses else []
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
    """What its words say, as in “In this Part”, and then narrower ones, for a term that is already defined there."""
    around = [each for each in node.ancestry() if each.address and is_linkable(each.address)]
    numbered = [each for each in around if each.source.label and not bracketed_label(each.source.label)]
    lead = " ".join(paragraph.text[:200] for each in [*node.ancestry()][:3] for paragraph in each.source.text[:2])
    word = limit[1].lower() if (limit := _LIMIT.search(lead)) else None
    named = [each for each in numbered if (each.source.label or "").lower().split()[0] == word]
    stated = named or (numbered if word and _UNIT.fullmatch(word) else [])
    yield stated[0].address if stated else None
    yield from (each.address for each in reversed(around[: around.index(numbered[0]) + 1] if numbered else around))
