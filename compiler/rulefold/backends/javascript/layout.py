"""Formats JavaScript text: literals, comments and names. Nothing that the rules say can end a string or a comment."""

from __future__ import annotations

import json
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

WIDTH = 110
INDENT = "  "

# What cannot name a variable in a module, or a type in TypeScript. Any of these can still be exported.
_RESERVED = frozenset(
    """
    any arguments as asserts await bigint boolean break case catch class const continue debugger default delete do else
    enum eval export exports extends false finally for function globalThis if implements import in infer instanceof
    interface intrinsic keyof let never new null number object package private protected public readonly require return
    static string super switch symbol this throw true try type typeof undefined unique unknown var void while with yield
    """.split()  # noqa: SIM905
)
_MARKDOWN = re.compile(r"[\\`*\[<~]|&(?=#?\w+;)|(?<!\w)_(?=\w)")
# The end of the comment or of a page's script element, a tag, or a directive such as `//# sourceMappingURL`.
_ACTIVE_IN_COMMENT = re.compile(r"(?<=[*<])/|@|(?<=[*/])#|(?<=<)!")


def quoted(text: str) -> str:
    body = _printable(json.dumps(text, ensure_ascii=False)[1:-1]).replace("</", "<\\/").replace("<!", "<\\x21")
    if body.count('"') > 2 + body.count("'"):
        return "'" + body.replace('\\"', '"').replace("'", "\\'") + "'"
    return f'"{body}"'


def literal(value: object, indent: str = "") -> str:
    """JSON data, with dates as strings. What does not fit on a line has a line for each item."""
    if isinstance(value, str | date):
        return quoted(str(value))
    if isinstance(value, Mapping):
        return braced([f"{_key(key)}: {literal(each, indent + INDENT)}" for key, each in value.items()], ",", indent)
    if isinstance(value, Sequence):
        items = [literal(each, indent + INDENT) for each in value]
        is_flat = all(isinstance(each, int) for each in value) or _fits(items, indent)
        return f"[{', '.join(items)}]" if is_flat else f"[\n{_one_a_line(items, ',', indent)}{indent}]"
    return json.dumps(value)


def braced(members: Sequence[str], separator: str, indent: str = "") -> str:
    if _fits(members, indent):
        return f"{{ {f'{separator} '.join(members)} }}" if members else "{}"
    return f"{{\n{_one_a_line(members, separator, indent)}{indent}}}"


def _fits(members: Sequence[str], indent: str) -> bool:
    return len(indent) + sum(len(each) + 2 for each in members) < WIDTH - 20 and not any("\n" in x for x in members)


def _one_a_line(members: Iterable[str], separator: str, indent: str) -> str:
    return "".join(f"{indent}{INDENT}{each}{separator}\n" for each in members)


def _key(name: str) -> str:
    if name == "__proto__":  # Written plainly, it would set the object's prototype.
        return f'["{name}"]'
    return name if name.isascii() and name.isidentifier() else quoted(name)


def _printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else f"\\u{{{ord(c):x}}}" for c in text)


def markdown(text: str) -> str:
    """One line of Markdown that shows these words as they are."""
    return _MARKDOWN.sub(r"\\\g<0>", _printable(" ".join(text.split())))


def paragraph(text: str, first: str = "", rest: str = "") -> list[str]:
    """Words as wrapped Markdown, which is how editors read a doc comment."""
    return _wrapped(first + markdown(text), rest)


def code_block(text: str) -> list[str]:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return [f"{fence}text", *(each for line in text.split("\n") for each in _wrapped(_printable(line), "    ")), fence]


def _wrapped(line: str, indent: str) -> list[str]:
    return textwrap.wrap(line, WIDTH - 6, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)


def comment(lines: Sequence[str], indent: str = "", *, opening: str = "/**") -> str:
    """A doc comment and the start of the line below it. Empty if there is nothing to say."""
    safe = [_ACTIVE_IN_COMMENT.sub(r"\\\g<0>", line) for line in lines]
    if len(safe) <= 1:
        return "".join(f"{opening} {line} */\n{indent}" for line in safe)
    return f"\n{indent}".join([opening, *(f" * {line}".rstrip() for line in safe), " */", ""])


def exported(name: str, declaration: str) -> str:
    """Exports a declaration, in which `$` first stands for the name. No public name starts with an underscore."""
    if name not in _RESERVED:
        return "export " + declaration.replace("$", name, 1)
    kind = "type " * declaration.startswith("interface")
    return f"{declaration.replace('$', '_' + name, 1)}\nexport {kind}{{ _{name} as {name} }};"


def local_name(name: str) -> str:
    """What `exported` calls it inside its module."""
    return f"_{name}" if name in _RESERVED else name
