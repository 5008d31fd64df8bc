"""Completes the hint for a name typed without its module, now that the book's names are known."""

from pathlib import PurePath

from rulefold.diagnostics import Report, did_you_mean, listed
from rulefold.fold import FoldedBook


def suggest_full_names(folded: FoldedBook, report: Report) -> None:
    for found in report:
        if found.bare_name and found.place and folded.book.name in PurePath(found.place.path).parts:
            names = [name for name in folded.meanings if name.count(".") == 1]
            same = sorted(name for name in names if name.partition(".")[2].casefold() == found.bare_name.casefold())
            if hint := f"Did you mean {listed(same, 'or')}?" if same else did_you_mean(found.bare_name, names):
                report.rehint(found, hint)
