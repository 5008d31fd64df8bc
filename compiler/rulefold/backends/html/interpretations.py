"""The page of all that a book assumes: its notice, interpretations, caveats, notes on changes and calendars."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from rulefold.backends.html.site import Listing, Site
from rulefold.ir.tree import Apply, descend
from rulefold.model import Binding, CalendarSource, CircularSource, Definition, FoldedBook, Period, ScheduledChange
from rulefold.model.timeline import joined
from rulefold.typecheck import Program


class Interpretation(NamedTuple):
    name: str
    words: str
    places: list[Period[Binding]]
    """Where and when it applies."""


class Caveat(NamedTuple):
    circular: CircularSource
    dates: tuple[date, date | None] | None
    provisions: dict[str, date]


class Note(NamedTuple):
    """A note, given once for all the changes in one circular that carry it."""

    circular: CircularSource
    words: str
    provisions: dict[str, date]


def interpretation_pages(site: Site) -> Listing:
    yield "readings.html", lambda: _page(site, "readings.html")


def _page(site: Site, path: str) -> str:
    folded = site.program.folded
    found = sorted(_interpretations(folded), key=lambda each: _position(folded, each.places[-1]))
    caveats = [_caveat(site, circular) for circular in folded.circulars if circular.caveat]
    notes = [note for circular in folded.circulars for note in _notes(site, circular)]
    lists = {"interpretations": found, "caveats": caveats, "notes": notes, "calendars": _calendars(site.program)}
    return site.render("readings.html", path, **lists)


def _interpretations(folded: FoldedBook) -> Iterator[Interpretation]:
    for name, bindings in folded.bindings.items():
        places: dict[str, list[Period[Binding]]] = {}
        for period in joined(bindings, key=lambda binding: (_words(binding), binding.address)):
            if words := _words(period.value):
                places.setdefault(words, []).append(period)
        yield from (Interpretation(name, words, periods) for words, periods in places.items())


def _words(binding: Binding) -> str | None:
    return binding.subject.interpretation if isinstance(binding.subject, Definition) else None


def _position(folded: FoldedBook, period: Period[Binding]) -> list[int]:
    position: list[int] = []
    version = folded.versions[period.value.provision].at(period.start)
    while version:
        position.insert(0, folded.journal.rank(version.slot))
        version = None if version.parent is None else folded.versions[version.parent].at(period.start)
    return position


def _caveat(site: Site, circular: CircularSource) -> Caveat:
    folded = site.program.folded
    changes = (applied.scheduled for applied in folded.journal.applied(circular))
    return Caveat(circular, folded.dates[circular.number], touched_addresses(site, changes))


def _notes(site: Site, circular: CircularSource) -> Iterator[Note]:
    # A reschedule or withdrawal changes no provision, so the notes come from the circular and not from the journal.
    changes: dict[str, list[ScheduledChange]] = {change.note: [] for change in circular.changes if change.note}
    for applied in site.program.folded.journal.applied(circular):
        if note := applied.scheduled.change.note:
            changes[note].append(applied.scheduled)
    return (Note(circular, words, touched_addresses(site, noted)) for words, noted in changes.items())


def _calendars(program: Program) -> list[CalendarSource]:
    """The calendars that any formula in the book counts days by."""
    calendars = program.project.calendars
    if not calendars:
        return []
    nodes = (node for timeline in program.routines.values() for each in timeline for node in descend(each.value.body))
    named = {name for node in nodes if isinstance(node, Apply) for name in node.calendars}
    return [calendars[name] for name in sorted(calendars) if name in named]


def touched_addresses(site: Site, changes: Iterable[ScheduledChange]) -> dict[str, date]:
    """The outermost addresses that the changes touched, each with a day on which it is so."""
    folded = site.program.folded
    provisions: dict[str, date] = {}
    for scheduled in changes:
        touched, day_before = (
            dict.fromkeys(folded.touched(scheduled)),
            date.fromordinal(max(scheduled.effective.toordinal() - 1, 1)),
        )
        for provision in touched:
            day = scheduled.effective if folded.versions[provision].at(scheduled.effective) else day_before
            ancestors = list(site.reader.ancestry(provision, day))
            address = next((version.address for version in ancestors if version.address), None)
            if address and not any(version.id in touched for version in ancestors[1:]):
                provisions.setdefault(address, day)
    return provisions
