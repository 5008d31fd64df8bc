"""Edits that an author makes to the made-up rulebook. Each serial number gives a different one."""

from collections import Counter
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from benchmarks.large_project import yaml_text


class Save(NamedTuple):
    file: Path
    text: str
    part: int
    shows: str
    """Words that the text of that Part has only after the save."""


def _base_text(book: Path, serial: int) -> Save:
    file, part, amended = *_middle_part(book), _amendments(book)
    rule = next(each for each in part["provisions"] if each["label"] not in amended)
    rule["text"] += f" See form E{serial}X."
    return Save(file, yaml_text(part), int(file.stem), f"E{serial}X")


def _rate(book: Path, serial: int) -> Save:
    file, part = _middle_part(book)
    definitions = next(each["define"] for each in part["provisions"] if "define" in each)
    definitions[next(iter(definitions))] = rate = f"0.7{serial}7%"
    return Save(file, yaml_text(part), int(file.stem), rate)


def _old_circular(book: Path, serial: int) -> Save:
    """The earliest that it can be, so that as much history as possible follows it."""
    amended = _amendments(book)
    file, circular, change = next(
        (file, circular, change)
        for file in _numbered(book / "circulars")
        for circular in [_read(file)]
        for change in circular["changes"]
        if amended[change["amend"]] == 1
    )
    change["amended"]["text"] += f" See form E{serial}X."
    part = change["amend"].removeprefix("Rule ").partition(".")[0]
    return Save(file, yaml_text(circular), int(part), f"E{serial}X")


def _new_circular(book: Path, serial: int) -> Save:
    last, (file, part) = _numbered(book / "circulars")[-1], _middle_part(book)
    number, day = int(last.stem) + 1, _read(last)["effective"]
    change = {"amend": part["provisions"][0]["label"], "amended": {"heading": f"Form E{serial}X"}}
    circular = {"circular": f"N{number}", "title": "A form", "issued": day, "effective": day + timedelta(days=1)}
    text = yaml_text({**circular, "changes": [change]})
    return Save(last.with_stem(str(number)), text, int(file.stem), f"E{serial}X")


def _middle_part(book: Path) -> tuple[Path, Any]:
    files = _numbered(book / "base")
    return files[len(files) // 2], _read(files[len(files) // 2])


def _amendments(book: Path) -> Counter[str]:
    """How many circulars amend each provision. A later one quotes the words of the one before."""
    return Counter(change["amend"] for file in _numbered(book / "circulars") for change in _read(file)["changes"])


def _numbered(folder: Path) -> list[Path]:
    return sorted(folder.iterdir(), key=lambda file: int(file.stem))


def _read(file: Path) -> Any:
    return yaml.load(file.read_text(encoding="utf-8"), yaml.CSafeLoader)


EDITS: dict[str, Callable[[Path, int], Save]] = {
    "a provision's words": _base_text,
    "a rate": _rate,
    "an old circular": _old_circular,
    "a new circular": _new_circular,
}
