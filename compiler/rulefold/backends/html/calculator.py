"""What the reader's calculator needs to know of a formula, beside its typed tree."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from rulefold.backends.html.definitions import catalogue
from rulefold.backends.html.records import Record, during
from rulefold.backends.html.site import Site
from rulefold.evaluate.explanation import to_json
from rulefold.model import Binding, Period
from rulefold.source import Items, Text


def calculator_record(site: Site, name: str, version: Period[Binding]) -> Record:
    """The names that a formula uses, and inputs to start from: its worked examples, or else a sample."""
    if name not in site.program.routines:
        return {}
    known = catalogue(site)
    examples = [
        {"name": each.name, "on": each.on.isoformat(), "given": list(_entries(each.given))}
        for each in known.examples(name, version)
    ]
    sample = None if examples else known.view(name, version).sample
    uses = sorted(site.program.dependencies.names_used(name, version.start))
    fields = {"uses": uses, "examples": examples, "sample": sample and list(_entries(sample))}
    return {key: value for key, value in fields.items() if value}


def record_types(site: Site) -> Iterator[Record]:
    """What each version of each record type says of its fields."""
    known = catalogue(site)
    for name in site.program.records:
        for version in known.versions(name):
            inputs = known.view(name, version).inputs
            fields = [{"name": each.name, "means": each.means, "shownDefault": each.default} for each in inputs]
            yield {"name": name, **during(version.start, version.end), "fields": fields}


def _entries(given: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Inputs, from YAML or from Python, as `static/entries.js` holds them: the path and the text of each value."""
    for name, value in given.items():
        path = prefix + name
        match value.items if isinstance(value, Items) else getattr(value, "entries", value):
            case Text(text):
                yield path, text
            case Mapping() as fields:
                yield from _entries(fields, f"{path}.")
            case []:
                yield path, ""
            case items if isinstance(value, Items | list):
                yield from _entries({str(row): item for row, item in enumerate(items, 1)}, f"{path}.")
            case (amount, currency):
                yield path, f"{to_json(amount)} {currency}"
            case None | bool():
                yield path, str(value).lower()
            case _:
                yield path, str(to_json(value))
