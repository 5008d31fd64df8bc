"""The circulars that affect a function, for its documentation in every back end."""

from __future__ import annotations

from collections import defaultdict
from datetime import date
from typing import NamedTuple
from weakref import WeakKeyDictionary

from rulefold.diagnostics import listed
from rulefold.model import CircularSource
from rulefold.typecheck import Program
from rulefold.typecheck.dependencies import Influence

_MOST_EFFECTS = 12
_MOST_NAMES = 5


class Effect(NamedTuple):
    """What one circular does, for the same dates, to things that a function uses."""

    first: date
    dates: str
    circular: CircularSource
    words: str
    """The rest of a sentence that starts with the circular's number."""
    names: frozenset[str] = frozenset()


# Each back end asks.
_EFFECTS: WeakKeyDictionary[Program, dict[str, list[Effect]]] = WeakKeyDictionary()


def indirect_effects(name: str, program: Program) -> list[Effect]:
    """In date order: the changes to what the function uses, and those to the dates of any circular that affects it."""
    known = _EFFECTS.setdefault(program, {})
    if name not in known:
        known[name] = _indirect_effects(name, program)
    return known[name]


def _indirect_effects(name: str, program: Program) -> list[Effect]:
    influences, dependencies = program.dependencies.reach(name).influences, program.dependencies
    subjects: dict[tuple[date, str, CircularSource, str | None], dict[str, str]] = defaultdict(dict)
    for influence in (each for each in influences if each.name != name):
        scheduled = influence.scheduled
        if influence.is_override:
            periods = dependencies.override_periods(influence).periods
            change, dates = periods[0].value.change, " and ".join(period.dates for period in periods)
            cell = ", ".join(text.value for text in (change.row, change.column) if text)
            subject = f"{influence.name}{f' ({cell})' if cell else ''} to {change.value.value}"
            subjects[periods[0].start, dates, scheduled.circular, change.reason][subject] = influence.name
        else:
            dates = f"from {scheduled.effective}" + (f" through {scheduled.through}" if scheduled.through else "")
            subjects[scheduled.effective, dates, scheduled.circular, None][influence.name] = influence.name
    effects = [
        Effect(first, dates, circular, _words(sorted(names), reason), frozenset(names.values()))
        for (first, dates, circular, reason), names in subjects.items()
    ]
    for target in _circulars(influences):
        words = f"changes the dates of circular {target.number}."
        effects += (
            Effect(each.issued, f"issued {each.issued}", each, words) for each in dependencies.redated_by(target)
        )
    effects.sort(key=lambda each: (each.first, each.circular.issued, each.circular.number, each.dates, each.words))
    return _abridged(effects)


def _abridged(effects: list[Effect]) -> list[Effect]:
    """The latest, and as many earlier ones that have a caveat. One entry summarises the rest.

    In full, the lists of a book would grow as its functions times its circulars.
    """
    earlier, latest = effects[:-_MOST_EFFECTS], effects[-_MOST_EFFECTS:]
    kept = [each for each in earlier if each.circular.caveat][-_MOST_EFFECTS:]
    rest = [each for each in earlier if each not in kept]
    if len(rest) < 2:
        return effects
    names = sorted({name for each in rest for name in each.names})
    if len(names) > _MOST_NAMES + 1:
        names[_MOST_NAMES:] = [f"{len(names) - _MOST_NAMES} other names"]
    where = f"the history of the provisions that define {listed(names)}" if names else "its list of circulars"
    words = f"makes the last of {len(rest)} changes that are left out here. The rulebook gives them in {where}."
    summary = Effect(rest[0].first, f"between {rest[0].first} and {rest[-1].first}", rest[-1].circular, words)
    return [*sorted([summary, *kept], key=lambda each: each.first), *latest]


def with_caveats(name: str, program: Program) -> list[CircularSource]:
    """Each circular that affects the function and has a caveat, in order of issue."""
    direct = _circulars(program.dependencies.reach(name).influences)
    every = direct.union(*map(program.dependencies.redated_by, direct))
    return sorted((each for each in every if each.caveat), key=lambda each: (each.issued, each.number))


def _circulars(influences: set[Influence]) -> set[CircularSource]:
    return {influence.scheduled.circular for influence in influences}


def _words(subjects: list[str], reason: str | None) -> str:
    return f"sets {listed(subjects)}." if reason is None else f"overrides {'; '.join(subjects)}: {reason}"
