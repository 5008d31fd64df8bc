"""Escapes authors' text for GitHub's Markdown."""

import html
import re
from collections.abc import Callable, Iterable
from itertools import groupby, pairwise

from rulefold.compare import Prose
from rulefold.diagnostics.render import printable

_MARKUP = re.compile(r"[\\`*\[\]<>|~&$#]|(?<![^\W_])_|_(?![^\W_])")
# GitHub finds mentions, issue numbers, URLs and emoji after it has undone escapes. A word joiner prevents that.
_AUTOLINK = re.compile(r"@|#(?=\d)|\bGH-(?=\d)|:(?=//|[a-z0-9_+-]*[a-z+][a-z0-9_+-]*:)|www(?=\.)", re.IGNORECASE)
_JOINER = "&#8288;"
_OPENS_A_BLOCK = re.compile(r"^(\d+(?=[.)](?:\s|$))|(?=[-+=]))")
_TAGS = {"removed": ("del",), "added": ("ins",), "same": ()}
_DELIMITERS = {"strong": "**", "em": "*", "code": "`"}


def text(words: str) -> str:
    """Escaped text on one line, for a heading or a cell."""
    flat = re.sub(r"\s+", " ", printable(words))
    cuts = [0, *(found.end() for found in _AUTOLINK.finditer(flat)), len(flat)]
    return _JOINER.join(_MARKUP.sub(r"\\\g<0>", flat[start:end]) for start, end in pairwise(cuts))


def line(markdown: str) -> str:
    """Escapes the start of a line, where `1.` or `-` would open a list."""
    return _OPENS_A_BLOCK.sub(r"\1\\", markdown.strip())


def marked(words: Prose, escape: Callable[[str], str] = text) -> str:
    """Only names and options are set as code, so that needs no escaping."""
    runs = groupby(words, key=lambda span: (*_TAGS[span.mark], *span.styles))
    texts = (("".join(span.text for span in spans), tags) for tags, spans in runs)
    return "".join(_tagged(each if tags == ("code",) else escape(each), tags) for each, tags in texts)


def preformatted(words: Prose) -> str:
    """Within `pre` there is no Markdown, and GitHub makes no links."""
    return f"<pre>{marked(words, lambda each: html.escape(printable(each), quote=False))}</pre>"


def row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def table_head(*cells: str) -> str:
    return f"{row(cells)}\n{row('---' for _ in cells)}"


def _tagged(inner: str, tags: tuple[str, ...]) -> str:
    if not inner.strip():
        return inner
    if tags and tags[0] in _DELIMITERS:
        return _DELIMITERS[tags[0]] + inner + _DELIMITERS[tags[0]]
    return "".join(f"<{tag}>" for tag in tags) + inner + "".join(f"</{tag}>" for tag in reversed(tags))
