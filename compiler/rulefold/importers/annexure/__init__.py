"""Reads an Existing / Amended table as a revision of the book.

`columns` finds the rows and their two sides, `passages` joins the rows of one provision, and `sides` outlines them.
`revising` applies them to the book, through `quotations` and `placing`. `remarks` reads what rulefold's own annexures
say besides. `base` starts a book from the Existing side.
"""

from rulefold.importers.annexure.document import ImportedAnnexure

__all__ = ["ImportedAnnexure"]
