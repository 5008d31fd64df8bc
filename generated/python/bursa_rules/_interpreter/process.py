"""Process-wide settings that the compiler needs. Each is restored when its last user, in any thread, has finished."""

# isort: skip_file
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import wraps
from threading import RLock


_RECURSION_LIMIT = 10_000


def _shared(setting: Callable[[], Iterator[None]]) -> Callable[[], Iterator[None]]:
    """Applies the setting for the first user and restores it after the last, since threads may end in any order."""
    lock, restore, users = RLock(), ExitStack(), 0

    @wraps(setting)
    def use() -> Iterator[None]:
        nonlocal users
        with lock:
            if not users:
                restore.enter_context(contextmanager(setting)())
            users += 1
        try:
            yield
        finally:
            with lock:
                users -= 1
                if not users:
                    restore.close()

    return use


@contextmanager
@_shared
def deep_recursion() -> Iterator[None]:
    """Raises the recursion limit. YAML and formulas may each nest 100 deep, and every level takes several frames."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _RECURSION_LIMIT))
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)
