"""Words as a flat list of letters, each with its formatting."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby
from typing import Literal, NamedTuple

from rulefold.diagnostics import Place
from rulefold.model import AsAt, ExternalLink, Figure, Footnote, Link, Run, Styled, Words

Style = Literal["i", "b", "sub", "sup"] | ExternalLink
"""Formatting, or a link out with no words."""
_Innermost = str | Figure | Link | AsAt | Footnote


class Letter(NamedTuple):
    character: str
    styles: tuple[Style, ...] = ()
    leaf: Figure | Link | AsAt | None = None
    origin: int = 0
    """Tells two leaves apart that stand side by side and are equal."""
    notes: tuple[Footnote, ...] = ()
    """The footnotes that stand just before it."""


def flattened(runs: Iterable[Run], styles: tuple[Style, ...] = ()) -> Iterator[tuple[_Innermost, tuple[Style, ...]]]:
    """Each innermost run, with the formatting and links around it, outermost first."""
    for run in runs:
        if isinstance(run, Styled):
            yield from flattened(run.runs, (*styles, run.style))
        elif isinstance(run, ExternalLink):
            yield from flattened(run.runs, (*styles, ExternalLink(run.url, ())))
        else:
            yield run, styles


def letters_of(words: Words, shown: Callable[[str], str]) -> list[Letter]:
    """Each paragraph ends in a newline."""
    origins = count()

    def letters(runs: Sequence[Run]) -> Iterator[Letter]:
        for run, styles in flattened(runs):
            if isinstance(run, Footnote):
                yield Letter("", notes=(run,))
            elif isinstance(run, str):
                yield from (Letter(character, styles) for character in run)
            elif isinstance(run, AsAt):
                origin = next(origins)
                yield from (Letter(character, styles, run, origin) for character in run.printed)
            else:
                seen, origin = shown(run.name) if isinstance(run, Figure) else run.words or run.cited, next(origins)
                yield from (Letter(character, styles, run, origin) for character in seen)

    found: list[Letter] = []
    notes: tuple[Footnote, ...] = ()
    for paragraph in words.paragraphs or ((),):
        for letter in (*letters(paragraph), Letter("\n")):
            notes += letter.notes
            if letter.character:
                found.append(letter._replace(notes=notes) if notes else letter)
                notes = ()
    return found


def text_of(letters: Sequence[Letter]) -> str:
    return "".join(letter.character for letter in letters)


def words_of(letters: Sequence[Letter], place: Place) -> Words:
    apart = (each for x in letters for each in ((Letter("", notes=x.notes), x._replace(notes=())) if x.notes else (x,)))
    lines = groupby(apart, lambda x: x.character == "\n" and not x.leaf)
    return Words(tuple(tuple(_runs(list(line), 0)) for is_break, line in lines if not is_break), place)


def _runs(letters: Sequence[Letter], depth: int) -> Iterator[Run]:
    for styles, group in groupby(letters, lambda letter: letter.styles[depth : depth + 1]):
        if styles:
            style, runs = styles[0], tuple(_runs(list(group), depth + 1))
            yield replace(style, runs=runs) if isinstance(style, ExternalLink) else Styled(style, runs)
        else:
            for (leaf, _, notes), run in groupby(group, lambda x: (x.leaf, x.origin, x.notes)):
                alike = list(run)
                yield from notes * len(alike) or (leaf or text_of(alike),)
