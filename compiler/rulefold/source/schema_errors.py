"""Error messages for a node that does not match its schema. The hints quote the schemas' descriptions."""

from __future__ import annotations

import re
from collections.abc import Iterable

from rulefold.diagnostics import Fault, Place, did_you_mean, listed
from rulefold.source import yaml_errors
from rulefold.source.nodes import Document, Entries, Items, Text, YamlNode
from rulefold.source.schemas import Shape
from rulefold.source.yaml_errors import excerpt

_SPACE_HINT = "Put a space after the colon."


def normalised_key(key: str) -> str:
    """`Amend Cell` and `amend-cell` are `amend_cell`."""
    return re.sub("[ -]+", "_", key.casefold())


def closest(typed: str, known: Iterable[str]) -> str | None:
    """The key that this misspells or, like `effective date`, begins with."""
    from rapidfuzz import distance, process

    name, keys = normalised_key(typed), sorted(known)
    if name == "number" and "label" in keys:  # It is spelt more like `numbering`.
        return "label"
    found = process.extractOne(name, keys, scorer=distance.OSA.normalized_similarity, score_cutoff=0.65)
    return found[0] if found else next((key for key in keys if name.startswith(f"{key}_") and len(key) > 4), None)


def guess_verb(node: Entries, shape: Shape) -> str:
    """The verb that one of the keys misspells. Raises a `Fault` if there is none."""
    known = {key for case in shape.by_verb.values() for key in case.keys}
    unknown_keys = [key for key in node.entries if normalised_key(key) not in known]
    others = known.intersection(map(normalised_key, node.entries))
    fitting = [verb for verb, case in shape.by_verb.items() if others <= case.keys.keys()]
    for stray in unknown_keys:
        if verb := closest(stray, fitting):
            return verb
    verbs = listed(shape.by_verb, "or")
    if unknown_keys:
        message = f"“{excerpt(unknown_keys[0])}” is not a key of {shape.title}."
        raise Fault(
            "unknown-key", message, node.keys[unknown_keys[0]], f"{_sentence(shape.title)} needs one of {verbs}."
        )
    raise Fault("missing-key", f"{_sentence(shape.title)} needs one of {verbs}.", node.place, _expected(shape))


def unknown_key(typed: str, place: Place, shape: Shape, meant: str | None, is_verb: bool) -> Fault:
    if meant:
        hint = f"Did you mean {meant}?"
    elif is_verb:
        hint = f"It cannot be combined with {shape.required[0]}. If it starts a new item, put a dash before it."
    else:
        hint = f"{keys_hint(shape)} Check the indentation too."
    return Fault("unknown-key", f"“{excerpt(typed)}” is not a key of {shape.title}.", place, hint)


def keys_hint(shape: Shape) -> str:
    return f"The keys here are {listed(shape.keys)}."


def missing_keys(keys: list[str], place: Place, shape: Shape) -> Fault:
    subject = shape.title if shape.title.endswith(".yaml") else _sentence(shape.title)
    hint = " ".join(f"For “{key}”, give {_clause(shape.keys[key].description)}" for key in keys)
    return Fault("missing-key", f"{subject} needs {listed(f'“{key}”' for key in keys)}.", place, hint)


def empty(shape: Shape, key: str, place: Place) -> Fault:
    message = f"Something is left blank under “{excerpt(key)}”." if key else "This is left blank."
    return Fault("empty-value", message, place, f"Fill it in or remove it. {_expected(shape)}")


def wrong_value(node: Text, shape: Shape, key: str) -> Fault:
    if shape.takes_entries and _lacks_space(node):
        return Fault("wrong-shape", f"“{excerpt(node.value)}” is read as one word.", node.place, _SPACE_HINT)
    choices = shape.choices.values()
    if choices:
        hint = did_you_mean(node.value, choices) or f"Write {listed(choices, 'or')}."
    else:
        hint = f"{shape.schema['patternErrorMessage']} {_expected(shape)}"
    return Fault("wrong-value", f"“{key}” cannot be “{excerpt(node.value)}”.", node.place, hint)


def wrong_kind(node: YamlNode, shape: Shape, key: str, document: Document) -> Fault:
    first = document.line(node.place)[node.place.column - 1 : node.place.column]
    if shape.is_prose and not isinstance(node, Text):
        if first in ("{", "["):
            return yaml_errors.leading_bracket(first, node.place)
        if isinstance(node, Entries) and not re.fullmatch("[a-z_]+", next(iter(node.entries))):
            return yaml_errors.colon(node.place)
    found = "a list" if isinstance(node, Items) else "keys with values" if isinstance(node, Entries) else "plain words"
    kinds = {"one value": shape.takes_text, "a list": shape.takes_items, "keys with values": shape.takes_entries}
    wanted = listed((kind for kind, is_taken in kinds.items() if is_taken), "or")
    where = f"Under “{excerpt(key)}”" if key else "Here"
    hint = _SPACE_HINT if _lacks_space(node) else _expected(shape)
    return Fault("wrong-shape", f"{where} there should be {wanted}, not {found}.", node.place, hint)


def too_far_left(typed: str, place: Place, parent: str) -> Fault:
    message = f"“{excerpt(typed)}” lines up with “{parent}”, so it is not under it."
    return Fault("bad-indent", message, place, "Put two more spaces before it, and before any lines that belong to it.")


def _lacks_space(node: YamlNode) -> bool:
    return isinstance(node, Text) and bool(re.match(r"[\w.]+:\S", node.value))


def _expected(shape: Shape) -> str:
    return f"Expected: {_clause(shape.description)}" if shape.description else ""


def _clause(description: str) -> str:
    return description[:1].lower() + description[1:]


def _sentence(words: str) -> str:
    return words[:1].upper() + words[1:]
