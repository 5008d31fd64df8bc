"""`rulefold review`."""

from datetime import date
from pathlib import Path

import click

from rulefold.cli.annexure import find_circular
from rulefold.cli.export import out_options
from rulefold.cli.options import DATE, RulesOptions, book_option, rules_options
from rulefold.cli.printing import print_diagnostics
from rulefold.cli.progress import working
from rulefold.diagnostics import Diagnostic

_JOB_SUMMARY = 1_000_000  # GitHub drops a step's summary that is over 1 MiB.
_LEAST_BYTES = 20_000


def _conditions(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> set[str]:
    choice = click.Choice(["past", "breaking"])
    return {choice.convert(word.strip(), option, context) for value in values for word in value.split(",")}


@click.command()
@click.option("--against", "ref", metavar="GIT_REF", help="The branch, tag or commit to compare with.")
@click.option(
    "--circular", "number", metavar="NUMBER", help="The circular to review, draft or issued. It needs no Git."
)
@out_options(".docx", ".html", required=False)
@click.option("--today", type=DATE, help="Days before this one are past. Default: today, or an issued circular's date.")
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
@book_option
@rules_options
def review(
    rules: RulesOptions,
    ref: str | None,
    number: str | None,
    out: Path | None,
    replace: bool,
    today: date | None,
    max_bytes: int,
    form: str,
    fail_on: set[str],
    book: str | None,
) -> None:
    """Print what one circular does, or what the rules do compared with a commit's.

    Markdown for a pull request, or with --out a paper for a board: the redline, results that change, signatures, and a
    warning if dates already past are affected. With --against, new and edited drafts are shown apart; with --drafts
    they count as adopted on both sides.
    """
    if (ref is None) == (number is None):
        raise click.UsageError("Give either --circular NUMBER or --against GIT_REF.")
    if book and number is None:
        raise click.UsageError("--book goes with --circular. A review against a commit covers every book.")
    if out and form == "json":
        raise click.UsageError("JSON is printed, and --out writes a paper. Leave out one of them.")
    if max_bytes and max_bytes < _LEAST_BYTES:
        raise click.UsageError(f"--max-bytes must be 0, or at least {_LEAST_BYTES}.")
    from rulefold.tools.review import Review, as_document, as_json, as_markdown, review_circular, review_rules

    circular = None
    if ref is not None:
        compiled, which = rules.compile(), f"at {ref}"
        with working():
            found = review_rules(rules.folder, compiled, ref, drafts=rules.drafts, known_on=rules.known_on)
    else:
        (compiled, program, circular), which = find_circular(rules, book, number or ""), f"without circular {number}"
        with working():
            found = review_circular(compiled, program.folded, circular, Review(circular, rules.drafts, rules.known_on))
    today = today or (circular.issued if circular and not circular.draft else date.today())
    if found.old_faults:
        # Not an error: the change that fixes those rules must be able to pass.
        message = f"The rules {which} have faults, so nothing was compared."
        hint = "The review lists them." + ("" if circular else " Name a commit whose rules pass `rulefold check`.")
        print_diagnostics([Diagnostic("warning", "faults-at-ref", message, None, hint)])
    if out:
        from rulefold.backends.output import write_document
        from rulefold.tools.review.html_output import as_html
        from rulefold.tools.review.word_output import as_word

        document, is_draft = as_document(found, today), bool(circular and circular.draft)
        paper = as_html(document) if out.suffix.lower() == ".html" else as_word(document, today, is_draft=is_draft)
        write_document(out, paper, replace=replace)
        click.echo(out)
    else:
        click.echo(
            as_json(found, today) if form == "json" else as_markdown(as_document(found, today), max_bytes), nl=False
        )
    if failures := found.failures(fail_on, today):
        click.echo("\n".join(failures), err=True)
        raise click.exceptions.Exit(1)
