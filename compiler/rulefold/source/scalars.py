"""Warns of scalars that are valid YAML but probably not what the author meant."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

from rulefold.diagnostics import Diagnostic, Place
from rulefold.runtime.dates import MONTH_NAMES
from rulefold.source.nodes import Text
from rulefold.source.schemas import rules_schemas
from rulefold.source.yaml_errors import excerpt

_ESCAPE = re.compile(r"(?P<breaks>(?:\\r)?\\n(?:\\r|\\n)+|\\r\\n)|\\.", re.DOTALL)
_PATH = re.compile(r"(?:(?<![^\W_])[A-Za-z]:|(?<![^\s\"])\\\\\w+)(?:\\\S*)?$")
_EATS_A_LETTER = re.compile(r"\\(?:[LP]|[rt]\w|_\D)|(?<![.:;,!?])\\n[a-z]")

_MONTH = f"(?:{'|'.join(name[:3] for name in MONTH_NAMES)})[a-z]*"
_GAP, _DAY = "[-–/., ]+", r"\d\d?(?:st|nd|rd|th)?"
_DATE = (
    rf"(?:[a-z]{{3,9}},? )?(?:\d{{4}}{_GAP}(?:\d\d?|{_MONTH}){_GAP}\d\d?|\d{{8}}"
    rf"|(?:{_DAY}{_GAP}(?:\d\d?|{_MONTH})|{_MONTH}{_GAP}{_DAY}){_GAP}\d{{4}})"
)
_STARTS_WITH_DATE = re.compile(rf"(?:- +)?['\"]?{_DATE}", re.IGNORECASE)
_NO_COLON = re.compile(
    rf"(?:effective|through|issued|from)[ =;]+{_DATE}|times[ =;]+\d+"
    r"|(?:draft|stub|unrounded)[ =;]+(?:true|false|yes|no)",
    re.IGNORECASE,
)
_KEY = re.compile(r"(?P<dash>- +)?(?P<key>[a-z_]+|[A-Za-z_]\w*\.[A-Za-z_]\w*):(?P<space> |$)?")
# Under `>-` these are an error when a value of their kind follows, and words when it does not.
_KNOWN_BY_THEIR_VALUES = ("effective", "through", "issued", "times", "draft", "stub", "unrounded", "define")
# Rules often start a line with these words, as in `address: 1 Quay Street`, so only a key's own value marks the key.
_COMMON_WORDS = {"kind", "term", "within", "numbering", "address", "picture", "file", "alt", "complete_through"}
_COMMON_WORDS |= {"letter", "authority"}
_COMMON_WORDS |= {"except", "occurrence", "order", "waive"}
_COMMON_WORD_AS_KEY = re.compile(
    rf"kind: *(?:rule|guidance|note|example)|numbering: *local|picture: *\{{ *file:.*|complete_through: *(?i:{_DATE})"
)


def lost_backslash(text: Text) -> Iterator[Diagnostic]:
    """The first escape in double quotes that looks like a backslash and a letter, as in `"S:\\returns"`."""
    raw = text.raw
    for escape in _ESCAPE.finditer(raw):
        start, before = escape.start(), raw[max(escape.start() - 200, 0) : escape.start()]
        if escape["breaks"] or escape[0] in ("\\\\", '\\"', "\\/", "\\\n"):
            continue
        is_lone = escape[0] == "\\ " and bool(before.rpartition("\n")[2].strip())
        word = before.rpartition(" ")[2]
        is_in_path = (":" in word or "\\\\" in word) and _PATH.search(word)
        if is_lone or is_in_path or _EATS_A_LETTER.match(raw, start):
            lost = "this one is lost" if is_lone else f"“{raw[start : start + 2]}” is not read as it is typed"
            message = f"Between double quotes, YAML takes a backslash for the start of an escape, so {lost}."
            hint = "Use single quotes, or type each backslash twice. For a new paragraph, leave a blank line."
            yield Diagnostic("warning", "lost-backslash", message, _place(text, start), hint)
            return


def joined_line(text: Text, key: str | None) -> Iterator[Diagnostic]:
    """The first line under an unquoted or block value that looks like an entry. `key` is None for a list item."""
    is_block = text.raw[0] in "|>"
    lines = list(re.finditer(r"\S.*", text.raw))[is_block:]
    for above, line in pairwise(lines):
        words = line[0].rstrip()
        if key is None and not is_block and words.startswith("- "):
            fix = "Line its dash up with the others. If it is a minus sign, put it at the end of the line above."
        elif key and _STARTS_WITH_DATE.match(key) and _STARTS_WITH_DATE.match(words):
            fix = "Line it up with the other dates, and put a colon and a space after the date."
        elif _is_key(words, above[0].rstrip(), is_block):
            fix = "Line it up with the keys that it belongs with, and put a colon and a space after the key."
        else:
            continue
        message = f"“{excerpt(words)}” is indented under the value above it, so it is read as part of that value."
        hint = f"{fix} If it is part of the words, put the whole value in quotes."
        yield Diagnostic("warning", "joined-line", message, _place(text, line.start()), hint)
        return


def _is_key(words: str, above: str, is_block: bool) -> bool:
    """A sentence may run on with `through 30 June 2021` or `note: …`, but not after its full stop."""
    after_a_sentence = above.endswith(".")
    if _NO_COLON.fullmatch(words):
        return after_a_sentence or bool(re.search(r"\d{4}-\d\d-\d\d$|true$|false$", words))
    if _COMMON_WORD_AS_KEY.fullmatch(words):
        return after_a_sentence
    found = _KEY.match(words)
    if not found or not ("." in found["key"] or found["key"] in _format_keys()):
        return False
    if found["space"] is None:
        return True
    return is_block and found["key"] not in _KNOWN_BY_THEIR_VALUES and (after_a_sentence or bool(found["dash"]))


@cache
def _format_keys() -> frozenset[str]:
    keys: set[str] = set()

    def note_keys(part: dict[str, Any]) -> dict[str, Any]:
        keys.update(part.get("properties", ()))
        return part

    for file in rules_schemas():
        json.loads(file.read_bytes(), object_hook=note_keys)
    return frozenset(keys - _COMMON_WORDS)


def _place(text: Text, index: int) -> Place:
    path, line, column = text.place
    breaks = text.raw.count("\n", 0, index)
    return Place(path, line + breaks, index - text.raw.rfind("\n", 0, index) if breaks else column + index)
