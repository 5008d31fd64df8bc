"""`rulefold calendar`."""

from pathlib import Path

import click

from rulefold.cli.options import find_rules, folder_option

_YEAR = click.IntRange(1, 9999)


@click.command()
@click.argument("name")
@click.option("--market", metavar="CODE", help="A market's code, such as XNYS.")
@click.option("--country", metavar="CODE", help="A country's code, such as GB.")
@click.option("--subdivision", metavar="CODE", help="A part of that country, such as ENG.")
@click.option("--from", "first", type=_YEAR, metavar="YEAR", required=True, help="The first year.")
@click.option("--through", "last", type=_YEAR, metavar="YEAR", required=True, help="The last year.")
@click.option("--replace", is_flag=True, help="Write over a calendar of this name.")
@folder_option
def calendar(
    name: str,
    market: str | None,
    country: str | None,
    subdivision: str | None,
    first: int,
    last: int,
    replace: bool,
    folder: Path | None,
) -> None:
    """Write a calendar from the holidays package.

    The file is calendars/NAME.yaml in the rules folder.
    """
    if bool(market) == bool(country):
        raise click.UsageError("Give either --market or --country.")
    if first > last:
        raise click.UsageError(f"--from {first} is after --through {last}.")
    from rulefold.authoring.calendar import Region, write_calendar

    region = Region("market" if market else "country", market or country or "", subdivision)
    click.echo(write_calendar(find_rules(folder), name, region, range(first, last + 1), replace=replace))
