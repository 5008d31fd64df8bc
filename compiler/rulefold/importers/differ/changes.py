"""What changes in each provision of the target, leaving aside its label and its place."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from rulefold.authoring.yaml import Form, provision_form
from rulefold.importers.differ.revision import Excerpt
from rulefold.importers.differ.rewording import Reworded, formula_checks, reword
from rulefold.importers.differ.target import Naming, TargetBook, TargetProvision
from rulefold.model import (
    Header,
    Link,
    Provision,
    ProvisionVersion,
    Row,
    Run,
    Words,
    bracketed_label,
    map_leaves,
)
from rulefold.model.markup import Leaf

_OTHER_KEYS = ("kind", "term", "within", "picture")


def key_changes(
    old: Mapping[str, Form | None], new: Mapping[str, Form | None]
) -> tuple[dict[str, Form], dict[str, Form]]:
    """The `existing` and `amended` of the keys that differ."""
    keys = [key for key in new if old[key] != new[key]]
    return {key: old[key] or "deleted" for key in keys}, {key: new[key] or "deleted" for key in keys}


class Amendments:
    def __init__(self, target: TargetBook) -> None:
        self.target, self._book = target, target.book
        revision, revised = target.revision()
        found = reword(self._book, revision, target.final_address, is_exact=revision.is_exact)
        self._reworded = {node: found[revised[node]] for node in target.nodes if revised[node] in found}
        self.changed: dict[TargetProvision, Reworded] = {}
        """The book's provisions that need an `amend`, or a change to their tables."""
        self.checks: list[tuple[Excerpt, str]] = []
        for node, reworded in self._reworded.items():
            self.checks += ((target.excerpt(node), check) for check in reworded.checks)
            if node.original and self._is_amended(node, node.original, reworded):
                self.changed[node] = reworded
        self._check_formulas()

    def own(self, node: TargetProvision) -> Provision:
        """All its own keys, as they are to be typed."""
        if reworded := self._reworded.get(node):
            provision = reworded.provision
        else:
            provision = self.quoted(node.original) if node.original else Provision(self.target.place)
        provision = _with_links(provision, self._final_link)
        label, heading, address, _ = node.named.naming
        within = provision.within
        if within and node.original and node.original.within:
            held = self.quoted(node.original).within
            within = replace(within, address=self.target.final_address(within.address)) if within == held else within
        return replace(provision, label=label, heading=heading, address=address, within=within, was=None)

    def quoted(self, version: ProvisionVersion, moved: Callable[[str], str] = str) -> Provision:
        """Its own keys as the book has them. `moved` gives the address that a link has by now."""
        own = self._book.quoter.provision(version, children=False)
        return _with_links(own, lambda link: link if link.foreign else replace(link, address=moved(link.address)))

    def _final_link(self, link: Link) -> Run:
        """Restated words look their links up afresh, so one to a deleted provision becomes plain."""
        if link.foreign or link.target is None:
            return link
        node, held = self.target.kept.get(link.target), self._book.by_id.get(link.target)
        if node and node.address:
            return replace(link, address=node.address)
        return link if held and held.stub else link.words or link.cited

    def _is_amended(self, node: TargetProvision, held: ProvisionVersion, reworded: Reworded) -> bool:
        """Adds the keys that are not words to `reworded`."""
        old = self.quoted(held)
        if old.within:
            old = replace(old, within=replace(old.within, address=self.target.final_address(old.within.address)))
        new = self.own(node)
        if new.kind == held.kind and not held.own_kind:
            new = replace(new, kind=None)
        before, after = ({key: form.get(key) for key in _OTHER_KEYS} for form in map(provision_form, (old, new)))
        existing, amended = key_changes(before, after)
        if "within" in existing:
            existing["within"] = provision_form(self.quoted(held)).get("within", "deleted")
        reworded.existing |= existing
        reworded.amended |= amended
        is_named_anew = (
            node.named.naming.heading != held.heading if held.address else node.named.naming != Naming.of(held)
        )
        return bool(reworded.amended or reworded.table_changes or is_named_anew)

    def _check_formulas(self) -> None:
        """A lettered paragraph that comes or goes changes the sentence that its parent's formula puts into code."""
        for node in self.target.nodes:
            if not node.stays and node.parent and node.parent.original and _is_paragraph(node.named.naming):
                self.checks += (
                    (self.target.excerpt(node), x) for x in formula_checks(self._book, node.parent.original)
                )
        for version in self.target.deleted:
            if version.parent in self.target.kept and _is_paragraph(Naming.of(version)):
                parent, excerpt = self._book.by_id[version.parent], self.target.deletion_excerpt(version)
                self.checks += ((excerpt, check) for check in formula_checks(self._book, parent))


def _is_paragraph(naming: Naming) -> bool:
    return bool(bracketed_label(naming.label)) if naming.label else not naming.heading


def _with_links(provision: Provision, change: Callable[[Link], Run]) -> Provision:
    def leaf(each: Leaf) -> Run:
        return change(each) if isinstance(each, Link) else each

    def words(each: Words) -> Words:
        return map_leaves(each, leaf)

    def header(each: Header) -> Header:
        return replace(each, heading=words(each.heading))

    if table := provision.table:
        rows = tuple(Row(header(row.header), tuple(map(words, row.cells))) for row in table.rows)
        table = replace(table, columns=tuple(map(header, table.columns)), rows=rows)
    text, closing = (each and words(each) for each in (provision.text, provision.closing))
    return replace(provision, text=text, table=table, closing=closing)
