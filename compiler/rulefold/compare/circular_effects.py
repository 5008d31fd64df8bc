"""What a run of one circular's changes did, provision by provision."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Literal, NamedTuple, TypeAlias

from rulefold.compare.content import Content, FormulaText, plain, prose
from rulefold.compare.differences import setting
from rulefold.compare.interpolation import Interpolator
from rulefold.compare.sides import is_marked, sides
from rulefold.model import ActiveOverride, AppliedChange, Change, FoldedBook, ProvisionId, ProvisionVersion, Snapshot
from rulefold.redline import aligned

Effect: TypeAlias = Literal[
    "inserted", "deleted", "amended", "renumbered", "moved", "stub", "restyled", "consequential", "override", "restored"
]
"""`moved` keeps its number and words; `stub` is what a move leaves behind; `consequential` only shows a figure or a
number that was changed elsewhere; `restored` is the end of an override.
"""


class Location(NamedTuple):
    """Where a provision is put. With no anchor, it is in the book itself."""

    relation: Literal["after", "before", "in"]
    anchor: str | None


class ProvisionEffect(NamedTuple):
    effect: Effect
    provision: ProvisionId
    where: str
    position: tuple[int, ...]
    """Sorts into book order."""
    old: Content | None
    new: Content | None
    changes: tuple[Change, ...]
    reason: str | None = None
    whereabouts: Location | None = None
    has_children: tuple[bool, bool] = (False, False)


class _MomentFilling(Interpolator):
    """Takes figures and links from a moment within the day. What the day has yet to bring is as the day leaves it."""

    def __init__(self, folded: FoldedBook, version: ProvisionVersion, day: date, standing: Snapshot) -> None:
        self._standing = standing
        super().__init__(folded, version, day)

    def _figure(self, name: str) -> str:
        at_end_of_day, definition = super()._figure(name), self._standing.definition(name)
        return definition.shown if definition and definition.shown is not None else at_end_of_day

    def _address(self, target: ProvisionId) -> str | None:
        return self._standing.address(target)


class CircularEffects:
    def __init__(self, folded: FoldedBook, deeds: list[AppliedChange]) -> None:
        self._folded, self._journal, self._day = folded, folded.journal, deeds[0].scheduled.effective
        self._before, self._after = self._journal.before(deeds[0]), self._journal.after(deeds[-1])
        self._written: dict[ProvisionId, list[Change]] = defaultdict(list)
        for deed in deeds:
            for provision in deed.written:
                self._written[provision].append(deed.scheduled.change)
        self._shuffled: dict[ProvisionId | None, set[ProvisionId]] = {}
        self._ahead: dict[ProvisionId, str | None] = {}

    def findings(self) -> Iterator[ProvisionEffect]:
        borrowers = self._borrowers()
        taken = {version.address for version in map(self._after.version, self._written) if version}
        for provision in {**self._written, **borrowers}:
            old, new = self._before.version(provision), self._after.version(provision)
            gave_way = old and old.stub and not new and old.address in taken
            if (version := new or old) and not gave_way:
                yield from self._findings(version, old, new, tuple(borrowers.get(provision, ())))

    def _findings(
        self,
        version: ProvisionVersion,
        old: ProvisionVersion | None,
        new: ProvisionVersion | None,
        lenders: tuple[Change, ...],
    ) -> Iterator[ProvisionEffect]:
        was, now = self._content(old, self._before), self._content(new, self._after)
        changes, marked = tuple(self._written.get(version.id, lenders)), sides(was, now)
        effect = self._effect(old, new, *marked)
        waived = self._overrides(version.id, was or now, now) if now and not version.stub else ()
        lineage = list(self._lineage(version))
        where = next((each.address for each in lineage if each.address), self._folded.book.title)
        position = tuple(self._journal.rank(each.slot) for each in reversed(lineage))
        if effect:
            arrived = new and not new.stub and (not old or self._has_moved(old, new))
            whereabouts = self._whereabouts(version) if arrived else None
            has_children = _closes_children(old, self._before), _closes_children(new, self._after)
            yield ProvisionEffect(
                effect, version.id, where, position, *marked, changes, None, whereabouts, has_children
            )
        for waiver, contents in waived:
            ended = ProvisionEffect("restored", version.id, where, position, *contents, changes)
            yield (
                ended._replace(effect="override", changes=(waiver.change,), reason=waiver.change.reason)
                if waiver
                else ended
            )

    def _borrowers(self) -> dict[ProvisionId, dict[Change, None]]:
        """Those that may show a figure or an address that changed."""
        found: dict[ProvisionId, dict[Change, None]] = defaultdict(dict)
        for provision, changes in self._written.items():
            old, new = (_lent(standing.version(provision)) for standing in (self._before, self._after))
            for tag in (tag for tag in {**old, **new} if old.get(tag) != new.get(tag)):
                for borrower in self._journal.tagged(tag):
                    found[borrower].update(dict.fromkeys(changes))
        return found

    def _content(self, version: ProvisionVersion | None, standing: Snapshot) -> Content | None:
        return _MomentFilling(self._folded, version, self._day, standing).content if version else None

    def _effect(
        self, old: ProvisionVersion | None, new: ProvisionVersion | None, was: Content | None, now: Content | None
    ) -> Effect | None:
        if not (old and was):
            return "stub" if new and new.stub else "inserted"
        if not (new and now) or (new.stub and not old.stub):
            return "deleted"
        if old.address != new.address and old.label != new.label:
            return "renumbered"
        if is_marked(was._replace(address=())) or is_marked(now._replace(address=())):
            return "consequential" if _typed(old) == _typed(new) else "amended"
        if old.address != new.address:
            return "renumbered"
        if self._has_moved(old, new):
            return "moved"
        return "restyled" if _typed(old) != _typed(new) and setting(was) != setting(now) else None

    def _has_moved(self, old: ProvisionVersion, new: ProvisionVersion) -> bool:
        return old.parent != new.parent or (old.slot != new.slot and new.id in self._changed_places(new.parent))

    def _whereabouts(self, child: ProvisionVersion) -> Location:
        """By a neighbour that is already there when the rows are read in order, or else by the parent."""
        earlier = next(self._after.siblings(child, -1), None)
        if earlier is not None and (address := self._after.address(earlier)):
            return Location("after", address)
        if address := self._next_that_stayed(child):
            return Location("before", address)
        around = self._lineage(None if child.parent is None else self._after.version(child.parent))
        return Location("in", next((each.address for each in around if each.address), None))

    def _next_that_stayed(self, child: ProvisionVersion) -> str | None:
        """Its address. All that are passed on the way have the same answer, so a long run is walked once."""
        passed, found = [child.id], None
        for sibling in self._after.siblings(child, 1):
            if passed[-1] in self._ahead:
                break
            old = self._before.version(sibling)
            if old and old.parent == child.parent and (found := self._after.address(sibling)):
                break
            passed.append(sibling)
        found = self._ahead.get(passed[-1], found)
        self._ahead.update(dict.fromkeys(passed, found))
        return found

    def _changed_places(self, parent: ProvisionId | None) -> set[ProvisionId]:
        """Of those that took a new seat, the ones that now stand in another order. A restated list reseats all."""
        if parent not in self._shuffled:
            old, new = self._before.children(parent), self._after.children(parent)
            shifted = {new[j] for i, j in aligned(old, new) if i is None and j is not None}.intersection(old)
            reseated = {child for child in new if child in self._written}
            # When one passes another, either might be said to have moved.
            self._shuffled[parent] = shifted if shifted <= reseated else reseated
        return self._shuffled[parent]

    def _lineage(self, version: ProvisionVersion | None) -> Iterator[ProvisionVersion]:
        while version:
            yield version
            parent = version.parent
            version = None if parent is None else self._after.version(parent) or self._before.version(parent)

    def _overrides(
        self, provision: ProvisionId, was: Content, now: Content
    ) -> Iterator[tuple[ActiveOverride | None, tuple[Content | None, Content | None]]]:
        """Each result that an override begins or ceases to set, with what it gave and what it gives."""
        if not (self._before.overrides(provision) or self._after.overrides(provision)):
            return
        old, new = (
            {(each.change.name.value, each.cell): each for each in standing.overrides(provision)}
            for standing in (self._before, self._after)
        )
        for key, waiver in {**old, **new}.items():
            if old.get(key) != new.get(key):
                cell = ", ".join(name.value for name in (waiver.change.row, waiver.change.column) if name)
                name = f"{key[0]} ({cell})" if cell else key[0]
                values = _value(*key, old.get(key), was), _value(*key, new.get(key), now)
                contents = (Content(formulas=(FormulaText(name, prose(value)),)) if value else None for value in values)
                yield new.get(key), _sides_kept(*contents)


def _closes_children(version: ProvisionVersion | None, standing: Snapshot) -> bool:
    return bool(version and version.closing and standing.children(version.id))


def _sides_kept(old: Content | None, new: Content | None) -> tuple[Content | None, Content | None]:
    """An override that is renewed at the same value still has that value to show."""
    marked = sides(old, new)
    return marked if any(map(is_marked, marked)) else (old, new)


def _typed(version: ProvisionVersion) -> object:
    return version.label, version.heading, version.text, version.table, version.closing, version.definitions


def _lent(version: ProvisionVersion | None) -> dict[tuple[str, object], str | None]:
    """What other provisions may show of this one."""
    if version is None:
        return {}
    lent: dict[tuple[str, object], str | None] = {("links", version.id): version.address}
    lent.update((("shows", name), definition.shown) for name, definition in version.definitions.items())
    return lent


def _value(name: str, cell: tuple[str, str] | None, waiver: ActiveOverride | None, content: Content) -> str | None:
    if waiver:
        return waiver.change.value.value
    if cell is None:
        return next((plain(each.listing) for each in content.formulas if each.name == name), None)
    rows, columns = (content.table.rows, content.table.columns) if content.table else ((), ())
    cells = (pair for row in rows if row.key == cell[0] for pair in zip(columns[1:], row.cells[1:], strict=True))
    return next((plain(words) for column, words in cells if column.key == cell[1]), None)
