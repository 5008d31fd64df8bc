"""Validates nodes against a schema, and keeps the valid parts."""

from __future__ import annotations

from dataclasses import replace

from rulefold.diagnostics import Fault, Place, Report
from rulefold.source import schema_errors, yaml_errors
from rulefold.source.nodes import Document, Entries, Items, Text, Unreadable, YamlNode
from rulefold.source.parsing import repeated_key
from rulefold.source.schemas import Shape, shape_of


def check_shape(root: YamlNode, kind: str, document: Document, report: Report) -> YamlNode | None:
    """The node with the format's keys and choices spelt as `schema/KIND.json` has them.

    Each invalid part is reported, noted in `document.skipped` and dropped, and its parents are marked
    `incomplete`. The result matches the schema, except that the root may lack a required key.
    """
    return _Validator(root, document, report).value(root, shape_of(kind), "", root.place)


class _Validator:
    def __init__(self, root: YamlNode, document: Document, report: Report) -> None:
        self.root, self.document, self.report = root, document, report

    def reject(self, fault: Fault) -> None:
        self.report.add(fault.diagnostic)

    def value(self, node: YamlNode, shape: Shape, key: str, place: Place) -> YamlNode | None:
        """`key` and `place` are those of the nearest key, or of the item in a list."""
        if type(node) is Text and shape.takes_any_words and node.value and not node.comment:
            return node
        try:
            if isinstance(node, Text):
                checked: YamlNode | None = self.text(node, shape, key, place)
            elif isinstance(node, Entries) and shape.takes_entries:
                checked = self.entries(node, shape, key, place)
            elif isinstance(node, Items) and shape.takes_items:
                checked = self.items(node, shape, key, place)
            else:
                raise schema_errors.wrong_kind(node, shape, key, self.document)
        except Fault as fault:
            self.reject(fault)
            checked = None
        if checked is None:
            self.document.skipped.append(place)
        return checked

    def text(self, node: Text, shape: Shape, key: str, place: Place) -> YamlNode | None:
        if isinstance(node, Unreadable):
            return None
        if node.comment and (cut := yaml_errors.cut_short(node.comment, shape.is_prose and bool(node.value))):
            self.report.add(cut)
            if cut.severity == "error":
                return None
        if not node.raw and shape.takes_blank:
            return node if shape.takes_text else Entries({}, place)
        if not node.raw or len(node.value) < shape.min_length:
            raise schema_errors.empty(shape, key, place)
        if not shape.takes_text:
            raise schema_errors.wrong_kind(node, shape, key, self.document)
        if shape.pattern and not shape.pattern.search(node.value):
            raise schema_errors.wrong_value(node, shape, key)
        if not shape.choices:
            return node
        if node.value.casefold() not in shape.choices:
            raise schema_errors.wrong_value(node, shape, key)
        return replace(node, value=shape.choices[node.value.casefold()])

    def items(self, node: Items, shape: Shape, key: str, place: Place) -> Items:
        if len(node.items) < shape.min_items:
            raise schema_errors.empty(shape, key, place)
        checked = [self.value(item, shape.item(index), key, item.place) for index, item in enumerate(node.items)]
        if checked and checked[0] is None and shape.item(0) is not shape.item(1):
            checked = [None]  # Otherwise the second item would be taken for the first.
        kept = tuple(item for item in checked if item is not None)
        return Items(kept, node.place, node.inline, len(kept) < len(checked) or any(map(_is_incomplete, kept)))

    def entries(self, node: Entries, shape: Shape, key: str, place: Place) -> Entries | None:
        if len(node.entries) < shape.min_entries:
            raise schema_errors.empty(shape, key, place)
        verbs = shape.by_verb
        if verbs:
            shape = verbs[self.verb(node, shape)]
        named, known = shape.named, shape.keys
        entries: dict[str, YamlNode] = {}
        keys: dict[str, Place] = {}
        incomplete, has_unknown = node.incomplete, False
        underindented = () if named or node.entries.keys() <= known.keys() else self.underindented_keys(node, shape)
        for typed, value in node.entries.items():
            at = node.keys[typed]
            if typed in underindented:
                self.document.skipped.append(at)
                incomplete = has_unknown = True
                continue
            name = typed if named or typed in known else self.spelling(typed, node, shape, verbs)
            if name is None or name in keys:
                if name:
                    self.reject(repeated_key(name, at, keys[name]))
                self.document.skipped.append(at)
                incomplete, has_unknown = True, has_unknown or name is None
                continue
            keys[name] = at
            is_guess = name is not typed and name != schema_errors.normalised_key(typed)
            walk = _Validator(self.root, self.document, Report()) if is_guess else self
            checked = walk.value(value, named or known[name], name, at)
            if checked is not None:
                entries[name] = checked
            incomplete = incomplete or checked is None or _is_incomplete(checked)
        result = Entries(entries, node.place, keys, incomplete)
        if self.is_complete(result, shape, has_unknown):
            return result
        return replace(result, incomplete=True) if node is self.root else None

    def underindented_keys(self, node: Entries, shape: Shape) -> set[str]:
        """Reports and returns each blank key with the keys that should have been indented under it."""
        underindented: set[str] = set()
        blank = None
        for typed, value in node.entries.items():
            if typed in shape.keys or schema_errors.normalised_key(typed) in shape.keys:
                blank = typed if typed in shape.keys and type(value) is Text and not value.raw else None
            elif blank and (typed in shape.keys[blank].keys or (shape.keys[blank].named and "." in typed)):
                if blank not in underindented:
                    self.reject(schema_errors.too_far_left(typed, node.keys[typed], blank))
                underindented |= {blank, typed}
        return underindented

    def verb(self, node: Entries, shape: Shape) -> str:
        for typed in node.entries:
            if (name := typed if typed in shape.by_verb else schema_errors.normalised_key(typed)) in shape.by_verb:
                return name
        return schema_errors.guess_verb(node, shape)

    def spelling(self, typed: str, node: Entries, shape: Shape, verbs: dict[str, Shape]) -> str | None:
        """The intended key. A misspelt key is reported and then used, so it is not also reported as missing."""
        if (name := schema_errors.normalised_key(typed)) in shape.keys:
            return name
        absent = shape.keys.keys() - map(schema_errors.normalised_key, node.entries)
        meant = None if name in verbs else schema_errors.closest(typed, absent)
        self.reject(schema_errors.unknown_key(typed, node.keys[typed], shape, meant, name in verbs))
        return meant

    def is_complete(self, node: Entries, shape: Shape, has_unknown: bool) -> bool:
        """Reports missing or conflicting keys, unless an unknown key may be the cause."""
        lacking = [key for key in shape.required if key not in node.entries]
        if "else" in shape.schema and node.keys.keys().isdisjoint(shape.schema["if"]["required"]):
            lacking += (key for key in shape.schema["else"]["required"] if key not in node.entries)
        if lacking and not has_unknown and (missing := [key for key in lacking if key not in node.keys]):
            self.reject(schema_errors.missing_keys(missing, node.place, shape))
        if lacking or not shape.key_rules:
            return not lacking
        if shape.allows_together(node.entries):
            return True
        if not has_unknown and len(node.keys) == len(node.entries):
            self.reject(Fault("wrong-keys", shape.schema["errorMessage"], node.place, schema_errors.keys_hint(shape)))
        return False


def _is_incomplete(node: YamlNode) -> bool:
    return not isinstance(node, Text) and node.incomplete
