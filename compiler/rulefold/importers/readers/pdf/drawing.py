"""Records what a page draws: characters, lines and pictures.

This is a device for pdfplumber's interpreter. Its own lists of characters take longer to make, and do not tell hidden
text, outlined bold, raised text or the letters that a ligature stands for.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import resolve1
from pdfminer.utils import Matrix, apply_matrix_pt, decode_text
from pdfplumber.page import Page

from rulefold.importers.readers.pdf.layout import Glyph, Rectangle, Stroke
from rulefold.importers.readers.pdf.streams import CheckingInterpreter, CrowdedPageError
from rulefold.importers.readers.symbols import UNKNOWN, drawn

MAX_MARKS = 200_000
"""The most characters and shapes on one page."""
_THICKEST_RULE = 3.2
_BOLD = re.compile(r"bold|black|heavy|demi|cmbx|-medi(?!um)", re.IGNORECASE)
_ITALIC = re.compile(r"(?i:ital|oblique|cmti)|It$")
_PLAIN = str.maketrans(
    {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st", "\xad": "-", "\0": UNKNOWN}
)


class Drawing(PDFTextDevice):
    def __init__(self, page: Page, turn: int = 0) -> None:
        """`turn` is in degrees clockwise, beyond the page's own rotation."""
        resources: PDFResourceManager = page.pdf.rsrcmgr
        super().__init__(resources)
        self.turn = turn
        self.glyphs: list[Glyph] = []
        self.slanted: list[Glyph] = []
        """Characters that do not run from left to right."""
        self.directions: Counter[int] = Counter()
        self.horizontals: list[Stroke] = []
        self.verticals: list[Stroke] = []
        self.images: list[Rectangle] = []
        self.has_diagram = False
        self.hidden = self.curves = self._marks = self._mode = 0
        self._styles: dict[tuple[PDFFont, bool, bool], frozenset[str]] = {}
        self._replacements: list[str | None] = []
        rotation = page.page_obj.rotate
        page.page_obj.rotate = (rotation + turn) % 360
        CheckingInterpreter(resources, self).process_page(page.page_obj)
        page.page_obj.rotate = rotation

    def begin_page(self, page: Any, ctm: Matrix) -> None:
        self._page_matrix = ctm
        left, bottom, right, top = page.mediabox
        width, height = abs(right - left), abs(top - bottom)
        self.width, self.height = (height, width) if page.rotate % 180 else (width, height)

    def box(self, numbers: Sequence[float], matrix: Matrix | None = None) -> Rectangle:
        """The box around some points, given as x, y, x, y in the page's own space or in that of `matrix`."""
        points = zip(numbers[::2], numbers[1::2], strict=False)
        xs, ys = zip(*(apply_matrix_pt(matrix or self._page_matrix, point) for point in points), strict=True)
        return Rectangle(min(xs), self.height - max(ys), max(xs), self.height - min(ys))

    def begin_tag(self, tag: Any, props: Any = None) -> None:
        actual = resolve1(props.get("ActualText")) if isinstance(props, dict) else None
        self._replacements.append(decode_text(actual) if isinstance(actual, bytes) and actual else None)

    def end_tag(self) -> None:
        del self._replacements[-1:]

    def render_string(self, textstate: Any, *args: Any, **kwargs: Any) -> None:
        self._mode = textstate.render
        super().render_string(textstate, *args, **kwargs)

    def render_char(
        self, matrix: Matrix, font: PDFFont, fontsize: float, scaling: float, rise: float, cid: int, *_: Any, **__: Any
    ) -> float:
        self._count()
        advance = font.char_width(cid) * fontsize * scaling
        a, b, c, d, x, y = matrix
        size = abs(fontsize) * math.hypot(c, d)
        if self._mode in (3, 7) or not size:
            self.hidden += 1
            return advance
        styles = self._style(font, self._mode == 2, abs(c) > 0.15 * abs(d) and abs(b) < 0.01 * abs(a))
        glyph = Glyph(self._text(font, cid), x, x + advance * a, self.height - y - rise * d, size, styles)
        angle = round(math.degrees(math.atan2(b * fontsize, a * fontsize)) / 5) * 5 % 360
        self.directions[angle] += 1
        if glyph.text:
            (self.slanted if angle else self.glyphs).append(glyph)
        elif self.glyphs and not angle:
            self.glyphs[-1].right = max(self.glyphs[-1].right, glyph.right)
        return advance

    def _text(self, font: PDFFont, cid: int) -> str:
        if self._replacements and (text := self._replacements[-1]) is not None:
            self._replacements[-1] = ""
            return text.translate(_PLAIN)
        try:
            text = font.to_unichr(cid).translate(_PLAIN)
        except PDFUnicodeNotDefined:
            return UNKNOWN
        if "\uf000" <= text <= "\uf0ff":
            family = re.search("symbol|wingdings", str(font.fontname).lower())
            return drawn(text, family[0] if family else "")
        return " " if text.isspace() else UNKNOWN if text < " " else text

    def _style(self, font: PDFFont, is_outlined: bool, is_skewed: bool) -> frozenset[str]:
        key = font, is_outlined, is_skewed
        if key not in self._styles:
            name = str(font.fontname).rpartition("+")[2]
            found = {
                "b": is_outlined or _BOLD.search(name),
                "i": is_skewed or font.italic_angle or _ITALIC.search(name),
            }
            self._styles[key] = frozenset(style for style, holds in found.items() if holds)
        return self._styles[key]

    def render_image(self, name: str, stream: Any) -> None:
        self._count()
        box = self.box((0, 0, 0, 1, 1, 0, 1, 1), self.ctm)
        last = self.images[-1] if self.images else None
        if last and abs(last.left - box.left) + abs(last.right - box.right) + abs(last.bottom - box.top) < 1:
            self.images[-1] = last._replace(bottom=box.bottom)  # Printer drivers send a picture in strips.
        else:
            self._area(box, self.images)

    def paint_path(self, graphicstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]) -> None:
        self._count()
        shapes: list[list[Any]] = []
        for operator, *numbers in path:
            if operator == "m" or not shapes:
                shapes.append([])
            shapes[-1].append(numbers[-2:] if numbers or not shapes[-1] else shapes[-1][0])
            self.curves += operator in "cvy"
        shapes = [shape for shape in shapes if len(shape) > 1 and all(shape)]
        if shapes and any(step[0] in "cvy" for step in path):
            left, top, right, bottom = self.box([n for shape in shapes for point in shape for n in point], self.ctm)
            self.has_diagram |= min(right - left, bottom - top) > 30
        if stroke and not _is_white(graphicstate.scolor):
            for one, other in (pair for shape in shapes for pair in pairwise(shape)):
                self._area(self.box([*one, *other], self.ctm), [])
        elif fill and not _is_white(graphicstate.ncolor):
            boxes = [self.box([number for point in shape for number in point], self.ctm) for shape in shapes]
            if len(boxes) == 2 and all(0 < abs(p - q) <= _THICKEST_RULE for p, q in zip(*boxes, strict=True)):
                left, top, right, bottom = boxes[0]  # A frame, drawn as one box with another cut out of it.
                boxes = [Rectangle(x, top, x, bottom) for x in (left, right)] + [
                    Rectangle(left, y, right, y) for y in (top, bottom)
                ]
            for box in boxes:
                self._area(box, [])

    def _area(self, box: Rectangle, thick: list[Rectangle]) -> None:
        """A thin area is a line. Any other, which is shading or a picture, goes to `thick`."""
        width, height = box.right - box.left, box.bottom - box.top
        if min(width, height) > _THICKEST_RULE:
            thick.append(box)
        elif width > height:
            self.horizontals.append(Stroke((box.top + box.bottom) / 2, box.left, box.right))
        elif height > width:
            self.verticals.append(Stroke((box.left + box.right) / 2, box.top, box.bottom))

    def _count(self) -> None:
        self._marks += 1
        if self._marks > MAX_MARKS:
            raise CrowdedPageError


def _is_white(colour: object) -> bool:
    return colour in (1, (1,), (1, 1, 1), (0, 0, 0, 0))
