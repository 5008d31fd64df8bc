"""A change of a draft, and the passages of the imported document that ask for it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rulefold.authoring.yaml import Form
from rulefold.importers.differ.changes import Amendments
from rulefold.importers.differ.revision import Excerpt, RevisedProvision
from rulefold.importers.differ.target import TargetBook, TargetProvision
from rulefold.model import ProvisionVersion

Source = tuple[Excerpt, RevisedProvision]


class DraftChange(NamedTuple):
    form: dict[str, Form]
    sources: Sequence[Source]
    """What asks for it. A restated list of children may have several."""


def sources_of(target: TargetBook, node: TargetProvision) -> list[Source]:
    return [(target.excerpt(node), node.revised)]


def deletion_sources(target: TargetBook, version: ProvisionVersion) -> list[Source]:
    return [] if version.stub else [(target.deletion_excerpt(version), target.taken_out(version))]


def sources_in(amendments: Amendments, top: TargetProvision) -> list[Source]:
    """Those of every difference inside it."""
    target = amendments.target
    changed = [x for x in top.walk() if x is not top and (x in amendments.changed or not x.stays)]
    changed += (
        x for x in top.walk() if x is not top and x.wording and x.original and x.original.label != x.wording.label
    )
    held = list(target.book.walk(top.original)) if top.original else []
    gone = (x for x in held if not (x.stub or (x.id in target.kept and target.kept[x.id].stays)))
    sources = [source for node in changed for source in sources_of(target, node)]
    for version in gone:
        node = target.kept.get(version.id)
        sources += sources_of(target, node) if node else deletion_sources(target, version)
    return list(dict.fromkeys(sources)) or sources_of(target, top)
