"""What `show`, `history` and `diff` share: the choice of an address and a book."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import TYPE_CHECKING

import click

from rulefold.cli.options import RulesOptions, books_named, only_book

if TYPE_CHECKING:
    from rulefold.api import Book


def _one_address(context: click.Context, parameter: click.Parameter, words: tuple[str, ...]) -> str | None:
    return " ".join(words) if words else None


def address_argument(*, required: bool) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """`Rule 101.1` needs no quotes."""
    metavar = "ADDRESS" if required else "[ADDRESS]"
    return click.argument("address", nargs=-1, required=required, metavar=metavar, callback=_one_address)


def chosen_books(rules: RulesOptions, book: str | None, address: str | None, on: date = date.max) -> list[Book]:
    """The one book that has had the address; with no address, every book. They must have begun by `on`."""
    from rulefold.api import Book
    from rulefold.compare.finding import require_begun, unknown_address

    programs = books_named(rules.compile(), book)
    if address is not None:
        holders = [program for program in programs if program.folded.holders(address)]
        if not holders:
            raise unknown_address(address, (program.folded for program in programs))
        programs = (only_book(holders, address),)
    books = [program.folded for program in programs]
    if books:
        require_begun(min(books, key=lambda folded: folded.book.start), on)
    return [Book(program) for program in programs]
