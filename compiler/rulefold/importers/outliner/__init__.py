"""Finds a document's provisions, and what lies inside what."""

from __future__ import annotations

from collections.abc import Sequence

from rulefold.importers.blocks import Block, Paragraph
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.outliner.citations import mark_local_numbering, name_sections
from rulefold.importers.outliner.contents import without_contents
from rulefold.importers.outliner.exported import exported_outline, is_export
from rulefold.importers.outliner.headings import with_headings
from rulefold.importers.outliner.layout_tables import unboxed
from rulefold.importers.outliner.levels import read_levels
from rulefold.importers.outliner.lines import lines_of
from rulefold.importers.outliner.quotations import mark_quotations
from rulefold.importers.outliner.search import search
from rulefold.importers.outliner.tree import tree_of
from rulefold.importers.readers.omissions import Omissions


def outline(blocks: Sequence[Block], omissions: Omissions, levels: str | None = None) -> OutlineProvision:
    """The root's own text is the front matter. `blocks` are all but the title; contents lists go to `omissions`.

    `levels` gives the numbering by example, from the top down. A book that `export` wrote is known by its styles.
    """
    stated = read_levels(levels)
    unlisted = [block for block in blocks if not (isinstance(block, Paragraph) and block.in_contents)]
    if is_export(unlisted):
        return exported_outline(unlisted, omissions)
    lines = lines_of(without_contents(list(unboxed(blocks)), omissions), stated.words)
    mark_quotations(lines)
    lines = with_headings(lines)
    root = tree_of(lines, search(lines, stated))
    name_sections(root)
    mark_local_numbering(root)
    return root
