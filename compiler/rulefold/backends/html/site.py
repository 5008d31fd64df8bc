"""The template environment, and the paths of one book's pages."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from functools import cached_property, lru_cache, partial
from types import CodeType
from typing import TypeAlias
from urllib.parse import quote, quote_plus

from jinja2 import BytecodeCache, Environment, PackageLoader, StrictUndefined, nodes
from jinja2.bccache import Bucket
from jinja2.compiler import CodeGenerator, Frame
from jinja2.runtime import Context
from markupsafe import Markup, escape

from rulefold.backends.html.notices import long_dates, notice_text, spoken_name
from rulefold.backends.html.outline import Outline
from rulefold.backends.html.prose import grid_html, line_html, prose_html
from rulefold.compare import Reader, plain
from rulefold.compare.citations import cited, date_of_issue
from rulefold.compare.content import PrintedPicture
from rulefold.compare.pending import awaiting_a_date
from rulefold.compare.term_uses import TermIndex
from rulefold.compare.traits import sentences
from rulefold.model import CircularSource, Pending, Project, ProvisionId
from rulefold.model.slugs import Slugs
from rulefold.source.dates import long_date
from rulefold.typecheck import Program

Listing: TypeAlias = Iterator[tuple[str, Callable[[], str | bytes | None]]]
"""Paths, each with a function that makes the file. The function returns None if there turns out to be no such file."""

_needs_escaping = re.compile("[&<>'\"]").search
_quoted = lru_cache(maxsize=4096)(quote_plus)
_long_date = lru_cache(maxsize=4096)(long_date)
_iso_date = lru_cache(maxsize=4096)(date.isoformat)


class _TemplateCompiler(CodeGenerator):
    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:
        """Makes the compiled template use the environment's `escape`, and give each block as one string."""
        super().visit_Template(node, frame)
        self.writeline("escape = environment.escape")
        self.writeline("blocks = {name: environment.in_one_piece(block) for name, block in blocks.items()}")

    def visit_Call(self, node: nodes.Call, frame: Frame, forward_caller: bool = False) -> None:
        """Makes a plain call directly, so only filters can use `pass_context`."""
        if forward_caller or node.kwargs or node.dyn_args or node.dyn_kwargs:
            super().visit_Call(node, frame, forward_caller=forward_caller)
            return
        self.visit(node.node, frame)
        self.write("(")
        for argument in node.args:
            self.visit(argument, frame)
            self.write(", ")
        self.write(")")


class _TemplateEnvironment(Environment):
    """Jinja with cheaper calls, attributes and escaping, which a large book needs hundreds of thousands of times."""

    code_generator_class = _TemplateCompiler
    getattr = staticmethod(getattr)  # type: ignore[assignment]  # So `a.b` never falls back to `a["b"]`.

    @staticmethod
    def escape(value: object) -> str:
        """The text that `markupsafe.escape` gives. It goes straight into the page, so it need not be `Markup`."""
        if type(value) is Markup or (type(value) is str and not _needs_escaping(value)):
            return value
        return _iso_date(value) if type(value) is date else str(value) if type(value) is int else escape(value)

    @staticmethod
    def in_one_piece(block: Callable[[Context], Iterator[str]]) -> Callable[[Context], Iterator[str]]:
        """Otherwise each scrap of a block is handed up through the layout and the page, one at a time."""

        def whole(context: Context) -> Iterator[str]:
            yield "".join(block(context))

        return whole


class _CompiledTemplates(BytecodeCache):
    """Each site has its own environment, but a template is compiled only once in a process."""

    def __init__(self) -> None:
        self._code: dict[tuple[str, str], CodeType | None] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key, bucket.checksum] = bucket.code


_COMPILED_TEMPLATES = _CompiledTemplates()


def environment(project: Project, known_on: date | None = None) -> Environment:
    templates = _TemplateEnvironment(
        loader=PackageLoader("rulefold.backends.html"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        bytecode_cache=_COMPILED_TEMPLATES,
        optimized=False,  # Folding constants takes longer than it saves.
    )
    templates.filters.update(
        cited=partial(cited, shown=_long_date),
        sentences=sentences,
        plain=plain,
        long_date=_long_date,
        date_of_issue=partial(date_of_issue, shown=_long_date),
        long_dates=long_dates,
        notice_text=notice_text,
        spoken_name=spoken_name,
        prose_html=prose_html,
        line_html=line_html,
        grid_html=grid_html,
    )
    templates.globals.update(project=project, known_on=known_on, long_date=long_date)
    return templates


class Site:
    """One book's pages. Every path is relative to the book's folder."""

    def __init__(self, program: Program, templates: Environment | None = None) -> None:
        self.program = program
        self.reader = Reader(program.folded)
        self.book = program.folded.book
        self.templates = templates or environment(program.project)
        self.has_drafts = any(circular.draft for circular in program.folded.circulars)
        self.undated = list(awaiting_a_date(program.folded))
        self.undated_at: dict[ProvisionId, list[Pending]] = {}
        for pending in self.undated:
            for provision in pending.provisions:
                self.undated_at.setdefault(provision, []).append(pending)
        self.pictures: set[str] = set()
        """Those that the pages made so far show."""
        slugs = Slugs("index")
        by_age = sorted(self.book.circulars, key=lambda circular: (circular.issued, circular.number))
        self._circular_slugs = {circular.number: slugs.new(circular.number, "circular") for circular in by_age}

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.reader)

    @cached_property
    def terms(self) -> TermIndex:
        return TermIndex(self.reader)

    def render(self, template: str, path: str, **context: object) -> str:
        """A page. Its template sees `site`, `book`, and the ways up to the book (`home`) and to all books (`root`)."""
        home = Markup("../" * path.count("/"))
        shared = {"site": self, "book": self.book, "has_drafts": self.has_drafts}
        return self.templates.get_template(template).render(shared, path=path, home=home, root=home + "../", **context)

    def cite(self, address: str | None, on: date | None = None, since: date | None = None) -> str:
        """The citation URL. With no date it opens on the reader's own; with no address, on the whole book."""
        query = f"&at={_quoted(address)}" if address else ""
        query += f"&on={_iso_date(on)}" if on else ""
        query += f"&since={_iso_date(since)}" if since else ""
        return f"index.html?{query[1:]}" if query else "index.html"

    def circular_path(self, circular: CircularSource) -> str:
        return f"circulars/{self._circular_slugs[circular.number]}.html"

    def picture_url(self, picture: PrintedPicture) -> str:
        self.pictures.add(picture.file)
        return f"pictures/{quote(picture.file)}"

    def module_path(self, module: str) -> str:
        # No module has a hyphen in its name, so this one cannot be taken.
        return f"python/{'index-module' if module.lower() == 'index' else module}.html"
