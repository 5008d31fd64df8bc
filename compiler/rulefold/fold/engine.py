"""The fold itself: the days on which something begins or ends, in order."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import groupby

from rulefold.diagnostics import Diagnostic, Fault, Related, Report, tracked
from rulefold.fold.base import plant
from rulefold.fold.blame import Write, culprit
from rulefold.fold.changes import KINDS
from rulefold.fold.crossings import Crossings
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.layers import PERMANENT, WHOLE, Layers
from rulefold.fold.links import Linker
from rulefold.fold.ordering import Ordering
from rulefold.fold.outcome import ChangeResult
from rulefold.fold.record import JournalRecorder, VersionRecorder
from rulefold.fold.schedule import Schedule
from rulefold.fold.transaction import Lapsed, Step, Transaction
from rulefold.fold.validation import close
from rulefold.model import Book, FoldedBook, ProvisionId, ScheduledChange
from rulefold.syntax import Units


def fold_book(book: Book, units: Units, report: Report, *, lenient_existing: bool = False) -> FoldedBook:
    """A change that does not fit is reported and skipped whole. `lenient_existing` is for a book with circulars left
    out: an `existing` mismatch is then only a warning, and `follows` may name a circular that is not there.
    """
    return _Fold(book, units, report, lenient_existing).run()


@dataclass(slots=True)
class _Day:
    ending: list[Step] = field(default_factory=list)
    beginning: list[Step] = field(default_factory=list)
    cancelled: list[ScheduledChange] = field(default_factory=list)


class _Fold:
    def __init__(self, book: Book, units: Units, report: Report, lenient: bool) -> None:
        self.book, self.units, self.report, self.lenient = book, units, report, lenient
        self.echoes = ErrorRecovery(book.unread, report)
        self.ordering = Ordering(book.circulars, report, self.echoes, lenient=lenient)
        self.schedule = Schedule(book.circulars, self.ordering, report)
        self.crossings = Crossings(self.schedule.date_changes)
        self.layers = Layers()
        self.linker = Linker(self.layers)
        self.record = VersionRecorder(book, self.layers, self.linker, report, self.echoes)
        self.journal = JournalRecorder(self.layers, self.linker)
        self.in_force: dict[int, Step] = {}
        self.failed: set[ScheduledChange] = set()
        self.altered: dict[ScheduledChange, dict[ProvisionId, None]] = defaultdict(dict)
        # These four are of the day in hand.
        self.writes: list[Write] = []
        self.written: dict[ProvisionId, None] = {}
        self.causes: dict[ProvisionId, list[ScheduledChange]] = defaultdict(list)
        self.lapsed: dict[ProvisionId, list[ScheduledChange]] = defaultdict(list)

    def run(self) -> FoldedBook:
        schedule = self.schedule
        acts = schedule.changes()
        days = self._days(acts)
        for act in schedule.cancelled():
            days[act.effective].cancelled.append(act)
        self._plant_base(amended_at_once=bool(days[self.book.start].beginning))
        for day in tracked(sorted(days), "Applying the circulars"):
            self._fold_day(day, days[day])
        self.crossings.warn_of_withdrawn_renumberings(self.ordering, self.report)
        versions, journal = self.record.versions.timelines(), self.journal.journal()
        return FoldedBook(
            self.book,
            schedule.circulars(),
            schedule.dates(),
            tuple(act for act in acts if act not in self.failed),
            versions,
            self.record.bindings.timelines(),
            self.echoes.unread,
            self.record.slots(journal.ranks),
            self.record.address_holders.timelines(),
            {act: tuple(one for one in provisions if one in versions) for act, provisions in self.altered.items()},
            journal,
            tuple(schedule.date_changes),
        )

    def _days(self, acts: list[ScheduledChange]) -> dict[date, _Day]:
        days: dict[date, _Day] = defaultdict(_Day)
        for turn, act in enumerate(acts, 1):
            if type(act.change) in KINDS:
                step = Step(act, turn, len(acts) + turn if act.through else PERMANENT)
                days[act.effective].beginning.append(step)
                if act.through:
                    days[act.through + timedelta(days=1)].ending.append(step)
        return days

    def _plant_base(self, *, amended_at_once: bool) -> None:
        entries = plant(self.book.base, self.layers, self.report, self.echoes)
        self.written = {entry.id: None for entry in entries}
        self.journal.note(self.written)
        if amended_at_once:  # The base's links mean its own addresses, whatever is renumbered on the first day.
            for entry in entries:
                self.linker.entry(entry)
            self.linker.reopen()

    def _fold_day(self, day: date, events: _Day) -> None:
        for step in events.ending:
            self._end(step)
        outcomes = [self._begin(step) for step in events.beginning if step.level == PERMANENT]
        for level, cause in self.layers.stale():
            self._lay_again(self.in_force[level], cause, day)
        outcomes += [self._begin(step) for step in events.beginning if step.level != PERMANENT]
        self._review(outcomes)
        self.record.day(day, self.written, self.causes, self.lapsed)
        self.writes, self.written, self.causes, self.lapsed = [], {}, defaultdict(list), defaultdict(list)
        for _, acts in groupby(events.cancelled, key=lambda act: act.circular):
            self._rehearse([act for act in acts if type(act.change) in KINDS])

    def _rehearse(self, acts: list[ScheduledChange]) -> None:
        """Lays a cancelled circular over everything and lifts it again, to learn what it would have done."""
        steps = [Step(act, level, level) for level, act in enumerate(acts, WHOLE - len(acts))]
        for step in steps:
            if not (outcome := self._revise(step, first=True)).fault:
                self.crossings.note_cancelled(outcome.revision)
                self.layers.lay(step.level, outcome.revision.writes, (), step.scheduled)
                self.journal.note(outcome.revision.writes, step.scheduled, cancelled=True)
        for entry in (entry for step in steps for entry in self.layers.written(step.level).values() if entry):
            self.linker.entry(entry)
        for step in reversed(steps):
            written = self.layers.written(step.level)
            self.layers.lay(step.level, {}, (), step.scheduled)
            self.journal.note(written)

    def _revise(self, step: Step, *, first: bool) -> ChangeResult:
        revision = Transaction(
            self.layers, self.linker, self.ordering, step, self.units, first=first, lenient=self.lenient
        )
        try:
            KINDS[type(step.scheduled.change)](revision, step.scheduled.change)
            close(revision)
        except Fault as fault:
            revision.report.add(fault.diagnostic)
            return ChangeResult(revision, fault.diagnostic)
        return ChangeResult(revision, None)

    def _begin(self, step: Step) -> ChangeResult:
        outcome = self._revise(step, first=True)
        revision = outcome.revision
        if outcome.fault:
            self.failed.add(step.scheduled)
        elif step.level == PERMANENT:
            if self.in_force:
                self.writes += (
                    Write(step.scheduled, revision.before(one), new) for one, new in revision.writes.items()
                )
            self.layers.write(revision.writes, step.scheduled)
            self.written |= dict.fromkeys(revision.writes)
            self.journal.note(revision.writes, step.scheduled)
        else:
            self.in_force[step.level] = step
            self._lay(step, revision, step.scheduled)
        return outcome

    def _lay(self, step: Step, revision: Transaction | None, cause: ScheduledChange) -> None:
        """Lays a temporary change, or with no revision lifts it."""
        writes, reads = (revision.writes, revision.reads) if revision else ({}, set())
        written = dict.fromkeys((*self.layers.written(step.level), *writes))
        self.written |= written
        self.layers.lay(step.level, writes, reads, cause)
        self.journal.note(written, step.scheduled if revision and revision.first else None)
        if revision is None:
            self.in_force.pop(step.level, None)

    def _end(self, step: Step) -> None:
        for provision, entry in self.layers.written(step.level).items():
            self.writes.append(Write(step.scheduled, entry, self.layers.get(provision, step.level - 1)))
            if provision in self.altered[step.scheduled]:
                self.lapsed[provision].append(step.scheduled)
        self._lay(step, None, step.scheduled)

    def _lay_again(self, step: Step, cause: ScheduledChange, day: date) -> None:
        try:
            outcome = self._revise(step, first=False)
        except Lapsed:
            outcome = None
        if outcome and outcome.fault:
            cause = culprit(outcome.revision, outcome.fault.code, self.writes) or cause
            self._report_misfit(outcome, outcome.fault, cause, day)
        fits = outcome if outcome and not outcome.fault else None
        earlier = self.layers.written(step.level)
        self._lay(step, fits.revision if fits else None, cause)
        now = self.layers.written(step.level)
        if fits:
            # A temporary `substitute` also meets the words that later circulars bring in.
            self.report.extend(found for found in fits.revision.report if found.code == "number-split")
            self.altered[step.scheduled] |= dict.fromkeys(provision for provision, *_ in fits.alterations(self.linker))
        # What only the temporary change holds, such as a provision that it inserted, changes with what is beneath.
        for provision in (*earlier, *now):
            own = self.layers.get(provision, step.level - 1) is None and earlier.get(provision) != now.get(provision)
            if own and provision not in earlier:  # It restates a child that has gone from beneath it.
                self.causes[provision].append(step.scheduled)
            elif own:
                author = culprit(outcome.revision, "unknown-address", self.writes) or cause if outcome else cause
                if author not in (known := (self.lapsed if _has_ended(author, day) else self.causes)[provision]):
                    known.append(author)
                    self.altered[author][provision] = None

    def _report_misfit(self, outcome: ChangeResult, fault: Diagnostic, cause: ScheduledChange, day: date) -> None:
        act, other = outcome.revision.scheduled, cause.circular.number
        what = f"the change in circular {other} has ended" if _has_ended(cause, day) else f"circular {other} applies"
        message = (
            f"This temporary change in circular {act.circular.number} no longer fits on {day}, once {what}. "
            f"{fault.message}"
        )
        hint = f"End it before {day} with `withdraw` or `reschedule`, and restate it to fit if it should go on."
        related = Related(cause.change.place, f"This is the change in circular {other}.")
        self.report.error("temporary-misfit", message, act.change.place, hint, related)
        outcome.note_failure(self.echoes)

    def _review(self, outcomes: list[ChangeResult]) -> None:
        """With all of the day's changes in, links can be resolved, and a fault that only a tie caused is known."""
        outcomes.sort(key=lambda outcome: outcome.revision.step.turn)
        several = len({outcome.revision.scheduled.circular for outcome in outcomes}) > 1
        tied = self.ordering.ties(outcome.touch() for outcome in outcomes) if several else set()
        for outcome in sorted(outcomes, key=lambda outcome: outcome.revision.step.level):
            act = outcome.revision.scheduled
            if outcome.fault:
                if not (act in tied and self.report.has_errors) and not outcome.is_echo(self.echoes):
                    self.report.extend(outcome.revision.report)
                outcome.note_failure(self.echoes)
                continue
            alterations = outcome.alterations(self.linker)
            for alteration in alterations:
                provision = alteration.provision
                self.altered[act][provision] = None
                covering, is_wholly_hidden = outcome.cover(alteration, self.in_force)
                self.causes[provision] += covering if is_wholly_hidden else [act]
                if covering:
                    self.record.hide(provision, act)
            self.crossings.review(outcome.revision, alterations)
            if act not in tied:
                self.report.extend(outcome.warnings(alterations, self.in_force, self.echoes))


def _has_ended(act: ScheduledChange, day: date) -> bool:
    return act.through is not None and act.through < day
