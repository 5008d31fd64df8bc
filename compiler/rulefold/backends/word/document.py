"""An empty document, A4 with our styles and page numbers or from a house's template, and its bytes."""

import io
import zipfile
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor, Twips
from docx.styles.style import BaseStyle

from rulefold.backends.word.house_template import open_template, room
from rulefold.backends.word.paragraphs import Element, add, field, line, run
from rulefold.backends.word.references import resolve_references
from rulefold.backends.xml_text import xml_text

_A4 = 11906, 16838
_MARGIN = 1134
_FONT = "Arial"
DRAFT = "DRAFT. "
"""How the footer of a draft begins."""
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

    def __init__(
        self, title: str, footer: str, dated: date, *, landscape: bool, reviser: str = "", template: Path | None = None
    ) -> None:
        """`reviser` is given as the author of tracked changes."""
        self._reviser, self._dated = reviser, dated
        self._document, self._is_house = open_template(template) if template else docx.Document(), bool(template)
        self._styles: dict[str, BaseStyle] = {_key(each.name or ""): each for each in self._document.styles}
        self.body: Element = self._document.element.body
        for name, spec in _STYLES.items():
            self._define(name, spec)
        if style := self._new_style("Footnote Reference", WD_STYLE_TYPE.CHARACTER):
            style.font.superscript = True
        if style := self._new_style("Hyperlink", WD_STYLE_TYPE.CHARACTER):
            style.font.underline, style.font.color.rgb = True, RGBColor.from_string("0B5394")
        if style := self._new_style("Table Grid", WD_STYLE_TYPE.TABLE):
            borders = add(add(style.element, "tblPr"), "tblBorders")
            for side in ("top", "left", "bottom", "right", "insideH", "insideV"):
                add(borders, side, val="single", sz=4, space=0, color="auto")
        if not (template and self._document.sections[0].page_width and self._document.sections[0].page_height):
            self._lay_out(*reversed(_A4) if landscape else _A4)
        self.width, self.height = room(self._document)
        """Between the margins, in twips."""
        self._foot(footer)
        self._describe(title, dated)

    def _new_style(self, name: str, kind: WD_STYLE_TYPE) -> Any:
        """None if it is already defined."""
        if _key(name) in self._styles:
            return None
        is_builtin = kind != WD_STYLE_TYPE.PARAGRAPH or name.startswith(("Normal", "Title", "Subtitle", "Foot"))
        style = self._styles[_key(name)] = self._document.styles.add_style(name, kind, builtin=is_builtin)
        return style

    def _define(self, name: str, spec: _Style) -> None:
        """A house's own style is kept, but for its numbering: a provision has its own number."""
        is_new = self._new_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style: Any = self._styles[_key(name)]
        is_kept = self._is_house and not is_new
        for each in style.element.xpath(
            "w:pPr/w:numPr" if is_kept else "w:rPr | w:link | w:pPr/*[not(self::w:outlineLvl)]"
        ):
            each.getparent().remove(each)
        if is_kept:
            return
        if name != "Normal":
            style.base_style = self._styles["normal"]
        if self._is_house and spec == _Style():
            return
        font, properties = style.font, style.paragraph_format
        font.name, font.size, font.bold = None if self._is_house else _FONT, Pt(spec.size), spec.bold or None
        font.color.rgb = RGBColor.from_string(spec.colour)
        properties.space_before, properties.space_after, properties.line_spacing = Pt(spec.before), Pt(spec.after), 1
        properties.keep_with_next, properties.widow_control = spec.keep_with_next or None, True

    def derived_style(self, name: str, base: str) -> Element | None:
        """Defines a paragraph style and returns its empty properties. None if it is already defined."""
        if not (style := self._new_style(name, WD_STYLE_TYPE.PARAGRAPH)):
            return None
        style.base_style = self._styles[_key(base)]
        properties: Element = style.element.get_or_add_pPr()
        return properties

    def drawing(self, data: bytes) -> Element:
        """Stores a picture, and returns the `wp:inline` element that shows it at its own size."""
        inline: Element = self._document.part.new_pic_inline(io.BytesIO(data))
        return inline

    def _lay_out(self, width: int, height: int) -> None:
        section = self._document.sections[0]
        section.orientation = WD_ORIENT.LANDSCAPE if width > height else WD_ORIENT.PORTRAIT
        section.page_width, section.page_height = Twips(width), Twips(height)
        section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Twips(_MARGIN)
        section.footer_distance = Twips(_MARGIN // 2)
        for setting in self._document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
            setting.set(qn("w:val"), "15")  # Or Word opens it in Compatibility Mode.
        for zoom in self._document.settings.element.xpath("w:zoom"):
            zoom.set(qn("w:percent"), "100")  # The schema requires it, and the template leaves it out.

    def _foot(self, words: str) -> None:
        """A house's footer is kept, and gains our line only if that says that the paper is a draft."""
        section = self._document.sections[0]
        footers = [section.footer]
        if self._document.settings.odd_and_even_pages_header_footer:
            footers.append(section.even_page_footer)
        for footer in footers:
            is_ours = footer.is_linked_to_previous
            foot: Element = footer.part.element
            if is_ours:
                foot[:] = []
                paragraph = line(foot, f"{words}\tPage ", "Footer")
                tabs = add(paragraph[0], "tabs")
                for stop in self._styles["footer"].element.xpath("w:pPr/w:tabs/w:tab/@w:pos"):
                    add(tabs, "tab", val="clear", pos=stop)
                add(tabs, "tab", val="right", pos=self.width)
                field(paragraph, "PAGE")
                run(paragraph, " of ")
                field(paragraph, "NUMPAGES")
                self._name_styles(paragraph)
            elif words.startswith(DRAFT):
                self._name_styles(line(foot, words, "Footer"))

    def _name_styles(self, root: Element) -> None:
        """We refer to a style by its name without spaces. Word in another language gives it another id."""
        ids = {key: style.style_id for key, style in self._styles.items()}
        for each in root.iter(qn("w:pStyle"), qn("w:rStyle"), qn("w:tblStyle")) if self._is_house else ():
            name = each.get(qn("w:val"), "")
            each.set(qn("w:val"), ids.get(_key(name)) or name)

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
        self._name_styles(self.body)
        resolve_references(self._document.part)
        saved, undated = io.BytesIO(), io.BytesIO()
        self._document.save(saved)
        with zipfile.ZipFile(saved) as source, zipfile.ZipFile(undated, "w") as target:
            for name in source.namelist():
                entry = zipfile.ZipInfo(name, _NO_DATE)
                entry.create_system = 0
                target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
        return undated.getvalue()


def _key(style: str) -> str:
    return style.replace(" ", "").lower()
