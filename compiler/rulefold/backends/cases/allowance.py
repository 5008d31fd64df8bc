"""The limits on the search for cases. They count steps and not time, so every machine stops at the same place."""

_STEPS_A_PERIOD, _STEPS_A_CELL = 500_000, 5_000
_STEPS_A_BOOK = 10_000_000
# Enough for an ordinary formula, and to reach each cell and each band's edge, however much the others have taken.
_ADDED_BY_A_PERIOD, _ADDED_BY_A_CELL = 20_000, 200


class Allowance:
    """The steps that are left to one book. Each search adds some, so size alone does not use them up."""

    def __init__(self) -> None:
        self._left = _STEPS_A_BOOK

    def take(self, cells: int) -> int:
        """The steps for the search of one period, whose tables have so many cells."""
        self._left += _ADDED_BY_A_PERIOD + _ADDED_BY_A_CELL * cells
        steps = min(self._left, _STEPS_A_PERIOD + _STEPS_A_CELL * cells)
        self._left -= steps
        return steps

    def give_back(self, unused: int) -> None:
        self._left += max(unused, 0)

    @property
    def is_spent(self) -> bool:
        return not self._left
