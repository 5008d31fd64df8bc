"""What each definition says and what it leans on, period by period, before any type is worked out."""

from __future__ import annotations

from dataclasses import dataclass

from rulefold.diagnostics import Place, Related, Report
from rulefold.model import Binding, Definition, FoldedBook, Period, Table, Timeline
from rulefold.model.timeline import joined
from rulefold.syntax import Function, Units, parse_formula, text_function
from rulefold.syntax.nodes import Formula
from rulefold.syntax.notation import notation_warnings
from rulefold.typecheck.resolver import Resolver
from rulefold.typecheck.scope import Known


@dataclass(frozen=True, slots=True)
class Usage:
    function: Function
    override: Formula | None
    uses: frozenset[str]
    lenders: frozenset[str]
    """The definitions and tables from which its inputs take their types."""
    place: Place


def read_usage(name: str, known: Known, report: Report) -> Timeline[Usage]:
    """A period is missing where the definition could not be read."""
    names, periods = Resolver(name, known), []
    for period in known.folded.bindings[name]:
        definition, waivers = period.value.subject, period.value.overrides
        if isinstance(definition, Definition) and (function := definition.function):
            with report.catching():
                override = _override(period.value, definition, known.project.units, report)
                uses, lenders = frozenset(names.used_by(function, override)), frozenset(names.lent_to(function))
                place = waivers[-1].change.value.place if waivers else definition.place
                usage = Usage(function, override, uses, lenders, place)
                periods.append(Period(period.start, period.end, usage))
    return joined(periods)


def _override(meaning: Binding, definition: Definition, units: Units, report: Report) -> Formula | None:
    """The last one wins, but a slip in any is a fault."""
    values = [waiver.change.value for waiver in meaning.overrides]
    read = [text_function(value).formula if definition.is_text else parse_formula(value, units) for value in values]
    for value in () if definition.is_text else values:
        report.extend(notation_warnings(value, units))
    return read[-1] if read else None


def check_names(folded: FoldedBook, report: Report) -> None:
    """Faults in the set of names as a whole."""
    for name, timeline in folded.bindings.items():
        subjects = [period.value.subject for period in timeline]
        module, place = name.partition(".")[0], subjects[0].place
        if module == "CIRCULARS":
            report.error("bad-name", "`CIRCULARS` cannot be a module: it is the book's list of circulars.", place)
        for subject in subjects:
            if isinstance(subject, Table) != isinstance(subjects[0], Table):
                message = f"{name} is a table on some dates and a definition on others."
                hint = "Give the new one another name."
                report.error("changed-type", message, subject.place, hint, Related(place, "This is the earlier one."))
