"""`rulefold review`."""

from datetime import date

import click

from rulefold.cli.options import DATE, RulesOptions, rules_options
from rulefold.cli.printing import print_diagnostics
from rulefold.cli.progress import working
from rulefold.diagnostics import Diagnostic

_JOB_SUMMARY = 1_000_000  # GitHub drops a step's summary that is over 1 MiB.
_LEAST_BYTES = 20_000


def _conditions(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> set[str]:
    choice = click.Choice(["past", "breaking"])
    return {choice.convert(word.strip(), option, context) for value in values for word in value.split(",")}


@click.command()
@click.option("--against", "ref", required=True, metavar="GIT_REF", help="The branch, tag or commit to compare with.")
@click.option("--today", type=DATE, default=date.today, help="Days before this one are past. Default: today.")
@click.option(
    "--max-bytes",
    type=int,
    default=_JOB_SUMMARY,
    metavar="N",
    help="Cut the review to this size; 0 for no limit. Default: 1000000, which fits a GitHub job summary.",
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["markdown", "json"]),
    default="markdown",
    help="Default: markdown. JSON is never cut.",
)
@click.option(
    "--fail-on",
    multiple=True,
    callback=_conditions,
    metavar="past,breaking",
    help="Exit with status 1 if past dates are affected (past), or if a caller may break (breaking).",
)
@rules_options
def review(rules: RulesOptions, ref: str, today: date, max_bytes: int, form: str, fail_on: set[str]) -> None:
    """Print what the rules do, compared with a commit's.

    Markdown for a pull request: circulars, the redline, results that change, signatures, and a warning if dates already
    past are affected. New and edited drafts are shown apart; with --drafts they count as adopted on both sides.
    """
    if max_bytes and max_bytes < _LEAST_BYTES:
        raise click.UsageError(f"--max-bytes must be 0, or at least {_LEAST_BYTES}.")
    from rulefold.tools.review import as_json, as_markdown, review_rules

    compiled = rules.compile()
    with working():
        found = review_rules(rules.folder, compiled, ref, drafts=rules.drafts, known_on=rules.known_on)
    if found.old_faults:
        # Not an error: the change that fixes those rules must be able to pass.
        message = f"The rules at {ref} have faults, so nothing was compared."
        hint = "The review lists them. Name a commit whose rules pass `rulefold check`."
        print_diagnostics([Diagnostic("warning", "faults-at-ref", message, None, hint)])
    click.echo(as_json(found, today) if form == "json" else as_markdown(found, today, max_bytes), nl=False)
    if failures := found.failures(fail_on, today):
        click.echo("\n".join(failures), err=True)
        raise click.exceptions.Exit(1)
