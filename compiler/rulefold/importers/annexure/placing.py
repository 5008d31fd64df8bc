"""Puts new and renumbered provisions in their places: where the annexure says, or else where their numbers fall."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from rulefold.importers.annexure.sides import own_label
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import RevisedProvision, Revision
from rulefold.model import address_key, address_of, renumbered
from rulefold.model.addresses import natural


class Arrival(NamedTuple):
    """A provision that is new, or that has a new address or place."""

    node: RevisedProvision
    address: str | None
    position: tuple[str, str | RevisedProvision] | None = None
    """`after`, `before` or `in`, and a provision or the address that it is to have."""
    stays: bool = False
    """Whether it keeps its place unless it has a `position`."""


def stem(address: str) -> str:
    """The address that a number implies around it: `Rule 7` for `Rule 7.2`, and just `Rule` for `Rule 7`."""
    patterns = r"(.+)\(\w+\)", r"(.+ / [^/]+)\.\w+", r"(.+) / .+", r"(.+)[.-]\d\w*|(.+)\.\w+|(.+) \S+"
    found = next(filter(None, (re.fullmatch(each, address) for each in patterns)), None)
    return next(filter(None, found.groups())) if found else ""


def place_all(
    arrivals: Sequence[Arrival], deleted: Collection[RevisedProvision], revision: Revision, book: ExistingBook
) -> None:
    _Placer(deleted, revision, book).place_all(arrivals)


class _Placer:
    def __init__(self, deleted: Collection[RevisedProvision], revision: Revision, book: ExistingBook) -> None:
        self.revision, self.book, self.deleted = revision, book, deleted
        self.addresses = {x: x.original.address for x in revision.root.walk() if x.original and x.original.address}
        self.waiting: dict[RevisedProvision, Arrival] = {}

    def place_all(self, arrivals: Sequence[Arrival]) -> None:
        self.arriving = {each.node for each in arrivals}
        for each in sorted(arrivals, key=lambda each: len(each.address or "")):
            self._readdress(each.node, each.address)
        self.nodes = {address_key(self.addresses[x]): x for x in sorted(self.addresses, key=self._claim)}
        self.waiting = {each.node: each for each in arrivals if each.position or not each.stays}
        while self.waiting:
            ready = (each for each in self.waiting.values() if self._anchor(each) not in self.waiting)
            arrival = next(ready, next(iter(self.waiting.values())))
            self._place(arrival)
            del self.waiting[arrival.node]

    def _claim(self, node: RevisedProvision) -> int:
        """Of two with one address, the higher is the one that is meant."""
        return (node in self.arriving) - (node in self.deleted)

    def _readdress(self, node: RevisedProvision, address: str | None) -> None:
        was = self.addresses.get(node)
        if address:
            self.addresses[node] = address
        for child in node.children:
            if was and address and child in self.addresses:
                self._readdress(child, renumbered(self.addresses[child], was, address))
            elif child.wording and not child.original:
                self._readdress(child, address_of(child.wording.label, child.wording.heading, address))

    def _anchor(self, arrival: Arrival) -> RevisedProvision | None:
        anchor = arrival.position[1] if arrival.position else None
        return self.nodes.get(address_key(anchor)) if isinstance(anchor, str) else anchor

    def _place(self, arrival: Arrival) -> None:
        node, anchor, parent_of = arrival.node, self._anchor(arrival), self.revision.parent_of
        if arrival.position and anchor and parent_of(anchor) and anchor not in node.walk():
            relation = arrival.position[0]
        else:
            relation, anchor = self._beside_stub(arrival) or self._by_number(arrival)
        if anchor in node.walk():
            return
        if node.original and (parent := parent_of(node)):
            parent.children.remove(node)
        parent = anchor if relation == "in" else parent_of(anchor) or self.revision.root
        at = len(parent.children) if parent is anchor else parent.children.index(anchor) + (relation == "after")
        parent.children.insert(at, node)
        beside = anchor.wording or anchor.original
        ending = re.fullmatch(r"\w+([.)])", beside.label or "") if beside and parent is not anchor else None
        if ending and node.wording and (label := node.wording.label or "").startswith("("):
            node.wording = replace(node.wording, label=label.strip("()") + ending[1])  # Its address has brackets.

    def _beside_stub(self, arrival: Arrival) -> tuple[str, RevisedProvision] | None:
        """For a place that is given by a provision which has gone."""
        anchor = arrival.position[1] if arrival.position else None
        if not (isinstance(anchor, str) and (stub := self.book.holder(anchor))):
            return ("in", self.revision.root) if anchor == "the rulebook" else None
        parent = self.book.parent(stub)
        siblings = self.book.children(parent)
        for later in siblings[siblings.index(stub) + 1 :]:
            if (node := self.revision.find(later.address or "")) and node not in self.arriving:
                return "before", node
        return "in", (parent and self.revision.find(parent.address or "")) or self.revision.root

    def _by_number(self, arrival: Arrival) -> tuple[str, RevisedProvision]:
        inside = set(arrival.node.walk())
        absent = inside | {each for top in self.waiting for each in top.walk()}
        roster = {address: node for node, address in self.addresses.items() if node not in absent}
        address, is_own = arrival.address or "", True
        while address:
            around = stem(address)
            siblings = [x for x in roster if address_key(stem(x)) == address_key(around)] if own_label(address) else []
            if not is_own and (parent := self.nodes.get(address_key(address))) and parent not in absent:
                return "in", parent
            if earlier := [each for each in siblings if natural(each) <= natural(address)]:
                return "after", roster[max(earlier, key=natural)]
            if siblings:
                return "before", roster[min(siblings, key=natural)]
            address, is_own = around, False
        if arrival.node.original:
            return "after", arrival.node
        arrival.node.checks.append(f"Nothing shows where {arrival.address} belongs, so it is put at the end.")
        return "in", self.revision.root
