"""The files of the site, each made only when it is asked for."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import cache, partial
from importlib.resources import files
from typing import NamedTuple, TypeAlias

from rulefold.backends.html import shards
from rulefold.backends.html.circulars import circular_pages, timeline_page
from rulefold.backends.html.feed import feed
from rulefold.backends.html.interpretations import interpretation_pages
from rulefold.backends.html.modules import module_pages
from rulefold.backends.html.outline import OutlinePart
from rulefold.backends.html.site import Listing, Site, environment
from rulefold.backends.javascript.engine_files import engine_script
from rulefold.diagnostics import tracked
from rulefold.model import Project
from rulefold.typecheck import Program

_Makers: TypeAlias = dict[str, Callable[[], str | bytes | None]]


class SiteSection(NamedTuple):
    """Some of a book's files. None may depend on which others have been made."""

    prefix: str
    """How each of their paths begins. They are listed only when such a path is asked for."""
    listing: Callable[[Site], Listing]
    task: str | None = None
    """What a progress bar calls the work, if it can be long."""


class SiteFiles:
    """By path in the HTML folder. It serves one thread at a time."""

    def __init__(self, project: Project, programs: Sequence[Program], *, known_on: date | None = None) -> None:
        templates = environment(project, known_on)
        self._sites = {program.folded.book.name: Site(program, templates) for program in programs}
        self._listed: dict[tuple[str, SiteSection], _Makers] = {}
        has_drafts = any(site.has_drafts for site in self._sites.values())
        self._shared: _Makers = {
            "index.html": lambda: templates.get_template("books.html").render(root="", has_drafts=has_drafts),
            "engine.js": engine_script,
            **_static_files(),
        }

    def get(self, path: str) -> str | bytes | None:
        """Makes one file. None if the site has no such file."""
        if path in self._shared:
            return self._shared[path]()
        book, _, inner = path.partition("/")
        for section in _SECTIONS if book in self._sites else ():
            if inner.startswith(section.prefix) and (make := self._makers(book, section).get(inner)):
                return make()
        return None

    def items(self) -> Iterator[tuple[str, str | bytes]]:
        """Makes every file."""
        made = ((path, make()) for path, make in self._every_maker())
        return ((path, content) for path, content in made if content is not None)

    def _every_maker(self) -> Listing:
        yield from self._shared.items()
        for book in self._sites:
            for section in _SECTIONS:
                makers = dict(section.listing(self._sites[book])).items()
                for path, make in tracked(makers, section.task) if section.task else makers:
                    assert path.startswith(section.prefix), path
                    yield f"{book}/{path}", make

    def _makers(self, book: str, section: SiteSection) -> _Makers:
        if (book, section) not in self._listed:
            self._listed[book, section] = dict(section.listing(self._sites[book]))
        return self._listed[book, section]


def html_files(
    project: Project, programs: Sequence[Program], *, known_on: date | None = None
) -> dict[str, str | bytes]:
    """Each file's content, by its path in the HTML folder."""
    return dict(SiteFiles(project, programs, known_on=known_on).items())


@cache
def _static_files() -> _Makers:
    folder = files("rulefold.backends.html") / "static"
    wanted = sorted(each.name for each in folder.iterdir() if each.name.endswith((".css", ".js")))
    return {name: partial((folder / name).read_text, encoding="utf-8") for name in wanted}


def _reader_page(site: Site) -> Listing:
    yield "index.html", lambda: site.render("reader.html", "index.html", outline=site.outline)


def _version_pages(site: Site) -> Listing:
    """Every version of every provision, for readers without JavaScript and for search engines."""
    outline = site.outline

    def page(path: str, part: OutlinePart, following: OutlinePart | None) -> str:
        continuation = following if following and following.entries[0].depth else None
        at = outline.last(part.entries[0].provision).address
        return site.render("versions.html", path, outline=outline, part=part, continuation=continuation, at=at)

    yield "versions/index.html", partial(site.render, "contents.html", "versions/index.html", outline=outline)
    for part, following in zip(outline.parts, [*outline.parts[1:], None], strict=False):
        path = f"versions/{part.name}.html"
        yield path, partial(page, path, part, following)


def _pictures(site: Site) -> Listing:
    """Only those that a page shows are published."""
    if not site.book.pictures:
        return
    versions = (period.value for timeline in site.program.folded.versions.values() for period in timeline)
    in_force = {version.picture.file for version in versions if version.picture}
    unmade = circular_pages(site)

    def picture(name: str) -> bytes | None:
        # One that is never in force may still be on the page of a circular, which must be made to find out.
        while name not in in_force and name not in site.pictures:
            if (page := next(unmade, None)) is None:
                return None
            page[1]()
        return site.book.pictures[name]

    yield from ((f"pictures/{name}", partial(picture, name)) for name in site.book.pictures)


_SECTIONS = (
    SiteSection("timeline.html", timeline_page),
    SiteSection("feed.xml", feed),
    SiteSection("index.html", _reader_page),
    SiteSection("versions/", _version_pages, "Writing the versions"),
    SiteSection("data/text/", shards.text_shards, "Writing the reader's data"),
    SiteSection("data/formulas/", shards.formula_shards, "Typesetting the formulas"),
    SiteSection("data/uses/", shards.use_shards),
    SiteSection("data/calculator.js", shards.calculator_shard),
    SiteSection("data/addresses/", shards.address_shards),
    SiteSection("data/timeline.js", shards.timeline_shard),
    SiteSection("data/book.js", shards.book_shard),
    SiteSection("readings.html", interpretation_pages),
    SiteSection("python/", module_pages, "Writing the Python reference"),
    SiteSection("circulars/", circular_pages, "Comparing the circulars"),
    SiteSection("pictures/", _pictures),
)
