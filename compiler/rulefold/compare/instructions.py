"""A circular's changes as a drafter words them: `In Rule 5(b), for “cash” substitute “transfer”.`"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from rulefold.compare.circular_effects import CircularEffects, SnapshotInterpolator
from rulefold.compare.citing import cited_occurrence, cited_run, cited_selection
from rulefold.compare.content import Content, Grid, Prose, grouped, plain
from rulefold.compare.traits import sentences
from rulefold.compare.word_edits import edits, quoted
from rulefold.diagnostics import listed
from rulefold.fold.numbering import LabelSeries
from rulefold.model import (
    AppliedChange,
    Change,
    Delete,
    FoldedBook,
    Insert,
    Move,
    ProvisionId,
    SiblingRun,
    Snapshot,
    Substitute,
    address_key,
)
from rulefold.redline import aligned

_FIRST_WORDS = 6


class SetOut(NamedTuple):
    """New matter that is set out below an instruction."""

    content: Content
    children: tuple[SetOut, ...] = ()


class Instruction(NamedTuple):
    sentence: str
    set_out: SetOut | None = None


def instructions(folded: FoldedBook, applied: AppliedChange) -> list[Instruction]:
    """Each refers to the book as the changes before it leave it. A change that alters no words has none."""
    change = applied.scheduled.change
    return list(_KINDS.get(type(change), _amend)(change, _ChangeMade(folded, applied)))


class _ChangeMade:
    """The book before and after one change, and the provisions that the change is directed at."""

    def __init__(self, folded: FoldedBook, applied: AppliedChange) -> None:
        self._folded, self._day = folded, applied.scheduled.effective
        self.before, self.after = folded.journal.before(applied), folded.journal.after(applied)
        effects = sorted(CircularEffects(folded, [applied]).effects(), key=lambda each: each.position)
        self.effects = [each for each in effects if each.effect not in ("stub", "override", "restored", "waived")]
        self.written = set(applied.written)

    def outermost(self, effect: str, snapshot: Snapshot) -> list[ProvisionId]:
        found = {each.provision: snapshot.version(each.provision) for each in self.effects if each.effect == effect}
        return [provision for provision, version in found.items() if version and version.parent not in found]

    def content(self, provision: ProvisionId, snapshot: Snapshot) -> Content:
        version = snapshot.version(provision)
        return SnapshotInterpolator(self._folded, version, self._day, snapshot).content if version else Content()

    def whole(self, provision: ProvisionId) -> SetOut:
        return SetOut(self.content(provision, self.after), tuple(map(self.whole, self.after.children(provision))))

    def name(self, provision: ProvisionId | None, snapshot: Snapshot) -> str:
        if provision is None or (version := snapshot.version(provision)) is None:
            return "the rulebook"
        if version.address:
            return version.address
        content, around = self.content(provision, snapshot), self.name(version.parent, snapshot)
        if words := plain(content.text).split()[:_FIRST_WORDS]:
            return f"the paragraph of {around} that begins {quoted(' '.join(words))}"
        return f"the unnumbered {'table' if content.table else 'picture' if content.pictures else 'part'} of {around}"

    def has_address(self, address: str) -> bool:
        key = address_key(address)
        return any(address_key(self.before.address(x) or "") == key for x in self._folded.journal.tagged(("at", key)))

    def place(self, provision: ProvisionId) -> str:
        version = self.after.version(provision)
        assert version
        if (earlier := next(self.after.siblings(version, -1), None)) is not None:
            return f"after {self.name(earlier, self.after)}"
        if (later := next(filter(self.before.version, self.after.siblings(version, 1)), None)) is not None:
            return f"before {self.name(later, self.after)}"
        return f"in {self.name(version.parent, self.after)}"


def _substitute(change: Substitute, step: _ChangeMade) -> Iterator[Instruction]:
    if set("{[\\") & set(change.words + change.replacement):  # Markup, which a reader never sees.
        yield from _rewordings(step)
    elif step.effects:
        scope = cited_selection(change.selection)
        if address_key(scope) == address_key("whole book") and not step.has_address(scope):
            scope = "the whole rulebook"
        scope += f", except in {cited_selection(change.excepted)}" if change.excepted else ""
        times = {1: "", 2: ", in both places,"}.get(change.times or 0, ", wherever it appears,")
        if change.occurrence:
            times = f", {cited_occurrence(change.occurrence)},"
        elif change.times is None and scope == change.address.value:
            times = ""
        old, new = quoted(change.words), quoted(change.replacement)
        edit = f"for {old}{times} substitute {new}" if change.replacement.strip() else f"omit {old}{times.rstrip(',')}"
        yield Instruction(f"In {scope}, {edit}.")


def _insert(change: Change, step: _ChangeMade) -> Iterator[Instruction]:
    """Also places what has moved, since a new provision may follow that."""
    new = set(step.outermost("inserted", step.after))
    for each in step.effects:
        if each.provision in new:
            place = step.place(each.provision)
            if isinstance(change, Insert) and change.alphabetical:
                place = f"in {change.position.anchor.value}, at the appropriate place"
            yield Instruction(f"{place[0].upper()}{place[1:]}, insert—", step.whole(each.provision))
        elif each.location and each.effect != "inserted":
            yield Instruction(f"Place {step.name(each.provision, step.after)} {step.place(each.provision)}.")


def _delete(change: Change, step: _ChangeMade) -> Iterator[Instruction]:
    names = [step.name(each, step.before) for each in step.outermost("deleted", step.before)]
    if names[1:] and isinstance(change, Delete):
        yield Instruction(f"Omit {cited_selection(change.selection)}.")
    elif names:
        yield Instruction(f"Omit {listed(names)}.")


def _move(change: Change, step: _ChangeMade) -> Iterator[Instruction]:
    """All are renumbered at once, since one may take another's number."""
    if isinstance(change, Move) and isinstance(change.moved, SiblingRun) and (run := _renumbered_run(step)):
        yield Instruction(f"Renumber {run}.")
        yield from _insert(change, step) if change.position else ()
        return
    pairs = []
    for each in step.effects:
        if each.old and each.new and each.effect != "deleted":
            was, now = plain(each.old.address), plain(each.new.address)
            labels = plain(each.old.label), plain(each.new.label)
            if was != now and (each.location or labels[0] != labels[1]):
                pairs.append(f"{step.name(each.provision, step.before)} as {now or 'an unnumbered paragraph'}")
            elif labels[0] != labels[1]:
                pairs.append(f"{was} as {quoted(labels[1])}")
    if pairs:
        yield Instruction(f"Renumber {listed(pairs)}.")
    yield from _insert(change, step)


def _renumbered_run(step: _ChangeMade) -> str | None:
    """None if the old numbers have a gap or an addition, since a reader could not then pair them with the new."""
    moved = [
        (step.before.version(each), step.after.version(each)) for each in step.outermost("renumbered", step.before)
    ]
    pairs = [(old, new) for old, new in moved if old and new]
    labels = [old.label or "" for old, _ in pairs]
    if len(labels) < 2 or labels != list(islice(LabelSeries(labels[0], labels), len(labels))):
        return None
    return " as ".join(
        cited_run(one.address or "", other.address or "") for one, other in zip(pairs[0], pairs[-1], strict=True)
    )


def _amend(change: Change, step: _ChangeMade) -> Iterator[Instruction]:
    """For a change that is worded by what it does: an `amend`, and each change to a table."""
    yield from _delete(change, step)
    yield from _rewordings(step)
    yield from _move(change, step)


_KINDS: dict[type[Change], Callable[[Any, _ChangeMade], Iterator[Instruction]]] = {
    Substitute: _substitute,
    Insert: _insert,
    Delete: _delete,
    Move: _move,
}


def _rewordings(step: _ChangeMade) -> Iterator[Instruction]:
    """A figure is amended wherever it is printed. A link follows its target unasked."""
    for each in step.effects:
        if not (each.old and each.new) or each.effect == "deleted":
            continue
        shows_a_figure = any(span.figure and span.mark != "same" for span in each.new.spans())
        if each.provision not in step.written and not shows_a_figure:
            continue
        name, has_children = step.name(each.provision, step.before), bool(step.before.children(each.provision))
        old, new = step.content(each.provision, step.before), step.content(each.provision, step.after)
        yield from _reworded(name, "heading", old.heading, new.heading)
        is_all = not (has_children or old.table or old.closing or (plain(old.heading) and _overlap(old)))
        yield from _reworded(name, "opening words" if has_children else "words", old.text, new.text, is_all=is_all)
        yield from _table(name, old.table, new.table)
        yield from _picture(name, old, new)
        yield from _reworded(name, "closing words", old.closing, new.closing)
        if (now := plain(sentences(new.traits))) != plain(sentences(old.traits)):
            yield Instruction(f"The description of {name} becomes {quoted(now or 'Rule, binding.')}")


def _overlap(content: Content) -> bool:
    """Whether words that are quoted from the text might be looked for in the heading."""
    return bool(set(plain(content.heading).split()) & set(plain(content.text).split()))


def _reworded(name: str, part: str, old: Prose, new: Prose, *, is_all: bool = False) -> Iterator[Instruction]:
    if not new:
        yield from [Instruction(f"Omit the {part} of {name}.")] if old else ()
    elif not old:
        yield Instruction(f"In {name}, insert as its {part}—", SetOut(Content(text=new)))
    elif (found := edits(old, new)) is None:
        yield Instruction(f"For the {part} of {name} substitute—", SetOut(Content(text=new)))
    elif found:
        yield Instruction(f"In {name if is_all else f'the {part} of {name}'}, {'; '.join(found)}.")


def _picture(name: str, old: Content, new: Content) -> Iterator[Instruction]:
    if old.pictures and not new.pictures:
        yield Instruction(f"Omit the picture in {name}.")
    elif old.pictures != new.pictures:
        sentence = f"For the picture in {name} substitute—" if old.pictures else f"In {name}, insert the picture—"
        yield Instruction(sentence, SetOut(Content(pictures=new.pictures)))


def _table(name: str, old: Grid | None, new: Grid | None) -> Iterator[Instruction]:
    if old and new and (found := _table_edits(old, new)) is not None:
        yield from (each._replace(sentence=f"In the table in {name}, {each.sentence}") for each in found)
    elif new:
        sentence = f"For the table in {name} substitute—" if old else f"In {name}, insert the table—"
        yield Instruction(sentence, SetOut(Content(table=new)))
    elif old:
        yield Instruction(f"Omit the table in {name}.")


def _table_edits(old: Grid, new: Grid) -> list[Instruction] | None:
    """None if it is plainer to set out the whole table."""
    across = list(aligned(*([None, *(each.key for each in grid.columns[1:])] for grid in (old, new))))
    down = list(aligned(*([each.key for each in grid.rows] for grid in (old, new))))
    columns, rows = ([(i, j) for i, j in pairs if i is not None and j is not None] for pairs in (across, down))
    if not rows or any(len({*names}) < len(names) for grid in (old, new) for names in _names(grid)):
        return None
    (old_columns, old_rows), (new_columns, new_rows) = _names(old), _names(new)
    found = [Instruction(f"omit {old_columns[i]}.") for i, j in across if i is not None and j is None]
    found += (Instruction(f"omit {old_rows[i]}.") for i, j in down if i is not None and j is None)
    cells = [(i, x, old.rows[i].cells[x], new.rows[j].cells[y]) for i, j in rows for x, y in columns[1:]]
    for i, x, was, now in cells:
        if (edit := edits(was, now, whole=True)) is None:
            sentence = f"for the entry in {old_rows[i]}, {old_columns[x]}, substitute—"
            found.append(Instruction(sentence, SetOut(Content(text=now))))
        elif edit:
            found.append(Instruction(f"in {old_rows[i]}, {old_columns[x]}, {'; '.join(edit)}."))
    for pairs, before, after in ((columns, old_columns, new_columns), (rows, old_rows, new_rows)):
        found += (Instruction(f"{before[i]} becomes {after[j]}.") for i, j in pairs if before[i] != after[j])
    for y in (y for x, y in across if x is None and y is not None):
        kept = tuple(new.rows[j]._replace(cells=(new.rows[j].cells[0], new.rows[j].cells[y])) for _, j in rows)
        column = Grid((), (new.columns[0], new.columns[y]), kept)
        found.append(
            Instruction(f"after {new_columns[y - 1]}, insert {new_columns[y]}—", SetOut(Content(table=column)))
        )
    for j in (j for i, j in down if i is None and j is not None):
        place = f"after {new_rows[j - 1]}" if j else "as the first row"
        found.append(Instruction(f"{place}, insert—", SetOut(Content(table=new._replace(rows=(new.rows[j],))))))
    return found if len(found) <= max(len(new.rows), len(new.columns), _FIRST_WORDS) else None


def _names(grid: Grid) -> tuple[list[str], list[str]]:
    """Of its columns and its rows."""
    columns = [f"column {quoted(plain(grouped(each.group, each.heading)))}" for each in grid.columns]
    return columns, [f"row {quoted(plain(grouped(each.group, each.cells[0])))}" for each in grid.rows]
