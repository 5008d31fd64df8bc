"""Gathers the files of the site."""

from collections.abc import Iterator, Sequence
from datetime import date
from importlib.resources import files

from rulefold.backends.html.circulars import circular_pages, milestones
from rulefold.backends.html.interpretations import interpretation_pages
from rulefold.backends.html.modules import module_pages
from rulefold.backends.html.outline import Outline
from rulefold.backends.html.shards import data_files
from rulefold.backends.html.site import Site, environment
from rulefold.diagnostics import tracked
from rulefold.model import Project
from rulefold.typecheck import Program


def html_files(
    project: Project, programs: Sequence[Program], *, known_on: date | None = None
) -> dict[str, str | bytes]:
    """Each file's content, by its path in the HTML folder."""
    templates = environment(project, known_on)
    sites = [Site(program, templates) for program in programs]
    index = templates.get_template("books.html").render(root="", has_drafts=any(site.has_drafts for site in sites))
    found: dict[str, str | bytes] = {"index.html": index, **_static_files()}
    for site in sites:
        found.update((f"{site.book.name}/{path}", text) for path, text in _book_files(site))
        found.update((f"{site.book.name}/{path}", data) for path, data in site.pictures.items())
    return found


def _static_files() -> dict[str, str]:
    folder = files("rulefold.backends.html") / "static"
    wanted = sorted(each.name for each in folder.iterdir() if each.name.endswith((".css", ".js")))
    return {name: (folder / name).read_text(encoding="utf-8") for name in wanted}


def _book_files(site: Site) -> Iterator[tuple[str, str]]:
    folded = site.program.folded
    days = milestones(folded)
    cancelled = [circular for circular in folded.circulars if not folded.dates.get(circular.number)]
    yield "timeline.html", site.render("timeline.html", "timeline.html", milestones=days, cancelled=cancelled)
    outline = Outline(site.reader)
    yield "index.html", site.render("reader.html", "index.html", outline=outline)
    yield from _version_pages(site, outline)
    yield from data_files(site, outline, days)
    yield from interpretation_pages(site)
    yield from module_pages(site)
    yield from circular_pages(site)


def _version_pages(site: Site, outline: Outline) -> Iterator[tuple[str, str]]:
    """Every version of every provision, for readers without JavaScript and for search engines."""
    yield "versions/index.html", site.render("contents.html", "versions/index.html", outline=outline)
    for part, following in zip(
        tracked(outline.parts, "Writing the versions"), [*outline.parts[1:], None], strict=False
    ):
        path = f"versions/{part.name}.html"
        continuation = following if following and following.entries[0].depth else None
        at = outline.last(part.entries[0].provision).address
        yield path, site.render("versions.html", path, outline=outline, part=part, continuation=continuation, at=at)
