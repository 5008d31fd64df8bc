"""Each definition's formula and the names that it uses, period by period, before type checking."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from rulefold.diagnostics import Place, Report
from rulefold.ir.units import Units
from rulefold.model import FOREVER, Binding, Definition, Period, Timeline
from rulefold.model.timeline import joined
from rulefold.syntax import Function, parse_formula, text_function
from rulefold.syntax.nodes import Formula
from rulefold.syntax.notation import notation_warnings
from rulefold.typecheck.resolver import Resolver
from rulefold.typecheck.scope import SymbolTable


@dataclass(frozen=True, slots=True)
class Usage:
    function: Function
    override: Formula | None
    uses: frozenset[str]
    type_sources: frozenset[str]
    """The definitions and tables from which its inputs take their types."""
    place: Place
    same_day: frozenset[str]
    """Those of `uses` that may be needed on the date asked about, whatever it is."""
    dated: frozenset[tuple[str, date]]
    """Those that are used as at a written date."""

    def needs(self, owner: str, start: date, end: date) -> frozenset[str]:
        """What may be used on the very day that is asked about, from `start` until `end`. Only these form cycles."""
        if not self.dated:
            return self.same_day
        return self.same_day.union(
            name for name, day in self.dated if start <= day and (day < end or end == FOREVER or name == owner)
        )


def read_usage(name: str, symbols: SymbolTable, report: Report) -> Timeline[Usage]:
    """A period is missing where the definition could not be read."""
    names, periods = Resolver(name, symbols), []
    for period in symbols.folded.bindings[name]:
        definition, overrides = period.value.subject, period.value.overrides
        if isinstance(definition, Definition) and (function := definition.function):
            with report.catching():
                override = _override(period.value, definition, symbols.project.units, report)
                used, type_sources = names.used_by(function, override), frozenset(names.type_sources(function))
                same_day = frozenset(each for each in used if isinstance(each, str))
                dated = frozenset(each for each in used if not isinstance(each, str))
                uses = same_day.union(each for each, _ in dated) if dated else same_day
                place = overrides[-1].change.value.place if overrides else definition.place
                usage = Usage(function, override, uses, type_sources, place, same_day, dated)
                periods.append(Period(period.start, period.end, usage))
    return joined(periods)


def _override(binding: Binding, definition: Definition, units: Units, report: Report) -> Formula | None:
    """The formula of the last override. A mistake in any of them is a fault."""
    values = [active.change.value for active in binding.overrides]
    if not (values and (function := definition.function)):
        return None
    names = units.number_names_beside(definition.name).union(function.where, (item.name for item in function.given))
    read = [text_function(each).formula if definition.is_text else parse_formula(each, units, names) for each in values]
    for value in () if definition.is_text else values:
        report.extend(notation_warnings(value, units))
    return read[-1]
