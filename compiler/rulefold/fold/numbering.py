"""Counts on from a label: `Rule 6`, `Rule 7`; `(c)`, `(d)`; `Part IV`, `Part V`."""

import re
from collections.abc import Iterable, Iterator
from itertools import count
from string import ascii_lowercase

_COUNTER = re.compile(r"(\d{1,9}|[A-Za-z]+)(\W*)$")
_PLACES = [
    ["", one, one * 2, one * 3, one + five, five, five + one, five + one * 2, five + one * 3, one + ten]
    for one, five, ten in ("cdm", "xlc", "ivx")
]
_ROMAN = [hundreds + tens + units for hundreds in _PLACES[0] for tens in _PLACES[1] for units in _PLACES[2]]
_ROMAN_VALUES = {numeral: value for value, numeral in enumerate(_ROMAN) if numeral}


class LabelSeries:
    """The labels that go on from one. The labels beside it tell whether `(i)` is a letter or a Roman numeral."""

    def __init__(self, first: str, beside: Iterable[str]) -> None:
        found = _COUNTER.search(first)
        self._stem, self._counter, self._end = (first[: found.start()], *found.groups()) if found else (first, "", "")
        counter = self._counter.lower()
        self._is_roman = counter in _ROMAN_VALUES and not self._stem[-1:].isdigit()
        if self._is_roman and len(counter) == 1:
            others = {other[1].lower() for other in map(_COUNTER.search, beside) if other}
            self._is_roman = chr(ord(counter) - 1) not in others and (counter in "ivx" or "ii" in others)

    def __iter__(self) -> Iterator[str]:
        """It ends at `z`, since rulebooks go on from there in different ways."""
        counter = self._counter.lower()
        counters: Iterable[str] = ()
        if counter.isdigit():
            counters = (str(number).zfill(len(counter)) for number in count(int(counter)))
        elif self._is_roman:
            counters = _ROMAN[_ROMAN_VALUES[counter] :]
        elif len(counter) == 1:
            counters = ascii_lowercase[ascii_lowercase.index(counter) :]
        return (self._stem + (each.upper() if self._counter.isupper() else each) + self._end for each in counters)

    def rank(self, label: str) -> list[str]:
        """Sorts `Rule 5` before `Rule 5A`, and that before `Rule 10`."""
        parts = re.findall(r"\d+|[^\W\d]+", label.lower())
        values = (str(_ROMAN_VALUES.get(part, part)) if self._is_roman else part for part in parts)
        return [value.zfill(20) if value.isdigit() else value for value in values]
