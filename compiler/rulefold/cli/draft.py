"""`rulefold draft`."""

from datetime import date
from pathlib import Path

import click

from rulefold.cli.options import DATE, RulesOptions, book_option, books_named, folder_option, one_line, only_book
from rulefold.diagnostics import Fault, Place, Report, listed

_FILE = click.Path(dir_okay=False, readable=False, path_type=Path)


def _docx(_context: click.Context, _option: click.Parameter, path: Path | None) -> Path | None:
    if path and path.suffix.lower() != ".docx":
        raise click.BadParameter(f"The name must end in .docx, and {path} does not.")
    return path


@click.command(context_settings={"allow_extra_args": True})
@click.argument("number", callback=one_line)
@click.option("--amend", "addresses", multiple=True, required=True, metavar="ADDRESS", help="May be given again.")
@click.option("--effective", type=DATE, required=True, help="The day on which the circular takes effect.")
@click.option("--issued", type=DATE, default=date.today, help="The day on which it is issued. Default: today.")
@click.option("--title", callback=one_line, help="Default: Amendments to ADDRESS.")
@click.option("--formulas", is_flag=True, help="Also quote the definitions that the text does not show.")
@click.option("--word", type=_FILE, metavar="FILE.docx", callback=_docx, help="Also write the provisions as Word.")
@book_option
@folder_option
def draft(
    number: str,
    addresses: tuple[str, ...],
    effective: date,
    issued: date,
    title: str | None,
    formulas: bool,
    word: Path | None,
    book: str | None,
    folder: Path | None,
) -> None:
    """Start a circular, with the existing words filled in.

    For example: rulefold draft 2/2030 --amend "Rule 2" --effective 2030-07-01

    With --word, edit the Word file, and bring it back with `rulefold import FILE --circular NUMBER --update`.
    """
    if stray := click.get_current_context().args:
        message = f'“{" ".join(stray)}” is left over. Put words with a space in quotes, as in --amend "Rule 2".'
        raise click.UsageError(message)
    from rulefold.authoring.draft import draft_path, draft_text, permanent_before
    from rulefold.authoring.quoting import unknown_provision
    from rulefold.backends.output import write_new_files
    from rulefold.compare.finding import require_begun
    from rulefold.loader import has_drafts
    from rulefold.model import CircularSource
    from rulefold.pipeline import compile_rules
    from rulefold.process import deep_recursion

    rules = RulesOptions(folder, drafts=False, known_on=None)
    compiled = rules.compile()
    if has_drafts(rules.folder):  # `check` folds all drafts together, but one with faults must not block this one.
        compiled = compile_rules(rules.folder, Report(), drafts=True) or compiled
    programs = books_named(compiled, book)
    for address in addresses:
        if not any(program.folded.holders(address) for program in programs):
            raise unknown_provision(address, [program.folded for program in programs], effective)
    holders = [program for program in programs if all(map(program.folded.holders, addresses))]
    if not holders:
        message = f"No one book has {listed(addresses)}."
        raise Fault("unknown-address", message, None, "A circular belongs to one book. Make a draft for each.")
    program = only_book(holders, addresses[0])
    require_begun(program.folded, effective)
    circular = CircularSource(
        number, title or f"Amendments to {listed(addresses)}", issued, effective, (), Place(number)
    )
    path = draft_path(rules.folder / program.folded.book.name, number)
    with deep_recursion():
        files: dict[Path, str | bytes] = {path: draft_text(program, circular, addresses, formulas=formulas)}
        if word:
            from rulefold.backends.word.working_copy import working_copy_docx

            if word.exists():
                raise Fault(
                    "file-exists", f"{word} is already there.", None, "It may have been edited. Give another name."
                )
            files[word] = working_copy_docx(permanent_before(program, circular), circular, addresses)
    write_new_files(files)
    click.echo("\n".join(map(str, files)))
