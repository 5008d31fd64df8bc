"""A definition's description, laid out as a docstring."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from rulefold.backends.descriptions import description, input_notes, result_in_words
from rulefold.backends.python.layout import INDENT, paragraph
from rulefold.ir.definitions import PublicInput
from rulefold.model import FoldedBook, Period
from rulefold.typecheck import Program


def describe(name: str, program: Program) -> list[str]:
    about, signature = description(name, program), program.signatures[name]
    sections = {
        "Args": _listing(
            [*(_input(name, one, program) for one in signature.inputs), "on: The date whose rules apply."]
        ),
        "Returns": prose(result_in_words(signature.result, boolean="True or False", none="None"), INDENT),
        "In force": _listing(about.in_force),
        "Also affected by": _listing(about.also_affected_by),
        "Interpretation": prose(about.interpretation, INDENT),
        "Caveats": _listing(about.caveats),
    }
    lines = paragraph(about.title)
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


def _listing(entries: Iterable[str]) -> list[str]:
    return [line for entry in entries for line in paragraph(entry, INDENT, INDENT)]


def _input(name: str, public: PublicInput, program: Program) -> str:
    return f"{public.name} ({public.type}): {input_notes(name, public, program)}".removesuffix(": ")
