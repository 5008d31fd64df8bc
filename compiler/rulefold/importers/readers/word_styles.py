"""The formatting of a Word paragraph or run, from its own properties and the styles that it inherits."""

from __future__ import annotations

import re
from collections.abc import Hashable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from rulefold.importers.readers.package import Element, W, child, local_name, value, whole
from rulefold.importers.readers.symbols import is_symbol_font

Settings: TypeAlias = dict[str, str]
"""Properties by name, such as `jc`, and their other attributes, such as `ind.left`."""

_SWITCHES = {"i": "i", "b": "b", "u": "u", "strike": "strike", "dstrike": "strike"}
_TOGGLES = ("strike", "caps", "vanish")
_OFF = (None, "0", "false", "off", "none")
_POSITIONS = {"subscript": "sub", "superscript": "sup"}
_SYNONYMS = {"ind.start": "ind.left", "rFonts.asciiTheme": "rFonts.ascii"}
# Word stores the English name whatever its language; other programs store what they show.
_HEADING = re.compile(r"(?:heading|titre|überschrift|t[ií]tulo|titolo|kop|rubrik|tajuk|judul|заголовок|标题) ?([1-9])")
_CONTENTS = re.compile(r"(?:toc|contents) ?(?:\d+|heading)|table of figures")
_TWIPS = {"": 1, "pt": 20, "pc": 240, "pi": 240, "in": 1440, "cm": 567, "mm": 56.7}


class RunFormat(NamedTuple):
    styles: frozenset[str]
    is_hidden: bool
    in_capitals: bool
    symbol_font: str | None
    size: float | None


class ResolvedStyle(NamedTuple):
    """A style, with all that it inherits."""

    name: str | None
    """As Word shows it: `Heading 1` for the stored `heading 1`."""
    lineage: tuple[str, ...]
    """Its identifier, then that of the style it is based on, and so on."""
    paragraph: Settings
    run: Settings
    is_contents: bool


class Styles:
    def __init__(self, part: Element) -> None:
        self.elements = {style.get(f"{W}styleId", ""): style for style in part.iter(f"{W}style")}
        defaults = (key for key, each in self.elements.items() if each.get(f"{W}default") not in _OFF)
        self.default = next((key for key in defaults if self.elements[key].get(f"{W}type") == "paragraph"), "")
        self.run_defaults = settings(child(part, "docDefaults/rPrDefault/rPr"))
        self._styles: dict[str | None, ResolvedStyle] = {}
        self._runs: dict[Hashable, RunFormat] = {}

    def style(self, key: str | None) -> ResolvedStyle:
        """The default paragraph style for None."""
        if key not in self._styles:
            self._styles[key] = self._resolve(key)
        return self._styles[key]

    def _resolve(self, key: str | None) -> ResolvedStyle:
        names: dict[str, str] = {}
        at = self.default if key is None else key
        while at and at not in names:
            names[at] = value(self.elements.get(at), "name") or at
            at = value(self.elements.get(at), "basedOn") or ""
        paragraph: Settings = {}
        run: Settings = {}
        for at in reversed(names):
            if heading := _HEADING.fullmatch(names[at].lower()):
                paragraph["outlineLvl"] = str(int(heading[1]) - 1)
            paragraph |= settings(child(self.elements.get(at), "pPr"))
            run |= settings(child(self.elements.get(at), "rPr"))
        name = names.get(key or "")
        name = name.capitalize() if name and name.startswith("heading ") else name
        is_contents = any(_CONTENTS.fullmatch(each.lower()) for each in names.values())
        return ResolvedStyle(name, tuple(names), paragraph, run, is_contents)

    def run_format(self, properties: Element | None, paragraph_style: str | None) -> RunFormat:
        key = (paragraph_style, *(() if properties is None else [(each.tag, *each.items()) for each in properties]))
        if key not in self._runs:
            self._runs[key] = self._run_format(settings(properties), self.style(paragraph_style).run)
        return self._runs[key]

    def _run_format(self, own: Settings, paragraph: Settings) -> RunFormat:
        character = self.style(own.get("rStyle", "")).run
        # Set by both styles, these cancel out.
        both = {name: "0" for name in _TOGGLES if is_on(paragraph, name) and is_on(character, name)}
        found = self.run_defaults | paragraph | character | both | own
        # Bold, italics and underlining from a paragraph's style emphasise no words within it.
        marked = character | own | {name: found.get(name, "0") for name in ("strike", "dstrike")}
        styles = {style for name, style in _SWITCHES.items() if is_on(marked, name)}
        styles.update(filter(None, [_POSITIONS.get(marked.get("vertAlign", ""))]))
        font = found.get("rFonts.ascii") or found.get("rFonts.hAnsi")
        font, size = font if is_symbol_font(font) else None, whole(found.get("sz"), 0) / 2
        return RunFormat(frozenset(styles), is_on(found, "vanish"), is_on(found, "caps"), font, size or None)


def settings(properties: Element | None) -> Settings:
    found: Settings = {}
    for element in () if properties is None else properties:
        name = local_name(element.tag)
        found[name] = "1"
        for attribute, text in element.items():
            key = _setting(name, attribute)
            if key == "ind.hanging":
                found["ind.firstLine"] = f"-{text}".replace("--", "")
            elif key != "ind.firstLine" or element.get(f"{W}hanging") is None:
                found[key] = text
        if name == "numPr":
            found |= {key: text for key, text in settings(element).items() if key in ("numId", "ilvl")}
    return found


@lru_cache(maxsize=1024)
def _setting(name: str, attribute: str) -> str:
    key = name if attribute == f"{W}val" else f"{name}.{local_name(attribute)}"
    return _SYNONYMS.get(key, key)


def is_on(found: Settings, name: str) -> bool:
    return found.get(name) not in _OFF


@lru_cache(maxsize=1024)
def twips(length: str | None) -> int | None:
    """A length such as `720` or `-0.5in`, in twentieths of a point."""
    found = re.fullmatch(r"(-?\d{1,9}(?:\.\d*)?|-?\.\d+)(pt|pc|pi|in|cm|mm|)", length or "")
    return round(float(found[1]) * _TWIPS[found[2]]) if found else None
