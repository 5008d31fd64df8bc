"""Watches the rules folder for saves."""

import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from pathlib import Path

import watchfiles

from rulefold.loader.folders import is_ignored

_MISSING_FOLDER_SECONDS = 0.2
_SETTLING_MILLISECONDS = 15
"""An editor saves in several steps. They count as one save until the folder has been still for this long."""


def watch_folder(folder: Path, when_idle: Callable[[], None]) -> Iterator[None]:
    """Yields at the start and after each change, once a new watch has begun, so that no save during a build is missed.

    A watch follows the folders that it began with, and those may have been moved or replaced since.
    """
    while True:
        identity = _identity(folder)
        with closing(_changes(folder)) as changes:
            next(changes)
            yield
            while not next(changes) and _identity(folder) == identity:
                when_idle()


def _changes(folder: Path) -> Generator[bool, None, None]:
    """Says, many times a second, whether a file has changed. A folder that is missing is waited for."""
    try:
        for changes in watchfiles.watch(
            folder,
            watch_filter=_is_read,
            step=_SETTLING_MILLISECONDS,
            rust_timeout=1,  # Each build waits for a new watch's first answer.
            yield_on_timeout=True,
        ):
            yield bool(changes)
    except FileNotFoundError:
        while True:
            time.sleep(_MISSING_FOLDER_SECONDS)
            yield folder.is_dir()


def _identity(folder: Path) -> tuple[int, int] | None:
    try:
        status = folder.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _is_read(change: watchfiles.Change, path: str) -> bool:
    """Editors write their swap and lock files at every few keystrokes."""
    return not is_ignored(Path(path).name)
