"""One version of a provision on one day, with its figures and links filled in."""

from collections.abc import Iterable, Iterator
from datetime import date

from rulefold.compare.content import (
    Column,
    Content,
    FormulaText,
    Grid,
    GridRow,
    Notice,
    PrintedPicture,
    Prose,
    Span,
    prose,
)
from rulefold.compare.notices import override_notice, temporary_notice, waiver_notice
from rulefold.compare.traits import traits_of
from rulefold.fold.letters import linked_letter
from rulefold.model import (
    AsAt,
    Binding,
    CircularSource,
    Definition,
    ExternalLink,
    Figure,
    FoldedBook,
    Footnote,
    ForeignTarget,
    Header,
    Link,
    Override,
    ProvisionId,
    ProvisionVersion,
    Run,
    ScheduledChange,
    Table,
    Waive,
    Words,
    plain_words,
)

_BREAK = Span("\n")


class Interpolator:
    """Builds `content`, and records the figures and links that it used. A change to those may change the content."""

    def __init__(self, folded: FoldedBook, version: ProvisionVersion, day: date) -> None:
        self._folded, self._day = folded, day
        self.figures: dict[str, Binding | None] = {}
        self.links: dict[ProvisionId, str | None] = {}
        self.foreign: set[ForeignTarget] = set()
        self.content = self._stub(version) if version.stub else self._provision(version)
        if version.kind != "rule" or version.terms or version.numbering or version.own_address or version.picture:
            self.content = self._with_keys(version)

    def _with_keys(self, version: ProvisionVersion) -> Content:
        within: list[Span] = []
        self._add_spans(within, filter(None, [version.within]), ())
        files = self._folded.book.pictures
        pictures = [
            PrintedPicture(each.file, files.get(each.file, b""), prose(each.alt)) for each in [version.picture] if each
        ]
        traits = tuple(traits_of(version, within[0] if within else None))
        return self.content._replace(kind=version.kind, traits=traits, pictures=tuple(pictures))

    def _stub(self, version: ProvisionVersion) -> Content:
        text = prose("Deleted")
        if version.stub and (target := version.stub.moved_to) is not None and (address := self._address(target)):
            text = (Span("Deleted (moved to "), Span(address, link=target), Span(")"))
        heading = None if version.label else version.heading
        return Content(prose(version.address), prose(version.label), prose(heading), text)

    def _provision(self, version: ProvisionVersion) -> Content:
        text, closing = self._words(version.text), self._words(version.closing)
        table = self._grid(version.table) if version.table else None
        formulas = tuple([_formula(each, each.name in self.figures) for each in version.definitions.values()])
        may_have_notices = version.overrides or version.temporary or any(map(_may_lapse, self.figures.values()))
        notices = tuple(dict.fromkeys(self._notices(version, table))) if may_have_notices else ()
        names = prose(version.address), prose(version.label), prose(version.heading)
        return Content(*names, text, table, closing, formulas, notices)

    def _notices(self, version: ProvisionVersion, grid: Grid | None) -> Iterator[Notice]:
        bindings = [binding for binding in self.figures.values() if binding]
        # Of several overrides of one definition or cell, only the last applies.
        prevailing: dict[object, tuple[ScheduledChange, Override, tuple[str, str] | None]] = {}
        cells = self._cells(version.overrides)
        for scheduled in (
            *version.overrides,
            *(override.scheduled for binding in bindings for override in binding.overrides),
        ):
            if isinstance(change := scheduled.change, Override):
                named = tuple(name.value for name in (change.row, change.column) if name)
                prevailing[change.name.value, cells.get(scheduled, named)] = scheduled, change, cells.get(scheduled)
            elif isinstance(change, Waive):
                yield waiver_notice(scheduled, change, version.id)
        for scheduled, change, cell in prevailing.values():
            marked = (cell,) if cell else tuple(_cells_showing(grid, change.name.value))
            binding = self._binding(change.name.value)
            holder = binding.provision if binding else version.id
            yield override_notice(scheduled, change, holder, self._headings(change, cell))._replace(cells=marked)
        for scheduled in (*version.temporary, *(binding.source for binding in bindings if binding.source)):
            if scheduled.through and not isinstance(scheduled.change, Override):
                yield temporary_notice(scheduled, version.id)

    def _binding(self, name: str) -> Binding | None:
        bindings = self._folded.bindings.get(name)
        return bindings.at(self._day) if bindings else None

    def _cells(self, overrides: Iterable[ScheduledChange]) -> dict[ScheduledChange, tuple[str, str]]:
        """The row and column keys for each override of a table."""
        names = {scheduled.change.name.value for scheduled in overrides if isinstance(scheduled.change, Override)}
        bindings = filter(None, map(self._binding, names))
        return {
            override.scheduled: override.cell for binding in bindings for override in binding.overrides if override.cell
        }

    def _headings(self, change: Override, cell: tuple[str, str] | None) -> list[str]:
        """The overridden cell's row and column as they are printed on the day, whatever the circular called them."""
        binding = self._binding(change.name.value)
        if cell and binding and isinstance(table := binding.subject, Table):
            rows = [row.header for row in table.rows if row.header.key == cell[0]]
            columns = [column for column in table.columns[1:] if column.key == cell[1]]
            if rows and columns:
                return [self._heading(rows[0]), self._heading(columns[0])]
        return [name.value for name in (change.row, change.column) if name]

    def _heading(self, header: Header) -> str:
        heading = plain_words(header.heading, self._figure).replace("\n", " ")
        return ": ".join(filter(None, (header.group, heading))) or header.key

    def _grid(self, table: Table) -> Grid:
        columns = [Column(each.key, self._words(each.heading), prose(each.group)) for each in table.columns]
        rows = [
            GridRow(row.header.key, tuple(map(self._words, (row.header.heading, *row.cells))), prose(row.header.group))
            for row in table.rows
        ]
        return Grid(prose(table.name), tuple(columns), tuple(rows))

    def _words(self, words: Words | None) -> Prose:
        if words is None:
            return ()
        spans: list[Span] = []
        for paragraph in words.paragraphs:
            spans.append(_BREAK)
            self._add_spans(spans, paragraph, ())
        return tuple(spans[1:])

    def _add_spans(self, spans: list[Span], runs: Iterable[Run], styles: tuple[str, ...]) -> None:
        for run in runs:
            if isinstance(run, str):
                spans.append(Span(run, styles))
            elif isinstance(run, Link) and run.foreign:
                self.foreign.add(run.foreign)
                address = run.foreign.addresses.at(self._day)
                spans.append(Span(run.words or address or run.cited, styles, foreign=run.foreign if address else None))
            elif isinstance(run, Link):
                address = None if run.target is None else self._address(run.target)
                spans.append(Span(run.words or address or run.address, styles, None, run.target if address else None))
            elif isinstance(run, Figure):
                spans.append(Span(self._figure(run.name), styles, run.name))
            elif isinstance(run, AsAt):
                spans.append(Span(run.printed, styles, dated=run.target))
            elif isinstance(run, Footnote):
                spans.append(Span("", aside=self._inner(run.runs, ())))
            elif isinstance(run, ExternalLink):
                spans += (span._replace(url=run.url) for span in self._inner(run.runs, styles))
                if run.runs != (run.url,):
                    spans.append(Span("", url=run.url, aside=prose(run.url)))
            else:
                self._add_spans(spans, run.runs, (*styles, run.style))

    def _inner(self, runs: Iterable[Run], styles: tuple[str, ...]) -> Prose:
        spans: list[Span] = []
        self._add_spans(spans, runs, styles)
        return tuple(spans)

    def _figure(self, name: str) -> str:
        """The constant's printed value. An override changes results, not text, so it is ignored."""
        binding = self.figures[name] = self._binding(name)
        shown = binding.subject.shown if binding and isinstance(binding.subject, Definition) else None
        return f"{{{name}}}" if shown is None else shown

    def _address(self, target: ProvisionId) -> str | None:
        versions = self._folded.versions.get(target)
        version = versions.at(self._day) if versions else None
        self.links[target] = version.address if version else None
        return self.links[target]


def printed_letter(folded: FoldedBook, circular: CircularSource) -> Prose:
    if (words := linked_letter(folded, circular)) is None:
        return ()
    holder = ProvisionVersion(ProvisionId(-1), None, None, None, None, words, None, None, {}, words.place)
    return Interpolator(folded, holder, circular.issued).content.text


def _may_lapse(binding: Binding | None) -> bool:
    return bool(binding and (binding.overrides or (binding.source and binding.source.through)))


def _cells_showing(grid: Grid | None, constant: str) -> Iterator[tuple[str, str]]:
    if grid:
        for row in grid.rows:
            for column, words in zip(grid.columns[1:], row.cells[1:], strict=False):
                if any(span.figure == constant for span in words):
                    yield row.key, column.key


def _formula(definition: Definition, shown_in_text: bool) -> FormulaText:
    function = definition.function
    listing = definition.shown if definition.shown is not None else function.typed if function else None
    inputs = function and "\n".join([f"{each.name}: {each.means}" for each in function.given if each.means])
    in_text = shown_in_text and not definition.interpretation
    return FormulaText(definition.name, prose(listing), prose(inputs), prose(definition.interpretation), in_text)
