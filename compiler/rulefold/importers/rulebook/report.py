"""The page by which a person checks an import: the doubts, what was left out, and the source beside the result."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from rulefold.importers.blocks import Block, Paragraph, Piece, SourceTable
from rulefold.importers.readers.omissions import Omission
from rulefold.importers.rulebook.addressing import Addressed
from rulefold.importers.rulebook.document import Rulebook
from rulefold.model import AsAt, ExternalLink, Figure, Footnote, Link, Provision, Run, Words, leaves
from rulefold.model.addresses import bracketed_label

SIGNATURE = '<meta name="generator" content="rulefold import">'
_ROWS_IN_A_SECTION = 150
_TAGS = {"i": "i", "b": "b", "u": "u", "sub": "sub", "sup": "sup", "strike": "del"}


@dataclass(slots=True)
class _Comparison:
    """A provision's opening words, or its closing words, beside the part of the source where they begin."""

    id: int
    node: Addressed
    provision: Provision
    depth: int
    is_closing: bool
    position: int
    source: list[Block] = field(default_factory=list)


def summary(rulebook: Rulebook) -> str:
    nodes = list(rulebook.root.walk())[1:]
    counts = {
        "Provisions": len(nodes),
        "Defined terms": sum(bool(node.source.terms) for node in nodes),
        "Links": sum(map(_link_count, rulebook.provisions)),
        "Left out": len(rulebook.omissions),
        "Doubts": sum(len(set(node.source.doubts)) for node in rulebook.root.walk()),
    }
    return " ".join(f"{name}: {count:,}." for name, count in counts.items())


def _link_count(provision: Provision) -> int:
    passages = [provision.text, provision.closing]
    if table := provision.table:
        passages += (column.heading for column in table.columns)
        passages += (words for row in table.rows for words in (row.header.heading, *row.cells))
    own = sum(isinstance(leaf, Link) for words in passages if words for leaf in leaves(words))
    return own + sum(map(_link_count, provision.children))


def report_page(rulebook: Rulebook, file_name: str) -> str:
    rows: list[_Comparison] = []
    _compare(rulebook.root, rulebook.provisions, 0, rows)
    _share_out(rulebook.blocks, rows)
    doubts = [(doubt, row) for row in rows if not row.is_closing for doubt in dict.fromkeys(row.node.source.doubts)]
    doubts += [(doubt, rows[0]) for doubt in rulebook.root.source.doubts]
    omissions: dict[str, list[Omission]] = defaultdict(list)
    for omission in rulebook.omissions:
        omissions[omission.what].append(omission)
    anchors = {row.node.address: row.id for row in rows if not row.is_closing}
    templates = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return templates.from_string(files(__package__).joinpath("report.html").read_text("utf-8")).render(
        signature=Markup(SIGNATURE),
        title=rulebook.title or file_name,
        file_name=file_name,
        summary=summary(rulebook),
        doubts=sorted(doubts, key=lambda pair: -pair[0].weight),
        omissions=omissions,
        sections=list(_sections(rows)),
        source=lambda blocks: Markup(_blocks_html(blocks)),
        words=lambda words: Markup(_words_html(words, anchors)),
    )


def _compare(parent: Addressed, provisions: Sequence[Provision], depth: int, rows: list[_Comparison]) -> None:
    for node, provision in zip(parent.children, provisions, strict=True):
        rows.append(_Comparison(len(rows), node, provision, depth, False, node.source.position))
        _compare(node, provision.children, depth + 1, rows)
        if provision.closing:
            rows.append(_Comparison(len(rows), node, provision, depth, True, node.source.closing[0].position))


def _share_out(blocks: Sequence[Block], rows: Sequence[_Comparison]) -> None:
    """Gives each block to the row that begins last before it. Of several that begin together, the first has it."""
    starts: dict[int, _Comparison] = {}
    for row in rows:
        starts.setdefault(row.position, row)
    positions, holder = sorted(starts), rows[0]
    for block in blocks:
        if position := _position(block):
            holder = starts[positions[max(bisect_right(positions, position) - 1, 0)]]
        holder.source.append(block)


def _position(block: Block) -> int:
    if isinstance(block, SourceTable):
        inner = (each for row in block.rows for cell in row.cells for each in cell.blocks)
        return next(filter(None, map(_position, inner)), 0)
    return block.position if isinstance(block, Paragraph) else 0


def _sections(rows: Iterable[_Comparison]) -> Iterator[list[_Comparison]]:
    """A browser lays out only the sections that are open, so a large book's page stays quick."""
    section: list[_Comparison] = []
    for row in rows:
        label = None if row.is_closing else row.provision.label
        if len(section) >= _ROWS_IN_A_SECTION * (1 if label and not bracketed_label(label) else 3):
            yield section
            section = []
        section.append(row)
    yield section


def _blocks_html(blocks: Iterable[Block]) -> str:
    parts = []
    for block in blocks:
        if isinstance(block, Paragraph):
            parts.append(f"<p>{escape(block.number or '')} {_pieces_html(block.pieces)}</p>")
        elif isinstance(block, SourceTable):
            cells = ([f"<td colspan={c.span}>{_blocks_html(c.blocks)}</td>" for c in row.cells] for row in block.rows)
            parts.append(f"<table>{''.join('<tr>' + ''.join(row) for row in cells)}</table>")
        else:
            parts.append(f"<p><small>Picture: {escape(block.alt)}</small></p>")
    return "".join(parts)


def _pieces_html(pieces: Iterable[Piece]) -> str:
    parts = []
    for piece in pieces:
        html = escape(piece.text).replace("\n", "<br>")
        for tag in sorted(_TAGS[style] for style in piece.styles if style in _TAGS):
            html = f"<{tag}>{html}</{tag}>"
        parts.append(f"{html}<small> [Footnote: {_pieces_html(piece.note)}]</small>" if piece.note else html)
    return "".join(parts)


def _words_html(words: Words | None, anchors: dict[str | None, int]) -> str:
    def html(run: Run) -> str:
        if isinstance(run, str):
            return escape(run)
        if isinstance(run, Link):
            address = escape(run.address)
            return f'<a href="#p{anchors[run.address]}" title="{address}">{escape(run.words or run.address)}</a>'
        if isinstance(run, AsAt):
            return escape(run.printed)
        if isinstance(run, Figure):
            return escape(run.name)
        inner = "".join(map(html, run.runs))
        if isinstance(run, Footnote):
            return f"<small> [Footnote: {inner}]</small>"
        if isinstance(run, ExternalLink):
            return f'<u title="{escape(run.url)}">{inner}</u>'
        return f"<{run.style}>{inner}</{run.style}>"

    return "".join(f"<p>{''.join(map(html, runs))}</p>" for runs in (words.paragraphs if words else ()))
