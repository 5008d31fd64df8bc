"""A `Revision` as the changes of a draft circular, with whatever cannot be placed kept in comments."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rulefold.authoring.draft import draft_form
from rulefold.authoring.yaml import Commented, Form, comment_text, yaml_text
from rulefold.diagnostics import Place
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.changes import Amendments
from rulefold.importers.differ.ordering import ChangeOrder
from rulefold.importers.differ.revision import Excerpt, RevisedProvision, Revision
from rulefold.importers.differ.sources import DraftChange, Source
from rulefold.importers.differ.target import TargetBook
from rulefold.model import CircularSource


class Check(NamedTuple):
    """Something that a person must look at, though it is placed."""

    excerpt: Excerpt
    message: str


@dataclass
class Draft:
    revision: Revision
    amendments: Amendments
    changes: list[DraftChange]
    unplaced: list[tuple[Excerpt, str]]
    checks: list[Check] = field(default_factory=list)
    comments: list[tuple[Excerpt, str]] = field(default_factory=list)

    @property
    def placed(self) -> list[Excerpt]:
        return list(dict.fromkeys(excerpt for change in self.changes for excerpt, _ in change.sources))

    @property
    def pictures(self) -> dict[str, bytes]:
        """The new pictures that the changes use."""
        used = {x.wording.picture.file for x in self.amendments.target.nodes if x.wording and x.wording.picture}
        return {name: data for name, data in self.revision.pictures.items() if name in used}

    def forms(self) -> tuple[list[Form], list[str]]:
        """The changes, with each comment above the first that it concerns; and the comments for the end."""
        remarks: dict[Excerpt, dict[str, None]] = {}
        for excerpt, words in (*self.checks, *self.comments):
            remarks.setdefault(excerpt, {})[words] = None
        forms: list[Form] = []
        for form, sources in self.changes:
            above = [words for excerpt, _ in sources for words in remarks.pop(excerpt, ())]
            forms.append(Commented("\n".join(above), form) if above else form)
        below = ["\n".join([f"{excerpt.name}:", *words]) for excerpt, words in remarks.items()]
        below += (f"NOT PLACED ({excerpt.name}): {why}\n{excerpt.words}" for excerpt, why in self.unplaced)
        return forms, below + self.revision.remarks

    def text(self, circular: CircularSource) -> str:
        forms, below = self.forms()
        return yaml_text(draft_form(circular, forms)) + "".join(f"\n{comment_text(comment)}" for comment in below)


def draft_changes(book: ExistingBook, revision: Revision, place: Place, refused: Mapping[Excerpt, str]) -> Draft:
    """Leaves out the excerpts that are `refused`, and any that cannot be written as changes. It is not yet tried."""
    reasons, known = dict(refused), -1
    while known < len(reasons):
        known = len(reasons)
        target = TargetBook(book, revision, place, reasons)
        if known == len(reasons):
            amendments = Amendments(target)
        if known == len(reasons):
            changes = ChangeOrder(amendments, lettered_stubs=revision.lettered_stubs).ordered()
    changes = [DraftChange(form | _own_keys(sources), sources) for form, sources in changes]
    others = ((excerpt, form) for excerpt, form in revision.other_changes if excerpt not in reasons)
    changes += (DraftChange(form, [(excerpt, RevisedProvision(None))]) for excerpt, form in others)
    draft = Draft(revision, amendments, changes, [*revision.unplaced, *reasons.items()])
    draft.unplaced.sort(key=lambda each: each[0].place.line)
    for excerpt, revised in _remarked(target, revision):
        draft.checks += (Check(excerpt, message) for message in revised.checks if excerpt not in reasons)
        draft.comments += ((excerpt, comment) for comment in revised.comments)
    draft.checks += (Check(*check) for check in amendments.checks)
    return draft


def _own_keys(sources: Sequence[Source]) -> dict[str, Form]:
    """Such as its dates. `stub` has been dealt with, since only some changes take it."""
    return {key: value for _, x in reversed(sources) for key, value in x.change_keys.items() if key != "stub"}


def _remarked(target: TargetBook, revision: Revision) -> Iterator[tuple[Excerpt, RevisedProvision]]:
    nodes = {node.revised: node for node in (target.root, *target.nodes)}
    for revised in (x for top in (revision.root, *revision.deleted) for x in top.walk() if x.checks or x.comments):
        if revised in nodes:
            yield target.excerpt(nodes[revised]), revised
        elif revised.original:
            yield target.deletion_excerpt(revised.original), revised
        elif revised.comments:
            yield (
                revised.excerpt or Excerpt(target.place, "New words", ""),
                RevisedProvision(None, comments=revised.comments),
            )
