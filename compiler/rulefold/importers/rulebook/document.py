"""A whole rulebook, in any format that is read, as provisions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, takewhile
from pathlib import Path

from rulefold.diagnostics import Fault, Place, Report
from rulefold.importers.blocks import Block, Paragraph, Piece, SourcePicture, SourceTable
from rulefold.importers.labels import Confidence, typed_label
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.outliner import outline
from rulefold.importers.readers import read_document
from rulefold.importers.readers.omissions import Omission, Omissions
from rulefold.importers.rulebook.addressing import Addressed, Addresses
from rulefold.importers.rulebook.links import CitationResolver
from rulefold.importers.rulebook.provisions import ProvisionMaker
from rulefold.importers.rulebook.terms import defined_terms
from rulefold.importers.rulebook.wording import plain_line
from rulefold.model import Provision
from rulefold.process import compiler_settings

FRONT_MATTER = "Front matter"
STRUCK = "Struck-out text"
_MOST_BANNERS = 8


@dataclass(frozen=True, slots=True)
class Rulebook:
    title: str | None
    provisions: tuple[Provision, ...]
    pictures: Mapping[str, bytes]
    """By file name."""
    blocks: Sequence[Block]
    """The document as it was read."""
    root: Addressed
    """Where each provision came from, and the doubts about it, in a tree of the same shape."""
    omissions: Sequence[Omission]


@compiler_settings()
def read_rulebook(file: Path, report: Report, levels: str | None = None) -> Rulebook:
    """Raises a `Fault` if it cannot be read. What is left out is in the result, and is not reported."""
    omissions = Omissions(str(file), report, warns=False)
    return rulebook_of(read_document(file, omissions=omissions), omissions, levels)


def rulebook_of(blocks: Sequence[Block], omissions: Omissions, levels: str | None = None) -> Rulebook:
    place = Place(omissions.path)
    kept = list(_without_struck_words(blocks, omissions))
    first = _title(kept)
    title = plain_line(first.pieces) if first else None
    for note in (piece.note for piece in (first.pieces if first else ()) if piece.note):
        omissions.add("A footnote to the title", 1, title or "", plain_line(note))
    banner = list(takewhile(_may_be_banner, kept[:_MOST_BANNERS]))
    above = banner[: banner.index(first)] if first in banner else []
    root = outline([block for block in kept[len(above) :] if block is not first], omissions, levels)
    root.text[:0] = [block for block in above if isinstance(block, Paragraph)]
    _name_top_level(root, place)
    addresses = Addresses(root)
    maker = ProvisionMaker(place, CitationResolver(addresses, title or "", place), defined_terms(addresses.root))
    provisions = maker.provisions(addresses.root)
    for node in addresses.root.walk():
        for alt in _pictures_in([node.source.table] if node.source.table else []):
            omissions.add("A picture in a table", 1, node.scope or "", alt)
    return Rulebook(title, provisions, maker.pictures, blocks, addresses.root, omissions.items)


def _title(blocks: Sequence[Block]) -> Paragraph | None:
    """The paragraph in Word's Title style, or else an opening title or heading that outranks all the rest."""
    paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
    styled = next((each for each in paragraphs if each.style == "Title"), None)
    if styled or not paragraphs or not _may_be_banner(first := paragraphs[0]):
        return styled
    rest = paragraphs[1:]
    if first.style:
        is_highest = first.style.lower().endswith("title") and all(each.style != first.style for each in rest)
    elif first.heading_level:
        is_highest = all((each.heading_level or 10) > first.heading_level for each in rest)
    else:
        is_highest = bool(first.page and first.size and all((each.size or 0) < first.size for each in rest))
    has_provisions = any(each.heading_level or each.number or typed_label(each.text) for each in rest)
    return first if is_highest and has_provisions else None


def _may_be_banner(block: Block) -> bool:
    """Such lines above the title are front matter, however large their type."""
    if not isinstance(block, Paragraph) or block.number or block.in_contents:
        return False
    found = typed_label(block.text)
    return not found or (found.confidence == Confidence.WEAK and len(found.label.text) == 4)  # It opens with a year.


def _without_struck_words(blocks: Sequence[Block], omissions: Omissions) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, SourceTable):
            rows = []
            for row in block.rows:
                cells = (
                    replace(each, blocks=tuple(_without_struck_words(each.blocks, omissions))) for each in row.cells
                )
                rows.append(kept := replace(row, cells=tuple(cells)))
                if any(each.blocks for each in row.cells) and not any(each.blocks for each in kept.cells):
                    rows.pop()
            yield from [replace(block, rows=tuple(rows))] if rows else []
        elif not isinstance(block, Paragraph) or not any(map(_has_strike, block.pieces)):
            yield block
        elif pieces := _unstruck(block.pieces, omissions, f"{block.number} " if block.number else ""):
            yield replace(block, pieces=pieces)


def _has_strike(piece: Piece) -> bool:
    return "strike" in piece.styles or any(map(_has_strike, piece.note))


def _unstruck(pieces: Sequence[Piece], omissions: Omissions, number: str = "") -> tuple[Piece, ...]:
    kept: list[Piece] = []
    for is_struck, alike in groupby(pieces, lambda piece: "strike" in piece.styles):
        if not is_struck:
            kept += (piece._replace(note=_unstruck(piece.note, omissions)) for piece in alike)
        elif words := plain_line(each for piece in alike for each in (piece, *piece.note)):
            omissions.add(STRUCK, 1, plain_line(kept), words if kept else number + words)
        else:
            kept.append(Piece(" "))
    while kept and not (kept[0].text.strip() or kept[0].note):
        del kept[0]
    return (kept[0]._replace(text=kept[0].text.lstrip()), *kept[1:]) if kept else ()


def _pictures_in(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, SourcePicture):
            yield block.alt
        elif isinstance(block, SourceTable):
            yield from _pictures_in([each for row in block.rows for cell in row.cells for each in cell.blocks])


def _name_top_level(root: OutlineProvision, place: Place) -> None:
    """A top-level provision needs a label or a heading, so one with neither joins the one before it."""
    if not any(map(_is_named, root.children)):
        hint = "Give its headings heading styles, or begin each rule with its number, as in Rule 1."
        raise Fault("no-provisions", "This document has no headings and no numbered provisions.", place, hint)
    front = replace(root, heading=Paragraph((Piece(FRONT_MATTER),)), children=[], closing=[], doubts=[], position=0)
    tops = [front]
    for node in root.children:
        (tops.append if _is_named(node) else tops[-1].add_child)(node)
    tops[-1].closing += root.closing
    root.children = tops if front.text or front.table or front.picture or front.children else tops[1:]
    root.text, root.closing, root.table, root.picture = [], [], None, None


def _is_named(node: OutlineProvision) -> bool:
    return bool(node.label or node.terms or (node.heading and node.heading.text.strip()))
