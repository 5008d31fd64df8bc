"""Progress reporting. A stage wraps its items in `tracked`, and the caller may install a watcher."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")

Watcher: TypeAlias = Callable[[Collection[Any], str], Iterable[Any]]
"""Takes a task's items and its name, and yields the same items."""

_WATCHER: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def tracked(items: Collection[T], work: str) -> Iterable[T]:
    """The items, each of which counts as done when the next is asked for."""
    watcher = _WATCHER.get()
    return watcher(items, work) if watcher else items


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    token = _WATCHER.set(watcher)
    try:
        yield
    finally:
        _WATCHER.reset(token)
