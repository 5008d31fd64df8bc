"""A book as it stands on a date, as an Akoma Ntoso 3.0 `act`."""

from base64 import b64encode
from datetime import date
from functools import cache
from itertools import count, groupby
from urllib.parse import quote

from lxml import etree
from lxml.etree import _Element as Element

from rulefold.backends.akoma_ntoso.identifiers import Identities
from rulefold.backends.xml_text import encoded_url, xml_text
from rulefold.compare import Content, Edition, Grid, Prose, Reader, Span, paragraphs, plain
from rulefold.compare.content import prose
from rulefold.compare.notices import edition_notices, warnings
from rulefold.compare.traits import sentences
from rulefold.model import Book

NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"
_HOLD_WORDS = {f"{{{NAMESPACE}}}{tag}" for tag in ("p", "num", "heading")}


def akoma_ntoso(reader: Reader, on: date, known_on: date | None, *, country: str, language: str) -> bytes:
    root = etree.Element(f"{{{NAMESPACE}}}akomaNtoso", nsmap={None: NAMESPACE})
    act = _add(root, "act", name="rulebook", contains="singleVersion")
    references = _meta(_add(act, "meta"), reader, on, country, language)
    preface = _add(act, "preface")
    _add(_add(preface, "p"), "docTitle", reader.folded.book.title)
    _add(_add(preface, "p", "As at "), "date", str(on), date=str(on))
    _remarks(preface, list(warnings(reader.folded, on, known_on)))
    body, provisions = _add(act, "body"), _Provisions(reader, on, references, country)
    for edition in reader.children(None, on):
        provisions.add(body, edition)
    if len(body) == 0:
        _add(body, "hcontainer", name="empty")  # The schema allows no empty body.
    _indent(root, 0)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8") + b"\n"


def _add(parent: Element, tag: str, text: str | None = None, /, **attributes: str) -> Element:
    made = etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", {key: xml_text(each) for key, each in attributes.items()})
    made.text = text and xml_text(text)
    return made


def _work(book: Book, country: str) -> str:
    return f"/akn/{country}/act/rulebook/{book.start}/{quote(book.name, safe='')}"


def _meta(meta: Element, reader: Reader, on: date, country: str, language: str) -> Element:
    """Fills in the metadata, and returns its `references`."""
    book = reader.folded.book
    work = _work(book, country)
    expression = f"{work}/{language}@{on}"
    identification = _add(meta, "identification", source="#rulefold")
    levels = (
        ("FRBRWork", f"{work}/!main", work, book.start, "start", "#issuer"),
        ("FRBRExpression", f"{expression}/!main", expression, on, "consolidation", "#issuer"),
        ("FRBRManifestation", f"{expression}/!main.xml", f"{expression}.akn", on, "consolidation", "#rulefold"),
    )
    for tag, this, uri, day, event, author in levels:
        level = _add(identification, tag)
        _add(level, "FRBRthis", value=this)
        _add(level, "FRBRuri", value=uri)
        _add(level, "FRBRalias", value=book.title, name="title")
        _add(level, "FRBRdate", date=str(day), name=event)
        _add(level, "FRBRauthor", href=author)
    _add(identification[0], "FRBRcountry", value=country)
    _add(identification[1], "FRBRlanguage", language=language)
    references = _add(meta, "references", source="#rulefold")
    for eid, shown in (("issuer", f"The issuer of {book.title}"), ("rulefold", "rulefold")):
        _add(references, "TLCOrganization", eId=eid, href=f"/ontology/organization/{eid}", showAs=shown)
    return references


def _remarks(parent: Element, remarks: list[str]) -> None:
    for remark in remarks:
        for words in paragraphs(prose(remark)):
            _add(_add(parent, "p"), "remark", plain(words), status="editorial")


class _Provisions:
    def __init__(self, reader: Reader, on: date, references: Element, country: str) -> None:
        self._country, self._footnotes, self._foreign_identities = country, count(1), cache(Identities)
        self._reader, self._on, self._identities = reader, on, Identities(reader.folded)
        self._references = references

    def add(self, parent: Element, edition: Edition) -> None:
        content, identity = edition.content, self._identities.of(edition.id)
        made = _add(parent, identity.element, eId=identity.eid)
        if identity.name:
            made.set("name", identity.name)
        if edition.is_stub:
            made.set("status", "removed")
        if content.traits:
            self._describe(made, identity.eid, content)
        for tag, words in (("num", content.label), ("heading", content.heading)):
            if words:
                _add(made, tag, plain(words))
        children = self._reader.children(edition.id, self._on)
        opening = _add(made, "intro" if children else "content")
        self._passage(opening, content.text)
        if content.table:
            table = _add(opening, "table", eId=f"{identity.eid}__table_1")
            self._table(table, content.table, content.overridden_cells())
        for picture in content.pictures:
            media_type = "image/png" if picture.data.startswith(b"\x89PNG") else "image/jpeg"
            source = f"data:{media_type};base64,{b64encode(picture.data).decode()}"
            _add(_add(opening, "p"), "img", src=source, alt=plain(picture.alt))
        for child in children:
            self.add(made, child)
        closing = _add(made, "wrapUp") if children else opening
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
                _add(self._references, "TLCTerm", eId=name, href=f"/ontology/term/{quote(form, safe='')}", showAs=form)
            element.set("refersTo", " ".join(f"#{name}" for name in forms))

    def _passage(self, parent: Element, words: Prose) -> None:
        for each in paragraphs(words):
            made = _add(parent, "p")
            for span in each:
                if span.is_footnote:
                    marker = str(next(self._footnotes))
                    self._passage(_add(made, "authorialNote", marker=marker, placement="bottom"), span.aside)
                elif span.text:
                    inner = _add(made, "ref", href=href) if (href := self._href(span)) else made
                    for style in span.styles:
                        inner = _add(inner, style)
                    _append(inner, span.text)

    def _href(self, span: Span) -> str | None:
        if span.foreign:
            other = self._reader.folded.linked_books[span.foreign.book]
            return f"{_work(other.book, self._country)}/~{self._foreign_identities(other).of(span.foreign.id).eid}"
        if span.url:
            return encoded_url(span.url)
        return None if span.link is None else f"#{self._identities.of(span.link).eid}"

    def _table(self, table: Element, grid: Grid, overridden: set[tuple[str, str]]) -> None:
        if any(column.group for column in grid.columns):
            groups = _add(table, "tr")
            for group, run in groupby(grid.columns, lambda column: column.group):
                self._passage(_add(groups, "th", colspan=str(len(list(run)))), group)
        headings = _add(table, "tr")
        for column in grid.columns:
            self._passage(_add(headings, "th"), column.heading)
        for number, (group, rows) in enumerate(groupby(grid.rows, lambda row: row.group)):
            if group or number:
                self._passage(_add(_add(table, "tr"), "th", colspan=str(len(grid.columns))), group)
            for row in rows:
                made = _add(table, "tr")
                for column, words in zip(grid.columns, row.cells, strict=True):
                    self._passage(cell := _add(made, "td"), words)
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
