"""Matches the provisions of two versions of a book.

A provision is known by how it entered the book, so later amendments and renumberings cannot confuse it with another.
The pairing decides only how a redline reads: each provision has at most one partner, addresses are compared like any
other words, and one with no partner is shown whole. So no pairing can hide a difference.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from rulefold.compare import Reader, plain
from rulefold.model import ProvisionId, address_key


class _Origin(NamedTuple):
    circular: str | None
    address: str | None
    last_address: str | None
    words: str
    is_stub: bool


# The most reliable key first. Words come before addresses, so that rules renumbered in the base itself are followed.
_KEYS: tuple[Callable[[_Origin], Hashable], ...] = (
    lambda each: each.address and (each.circular, each.address, each.words),
    lambda each: each.address and each.words and not each.is_stub and (each.circular, each.words),
    lambda each: each.address and (each.circular, each.address, each.is_stub),
    lambda each: each.address and (each.address, each.words),
    lambda each: each.last_address and (each.last_address, each.is_stub),
    lambda each: each.address and (each.address, each.is_stub),
)


def match_provisions(old: Reader, new: Reader) -> dict[ProvisionId, ProvisionId]:
    """The new provision for each old one that has a partner."""
    before, after = _origins(old), _origins(new)
    pairs: dict[ProvisionId, ProvisionId] = {}

    def pair(ones: Iterable[ProvisionId], others: Iterable[ProvisionId]) -> None:
        for one, other in zip(ones, others, strict=False):
            pairs[one] = other
            del before[one], after[other]

    for key_of in _KEYS:
        candidates = _grouped(after, after, key_of)
        for key, ones in _grouped(before, before, key_of).items():
            pair(ones, candidates.get(key, ()))
    # Plain paragraphs have no address, and are sought under their parent's partner.
    parents: list[tuple[ProvisionId | None, ProvisionId | None]] = [(None, None), *pairs.items()]
    while parents:
        one, other = parents.pop()
        ours, theirs = old.ever_under(one), new.ever_under(other)
        for key_of in _PARAGRAPH_KEYS:
            candidates = _grouped(theirs, after, key_of)
            for key, ones in _grouped(ours, before, key_of).items():
                pair(ones, candidates.get(key, ()))
                parents += zip(ones, candidates.get(key, ()), strict=False)
    return pairs


_PARAGRAPH_KEYS: tuple[Callable[[_Origin], Hashable], ...] = (
    lambda each: not each.address and (each.circular, each.words),
    lambda each: not each.address and (each.words,),
    lambda each: not each.address and (each.circular,),
    lambda each: not each.address,
)


def _grouped(
    provisions: Iterable[ProvisionId], unpaired: dict[ProvisionId, _Origin], key_of: Callable[[_Origin], Hashable]
) -> dict[Hashable, list[ProvisionId]]:
    groups = defaultdict(list)
    for provision in provisions:
        if provision in unpaired and (key := key_of(unpaired[provision])):
            groups[key].append(provision)
    return groups


def _origins(reader: Reader) -> dict[ProvisionId, _Origin]:
    origins = {}
    for provision, versions in reader.folded.versions.items():
        if editions := reader.editions(provision).periods:
            first, last, causes = editions[0].value, editions[-1].value, versions.periods[0].value.causes
            origins[provision] = _Origin(
                causes[0].circular.number if causes else None,
                first.address and address_key(first.address),
                last.address and address_key(last.address),
                " ".join(plain(part) for part in (first.content.heading, first.content.text) if part),
                first.is_stub,
            )
    return origins
