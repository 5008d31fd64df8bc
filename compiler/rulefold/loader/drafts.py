"""Selects one draft circular from a project that was loaded with all of them."""

from dataclasses import replace

from rulefold.model import Book, CircularSource, Project, Reschedule, Withdraw
from rulefold.model.addresses import name_key


def with_one_draft(project: Project, number: str) -> Project:
    """The project with no drafts but this one and those that it follows, corrects, reschedules or withdraws."""
    return replace(project, books=tuple(_with_draft(book, number) for book in project.books))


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
    return [number.value for number in (*circular.follows, circular.corrects, *redated) if number]
