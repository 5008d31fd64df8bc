"""Writes Word paragraphs and runs. Lengths are in twips: twentieths of a point."""

import re
from datetime import date
from typing import NamedTuple, TypeAlias

from docx.oxml.ns import qn
from lxml import etree

from rulefold.backends.xml_text import encoded_url, xml_text
from rulefold.compare import Prose, Span, paragraphs
from rulefold.source.dates import long_date

Element: TypeAlias = etree._Element

NOTE = "Annexure Note"
"""The style of whatever is our remark, and not the rule's words."""

_SCRIPTS = {"sub": "subscript", "sup": "superscript"}


class Formatting(NamedTuple):
    """The character formatting of a run."""

    marks: bool = False
    """Bold and italic mean added and removed, so the rule's own are left out."""
    size: float | None = None
    bold: bool = False


AS_PRINTED, MARKED = Formatting(), Formatting(marks=True)


def add(parent: Element, tag: str, **attributes: object) -> Element:
    return etree.SubElement(parent, qn(f"w:{tag}"), {qn(f"w:{key}"): str(value) for key, value in attributes.items()})


def paragraph(
    parent: Element,
    words: Prose,
    style: str | None = None,
    formatting: Formatting = AS_PRINTED,
    *,
    indent: int = 0,
    hanging: int = 0,
    keep_with_next: bool = False,
) -> Element:
    made = add(parent, "p")
    properties = add(made, "pPr")
    if style:
        add(properties, "pStyle", val=style.replace(" ", ""))
    if keep_with_next:
        add(properties, "keepNext")
    if indent or hanging:
        add(properties, "ind", left=indent + hanging, hanging=hanging)
    for span in words:
        run(made, span, formatting)
    return made


def passage(
    parent: Element, words: Prose, style: str | None = None, formatting: Formatting = AS_PRINTED, *, indent: int = 0
) -> None:
    for each in paragraphs(words):
        paragraph(parent, each, style, formatting, indent=indent)


def line(parent: Element, text: str, style: str | None = None, *, indent: int = 0) -> Element:
    return paragraph(parent, (Span(text),), style, indent=indent)


def run(parent: Element, words: Span | str, formatting: Formatting = AS_PRINTED) -> None:
    span = Span(words) if isinstance(words, str) else words
    if span.aside and span.url:
        return  # The hyperlink holds the URL.
    made = add(add(parent, "hyperlink", url=encoded_url(span.url)) if span.url else parent, "r")
    properties = add(made, "rPr")
    if span.url or span.aside:
        add(properties, "rStyle", val="Hyperlink" if span.url else "FootnoteReference")
    bold, italic = (span.mark == "added", span.mark == "removed") if formatting.marks else map(span.styles.count, "bi")
    for tag in ("b", "bCs") * bool(bold or formatting.bold) + ("i", "iCs") * bool(italic):
        add(properties, tag)
    if formatting.size:
        add(properties, "sz", val=round(formatting.size * 2))
    if scripts := [_SCRIPTS[style] for style in span.styles if style in _SCRIPTS]:
        add(properties, "vertAlign", val=scripts[-1])
    for piece in filter(None, re.split(r"([\t\n])", xml_text(span.text))):
        if piece in ("\t", "\n"):
            add(made, "tab" if piece == "\t" else "br")
        else:
            text = add(made, "t")
            text.text = piece
            text.set(qn("xml:space"), "preserve")
    if span.aside:
        _footnote(add(made, "footnoteReference"), span.aside, Formatting(formatting.marks))


def _footnote(reference: Element, words: Prose, formatting: Formatting) -> None:
    """Writes the footnote inside its reference, from where `resolve_references` moves it."""
    made = paragraph(reference, (), "Footnote Text")
    add(add(number := add(made, "r"), "rPr"), "rStyle", val="FootnoteReference")
    add(number, "footnoteRef")
    for span in (Span(" "), *words):
        run(made, span, formatting)


def field(parent: Element, instruction: str) -> None:
    add(add(parent, "r"), "fldChar", fldCharType="begin")
    add(add(parent, "r"), "instrText").text = instruction
    add(add(parent, "r"), "fldChar", fldCharType="end")


def date_range(first: date, last: date | None) -> str:
    return f"from {long_date(first)}" + (f" through {long_date(last)}" if last else "")
