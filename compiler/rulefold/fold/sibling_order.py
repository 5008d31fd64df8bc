"""The order of siblings, kept so that an insertion never alters the other siblings.

A slot is a position just before or after another slot, or at the end. It outlives its provision, so one order holds
for the slots of all dates.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple


class SiblingPosition(NamedTuple):
    relation: Literal["after", "before", "into"]
    beside: int | None
    turn: tuple[int, int]
    """When it was made: by which change, with the temporary ones last, and then a count within that change."""


class SiblingOrder:
    def __init__(self) -> None:
        self._placements: list[SiblingPosition] = []
        self._numbers: dict[SiblingPosition, int] = {}

    def slot(self, placement: SiblingPosition) -> int:
        """The slot's number. A temporary change that is applied again gets the same one."""
        number = self._numbers.setdefault(placement, len(self._placements))
        if number == len(self._placements):
            self._placements.append(placement)
        return number

    def ranks(self, numbers: Iterable[int] | None = None) -> dict[int, int]:
        """A rank for each of these slots, or for all slots. Ranks put the slots of one parent in order."""
        neighbours = self._neighbours(range(len(self._placements)) if numbers is None else numbers)
        ranks: dict[int, int] = {}
        waiting = [(number, False) for number in reversed(neighbours[None, "into"])]
        while waiting:
            number, opened = waiting.pop()
            if opened:
                ranks[number] = len(ranks)
                continue
            # The later a slot was made, the closer it is to its anchor.
            waiting += [(other, False) for other in neighbours.get((number, "after"), ())]
            waiting.append((number, True))
            waiting += [(other, False) for other in reversed(neighbours.get((number, "before"), ()))]
        return ranks

    def _neighbours(self, numbers: Iterable[int]) -> dict[tuple[int | None, str], list[int]]:
        needed: set[int] = set()
        number: int | None
        for number in numbers:
            while number is not None and number not in needed:
                needed.add(number)
                number = self._placements[number].beside
        neighbours: dict[tuple[int | None, str], list[int]] = defaultdict(list)
        for number in sorted(needed, key=lambda number: self._placements[number].turn):
            neighbours[self._placements[number].beside, self._placements[number].relation].append(number)
        return neighbours
