"""Fills the templates."""

from collections.abc import Iterator, Sequence
from datetime import date

from jinja2 import Environment, PackageLoader, StrictUndefined

from rulefold.compare import Reader, paragraphs
from rulefold.emit.citations import cited
from rulefold.emit.html.outline import Outline
from rulefold.fold import FoldedBook
from rulefold.model import Project


def html_files(project: Project, books: Sequence[FoldedBook], *, known_on: date | None = None) -> dict[str, str]:
    """Each file's text, by its path in the HTML folder."""
    templates = Environment(
        loader=PackageLoader("rulefold.emit.html"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    templates.filters.update(paragraphs=paragraphs, cited=cited)
    templates.globals.update(project=project, known_on=known_on)
    files = {
        "index.html": templates.get_template("books.html").render(),
        "style.css": templates.get_template("style.css").render(),
    }
    for folded in books:
        files.update(_book_files(templates, folded))
    return files


def _book_files(templates: Environment, folded: FoldedBook) -> Iterator[tuple[str, str]]:
    outline, book = Outline(Reader(folded)), folded.book
    shared = {"book": book, "outline": outline, "has_drafts": any(circular.draft for circular in folded.circulars)}
    circulars = [(circular, folded.dates.get(circular.number)) for circular in folded.circulars]
    yield f"{book.name}/index.html", templates.get_template("book.html").render(shared, circulars=circulars)
    for page in outline.pages:
        yield f"{book.name}/{page.page}", templates.get_template("provision.html").render(shared, top=page)
