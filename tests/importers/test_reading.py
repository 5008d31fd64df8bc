"""Word, HTML and tab-separated files read as a person sees them."""

import io
import zipfile

import pytest

from rulefold.diagnostics import Fault, Report
from rulefold.importers.blocks import Paragraph
from rulefold.importers.readers import read_document
from rulefold.importers.readers.html import read_html
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.wording import paragraphs_in
from word_files import cell, field, listing, p, recipe, row, run, table, word_file


def seen(blocks):
    return [
        f"{block.number or ''} {block.text}".strip()
        if isinstance(block, Paragraph)
        else [["^" if c.merged_above else " / ".join(map(str, seen(c.blocks))) for c in r.cells] for r in block.rows]
        for block in blocks
    ]


@pytest.fixture
def word(tmp_path):
    return lambda *blocks, report=None, **parts: read_document(word_file(tmp_path / "a.docx", *blocks, **parts), report)


@pytest.fixture
def saved(tmp_path):
    def read(data, name="a.txt"):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return read_document(tmp_path / name)

    return read


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "codes"),
    [
        ("The member’s fee".encode("mac_roman"), ["garbled-letters"]),
        ("<html><p>Opłata w Gdańsku".encode("cp1250"), ["garbled-letters"]),
        ("<html><p>The memberâ€™s fee".encode(), ["garbled-letters"]),
        ("<meta charset=windows-1250><p>Opłata w Gdańsku".encode("cp1250"), []),
        ("The member’s café".encode("cp1252"), []),
    ],
)
def test_garbled_letters_are_warned_of(tmp_path, data, codes):
    (tmp_path / "a.txt").write_bytes(data)
    read_document(tmp_path / "a.txt", report := Report())
    assert [found.code for found in report] == codes


def test_tracked_changes_are_accepted(word):
    gone = "<w:del><w:r><w:delText>RM5</w:delText></w:r></w:del>"
    blocks = word(
        p("Pay ", gone, f"<w:ins>{run('RM6')}</w:ins>", f"<w:moveFrom>{run(' now')}</w:moveFrom>"),
        p("by ", properties="<w:rPr><w:del/></w:rPr>"),
        p("noon", f"<w:moveTo>{run(' now')}</w:moveTo>", f"<w:ins>{gone}</w:ins>"),
        table(row("old", properties="<w:del/>"), row("new", properties="<w:ins/>")),
    )
    assert seen(blocks) == ["Pay RM6", "by noon now", [["new"]]]
    assert blocks[2].rows[0].place.line == 1


def test_words_are_found_inside_whatever_wraps_them(word):
    control = f"<w:sdt><w:sdtPr/><w:sdtContent><w:smartTag>{run(' c')}</w:smartTag></w:sdtContent></w:sdt>"
    marks = '<w:r><w:noBreakHyphen/><w:br/><w:sym w:font="Symbol" w:char="F0B3"/></w:r>'
    symbol = run("£5", '<w:rFonts w:ascii="Symbol"/>')
    blocks = word(p(f"<w:hyperlink>{run('a ')}</w:hyperlink>", field("REF x", "b"), control, marks, "\t", symbol))
    assert seen(blocks) == ["a b c-\n≥\t≤5"]


def test_what_is_left_behind_is_reported(word):
    report = Report()
    box = f"<w:r><w:pict><w:txbxContent>{p('Boxed')}</w:txbxContent></w:pict></w:r>"
    others = '<w:r><w:drawing/><w:footnoteReference w:id="2"/></w:r><m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>'
    assert seen(word(p("Fee", run("secret", "<w:vanish/>"), box, others), report=report)) == ["Fee", "Boxed"]
    assert [found.message for found in report] == [
        "A drawing or an embedded object after “Fee” was not brought in.",
        "A footnote after “Fee” was not brought in.",
        "An equation after “Fee” was not brought in: “x”",
        "Hidden text after “Fee” was not brought in: “secret”",
    ]


def test_merged_cells_and_inner_tables(word):
    top = row(cell("a", '<w:vMerge w:val="restart"/>'), cell("b", '<w:gridSpan w:val="2"/>'))
    blocks = word(table(top, row(cell("", "<w:vMerge/>"), "", table(row("x", "y")))))
    assert seen(blocks) == [[["a", "b"], ["^", "", "[['x', 'y']]"]]]
    assert blocks[0].rows[0].cells[1].span == 2


def test_automatic_numbers_count_restart_and_come_through_styles(word):
    levels = (
        ("upperRoman", "Part %1"),
        ("decimal", "%1.%2", '<w:pStyle w:val="Sub"/><w:isLgl/>'),
        ("lowerLetter", "(%3)"),
    )
    again = listing(2, 1, '<w:lvlOverride w:ilvl="2"><w:startOverride w:val="1"/></w:lvlOverride>')
    styles = (
        '<w:style w:styleId="Sub"><w:basedOn w:val="Heading2"/><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>'
        '</w:style><w:style w:styleId="T"><w:name w:val="Überschrift 3"/></w:style>'
    )
    items = [p("x", number=each) for each in ((1, 2), (1, 2), (2, 2), (2, 2), (1, 0))]
    sub = p("x", style="Sub")
    blocks = word(items[-1], sub, *items, sub, p("x", style="T"), numbering=recipe(1, *levels) + again, styles=styles)
    assert [each.number for each in blocks] == ["Part I", "1.1", "(a)", "(b)", "(a)", "(b)", "Part II", "2.1", None]
    assert [each.heading_level for each in blocks[-3:]] == [None, 2, 3]


def test_html_with_open_tags_spans_and_lists(saved):
    page = (
        '<html><head><meta charset="windows-1251"><title>T</title><style>p {}</style></head><table>\n'
        "<tr><td rowspan=2>Сбор<td colspan=2><ol type=a start=2><li>x<li>y <del>old</del><ins>new</ins></ol>\n"
        "<tr><td><p><![if !supportLists]><span style='mso-list:Ignore'>(i)&nbsp;</span><![endif]>a &amp;\n b"
        "<td><table><tr><td>in</table></table>End"
    )
    blocks = saved(page.encode("cp1251"), "a.doc")
    assert seen(blocks) == [[["Сбор", "b. x / c. y new"], ["^", "(i) a & b", "[['in']]"]], "End"]
    assert [each.place.line for each in blocks[0].rows] == [2, 3]


def test_text_keeps_what_only_looks_like_a_mark(saved):
    text = '**Head**\n\t<p>a <b>b</b></p> <p>$N_{\\rm o}$</p>\t\n"Day" means\t$5 or $6 <name> a<b\t"open\nx\ty\tz"\n'
    blocks = saved(text)
    rows = [["", "a b / No", ""], ['"Day" means', "$5 or $6 <name> a<b", '"open'], ["x", "y", 'z"']]
    assert seen(blocks) == ["Head", rows]
    assert blocks[1].rows[0].cells[1].blocks[1].pieces[1][:2] == ("o", {"sub"})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_text_as_a_spreadsheet_saves_it(saved, encoding):
    blocks = saved('Rule 1\t"A ""café""\nand more"\r\nRule 2\t"1,000"\r\n'.encode(encoding))
    assert seen(blocks) == [[["Rule 1", 'A "café" / and more'], ["Rule 2", "1,000"]]]
    assert blocks[0].rows[1].place.line == 3


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"%PDF-1.7", "PDF is damaged"),
        (b"{\\rtf1", "RTF"),
        (b"\xd0\xcf\x11\xe0", "old .doc"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (zipped({"content.xml": ""}), "OpenDocument"),
        (zipped({"xl/workbook.xml": ""}), "Excel"),
        (zipped({"word/document.xml": "<a"}), "damaged"),
        (zipped({"word/document.xml": "<a>" * 5000}), "too deeply"),
        (b"<table><tr><td>" * 5000, "too deeply"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"", "empty"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_other_files_are_refused_with_what_to_do(saved, data, said):
    with pytest.raises(Fault, match=said) as raised:
        saved(data, "a.docx")
    assert raised.value.diagnostic.hint


def test_the_limit_is_on_the_unpacked_size(saved):
    with pytest.raises(Fault, match="200 MB"):
        saved(zipped({"word/document.xml": bytes(200_000_001)}), "a.docx")


@pytest.mark.parametrize(
    ("page", "struck", "kept"),
    [
        ("<s><p>a</p><p>b</p></s>c", ["a", "b"], ["c"]),
        ("<s><div>a</s>b</div>c", ["a"], ["b", "c"]),
        ("<table><tr><td><s>a<td>b</table>c", ["a"], ["b", "c"]),
        ("<html><body>a</p>b</body></html><p>c", [], ["a", "b", "c"]),
    ],
)
def test_badly_nested_html_keeps_its_words_and_strikes_the_right_ones(page, struck, kept):
    blocks = read_html(page, Omissions("a.html", Report()))
    pieces = [piece for paragraph in paragraphs_in(blocks) for piece in paragraph.pieces if piece.text.isalpha()]
    assert [piece.text for piece in pieces if "strike" in piece.styles] == struck
    assert [piece.text for piece in pieces if not piece.styles] == kept
