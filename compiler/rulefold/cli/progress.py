"""Shows how far a long file has been read."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO


@contextmanager
def reading(stream: IO[bytes]) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the count of rows done. Where the rows fill the terminal, they show it best."""
    if not sys.stderr.isatty() or sys.stdout.isatty():
        yield lambda rows: None
        return
    from rich.console import Console
    from rich.progress import Progress

    size = os.fstat(stream.fileno()).st_size if stream.seekable() else None
    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as progress:
        task = progress.add_task("0 rows", total=size)
        yield lambda rows: progress.update(task, description=f"{rows:,} rows", completed=stream.tell() if size else 0)
