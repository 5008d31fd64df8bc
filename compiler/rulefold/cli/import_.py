"""`rulefold import`."""

from datetime import date
from functools import partial
from pathlib import Path
from typing import Literal

import click

from rulefold.cli.options import DATE, find_rules, folder_option, levels_option, one_line
from rulefold.cli.printing import print_diagnostics
from rulefold.cli.progress import working
from rulefold.diagnostics import Report, listed

_KINDS = ("annexure", "extract", "edition")
_FILE = click.Path(path_type=Path, readable=False)


def _two_names(_context: click.Context, _option: click.Parameter, value: str | None) -> tuple[str, str] | None:
    if value is None:
        return None
    names = [name.strip() for name in value.split(",")]
    if len(names) != 2 or not all(names) or names[0].casefold() == names[1].casefold():
        raise click.BadParameter("Give the names of the two columns with a comma between, as in Existing,Amended.")
    return names[0], names[1]


@click.command("import", context_settings={"allow_extra_args": True})
@click.argument("file", type=_FILE, required=False)
@click.option("--circular", "number", metavar="NUMBER", callback=one_line, help="The number of the new circular.")
@click.option("--effective", type=DATE, help="The day on which the circular takes effect.")
@click.option("--issued", type=DATE, help="The day on which it is issued.")
@click.option("--title", callback=one_line, help="The title of the circular.")
@click.option("--as", "kind", type=click.Choice(_KINDS), help="What FILE is. What an edition leaves out is deleted.")
@click.option("--headings", metavar="OLD,NEW", callback=_two_names, help="The names of an annexure's two columns.")
@click.option("--update", is_flag=True, help="Rewrite the words of the draft --circular from FILE, and keep the rest.")
@click.option("--with-base", is_flag=True, help="Also start a new book, --book, from the Existing column.")
@click.option("--base", type=_FILE, metavar="FILE", help="Start a new book, --book, from this whole rulebook.")
@click.option("--from", "start", type=DATE, help="With --base: the day on which the text stood so. Default: today.")
@click.option("--report", "page", type=_FILE, metavar="FILE.html", help="With --base: write a report to check it by.")
@levels_option
@click.option("--book", metavar="NAME", help="The book to amend, where several would fit, or the name of a new one.")
@folder_option
def import_(
    file: Path | None,
    number: str | None,
    effective: date | None,
    issued: date | None,
    title: str | None,
    kind: Literal["annexure", "extract", "edition"] | None,
    headings: tuple[str, str] | None,
    update: bool,
    with_base: bool,
    base: Path | None,
    start: date | None,
    page: Path | None,
    levels: str | None,
    book: str | None,
    folder: Path | None,
) -> None:
    """Turn an amendment into a draft circular, or a whole rulebook into a book.

    FILE holds an Existing / Amended table (an annexure), some provisions marked up or as they are to read (an
    extract), or the whole book as it is to read (an edition). It may be in Word, PDF, HTML, Markdown or plain
    text, and so may a rulebook. For example:

    \b
      rulefold import annexure.docx --circular 2/2030 --effective 2030-07-01
      rulefold import reviewed.docx --circular 2/2030 --update
      rulefold import book.docx --as edition --circular 3/2030 --effective 2030-09-01
      rulefold import --base rulebook.docx --book trading --from 2030-01-01 --report report.html
    """
    if stray := click.get_current_context().args:
        raise click.UsageError(f"“{' '.join(stray)}” is left over. Put words with a space in quotes.")
    if (base or with_base) and not book:
        raise click.UsageError(f"{'--base' if base else '--with-base'} starts a new book. Name it with --book NAME.")
    if base and book:
        others: dict[str, object] = {
            "FILE": file,
            "--circular": number,
            "--effective": effective,
            "--issued": issued,
            "--title": title,
        }
        others |= {"--with-base": with_base, "--as": kind, "--headings": headings, "--update": update}
        if given := [name for name, value in others.items() if value]:
            raise click.UsageError(f"--base reads a whole rulebook, not a circular. Leave out {listed(given)}.")
        _start_book(find_rules(folder), base, book, start or date.today(), levels, page)
        return
    if start:
        raise click.UsageError("--from goes with --base. For a circular, give --effective.")
    if page or (levels and kind != "edition"):
        raise click.UsageError("--report goes with --base." if page else "--levels goes with --base, or --as edition.")
    if kind not in (None, "annexure") and (with_base or headings):
        raise click.UsageError(f"{'--with-base' if with_base else '--headings'} goes with an annexure, not an {kind}.")
    if update and (with_base or not (file and number)):
        raise click.UsageError(
            "--update needs FILE and the draft's --circular NUMBER, and does not go with --with-base."
        )
    if not (file and number and (effective or update)):
        needed = {"FILE": file, "--circular NUMBER": number, "--effective DATE": effective}
        missing = listed(name for name, value in needed.items() if not value)
        raise click.UsageError(f"An annexure needs {missing}. For a whole rulebook, give --base FILE --book NAME.")
    from rulefold.importers.circular import import_circular
    from rulefold.importers.update.draft import update_draft

    report, imported = Report(), None
    read = (
        partial(import_circular, effective=effective, with_base=with_base)
        if effective and not update
        else partial(update_draft, effective=effective)
    )
    with report.catching(), working():
        imported = read(
            find_rules(folder),
            file,
            report,
            number=number,
            issued=issued,
            title=title,
            book=book,
            kind=kind,
            headings=headings,
            levels=levels,
        )
    print_diagnostics(report)
    if imported:
        click.echo(imported.path)
        click.echo(imported.summary, err=True)
    if report.has_errors:
        raise click.exceptions.Exit(1)


def _start_book(rules: Path, file: Path, book: str, start: date, levels: str | None, page: Path | None) -> None:
    from rulefold.importers.new_book import import_book

    report, new = Report(), None
    with report.catching(), working():
        new = import_book(rules, file, book, start, report, levels=levels, page=page)
    print_diagnostics(report)
    if new:
        click.echo(new.path)
        click.echo(new.summary, err=True)
        click.echo(f"The report is {page}." if page else "To see each, import with --report FILE.html.", err=True)
    if report.has_errors:
        raise click.exceptions.Exit(1)
