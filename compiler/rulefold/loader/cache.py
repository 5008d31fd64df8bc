"""What earlier loads made of each file, so that a later one reads again only the files that have changed."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast

from rulefold.diagnostics import Place
from rulefold.loader.source_file import SourceFile
from rulefold.source import Text

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class LoadedForm(Generic[T]):
    """A file as model objects, with all that reading it added to its book. Its diagnostics stay in its own report."""

    value: T
    names: dict[str, Place]
    pictures: list[Text]


@dataclass(slots=True)
class CachedFile:
    source: SourceFile
    loaded: LoadedForm[Any] | None = None
    """None until it is read into the model, which a draft that is left out never is."""


class FileCache:
    """Holds a result for each key, with the bytes that it was made from."""

    def __init__(self) -> None:
        self._entries: dict[Hashable, tuple[bytes, object]] = {}
        self._used: set[Hashable] = set()

    def result(
        self, key: Hashable, data: bytes, make: Callable[[], T], is_valid: Callable[[T], bool] = lambda _: True
    ) -> T:
        """What `make` gave the last time, if the bytes are the same. `key` must hold all else that it depends on."""
        self._used.add(key)
        entry = self._entries.get(key)
        if entry is None or entry[0] != data or not is_valid(cast("T", entry[1])):
            entry = self._entries[key] = data, make()
        return cast("T", entry[1])

    def forget_unused(self) -> None:
        """Drops what has not been asked for since the last call."""
        self._entries = {key: entry for key, entry in self._entries.items() if key in self._used}
        self._used = set()
