"""Where each provision that a book has ever held stands in its pages."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass

from rulefold.compare import Edition, Reader, plain
from rulefold.compare.differences import interleaved
from rulefold.model import FOREVER, Period, ProvisionId

_LONGEST_SLUG = 60


@dataclass(frozen=True, slots=True)
class Section:
    """A provision under its last name, and in its last place."""

    title: str
    page: str
    anchor: str | None
    editions: tuple[Period[Edition], ...]
    children: list[Section]


class Outline:
    """A page for each top-level provision. Names come from addresses, so they do not shift as the book grows."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._hrefs: dict[ProvisionId, str] = {}
        pages = _Slugs("index")
        self.pages = [self._section(top, f"{pages.new(self._name(top))}.html", _Slugs()) for top in self._under(None)]

    def href(self, provision: ProvisionId) -> str | None:
        return self._hrefs.get(provision)

    def _last(self, provision: ProvisionId) -> Period[Edition]:
        return self._reader.editions(provision).periods[-1]

    def _name(self, provision: ProvisionId) -> str:
        return self._last(provision).value.address or "paragraph"

    def _under(self, parent: ProvisionId | None) -> list[ProvisionId]:
        last = {each: self._last(each) for each in self._reader.ever_under(parent)}
        days = {each: period.through or FOREVER for each, period in last.items() if period.value.parent == parent}
        order: list[ProvisionId] = []
        for day in sorted(set(days.values()), reverse=True):
            then = (version.id for version in self._reader.folded.children(parent, day))
            order = interleaved((each for each in then if each in days), order)
        return order

    def _section(self, provision: ProvisionId, page: str, anchors: _Slugs) -> Section:
        last = self._last(provision).value
        anchor = anchors.new(last.address) if last.address else None
        self._hrefs[provision] = f"{page}#{anchor}" if anchor else page
        title = " ".join(filter(None, (last.address, plain(last.content.heading) if last.content.label else None)))
        children = [self._section(child, page, anchors) for child in self._under(provision)]
        return Section(title, page, anchor, self._reader.editions(provision).periods, children)


class _Slugs:
    """Names that are safe in a path and a URL, each given once."""

    def __init__(self, *taken: str) -> None:
        self._uses = Counter(taken)

    def new(self, words: str) -> str:
        ascii_words = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode().lower()
        slug = "-".join(re.findall(r"[a-z0-9]+", ascii_words))[:_LONGEST_SLUG] or "provision"
        self._uses[slug] += 1
        return slug if self._uses[slug] == 1 else f"{slug}_{self._uses[slug]}"
