"""`rulefold calc`."""

from __future__ import annotations

import sys
from datetime import date

import click

from rulefold.cli.options import Rules, book_option, books_named, on_option, only_book, rules_options


@click.command()
@click.argument("name")
@click.argument("inputs", nargs=-1, metavar="[KEY=VALUE]...")
@on_option
@book_option
@rules_options
def calc(name: str, inputs: tuple[str, ...], on: date, book: str | None, rules: Rules) -> None:
    """Work out one result, such as fees.levy. A list is a,b,c."""
    from rulefold.verify.calculating import calculate, programs_with

    given = _pairs(inputs)
    program = only_book(programs_with(name, books_named(rules.compile(), book)), name)
    click.echo(calculate(program, name, given, on, bare=not sys.stdout.isatty()))


def _pairs(inputs: tuple[str, ...]) -> dict[str, str]:
    given: dict[str, str] = {}
    for pair in inputs:
        key, sign, value = pair.partition("=")
        if not (key and sign):
            raise click.UsageError(f"Write each input as KEY=VALUE, not {pair}.")
        if key in given:
            raise click.UsageError(f"{key} is given twice.")
        if key == "on":
            raise click.UsageError(f"Write the date as an option: --on {value}")
        given[key] = value
    return given
