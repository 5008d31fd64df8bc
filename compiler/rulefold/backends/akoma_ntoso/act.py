"""A book as it stands on a date, as an Akoma Ntoso 3.0 `act`."""

from base64 import b64encode
from datetime import date
from functools import cache
from itertools import count, groupby
from urllib.parse import quote

from lxml import etree
from lxml.etree import _Element as Element

from rulefold.backends.akoma_ntoso.elements import NAMESPACE, add
from rulefold.backends.akoma_ntoso.identifiers import Identities
from rulefold.backends.akoma_ntoso.metadata import add_metadata, work_uri
from rulefold.backends.xml_text import encoded_url, xml_text
from rulefold.compare import Content, Edition, Grid, Prose, Reader, Span, paragraphs, plain
from rulefold.compare.content import prose
from rulefold.compare.notices import edition_notices, warnings
from rulefold.compare.traits import sentences

_HOLD_WORDS = {f"{{{NAMESPACE}}}{tag}" for tag in ("p", "num", "heading")}


def akoma_ntoso(reader: Reader, on: date, known_on: date | None, *, country: str, language: str) -> bytes:
    root = etree.Element(f"{{{NAMESPACE}}}akomaNtoso", nsmap={None: NAMESPACE})
    act = add(root, "act", name="rulebook", contains="singleVersion")
    identities = Identities(reader.folded)
    references = add_metadata(act, reader.folded, identities, on, country, language)
    preface = add(act, "preface")
    add(add(preface, "p"), "docTitle", reader.folded.book.title)
    add(add(preface, "p", "As at "), "date", str(on), date=str(on))
    _remarks(preface, list(warnings(reader.folded, on, known_on)))
    body, provisions = add(act, "body"), _Provisions(reader, identities, on, references, country, language)
    for edition in reader.children(None, on):
        provisions.add(body, edition)
    if len(body) == 0:
        add(body, "hcontainer", name="empty")  # The schema allows no empty body.
    _indent(root, 0)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8") + b"\n"


def _remarks(parent: Element, remarks: list[str]) -> None:
    for remark in remarks:
        for words in paragraphs(prose(remark)):
            add(add(parent, "p"), "remark", plain(words), status="editorial")


class _Provisions:
    def __init__(
        self, reader: Reader, identities: Identities, on: date, references: Element, country: str, language: str
    ) -> None:
        self._country, self._footnotes, self._foreign_identities = country, count(1), cache(Identities)
        self._reader, self._on, self._identities = reader, on, identities
        self._references, self._language = references, language

    def add(self, parent: Element, edition: Edition) -> None:
        content, identity = edition.content, self._identities.of(edition.id)
        made = add(parent, identity.element, eId=identity.eid)
        if identity.name:
            made.set("name", identity.name)
        if edition.is_stub:
            made.set("status", "removed")
        if content.traits:
            self._describe(made, identity.eid, content)
        for tag, words in (("num", content.label), ("heading", content.heading)):
            if words:
                add(made, tag, plain(words))
        children = self._reader.children(edition.id, self._on)
        opening = add(made, "intro" if children else "content")
        self._passage(opening, content.text)
        if content.table:
            table = add(opening, "table", eId=f"{identity.eid}__table_1")
            self._table(table, content.table, content.overridden_cells())
        for picture in content.pictures:
            media_type = "image/png" if picture.data.startswith(b"\x89PNG") else "image/jpeg"
            source = f"data:{media_type};base64,{b64encode(picture.data).decode()}"
            add(add(opening, "p"), "img", src=source, alt=plain(picture.alt))
        for child in children:
            self.add(made, child)
        closing = add(made, "wrapUp") if children else opening
        self._passage(closing, content.closing)
        _remarks(closing, list(edition_notices(edition)))
        for part in {opening, closing}:
            if len(part) == 0:
                made.remove(part)

    def _describe(self, element: Element, eid: str, content: Content) -> None:
        """In attributes, so that the text holds only the book's words."""
        element.set("title", xml_text(plain(sentences(content.traits))))
        if content.kind != "rule":
            element.set("class", content.kind)
        if term := content.trait("term"):
            forms = {f"term_{eid}_{number}": form for number, form in enumerate(term.values, 1)}
            for name, form in forms.items():
                add(self._references, "TLCTerm", eId=name, href=f"/ontology/term/{quote(form, safe='')}", showAs=form)
            element.set("refersTo", " ".join(f"#{name}" for name in forms))

    def _passage(self, parent: Element, words: Prose) -> None:
        for each in paragraphs(words):
            made = add(parent, "p")
            for span in each:
                if span.is_footnote:
                    marker = str(next(self._footnotes))
                    self._passage(add(made, "authorialNote", marker=marker, placement="bottom"), span.aside)
                elif span.text:
                    inner = add(made, "ref", href=href) if (href := self._href(span)) else made
                    for style in span.styles:
                        inner = add(inner, style)
                    _append(inner, span.text)

    def _href(self, span: Span) -> str | None:
        if span.foreign:
            other = self._reader.folded.linked_books[span.foreign.book]
            return f"{work_uri(other.book, self._country)}/~{self._foreign_identities(other).of(span.foreign.id).eid}"
        if span.url:
            return encoded_url(span.url)
        if dated := span.dated:
            other = self._reader.folded.linked_books[dated.book] if dated.book else self._reader.folded
            eid = self._foreign_identities(other).of(dated.id).eid
            return f"{work_uri(other.book, self._country)}/{self._language}@{dated.day}/~{eid}"
        return None if span.link is None else f"#{self._identities.of(span.link).eid}"

    def _table(self, table: Element, grid: Grid, overridden: set[tuple[str, str]]) -> None:
        if any(column.group for column in grid.columns):
            groups = add(table, "tr")
            for group, run in groupby(grid.columns, lambda column: column.group):
                self._passage(add(groups, "th", colspan=str(len(list(run)))), group)
        headings = add(table, "tr")
        for column in grid.columns:
            self._passage(add(headings, "th"), column.heading)
        for number, (group, rows) in enumerate(groupby(grid.rows, lambda row: row.group)):
            if group or number:
                self._passage(add(add(table, "tr"), "th", colspan=str(len(grid.columns))), group)
            for row in rows:
                made = add(table, "tr")
                for column, words in zip(grid.columns, row.cells, strict=True):
                    self._passage(cell := add(made, "td"), words)
                    if (row.key, column.key) in overridden:
                        _remarks(cell, ["[Overridden]"])


def _append(element: Element, text: str) -> None:
    if len(element):
        element[-1].tail = (element[-1].tail or "") + xml_text(text)
    else:
        element.text = (element.text or "") + xml_text(text)


def _indent(element: Element, depth: int) -> None:
    """lxml's own indenting would put spaces between the words of a paragraph that is all markup."""
    if len(element) and element.tag not in _HOLD_WORDS:
        element.text = "\n" + "  " * (depth + 1)
        for child in element:
            _indent(child, depth + 1)
            child.tail = element.text
        element[-1].tail = "\n" + "  " * depth
