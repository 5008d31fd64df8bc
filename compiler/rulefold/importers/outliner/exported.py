"""The outline of a book that `export` wrote. Its styles and indents say what others leave to be guessed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rulefold.importers.blocks import Block, Paragraph, SourcePicture, SourceRow, SourceTable
from rulefold.importers.outline import DEEPEST, OutlineProvision
from rulefold.importers.outliner.paragraphs import words_from
from rulefold.importers.readers.omissions import Omissions
from rulefold.model.addresses import bracketed_label
from rulefold.model.provisions import Kind

_STEP = 567
"""How far the words of `(a)` hang in from its label."""
_CONTINUES = "The table continues"
_KINDS: dict[str, Kind] = {"Guidance": "guidance", "Note": "note", "Example": "example"}
"""By the first word of a style's name."""
_KEYS = re.compile(
    r"(?:\w+, (?:not )?binding\. ?)?(?:Defines “(.+?)”\.(?: |$))?"
    r"(?:The definition applies only in (.+?)\.(?: (?=Cited as |The numbering )|$))?"
    r"(?:Cited as (.+?)\.(?: (?=The numbering )|$))?(.*?) ?(The numbering under it is local\.)?"
)
"""The sentences of `compare/traits.py`: kind, term, reach, address, any other, and the numbering."""


@dataclass(slots=True)
class _Open:
    provision: OutlineProvision
    depth: int = 0
    indent: int = 0
    """Of what stands under it."""
    kind: Kind = "rule"


def is_export(blocks: Sequence[Block]) -> bool:
    """For the blocks that follow the title. One that has since been given automatic numbers is like any other."""
    paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
    is_dated = any(first.style == "Subtitle" and first.text.startswith("As at ") for first in paragraphs[:1])
    return is_dated and not any(paragraph.number for paragraph in paragraphs)


def exported_outline(blocks: Sequence[Block], omissions: Omissions) -> OutlineProvision:
    opened, continues, before = [_Open(OutlineProvision())], False, ""
    waiting: Paragraph | None = None  # A remark on the provision that follows it.
    for block in blocks[1:]:
        kind, style = kind_and_style(block)
        if waiting and not isinstance(block, Paragraph):
            _begin(opened, replace(waiting, pieces=()), kind_and_style(waiting)[0])
        last = opened[-1].provision
        if (
            isinstance(block, SourceTable)
            and continues
            and last.table
            and abs(len(last.table.rows) - len(block.rows)) < 2
        ):
            last.table = joined_table(last.table, block)
        elif isinstance(block, SourcePicture) and not (last.picture or last.children):
            last.picture = block
        elif not isinstance(block, Paragraph):
            last.add_figure(block)
        elif style == "Paragraph Remark":
            waiting = block
            continue
        elif style == "Heading Remark":
            _read_keys(last, block, omissions)
        elif style == "Annexure Note":
            if not block.text.startswith((_CONTINUES, "Circulars applied:")):
                omissions.add("A remark", 1, before, block.text)
        elif style == "Provision Closing":
            _close(opened, block)
        elif resumed := re.fullmatch(r"Resumed Level (\d{1,2})", style):
            while len(opened) > 2 and opened[-1].depth >= int(resumed[1]):
                opened.pop()
            _begin(opened, block, kind)
        elif block.heading_level or style == "Provision Paragraph" or "\t" in block.text or block.ends_in_tab:
            _begin(opened, block, kind)
        else:
            last.add_words(block)
        if waiting:
            _read_keys(opened[-1].provision, waiting, omissions)
            waiting = None
        if isinstance(block, Paragraph):
            continues = block.text.startswith(_CONTINUES)
            before = before if block.style == "Annexure Note" else block.text
    return opened[0].provision


def kind_and_style(block: Block) -> tuple[Kind, str]:
    """The kind that a style such as `Guidance Provision Closing` gives, and the rest of its name."""
    name = (block.style or "") if isinstance(block, Paragraph) else ""
    first, _, rest = name.partition(" ")
    return (_KINDS[first], rest) if first in _KINDS else ("rule", name)


def _read_keys(provision: OutlineProvision, remark: Paragraph, omissions: Omissions) -> None:
    found = _KEYS.fullmatch(remark.text)
    terms, provision.within, provision.address, rest, local = (
        found.groups() if found else (None, None, None, remark.text, None)
    )
    provision.terms = tuple(re.split("”(?:,| or) “", terms)) if terms else ()
    provision.states_reach = True
    provision.has_local_numbering = bool(local)
    if rest:
        omissions.add("A remark", 1, provision.label or (provision.heading.text if provision.heading else ""), rest)


def joined_table(table: SourceTable, more: SourceTable) -> SourceTable:
    """A table too wide for its page is printed in parts."""
    return SourceTable(tuple(map(_widened, _levelled(table, more), _levelled(more, table))))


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


def _begin(opened: list[_Open], words: Paragraph, kind: Kind) -> None:
    label, tab, _ = words.text.partition("\t")
    if not (tab or words.ends_in_tab):
        label = ""
    rest, left = words_from(words, len(label)), (words.indent or 0) - _STEP * bool(label)
    provision = OutlineProvision(label or None, position=words.position)
    if words.heading_level:
        provision.heading = rest if rest.pieces else None
        while len(opened) > 1 and (opened[-1].depth >= words.heading_level or _is_unnamed(opened[-1].provision)):
            opened.pop()
    else:
        provision.text += [rest] if rest.pieces else []
        while len(opened) > 2 and (opened[-1].indent > left or opened[-1].provision.closing):
            opened.pop()
        if len(opened) > 2 and not label and _is_unnamed(opened[-1].provision):
            opened.pop()
    del opened[DEEPEST:]
    parent = opened[-1]
    provision.kind = None if kind == parent.kind else kind
    parent.provision.add_child(provision)
    depth = words.heading_level or parent.depth + bool(label)
    opened.append(_Open(provision, depth, parent.indent + _STEP * bool(bracketed_label(label)), kind))


def _is_unnamed(provision: OutlineProvision) -> bool:
    return not (provision.label or provision.heading)


def _close(opened: list[_Open], words: Paragraph) -> None:
    """The words close the innermost provision at their indent that has something to close."""
    level_with = [at for at, each in enumerate(opened) if at and each.indent <= (words.indent or 0)]
    holders = [at for at in level_with if opened[at].provision.children or opened[at].provision.table]
    holders = [at for at in holders if opened[at].indent == opened[level_with[-1]].indent]
    del opened[max(holders or level_with, default=len(opened)) + 1 :]
    last = opened[-1].provision
    (last.closing if len(opened) > 1 else last.text).append(words)
