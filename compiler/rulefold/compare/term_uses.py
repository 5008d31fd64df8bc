"""Which words of each provision are uses of a defined term, and of which definition, on each date."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeVar

from rulefold.compare.content import Content, Edition, Prose, plain
from rulefold.compare.reader import Reader
from rulefold.model import FOREVER, Period, ProvisionId, Timeline
from rulefold.model.term_matching import TermMatch, TermMatcher, in_running_text
from rulefold.model.timeline import joined

T = TypeVar("T")


class TermUse(NamedTuple):
    passage: int
    """An index into `term_passages`."""
    start: int
    end: int
    definers: tuple[ProvisionId, ...]
    """More than one only if the term is defined twice with the same reach."""


class _Definer(NamedTuple):
    provision: ProvisionId
    forms: tuple[str, ...]


class _Setting(NamedTuple):
    """Where a provision stands."""

    reaches: tuple[ProvisionId | None, ...]
    """The provision, its parent, and so on up to the book, which is None."""
    address: str | None
    """Its own, or that of the nearest provision around it."""


class _PossibleUse(NamedTuple):
    passage: int
    match: TermMatch
    distance: int
    """How far up from the provision the definition's reach is."""
    definer: Period[_Definer]


def term_passages(content: Content) -> list[Prose]:
    """The words in which terms are looked for, each followed by its footnotes."""
    passages = [content.text, content.closing]
    if table := content.table:
        passages += (part for column in table.columns for part in (column.group, column.heading))
        passages += (part for row in table.rows for part in (row.group, *row.cells))
    return [each for spans in passages for each in (spans, *(span.aside for span in spans if span.is_footnote))]


class TermIndex:
    """Reads a provision when its uses are first asked for, and keeps them."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._definers: dict[str, dict[ProvisionId | None, list[Period[_Definer]]]] = {}
        """By form, and then by reach."""
        self._uses: dict[ProvisionId, Timeline[tuple[TermUse, ...]]] = {}
        self._settings: dict[ProvisionId, Timeline[_Setting]] = {}
        self.defining: set[ProvisionId] = set()
        """The provisions that ever define a term."""
        for period in (each for timeline in reader.folded.versions.values() for each in timeline if each.value.terms):
            version = period.value
            self.defining.add(version.id)
            forms = tuple(map(in_running_text, version.terms))
            definer = Period(period.start, period.end, _Definer(version.id, forms))
            for form in forms:
                reach = version.within.target if version.within else None
                self._definers.setdefault(form, {}).setdefault(reach, []).append(definer)

    def uses(self, provision: ProvisionId) -> Timeline[tuple[TermUse, ...]]:
        """In reading order. A period lies within one edition, and there is none while it uses no term."""
        if provision not in self._uses:
            self._uses[provision] = Timeline(
                period
                for edition in self._reader.editions(provision)
                for period in joined(self._find(provision, edition))
                if period.value
            )
        return self._uses[provision]

    def users(self, provisions: Iterable[ProvisionId]) -> dict[ProvisionId, dict[str, list[Period[None]]]]:
        """For each definition, the addresses of those of these provisions that use it, and when."""
        found: dict[ProvisionId, dict[str, list[Period[None]]]] = defaultdict(lambda: defaultdict(list))
        for provision in provisions:
            for period in self.uses(provision):
                definers = {definer for use in period.value for definer in use.definers}
                for place in _clipped(self._setting(provision), period.start, period.end):
                    if address := place.value.address:
                        for definer in definers:
                            found[definer][address].append(Period(place.start, place.end, None))
        return {definer: {at: _union(periods) for at, periods in users.items()} for definer, users in found.items()}

    @cached_property
    def _matcher(self) -> TermMatcher:
        return TermMatcher(self._definers)

    def _find(self, provision: ProvisionId, edition: Period[Edition]) -> Iterator[Period[tuple[TermUse, ...]]]:
        passages = [] if edition.value.is_stub else term_passages(edition.value.content)
        matches = [
            (number, match)
            for number, spans in enumerate(passages)
            if spans
            for match in self._matcher.matches(plain(spans))
        ]
        for place in _clipped(self._setting(provision), edition.start, edition.end) if matches else ():
            candidates = [
                _PossibleUse(number, match, distance, definer)
                for number, match in matches
                for distance, reach in enumerate(place.value.reaches)
                for definer in self._definers[match.form].get(reach, ())
            ]
            edges = {day for each in candidates for day in (each.definer.start, each.definer.end)}
            days = [place.start, *sorted(day for day in edges if place.start < day < place.end), place.end]
            for start, end in pairwise(days):
                in_force = [each for each in candidates if each.definer.start <= start < each.definer.end]
                # A term in a link or in its own definition is no use, but it still hides the shorter terms in it.
                uses = [
                    use
                    for use in _longest_first(in_force)
                    if not any(definer in place.value.reaches for definer in use.definers)
                    and not _is_linked(passages[use.passage], use)
                ]
                yield Period(start, end, tuple(sorted(uses)))

    def _setting(self, provision: ProvisionId) -> Timeline[_Setting]:
        if provision not in self._settings:
            self._settings[provision] = joined(self._settings_during(provision, date.min, FOREVER))
        return self._settings[provision]

    def _settings_during(self, provision: ProvisionId | None, start: date, end: date) -> Iterator[Period[_Setting]]:
        if provision is None:
            yield Period(start, end, _Setting((None,), None))
            return
        for period in _clipped(self._reader.folded.versions[provision], start, end):
            for outer in self._settings_during(period.value.parent, period.start, period.end):
                setting = _Setting((provision, *outer.value.reaches), period.value.address or outer.value.address)
                yield Period(outer.start, outer.end, setting)


def _clipped(timeline: Timeline[T], start: date, end: date) -> list[Period[T]]:
    return [Period(max(each.start, start), min(each.end, end), each.value) for each in timeline.during(start, end)]


def _union(periods: list[Period[None]]) -> list[Period[None]]:
    merged: list[Period[None]] = []
    for period in sorted(periods, key=lambda each: each.start):
        if merged and period.start <= merged[-1].end:
            merged[-1] = Period(merged[-1].start, max(merged[-1].end, period.end), None)
        else:
            merged.append(period)
    return merged


def _longest_first(candidates: list[_PossibleUse]) -> Iterator[TermUse]:
    rivals: dict[tuple[int, int, int], list[_PossibleUse]] = defaultdict(list)
    for each in candidates:
        rivals[each.passage, each.match.start, each.match.end].append(each)
    taken: dict[int, set[int]] = defaultdict(set)
    for passage, start, end in sorted(rivals, key=lambda place: (place[1] - place[2], place)):
        if taken[passage].isdisjoint(range(start, end)):
            taken[passage].update(range(start, end))
            yield TermUse(passage, start, end, _prevailing(rivals[passage, start, end]))


def _prevailing(rivals: list[_PossibleUse]) -> tuple[ProvisionId, ...]:
    """The narrowest definition of the same words. `Securities`, if defined apart, is not the plural of `Security`."""
    if len(rivals) == 1:
        return (rivals[0].definer.value.provision,)
    exact = [each for each in rivals if each.match.is_exact]
    closest = exact or [each for each in rivals if not each.match.is_inflected] or rivals
    forms = {form for each in closest for form in each.definer.value.forms}
    rivals = [each for each in rivals if each.match.form in forms]
    nearest = min(each.distance for each in rivals)
    return tuple(sorted({each.definer.value.provision for each in rivals if each.distance == nearest}))


def _is_linked(spans: Prose, use: TermUse) -> bool:
    end = 0
    for span in spans:
        start, end = end, end + len(span.text)
        is_link = span.link is not None or span.url or span.foreign or span.dated
        if is_link and span.text and start < use.end and use.start < end:
            return True
    return False
