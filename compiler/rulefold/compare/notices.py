"""The wording of what a reader is told beside the text."""

from collections.abc import Iterable, Iterator

from rulefold.compare.content import Notice, prose
from rulefold.model import CircularSource, Override, ScheduledChange

CHILDREN_OMITTED = "[Its sub-paragraphs come here, before these closing words.]"
"""Stands between a provision's text and its closing words where the provision is shown alone."""


def override_notice(act: ScheduledChange, change: Override, headings: Iterable[str]) -> Notice:
    """`headings` are the printed names of the row and column, if the override is for a cell."""
    cell = ", ".join(f"{line} “{heading}”" for line, heading in zip(("row", "column"), headings, strict=False))
    subject = f"{change.name.value} ({cell})" if cell else change.name.value
    words = f"Circular {act.circular.number} sets {subject} to {change.value.value} {_dates(act)}. {change.reason}"
    return Notice("override", act.circular, prose(words))


def temporary_notice(act: ScheduledChange) -> Notice:
    words = f"Circular {act.circular.number} changes this only {_dates(act)}."
    return Notice("temporary", act.circular, prose(words))


def citation_notices(circulars: Iterable[CircularSource]) -> Iterator[Notice]:
    """What must be said wherever these circulars are relied on."""
    for circular in dict.fromkeys(circulars):
        if circular.draft:
            yield Notice("draft", circular, prose(f"Circular {circular.number} is only a draft."))
        if circular.caveat:
            yield Notice("caveat", circular, prose(f"Circular {circular.number}: {circular.caveat}"))


def _dates(act: ScheduledChange) -> str:
    return f"from {act.effective}" + (f" through {act.through}" if act.through else "")
