"""The outline of a book that `export` wrote. Its styles and indents say what others leave to be guessed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rulefold.importers.blocks import Block, Paragraph, SourceRow, SourceTable
from rulefold.importers.labels import Label
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.lines import words_from
from rulefold.importers.rulebook.outline import DEEPEST, OutlineNode
from rulefold.model.addresses import bracketed_label

_STEP = 567
"""How far the words of `(a)` hang in from its label."""
_CONTINUES = "The table continues"


def is_export(blocks: Sequence[Block]) -> bool:
    """For the blocks that follow the title. One that has since been given automatic numbers is like any other."""
    paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
    is_dated = any(first.style == "Subtitle" and first.text.startswith("As at ") for first in paragraphs[:1])
    return is_dated and not any(paragraph.number for paragraph in paragraphs)


def exported_outline(blocks: Sequence[Block], omissions: Omissions) -> OutlineNode:
    """A node's `level` is its depth, and its `indent` is that of what stands under it."""
    opened, continues, before = [OutlineNode(level=0, indent=0)], False, ""
    for block in blocks[1:]:
        last = opened[-1]
        if (
            isinstance(block, SourceTable)
            and continues
            and last.table
            and abs(len(last.table.rows) - len(block.rows)) < 2
        ):
            last.table = SourceTable(tuple(map(_widened, _levelled(last.table, block), _levelled(block, last.table))))
        elif isinstance(block, SourceTable):
            last.add_table(block)
        elif block.style == "Annexure Note":
            if not block.text.startswith((_CONTINUES, "Circulars applied:")):
                omissions.add("A remark", 1, before, block.text)
        elif block.style == "Provision Closing":
            _close(opened, block)
        elif block.heading_level or block.style == "Provision Paragraph" or "\t" in block.text or block.ends_in_tab:
            _begin(opened, block)
        else:
            last.add_words(block)
        if isinstance(block, Paragraph):
            continues = block.text.startswith(_CONTINUES)
            before = before if block.style == "Annexure Note" else block.text
    return opened[0]


def _levelled(part: SourceTable, other: SourceTable) -> Sequence[SourceRow]:
    """Only a part whose columns have groups has two rows of headings, so the other is given a blank one."""
    if len(part.rows) >= len(other.rows):
        return part.rows
    top = part.rows[0]
    blank = replace(top.cells[0], blocks=(), span=sum(cell.span for cell in top.cells))
    return replace(top, cells=(blank,)), *part.rows


def _widened(row: SourceRow, more: SourceRow) -> SourceRow:
    """Each part of a wide table repeats the row names, and the headings of groups of rows."""
    first, *rest = more.cells
    if not rest and len(row.cells) == 1:
        return replace(row, cells=(replace(first, span=row.cells[0].span + first.span - 1),))
    return replace(row, cells=(*row.cells, *([replace(first, span=first.span - 1)] if first.span > 1 else []), *rest))


def _begin(opened: list[OutlineNode], words: Paragraph) -> None:
    label, tab, _ = words.text.partition("\t")
    if not (tab or words.ends_in_tab):
        label = ""
    rest, left = words_from(words, len(label)), words.indent or 0
    node = OutlineNode(Label(label) if label else None)
    if words.heading_level:
        node.heading = rest if rest.pieces else None
        while len(opened) > 1 and ((opened[-1].level or 0) >= words.heading_level or _is_unnamed(opened[-1])):
            opened.pop()
    else:
        node.text += [rest] if rest.pieces else []
        while len(opened) > 2 and ((opened[-1].indent or 0) > left - _STEP * bool(label) or opened[-1].closing):
            opened.pop()
        if len(opened) > 2 and not label and _is_unnamed(opened[-1]):
            opened.pop()
    del opened[DEEPEST:]
    parent = opened[-1]
    node.level = words.heading_level or (parent.level or 0) + bool(label)
    node.indent = (parent.indent or 0) + _STEP * bool(bracketed_label(label))
    parent.add_child(node)
    opened.append(node)


def _is_unnamed(node: OutlineNode) -> bool:
    return not (node.label or node.heading)


def _close(opened: list[OutlineNode], words: Paragraph) -> None:
    """The words close the innermost provision at their indent that has something to close."""
    level_with = [at for at, node in enumerate(opened) if at and (node.indent or 0) <= (words.indent or 0)]
    holders = [at for at in level_with if opened[at].children or opened[at].table]
    holders = [at for at in holders if opened[at].indent == opened[level_with[-1]].indent]
    del opened[max(holders or level_with, default=len(opened)) + 1 :]
    (opened[-1].closing if len(opened) > 1 else opened[-1].text).append(words)
