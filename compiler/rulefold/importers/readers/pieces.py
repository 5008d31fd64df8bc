"""Normalises the pieces of a paragraph, however the file had cut them up."""

import re
from collections.abc import Callable, Iterable, Iterator

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Block, Paragraph, Piece, SourceTable
from rulefold.importers.readers.omissions import Omissions
from rulefold.source.decoding import NOT_TEXT, plain_characters

_AROUND_NOTE_NUMBER = re.compile(r"\A(?:\(\s*\)|\[\s*\]|[.)](?=\s))")
_OUTWARD = re.compile(r"https?://[^\s/]|mailto:\S", re.IGNORECASE)


def tidied(pieces: Iterable[Piece]) -> tuple[Piece, ...]:
    """Joins neighbours that are formatted alike, makes characters plain, and trims the space at either end."""
    groups: list[list[Piece]] = []
    for piece in pieces:
        last = groups[-1][-1] if groups else None
        if not (piece.text or piece.note):
            continue
        if last and not last.note and last.styles == piece.styles and last.url == piece.url:
            groups[-1].append(piece)
        else:
            groups.append([piece])
    texts = ["".join([piece.text for piece in group]) for group in groups]
    joined = [with_text(group[-1], _plain(text)) for group, text in zip(groups, texts, strict=True)]
    if any(piece.note for piece in joined):
        joined = _without_brackets_around_notes(joined)
    worded = [index for index, piece in enumerate(joined) if piece.text.strip() or piece.note]
    if not worded:
        return ()
    kept = joined[worded[0] : worded[-1] + 1]
    kept[0] = with_text(kept[0], kept[0].text.lstrip())
    kept[-1] = with_text(kept[-1], kept[-1].text.rstrip())
    return tuple(kept)


def with_text(piece: Piece, text: str) -> Piece:
    return piece if text == piece.text else Piece(text, piece.styles, piece.url, piece.note)


def _plain(text: str) -> str:
    return text if text.isascii() and text.isprintable() else NOT_TEXT.sub("", plain_characters(text))


def _without_brackets_around_notes(pieces: list[Piece]) -> list[Piece]:
    """Brackets that held only a note's number go with the number."""
    for at, piece in enumerate(pieces[:-1]):
        before = at if piece.text or not at else at - 1
        if piece.note and pieces[before].text[-1:] + pieces[at + 1].text[:1] in ("()", "[]"):
            pieces[before] = pieces[before]._replace(text=pieces[before].text[:-1])
            pieces[at + 1] = pieces[at + 1]._replace(text=pieces[at + 1].text[1:])
    return [piece for piece in pieces if piece.text or piece.note]


def as_note(blocks: Iterable[Block], omit_picture: Callable[[str], None]) -> tuple[Piece, ...]:
    """A note's words as one paragraph, without the punctuation that stood around its number."""
    pieces = list(_run_together(blocks, omit_picture))
    opening = _AROUND_NOTE_NUMBER.match("".join(piece.text for piece in pieces))
    surplus = opening.end() if opening else 0
    for at, piece in enumerate(pieces):
        pieces[at], surplus = piece._replace(text=piece.text[surplus:]), max(surplus - len(piece.text), 0)
    return tidied(pieces)


def _run_together(blocks: Iterable[Block], omit_picture: Callable[[str], None]) -> Iterator[Piece]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield from (Piece(f"{block.number} " if block.number else ""), *block.pieces, Piece(" "))
        elif isinstance(block, SourceTable):
            inner = (each for row in block.rows for cell in row.cells for each in cell.blocks)
            yield from _run_together(inner, omit_picture)
        else:
            omit_picture(block.alt)


def outward_url(target: str | None) -> str | None:
    """The target of a link if it is a web or mail address, which are all that a rulebook can link out to."""
    target = (target or "").strip()
    return target.replace(" ", "%20") if _OUTWARD.match(target) else None


def warn_of_tracked_changes(omissions: Omissions, first: str) -> None:
    first = " ".join(first.split())[:60]
    message = "This document has tracked changes, which were read as if accepted."
    message += f" The first is “{first}”." if first else ""
    hint = "If they are only proposed, reject them and import the file again."
    omissions.report.warning("tracked-changes", message, Place(omissions.path), hint)
