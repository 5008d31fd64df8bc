"""The order of circulars that share their dates, and the ties that `follows` must break."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import groupby, pairwise
from typing import NamedTuple

from rulefold.diagnostics import Guesser, Related, Report
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.model import CircularSource, ScheduledChange, name_key
from rulefold.source import Text


class Footprint(NamedTuple):
    """What a change touches, each with its name for messages, and the ancestors of the provisions among them."""

    scheduled: ScheduledChange
    own: dict[Hashable, str]
    around: Iterable[Hashable] = ()


class Ordering:
    def __init__(
        self, circulars: Sequence[CircularSource], report: Report, recovery: ErrorRecovery, *, lenient: bool
    ) -> None:
        self._report, self._recovery, self._guess = report, recovery, Guesser()
        self._numbered = {name_key(circular.number): circular for circular in circulars}
        self._natural = {circular: n for n, circular in enumerate(sorted(circulars, key=_natural))}
        self._depth: dict[CircularSource, int] = {}
        self._earlier: dict[CircularSource, int] = {}
        """A bit for each circular that one follows, however indirectly."""
        self._faulty: set[CircularSource] = set()
        self.corrections = {
            circular: corrected
            for circular in circulars
            if circular.corrects and (corrected := self.named(circular.corrects, quietly=True))
        }
        graph = {circular: self._followed(circular, lenient) for circular in self._natural}
        for circular in self._sorted(graph):
            self._depth[circular] = max((self._depth[other] + 1 for other in graph[circular]), default=0)
            self._earlier[circular] = 0
            for other in graph[circular]:
                self._earlier[circular] |= self._earlier[other] | 1 << self._natural[other]

    def rank(self, circular: CircularSource) -> tuple[int, int, int]:
        """Among changes with one effective date. The number decides only where the order makes no difference."""
        return circular.issued.toordinal(), self._depth[circular], self._natural[circular]

    def lineage(self, circular: CircularSource) -> list[CircularSource]:
        """The circular, the one that it corrects, and so on to the original."""
        found = [circular]
        while corrected := self.corrections.get(found[-1]):
            found.append(corrected)
        return found

    def named(self, number: Text, *, quietly: bool = False) -> CircularSource | None:
        circular = self._numbered.get(name_key(number.value))
        if circular is None and not quietly and not self._recovery.may_lack(number.value):
            others = (other.number for other in self._natural if other.place.path != number.place.path)
            hint = self._guess(number.value, lambda: others)
            hint = hint or "Give the number as it is written after `circular:` in that circular's file."
            self._report.error("unknown-circular", f"This book has no circular {number.value}.", number.place, hint)
        return circular

    def _followed(self, circular: CircularSource, lenient: bool) -> dict[CircularSource, Text]:
        found = [(self.named(number, quietly=lenient), number) for number in circular.follows]
        if circular.corrects and circular in self.corrections:
            found.append((self.corrections[circular], circular.corrects))
        if not all(other for other, _ in found):
            self._faulty.add(circular)
        return {other: number for other, number in found if other}

    def _sorted(self, graph: dict[CircularSource, dict[CircularSource, Text]]) -> list[CircularSource]:
        while True:
            try:
                return list(TopologicalSorter(graph).static_order())
            except CycleError as error:
                ring: list[CircularSource] = error.args[1][::-1]
                chain = ", which follows ".join(circular.number for circular in ring[1:])
                message = f"Circular {ring[0].number} follows {chain}, so none of them can come first."
                place = graph[ring[0]][ring[1]].place
                self._report.error("follows-cycle", message, place, "Only the later circular says `follows`.")
                self._faulty.update(ring)
                for later, earlier in pairwise(ring):
                    del graph[later][earlier]

    def ties(self, footprints: Iterable[Footprint]) -> set[ScheduledChange]:
        """Reports the ties among these changes, which are in order, and returns the tied changes."""
        tied: set[ScheduledChange] = set()
        for _, group in groupby(
            footprints, key=lambda footprint: (footprint.scheduled.effective, footprint.scheduled.original.issued)
        ):
            # `follows` is transitive, so a change is compared only with the last one that touched the same thing.
            last: dict[Hashable, tuple[ScheduledChange, str]] = {}
            inside: dict[Hashable, list[ScheduledChange]] = defaultdict(list)
            reported: set[tuple[CircularSource, CircularSource]] = set()
            for scheduled, own, around in group:
                met = [last[key] for key in (*own, *around) if key in last]
                met += [(other, title) for key, title in own.items() for other in inside.pop(key, ())]
                for other, title in met:
                    if not self.follows(scheduled.original, other.original):
                        tied |= {scheduled, other}
                        self._report_tie(other, scheduled, title, reported)
                last |= {key: (scheduled, title) for key, title in own.items()}
                for key in around:
                    inside[key].append(scheduled)
        return tied

    def follows(self, second: CircularSource, first: CircularSource) -> bool:
        """Whether one circular is the other, or `follows` it, however indirectly."""
        return first is second or bool(self._earlier[second] >> self._natural[first] & 1)

    def _report_tie(
        self,
        first: ScheduledChange,
        second: ScheduledChange,
        title: str,
        reported: set[tuple[CircularSource, CircularSource]],
    ) -> None:
        pair = first.original, second.original
        if pair in reported or (self._report.has_errors and self._faulty.intersection(pair)):
            return
        reported.add(pair)
        one, other = first.original.number, second.original.number
        message = (
            f"Circulars {one} and {other} were both issued on {first.original.issued}, and both touch {title} "
            f"with effect from {first.effective}. Nothing says which comes first."
        )
        hint = f"Add `follows: {one}` to circular {other}, or `follows: {other}` to circular {one}."
        related = Related(first.change.place, f"This is the change in circular {one}.")
        self._report.error("circulars-tie", message, second.change.place, hint, related)


def _natural(circular: CircularSource) -> tuple[list[tuple[int, str]], str]:
    parts = re.split(r"(\d+)", circular.number.casefold())
    return [(len(part) if index % 2 else 0, part) for index, part in enumerate(parts)], circular.number
