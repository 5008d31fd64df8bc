"""A review as one HTML page that needs no other file."""

from importlib.resources import files

import lxml.html
from lxml.etree import SubElement, _Element

from rulefold.backends.xml_text import xml_text
from rulefold.compare import Prose, plain
from rulefold.tools.review.document import ReviewBlock, ReviewDocument

_TAGS = {"title": "h1", "section": "h2", "subsection": "h3", "paragraph": "p", "formula": "pre"}
_MARKS = {"removed": ("del",), "added": ("ins",), "same": ()}


def as_html(document: ReviewDocument) -> bytes:
    page = lxml.html.Element("html", lang="en")
    head = SubElement(page, "head")
    SubElement(head, "meta", charset="utf-8")
    SubElement(head, "meta", name="viewport", content="width=device-width, initial-scale=1")
    SubElement(head, "title").text = xml_text(plain(document.head[0].parts[0]))
    SubElement(head, "style").text = (files(__package__) / "paper.css").read_text(encoding="utf-8")
    main = SubElement(SubElement(page, "body"), "main")
    for run in document.runs():
        _write(main, run)
        main[-1].tail = "\n"
    return str(lxml.html.tostring(page, doctype="<!doctype html>", encoding="unicode")).encode() + b"\n"


def _write(parent: _Element, run: list[ReviewBlock]) -> None:
    kind, parts = run[0]
    if kind == "header":
        table = SubElement(parent, "table")
        _each(SubElement(SubElement(table, "thead"), "tr"), "th", parts)
        body = SubElement(table, "tbody")
        for row in run[1:]:
            _each(SubElement(body, "tr"), "td", row.parts)
    elif kind == "item":
        _each(SubElement(parent, "ul"), "li", tuple(item.parts[0] for item in run))
    elif kind == "quotation":
        _each(SubElement(parent, "blockquote"), "p", parts)
    elif kind in ("caution", "warning"):
        _each(alert := SubElement(parent, "div", {"class": kind}), "p", parts[:1])
        if parts[1:]:
            _each(SubElement(alert, "ul"), "li", parts[1:])
    else:
        _each(parent, _TAGS[kind], parts)


def _each(parent: _Element, tag: str, parts: tuple[Prose, ...]) -> None:
    for words in parts:
        element = SubElement(parent, tag)
        for span in words:
            inner = element
            for name in (*_MARKS[span.mark], *span.styles):
                inner = SubElement(inner, name)
            if len(inner):
                inner[-1].tail = (inner[-1].tail or "") + xml_text(span.text)
            else:
                inner.text = (inner.text or "") + xml_text(span.text)
