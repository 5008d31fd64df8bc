"""A paragraph with no address changes only when the list that holds it is restated."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rulefold.authoring.yaml import Form, provision_form
from rulefold.importers.differ.changes import Amendments
from rulefold.importers.differ.interim import InterimProvision
from rulefold.importers.differ.interim_book import InterimBook
from rulefold.importers.differ.revision import Excerpt
from rulefold.importers.differ.target import TargetBook, TargetProvision
from rulefold.model import Provision


def lists_to_restate(amendments: Amendments) -> Iterator[TargetProvision]:
    """The provisions whose children must be restated. A cause with no such provision around it is refused."""
    target = amendments.target
    for version in target.book.versions:
        if version.address or version.stub:
            continue
        node = target.kept.get(version.id)
        around = target.root if version.parent is None else target.kept.get(version.parent)
        if around and not (node and node.stays and node not in amendments.changed):
            yield from _holder(target, around, target.excerpt(node) if node else target.deletion_excerpt(version))
    for parent in (target.root, *target.nodes):
        if parent.parent and not (parent.original or any(each.original for each in parent.children)):
            continue  # They are inserted with it.
        following: TargetProvision | None = None
        for index in reversed(range(len(parent.children))):
            node = parent.children[index]
            if node.stays:
                following = node
            elif not ((index and parent.children[index - 1].address) or (following or parent).address):
                yield from _holder(target, parent, target.excerpt(node))


def _holder(target: TargetBook, node: TargetProvision, cause: Excerpt) -> Iterator[TargetProvision]:
    if holder := next((x for x in node.ancestors() if x.address and (not x.original or x.original.address)), None):
        yield holder
    else:
        target.refused.setdefault(cause, "No provision around it or beside it has an address.")


def restatement(book: InterimBook, node: TargetProvision) -> dict[str, Form]:
    """The change that replaces its children, as they now stand, with those of the target."""
    entry = book.entries[node]
    old: list[Form] = [_listed(book, child) for child in entry.children]
    new: list[Form] = [provision_form(_whole(book, child, entry)) for child in node.children]
    return {
        "amend": entry.address,
        "existing": {"provisions": old or "deleted"},
        "amended": {"provisions": new or "deleted"},
    }


def _listed(book: InterimBook, entry: InterimProvision) -> dict[str, Form]:
    """An old child in `existing`: in full if it changes, and otherwise by its name."""
    goal, naming = entry.goal, entry.named.naming
    if not entry.original:
        return provision_form(Provision(book.target.place, naming.label, naming.heading))
    own = replace(book.amendments.quoted(entry.original, book.present), label=naming.label, address=naming.address)
    if entry.address and goal and goal not in book.amendments.changed:
        own = Provision(own.place, own.label, None if own.label else own.heading)
    is_same_inside = goal and not any(x in book.amendments.changed or not x.stays for x in goal.walk())
    children = [] if is_same_inside else [_listed(book, child) for child in entry.children]
    return provision_form(own) | ({"provisions": list(children)} if children else {})


def _whole(book: InterimBook, node: TargetProvision, around: InterimProvision | None) -> Provision:
    entry = book.entries.get(node)
    entry = entry if entry and around and entry.parent is around else None
    old, new = (x.label or x.heading for x in ((entry or node).named.naming, node.named.naming))
    children = tuple(_whole(book, child, entry) for child in node.children)
    return replace(book.amendments.own(node), children=children, was=old if old != new else None)
