"""The main loop: goes through the days on which a change begins or ends, in order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from itertools import groupby

from rulefold.diagnostics import Diagnostic, Fault, Related, Report, tracked
from rulefold.fold.address_history import AddressHistory
from rulefold.fold.addressing import given_addresses
from rulefold.fold.base_text import load_base
from rulefold.fold.changes import KINDS
from rulefold.fold.changes.waive import is_open_ended, without_waiver
from rulefold.fold.conflicts import ConflictChecker
from rulefold.fold.corrigenda import WrittenProvisions, reaches
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.layers import PERMANENT, WHOLE, Layers
from rulefold.fold.links import Linker, OtherBooks
from rulefold.fold.ordering import Ordering
from rulefold.fold.pending import PendingChanges
from rulefold.fold.record import JournalRecorder, VersionRecorder
from rulefold.fold.result import ChangeResult, Write, blame
from rulefold.fold.schedule import Schedule
from rulefold.fold.transaction import FoldStep, Lapsed, Transaction
from rulefold.fold.validation import validate
from rulefold.ir.units import Units
from rulefold.model import (
    TO_BE_NOTIFIED,
    Book,
    Change,
    FoldedBook,
    Link,
    Project,
    ProvisionId,
    ScheduledChange,
    address_key,
    leaves,
    passages,
)

_MOST_FOLDS = 4


def fold_books(project: Project, report: Report, *, lenient_existing: bool = False) -> list[FoldedBook]:
    """Folds every book. One that is linked to before its turn is first folded for its addresses alone, with its own
    links into other books left open, so that two books may link to each other.
    """
    books, folded = {book.name: book for book in project.books}, dict[str, FoldedBook]()

    def other(name: str) -> FoldedBook | None:
        if name in books and name not in folded:
            folded[name] = fold_book(books[name], project.units, Report(), lenient_existing=True)
        return folded.get(name)

    for name, book in books.items():
        folded[name] = fold_book(book, project.units, report, lenient_existing=lenient_existing, others=other)
    return [folded[name] for name in books]


def fold_book(
    book: Book, units: Units, report: Report, *, lenient_existing: bool = False, others: OtherBooks | None = None
) -> FoldedBook:
    """A change that does not fit is reported and skipped whole. `lenient_existing` is for a book with circulars left
    out: an `existing` mismatch is then only a warning, and `follows` may name a circular that is not there.
    """
    return _settled(book, units, report, lenient_existing, others, is_trial=False)[1]


def _settled(
    book: Book, units: Units, report: Report, lenient: bool, others: OtherBooks | None, *, is_trial: bool
) -> tuple[_Fold, FoldedBook]:
    """A corrigendum's place depends on what the other changes write, so the book is folded until that is settled."""
    reach: dict[Change, WrittenProvisions] = {}
    if not any(circular.corrects for circular in book.circulars):
        return (fold := _Fold(book, units, report, lenient, others, reach, is_trial)), fold.run()
    fold = _Fold(book, units, Report(), lenient, others, reach, is_trial)
    for turns_left in reversed(range(_MOST_FOLDS)):
        folded = fold.run()
        reach = reach | reaches(folded.journal, folded.corrections)
        again = _Fold(book, units, Report(), lenient, others, reach, is_trial)
        if not turns_left or (again.schedule.order(), list(again.report)) == (fold.schedule.order(), fold.first_found):
            break
        fold = again
    report.extend(fold.report)
    return fold, folded


@dataclass(slots=True)
class _Day:
    ending: list[FoldStep] = field(default_factory=list)
    beginning: list[FoldStep] = field(default_factory=list)
    cancelled: list[ScheduledChange] = field(default_factory=list)


class _Fold:
    def __init__(
        self,
        book: Book,
        units: Units,
        report: Report,
        lenient: bool,
        others: OtherBooks | None,
        reach: Mapping[Change, WrittenProvisions],
        is_trial: bool,
    ) -> None:
        self.others, self.is_trial = others, is_trial
        self.book, self.units, self.report, self.lenient = book, units, report, lenient
        self.recovery = ErrorRecovery(book.unread, report)
        self.ordering = Ordering(book.circulars, report, self.recovery, lenient=lenient)
        self.schedule = Schedule(book.circulars, self.ordering, reach, report)
        self.first_found = list(report)
        self.history = AddressHistory(self.ordering, report)
        self.has_undated = False
        self.faults: dict[Change, Diagnostic] = {}
        self.conflicts = ConflictChecker(self.schedule.date_changes)
        self.layers = Layers()
        self.linker = Linker(self.layers, book.start, others)
        self.record = VersionRecorder(book, self.layers, self.linker, report, self.recovery)
        self.linker.look_back(book, self.record.address_holders.at, self.record.versions.at, self.record.bindings.at)
        self.journal = JournalRecorder(self.layers, self.linker)
        self.in_force: dict[int, FoldStep] = {}
        self.failed: set[ScheduledChange] = set()
        self.altered: dict[ScheduledChange, dict[ProvisionId, None]] = defaultdict(dict)
        # These four are reset each day.
        self.writes: list[Write] = []
        self.written: dict[ProvisionId, None] = {}
        self.causes: dict[ProvisionId, list[ScheduledChange]] = defaultdict(list)
        self.lapsed: dict[ProvisionId, list[ScheduledChange]] = defaultdict(list)

    def run(self) -> FoldedBook:
        schedule = self.schedule
        changes = schedule.changes()
        self.has_undated = any(scheduled.undated_since for scheduled in changes)
        waiting = [scheduled for scheduled in changes if scheduled.is_pending]
        changes = changes[: len(changes) - len(waiting)]
        days = self._days(changes)
        for scheduled in schedule.cancelled():
            days[scheduled.effective].cancelled.append(scheduled)
        self._write_base(amended_at_once=bool(days[self.book.start].beginning))
        for day in tracked(sorted(days), "Applying the circulars"):
            self._fold_day(day, days[day])
        pending = PendingChanges(self.ordering, self.recovery, self.report, None if self.is_trial else self._faults_by)
        if waiting:
            self.linker.day = TO_BE_NOTIFIED
            pending.check(waiting, self._try)
            self.faults |= pending.faults
        self.conflicts.warn_of_withdrawn_renumberings(self.ordering, self.report)
        versions, journal = self.record.versions.timelines(), self.journal.journal()
        return FoldedBook(
            self.book,
            schedule.circulars(),
            schedule.dates(),
            tuple(scheduled for scheduled in changes if scheduled not in self.failed),
            versions,
            self.record.bindings.timelines(),
            self.recovery.unread,
            self.record.slots(journal.ranks),
            self.record.address_holders.timelines(),
            {
                scheduled: tuple(one for one in provisions if one in versions)
                for scheduled, provisions in self.altered.items()
            },
            journal,
            tuple(schedule.date_changes),
            self.linker.books,
            pending.listed(waiting, versions),
            self.ordering.corrections,
        )

    def _faults_by(self, day: date) -> Mapping[Change, Diagnostic]:
        """The changes that do not fit when only the circulars issued by that day are folded."""
        book = replace(self.book, circulars=tuple(each for each in self.book.circulars if each.issued <= day))
        return _settled(book, self.units, Report(), self.lenient, self.others, is_trial=True)[0].faults

    def _step(self, scheduled: ScheduledChange, turn: int, level: int) -> FoldStep:
        return FoldStep(scheduled, turn, level, self.history if scheduled.undated_since else None)

    def _days(self, changes: list[ScheduledChange]) -> dict[date, _Day]:
        days: dict[date, _Day] = defaultdict(_Day)
        for turn, scheduled in enumerate(changes, 1):
            if type(scheduled.change) in KINDS:
                is_temporary = scheduled.through and not is_open_ended(scheduled)
                step = self._step(scheduled, turn, len(changes) + turn if is_temporary else PERMANENT)
                days[scheduled.effective].beginning.append(step)
                if scheduled.through:
                    days[scheduled.through + timedelta(days=1)].ending.append(step)
        return days

    def _write_base(self, *, amended_at_once: bool) -> None:
        states = load_base(self.book.base, self.layers, self.report, self.recovery)
        self.written = {state.id: None for state in states}
        self.journal.note(self.written)
        if amended_at_once:  # The base's links mean its own addresses, whatever is renumbered on the first day.
            for state in states:
                self.linker.state(state)
            self.linker.retry_unresolved()

    def _fold_day(self, day: date, events: _Day) -> None:
        self.linker.day = day
        for step in events.ending:
            (self._end_waiver if step.level == PERMANENT else self._end)(step)
        results = [self._begin(step) for step in events.beginning if step.level == PERMANENT]
        for level, cause in self.layers.stale():
            self._reapply(self.in_force[level], cause, day)
        results += [self._begin(step) for step in events.beginning if step.level != PERMANENT]
        if self.has_undated:
            self._aim_links(results)
        self._review(results)
        self.record.day(day, self.written, self.causes, self.lapsed)
        self.writes, self.written, self.causes, self.lapsed = [], {}, defaultdict(list), defaultdict(list)
        for _, changes in groupby(events.cancelled, key=lambda scheduled: scheduled.original):
            self._try((), list(changes), recorded=True, cancelled=True)

    def _try(
        self,
        beneath: Sequence[ScheduledChange],
        changes: Sequence[ScheduledChange],
        *,
        recorded: bool,
        cancelled: bool = False,
    ) -> list[ChangeResult]:
        """Applies changes on top of the book and of those `beneath`, and removes them, to see what they would do."""
        tried, own = [each for each in (*beneath, *changes) if type(each.change) in KINDS], set(changes)
        steps = [self._step(scheduled, level, level) for level, scheduled in enumerate(tried, WHOLE - len(tried))]
        results, given = [], dict(self.history.given)
        for step in steps:
            results.append(result := self._apply(step, first=True))
            if not result.fault:
                if cancelled:
                    self.conflicts.note_cancelled(result.transaction)
                self.layers.set_layer(step.level, result.transaction.writes, (), step.scheduled)
                if recorded:
                    scheduled = step.scheduled if step.scheduled in own else None
                    self.journal.note(result.transaction.writes, scheduled, cancelled=cancelled)
        if recorded:
            self._aim_links(results)
            for state in (state for step in steps for state in self.layers.written(step.level).values() if state):
                self.linker.state(state)
        for step in reversed(steps):
            written = self.layers.written(step.level)
            self.layers.set_layer(step.level, {}, (), step.scheduled)
            if recorded:
                self.journal.note(written)
        self.history.given = given
        return [result for result in results if result.transaction.scheduled in own]

    def _aim_links(self, results: Sequence[ChangeResult]) -> None:
        """The links in a change that had to wait for its date follow later renumbering, as its addresses do."""
        for transaction in (result.transaction for result in results if result.transaction.step.history):
            words = (words for state in transaction.writes.values() if state for words in passages(state, None))
            for link in (leaf for each in words for leaf in leaves(each) if isinstance(leaf, Link)):
                meant = self.history.meant(transaction.scheduled, address_key(link.address))
                if meant and not isinstance(meant, ScheduledChange):
                    self.linker.aim(link, meant)

    def _apply(self, step: FoldStep, *, first: bool) -> ChangeResult:
        transaction = Transaction(
            self.layers, self.linker, self.ordering, step, self.units, first=first, lenient=self.lenient
        )
        try:
            KINDS[type(step.scheduled.change)](transaction, step.scheduled.change)
            validate(transaction)
        except Fault as fault:
            transaction.report.add(fault.diagnostic)
            return ChangeResult(transaction, fault.diagnostic)
        if first and step.history:
            step.history.given |= {(step.scheduled.original, key): one for key, one in given_addresses(transaction)}
        return ChangeResult(transaction, None)

    def _begin(self, step: FoldStep) -> ChangeResult:
        result = self._apply(step, first=True)
        transaction = result.transaction
        if step.history:
            step.history.note_uses(step.scheduled, transaction.addressed)
        if result.fault:
            self.failed.add(step.scheduled)
            self.faults[step.scheduled.change] = result.fault
        elif step.level == PERMANENT:
            if self.has_undated:
                self.history.note(
                    step.scheduled, ((transaction.before(one), new) for one, new in transaction.writes.items())
                )
            if self.in_force:
                self.writes += (
                    Write(step.scheduled, transaction.before(one), new) for one, new in transaction.writes.items()
                )
            self.layers.write(transaction.writes, step.scheduled)
            self.written |= dict.fromkeys(transaction.writes)
            self.journal.note(transaction.writes, step.scheduled)
        else:
            self.in_force[step.level] = step
            self._set_layer(step, transaction, step.scheduled)
        return result

    def _set_layer(self, step: FoldStep, transaction: Transaction | None, cause: ScheduledChange) -> None:
        """Sets the layer of a temporary change, or with no transaction removes it."""
        writes, reads = (transaction.writes, transaction.reads) if transaction else ({}, set())
        written = dict.fromkeys((*self.layers.written(step.level), *writes))
        self.written |= written
        self.layers.set_layer(step.level, writes, reads, cause)
        self.journal.note(written, step.scheduled if transaction and transaction.first else None)
        if transaction is None:
            self.in_force.pop(step.level, None)

    def _end(self, step: FoldStep) -> None:
        for provision, state in self.layers.written(step.level).items():
            self.writes.append(Write(step.scheduled, state, self.layers.get(provision, step.level - 1)))
            if provision in self.altered[step.scheduled]:
                self.lapsed[provision].append(step.scheduled)
        self._set_layer(step, None, step.scheduled)

    def _end_waiver(self, step: FoldStep) -> None:
        writes = without_waiver(self.layers, step)
        self.layers.write(writes, step.scheduled)
        self.written |= dict.fromkeys(writes)
        self.journal.note(writes)
        for provision in writes:
            self.lapsed[provision].append(step.scheduled)

    def _reapply(self, step: FoldStep, cause: ScheduledChange, day: date) -> None:
        try:
            result = self._apply(step, first=False)
        except Lapsed:
            result = None
        if result and result.fault:
            cause = blame(result.transaction, result.fault.code, self.writes) or cause
            self._report_misfit(result, result.fault, cause, day)
        fits = result if result and not result.fault else None
        earlier = self.layers.written(step.level)
        self._set_layer(step, fits.transaction if fits else None, cause)
        now = self.layers.written(step.level)
        if fits:
            # A temporary `substitute` also applies to words that later circulars add.
            self.report.extend(found for found in fits.transaction.report if found.code == "number-split")
            self.altered[step.scheduled] |= dict.fromkeys(provision for provision, *_ in fits.alterations(self.linker))
        # What only the temporary change holds, such as a provision that it inserted, changes with what is beneath.
        for provision in (*earlier, *now):
            own = self.layers.get(provision, step.level - 1) is None and earlier.get(provision) != now.get(provision)
            if own and provision not in earlier:  # It restates a child that has gone from beneath it.
                self.causes[provision].append(step.scheduled)
            elif own:
                author = blame(result.transaction, "unknown-address", self.writes) or cause if result else cause
                if author not in (known := (self.lapsed if _has_ended(author, day) else self.causes)[provision]):
                    known.append(author)
                    self.altered[author][provision] = None

    def _report_misfit(self, result: ChangeResult, fault: Diagnostic, cause: ScheduledChange, day: date) -> None:
        scheduled, other = result.transaction.scheduled, cause.circular.number
        what = f"the change in circular {other} has ended" if _has_ended(cause, day) else f"circular {other} applies"
        message = (
            f"This temporary change in circular {scheduled.circular.number} no longer fits on {day}, once {what}. "
            f"{fault.message}"
        )
        hint = f"End it before {day} with `withdraw` or `reschedule`, and restate it to fit if it should go on."
        related = Related(cause.change.place, f"This is the change in circular {other}.")
        self.report.error("temporary-misfit", message, scheduled.change.place, hint, related)
        result.note_failure(self.recovery)

    def _review(self, results: list[ChangeResult]) -> None:
        """Reports on the day's changes. Only now can links be resolved, and faults caused by a tie be left out."""
        results.sort(key=lambda result: result.transaction.step.turn)
        several = len({result.transaction.scheduled.original for result in results}) > 1
        tied = self.ordering.ties(result.footprint() for result in results) if several else set()
        for result in sorted(results, key=lambda result: result.transaction.step.level):
            scheduled = result.transaction.scheduled
            if result.fault:
                if not (scheduled in tied and self.report.has_errors) and not result.is_consequential(self.recovery):
                    self.report.extend(result.transaction.report)
                result.note_failure(self.recovery)
                continue
            alterations = result.alterations(self.linker)
            for alteration in alterations:
                provision = alteration.provision
                self.altered[scheduled][provision] = None
                covering, is_wholly_hidden = result.cover(alteration, self.in_force)
                self.causes[provision] += covering if is_wholly_hidden else [scheduled]
                if covering:
                    self.record.hide(provision, scheduled)
            self.conflicts.review(result.transaction, alterations)
            if scheduled not in tied:
                self.report.extend(result.warnings(alterations, self.in_force, self.recovery))


def _has_ended(scheduled: ScheduledChange, day: date) -> bool:
    return scheduled.through is not None and scheduled.through < day
