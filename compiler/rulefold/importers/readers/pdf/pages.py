"""Reads the pages of a PDF one at a time, and refuses a file whose words cannot be had."""

from __future__ import annotations

import io
import logging
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby, islice

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import resolve1
from pdfminer.utils import decode_text
from pdfplumber.page import Page

from rulefold.diagnostics import Fault, Place, tracked
from rulefold.importers.blocks import Piece
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.pdf.columns import in_reading_order
from rulefold.importers.readers.pdf.drawing import MAX_MARKS, Drawing
from rulefold.importers.readers.pdf.layout import (
    Glyph,
    PageCell,
    PageItem,
    PageTable,
    PlacedImage,
    Sheet,
    Stroke,
    TextLine,
    lines_in,
)
from rulefold.importers.readers.pdf.lines import lines_of, runs_of
from rulefold.importers.readers.pdf.open_tables import OpenTables
from rulefold.importers.readers.pdf.running import without_line_numbers
from rulefold.importers.readers.pdf.streams import CrowdedPageError
from rulefold.importers.readers.pdf.strokes import cell_at, find_grids, mark_glyphs
from rulefold.importers.readers.pieces import outward_url
from rulefold.importers.readers.symbols import UNKNOWN

MAX_PAGES = 3000
_ASK = "Ask for the Word file that it was made from, or for a PDF saved from that."
_MARKUP = {"StrikeOut": "strike", "Underline": "u"}

# Without a handler, the library's remarks on a file's faults are printed among the diagnostics.
for _library in ("pdfminer", "pdfplumber"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


def read_sheets(data: bytes, omissions: Omissions) -> list[Sheet]:
    place = Place(omissions.path)
    with _refusing(place):
        pdf = pdfplumber.open(io.BytesIO(data))
        found = list(islice(PDFPage.create_pages(pdf.doc), MAX_PAGES + 1))
        stated = resolve1(resolve1(pdf.doc.catalog["Pages"]).get("Count", 1))
        if len(found) < min(max(stated, 1), MAX_PAGES):
            raise EOFError
    if len(found) > MAX_PAGES:
        message = f"This PDF has more than {MAX_PAGES:,} pages, which is the limit."
        raise Fault("file-too-large", message, place, "Split it, and import each part as a book.")
    sheets, scanned = [], []
    line_numbers: set[float] = set()
    open_tables = OpenTables()
    slanted: dict[str, int] = {}
    for number, source in enumerate(tracked(found, "Reading pages"), 1):
        with _refusing(Place(omissions.path, number)):
            page = Page(pdf, source, number)
            drawing = Drawing(page)
            angle = max(drawing.directions, key=drawing.directions.__getitem__, default=0)
            if angle in (90, 180, 270):
                drawing = Drawing(page, angle)
            _annotate(page, drawing, omissions)
        if _is_scan(drawing):
            scanned.append(number)
            drawing.images.clear()
        elif drawing.has_diagram:
            omissions.add("A drawing", number, "")
        elif drawing.hidden > 10:
            omissions.add("Hidden text", number, "")
        was_numbered = bool(line_numbers)
        sheets.append(_sheet(drawing, number, line_numbers, open_tables))
        if line_numbers and not was_numbered:
            omissions.add("The numbering of lines in the margin", number, "")
        slanted.setdefault("".join(glyph.text for glyph in drawing.slanted).strip(), number)
    if len(scanned) == len(sheets) or (scanned and not any(sheet.items for sheet in sheets)):
        message = "This PDF is a scan: its pages are pictures, and text recognised in a picture may have wrong figures."
        raise Fault("unreadable-document", message, place, _ASK)
    _check_characters(sheets, omissions)
    for number in scanned:
        omissions.add(f"Page {number}, which is a scan or a picture,", number, "")
    for words, number in slanted.items():
        if words:
            omissions.add("Text set at an angle", number, "", words)
    return sheets


@contextmanager
def _refusing(place: Place) -> Iterator[None]:
    try:
        yield
    except CrowdedPageError:
        message = f"Page {place.line} draws more than {MAX_MARKS:,} characters and shapes, which is the limit."
        raise Fault("file-too-large", message, place, "Take that page out of the PDF.") from None
    except Exception as error:  # A damaged file makes the library raise errors of every kind.
        if any(isinstance(cause, PDFEncryptionError) for cause in (error, *error.args)):
            hint = "Open it with the password, and save a copy without one."
            raise Fault("unreadable-document", "This PDF is encrypted with a password.", place, hint) from None
        hint = "Download it again, or ask for the Word file that it was made from."
        raise Fault("unreadable-document", "This PDF is damaged, and cannot be read.", place, hint) from None


def _is_scan(drawing: Drawing) -> bool:
    """A page that a picture fills, or whose letters are outlines, with no more text than a stamp has."""
    covered = sum((box.right - box.left) * (box.bottom - box.top) for box in drawing.images)
    count = len(drawing.glyphs)
    is_pictured = covered > 0.6 * drawing.width * drawing.height
    return (is_pictured and count < 100) or (drawing.hidden > 100 + count) or (not count and drawing.curves > 500)


def _annotate(page: Page, drawing: Drawing, omissions: Omissions) -> None:
    """Applies links out and a reviewer's marks to the characters under them, and reports comments and form fields."""
    for note in map(resolve1, resolve1(page.page_obj.annots) or ()):
        if not isinstance(note, dict):
            continue
        kind = getattr(resolve1(note.get("Subtype")), "name", "")
        action, words = resolve1(note.get("A")), resolve1(note.get("Contents") or note.get("V"))
        url = resolve1(action.get("URI")) if isinstance(action, dict) else None
        if kind in _MARKUP or isinstance(url, bytes):
            corners = [resolve1(number) for number in resolve1(note.get("QuadPoints") or note.get("Rect")) or ()]
            for box in (drawing.box(corners[start : start + 8]) for start in range(0, len(corners), 8)):
                for glyph in (glyph for glyph in drawing.glyphs if box.holds(*glyph.centre)):
                    if isinstance(url, bytes):
                        glyph.url = outward_url(url.decode(errors="replace"))
                    else:
                        glyph.styles |= {_MARKUP[kind]}
        if kind not in ("Link", "Popup") and isinstance(words, bytes) and words.strip():
            omissions.add("A form field" if kind == "Widget" else "A comment", page.page_number, "", decode_text(words))


def _sheet(drawing: Drawing, number: int, line_numbers: set[float], open_tables: OpenTables) -> Sheet:
    rules = mark_glyphs(drawing.glyphs, drawing.horizontals, drawing.verticals)
    grids = find_grids(rules, drawing.verticals, number)
    loose = runs_of(glyph for glyph in drawing.glyphs if not any(cell_at(grid, *glyph.centre) for grid in grids))
    grids += find_grids(*open_tables.rules(loose, _outside(rules, grids)), number)
    held: dict[PageCell | None, list[Glyph]] = defaultdict(list)
    for glyph in drawing.glyphs:
        held[next(filter(None, (cell_at(grid, *glyph.centre) for grid in grids)), None)].append(glyph)
    for cell, glyphs in held.items():
        if cell:
            cell.lines = lines_of(runs_of(glyphs), number)
    _fill_turned_cells(drawing, grids, number)
    others: list[PageItem] = [grid for grid in grids if grid.text]
    for grid in grids:
        _set_margins(grid)
    for box in drawing.images:
        is_backdrop = sum(box.holds(*glyph.centre) for glyph in drawing.glyphs) > 40
        if not is_backdrop and box.right > 0 < box.bottom and box.left < drawing.width and box.top < drawing.height:
            others.append(PlacedImage(*box, number))
    items = in_reading_order(without_line_numbers(runs_of(held[None]), line_numbers), others, number)
    return Sheet(number, drawing.width, drawing.height, items, _outside(rules, grids), drawing.turn)


def _outside(rules: list[Stroke], grids: list[PageTable]) -> list[Stroke]:
    return [rule for rule in rules if not any(grid.top - 4 <= rule.at <= grid.bottom + 4 for grid in grids)]


def _fill_turned_cells(drawing: Drawing, grids: list[PageTable], number: int) -> None:
    """Text that is turned on its side in a cell of its own, as a narrow column's heading is, belongs to the cell."""
    turned: dict[PageCell | None, list[Glyph]] = defaultdict(list)
    for glyph in drawing.slanted:
        cell = next(filter(None, (cell_at(grid, glyph.left, glyph.baseline) for grid in grids)), None)
        turned[cell if cell and not cell.lines and glyph.right - glyph.left < 0.01 else None].append(glyph)
    for cell, glyphs in turned.items():
        if cell:
            text = " ".join(
                "".join(glyph.text for glyph in line) for _, line in groupby(glyphs, lambda g: round(g.left))
            )
            left, top, right, _ = cell.box
            cell.lines = [TextLine([Piece(" ".join(text.split()))], left + 8, right, top, glyphs[0].size, number, 0)]
    drawing.slanted = turned[None]


def _set_margins(grid: PageTable) -> None:
    cells = [cell for row in grid.rows for cell in row]
    padding = min((line.left - cell.box.left for cell in cells for line in cell.lines), default=0)
    for cell in cells:
        for line in cell.lines:
            line.origin = cell.box.left + min(padding, 8)
            line.margins = line.origin, cell.box.right - min(padding, 8)


def _check_characters(sheets: list[Sheet], omissions: Omissions) -> None:
    lines = [line for sheet in sheets for line in lines_in(sheet.items)]
    if not lines:
        raise Fault("unreadable-document", "This PDF has no text: it is blank, or a scan.", Place(omissions.path), _ASK)
    unknown = [line for line in lines if UNKNOWN in line.text]
    if sum(line.text.count(UNKNOWN) for line in unknown) > 0.1 * sum(len(line.text) for line in lines):
        message = "This PDF's fonts do not say which characters they draw (they have no Unicode mapping)."
        raise Fault("unreadable-document", message, Place(omissions.path, unknown[0].page), _ASK)
    for line in unknown:
        omissions.add("A character with no Unicode mapping", line.page, line.text.partition(UNKNOWN)[0])
