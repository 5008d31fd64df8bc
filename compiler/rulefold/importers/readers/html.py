"""Reads HTML as browsers, Word and converters write it, often with tags left open. It makes no network request."""

from __future__ import annotations

import base64
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

import lxml.html
from lxml import etree

from rulefold.importers.blocks import Block, Paragraph, Piece
from rulefold.importers.numerals import lettered, roman
from rulefold.importers.readers.html_notes import detach_notes
from rulefold.importers.readers.html_styles import StyleSheet, points, restyled
from rulefold.importers.readers.html_tables import OpenTable
from rulefold.importers.readers.omissions import MAX_DEPTH, Omissions
from rulefold.importers.readers.package import Element, whole
from rulefold.importers.readers.pictures import MAX_PICTURE_BYTES, PictureReader
from rulefold.importers.readers.pieces import as_note, outward_url, tidied, warn_of_tracked_changes
from rulefold.importers.readers.symbols import UNKNOWN, WINDOWS_1252, drawn
from rulefold.importers.readers.word_numbering import BULLET

_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_BLOCKS = {*_HEADINGS, "p", "div", "li", "ul", "ol", "dl", "dt", "dd", "blockquote", "pre", "hr", "center", "caption"}
_BLOCKS |= {"section", "article", "header", "footer", "main", "nav", "aside", "address", "figure", "figcaption"}
_BLOCKS |= {"details", "summary"}
_TABLE_PARTS = {"table", "tr", "td", "th", "thead", "tbody", "tfoot"}
_FORMATTING = {"i": "i", "em": "i", "b": "b", "strong": "b", "u": "u", "s": "strike", "strike": "strike"}
_FORMATTING |= {"sub": "sub", "sup": "sup", "ins": "ins", "del": "del", "pre": "pre", "center": "centred"}
_FORMATTING |= {"nav": "contents"} | dict.fromkeys(("script", "style", "title", "xml", "template"), "unseen")
_EMBEDDED = {"svg": "A drawing", "math": "An equation", "object": "An embedded object", "iframe": "An embedded page"}
TAGS = frozenset({*_BLOCKS, *_TABLE_PARTS, *_FORMATTING, *_EMBEDDED, "br", "span", "font", "a", "img"})
TAGS -= {"title", "address", "details", "summary", "script", "style", "xml", "template", "object"}
"""The tags that are taken for markup in text and Markdown. Others, such as `<name>` in a form, are words."""
_PRINTED = frozenset({"i", "b", "u", "strike", "sub", "sup"})
_CHANGES = frozenset({"ins", "del"})
_CONTENTS = re.compile(r"(?i)(?<!\S)(?:(?:mso)?toc\d*|table-of-contents|doc-toc)(?!\S)")
_LIST_TYPES = {"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "upper-latin": "A", "decimal": "1"}
_LIST_TYPES |= {"lower-roman": "i", "upper-roman": "I", "none": "none"}
_DEFAULT_INDENTS = dict.fromkeys(("ol", "ul", "dd", "blockquote"), 30)
# Word's conditional marks are not HTML, and libxml2 may drop what follows the end of the body.
_IGNORED_MARKUP = re.compile(r"<!\[(?!endif\]--)[^<>\n]*>|</(?:body|html)\s*>", re.IGNORECASE)
# libxml2 ends formatting at a <p>, and ignores its end tag inside a <div>. Either would change which words are struck,
# so these tags get a prefix, under which it has no such rules for them.
_RENAMED_TAGS = re.compile(r"(</?)(?=(?:b|i|u|s|strike|div)[\s>])", re.IGNORECASE)
_PREFIX = "x-"


def read_html(text: str, omissions: Omissions, line: int = 1, *, keep_changes: bool = False) -> tuple[Block, ...]:
    """`line` is where the text begins in its file."""
    text = _RENAMED_TAGS.sub(rf"\1{_PREFIX}", _IGNORED_MARKUP.sub("", text).replace("<![", "&lt;!["))
    text = re.sub(rf"(?i)</(?:p|{_PREFIX}div)\s*>", r"\g<0><hr>", text)  # A stray end tag still ends a paragraph.
    parser = lxml.html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    root = etree.fromstring(f"<body>{text}".encode(), parser)
    if fatal := parser.error_log.filter_from_fatals():  # At its depth limit, the parser drops the rest.
        raise omissions.too_deep(line + next(iter(fatal)).line - 1)
    page = _Page(omissions, line, keep_changes, StyleSheet(root), detach_notes(root), PictureReader(omissions))
    blocks = _HtmlReader(page).read(root)
    if page.first_change:
        warn_of_tracked_changes(omissions, page.first_change)
    return blocks


@dataclass(slots=True)
class _Page:
    """What the body and the notes of a page share."""

    omissions: Omissions
    first_line: int
    keep_changes: bool
    sheet: StyleSheet
    notes: dict[Element, Element]
    pictures: PictureReader
    first_change: str = ""


@dataclass(slots=True)
class _OpenElement:
    """An element that has not ended, with what it inherits. Lengths are in points. A list also counts its items."""

    tag: str
    styles: frozenset[str] = frozenset()
    heading_level: int | None = None
    url: str | None = None
    size: float | None = None
    indent: float = 0
    first_line: float = 0
    class_name: str | None = None
    keeps_with_next: bool = False
    list_type: str = ""
    count: int = 0


@dataclass(slots=True)
class _ParagraphText:
    pieces: list[Piece] = field(default_factory=list)
    letters_by_size: dict[float | None, int] = field(default_factory=dict)
    pictures: list[Block] = field(default_factory=list)
    hidden: str = ""


class _HtmlReader:
    """Builds blocks from a walk over the parsed tree."""

    def __init__(self, page: _Page) -> None:
        self.page, self.omissions, self.line = page, page.omissions, page.first_line
        self.blocks: list[Block] = []
        self.tables: list[OpenTable] = []
        self.open = [_OpenElement("")]
        self.text, self.number, self.before = _ParagraphText(), "", ""

    def read(self, root: Element) -> tuple[Block, ...]:
        for event, element in etree.iterwalk(root, events=("start", "end")):
            tag = str(element.tag).removeprefix(_PREFIX)
            if event == "start":
                self.line = max(self.line, self.page.first_line + (element.sourceline or 1) - 1)
                self._start(tag, dict(element.attrib))
                if element in self.page.notes:
                    self._add_note(self.page.notes[element])
            else:
                self._end(tag)
            if words := element.text if event == "start" else element.tail:
                self._data(words if words.isascii() else words.translate(WINDOWS_1252))
        self._end_paragraph()
        while self.tables:
            self._end_table()
        return tuple(self.blocks)

    def _start(self, tag: str, attrs: Mapping[str, str]) -> None:
        if tag in _BLOCKS or tag in _TABLE_PARTS:
            self._end_paragraph()
        opened = self._opened(tag, attrs)
        if tag in _TABLE_PARTS:
            self._begin_table_part(tag, attrs)
        elif tag == "li":
            self._end_item()
            self.number = attrs.get("data-number") or self._next_number(attrs)
        elif tag == "br":
            self._add("\n")
        elif tag == "img" and opened.styles.isdisjoint(("unseen", "hidden", "del")):
            data = _picture(attrs.get("src", ""), Path(self.omissions.path).parent)
            self.text.pictures += self.page.pictures.read(data, attrs.get("alt", ""), self.line, self.before)
        elif tag in _EMBEDDED and "unseen" not in self.open[-1].styles:
            self._omit(_EMBEDDED[tag], attrs.get("alt") or attrs.get("alttext", ""))
        self.open.append(opened)
        if len(self.tables) > MAX_DEPTH:
            raise self.omissions.too_deep(self.line)

    def _end(self, tag: str) -> None:
        if tag in _BLOCKS or tag in _TABLE_PARTS:
            self._end_paragraph()
        if tag == "li":
            self._end_item()
        self.open.pop()
        if tag == "table" and self.tables:
            self._end_table()
        elif tag in _TABLE_PARTS and self.tables:
            self.tables[-1].end_cell() if tag in ("td", "th") else self.tables[-1].end_row()

    def _data(self, data: str) -> None:
        styles = self.open[-1].styles
        if "symbol" in styles and UNKNOWN in (data := drawn(data, "symbol")) and "number" not in styles:
            self._omit(f"A symbol, marked {UNKNOWN},")
        self.line += data.count("\n")
        if "tab" in styles and not data.strip():
            self._add("\t")
        elif "pre" in styles:
            self._add(data)
        else:
            data = re.sub(r"\s+", " ", data)
            follows_space = self.text.pieces and self.text.pieces[-1].text[-1:].isspace()
            self._add(data.lstrip() if follows_space else data)

    def _omit(self, what: str, words: str = "") -> None:
        self.omissions.add(what, self.line, self.before, words)

    def _end_table(self) -> None:
        ended = self.tables.pop().ended()
        self._holder().extend(ended)

    def _end_item(self) -> None:
        """An item with no words of its own still prints its number."""
        if self.number.strip() not in ("", BULLET) and self.open[-1].styles.isdisjoint(("hidden", "unseen", "del")):
            self._holder().append(Paragraph((), self.number.strip()))
        self.number = ""

    def _end_paragraph(self) -> None:
        words, self.text, block = self.text, _ParagraphText(), self.open[-1]
        if words.hidden.strip():
            self._omit("Hidden text", words.hidden)
        if pieces := tidied(words.pieces):
            paragraph = Paragraph(
                pieces,
                self.number.strip() or None,
                block.heading_level,
                block.class_name,
                round(block.indent * 20) or None,
                "contents" in block.styles,
                first_line=round(block.first_line * 20),
                size=max(words.letters_by_size, key=words.letters_by_size.__getitem__, default=None),
                is_centred="centred" in block.styles,
                keeps_with_next=block.keeps_with_next,
            )
            self._holder().append(paragraph)
            self.number = ""
        self._holder().extend(words.pictures)

    def _add(self, text: str, note: tuple[Piece, ...] = ()) -> None:
        around, page = self.open[-1], self.page
        styles, changes = around.styles, around.styles & _CHANGES
        if "unseen" in styles or not (text or note) or changes == _CHANGES:
            return
        if changes and not page.keep_changes:
            page.first_change, changes = page.first_change or text.strip(), frozenset()
            if "del" in styles:
                return
        text = text.upper() if "caps" in styles else text
        if "hidden" in styles:
            self.text.hidden += text + "".join(piece.text for piece in note)
        elif "number" in styles:
            self.number += text
        else:
            self.text.pieces.append(Piece(text, styles & _PRINTED | changes, around.url, note))
            self.text.letters_by_size[around.size] = self.text.letters_by_size.get(around.size, 0) + len(text)
            self.before = (self.before + text)[-100:]

    def _add_note(self, note: Element) -> None:
        blocks = _HtmlReader(self.page).read(note)
        self._add("", as_note(blocks, lambda alt: self._omit("A picture in a note", alt)))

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
        around, css = self.open[-1], self.page.sheet.of(tag, attrs)
        if tag in ("tr", "td", "th"):  # Formatting that one cell leaves open does not reach the next.
            holders = _TABLE_PARTS - {"td", "th", tag}
            around = next((each for each in reversed(self.open) if each.tag in holders), around)
        classes = attrs.get("class", "")
        own = restyled({*around.styles, _FORMATTING.get(tag, "")}, css)
        if change := {"msoDel": "del", "msoIns": "ins"}.get(classes, tag if tag in _CHANGES else None):
            own = own - ({"u", "strike"} - around.styles) | {change}  # These only show that it is a change.
        implied = {
            "unseen": tag in ("svg", "math", "iframe"),
            "hidden": "hidden" in attrs,
            "symbol": attrs.get("face", "").lower() == "symbol",
            "contents": tag in _BLOCKS and _CONTENTS.search(f"{classes} {attrs.get('id')} {attrs.get('role')}"),
        }
        opened = _OpenElement(
            tag,
            frozenset(own.union(style for style, applies in implied.items() if applies)),
            _HEADINGS.get(tag, around.heading_level),
            outward_url(attrs.get("href")) or around.url,
            points(css.get("font-size")) or around.size,
            0 if tag in _TABLE_PARTS else around.indent,
            around.first_line,
            around.class_name,
        )
        if tag in _BLOCKS:
            lengths = [each for side in ("margin", "padding") if (each := points(css.get(f"{side}-left"))) is not None]
            opened.indent += sum(lengths) or _DEFAULT_INDENTS.get(tag, 0)
            opened.first_line = points(css.get("text-indent")) or 0
            opened.class_name = " ".join(classes.split()) or None
            opened.keeps_with_next = css.get("break-after", "").startswith("avoid")
        if tag in ("ol", "ul"):
            named = (css.get("list-style-type") or css.get("list-style", "")).partition(" ")[0]
            opened.list_type = _LIST_TYPES.get(named, attrs.get("type", "1") if tag == "ol" else BULLET)
            opened.count = whole(attrs.get("start"), 1) - 1
        return opened

    def _next_number(self, attrs: Mapping[str, str]) -> str:
        items = next((each for each in reversed(self.open) if each.list_type), None)
        if items is None or items.list_type in ("none", BULLET):
            return BULLET if items and items.list_type == BULLET else ""
        items.count = whole(attrs.get("value"), items.count + 1)
        numeral = {"a": lettered, "i": roman}.get(items.list_type.lower(), str)(items.count)
        return f"{numeral.upper() if items.list_type.isupper() else numeral}."


def _picture(source: str, folder: Path) -> bytes | None:
    """The bytes of a `data:` address, or of a file in or under the page's folder."""
    with suppress(ValueError, OSError, RuntimeError):
        if source.startswith("data:"):
            return base64.b64decode(unquote(source.partition(",")[2]))
        path = (folder / unquote(source)).resolve()
        if path.is_relative_to(folder.resolve()) and path.is_file():
            with path.open("rb") as stream:
                return stream.read(MAX_PICTURE_BYTES + 1)
    return None
