"""A circular's changes marked on an extract of the book. `importers/marked` reads its styles and remarks back."""

from collections.abc import Iterator

from rulefold.backends.word import remarks
from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.paragraphs import NOTE, Formatting, line, passage, subheading
from rulefold.backends.word.provisions import ProvisionWriter, is_heading
from rulefold.compare import Content, Prose
from rulefold.compare.annexure import Annexure, AnnexureRow, runs_of_changes
from rulefold.compare.circular_effects import SnapshotInterpolator
from rulefold.compare.content import has_marks, prose
from rulefold.compare.marking_up import marked_up, marked_up_tables, merged
from rulefold.compare.sides import is_marked, sides
from rulefold.compare.traits import traits_in_place
from rulefold.model import AppliedChange, FoldedBook, ProvisionId, Snapshot
from rulefold.model.provisions import Kind
from rulefold.redline import Mark, aligned

SKIPPED = "* * *"
_SAME_AS_ABOVE = "This is the provision above, in its new form."


def extracts(
    document: WordDocument, folded: FoldedBook, made: Annexure, rows: list[AnnexureRow], formatting: Formatting
) -> None:
    """One extract for each run of changes with the same dates."""
    for applied in runs_of_changes(folded, made.circular):
        changes = {each.scheduled.change for each in applied}
        if own := [row for row in rows if changes.intersection(row.changes)]:
            if dates := remarks.run_dates(made, applied[0]):
                subheading(document.body, dates, NOTE)
            _Extract(document, folded, applied, own, formatting).children(None, "same", 1, 0, ("rule", "rule"))


class _LevelledWriter(ProvisionWriter):
    """Each style names the level of its provision, which indents cannot show when neighbours are skipped."""

    level = 1

    def _style(self, content: Content, base: str | None = None) -> str | None:
        if base in (f"Heading {self.level}", "Heading Remark"):
            return super()._style(content, base)
        self._document.derived_style(name := f"{base or 'Provision Text'} at Level {self.level}", base or "Normal")
        return super()._style(content, name)


class _Extract:
    def __init__(
        self,
        document: WordDocument,
        folded: FoldedBook,
        applied: list[AppliedChange],
        rows: list[AnnexureRow],
        formatting: Formatting,
    ) -> None:
        self._body, self._folded, self._day = document.body, folded, applied[0].scheduled.effective
        self._writer, self._formatting = _LevelledWriter(document, formatting), formatting
        self._before, self._after = folded.journal.before(applied[0]), folded.journal.after(applied[-1])
        self._rows = {row.provision: row for row in rows}
        self._shown = {each for row in rows for side in (self._before, self._after) for each in _ancestry(row, side)}
        self._last_gap = self._body
        self._lineage: list[tuple[ProvisionId | None, Mark]] = []

    def children(
        self, parent: ProvisionId | None, mark: Mark, depth: int, indent: int, around: tuple[Kind, Kind]
    ) -> None:
        """`mark` is the parent's, if it is added or removed with all under it."""
        old = self._before.children(parent) if mark != "added" else []
        new = self._after.children(parent) if mark != "removed" else []
        pairs = [(None if i is None else old[i], None if j is None else new[j]) for i, j in aligned(old, new)]
        for index, (was, now) in enumerate(pairs):
            # What a new provision follows is shown, to fix its place.
            is_anchor = index + 1 < len(pairs) and pairs[index + 1][0] is None
            if was != now or now in self._shown or is_anchor:
                self._provision(was, now, depth, indent, around)
            else:
                self._skip()

    def _provision(
        self, was: ProvisionId | None, now: ProvisionId | None, depth: int, indent: int, around: tuple[Kind, Kind]
    ) -> None:
        old, new = sides(self._content(was, self._before), self._content(now, self._after))
        content = marked_up(old, new)
        mark: Mark = "same" if old and new else "added" if new else "removed"
        row = self._rows.get(now if now is not None else was)
        is_context = mark == "same" and not row
        self._lineage.append((now, mark))
        self._writer.level = len(self._lineage)
        if old and new and is_heading(old) != is_heading(new):
            self._writer.opening(marked_up(old, None), _traits(old, None, around), depth, indent)
            indent = self._writer.opening(marked_up(None, new), _traits(None, new, around), depth, indent)
            line(self._body, _SAME_AS_ABOVE, NOTE, indent=indent)
        elif is_context and is_heading(content) and content.text:
            indent = self._writer.opening(content._replace(text=()), (), depth, indent)
            self._skip()
        else:
            indent = self._writer.opening(content, _traits(old, new, around) or _unnumbered(content), depth, indent)
        self._tables_and_pictures(old, new, content, indent)
        notes = list(remarks.extract_notes(row)) if row and (new or row.kind == "deleted") else []
        if not old and (address := self._former_address()):
            notes.insert(0, f"Moved from {address}.")
        for note in notes:
            passage(self._body, prose(note), NOTE, indent=indent)
        kinds = (old or content).kind, content.kind
        self.children(now if now is not None else was, mark, depth + bool(content.address), indent, kinds)
        self._writer.level = len(self._lineage)
        self._lineage.pop()
        if content.closing and is_context and not has_marks(content.closing):
            self._skip()
        else:
            self._writer.closing(content, indent)

    def _former_address(self) -> str | None:
        """Of the provision that is being added, if it has moved other than with the one around it."""
        *outer, (provision, _) = self._lineage
        was, now = (None if provision is None else side.version(provision) for side in (self._before, self._after))
        if not (was and now) or was.stub or now.stub:
            return None
        parent = None if was.parent is None else self._before.version(was.parent)
        return None if parent and parent.address and outer[-1:] == [(was.parent, "added")] else was.address

    def _tables_and_pictures(self, old: Content | None, new: Content | None, content: Content, indent: int) -> None:
        is_named = bool(content.label or content.heading)  # Any other is known only by all that it has.
        by_column = self._formatting.marks != "tracked"
        tables = marked_up_tables(old.table if old else None, new.table if new else None, by_column=by_column)
        for table in tables:
            if is_marked(Content(table=table)) or not is_named:
                self._writer.table(table, indent)
            else:
                self._skip()
        if is_marked(Content(pictures=content.pictures)) or not is_named:
            self._writer.pictures(content, indent)
        elif content.pictures:
            self._skip()

    def _content(self, provision: ProvisionId | None, snapshot: Snapshot) -> Content | None:
        version = None if provision is None else snapshot.version(provision)
        return SnapshotInterpolator(self._folded, version, self._day, snapshot).content if version else None

    def _skip(self) -> None:
        if self._body[-1] is not self._last_gap:
            self._last_gap = line(self._body, SKIPPED)


def _ancestry(row: AnnexureRow, snapshot: Snapshot) -> Iterator[ProvisionId]:
    provision = row.provision
    while provision is not None and (version := snapshot.version(provision)):
        yield provision
        provision = version.parent


def _unnumbered(content: Content) -> Prose:
    """A remark to open a paragraph that has no first line of its own, or whose first line is joined to the next."""
    is_joined = has_marks(tuple(span for span in content.text if "\n" in span.text))
    is_needed = not (content.label or content.heading) and (is_joined or not content.text)
    return prose("Unnumbered paragraph") if is_needed else ()


def _traits(old: Content | None, new: Content | None, around: tuple[Kind, Kind]) -> Prose:
    was, now = (
        Content(text=traits_in_place(side, kind, numbering=True) if side else ())
        for side, kind in zip((old, new), around, strict=True)
    )
    unmarked = (side._replace(text=prose("".join(span.text for span in side.text))) for side in (was, now))
    return merged(*(side.text if side else () for side in sides(*unmarked)))
