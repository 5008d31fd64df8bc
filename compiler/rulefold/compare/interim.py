"""Changes that began and ended between two dates, which a redline of those dates cannot show."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from rulefold.compare.content import Cause
from rulefold.compare.differences import Difference, came_and_went, enclosing, events_between
from rulefold.compare.history import family, is_under
from rulefold.compare.reader import Reader
from rulefold.model import ProvisionId


class InterimChange(NamedTuple):
    day: date
    cause: Cause
    where: str | None
    """The provision's address on that day, or the nearest one around a plain paragraph."""


def interim_changes(
    reader: Reader, since: date, on: date, found: Sequence[Difference], tops: Sequence[ProvisionId | None] = (None,)
) -> list[InterimChange]:
    """In date order. `found` holds the differences under the same provisions between the same dates."""
    if since < reader.folded.book.start:
        return []
    differing = {edition.id for each in found for edition in (each.old, each.new) if edition}
    days: dict[date, dict[InterimChange, None]] = defaultdict(dict)
    for provision in enclosing(reader, tops, since, on):
        old, new = (edition.content if (edition := reader.at(provision, day)) else None for day in (since, on))
        for change in _changes(reader, provision, None, since, on, differs=old != new):
            days[change.day][change] = None
    for top in tops:
        for provision in sorted(family(reader, top)):
            for change in _changes(reader, provision, top, since, on, differs=provision in differing):
                days[change.day][change] = None
    return [change for day in sorted(days) for change in days[day]]


def _changes(
    reader: Reader, provision: ProvisionId, top: ProvisionId | None, since: date, on: date, *, differs: bool
) -> Iterator[InterimChange]:
    events = list(events_between(reader, provision, since, on))
    # A provision that changed more than once and reads as it did has had each change undone.
    undone = len(events) > 1 and not differs
    for day, causes in events:
        causes = tuple(each for each in causes if not each.lapsed and (undone or came_and_went(each, since, on)))
        present = day if reader.at(provision, day) else day - timedelta(days=1)
        if causes and (top is None or is_under(reader, provision, top, present)):
            where = next((each.address for each in reader.ancestry(provision, present) if each.address), None)
            yield from (InterimChange(day, cause, where) for cause in causes)
