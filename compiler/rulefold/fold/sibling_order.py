"""The order of siblings, kept so that putting one in never touches the others.

A seat is taken just before or after another seat, or at the end. It outlives its provision, so one order holds for
the seats of all dates.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple


class Placement(NamedTuple):
    relation: Literal["after", "before", "into"]
    beside: int | None
    turn: tuple[int, int]
    """When it was taken: by which change, with the temporary ones last, and then a count within that change."""


class SiblingOrder:
    def __init__(self) -> None:
        self._seats: list[Placement] = []
        self._numbers: dict[Placement, int] = {}

    def take(self, seat: Placement) -> int:
        """A temporary change that is laid again asks for the same seat, and gets the same number."""
        number = self._numbers.setdefault(seat, len(self._seats))
        if number == len(self._seats):
            self._seats.append(seat)
        return number

    def ranks(self, numbers: Iterable[int] | None = None) -> dict[int, int]:
        """A rank for each of these slots, or for all slots. Ranks put the slots of one parent in order."""
        neighbours = self._neighbours(range(len(self._seats)) if numbers is None else numbers)
        ranks: dict[int, int] = {}
        waiting = [(number, False) for number in reversed(neighbours[None, "into"])]
        while waiting:
            number, opened = waiting.pop()
            if opened:
                ranks[number] = len(ranks)
                continue
            # The later a seat was taken, the closer it is to the one beside which it was taken.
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
                number = self._seats[number].beside
        neighbours: dict[tuple[int | None, str], list[int]] = defaultdict(list)
        for number in sorted(needed, key=lambda number: self._seats[number].turn):
            neighbours[self._seats[number].beside, self._seats[number].relation].append(number)
        return neighbours
