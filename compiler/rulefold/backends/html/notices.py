"""Notices as a reader needs them: dates in words, and the provision's own name in place of a name in code.

The commands and the library word them in `compare/notices.py`, for programmers.
"""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from rulefold.compare import Reader, plain
from rulefold.compare.content import Notice, NoticeFacts
from rulefold.model import Override, Waive
from rulefold.source.dates import long_date


class NoticeWording(NamedTuple):
    """The words on each side of the provision's name, which depends on the day."""

    before: str
    after: str


@lru_cache(maxsize=4096)
def long_dates(words: str) -> str:
    """Spells out each ISO date. It is only for the compiler's words: an author's stay as they were typed."""
    return re.sub(r"\d{4}-\d\d-\d\d", lambda found: long_date(date.fromisoformat(found[0])), words)


def spoken_name(name: str) -> str:
    """`fees.late_fee` is "late fee". A row and column in brackets after it are kept."""
    defined, bracket, cell = name.partition(" (")
    return defined.rpartition(".")[2].replace("_", " ").strip() + bracket + cell


def notice_wording(facts: NoticeFacts) -> NoticeWording:
    scheduled, change = facts.scheduled, facts.scheduled.change
    circular = f"Circular {scheduled.circular.number}"
    dates = f"from {long_date(scheduled.effective)}"
    dates += f" through {long_date(scheduled.through)}" if scheduled.through else ""
    if isinstance(change, Waive):
        return NoticeWording(f"{circular} waives ", f" {dates}. {change.reason}")
    if not isinstance(change, Override):
        return NoticeWording(f"{circular} changes ", f" only {dates}.")
    cell = ", ".join(f"{line} “{heading}”" for line, heading in zip(("row", "column"), facts.headings, strict=False))
    subject = f"{cell} of the table" if cell else f"“{spoken_name(change.name.value)}”"
    return NoticeWording(f"{circular} sets {subject} in ", f" to {change.value.value} {dates}. {change.reason}")


def notice_text(notice: Notice, reader: Reader, day: date) -> str:
    """For a page with no script. `provisionName` in `static/notices.js` gives the same name."""
    if not notice.facts:
        return plain(notice.words)
    name = "this provision"
    if holder := next((each for each in reader.ancestry(notice.facts.provision, day) if each.address), None):
        edition = reader.at(holder.id, day)
        heading = plain(edition.content.heading) if edition and holder.label else ""
        name = f"{holder.address} ({heading})" if heading else str(holder.address)
    return name.join(notice_wording(notice.facts))
