"""A review as Markdown."""

from collections.abc import Iterable
from itertools import pairwise

from rulefold.compare import Prose, paragraphs
from rulefold.tools.review.document import ReviewBlock, block
from rulefold.tools.review.escaping import line, marked, preformatted, row, table_head

_HEADINGS = {"title": "#", "section": "##", "subsection": "####"}


def markdown(blocks: Iterable[ReviewBlock]) -> str:
    """Each block follows the line breaks that set it off from the one before."""
    pairs = pairwise([block("title"), *blocks])
    return "".join(
        ("\n" if each.kind == "row" or last.kind == each.kind == "item" else "\n\n") + _block(each)
        for last, each in pairs
    )


def _block(one: ReviewBlock) -> str:
    kind, parts = one
    if kind == "header":
        return table_head(*map(_cell, parts))
    if kind == "row":
        return row(map(_cell, parts))
    if kind == "formula":
        return preformatted(parts[0])
    if kind in _HEADINGS:
        return f"{_HEADINGS[kind]} {marked(parts[0])}".rstrip()
    first, *others = lines = [line(marked(each) if kind != "paragraph" else _cell(each)) for each in parts]
    if kind == "quotation":
        return "\n>\n".join(f"> {each}" for each in lines)
    if kind in ("caution", "warning"):
        return "\n> ".join([f"> [!{kind.upper()}]", first, *(f"- {each}" for each in others)])
    return f"- {first}" if kind == "item" else first


def _cell(words: Prose) -> str:
    return "<br>".join(map(marked, paragraphs(words)))
