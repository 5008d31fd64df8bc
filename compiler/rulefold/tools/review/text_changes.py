"""Changes to the text of a book, on every date."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from rulefold.compare import Content, Edition, Reader, redline
from rulefold.compare.differences import Kind, formatting, interleaved
from rulefold.diagnostics import tracked
from rulefold.model import FoldedBook, Period, ProvisionId, Timeline
from rulefold.model.timeline import joined
from rulefold.redline import aligned
from rulefold.tools.review.matching import match_provisions
from rulefold.tools.review.periods import split_at_changes


@dataclass(frozen=True, slots=True)
class TextChange:
    kind: Kind
    redline: Content
    where: str | None
    """Its address, or the nearest one around a plain paragraph."""
    closes_children: bool = False
    """Whether it has children, which stand before its closing words."""


def text_changes(old: FoldedBook | None, new: FoldedBook | None) -> list[Timeline[TextChange]]:
    """A timeline for each provision that differs, in reading order."""
    if old and new:
        return [found for found in _TextComparer(Reader(old), Reader(new)).timelines() if found]
    only = old or new
    assert only
    reader = Reader(only)
    return [joined(_added_or_removed(reader, each, added=only is new)) for each in _reading_order(only)]


def _added_or_removed(reader: Reader, provision: ProvisionId, *, added: bool) -> Iterator[Period[TextChange]]:
    for period in reader.editions(provision):
        content = period.value.content
        marked = redline(None, content) if added else redline(content, None)
        yield Period(
            period.start,
            period.end,
            _text_change("added" if added else "removed", marked, reader, provision, period.start),
        )


class _TextComparer:
    """Identifies each provision by its id in the new fold. One that only the old fold has gets a negative id."""

    def __init__(self, old: Reader, new: Reader) -> None:
        self._old, self._new = old, new
        pairs = match_provisions(old, new)
        self._as_new = {each: pairs.get(each, ProvisionId(-1 - each)) for each in old.folded.versions}
        self._as_old = {ours: theirs for theirs, ours in self._as_new.items()}
        self._circulars = {circular.number: circular for circular in new.folded.circulars}
        self._later_start = max(old.folded.book.start, new.folded.book.start)
        self._reordered: dict[ProvisionId, list[Period[None]]] = defaultdict(list)
        for parent in old.folded.slots:
            self._find_reordered(parent)

    def timelines(self) -> Iterator[Timeline[TextChange]]:
        old_order = (self._as_new[each] for each in _reading_order(self._old.folded))
        for provision in tracked(list(interleaved(old_order, _reading_order(self._new.folded))), "Comparing the words"):
            yield joined(self._periods(provision))

    def _periods(self, provision: ProvisionId) -> Iterator[Period[TextChange]]:
        theirs = self._as_old.get(provision)
        before = Timeline[Edition]() if theirs is None else self._old.editions(theirs)
        after = self._new.editions(provision)
        reordered = Timeline(sorted(self._reordered.get(provision, ()), key=lambda period: period.start))
        for start, end in split_at_changes((before, after, reordered)):
            old, new = before.at(start), after.at(start)
            if not (old or new):
                continue
            # An earlier `from` is reported once for the book. Here it matters only where it brings other words.
            if start < self._later_start:
                later = (after if old else before).at(self._later_start)
                if later and not self._compare(old or later, new or later, reordered=False):
                    continue
            if found := self._compare(old, new, reordered=reordered.period_at(start) is not None):
                reader, shown = (self._new, new) if new else (self._old, old)
                assert shown
                yield Period(start, end, _text_change(*found, reader, shown.id, start))

    def _compare(self, old: Edition | None, new: Edition | None, *, reordered: bool) -> tuple[Kind, Content] | None:
        before = self._with_new_circulars(old.content) if old else None
        if not (old and new and before):
            return "added" if new else "removed", redline(before, new.content if new else None)
        moved = reordered or self._new_id(old.parent) != new.parent
        restyled = [
            (span.text, span.styles, self._new_id(span.link)) for span in before.spans() if span.link is not None
        ] != [(span.text, span.styles, span.link) for span in new.content.spans() if span.link is not None]
        if before == new.content and not (moved or restyled):
            return None
        marked = redline(before, new.content)
        if any(span.mark != "same" for span in marked.spans()):
            return "changed", marked
        if moved:
            return "moved", marked
        return ("restyled", marked) if formatting(before, self._new_id) != formatting(new.content) else None

    def _new_id(self, provision: ProvisionId | None) -> ProvisionId | None:
        return None if provision is None else self._as_new[provision]

    def _with_new_circulars(self, content: Content) -> Content:
        """Circulars are equal only to themselves, so the same notice in two folds would otherwise differ."""
        notices = (
            each._replace(circular=self._circulars.get(each.circular.number, each.circular)) for each in content.notices
        )
        return content._replace(notices=tuple(notices))

    def _find_reordered(self, parent: ProvisionId | None) -> None:
        """Records when each child of this parent is in a different order among the same siblings."""
        old, new, partner = self._old.folded, self._new.folded, self._new_id(parent)
        children = [self._as_new[child] for _, child in old.slots[parent]]
        before, after = _shared(children, [child for _, child in new.slots.get(partner, ())])
        if before == after and len(set(before)) == len(before):
            return
        versions = (each for child in set(before) for each in (old.versions[self._as_old[child]], new.versions[child]))
        for start, end in split_at_changes(
            joined(each, lambda version: (version.parent, version.slot)) for each in versions
        ):
            children = [self._as_new[child.id] for child in old.children(parent, start)]
            before, after = _shared(children, [child.id for child in new.children(partner, start)])
            for i, j in aligned(before, after):
                if i is None and j is not None:
                    self._reordered[after[j]].append(Period(start, end, None))


def _shared(one: list[ProvisionId], other: list[ProvisionId]) -> tuple[list[ProvisionId], list[ProvisionId]]:
    both = set(one) & set(other)
    return [each for each in one if each in both], [each for each in other if each in both]


def _reading_order(folded: FoldedBook) -> list[ProvisionId]:
    """Every provision that there has been."""
    order: dict[ProvisionId, None] = {}
    waiting = [child for _, child in reversed(folded.slots.get(None, ()))]
    while waiting:
        if (provision := waiting.pop()) not in order:
            order[provision] = None
            waiting += (child for _, child in reversed(folded.slots.get(provision, ())))
    return list(order)


def _text_change(kind: Kind, marked: Content, reader: Reader, provision: ProvisionId, on: date) -> TextChange:
    where = next((each.address for each in reader.ancestry(provision, on) if each.address), None)
    return TextChange(kind, marked, where, bool(marked.closing and reader.folded.children(provision, on)))
