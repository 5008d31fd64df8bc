"""Which files in a rules folder are read, and in which order."""

from __future__ import annotations

import re

from rulefold.diagnostics import Place, Related, Report
from rulefold.source import SourcePath, display_path

_IGNORED = re.compile(
    r"[.~].*|#.*#|.*~|.*\.(bak|old|orig|swp|tmp)|thumbs\.db|desktop\.ini|(readme|licen[cs]e)(\.md|\.txt)?"
    r"|__macosx|icon\r|.*:zone\.identifier",
    re.IGNORECASE,
)
_LAYOUT = (
    "Only rulefold.yaml, calendars/*.yaml and each book's rulebook.yaml, base/*.yaml, circulars/*.yaml,"
    " examples/*.yaml and pictures are read. Rename, move or delete it."
)


def is_ignored(name: str) -> bool:
    """Whether it is a file or folder that an editor or a system leaves behind, or a README or licence."""
    return _IGNORED.fullmatch(name) is not None


def natural_order(path: SourcePath) -> tuple[list[str | int], str]:
    """2 before 10, and `2` before `2a`."""
    parts = re.split("([0-9]+)", path.stem.casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], path.name


class Folder:
    """A folder that tracks which entries have been read, so that the others can be reported."""

    def __init__(self, path: SourcePath, report: Report) -> None:
        self.path, self.report = path, report
        try:
            found = [entry for entry in path.iterdir() if not is_ignored(entry.name)]
        except OSError as error:
            found = []
            message = f"This folder cannot be read: {error.strerror}."
            report.error("unreadable-file", message, Place(display_path(path)), "Check its name, and who may open it.")
        self.unread = sorted(found, key=natural_order)

    def _take(self, entries: list[SourcePath]) -> list[SourcePath]:
        taken = set(entries)
        self.unread = [entry for entry in self.unread if entry not in taken]
        return entries

    def file(self, stem: str) -> SourcePath | None:
        """The file of this name that ends in `.yaml` or `.yml`."""
        files = self._take([entry for entry in self.unread if entry.stem.casefold() == stem and _is_yaml(entry)])
        for other in files[1:]:
            first = Related(Place(display_path(files[0])), "This one is read.")
            message = f"There are two files called {stem}."
            self.report.error("repeated-file", message, Place(display_path(other)), "Keep one of them.", first)
        return files[0] if files else None

    def folders(self, name: str | None = None) -> list[Folder]:
        """The folders in this one, or those of this name."""
        found = [entry for entry in self.unread if name in (None, entry.name.casefold()) and entry.is_dir()]
        return [Folder(entry, self.report) for entry in self._take(found)]

    def holds(self, name: str) -> bool:
        return any(entry.name.casefold() == name for entry in self.unread)

    def files_in(self, name: str) -> list[SourcePath]:
        """The YAML files in the folder of this name."""
        files = []
        for folder in self.folders(name):
            files += folder._take([entry for entry in folder.unread if _is_yaml(entry)])
            folder.warn_of_unread()
        return files

    def warn_of_unread(self) -> None:
        for entry in self._take(self.unread):
            if entry.is_dir() and not entry.is_symlink():
                Folder(entry, self.report).warn_of_unread()
            else:
                self.report.warning("file-not-read", f"{entry.name} is not read.", Place(display_path(entry)), _LAYOUT)


def _is_yaml(path: SourcePath) -> bool:
    return path.suffix.casefold() in (".yaml", ".yml") and not path.is_dir()
