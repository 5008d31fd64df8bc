"""`rulefold annexure`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from rulefold.cli.export import out_options
from rulefold.cli.options import RulesOptions, book_option, books_named, only_book, rules_options
from rulefold.cli.printing import print_diagnostics
from rulefold.diagnostics import Fault, Report, did_you_mean, listed

if TYPE_CHECKING:
    from rulefold.backends.word.annexure import Form
    from rulefold.backends.word.paragraphs import Marks
    from rulefold.model import CircularSource
    from rulefold.pipeline import Compiled
    from rulefold.typecheck import Program

_MOST_NAMED = 8


@click.command()
@click.argument("words", nargs=-1, required=True, metavar="NUMBER")
@out_options(".docx")
@click.option(
    "--form",
    type=click.Choice(["table", "marked", "instructions"]),
    default="table",
    help="An Existing / Amended table (the default), the provisions with their changes marked, or worded amendments.",
)
@click.option(
    "--marks",
    type=click.Choice(["bold", "redline", "tracked"]),
    help="Italic and bold (the default), struck out and underlined, or Word's tracked changes.",
)
@click.option(
    "--template",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A Word file whose styles, page, headers and footers to take.",
)
@click.option("--formulas", is_flag=True, help="At the end, set out the formulas that change, in full.")
@book_option
@rules_options
def annexure(
    rules: RulesOptions,
    words: tuple[str, ...],
    out: Path,
    replace: bool,
    form: Form,
    marks: Marks | None,
    template: Path | None,
    formulas: bool,
    book: str | None,
) -> None:
    """Write a circular's annexure as a Word file.

    A draft needs no --drafts. With it, the existing text includes earlier drafts.
    """
    from rulefold.backends.output import write_document
    from rulefold.backends.word.annexure import annexure_docx

    if marks and form == "instructions":
        raise click.UsageError("Instructions have no marks. Leave out --marks, or choose another --form.")
    if template and out.exists() and out.samefile(template):
        raise click.UsageError("--out is the template itself. Choose another name.")
    _, program, circular = find_circular(rules, book, " ".join(words))
    paper = annexure_docx(
        program.folded, circular, form=form, marks=marks or "bold", formulas=formulas, template=template
    )
    write_document(out, paper, replace=replace)
    click.echo(out)


def find_circular(rules: RulesOptions, book: str | None, number: str) -> tuple[Compiled, Program, CircularSource]:
    """The rules with that circular, though it is a draft; its book; and the circular."""
    found = _circulars(compiled := rules.compile(), book, number)
    if not found:
        found = _circulars(compiled := _with_draft(rules, number), book, number)
        if not found:
            raise _unknown(number, books_named(compiled, book), rules)
    return compiled, only_book([program for program, _ in found], f"Circular {number}"), found[0][1]


def _circulars(compiled: Compiled, book: str | None, number: str) -> list[tuple[Program, CircularSource]]:
    from rulefold.model.addresses import name_key

    every = ((program, each) for program in books_named(compiled, book) for each in program.folded.circulars)
    return [(program, each) for program, each in every if name_key(each.number) == name_key(number)]


def _with_draft(rules: RulesOptions, number: str) -> Compiled:
    from rulefold.pipeline import compile_rules

    compiled = compile_rules(rules.folder, report := Report(), only_draft=number, known_on=rules.known_on)
    if compiled is None or report.has_errors:
        print_diagnostics(found for found in report if found.severity == "error")
        click.echo("Other drafts were not applied. If this one builds on them, add --drafts.", err=True)
        raise click.exceptions.Exit(1)
    return compiled


def _unknown(number: str, programs: tuple[Program, ...], rules: RulesOptions) -> Fault:
    known = [each.number for program in programs for each in program.folded.circulars]
    hint = did_you_mean(number, known) or "Give the number as it stands after `circular:` in the circular's file."
    if 0 < len(known) <= _MOST_NAMED:
        hint += f" The rules have {listed(known)}."
    when = f" issued by {rules.known_on}" if rules.known_on else ""
    return Fault("unknown-circular", f"There is no circular {number}{when}.", None, hint)
