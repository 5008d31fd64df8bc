"""Works out what Word's automatic numbering prints. The file holds only the recipe."""

from __future__ import annotations

import re
from collections.abc import Callable

from rulefold.importers.numerals import lettered, roman
from rulefold.importers.readers.package import Element, W, child, value, whole
from rulefold.importers.readers.word_styles import Styles

BULLET = "•"
_LEVELS = range(9)


def _ordinal(number: int) -> str:
    return f"{number}{'th' if 10 < number % 100 < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


_FORMATS: dict[str, Callable[[int], str]] = {
    "decimal": str,
    "decimalZero": "{:02}".format,
    "lowerLetter": lettered,
    "upperLetter": lambda number: lettered(number).upper(),
    "lowerRoman": roman,
    "upperRoman": lambda number: roman(number).upper(),
    "ordinal": _ordinal,
    "none": lambda number: "",
}


class Numbering:
    """Asked about each paragraph once, in reading order."""

    def __init__(self, part: Element, styles: Styles) -> None:
        self.styles = styles
        self.recipes = {each.get(f"{W}abstractNumId"): each for each in part.iter(f"{W}abstractNum")}
        self.lists = {each.get(f"{W}numId"): each for each in part.iter(f"{W}num")}
        self.counts: dict[str | None, dict[int, int]] = {}
        """Lists made from one recipe count on from each other, unless one of them restarts."""
        self.begun: set[tuple[str, int]] = set()
        self.unknown_formats: set[str] = set()
        self._found: dict[str, tuple[str | None, dict[int, Element], dict[int, int]]] = {}

    def next(self, properties: Element | None) -> str | None:
        key = self.styles.setting(properties, "numPr/numId")
        if key is None or key not in self.lists:
            return None
        if key not in self._found:
            self._found[key] = self._list(self.lists[key])
        recipe, levels, restarts = self._found[key]
        depth = self._depth(properties, levels)
        if depth not in levels:
            return None
        counts = self.counts.setdefault(recipe, {})
        starts = {index: restarts.get(index, whole(value(levels.get(index), "start"), 0)) for index in _LEVELS}
        if depth in restarts and (key, depth) not in self.begun:
            counts.pop(depth, None)
        self.begun.add((key, depth))
        counts[depth] = counts.get(depth, starts[depth] - 1) + 1
        for index in _LEVELS:
            if index < depth:
                counts.setdefault(index, starts[index])
            elif index > depth and depth < whole(value(levels.get(index), "lvlRestart"), index):
                counts.pop(index, None)
        return self._printed(levels, depth, starts | counts)

    def _list(self, numbered: Element) -> tuple[str | None, dict[int, Element], dict[int, int]]:
        key = value(numbered, "abstractNumId")
        if linked := value(self.recipes.get(key), "numStyleLink"):
            owner = self.lists.get(value(self.styles.styles.get(linked), "pPr/numPr/numId"))
            key = value(owner, "abstractNumId") or key
        recipe = self.recipes.get(key)
        given = [*(() if recipe is None else recipe.iter(f"{W}lvl")), *numbered.iter(f"{W}lvl")]
        levels = {depth: level for level in given if (depth := whole(level.get(f"{W}ilvl"), 0)) in _LEVELS}
        restarts = {
            whole(override.get(f"{W}ilvl"), 0): whole(start, 1)
            for override in numbered.iter(f"{W}lvlOverride")
            if (start := value(override, "startOverride"))
        }
        return key, levels, restarts

    def _depth(self, properties: Element | None, levels: dict[int, Element]) -> int:
        if value(properties, "numPr/ilvl") is None:
            for style in self.styles.lineage(value(properties, "pStyle")):
                for depth, level in levels.items():
                    if value(level, "pStyle") == style.get(f"{W}styleId"):
                        return depth
        return whole(self.styles.setting(properties, "numPr/ilvl"), 0)

    def _printed(self, levels: dict[int, Element], depth: int, counts: dict[int, int]) -> str | None:
        if value(levels[depth], "numFmt") == "bullet":
            return BULLET
        in_digits = child(levels[depth], "isLgl") is not None and value(levels[depth], "isLgl") not in ("0", "false")

        def numeral(mark: re.Match[str]) -> str:
            index = int(mark[1]) - 1
            setting = next(levels[index].iter(f"{W}numFmt"), None) if index in levels else None
            form = "decimal" if setting is None else setting.get(f"{W}val", "decimal")
            if form not in _FORMATS:
                self.unknown_formats.add(form)
            return _FORMATS.get("decimal" if in_digits and form != "decimalZero" else form, str)(counts[index])

        return " ".join(re.sub(r"%([1-9])", numeral, value(levels[depth], "lvlText") or "").split()) or None
