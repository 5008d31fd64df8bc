"""Reads the extract that `annexure --form marked` wrote. Its styles and remarks leave nothing to be guessed.

`paper` finds its provisions, `readings` takes the old and the new words from their marks, and `merging` makes the
difference in the book.
"""

from rulefold.importers.marked.merging import read_marked
from rulefold.importers.marked.paper import MarkedPaper, marked_paper

__all__ = ["MarkedPaper", "marked_paper", "read_marked"]
