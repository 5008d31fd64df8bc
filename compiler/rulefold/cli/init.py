"""`rulefold init`."""

from pathlib import Path

import click


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def init(folder: Path) -> None:
    """Start a project, with a small rulebook to replace.

    DIR may be new, or may hold other files. No file is written over.
    """
    from rulefold.authoring.starter import WORKFLOW, own_source, write_starter

    source = own_source()
    kept = write_starter(folder, source)
    click.echo(f"Started a project in {folder}. Go into that folder and run `rulefold serve` to read it.")
    for path in kept:
        click.echo(f"{path} was already there, and is left as it is.", err=True)
    if not source and folder / WORKFLOW not in kept:
        click.echo(f"Before you use it on GitHub, set RULEFOLD_SOURCE in {WORKFLOW}.")
