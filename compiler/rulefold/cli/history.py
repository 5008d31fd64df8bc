"""`rulefold history`."""

from datetime import date

import click

from rulefold.cli.options import DATE, RulesOptions, book_option, format_option, rules_options
from rulefold.cli.printing import print_json, print_listings
from rulefold.cli.reading import address_argument, chosen_books


@click.command()
@address_argument(required=True)
@click.option("--on", type=DATE, default=date.today, help="The date on which it has this address. Default: today.")
@format_option
@book_option
@rules_options
def history(rules: RulesOptions, address: str, on: date, form: str, book: str | None) -> None:
    """Print a provision's versions, dates and circulars."""
    from rulefold import compare
    from rulefold.api.books import reader_of
    from rulefold.cli.listing import TextRenderer
    from rulefold.compare.finding import followed, other_bearers

    [chosen] = chosen_books(rules, book, address)
    if form == "json":
        print_json(
            {"book": chosen.name, "complete_through": chosen.complete_through, "versions": chosen.history(address, on)}
        )
        return
    reader = reader_of(chosen)
    provision = followed(reader, address, on)
    print_listings([TextRenderer(reader).history(compare.history(reader, provision))])
    for other in other_bearers(reader, address, provision):
        click.echo(f"\nAnother provision was {address} {other.dates}. Add --on {other.start} for its history.")
