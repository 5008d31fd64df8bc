"""`rulefold export`."""

import re
from collections.abc import Callable
from datetime import date
from pathlib import Path

import click
from click.core import ParameterSource

from rulefold.cli.options import RulesOptions, book_option, books_named, on_option, rules_options
from rulefold.diagnostics import Fault, listed

_FORMATS = {".docx": "Word", ".xml": "Akoma Ntoso", ".jsonl": "JSON Lines"}
_NAMES = {**_FORMATS, ".html": "a web page"}


def out_options(*suffixes: str, required: bool = True) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Adds --out, whose ending chooses the format, and --replace."""
    choices = listed((f"{suffix} for {_NAMES[suffix]}" for suffix in suffixes), "or")

    def known(context: click.Context, parameter: click.Parameter, path: Path | None) -> Path | None:
        if path and path.suffix.lower() not in suffixes:
            pdf = " For a PDF, open the Word file and save it as one." if path.suffix.lower() == ".pdf" else ""
            raise click.BadParameter(f"The name must end in {choices}, and {path} does not.{pdf}")
        return path

    file = click.Path(dir_okay=False, readable=False, path_type=Path)
    out = click.option("--out", type=file, required=required, callback=known, help=f"The file to write: {choices}.")
    replace = click.option("--replace", is_flag=True, help="Write over a file of that name.")
    return lambda command: out(replace(command))


def _code(pattern: str, example: str) -> Callable[[click.Context, click.Parameter, str], str]:
    def checked(context: click.Context, parameter: click.Parameter, code: str) -> str:
        if not re.fullmatch(pattern, code.lower()):
            raise click.BadParameter(f"Give a code such as {example}.")
        return code.lower()

    return checked


@click.command()
@out_options(*_FORMATS)
@on_option
@click.option(
    "--country",
    default="zz",
    metavar="CODE",
    callback=_code(r"[a-z]{2}(-[a-z0-9]+)?", "gb"),
    help="For Akoma Ntoso: the ISO 3166 code. Default: zz, unknown.",
)
@click.option(
    "--language",
    default="und",
    metavar="CODE",
    callback=_code("[a-z]{3}", "eng"),
    help="For Akoma Ntoso: the ISO 639-2 code. Default: und, undetermined.",
)
@book_option
@rules_options
def export(
    rules: RulesOptions, out: Path, replace: bool, on: date, country: str, language: str, book: str | None
) -> None:
    """Write the book as it stands on a date, as Word or Akoma Ntoso, or every version of it as JSON Lines."""
    from rulefold.backends.output import write_document
    from rulefold.compare import Reader
    from rulefold.compare.finding import require_begun

    every_version = out.suffix.lower() == ".jsonl"
    if every_version and click.get_current_context().get_parameter_source("on") is not ParameterSource.DEFAULT:
        raise click.UsageError("A .jsonl file holds every date. Leave out --on, or use `show --format json`.")
    books = [program.folded for program in books_named(rules.compile(), book)]
    if not books:
        raise Fault("unknown-book", "The rules have no book to export.", None)
    if len(books) > 1 and not every_version:
        choices = listed((f"--book {folded.book.name}" for folded in books), "or")
        raise click.UsageError(f"A file holds one book. Add {choices}.")
    if every_version:
        from rulefold.api.json_lines import json_lines

        data = json_lines(map(Reader, books))
    elif out.suffix.lower() == ".docx":
        from rulefold.backends.word.book import book_docx

        require_begun(books[0], on)
        data = book_docx(Reader(books[0]), on, rules.known_on)
    else:
        from rulefold.backends.akoma_ntoso.act import akoma_ntoso

        require_begun(books[0], on)
        data = akoma_ntoso(Reader(books[0]), on, rules.known_on, country=country, language=language)
    write_document(out, data, replace=replace)
    click.echo(out)
