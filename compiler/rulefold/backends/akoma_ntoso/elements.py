"""Makes Akoma Ntoso elements."""

from lxml import etree
from lxml.etree import _Element as Element

from rulefold.backends.xml_text import xml_text

NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: str) -> Element:
    made = etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", {key: xml_text(each) for key, each in attributes.items()})
    made.text = text and xml_text(text)
    return made
