"""One book: its settings, base, circulars and examples."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from typing import TypeVar, cast

from rulefold.diagnostics import Fault, Place, Related, Report, tracked
from rulefold.ir.units import Units
from rulefold.loader.cache import CachedFile, FileCache, LoadedForm
from rulefold.loader.circulars import ExcludedCirculars, is_draft, read_circular
from rulefold.loader.corrigenda import date_corrigenda
from rulefold.loader.examples import read_examples
from rulefold.loader.folders import Folder
from rulefold.loader.names import check_modules
from rulefold.loader.pictures import PictureFolder
from rulefold.loader.provisions import ProvisionReader
from rulefold.loader.source_file import SourceFile, line, normalised_name, prose
from rulefold.model import Book, CircularSource, Example, Provision, Unread, name_key
from rulefold.source import SourcePath, display_path, read_bytes

T = TypeVar("T")


@dataclass
class BookReader:
    folder: Folder
    units: Units
    report: Report
    drafts: bool
    known_on: date | None
    cache: FileCache | None = None
    unread: list[str] = field(default_factory=list)
    names: dict[str, Place] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.pictures = PictureFolder(self.folder, self.cache)
        self._units_key = repr(self.units)

    def book(self, file: SourcePath) -> Book | None:
        """The book, or None if its first date is unknown. Its files are checked either way."""
        source = SourceFile(file, "rulebook")
        node, name = source.top, self.folder.path.name
        start, complete = source.date(node, "from"), source.date(node, "complete_through")
        if complete and self.known_on:
            complete = min(complete, self.known_on)
        self.report.extend(source.report)
        base, circulars, examples = self.base(), self.circulars(start), tuple(self.examples())
        check_modules(self.names, self.report)
        self.pictures.note_mentions("\n".join(self.unread))
        self.pictures.warn_of_unused()
        self.folder.warn_of_unread()
        if start is None:
            return None
        title, unread = line(node, "title") or name, Unread("\n".join(self.unread))
        notice, pictures = prose(node, "notice"), self.pictures.read
        return Book(name, title, start, notice, base, circulars, examples, node.place, unread, complete, pictures)

    def open(self, path: SourcePath, kind: str, start: date | None = None) -> CachedFile:
        """From the cache, if neither the file nor anything that affects how it is read has changed."""
        needs_warnings = self.report.needs_warnings or kind != "provision"

        def parsed(data: bytes | None = None) -> CachedFile:
            return CachedFile(SourceFile(path, kind, needs_warnings=needs_warnings, data=data))

        if self.cache is None:
            return parsed()
        try:
            data = read_bytes(path, name := display_path(path))
        except Fault:
            return parsed()
        key = name, kind, needs_warnings, self._units_key, start, self.drafts, self.known_on
        return self.cache.result(key, data, partial(parsed, data), self.reuses)

    def reuses(self, file: CachedFile) -> bool:
        """Loads the file's pictures, as reading it would. A file with an error is always read again."""
        return file.source.is_sound and (file.loaded is None or self.pictures.can_load(file.loaded.pictures))

    def read(self, file: CachedFile, read: Callable[[ProvisionReader], T]) -> T:
        """`read` may depend only on the file and on the key in `open`, since its result is used again."""
        if file.loaded is None:
            names, first = dict[str, Place](), len(self.pictures.requests)
            value = read(ProvisionReader(file.source, self.units, names, self.pictures))
            file.loaded = LoadedForm(value, names, self.pictures.requests[first:])
        for name, place in file.loaded.names.items():
            self.names.setdefault(name, place)
        return cast("T", file.loaded.value)

    def finish(self, source: SourceFile) -> None:
        self.report.extend(source.report)
        self.unread += source.unread()

    def base(self) -> tuple[Provision, ...]:
        base: tuple[Provision, ...] = ()
        for path in tracked(self.folder.files_in("base"), "Reading the base"):
            file = self.open(path, "provision")
            if "continues" in file.source.top.keys:
                base = self.continued(base, file)
            elif provision := self.read(file, ProvisionReader.top_level):
                base += (provision,)
            self.finish(file.source)
        return base

    def continued(self, base: tuple[Provision, ...], file: CachedFile) -> tuple[Provision, ...]:
        """The base so far, with the provisions of a file that continues one of those with which it ends."""
        source, node = file.source, file.source.top
        name = line(node, "continues") or ""
        for key in node.entries.keys() - {"continues", "provisions"}:
            hint = "Move it to the file in which the provision begins."
            message = f"A file that continues a provision holds only “provisions”, and not “{key}”."
            source.reject(Fault("unknown-key", message, node.keys[key], hint), node.keys[key])
        children = self.read(file, lambda reader: reader.children(node, name, allows_was=False))
        if longer := _extended(base, name_key(name), children):
            return longer
        if name and not self.unread:  # Otherwise the provision may be one that could not be read.
            hint = "Give the label or heading of a provision in which the file before this one ends."
            message = f"The base text before this file does not end inside {name}."
            source.report.error("nothing-to-continue", message, node.keys["continues"], hint)
        source.skip_all()
        return base

    def circulars(self, start: date | None) -> tuple[CircularSource, ...]:
        circulars: dict[str, CircularSource] = {}
        texts: dict[str, str] = {}
        omitted = ExcludedCirculars(self.report)
        for path in tracked(self.folder.files_in("circulars"), "Reading the circulars"):
            file = self.open(path, "circular", start)
            source = file.source
            self.pictures.note_mentions(source.document.text)
            if is_draft(source) and not self.drafts:
                omitted.note(source, as_draft=True)
                continue
            if self.known_on and (source.date(source.top, "issued") or date.min) > self.known_on:
                omitted.note(source, as_draft=False)
                continue
            if circular := self.read(file, partial(read_circular, book_start=start)):
                self.add(circular, circulars, source)
                if circular.corrects:
                    texts[circular.number] = source.document.text
            self.finish(source)
        omitted.drop_their_corrigenda(circulars)
        faulty = date_corrigenda(circulars, Unread("\n".join(self.unread)), self.report)
        self.unread += (texts[circular.number] for circular in faulty)
        return tuple(omitted.removed_from(circular, circulars) for circular in circulars.values())

    def add(self, circular: CircularSource, circulars: dict[str, CircularSource], source: SourceFile) -> None:
        first = circulars.setdefault(normalised_name(circular.number), circular)
        if first is circular:
            return
        if first.draft and not circular.draft:  # The fault is the draft's, whichever file comes first.
            circulars[normalised_name(circular.number)] = circular
            first, circular = circular, first
        message, related = (
            f"There are two circulars numbered {circular.number}.",
            Related(first.place, "The other one."),
        )
        self.report.error("repeated-circular", message, circular.place, "Give each its own number.", related)
        source.skip_all()

    def examples(self) -> Iterator[Example]:
        files = self.folder.files_in("examples")
        for path in () if self.known_on else files:
            file = self.open(path, "examples")
            yield from self.read(file, lambda reader: read_examples(reader.source))
            self.report.extend(file.source.report)


def _extended(siblings: tuple[Provision, ...], name: str, more: tuple[Provision, ...]) -> tuple[Provision, ...]:
    """With more children in the last of them, or in its last, whichever first has that name. Empty if none has."""
    if not siblings:
        return ()
    last = siblings[-1]
    if name_key(last.label or last.heading or "") == name:
        return *siblings[:-1], replace(last, children=last.children + more)
    children = _extended(last.children, name, more)
    return (*siblings[:-1], replace(last, children=children)) if children else ()
