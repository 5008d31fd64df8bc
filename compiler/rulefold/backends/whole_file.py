"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

from rulefold.diagnostics import Fault


@contextmanager
def whole_file(path: str | Path) -> Iterator[IO[bytes]]:
    """A stream whose bytes take the place of `path` only if the block ends well. A link is written through."""
    target = Path(os.path.realpath(path))
    try:
        if target.exists() and not target.is_file():
            raise Fault("cannot-write", f"{path} is not an ordinary file.", None, "Give --out the name of a file.")
        with _temporary_beside(target) as temporary:
            with _durable(temporary) as stream:
                if target.exists():
                    _copy_access(target, temporary)
                yield stream
            temporary.replace(target)
    except OSError as error:
        raise cannot_write(path, error) from error


def cannot_write(path: str | Path, error: OSError) -> Fault:
    advice = "If it is open in another program, close it." if isinstance(error, PermissionError) else None
    return Fault("cannot-write", f"Could not write {path}: {error.strerror or error}.", None, advice)


def create_file(path: Path, data: bytes) -> None:
    """The path never holds part of the data. Raises `OSError`, and does so if anything is there already."""
    with _temporary_beside(path) as temporary, ExitStack() as undo:
        write_durably(temporary, data)
        path.touch(exist_ok=False)
        undo.callback(_remove, path)
        temporary.replace(path)
        undo.pop_all()


def write_durably(path: Path, data: bytes) -> None:
    with _durable(path) as stream:
        stream.write(data)


@contextmanager
def _durable(path: Path) -> Iterator[IO[bytes]]:
    with path.open("x+b") as stream:
        yield stream
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def _temporary_beside(path: Path) -> Iterator[Path]:
    temporary = path.with_name(f".rulefold-{os.urandom(6).hex()}.tmp")
    with _exiting_on_sigterm():
        try:
            yield temporary
        finally:
            _remove(temporary)


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _copy_access(earlier: Path, new: Path) -> None:
    """Colleagues who could open the earlier file by its group can open the new one. Only root may keep its owner."""
    if hasattr(os, "chown"):
        found = earlier.stat()
        for owner, group in ((-1, found.st_gid), (found.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
    shutil.copymode(earlier, new)


@contextmanager
def _exiting_on_sigterm() -> Iterator[None]:
    """A scheduler stops a job with SIGTERM, which by default would leave the temporary file behind."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
