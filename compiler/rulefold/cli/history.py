"""`rulefold history`."""

from datetime import date

import click

from rulefold.cli.options import DATE, RulesOptions, book_option, rules_options
from rulefold.cli.printing import print_listings
from rulefold.cli.reading import address_argument, readers


@click.command()
@address_argument(required=True)
@click.option("--on", type=DATE, default=date.today, help="The date on which it has this address. Default: today.")
@book_option
@rules_options
def history(rules: RulesOptions, address: str, on: date, book: str | None) -> None:
    """Print a provision's versions, dates and circulars."""
    from rulefold import compare
    from rulefold.cli.listing import TextRenderer
    from rulefold.compare.finding import followed, other_bearers

    [reader] = readers(rules, book, address)
    provision = followed(reader, address, on)
    print_listings([TextRenderer(reader).history(compare.history(reader, provision))])
    for other in other_bearers(reader, address, provision):
        click.echo(f"\nAnother provision was {address} {other.dates}. Add --on {other.start} for its history.")
