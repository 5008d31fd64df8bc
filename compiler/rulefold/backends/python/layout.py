"""Formats Python text: string literals, docstrings, and long lines broken as a formatter would break them."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable

WIDTH = 110
INDENT = "    "

_TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|lambda \w+, |[][(){}]|, | (?:for|if|else|or|and|==|!=|<=?|>=?|[-+*/]) |.')
# A line breaks at its operators of lowest precedence, which come first here.
_BREAKS = (
    (" for ",),
    (", ",),
    (" if ", " else "),
    (" or ",),
    (" and ",),
    (" == ", " != ", " < ", " <= ", " > ", " >= "),
    (" + ", " - "),
    (" * ", " / "),
)
_STATEMENT = re.compile(r"(return |(?:el)?if |\w+(?:: [^=]+)? = )(.*?)(:?)")


def quoted(text: str) -> str:
    return '"' + _escaped(text).replace('"', '\\"') + '"'


def _escaped(text: str) -> str:
    text = text.replace("\\", "\\\\")
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def paragraph(text: str, indent: str = "", hanging: str = "") -> list[str]:
    """Prose for a docstring, wrapped."""
    words, width = " ".join(text.split()), WIDTH - 2 * len(INDENT)
    if len(indent + words) <= width:
        return [indent + words]
    rest = indent + hanging
    return textwrap.wrap(
        words, width, initial_indent=indent, subsequent_indent=rest, break_long_words=False, break_on_hyphens=False
    )


def docstring(lines: Iterable[str], indent: str = "") -> list[str]:
    first, *rest = [_escaped(line).replace('"""', '\\"\\"\\"') if line else "" for line in lines]
    if not rest and not first.endswith('"'):
        return [f'{indent}"""{first}"""']
    return [f'{indent}"""{first}', *[line and indent + line for line in rest], f'{indent}"""']


def statement(text: str, indent: str = "") -> list[str]:
    """One statement, on as many lines as it needs."""
    if len(indent + text) <= WIDTH:
        return [indent + text]
    match = _STATEMENT.fullmatch(text)
    if match and len(_pieces(match[2])) > 1:
        return [f"{indent}{match[1]}(", *_inside(match[2], indent + INDENT, False), f"{indent}){match[3]}"]
    return _open_bracket(text, indent, first=text.startswith("def "))


def _inside(text: str, indent: str, always_break: bool) -> list[str]:
    """Lays out the text inside brackets, where a line may break anywhere."""
    if len(indent + text) <= WIDTH and not always_break:
        return [indent + text]
    pieces = _pieces(text)
    if len(pieces) == 1:
        return _open_bracket(text, indent)
    if pieces[0].endswith(",") and not text.endswith(","):
        pieces[-1] += ","
    are_words = all(piece[0] == '"' and piece.endswith('",') and ": " not in piece for piece in pieces)
    if (len(pieces) > 12 or are_words) and max(map(len, pieces)) < 30:
        return _filled(pieces, indent)
    return [line for piece in pieces for line in _inside(piece, indent, False)]


def _filled(pieces: list[str], indent: str) -> list[str]:
    lines = [indent + pieces[0]]
    for piece in pieces[1:]:
        if len(lines[-1]) + len(piece) < WIDTH:
            lines[-1] += f" {piece}"
        else:
            lines.append(indent + piece)
    return lines


def _levels(text: str) -> list[tuple[int, re.Match[str]]]:
    """Each token, and how many brackets are open around it."""
    depth, levels = 0, []
    for token in _TOKEN.finditer(text):
        depth -= token[0] in (")", "]", "}")
        levels.append((depth, token))
        depth += token[0] in ("(", "[", "{")
    return levels


def _pieces(text: str) -> list[str]:
    outer = [token for depth, token in _levels(text) if not depth and token.start()]
    # The commas of `for a, b in` do not separate arguments.
    for operators in [(" if ",)] if text.startswith("for ") else _BREAKS:
        if cuts := [token.start() + (token[0] == ", ") for token in outer if token[0] in operators]:
            return [text[start:end].strip() for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]
    return [text]


def _open_bracket(text: str, indent: str, first: bool = False) -> list[str]:
    """Breaks the line inside its longest pair of brackets, or its first."""
    ends = [token.start() for depth, token in _levels(text) if not depth and token[0] in ("(", "[", "{", ")", "]", "}")]
    pairs = [(start, end) for start, end in zip(ends[::2], ends[1::2], strict=True) if end > start + 1]
    if len(indent + text) <= WIDTH or not pairs or len(indent) > WIDTH // 2:
        return [indent + text]
    start, end = pairs[0] if first else max(pairs, key=lambda pair: pair[1] - pair[0])
    inner = _inside(text[start + 1 : end], indent + INDENT, always_break=text[start] == "{")
    return [indent + text[: start + 1], *inner, indent + text[end:]]
