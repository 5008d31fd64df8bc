"""The cells of a file that has types of its own."""

from __future__ import annotations

import re
import unicodedata
from datetime import date, datetime, time
from fractions import Fraction
from typing import Any

from rulefold.diagnostics import Fault
from rulefold.ir.printing import to_decimal
from rulefold.ir.types import DATE, MONTH, Quantity, Type, core_type
from rulefold.ir.units import Units
from rulefold.tools.calc.cells import holds_figures
from rulefold.tools.calc.heading_units import label_scale
from rulefold.tools.calc.sheets import TypedCell

PLAIN_FIGURE = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")


class StoredCell(TypedCell):
    """As a string it is what a CSV file would hold. Two of the same text may differ, so each equals only itself."""

    value: Any = None
    """A `Decimal`, float, Boolean, date or time, or None if the text is all that there is."""
    number_format: str | None = None
    label: str = ""
    """What its format prints beside a figure, such as a currency."""
    refusal: tuple[str, str | None] | None = None
    """Why it cannot be an input, and what to do."""
    is_error: bool = False

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other

    def __ne__(self, other: object) -> bool:
        return self is not other

    def as_input(self, kind: Type, units: Units) -> str:
        if self.refusal:
            raise Fault("bad-value", self.refusal[0], None, self.refusal[1])
        if isinstance(self.value, datetime) and core_type(kind) in (DATE, MONTH):
            part = "time zone" if self.value.tzinfo else "time of day"
            raise Fault("bad-date", f"`{self}` has a {part}.", None, "Give the date alone.")
        if self.label and holds_figures(kind):
            return self._with_label(core_type(kind), units)
        return str(self)

    def _with_label(self, kind: Type, units: Units) -> str:
        """A figure is what the sheet shows, so one formatted as dollars is not taken for ringgit."""
        label, (_, sign, digits) = self.label, self.rpartition("-")
        if (prefix := units.currencies.get(label, label)) in units.prefixes:
            _, per, divisors = str(kind).partition(" per ")
            return f"{sign}{prefix}{digits}{per}{divisors}"
        if label in units.words or label == "%":
            return f"{self} {label}".replace(" %", "%")
        is_currency = re.fullmatch("[A-Z]{3}", label) or "Sc" in map(unicodedata.category, label)
        if isinstance(kind, Quantity) and not kind.unit and not is_currency and (scale := label_scale(label)):
            return str(self) if scale == 1 else f"{to_decimal(Fraction(str(self)) * scale):f}"
        message = f"The cell's format shows {self} in `{label}`, which is not a unit of these rules."
        raise Fault("wrong-unit", message, None, f"It takes {kind}. If the figure is right, format it as a number.")


def stored_cell(text: str, value: Any = None, **attributes: Any) -> StoredCell:
    cell = StoredCell(text)
    cell.__dict__.update(attributes, value=value)
    return cell


def moment_cell(moment: date | time, number_format: str | None = None) -> StoredCell:
    """Midnight with no time zone is a date."""
    if isinstance(moment, datetime) and not moment.tzinfo and moment == datetime.combine(moment.date(), time()):
        moment = moment.date()
    return stored_cell(str(moment), moment, number_format=number_format)


TRUE, FALSE = stored_cell("TRUE", True), stored_cell("FALSE", False)
