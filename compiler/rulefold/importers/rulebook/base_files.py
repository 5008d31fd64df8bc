"""Divides a book's provisions among base files that a person can open."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from rulefold.authoring.yaml import Form, provision_form, yaml_text
from rulefold.diagnostics import tracked
from rulefold.model import Provision, name_key
from rulefold.model.addresses import bracketed_label
from rulefold.model.slugs import Slugs
from rulefold.model.words import Words

MAX_LINES = 1000
"""Roughly: lines are estimated, and a single table or paragraph is never divided."""
_LETTERS_IN_A_LINE = 75


class _BaseFile(NamedTuple):
    continues: str | None
    provisions: list[Provision]

    def form(self) -> dict[str, Form]:
        forms: list[Form] = [provision_form(provision) for provision in self.provisions]
        return (
            {"continues": self.continues, "provisions": forms} if self.continues else provision_form(self.provisions[0])
        )


def base_files(provisions: Sequence[Provision]) -> dict[str, str]:
    """The text of each by its path. They are numbered, since the order of the files is that of the book."""
    files: list[_BaseFile] = []
    for provision in provisions:
        sizes: dict[int, int] = {}
        _measure(provision, sizes)
        opening, rest = _divided(provision, frozenset(), sizes)
        files += [_BaseFile(None, [opening]), *rest]
    texts = {}
    for turn, file in enumerate(tracked(files, "Writing the base"), 1):
        first = file.provisions[0]
        lead = None if first.label and not bracketed_label(first.label) else file.continues
        name = Slugs().new(" ".join(filter(None, (lead, first.label, first.heading)))).rstrip("-")
        texts[f"base/{turn:0{len(str(len(files)))}}-{name}.yaml"] = yaml_text(file.form())
    return texts


def _divided(provision: Provision, around: frozenset[str], sizes: dict[int, int]) -> tuple[Provision, list[_BaseFile]]:
    """Its opening, and the files that continue it. `around` are the names that `continues` would find before it."""
    name = provision.label or provision.heading
    if not name or name_key(name) in around:
        return provision, []
    files, room = [_BaseFile(name, [])], MAX_LINES
    for child in provision.children:
        size = sizes[id(child)]
        if size > room and (files[-1].provisions or files[1:]):
            files.append(_BaseFile(name, []))
            room = MAX_LINES
        opening, rest = _divided(child, around | {name_key(name)}, sizes) if size > MAX_LINES else (child, [])
        files[-1].provisions.append(opening)
        files += rest
        room -= size
    return replace(provision, children=tuple(files[0].provisions)), files[1:]


def _measure(provision: Provision, sizes: dict[int, int]) -> int:
    """Its lines. `sizes` gets those of each provision in it, by `id`."""
    own = 2 + sum(chain(_paragraph_lines(provision.text), _paragraph_lines(provision.closing)))
    own += len(provision.table.rows) if provision.table else 0
    return sizes.setdefault(id(provision), own + sum([_measure(child, sizes) for child in provision.children]))


def _paragraph_lines(words: Words | None) -> Iterator[int]:
    for runs in words.paragraphs if words else ():
        yield 2 + sum(len(run) if isinstance(run, str) else 25 for run in runs) // _LETTERS_IN_A_LINE
