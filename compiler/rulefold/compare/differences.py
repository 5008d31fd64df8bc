"""What differs between two dates, provision by provision, matched by identity."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import product
from typing import Literal, TypeAlias, TypeVar

from rulefold.compare.content import Cause, Content, Edition, has_marks, plain
from rulefold.compare.reader import Reader
from rulefold.compare.redlines import redline
from rulefold.model import ProvisionId
from rulefold.model.addresses import bracketed_label
from rulefold.redline import aligned

T = TypeVar("T", bound=Hashable)

Kind: TypeAlias = Literal["added", "removed", "changed", "moved", "restyled"]


@dataclass(frozen=True, slots=True)
class Difference:
    """One provision's change. `moved` and `restyled` keep the words, and change the place or the formatting."""

    kind: Kind
    old: Edition | None
    new: Edition | None
    where: str | None
    """Its address, or the nearest one around a plain paragraph."""
    redline: Content
    causes: tuple[Cause, ...]
    """In date order."""


def differences(
    reader: Reader, since: date, on: date, tops: Sequence[ProvisionId | None] = (None,)
) -> list[Difference]:
    """Under these provisions, or in the whole book, in reading order. Nothing is known of days before the book.

    Changes to the words that lead into a clause or close it come first.
    """
    if since < reader.folded.book.start:
        return []
    old, new = ({each.id: each for top in tops for each in reader.walk(top, day)} for day in (since, on))
    reordered = set(_reordered(old, new))
    found = (_difference(reader, provision, since, on, provision in reordered) for provision in interleaved(old, new))
    outer = (each for each in enclosing(reader, tops, since, on) if each not in old and each not in new)
    around = (_difference(reader, provision, since, on, reordered=False) for provision in outer)
    return [*(each for each in around if each and _is_reworded(each.redline)), *filter(None, found)]


def enclosing(reader: Reader, tops: Iterable[ProvisionId | None], *days: date) -> list[ProvisionId]:
    """The provisions whose words stand around a clause such as `(a)` on any of these days, outermost first."""
    found: list[ProvisionId] = []
    for top, day in product(tops, days):
        edition = None if top is None else reader.at(top, day)
        while edition and edition.parent is not None and _is_clause(edition.content):
            found.append(edition.parent)
            edition = reader.at(edition.parent, day)
    return list(dict.fromkeys(reversed(found)))


def _is_clause(content: Content) -> bool:
    label = plain(content.label)
    return label != plain(content.address) and bracketed_label(label) is not None


def _is_reworded(marked: Content) -> bool:
    return has_marks((*marked.text, *marked.closing))


def interleaved(old: Iterable[T], new: Iterable[T]) -> list[T]:
    """The new order, with each removed item after the one that it used to follow."""
    staying = dict.fromkeys(new)
    gone: dict[T | None, list[T]] = defaultdict(list)
    previous = None
    for item in old:
        if item in staying:
            previous = item
        else:
            gone[previous].append(item)
    return [*gone[None], *(item for kept in staying for item in (kept, *gone.get(kept, ())))]


def _reordered(old: dict[ProvisionId, Edition], new: dict[ProvisionId, Edition]) -> Iterator[ProvisionId]:
    """The provisions that changed places among their siblings."""
    siblings: dict[ProvisionId | None, tuple[list[ProvisionId], list[ProvisionId]]] = defaultdict(lambda: ([], []))
    for side, (editions, others) in enumerate(((old, new), (new, old))):
        for each in editions.values():
            if each.id in others and others[each.id].parent == each.parent:
                siblings[each.parent][side].append(each.id)
    for before, after in siblings.values():
        yield from (after[j] for i, j in aligned(before, after) if i is None and j is not None)


def _difference(reader: Reader, provision: ProvisionId, since: date, on: date, reordered: bool) -> Difference | None:
    old, new = reader.at(provision, since), reader.at(provision, on)
    if old is new and not reordered:
        return None
    marked = redline(old.content if old else None, new.content if new else None)
    kind = _kind(old, new, marked, reordered)
    if kind is None:
        return None
    where = next((each.address for each in reader.ancestry(provision, on if new else since) if each.address), None)
    return Difference(kind, old, new, where, marked, tuple(dict.fromkeys(_causes(reader, provision, since, on))))


def _kind(old: Edition | None, new: Edition | None, marked: Content, reordered: bool) -> Kind | None:
    if old is None or new is None:
        return "added" if new else "removed"
    if any(span.mark != "same" for span in marked.spans()):
        return "changed"
    if reordered or old.parent != new.parent:
        return "moved"
    return "restyled" if formatting(old.content) != formatting(new.content) else None


def formatting(
    content: Content, target: Callable[[ProvisionId | None], ProvisionId | None] = lambda link: link
) -> list[object]:
    """The characters that have a style or a link. `target` maps a link's id to its id in another fold."""
    special = (x for x in content.spans() if x.styles or x.link is not None or x.url or x.foreign or x.dated)
    letters = ((letter, span) for span in special for letter in "".join(span.text.split()))
    return [(letter, span.styles, target(span.link), span.url, span.foreign, span.dated) for letter, span in letters]


def _causes(reader: Reader, provision: ProvisionId, since: date, on: date) -> Iterator[Cause]:
    """The causes between two dates, without temporary changes that began and ended. `interim.py` lists those."""
    for _, causes in events_between(reader, provision, since, on):
        yield from (cause for cause in causes if not came_and_went(cause, since, on))


def events_between(
    reader: Reader, provision: ProvisionId, since: date, on: date
) -> Iterator[tuple[date, tuple[Cause, ...]]]:
    """Each day after `since`, through `on`, when the provision began, changed or ended, with the causes."""
    editions = reader.editions(provision)
    for period in editions:
        if since < period.start <= on:
            yield period.start, period.value.causes
        if period.through and since < period.end <= on and not editions.at(period.end):
            yield period.end, reader.ending(provision, period)


def came_and_went(cause: Cause, since: date, on: date) -> bool:
    return cause.scheduled.through is not None and since < cause.scheduled.effective and cause.scheduled.through < on
