"""The changes that turn the book into the target, in an order that folds.

Words are amended first, while the old addresses hold. Then come deletions, and then moves and insertions in reading
order, each after whatever must leave its address. An outline of the book follows along, and gives each address.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from rulefold.authoring.yaml import Form, provision_form
from rulefold.importers.differ.changes import Amendments, key_changes
from rulefold.importers.differ.interim import InterimOutline, InterimProvision
from rulefold.importers.differ.revision import Excerpt, RevisedProvision
from rulefold.importers.differ.target import Naming, ResolvedNaming, TargetProvision
from rulefold.model import Provision, ProvisionId, ProvisionVersion, address_key, bracketed_label

Source = tuple[Excerpt, RevisedProvision]


class _Unwritable(Exception):
    """No change can say it."""


class DraftChange(NamedTuple):
    form: dict[str, Form]
    sources: Sequence[Source]
    """What asks for it. A restated list of children may have several."""


def natural(address: str) -> list[str | int]:
    """A key that puts `Rule 9` before `Rule 10`."""
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]+)", address_key(address)))]


class ChangeOrder:
    """What cannot be done is added to the target's `refused`, and the changes are then of no use."""

    def __init__(self, amendments: Amendments, *, lettered_stubs: bool) -> None:
        self.amendments, self.target, self.book = amendments, amendments.target, amendments.target.book
        self.lettered_stubs = lettered_stubs
        self.changes: list[DraftChange] = []
        self._by_id: dict[ProvisionId, InterimProvision] = {}
        self._outline = InterimOutline()
        self._root = InterimProvision(ResolvedNaming(), None, goal=self.target.root)
        self._entries = {self.target.root: self._root}
        self._copy(self._root)
        self._placed = {node for node in self.target.nodes if node.stays}
        self._begun, self._settled = {self.target.root}, {self.target.root}
        self._parked: set[InterimProvision] = set()
        self._restated: set[TargetProvision] = set()
        self._inside_restated: set[TargetProvision] = set()

    def ordered(self) -> list[DraftChange]:
        self._find_lists_to_restate()
        inside = {x for top in self._restated for child in top.children for x in child.walk()}
        self._restated -= inside
        self._inside_restated = inside
        for node in self.amendments.changed:
            if node in self._entries and node not in inside:
                with self._refusing(node):
                    self._amend(node)
        self._delete_what_is_free()
        for node in self.target.nodes:
            if node not in self._settled and node not in inside:
                with self._refusing(node):
                    self._settle(node)
        self._delete_what_is_free()
        return self.changes

    @contextmanager
    def _refusing(self, node: TargetProvision) -> Iterator[None]:
        try:
            yield
        except _Unwritable as reason:
            for excerpt, _ in self._sources_in(node) if node in self._restated else self._sources(node):
                self.target.refused.setdefault(excerpt, str(reason))

    def _copy(self, parent: InterimProvision) -> None:
        for version in self.book.children(parent.original):
            goal = None if version.stub else self.target.kept.get(version.id)
            if goal and not (version.address or goal.stays or goal.parent is parent.goal):
                goal = None  # No `move` can name it, so it is deleted here and inserted there.
            entry = InterimProvision(Naming.of(version).inside(parent.named), parent, version, goal, bool(version.stub))
            parent.children.append(entry)
            self._by_id[version.id] = entry
            if goal:
                self._entries[goal] = entry
            self._outline.hold(entry)
            self._copy(entry)

    # A paragraph with no address changes only when the list that holds it is restated.

    def _find_lists_to_restate(self) -> None:
        for version in self.book.versions:
            if version.address or version.stub:
                continue
            node = self.target.kept.get(version.id)
            around = self.target.root if version.parent is None else self.target.kept.get(version.parent)
            if around and not (node and node.stays and node not in self.amendments.changed):
                self._restate_around(
                    around, self.target.excerpt(node) if node else self.target.deletion_excerpt(version)
                )
        for parent in (self.target.root, *self.target.nodes):
            if parent.parent and not (parent.original or any(each.original for each in parent.children)):
                continue  # They are inserted with it.
            following: TargetProvision | None = None
            for index in reversed(range(len(parent.children))):
                node = parent.children[index]
                if node.stays:
                    following = node
                elif not ((index and parent.children[index - 1].address) or (following or parent).address):
                    self._restate_around(parent, self.target.excerpt(node))

    def _restate_around(self, node: TargetProvision, cause: Excerpt) -> None:
        if holder := next((x for x in node.ancestors() if x.address and (not x.original or x.original.address)), None):
            self._restated.add(holder)
        else:
            self.target.refused.setdefault(cause, "No provision around it or beside it has an address.")

    def _restate(self, node: TargetProvision) -> None:
        entry, inside = self._entries[node], [x for child in node.children for x in child.walk()]
        for leaving in [x.goal for x in entry.walk() if x.goal and x.goal not in self._inside_restated]:
            self._settle(leaving)
        family = set(entry.walk())
        if any(each.is_stub for each in family):
            raise _Unwritable(f"It is a paragraph of {entry.address} that has no address, beside a deleted one.")
        for each in inside:
            if (source := self._entries.get(each)) and source not in family and source.parent and source.address:
                self._remove(source, self._sources(each), stub=False)
        for each in inside:
            while (holder := self._outline.holder(each.address or "")) and holder not in family:
                if holder.is_stub:
                    break
                self._clear(holder)
        old: list[Form] = [self._listed(child) for child in entry.children]
        new: list[Form] = [provision_form(self._whole(child, entry)) for child in node.children]
        sides: dict[str, Form] = {
            "existing": {"provisions": old or "deleted"},
            "amended": {"provisions": new or "deleted"},
        }
        self._add({"amend": entry.address, **sides}, self._sources_in(node))
        for child in list(entry.children):
            self._outline.detach(child)
        for each in inside:
            self._enter(each)

    def _listed(self, entry: InterimProvision) -> dict[str, Form]:
        """An old child in `existing`: in full if it changes, and otherwise by its name."""
        goal, naming = entry.goal, entry.named.naming
        if not entry.original:
            return provision_form(Provision(self.target.place, naming.label, naming.heading))
        own = replace(self.amendments.quoted(entry.original, self._present), label=naming.label, address=naming.address)
        if entry.address and goal and goal not in self.amendments.changed:
            own = Provision(own.place, own.label, None if own.label else own.heading)
        is_same_inside = goal and not any(x in self.amendments.changed or not x.stays for x in goal.walk())
        children = [] if is_same_inside else [self._listed(child) for child in entry.children]
        return provision_form(own) | ({"provisions": list(children)} if children else {})

    def _whole(self, node: TargetProvision, around: InterimProvision | None) -> Provision:
        entry = self._entries.get(node)
        entry = entry if entry and around and entry.parent is around else None
        old, new = (x.label or x.heading for x in ((entry or node).named.naming, node.named.naming))
        children = tuple(self._whole(child, entry) for child in node.children)
        return replace(self.amendments.own(node), children=children, was=old if old != new else None)

    def _sources_in(self, top: TargetProvision) -> list[Source]:
        changed = [x for x in top.walk() if x is not top and (x in self.amendments.changed or not x.stays)]
        changed += (
            x for x in top.walk() if x is not top and x.wording and x.original and x.original.label != x.wording.label
        )
        held = list(self.book.walk(top.original)) if top.original else []
        gone = (x for x in held if not (x.stub or (x.id in self.target.kept and self.target.kept[x.id].stays)))
        sources = [source for node in changed for source in self._sources(node)]
        for version in gone:
            node = self.target.kept.get(version.id)
            sources += self._sources(node) if node else self._deletion_sources(version)
        return list(dict.fromkeys(sources)) or self._sources(top)

    # The other changes.

    def _amend(self, node: TargetProvision) -> None:
        """A key that gives an address waits for `_settle`, unless the address is free."""
        entry, change = self._entries[node], self.amendments.changed[node]
        naming = entry.named.naming._replace(heading=node.named.naming.heading)
        existing, amended = dict(change.existing), dict(change.amended)
        assert entry.parent
        is_free = bool(naming.label or naming.heading) and not any(
            self._outline.collisions(entry, entry.parent, naming)
        )
        if is_free:
            old, new = key_changes(entry.named.naming._asdict(), naming._asdict())
            existing, amended = old | existing, new | amended
        table_changes = [DraftChange(form, self._sources(node)) for form in change.table_changes]
        is_renamed = is_free and naming.inside(entry.parent.named).address != entry.address
        self.changes += table_changes if is_renamed else ()
        if amended:
            self._add({"amend": entry.address, "existing": existing, "amended": amended}, self._sources(node))
        self.changes += () if is_renamed else table_changes
        if is_free:
            self._outline.rename(entry, naming)

    def _delete_what_is_free(self) -> None:
        for version in self.target.deleted:
            entry = self._by_id[version.id]
            if entry.parent and entry.parent.goal and self._can_delete(entry):
                self._delete(entry)

    def _can_delete(self, entry: InterimProvision) -> bool:
        is_needed = any(each.goal for each in entry.walk())
        return bool(entry.address) and not (entry.is_stub or is_needed or self._is_in_restated(entry))

    def _is_in_restated(self, entry: InterimProvision) -> bool:
        return bool(entry.parent and (entry.parent.goal in self._restated or self._is_in_restated(entry.parent)))

    def _delete(self, entry: InterimProvision) -> None:
        assert entry.original
        sources = [x for each in entry.walk() if each.original for x in self._deletion_sources(each.original)]
        self._remove(entry, sources, stub=self._leaves_stub(entry, sources[0][1]))

    def _remove(self, entry: InterimProvision, sources: Sequence[Source], *, stub: bool) -> None:
        assert entry.original and entry.parent
        own = replace(self.amendments.quoted(entry.original, self._present), heading=entry.named.naming.heading)
        form = provision_form(replace(own, label=entry.named.naming.label))
        keys = [key for key in form if key in ("heading", "text", "closing", "picture")] or list(form)[:1]
        change: dict[str, Form] = {"delete": entry.address, "existing": {key: form[key] for key in keys}}
        self._add(change if stub else {**change, "stub": False}, sources)
        parent, index = entry.parent, self._outline.detach(entry)
        if stub:
            self._outline.attach(InterimProvision(entry.named, None, is_stub=True), parent, index)

    def _leaves_stub(self, entry: InterimProvision, revised: RevisedProvision) -> bool:
        label = entry.named.naming.label
        usual = self.lettered_stubs or bool(label and not bracketed_label(label))
        return not (entry in self._parked or self._is_in_restated(entry)) and bool(
            revised.change_keys.get("stub", usual)
        )

    def _settle(self, node: TargetProvision) -> None:
        """Gives it its parent, its place and its name."""
        if node in self._begun or node.parent is None:
            return
        self._settle(node.parent)
        if node in self._begun or node.parent not in self._entries:
            return
        self._begun.add(node)
        if node not in self._entries:
            self._insert(node)
        elif node not in self._placed or self._entries[node].named.naming != node.named.naming:
            self._move(node)
        self._settled.add(node)
        if node in self._restated:
            self._restate(node)

    def _insert(self, node: TargetProvision) -> None:
        """With the new provisions inside it, but for those that have dates of their own."""

        def new_children(parent: TargetProvision) -> list[TargetProvision]:
            alike = (x for x in parent.children if x.revised.change_keys in ({}, node.revised.change_keys))
            return [] if parent in self._restated else [x for x in alike if x not in self._entries]

        def family(top: TargetProvision) -> Iterator[TargetProvision]:
            yield top
            for child in new_children(top):
                yield from family(child)

        def whole(top: TargetProvision) -> Provision:
            return replace(self.amendments.own(top), children=tuple(map(whole, new_children(top))))

        for each in family(node):
            while (holder := self._outline.holder(each.address or "")) and not holder.is_stub:
                self._clear(holder)
        relation, anchor = self._position(node)
        sources = [source for each in family(node) for source in self._sources(each)]
        self._add({"insert": provision_form(whole(node)), relation: anchor.address}, sources)
        for each in (inserted := list(family(node))):
            self._enter(each, self._index(relation, anchor) if each is node else None)
        for each in [x for x in inserted if x is not node and x in self._restated]:
            self._restate(each)

    def _enter(self, node: TargetProvision, index: int | None = None) -> None:
        assert node.parent
        self._entries[node] = entry = InterimProvision(node.named, None, node.original, node)
        self._outline.attach(entry, self._entries[node.parent], index)
        if node.original:
            self._by_id[node.original.id] = entry
        for nodes in (self._begun, self._settled, self._placed):
            nodes.add(node)

    def _move(self, node: TargetProvision) -> None:
        assert node.parent
        entry, parent, goal = self._entries[node], self._entries[node.parent], node.named.naming
        now = entry.named.naming
        if node not in self._placed and (goal.address or not goal.label) and now != goal:
            taken = (holder for each, holder in self._outline.collisions(entry, parent, now) if each is entry)
            if any(holder.goal and holder.goal.address == holder.address for holder in taken):
                self._park(entry)
                now = entry.named.naming
        # `move` gives a label and removes an `address` key, or else keeps both. `amend` does the rest.
        naming = now._replace(label=goal.label, address=None) if goal.label and not goal.address else now
        if node not in self._placed or naming != now:
            self._make_room(entry, parent, naming)
            address = naming.inside(parent.named).address or ""
            stub = self._leaves_stub(entry, node.revised)
            # With no place given it would follow its own stub, which is wrong for a lower number.
            has_stub = stub and address_key(entry.address) not in self.target.addresses
            is_far = node not in self._placed or (has_stub and natural(address) < natural(entry.address))
            position = self._position(node) if is_far else None
            self._relocate(entry, naming, position, self._sources(node), stub=stub)
            self._placed.add(node)
        if entry.named.naming != goal:
            self._make_room(entry, parent, goal)
            old, new = key_changes(entry.named.naming._asdict(), goal._asdict())
            self._add({"amend": entry.address, "existing": old, "amended": new}, self._sources(node))
            self._outline.rename(entry, goal)

    def _relocate(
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
        self._add(form | ({"stub": False} if is_readdressed and not stub else {}), sources)
        left = InterimProvision(entry.named, None, is_stub=True)
        entry.parent.children[entry.parent.children.index(entry)] = left
        left.parent, entry.parent = entry.parent, parent
        if position and position[1] is entry:
            position = position[0], left
        parent.children.insert(self._index(*position or ("after", left)), entry)
        self._outline.rename(entry, naming)
        if stub and is_readdressed:
            self._outline.hold(left)
        else:
            self._outline.detach(left)

    def _position(self, node: TargetProvision) -> tuple[str, InterimProvision]:
        """Beside the nearest sibling that is in its place, and past any stubs with lower numbers."""
        assert node.parent
        siblings, parent = node.parent.children, self._entries[node.parent]
        index = siblings.index(node)
        earlier = next((self._entries[x] for x in reversed(siblings[:index]) if x in self._placed), None)
        later = next((self._entries[x] for x in siblings[index + 1 :] if x in self._placed), None)
        start = parent.children.index(earlier) + 1 if earlier else 0
        for each in parent.children[start : parent.children.index(later) if later else None]:
            if each.is_stub and node.named.naming.label and each.address:
                if natural(each.address) >= natural(node.address or ""):
                    later = each
                    break
                earlier = each
        if earlier and earlier.address:
            return "after", earlier
        if later and later.address:
            return "before", later
        if parent.address and not later:
            return "into", parent
        if not earlier and parent.children and parent.children[0].address:
            return "before", parent.children[0]
        raise _Unwritable("No provision beside it has an address.")

    @staticmethod
    def _index(relation: str, anchor: InterimProvision) -> int:
        if relation == "into" or anchor.parent is None:
            return len(anchor.children)
        return anchor.parent.children.index(anchor) + (relation == "after")

    # No two provisions may have one address, even for the length of one change.

    def _make_room(self, top: InterimProvision, parent: InterimProvision, naming: Naming) -> None:
        while found := next(self._outline.collisions(top, parent, naming), None):
            entry, holder = found
            is_staying = holder.goal and holder.goal.address == holder.address
            if entry is not top and (is_staying or entry is holder):
                self._park(entry)
            else:
                self._clear(holder)

    def _clear(self, holder: InterimProvision) -> None:
        """Frees an address, by making sooner the change that would free it. In a circle, one takes a spare number."""
        address = holder.address
        if holder.goal:
            self._settle(next(x for x in holder.goal.ancestors() if x not in self._inside_restated))
        else:
            top = holder
            while top.parent and not top.parent.goal:
                top = top.parent
            for each in (top, holder):
                if self._outline.holder(address) is holder and self._can_delete(each):
                    self._delete(each)
        if self._outline.holder(address) is holder:
            self._park(holder)

    def _park(self, entry: InterimProvision) -> None:
        if entry in self._parked or entry.goal in self._settled:
            raise _Unwritable(f"Two provisions would have the address {entry.address}.")
        naming = entry.named.naming
        bracketed = bracketed_label(naming.label or "")
        label = f"{bracketed[:-1]}-temporary)" if bracketed else f"{naming.label or naming.heading}-temporary"
        self._parked.add(entry)
        assert entry.original
        sources = self._sources(entry.goal) if entry.goal else self._deletion_sources(entry.original)
        self._relocate(entry, naming._replace(label=label, address=None), None, sources, stub=False)

    def _present(self, address: str) -> str:
        version = self.book.at(address)
        return (version and self._by_id[version.id].address) or address

    def _sources(self, node: TargetProvision) -> list[Source]:
        return [(self.target.excerpt(node), node.revised)]

    def _deletion_sources(self, version: ProvisionVersion) -> list[Source]:
        return [] if version.stub else [(self.target.deletion_excerpt(version), self.target.taken_out(version))]

    def _add(self, form: dict[str, Form], sources: Sequence[Source]) -> None:
        self.changes.append(DraftChange(form, sources))
