"""All that differs between two sound states of a project."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from rulefold.model import Book, Period, Timeline
from rulefold.pipeline import Compiled
from rulefold.tools.review.calendars import CalendarChange, calendar_changes
from rulefold.tools.review.periods import covered
from rulefold.tools.review.results import Result, results
from rulefold.tools.review.settings import book_remarks, project_remarks
from rulefold.tools.review.signatures import SignatureChange, signature_changes
from rulefold.tools.review.wording import TextChange, rewordings
from rulefold.typecheck import Program


@dataclass(frozen=True, slots=True)
class BookChanges:
    book: Book
    rewordings: list[Timeline[TextChange]]
    results: list[Result]
    signatures: list[SignatureChange]
    between_starts: list[Period[None]]
    """The days for which only one side's book speaks, if both have the book."""


@dataclass(frozen=True, slots=True)
class Comparison:
    remarks: list[str]
    calendars: dict[str, CalendarChange]
    books: list[BookChanges]
    renames_package: bool

    def past(self, today: date) -> Iterator[tuple[str, list[Period[None]]]]:
        """Each thing that differs on a day before `today`, with those days."""
        for what, periods in self._dated():
            if found := covered(
                Period(each.start, min(each.end, today), None) for each in periods if each.start < today
            ):
                yield what, found

    def _dated(self) -> Iterator[tuple[str, list[Period[None]]]]:
        for each in self.books:
            name = each.book.name
            yield f"Whether the book {name} speaks at all", each.between_starts
            yield f"The text of {name}", covered(period for timeline in each.rewordings for period in timeline)
            # A holiday next year changes what last year's rules say of next year, and that alters nothing past.
            reached = (period for result in each.results for period in result.roots)
            periods = (period for period in reached if not all(root.is_calendar for root in period.value))
            yield f"The formulas or figures of {name}", covered(periods)
        yield from ((f"The calendar {name}", change.periods) for name, change in self.calendars.items())


def compared(old: Compiled | None, new: Compiled) -> Comparison:
    before, after = ({each.folded.book.name: each for each in side.programs} if side else {} for side in (old, new))
    calendars = calendar_changes(old.project.calendars if old else {}, new.project.calendars)
    remarks, books = list(project_remarks(old.project, new.project)) if old else [], []
    for name, program in (after | before | after).items():
        was, now = before.get(name), after.get(name)
        remarks += book_remarks(was.folded.book if was else None, now.folded.book if now else None)
        words = rewordings(was.folded if was else None, now.folded if now else None)
        found = results(was, now, calendars), signature_changes(was, now), _between_starts(was, now)
        books.append(BookChanges(program.folded.book, words, *found))
    return Comparison(remarks, calendars, books, old is not None and old.project.package != new.project.package)


def _between_starts(old: Program | None, new: Program | None) -> list[Period[None]]:
    starts = sorted({side.folded.book.start for side in (old, new) if side})
    return [Period(starts[0], starts[1], None)] if starts[1:] else []
