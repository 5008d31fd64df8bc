"""Applies a book's circulars to its base, in order of effect. Takes a `Book` and gives a `FoldedBook`.

`schedule` works out the dates of each change, from each circular's `timetable` and any `redating` of it. `engine` goes
through the days, and `pending` tries what has no date yet on the latest book. A change (see `changes`) edits a
`Transaction`, which is committed or dropped whole. `layers` holds the permanent book with the temporary changes over
it. `record` writes the versions at the end of each day, and the journal after each change.
"""

from rulefold.fold.engine import fold_book, fold_books
from rulefold.fold.error_recovery import ErrorRecovery

__all__ = ["ErrorRecovery", "fold_book", "fold_books"]
