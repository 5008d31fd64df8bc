"""What Word prints and its file only implies: numbers from fields, formatting from styles, notes and changes."""

import pytest

from rulefold.diagnostics import Fault, Report
from rulefold.importers.blocks import Piece, SourcePicture
from rulefold.importers.readers import read_document
from word_files import field, p, png, recipe, row, run, style, table, word_file

PNG = png()
DRAWING = '<w:r><w:drawing><wp:docPr descr="The quay"/><a:blip r:embed="rPicture"/></w:drawing></w:r>'
LIST = recipe(1, ("decimal", "%1."), ("decimal", "(%2)", '<w:pPr><w:ind w:left="900" w:hanging="300"/></w:pPr>'))
NAMED_LIST = LIST.replace("<w:lvl ", '<w:name w:val="main"/><w:lvl ', 1)


@pytest.fixture
def word(tmp_path):
    def read(*blocks, report=None, keep_changes=False, **parts):
        return read_document(word_file(tmp_path / "a.docx", *blocks, **parts), report, keep_changes=keep_changes)

    return read


def printed(blocks):
    return [(block.number, block.text) for block in blocks]


@pytest.mark.parametrize("code", ['LISTNUM "MAIN" \\l 2', "LISTNUM main", "listnum \\l2", "LISTNUM"])
def test_a_listnum_field_counts_with_its_list(word, code):
    rule = p("—", field(code), " a", number=(1, 0)) + p("b", number=(1, 1))
    assert printed(word(rule, rule, numbering=NAMED_LIST)) == [
        ("1.", "—(1) a"),
        ("(2)", "b"),
        ("2.", "—(1) a"),
        ("(2)", "b"),
    ]


@pytest.mark.parametrize(
    ("codes", "numbers"),
    [
        (["AUTONUM", "AUTONUM \\* Arabic", "AUTONUM \\* alphabetic \\s )"], ["1.", "2.", "c)"]),
        (["LISTNUM LegalDefault \\l 1 \\s 4", "LISTNUM LegalDefault \\l 2", "LISTNUM"], ["4.", "4.1.", "4.2."]),
        (["LISTNUM OutlineDefault", "LISTNUM \\l 2", "LISTNUM NumberDefault"], ["I.", "A.", "1)"]),
    ],
)
def test_a_field_that_opens_a_paragraph_is_its_number(word, codes, numbers):
    assert printed(word(*(p(field(code), "\tx") for code in codes))) == [(number, "x") for number in numbers]


def test_legal_autonum_follows_the_headings(word):
    blocks = word(*(p(field("AUTONUMLGL \\e"), " x", style=f"Heading{level}") for level in (1, 2, 2, 1)))
    assert [block.number for block in blocks] == ["1", "1.1", "1.2", "2"]


def test_no_number_is_invented_for_an_unknown_list(word):
    assert printed(word(p(field("LISTNUM other"), "x"), report=(report := Report()))) == [(None, "x")]
    assert [found.code for found in report] == ["not-imported"]


def test_a_section_break_and_a_dropped_capital_take_no_number(word):
    blocks = word(
        p("Dues", number=(1, 0), properties="<w:sectPr/>"),
        p(number=(1, 0), properties="<w:sectPr/>"),
        p(run("F", '<w:sz w:val="90"/>'), number=(1, 0), properties='<w:framePr w:dropCap="drop"/>'),
        p(run("ines", '<w:sz w:val="21"/>'), number=(1, 0)),
        numbering=LIST,
    )
    assert printed(blocks) == [("1.", "Dues"), ("2.", "Fines")] and blocks[1].size == 10.5


def test_formatting_comes_through_inherited_styles(word):
    settings = {"S": "<w:strike/>", "C": "<w:caps/>", "H": "<w:vanish/>", "G": '<w:rFonts w:ascii="Symbol"/>'}
    styles = "".join(
        style(key, f"<w:rPr>{xml}</w:rPr>") + style(key * 2, f'<w:basedOn w:val="{key}"/>')
        for key, xml in settings.items()
    )
    blocks = word(
        p("old", run("kept", '<w:strike w:val="0"/>'), run(" too", '<w:rStyle w:val="S"/>'), style="SS"),
        p("fee ", run("£", '<w:rStyle w:val="GG"/>'), run("x", '<w:rStyle w:val="HH"/>'), style="CC"),
        p(field("SYMBOL 179 \\f Symbol"), field("SYMBOL 147 \\* MERGEFORMAT")),
        styles=styles,
    )
    assert blocks[0].pieces == (Piece("old", frozenset({"strike"})), Piece("kept too"))
    assert [block.text for block in blocks[1:]] == ["FEE ≤", "≥“"]


def test_layout_and_positions(word):
    side = style("Side", '<w:pPr><w:keepNext/><w:jc w:val="center"/><w:ind w:left="-20" w:firstLine="1in"/></w:pPr>')
    contents = style("T", name="toc 9") + style("House", '<w:basedOn w:val="T"/>')
    heading, _, item, entry = word(
        p("a", style="Side"),
        table(row("b", "c")),
        p("d", number=(1, 1)),
        p("e", style="House"),
        styles=side + contents,
        numbering=LIST,
    )
    assert (heading.keeps_with_next, heading.is_centred, heading.indent, heading.first_line) == (True, True, -20, 1440)
    assert (item.indent, item.first_line, item.position, item.in_contents) == (900, -300, 4, False)
    assert entry.in_contents


def test_notes_links_and_pictures(word):
    call, mark = '<w:r><w:footnoteReference w:id="7"/></w:r>', "<w:r><w:footnoteRef/></w:r>"
    note = f'<w:footnote w:id="7">{p("(", mark, ") Made in 2001.")}{p("Since amended.", call)}</w:footnote>'
    links = f'<w:hyperlink r:id="rLink">{run("fees")}</w:hyperlink>' + field('HYPERLINK "mailto:a@example.org"', "ask")
    local = field('HYPERLINK "file:///c:/a.doc"', " here")
    words, picture = word(p("The Act(", call, ") sets ", DRAWING, links, local), footnotes=note, picture=PNG)
    assert words.pieces == (
        Piece("The Act", note=(Piece("Made in 2001. Since amended."),)),
        Piece(" sets "),
        Piece("fees", url="https://example.org/fees"),
        Piece("ask", url="mailto:a@example.org"),
        Piece(" here"),
    )
    assert picture == SourcePicture(PNG, "The quay")


def test_pictures_of_other_kinds_or_beyond_the_limits(word):
    assert word(p(DRAWING), picture=b"GIF89a", report=(report := Report())) == ()
    assert [found.message for found in report] == ["A picture that is not a PNG or JPEG was not brought in: “The quay”"]
    assert word(p(DRAWING), picture=PNG[:40], report=(report := Report())) == ()
    assert [found.message for found in report] == ["A damaged picture was not brought in: “The quay”"]
    with pytest.raises(Fault, match="50 million pixels"):
        word(p(DRAWING), picture=png(8000, 8000))
    with pytest.raises(Fault, match="10 MB"):
        word(p(DRAWING), picture=PNG + bytes(10_000_000))
    with pytest.raises(Fault, match="1,000 pictures"):
        word(p(DRAWING * 1001), picture=PNG)


def test_tracked_changes_are_a_warning_or_are_kept(word):
    old, new = "<w:del><w:r><w:delText>5</w:delText></w:r></w:del>", f"<w:ins>{run('6')}</w:ins>"
    document = (
        p("RM", old, new, f"<w:ins>{old}</w:ins>", number=(1, 0)),
        p(old, number=(1, 0), properties="<w:rPr><w:del/></w:rPr>"),
        p("x", number=(1, 0)),
    )
    assert printed(word(*document, numbering=LIST, report=(report := Report()))) == [("1.", "RM6"), ("2.", "x")]
    assert [found.code for found in report] == ["tracked-changes"]
    *kept, grid = word(
        *document,
        table(row("y", properties="<w:del/>")),
        numbering=LIST,
        report=(report := Report()),
        keep_changes=True,
    )
    assert printed(kept) == [("1.", "RM56"), ("2.", "5"), ("2.", "x")] and not list(report)
    assert [piece.styles for piece in kept[0].pieces] == [set(), {"del"}, {"ins"}]
    assert grid.rows[0].cells[0].blocks[0].pieces == (Piece("y", frozenset({"del"})),)


@pytest.mark.parametrize(
    ("switch", "stored", "expected"),
    [("\\* arabic", "1223", "1234"), ("\\c", "11", "11"), ("\\r 1", "11", "11"), ("", "57", "57")],
)
def test_a_sequence_field_that_repeats_a_number_is_counted_again(word, switch, stored, expected):
    blocks = word(*(p("Form ", field(f"SEQ form {switch}", number)) for number in stored))
    assert [block.text for block in blocks] == [f"Form {number}" for number in expected]
