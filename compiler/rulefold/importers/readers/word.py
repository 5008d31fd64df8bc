"""The paragraphs and tables of a Word document, with tracked changes accepted."""

from __future__ import annotations

import re

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Block, Paragraph, Piece, SourceCell, SourceRow, SourceTable
from rulefold.importers.readers.omissions import MAX_SPAN, Omissions
from rulefold.importers.readers.package import Element, Package, child, damaged, value, whole
from rulefold.importers.readers.pieces import tidied
from rulefold.importers.readers.word_numbering import Numbering
from rulefold.importers.readers.word_runs import Runs, is_removed, tag, within
from rulefold.importers.readers.word_styles import Styles

_CONTENTS_STYLE = re.compile(r"(?:toc|contents) ?(?:\d|heading)", re.IGNORECASE)


def read_word(package: Package, omissions: Omissions) -> tuple[Block, ...]:
    body = package.body()
    reader = _WordReader(package, omissions)
    blocks = reader.blocks(body, is_outermost=True)
    if not all(has_result for _, has_result in reader.runs.fields):  # It would have swallowed all that follows.
        raise damaged(package.path)
    for form in sorted(reader.numbering.unknown_formats):
        omissions.add(f"Numbering in the form “{form}”, which is now in digits,", 1, "")
    return blocks


class _WordReader:
    """The XML parser refuses deep nesting, so this recursion is shallow."""

    def __init__(self, package: Package, omissions: Omissions) -> None:
        self.path, self.styles = package.path, Styles(package.part("styles"))
        self.numbering = Numbering(package.part("numbering"), self.styles)
        self.runs = Runs(package, self.styles, omissions)
        self.rows_read = 0

    def blocks(self, parent: Element, *, is_outermost: bool = False) -> tuple[Block, ...]:
        blocks: list[Block | None] = []
        waiting: list[Piece] = []  # A paragraph whose mark is deleted runs on into the next.
        for element in within(parent, ("p", "tbl", "altChunk")):
            if tag(element) == "p":
                waiting += self.runs.pieces(element)
                properties = child(element, "pPr")
                if not is_removed(child(properties, "rPr")):
                    blocks.append(self._paragraph(waiting, properties))
                    waiting = []
            elif tag(element) == "tbl":
                blocks += [self._paragraph(waiting, None), self._table(element, is_outermost)]
                waiting = []
            else:
                self.runs.omit("An embedded document, which Word merges when it saves the file,")
        return tuple(filter(None, [*blocks, self._paragraph(waiting, None)]))

    def _paragraph(self, pieces: list[Piece], properties: Element | None) -> Paragraph | None:
        words = tidied(pieces)
        is_hidden = child(properties, "rPr/vanish") is not None and value(properties, "rPr/vanish") in (None, "1")
        number = None if is_hidden and not words else self.numbering.next(properties)
        if not words and not number:
            return None
        style = self.styles.name(properties)
        in_contents = self.runs.met_contents or bool(_CONTENTS_STYLE.fullmatch(style or ""))
        level, indent = self.styles.heading_level(properties), self.styles.indent(properties)
        ends_in_tab = bool(pieces) and pieces[-1].text.endswith("\t")
        return Paragraph(words, number, level, style, indent, in_contents, ends_in_tab)

    def _table(self, table: Element, is_outermost: bool) -> SourceTable | None:
        rows = []
        for row in within(table, ("tr",)):
            if is_removed(child(row, "trPr")):
                continue
            self.rows_read += is_outermost
            self.runs.line = self.rows_read
            rows.append(SourceRow(self._cells(row), Place(self.path, self.rows_read)))
        return SourceTable(tuple(rows)) if rows else None

    def _cells(self, row: Element) -> tuple[SourceCell, ...]:
        cells = [SourceCell(())] * min(whole(value(row, "trPr/gridBefore"), 0), MAX_SPAN)
        for cell in within(row, ("tc",)):
            properties = child(cell, "tcPr")
            if is_removed(properties):
                continue
            blocks, span = self.blocks(cell), min(whole(value(properties, "gridSpan"), 1) or 1, MAX_SPAN)
            if cells and _continues(properties, "hMerge"):
                cells[-1] = SourceCell(cells[-1].blocks + blocks, cells[-1].span + span, cells[-1].merged_above)
            else:
                cells.append(SourceCell(blocks, span, _continues(properties, "vMerge") and not blocks))
        return tuple(cells)


def _continues(properties: Element | None, merge: str) -> bool:
    return child(properties, merge) is not None and value(properties, merge) != "restart"
