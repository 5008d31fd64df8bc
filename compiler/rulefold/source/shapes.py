"""Checks nodes against a schema, and keeps all that fits."""

from __future__ import annotations

from dataclasses import replace

from rulefold.diagnostics import Fault, Place, Report
from rulefold.source import schema_errors as misfits
from rulefold.source import yaml_errors as traps
from rulefold.source.document import Document
from rulefold.source.nodes import Entries, Items, Text, Unreadable, YamlNode
from rulefold.source.parsing import repeated_key
from rulefold.source.schemas import Shape, shape_of


def check_shape(root: YamlNode, kind: str, document: Document, report: Report) -> YamlNode | None:
    """The node with the format's keys and choices spelt as `schema/KIND.json` has them.

    What does not fit is reported, noted in `document.left_out` and dropped, and whatever held it is `flawed`. So all
    that is given back fits the schema, except that the root may lack a required key.
    """
    return _Walk(root, document, report).value(root, shape_of(kind), "", root.place)


class _Walk:
    def __init__(self, root: YamlNode, document: Document, report: Report) -> None:
        self.root, self.document, self.report = root, document, report

    def refuse(self, fault: Fault) -> None:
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
                raise misfits.wrong_kind(node, shape, key, self.document)
        except Fault as fault:
            self.refuse(fault)
            checked = None
        if checked is None:
            self.document.left_out.append(place)
        return checked

    def text(self, node: Text, shape: Shape, key: str, place: Place) -> YamlNode | None:
        if isinstance(node, Unreadable):
            return None
        if node.comment and (cut := traps.cut_short(node.comment, shape.is_prose and bool(node.value))):
            self.report.add(cut)
            if cut.severity == "error":
                return None
        if not node.raw and shape.takes_blank:
            return node if shape.takes_text else Entries({}, place)
        if not node.raw or len(node.value) < shape.min_length:
            raise misfits.empty(shape, key, place)
        if not shape.takes_text:
            raise misfits.wrong_kind(node, shape, key, self.document)
        if shape.pattern and not shape.pattern.search(node.value):
            raise misfits.wrong_value(node, shape, key)
        if not shape.choices:
            return node
        if node.value.casefold() not in shape.choices:
            raise misfits.wrong_value(node, shape, key)
        return replace(node, value=shape.choices[node.value.casefold()])

    def items(self, node: Items, shape: Shape, key: str, place: Place) -> Items:
        if len(node.items) < shape.min_items:
            raise misfits.empty(shape, key, place)
        checked = [self.value(item, shape.item(index), key, item.place) for index, item in enumerate(node.items)]
        if checked and checked[0] is None and shape.item(0) is not shape.item(1):
            checked = [None]  # The others would slip into the place of the first.
        kept = tuple(item for item in checked if item is not None)
        return Items(kept, node.place, node.inline, len(kept) < len(checked) or any(map(_is_flawed, kept)))

    def entries(self, node: Entries, shape: Shape, key: str, place: Place) -> Entries | None:
        if len(node.entries) < shape.min_entries:
            raise misfits.empty(shape, key, place)
        verbs = shape.by_verb
        if verbs:
            shape = verbs[self.verb(node, shape)]
        named, known = shape.named, shape.keys
        entries: dict[str, YamlNode] = {}
        keys: dict[str, Place] = {}
        flawed, has_stray = node.flawed, False
        slipped = self.slipped_out(node, shape)
        for typed, value in node.entries.items():
            at = node.keys[typed]
            if typed in slipped:
                self.document.left_out.append(at)
                flawed = has_stray = True
                continue
            name = typed if named or typed in known else self.spelling(typed, node, shape, verbs)
            if name is None or name in keys:
                if name:
                    self.refuse(repeated_key(name, at, keys[name]))
                self.document.left_out.append(at)
                flawed, has_stray = True, has_stray or name is None
                continue
            keys[name] = at
            is_guess = name is not typed and name != misfits.folded(typed)
            walk = _Walk(self.root, self.document, Report()) if is_guess else self
            checked = walk.value(value, named or known[name], name, at)
            if checked is not None:
                entries[name] = checked
            flawed = flawed or checked is None or _is_flawed(checked)
        result = Entries(entries, node.place, keys, flawed)
        if self.is_complete(result, shape, has_stray):
            return result
        return replace(result, flawed=True) if node is self.root else None

    def slipped_out(self, node: Entries, shape: Shape) -> set[str]:
        """Each blank key and the keys after it that belong under it. They are one fault, which is reported."""
        slipped: set[str] = set()
        blank = None
        for typed, value in () if shape.named else node.entries.items():
            if typed in shape.keys or misfits.folded(typed) in shape.keys:
                blank = typed if typed in shape.keys and type(value) is Text and not value.raw else None
            elif blank and (typed in shape.keys[blank].keys or (shape.keys[blank].named and "." in typed)):
                if blank not in slipped:
                    self.refuse(misfits.too_far_left(typed, node.keys[typed], blank))
                slipped |= {blank, typed}
        return slipped

    def verb(self, node: Entries, shape: Shape) -> str:
        for typed in node.entries:
            if (name := typed if typed in shape.by_verb else misfits.folded(typed)) in shape.by_verb:
                return name
        return misfits.guess_verb(node, shape)

    def spelling(self, typed: str, node: Entries, shape: Shape, verbs: dict[str, Shape]) -> str | None:
        """The key that was meant. A misspelt key is reported and then read, so that it is not also missed."""
        if (name := misfits.folded(typed)) in shape.keys:
            return name
        absent = shape.keys.keys() - map(misfits.folded, node.entries)
        meant = None if name in verbs else misfits.closest(typed, absent)
        self.refuse(misfits.unknown_key(typed, node.keys[typed], shape, meant, name in verbs))
        return meant

    def is_complete(self, node: Entries, shape: Shape, has_stray: bool) -> bool:
        """A stray key may be the missing one under another name, so then nothing more is said."""
        lacking = [key for key in shape.required if key not in node.entries]
        if lacking and not has_stray and (missing := [key for key in lacking if key not in node.keys]):
            self.refuse(misfits.missing_keys(missing, node.place, shape))
        if lacking or not shape.others:
            return not lacking
        if shape.allows_together(frozenset(node.entries)):
            return True
        if not has_stray and len(node.keys) == len(node.entries):
            self.refuse(Fault("wrong-keys", shape.schema["errorMessage"], node.place, misfits.keys_hint(shape)))
        return False


def _is_flawed(node: YamlNode) -> bool:
    return not isinstance(node, Text) and node.flawed
