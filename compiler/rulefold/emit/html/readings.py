"""One list of all that the book takes on itself: the interpretations of definitions, and the circulars' caveats."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from rulefold.emit.html.site import Site
from rulefold.fold import FoldedBook, Meaning
from rulefold.model import Circular, Definition, Period
from rulefold.model.timeline import joined


class Interpretation(NamedTuple):
    name: str
    words: str
    places: list[Period[Meaning]]
    """Where and when it applies."""


class Caveat(NamedTuple):
    circular: Circular
    dates: tuple[date, date | None] | None
    provisions: dict[str, date]
    """The outermost addresses that the circular changed, each with a day on which it is so."""


def readings_pages(site: Site) -> Iterator[tuple[str, str]]:
    folded, path = site.program.folded, "readings.html"
    found = sorted(_interpretations(folded), key=lambda each: _position(folded, each.places[-1]))
    caveats = [_caveat(site, circular) for circular in folded.circulars if circular.caveat]
    yield path, site.render("readings.html", path, interpretations=found, caveats=caveats)


def _interpretations(folded: FoldedBook) -> Iterator[Interpretation]:
    for name, meanings in folded.meanings.items():
        places: dict[str, list[Period[Meaning]]] = {}
        for period in joined(meanings, key=lambda meaning: (_words(meaning), meaning.address)):
            if words := _words(period.value):
                places.setdefault(words, []).append(period)
        yield from (Interpretation(name, words, periods) for words, periods in places.items())


def _words(meaning: Meaning) -> str | None:
    return meaning.subject.interpretation if isinstance(meaning.subject, Definition) else None


def _position(folded: FoldedBook, period: Period[Meaning]) -> list[int]:
    position: list[int] = []
    version = folded.versions[period.value.provision].at(period.start)
    while version:
        position.insert(0, folded.journal.rank(version.seat))
        version = None if version.parent is None else folded.versions[version.parent].at(period.start)
    return position


def _caveat(site: Site, circular: Circular) -> Caveat:
    folded = site.program.folded
    provisions: dict[str, date] = {}
    for act in (deed.act for deed in folded.journal.deeds(circular)):
        touched, eve = dict.fromkeys(folded.touched(act)), date.fromordinal(max(act.effective.toordinal() - 1, 1))
        for provision in touched:
            day = act.effective if folded.versions[provision].at(act.effective) else eve
            lineage = list(site.reader.ancestry(provision, day))
            address = next((version.address for version in lineage if version.address), None)
            if address and not any(version.id in touched for version in lineage[1:]):
                provisions.setdefault(address, day)
    return Caveat(circular, folded.dates[circular.number], provisions)
