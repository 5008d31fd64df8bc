"""Words that name a provision of the same book, and so may become a link."""

import re
from collections.abc import Iterator, Mapping

from rulefold.diagnostics import Place
from rulefold.importers.labels import WORDED
from rulefold.model import Link, address_key

_REFERENCE = re.compile(rf"\b{WORDED}(?: ?\(\w{{1,5}}\))*+(?![\w(]|[./-]\w)")
# “Section 6 of the Act” and “Rules 1 and 2 of the Clearing House” are in other books.
_ELSEWHERE = re.compile(r"(?:(?:,| and| or| to)+ (?:\w+ )?[\d(][\w.()]*)* (?:of|to|in|under) (?!th(?:is|ese) )")
_STATUTE = re.compile(r"\b(?:Act|Code|Ordinance|Regulations|Rules)(?: \d{4})?,? \(?\Z")


def references(text: str, addresses: Mapping[str, str], place: Place) -> Iterator[tuple[Link, range]]:
    """`addresses` are those that may be linked to, by their keys."""
    for found in _REFERENCE.finditer(text):
        address = addresses.get(address_key(found[0]))
        is_foreign = _ELSEWHERE.match(text, found.end()) or _STATUTE.search(text[: found.start()][-30:])
        if address and not is_foreign:
            yield Link(address, None if found[0] == address else found[0], place), range(*found.span())
