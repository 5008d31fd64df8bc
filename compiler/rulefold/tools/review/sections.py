"""What a review says: warnings first, then circulars, settings, redlines, results and signatures."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any, Literal

from rulefold.compare import Prose, plain
from rulefold.compare.citations import date_of_issue
from rulefold.diagnostics import Diagnostic
from rulefold.model import CircularSource, Period
from rulefold.tools.review.comparison import BookChanges, ProjectChanges, Review
from rulefold.tools.review.document import (
    ReviewBlock,
    ReviewDocument,
    Section,
    SectionEntry,
    Words,
    block,
    styled,
    words,
)
from rulefold.tools.review.git import Commit
from rulefold.tools.review.impact import ChangedName
from rulefold.tools.review.metadata import CircularChange, in_effect
from rulefold.tools.review.periods import show_period, union
from rulefold.tools.review.redlines import redline_entries, undated_entry
from rulefold.tools.review.results import ResultChange, SampleOutcome
from rulefold.typecheck.program import is_exported

_MOST_LISTED = 6


def as_document(review: Review, today: date) -> ReviewDocument:
    """Days before `today` are past."""
    sections = [section for section in _sections(review) if section.entries]
    if isinstance(review.subject, Commit):
        return ReviewDocument(list(_commit_head(review, review.subject, today, is_empty=not sections)), sections)
    return ReviewDocument(list(_circular_head(review, review.subject, today)), sections)


def _sections(review: Review) -> Iterator[Section]:
    if isinstance(review.subject, Commit):
        yield _faults_section(f"Faults at {review.subject.ref}", review.old_faults)
        yield _circulars_section(review.circulars)
    else:
        yield _faults_section("Faults", review.old_faults)
    yield _faults_section("Faults in the drafts", review.draft_faults)
    if review.comparison:
        yield from _comparison_sections(review.comparison)
    if review.if_adopted:
        yield from _comparison_sections(review.if_adopted, "If the drafts are adopted – ")


def _circular_head(review: Review, circular: CircularSource, today: date) -> Iterator[ReviewBlock]:
    yield block("title", f"Review of {'draft ' * circular.draft}circular {circular.number}")
    yield _paragraph(styled("strong", circular.title.strip()))
    dates = "Not yet issued. Dated {}. Proposed to be in effect {}." if circular.draft else "Issued {}. In effect {}."
    yield _paragraph(dates.format(date_of_issue(circular), in_effect(circular)))
    yield from map(_paragraph, review.sequels)
    if circular.caveat:
        yield _paragraph(f"Caveat: {circular.caveat}")
    if review.comparison is None:
        yield _nothing_compared("without this circular")
        return
    yield from _warnings(review.comparison, today, "This circular", "caution")
    yield _paragraph(styled("strong", "In the rules:"), f" {_summary(review.comparison)}.")
    yield _paragraph("“Before” is the rules without this circular, and “after” the rules with it, on the same day.")
    if review.drafts:
        yield _paragraph("Both include these drafts: ", _numbers(review.drafts), ".")
    if review.left_out:
        yield _paragraph("Both leave out these later circulars: ", _numbers(review.left_out), ".")
    if review.known_on:
        yield _paragraph(f"Circulars issued after {review.known_on} are left out on both sides.")


def _commit_head(review: Review, commit: Commit, today: date, *, is_empty: bool) -> Iterator[ReviewBlock]:
    yield block("title", words(f"Review of the rules against {commit.ref} (", styled("code", commit.id[:10]), ")"))
    if review.comparison is None:
        yield _nothing_compared(f"at {commit.ref}")
        return
    yield from _warnings(review.comparison, today, "This change", "caution")
    if review.if_adopted:
        yield from _warnings(review.if_adopted, today, "Adopting the drafts", "warning")
    if review.draft_faults:
        yield _warning("The drafts have faults", ", so what they would do cannot be shown.")
    if not review.had_rules:
        yield _paragraph(
            f"There are no rules in {commit.folder or 'the top folder'} at {commit.ref}, so everything is new."
        )
    if review.known_on:
        yield _paragraph(f"Circulars issued after {review.known_on} are left out on both sides.")
    if review.with_drafts:
        yield _paragraph("Drafts are included on both sides, as if they were adopted.")
    summary = words(styled("strong", "In the rules:"), f" {_summary(review.comparison)}.")
    yield _paragraph("Nothing differs in the rules." if is_empty else summary)
    drafts = _numbers(review.drafts)
    if review.if_adopted:
        besides = f"), besides: {_summary(review.if_adopted)}."
        yield _paragraph(styled("strong", "If the drafts are adopted"), " (", drafts, besides)
    elif review.drafts and not review.draft_faults:
        opening = "Drafts that this change does not touch are left out ("
        yield _paragraph(opening, drafts, "); ", styled("code", "--drafts"), " includes them.")


def _nothing_compared(which: str) -> ReviewBlock:
    reason = f", because the rules {which} have faults of their own."
    return block("caution", words(styled("strong", "Nothing was compared"), reason))


def _warnings(
    comparison: ProjectChanges, today: date, subject: str, level: Literal["caution", "warning"]
) -> Iterator[ReviewBlock]:
    if past := list(comparison.past(today)):
        lines = [f"{what}: {_show_periods(periods)}" for what, periods in past[:10]]
        more = [f"And {len(past) - 10} more"] if past[10:] else []
        opening = styled("strong", f"{subject} affects dates already past")
        yield block(level, words(opening, f" (before {today}). Answers already given may now be wrong."), *lines, *more)
    if comparison.renames_package:
        yield _warning(f"{subject} breaks every program", ": the package has another name.")
    if broken := comparison.broken_functions:
        names = _short_list(styled("code", name) for name in broken)
        yield _warning(f"{subject} can break programs", " that call ", names, ".")


def _summary(comparison: ProjectChanges) -> str:
    books = comparison.books
    shown = [_has_samples(result) for book in books for result in book.results]
    counts = (
        (sum(len(book.text_changes) for book in books), "provision differs", "provisions differ"),
        (
            sum(len({row.where for _, row in book.undated}) for book in books),
            "provision has an undated change",
            "provisions have undated changes",
        ),
        (sum(shown), "result changes", "results change"),
        (shown.count(False), "result may change", "results may change"),
        (sum(len({each.name for each in book.signatures}) for book in books), "signature differs", "signatures differ"),
        (len(comparison.calendars), "calendar differs", "calendars differ"),
    )
    found = [f"{count} {one if count == 1 else many}" for count, one, many in counts if count]
    return ", ".join(found) or "no provision, result or signature differs"


def _paragraph(*pieces: Words) -> ReviewBlock:
    return block("paragraph", words(*pieces))


def _warning(opening: str, *rest: Words) -> ReviewBlock:
    return block("warning", words(styled("strong", opening), *rest))


def _section(title: str, entries: Sequence[SectionEntry], *opening: ReviewBlock) -> Section:
    return Section([block("section", title), *opening], entries)


def _circulars_section(changes: Sequence[CircularChange]) -> Section:
    head = block("header", "Book", "Circular", "Is", "Title", "Issued", "In effect")
    return _section("Circulars", [_circular(each) for each in changes], head)


def _faults_section(title: str, faults: Sequence[Diagnostic]) -> Section:
    return _section(title, _bullets(f"{each.place}: {each.message}" if each.place else each.message for each in faults))


def _comparison_sections(comparison: ProjectChanges, prefix: str = "") -> Iterator[Section]:
    yield _section(f"{prefix}Books, units and calendars", _bullets(comparison.notes))
    yield _section(f"{prefix}Circulars put off, dated, withdrawn or corrected", _bullets(comparison.sequels))
    for book in comparison.books:
        yield from _book_sections(book, prefix + book.book.title[:100])


def _short_list(items: Iterable[Words]) -> Prose:
    found = list(items)
    if (more := len(found) - _MOST_LISTED) > 1:
        found[_MOST_LISTED:] = [f"{more} more"]
    pieces = [piece for item in found for piece in (", ", item)][1:]
    if pieces[1:]:
        pieces[-2] = " and "
    return words(*pieces)


def _numbers(circulars: Iterable[CircularSource]) -> Prose:
    return _short_list(each.number[:40] for each in circulars)


def _show_periods(periods: Iterable[Period[Any]]) -> str:
    return plain(_short_list(map(show_period, union(periods))))


def _has_samples(result: ResultChange) -> bool:
    return any(period.value for period in result.samples)


def _book_sections(book: BookChanges, title: str) -> Iterator[Section]:
    yield _section(f"{title}: redline", [entry for each in book.text_changes for entry in redline_entries(each)])
    opening = _paragraph("These alter no date’s text or results until a date is notified.")
    yield _section(f"{title}: made, but awaiting a date", [undated_entry(*each) for each in book.undated], opening)
    shown = sorted(
        filter(_has_samples, book.results), key=lambda each: (not is_exported(each.name), each.status != "kept")
    )
    yield _section(f"{title}: results that change", [_result(each) for each in shown if not _is_figure(each)])
    head = block("header", "Name", "Dates", "Before", "After")
    yield _section(f"{title}: figures that change", [_figure(each) for each in shown if _is_figure(each)], head)
    opening = _paragraph("No sample gave a different result for these. Other inputs may.")
    unchanged = [_possible_result(each) for each in book.results if not _has_samples(each)]
    yield _section(f"{title}: results that may change", unchanged, opening)
    signatures = [
        SectionEntry(
            each.name,
            [block("row", styled("code", each.name), styled("strong", "Yes") if each.breaks else "No", each.what)],
        )
        for each in book.signatures
    ]
    yield _section(f"{title}: signatures", signatures, block("header", "Function", "Breaks a program", "Change"))


def _circular(change: CircularChange) -> SectionEntry:
    circular = change.circular
    kind = "; ".join([change.kind + (" (draft)" if circular.draft else ""), *change.remarks])
    title = circular.title + (f" (Caveat: {circular.caveat})" if circular.caveat else "")
    cells = change.book, circular.number, kind, title, date_of_issue(circular), in_effect(circular)
    return SectionEntry(circular.number, [block("row", *cells)])


def _bullets(sentences: Iterable[str]) -> list[SectionEntry]:
    return [SectionEntry(sentence[:30], [block("item", sentence)]) for sentence in sentences]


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
    rows = [
        block("row", _named(result), show_period(period), str(sample.before), str(sample.after))
        for period in result.samples
        for sample in period.value
    ]
    return SectionEntry(result.name, rows)


def _result(result: ResultChange) -> SectionEntry:
    blocks = [
        block("subsection", _named(result)),
        _paragraph(f"Affected {_show_periods(result.causes)}. ", _cause(result)),
        block("header", "Dates", "Inputs", "Before", "After"),
    ]
    for period in result.samples:
        for sample in period.value:
            dates = f"on {sample.on}" if sample.on else show_period(period)
            blocks.append(block("row", dates, _inputs(sample), str(sample.before), str(sample.after)))
    if unchanged := [period for period in result.samples if not period.value]:
        blocks.append(_paragraph(f"No sample gave a different result {_show_periods(unchanged)}. Other inputs may."))
    if untried := _untried(result):
        blocks.append(_paragraph(untried))
    return SectionEntry(result.name, blocks)


def _possible_result(result: ResultChange) -> SectionEntry:
    said = words(_named(result), f", {_show_periods(result.causes)}. ", _cause(result), " ", _untried(result))
    return SectionEntry(result.name, [block("item", said)])


def _inputs(sample: SampleOutcome) -> str:
    if sample.inputs is None:
        return "none"
    return "; ".join(f"{name} = {value}" for name, value in sample.inputs.items()) or "the defaults"


def _named(result: ResultChange) -> Prose:
    return words(styled("code", result.name), f" ({result.address})")


def _cause(result: ResultChange) -> Words:
    if result.status != "kept":
        return f"It is {result.status}."
    causes = sorted({cause for period in result.causes for cause in period.value})
    others = [cause for cause in causes if cause.is_calendar or cause.name != result.name]
    used = _short_list(
        f"the calendar {cause.name}" if cause.is_calendar else styled("code", cause.name) for cause in others
    )
    own = "Its own formula or value, or what its inputs accept, differs." if len(others) < len(causes) else ""
    return words(f"{own} It depends on a change to ".lstrip(), used, ".") if others else own


def _untried(result: ResultChange) -> str:
    return (
        f"It has too many versions to try them all: none was tried {_show_periods(result.untried)}."
        if result.untried
        else ""
    )
