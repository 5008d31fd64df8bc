"""How pages and listings name the circulars behind an edition."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date

from rulefold.compare import Cause
from rulefold.compare.sequels import Sequels
from rulefold.model import CircularSource, ScheduledChange


def cited(causes: Iterable[Cause], sequels: Sequels, shown: Callable[[date], str] = str) -> list[str]:
    """A line for each circular, for each note that its changes carry, and for what later circulars did to it."""
    groups: dict[tuple[CircularSource, str | None], list[Cause]] = {}
    for cause in causes:
        groups.setdefault((cause.scheduled.circular, cause.ended), []).append(cause)
    lines = []
    for (circular, ended), own in groups.items():
        changes = [each.scheduled for each in own]
        lines.append(f"{f'After the end of {ended} by' if ended else 'By'} {citation(changes, shown)}")
        if not ended:
            lines += dict.fromkeys([f"Note: {each.change.note}" for each in changes if each.change.note])
        lines += [each.sentence(shown) for each in sequels.affecting(circular, changes)]
    return lines


def date_of_issue(circular: CircularSource, shown: Callable[[date], str] = str) -> str:
    return shown(circular.issued) + (" (assumed)" if "issued" in circular.assumed else "")


def citation(changes: Sequence[ScheduledChange], shown: Callable[[date], str] = str) -> str:
    """Names the one circular that made these changes."""
    circular = changes[0].circular
    named = [each.part for each in changes if each.part]
    parts = "".join(f", {part.name}" for part in dict.fromkeys(named)) if named else ""
    corrects = f", correcting circular {circular.corrects.value}" if circular.corrects else ""
    name = f"{'draft ' if circular.draft else ''}circular {circular.number}{corrects}{parts}"
    dates = f"{'assumed to be ' if 'issued' in circular.assumed else ''}issued {shown(circular.issued)}"
    if circular.assumed and circular.assumes(changes[0].effective):
        dates += "; effective date assumed"
    return f"{name} ({dates}): {circular.title}"
