"""Parses and type-checks the cells and bands of a named table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from rulefold.diagnostics import Fault, Place, Related, Report
from rulefold.ir.definitions import CheckedTable, TableShape
from rulefold.ir.tree import Constant
from rulefold.ir.types import MONEY, NEVER, TEXT, Choice, Type, in_words, is_unrounded, join
from rulefold.ir.units import Units
from rulefold.model import AsAt, Binding, Header, Table, Words
from rulefold.model.markup import leaves, plain_words
from rulefold.model.words import Figure
from rulefold.runtime.tables import UNKNOWN, Band
from rulefold.source import Text
from rulefold.syntax import read_figure
from rulefold.syntax.bands import FORMS, TypedBand, band_faults, in_order, parse_band
from rulefold.syntax.literals import match_printed
from rulefold.syntax.names import check_full_name
from rulefold.typecheck.conversion import convert_value

_WORDS_FOR_NO_FIGURE = {"not applicable": None, "unknown": UNKNOWN}


class TableReader:
    """Reads each figure and band once: a table's versions share nearly all of them."""

    def __init__(self, units: Units) -> None:
        self._units = units
        self._figures: dict[str, Constant] = {}
        self._bands: dict[tuple[str, Place, bool], TypedBand | None] = {}

    def figure(self, text: Text) -> Constant:
        if text.value not in self._figures:
            self._figures[text.value] = match_printed(text, self._units) or read_figure(text, self._units)
        return self._figures[text.value]

    def band(self, header: Header, printed: bool) -> TypedBand | None:
        if (typed := (header.key, header.place, printed)) not in self._bands:
            self._bands[typed] = parse_band(Text(header.key, header.place), self._units, printed)
        return self._bands[typed]


def check_table(
    name: str, table: Table, binding: Binding, reader: TableReader, ages: Mapping[str, int], report: Report
) -> CheckedTable | None:
    """`ages` gives each circular's file its turn in the fold, so that a mismatch is blamed on the newer figure."""
    faults = Report()
    with faults.catching():
        check_full_name(name, "a table", table.place)
    if len(table.columns) < 2 or not table.rows:
        hint = "The first column names the rows, and the others hold the figures."
        faults.error("bad-table", f"{name} needs a row and at least two columns.", table.place, hint)
    cells, bands = _CellChecker(name, table, reader), _bands(table, reader, faults)
    read = []
    for row in table.rows:
        for column, cell in zip(table.columns[1:], row.cells, strict=False):
            with faults.catching():
                read.append(cells.read((row.header.key, column.key), _typed(cell, table)))
    read = _most_reliable_first(read, ages)
    for override in binding.overrides:
        with faults.catching():
            read.append(cells.read(override.cell or ("", ""), override.change.value))
    for one in read:
        with faults.catching():
            cells.put(*one)
    band_type = _band_type(bands, ages, faults) if bands else None
    report.extend(faults)
    if faults.has_errors:
        return None
    keys, columns = [row.header.key for row in table.rows], tuple(column.key for column in table.columns[1:])
    rows: list[Band] | list[str] = [row.band for row in in_order(bands)] if bands else keys
    values = {row: tuple(cells.value((getattr(row, "name", row), column)) for column in columns) for row in rows}
    blanks = frozenset(at for at, cell in cells.found.items() if cell.value is None)
    from_zero = isinstance(rows[0], Band) and rows[0].low in (None, 0)
    shape = TableShape(Choice(tuple(keys), True), Choice(columns, True), band_type, cells.type, blanks, from_zero)
    return CheckedTable(binding.address, shape, values)


def _typed(cell: Words, table: Table) -> Text:
    for leaf in leaves(cell, in_footnotes=False):
        if isinstance(leaf, Figure):
            hint = "Type the figure here, and let the formula that needs it use `lookup`."
            raise Fault("bad-table", f"A cell of {table.name} cannot show {{{leaf.name}}}.", leaf.place, hint)
        if isinstance(leaf, AsAt) and isinstance(leaf.subject, Figure):
            message = f"A cell of {table.name} cannot show {leaf.subject.name} as at an earlier day."
            raise Fault("bad-table", message, leaf.subject.place, "Type the figure here.")
    return Text(plain_words(cell), cell.place)


class _ParsedCell(NamedTuple):
    at: tuple[str, str]
    text: Text
    figure: Constant


def _most_reliable_first(cells: list[_ParsedCell], ages: Mapping[str, int]) -> list[_ParsedCell]:
    """The first sets the unit: the oldest, then those with the commonest unit, then those that have one."""

    def kind(cell: _ParsedCell) -> tuple[int, object]:
        return ages.get(cell.text.place.path, 0), getattr(cell.figure.type, "unit", None)

    counts = Counter(map(kind, cells))
    return sorted(cells, key=lambda cell: (kind(cell)[0], -counts[kind(cell)], not kind(cell)[1]))


class _CellChecker:
    """The cells read so far, and the type that they share."""

    def __init__(self, name: str, table: Table, reader: TableReader) -> None:
        self.name, self.reader = name, reader
        self.type: Type = {"money": MONEY, "text": TEXT, None: NEVER}[table.values]
        self.found: dict[tuple[str, str], Constant] = {}
        self.first: Text | None = None

    def read(self, at: tuple[str, str], text: Text) -> _ParsedCell:
        words = " ".join(text.value.casefold().split())
        if words in _WORDS_FOR_NO_FIGURE:
            return _ParsedCell(at, text, Constant(NEVER, _WORDS_FOR_NO_FIGURE[words]))
        if not words:
            hint = "Write a figure, `not applicable` or `unknown`."
            raise Fault("bad-table", f"A cell of {self.name} is blank, but formulas read this table.", text.place, hint)
        return _ParsedCell(at, text, Constant(TEXT, text.value) if self.type is TEXT else self.reader.figure(text))

    def put(self, at: tuple[str, str], text: Text, cell: Constant) -> None:
        if cell.type is NEVER:
            self.found[at] = cell
            return
        if (shared := join(self.type, cell.type)) is None or is_unrounded(shared):
            raise self._mismatch(cell, text)
        self.type, self.found[at], self.first = shared, cell, self.first or text

    def _mismatch(self, cell: Constant, text: Text) -> Fault:
        if self.type is MONEY:
            return Fault(
                "wrong-unit", f"`{text.value}` is not an amount of money.", text.place, "Give it its currency."
            )
        if is_unrounded(cell.type) or self.first is None:
            return Fault("needs-rounding", f"`{text.value}` never ends as a decimal.", text.place)
        hint = f"Write it in the same unit as `{self.first.value}`."
        if getattr(cell.type, "currency", None) and getattr(self.type, "currency", None):
            hint += " If the table holds several currencies, give it `values: money`."
        message = f"`{text.value}` is {in_words(cell.type)}, but other cells of {self.name} are {self.type}."
        return Fault("wrong-unit", message, text.place, hint, Related(self.first.place, "This is one of the others."))

    def value(self, at: tuple[Any, str]) -> Any:
        cell = self.found[at]
        return convert_value(cell.value, cell.type, self.type)


def _bands(table: Table, reader: TableReader, report: Report) -> list[TypedBand]:
    """Every row as a band, or none of them."""
    read: list[TypedBand | None] = []
    for row in table.rows if table.bands is not False else ():
        with report.catching():
            read.append(reader.band(row.header, printed=bool(table.bands)))
    # Among ordinary names, `Any` and `below RM1 million` are names too.
    if len(read) < len(table.rows) or not (table.bands or all(read) or any(band and band.ends for band in read)):
        return []
    with report.catching():
        read = [band or reader.band(row.header, printed=True) for row, band in zip(table.rows, read, strict=True)]
    for row, band in zip(table.rows, read, strict=True):
        if band is None:
            reason = "the table says `bands: true`" if table.bands else "other rows of the table are"
            message = f"`{row.header.key}` is not a band, though {reason}."
            report.error("bad-band", message, row.header.place, f"A band is {FORMS}, with units on its figures.")
    return list(filter(None, read)) if all(read) else []


def _band_type(bands: list[TypedBand], ages: Mapping[str, int], report: Report) -> Type:
    shared: Type = NEVER

    def unreliability(band: TypedBand) -> tuple[int, bool]:
        return ages.get(band.place.path, 0), not any(getattr(end.type, "unit", None) for end in band.ends)

    for row in sorted(bands, key=unreliability):
        for end in row.ends:
            if (joined := join(shared, end.type)) is None:
                message = f"The band `{row.band.name}` ends at {in_words(end.type)}, but the other ends are {shared}."
                report.error("wrong-unit", message, row.place, "Write the unit at both ends of every band.")
                return shared
            shared = joined
    report.extend(band_faults(bands))
    return shared
