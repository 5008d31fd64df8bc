"""The sections of a review: circulars, settings, signatures, results and redlines."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rulefold.diagnostics import Diagnostic, listed
from rulefold.model import Period
from rulefold.tools.review.circulars import CircularChange
from rulefold.tools.review.comparison import BookChanges, Comparison
from rulefold.tools.review.escaping import line, row, table_head, text
from rulefold.tools.review.impact import Root
from rulefold.tools.review.periods import covered, dates
from rulefold.tools.review.redlines import redline_entries
from rulefold.tools.review.results import Result
from rulefold.tools.review.truncation import Section, SectionEntry
from rulefold.typecheck.program import is_exported

_MOST_LISTED = 6


def circulars_section(changes: Sequence[CircularChange]) -> Section:
    head = table_head("Book", "Circular", "Is", "Title", "Issued", "In effect")
    return Section(f"## Circulars\n\n{head}", [_circular(each) for each in changes], "\n")


def faults_section(title: str, faults: Sequence[Diagnostic]) -> Section:
    words = [f"{each.place}: {each.message}" if each.place else each.message for each in faults]
    return Section(f"## {title}\n", _bullets(words), "\n")


def comparison_sections(comparison: Comparison, prefix: str = "") -> Iterator[Section]:
    calendars = (
        f"Calendar {name}: {each}." for name, change in comparison.calendars.items() for each in change.remarks
    )
    yield Section(f"## {prefix}Books, units and calendars\n", _bullets([*comparison.remarks, *calendars]), "\n")
    for book in comparison.books:
        yield from _book_sections(book, f"## {prefix}{text(book.book.title[:100])}")


def some(items: Iterable[str]) -> str:
    found = list(items)
    more = len(found) - _MOST_LISTED
    return listed([*found[:_MOST_LISTED], f"{more} more"] if more > 1 else found)


def when(periods: Iterable[Period[Any]]) -> str:
    return some(map(dates, covered(periods)))


def is_shown(result: Result) -> bool:
    return any(period.value for period in result.trials)


def _book_sections(book: BookChanges, title: str) -> Iterator[Section]:
    redlines = [entry for timeline in book.rewordings for entry in redline_entries(timeline)]
    yield Section(f"{title}: redline", redlines)
    shown = sorted(filter(is_shown, book.results), key=lambda each: (not is_exported(each.name), each.status != "kept"))
    yield Section(f"{title}: results that change", [_result(each) for each in shown if not _is_figure(each)])
    head = table_head("Name", "Dates", "Before", "After")
    yield Section(
        f"{title}: figures that change\n\n{head}", [_figure(each) for each in shown if _is_figure(each)], "\n"
    )
    opening = "No sample gave a different result for these. Other inputs may."
    quiet = [
        SectionEntry(each.name, f"- {_named(each)}, {when(each.roots)}. {_why(each)} {_untried(each)}".rstrip())
        for each in book.results
        if not is_shown(each)
    ]
    yield Section(f"{title}: results that may change\n\n{opening}\n", quiet, "\n")
    signatures = [
        SectionEntry(each.name, row([f"`{each.name}`", "**Yes**" if each.breaks else "No", text(each.what)]))
        for each in book.signatures
    ]
    yield Section(f"{title}: signatures\n\n{table_head('Function', 'Breaks a program', 'Change')}", signatures, "\n")


def _circular(change: CircularChange) -> SectionEntry:
    circular = change.circular
    kind = "; ".join([change.kind + (" (draft)" if circular.draft else ""), *change.remarks])
    title = circular.title + (f" (Caveat: {circular.caveat})" if circular.caveat else "")
    effect = f"from {circular.effective}" + (f" through {circular.through}" if circular.through else "")
    cells = change.book, circular.number, kind, title, str(circular.issued), effect
    return SectionEntry(circular.number, row(map(text, cells)))


def _bullets(sentences: Iterable[str]) -> list[SectionEntry]:
    return [SectionEntry(sentence[:30], f"- {line(text(sentence))}") for sentence in sentences]


def _is_figure(result: Result) -> bool:
    """Whether a row for each period says all that there is to say."""
    is_own = all(period.value == {Root(result.name)} for period in result.roots)
    trials = (period.value for period in result.trials)
    return (
        is_own and not result.untried and all(len(each) == 1 and not (each[0].inputs or each[0].on) for each in trials)
    )


def _figure(result: Result) -> SectionEntry:
    rows = (
        row([_named(result), dates(period), text(trial.before), text(trial.after)])
        for period in result.trials
        for trial in period.value
    )
    return SectionEntry(result.name, "\n".join(rows))


def _result(result: Result) -> SectionEntry:
    rows = [
        row(
            [
                f"on {trial.on}" if trial.on else dates(period),
                *map(text, (trial.inputs or "none", trial.before, trial.after)),
            ]
        )
        for period in result.trials
        for trial in period.value
    ]
    quiet = [period for period in result.trials if not period.value]
    blocks = [
        f"#### {_named(result)}",
        f"Affected {when(result.roots)}. {_why(result)}",
        "\n".join([table_head("Dates", "Inputs", "Before", "After"), *rows]),
        f"No sample gave a different result {when(quiet)}. Other inputs may." if quiet else "",
        _untried(result),
    ]
    return SectionEntry(result.name, "\n\n".join(filter(None, blocks)))


def _named(result: Result) -> str:
    return f"`{result.name}` ({text(result.address)})"


def _why(result: Result) -> str:
    if result.status != "kept":
        return f"It is {result.status}."
    roots = sorted({root for period in result.roots for root in period.value})
    others = [root for root in roots if root.is_calendar or root.name != result.name]
    used = some(f"the calendar {text(root.name)}" if root.is_calendar else f"`{root.name}`" for root in others)
    own = "Its own definition or value differs." if len(others) < len(roots) else ""
    return f"{own} It depends on a change to {used}.".lstrip() if others else own


def _untried(result: Result) -> str:
    return f"It has too many versions to try them all: none was tried {when(result.untried)}." if result.untried else ""
