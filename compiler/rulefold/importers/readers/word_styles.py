"""What Word's styles, each based on another, come to for a paragraph or a run."""

from __future__ import annotations

import re

from rulefold.importers.readers.package import Element, W, child, value, whole

_SWITCHES = {"i": "i", "b": "b", "u": "u", "strike": "strike", "dstrike": "strike", "vanish": "hidden"}
_OFF = ("0", "false", "off", "none")
# Word stores the English name whatever its language; other programs store what they show.
_HEADING = re.compile(r"(?:heading|titre|überschrift|t[ií]tulo|titolo|kop|rubrik|tajuk|judul|заголовок|标题) ?([1-9])")


class Styles:
    def __init__(self, part: Element) -> None:
        self.styles = {style.get(f"{W}styleId"): style for style in part.iter(f"{W}style")}
        self._lineages: dict[str | None, list[Element]] = {}

    def name(self, properties: Element | None) -> str | None:
        """As Word shows it: `Heading 1` for the stored `heading 1`."""
        key = value(properties, "pStyle")
        name = value(self.styles.get(key), "name") or key
        return name.capitalize() if name and name.startswith("heading ") else name

    def lineage(self, key: str | None) -> list[Element]:
        """The style, then the one that it is based on, and so on."""
        if key not in self._lineages:
            found: list[Element] = []
            style = self.styles.get(key)
            while style is not None and style not in found:
                found.append(style)
                style = self.styles.get(value(style, "basedOn"))
            self._lineages[key] = found
        return self._lineages[key]

    def setting(self, properties: Element | None, path: str) -> str | None:
        """A paragraph's own value, or else its style's."""
        inherited = (value(style, f"pPr/{path}") for style in self.lineage(value(properties, "pStyle")))
        return value(properties, path) or next(filter(None, inherited), None)

    def indent(self, properties: Element | None) -> int | None:
        """From the left, in twentieths of a point."""
        for each in (properties, *(child(style, "pPr") for style in self.lineage(value(properties, "pStyle")))):
            found = child(each, "ind")
            if found is not None and (left := found.get(f"{W}left") or found.get(f"{W}start")):
                return whole(left, 0)
        return None

    def heading_level(self, properties: Element | None) -> int | None:
        key = value(properties, "pStyle")
        outline = value(properties, "outlineLvl")
        for style in self.lineage(key):
            outline = outline or value(style, "pPr/outlineLvl")
            if not outline and (named := _HEADING.fullmatch((value(style, "name") or "").lower())):
                return int(named[1])
        if not outline and (named := _HEADING.fullmatch((key or "").lower())):
            return int(named[1])
        level = whole(outline, 9)
        return level + 1 if level < 9 else None

    def of_run(self, run: Element, paragraph_style: str | None) -> frozenset[str]:
        """With `hidden` for hidden text, which is all that a paragraph's style adds: its bold marks no words out."""
        own = child(run, "rPr")
        layers = [child(style, "rPr") for style in reversed(self.lineage(value(own, "rStyle")))]
        found = {"hidden": False}
        for style in reversed(self.lineage(paragraph_style)):
            if (vanish := child(style, "rPr/vanish")) is not None:
                found["hidden"] = vanish.get(f"{W}val") not in _OFF
        for setting in (setting for layer in (*layers, own) if layer is not None for setting in layer):
            name, chosen = str(setting.tag).removeprefix(W), setting.get(f"{W}val")
            if name in _SWITCHES and (name != "dstrike" or chosen not in _OFF):
                found[_SWITCHES[name]] = chosen not in _OFF
            elif name == "vertAlign":
                found |= {"sub": chosen == "subscript", "sup": chosen == "superscript"}
        return frozenset(name for name, is_on in found.items() if is_on)
