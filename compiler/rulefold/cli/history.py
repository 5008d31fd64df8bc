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
    from rulefold.api.commencement import pending_change
    from rulefold.cli.listing import TextRenderer
    from rulefold.compare.finding import followed, other_bearers
    from rulefold.compare.pending import forthcoming

    [chosen] = chosen_books(rules, book, address)
    reader = reader_of(chosen)
    provision = followed(reader, address, on)
    if form == "json":
        about = {"book": chosen.name, "complete_through": chosen.complete_through}
        undated = [pending_change(each) for each in forthcoming(reader, date.max, (provision,))]
        print_json(
            {**about, "versions": chosen.history(address, on), "pending": undated, "follow_ups": chosen.follow_ups}
        )
        return
    renderer = TextRenderer(reader)
    print_listings([(*renderer.history(compare.history(reader, provision)), *renderer.pending(date.max, (provision,)))])
    for other in other_bearers(reader, address, provision):
        click.echo(f"\nAnother provision was {address} {other.dates}. Add --on {other.start} for its history.")
