"""`rulefold check`."""

import click

from rulefold.cli.options import RulesOptions, rules_options
from rulefold.cli.printing import counted, print_diagnostics
from rulefold.cli.progress import working
from rulefold.diagnostics import Report


@click.command()
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "github", "markdown"]),
    default="text",
    help="Text goes to stderr; the others go to stdout.",
)
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@rules_options
def check(rules: RulesOptions, form: str, strict: bool) -> None:
    """Report every fault, and run the worked examples."""
    from rulefold.pipeline import check_rules

    report = Report()
    with working(), report.catching():
        check_rules(rules.folder, report, drafts=rules.drafts, known_on=rules.known_on)
    print_diagnostics(report, form)
    if form == "text":
        errors = sum(found.severity == "error" for found in report)
        tally = f"\n{counted(errors, 'error')}, {counted(len(report) - errors, 'warning')}."
        accepted = f" {counted(len(report.accepted), 'warning')} accepted." if report.accepted else ""
        click.echo((tally if report else "No faults found.") + accepted, err=bool(report))
    if report.has_errors or (strict and report):
        raise click.exceptions.Exit(1)
