"""`rulefold show`."""

from datetime import date

import click

from rulefold.cli.options import RulesOptions, book_option, on_option, rules_options
from rulefold.cli.printing import print_listings
from rulefold.cli.reading import address_argument, readers


@click.command()
@address_argument(required=False)
@on_option
@book_option
@rules_options
def show(rules: RulesOptions, address: str | None, on: date, book: str | None) -> None:
    """Print the text in force on a date.

    With no ADDRESS, prints every book, or the one that --book names.
    """
    from rulefold.cli.listing import TextRenderer
    from rulefold.compare.finding import in_force

    print_listings(
        TextRenderer(reader).text(None if address is None else in_force(reader, address, on), on)
        for reader in readers(rules, book, address, on)
    )
