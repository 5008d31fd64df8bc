"""Works out the numbers that Word prints for list paragraphs and numbering fields. The file holds only their rules."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from rulefold.importers.numerals import lettered, roman
from rulefold.importers.readers.package import Element, W, child, value, whole
from rulefold.importers.readers.word_styles import ResolvedStyle, Settings, Styles, is_on, settings

BULLET = "•"
NUMBERING_FIELDS = ("LISTNUM", "AUTONUM", "AUTONUMLGL", "AUTONUMOUT")
_DEPTHS = range(9)
_SMALL = "One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve Thirteen Fourteen Fifteen Sixteen Seventeen"
_UNITS = ("Zero", *_SMALL.split(), "Eighteen", "Nineteen")
_TENS = ("Twenty", "Thirty", "Forty", "Fifty", "Sixty", "Seventy", "Eighty", "Ninety")


def _ordinal(number: int) -> str:
    return f"{number}{'th' if 10 < number % 100 < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


def _in_words(number: int) -> str:
    if not 20 <= number < 100:
        return _UNITS[number] if 0 <= number < 20 else str(number)
    return _TENS[number // 10 - 2] + (f"-{_UNITS[number % 10].lower()}" if number % 10 else "")


_FORMATS: dict[str, Callable[[int], str]] = {
    "decimal": str,
    "decimalZero": "{:02}".format,
    "lowerLetter": lettered,
    "upperLetter": lambda number: lettered(number).upper(),
    "lowerRoman": roman,
    "upperRoman": lambda number: roman(number).upper(),
    "ordinal": _ordinal,
    "cardinalText": _in_words,
    "none": lambda number: "",
}
_SAMPLES = {"1": "decimal", "a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}
_FIELD_FORMATS = {"alphabetic": "lowerLetter", "ALPHABETIC": "upperLetter", "roman": "lowerRoman"}
_FIELD_FORMATS |= {"ROMAN": "upperRoman", "Roman": "upperRoman", "Ordinal": "ordinal", "CardText": "cardinalText"}


class ListLevel(NamedTuple):
    form: str
    template: str
    """Such as `%1.%2`."""
    start: int = 1
    restarts_after: int = 9
    """It restarts after an item of any of this many top levels."""
    in_digits: bool = False
    style: str | None = None
    paragraph: Settings | None = None


class NumberedList(NamedTuple):
    key: str
    counter: str
    """Lists with one abstract definition count on from each other, unless one of them restarts."""
    levels: dict[int, ListLevel]
    restarts: dict[int, int]


def _by_example(samples: str) -> dict[int, ListLevel]:
    return {
        depth: ListLevel(_SAMPLES[numeral := sample.strip("().")], sample.replace(numeral, f"%{depth + 1}"))
        for depth, sample in enumerate(samples.split())
    }


_LEGAL = {depth: ListLevel("decimal", "".join(f"%{each + 1}." for each in range(depth + 1))) for depth in _DEPTHS}
_OUTLINE = _by_example("I. A. 1. a) (1) (a) (i) (a) (i)")
_BUILT_IN = {"numberdefault": _by_example("1) a) i) (1) (a) (i) 1. a. i."), "legaldefault": _LEGAL}
_BUILT_IN |= {"outlinedefault": _OUTLINE, "AUTONUMOUT": _OUTLINE, "AUTONUMLGL": _LEGAL}
_BUILT_IN |= {"AUTONUM": _by_example("1. " * 9)}


class Numbering:
    """Must be given each paragraph once, in reading order, and then the numbering fields in it."""

    def __init__(self, part: Element, styles: Styles) -> None:
        self.styles = styles
        self.definitions = {each.get(f"{W}abstractNumId"): each for each in part.iter(f"{W}abstractNum")}
        self.elements = {each.get(f"{W}numId"): each for each in part.iter(f"{W}num")}
        self.lists: dict[str | None, NumberedList] = {}
        self.levels: dict[str | None, dict[int, ListLevel]] = {}
        """By definition, since thousands of lists may share one."""
        self.named = {name: NumberedList(name, name, levels, {}) for name, levels in _BUILT_IN.items()}
        for key, definition in self.definitions.items():
            if name := value(definition, "name"):
                self.named[name.lower()] = NumberedList(name, key or "", _levels(definition), {})
        self.counts: dict[str, dict[int, int]] = {}
        self.begun: set[tuple[str, int]] = set()
        self.unknown_formats: set[str] = set()
        self.last, self.last_depth = self.named["numberdefault"], 0
        self.paragraph_has_number = False

    def of_paragraph(self, own: Settings, style: ResolvedStyle) -> tuple[str | None, Settings]:
        """Its number, and the indents that its list gives it."""
        self.paragraph_has_number = False
        key = own.get("numId") or style.paragraph.get("numId")
        if key is None or key not in self.elements:
            return None, {}
        if key not in self.lists:
            self.lists[key] = self._list(key)
        levels = self.lists[key].levels
        linked = (depth for each in style.lineage for depth, level in levels.items() if level.style == each)
        depth = whole(own["ilvl"], 0) if "ilvl" in own else next(linked, whole(style.paragraph.get("ilvl"), 0))
        if depth not in levels:
            return None, {}
        return self._next(self.lists[key], depth), levels[depth].paragraph or {}

    def of_field(self, words: list[str], heading_level: int | None) -> str | None:
        """What a numbering field prints, from the words of its code. None if it names no list that is known."""
        name, switches = words[0].upper(), dict(zip(map(str.lower, words[1:]), [*words[2:], ""], strict=False))
        if name != "LISTNUM":
            # Body text is numbered one level below the last heading.
            depth = min(heading_level - 1 if heading_level else self.counts.get("heading", {}).get(0, 0), 8)
            if heading_level:
                self.counts["heading"] = {0: heading_level}
            number = self._next(self.named[name], depth) or ""
            if name == "AUTONUM":
                form = _FORMATS[_FIELD_FORMATS.get(switches.get("\\*", ""), "decimal")]
                return form(self.counts[name][depth]) + switches.get("\\s", ".")
            return number.removesuffix(".") if "\\e" in switches else number
        list_name = next((word.lower() for word in words[1:2] if not word.startswith("\\")), "")
        items = self.named.get(list_name) if list_name else self.last
        if items is None:
            return None
        items = self.last if items.counter == self.last.counter else items
        implied = self.last_depth + self.paragraph_has_number if items is self.last else 0
        depth = whole(switches.get("\\l"), implied + 1) - 1
        if "\\s" in switches:
            self.counts.setdefault(items.counter, {})[depth] = whole(switches["\\s"], 1) - 1
        return self._next(items, depth) if depth in items.levels else None

    def _next(self, items: NumberedList, depth: int) -> str | None:
        levels, counts = items.levels, self.counts.setdefault(items.counter, {})
        if levels[depth].form == "bullet":
            number: str | None = BULLET
        else:
            self.last, self.last_depth, self.paragraph_has_number, number = items, depth, True, None
        starts = {at: items.restarts.get(at, levels[at].start if at in levels else 0) for at in _DEPTHS}
        if depth in items.restarts and (items.key, depth) not in self.begun:
            counts.pop(depth, None)
        self.begun.add((items.key, depth))
        counts[depth] = counts.get(depth, starts[depth] - 1) + 1
        for at in _DEPTHS:
            if at < depth:
                counts.setdefault(at, starts[at])
            elif at > depth and (at not in levels or depth < levels[at].restarts_after):
                counts.pop(at, None)
        return number or self._printed(levels, depth, starts | counts)

    def _list(self, key: str) -> NumberedList:
        element = self.elements[key]
        counter = value(element, "abstractNumId")
        if linked := value(self.definitions.get(counter), "numStyleLink"):
            owner = self.elements.get(self.styles.style(linked).paragraph.get("numId"))
            counter = value(owner, "abstractNumId") or counter
        restarts = {
            whole(override.get(f"{W}ilvl"), 0): whole(start, 1)
            for override in element.iter(f"{W}lvlOverride")
            if (start := value(override, "startOverride"))
        }
        if counter not in self.levels:
            self.levels[counter] = _levels(self.definitions.get(counter))
        return NumberedList(key, counter or "", self.levels[counter] | _levels(element), restarts)

    def _printed(self, levels: dict[int, ListLevel], depth: int, counts: dict[int, int]) -> str | None:
        def numeral(mark: re.Match[str]) -> str:
            at = int(mark[1]) - 1
            form = levels[at].form if at in levels else "decimal"
            if form not in _FORMATS:
                self.unknown_formats.add(form)
            return _FORMATS.get("decimal" if levels[depth].in_digits and form != "decimalZero" else form, str)(
                counts[at]
            )

        return " ".join(re.sub(r"%([1-9])", numeral, levels[depth].template).split()) or None


def _levels(parent: Element | None) -> dict[int, ListLevel]:
    levels = {}
    for element in () if parent is None else parent.iter(f"{W}lvl"):
        found, form = settings(element), next(element.iter(f"{W}numFmt"), None)
        if (depth := whole(element.get(f"{W}ilvl"), 0)) in _DEPTHS:
            levels[depth] = ListLevel(
                "decimal" if form is None else form.get(f"{W}val", "decimal"),
                value(element, "lvlText") or "",
                whole(found.get("start"), 0),
                whole(found.get("lvlRestart"), 9),
                is_on(found, "isLgl"),
                found.get("pStyle"),
                settings(child(element, "pPr")),
            )
    return levels
