"""The Markdown, TeX and stray HTML that extraction from a PDF leaves in text. All else is words."""

from __future__ import annotations

import html
import re

from rulefold.importers.readers.html import TAGS

_MARK = re.compile(
    r"""(?P<tag></?(?P<name>[a-zA-Z][a-zA-Z0-9]*)(?:\s+[\w-]+\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*\s*/?>)
    | (?P<entity>&(?:\#\d{1,7}|\#x[0-9a-fA-F]{1,6}|[a-zA-Z]{2,8});)
    | (?<![\w*])\*\*(?P<bold>[^\s*][^*]*?)(?<=\S)\*\*
    | (?<!\w)\$(?P<tex>[^\s$][^$\n]*?)(?<=\S)\$(?!\d)
    | \[(?P<link>[^\[\]\n]+)\]\((?P<url>(?:https?|mailto):[^\s()]+)\)
    | \\{1,2}(?P<escaped>[_*$\#\[\]])
    | (?P<plain>[<&])""",
    re.VERBOSE,
)
_TEX = {"times": "×", "div": "÷", "cdot": "·", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "pm": "±", "neq": "≠"}


def as_html(text: str) -> str:
    return _MARK.sub(_replaced, text)


def _replaced(mark: re.Match[str]) -> str:
    match mark.lastgroup:
        case "tag" if mark["name"].lower() in TAGS:
            return mark[0]
        case "entity":
            return html.escape(html.unescape(mark[0]))
        case "bold":
            return f"<b>{as_html(mark['bold'])}</b>"
        case "tex":
            return _formula(mark["tex"]) or f"${as_html(mark['tex'])}$"
        case "url":
            return f'<a href="{html.escape(mark["url"])}">{as_html(mark["link"])}</a>'
        case "escaped":
            return mark["escaped"]
    return html.escape(mark[0])


def _formula(tex: str) -> str | None:
    """None for two dollar signs with words between them, and for TeX that has no plain spelling."""
    if not re.search(r"[_^\\]", tex):
        return None
    text = re.sub(r"\\rm\b\s*|\\(?:mathrm|text)\{([^{}]*)\}", lambda found: found[1] or "", html.escape(tex))
    text = re.sub(r"\\([a-z]+)", lambda found: _TEX.get(found[1], found[0]), text).replace("\\%", "%")
    for sign, tag in (("_", "sub"), (r"\^", "sup")):
        text = re.sub(sign + r"(?:\{([^{}]*)\}|([^\W_]))", rf"<{tag}>\1\2</{tag}>", text)
    return None if re.search(r"[\\{}]", text) else text
