"""Checks the changes that await a date, and lists them with the provisions that they will touch."""

from collections import defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from datetime import date
from functools import cache
from itertools import groupby
from typing import Protocol

from rulefold.diagnostics import Diagnostic, Report
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.ordering import Ordering
from rulefold.fold.result import ChangeResult
from rulefold.model import Change, CircularPart, CircularSource, Pending, ProvisionId, ScheduledChange


class TryChanges(Protocol):
    def __call__(
        self, beneath: Sequence[ScheduledChange], changes: Sequence[ScheduledChange], *, recorded: bool
    ) -> list[ChangeResult]: ...


class PendingChanges:
    """`faults_by` gives the changes that do not fit the book as the circulars issued by a day leave it."""

    def __init__(
        self,
        ordering: Ordering,
        recovery: ErrorRecovery,
        report: Report,
        faults_by: Callable[[date], Mapping[Change, Diagnostic]] | None,
    ) -> None:
        self._ordering, self._recovery, self._report = ordering, recovery, report
        self._faults_by = faults_by and cache(faults_by)
        self._touched: dict[ScheduledChange, list[ProvisionId | None]] = {}
        self.faults: dict[Change, Diagnostic] = {}

    def check(self, waiting: Sequence[ScheduledChange], attempt: TryChanges) -> None:
        """Tries each circular on the latest book: after the undated ones that it follows, or failing that after all."""
        earlier: list[ScheduledChange] = []
        for circular, group in groupby(waiting, key=lambda scheduled: scheduled.original):
            changes = list(group)
            beneath = [each for each in earlier if self._ordering.follows(circular, each.original)]
            if len(beneath) < len(earlier):
                choices = (each for each in (beneath, earlier) if _fit(attempt(each, changes, recorded=False)))
                beneath = next(choices, beneath)
            for result in attempt(beneath, changes, recorded=True):
                self._review(result)
            earlier += changes

    def listed(self, waiting: Sequence[ScheduledChange], existing: Container[ProvisionId]) -> tuple[Pending, ...]:
        groups: dict[tuple[CircularSource, CircularPart | None], list[ScheduledChange]] = defaultdict(list)
        for scheduled in sorted(waiting, key=lambda scheduled: self._ordering.rank(scheduled.circular)):
            groups[scheduled.circular, scheduled.part].append(scheduled)
        listed = []
        for (circular, part), changes in groups.items():
            touched = dict.fromkeys(one for each in changes for one in self._touched.get(each, ()))
            provisions = tuple(one for one in touched if one is not None and one in existing)
            listed.append(Pending(circular, part, tuple(changes), provisions))
        return tuple(listed)

    def _review(self, result: ChangeResult) -> None:
        transaction, scheduled = result.transaction, result.transaction.scheduled
        touched: list[ProvisionId | None] = [*sorted(transaction.subjects)] if result.fault else []
        for provision, new in () if result.fault else transaction.writes.items():
            if transaction.before(provision):
                touched.append(provision)
            elif new and not new.stub:
                # A new provision at the top of the book is shown beside its neighbour.
                touched += [new.parent] if new.parent else (state.id for _, state in transaction.addressed)
        self._touched[scheduled] = touched
        if result.fault:
            self.faults[scheduled.change] = result.fault
        if not self._faults_by or (result.fault and result.is_consequential(self._recovery)):
            return
        issued = scheduled.circular.issued
        states = filter(None, map(transaction.before, transaction.involved))
        is_overtaken = any(state.last_change and state.last_change.circular.issued > issued for state in states)
        if not result.fault and not (is_overtaken and scheduled.announced == scheduled.effective):
            return
        if fault := self._faults_by(issued).get(scheduled.change):
            self._report.add(fault)
        elif result.fault:
            message = (
                f"This change in circular {scheduled.circular.number} awaits a date, and a later circular has "
                f"stopped it fitting. {result.fault.message}"
            )
            hint = "It cannot be given a date as it stands. Withdraw it, and restate it if it is still wanted."
            self._report.warning("pending-misfit", message, scheduled.change.place, hint)


def _fit(results: Sequence[ChangeResult]) -> bool:
    return not any(result.fault for result in results)
