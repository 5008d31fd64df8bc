"""An empty A4 document with our styles and page numbers, and its bytes."""

import io
import zipfile
from datetime import date
from typing import NamedTuple

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor, Twips

from rulefold.backends.word.paragraphs import Element, add, field, line, run
from rulefold.backends.word.references import resolve_references
from rulefold.backends.xml_text import xml_text

_A4 = 11906, 16838
_MARGIN = 1134
_FONT = "Arial"
_NO_DATE = (1980, 1, 1, 0, 0, 0)  # The earliest that a zip file can hold.


class _Style(NamedTuple):
    size: float = 10
    bold: bool = False
    before: int = 0
    after: int = 6
    keep_with_next: bool = False
    colour: str = "000000"


# In an annexure bold and italic are marks, so no style that its cells use has either.
_STYLES = {
    "Normal": _Style(),
    "Title": _Style(16, bold=True, after=4, keep_with_next=True),
    "Subtitle": _Style(12, keep_with_next=True),
    **{
        f"Heading {depth}": _Style({1: 13, 2: 11}.get(depth, 10), True, {1: 20, 2: 14}.get(depth, 8), 4, True)
        for depth in range(1, 10)
    },
    "Footer": _Style(8, after=0, colour="505050"),
    "Footnote Text": _Style(8.5, after=2),
    "Provision Number": _Style(),
    "Provision Heading": _Style(10.5),
    "Provision Closing": _Style(),
    "Provision Paragraph": _Style(),
    "Table Text": _Style(9, before=2, after=2),
    "Annexure Note": _Style(8.5, after=4, colour="505050"),
}


class WordDocument:
    """Blocks go straight into `body`: python-docx searches the whole body for each paragraph that it adds."""

    def __init__(self, title: str, footer: str, dated: date, *, landscape: bool, reviser: str = "") -> None:
        """`reviser` is given as the author of tracked changes."""
        self._reviser, self._dated = reviser, dated
        self._document = docx.Document()
        width, height = reversed(_A4) if landscape else _A4
        self.width = width - 2 * _MARGIN
        """Between the margins, in twips."""
        self.body: Element = self._document.element.body
        for name, spec in _STYLES.items():
            self._define(name, spec)
        styles = self._document.styles
        styles.add_style("Footnote Reference", WD_STYLE_TYPE.CHARACTER, builtin=True).font.superscript = True
        link = styles.add_style("Hyperlink", WD_STYLE_TYPE.CHARACTER, builtin=True).font
        link.underline, link.color.rgb = True, RGBColor.from_string("0B5394")
        self._lay_out(width, height, footer)
        self._describe(title, dated)

    def _define(self, name: str, spec: _Style) -> None:
        styles = self._document.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for inherited in style.element.xpath("w:rPr | w:link | w:pPr/*[not(self::w:outlineLvl)]"):
            inherited.getparent().remove(inherited)
        if name != "Normal":
            style.base_style = styles["Normal"]
        font, properties = style.font, style.paragraph_format
        font.name, font.size, font.bold = _FONT, Pt(spec.size), spec.bold or None
        font.color.rgb = RGBColor.from_string(spec.colour)
        properties.space_before, properties.space_after, properties.line_spacing = Pt(spec.before), Pt(spec.after), 1
        properties.keep_with_next, properties.widow_control = spec.keep_with_next or None, True

    def derived_style(self, name: str, base: str) -> Element | None:
        """Defines a paragraph style and returns its empty properties. None if it is already defined."""
        styles = self._document.styles
        if name in styles:
            return None
        style = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.base_style = styles[base]
        properties: Element = style.element.get_or_add_pPr()
        return properties

    def drawing(self, data: bytes) -> Element:
        """Stores a picture, and returns the `wp:inline` element that shows it at its own size."""
        inline: Element = self._document.part.new_pic_inline(io.BytesIO(data))
        return inline

    def _lay_out(self, width: int, height: int, footer: str) -> None:
        section = self._document.sections[0]
        section.orientation = WD_ORIENT.LANDSCAPE if width > height else WD_ORIENT.PORTRAIT
        section.page_width, section.page_height = Twips(width), Twips(height)
        section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Twips(_MARGIN)
        section.footer_distance = Twips(_MARGIN // 2)
        foot: Element = section.footer.part.element
        foot[:] = []
        paragraph = line(foot, f"{footer}\tPage ", "Footer")
        add(add(paragraph[0], "tabs"), "tab", val="right", pos=self.width)
        field(paragraph, "PAGE")
        run(paragraph, " of ")
        field(paragraph, "NUMPAGES")
        for setting in self._document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
            setting.set(qn("w:val"), "15")  # Or Word opens it in Compatibility Mode.
        for zoom in self._document.settings.element.xpath("w:zoom"):
            zoom.set(qn("w:percent"), "100")  # The schema requires it, and the template leaves it out.

    def _describe(self, title: str, dated: date) -> None:
        """The template comes with an author, dates and a thumbnail, none of them this document's."""
        properties = self._document.core_properties
        properties.author = properties.last_modified_by = properties.comments = ""
        properties.title = xml_text(title)[:255]
        for stamp in properties._element.xpath("dcterms:created | dcterms:modified"):
            stamp.text = f"{dated}T00:00:00Z"
        relationships = self._document.part.package.rels
        for key in [key for key, each in relationships.items() if each.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
            del relationships[key]

    def to_bytes(self) -> bytes:
        self.body.extend(self.body.findall(qn("w:sectPr")))  # It must come last.
        for number, revision in enumerate(self.body.iter(qn("w:ins"), qn("w:del")), 1):
            stamp = {"id": str(number), "author": xml_text(self._reviser), "date": f"{self._dated}T00:00:00Z"}
            revision.attrib.update({qn(f"w:{key}"): value for key, value in stamp.items()})
        resolve_references(self._document.part)
        saved, undated = io.BytesIO(), io.BytesIO()
        self._document.save(saved)
        with zipfile.ZipFile(saved) as source, zipfile.ZipFile(undated, "w") as target:
            for name in source.namelist():
                entry = zipfile.ZipInfo(name, _NO_DATE)
                entry.create_system = 0
                target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
        return undated.getvalue()
