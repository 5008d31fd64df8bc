"""The files of a rules project, on disk or in memory.

`source_root` gives the project's top folder as a `SourcePath`. The other functions here take either kind of path.
"""

from __future__ import annotations

import codecs
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import TypeAlias

from rulefold.diagnostics import Fault, Place

MAX_BYTES = 10_000_000

Sources: TypeAlias = Path | Mapping[str, str | bytes]
"""A rules folder, or the content of each of its files by a path such as `book/base/1.yaml`."""

_Tree: TypeAlias = "dict[str, _Tree | bytes]"


@dataclass(frozen=True, slots=True)
class MemoryPath:
    """A path among files held in memory, with the part of `pathlib.Path` that the compiler uses."""

    path: PurePosixPath
    content: _Tree | bytes | None = field(compare=False, repr=False)
    """A folder's entries, a file's bytes, or None if nothing is there."""

    @property
    def name(self) -> str:
        return self.path.name

    @property
    def stem(self) -> str:
        return self.path.stem

    @property
    def suffix(self) -> str:
        return self.path.suffix

    def is_dir(self) -> bool:
        return isinstance(self.content, dict)

    def is_file(self) -> bool:
        return isinstance(self.content, bytes)

    def is_symlink(self) -> bool:
        return False

    def iterdir(self) -> Iterator[MemoryPath]:
        return (self / name for name in (self.content if isinstance(self.content, dict) else ()))

    def __truediv__(self, relative: str) -> MemoryPath:
        content = self.content
        for name in PurePosixPath(relative).parts:
            content = content.get(name) if isinstance(content, dict) else None
        return MemoryPath(self.path / relative, content)


SourcePath: TypeAlias = Path | MemoryPath


def source_root(sources: Sources) -> SourcePath:
    """The project's top folder. Raises a `Fault` if no folder could hold the paths of a mapping."""
    if isinstance(sources, Path):
        return sources
    root: _Tree = {}
    for key, content in sources.items():
        path = PureWindowsPath(key)  # It takes either kind of slash.
        if path.anchor or ".." in path.parts or not path.parts:
            raise _bad_path(key, "This path is not inside the project.")
        folder: _Tree | bytes = root
        for name in path.parts[:-1]:
            folder = folder.setdefault(name, {}) if isinstance(folder, dict) else folder
        if not isinstance(folder, dict) or path.name in folder:
            raise _bad_path(key, "This path clashes with another file or folder of the project.")
        folder[path.name] = _encoded(content) if isinstance(content, str) else content
    return MemoryPath(PurePosixPath(), root)


def display_path(path: SourcePath) -> str:
    """The path as the user would type it. A path in memory is relative to the project's top folder."""
    if isinstance(path, MemoryPath):
        return path.path.as_posix()
    if not path.anchor:
        return path.as_posix()
    whole, here = path.absolute(), Path.cwd()
    return (whole.relative_to(here) if whole.is_relative_to(here) else path).as_posix()


def read_bytes(file: SourcePath, path: str) -> bytes:
    """The content of a file. `path` is its name in the `Fault` raised if it is unreadable or too large."""
    try:
        data = file.content if isinstance(file, MemoryPath) else _from_disk(file)
    except OSError as error:
        message = f"This file cannot be read: {error.strerror}."
        raise Fault("unreadable-file", message, Place(path), "Check who may open it.") from None
    if not isinstance(data, bytes):
        raise Fault("unreadable-file", "This is not a file that can be read.", Place(path), "Is it a broken link?")
    if len(data) > MAX_BYTES:
        message = "This file is larger than 10 MB, the limit for one YAML file."
        raise Fault("file-too-large", message, Place(path), "Divide it into several files.")
    return data


def _from_disk(file: Path) -> bytes | None:
    if not file.is_file():
        return None
    with file.open("rb") as stream:
        return stream.read(min(file.stat().st_size, MAX_BYTES) + 1)


def _encoded(text: str) -> bytes:
    try:
        return text.encode()
    except UnicodeEncodeError:  # The mark makes `decode` report the lone surrogate, and not try Windows-1252.
        return codecs.BOM_UTF8 + text.encode(errors="surrogatepass")


def _bad_path(key: str, message: str) -> Fault:
    hint = "Give each file one path, relative to the folder of rulefold.yaml, as in book/base/1.yaml."
    return Fault("unreadable-file", message, Place(str(key)), hint)
