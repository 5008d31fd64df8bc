"""Provisions, tables, definitions and circulars: immutable values, with no I/O.

May import `diagnostics`, `source` and `language`.
"""

from rulefold.model.changes import (
    DELETED,
    Amend,
    AmendCell,
    AmendHeader,
    Change,
    Delete,
    Deleted,
    DeleteLine,
    Insert,
    InsertColumn,
    InsertRow,
    Move,
    Override,
    PartialProvision,
    PartialTable,
    Position,
    Reschedule,
    Substitute,
    Withdraw,
)
from rulefold.model.markup import Leaf, leaves, map_leaves, parse_words, plain_words, typed_words
from rulefold.model.project import Book, Calendar, Circular, Example, Project, Unread
from rulefold.model.provisions import Definition, Header, Provision, Row, Table
from rulefold.model.timeline import FOREVER, Period, Timeline
from rulefold.model.words import Figure, Link, ProvisionId, Run, Styled, Words

__all__ = [
    "DELETED",
    "FOREVER",
    "Amend",
    "AmendCell",
    "AmendHeader",
    "Book",
    "Calendar",
    "Change",
    "Circular",
    "Definition",
    "Delete",
    "DeleteLine",
    "Deleted",
    "Example",
    "Figure",
    "Header",
    "Insert",
    "InsertColumn",
    "InsertRow",
    "Leaf",
    "Link",
    "Move",
    "Override",
    "PartialProvision",
    "PartialTable",
    "Period",
    "Position",
    "Project",
    "Provision",
    "ProvisionId",
    "Reschedule",
    "Row",
    "Run",
    "Styled",
    "Substitute",
    "Table",
    "Timeline",
    "Unread",
    "Withdraw",
    "Words",
    "leaves",
    "map_leaves",
    "parse_words",
    "plain_words",
    "typed_words",
]
