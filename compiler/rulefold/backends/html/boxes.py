"""Pieces of MathML that can break across lines.

MathML Core breaks no lines, so a long piece is a row that the style sheet lets wrap. A short one is plain MathML.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from typing import NamedTuple

NARROW = 24
"""How many characters surely fit on a phone's line, after some indenting."""


class Box(NamedTuple):
    """`head + foot` is the markup. What follows goes between them, so a closing bracket stays on the last line."""

    head: str
    width: int
    foot: str = ""
    """Empty if the head is a run of whole elements; otherwise the box is one element."""

    def then(self, *others: Box) -> Box:
        head, width, foot = self
        for other in others:
            head += other.head + other.foot
            width += other.width
        return Box(head, width, foot)

    def element(self) -> Box:
        return self if self.foot else Box(f"<mrow>{self.head}", self.width, "</mrow>")

    @property
    def closed(self) -> str:
        return self.head + self.foot if self.foot else f"<mrow>{self.head}</mrow>"


@lru_cache(maxsize=1024)
def token(tag: str, text: str, attributes: str = "") -> Box:
    return Box(f"<{tag}{attributes}>{escape(text, quote=False)}</{tag}>", len(text) + (tag == "mo"))


@cache
def operator(sign: str) -> Box:
    """With its own spacing, which a browser would drop at the start of a row."""
    return token("mo", sign, ' lspace=".25em" rspace=".25em"')


@cache
def bracket(sign: str) -> Box:
    return Box(f'<mo stretchy="false">{sign}</mo>', 1)


def prefixed(lead: Box, body: Box, style: str = "hang") -> Box:
    """Puts `lead` before `body`. Style `hang` keeps the body beside it; `drop` lets it go below, indented."""
    if not body.foot and lead.width + body.width <= NARROW:
        return lead.then(body)
    # The style sheet spaces an operator that leads a row.
    first = lead.head if lead.head.count("</") == 1 and lead.head.startswith("<mo") else lead.closed
    body = body.element()
    return Box(f'<mrow class="{style}">{first}{body.head}', lead.width + body.width, f"{body.foot}</mrow>")


def wrapping(pieces: Sequence[Box]) -> Box:
    """A row that may break between any two pieces."""
    if len(pieces) == 1:
        return pieces[0]
    width = sum([piece.width for piece in pieces])
    if width <= NARROW and not any(piece.foot for piece in pieces):
        return Box("", 0).then(*pieces)
    last = pieces[-1].element()
    head = "".join(piece.closed for piece in pieces[:-1])
    return Box(f'<mrow class="wrap">{head}{last.head}', width, f"{last.foot}</mrow>")


def fraction(above: Box, below: Box) -> Box:
    """A long one is drawn by the style sheet, so that its halves can break."""
    halves, width = above.closed + below.closed, max(above.width, below.width)
    if width > NARROW:
        return Box(f'<mrow class="tall"><mfrac class="long">{halves}</mfrac>', width, "</mrow>")
    return Box(f"<mfrac>{halves}</mfrac>", width)


def raised(base: Box, exponent: Box) -> Box:
    return Box(f"<msup>{base.closed}{exponent.closed}</msup>", base.width + exponent.width)


def radical(square: Box) -> Box:
    return Box(f"<msqrt>{square.closed}</msqrt>", square.width + 1)


def table(rows: Sequence[Sequence[Box]], style: str) -> Box:
    body = "".join(f"<mtr>{''.join(f'<mtd>{cell.closed}</mtd>' for cell in row)}</mtr>" for row in rows)
    width = max(sum(cell.width for cell in row) for row in rows)
    return Box(f'<mrow class="tall"><mtable class="{style}">{body}</mtable>', max(width, 2 * NARROW), "</mrow>")
