"""What is not yet in force, and what later circulars did to earlier ones, as plain values."""

from dataclasses import dataclass
from datetime import date

from rulefold.compare.pending import Forthcoming
from rulefold.compare.sequels import Sequel


@dataclass(frozen=True, slots=True, kw_only=True)
class PendingChange:
    """What one circular, or one of its parts, has made and is not yet in force."""

    number: str
    title: str
    issued: date
    draft: bool
    part: str | None
    effective: date | None
    """None while the date is to be notified."""
    through: date | None
    addresses: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class FollowUp:
    """What the circular `by` did to the circular `number`, or to its `part`."""

    number: str
    part: str | None
    by: str
    kind: str
    """`put off`, `brought forward`, `notified`, `rescheduled`, `withdrawn` or `corrected`."""
    description: str


def pending_change(found: Forthcoming) -> PendingChange:
    first = found.changes[0]
    return PendingChange(
        number=first.circular.number,
        title=first.circular.title,
        issued=first.circular.issued,
        draft=first.circular.draft,
        part=first.part.name if first.part else None,
        effective=None if first.is_pending else first.effective,
        through=found.through,
        addresses=found.addresses,
    )


def follow_up(sequel: Sequel) -> FollowUp:
    return FollowUp(
        number=sequel.target.number,
        part=sequel.part.name if sequel.part else None,
        by=sequel.by.number,
        kind=sequel.kind,
        description=sequel.sentence(whole=f"circular {sequel.target.number}"),
    )
