"""`rulefold show`."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

import click

from rulefold.cli.options import RulesOptions, book_option, format_option, on_option, rules_options
from rulefold.cli.printing import print_json, print_listings
from rulefold.cli.reading import address_argument, chosen_books

if TYPE_CHECKING:
    from rulefold.api import Book, Provision


@click.command()
@address_argument(required=False)
@on_option
@format_option
@book_option
@rules_options
def show(rules: RulesOptions, address: str | None, on: date, form: str, book: str | None) -> None:
    """Print the text in force on a date.

    With no ADDRESS, prints every book, or the one that --book names.
    """
    from rulefold.api.books import reader_of
    from rulefold.cli.listing import TextRenderer
    from rulefold.compare.finding import in_force

    books = chosen_books(rules, book, address, on)
    if form == "json":
        print_json({"on": on, "books": [_book_data(each, address, on) for each in books]})
        return
    print_listings(
        TextRenderer(reader).text(None if address is None else in_force(reader, address, on), on)
        for reader in map(reader_of, books)
    )


def _book_data(book: Book, address: str | None, on: date) -> dict[str, object]:
    provisions: tuple[Provision, ...] = ()
    pending = book.pending(on, address)
    if on >= book.start:  # One of several books may have begun later.
        provisions = book.provisions(on) if address is None else (book.provision(address, on),)
    about = {"name": book.name, "title": book.title, "notice": book.notice}
    later = {"pending": pending, "follow_ups": book.follow_ups}
    return {**about, "complete_through": book.complete_through, "provisions": provisions, **later}
