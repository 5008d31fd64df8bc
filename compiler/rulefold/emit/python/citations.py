"""The circulars that bear on a function, as its docstring and its page on the site list them."""

from __future__ import annotations

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from rulefold.checks import Program
from rulefold.checks.dependencies import Influence
from rulefold.diagnostics import listed
from rulefold.model import Circular


class Effect(NamedTuple):
    """What one circular does, for the same dates, to things that a function uses."""

    first: date
    dates: str
    circular: Circular
    words: str
    """They follow the circular's number."""


def indirect_effects(name: str, program: Program) -> list[Effect]:
    """In date order: the changes to what the function uses, and those to the dates of any circular that bears on it."""
    influences, dependencies = program.dependencies.reach(name).influences, program.dependencies
    subjects: dict[tuple[date, str, Circular, str | None], set[str]] = defaultdict(set)
    for influence in (each for each in influences if each.name != name):
        act = influence.act
        if influence.is_override:
            periods = dependencies.override_periods(influence).periods
            change, dates = periods[0].value.change, " and ".join(period.dates for period in periods)
            cell = ", ".join(text.value for text in (change.row, change.column) if text)
            subject = f"{influence.name}{f' ({cell})' if cell else ''} to {change.value.value}"
            subjects[periods[0].start, dates, act.circular, change.reason].add(subject)
        else:
            dates = f"from {act.effective}" + (f" through {act.through}" if act.through else "")
            subjects[act.effective, dates, act.circular, None].add(influence.name)
    effects = [
        Effect(first, dates, circular, _words(sorted(names), reason))
        for (first, dates, circular, reason), names in subjects.items()
    ]
    for target in _circulars(influences):
        words = f"changes the dates of circular {target.number}."
        effects += (
            Effect(each.issued, f"issued {each.issued}", each, words) for each in dependencies.redated_by(target)
        )
    return sorted(
        effects, key=lambda each: (each.first, each.circular.issued, each.circular.number, each.dates, each.words)
    )


def with_caveats(name: str, program: Program) -> list[Circular]:
    """Each circular that bears on the function and has a caveat, in order of issue."""
    direct = _circulars(program.dependencies.reach(name).influences)
    every = direct.union(*map(program.dependencies.redated_by, direct))
    return sorted((each for each in every if each.caveat), key=lambda each: (each.issued, each.number))


def _circulars(influences: set[Influence]) -> set[Circular]:
    return {influence.act.circular for influence in influences}


def _words(subjects: list[str], reason: str | None) -> str:
    return f"sets {listed(subjects)}." if reason is None else f"overrides {'; '.join(subjects)}: {reason}"
