"""Passes over all the blocks of a document, those in tables included."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import count

from rulefold.importers.blocks import Block, Paragraph, SourcePicture, SourceTable
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.pieces import tidied


def with_positions(blocks: Iterable[Block]) -> tuple[Block, ...]:
    positions = count(1)
    return _mapped(blocks, lambda b, _: replace(b, position=next(positions)) if isinstance(b, Paragraph) else b)


def without_notes_and_pictures(
    blocks: Iterable[Block], omissions: Omissions, *, keeps_notes: bool = False
) -> tuple[Block, ...]:
    """For an importer that takes neither, or only the notes. It warns of each that it leaves out."""
    before = ""

    def stripped(block: Paragraph | SourcePicture, line: int) -> Block | None:
        nonlocal before
        if isinstance(block, SourcePicture):
            omissions.add("A picture", line, before, block.alt)
            return None
        if keeps_notes:
            before = block.text
            return block
        before += " "
        for piece in block.pieces:
            before = (before + piece.text)[-100:]
            if piece.note:
                omissions.add("A footnote", line, before, "".join(each.text for each in piece.note))
        pieces = tidied(piece._replace(note=(), url=None) for piece in block.pieces)
        return replace(block, pieces=pieces) if pieces or block.number else None

    return _mapped(blocks, stripped)


def _mapped(
    blocks: Iterable[Block], change: Callable[[Paragraph | SourcePicture, int], Block | None], line: int = 1
) -> tuple[Block, ...]:
    changed: list[Block | None] = []
    for block in blocks:
        if isinstance(block, SourceTable):
            rows = []
            for row in block.rows:
                cells = [replace(cell, blocks=_mapped(cell.blocks, change, row.place.line or 1)) for cell in row.cells]
                rows.append(replace(row, cells=tuple(cells)))
            changed.append(replace(block, rows=tuple(rows)))
        else:
            changed.append(change(block, line))
    return tuple(filter(None, changed))
