"""The book as the changes so far have left it. Each new change is worded against it, and then applied to it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rulefold.authoring.yaml import Form, provision_form
from rulefold.importers.differ.changes import Amendments, key_changes
from rulefold.importers.differ.interim import InterimOutline, InterimProvision
from rulefold.importers.differ.sources import DraftChange, Source, sources_of
from rulefold.importers.differ.target import Naming, ResolvedNaming, TargetProvision
from rulefold.model import ProvisionId, address_key


class InterimBook:
    def __init__(self, amendments: Amendments) -> None:
        self.amendments, self.target, self.book = amendments, amendments.target, amendments.target.book
        self.changes: list[DraftChange] = []
        self.by_id: dict[ProvisionId, InterimProvision] = {}
        self.outline = InterimOutline()
        root = InterimProvision(ResolvedNaming(), None, goal=self.target.root)
        self.entries = {self.target.root: root}
        self._copy(root)

    def enter(self, node: TargetProvision, index: int | None) -> None:
        """Adds a provision that the last change has brought in."""
        assert node.parent
        self.entries[node] = entry = InterimProvision(node.named, None, node.original, node)
        self.outline.attach(entry, self.entries[node.parent], index)
        if node.original:
            self.by_id[node.original.id] = entry

    def _copy(self, parent: InterimProvision) -> None:
        for version in self.book.children(parent.original):
            goal = None if version.stub else self.target.kept.get(version.id)
            if goal and not (version.address or goal.stays or goal.parent is parent.goal):
                goal = None  # No `move` can name it, so it is deleted here and inserted there.
            entry = InterimProvision(Naming.of(version).inside(parent.named), parent, version, goal, bool(version.stub))
            parent.children.append(entry)
            self.by_id[version.id] = entry
            if goal:
                self.entries[goal] = entry
            self.outline.hold(entry)
            self._copy(entry)

    def amend(self, node: TargetProvision) -> None:
        """A key that gives an address waits until the provision is in its place, unless the address is free."""
        entry, change = self.entries[node], self.amendments.changed[node]
        naming = entry.named.naming._replace(heading=node.named.naming.heading)
        existing, amended = dict(change.existing), dict(change.amended)
        assert entry.parent
        is_free = bool(naming.label or naming.heading) and not any(self.outline.collisions(entry, entry.parent, naming))
        if is_free:
            old, new = key_changes(entry.named.naming._asdict(), naming._asdict())
            existing, amended = old | existing, new | amended
        table_changes = [DraftChange(form, sources_of(self.target, node)) for form in change.table_changes]
        is_renamed = is_free and naming.inside(entry.parent.named).address != entry.address
        self.changes += table_changes if is_renamed else ()
        if amended:
            self.add({"amend": entry.address, "existing": existing, "amended": amended}, sources_of(self.target, node))
        self.changes += () if is_renamed else table_changes
        if is_free:
            self.outline.rename(entry, naming)

    def remove(self, entry: InterimProvision, sources: Sequence[Source], *, stub: bool) -> None:
        assert entry.original and entry.parent
        own = replace(self.amendments.quoted(entry.original, self.present), heading=entry.named.naming.heading)
        form = provision_form(replace(own, label=entry.named.naming.label))
        keys = [key for key in form if key in ("heading", "text", "closing", "picture")] or list(form)[:1]
        change: dict[str, Form] = {"delete": entry.address, "existing": {key: form[key] for key in keys}}
        self.add(change if stub else {**change, "stub": False}, sources)
        parent, index = entry.parent, self.outline.detach(entry)
        if stub:
            self.outline.attach(InterimProvision(entry.named, None, is_stub=True), parent, index)

    def relocate(
        self,
        entry: InterimProvision,
        naming: Naming,
        position: tuple[str, InterimProvision] | None,
        sources: Sequence[Source],
        *,
        stub: bool,
    ) -> None:
        assert entry.parent
        parent = entry.parent if not position else position[1] if position[0] == "into" else position[1].parent
        assert parent
        is_readdressed = address_key(naming.inside(parent.named).address or "") != address_key(entry.address)
        form: dict[str, Form] = {"move": entry.address, "to": naming.address or naming.label or naming.heading or ""}
        form |= {position[0]: position[1].address} if position else {}
        self.add(form | ({"stub": False} if is_readdressed and not stub else {}), sources)
        left = InterimProvision(entry.named, None, is_stub=True)
        entry.parent.children[entry.parent.children.index(entry)] = left
        left.parent, entry.parent = entry.parent, parent
        if position and position[1] is entry:
            position = position[0], left
        parent.children.insert(self.index(*position or ("after", left)), entry)
        self.outline.rename(entry, naming)
        if stub and is_readdressed:
            self.outline.hold(left)
        else:
            self.outline.detach(left)

    @staticmethod
    def index(relation: str, anchor: InterimProvision) -> int:
        if relation == "into" or anchor.parent is None:
            return len(anchor.children)
        return anchor.parent.children.index(anchor) + (relation == "after")

    def present(self, address: str) -> str:
        version = self.book.at(address)
        return (version and self.by_id[version.id].address) or address

    def add(self, form: dict[str, Form], sources: Sequence[Source]) -> None:
        self.changes.append(DraftChange(form, sources))
