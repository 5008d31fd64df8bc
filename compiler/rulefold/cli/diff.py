"""`rulefold diff`."""

from datetime import date

import click

from rulefold.cli.options import DATE, RulesOptions, book_option, rules_options
from rulefold.cli.printing import in_colour, print_listings
from rulefold.cli.reading import address_argument, readers


@click.command()
@address_argument(required=False)
@click.option("--from", "since", type=DATE, required=True, help="The earlier date.")
@click.option("--to", "on", type=DATE, default=date.today, help="The later date. Default: today.")
@book_option
@rules_options
def diff(rules: RulesOptions, address: str | None, since: date, on: date, book: str | None) -> None:
    """Print a word-level redline between two dates.

    With no ADDRESS, compares every book, or the one that --book names.
    """
    if since > on:
        raise click.UsageError(f"--from {since} is after --to {on}.")
    from rulefold.cli.listing import TextRenderer
    from rulefold.compare import differences
    from rulefold.compare.finding import bearers
    from rulefold.compare.interim import interim_changes

    listings = []
    for reader in readers(rules, book, address, since):
        start = min(max(since, reader.folded.book.start), on)  # One of several books may have begun later.
        tops = (None,) if address is None else bearers(reader, address, start, on)
        found = differences(reader, start, on, tops)
        interim = interim_changes(reader, start, on, found, tops)
        listings.append(TextRenderer(reader, colour=in_colour()).differences(found, start, on, interim))
    print_listings(listings)
