"""An Existing / Amended table as a draft circular.

`columns` finds the rows and their two sides, `passages` joins the rows of one provision, and `outline` reads each side
as provisions. `changes` compares them with the book (`standing`), through `wording` and `grids`. `ordering` and
`drafting` make the file, and `trial` takes out whatever would not fold. `base` starts a book from the Existing side.
"""

from rulefold.importers.annexure.circular import Imported, import_circular

__all__ = ["Imported", "import_circular"]
