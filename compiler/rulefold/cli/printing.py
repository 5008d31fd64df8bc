"""Results go to stdout; diagnostics go to stderr, unless a program asked for them."""

import json
import os
import shutil
import sys
from collections.abc import Iterable, Mapping

import click

from rulefold.diagnostics import Diagnostic
from rulefold.diagnostics.render import as_github, as_json, as_markdown, as_text

_WIDEST_PAGE = 120


def print_diagnostics(diagnostics: Iterable[Diagnostic], form: str = "text") -> None:
    render = {"text": as_text, "json": as_json, "github": as_github, "markdown": as_markdown}[form]
    click.echo(render(diagnostics), nl=False, err=form == "text")


def print_json(data: Mapping[str, object]) -> None:
    from rulefold.api.provisions import json_data

    click.echo(json.dumps(json_data(data), indent=2))


def in_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def print_listings(listings: Iterable[Iterable[str]]) -> None:
    """A paragraph is one line in a pipe or a file, and is wrapped on a terminal."""
    click.echo("\n\n".join("\n".join(map(_wrapped, lines) if sys.stdout.isatty() else lines) for lines in listings))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _wrapped(line: str) -> str:
    words = line.lstrip(" ")
    if words.startswith("|"):  # A row of a table.
        return line
    indent = line[: len(line) - len(words)]
    return click.wrap_text(words, min(shutil.get_terminal_size().columns, _WIDEST_PAGE), indent, indent)
