"""Writes YAML. PyYAML's emitter has no comments, and may write paragraphs and scalars that the loader refuses."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from rulefold.diagnostics import Fault, Place
from rulefold.source import Text
from rulefold.source.scalars import joined_line

_WIDTH = 100
_NARROWEST = 40
_SPACES = re.compile(r"[^\S\n]")
_INVISIBLE = re.compile("[\xad\u200b\u2060\ufeff]")
_NOT_TEXT = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# The loader reads these words as text, but an editor that checks the schema would not.
_NEEDS_QUOTES = re.compile(r"\A(?![\w(])|: |:\Z| #|\n|\A(?i:null|true|false)\Z")
_ENDS_AN_ITEM = re.compile(r"[,\[\]{}?]|:(?!\d)")
# A line break reads back as one space, so a line may break only at one. Figures and links are easier to edit whole.
_UNBROKEN = re.compile(r"(?:\[\[[^\[\]]{1,40}\]\]|[^\s\[]+|\[| {2,})+")
_LIKE_A_KEY = re.compile(r"[\w.]+ *:( |$)|- |#")


@dataclass(frozen=True, slots=True)
class Inline:
    """A list on one line, in square brackets: a row of a table."""

    items: Sequence[str | Mapping[str, str]]


@dataclass(frozen=True, slots=True)
class Prose:
    """Words that are folded however short they are, so that an author can add a colon without adding quotes."""

    text: str


@dataclass(frozen=True, slots=True)
class Commented:
    """A value with a comment above its key or dash. Each line of the comment is a paragraph."""

    comment: str
    value: Form


Form: TypeAlias = "str | bool | Prose | Inline | Commented | list[Form] | Mapping[str, Form]"
"""In text, a newline separates two paragraphs."""


def yaml_text(form: Form, indent: str = "") -> str:
    """A whole file. Text reads back the same, except that odd spaces become plain and paragraphs are trimmed."""
    comment, form = _comment(form, indent)
    return "\n".join([*comment, *_block(form, indent), ""])


def comment_text(comment: str, indent: str = "") -> str:
    """A comment that stands by itself. Each line of it is a paragraph."""
    return "".join(f"{line}\n" for line in _comment(Commented(comment, ""), indent)[0])


def _block(form: Form, indent: str) -> list[str]:
    lines: list[str] = []
    if isinstance(form, list):
        for item in form:
            lines += _entry("-", item, indent)
    elif isinstance(form, Mapping):
        for key, value in form.items():
            lines += _entry(f"{_scalar(key)}:", value, indent)
    else:
        raise TypeError("A file holds a mapping or a list.")
    return lines


def _entry(lead: str, form: Form, indent: str) -> list[str]:
    if isinstance(form, Commented):
        comment, form = _comment(form, indent)
        return comment + _entry(lead, form, indent)
    inner = f"{indent}  "
    if isinstance(form, bool):
        return [f"{indent}{lead} {str(form).lower()}"]
    if isinstance(form, str):
        return [*_text(f"{indent}{lead}", _plain_spaces(form), inner)]
    if isinstance(form, Prose):
        return [*_text(f"{indent}{lead}", _plain_spaces(form.text), inner, always_folded=True)]
    if isinstance(form, Inline):
        return [f"{indent}{lead} [{', '.join(map(_item, form.items))}]"]
    if not form:
        return [f"{indent}{lead} {'[]' if isinstance(form, list) else '{}'}"]
    first, *rest = _block(form, inner)
    shares_line = lead == "-" and not first.lstrip().startswith("#")
    return [f"{indent}- {first.lstrip()}", *rest] if shares_line else [f"{indent}{lead}", first, *rest]


def _comment(form: Form, indent: str) -> tuple[list[str], Form]:
    lines: list[str] = []
    while isinstance(form, Commented):
        for paragraph in filter(None, _plain_spaces(form.comment).split("\n")):
            lines += [f"{indent}# {line}" for line in _wrapped(paragraph, f"{indent}# ")]
        form = form.value
    return lines, form


def _text(lead: str, text: str, indent: str, *, always_folded: bool = False) -> Iterator[str]:
    is_short = "\n" not in text and (
        " " not in text or (not always_folded and len(f"{lead} {_scalar(text)}") <= _WIDTH)
    )
    paragraphs = [] if is_short else [_wrapped(paragraph, indent) for paragraph in text.split("\n")]
    if is_short or _looks_misindented([line for lines in paragraphs for line in lines]):
        yield f"{lead} {_scalar(text)}"
        return
    yield f"{lead} >-"
    for index, lines in enumerate(paragraphs):
        yield from [""] * bool(index) + [indent + line for line in lines]


def _looks_misindented(lines: Sequence[str]) -> bool:
    """Whether the loader would take one of these folded lines for a key that is indented too far."""
    if any(map(_LIKE_A_KEY.match, lines)):
        return True
    return len(lines) > 1 and any(joined_line(Text("", Place(""), raw="\n".join([">-", *lines])), None))


def _wrapped(paragraph: str, indent: str) -> list[str]:
    width, lines = max(_WIDTH - len(indent), _NARROWEST), list[str]()
    if len(paragraph) <= width:
        return [paragraph] if paragraph else []
    line, *words = _UNBROKEN.findall(paragraph) if "[[" in paragraph or "  " in paragraph else paragraph.split(" ")
    for word in words:
        if len(line) + len(word) < width or _LIKE_A_KEY.match(f"{word} "):
            line = f"{line} {word}"
        else:
            lines.append(line)
            line = word
    return [*lines, line]


def _item(item: str | Mapping[str, str]) -> str:
    if isinstance(item, str):
        return _scalar(item, inline=True)
    return "{" + ", ".join(f"{_item(key)}: {_item(value)}" for key, value in item.items()) + "}"


@lru_cache(maxsize=256)
def _scalar(text: str, *, inline: bool = False) -> str:
    text = _plain_spaces(text)
    if not (_NEEDS_QUOTES.search(text) or (inline and _ENDS_AN_ITEM.search(text))):
        return text
    return json.dumps(text.replace("\n", "\n\n"), ensure_ascii=False)


def _plain_spaces(text: str) -> str:
    if text.isprintable():  # It then has no space but the plain one, and nothing hidden.
        return text.strip()
    text = _INVISIBLE.sub("", _SPACES.sub(" ", text))
    if found := _NOT_TEXT.search(text):
        message = f"The words “{text[:60]}” hold a hidden character (U+{ord(found[0]):04X}) that is not text."
        raise Fault("not-text", message, None, "Delete it, or type the words again.")
    return "\n".join(filter(None, (paragraph.strip() for paragraph in text.split("\n"))))
