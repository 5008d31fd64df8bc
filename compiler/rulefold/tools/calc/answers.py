"""Turns the cells of rows into results, on generated code wherever that cannot run away."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from itertools import repeat
from operator import itemgetter
from typing import Any

from rulefold.diagnostics import Fault
from rulefold.evaluate.work_bound import Size, largest, size_of, stays_in_budget
from rulefold.runtime.errors import RuleError
from rulefold.runtime.lists import LONGEST_RANGE
from rulefold.tools.calc.column_values import USUAL_SIZE, DateColumn, InputColumn, Oversized, Refused, reason_for
from rulefold.tools.calc.compiled import LongRange, compiled, interpreted
from rulefold.tools.calc.results import compiled_printer, interpreted_printer
from rulefold.tools.calc.sheets import RowSource, SheetRow
from rulefold.typecheck.program import Program, is_exported

# Generated code may make ranges up to the first of these that is safe. A row with a longer one is interpreted.
_RANGE_LENGTHS = (LONGEST_RANGE, 2_000, 400, 100)
_UNUSUAL = frozenset({Refused, Oversized})
_UNMEASURED = Oversized(None)
"""Marks every row of a formula whose work depends on the size of its inputs, as a power's does."""


class Answers:
    """`columns` has the place and reader of each key that has a column, and `fixed` a value for every key.

    Once it is `prepared`, `show(call(*values))` is the result of a usual row, and `call` may raise `failures`.
    """

    def __init__(
        self,
        program: Program,
        name: str,
        sheet: RowSource,
        columns: Mapping[str, tuple[int, InputColumn | DateColumn]],
        fixed: Mapping[str, Any],
    ) -> None:
        self._program, self._name, self._sheet, self._columns, self._fixed = program, name, sheet, columns, fixed
        self._keys = [*columns, *(key for key in fixed if key not in columns)]
        self._interpreter = interpreted(program, name, self._keys)
        self.call = self._interpreter.call
        self.failures: tuple[type[Exception], ...] = (RuleError, Fault)
        self._usual_mark: Oversized | None = None

    @contextmanager
    def prepared(self, *, comma: bool, is_typed: bool) -> Iterator[None]:
        program, name = self._program, self._name
        kind, units = program.signatures[name].result, program.project.units
        self.show = self._show_interpreted = interpreted_printer(kind, units, comma=comma, is_typed=is_typed)
        fixed = {key: size_of(value) for key, value in self._fixed.items()}
        self._is_small = lru_cache(maxsize=4096)(self._stays_in_budget)
        usual = tuple(largest([fixed[key], USUAL_SIZE]) if key in self._columns else fixed[key] for key in self._keys)
        by_key = dict(zip(self._keys, usual, strict=True))
        safe = (length for length in _RANGE_LENGTHS if stays_in_budget(program, name, by_key, length))
        self._longest_range = next(safe, LONGEST_RANGE)
        with ExitStack() as stack:
            if is_exported(name):
                self.call, refusal = stack.enter_context(compiled(program, name, self._keys, self._longest_range))
                self.failures = (refusal, LongRange)
                self.show = compiled_printer(kind, units, comma=comma, is_typed=is_typed)
                self._usual_mark = None if self._is_small(usual) else _UNMEASURED
            yield

    def _stays_in_budget(self, sizes: tuple[Size, ...]) -> bool:
        return stays_in_budget(
            self._program, self._name, dict(zip(self._keys, sizes, strict=True)), self._longest_range
        )

    def read(self, block: list[SheetRow], table: list[list[str]]) -> tuple[Iterator[tuple[Any, ...]], list[Any]]:
        """Each row's values and mark: its first `Refused` cell, `Oversized` if it must be measured, or None."""
        columns, marks = [], list[Any](repeat(self._usual_mark, len(table)))
        for key, (at, reader) in self._columns.items():
            values = reader.read(list(map(itemgetter(at), table)), may_be_typed=self._sheet.dialect is None)
            columns.append(values)
            for index, value in () if _UNUSUAL.isdisjoint(map(type, values)) else enumerate(values):
                if type(value) in _UNUSUAL and type(marks[index]) is not Refused:
                    if type(value) is Refused:
                        where = self._sheet.locate(block[index].line, at)
                        marks[index] = Refused(
                            f"{key} ({where}): {value.reason}" if where else f"{key}: {value.reason}"
                        )
                    else:
                        marks[index], values[index] = value, value.value
        rest = (repeat(self._fixed[key], len(table)) for key in self._keys[len(columns) :])
        return zip(*columns, *rest, strict=True), marks

    def answer(self, values: tuple[Any, ...], mark: object) -> tuple[str, str]:
        """The result and the error of any row. One of them is empty."""
        if isinstance(mark, Refused):
            return "", mark.reason
        if isinstance(mark, Oversized) and not self._is_small(tuple(map(size_of, values))):
            return self._interpret(values)
        try:
            return self.show(self.call(*values)), ""
        except self.failures as error:
            return self.after(error, values)

    def after(self, error: Exception, values: tuple[Any, ...]) -> tuple[str, str]:
        """The result and the error of a row on which `call` has raised."""
        if isinstance(error, LongRange):
            return self._interpret(values)
        if isinstance(error, Fault):
            return "", reason_for(error)
        return "", " ".join(f"{str(error).removesuffix('.')}.".split())

    def _interpret(self, values: tuple[Any, ...]) -> tuple[str, str]:
        try:
            return self._show_interpreted(self._interpreter.call(*values)), ""
        except (RuleError, Fault) as error:
            return self.after(error, values)
