"""Checks and hints that need all of a book's names."""

from collections import defaultdict
from pathlib import PurePath

from rulefold.diagnostics import Guesser, Related, Report, listed
from rulefold.model import Definition, FoldedBook, Table


def suggest_full_names(folded: FoldedBook, report: Report) -> None:
    """Adds a hint to each fault about a name that was typed without its module."""
    names, guess = [name for name in folded.bindings if name.count(".") == 1], Guesser()
    by_ending: dict[str, list[str]] = defaultdict(list)
    for name in names:
        by_ending[name.partition(".")[2].casefold()].append(name)
    for found in report:
        if found.bare_name and found.place and folded.book.name in PurePath(found.place.path).parts:
            same = sorted(by_ending[found.bare_name.casefold()])
            if hint := f"Did you mean {listed(same, 'or')}?" if same else guess(found.bare_name, lambda: names):
                report.rehint(found, hint)


def check_names(folded: FoldedBook, report: Report) -> None:
    """Reports a reserved module name, and a name that is a table or a record type on only some dates."""
    for name, timeline in folded.bindings.items():
        subjects = [period.value.subject for period in timeline]
        module, place = name.partition(".")[0], subjects[0].place
        if module == "CIRCULARS":
            report.error("bad-name", "`CIRCULARS` cannot be a module: it is the book's list of circulars.", place)
        for subject in subjects:
            if isinstance(subject, Table) != isinstance(subjects[0], Table):
                message = f"{name} is a table on some dates and a definition on others."
                hint = "Give the new one another name."
                report.error("changed-type", message, subject.place, hint, Related(place, "This is the earlier one."))
        functions = [(each.function, each.place) for each in subjects if isinstance(each, Definition) and each.function]
        if any(function.is_record for function, _ in functions):
            for where in (where for function, where in functions if function.is_record != functions[0][0].is_record):
                message = f"{name} is a record type on some dates and a value on others."
                report.error("changed-type", message, where, "Give the new one another name.")
            for value in {active.change.value.place for period in timeline for active in period.value.overrides}:
                report.error("wrong-type", f"{name} is a record type, so it has no value to override.", value)
