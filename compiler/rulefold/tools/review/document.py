"""A review as one Markdown document, with what a reviewer must not miss at the top."""

from collections.abc import Iterator
from datetime import date

from rulefold.tools.review.comparison import Comparison
from rulefold.tools.review.escaping import text
from rulefold.tools.review.reviewing import Review
from rulefold.tools.review.sections import circulars_section, comparison_sections, faults_section, is_shown, some, when
from rulefold.tools.review.truncation import Section, fitted


def markdown(review: Review, today: date, most_bytes: int) -> str:
    """Days before `today` are past. A `most_bytes` of 0 sets no limit."""
    sections = [section for section in _sections(review) if section.entries]
    return fitted("\n\n".join(_head(review, today, is_empty=not sections)), sections, most_bytes)


def _sections(review: Review) -> Iterator[Section]:
    yield faults_section(f"Faults at {text(review.commit.ref)}", review.old_faults)
    yield circulars_section(review.circulars)
    yield faults_section("Faults in the drafts", review.draft_faults)
    if review.comparison:
        yield from comparison_sections(review.comparison)
    if review.if_adopted:
        yield from comparison_sections(review.if_adopted, "If the drafts are adopted – ")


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
    yield "Nothing differs in the rules." if is_empty else f"**In the rules:** {_tally(review.comparison)}."
    drafts = some(text(each.number[:40]) for each in review.drafts)
    if review.if_adopted:
        yield f"**If the drafts are adopted** ({drafts}), besides: {_tally(review.if_adopted)}."
    elif review.drafts and not review.draft_faults:
        yield f"Drafts that this change does not touch are left out ({drafts}); `--drafts` includes them."


def _warnings(comparison: Comparison, today: date, subject: str, level: str) -> Iterator[str]:
    if past := list(comparison.past(today)):
        lines = [f"- {text(what)}: {when(periods)}" for what, periods in past[:10]]
        more = [f"- And {len(past) - 10} more"] if past[10:] else []
        opening = f"**{subject} affects dates already past** (before {today}). Answers already given may now be wrong."
        yield _alert(level, opening, *lines, *more)
    if comparison.renames_package:
        yield _alert("WARNING", f"**{subject} breaks every program**: the package has another name.")
    if broken := dict.fromkeys(each.name for book in comparison.books for each in book.signatures if each.breaks):
        yield _alert("WARNING", f"**{subject} can break programs** that call {some(f'`{name}`' for name in broken)}.")


def _tally(comparison: Comparison) -> str:
    books = comparison.books
    shown = [is_shown(result) for book in books for result in book.results]
    counts = (
        (sum(len(book.rewordings) for book in books), "provision differs", "provisions differ"),
        (sum(shown), "result changes", "results change"),
        (shown.count(False), "result may change", "results may change"),
        (sum(len({each.name for each in book.signatures}) for book in books), "signature differs", "signatures differ"),
        (len(comparison.calendars), "calendar differs", "calendars differ"),
    )
    found = [f"{count} {one if count == 1 else many}" for count, one, many in counts if count]
    return ", ".join(found) or "no provision, result or signature differs"


def _alert(level: str, *lines: str) -> str:
    return "\n".join(f"> {each}" for each in (f"[!{level}]", *lines))
