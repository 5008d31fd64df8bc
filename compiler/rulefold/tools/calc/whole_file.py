"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from rulefold.diagnostics import Fault


@contextmanager
def whole_file(path: str) -> Iterator[IO[bytes]]:
    """A stream whose bytes take the place of `path` only if the block ends well. A link is written through."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise Fault("cannot-write", f"{path} is not an ordinary file.", None, "Give --out the name of a file.")
    if target.exists() and not os.access(target, os.W_OK):
        raise Fault("cannot-write", f"{path} is read-only.", None, "Choose another name.")
    temporary = target.with_name(f".rulefold-{os.urandom(6).hex()}.tmp")
    try:
        with _exiting_on_sigterm():
            with temporary.open("x+b") as stream:
                if target.exists():
                    _copy_access(target, temporary)
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            temporary.replace(target)
    except OSError as error:
        advice = "If it is open in a spreadsheet, close it." if isinstance(error, PermissionError) else None
        raise Fault("cannot-write", f"Could not write {path}: {error.strerror or error}.", None, advice) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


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
