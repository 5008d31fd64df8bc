"""Compiles a draft in memory, takes out the excerpts whose changes fail, and compares the result with the target."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from rulefold.authoring.draft import tied_with
from rulefold.diagnostics import Diagnostic, Fault, Place, Report
from rulefold.fold import fold_book, fold_books
from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.draft import Check, Draft, draft_changes
from rulefold.importers.differ.revision import Excerpt, Revision
from rulefold.importers.differ.target import TargetProvision
from rulefold.importers.differ.undoing import undone_circulars
from rulefold.loader.circulars import read_circular
from rulefold.loader.folders import Folder
from rulefold.loader.pictures import PictureFolder
from rulefold.loader.provisions import ProvisionReader
from rulefold.loader.source_file import SourceFile
from rulefold.model import CircularSource, FoldedBook, ProvisionVersion, address_key
from rulefold.redline import marked
from rulefold.source import source_root
from rulefold.typecheck import Program, check_book

MAX_TRIALS = 24
"""After this many compilations, whatever is still in doubt is left out."""
_MOST_RETRIED = 4
_FILE = "draft.yaml"
_ADDRESS_KEYS = ("after", "before", "into")
_CROSSING = ("change-undone", "change-redirected")


class _TrialResult(NamedTuple):
    draft: Draft
    loaded: CircularSource | None
    folded: FoldedBook
    report: Report
    lines: list[int]
    """The line on which each change begins."""

    @property
    def errors(self) -> list[Diagnostic]:
        return [found for found in self.report if found.severity == "error"]

    def causes(self, found: Diagnostic) -> list[Excerpt]:
        for place in (found.place, found.related.place if found.related else None):
            if place and place.path == _FILE and (index := bisect_right(self.lines, place.line)):
                return [excerpt for excerpt, _ in self.draft.changes[index - 1].sources]
        return []


class DraftTrial:
    """`program` has no errors, and does not hold the draft. `circular` gains the `follows` that it needs."""

    def __init__(
        self, program: Program, book: ExistingBook, circular: CircularSource, revision: Revision, place: Place
    ) -> None:
        self.program, self.book, self.circular, self.revision, self.place = program, book, circular, revision, place
        self.count = 0

    def sound_draft(self) -> Draft:
        refused: dict[Excerpt, str] = {}
        outcome = self._try(refused)
        while errors := outcome.errors:
            if not outcome.draft.changes:
                raise Fault(errors[0].code, errors[0].message, None, errors[0].hint)
            blamed = {excerpt: _reason(found) for found in reversed(errors) for excerpt in outcome.causes(found)}
            if self.count >= MAX_TRIALS:
                why = "Too many other changes fail for this one to be tried. Deal with those, and import again."
                blamed = dict.fromkeys(outcome.draft.placed, why) | blamed
            if not (blamed := blamed or self._first_to_fail(outcome, refused)).keys() - refused.keys():
                raise Fault(errors[0].code, errors[0].message, None, errors[0].hint)
            outcome = self._try(refused := blamed | refused)
        for excerpt in list(refused) if 1 < len(refused) <= _MOST_RETRIED else ():
            others = {each: why for each, why in refused.items() if each != excerpt}
            if not (retried := self._try(others)).errors:  # It took the blame for another.
                refused, outcome = others, retried
        draft = outcome.draft
        for found in (found for found in outcome.report if found.code in _CROSSING):
            draft.checks += (Check(x, f"CHECK THE ORDER: {found.message}") for x in outcome.causes(found)[:1])
        draft.checks += undone_circulars(draft.amendments, self.program.folded)
        draft.checks += self._differences(outcome)
        return draft

    def _try(self, refused: Mapping[Excerpt, str]) -> _TrialResult:
        """Only the draft is loaded. The rest of the project is as it was compiled."""
        draft = draft_changes(self.book, self.revision, self.place, refused)
        if not self.count:
            self.circular = replace(self.circular, follows=tied_with(self.program, self.circular, self._named(draft)))
        self.count += 1
        project, book, text = self.program.project, self.program.folded.book, draft.text(self.circular)
        pictures, report = {**book.pictures, **draft.pictures}, Report()
        root = source_root({_FILE: text, **{f"pictures/{name}": data for name, data in pictures.items()}})
        source = SourceFile(root / _FILE, "circular")
        reader = ProvisionReader(source, project.units, {}, PictureFolder(Folder(root, report)))
        loaded, folded = read_circular(reader, book.start), self.program.folded
        report.extend(source.report)
        if loaded and not report.has_errors:
            amended = replace(book, circulars=(*book.circulars, loaded), pictures=pictures)
            project = replace(project, books=tuple(amended if each is book else each for each in project.books))
            for each in fold_books(project, report):
                folded = each if each.book is amended else folded
                if each.book is amended or book.name in each.linked_books:
                    check_book(project, each, report)
        lines = text.split("\n")
        first = next(index for index, line in enumerate(lines) if line.startswith("changes:"))
        starts = [number for number, line in enumerate(lines[first:], first + 1) if line.startswith("  -")]
        return _TrialResult(draft, loaded, folded, report, starts)

    def _named(self, draft: Draft) -> list[str]:
        values = (
            x for form, _ in draft.changes for i, (key, x) in enumerate(form.items()) if not i or key in _ADDRESS_KEYS
        )
        return list(dict.fromkeys(value for value in values if isinstance(value, str) and self.book.at(value)))

    def _first_to_fail(self, outcome: _TrialResult, refused: dict[Excerpt, str]) -> dict[Excerpt, str]:
        """For errors that show elsewhere: in a formula that needs a deleted rule, or in a later circular."""
        placed, failures = outcome.draft.placed, {len(outcome.draft.placed): outcome.errors[0]}
        if named := self._deletions_named(outcome):
            return named

        def fails(count: int) -> bool:
            if errors := self._try(dict.fromkeys(placed[count:], "Left out.") | refused).errors:
                failures[count] = errors[0]
            return bool(errors)

        count = bisect_left(range(len(placed)), True, key=fails)
        return {placed[count - 1]: _reason(failures[count])} if count else {}

    def _deletions_named(self, outcome: _TrialResult) -> dict[Excerpt, str]:
        """Each deletion of a definition that an error names. To find these by halves would take many trials."""
        target = outcome.draft.amendments.target
        gone = {name: each for each in target.deleted for name in each.definitions}
        named = ((name, found) for found in outcome.errors for name in re.findall(r"\w+\.\w+", found.message))
        return {target.deletion_excerpt(gone[name]): _reason(found) for name, found in named if name in gone}

    def _differences(self, outcome: _TrialResult) -> Iterator[Check]:
        """Where the book would not read as the document does, once all the draft's changes were in force."""
        assert self.book.book and outcome.loaded
        folded, loaded, permanent = outcome.folded, outcome.loaded, self.book.book
        if (
            permanent is not self.program.folded
            or loaded.through
            or any(x.effective or x.through for x in loaded.changes)
        ):
            changes = tuple(replace(change, effective=None, through=None) for change in loaded.changes)
            circulars = (*permanent.book.circulars, replace(loaded, changes=changes, through=None))
            book = replace(permanent.book, circulars=circulars, pictures=folded.book.pictures)
            folded = fold_book(book, self.book.units, Report(), others=permanent.linked_books.get)
        target = outcome.draft.amendments.target
        result = ExistingBook(folded, self.book.on, self.book.units)

        def compare(node: TargetProvision, version: ProvisionVersion | None) -> Iterator[Check]:
            found = [each for each in result.children(version) if not each.stub]
            names = [[each.address or "a paragraph" for each in side] for side in (node.children, found)]
            if list(map(address_key, names[0])) != list(map(address_key, names[1])):
                yield _differs(target.excerpt(node), node.title, *map(", ".join, names))
                return
            if version and node.wording:
                wanted, made = (result.all_words(each) for each in (node.wording, version))
                if squeezed(wanted) != squeezed(made):
                    yield _differs(target.excerpt(node), node.title, wanted, made)
            for child, held in zip(node.children, found, strict=True):
                yield from compare(child, held)

        yield from compare(target.root, None)


def _differs(excerpt: Excerpt, title: str, wanted: str, made: str) -> Check:
    difference = re.sub(r"(^|[-+][]}])([^][{}]{40})[^][{}]{20,}([^][{}]{40})", r"\1\2 … \3", marked(wanted, made))
    return Check(
        excerpt, f"CHECK THE TEXT: {title} will not read as in the document. [-Document-]{{+draft+}}: {difference}"
    )


def _reason(found: Diagnostic) -> str:
    """The fault may be in a later circular, which quotes what this one changes."""
    place = found.place
    where = f" at {place.path.rpartition('/')[2]}:{place.line}" if place and place.path != _FILE else ""
    return f"Its change would fail{where}: {' '.join(found.message.split())}"
