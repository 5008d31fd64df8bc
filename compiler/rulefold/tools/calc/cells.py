"""Reads a cell as the type of its input."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from rulefold.diagnostics import Fault, Place
from rulefold.evaluate.given import Given
from rulefold.ir.types import (
    BOOLEAN,
    DATE,
    MONEY,
    MONTH,
    TEXT,
    TIME,
    Choice,
    ListOf,
    Quantity,
    Record,
    Type,
    core_type,
    may_be_none,
    without_none,
)
from rulefold.ir.units import Units
from rulefold.source import Text
from rulefold.source.decoding import plain_characters
from rulefold.tools.calc.dates import cell_date, plain_month, plain_time
from rulefold.tools.calc.figures import plain_figure
from rulefold.tools.calc.heading_units import HeadingUnit
from rulefold.tools.calc.records import from_json
from rulefold.tools.calc.single import list_items

_NOWHERE = Place("")
_FAILED_FORMULA = re.compile(r"#(N/A|NAME\?|(DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC|ERROR)!|#+)|Err:[0-9]{3}")
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'([-+0-9][^']*)""")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_BOOLEANS = {"1": "true", "y": "true", "0": "false", "n": "false"}
_THOUSANDS = re.compile(r"(?<![0-9.])[0-9]{1,3},[0-9]{3}(?![0-9])")
_BETWEEN_DIGITS = re.compile("[0-9],[0-9]")


def clean_cell(cell: str) -> str:
    """Removes surrounding spaces, and the `="…"` or `'` that keeps a spreadsheet from converting it."""
    cell = (cell if cell.isascii() else plain_characters(cell)).strip()
    kept = _KEPT_AS_TEXT.fullmatch(cell)
    return (kept[1] or kept[2] or "").strip() if kept else cell


def holds_figures(kind: Type) -> bool:
    leaf = core_type(kind)
    return isinstance(leaf, Quantity) or leaf is MONEY


@dataclass(frozen=True)
class CellReader:
    """Reads cells with one file's decimal mark and date order. Either is None if it is not known."""

    units: Units
    decimal: str | None
    dates: str | None

    def read(self, typed: str, kind: Type, unit: HeadingUnit | None) -> Given:
        """Converts a cleaned cell to the literal that `read_input` takes."""
        if _FAILED_FORMULA.fullmatch(typed):
            raise Fault("bad-value", f"`{typed}` is a spreadsheet's error, not a value.", None)
        if may_be_none(kind) and typed.casefold() in ("none", "not applicable"):
            return Text(typed, _NOWHERE)
        if isinstance(core_type(kind), Record):
            return from_json(typed, kind)
        wanted = without_none(kind)
        if isinstance(wanted, ListOf):
            return tuple(self.read(item.strip(), wanted.item, unit) for item in self.items(typed, wanted))
        plain = self._plain(typed, wanted)
        return Text(unit.convert(plain) if unit else plain, _NOWHERE)

    def _plain(self, typed: str, wanted: Type) -> str:
        if isinstance(wanted, Choice) and typed not in wanted.values:
            alike = [choice for choice in wanted.values if _choice_key(choice) == _choice_key(typed)]
            return alike[0] if len(alike) == 1 else typed
        if wanted is TEXT or isinstance(wanted, Choice):
            return typed
        typed = typed.translate(_FULL_WIDTH)
        if holds_figures(wanted):
            return plain_figure(typed, self.decimal, self.units)
        if wanted is DATE:
            return str(cell_date(typed, self.dates))
        if wanted is MONTH:
            return plain_month(typed, self.dates)
        if wanted is TIME:
            return plain_time(typed)
        return _BOOLEANS.get(typed.casefold(), typed) if wanted is BOOLEAN else typed

    def items(self, typed: str, wanted: ListOf) -> list[str]:
        """Semicolons or line breaks separate the items if there are any, and otherwise commas do."""
        marks = ";\n" if re.search("[;\n]", typed) else ","
        items = list_items(typed, marks)
        is_bracketed = len(items) == 1 and typed.startswith("[") and typed.endswith("]")
        if marks == "," and holds_figures(wanted) and self._has_doubtful_comma(typed):
            message = f"A comma in `{typed}` could belong to a figure or separate two items."
            hint = "Put a semicolon after each item, or a space after each comma."
            raise Fault("ambiguous-figure", message, None, hint)
        items = list_items(typed[1:-1], marks) if is_bracketed else items
        return items[:-1] if marks != "," and items and not items[-1].strip() else items

    def _has_doubtful_comma(self, typed: str) -> bool:
        if self.decimal == "point":
            return bool(_THOUSANDS.search(typed))
        return bool(_BETWEEN_DIGITS.search(typed))


def _choice_key(words: str) -> list[str]:
    return unicodedata.normalize("NFKC", words).casefold().split()
