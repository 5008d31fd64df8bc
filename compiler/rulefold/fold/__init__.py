"""Applies the circulars to the base, in order of effect.

Takes a `Book`; gives a `FoldedBook`, which holds each provision's versions and each name's meanings by date.
May import `diagnostics`, `redline`, `source`, `language` and `model`.

`folding` goes through the days. A change (one file in `changes` for each kind) works on a `Revision`, which is kept
or dropped whole. `layers` holds the permanent book with the temporary changes over it, and `record` writes down what
differs at the end of each day. `journal` keeps the book as each change found it and left it.
"""

from rulefold.fold.echoes import Echoes
from rulefold.fold.folded import Act, FoldedBook, Meaning, Redating, Stub, Version, Waiver
from rulefold.fold.folding import fold_book
from rulefold.fold.journal import Deed, Standing
from rulefold.fold.passages import passages

__all__ = [
    "Act",
    "Deed",
    "Echoes",
    "FoldedBook",
    "Meaning",
    "Redating",
    "Standing",
    "Stub",
    "Version",
    "Waiver",
    "fold_book",
    "passages",
]
