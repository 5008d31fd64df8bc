"""Writes some pages on a second core, while this one writes the others."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, TypeAlias

from rulefold.diagnostics.progress import watched_by

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Pages: TypeAlias = Callable[[], dict[str, str]]


@contextmanager
def alongside(write: Pages, *, worthwhile: bool) -> Iterator[Pages]:
    """Gives a function that returns what `write` does, which a copy of this process may have worked out meanwhile.

    The copy only saves time. If it cannot start, or fails in any way, `write` runs here and reports its own faults.
    """
    if not (worthwhile and _can_fork()):
        yield write
        return
    import multiprocessing

    receiver, sender = multiprocessing.Pipe(duplex=False)
    copy = multiprocessing.get_context("fork").Process(target=_send, args=(write, receiver, sender))

    def receive() -> dict[str, str]:
        with suppress(EOFError, OSError):
            return dict(receiver.recv())
        return write()

    with receiver:
        with sender, suppress(OSError):
            copy.start()
        try:
            yield receive
        finally:
            if copy.pid:
                copy.kill()
                copy.join()


def _can_fork() -> bool:
    """Only a fork shares the folded book for nothing, and it is safe only on Linux and with no other thread."""
    return sys.platform == "linux" and threading.active_count() == 1 and len(os.sched_getaffinity(0)) > 1


def _send(write: Pages, receiver: Connection, sender: Connection) -> None:
    receiver.close()  # Or, if the build were killed, the copy would wait for ever for someone to read.
    with suppress(BaseException), watched_by(lambda items, work: items):
        sender.send(write())
