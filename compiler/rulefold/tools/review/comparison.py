"""Compiles the rules at a commit, and collects every difference from the working tree's."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from rulefold.compare import Content
from rulefold.compare.annexure import AnnexureRow, annexure
from rulefold.compare.sequels import Sequels
from rulefold.diagnostics import Diagnostic, Report
from rulefold.loader import has_drafts, load_project
from rulefold.model import TO_BE_NOTIFIED, Book, CircularSource, Period, Timeline
from rulefold.pipeline import Compiled, compile_rules
from rulefold.source import source_root
from rulefold.tools.review.calendars import CalendarChange, calendar_changes
from rulefold.tools.review.git import Commit
from rulefold.tools.review.metadata import CircularChange, book_remarks, circular_changes, project_remarks
from rulefold.tools.review.periods import union
from rulefold.tools.review.results import ResultChange, result_changes
from rulefold.tools.review.signatures import SignatureChange, signature_changes
from rulefold.tools.review.text_changes import TextChange, text_changes
from rulefold.typecheck import Program


@dataclass(frozen=True, slots=True)
class BookChanges:
    book: Book
    text_changes: list[Timeline[TextChange]]
    results: list[ResultChange]
    signatures: list[SignatureChange]
    between_starts: list[Period[None]]
    """The days between the two `from` dates, if both sides have the book."""
    undated: list[tuple[CircularSource, AnnexureRow]]
    """What awaits a date, and did not before or did otherwise."""
    sequels: list[str]
    """What circulars do to other circulars, and did not before."""


@dataclass(frozen=True, slots=True)
class ProjectChanges:
    remarks: list[str]
    calendars: dict[str, CalendarChange]
    books: list[BookChanges]
    renames_package: bool

    @property
    def notes(self) -> list[str]:
        """A sentence for each change to settings, units, worked examples and calendars."""
        calendars = (f"Calendar {name}: {each}." for name, change in self.calendars.items() for each in change.remarks)
        return [*self.remarks, *calendars]

    @property
    def sequels(self) -> list[str]:
        return [sentence for book in self.books for sentence in book.sequels]

    @property
    def broken_functions(self) -> list[str]:
        """The functions for which a call that worked may fail."""
        return list(dict.fromkeys(each.name for book in self.books for each in book.signatures if each.breaks))

    @property
    def is_breaking(self) -> bool:
        return self.renames_package or bool(self.broken_functions)

    def past(self, today: date) -> Iterator[tuple[str, list[Period[None]]]]:
        """Each thing that differs on a day before `today`, with those days."""
        for what, periods in self._changed_periods():
            if found := union(Period(each.start, min(each.end, today), None) for each in periods if each.start < today):
                yield what, found

    def _changed_periods(self) -> Iterator[tuple[str, list[Period[None]]]]:
        for each in self.books:
            name = each.book.name
            yield f"Whether the book {name} is in force", each.between_starts
            yield f"The text of {name}", union(period for timeline in each.text_changes for period in timeline)
            # A holiday next year changes what last year's rules say of next year, and that alters nothing past.
            reached = (period for result in each.results for period in result.causes)
            periods = (period for period in reached if not all(cause.is_calendar for cause in period.value))
            yield f"The formulas or figures of {name}", union(periods)
        yield from ((f"The calendar {name}", change.periods) for name, change in self.calendars.items())


def compare_projects(old: Compiled | None, new: Compiled) -> ProjectChanges:
    before, after = ({each.folded.book.name: each for each in side.programs} if side else {} for side in (old, new))
    calendars = calendar_changes(old.project.calendars if old else {}, new.project.calendars)
    remarks, books = list(project_remarks(old.project, new.project)) if old else [], []
    for name, program in (after | before | after).items():
        was, now = before.get(name), after.get(name)
        remarks += book_remarks(was.folded.book if was else None, now.folded.book if now else None)
        words = text_changes(was.folded if was else None, now.folded if now else None)
        found = result_changes(was, now, calendars), signature_changes(was, now), _between_starts(was, now)
        books.append(BookChanges(program.folded.book, words, *found, _undated(was, now), _sequels(was, now)))
    return ProjectChanges(remarks, calendars, books, old is not None and old.project.package != new.project.package)


def _undated(old: Program | None, new: Program | None) -> list[tuple[CircularSource, AnnexureRow]]:
    before, after = (
        {
            (circular.number, row.where, row.through, row.reason, *(_marked_words(x) for x in (row.old, row.new))): (
                circular,
                row,
            )
            for circular in dict.fromkeys(each.circular for each in side.folded.pending)
            for row in annexure(side.folded, circular).rows
            if row.effective == TO_BE_NOTIFIED and not row.cancelled and row.kind != "idle"
        }
        if side
        else {}
        for side in (old, new)
    )
    return [found for key, found in after.items() if key not in before]


def _marked_words(content: Content | None) -> tuple[tuple[str, str], ...]:
    return tuple((span.text, span.mark) for span in content.spans()) if content else ()


def _sequels(old: Program | None, new: Program | None) -> list[str]:
    before, after = (
        [each.sentence(whole=f"circular {each.target.number}") for each in Sequels(side.folded).all] if side else []
        for side in (old, new)
    )
    return [sentence for sentence in after if sentence not in before]


def _between_starts(old: Program | None, new: Program | None) -> list[Period[None]]:
    starts = sorted({side.folded.book.start for side in (old, new) if side})
    return [Period(starts[0], starts[1], None)] if starts[1:] else []


@dataclass
class Review:
    subject: Commit | CircularSource
    """The commit that is compared with, or the circular that is reviewed."""
    with_drafts: bool
    known_on: date | None
    had_rules: bool = True
    old_faults: list[Diagnostic] = field(default_factory=list)
    """With any, there is no comparison."""
    circulars: list[CircularChange] = field(default_factory=list)
    comparison: ProjectChanges | None = None
    drafts: list[CircularSource] = field(default_factory=list)
    """The working tree's drafts that `comparison` leaves out. For a circular, the other drafts that it includes."""
    left_out: list[CircularSource] = field(default_factory=list)
    """For a circular, the later ones of its book."""
    sequels: list[str] = field(default_factory=list)
    """For a circular, what later ones did to it."""
    draft_faults: list[Diagnostic] = field(default_factory=list)
    if_adopted: ProjectChanges | None = None
    """The working tree with its drafts against itself without them, if the change adds or edits one."""

    def failures(self, conditions: Collection[str], today: date) -> list[str]:
        """A message for each condition of `--fail-on` that is met, or that cannot be ruled out."""
        if self.comparison is None:
            return [
                f"--fail-on {each}: nothing was compared, so this cannot be ruled out." for each in sorted(conditions)
            ]
        found = []
        if "past" in conditions and any(self.comparison.past(today)):
            found.append(f"--fail-on past: this change affects dates before {today}.")
        if "breaking" in conditions and self.comparison.is_breaking:
            found.append("--fail-on breaking: this change can break programs that call the generated package.")
        return found


def review_rules(rules: Path, new: Compiled, ref: str, *, drafts: bool = False, known_on: date | None = None) -> Review:
    """`new` is what `rules` compiles to with these options, and has no error."""
    review = Review(commit := Commit(rules, ref), drafts, known_on)
    files, report = commit.read_rules(), Report()
    review.had_rules = files is not None
    old = compile_rules(files, report, drafts=drafts, known_on=known_on) if files else None
    if report.has_errors:
        review.old_faults = [_in_repository(each, commit) for each in errors(report)]
        return review
    review.comparison = compare_projects(old, new)
    old_project = old.project if old else None
    if files and not drafts and has_drafts(files):
        old_project = load_project(files, Report(), drafts=True, known_on=known_on)
    adopted = _with_drafts(rules, review) if not drafts and has_drafts(rules) else None
    review.circulars = circular_changes(old_project, source_root(files or {}), (adopted or new).project)
    if review.draft_faults:  # A draft that cannot be read has not been removed.
        review.circulars = [each for each in review.circulars if not (each.kind == "removed" and each.circular.draft)]
    elif adopted and any(each.circular.draft and each.kind != "removed" for each in review.circulars):
        review.if_adopted = compare_projects(new, adopted)
    return review


def _with_drafts(rules: Path, review: Review) -> Compiled | None:
    report = Report()
    adopted = compile_rules(rules, report, drafts=True, known_on=review.known_on)
    review.draft_faults = errors(report)
    books = adopted.project.books if adopted else ()
    review.drafts = [circular for book in books for circular in book.circulars if circular.draft]
    return adopted


def errors(report: Report) -> list[Diagnostic]:
    return [each for each in report if each.severity == "error"]


def _in_repository(fault: Diagnostic, commit: Commit) -> Diagnostic:
    """The fault with its path from the top of the repository."""
    return replace(fault, place=fault.place and fault.place._replace(path=commit.folder + fault.place.path))
