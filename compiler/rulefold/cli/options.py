"""The options that commands share.

A command decorated with `rules_options` takes `rules: RulesOptions`. It may raise `Fault`, which is printed and ends
it with status 1.
"""

from __future__ import annotations

import functools
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rulefold.cli.printing import print_diagnostics
from rulefold.cli.progress import working
from rulefold.diagnostics import Fault, Place, Report, listed

if TYPE_CHECKING:
    from rulefold.pipeline import Compiled
    from rulefold.typecheck import Program


def _read_date(value: str | date) -> date:
    if isinstance(value, date):
        return value
    from rulefold.source import Text, read_date

    try:
        return read_date(Text(value, Place("")))
    except Fault as fault:
        # A date that the shell has cut at its first space.
        quotes = "Put a date with spaces in quotes." if value.isalnum() else None
        remarks = (fault.diagnostic.message, fault.diagnostic.hint, quotes)
        raise click.BadParameter(" ".join(filter(None, remarks))) from None


def one_line(context: click.Context, parameter: click.Parameter, words: str | None) -> str | None:
    if words is not None and not words.strip():
        raise click.BadParameter("It is blank.")
    return words and " ".join(words.split())


DATE = click.types.FuncParamType(_read_date)
DATE.name = "date"

folder_option = click.option(
    "--rules",
    "folder",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="The rules folder. Default: the nearest rules/.",
)
levels_option = click.option(
    "--levels",
    metavar="EXAMPLES",
    callback=one_line,
    help='The numbering by example, from the top down, as in "Part 1, 1.1, (a), (i)".',
)
book_option = click.option("--book", metavar="NAME", help="The book, where several would fit.")
on_option = click.option("--on", type=DATE, default=date.today, help="The date whose rules apply. Default: today.")
format_option = click.option(
    "--format", "form", type=click.Choice(["text", "json"]), default="text", help="Default: text."
)


@dataclass(frozen=True)
class RulesOptions:
    """Which rules a command reads."""

    given_folder: Path | None
    drafts: bool
    known_on: date | None

    @property
    def folder(self) -> Path:
        return find_rules(self.given_folder)

    def compile(self) -> Compiled:
        """For a command that answers a question. Rules with an error give no answer: the command ends."""
        from rulefold.pipeline import compile_rules

        report = Report()
        with working():
            compiled = compile_rules(self.folder, report, drafts=self.drafts, known_on=self.known_on)
        # Warnings are for `check` and `build`, but those that come of --known-on bear on the answer.
        print_diagnostics(found for found in report if found.severity == "error" or self.known_on)
        if compiled is None or report.has_errors:
            raise click.exceptions.Exit(1)
        return compiled


def rules_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds --rules, --drafts and --known-on, and passes them on as `rules`."""

    @folder_option
    @click.option("--drafts", is_flag=True, help="Include draft circulars.")
    @click.option("--known-on", type=DATE, help="Leave out circulars issued after this date.")
    @functools.wraps(command)
    def with_rules(*arguments: Any, folder: Path | None, drafts: bool, known_on: date | None, **others: Any) -> None:
        from rulefold.process import deep_recursion

        try:
            with deep_recursion():
                command(*arguments, rules=RulesOptions(folder, drafts, known_on), **others)
        except Exception as error:
            if isinstance(error.__cause__, Fault) and not isinstance(error, Fault):  # One of the library's errors.
                raise error.__cause__ from None
            raise

    return with_rules


def find_rules(given: Path | None) -> Path:
    """The folder as the user would type it, since diagnostics print it."""
    if given is not None:
        if not given.is_dir():
            raise Fault("no-rules", f"There is no folder {given}.", None, "Name the folder that holds rulefold.yaml.")
        return given
    here = Path.cwd()
    above = (here, *here.parents)
    projects = (folder for top in above for folder in (top / "rules", top) if any(folder.glob("rulefold.y*ml")))
    found = next(projects, None) or next((top / "rules" for top in above if (top / "rules").is_dir()), None)
    if found is None:
        hint = "Go into the project's folder with cd, or name its rules with --rules. `rulefold init DIR` starts one."
        raise Fault("no-rules", "There is no rules folder here or above.", None, hint)
    return Path(os.path.relpath(found))


def books_named(compiled: Compiled, book: str | None) -> tuple[Program, ...]:
    """The book that --book names, or all of them."""
    from rulefold.api.books import program_named

    return compiled.programs if book is None else (program_named(compiled.programs, book),)


def only_book(holders: Sequence[Program], sought: str) -> Program:
    """The one book, of one or more, that holds an address or a name."""
    if len(holders) > 1:
        choices = listed((f"--book {program.folded.book.name}" for program in holders), "or")
        raise click.UsageError(f"{sought} is in several books. Add {choices}.")
    return holders[0]
