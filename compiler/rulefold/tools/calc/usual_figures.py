"""Reads the figures that fill most files, far faster than `CellReader` and with the same values."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Context, Decimal, Inexact
from functools import lru_cache
from typing import Any

from rulefold.diagnostics import Fault
from rulefold.evaluate.work_bound import size_of
from rulefold.tools.calc.figures import DECIMAL_MARKS

MOST_DIGITS = 30
"""No figure that is read here has more digits on either side of its decimal mark."""

_RUN = 18
_AFFIX = r"[^\d.,'’\n]{0,30}"
_TWO_READINGS = r"[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,])"
_times = Context(prec=4 * MOST_DIGITS, traps=[Inexact]).multiply


class UsualFigures:
    """Reads digits between a prefix and a suffix, such as `RM` or `(` and `)`.

    It knows nothing of units and signs. It learns what each prefix and suffix do by giving samples to `read_in_full`.
    """

    def __init__(self, read_in_full: Callable[[str], Any], decimal: str | None, *, is_whole: bool) -> None:
        self._read_in_full, self._decimal, self._is_whole = read_in_full, decimal, is_whole
        self._guard = "" if decimal else f"(?!{_TWO_READINGS})"
        self._forms = [
            (self._form(*DECIMAL_MARKS[name]), DECIMAL_MARKS[name][0])
            for name in ([decimal] if decimal else DECIMAL_MARKS)
        ]
        self._worth = lru_cache(maxsize=256)(self._learn)
        self._column = lru_cache(maxsize=256)(self._column_form)

    def _form(self, mark: str, other: str) -> re.Pattern[str]:
        whole = rf"[0-9]{{1,{_RUN}}}|[1-9][0-9]{{0,2}}(?P<gap>[{other} '’])(?:[0-9]{{3}}(?P=gap)){{0,4}}[0-9]{{3}}"
        return re.compile(rf"({_AFFIX}){self._guard}((?:{whole})(?:[{mark}][0-9]{{1,{_RUN}}})?)({_AFFIX})")

    def read(self, cell: str) -> Any:
        """None if the cell needs the full reading."""
        for form, mark in self._forms:
            if found := form.fullmatch(cell):
                before, digits, gap, after = found.groups()
                if (worth := self._worth(before, after)) is None:
                    return None
                figure = Decimal((digits.replace(gap, "") if gap else digits).replace(mark, "."))
                if not figure and (before or after):  # A zero has no unit, so it may be read differently.
                    return None
                figure = figure if worth == 1 else _times(figure, worth[0] if isinstance(worth, tuple) else worth)
                if self._is_whole:
                    return whole if (whole := int(figure)) == figure else None
                return (figure, worth[1]) if isinstance(worth, tuple) else figure
        return None

    def read_all(self, cells: list[str]) -> list[Any] | None:
        """None unless every cell is written as the first is, with no suffix and no mark for thousands."""
        found = re.match(_AFFIX, cells[0])
        before, text = found[0] if found else "", "\n".join(cells) + "\n"
        if self._worth(before, "") != 1 or not self._column(before).fullmatch(text):
            return None
        digits = text.replace(before, "").replace(",", ".").split()
        if len(digits) != len(cells):
            return None
        figures = list(map(int if self._is_whole else Decimal, digits))
        return figures if not before or all(figures) else None

    def _column_form(self, before: str) -> re.Pattern[str]:
        marks = DECIMAL_MARKS[self._decimal][0] if self._decimal else ".,"
        part = "" if self._is_whole else f"(?:[{marks}][0-9]{{1,{_RUN}}})?"
        return re.compile(rf"(?:{re.escape(before)}{self._guard}[0-9]{{1,{_RUN}}}{part}\n)*+")

    def _learn(self, before: str, after: str) -> Any:
        """The value of a 1 between the two, if other figures there are in proportion. Money comes with its currency."""
        samples = ["1", "27", "1234567" if self._is_whole else "1234567.25"]
        mark = DECIMAL_MARKS[self._decimal or "point"][0]
        try:
            values = [self._read_in_full(before + sample.replace(".", mark) + after) for sample in samples]
        except Fault:
            return None
        one = values[0]
        amount = one[0] if isinstance(one, tuple) else one
        if not isinstance(amount, Decimal) or size_of(amount).digits > MOST_DIGITS - _RUN:
            return None
        scaled = [_times(Decimal(sample), amount) for sample in samples]
        return one if values == ([(each, one[1]) for each in scaled] if isinstance(one, tuple) else scaled) else None
