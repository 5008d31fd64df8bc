"""Compiles the rules with one circular and without it, and collects every difference."""

from collections.abc import Callable
from dataclasses import replace

from rulefold.compare.sequels import Sequels
from rulefold.diagnostics import Report
from rulefold.model import CircularSource, FoldedBook, Project
from rulefold.pipeline import Compiled, compile_project
from rulefold.tools.review.comparison import Review, compare_projects, errors
from rulefold.tools.review.metadata import CircularChange


def review_circular(rules: Compiled, folded: FoldedBook, circular: CircularSource, review: Review) -> Review:
    """Fills in `review`. `rules` has the circular, which amends `folded`.

    A draft is set against the rules as they are, and an issued circular against those that it was made for: later
    circulars may build on it. If those do not stand alone, the next likeliest are tried.
    """
    earlier = set(folded.circulars[: folded.circulars.index(circular)])
    later = set(folded.circulars) - earlier
    choices: list[Callable[[CircularSource], bool]] = [
        lambda each: not each.draft and (each.issued, each in later) < (circular.issued, True),
        lambda each: not (each.draft and each in later),
        lambda each: each in earlier or (each not in later and each.effective <= circular.effective),
    ]
    review.circulars = [CircularChange(folded.book.name, "added", circular)]
    review.sequels = [each.sentence() for each in Sequels(folded).of(circular)]
    for is_kept in choices[circular.draft :]:
        others = {each for book in rules.project.books for each in book.circulars if is_kept(each)} - {circular}
        sides = _with_only(rules.project, others), _with_only(rules.project, {*others, circular})
        report = Report()
        old, new = (compile_project(side, report, is_partial=True) for side in sides)
        if not report.has_errors:
            review.comparison, review.old_faults = compare_projects(old, new), []
            review.drafts = [each for each in folded.circulars if each.draft and each in others]
            review.left_out = [each for each in folded.circulars if each is not circular and each not in others]
            break
        review.old_faults = review.old_faults or errors(report)
    return review


def _with_only(project: Project, circulars: set[CircularSource]) -> Project:
    books = (replace(book, circulars=tuple(filter(circulars.__contains__, book.circulars))) for book in project.books)
    return replace(project, books=tuple(books))
