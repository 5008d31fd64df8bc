"""Completes the hint for a name typed without its module, now that the book's names are known."""

from collections import defaultdict
from pathlib import PurePath

from rulefold.diagnostics import Guesser, Report, listed
from rulefold.model import FoldedBook


def suggest_full_names(folded: FoldedBook, report: Report) -> None:
    names, guess = [name for name in folded.bindings if name.count(".") == 1], Guesser()
    by_ending: dict[str, list[str]] = defaultdict(list)
    for name in names:
        by_ending[name.partition(".")[2].casefold()].append(name)
    for found in report:
        if found.bare_name and found.place and folded.book.name in PurePath(found.place.path).parts:
            same = sorted(by_ending[found.bare_name.casefold()])
            if hint := f"Did you mean {listed(same, 'or')}?" if same else guess(found.bare_name, lambda: names):
                report.rehint(found, hint)
