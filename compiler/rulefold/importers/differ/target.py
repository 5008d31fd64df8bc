"""The tree that the changes must produce: a `Revision` with its addresses, less whatever cannot be placed."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rulefold.diagnostics import Place
from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import Excerpt, RevisedProvision, Revision
from rulefold.model import (
    Provision,
    ProvisionId,
    ProvisionVersion,
    address_key,
    address_of,
    plain_words,
    readdressed,
    renumbered,
)


class Naming(NamedTuple):
    """The keys from which a provision and those inside it get their addresses."""

    label: str | None = None
    heading: str | None = None
    address: str | None = None
    numbering: str | None = None

    @classmethod
    def of(cls, provision: Provision | ProvisionVersion) -> Naming:
        address = provision.address if isinstance(provision, Provision) else provision.own_address
        return cls(provision.label, provision.heading, address, provision.numbering)

    def following(self, old: ResolvedNaming, new: ResolvedNaming) -> Naming:
        """After a provision around it has been renumbered, by the same rule as in the fold."""

        def follow(name: str) -> str:
            return (
                renumbered(name, old.naming.label, new.naming.label) if old.naming.label and new.naming.label else name
            )

        address = self.address
        if address:
            moved = readdressed(address, old.scope, new.scope) if old.scope and new.scope else address
            address = moved if moved != address else follow(address)
        return self._replace(label=self.label and follow(self.label), address=address)

    def inside(self, parent: ResolvedNaming) -> ResolvedNaming:
        address = self.address or address_of(self.label, self.heading, parent.scope, parent.local)
        scope = address or parent.scope
        return ResolvedNaming(self, address, scope, scope if self.numbering else parent.local)


class ResolvedNaming(NamedTuple):
    naming: Naming = Naming()
    address: str | None = None
    scope: str | None = None
    """Its address, or that of the nearest provision around it that has one."""
    local: str | None = None


@dataclass(eq=False, slots=True)
class TargetProvision:
    original: ProvisionVersion | None
    revised: RevisedProvision
    parent: TargetProvision | None
    children: list[TargetProvision] = field(default_factory=list)
    wording: Provision | None = None
    named: ResolvedNaming = field(default_factory=ResolvedNaming)
    stays: bool = False
    """Whether it keeps its parent, and its order among the siblings that stay."""

    @property
    def address(self) -> str | None:
        return self.named.address

    @property
    def title(self) -> str:
        return self.address or f"a paragraph of {self.named.scope or 'the book'}"

    def walk(self) -> Iterator[TargetProvision]:
        yield self
        for child in self.children:
            yield from child.walk()

    def ancestors(self) -> Iterator[TargetProvision]:
        """Itself first, and the root last."""
        yield self
        if self.parent:
            yield from self.parent.ancestors()


class TargetBook:
    """`refused` gives the reason for each excerpt to leave out. Those that cannot do without it are added."""

    def __init__(self, book: ExistingBook, revision: Revision, place: Place, refused: dict[Excerpt, str]) -> None:
        self.book, self.place, self.refused, self._whole = book, place, refused, revision
        self.kept: dict[ProvisionId, TargetProvision] = {}
        self._taken_out = {x.original.id: x for top in revision.deleted for x in top.walk() if x.original}
        self._excerpts: dict[RevisedProvision, Excerpt] = {}
        self._order = {each.id: index for index, each in enumerate(book.versions)}
        self.root = self._copy(revision.root, None, None)
        self._name(self.root, ())
        if refused:
            self._leave_out()
        self.nodes = list(self.root.walk())[1:]
        self.deleted = [each for each in book.versions if not each.stub and each.id not in self.kept]
        self.addresses = {address_key(each.address): each for each in self.nodes if each.address}
        self._refuse_repeats()

    def revision(self) -> tuple[Revision, dict[TargetProvision, RevisedProvision]]:
        """Itself as a `Revision`, and the node that each provision has there."""
        if not self.refused:
            return self._whole, {node: node.revised for node in self.nodes}
        copies = {node: RevisedProvision(node.original, node.wording) for node in (self.root, *self.nodes)}
        for node, copy in copies.items():
            copy.children = [copies[child] for child in node.children]
        return Revision(copies[self.root], is_exact=self._whole.is_exact), copies

    def final_address(self, address: str) -> str:
        """What an address of the book becomes."""
        version = self.book.at(address)
        node = self.kept.get(version.id) if version else None
        return node.address if node and node.address and version and node.address != version.address else address

    def excerpt(self, node: TargetProvision) -> Excerpt:
        """Its own, or that of the provision around it, or else one that is made from its words."""
        if node.revised not in self._excerpts:
            if node.parent and node.parent.parent and not (node.original or node.parent.original):
                return self.excerpt(node.parent)
            words = "\n".join(_all_words(node.revised)) or "(It moves here.)"
            self._excerpts[node.revised] = Excerpt(self.place, node.title, words)
        return self._excerpts[node.revised]

    def taken_out(self, version: ProvisionVersion) -> RevisedProvision:
        return self._taken_out.get(version.id) or RevisedProvision(version)

    def deletion_excerpt(self, version: ProvisionVersion) -> Excerpt:
        parent = self.book.parent(version)
        if excerpt := self.taken_out(version).excerpt:
            return excerpt
        if parent and parent.id not in self.kept:
            return self.deletion_excerpt(parent)
        name = version.address or f"a paragraph of {(parent and parent.address) or 'the book'}"
        return Excerpt(self.place, name, f"To be deleted: {version.heading or self.book.printed(version.text)}")

    def _copy(
        self, revised: RevisedProvision, parent: TargetProvision | None, outer: Excerpt | None
    ) -> TargetProvision:
        node = TargetProvision(revised.original, revised, parent, wording=revised.wording)
        if excerpt := revised.excerpt or outer:
            self._excerpts[revised] = excerpt
        if revised.original:
            self.kept[revised.original.id] = node
        node.children = [self._copy(child, node, excerpt) for child in revised.children]
        self._mark_staying(node)
        return node

    def _mark_staying(self, parent: TargetProvision) -> None:
        if parent.original or not parent.parent:
            identity = parent.original.id if parent.original else None
            own = [
                (self._order[x.original.id], x) for x in parent.children if x.original and x.original.parent == identity
            ]
            for index in _longest_rising([order for order, _ in own]):
                own[index][1].stays = True

    def _name(self, parent: TargetProvision, renumberings: tuple[tuple[ResolvedNaming, ResolvedNaming], ...]) -> None:
        """A label that is as it was follows the nearest provision around it whose number it begins with."""
        for node in parent.children:
            old = Naming.of(node.original) if node.original else Naming()
            naming = Naming.of(node.wording) if node.wording else old
            if node.wording and not self._whole.is_exact:
                naming = Naming(
                    *(x if squeezed(x or "") == squeezed(y or "") else y for x, y in zip(old, naming, strict=True))
                )
            if renumberings and (naming.label, naming.address) == (old.label, old.address):
                followed = (naming.following(*pair) for pair in renumberings)
                naming = next((each for each in followed if each != naming), naming)
            node.named = naming.inside(parent.named)
            was = node.original.address if node.original else None
            is_renumbered = was and node.address and was != node.address
            self._name(
                node, ((ResolvedNaming(old, was, was), node.named), *renumberings) if is_renumbered else renumberings
            )

    def _leave_out(self) -> None:
        changed = [x for x in self.root.walk() if x.parent and (x.wording or not x.stays)]
        out = {node: self.refused[excerpt] for node in changed if (excerpt := self.excerpt(node)) in self.refused}
        gone = (each for each in self.book.versions if not each.stub and each.id not in self.kept)
        back = {each.id: why for each in gone if (why := self.refused.get(self.deletion_excerpt(each)))}
        for node in changed:
            if node.parent in out and node.parent and not node.parent.original and node not in out:
                out[node] = self.refused.setdefault(
                    self.excerpt(node), f"It needs {node.parent.title}, which is not placed."
                )
        for node, why in out.items():
            node.wording = None
            if node.original and not node.stays:
                back[node.original.id] = why
            elif node.parent and not node.original:
                node.parent.children.remove(node)
        for identity in sorted(back, key=self._order.__getitem__):
            self._put_back(self.book.by_id[identity], back[identity])
        self._name(self.root, ())

    def _put_back(self, version: ProvisionVersion, why: str) -> TargetProvision:
        """Where it stood, which brings back a deleted parent."""
        around = self.book.parent(version)
        parent = self.kept.get(around.id) if around else self.root
        node = self.kept.get(version.id) or TargetProvision(version, RevisedProvision(version), None)
        if around and (parent is None or node in parent.ancestors()):
            self.refused.setdefault(self.excerpt(parent) if parent else self.deletion_excerpt(around), why)
            parent = self._put_back(around, why)
        assert parent
        if node.parent:
            node.parent.children.remove(node)
        earlier = [
            index
            for index, each in enumerate(parent.children)
            if each.stays and each.original and self._order[each.original.id] < self._order[version.id]
        ]
        parent.children.insert(earlier[-1] + 1 if earlier else 0, node)
        self.kept[version.id], node.parent, node.stays = node, parent, True
        return node

    def _refuse_repeats(self) -> None:
        holders: dict[str, list[TargetProvision]] = defaultdict(list)
        for node in self.nodes:
            if node.address and (last := self.addresses[key := address_key(node.address)]) is not node:
                holders[key] += [node] if holders[key] else [last, node]
        repeated = {node for nodes in holders.values() for node in nodes}
        for node in repeated:
            if node.original and node.original.address == node.address:
                continue
            cause = next((x for x in node.ancestors() if x.wording or not x.stays), node)
            if not any(x in repeated for x in cause.ancestors() if x is not cause):
                self.refused.setdefault(self.excerpt(cause), f"Two provisions would have the address {node.address}.")


def _all_words(revised: RevisedProvision) -> Iterator[str]:
    if wording := revised.wording:
        yield " ".join(
            filter(None, (wording.label, wording.heading, plain_words(wording.text) if wording.text else ""))
        )
        if table := wording.table:
            yield " | ".join(plain_words(column.heading) for column in table.columns)
            yield from (" | ".join(map(plain_words, (row.header.heading, *row.cells))) for row in table.rows)
    yield from (words for child in revised.children if not child.original for words in _all_words(child))
    if wording and wording.closing:
        yield plain_words(wording.closing)


def _longest_rising(numbers: Sequence[int]) -> Iterator[int]:
    """The indexes of a longest rising subsequence, last first."""
    ends: list[int] = []
    previous: list[int] = []
    for index, number in enumerate(numbers):
        length = bisect_left(ends, number, key=numbers.__getitem__)
        previous.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [index]
    index = ends[-1] if ends else -1
    while index >= 0:
        yield index
        index = previous[index]
