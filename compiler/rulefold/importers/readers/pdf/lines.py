"""Gathers characters into runs, and runs into lines with their spaces, tabs, superscripts and subscripts."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import groupby, pairwise
from statistics import median_low
from typing import TypeAlias

from rulefold.importers.blocks import Piece
from rulefold.importers.readers.pdf.layout import Glyph, TextLine

GlyphRun: TypeAlias = list[Glyph]
"""Characters drawn one after another on one baseline, with no wide gap."""

LABEL = re.compile(
    r"\[?(?:(?:\(\w{1,5}\))+|\d+[A-Z]{0,2}(?:[.-]\d+[A-Z]?)*[.)](?:—\(\w+\))?|\d+(?:[.-]\d+)+[A-Z]?"
    r"|(?:[A-Za-z]|[ivx]+|[IVX]+)[.)]|[•●○◦▪■])(?=\s|$)"
)
"""What looks like a label. It is only evidence of a break: the label grammar decides what is one."""
_ACCENTS = dict(zip("´¨ˆ˜¸ˇ", "\u0301\u0308\u0302\u0303\u0327\u030c", strict=True))


def runs_of(glyphs: Iterable[Glyph]) -> list[GlyphRun]:
    runs: list[GlyphRun] = []
    for glyph in glyphs:
        last = runs[-1][-1] if runs else None
        if (
            last
            and abs(last.baseline - glyph.baseline) < 0.5
            and last.left <= glyph.left < last.right + 0.8 * last.size
        ):
            runs[-1].append(glyph)
        elif glyph.text != " ":
            runs.append([glyph])
    return runs


def usual_size(glyphs: Iterable[Glyph]) -> float:
    return Counter(round(glyph.size, 1) for glyph in glyphs).most_common(1)[0][0] or 0.1


def lines_of(runs: Iterable[GlyphRun], page: int) -> list[TextLine]:
    """From the top down. The longest runs fix the baselines, and raised or lowered runs join the nearest."""
    rows: list[tuple[float, float, list[Glyph]]] = []
    for run in sorted(runs, key=lambda run: (-round(min(run[0].size, 14)), -len(run))):
        baseline, size = run[0].baseline, run[0].size
        row = min(rows, key=lambda row: abs(row[0] - 0.1 * row[1] - baseline), default=None)
        if row and (-0.55 if size < row[1] else -0.45) < (row[0] - baseline) / min(row[1], 1.8 * size) < 0.62:
            row[2].extend(run)
        else:
            rows.append((baseline, size, list(run)))
    return [_line(glyphs, baseline, page) for baseline, _, glyphs in sorted(rows, key=lambda row: row[0])]


def _line(glyphs: list[Glyph], baseline: float, page: int) -> TextLine:
    size = usual_size(glyphs)
    words, spaces = _words(sorted(glyphs, key=lambda glyph: glyph.left))
    gaps = [after[0].left - before[-1].right for before, after in pairwise(words)]
    drawn = [space.right - space.left for space in spaces if space]
    usual = min(median_low(gaps), 1.5 * size) if len(gaps) > 2 else max(drawn, default=0.3 * size)
    level = Counter(round(glyph.baseline, 1) for glyph in glyphs if glyph.size > 0.9 * size).most_common(1)
    baseline = level[0][0] if level else baseline
    marked: list[tuple[str, frozenset[str], str | None]] = []
    for index, word in enumerate(words):
        if index:
            gap, space, before = gaps[index - 1], spaces[index - 1], words[index - 1][-1]
            is_tab = gap > max(2.4 * usual, 0.9 * size)
            if index == 1 and LABEL.match("".join(glyph.text for glyph in words[0])):
                is_tab = is_tab or gap > 1.5 * usual or bool(drawn and not space)
            styles = space.styles if space else before.styles & word[0].styles
            marked.append(("\t" if is_tab else " ", styles, before.url if before.url == word[0].url else None))
        for glyph in word:
            rise = (baseline - glyph.baseline) / size
            script = {"sup"} if rise > 0.18 else {"sub"} if rise < -0.07 and glyph.size < 0.9 * size else None
            marked.append((glyph.text, glyph.styles | script if script else glyph.styles, glyph.url))
    pieces = [
        Piece(unicodedata.normalize("NFC", "".join(each[0] for each in alike)), styles, url)
        for (styles, url), alike in groupby(marked, lambda each: each[1:])
    ]
    left = words[0][0].left
    return TextLine(pieces, left, words[-1][-1].right, baseline, size, page, words[0][-1].right - left)


def _words(glyphs: list[Glyph]) -> tuple[list[list[Glyph]], list[Glyph | None]]:
    """The words, and the space that is drawn between each two, if one is."""
    words: list[list[Glyph]] = []
    spaces: list[Glyph | None] = []
    space = None
    # Letters that are spaced out, as in a title, are one word if the line has real spaces to end its words.
    steps = [b.left - a.right for a, b in pairwise(glyphs) if a.text != " " != b.text]
    spread = median_low(steps) if 8 < len(steps) < len(glyphs) - 2 else 0
    for glyph in glyphs:
        if glyph.text == " ":
            space = glyph
            continue
        if not words:
            words.append([glyph])
        elif _overprinted(last := words[-1][-1], glyph):
            pass
        elif glyph.left - last.right - max(spread, 0) > (0.04 if space else 0.16) * max(last.size, glyph.size):
            words.append([glyph])
            spaces.append(space)
        else:
            words[-1].append(glyph)
        space = None
    return words, spaces


def _overprinted(last: Glyph, glyph: Glyph) -> bool:
    """Folds `glyph` into `last` if it is the same character drawn again for weight, or one is the other's accent."""
    if glyph.left > last.left + 0.5 * (last.right - last.left):
        return False
    if glyph.text == last.text and abs(glyph.baseline - last.baseline) < 1:
        last.styles |= {"b"}
        return True
    for accent, letter in ((last, glyph), (glyph, last)):
        if accent.text in _ACCENTS and letter.text.isalpha():
            last.text, last.right = letter.text + _ACCENTS[accent.text], letter.right
            return True
    return False
