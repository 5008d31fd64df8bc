"""Applies the circulars to the base, in order of effect.

Takes a `Book`; gives a `FoldedBook`, which holds each provision's versions and each name's meanings by date.
May import `diagnostics`, `redline`, `source`, `language` and `model`.

`folding` goes through the days. A change (one file in `changes` for each kind) works on a `Revision`, which is kept
or dropped whole. `layers` holds the permanent book with the temporary changes over it, and `record` writes down what
differs at the end of each day. `journal` keeps the book as each change found it and left it.
"""

from rulefold.fold.engine import fold_book
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.folded import (
    ActiveOverride,
    Binding,
    DateChange,
    FoldedBook,
    ProvisionVersion,
    ScheduledChange,
    Stub,
)
from rulefold.fold.journal import AppliedChange, Snapshot
from rulefold.fold.passages import passages

__all__ = [
    "ActiveOverride",
    "AppliedChange",
    "Binding",
    "DateChange",
    "ErrorRecovery",
    "FoldedBook",
    "ProvisionVersion",
    "ScheduledChange",
    "Snapshot",
    "Stub",
    "fold_book",
    "passages",
]
