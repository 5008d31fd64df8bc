"""The list of commands, and what is true of all of them."""

import atexit
import contextlib
import errno
import gc
import importlib
import io
import keyword
import os
import sys
from pathlib import Path
from typing import Any

import click

from rulefold.cli.printing import print_diagnostics
from rulefold.diagnostics import Diagnostic, Fault
from rulefold.version import __version__

COMMANDS = (
    "build",
    "check",
    "show",
    "history",
    "diff",
    "calc",
    "review",
    "init",
    "draft",
    "serve",
    "annexure",
    "import",
    "reconcile",
    "export",
    "calendar",
)

_ONLY_PRINT = ("show", "history", "diff", "calc", "review")
"""With standard output closed, these would have done nothing."""

# On its way out Python would search a whole rulebook for cycles, only to free what the system is about to take back.
atexit.register(gc.freeze)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        name = f"{cmd_name}_" if keyword.iskeyword(cmd_name) else cmd_name
        command: click.Command = getattr(importlib.import_module(f"rulefold.cli.{name}"), name)
        return command

    def main(self, *args: Any, **kwargs: Any) -> Any:
        for name in ("stdout", "stderr"):
            if getattr(sys, name) is None:  # It was closed when Python started.
                setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        try:
            return super().main(*args, **kwargs)
        except Fault as fault:
            print_diagnostics([fault.diagnostic])
        except OSError as error:  # Click has already dealt with a closed pipe.
            _drop_unwritable_output()
            reason = f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error)
            print_diagnostics([Diagnostic("error", "system-error", f"{reason}.", None)])
        except MemoryError as error:
            error.__traceback__ = error.__context__ = None  # Their frames hold all that the command had made.
            gc.collect()
            print_diagnostics([Diagnostic("error", "system-error", "There is not enough memory for this.", None)])
        sys.exit(1)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except RuntimeError as error:
            # Before Python 3.13, this is how `Path.resolve` reports a loop of symbolic links.
            if isinstance(cause := error.__context__, OSError) and cause.errno == errno.ELOOP:
                raise cause from None
            raise
        finally:
            sys.stdout.flush()  # A failure here can be reported; at exit it cannot.


def _drop_unwritable_output() -> None:
    try:
        sys.stdout.flush()
    except OSError:
        with contextlib.suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group("rulefold", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="rulefold %(version)s")
@click.pass_context
def main(context: click.Context) -> None:
    """Fold a rulebook's circulars by date into a Python package and an HTML rulebook.

    Options follow the command. The exit status is 0, or 1 for a fault in the rules or the input, or 2 for wrong usage.
    """
    if sys.__stdout__ is None and context.invoked_subcommand in _ONLY_PRINT:
        raise Fault("system-error", "Standard output is closed, so the result cannot be printed.", None)
