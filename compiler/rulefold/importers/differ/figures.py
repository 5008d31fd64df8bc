"""What the new words say of each figure. A result changes only if every place that shows the figure agrees."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from rulefold.diagnostics import Fault, Place, Report
from rulefold.fold.text_equivalence import same_figure, squeezed
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.pairing import WordPairing, neighbours
from rulefold.loader.definitions import read_definition
from rulefold.model import Definition, Figure, ProvisionVersion, Words, leaves
from rulefold.source import Entries, Text
from rulefold.syntax import read_figure

_SCALE = re.compile(
    r"(?i) ?(?:hundred|thousand|million|billion|trillion|lakhs?|crores?|mil|[km]|bn|per ?cent|sen|cents?)\b"
)
_PERCENT = re.compile(r"(?i)%|per ?cent")


class FigureReadings:
    """A first pass over the new words gathers the readings. After `settle`, a second keeps the figures that change."""

    def __init__(self, book: ExistingBook, *, is_exact: bool) -> None:
        self.book, self.is_exact = book, is_exact
        self.settled: dict[str, str] = {}
        """The new value of each figure that changes."""
        self.readings: dict[str, list[str | None]] = defaultdict(list)
        """What each place that showed a figure says there. None if that is not clear."""

    def find(self, name: str, span: range, pairing: WordPairing, checks: list[str]) -> range | None:
        """Where the new text shows the figure that the old one showed at `span`."""
        shown, where = self.book.shown(name), pairing.between(span)
        if not (where and self._is_alike(name, pairing.says(where))):
            where = pairing.find(shown, span)
        if where and _SCALE.match(pairing.new, where.stop) and not _SCALE.match(pairing.old, span.stop):
            where = None
        says = pairing.says(where) if where else None
        says = shown if says and self._is_same(name, says) else says
        self.readings[name].append(says)
        if where and says == self.settled.get(name, shown):
            if neighbours(pairing.old, span) != neighbours(pairing.new, where):
                checks.append(f"CHECK THE FIGURE: the words beside {name} change, but not the way that results use it.")
            return where
        why = f"say {says}, but not every place that shows it agrees" if says else "no longer show it plainly"
        checks.append(f"CHECK THE FIGURE: results still use {name} = {shown}. The new words {why}.")
        return None

    def settle(self, staying: Iterable[ProvisionVersion]) -> None:
        """`staying` are the provisions that are not deleted."""
        changed = {name: said for name, said in self.readings.items() if said[0] not in (None, self.book.shown(name))}
        versions = list(staying) if changed else []
        showings = Counter(name for version in versions for name in figures_in(version))
        defined = {name for version in versions if version.address for name in version.definitions}
        for name, said in changed.items():
            if said[0] and said == [said[0]] * showings[name] and name in defined:
                self.settled[name] = said[0]

    def definition(self, name: str) -> Definition:
        """A settled figure's new definition."""
        old, _ = self.book.definitions[name]
        value = Text(self.settled[name], old.place)
        keys = Entries({"text" if old.is_text else "formula": value}, old.place)
        new = read_definition(Text(name, old.place), keys, self.book.units, Report())
        return replace(new, interpretation=old.interpretation)

    def _is_same(self, name: str, says: str) -> bool:
        shown = self.book.shown(name)
        if squeezed(says) == squeezed(shown):
            return True
        return not (self.is_exact or self.book.definitions[name][0].is_text) and same_figure(
            says, shown, self.book.units
        )

    def _is_alike(self, name: str, says: str) -> bool:
        """Whether it could be the figure's new value: the same kind of thing, in the same unit."""
        if name not in self.book.definitions:
            return False
        definition, _ = self.book.definitions[name]
        if definition.is_text:
            return "\n" not in says
        try:
            old, new = (read_figure(Text(x, Place("")), self.book.units) for x in (definition.shown or "", says))
        except Fault:
            return False
        return old.type == new.type and bool(_PERCENT.search(definition.shown or "")) == bool(_PERCENT.search(says))


def figures_in(version: ProvisionVersion) -> Iterator[str]:
    """The name of a figure for each time that its own words show one."""
    words: list[Words | None] = [version.text, version.closing]
    if table := version.table:
        words += [column.heading for column in table.columns]
        words += [cell for row in table.rows for cell in (row.header.heading, *row.cells)]
    return (leaf.name for each in words if each for leaf in leaves(each) if isinstance(leaf, Figure))
