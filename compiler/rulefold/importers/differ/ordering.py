"""The changes that turn the book into the target, in an order that folds.

Words are amended first, while the old addresses hold. Then come deletions, and then moves and insertions in reading
order, each after whatever must leave its address. An `InterimBook` follows along, and gives each address.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from rulefold.authoring.yaml import provision_form
from rulefold.importers.differ.changes import Amendments, key_changes
from rulefold.importers.differ.interim import InterimProvision
from rulefold.importers.differ.interim_book import InterimBook
from rulefold.importers.differ.restating import lists_to_restate, restatement
from rulefold.importers.differ.revision import RevisedProvision
from rulefold.importers.differ.sources import DraftChange, deletion_sources, sources_in, sources_of
from rulefold.importers.differ.target import Naming, TargetProvision
from rulefold.model import Provision, address_key, bracketed_label
from rulefold.model.addresses import natural


class _Unwritable(Exception):
    """No change can say it."""


class ChangeOrder:
    """What cannot be done is added to the target's `refused`, and the changes are then of no use."""

    def __init__(self, amendments: Amendments, *, lettered_stubs: bool) -> None:
        self.amendments, self.target = amendments, amendments.target
        self.lettered_stubs = lettered_stubs
        self._interim = InterimBook(amendments)
        self._entries, self._outline = self._interim.entries, self._interim.outline
        self._placed = {node for node in self.target.nodes if node.stays}
        self._begun, self._settled = {self.target.root}, {self.target.root}
        self._parked: set[InterimProvision] = set()
        self._restated: set[TargetProvision] = set()
        self._inside_restated: set[TargetProvision] = set()

    def ordered(self) -> list[DraftChange]:
        self._restated = set(lists_to_restate(self.amendments))
        inside = {x for top in self._restated for child in top.children for x in child.walk()}
        self._restated -= inside
        self._inside_restated = inside
        for node in self.amendments.changed:
            if node in self._entries and node not in inside:
                with self._refusing(node):
                    self._interim.amend(node)
        self._delete_what_is_free()
        for node in self.target.nodes:
            if node not in self._settled and node not in inside:
                with self._refusing(node):
                    self._settle(node)
        self._delete_what_is_free()
        return self._interim.changes

    @contextmanager
    def _refusing(self, node: TargetProvision) -> Iterator[None]:
        try:
            yield
        except _Unwritable as reason:
            for excerpt, _ in (
                sources_in(self.amendments, node) if node in self._restated else sources_of(self.target, node)
            ):
                self.target.refused.setdefault(excerpt, str(reason))

    def _restate(self, node: TargetProvision) -> None:
        entry, inside = self._entries[node], [x for child in node.children for x in child.walk()]
        for leaving in [x.goal for x in entry.walk() if x.goal and x.goal not in self._inside_restated]:
            self._settle(leaving)
        family = set(entry.walk())
        if any(each.is_stub for each in family):
            raise _Unwritable(f"It is a paragraph of {entry.address} that has no address, beside a deleted one.")
        for each in inside:
            if (source := self._entries.get(each)) and source not in family and source.parent and source.address:
                self._interim.remove(source, sources_of(self.target, each), stub=False)
        for each in inside:
            while (holder := self._outline.holder(each.address or "")) and holder not in family:
                if holder.is_stub:
                    break
                self._clear(holder)
        self._interim.add(restatement(self._interim, node), sources_in(self.amendments, node))
        for child in list(entry.children):
            self._outline.detach(child)
        for each in inside:
            self._enter(each)

    def _delete_what_is_free(self) -> None:
        for version in self.target.deleted:
            entry = self._interim.by_id[version.id]
            if entry.parent and entry.parent.goal and self._can_delete(entry):
                self._delete(entry)

    def _can_delete(self, entry: InterimProvision) -> bool:
        is_needed = any(each.goal for each in entry.walk())
        return bool(entry.address) and not (entry.is_stub or is_needed or self._is_in_restated(entry))

    def _is_in_restated(self, entry: InterimProvision) -> bool:
        return bool(entry.parent and (entry.parent.goal in self._restated or self._is_in_restated(entry.parent)))

    def _delete(self, entry: InterimProvision) -> None:
        assert entry.original
        sources = [x for each in entry.walk() if each.original for x in deletion_sources(self.target, each.original)]
        self._interim.remove(entry, sources, stub=self._leaves_stub(entry, sources[0][1]))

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
        sources = [source for each in family(node) for source in sources_of(self.target, each)]
        self._interim.add({"insert": provision_form(whole(node)), relation: anchor.address}, sources)
        for each in (inserted := list(family(node))):
            self._enter(each, self._interim.index(relation, anchor) if each is node else None)
        for each in [x for x in inserted if x is not node and x in self._restated]:
            self._restate(each)

    def _enter(self, node: TargetProvision, index: int | None = None) -> None:
        self._interim.enter(node, index)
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
            self._interim.relocate(entry, naming, position, sources_of(self.target, node), stub=stub)
            self._placed.add(node)
        if entry.named.naming != goal:
            self._make_room(entry, parent, goal)
            old, new = key_changes(entry.named.naming._asdict(), goal._asdict())
            self._interim.add({"amend": entry.address, "existing": old, "amended": new}, sources_of(self.target, node))
            self._outline.rename(entry, goal)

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
        sources = sources_of(self.target, entry.goal) if entry.goal else deletion_sources(self.target, entry.original)
        self._interim.relocate(entry, naming._replace(label=label, address=None), None, sources, stub=False)
