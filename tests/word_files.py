"""Word files made from scraps of their XML, for what python-docx cannot write."""

from io import BytesIO
from xml.sax.saxutils import escape

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from PIL import Image


def png(width=1, height=1):
    Image.new("1", (width, height)).save(data := BytesIO(), "PNG")
    return data.getvalue()


def run(text, properties=""):
    words = escape(text).replace("\t", '</w:t><w:tab/><w:t xml:space="preserve">')
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{words}</w:t></w:r>'


def p(*content, style=None, number=None, properties=""):
    """Content is words, or XML. `number` is the list and the level."""
    styled = f'<w:pStyle w:val="{style}"/>' if style else ""
    numbered = f'<w:numPr><w:ilvl w:val="{number[1]}"/><w:numId w:val="{number[0]}"/></w:numPr>' if number else ""
    runs = "".join(each if each.startswith("<") else run(each) for each in content)
    return f"<w:p><w:pPr>{styled}{numbered}{properties}</w:pPr>{runs}</w:p>"


def cell(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if content.startswith('<') else p(content)}</w:tc>"


def row(*cells, properties=""):
    made = "".join(each if each.startswith("<w:tc>") else cell(each) for each in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{made}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def field(code, result=None):
    """Word stores no result for a numbering field."""
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{turn}"/></w:r>' for turn in ("begin", "separate", "end"))
    stored = "" if result is None else separate + run(result)
    return f"{begin}<w:r><w:instrText>{code}</w:instrText></w:r>{stored}{end}"


def style(key, inside="", name=None):
    return f'<w:style w:styleId="{key}"><w:name w:val="{name or key}"/>{inside}</w:style>'


def recipe(key, *levels):
    """Each level is its format, its text and any further XML."""
    made = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>{"".join(more)}'
        f'<w:lvlText w:val="{text}"/></w:lvl>'
        for depth, (form, text, *more) in enumerate(levels)
    )
    return f'<w:abstractNum w:abstractNumId="{key}">{made}</w:abstractNum>{listing(key, key)}'


def listing(key, recipe_key, overrides=""):
    return f'<w:num w:numId="{key}"><w:abstractNumId w:val="{recipe_key}"/>{overrides}</w:num>'


def word_file(path, *blocks, numbering="", styles="", footnotes="", picture=None):
    """`picture` is the bytes of the file that `rPicture` refers to. `rLink` refers to https://example.org/fees."""

    def parsed(xml):
        return list(parse_xml(f"<w:body {nsdecls('w', 'm', 'r', 'a', 'wp')}>{xml}</w:body>"))

    document = docx.Document()
    document.element.body[:0] = parsed("".join(blocks))
    document.part.numbering_part.element[:] = sorted(parsed(numbering), key=lambda each: each.tag)
    document.styles.element.extend(parsed(styles))
    part = document.part
    part.rels.add_relationship(RELATIONSHIP_TYPE.HYPERLINK, "https://example.org/fees", "rLink", is_external=True)
    if footnotes:
        notes = f"<w:footnotes {nsdecls('w')}>{footnotes}</w:footnotes>".encode()
        part.relate_to(Part(PackURI("/word/notes.xml"), CONTENT_TYPE.WML_FOOTNOTES, notes), RELATIONSHIP_TYPE.FOOTNOTES)
    if picture:
        image = Part(PackURI("/word/media/a.png"), CONTENT_TYPE.PNG, picture)
        part.rels.add_relationship(RELATIONSHIP_TYPE.IMAGE, image, "rPicture")
    document.save(path)
    return path
