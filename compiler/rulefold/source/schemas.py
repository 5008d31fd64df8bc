"""Compiles the JSON Schemas into `Shape`s, against which nodes are validated.

jsonschema takes several times as long as parsing the YAML, and is slow to import. So only the keywords that our
schemas use are implemented here, and a test compares the result with jsonschema's.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Collection
from functools import cache, cached_property
from pathlib import Path
from typing import Any

_WALKED = {"type", "properties", "additionalProperties", "required", "items", "prefixItems", "enum", "pattern"}
_WALKED |= {"if", "else"}  # Keys that are required unless another is given.
_SIZES = {"minLength", "minItems", "minProperties"}
_NOTES = {"$schema", "$defs", "title", "description", "errorMessage", "patternErrorMessage", "x-prose"}


def schema_folder() -> Path:
    """Inside the installed package, or else at the top of the repository."""
    package = Path(__file__).resolve().parent.parent
    return package / "schema" if (package / "schema").is_dir() else package.parent.parent / "schema"


def rules_schemas() -> list[Path]:
    """The schemas of the files that authors write. The others in the folder describe rulefold's output."""
    names = ("calendar", "circular", "examples", "parts", "project", "provision", "rulebook")
    return [schema_folder() / f"{name}.json" for name in names]


@cache
def shape_of(kind: str) -> Shape:
    return Shape(_target(f"{kind}.json"))


@cache
def _target(reference: str) -> Any:
    file, _, pointer = reference.partition("#")
    if not pointer:
        return json.loads((schema_folder() / file).read_text(encoding="utf-8"))
    schema = _target(file)
    for step in pointer.split("/")[1:]:
        schema = schema[step]
    return schema


def _inner(schema: dict[str, Any]) -> Shape:
    # Sharing the shape of a bare reference keeps a recursive schema finite.
    return _shared(schema["$ref"]) if schema.keys() == {"$ref"} else Shape(schema)


@cache
def _shared(reference: str) -> Shape:
    return Shape(_target(reference))


class Shape:
    """The compiled schema for one position in a file."""

    def __init__(self, schema: dict[str, Any]) -> None:
        while "$ref" in schema:
            schema = _target(schema["$ref"]) | {key: value for key, value in schema.items() if key != "$ref"}
        self.schema = schema
        types = {schema["type"]} if isinstance(schema["type"], str) else set(schema["type"])
        self.takes_text, self.takes_blank = "string" in types, "null" in types
        self.takes_items, self.takes_entries = "array" in types, "object" in types
        self.title: str = schema.get("title", "this")
        self.description: str = schema.get("description", "")
        self.is_prose: bool = schema.get("x-prose", False)
        self.required: list[str] = schema.get("required", [])
        self.min_length: int = schema.get("minLength", 0)
        self.min_items: int = schema.get("minItems", 0)
        self.min_entries: int = schema.get("minProperties", 0)
        self.pattern = re.compile(schema["pattern"]) if "pattern" in schema else None
        spellings = (choice if isinstance(choice, str) else json.dumps(choice) for choice in schema.get("enum", []))
        self.choices = {spelling.casefold(): spelling for spelling in spellings}
        chooses = {"allOf", "anyOf"} if "allOf" in schema else set()
        self.key_rules = {key: schema[key] for key in schema.keys() - _WALKED - _SIZES - _NOTES - chooses}
        self.takes_any_words = self.takes_text and not (self.choices or self.pattern) and self.min_length <= 1

    @cached_property
    def keys(self) -> dict[str, Shape]:
        """The shape of each key that the format defines here."""
        return {key: _inner(schema) for key, schema in self.schema.get("properties", {}).items()}

    @cached_property
    def named(self) -> Shape | None:
        """The shape of each value, if the keys here are the user's own names."""
        schema = self.schema.get("additionalProperties")
        return _inner(schema) if schema else None

    @cached_property
    def by_verb(self) -> dict[str, Shape]:
        """The shape that each verb selects. The schema writes these as an `allOf` of `if` and `then`."""
        return {case["if"]["required"][0]: _inner(case["then"]) for case in self.schema.get("allOf", [])}

    @cached_property
    def _items(self) -> list[Shape]:
        return [_inner(schema) for schema in (*self.schema.get("prefixItems", []), self.schema["items"])]

    def item(self, index: int) -> Shape:
        return self._items[min(index, len(self._items) - 1)]

    def allows_together(self, keys: Collection[str]) -> bool:
        return _satisfies(keys, self.key_rules)


def _satisfies(keys: Collection[str], schema: dict[str, Any]) -> bool:
    """Whether a mapping with these keys matches a schema that says only which keys go together."""
    return all(_KEY_RULES[keyword](keys, rule) for keyword, rule in schema.items())


_KEY_RULES: dict[str, Callable[[Collection[str], Any], bool]] = {
    "required": lambda keys, names: all(name in keys for name in names),
    "not": lambda keys, schema: not _satisfies(keys, schema),
    "anyOf": lambda keys, schemas: any(_satisfies(keys, schema) for schema in schemas),
    "oneOf": lambda keys, schemas: sum(_satisfies(keys, schema) for schema in schemas) == 1,
}
