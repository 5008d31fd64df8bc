"""Builds nodes from the YAML parser's events. PyYAML's own composer would guess types and can crash on deep nesting."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import yaml

from rulefold.diagnostics import Diagnostic, Fault, Place, Related, Report
from rulefold.source import yaml_errors
from rulefold.source.decoding import NOT_TEXT
from rulefold.source.nodes import Comment, Document, Entries, Items, Text, Unreadable, YamlNode
from rulefold.source.scalars import joined_line, lost_backslash


class PythonParser(yaml.BaseLoader):
    """PyYAML's own parser, made to read `[Paid?, Yes]` as the C parser does: the `?` belongs to the word."""

    _in_words = False

    def scan_plain(self) -> Any:
        self._in_words = True
        try:
            return super().scan_plain()
        finally:
            self._in_words = False

    def peek(self, index: int = 0) -> Any:
        character = super().peek(index)
        return "x" if character == "?" and self._in_words else character


PARSER = getattr(yaml, "CBaseLoader", PythonParser)

_new_place = partial(tuple.__new__, Place)
"""Skips the Python frame of a named tuple's constructor, since every key and value needs a place."""

_BLANK_LINES = re.compile(r"\n\s*\n")
_COMMENT = re.compile(r"\s+(#.*)")
_COMMENT_AFTER_KEY = re.compile(r" *: +(#.*)")
_COLON = re.compile(r"\s*:")
_THOUSANDS = re.compile(r"(?<![\d.])\d{1,3}(?:,\d\d)*(?:,\d{3})+(?!\d)")
_COMMA_AND_DIGITS = re.compile(r"(?:,\d{2,3})+\d?")


def parse_yaml(document: Document, report: Report) -> YamlNode:
    """The root node. Raises a `Fault` if the file cannot be parsed; recoverable errors go to `report`."""
    builder = _NodeBuilder(document, report.needs_warnings)
    try:
        root = builder.root()
    except yaml.MarkedYAMLError as error:
        raise yaml_errors.syntax_fault(error, document) from None
    except (ValueError, OverflowError):  # The Python parser raises these for an escape beyond Unicode.
        raise yaml_errors.backslash(Place(document.path)) from None
    report.extend(fault.diagnostic for fault in builder.faults)
    report.extend(builder.warnings)
    return root


class _NodeBuilder:
    def __init__(self, document: Document, needs_warnings: bool) -> None:
        self.document, self.path, self.needs_warnings = document, document.path, needs_warnings
        self.text = yaml_errors.without_tabs(document)
        self.next: Callable[[], Any] = PARSER(self.text).get_event
        self.has_comments = "#" in self.text
        self.faults: list[Fault] = []
        self.warnings: list[Diagnostic] = []
        self.items_read = 0
        self.is_split = False
        """Whether a comma has split text or a number inside the current brackets."""

    def root(self) -> YamlNode:
        roots: list[YamlNode] = []
        while not isinstance(event := self.next(), yaml.StreamEndEvent):
            if isinstance(event, yaml.DocumentStartEvent):
                node = self.node(self.next(), None, 0)
                if isinstance(node, Text) and not node.raw:
                    continue
                if roots:
                    hint = "Remove the --- line, or put what follows it in a file of its own."
                    raise Fault("second-document", "A second document starts here.", self.place(event), hint)
                roots.append(node)
        if not roots:
            raise Fault("empty-file", "This file is empty.", Place(self.path), "Fill it in, or delete it.")
        return roots[0]

    def place(self, event: Any) -> Place:
        mark = event.start_mark
        return _new_place((self.path, mark.line + 1, mark.column + 1))

    def node(self, event: Any, parent: Any, depth: int) -> YamlNode:
        if event.anchor is not None or event.tag is not None:
            raise yaml_errors.alias_or_tag(event.anchor is not None, self.place(event))
        if type(event) is yaml.ScalarEvent:
            return self.scalar(event, parent)
        if depth >= yaml_errors.MAX_DEPTH:
            raise yaml_errors.too_deep(self.place(event))
        outer, self.is_split = self.is_split, False
        node = self.entries(event, depth + 1) if type(event) is yaml.MappingStartEvent else self.items(event, depth + 1)
        is_split, self.is_split = self.is_split, outer
        return Unreadable("", node.place, "…") if is_split else node

    def items(self, start: Any, depth: int) -> Items:
        items = []
        while type(event := self.next()) is not yaml.SequenceEndEvent:
            self.items_read += 1
            if self.items_read > yaml_errors.MAX_ITEMS:
                raise yaml_errors.too_many_items(self.place(event))
            items.append(self.node(event, start, depth))
            self.check_scalar(items[-1], None)
        return Items(tuple(items), self.place(start), bool(start.flow_style))

    def entries(self, start: Any, depth: int) -> Entries:
        entries: dict[str, YamlNode] = {}
        keys: dict[str, Place] = {}
        incomplete = False
        while type(event := self.next()) is not yaml.MappingEndEvent:
            key, place = self.key(event), self.place(event)
            if start.flow_style and not _COLON.match(self.text, event.end_mark.index):
                self.split(
                    yaml_errors.comma_in_braces(key, place)
                    if keys
                    else yaml_errors.leading_bracket("{", self.place(start))
                )
            value = self.node(self.next(), start, depth)
            self.check_scalar(value, key)
            if type(value) is Text and (not value.raw or value.place.line != place.line):
                value = self.with_comment_after_key(value, event)
            if key not in keys:
                entries[key], keys[key] = value, place
            elif not self.is_split:
                self.faults.append(repeated_key(key, place, keys[key]))
                self.document.skipped.append(place)
                incomplete = True
        return Entries(entries, self.place(start), keys, incomplete)

    def key(self, event: Any) -> str:
        if event.anchor is not None or event.tag is not None:
            raise yaml_errors.alias_or_tag(event.anchor is not None, self.place(event))
        if type(event) is not yaml.ScalarEvent:
            raise yaml_errors.leading_bracket("{" if type(event) is yaml.MappingStartEvent else "[", self.place(event))
        key: str = event.value
        return " ".join(self.scalar(event, None).value.split()) if event.style or "\n" in key else key

    def scalar(self, event: Any, parent: Any) -> Text:
        end = event.end_mark.index
        raw, place = self.text[event.start_mark.index : end], self.place(event)
        if event.style in ("|", ">") and (fault := yaml_errors.swallowed_key(raw, place)):
            self.faults.append(fault)
            return Unreadable("", place, "…")
        if event.style:
            return Text(_quoted(event.value, raw, place), place, raw)
        value = event.value
        if "\n" in value:
            value = _paragraphs(value.split("\n"))
        elif raw == value:
            raw = value
        if parent and parent.flow_style and value[-1:].isdigit():
            self.check_comma(value, end, place)
        found = _COMMENT.match(self.text, end) if value and self.has_comments else None
        return Text(value, place, raw, found and self.comment(found, event, parent))

    def check_scalar(self, node: YamlNode, key: str | None) -> None:
        if type(node) is not Text or not self.needs_warnings:
            return
        if "\\" in node.raw and node.raw[0] == '"':
            self.warnings.extend(lost_backslash(node))
        elif "\n" in node.raw and node.raw[0] not in "'\"":
            self.warnings.extend(joined_line(node, key))

    def comment(self, found: re.Match[str], event: Any, parent: Any) -> Comment | None:
        """The comment after an unquoted value, if it could be a continuation of that value."""
        start, line = found.start(1), event.end_mark.line + 1
        breaks, column = found[0].count("\n"), start - self.text.rfind("\n", 0, start)
        if breaks and (not parent or parent.flow_style or column <= parent.start_mark.column + 1):
            return None
        return Comment(found[1].rstrip(), Place(self.path, line + breaks, column), breaks > 0 or found[0][1] == " ")

    def with_comment_after_key(self, value: Text, key: Any) -> Text:
        found = _COMMENT_AFTER_KEY.match(self.text, key.end_mark.index)
        if not found or value.raw[:1] in ("'", '"', "|", ">"):
            return value
        place = Place(self.path, key.end_mark.line + 1, key.end_mark.column + 1 + found.start(1) - found.start())
        return Text(value.value, value.place, value.raw, Comment(found[1].rstrip(), place, True))

    def check_comma(self, value: str, end: int, place: Place) -> None:
        if rest := _COMMA_AND_DIGITS.match(self.text, end, end + 200):
            figure = _THOUSANDS.match(typed := value[-4:] + rest[0], len(value[-4:].rstrip("0123456789")))
            if figure and len(typed) - len(rest[0]) < figure.end():
                self.split(yaml_errors.thousands_comma(figure[0], place))

    def split(self, fault: Fault) -> None:
        if not self.is_split:
            self.faults.append(fault)
        self.is_split = True


def repeated_key(key: str, place: Place, first: Place) -> Fault:
    hint = "Keep one of the two. If this starts a new item of a list, put a dash before it."
    return Fault("repeated-key", f"“{key}” is given twice.", place, hint, Related(first, "It is first given here."))


def _quoted(value: str, raw: str, place: Place) -> str:
    """The paragraphs of a scalar in quotes or in a block. YAML treats line breaks differently in each."""
    if raw[0] in "|>":
        return _paragraphs(_BLANK_LINES.split(raw.partition("\n")[2]))
    if raw[0] == "'" or "\\" not in raw:
        return _paragraphs(value.split("\n"))
    if NOT_TEXT.search(value.replace("\r", "")):
        raise yaml_errors.backslash(place)
    # With each blank line doubled, it can be told from the single line break that \n stands for.
    value = yaml.load(_BLANK_LINES.sub("\n\n\n", raw), PARSER)
    return _paragraphs(_BLANK_LINES.split(re.sub("[\r\t\xa0\u2028\u2029]", " ", value)))


def _paragraphs(paragraphs: list[str]) -> str:
    joined = (" ".join(line.strip() for line in paragraph.split("\n")).strip() for paragraph in paragraphs)
    return "\n".join(filter(None, joined))
