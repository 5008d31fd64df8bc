"""What a programmer reads about a definition: its provision, inputs, versions and interpretations."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rulefold.checks import Program
from rulefold.checks.signatures import PublicInput
from rulefold.emit.python.layout import INDENT, paragraph
from rulefold.fold import Act, FoldedBook, Meaning
from rulefold.language.printing import show_value
from rulefold.language.types import is_unrounded
from rulefold.model import Definition, Period
from rulefold.model.timeline import joined


def describe(name: str, program: Program) -> list[str]:
    meanings, signature = program.folded.meanings[name], program.signatures[name]
    versions = joined(Period(p.start, p.end, _version(p.value)) for p in meanings)
    readings = joined(Period(p.start, p.end, _interpretation(p.value)) for p in meanings)
    acts = [act for period in meanings for act in _acts(period.value)]
    sections = {
        "Args": [*(_input(public, program) for public in signature.inputs), "on: The date whose rules apply."],
        "Returns": [f"{signature.result}{', as an exact fraction' * is_unrounded(signature.result)}."],
        "In force": [f"{period.dates}: {period.value}" for period in versions],
        "Interpretation": [p.value if len(readings) == 1 else f"{p.dates}: {p.value}" for p in readings if p.value],
        "Caveats": list(
            {f"Circular {a.circular.number}: {a.circular.caveat}": None for a in acts if a.circular.caveat}
        ),
    }
    lines = paragraph(_title(meanings.periods[-1], program.folded))
    for heading, entries in sections.items():
        if entries:
            lines += ["", f"{heading}:", *(line for entry in entries for line in paragraph(entry, INDENT, INDENT))]
    return lines


def where_and_when(name: str, period: Period[Any], folded: FoldedBook) -> str:
    addresses = dict.fromkeys(p.value.address for p in folded.meanings[name].during(period.start, period.end))
    return f"{', later '.join(addresses)}, {period.dates}."


def _title(period: Period[Meaning], folded: FoldedBook) -> str:
    version = folded.versions[period.value.provision].at(period.start)
    while version and not version.heading and version.parent is not None:
        version = folded.versions[version.parent].at(period.start)
    heading, address = version.heading if version else None, period.value.address
    return f"{address} ({heading})." if heading and heading not in address else f"{address}."


def _input(public: PublicInput, program: Program) -> str:
    default = public.default and show_value(public.default.value, public.type, program.project.units)
    means = f"{public.means[0].upper()}{public.means[1:].rstrip('.')}. " if public.means else ""
    needed = "" if public.always_needed or default else " Needed only by some versions."
    return f"{public.name}: {means}({public.type}{f'; {default} if left out' if default else ''}){needed}"


def _acts(meaning: Meaning) -> Iterator[Act]:
    yield from filter(None, [meaning.source])
    yield from (waiver.act for waiver in meaning.waivers)


def _cited(act: Act) -> str:
    return f"{'draft ' * act.circular.draft}circular {act.circular.number}"


def _version(meaning: Meaning) -> str:
    shown = meaning.subject.shown if isinstance(meaning.subject, Definition) else None
    source = f"by {_cited(meaning.source)}" if meaning.source else "in the base text"
    waivers = (f" Overridden to {w.change.value.value} by {_cited(w.act)}: {w.change.reason}" for w in meaning.waivers)
    return f"{f'{shown}, ' if shown else ''}{meaning.address}, {source}.{''.join(waivers)}"


def _interpretation(meaning: Meaning) -> str:
    return (meaning.subject.interpretation if isinstance(meaning.subject, Definition) else None) or ""
