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
from rulefold.tools.calc.column_values import USUAL_SIZE, DateColumn, InputColumn, Oversized, Refused, reason_for
from rulefold.tools.calc.compiled import compiled, interpreted
from rulefold.tools.calc.results import compiled_printer, interpreted_printer
from rulefold.tools.calc.sheets import RowSource, SheetRow
from rulefold.typecheck.program import Program, is_exported

_UNUSUAL = frozenset({Refused, Oversized})
_UNMEASURED = Oversized(None)
"""Marks every row of a formula whose work depends on the size of its inputs, as a power's does."""


class Answers:
    """`columns` has the place and reader of each key that has a column, and `fixed` a value for every key.

    Once it is `prepared`, `show(call(*values))` is the result of a usual row, and `call` may raise `refusal`.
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
        self.call, self.refusal = self._interpreter
        self._usual_mark: Oversized | None = None

    @contextmanager
    def prepared(self, *, comma: bool, is_typed: bool) -> Iterator[None]:
        program, name = self._program, self._name
        kind, units = program.signatures[name].result, program.project.units
        self.show = self._show_interpreted = interpreted_printer(kind, units, comma=comma, is_typed=is_typed)
        fixed = {key: size_of(value) for key, value in self._fixed.items()}
        self._is_small = lru_cache(maxsize=4096)(self._stays_in_budget)
        usual = tuple(largest([fixed[key], USUAL_SIZE]) if key in self._columns else fixed[key] for key in self._keys)
        with ExitStack() as stack:
            if is_exported(name):
                self.call, self.refusal = stack.enter_context(compiled(program, name, self._keys))
                self.show = compiled_printer(kind, units, comma=comma, is_typed=is_typed)
                self._usual_mark = None if self._is_small(usual) else _UNMEASURED
            yield

    def _stays_in_budget(self, sizes: tuple[Size, ...]) -> bool:
        return stays_in_budget(self._program, self._name, dict(zip(self._keys, sizes, strict=True)))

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
        except self.refusal as error:
            return "", reason_for_refusal(error)
        except Fault as fault:
            return "", reason_for(fault)

    def _interpret(self, values: tuple[Any, ...]) -> tuple[str, str]:
        try:
            return self._show_interpreted(self._interpreter.call(*values)), ""
        except RuleError as error:
            return "", reason_for_refusal(error)
        except Fault as fault:
            return "", reason_for(fault)


def reason_for_refusal(error: RuleError) -> str:
    return " ".join(f"{str(error).removesuffix('.')}.".split())
