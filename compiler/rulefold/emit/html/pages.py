"""Gathers the files of the site."""

from collections.abc import Iterator, Sequence
from datetime import date
from importlib.resources import files

from rulefold.checks import Program
from rulefold.compare import paragraphs
from rulefold.emit.citations import cited
from rulefold.emit.html.outline import Outline
from rulefold.emit.html.site import Site, environment
from rulefold.model import Project


def html_files(project: Project, programs: Sequence[Program], *, known_on: date | None = None) -> dict[str, str]:
    """Each file's text, by its path in the HTML folder."""
    templates = environment(project, known_on)
    templates.filters.update(paragraphs=paragraphs, cited=cited)
    found = {"index.html": templates.get_template("books.html").render(root="", has_drafts=False), **_static_files()}
    for program in programs:
        site = Site(program, templates)
        found.update((f"{site.book.name}/{path}", text) for path, text in _book_files(site))
    return found


def _static_files() -> dict[str, str]:
    folder = files("rulefold.emit.html") / "static"
    wanted = sorted(each.name for each in folder.iterdir() if each.name.endswith((".css", ".js")))
    return {name: (folder / name).read_text(encoding="utf-8") for name in wanted}


def _book_files(site: Site) -> Iterator[tuple[str, str]]:
    outline, folded = Outline(site.reader), site.program.folded
    circulars = [(circular, folded.dates.get(circular.number)) for circular in folded.circulars]
    yield "index.html", site.render("book.html", "index.html", outline=outline, circulars=circulars)
    for page in outline.pages:
        yield page.page, site.render("provision.html", page.page, outline=outline, top=page)
