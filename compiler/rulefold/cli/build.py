"""`rulefold build`."""

import json
import os
import re
from pathlib import Path

import click

from rulefold.cli.options import RulesOptions, rules_options
from rulefold.cli.printing import counted, print_diagnostics
from rulefold.cli.progress import working
from rulefold.diagnostics import Report
from rulefold.process import compiler_settings


def _checked_version(context: click.Context, parameter: click.Parameter, typed: str | None) -> str | None:
    """Takes what `version` in rulefold.yaml takes."""
    from rulefold.source.schemas import schema_folder

    if typed is not None:
        rule = json.loads((schema_folder() / "project.json").read_text(encoding="utf-8"))["properties"]["version"]
        if not re.fullmatch(rule["pattern"], typed):
            raise click.BadParameter(rule["patternErrorMessage"])
    return typed


@click.command()
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Where the output goes. Default: generated/ beside the rules.",
)
@click.option("--check", "only_check", is_flag=True, help="Write nothing, and fail if the output is out of date.")
@click.option(
    "--package-version",
    metavar="VERSION",
    callback=_checked_version,
    help="The version of the packages. Default: that in rulefold.yaml, or one made from the rules.",
)
@rules_options
@compiler_settings()  # From before the imports, which would otherwise set off the collector.
def build(rules: RulesOptions, out: Path | None, only_check: bool, package_version: str | None) -> None:
    """Write the Python package, the HTML rulebook and any other target."""
    from rulefold.backends.output import check_output, write_output
    from rulefold.pipeline import build_files

    # `Path.resolve` raises on a loop of symbolic links, which writing the output reports properly.
    if out and Path(os.path.realpath(out)).is_relative_to(rules.folder.resolve()):
        raise click.UsageError(f"--out {out} is in the rules folder, where the output would be taken for rules.")
    report = Report()
    with working():
        files = build_files(rules.folder, report, drafts=rules.drafts, known_on=rules.known_on, version=package_version)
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
