"""Finds a document's provisions, and what lies inside what."""

from __future__ import annotations

from collections.abc import Sequence

from rulefold.importers.blocks import Block
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.outliner.exported import exported_outline, is_export
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook import lines
from rulefold.importers.rulebook import outline as nodes


def outline(blocks: Sequence[Block], omissions: Omissions, levels: str | None = None) -> OutlineProvision:
    """The root's own text is the front matter. `blocks` are all but the title; contents lists go to `omissions`.

    `levels` gives the numbering by example, from the top down. A book that `export` wrote is known by its styles.
    """
    body = lines.without_contents(blocks, omissions)
    if is_export(body):
        return exported_outline(body, omissions)
    return _provision(nodes.outline(lines.lines_of(body)))


def _provision(node: nodes.OutlineNode) -> OutlineProvision:
    heading, terms = (None, (node.heading,)) if isinstance(node.heading, str) else (node.heading, ())
    label, children = node.label.text if node.label else None, [_provision(child) for child in node.children]
    return OutlineProvision(label, heading, node.text, node.table, None, children, node.closing, terms=terms)
