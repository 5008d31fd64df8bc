"""Changes outside the provisions: circulars, settings, units and worked examples."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from rulefold.diagnostics import listed
from rulefold.ir.printing import terminates, to_decimal
from rulefold.ir.units import Units
from rulefold.model import TO_BE_NOTIFIED, Book, CircularPart, CircularSource, Example, Project
from rulefold.source import Entries, SourcePath, Text, YamlNode, display_path, read_text


class CircularChange(NamedTuple):
    book: str
    kind: Literal["added", "removed", "edited"]
    circular: CircularSource
    remarks: tuple[str, ...] = ()


def circular_changes(old: Project | None, old_root: SourcePath, new: Project) -> list[CircularChange]:
    """Matches circulars by number, not by file name. The old files are under `old_root`, and the new on disk."""
    before, after = (
        {(book.name, each.number): each for book in (project.books if project else ()) for each in book.circulars}
        for project in (old, new)
    )
    found = []
    for key, circular in (before | after).items():
        if key not in before or key not in after:
            found.append(CircularChange(key[0], "added" if key in after else "removed", circular))
        elif _lines(old_root / before[key].place.path) != _lines(Path(circular.place.path)):
            found.append(CircularChange(key[0], "edited", circular, tuple(_edits(before[key], circular))))
    return sorted(found, key=lambda change: (change.book, change.circular.effective, change.circular.number))


def _lines(file: SourcePath) -> list[str]:
    """Git may check a file out with other line endings than it stores."""
    return read_text(file, display_path(file)).splitlines()


def _edits(old: CircularSource, new: CircularSource) -> Iterator[str]:
    if old.draft != new.draft:
        yield "now a draft" if new.draft else "no longer a draft"
    for key in ("title", "issued", "effective", "through", "caveat"):
        if (before := getattr(old, key)) != getattr(new, key):
            yield f"{key} was {before or 'not given'}"
    if set(old.assumed) != set(new.assumed):
        yield f"assumed was {', '.join(old.assumed) or 'not given'}"
    if (was := _parts(old)) != _parts(new):
        yield f"parts were {was or 'not given'}"
    if (was := old.corrects.value if old.corrects else "") != (new.corrects.value if new.corrects else ""):
        yield f"corrects was {was or 'not given'}"


def in_effect(circular: CircularSource) -> str:
    """Its dates as issued."""
    if circular.corrects:
        return f"with circular {circular.corrects.value}, which it corrects"
    own = f"; {parts}" if (parts := _parts(circular)) else ""
    if any(change.effective == TO_BE_NOTIFIED != circular.effective for change in circular.changes):
        own += f"; in part from {TO_BE_NOTIFIED}"
    return _term(circular) + (" (assumed)" if circular.assumes(circular.effective) else "") + own


def awaits_date(circular: CircularSource) -> bool:
    """As issued, in whole or in part."""
    days = [circular.effective, *(x.effective for x in circular.parts), *(x.effective for x in circular.changes)]
    return TO_BE_NOTIFIED in days


def _parts(circular: CircularSource) -> str:
    return "; ".join(f"{part.name} {_term(part)}" for part in circular.parts)


def _term(dated: CircularSource | CircularPart) -> str:
    return f"from {dated.effective}" + (f" through {dated.through}" if dated.through else "")


def project_remarks(old: Project, new: Project) -> Iterator[str]:
    yield from _keys("The project's", old, new, ("title", "package", "version"))
    if old.targets != new.targets:
        yield f"The project's targets were {listed(sorted(old.targets))}, and are now {listed(sorted(new.targets))}."
    before, after = _spellings(old.units), _spellings(new.units)
    for spelling in sorted({*before, *after}):
        was, now = (side.get(spelling, "not declared") for side in (before, after))
        if was != now:
            yield f"The unit “{spelling}” was {was}, and is now {now}."


def book_remarks(old: Book | None, new: Book | None) -> Iterator[str]:
    if new and not old:
        yield f"The book {new.name} is new. It is in force from {new.start}."
    elif old and not new:
        yield f"The book {old.name} is removed. It was in force from {old.start}."
    elif old and new:
        if old.start != new.start:
            yield f"The book {new.name} started on {old.start}, and now starts on {new.start}."
        yield from _keys(f"In the book {new.name}, the", old, new, ("title", "notice", "complete_through"))
        yield from _examples(new.name, _by_name(old), _by_name(new))


def _keys(whose: str, old: object, new: object, keys: tuple[str, ...]) -> Iterator[str]:
    for key in keys:
        was, now = (f"“{value}”" if (value := getattr(side, key)) else "not given" for side in (old, new))
        if was != now:
            yield f"{whose} {key} was {was}, and is now {now}."


def _spellings(units: Units) -> dict[str, str]:
    amounts = {**units.words, **units.prefixes}
    return {word: f"{to_decimal(size) if terminates(size) else size} {unit}" for word, (size, unit) in amounts.items()}


def _examples(book: str, old: Mapping[str, object], new: Mapping[str, object]) -> Iterator[str]:
    """Names the edited examples, since changing an expected value can get a wrong figure past `check`."""
    if added := len(new.keys() - old.keys()):
        yield f"Worked examples added to {book}: {added}."
    edited = [name for name in old if name in new and old[name] != new[name]]
    for verb, names in (("edited in", edited), ("removed from", [name for name in old if name not in new])):
        if names:
            yield f"Worked examples {verb} {book}: {listed(f'“{name}”' for name in names)}."


def _by_name(book: Book) -> dict[str, list[object]]:
    found: dict[str, list[object]] = {}
    for example in book.examples:
        found.setdefault(example.name, []).append(_example_content(example))
    return found


def _example_content(example: Example) -> object:
    given = {key: _plain(node) for key, node in example.given.items()}
    return example.on, example.call.value, given, _plain(example.expect)


def _plain(node: YamlNode) -> object:
    if isinstance(node, Text):
        return node.value
    if isinstance(node, Entries):
        return {key: _plain(inner) for key, inner in node.entries.items()}
    return [_plain(item) for item in node.items]
