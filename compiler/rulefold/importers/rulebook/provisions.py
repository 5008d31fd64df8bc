"""An outline, with its addresses, as the provisions of a book."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from rulefold.diagnostics import Place, tracked
from rulefold.importers.outline import Doubt
from rulefold.importers.rulebook.addressing import Addressed, is_linkable
from rulefold.importers.rulebook.links import CitationResolver
from rulefold.importers.rulebook.wording import Wording, is_plain, paragraphs_in
from rulefold.model import Link, Provision
from rulefold.model.provisions import Picture


@dataclass
class ProvisionMaker:
    place: Place
    linker: CitationResolver
    terms: Mapping[Addressed, tuple[tuple[str, ...], str | None]]
    pictures: dict[str, bytes] = field(default_factory=dict)
    """Those of the provisions made so far, by file name."""

    def provisions(self, root: Addressed) -> tuple[Provision, ...]:
        made: dict[Addressed, Provision] = {}
        for node in tracked([*root.walk()][:0:-1], "Finding the links"):  # Each after its children.
            made[node] = self._provision(node, tuple(map(made.pop, node.children)))
        return tuple(map(made.pop, root.children))

    def _provision(self, node: Addressed, children: tuple[Provision, ...]) -> Provision:
        source, wording = node.source, Wording(self.place, partial(self._links, node))
        has_rows = source.table is not None and len(source.table.rows) > 1
        text = wording.words([*source.text, *(paragraphs_in([source.table]) if source.table and not has_rows else ())])
        closing = wording.words(source.closing)
        terms, within = self.terms.get(node, ((), None))
        return Provision(
            self.place,
            source.label,
            node.heading,
            text if text.paragraphs else None,
            wording.table(source.table) if source.table and has_rows else None,
            children,
            closing if closing.paragraphs else None,
            kind=source.kind,
            terms=terms,
            within=Link(within, None, self.place) if within else None,
            numbering="local" if source.has_local_numbering else None,
            address=node.address if node.is_repeat or source.address else None,
            picture=self._picture(node),
        )

    def _links(self, node: Addressed, text: str, in_note: bool) -> Iterator[tuple[Link, range]]:
        for link, span in () if node.source.is_quoted else self.linker.links(text, node, in_note):
            if is_linkable(link.address):
                yield link, span

    def _picture(self, node: Addressed) -> Picture | None:
        if not (picture := node.source.picture):
            return None
        name = picture_name(picture.data)
        self.pictures[name] = picture.data
        alt = " ".join(picture.alt.split())
        if not (alt and is_plain(alt)):
            alt = "A picture"
            node.source.doubts.append(Doubt(0.2, "The picture has no description. Write one as its `alt`."))
        return Picture(name, alt, self.place)


def picture_name(data: bytes) -> str:
    """A file is named by its content, so that it keeps its name from one edition to the next."""
    suffix = "png" if data.startswith(b"\x89PNG") else "jpg"
    return f"{hashlib.sha256(data).hexdigest()[:12]}.{suffix}"
