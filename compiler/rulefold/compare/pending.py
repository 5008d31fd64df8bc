"""What circulars have made, but is not yet in force."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import NamedTuple

from rulefold.compare.annexure import runs_of_changes
from rulefold.compare.circular_effects import CircularEffects
from rulefold.compare.history import history
from rulefold.compare.reader import Reader
from rulefold.model import FoldedBook, Pending, ProvisionId, ScheduledChange


class Forthcoming(NamedTuple):
    """Changes of one circular that have the same part and first day."""

    changes: tuple[ScheduledChange, ...]
    addresses: tuple[str, ...]
    """Of the provisions that they affect, as they stand on the day asked. For a new one, that of its parent."""

    @property
    def through(self) -> date | None:
        """The last day on which any of them applies."""
        return max((each.through for each in self.changes), key=lambda day: day or date.max)


def awaiting_a_date(folded: FoldedBook) -> Iterator[Pending]:
    """`folded.pending`, with the provisions that only show a figure or a number that will change."""
    for pending in folded.pending:
        own = set(pending.changes)
        runs = (run for run in runs_of_changes(folded, pending.circular) if run[0].scheduled in own)
        effects = (effect for run in runs for effect in CircularEffects(folded, run).effects())
        shown = (each.provision for each in effects if each.effect == "consequential")
        provisions = dict.fromkeys((*pending.provisions, *shown))
        yield pending._replace(provisions=tuple(each for each in provisions if folded.versions.get(each)))


def forthcoming(reader: Reader, on: date, tops: Collection[ProvisionId | None] = (None,)) -> list[Forthcoming]:
    """What was issued by that day and begins after it, or awaits a date, under `tops`. Soonest first."""
    groups: dict[object, tuple[dict[ScheduledChange, None], dict[str, None]]] = defaultdict(lambda: ({}, {}))
    for scheduled, provisions in (*_dated(reader, on, tops), *_undated(reader, on, tops)):
        if scheduled.circular.issued <= on:
            changes, addresses = groups[scheduled.circular, scheduled.part, scheduled.effective]
            changes[scheduled] = None
            found = (_address(reader, each, on, scheduled.effective) for each in provisions)
            addresses.update(dict.fromkeys(filter(None, found)))
    return sorted(
        (Forthcoming(tuple(changes), tuple(addresses)) for changes, addresses in groups.values()),
        key=lambda each: (each.changes[0].effective, each.changes[0].circular.issued),
    )


def _dated(
    reader: Reader, on: date, tops: Collection[ProvisionId | None]
) -> Iterator[tuple[ScheduledChange, Iterable[ProvisionId]]]:
    folded = reader.folded
    due = {each: None for each in folded.changes if each.circular.issued <= on < each.effective}
    for top in tops if due else ():
        if top is None:
            yield from ((each, folded.touched(each)) for each in due if folded.touched(each))
            continue
        for event in history(reader, top):
            for cause in event.causes:
                if cause.scheduled in due and not cause.lapsed:
                    begun = [each.value.id for each in event.begun if cause in each.value.causes]
                    yield cause.scheduled, begun or [each.id for each in event.gone]


def _undated(
    reader: Reader, on: date, tops: Collection[ProvisionId | None]
) -> Iterator[tuple[ScheduledChange, Iterable[ProvisionId]]]:
    def is_under(provision: ProvisionId) -> bool:
        day = _nearest_day(reader, provision, on)
        return any(version.id in tops for version in reader.ancestry(provision, day))

    for pending in awaiting_a_date(reader.folded):
        provisions = list(pending.provisions if None in tops else filter(is_under, pending.provisions))
        if provisions or None in tops:
            yield from ((each, () if index else provisions) for index, each in enumerate(pending.changes))


def _nearest_day(reader: Reader, provision: ProvisionId, on: date) -> date:
    versions = reader.folded.versions[provision]
    return on if versions.at(on) else versions.periods[-1].start


def _address(reader: Reader, provision: ProvisionId, on: date, first_day: date) -> str | None:
    versions = reader.folded.versions
    day = on if provision in versions and versions[provision].at(on) else first_day
    standing = (versions[each.id].at(on) for each in reader.ancestry(provision, day))
    return next((each.address for each in standing if each and each.address), None)
