"""Computes a book's editions: the periods in which each provision reads the same."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import pairwise

from rulefold.compare.content import Cause, Edition
from rulefold.compare.interpolation import Interpolator
from rulefold.compare.notices import citation_notices
from rulefold.compare.sequels import Sequels
from rulefold.model import (
    FOREVER,
    Binding,
    CircularSource,
    FoldedBook,
    Move,
    Period,
    ProvisionId,
    ProvisionVersion,
    ScheduledChange,
    Timeline,
)
from rulefold.model.timeline import joined


class Reader:
    """Works out a provision's editions when they are first asked for, and keeps them."""

    def __init__(self, folded: FoldedBook) -> None:
        self.folded = folded
        self._editions: dict[ProvisionId, Timeline[Edition]] = {}
        self._addresses: dict[ProvisionId, Timeline[str | None]] = {}

    def editions(self, provision: ProvisionId) -> Timeline[Edition]:
        if (editions := self._editions.get(provision)) is None:
            editions = self._editions[provision] = Timeline(self._distinct(provision))
        return editions

    def at(self, provision: ProvisionId, on: date) -> Edition | None:
        return self.editions(provision).at(on)

    def children(self, parent: ProvisionId | None, on: date) -> list[Edition]:
        """In order, stubs included. None is the book itself."""
        return [edition for version in self.folded.children(parent, on) if (edition := self.at(version.id, on))]

    def walk(self, top: ProvisionId | None, on: date) -> Iterator[Edition]:
        """A provision and all under it, in reading order."""
        if top is None or self.at(top, on):
            yield from (edition for version in self.folded.walk(top, on) if (edition := self.at(version.id, on)))

    def ancestry(self, provision: ProvisionId, on: date) -> Iterator[ProvisionVersion]:
        """A provision, its parent, and so on up."""
        version = self._version(provision, on)
        while version:
            yield version
            version = None if version.parent is None else self._version(version.parent, on)

    def ever_under(self, parent: ProvisionId | None) -> list[ProvisionId]:
        """Every child that it has had, in no useful order."""
        return list(self._ever_under.get(parent, ()))

    def ending(self, provision: ProvisionId, period: Period[Edition]) -> tuple[Cause, ...]:
        """The causes of a provision's removal at the end of this edition: changes to it or to an ancestor."""
        for version in self.ancestry(provision, period.through or FOREVER):
            if causes := self._causes_by_day.get((version.id, period.end)):
                return tuple(causes)
        return ()

    def _version(self, provision: ProvisionId, on: date) -> ProvisionVersion | None:
        versions = self.folded.versions.get(provision)
        return versions.at(on) if versions else None

    @cached_property
    def sequels(self) -> Sequels:
        return Sequels(self.folded)

    @cached_property
    def _ever_under(self) -> dict[ProvisionId | None, dict[ProvisionId, None]]:
        children: dict[ProvisionId | None, dict[ProvisionId, None]] = defaultdict(dict)
        for provision, versions in self.folded.versions.items():
            for period in versions:
                children[period.value.parent][provision] = None
        return children

    @cached_property
    def _causes_by_day(self) -> dict[tuple[ProvisionId, date], list[Cause]]:
        found: dict[tuple[ProvisionId, date], list[Cause]] = defaultdict(list)
        for scheduled in self.folded.changes:
            for provision in self.folded.touched(scheduled):
                found[provision, scheduled.effective].append(Cause(scheduled))
                if scheduled.through and scheduled.through < FOREVER:
                    found[provision, date.fromordinal(scheduled.through.toordinal() + 1)].append(
                        Cause(scheduled, lapsed=True)
                    )
        return found

    def _distinct(self, provision: ProvisionId) -> Iterator[Period[Edition]]:
        periods = joined(self._candidates(provision), key=lambda edition: (edition.content, edition.parent))
        drafts: dict[CircularSource, None] = {}  # A draft's notice stays through later amendments.
        for period in periods:
            if not (period.value.causes or period.value.content.notices or drafts):
                yield period
                continue
            changes = [cause.scheduled for cause in period.value.causes]
            drafts.update(
                (scheduled.circular, None)
                for scheduled in changes
                if scheduled.circular.draft and not scheduled.through
            )
            yield _with_citations(period, [*drafts, *(scheduled.circular for scheduled in changes)])

    def _candidates(self, provision: ProvisionId) -> Iterator[Period[Edition]]:
        """Each version, split wherever a figure or link that it shows may have changed."""
        for period in self.folded.versions.get(provision, ()):
            version = period.value
            interpolated = Interpolator(self.folded, version, period.start)
            days = [period.start, *self._change_days(interpolated, period), period.end]
            causes = list(map(Cause, version.causes))
            if version.lapsed:
                causes += [Cause(scheduled, lapsed=True) for scheduled in version.lapsed]
            if period.start > self.folded.book.start and (interpolated.figures or interpolated.links):
                day_before = date.fromordinal(period.start.toordinal() - 1)
                if self._version(provision, day_before):
                    causes += self._indirect_causes(interpolated, period.start)
            for start, end in pairwise(days):
                if start != period.start:
                    interpolated = Interpolator(self.folded, version, start)
                    causes = list(self._indirect_causes(interpolated, start))
                moved_to = version.stub.moved_to if version.stub else None
                made = interpolated.content, tuple(dict.fromkeys(causes)), version.stub is not None, moved_to
                yield Period(start, end, Edition(provision, version.parent, version.address, *made))

    def _change_days(self, interpolated: Interpolator, within: Period[ProvisionVersion]) -> list[date]:
        timelines: list[Timeline[Binding] | Timeline[str | None]] = [
            *(self.folded.bindings[name] for name in interpolated.figures if name in self.folded.bindings),
            *map(self._address_timeline, interpolated.links),
            *(target.addresses for target in interpolated.foreign),
        ]
        start, end = within.start, within.end
        periods = [period for timeline in timelines for period in timeline.during(start, end)]
        return sorted({day for period in periods for day in (period.start, period.end) if start < day < end})

    def _address_timeline(self, provision: ProvisionId) -> Timeline[str | None]:
        """A provision's addresses. Links follow these, which are far fewer than its versions."""
        if provision not in self._addresses:
            versions = self.folded.versions.get(provision, ())
            self._addresses[provision] = joined(Period(each.start, each.end, each.value.address) for each in versions)
        return self._addresses[provision]

    def _indirect_causes(self, interpolated: Interpolator, day: date) -> Iterator[Cause]:
        """The changes of this day to the figures and links that a provision shows."""
        day_before = date.fromordinal(day.toordinal() - 1)
        for name, binding in interpolated.figures.items():
            before = self.folded.bindings[name].at(day_before) if name in self.folded.bindings else None
            old, new = _changes_behind(before), _changes_behind(binding)
            yield from (Cause(scheduled) for scheduled in new if scheduled.effective == day)
            yield from (Cause(scheduled, lapsed=True) for scheduled in old if scheduled.through == day_before)
        for target, address in interpolated.links.items():
            if address != self._address_timeline(target).at(day_before):
                yield from self._address_causes(target, day if address else day_before, day)

    def _address_causes(self, provision: ProvisionId, alive_on: date, day: date) -> list[Cause]:
        ancestors = self.ancestry(provision, alive_on)
        found = [self._causes_by_day.get((version.id, day), []) for version in ancestors]
        moves = [cause for causes in found for cause in causes if isinstance(cause.scheduled.change, Move)]
        return moves or next(filter(None, found), [])


def _changes_behind(binding: Binding | None) -> list[ScheduledChange]:
    return (
        [
            scheduled
            for scheduled in (binding.source, *(override.scheduled for override in binding.overrides))
            if scheduled
        ]
        if binding
        else []
    )


def _with_citations(period: Period[Edition], circulars: list[CircularSource]) -> Period[Edition]:
    content = period.value.content
    if not (circulars or content.notices):
        return period
    if notices := tuple(citation_notices([*circulars, *(notice.circular for notice in content.notices)])):
        return replace(period, value=replace(period.value, content=content._replace(notices=content.notices + notices)))
    return period
