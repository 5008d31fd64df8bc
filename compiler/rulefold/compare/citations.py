"""How pages and listings name the circulars behind an edition."""

from collections.abc import Iterable

from rulefold.compare import Cause
from rulefold.model import CircularSource


def cited(causes: Iterable[Cause]) -> list[str]:
    """A line for each circular, and one for each note that its changes carry."""
    notes: dict[tuple[CircularSource, str | None], dict[str, None]] = {}
    for cause in causes:
        own = notes.setdefault((cause.scheduled.circular, cause.ended), {})
        if cause.scheduled.change.note and not cause.lapsed:
            own[f"Note: {cause.scheduled.change.note}"] = None
    return [line for (circular, ended), own in notes.items() for line in (_citation(circular, ended), *own)]


def _citation(circular: CircularSource, ended: str | None) -> str:
    name = f"{'draft ' if circular.draft else ''}circular {circular.number}"
    lead = f"After the end of {ended} by" if ended else "By"
    return f"{lead} {name} (issued {circular.issued}): {circular.title}"
