"""What a programmer reads about a definition: its provision, inputs, versions and interpretations."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from rulefold.backends.python.layout import INDENT, paragraph
from rulefold.ir.definitions import PublicInput
from rulefold.ir.printing import show_value
from rulefold.ir.tree import Parameter
from rulefold.ir.types import ListOf, Maybe, Quantity, Type, is_unrounded, without_none
from rulefold.ir.units import Units
from rulefold.lower.citations import indirect_effects, with_caveats
from rulefold.lower.inputs import choice_dates, dates_in_words, input_periods
from rulefold.model import Binding, CircularSource, Definition, FoldedBook, Period
from rulefold.model.timeline import joined
from rulefold.typecheck import Program
from rulefold.typecheck.dependencies import prevailing

_RESULTS = {
    "number": "a number",
    "integer": "a whole number",
    "boolean": "True or False",
    "date": "a date",
    "month": "a month",
    "time": "a time of day",
    "money": "an amount with its currency",
}


def describe(name: str, program: Program) -> list[str]:
    bindings, signature = program.folded.bindings[name], program.signatures[name]
    versions = joined(Period(p.start, p.end, _version(p.value)) for p in bindings)
    interpretations = joined(Period(p.start, p.end, _interpretation(p.value)) for p in bindings)
    dated = (
        p.value if len(interpretations) == 1 else f"{_sentence(p.dates)[:-1]}: {p.value}"
        for p in interpretations
        if p.value
    )
    sections = {
        "Args": _listing(
            [*(_input(name, one, program) for one in signature.inputs), "on: The date whose rules apply."]
        ),
        "Returns": prose(_result(signature.result), INDENT),
        "In force": _listing(f"{period.dates}: {period.value}" for period in versions),
        "Also affected by": _listing(
            f"{each.dates}: {_cited(each.circular)} {each.words}" for each in indirect_effects(name, program)
        ),
        "Interpretation": prose("\n".join(dated), INDENT),
        "Caveats": _listing(f"Circular {each.number}: {each.caveat}" for each in with_caveats(name, program)),
    }
    lines = paragraph(_title(bindings.periods[-1], program.folded))
    for heading, section in sections.items():
        if section:
            lines += ["", f"{heading}:", *section]
    return lines


def prose(text: str, indent: str = "") -> list[str]:
    """Wrapped paragraphs with a blank line between them."""
    paragraphs = (paragraph(words, indent) for words in text.split("\n") if words.strip())
    return [line for lines in paragraphs for line in ("", *lines)][1:]


def where_and_when(name: str, period: Period[Any], folded: FoldedBook) -> str:
    addresses = dict.fromkeys(p.value.address for p in folded.bindings[name].during(period.start, period.end))
    return f"{', later '.join(addresses)}, {period.dates}."


def _title(period: Period[Binding], folded: FoldedBook) -> str:
    version = folded.versions[period.value.provision].at(period.start)
    while version and not version.heading and version.parent is not None:
        version = folded.versions[version.parent].at(period.start)
    heading, address = version.heading if version else None, period.value.address
    return f"{address} ({heading})." if heading and heading not in address else f"{address}."


def _listing(entries: Iterable[str]) -> list[str]:
    return [line for entry in entries for line in paragraph(entry, INDENT, INDENT)]


def _sentence(words: str) -> str:
    return words[0].upper() + words[1:] + "." * (not words.endswith((".", "?", "!")))


def _input(name: str, public: PublicInput, program: Program) -> str:
    return f"{public.name} ({public.type}): {input_notes(name, public, program)}".removesuffix(": ")


def input_notes(name: str, public: PublicInput, program: Program) -> str:
    """What an input means, when it is used, and what it is if left out."""
    uses = input_periods(name, public.name, program)
    used = dates_in_words(uses)
    notes = [public.means, f"used only {used}" if len(uses) < len(program.routines[name]) else None]
    choices = choice_dates(name, public.name, program)
    notes += (f"it can be {choice} only {dates}" for choice, dates in choices.items() if dates != used)
    notes.append(_defaults(uses, program.project.units))
    return " ".join(map(_sentence, filter(None, notes)))


def _defaults(uses: list[Period[Parameter]], units: Units) -> str | None:
    days: dict[str, list[Period[Any]]] = {}
    for period in uses:
        if default := period.value.default:
            days.setdefault(show_value(default.value, period.value.type, units) or '""', []).append(period)
    shown = [value if periods == uses else f"{value} {dates_in_words(periods)}" for value, periods in days.items()]
    return f"if left out: {'; '.join(shown)}" if shown else None


def _result(kind: Type) -> str:
    inner = without_none(kind)
    if isinstance(inner, Quantity) and inner.unit:
        words = f"an amount in {inner.unit}"
    else:
        words = _RESULTS.get(str(inner), f"a {inner}" if isinstance(inner, ListOf) else str(inner))
    return _sentence(words + ", as an exact fraction" * is_unrounded(kind) + ", or None" * isinstance(kind, Maybe))


def _cited(circular: CircularSource) -> str:
    return f"{'draft ' * circular.draft}circular {circular.number}"


def _version(binding: Binding) -> str:
    shown = binding.subject.shown if isinstance(binding.subject, Definition) else None
    source = f"by {_cited(binding.source.circular)}" if binding.source else "in the base text"
    waivers = (
        " "
        + _sentence(
            f"overridden to {each.change.value.value} by {_cited(each.scheduled.circular)}: {each.change.reason}"
        )
        for each in prevailing(binding)
    )
    return f"{f'{shown}, ' if shown else ''}{binding.address}, {source}.{''.join(waivers)}"


def _interpretation(binding: Binding) -> str:
    return (binding.subject.interpretation if isinstance(binding.subject, Definition) else None) or ""
