"""Shows on a terminal how far long work has got. A pipe or a file gets nothing."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import IO, TYPE_CHECKING, Any

from rulefold.diagnostics.progress import watched_by

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID

_MANY_ITEMS = 100
"""Work on fewer is over before a bar could be read."""

_REFRESHES = 25


@contextmanager
def working() -> Iterator[None]:
    """One line that follows the stages from the first long one, and is wiped at the end. Print nothing meanwhile."""
    if not (sys.stderr and sys.stderr.isatty()) or os.environ.get("TERM") == "dumb":
        yield
        return

    @cache
    def bar() -> tuple[Progress, TaskID]:
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, SpinnerColumn

        columns = SpinnerColumn(), "{task.description}", BarColumn(), MofNCompleteColumn()
        # Refreshed by hand, since a thread to do it would contend with the build for the interpreter.
        console = Console(stderr=True)
        progress = Progress(*columns, console=console, auto_refresh=False, transient=True, redirect_stdout=False)
        return stack.enter_context(progress), progress.add_task("")

    def follow(items: Collection[Any], work: str) -> Iterator[Any]:
        progress, task = bar()
        progress.reset(task, total=len(items), description=work)
        stride = len(items) // _REFRESHES
        for done, item in enumerate(items, 1):
            yield item
            progress.update(task, completed=done, refresh=done % stride == 0)

    def watch(items: Collection[Any], work: str) -> Iterable[Any]:
        return follow(items, work) if len(items) >= _MANY_ITEMS else items

    with ExitStack() as stack, watched_by(watch):
        yield


@contextmanager
def reading(stream: IO[bytes], *, prints_rows: bool = True) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the count of rows done. Where the rows fill the terminal, they show it best."""
    if not sys.stderr.isatty() or (prints_rows and sys.stdout.isatty()):
        yield lambda rows: None
        return
    from rich.console import Console
    from rich.progress import Progress

    size = os.fstat(stream.fileno()).st_size if stream.seekable() else None
    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as progress:
        task = progress.add_task("0 rows", total=size)
        yield lambda rows: progress.update(task, description=f"{rows:,} rows", completed=stream.tell() if size else 0)
