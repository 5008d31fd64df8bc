"""HTML as browsers, Word and converters write it: often with tags left open. Nothing that it refers to is fetched."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import lxml.html
from lxml import etree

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
_FORMATTING = {"i": "i", "em": "i", "b": "b", "strong": "b", "u": "u", "s": "strike", "strike": "strike"}
_FORMATTING |= {"sub": "sub", "sup": "sup"}
_FORMATTING |= dict.fromkeys(("del", "script", "style", "title", "xml", "template"), "unseen")
_PICTURES = {"img": "A picture", "svg": "A picture", "math": "An equation", "object": "An embedded object"}
_PICTURES |= {"iframe": "An embedded page"}
TAGS = frozenset({*_BLOCKS, *_TABLE_PARTS, *_FORMATTING, *_PICTURES, "br", "span", "font", "a", "ins"})
TAGS -= {"title", "address"}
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
# Word's conditional marks are not HTML, and libxml2 may drop what follows the end of the body.
_IGNORED_MARKUP = re.compile(r"<!\[(?!endif\]--)[^<>\n]*>|</(?:body|html)\s*>", re.IGNORECASE)
# libxml2 ends formatting at a <p>, and ignores its end tag inside a <div>. Either would change which words are struck,
# so these tags get a prefix, under which it has no such rules for them.
_RENAMED_TAGS = re.compile(r"(</?)(?=(?:b|i|u|s|strike|div)[\s>])", re.IGNORECASE)
_PREFIX = "x-"


def read_html(text: str, omissions: Omissions, line: int = 1) -> tuple[Block, ...]:
    """`line` is where the text begins in its file."""
    text = _RENAMED_TAGS.sub(rf"\1{_PREFIX}", _IGNORED_MARKUP.sub("", text).replace("<![", "&lt;!["))
    text = re.sub(rf"(?i)</(?:p|{_PREFIX}div)\s*>", r"\g<0><hr>", text)  # A stray end tag still ends a paragraph.
    parser = lxml.html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    root = etree.fromstring(f"<body>{text}".encode(), parser)
    if fatal := parser.error_log.filter_from_fatals():  # At its depth limit, the parser drops the rest.
        raise omissions.too_deep(line + next(iter(fatal)).line - 1)
    reader = _HtmlReader(omissions, line)
    for event, element in etree.iterwalk(root, events=("start", "end")):
        tag = str(element.tag).removeprefix(_PREFIX)
        if event == "start":
            reader.line = max(reader.line, line + (element.sourceline or 1) - 1)
            reader.start(tag, dict(element.attrib))
        else:
            reader.end(tag)
        if words := element.text if event == "start" else element.tail:
            reader.data(words)
    reader.end_paragraph()
    while reader.tables:
        reader.end_table()
    return tuple(reader.blocks)


@dataclass(slots=True)
class _OpenElement:
    """An element that has not ended. A list also counts its items."""

    tag: str
    styles: frozenset[str] = frozenset()
    heading_level: int | None = None
    counts_in: str = ""
    count: int = 0


@dataclass(slots=True)
class _ParagraphText:
    pieces: list[Piece] = field(default_factory=list)
    hidden: str = ""


class _HtmlReader:
    """Builds blocks from a walk over the parsed tree."""

    def __init__(self, omissions: Omissions, line: int) -> None:
        self.omissions, self.line = omissions, line
        self.blocks: list[Block] = []
        self.tables: list[OpenTable] = []
        self.open = [_OpenElement("")]
        self.text, self.number, self.before = _ParagraphText(), "", ""

    def start(self, tag: str, attrs: Mapping[str, str]) -> None:
        if tag in _BLOCKS or tag in _TABLE_PARTS:
            self.end_paragraph()
        if tag in _TABLE_PARTS:
            self._begin_table_part(tag, attrs)
        elif tag == "li":
            self.number = self._next_number(attrs)
        elif tag == "br":
            self._add("\n")
        elif tag in _PICTURES and "unseen" not in self.open[-1].styles:
            self.omissions.add(_PICTURES[tag], self.line, self.before, attrs.get("alt") or attrs.get("alttext", ""))
        self.open.append(self._opened(tag, attrs))
        if len(self.tables) > MAX_DEPTH:
            raise self.omissions.too_deep(self.line)

    def end(self, tag: str) -> None:
        if tag in _BLOCKS or tag in _TABLE_PARTS:
            self.end_paragraph()
        self.open.pop()
        if tag == "li":
            self.number = ""
        elif tag == "table" and self.tables:
            self.end_table()
        elif tag in _TABLE_PARTS and self.tables:
            self.tables[-1].end_cell() if tag in ("td", "th") else self.tables[-1].end_row()

    def data(self, data: str) -> None:
        styles = self.open[-1].styles
        if "symbol" in styles and UNKNOWN in (data := drawn(data, "symbol")) and "number" not in styles:
            self.omissions.add(f"A symbol, marked {UNKNOWN},", self.line, self.before)
        self.line += data.count("\n")
        if "tab" in styles and not data.strip():
            self._add("\t")
        elif "pre" in styles:
            self._add(data)
        else:
            data = re.sub(r"\s+", " ", data)
            follows_space = self.text.pieces and self.text.pieces[-1].text[-1].isspace()
            self._add(data.lstrip() if follows_space else data)

    def end_table(self) -> None:
        ended = self.tables.pop().ended()
        self._holder().extend(ended)

    def end_paragraph(self) -> None:
        words, self.text = self.text, _ParagraphText()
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
            self.text.hidden += text
        elif "number" in styles:
            self.number += text
        else:
            self.text.pieces.append(Piece(text, styles & _PRINTED))
            self.before = (self.before + text)[-100:]

    def _holder(self) -> list[Block]:
        return self.tables[-1].holder() if self.tables else self.blocks

    def _begin_table_part(self, tag: str, attrs: Mapping[str, str]) -> None:
        if tag == "table" or not self.tables:
            self.tables.append(OpenTable(self.omissions.path))
        if tag == "table":
            return
        if tag in ("td", "th"):
            self.tables[-1].begin_cell(whole(attrs.get("colspan"), 1), whole(attrs.get("rowspan"), 1), self.line)
        else:
            self.tables[-1].end_row()
            self.tables[-1].line = self.line if tag == "tr" else None

    def _opened(self, tag: str, attrs: Mapping[str, str]) -> _OpenElement:
        around, css = self.open[-1], "".join(attrs.get("style", "").lower().split())
        if tag in ("tr", "td", "th"):  # Formatting that one cell leaves open does not reach the next.
            holders = _TABLE_PARTS - {"td", "th", tag}
            around = next((each for each in reversed(self.open) if each.tag in holders), around)
        styles = {*around.styles, _FORMATTING.get(tag, "pre" if tag == "pre" else "")}
        if css:
            styles |= {name for name, rule in _CSS.items() if re.search(f"(?:^|;){rule}", css)}
            styles -= {name for name, rule in _CSS_OFF.items() if re.search(f"(?:^|;){rule}", css)}
        if tag in ("svg", "math", "iframe") or attrs.get("class") == "msoDel":
            styles.add("unseen")
        if "hidden" in attrs:
            styles.add("hidden")
        if attrs.get("face", "").lower() == "symbol":
            styles.add("symbol")
        opened = _OpenElement(tag, frozenset(styles), _HEADINGS.get(tag, around.heading_level))
        if tag in ("ol", "ul"):
            named = re.search(r"list-style(?:-type)?:([a-z-]+)", css)
            counts_in = attrs.get("type", "1") if tag == "ol" else BULLET
            opened.counts_in = _LIST_TYPES.get(named[1] if named else "", counts_in)
            opened.count = whole(attrs.get("start"), 1) - 1
        return opened

    def _next_number(self, attrs: Mapping[str, str]) -> str:
        items = next((each for each in reversed(self.open) if each.counts_in), None)
        if items is None or items.counts_in in ("none", BULLET):
            return BULLET if items and items.counts_in == BULLET else ""
        items.count = whole(attrs.get("value"), items.count + 1)
        numeral = {"a": lettered, "i": roman}.get(items.counts_in.lower(), str)(items.count)
        return f"{numeral.upper() if items.counts_in.isupper() else numeral}."
