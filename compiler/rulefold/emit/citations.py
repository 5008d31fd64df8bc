"""How pages and listings name the circulars behind an edition."""

from collections.abc import Iterable

from rulefold.compare import Cause
from rulefold.model import Circular


def cited(causes: Iterable[Cause]) -> list[str]:
    """A line for each circular, and one for each note that its changes carry."""
    notes: dict[tuple[Circular, bool], dict[str, None]] = {}
    for act, lapsed in causes:
        own = notes.setdefault((act.circular, lapsed), {})
        if act.change.note and not lapsed:
            own[f"Note: {act.change.note}"] = None
    return [line for (circular, lapsed), own in notes.items() for line in (_citation(circular, lapsed), *own)]


def _citation(circular: Circular, lapsed: bool) -> str:
    name = f"{'draft ' if circular.draft else ''}circular {circular.number}"
    return f"{'After the end of' if lapsed else 'By'} {name} (issued {circular.issued}): {circular.title}"
