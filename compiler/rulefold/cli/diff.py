"""`rulefold diff`."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from itertools import chain
from typing import TYPE_CHECKING

import click

from rulefold.cli.options import DATE, RulesOptions, book_option, format_option, rules_options
from rulefold.cli.printing import in_colour, print_json, print_listings
from rulefold.cli.reading import address_argument, chosen_books

if TYPE_CHECKING:
    from rulefold.api import Book


@click.command()
@address_argument(required=False)
@click.option("--from", "since", type=DATE, required=True, help="The earlier date.")
@click.option("--to", "on", type=DATE, default=date.today, help="The later date. Default: today.")
@format_option
@book_option
@rules_options
def diff(rules: RulesOptions, address: str | None, since: date, on: date, form: str, book: str | None) -> None:
    """Print a word-level redline between two dates.

    With no ADDRESS, compares every book, or the one that --book names.
    """
    if since > on:
        raise click.UsageError(f"--from {since} is after --to {on}.")
    books = chosen_books(rules, book, address, since)
    starts = [(each, min(max(since, each.start), on)) for each in books]  # One of several may have begun later.
    if form == "json":
        print_json({"to": on, "books": [_book_data(each, address, start, on) for each, start in starts]})
    else:
        print_listings([_redline(each, address, start, on) for each, start in starts])


def _book_data(book: Book, address: str | None, start: date, on: date) -> dict[str, object]:
    found = book.diff(start, on, address) if start >= book.start else ()
    about = {"name": book.name, "complete_through": book.complete_through, "from": start}
    return {**about, "differences": found, "pending": book.pending(on, address), "follow_ups": book.follow_ups}


def _redline(book: Book, address: str | None, start: date, on: date) -> Iterator[str]:
    from rulefold.api.books import reader_of
    from rulefold.cli.listing import TextRenderer
    from rulefold.compare import differences
    from rulefold.compare.finding import bearers
    from rulefold.compare.interim import interim_changes

    reader = reader_of(book)
    tops = (None,) if address is None else bearers(reader, address, start, on)
    found = differences(reader, start, on, tops)
    interim = interim_changes(reader, start, on, found, tops)
    renderer = TextRenderer(reader, colour=in_colour())
    return chain(renderer.differences(found, start, on, interim), renderer.pending(on, tops))
