"""A book's circulars as an Atom feed (RFC 4287)."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple
from uuid import NAMESPACE_URL, uuid5

from rulefold.backends.html.circulars import milestones
from rulefold.backends.html.interpretations import touched_addresses
from rulefold.backends.html.site import Listing, Site
from rulefold.diagnostics import listed
from rulefold.model import TO_BE_NOTIFIED, CircularSource
from rulefold.model.addresses import natural
from rulefold.source.dates import long_date

_MOST_ADDRESSES = 20
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class FeedEntry(NamedTuple):
    circular: CircularSource
    id: str
    updated: date
    """The day of its issue, or of the last circular to correct it or change its dates."""
    sentences: list[str]


def feed(site: Site) -> Listing:
    def make() -> str:
        entries = sorted(_entries(site), key=lambda entry: entry.circular.issued)[::-1]
        updated = max((entry.updated for entry in entries), default=site.book.start)
        return _NOT_IN_XML.sub(" ", site.render("feed.xml", "feed.xml", id=_id(site), updated=updated, entries=entries))

    yield "feed.xml", make


def _id(site: Site, *names: str) -> str:
    """Made of names alone, so that a new title, date or host does not show subscribers every circular again."""
    return uuid5(NAMESPACE_URL, "/".join((f"rulefold:{site.program.project.package}", site.book.name, *names))).urn


def _entries(site: Site) -> Iterator[FeedEntry]:
    folded, sequels = site.program.folded, site.reader.sequels
    dates: dict[CircularSource, list[str]] = defaultdict(list)
    acts: dict[CircularSource, list[str]] = defaultdict(list)
    for milestone in milestones(folded):
        assumed = " (assumed)" if milestone.circular.assumes(milestone.day) else ""
        dates[milestone.circular].append(f"{milestone.what} from {long_date(milestone.day)}{assumed}.")
    for pending in site.undated:
        subject = f"{pending.part.name} takes" if pending.part else "Takes"
        dates[pending.circular].append(f"{subject} effect on a date to be notified.")
    for sequel in sequels.all:
        acts[sequel.by].append(f"It {sequel.predicate(long_date, f'circular {sequel.target.number}')}")
    for circular in folded.circulars:
        later = sequels.of(circular)
        sentences = [
            "This is a draft, and no part of the rules yet." if circular.draft else None,
            "Its date of issue is assumed." if "issued" in circular.assumed else None,
            *dates[circular],
            _changes(site, circular),
            *acts[circular],
            *(each.sentence(long_date) for each in later),
            circular.caveat and f"Caveat: {circular.caveat}",
        ]
        updated = max([circular.issued, *(each.by.issued for each in later)])
        yield FeedEntry(circular, _id(site, circular.number), updated, list(filter(None, sentences)))


def _changes(site: Site, circular: CircularSource) -> str | None:
    applied = site.program.folded.journal.applied(circular)
    dated = touched_addresses(site, (each.scheduled for each in applied if not each.cancelled))
    waiting = (provision for each in site.undated if each.circular is circular for provision in each.provisions)
    around = (site.reader.ancestry(provision, TO_BE_NOTIFIED) for provision in waiting)
    undated = (next((each.address for each in versions if each.address), None) for versions in around)
    addresses = sorted(dict.fromkeys(filter(None, (*dated, *undated))), key=natural)
    if len(addresses) > _MOST_ADDRESSES + 1:
        addresses[_MOST_ADDRESSES:] = [f"{len(addresses) - _MOST_ADDRESSES} other provisions"]
    return f"It affects {listed(addresses, 'and')}." if addresses else None
