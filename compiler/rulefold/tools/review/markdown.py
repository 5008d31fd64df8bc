"""A review as Markdown: warnings first, then circulars, settings, redlines, results and signatures."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from rulefold.diagnostics import Diagnostic, listed
from rulefold.model import Period
from rulefold.tools.review.comparison import BookChanges, ProjectChanges, Review
from rulefold.tools.review.escaping import line, row, table_head, text
from rulefold.tools.review.impact import ChangedName
from rulefold.tools.review.metadata import CircularChange
from rulefold.tools.review.periods import show_period, union
from rulefold.tools.review.redlines import redline_entries
from rulefold.tools.review.results import ResultChange, SampleOutcome
from rulefold.tools.review.truncation import Section, SectionEntry, truncate
from rulefold.typecheck.program import is_exported

_MOST_LISTED = 6


def as_markdown(review: Review, today: date, max_bytes: int) -> str:
    """Days before `today` are past. A `max_bytes` of 0 sets no limit."""
    sections = [section for section in _sections(review) if section.entries]
    return truncate("\n\n".join(_head(review, today, is_empty=not sections)), sections, max_bytes)


def _sections(review: Review) -> Iterator[Section]:
    yield _faults_section(f"Faults at {text(review.commit.ref)}", review.old_faults)
    yield _circulars_section(review.circulars)
    yield _faults_section("Faults in the drafts", review.draft_faults)
    if review.comparison:
        yield from _comparison_sections(review.comparison)
    if review.if_adopted:
        yield from _comparison_sections(review.if_adopted, "If the drafts are adopted – ")


def _head(review: Review, today: date, *, is_empty: bool) -> Iterator[str]:
    ref = text(review.commit.ref)
    yield f"# Review of the rules against {ref} (`{review.commit.id[:10]}`)"
    if review.comparison is None:
        yield _alert("CAUTION", f"**Nothing was compared**, because the rules at {ref} have faults of their own.")
        return
    yield from _warnings(review.comparison, today, "This change", "CAUTION")
    if review.if_adopted:
        yield from _warnings(review.if_adopted, today, "Adopting the drafts", "WARNING")
    if review.draft_faults:
        yield _alert("WARNING", "**The drafts have faults**, so what they would do cannot be shown.")
    if not review.had_rules:
        yield f"There are no rules in {text(review.commit.folder or 'the top folder')} at {ref}, so everything is new."
    if review.known_on:
        yield f"Circulars issued after {review.known_on} are left out on both sides."
    if review.with_drafts:
        yield "Drafts are included on both sides, as if they were adopted."
    yield "Nothing differs in the rules." if is_empty else f"**In the rules:** {_summary(review.comparison)}."
    drafts = _short_list(text(each.number[:40]) for each in review.drafts)
    if review.if_adopted:
        yield f"**If the drafts are adopted** ({drafts}), besides: {_summary(review.if_adopted)}."
    elif review.drafts and not review.draft_faults:
        yield f"Drafts that this change does not touch are left out ({drafts}); `--drafts` includes them."


def _warnings(comparison: ProjectChanges, today: date, subject: str, level: str) -> Iterator[str]:
    if past := list(comparison.past(today)):
        lines = [f"- {text(what)}: {_show_periods(periods)}" for what, periods in past[:10]]
        more = [f"- And {len(past) - 10} more"] if past[10:] else []
        opening = f"**{subject} affects dates already past** (before {today}). Answers already given may now be wrong."
        yield _alert(level, opening, *lines, *more)
    if comparison.renames_package:
        yield _alert("WARNING", f"**{subject} breaks every program**: the package has another name.")
    if broken := comparison.broken_functions:
        yield _alert(
            "WARNING", f"**{subject} can break programs** that call {_short_list(f'`{name}`' for name in broken)}."
        )


def _summary(comparison: ProjectChanges) -> str:
    books = comparison.books
    shown = [_has_samples(result) for book in books for result in book.results]
    counts = (
        (sum(len(book.text_changes) for book in books), "provision differs", "provisions differ"),
        (sum(shown), "result changes", "results change"),
        (shown.count(False), "result may change", "results may change"),
        (sum(len({each.name for each in book.signatures}) for book in books), "signature differs", "signatures differ"),
        (len(comparison.calendars), "calendar differs", "calendars differ"),
    )
    found = [f"{count} {one if count == 1 else many}" for count, one, many in counts if count]
    return ", ".join(found) or "no provision, result or signature differs"


def _alert(level: str, *lines: str) -> str:
    return "\n".join(f"> {each}" for each in (f"[!{level}]", *lines))


def _circulars_section(changes: Sequence[CircularChange]) -> Section:
    head = table_head("Book", "Circular", "Is", "Title", "Issued", "In effect")
    return Section(f"## Circulars\n\n{head}", [_circular(each) for each in changes], "\n")


def _faults_section(title: str, faults: Sequence[Diagnostic]) -> Section:
    words = [f"{each.place}: {each.message}" if each.place else each.message for each in faults]
    return Section(f"## {title}\n", _bullets(words), "\n")


def _comparison_sections(comparison: ProjectChanges, prefix: str = "") -> Iterator[Section]:
    yield Section(f"## {prefix}Books, units and calendars\n", _bullets(comparison.notes), "\n")
    for book in comparison.books:
        yield from _book_sections(book, f"## {prefix}{text(book.book.title[:100])}")


def _short_list(items: Iterable[str]) -> str:
    found = list(items)
    more = len(found) - _MOST_LISTED
    return listed([*found[:_MOST_LISTED], f"{more} more"] if more > 1 else found)


def _show_periods(periods: Iterable[Period[Any]]) -> str:
    return _short_list(map(show_period, union(periods)))


def _has_samples(result: ResultChange) -> bool:
    return any(period.value for period in result.samples)


def _book_sections(book: BookChanges, title: str) -> Iterator[Section]:
    redlines = [entry for timeline in book.text_changes for entry in redline_entries(timeline)]
    yield Section(f"{title}: redline", redlines)
    shown = sorted(
        filter(_has_samples, book.results), key=lambda each: (not is_exported(each.name), each.status != "kept")
    )
    yield Section(f"{title}: results that change", [_result(each) for each in shown if not _is_figure(each)])
    head = table_head("Name", "Dates", "Before", "After")
    yield Section(
        f"{title}: figures that change\n\n{head}", [_figure(each) for each in shown if _is_figure(each)], "\n"
    )
    opening = "No sample gave a different result for these. Other inputs may."
    unchanged = [
        SectionEntry(
            each.name, f"- {_named(each)}, {_show_periods(each.causes)}. {_cause(each)} {_untried(each)}".rstrip()
        )
        for each in book.results
        if not _has_samples(each)
    ]
    yield Section(f"{title}: results that may change\n\n{opening}\n", unchanged, "\n")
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


def _is_figure(result: ResultChange) -> bool:
    """Whether it is a constant that itself changed, so that one row for each period is enough."""
    is_own = all(period.value == {ChangedName(result.name)} for period in result.causes)
    samples = (period.value for period in result.samples)
    return (
        is_own
        and not result.untried
        and all(len(each) == 1 and each[0].inputs is None and not each[0].on for each in samples)
    )


def _figure(result: ResultChange) -> SectionEntry:
    rows = (
        row([_named(result), show_period(period), text(str(sample.before)), text(str(sample.after))])
        for period in result.samples
        for sample in period.value
    )
    return SectionEntry(result.name, "\n".join(rows))


def _result(result: ResultChange) -> SectionEntry:
    rows = [
        row(
            [
                f"on {sample.on}" if sample.on else show_period(period),
                *map(text, (_inputs(sample), str(sample.before), str(sample.after))),
            ]
        )
        for period in result.samples
        for sample in period.value
    ]
    unchanged = [period for period in result.samples if not period.value]
    blocks = [
        f"#### {_named(result)}",
        f"Affected {_show_periods(result.causes)}. {_cause(result)}",
        "\n".join([table_head("Dates", "Inputs", "Before", "After"), *rows]),
        f"No sample gave a different result {_show_periods(unchanged)}. Other inputs may." if unchanged else "",
        _untried(result),
    ]
    return SectionEntry(result.name, "\n\n".join(filter(None, blocks)))


def _inputs(sample: SampleOutcome) -> str:
    if sample.inputs is None:
        return "none"
    return "; ".join(f"{name} = {value}" for name, value in sample.inputs.items()) or "the defaults"


def _named(result: ResultChange) -> str:
    return f"`{result.name}` ({text(result.address)})"


def _cause(result: ResultChange) -> str:
    if result.status != "kept":
        return f"It is {result.status}."
    causes = sorted({cause for period in result.causes for cause in period.value})
    others = [cause for cause in causes if cause.is_calendar or cause.name != result.name]
    used = _short_list(
        f"the calendar {text(cause.name)}" if cause.is_calendar else f"`{cause.name}`" for cause in others
    )
    own = "Its own definition or value differs." if len(others) < len(causes) else ""
    return f"{own} It depends on a change to {used}.".lstrip() if others else own


def _untried(result: ResultChange) -> str:
    return (
        f"It has too many versions to try them all: none was tried {_show_periods(result.untried)}."
        if result.untried
        else ""
    )
