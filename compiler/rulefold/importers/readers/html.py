"""HTML as browsers, Word and converters write it: often with tags left open. Nothing that it refers to is fetched."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from rulefold.importers.blocks import Block, Paragraph, Piece
from rulefold.importers.numerals import lettered, roman
from rulefold.importers.readers.html_tables import OpenTable
from rulefold.importers.readers.omissions import MAX_DEPTH, Omissions
from rulefold.importers.readers.package import whole
from rulefold.importers.readers.pieces import tidied
from rulefold.importers.readers.symbols import UNKNOWN, drawn
from rulefold.importers.readers.word_numbering import BULLET

_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_BLOCKS = {*_HEADINGS, "p", "div", "li", "ul", "ol", "dl", "dt", "dd", "blockquote", "pre", "hr", "center", "caption"}
_BLOCKS |= {"section", "article", "header", "footer", "main", "nav", "aside", "address", "figure", "figcaption"}
_TABLE_PARTS = {"table", "tr", "td", "th", "thead", "tbody", "tfoot"}
_TYPE = {"i": "i", "em": "i", "b": "b", "strong": "b", "u": "u", "s": "strike", "strike": "strike"}
_TYPE |= {"sub": "sub", "sup": "sup"} | dict.fromkeys(("del", "script", "style", "title", "xml", "template"), "unseen")
_PICTURES = {"img": "A picture", "svg": "A picture", "math": "An equation", "object": "An embedded object"}
_PICTURES |= {"iframe": "An embedded page"}
_EMPTY = {"br", "hr", "img", "meta", "link", "col", "input", "wbr", "base"}
TAGS = frozenset({*_BLOCKS, *_TABLE_PARTS, *_TYPE, *_PICTURES, "br", "span", "font", "a", "ins"}) - {"title", "address"}
_CSS = {
    "b": r"font-weight:(?:bold|[6-9]00)",
    "i": r"font-style:(?:italic|oblique)",
    "u": r"text-decoration(?:-line)?:[^;]*underline",
    "strike": r"text-decoration(?:-line)?:[^;]*line-through",
    "sub": r"vertical-align:sub",
    "sup": r"vertical-align:super",
    "hidden": r"display:none",
    "symbol": r"font-family:[\"']?symbol",
    "number": r"mso-list:ignore",
    "tab": r"mso-tab-count",
}
_CSS_OFF = {"b": r"font-weight:(?:normal|[1-4]00)", "i": r"font-style:normal"}
_PRINTED = frozenset({"i", "b", "u", "strike", "sub", "sup"})
_LIST_TYPES = {"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "upper-latin": "A", "decimal": "1"}
_LIST_TYPES |= {"lower-roman": "i", "upper-roman": "I", "none": "none"}


def read_html(text: str, omissions: Omissions, line: int = 1) -> tuple[Block, ...]:
    """`line` is where the text begins in its file."""
    reader = _HtmlReader(omissions, line)
    # Word's conditional marks are not HTML, and some versions of the parser give up at them.
    reader.feed(re.sub(r"<!\[(?!endif\]--)[^<>\n]*>", "", text).replace("<![", "&lt;!["))
    reader.close()
    while reader.tables:
        reader.handle_endtag("table")
    reader.end_paragraph()
    return tuple(reader.blocks)


@dataclass(slots=True)
class _Open:
    """An element that has not ended. A list also counts its items."""

    tag: str
    styles: frozenset[str] = frozenset()
    heading_level: int | None = None
    counts_in: str = ""
    count: int = 0


@dataclass(slots=True)
class _Words:
    pieces: list[Piece] = field(default_factory=list)
    hidden: str = ""


class _HtmlReader(HTMLParser):
    def __init__(self, omissions: Omissions, first_line: int) -> None:
        super().__init__()
        self.omissions, self.first_line = omissions, first_line
        self.blocks: list[Block] = []
        self.tables: list[OpenTable] = []
        self.open = [_Open("")]
        self.words, self.number, self.before = _Words(), "", ""

    @property
    def line(self) -> int:
        return self.first_line + self.getpos()[0] - 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag in _BLOCKS or tag in _TABLE_PARTS:
            self.end_paragraph()
            self._close("p", ("table",))
        if tag in _TABLE_PARTS:
            self._begin_table_part(tag, given)
        elif tag == "li":
            self._close("li", ("ul", "ol", "table"))
            self.number = self._next_number(given)
        elif tag == "br":
            self._add("\n")
        elif tag in _PICTURES and "unseen" not in self.open[-1].styles:
            self.omissions.add(_PICTURES[tag], self.line, self.before, given.get("alt") or given.get("alttext", ""))
        if tag not in _EMPTY:
            self.open.append(self._opened(tag, given))
        if len(self.tables) > MAX_DEPTH or len(self.open) > 100 * MAX_DEPTH:
            raise self.omissions.too_deep(self.line)

    def handle_endtag(self, tag: str) -> None:
        if tag in _BLOCKS or tag in _TABLE_PARTS:
            self.end_paragraph()
        self._close(tag, ("table",))
        if tag == "li":
            self.number = ""
        elif tag == "table" and self.tables:
            ended = self.tables.pop().ended()
            self._holder().extend(ended)
        elif tag in _TABLE_PARTS and self.tables:
            self.tables[-1].end_cell() if tag in ("td", "th") else self.tables[-1].end_row()

    def handle_data(self, data: str) -> None:
        styles = self.open[-1].styles
        if "symbol" in styles and UNKNOWN in (data := drawn(data, "symbol")) and "number" not in styles:
            self.omissions.add(f"A symbol, marked {UNKNOWN},", self.line, self.before)
        if "tab" in styles and not data.strip():
            self._add("\t")
        elif "pre" in styles:
            self._add(data)
        else:
            data = re.sub(r"\s+", " ", data)
            follows_space = self.words.pieces and self.words.pieces[-1].text[-1].isspace()
            self._add(data.lstrip() if follows_space else data)

    def end_paragraph(self) -> None:
        words, self.words = self.words, _Words()
        if words.hidden.strip():
            self.omissions.add("Hidden text", self.line, self.before, words.hidden)
        if pieces := tidied(words.pieces):
            self._holder().append(Paragraph(pieces, self.number.strip() or None, self.open[-1].heading_level))
            self.number = ""

    def _add(self, text: str) -> None:
        styles = self.open[-1].styles
        if "unseen" in styles or not text:
            return
        if "hidden" in styles:
            self.words.hidden += text
        elif "number" in styles:
            self.number += text
        else:
            self.words.pieces.append(Piece(text, styles & _PRINTED))
            self.before = (self.before + text)[-100:]

    def _holder(self) -> list[Block]:
        return self.tables[-1].holder() if self.tables else self.blocks

    def _close(self, tag: str, fences: tuple[str, ...]) -> None:
        for index in range(len(self.open) - 1, 0, -1):
            if self.open[index].tag == tag:
                del self.open[index:]
                return
            if self.open[index].tag in fences:
                return

    def _begin_table_part(self, tag: str, given: dict[str, str]) -> None:
        if tag == "table" or not self.tables:
            self.tables.append(OpenTable(self.omissions.path))
        if tag == "table":
            return
        for ended in ("td", "th", *(("tr",) if tag == "tr" else ())):
            self._close(ended, ("table",))
        if tag in ("td", "th"):
            self.tables[-1].begin_cell(whole(given.get("colspan"), 1), whole(given.get("rowspan"), 1), self.line)
        else:
            self.tables[-1].end_row()
            self.tables[-1].line = self.line if tag == "tr" else None

    def _opened(self, tag: str, given: dict[str, str]) -> _Open:
        around, css = self.open[-1], "".join(given.get("style", "").lower().split())
        styles = {*around.styles, _TYPE.get(tag, "pre" if tag == "pre" else "")}
        if css:
            styles |= {name for name, rule in _CSS.items() if re.search(f"(?:^|;){rule}", css)}
            styles -= {name for name, rule in _CSS_OFF.items() if re.search(f"(?:^|;){rule}", css)}
        if tag in ("svg", "math") or given.get("class") == "msoDel":
            styles.add("unseen")
        if "hidden" in given:
            styles.add("hidden")
        if given.get("face", "").lower() == "symbol":
            styles.add("symbol")
        opened = _Open(tag, frozenset(styles), _HEADINGS.get(tag, around.heading_level))
        if tag in ("ol", "ul"):
            named = re.search(r"list-style(?:-type)?:([a-z-]+)", css)
            counts_in = given.get("type", "1") if tag == "ol" else BULLET
            opened.counts_in = _LIST_TYPES.get(named[1] if named else "", counts_in)
            opened.count = whole(given.get("start"), 1) - 1
        return opened

    def _next_number(self, given: dict[str, str]) -> str:
        items = next((each for each in reversed(self.open) if each.counts_in), None)
        if items is None or items.counts_in in ("none", BULLET):
            return BULLET if items and items.counts_in == BULLET else ""
        items.count = whole(given.get("value"), items.count + 1)
        numeral = {"a": lettered, "i": roman}.get(items.counts_in.lower(), str)(items.count)
        return f"{numeral.upper() if items.counts_in.isupper() else numeral}."
