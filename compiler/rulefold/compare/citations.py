"""How pages and listings name the circulars behind an edition."""

from collections.abc import Iterable

from rulefold.compare import Cause
from rulefold.model import Circular


def cited(causes: Iterable[Cause]) -> list[str]:
    """A line for each circular, and one for each note that its changes carry."""
    notes: dict[tuple[Circular, str | None], dict[str, None]] = {}
    for cause in causes:
        own = notes.setdefault((cause.act.circular, cause.ended), {})
        if cause.act.change.note and not cause.lapsed:
            own[f"Note: {cause.act.change.note}"] = None
    return [line for (circular, ended), own in notes.items() for line in (_citation(circular, ended), *own)]


def _citation(circular: Circular, ended: str | None) -> str:
    name = f"{'draft ' if circular.draft else ''}circular {circular.number}"
    lead = f"After the end of {ended} by" if ended else "By"
    return f"{lead} {name} (issued {circular.issued}): {circular.title}"
