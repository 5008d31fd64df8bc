"""Reads the rules at a commit, and compares the working tree's with them."""

from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from rulefold.diagnostics import Diagnostic, Report
from rulefold.loader import has_drafts, load_project
from rulefold.model import CircularSource
from rulefold.pipeline import Compiled, compile_rules
from rulefold.source import display_path
from rulefold.tools.review.circulars import CircularChange, circular_changes
from rulefold.tools.review.comparison import Comparison, compared
from rulefold.tools.review.git import Commit


@dataclass
class Review:
    commit: Commit
    with_drafts: bool
    known_on: date | None
    had_rules: bool = True
    old_faults: list[Diagnostic] = field(default_factory=list)
    """With any, there is no comparison."""
    circulars: list[CircularChange] = field(default_factory=list)
    comparison: Comparison | None = None
    drafts: list[CircularSource] = field(default_factory=list)
    """The working tree's drafts that `comparison` leaves out."""
    draft_faults: list[Diagnostic] = field(default_factory=list)
    if_adopted: Comparison | None = None
    """The working tree with its drafts against itself without them, if the change adds or edits one."""


def review_rules(rules: Path, new: Compiled, ref: str, *, drafts: bool = False, known_on: date | None = None) -> Review:
    """`new` is what `rules` compiles to with these options, and has no error."""
    review = Review(Commit(rules, ref), drafts, known_on)
    with TemporaryDirectory(prefix="rulefold-") as temporary:
        copy, report = Path(temporary), Report()
        review.had_rules = review.commit.copy_rules(copy)
        old = compile_rules(copy, report, drafts=drafts, known_on=known_on) if review.had_rules else None
        if report.has_errors:
            review.old_faults = [_in_repository(each, copy, review.commit) for each in _errors(report)]
            return review
        review.comparison = compared(old, new)
        old_project = old.project if old else None
        if old and not drafts and has_drafts(copy):
            old_project = load_project(copy, Report(), drafts=True, known_on=known_on)
        adopted = _with_drafts(rules, review) if not drafts and has_drafts(rules) else None
        review.circulars = circular_changes(old_project, (adopted or new).project)
    if review.draft_faults:  # A draft that cannot be read has not been removed.
        review.circulars = [each for each in review.circulars if not (each.kind == "removed" and each.circular.draft)]
    elif adopted and any(each.circular.draft and each.kind != "removed" for each in review.circulars):
        review.if_adopted = compared(new, adopted)
    return review


def _with_drafts(rules: Path, review: Review) -> Compiled | None:
    report = Report()
    adopted = compile_rules(rules, report, drafts=True, known_on=review.known_on)
    review.draft_faults = _errors(report)
    books = adopted.project.books if adopted else ()
    review.drafts = [circular for book in books for circular in book.circulars if circular.draft]
    return adopted


def _errors(report: Report) -> list[Diagnostic]:
    return [each for each in report if each.severity == "error"]


def _in_repository(fault: Diagnostic, copy: Path, commit: Commit) -> Diagnostic:
    """The temporary folder means nothing to the reader, and differs on every run."""
    temporary = f"{display_path(copy)}/"
    place = fault.place and fault.place._replace(path=fault.place.path.replace(temporary, commit.folder))
    return replace(fault, place=place, message=fault.message.replace(temporary, commit.folder))
