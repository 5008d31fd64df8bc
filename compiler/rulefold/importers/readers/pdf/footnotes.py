"""Moves each footnote from the foot of its page to where it is called."""

import re
from itertools import takewhile

from rulefold.importers.blocks import Piece
from rulefold.importers.readers.pdf.layout import Sheet, TextLine, lines_in
from rulefold.importers.readers.pdf.paragraphs import joined_pieces

_MARK = re.compile(r"\((\w{1,3})\)\s*|(\d{1,4}|[*†‡§]{1,3}|[a-z](?=\s))[.)]?\s*")


def attach_footnotes(sheets: list[Sheet], body_size: float) -> None:
    """Small print that no mark on its page calls stays in the text, unless it goes on from the last page's note."""
    notes: list[tuple[TextLine, Piece, list[TextLine]]] = []
    for sheet in sheets:
        foot, is_ruled_off = _foot(sheet, body_size)
        text = [line for line in lines_in(sheet.items) if line not in foot]
        is_open = is_ruled_off and bool(notes) and notes[-1][2][-1].page == sheet.number - 1
        for line in foot:
            first = line.pieces[0]
            mark = _MARK.match(first.text if "sup" in first.styles else line.text)
            if mark and line.text[mark.end() :] and (call := _take_call(text, mark[1] or mark[2])):
                line.pieces = _without(line.pieces, mark.end())
                notes.append((*call, []))
                is_open = True
            elif "sup" in first.styles:
                is_open = False
            if is_open:
                notes[-1][2].append(line)
                sheet.items.remove(line)
    for line, call_piece, lines in notes:
        note = Piece("", note=joined_pieces(lines))
        line.pieces = [note if piece is call_piece else piece for piece in line.pieces]


def _foot(sheet: Sheet, body_size: float) -> tuple[list[TextLine], bool]:
    """The small print at the end of the page, and whether a rule stands over it."""
    lines = [item for item in sheet.items if isinstance(item, TextLine)]
    foot = list(takewhile(lambda line: line.size < 0.96 * body_size, reversed(lines)))[::-1]
    for at, start, end in sorted(sheet.separators, reverse=True):
        below = [line for line in lines if line.baseline > at]
        is_short = 30 < end - start < 0.45 * sheet.width
        if below and abs(start - below[0].left) < 40 and below[0].top - at < 25 and (is_short or below == foot):
            return below, below == foot
    return foot, False


def _take_call(lines: list[TextLine], mark: str) -> tuple[TextLine, Piece] | None:
    """Puts an empty piece in place of the first call: a superscript, or a bold mark in brackets against a word."""
    for line in lines:
        pieces = line.pieces
        for index, piece in enumerate(pieces):
            if not index or piece.text.strip("() ") != mark:
                continue
            before, after = pieces[index - 1].text, "".join(each.text for each in pieces[index + 1 :])
            is_bracketed = before.endswith("(") and after.startswith(")")
            if "sup" in piece.styles or (is_bracketed and "b" in piece.styles - pieces[index - 1].styles):
                call = Piece("")
                if is_bracketed:
                    pieces[index - 1] = pieces[index - 1]._replace(text=before[:-1])
                pieces[index:] = [call, *_without(pieces[index + 1 :], int(is_bracketed))]
                return line, call
    return None


def _without(pieces: list[Piece], count: int) -> list[Piece]:
    """Without their first `count` characters."""
    kept = []
    for piece in pieces:
        kept.append(piece._replace(text=piece.text[count:]) if count > 0 and piece.text else piece)
        count -= len(piece.text)
    return kept
