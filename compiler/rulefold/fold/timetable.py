"""The dates of one circular, its parts and its corrigenda, and the dates that they give to each change."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import NamedTuple, TypeAlias

from rulefold.fold.corrigenda import IssuedChange
from rulefold.model import TO_BE_NOTIFIED, CircularPart, CircularSource, ScheduledChange

Dates: TypeAlias = tuple[date, date | None]


class UndatedChanges(NamedTuple):
    """The changes of a circular or a part that say `effective: to be notified` themselves. They are dated together."""

    within: CircularSource | CircularPart


Phase: TypeAlias = CircularSource | CircularPart | UndatedChanges
"""What a `reschedule` or `withdraw` acts on."""


class Tenure(NamedTuple):
    effective: date
    through: date | None = None
    withdrawn: date | None = None
    """The first day without it."""
    undated_since: date | None = None
    """When the circular that first left it without a date was issued."""
    is_ahead: bool = False
    """It was given a date while its circular had none, so it does not wait for that."""

    def inside(self, outer: Tenure) -> Tenure:
        """It keeps its own dates, except that it never comes before what it is in."""
        return Tenure(
            self.effective if self.is_ahead else max(self.effective, outer.effective),
            self.through or outer.through,
            min(filter(None, (self.withdrawn, outer.withdrawn)), default=None),
            min(filter(None, (self.undated_since, outer.undated_since)), default=None),
        )

    @property
    def dates(self) -> Dates | None:
        """None if it is never in force."""
        if self.through and self.through < self.effective < TO_BE_NOTIFIED:
            return None
        if self.withdrawn is None:
            return self.effective, self.through
        last = self.withdrawn - timedelta(days=1)
        return (self.effective, min(self.through or last, last)) if self.effective <= last else None


@dataclass(frozen=True, slots=True)
class Timetable:
    circular: CircularSource
    changes: Sequence[IssuedChange]
    lineage: Callable[[CircularSource], Sequence[CircularSource]]
    altered: Mapping[Phase, Tenure] = field(default_factory=dict)

    def own(self, phase: Phase) -> Tenure:
        if phase in self.altered:
            return self.altered[phase]
        if isinstance(phase, UndatedChanges):
            return Tenure(TO_BE_NOTIFIED, undated_since=self.circular.issued)
        if isinstance(phase, CircularSource) and phase.corrects:
            return Tenure(date.min)
        since = self.circular.issued if phase.effective == TO_BE_NOTIFIED else None
        return Tenure(phase.effective, phase.through, None, since)

    def with_tenure(self, phase: Phase, tenure: Tenure) -> Timetable:
        return replace(self, altered={**self.altered, phase: tenure})

    def tenure(self, phase: Phase) -> Tenure:
        if phase is self.circular:
            return self.own(phase)
        if isinstance(phase, CircularSource):
            return self.own(phase).inside(self.tenure(self.lineage(phase)[1]))
        return self.own(phase).inside(self.tenure(phase.within if isinstance(phase, UndatedChanges) else self.circular))

    def dates(self, issued: IssuedChange) -> Dates | None:
        return self._of_change(issued).dates

    def scheduled(self, issued: IssuedChange, tenure: Tenure | None = None) -> ScheduledChange | None:
        tenure = tenure or self._of_change(issued)
        corrected = None if issued.circular is self.circular else self.circular
        announced, undated_since = issued.change.written_for or (issued.announced, tenure.undated_since)
        return (dates := tenure.dates) and ScheduledChange(
            issued.circular, issued.change, *dates, issued.part, corrected, announced, undated_since
        )

    def cancelled(self) -> Iterator[ScheduledChange]:
        for issued in self.changes if self.altered else ():
            tenure = self._of_change(issued)
            if not tenure.dates and (scheduled := self.scheduled(issued, tenure._replace(withdrawn=None))):
                yield scheduled

    def within(self, phase: Phase) -> list[IssuedChange]:
        return [each for each in self.changes if phase in (each.part, _phase(each), *self.lineage(each.circular))]

    def first_day(self, circular: CircularSource) -> date:
        """Even if it was cancelled."""
        dates = self.span(circular) if circular.corrects or circular.parts else None
        return dates[0] if dates else self.own(self.circular).effective

    def span(self, phase: Phase) -> Dates | None:
        """A corrigendum has the dates of its changes, and an undated circular begins with its first part."""
        dates = self.tenure(phase).dates
        if isinstance(phase, CircularSource) and phase.corrects and (changes := self.within(phase)):
            spans = list(filter(None, map(self.dates, changes)))
            ends = [last for _, last in spans if last]
            return (min(first for first, _ in spans), max(ends) if len(ends) == len(spans) else None) if spans else None
        if phase is self.circular and self.circular.parts:
            ahead = filter(None, (self.span(part) for part in self.circular.parts if self.own(part).is_ahead))
            if begun := min(ahead, key=lambda span: span[0], default=None):
                return (min(dates[0], begun[0]), dates[1]) if dates else begun
        return dates

    def _of_change(self, issued: IssuedChange) -> Tenure:
        tenure = self.tenure(_phase(issued))
        if issued.through or issued.effective:
            first = issued.effective if issued.effective != TO_BE_NOTIFIED else None
            tenure = Tenure(first or date.min, issued.through).inside(tenure)
        if issued.circular is not self.circular:
            tenure = Tenure(date.min, withdrawn=self.tenure(issued.circular).withdrawn).inside(tenure)
        return tenure


def _phase(issued: IssuedChange) -> Phase:
    within = issued.part or issued.original
    return UndatedChanges(within) if issued.effective == TO_BE_NOTIFIED != within.effective else within
