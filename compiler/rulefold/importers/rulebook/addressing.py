"""Gives each provision of an outline an address of its own."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.outline import Doubt, OutlineProvision
from rulefold.importers.rulebook.wording import is_plain, plain_line
from rulefold.model.addresses import address_key, address_of

_ROUND = str.maketrans("{}[]|", "()()/")


@dataclass(slots=True, eq=False)
class Addressed:
    source: OutlineProvision
    parent: Addressed | None = None
    heading: str | None = None
    address: str | None = None
    scope: str | None = None
    """Its address, or the nearest one around it."""
    local_scope: str | None = None
    """The address of the nearest provision with local numbering: this one, or one around it."""
    is_repeat: bool = False
    """Whether an earlier provision has the address that its label gives."""
    is_ambiguous: bool = False
    """Whether an earlier or a later one has."""
    children: list[Addressed] = field(default_factory=list)

    def walk(self) -> Iterator[Addressed]:
        """Itself and all under it, in reading order."""
        waiting = [self]
        while waiting:
            yield (current := waiting.pop())
            waiting += reversed(current.children)

    def ancestry(self) -> Iterator[Addressed]:
        """Itself, its parent, and so on up to the root."""
        current: Addressed | None = self
        while current:
            yield current
            current = current.parent


class Addresses:
    def __init__(self, outline: OutlineProvision) -> None:
        self.holders: dict[str, Addressed] = {}
        """By `address_key`."""
        self._uses: Counter[str] = Counter()
        self.root = Addressed(outline)
        self.root.children = [self._addressed(child, self.root) for child in outline.children]

    def _addressed(self, source: OutlineProvision, parent: Addressed) -> Addressed:
        node = Addressed(source, parent, _heading(source))
        node.address = address_of(source.label, node.heading, parent.scope, parent.local_scope)
        if source.is_alternate and parent.scope and is_linkable(parent.scope):
            source.address = address_of(source.label, None, None, parent.scope)
        node.address = source.address or node.address
        if node.address:
            self._claim(node, node.address)
        node.scope = node.address or parent.scope
        node.local_scope = node.scope if source.has_local_numbering else parent.local_scope
        node.children = [self._addressed(child, node) for child in source.children]
        return node

    def _claim(self, node: Addressed, usual: str) -> None:
        address, key = usual, address_key(usual)
        while self.holders.setdefault(address_key(address), node) is not node:
            self._uses[key] += 1
            address = f"{usual.translate(_ROUND)} ({_ordinal(self._uses[key] + 1)})"
        if address != usual:
            node.address = address
            node.is_repeat = node.is_ambiguous = self.holders[key].is_ambiguous = True
            reason = f"The document has {usual} more than once, so this one has the address {address}."
            node.source.doubts.append(Doubt(0.6 if node.source.label else 0.3, reason))


def is_linkable(address: str) -> bool:
    """Whether it can be typed in a link, or as an `address`."""
    return not re.search(r"[][{}|]", address)


def _heading(source: OutlineProvision) -> str | None:
    """A heading is plain words, so its footnotes, and a heading that looks like our marks, move to the text."""
    if not source.heading:
        return source.terms[0].translate(_ROUND) if source.terms and not source.label else None
    heading = plain_line(source.heading.pieces)
    if not is_plain(heading):
        source.text.insert(0, source.heading)
        return None if source.label else heading.translate(_ROUND)
    if notes := tuple(Piece("", note=piece.note) for piece in source.heading.pieces if piece.note):
        source.text.insert(0, Paragraph(notes))
    for url in dict.fromkeys(piece.url for piece in source.heading.pieces if piece.url):
        source.doubts.append(Doubt(0.1, f"A heading cannot hold a link, so the one to {url} was left out."))
    return heading or None


def _ordinal(number: int) -> str:
    return f"{number}{'th' if number % 100 in (11, 12, 13) else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"
