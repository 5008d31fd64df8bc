"""The rules as they would be if one draft were issued. Other drafts may never be."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from rulefold.diagnostics import Report
from rulefold.diagnostics.accepting import apply_acceptances
from rulefold.fold import fold_book
from rulefold.loader import load_project
from rulefold.model import Book, CircularSource, Reschedule, Withdraw
from rulefold.model.addresses import name_key
from rulefold.pipeline import Compiled
from rulefold.typecheck import check_book


def compile_with_draft(rules: Path, number: str, report: Report, known_on: date | None) -> Compiled | None:
    """Every draft is read, but only that one is folded, with any that it names."""
    project = load_project(rules, report, drafts=True, known_on=known_on)
    if project is None:
        return None
    project = replace(project, books=tuple(_with_draft(book, number) for book in project.books))
    books = [fold_book(book, project.units, report, lenient_existing=known_on is not None) for book in project.books]
    programs = tuple(check_book(project, folded, report) for folded in books)
    apply_acceptances(report)
    return Compiled(project, programs)


def _with_draft(book: Book, number: str) -> Book:
    drafts = {name_key(each.number): each for each in book.circulars if each.draft}
    waiting = [number]
    while waiting:
        if wanted := drafts.pop(name_key(waiting.pop()), None):
            waiting += _named_by(wanted)
    kept = (each for each in book.circulars if not each.draft or name_key(each.number) not in drafts)
    return replace(book, circulars=tuple(kept))


def _named_by(circular: CircularSource) -> list[str]:
    redated = (change.number for change in circular.changes if isinstance(change, Reschedule | Withdraw))
    return [number.value for number in (*circular.follows, *redated)]
