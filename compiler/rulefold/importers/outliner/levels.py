"""Reads `--levels`, which states a book's numbering by example."""

from __future__ import annotations

from typing import NamedTuple

from rulefold.diagnostics import Fault
from rulefold.importers.labels import label_of, typed_label


class Levels(NamedTuple):
    series: tuple[str, ...] = ()
    """From the top down."""
    words: tuple[str, ...] = ()
    """The `standard` of `Standard 1`."""

    def level_of(self, series: str, after: int = -1) -> int | None:
        """The first level below `after` that has this series. `1` and `1.` are one."""
        return next((at for at, each in enumerate(self.series) if at > after and each == series.rstrip(".")), None)


def read_levels(examples: str | None) -> Levels:
    if examples is None:
        return Levels()
    series, words = [], []
    for example in (" ".join(each.split()) for each in examples.split(",")):
        word = example.rpartition(" ")[0].lower()
        found = typed_label(f"{example}\t", (word,) if word else ())
        if not found or found.end <= len(example):
            hint = 'Give the first label of each level, from the top down: --levels "Part 1, 1.1, (a), (i)".'
            raise Fault("bad-levels", f"“{example}” in --levels is not a label.", None, hint)
        series.append(min(label_of(example).readings, key=lambda reading: reading.turn).series.rstrip("."))
        words += [word] if word else []
    return Levels(tuple(series), tuple(words))
