"""The reader's data, as scripts: a page opened from disk may load those, but may not fetch anything."""

import json
from collections.abc import Iterable, Iterator, Sequence

from rulefold.backends.html.circulars import Milestone
from rulefold.backends.html.definitions import catalogue, definition_html
from rulefold.backends.html.outline import Outline
from rulefold.backends.html.records import (
    BOOK_KEY,
    Cards,
    Record,
    RecordWriter,
    circular_record,
    during,
    undated_record,
)
from rulefold.backends.html.site import Site
from rulefold.diagnostics import tracked
from rulefold.model import ProvisionId

_ADDRESSES_PER_SHARD = 500
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


def data_files(site: Site, outline: Outline, milestones: Sequence[Milestone]) -> Iterator[tuple[str, str]]:
    cards = Cards(site, outline)
    yield _text(site, cards, BOOK_KEY, [None])
    for part in tracked(outline.parts, "Writing the reader's data"):
        provisions = [entry.provision for entry in part.entries if not entry.closing]
        yield _text(site, cards, part.name, provisions)
        if formulas := list(_formulas(site, provisions)):
            yield _shard(f"formulas/{part.name}", formulas=formulas)
    addresses = _addresses(site, outline)
    yield from (_shard(f"addresses/{number}", addresses=each) for number, each in enumerate(addresses))
    undated = (undated_record(site, each) for each in site.undated)
    yield _shard("timeline", milestones=(_milestone(site, each) for each in milestones), undated=undated)
    book = {"title": site.book.title, "start": site.book.start.isoformat(), "addressShards": len(addresses)}
    if site.book.complete_through:
        book["completeThrough"] = site.book.complete_through.isoformat()
    yield _shard("book", book=[book])


def _shard(name: str, **lists: Iterable[object]) -> tuple[str, str]:
    """An item a line, so that an amendment makes a small diff."""
    fields = "".join(f"{key}: [\n" + ",\n".join(map(_encode, items)) + "\n],\n" for key, items in lists.items())
    return f"data/{name}.js", f'Store.receive("{name}", {{\n{fields}}});\n'


def _text(site: Site, cards: Cards, name: str, provisions: Sequence[ProvisionId | None]) -> tuple[str, str]:
    records, own = RecordWriter(site, cards), set(provisions)
    whole = [records.provision(provision) for provision in provisions]
    others = (cards.card(provision) for provision in records.mentioned if provision not in own)
    circulars = (circular_record(site, circular) for circular in records.circulars)
    return _shard(f"text/{name}", provisions=whole, cards=others, circulars=circulars)


def _formulas(site: Site, provisions: list[ProvisionId]) -> Iterator[Record]:
    """Typeset formulas are far longer than the words, so they load only when one is opened."""
    editions = (period.value for provision in provisions for period in site.reader.editions(provision))
    for name in dict.fromkeys(
        each.name for edition in editions for each in edition.content.formulas if not each.in_text
    ):
        for version in catalogue(site).versions(name):
            html = definition_html(site, name, version.start)
            yield {"name": name, **during(version.start, version.end), "html": html}


def _addresses(site: Site, outline: Outline) -> list[list[Record]]:
    holders_by_address = site.program.folded.address_holders
    # The count only ever doubles, so new addresses seldom move the old ones.
    shards: list[list[Record]] = [
        [] for _ in range(1 << (len(holders_by_address) // _ADDRESSES_PER_SHARD).bit_length())
    ]
    for address in sorted(holders_by_address):
        holders = [
            {"key": outline.keys[each.value], "part": outline.part_names[each.value], **during(each.start, each.end)}
            for each in holders_by_address[address]
        ]
        shards[_hash(address) % len(shards)].append({"address": address, "holders": holders})
    return shards


def _hash(address: str) -> int:
    """`static/addresses.js` works out the same number."""
    number = 0
    for character in address:
        number = (number * 131 + ord(character)) % 1_000_003
    return number


def _milestone(site: Site, milestone: Milestone) -> Record:
    circular = circular_record(site, milestone.circular)
    record = {"day": milestone.day.isoformat(), "what": milestone.what, "circular": circular}
    parts = [each.part.name for each in milestone.sequels if each.part]
    return record | {"parts": parts} if parts else record
