"""Takes a folded book and gives it as a reader sees it: editions, history, and what differs between two dates.

Everything is structured (spans, not strings), so that the terminal, pages and documents can each draw it. A redline
is `Content` like any other, with marks on its spans. May import `fold` and every stage before it.
"""

from rulefold.compare.content import (
    Cause,
    Column,
    Content,
    Edition,
    FormulaText,
    Grid,
    GridRow,
    Notice,
    Prose,
    Span,
    paragraphs,
    plain,
)
from rulefold.compare.differences import Difference, differences
from rulefold.compare.history import Event, history
from rulefold.compare.reader import Reader
from rulefold.compare.redlines import redline

__all__ = [
    "Cause",
    "Column",
    "Content",
    "Difference",
    "Edition",
    "Event",
    "FormulaText",
    "Grid",
    "GridRow",
    "Notice",
    "Prose",
    "Reader",
    "Span",
    "differences",
    "history",
    "paragraphs",
    "plain",
    "redline",
]
