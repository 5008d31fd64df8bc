"""Writes Word paragraphs and runs. Lengths are in twips: twentieths of a point."""

import re
from datetime import date
from typing import Literal, NamedTuple, TypeAlias

from docx.oxml.ns import qn
from lxml import etree

from rulefold.backends.xml_text import encoded_url, xml_text
from rulefold.compare import Prose, Span
from rulefold.compare.marking_up import common_mark
from rulefold.redline import Mark
from rulefold.source.dates import long_date

Element: TypeAlias = etree._Element
Marks: TypeAlias = Literal["bold", "redline", "tracked"]
"""How changed words are shown: italic and bold; struck out and underlined; or as Word's tracked changes."""

NOTE = "Annexure Note"
"""The style of whatever is our remark, and not the rule's words."""

_SCRIPTS = {"sub": "subscript", "sup": "superscript"}
_REVISIONS = {"added": "ins", "removed": "del"}


class Formatting(NamedTuple):
    """The character formatting of a run."""

    marks: Marks | None = None
    """With `bold`, the rule's own bold and italic are left out."""
    size: float | None = None
    bold: bool = False
    regular: bool = False
    """Turns off the bold and italic of the paragraph's style, which would be taken for marks."""


AS_PRINTED = Formatting()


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
    end: Mark | None = None,
) -> Element:
    """`end` is the mark of the break that ends it. By default that is added or removed if all its words are."""
    made = add(parent, "p")
    properties = add(made, "pPr")
    if style:
        add(properties, "pStyle", val=style.replace(" ", ""))
    if keep_with_next:
        add(properties, "keepNext")
    if indent or hanging:
        add(properties, "ind", left=indent + hanging, hanging=hanging)
    if is_tracked(end := end or common_mark(words), formatting):
        tracked(add(properties, "rPr"), end, formatting)
    for span in words:
        run(made, span, formatting)
    return made


def passage(
    parent: Element, words: Prose, style: str | None = None, formatting: Formatting = AS_PRINTED, *, indent: int = 0
) -> None:
    for each, end in marked_paragraphs(words, formatting):
        paragraph(parent, each, style, formatting, indent=indent, end=end)


def marked_paragraphs(words: Prose, formatting: Formatting) -> list[tuple[Prose, Mark]]:
    """Each paragraph, with the mark of the break that ends it."""
    found: list[list[Span]] = [[]]
    ends: list[Mark] = []
    for span in words:
        for index, text in enumerate(span.text.split("\n")):
            if index:
                found.append([])
                ends.append(span.mark)
            if text or span.aside:
                found[-1].append(span._replace(text=text))
    ends.append(common_mark(words))
    for index in range(len(found) - 1, 0, -1):
        # A whole paragraph that comes or goes takes the break after it, not the one before.
        if ends[index] == "same" and ends[index - 1] == common_mark(found[index]):
            ends[index - 1 : index + 1] = "same", ends[index - 1]
    made: list[tuple[Prose, Mark]] = []
    for spans, end in zip(found, ends, strict=True):
        # Only a tracked change can show that a break is removed. Other marks show the paragraphs as they will be.
        if formatting.marks != "tracked" and made and made[-1][1] == "removed" != common_mark(made[-1][0]):
            spans[:0] = *made.pop()[0], Span(" ", mark="removed")
        if spans or is_tracked(end, formatting) or (made and is_tracked(made[-1][1], formatting)):
            made.append((tuple(spans), end))
    return made


def is_tracked(mark: Mark, formatting: Formatting) -> bool:
    return formatting.marks == "tracked" and mark != "same"


def tracked(parent: Element, mark: Mark, formatting: Formatting) -> Element:
    """Adds and returns the tracked change that the mark calls for. With none, returns the parent."""
    return add(parent, _REVISIONS[mark]) if is_tracked(mark, formatting) else parent


def line(parent: Element, text: str, style: str | None = None, *, indent: int = 0) -> Element:
    return paragraph(parent, (Span(text),), style, indent=indent)


def subheading(parent: Element, text: str, style: str | None) -> None:
    """Heads paragraphs of that style. Among provisions, a heading style would be read back as one of them."""
    made = paragraph(
        parent,
        (Span(text),),
        style or "Heading 2",
        Formatting(size=10, bold=True) if style else AS_PRINTED,
        keep_with_next=bool(style),
    )
    if style:
        add(made[0], "spacing", before=280)


def run(parent: Element, words: Span | str, formatting: Formatting = AS_PRINTED) -> None:
    span = Span(words) if isinstance(words, str) else words
    if span.aside and span.url:
        return  # The hyperlink holds the URL.
    made = add(
        tracked(add(parent, "hyperlink", url=encoded_url(span.url)) if span.url else parent, span.mark, formatting), "r"
    )
    properties = add(made, "rPr")
    if span.url or span.aside:
        add(properties, "rStyle", val="Hyperlink" if span.url else "FootnoteReference")
    is_added, is_removed = span.mark == "added", span.mark == "removed"
    bold, italic = (is_added, is_removed) if formatting.marks == "bold" else map(span.styles.count, "bi")
    for tag, is_on in (("b", bold or formatting.bold), ("i", italic)):
        for each in (tag, f"{tag}Cs") if is_on or formatting.regular else ():
            add(properties, each, **({} if is_on else {"val": 0}))
    if is_removed and formatting.marks == "redline":
        add(properties, "strike")
    if formatting.size:
        add(properties, "sz", val=round(formatting.size * 2))
    if formatting.marks == "redline" and (is_added or span.url):  # A link's own underline would be taken for a mark.
        add(properties, "u", val="single" if is_added else "none")
    if scripts := [_SCRIPTS[style] for style in span.styles if style in _SCRIPTS]:
        add(properties, "vertAlign", val=scripts[-1])
    for piece in filter(None, re.split(r"([\t\n])", xml_text(span.text))):
        if piece in ("\t", "\n"):
            add(made, "tab" if piece == "\t" else "br")
        else:
            text = add(made, "delText" if span.mark == "removed" and formatting.marks == "tracked" else "t")
            text.text = piece
            text.set(qn("xml:space"), "preserve")
    if span.aside:
        _footnote(add(made, "footnoteReference"), span.aside, span.mark, Formatting(formatting.marks))


def _footnote(reference: Element, words: Prose, mark: Mark, formatting: Formatting) -> None:
    """Writes the footnote inside its reference, from where `resolve_references` moves it."""
    made = paragraph(reference, (), "Footnote Text")
    add(add(number := add(tracked(made, mark, formatting), "r"), "rPr"), "rStyle", val="FootnoteReference")
    add(number, "footnoteRef")
    for span in (Span(" ", mark=mark), *words):
        run(made, span, formatting)


def field(parent: Element, instruction: str) -> None:
    add(add(parent, "r"), "fldChar", fldCharType="begin")
    add(add(parent, "r"), "instrText").text = instruction
    add(add(parent, "r"), "fldChar", fldCharType="end")


def date_range(first: date, last: date | None) -> str:
    return f"from {long_date(first)}" + (f" through {long_date(last)}" if last else "")
