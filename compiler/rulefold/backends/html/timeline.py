"""The days on which circulars take effect and end."""

from collections import defaultdict
from datetime import date, timedelta
from typing import NamedTuple

from rulefold.model import FOREVER, CircularSource, FoldedBook

_DAY = timedelta(days=1)


class Milestone(NamedTuple):
    day: date
    circular: CircularSource
    what: str

    @property
    def eve(self) -> date:
        return self.day - _DAY if self.day > date.min else self.day


def milestones(folded: FoldedBook) -> list[Milestone]:
    """In date order. A cancelled circular has none."""
    terms: dict[CircularSource, set[tuple[date, date | None]]] = defaultdict(set)
    for act in folded.changes:
        terms[act.circular].add((act.effective, act.through))
    found: list[Milestone] = []
    for circular in folded.circulars:
        if own := folded.dates.get(circular.number):
            found += _milestones(circular, terms[circular] or {own})
    return sorted(found, key=lambda milestone: milestone.day)


def _milestones(circular: CircularSource, terms: set[tuple[date, date | None]]) -> list[Milestone]:
    starts, lasts = sorted({start for start, _ in terms}), {last or FOREVER for _, last in terms}
    begins = "Takes effect" if len(starts) == 1 else "Takes effect in part"
    ends = "No longer applies" if len(lasts) == 1 else "No longer applies in part"
    begun = [Milestone(day, circular, begins) for day in starts]
    return begun + [Milestone(last + _DAY, circular, ends) for last in sorted(lasts - {FOREVER})]
