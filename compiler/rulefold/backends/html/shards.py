"""The reader's data, as scripts: a page opened from disk may load those, but may not fetch anything."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial

import orjson

from rulefold.backends.html.calculator import calculator_record, record_types
from rulefold.backends.html.circulars import Milestone, milestones
from rulefold.backends.html.definitions import catalogue, definition_html
from rulefold.backends.html.outline import OutlinePart
from rulefold.backends.html.records import (
    BOOK_KEY,
    Cards,
    Record,
    RecordWriter,
    circular_record,
    during,
    undated_record,
)
from rulefold.backends.html.site import Listing, Site
from rulefold.backends.javascript.data import book_data
from rulefold.model import FOREVER, Period, ProvisionId
from rulefold.model.addresses import split_number

_ADDRESSES_PER_SHARD = 500


def text_shards(site: Site) -> Listing:
    cards = Cards(site, site.outline)
    yield f"data/text/{BOOK_KEY}.js", partial(_text, site, cards, BOOK_KEY, [None])
    for part in site.outline.parts:
        yield f"data/text/{part.name}.js", partial(_text, site, cards, part.name, _provisions(part))


def formula_shards(site: Site) -> Listing:
    def shard(part: OutlinePart) -> str | None:
        formulas = list(_formulas(site, _provisions(part)))
        return _shard(f"formulas/{part.name}", formulas=formulas) if formulas else None

    return ((f"data/formulas/{part.name}.js", partial(shard, part)) for part in site.outline.parts)


def use_shards(site: Site) -> Listing:
    """Where each term is used. Only a page that shows its definition loads that."""
    defining, keys = site.terms.defining, site.outline.keys
    users = cache(lambda: site.terms.users(each for part in site.outline.parts for each in _provisions(part)))

    def shard(name: str, definers: list[ProvisionId]) -> str:
        terms = ({"key": keys[each], "usedIn": list(_used_in(site, users().get(each, {})))} for each in definers)
        return _shard(f"uses/{name}", terms=terms)

    for part in site.outline.parts if defining else ():
        if definers := [each for each in _provisions(part) if each in defining]:
            yield f"data/uses/{part.name}.js", partial(shard, part.name, definers)


def calculator_shard(site: Site) -> Listing:
    def shard() -> str:
        circulars = ((each.number, site.circular_path(each)) for each in site.program.folded.circulars)
        return _shard("calculator", rules=[book_data(site.program)], records=record_types(site), circulars=circulars)

    if site.program.routines:
        yield "data/calculator.js", shard


def address_shards(site: Site) -> Listing:
    shards: list[list[str]] = [[] for _ in range(_address_shard_count(site))]
    for address in sorted(site.program.folded.address_holders):
        # By number, so that the reader finds all that a bare number may mean in one shard.
        shards[_hash(split_number(address)[1]) % len(shards)].append(address)
    for number, addresses in enumerate(shards):
        yield f"data/addresses/{number}.js", partial(_addresses, site, number, addresses)


def timeline_shard(site: Site) -> Listing:
    def shard() -> str:
        days = (_milestone(site, each) for each in milestones(site.program.folded))
        return _shard("timeline", milestones=days, undated=(undated_record(site, each) for each in site.undated))

    yield "data/timeline.js", shard


def book_shard(site: Site) -> Listing:
    book = {"title": site.book.title, "start": site.book.start.isoformat(), "addressShards": _address_shard_count(site)}
    if site.book.complete_through:
        book["completeThrough"] = site.book.complete_through.isoformat()
    yield "data/book.js", partial(_shard, "book", book=[book])


def _shard(name: str, **lists: Iterable[object]) -> str:
    """An item a line, so that an amendment makes a small diff."""
    lines = {key: b",\n".join(map(orjson.dumps, items)).decode() for key, items in lists.items()}
    fields = "".join(f"{key}: [\n{items}\n],\n" for key, items in lines.items())
    return f'Store.receive("{name}", {{\n{fields}}});\n'


def _provisions(part: OutlinePart) -> list[ProvisionId]:
    return [entry.provision for entry in part.entries if not entry.closing]


def _text(site: Site, cards: Cards, name: str, provisions: Sequence[ProvisionId | None]) -> str:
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
            yield {"name": name, **during(version.start, version.end), "html": html} | calculator_record(
                site, name, version
            )


def _used_in(site: Site, users: dict[str, list[Period[None]]]) -> Iterator[str | Record]:
    for address, periods in users.items():
        for each in periods:
            is_always = (each.start, each.end) == (site.book.start, FOREVER)
            yield address if is_always else {"at": address} | during(each.start, each.end)


def _address_shard_count(site: Site) -> int:
    """It only ever doubles, so new addresses seldom move the old ones."""
    return 1 << (len(site.program.folded.address_holders) // _ADDRESSES_PER_SHARD).bit_length()


def _addresses(site: Site, number: int, addresses: list[str]) -> str:
    keys, parts, records = site.outline.keys, site.outline.part_names, []
    for address in addresses:
        holders = [
            {"key": keys[each.value], "part": parts[each.value], **during(each.start, each.end)}
            for each in site.program.folded.address_holders[address]
        ]
        records.append({"address": address, "holders": holders})
    return _shard(f"addresses/{number}", addresses=records)


def _hash(address: str) -> int:
    """`static/addresses.js` works out the same number."""
    number = 0
    for character in address:
        number = (number * 131 + ord(character)) % 1_000_003
    return number


def _milestone(site: Site, milestone: Milestone) -> Record:
    circular = circular_record(site, milestone.circular)
    record: Record = {"day": milestone.day.isoformat(), "what": milestone.what, "circular": circular}
    if milestone.circular.assumes(milestone.day):
        record["assumed"] = True
    parts = [each.part.name for each in milestone.sequels if each.part]
    return record | {"parts": parts} if parts else record
