# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""A definition whose inputs are choices and booleans has few cases, so each is worked once and rows look theirs up."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from math import prod
from typing import Any

import polars as pl

from . import backends_frames_expressions_dates as dates, backends_frames_expressions_integers as integers, backends_frames_expressions_tables as tables, backends_frames_expressions_values as values
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_inputs import ColumnReader
from .backends_frames_expressions_integers import Integers
from .backends_frames_expressions_values import EPOCH, Texts, as_mask, expect
from . import ir_tree as tree
from .lower_inputs import EntryPoint, InputCheck, NoneOr, OneOf, Scalar
from .model_timeline import Period, Timeline
from .evaluate_stored import StoredProgram as Program

_MOST_CASES = 20_000


@dataclass(frozen=True)
class Cases:
    options: Mapping[str, Sequence[Any]]
    """The values that each column may hold. Those of `on` are the first days of periods in which nothing changes."""

    @property
    def count(self) -> int:
        return prod(map(len, self.options.values()))

    def frame(self) -> pl.DataFrame:
        """A row for each case."""
        numbers, columns = pl.int_range(self.count, eager=True), {}
        for name, options in reversed(list(self.options.items())):
            columns[name], numbers = pl.Series(options).gather(numbers % len(options)), numbers // len(options)
        return pl.DataFrame(columns)

    def positions(self, frame: pl.DataFrame, reader: ColumnReader) -> Integers:
        """Each row's case. Declines a row that has none."""
        rows, position = reader.rows, integers.ZERO
        for name, options in self.options.items():
            position = integers.multiply(rows, position, integers.constant(len(options)))
            position = integers.add(rows, position, _code(frame[name].rechunk(), options, reader))
        return position


def cases_of(program: Program, name: str, entries: Timeline[EntryPoint], columns: Mapping[str, str]) -> Cases | None:
    """`columns` has the name of each input's column. None if the cases are many, or the formula reads the date."""
    options: dict[str, Sequence[Any]] = {}
    for key, column in columns.items():
        if key == "on":
            found: Sequence[Any] = _first_days(program, name, entries)
        else:
            checks = [check for entry in entries for each, check in entry.value.inputs if each.name == key]
            found = _options(checks)
        if not found or column in options:
            return None
        options[column] = found
    cases = Cases(options)
    return cases if options and cases.count <= _MOST_CASES else None


def _options(checks: Iterable[InputCheck]) -> list[Any]:
    found: set[Any] = set()
    for check in checks:
        match check.value if isinstance(check, NoneOr) else check:
            case OneOf(choices, _):
                found.update(choices)
            case Scalar.BOOLEAN:
                found.update((False, True))
            case _:
                return []
    return sorted(found) if len(set(map(type, found))) == 1 else []


def _first_days(program: Program, name: str, entries: Timeline[EntryPoint]) -> list[date]:
    """The days on which the definition, or anything that it uses, changes. Empty if a formula reads the date."""
    periods: list[Period[Any]] = [*entries, *program.routines[name]]
    names, nodes = {name}, [each.value.body for each in program.routines[name]]
    while nodes:
        match node := nodes.pop():
            case tree.DateAsked() | tree.OnOtherDay():
                return []
            case tree.TableUse():
                periods += program.tables[node.table]
            case tree.Invoke() if node.name not in names:
                names.add(node.name)
                periods += program.routines[node.name]
                nodes += [each.value.body for each in program.routines[node.name]]
        nodes += node.inner()
    return sorted({date.min, *(day for each in periods for day in (each.start, each.end))})


def _code(series: pl.Series, options: Sequence[Any], reader: ColumnReader) -> Integers:
    """The position of each row's value among the options."""
    rows = reader.rows
    match options[0]:
        case date():
            days = dates.days_of(rows, expect(Figures, reader.read(series, Scalar.DATE))).measure()
            return tables.edges_reached(days, [day.toordinal() - EPOCH for day in options[1:]])
        case bool():
            return integers.of_mask(as_mask(reader.read(series, Scalar.BOOLEAN)))
    texts = expect(Texts, reader.read(series, OneOf(tuple(options), {})))
    return integers.within(rows, values.codes_in(texts, options), 0, len(options) - 1)
