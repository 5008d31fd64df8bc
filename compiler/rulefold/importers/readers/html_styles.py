"""The CSS that applies to an HTML element, from its own attributes and the page's simple style rules."""

from __future__ import annotations

import re
from collections.abc import Mapping

from rulefold.importers.readers.package import Element

# By the style of a piece: the property, and the values that turn the style on.
_ON = {
    "b": ("font-weight", "bold|[6-9]00"),
    "i": ("font-style", "italic|oblique"),
    "u": ("text-decoration", ".*underline"),
    "strike": ("text-decoration", ".*line-through"),
    "sub": ("vertical-align", "sub"),
    "sup": ("vertical-align", "super"),
    "caps": ("text-transform", "uppercase"),
    "hidden": ("display", "none"),
    "symbol": ("font-family", "[\"']?symbol"),
    "number": ("mso-list", "ignore"),
    "tab": ("mso-tab-count", "."),
    "centred": ("text-align", "center"),
    "pre": ("white-space", "pre"),
}
_OFF = {"b": "normal|[1-4]00", "i": "normal", "caps": "none", "centred": "left|right|justify|start"}
_SYNONYMS = {"text-decoration-line": "text-decoration", "page-break-after": "break-after"}
_SELECTOR = re.compile(r"(\w*)(?:\.([\w-]+))?")
_POINTS = {"pt": 1, "px": 0.75, "em": 12, "rem": 12, "in": 72, "cm": 28.35, "mm": 2.835, "pc": 12, "": 0}


class StyleSheet:
    """Reads rules for a tag, a class or both. Other selectors, and rules inside `@media`, are ignored."""

    def __init__(self, root: Element) -> None:
        self.rules: dict[tuple[str, str], list[tuple[int, dict[str, str]]]] = {}
        text = "".join(element.text or "" for element in root.iter("style"))
        parts = re.split("([{}])", re.sub(r"(?s)/\*.*?(?:\*/|\Z)|<!--|-->", "", text))
        depth = 0
        for at in range(1, len(parts), 2):
            depth = max(depth + (1 if parts[at] == "{" else -1), 0)
            if parts[at] == "{" and depth == 1:
                for selector in parts[at - 1].rpartition(";")[2].split(","):
                    if found := _SELECTOR.fullmatch(selector.strip()):
                        key = (found[1].lower(), found[2] or "")
                        self.rules.setdefault(key, []).append((at, _declarations(parts[at + 1])))

    def of(self, tag: str, attributes: Mapping[str, str]) -> dict[str, str]:
        css = {"text-align": attributes["align"].lower()} if "align" in attributes and tag != "table" else {}
        classes = attributes.get("class", "").split()
        for keys in ([(tag, "")], [("", name) for name in classes], [(tag, name) for name in classes]):
            for _, declared in sorted((rule for key in keys for rule in self.rules.get(key, ())), key=lambda r: r[0]):
                css |= declared
        return css | _declarations(attributes.get("style", ""))


def _declarations(text: str) -> dict[str, str]:
    css = {}
    for declaration in text.lower().replace("!important", "").split(";"):
        name, _, value = (part.strip() for part in declaration.partition(":"))
        if name in ("margin", "padding") and (sides := value.split()):
            css[f"{name}-left"] = sides[{1: 0, 2: 1, 3: 1}.get(len(sides), 3)]
        elif value:
            css[_SYNONYMS.get(name, name)] = value
    return css


def restyled(styles: set[str], css: Mapping[str, str]) -> set[str]:
    for style, (name, values) in _ON.items():
        if name in css and re.match(values, css[name]):
            styles.add(style)
        elif name in css and style in _OFF and re.match(_OFF[style], css[name]):
            styles.discard(style)
    return styles


def points(length: str | None) -> float | None:
    found = re.fullmatch(r"(-?(?:\d{1,6}\.?\d*|\.\d+))([a-z]*)", length or "")
    return float(found[1]) * _POINTS[found[2]] if found and found[2] in _POINTS else None
