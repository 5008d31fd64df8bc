"""`rulefold reconcile`."""

from datetime import date
from itertools import islice
from pathlib import Path

import click

from rulefold.cli.options import RulesOptions, book_option, books_named, levels_option, on_option, rules_options
from rulefold.cli.printing import counted, in_colour, print_diagnostics, print_listings
from rulefold.cli.progress import working
from rulefold.diagnostics import Report, listed


@click.command()
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@on_option
@levels_option
@book_option
@rules_options
def reconcile(rules: RulesOptions, file: Path, on: date, levels: str | None, book: str | None) -> None:
    """Compare the book with a published edition of it.

    FILE is in Word, PDF, HTML, Markdown or plain text. Prints each provision whose words differ, with the book's
    words as the old and the edition's as the new, and ends with status 1 if any does.
    """
    from rulefold.cli.listing import TextRenderer
    from rulefold.compare import Reader
    from rulefold.compare.finding import require_begun
    from rulefold.diagnostics.render import printable
    from rulefold.importers.reconciliation import discrepancies
    from rulefold.importers.rulebook.document import read_rulebook

    compiled = rules.compile()
    programs = books_named(compiled, book)
    if len(programs) != 1:
        choices = listed((f"--book {program.folded.book.name}" for program in programs), "or")
        raise click.UsageError(f"Name the book: add {choices}." if programs else "This project has no book.")
    require_begun(programs[0].folded, on)
    reader, report = Reader(programs[0].folded), Report()
    with working():
        found = discrepancies(reader, on, read_rulebook(file, report, levels), compiled.project.units)
    print_diagnostics(report)
    title = printable(f"{reader.folded.book.title}, as at {on}, against {file.name}")
    print_listings([[title, *islice(TextRenderer(reader, colour=in_colour()).differences(found, on, on), 1, None)]])
    if found:
        click.echo(f"{counted(len(found), 'difference')}.", err=True)
        raise click.exceptions.Exit(1)
