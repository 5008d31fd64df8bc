"""A circular's changes as YAML forms: what each is about, and the provisions that it spells out."""

from collections.abc import Hashable, Iterator
from typing import Any

from rulefold.authoring.yaml.editing import content_of
from rulefold.importers.differ.book import ExistingBook
from rulefold.model import address_key, address_of

Keys = dict[str, Any]
TABLE_VERBS = ("amend_cell", "insert_row", "insert_column", "amend_row", "amend_column", "delete_row", "delete_column")
VERBS = ("amend", "substitute", "insert", "delete", "move", *TABLE_VERBS)
"""Of the changes to the text. A document can show no others."""
_PARTS = {
    *VERBS,
    "existing",
    "amended",
    "with",
    "in",
    "times",
    "after",
    "before",
    "into",
    "to",
    "row",
    "column",
    "cells",
}


def verb_of(change: Keys) -> str | None:
    return next((verb for verb in VERBS if verb in change), None)


def own_keys(change: Keys) -> Keys:
    """Such as its dates and note."""
    return {key: value for key, value in change.items() if key not in _PARTS}


def name_of(item: Any) -> Hashable:
    """The same for a change, a provision or a row before and after its words are edited."""
    item = content_of(item)
    if not isinstance(item, dict):
        return str(item[:1] if isinstance(item, list) else item)
    if not (verb := verb_of(item)):
        return str(item.get("label") or item.get("heading") or item)
    lines = (name_of(item.get(axis, "")) for axis in ("row", "column"))
    return verb, address_key(str(name_of(item[verb]))), *lines


def subject_of(change: Keys, book: ExistingBook) -> str:
    """An address. A new paragraph with none goes by its parent's."""
    verb, content = verb_of(change), content_of(change)
    if verb != "insert":
        return str(content.get("in" if verb == "substitute" else verb, ""))
    around = around_of(change, book)
    return _address(content["insert"], around) or around or ""


def around_of(change: Keys, book: ExistingBook) -> str | None:
    """The address of the provision that an `insert` goes into. None at the top of the book."""
    if "into" in change:
        return str(content_of(change["into"]))
    anchor = str(content_of(change.get("after") or change.get("before") or ""))
    if held := book.holder(anchor):
        return parent.address if (parent := book.parent(held)) else None
    return anchor.rpartition("(" if anchor.endswith(")") else " / ")[0] or None


def provisions_in(change: Keys, book: ExistingBook) -> Iterator[tuple[str, Keys]]:
    """Each that it amends or inserts, by its address. A paragraph with none goes by its parent's and its place."""

    def walk(address: str, scope: str | None, keys: Keys) -> Iterator[tuple[str, Keys]]:
        yield address, keys
        children = keys.get("provisions")
        for index, child in enumerate(children if isinstance(children, list) else ()):
            own = _address(content_of(child), scope)
            yield from walk(own or f"{address} #{index}", own or scope, child)

    if (verb := verb_of(change)) in ("amend", "insert"):
        address = subject_of(change, book)
        keys = change["amended" if verb == "amend" else "insert"]
        is_named = verb == "amend" or keys.keys() & {"label", "heading"}
        yield from walk(address if is_named else f"{address} #", address, keys)


def _address(keys: Keys, around: str | None) -> str | None:
    return keys.get("address") or address_of(keys.get("label"), keys.get("heading"), around)
