"""Words and tables as HTML, with any redline marks. Done here and not in templates, since it runs for every span."""

from collections.abc import Callable, Collection
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import TypeAlias
from urllib.parse import quote, urlencode

from markupsafe import Markup

from rulefold.compare import Grid, Prose, Span, paragraphs, plain
from rulefold.compare.asides import footnoted
from rulefold.compare.content import has_asides, has_marks, prose
from rulefold.model import DatedTarget, ForeignTarget, ProvisionId

Href: TypeAlias = Callable[[ProvisionId | ForeignTarget | DatedTarget], str | None]
"""Where a link to a provision leads. None leaves its words unlinked."""

_OPEN = {"same": "", "removed": "<del>", "added": "<ins>"}
_CLOSE = {"same": "", "removed": "</del>", "added": "</ins>"}
_NOTHING = Markup()
_OVERRIDDEN = ' <span class="tag overridden">Overridden</span>'


def dated_href(target: ProvisionId | ForeignTarget | DatedTarget) -> str:
    """The link to one day's text, from a page in a folder of the book. Empty for any other target."""
    if not isinstance(target, DatedTarget):
        return ""
    book = f"../{quote(target.book)}/" if target.book else ""
    return f"../{book}index.html?{urlencode({'at': target.address, 'on': target.day})}"


def prose_html(spans: Prose, href: Href | None = None) -> Markup:
    """A `<p>` for each paragraph, and the footnotes under them."""
    if not spans:
        return _NOTHING
    spans, notes = _footnotes(spans, href, "p")
    return Markup(f"<p>{'</p><p>'.join(lines)}</p>{notes}" if (lines := _lines(spans, href)) else notes)


def line_html(spans: Prose, href: Href | None = None) -> Markup:
    """For a heading or a cell: paragraphs are separated by `<br>`."""
    if not spans:
        return _NOTHING
    if spans == prose(spans[0].text):
        return _plain_line(spans[0].text)
    spans, notes = _footnotes(spans, href, "span")
    return Markup("<br>".join(_lines(spans, href)) + notes)


@lru_cache(maxsize=1024)  # Labels, headings and formulas recur in every version of a provision.
def _plain_line(text: str) -> Markup:
    return Markup("<br>".join(_lines(prose(text), None)))


def _footnotes(spans: Prose, href: Href | None, tag: str) -> tuple[Prose, str]:
    """The words with their footnotes numbered, and the HTML of the footnotes."""
    if not has_asides(spans):
        return spans, ""
    spans, notes = footnoted(spans)
    lines = (f"<sup>{number}</sup> {line_html(note, href)}" for number, note in enumerate(notes, 1))
    return spans, "".join(f'<{tag} class="footnote" role="note">{line}</{tag}>' for line in lines)


def grid_html(grid: Grid, href: Href | None = None, overridden: Collection[tuple[str, str]] = ()) -> Markup:
    """A table in a box that scrolls sideways on a narrow screen. `overridden` holds row and column keys."""
    rows: list[str] = []
    group: Prose = ()
    for row in grid.rows:
        if row.group != group:
            group = row.group
            rows.append(f'<tr class="group"><td colspan="{len(grid.columns)}">{line_html(group, href)}</td></tr>')
        cells = "".join(
            f"<td>{line_html(cell, href)}{_OVERRIDDEN if (row.key, column.key) in overridden else ''}</td>"
            for column, cell in zip(grid.columns[1:], row.cells[1:], strict=False)
        )
        rows.append(f"<tr>{_header(row.cells[0], 'row', href)}{cells}</tr>")
    table = f"<table><thead>{_head(grid, href)}</thead><tbody>{''.join(rows)}</tbody></table>"
    return Markup(f'<div class="table" tabindex="0">{table}</div>')


def _head(grid: Grid, href: Href | None) -> str:
    headings = "".join(_header(column.heading, "col", href) for column in grid.columns)
    if not any(column.group for column in grid.columns):
        return f"<tr>{headings}</tr>"
    runs = groupby(column.group for column in grid.columns)
    groups = "".join(_header(group, "colgroup", href, f' colspan="{len(list(run))}"') for group, run in runs)
    return f"<tr>{groups}</tr><tr>{headings}</tr>"


def _header(spans: Prose, scope: str, href: Href | None, extent: str = "") -> str:
    if not (plain(spans).strip() or any(span.aside for span in spans)):
        return f"<td{extent}></td>"
    return f'<th scope="{scope}"{extent}>{line_html(spans, href)}</th>'


def _lines(spans: Prose, href: Href | None) -> list[str]:
    """The HTML of each paragraph. Most text has only one, so this splits it only on meeting a newline."""
    parts, mark = [], "same"
    for span in spans:
        if "\n" in span.text:
            return [line for paragraph in paragraphs(spans) for line in _lines(paragraph, href)]
        if span.mark != mark:
            parts.append(_CLOSE[mark] + _OPEN[span.mark])
            mark = span.mark
        is_special = span.styles or span.link is not None or span.url or span.foreign or span.aside or span.dated
        parts.append(_span(span, href) if is_special else escape(span.text, quote=False))
    return ["".join(parts) + _CLOSE[mark]]


def _span(span: Span, href: Href | None) -> str:
    html = escape(span.text, quote=False)
    if span.is_footnote:
        return f'<sup class="marker">[{html}]</sup>'
    if span.aside:  # A link's URL shows where it has changed, and on paper.
        shown = f" &lt;{line_html(span.aside)}&gt;" if has_marks(span.aside) else ""
        return f'<span class="destination" data-url="{escape(span.url or "")}">{shown}</span>'
    if span.url:
        html = f'<a href="{escape(span.url)}" rel="external noreferrer">{html}</a>'
    elif (provision := span.dated or span.foreign or span.link) is not None and href and (target := href(provision)):
        html = f'<a href="{escape(target)}">{html}</a>'
    for style in reversed(span.styles):
        html = f"<{style}>{html}</{style}>"
    return html
