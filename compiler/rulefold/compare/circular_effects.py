"""The effect on each provision of consecutive changes in one circular."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Literal, NamedTuple, TypeAlias

from rulefold.compare.content import Content, FormulaText, plain, prose
from rulefold.compare.differences import formatting
from rulefold.compare.interpolation import Interpolator
from rulefold.compare.sides import is_marked, sides
from rulefold.model import (
    ActiveOverride,
    AppliedChange,
    Change,
    FoldedBook,
    ProvisionId,
    ProvisionVersion,
    Snapshot,
    Waive,
)
from rulefold.redline import aligned

Effect: TypeAlias = Literal[
    "inserted",
    "deleted",
    "amended",
    "renumbered",
    "moved",
    "stub",
    "restyled",
    "consequential",
    "override",
    "restored",
    "waived",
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
    location: Location | None = None
    has_children: tuple[bool, bool] = (False, False)


class SnapshotInterpolator(Interpolator):
    """Takes figures and links from a snapshot. A figure that the snapshot lacks has its end-of-day value."""

    def __init__(self, folded: FoldedBook, version: ProvisionVersion, day: date, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        super().__init__(folded, version, day)

    def _figure(self, name: str) -> str:
        at_end_of_day, definition = super()._figure(name), self._snapshot.definition(name)
        return definition.shown if definition and definition.shown is not None else at_end_of_day

    def _address(self, target: ProvisionId) -> str | None:
        return self._snapshot.address(target)


class CircularEffects:
    def __init__(self, folded: FoldedBook, applied: list[AppliedChange]) -> None:
        self._folded, self._journal, self._day = folded, folded.journal, applied[0].scheduled.effective
        self._before, self._after = self._journal.before(applied[0]), self._journal.after(applied[-1])
        self._written: dict[ProvisionId, list[Change]] = defaultdict(list)
        for each in applied:
            for provision in each.written:
                self._written[provision].append(each.scheduled.change)
        self._reordered: dict[ProvisionId | None, set[ProvisionId]] = {}
        self._next_addresses: dict[ProvisionId, str | None] = {}

    def effects(self) -> Iterator[ProvisionEffect]:
        dependents = self._dependents()
        taken = {version.address for version in map(self._after.version, self._written) if version}
        for provision in {**self._written, **dependents}:
            old, new = self._before.version(provision), self._after.version(provision)
            is_replaced_stub = old and old.stub and not new and old.address in taken
            if (version := new or old) and not is_replaced_stub:
                yield from self._effects(version, old, new, tuple(dependents.get(provision, ())))

    def _effects(
        self,
        version: ProvisionVersion,
        old: ProvisionVersion | None,
        new: ProvisionVersion | None,
        indirect: tuple[Change, ...],
    ) -> Iterator[ProvisionEffect]:
        was, now = self._content(old, self._before), self._content(new, self._after)
        changes, marked = tuple(self._written.get(version.id, indirect)), sides(was, now)
        effect = self._effect(old, new, *marked)
        overrides = self._overrides(version.id, was or now, now) if now and not version.stub else ()
        ancestors = list(self._ancestry(version))
        where = next((each.address for each in ancestors if each.address), self._folded.book.title)
        position = tuple(self._journal.rank(each.slot) for each in reversed(ancestors))
        if effect:
            arrived = new and not new.stub and (not old or self._has_moved(old, new))
            location = self._location(version) if arrived else None
            has_children = _has_closing_after_children(old, self._before), _has_closing_after_children(new, self._after)
            yield ProvisionEffect(effect, version.id, where, position, *marked, changes, None, location, has_children)
        for change in (change for change in self._written.get(version.id, ()) if isinstance(change, Waive)):
            yield ProvisionEffect("waived", version.id, where, position, None, None, (change,), change.reason)
        for override, contents in overrides:
            ended = ProvisionEffect("restored", version.id, where, position, *contents, changes)
            yield (
                ended._replace(effect="override", changes=(override.change,), reason=override.change.reason)
                if override
                else ended
            )

    def _dependents(self) -> dict[ProvisionId, dict[Change, None]]:
        """The provisions that may show a changed figure or address, with the changes responsible."""
        found: dict[ProvisionId, dict[Change, None]] = defaultdict(dict)
        for provision, changes in self._written.items():
            old, new = (_exported(snapshot.version(provision)) for snapshot in (self._before, self._after))
            for tag in (tag for tag in {**old, **new} if old.get(tag) != new.get(tag)):
                for dependent in self._journal.tagged(tag):
                    found[dependent].update(dict.fromkeys(changes))
        return found

    def _content(self, version: ProvisionVersion | None, snapshot: Snapshot) -> Content | None:
        return SnapshotInterpolator(self._folded, version, self._day, snapshot).content if version else None

    def _effect(
        self, old: ProvisionVersion | None, new: ProvisionVersion | None, was: Content | None, now: Content | None
    ) -> Effect | None:
        if not (old and was):
            return "stub" if new and new.stub else "inserted"
        if not (new and now) or (new.stub and not old.stub):
            return "deleted"
        if old.address != new.address and (old.label, old.own_address) != (new.label, new.own_address):
            return "renumbered"
        if is_marked(was._replace(address=())) or is_marked(now._replace(address=())):
            return "consequential" if _source_text(old) == _source_text(new) else "amended"
        if old.address != new.address:
            return "renumbered"
        if self._has_moved(old, new):
            return "moved"
        looks_different = formatting(was) != formatting(now) or _paragraphs(was) != _paragraphs(now)
        return "restyled" if _source_text(old) != _source_text(new) and looks_different else None

    def _has_moved(self, old: ProvisionVersion, new: ProvisionVersion) -> bool:
        return old.parent != new.parent or (old.slot != new.slot and new.id in self._changed_places(new.parent))

    def _location(self, child: ProvisionVersion) -> Location:
        """Its place, by a sibling that already exists when the rows are read in order, or else by its parent."""
        earlier = next(self._after.siblings(child, -1), None)
        if earlier is not None and (address := self._after.address(earlier)):
            return Location("after", address)
        if address := self._next_that_stayed(child):
            return Location("before", address)
        around = self._ancestry(None if child.parent is None else self._after.version(child.parent))
        return Location("in", next((each.address for each in around if each.address), None))

    def _next_that_stayed(self, child: ProvisionVersion) -> str | None:
        """The address of the next sibling that keeps its place. Cached for each sibling passed on the way."""
        passed, found = [child.id], None
        for sibling in self._after.siblings(child, 1):
            if passed[-1] in self._next_addresses:
                break
            old, new = self._before.version(sibling), self._after.version(sibling)
            if old and new and not self._has_moved(old, new) and (found := new.address):
                break
            passed.append(sibling)
        found = self._next_addresses.get(passed[-1], found)
        self._next_addresses.update(dict.fromkeys(passed, found))
        return found

    def _changed_places(self, parent: ProvisionId | None) -> set[ProvisionId]:
        """The children whose order changed. A new slot does not show that: restating a list gives each child one."""
        if parent not in self._reordered:
            old, new = self._before.children(parent), self._after.children(parent)
            shifted = {new[j] for i, j in aligned(old, new) if i is None and j is not None}.intersection(old)
            written = {child for child in new if child in self._written}
            # When one passes another, either might be said to have moved.
            self._reordered[parent] = shifted if shifted <= written else written
        return self._reordered[parent]

    def _ancestry(self, version: ProvisionVersion | None) -> Iterator[ProvisionVersion]:
        while version:
            yield version
            parent = version.parent
            version = None if parent is None else self._after.version(parent) or self._before.version(parent)

    def _overrides(
        self, provision: ProvisionId, was: Content, now: Content
    ) -> Iterator[tuple[ActiveOverride | None, tuple[Content | None, Content | None]]]:
        """Each override that begins or ends, with the value before and after."""
        if not (self._before.overrides(provision) or self._after.overrides(provision)):
            return
        old, new = (
            {(each.change.name.value, each.cell): each for each in snapshot.overrides(provision)}
            for snapshot in (self._before, self._after)
        )
        for key, override in {**old, **new}.items():
            if old.get(key) != new.get(key):
                cell = ", ".join(name.value for name in (override.change.row, override.change.column) if name)
                name = f"{key[0]} ({cell})" if cell else key[0]
                values = _value(*key, old.get(key), was), _value(*key, new.get(key), now)
                contents = (Content(formulas=(FormulaText(name, prose(value)),)) if value else None for value in values)
                yield new.get(key), _override_sides(*contents)


def _has_closing_after_children(version: ProvisionVersion | None, snapshot: Snapshot) -> bool:
    return bool(version and version.closing and snapshot.children(version.id))


def _override_sides(old: Content | None, new: Content | None) -> tuple[Content | None, Content | None]:
    """The marked values, or the unmarked ones if an override is renewed at the same value."""
    marked = sides(old, new)
    return marked if any(map(is_marked, marked)) else (old, new)


def _paragraphs(content: Content) -> list[list[str]]:
    return [line.split() for words in (content.text, content.closing) for line in plain(words).split("\n")]


def _source_text(version: ProvisionVersion) -> object:
    words = version.label, version.heading, version.text, version.table, version.closing, version.definitions
    return *words, version.kind, version.terms, version.within, version.numbering, version.picture


def _exported(version: ProvisionVersion | None) -> dict[tuple[str, object], str | None]:
    """The address and figures of this provision that others may show."""
    if version is None:
        return {}
    exported: dict[tuple[str, object], str | None] = {("links", version.id): version.address}
    exported.update((("shows", name), definition.shown) for name, definition in version.definitions.items())
    return exported


def _value(name: str, cell: tuple[str, str] | None, override: ActiveOverride | None, content: Content) -> str | None:
    if override:
        return override.change.value.value
    if cell is None:
        return next((plain(each.listing) for each in content.formulas if each.name == name), None)
    rows, columns = (content.table.rows, content.table.columns) if content.table else ((), ())
    cells = (pair for row in rows if row.key == cell[0] for pair in zip(columns[1:], row.cells[1:], strict=True))
    return next((plain(words) for column, words in cells if column.key == cell[1]), None)
