"""`rulefold build`."""

import os
from pathlib import Path

import click

from rulefold.cli.options import Rules, rules_options
from rulefold.cli.printing import counted, print_diagnostics
from rulefold.cli.progress import working
from rulefold.diagnostics import Report


@click.command()
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Where python/ and html/ go. Default: generated/ beside the rules.",
)
@click.option("--check", "only_check", is_flag=True, help="Write nothing, and fail if the output is out of date.")
@rules_options
def build(rules: Rules, out: Path | None, only_check: bool) -> None:
    """Write the Python package and the HTML rulebook."""
    from rulefold.emit.output import check_output, write_output
    from rulefold.pipeline import build_files

    if out and out.resolve().is_relative_to(rules.folder.resolve()):
        raise click.UsageError(f"--out {out} is in the rules folder, where the output would be taken for rules.")
    report = Report()
    with working():
        files = build_files(rules.folder, report, drafts=rules.drafts, known_on=rules.known_on)
    print_diagnostics(report)
    if files is None:
        raise click.exceptions.Exit(1)
    out = out or Path(os.path.normpath(rules.folder / os.pardir / "generated"))
    if only_check:
        check_output(out, files)
    elif plan := write_output(out, files):
        click.echo(f"Built {out}: {counted(len(plan.changed), 'file')} written, {len(plan.stale)} removed.")
        return
    click.echo(f"{out} is up to date.")
