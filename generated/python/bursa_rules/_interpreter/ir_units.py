"""Units, and the figures that are written with them."""

# isort: skip_file
from __future__ import annotations
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple
from .diagnostics_phrases import listed


@dataclass(frozen=True, slots=True)
class Unit:
    """A product of declared units, each to a power: `MYR per gram` is MYR¹ gram⁻¹."""

    powers: tuple[tuple[str, int], ...] = ()

    @classmethod
    def named(cls, name: str) -> Unit:
        return cls(((name, 1),))

    def __mul__(self, other: Unit) -> Unit:
        if not (self.powers and other.powers):
            return self if self.powers else other
        total = Counter(dict(self.powers))
        total.update(dict(other.powers))
        return Unit(tuple(sorted((name, power) for name, power in total.items() if power)))

    def __truediv__(self, other: Unit) -> Unit:
        return self * Unit(tuple((name, -power) for name, power in other.powers))

    def __bool__(self) -> bool:
        return bool(self.powers)

    def __str__(self) -> str:
        above = " × ".join(_raised(name, power) for name, power in self.powers if power > 0)
        return " per ".join([above or "number", *(_raised(name, -power) for name, power in self.powers if power < 0)])


def _raised(name: str, power: int) -> str:
    return name if power == 1 else f"{name}^{power}"


NO_UNIT = Unit()
MINUTES = Unit.named("minutes")


class Amount(NamedTuple):
    """What one of a spelling is worth: one `sen` is 1/100 MYR."""

    size: Fraction
    unit: Unit


@dataclass(frozen=True, eq=False)
class Units:
    """A project's units, by every way of writing them."""

    prefixes: Mapping[str, Amount] = field(default_factory=dict)
    """What stands before the digits, such as `RM`."""
    words: Mapping[str, Amount] = field(
        default_factory=lambda: dict.fromkeys(("minutes", "minute"), Amount(Fraction(1), MINUTES))
    )
    """What stands after them."""
    equivalents: frozenset[str] = frozenset()
    """The words that are only another spelling of an amount, and so are no type."""
    currencies: Mapping[str, str] = field(default_factory=dict)
    """Each currency's prefix, by its name."""
    number_names: frozenset[str] = frozenset()
    """The definitions and tables that are named with a number word, such as `fees.ten`. The name wins."""

    def currency(self, unit: Unit | None) -> str | None:
        """The currency, if the unit is exactly that."""
        match unit:
            case Unit(((name, 1),)) if name in self.currencies:
                return name
        return None

    def number_names_beside(self, name: str) -> set[str]:
        """The number words that are names in the module of the definition `name`."""
        module = name.partition(".")[0] + "."
        return {each.removeprefix(module) for each in self.number_names if each.startswith(module)}

    def is_price(self, unit: Unit | None) -> bool:
        """Whether the unit is a currency, or a currency per something."""
        return unit is not None and any(name in self.currencies and power == 1 for name, power in unit.powers)

    def currency_hint(self, typed: str) -> str | None:
        """For a figure that starts with a currency sign that the project does not have, such as `$35`."""
        found = re.match(r"([$€£¥])\s?([0-9]+(?:[,.][0-9]+)*)?", typed)
        if not found or not self.currencies or found[1] in self.prefixes:
            return None
        choices = listed((f"{prefix}{found[2] or ''}" for prefix in self.currencies.values()), "or")
        return f"Did you mean {choices}? To use `{found[1]}`, declare it under `units` in rulefold.yaml."

    @cached_property
    def figure_pattern(self) -> str:
        """Matches one figure with its unit. The groups are the prefix, the digits, the word and the `per` words."""
        word = rf"(?:{_any_of(self.words)})(?!\w)"
        digits = r"(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])|[0-9]+)(?:\.[0-9]+)?"
        return rf"(?:({_any_of(self.prefixes)})\s?)?({digits})(?:\s*(%|{word})|(?!\w))((?:\s+per\s+{word})*)"

    @cached_property
    def figure(self) -> re.Pattern[str]:
        return re.compile(self.figure_pattern)


def _any_of(spellings: Iterable[str]) -> str:
    longest_first = sorted(spellings, key=lambda spelling: (-len(spelling), spelling))
    return "|".join(map(re.escape, longest_first)) or "(?!)"
