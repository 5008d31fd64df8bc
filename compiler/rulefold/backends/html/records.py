"""Provisions as the data that `static/store.js` reads. What is empty is left out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from functools import lru_cache
from typing import Any, TypeAlias

from rulefold.backends.html.notices import notice_wording
from rulefold.backends.html.outline import Outline
from rulefold.backends.html.site import Site
from rulefold.compare import Cause, Edition, FormulaText, Grid, Prose, Span, plain
from rulefold.compare.content import Notice, Trait
from rulefold.compare.term_uses import term_passages
from rulefold.model import FOREVER, CircularSource, Pending, Period, ProvisionId, Waive
from rulefold.model.timeline import joined
from rulefold.source.dates import long_date

Record: TypeAlias = dict[str, Any]

BOOK_KEY = "index"
"""The book itself is the provision above the top-level ones. No other has this key."""

_MOST_CHILDREN_LISTED = 2000
"""The contents beside a rule leave out a longer list of siblings than this, which would cost more than the rule."""


@lru_cache(maxsize=4096)
def during(start: date, end: date) -> Record:
    """From `from` until the day before `to`. The record is shared, so do not change it."""
    return {"from": start.isoformat()} if end == FOREVER else {"from": start.isoformat(), "to": end.isoformat()}


def circular_record(site: Site, circular: CircularSource) -> Record:
    path, issued = site.circular_path(circular), circular.issued.isoformat()
    names = {"number": circular.number, "title": circular.title, "path": path, "issued": issued}
    sequels = [
        {"number": each.by.number, "path": site.circular_path(each.by), "words": each.predicate(long_date)}
        | _non_empty(draft=each.by.draft, part=each.part and each.part.name)
        for each in site.reader.sequels.of(circular)
    ]
    corrects = circular.corrects and circular.corrects.value
    return names | _non_empty(caveat=circular.caveat, draft=circular.draft, corrects=corrects, sequels=sequels)


def undated_record(site: Site, pending: Pending) -> Record:
    return {"circular": circular_record(site, pending.circular)} | _non_empty(part=pending.part and pending.part.name)


def _non_empty(**fields: object) -> Record:
    return {name: value for name, value in fields.items() if value}


class Cards:
    """Short records of provisions, with enough to name and link to one from another part on any date."""

    def __init__(self, site: Site, outline: Outline) -> None:
        self._reader, self._outline = site.reader, outline
        self._cards: dict[ProvisionId | None, Record] = {}
        self._names: dict[int, Record] = {}  # By the id of an edition, which the reader keeps alive.
        self.referrers = self._referrers()

    def key(self, provision: ProvisionId | None) -> str:
        return BOOK_KEY if provision is None else self._outline.keys[provision]

    def card(self, provision: ProvisionId | None) -> Record:
        if provision not in self._cards:
            editions = self._reader.editions(provision) if provision is not None else ()
            abridged = [during(each.start, each.end) | self.names(each.value) for each in joined(editions, self.names)]
            self._cards[provision] = self.record(provision, abridged)
        return self._cards[provision]

    def record(self, provision: ProvisionId | None, editions: list[Record]) -> Record:
        part = BOOK_KEY if provision is None else self._outline.part_names[provision]
        record: Record = {"key": self.key(provision), "part": part, "editions": editions}
        if len(self._reader.folded.slots.get(provision, ())) > _MOST_CHILDREN_LISTED:
            record["wide"] = not self._has_notices(provision)
        return record

    def _has_notices(self, provision: ProvisionId | None) -> bool:
        """Those under it may have to show them, so it is loaded with them however long it is."""
        return provision is not None and any(each.value.content.notices for each in self._reader.editions(provision))

    def names(self, edition: Edition) -> Record:
        if id(edition) not in self._names:
            label, heading = plain(edition.content.label), plain(edition.content.heading)
            self._names[id(edition)] = _non_empty(
                parent=self.key(edition.parent),
                address=edition.address,
                label=label,
                heading=heading,
                stub=edition.is_stub,
                kind=edition.content.kind != "rule" and edition.content.kind,
            )
        return self._names[id(edition)]

    def _referrers(self) -> dict[ProvisionId, dict[ProvisionId, list[Period[None]]]]:
        """For each provision, the provisions that link to it, and when."""
        found: dict[ProvisionId, dict[ProvisionId, list[Period[None]]]] = defaultdict(lambda: defaultdict(list))
        for provision in self._outline.keys:
            for period in self._reader.editions(provision):
                targets = {span.link: None for span in period.value.content.spans() if span.link is not None}
                if targets and not period.value.is_stub and (source := self._citable(period)) is not None:
                    for target in targets:
                        found[target][source].append(Period(period.start, period.end, None))
        return found

    def _citable(self, period: Period[Edition]) -> ProvisionId | None:
        if period.value.address:
            return period.value.id
        return next((each.id for each in self._reader.ancestry(period.value.id, period.start) if each.address), None)


class RecordWriter:
    """Writes out one part's provisions, and notes the other provisions and the circulars that they mention."""

    def __init__(self, site: Site, cards: Cards) -> None:
        self._site, self._reader, self._cards = site, site.reader, cards
        self.mentioned: dict[ProvisionId | None, None] = {None: None}
        self.circulars: dict[CircularSource, None] = {}
        self._seen_ancestors: set[ProvisionId] = set()
        self._has_terms = bool(site.terms.defining)

    def provision(self, provision: ProvisionId | None) -> Record:
        children = {"children": list(self._children(provision))}
        if provision is None:
            return self._cards.card(None) | children
        self._mention_ancestors(provision)
        periods = self._reader.editions(provision).periods
        editions = list(map(self._edition, periods, [*(each.start for each in periods[1:]), FOREVER]))
        if provision in self._site.undated_at:
            children["undated"] = [undated_record(self._site, each) for each in self._site.undated_at[provision]]
        if referrers := list(self._referrers(provision)):
            children["referrers"] = referrers
        if self._has_terms and (terms := list(self._terms(provision))):
            children["terms"] = terms
        return self._cards.record(provision, editions) | children

    def _key(self, provision: ProvisionId) -> str:
        self.mentioned[provision] = None
        return self._cards.key(provision)

    def _mention_ancestors(self, provision: ProvisionId) -> None:
        for period in self._reader.editions(provision):
            if (parent := period.value.parent) is not None and parent not in self._seen_ancestors:
                self._seen_ancestors.add(parent)
                self.mentioned[parent] = None
                self._mention_ancestors(parent)

    def _children(self, parent: ProvisionId | None) -> Iterator[Record]:
        folded = self._reader.folded
        for slot, child in folded.slots.get(parent, ()):
            here = [each for each in folded.versions[child] if each.value.slot == slot and each.value.parent == parent]
            for period in joined(here, key=lambda version: None):
                yield {"key": self._key(child)} | during(period.start, period.end)

    def _referrers(self, provision: ProvisionId) -> Iterator[Record]:
        for source, periods in self._cards.referrers.get(provision, {}).items():
            if source != provision:
                yield from ({"key": self._key(source)} | during(each.start, each.end) for each in joined(periods))

    def _terms(self, provision: ProvisionId) -> Iterator[Record]:
        """Each use is its passage, its start and end, and the key of its definition."""
        for period in self._site.terms.uses(provision):
            edition = self._reader.editions(provision).during(period.start, period.end)[0].value
            texts = list(map(plain, term_passages(edition.content)))
            uses = [
                [passage, *(_in_utf16(texts[passage], at) for at in (start, end)), *map(self._key, definers)]
                for passage, start, end, definers in period.value
            ]
            yield during(period.start, period.end) | {"uses": uses}

    def _edition(self, period: Period[Edition], next_start: date) -> Record:
        edition, content = period.value, period.value.content
        words = _non_empty(
            text=self._prose(content.text),
            table=content.table and self._grid(content.table),
            closing=content.closing and self._prose(content.closing),
            formulas=content.formulas and list(map(_formula, content.formulas)),
            notices=content.notices and list(map(self._notice, content.notices)),
            movedTo=edition.moved_to is not None and self._key(edition.moved_to),
            causes=edition.causes and self._causes(edition.causes),
            endedBy=period.end != next_start and self._causes(self._reader.ending(edition.id, period)),
        )
        if content.traits:
            words["traits"] = list(map(self._trait, content.traits))
        for picture in content.pictures:
            words["picture"] = {"path": self._site.picture_url(picture), "alt": plain(picture.alt)}
        return during(period.start, period.end) | self._cards.names(edition) | words

    def _trait(self, trait: Trait) -> Record:
        forms = trait.key == "term" and trait.values
        return {"key": trait.key, "words": self._prose(trait.words)} | _non_empty(forms=forms)

    def _notice(self, notice: Notice) -> Record:
        """A redline compares notices by `words`, as the commands do. The page shows `wording`."""
        record: Record = {
            "kind": notice.kind,
            "circular": self._circular(notice.circular),
            "words": plain(notice.words),
        }
        if facts := notice.facts:
            self._mention_ancestors(facts.provision)
            record |= {"wording": list(notice_wording(facts)), "provision": self._key(facts.provision)}
            record |= _non_empty(waives=isinstance(facts.scheduled.change, Waive))
        return record | _non_empty(cells=notice.cells)

    def _circular(self, circular: CircularSource) -> str:
        self.circulars[circular] = None
        return circular.number

    def _causes(self, causes: Iterable[Cause]) -> list[Record]:
        found: list[Record] = []
        for each in causes:
            scheduled = each.scheduled
            cause: Record = {"circular": self._circular(scheduled.circular)}
            if each.lapsed:
                cause["ended"] = each.ended
            elif scheduled.change.note:
                cause["note"] = scheduled.change.note
            if not each.lapsed and scheduled.circular.assumes(scheduled.effective):
                cause["assumed"] = True
            if scheduled.part:
                cause["part"] = scheduled.part.name
            if scheduled.through:
                cause |= {"effective": scheduled.effective.isoformat(), "through": scheduled.through.isoformat()}
            if cause not in found:
                found.append(cause)
        return found

    def _prose(self, spans: Prose) -> list[str | Record]:
        if not spans:
            return []
        return [self._span(span) for span in spans if span.text or span.aside]

    def _span(self, span: Span) -> str | Record:
        if not (span.styles or span.link is not None or span.url or span.foreign or span.aside or span.dated):
            return span.text
        link = span.link is not None and self._key(span.link)
        if link and not (span.styles or span.url or span.foreign or span.aside):
            return {"text": span.text, "link": link}
        record = _non_empty(styles=span.styles, link=link, url=span.url, aside=self._prose(span.aside))
        if dated := span.dated:
            record["dated"] = _non_empty(book=dated.book, at=dated.address, on=dated.day.isoformat())
        if span.foreign:
            addresses = [during(each.start, each.end) | {"at": each.value} for each in span.foreign.addresses]
            record |= {"book": span.foreign.book, "addresses": addresses}
        return {"text": span.text} | record

    def _grid(self, grid: Grid) -> Record:
        columns = [
            {"key": each.key, "heading": self._prose(each.heading)} | _non_empty(group=plain(each.group))
            for each in grid.columns
        ]
        rows = [
            {"key": each.key, "cells": list(map(self._prose, each.cells))} | _non_empty(group=plain(each.group))
            for each in grid.rows
        ]
        return {"columns": columns, "rows": rows} | _non_empty(name=plain(grid.name))


def _in_utf16(text: str, offset: int) -> int:
    """JavaScript counts a character beyond U+FFFF as two."""
    return offset if text.isascii() else len(text[:offset].encode("utf-16-le")) // 2


def _formula(formula: FormulaText) -> Record:
    listing, inputs, reading = plain(formula.listing), plain(formula.inputs), plain(formula.interpretation)
    return _non_empty(name=formula.name, listing=listing, inputs=inputs, interpretation=reading, inText=formula.in_text)
