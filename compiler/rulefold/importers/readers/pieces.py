"""Evens out the pieces of a paragraph, however the file had cut them up."""

from collections.abc import Iterable
from itertools import groupby

from rulefold.importers.blocks import Piece
from rulefold.source.decoding import NOT_TEXT, plain_characters


def tidied(pieces: Iterable[Piece]) -> tuple[Piece, ...]:
    """Neighbours that are set alike as one piece, with plain characters and no space at either end."""
    joined = [
        Piece(NOT_TEXT.sub("", plain_characters("".join(piece.text for piece in alike))), styles)
        for styles, alike in groupby((piece for piece in pieces if piece.text), lambda piece: piece.styles)
    ]
    worded = [index for index, piece in enumerate(joined) if piece.text.strip()]
    if not worded:
        return ()
    kept = joined[worded[0] : worded[-1] + 1]
    kept[0] = kept[0]._replace(text=kept[0].text.lstrip())
    kept[-1] = kept[-1]._replace(text=kept[-1].text.rstrip())
    return tuple(kept)
