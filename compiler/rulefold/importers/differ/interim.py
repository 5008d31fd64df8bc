"""The outline of the book between two changes of a draft. It gives addresses as the fold will."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from rulefold.importers.differ.target import Naming, ResolvedNaming, TargetProvision
from rulefold.model import ProvisionVersion, address_key


@dataclass(eq=False, slots=True)
class InterimProvision:
    """A provision or a stub, as the changes so far have left it."""

    named: ResolvedNaming
    parent: InterimProvision | None
    original: ProvisionVersion | None = None
    goal: TargetProvision | None = None
    """None if it is to be deleted."""
    is_stub: bool = False
    children: list[InterimProvision] = field(default_factory=list)

    @property
    def address(self) -> str:
        return self.named.address or ""

    def walk(self) -> Iterator[InterimProvision]:
        yield self
        for child in self.children:
            yield from child.walk()


class InterimOutline:
    """Edits the tree, and keeps track of which provision has each address."""

    def __init__(self) -> None:
        self._holders: dict[str, InterimProvision] = {}

    def holder(self, address: str) -> InterimProvision | None:
        return self._holders.get(address_key(address))

    def _renamed(
        self, top: InterimProvision, parent: InterimProvision, naming: Naming
    ) -> Iterator[tuple[InterimProvision, ResolvedNaming]]:
        old, new = top.named, naming.inside(parent.named)

        def inside(
            around: InterimProvision, named: ResolvedNaming
        ) -> Iterator[tuple[InterimProvision, ResolvedNaming]]:
            yield around, named
            for child in around.children if old[1:] != new[1:] or old.naming.label != naming.label else ():
                yield from inside(child, child.named.naming.following(old, new).inside(named))

        return inside(top, new)

    def collisions(
        self, top: InterimProvision, parent: InterimProvision, naming: Naming
    ) -> Iterator[tuple[InterimProvision, InterimProvision]]:
        """Each provision that would take an address, with the one that has it; or with itself, if both move."""
        renamed, taken = dict(self._renamed(top, parent, naming)), set[str]()
        for entry, named in renamed.items():
            if named.address and not entry.is_stub:
                holder = self._holders.get(key := address_key(named.address))
                if key in taken:
                    yield entry, entry
                elif holder and holder not in renamed and not holder.is_stub:
                    yield entry, holder
                taken.add(key)

    def rename(self, top: InterimProvision, naming: Naming) -> None:
        assert top.parent
        renamed = list(self._renamed(top, top.parent, naming))
        for entry, _ in renamed:
            self._release(entry)
        for entry, named in renamed:
            entry.named = named
            self.hold(entry)

    def attach(self, entry: InterimProvision, parent: InterimProvision, index: int | None) -> None:
        entry.parent = parent
        parent.children.insert(len(parent.children) if index is None else index, entry)
        self.hold(entry)

    def detach(self, top: InterimProvision) -> int:
        """Returns the position that it had."""
        assert top.parent
        del top.parent.children[index := top.parent.children.index(top)]
        for entry in top.walk():
            self._release(entry)
            entry.parent = None
        return index

    def hold(self, entry: InterimProvision) -> None:
        """A provision replaces the stub whose address it takes."""
        if entry.address:
            other = self._holders.get(key := address_key(entry.address))
            if other and other.is_stub and other.parent:
                self.detach(other)
            if not (entry.is_stub and key in self._holders):
                self._holders[key] = entry

    def _release(self, entry: InterimProvision) -> None:
        if self._holders.get(key := address_key(entry.address)) is entry:
            del self._holders[key]
