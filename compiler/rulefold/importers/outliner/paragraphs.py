"""Cuts a paragraph in two, keeping its formatting, links and footnotes."""

from dataclasses import replace

from rulefold.importers.blocks import Paragraph


def cut(paragraph: Paragraph, at: int) -> tuple[Paragraph, Paragraph]:
    """The words before and after an offset, without the space between. A footnote in that gap goes to the second."""
    end, start = len(paragraph.text[:at].rstrip()), len(paragraph.text) - len(paragraph.text[at:].lstrip())
    before, after, offset = [], [], 0
    for piece in paragraph.pieces:
        head, tail = piece.text[: max(end - offset, 0)], piece.text[max(start - offset, 0) :]
        offset += len(piece.text)
        if head or (piece.note and offset <= end):
            before.append(piece._replace(text=head, note=piece.note if offset <= end else ()))
        if tail or (piece.note and offset > end):
            after.append(piece._replace(text=tail))
    return replace(paragraph, pieces=tuple(before)), replace(paragraph, pieces=tuple(after))


def words_from(paragraph: Paragraph, start: int) -> Paragraph:
    """What follows a label. It keeps any footnote on the label."""
    label, rest = cut(paragraph, start)
    notes = [piece._replace(text="") for piece in label.pieces if piece.note]
    return replace(rest, pieces=(*notes, *rest.pieces)) if notes else rest
