"""The history of a provision and its descendants."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from rulefold.compare.content import Cause, Edition
from rulefold.compare.reader import Reader
from rulefold.model import Period, ProvisionId


@dataclass(frozen=True, slots=True)
class Event:
    """A day on which editions began, or provisions left the book. Both are in reading order."""

    day: date
    causes: tuple[Cause, ...]
    begun: tuple[Period[Edition], ...]
    gone: tuple[Edition, ...]


def history(reader: Reader, top: ProvisionId) -> list[Event]:
    begun: dict[date, list[Period[Edition]]] = defaultdict(list)
    gone: dict[date, list[Period[Edition]]] = defaultdict(list)
    for provision in family(reader, top):
        editions = reader.editions(provision)
        for period in editions:
            # One that is moved out from under `top` is seen to go.
            if is_under(reader, provision, top, period.start) or _was_under(reader, provision, top, period.start):
                begun[period.start].append(period)
            if period.through and not editions.at(period.end) and is_under(reader, provision, top, period.through):
                gone[period.end].append(period)
    order = _ReadingOrder(reader)
    return [_event(reader, order, day, begun[day], gone[day]) for day in sorted({*begun, *gone})]


def family(reader: Reader, top: ProvisionId | None) -> Iterator[ProvisionId]:
    """A provision and every descendant that it has had. None is the book itself."""
    waiting = reader.ever_under(None) if top is None else [top]
    seen = set(waiting)
    while waiting:
        yield (provision := waiting.pop())
        waiting += (children := [child for child in reader.ever_under(provision) if child not in seen])
        seen.update(children)


def is_under(reader: Reader, provision: ProvisionId, top: ProvisionId, on: date) -> bool:
    return any(version.id == top for version in reader.ancestry(provision, on))


def _was_under(reader: Reader, provision: ProvisionId, top: ProvisionId, day: date) -> bool:
    return day > date.min and is_under(reader, provision, top, date.fromordinal(day.toordinal() - 1))


class _ReadingOrder:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._ranks: dict[tuple[ProvisionId | None, date], dict[ProvisionId, int]] = {}

    def sorted(self, periods: list[Period[Edition]], on: date) -> list[Period[Edition]]:
        return sorted(periods, key=lambda period: self._path(period.value.id, on)) if periods[1:] else periods

    def _path(self, provision: ProvisionId, on: date) -> list[int]:
        return [self._rank(each.parent, on)[each.id] for each in self._reader.ancestry(provision, on)][::-1]

    def _rank(self, parent: ProvisionId | None, on: date) -> dict[ProvisionId, int]:
        if (parent, on) not in self._ranks:
            self._ranks[parent, on] = {each.id: n for n, each in enumerate(self._reader.folded.children(parent, on))}
        return self._ranks[parent, on]


def _event(
    reader: Reader, order: _ReadingOrder, day: date, begun: list[Period[Edition]], gone: list[Period[Edition]]
) -> Event:
    begun, gone = order.sorted(begun, day), order.sorted(gone, gone[0].through or day) if gone else []
    causes = [cause for period in begun for cause in period.value.causes]
    causes += (cause for period in gone for cause in reader.ending(period.value.id, period))
    return Event(day, tuple(dict.fromkeys(causes)), tuple(begun), tuple(period.value for period in gone))
