"""Puts every provision that a book has ever held in one order, and cuts that into parts of a size to load at once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import quote, urlencode
from zlib import crc32

from rulefold.backends.html.prose import dated_href
from rulefold.compare import Edition, Reader, plain
from rulefold.model import DatedTarget, ForeignTarget, ProvisionId
from rulefold.model.slugs import Slugs

# In characters, roughly. Between the two sizes a part ends before a provision that its key alone picks out, so an
# amendment seldom moves a boundary, and never those far from it.
_SMALLEST_PART, _LARGEST_PART = 60_000, 150_000
_ONE_KEY_IN = 32
_PER_EDITION, _PER_CHILD = 150, 150


class OutlineEntry(NamedTuple):
    """A provision in its last place. It comes again after its children if it has ever had closing words."""

    provision: ProvisionId
    depth: int
    closing: bool = False


@dataclass(slots=True)
class OutlinePart:
    """A top-level provision, or a section of a long one."""

    name: str
    entries: list[OutlineEntry] = field(default_factory=list)
    size: int = 0


class Outline:
    """The keys and parts of a book. A key comes from the first address, so renumbering does not change it."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self.keys: dict[ProvisionId, str] = {}
        self.part_names: dict[ProvisionId, str] = {}
        self.parts: list[OutlinePart] = []
        entries = list(self._entries(None, 0))
        self._name([entry.provision for entry in entries if not entry.closing])
        for entry in entries:
            self._place(entry)

    def href(self, provision: ProvisionId | ForeignTarget | DatedTarget) -> str:
        """The link to a provision from a page in `versions/`. Another book's opens under its last address."""
        if isinstance(provision, DatedTarget):
            return dated_href(provision)
        if isinstance(provision, ForeignTarget):
            last = [period for period in provision.addresses if period.value][-1]
            query = {"at": last.value} | (
                {"on": str(last.start)} if len(provision.addresses) > 1 or last.through else {}
            )
            return f"../../{quote(provision.book)}/index.html?{urlencode(query)}"
        return f"{self.part_names[provision]}.html#{self.keys[provision]}"

    def last(self, provision: ProvisionId) -> Edition:
        return self._reader.editions(provision).periods[-1].value

    def title(self, provision: ProvisionId) -> str:
        last = self.last(provision)
        return " ".join(filter(None, (last.address, plain(last.content.heading) if last.content.label else None)))

    def part_title(self, part: OutlinePart) -> str:
        return self.title(part.entries[0].provision) or "A paragraph"

    def _entries(self, parent: ProvisionId | None, depth: int) -> Iterator[OutlineEntry]:
        for provision in self._under(parent):
            yield OutlineEntry(provision, depth)
            if provision in self._reader.folded.slots:
                yield from self._entries(provision, depth + 1)
            if any(period.value.content.closing for period in self._reader.editions(provision)):
                yield OutlineEntry(provision, depth, closing=True)

    def _under(self, parent: ProvisionId | None) -> list[ProvisionId]:
        folded = self._reader.folded
        placed = ((slot, folded.versions[child].periods) for slot, child in folded.slots.get(parent, ()))
        last = ((slot, periods[-1].value) for slot, periods in placed if periods)
        return [version.id for slot, version in last if version.slot == slot and version.parent == parent]

    def _name(self, provisions: list[ProvisionId]) -> None:
        """Assigns keys, oldest provision first. An unnumbered paragraph is named after the provision around it."""
        slugs = Slugs("index")
        first = {provision: self._reader.editions(provision).periods[0] for provision in provisions}
        for provision in sorted(provisions, key=lambda each: first[each].start):
            ancestors = self._reader.ancestry(provision, first[provision].start)
            around = first[provision].value.address or next((f"{v.address} p" for v in ancestors if v.address), "")
            self.keys[provision] = slugs.new(around)

    def _place(self, entry: OutlineEntry) -> None:
        key = self.keys[entry.provision]
        if not entry.closing:
            if entry.depth == 0 or _ends_before(self.parts[-1], key):
                self.parts.append(OutlinePart(key))
            self.part_names[entry.provision] = self.parts[-1].name
            self.parts[-1].size += self._size(entry.provision)
        self.parts[-1].entries.append(entry)

    def _size(self, provision: ProvisionId) -> int:
        editions = self._reader.editions(provision)
        words = sum([len(span.text) for period in editions for span in period.value.content.spans()])
        return words + _PER_EDITION * len(editions) + _PER_CHILD * len(self._reader.folded.slots.get(provision, ()))


def _ends_before(part: OutlinePart, key: str) -> bool:
    return part.size >= _LARGEST_PART or (part.size >= _SMALLEST_PART and crc32(key.encode()) % _ONE_KEY_IN == 0)
