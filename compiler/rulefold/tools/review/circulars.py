"""Which circulars are added, removed or edited."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from rulefold.model import CircularSource, Project
from rulefold.source import read_text


class CircularChange(NamedTuple):
    book: str
    kind: Literal["added", "removed", "edited"]
    circular: CircularSource
    remarks: tuple[str, ...] = ()


def circular_changes(old: Project | None, new: Project) -> list[CircularChange]:
    """By number, since a file's name means nothing. Both projects' files must still be there."""
    before, after = (
        {(book.name, each.number): each for book in (project.books if project else ()) for each in book.circulars}
        for project in (old, new)
    )
    found = []
    for key, circular in (before | after).items():
        if key not in before or key not in after:
            found.append(CircularChange(key[0], "added" if key in after else "removed", circular))
        elif _lines(before[key]) != _lines(circular):
            found.append(CircularChange(key[0], "edited", circular, tuple(_edits(before[key], circular))))
    return sorted(found, key=lambda change: (change.book, change.circular.effective, change.circular.number))


def _lines(circular: CircularSource) -> list[str]:
    """Git may check a file out with other line endings than it stores."""
    return read_text(Path(circular.place.path), circular.place.path).splitlines()


def _edits(old: CircularSource, new: CircularSource) -> Iterator[str]:
    if old.draft != new.draft:
        yield "now a draft" if new.draft else "no longer a draft"
    for key in ("title", "issued", "effective", "through", "caveat"):
        if (before := getattr(old, key)) != getattr(new, key):
            yield f"{key} was {before or 'not given'}"
