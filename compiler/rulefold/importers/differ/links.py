"""The links of new words, found in the book as it is to read."""

from collections.abc import Callable
from datetime import date
from functools import cached_property

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import RevisedProvision, Revision
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.rulebook.addressing import Addressed, Addresses, is_linkable
from rulefold.importers.rulebook.links import CitationResolver
from rulefold.model import Link, ProvisionId, address_key, plain_words


class RevisionLinker:
    """New words use the new numbers. A link to what this circular or a later one deletes would be a fault."""

    def __init__(self, book: ExistingBook, revision: Revision, readdressed: Callable[[str], str]) -> None:
        self._book, self._root, self.readdressed = book, revision.root, readdressed

    def links(self, text: str, node: RevisedProvision, in_note: bool) -> list[tuple[Link, range]]:
        resolver, addressed, linkable = self._index
        found = resolver.links(text, addressed[node], in_note)
        return [(link, span) for link, span in found if address_key(link.address) in linkable]

    def is_deleted(self, link: Link) -> bool:
        return link.target is not None and link.target in self._deleted

    @cached_property
    def _deleted(self) -> set[ProvisionId]:
        staying = {node.original.id for node in self._root.walk() if node.original}
        return {each.id for each in self._book.versions if not each.stub} - staying

    @cached_property
    def _index(self) -> tuple[CitationResolver, dict[RevisedProvision, Addressed], set[str]]:
        addresses = Addresses(_outline(self._root))
        addressed = dict(zip(self._root.walk(), addresses.root.walk(), strict=True))
        book = self._book.book
        lasting = {each.id for each in book.walk(None, date.max) if not each.stub} if book else set()
        linkable = set()
        for node, each in addressed.items():
            held, own = node.original, node.wording and node.wording.address
            address = self.readdressed(held.address or "") if held else own or each.address
            if address and is_linkable(address) and (not held or held.id in lasting):
                linkable.add(address_key(address))
        return CitationResolver(addresses, "", Place("")), addressed, linkable


def _outline(node: RevisedProvision) -> OutlineProvision:
    children = [_outline(child) for child in node.children]
    if not (own := node.wording or node.original):
        return OutlineProvision(children=children)
    return OutlineProvision(
        own.label,
        Paragraph((Piece(own.heading),)) if own.heading else None,
        [Paragraph((Piece(plain_words(own.text)),))] if own.text else [],
        children=children,
        terms=own.terms if own.label or own.heading else (),
        has_local_numbering=own.numbering == "local",
    )
