"""The PDF reader, on small documents drawn with reportlab."""

import io
import subprocess
import sys

import pytest
from PIL import Image
from reportlab import platypus
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from rulefold.diagnostics import Fault, Report
from rulefold.importers.blocks import Piece
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.pdf import pages, read_pdf, streams

SENTENCE = "A broker sends a contract note to each client before the close of the next business day."
RULED = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("VALIGN", (0, 0), (-1, -1), "TOP")]


def prose(text, bullet=None, **style):
    return platypus.Paragraph(text, ParagraphStyle("", **{"spaceAfter": 6, **style}), bulletText=bullet)


def typeset(*story, on_page=lambda canvas, document: None, **options):
    file = io.BytesIO()
    platypus.SimpleDocTemplate(file, **options).build(list(story), onFirstPage=on_page, onLaterPages=on_page)
    return file.getvalue()


def drawn(*painters):
    """One page for each function."""
    canvas = Canvas(io.BytesIO())
    for paint in painters:
        paint(canvas)
        canvas.showPage()
    return canvas.getpdfdata()


def writing(*lines):
    return lambda canvas: [canvas.drawString(*line) for line in lines]


def read(data):
    omissions = Omissions("in.pdf", Report())
    return read_pdf(data, omissions), [(each.what, each.words) for each in omissions.items]


def texts(data):
    return [block.text for block in read(data)[0]]


def cells(table):
    return [[[block.text for block in cell.blocks] for cell in row.cells] for row in table.rows]


def refusal(data):
    with pytest.raises(Fault) as raised:
        read(data)
    return str(raised.value)


def scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (40, 60), 200)), 0, 0, 595, 842)


def test_running_text_goes_once_and_paragraphs_join_across_pages():
    def on_page(canvas, document):
        canvas.drawString(72, 805, "Brokers' Handbook")
        canvas.drawString(280, 30, f"Page {document.page}")

    rules = [f"{number}. " + " ".join([SENTENCE] * 11) for number in range(1, 16)]
    blocks, omitted = read(typeset(*map(prose, rules), on_page=on_page))
    assert [block.text for block in blocks] == rules
    assert omitted == [("A running head", "Brokers' Handbook"), ("A page number", "Page 1")]
    assert (blocks[0].page, blocks[-1].page) == (1, 3)


@pytest.mark.parametrize("heading", ["Rule {}", "Schedule {}", "{}. Fees"])
def test_a_heading_at_the_top_of_every_page_stays(heading):
    headings = [heading.format(number) for number in range(1, 5)]
    data = drawn(*(writing((72, 780, each), (72, 600, SENTENCE)) for each in headings))
    assert texts(data)[::2] == headings


def test_a_paragraph_has_its_layout():
    title, item = read(
        typeset(
            prose("<b>Contract notes</b>", alignment=1, fontSize=16, leading=20),
            prose(f"{SENTENCE} " * 3, "(a)", leftIndent=36),
        )
    )[0]
    assert (title.is_centred, title.size, title.pieces) == (True, 16, (Piece("Contract notes", frozenset("b")),))
    assert item.text.startswith("(a)\tA broker")
    assert (item.indent, item.first_line, item.size, item.is_centred) == (720, -720, 10, False)


def test_paragraphs_with_no_space_between_them_are_told_by_their_short_last_lines():
    wanted = [f"{SENTENCE} {SENTENCE}", f"{SENTENCE} It keeps a copy for seven years.", "It pays."]
    assert texts(typeset(*(prose(text, spaceAfter=0) for text in wanted))) == wanted


def test_a_hyphen_at_the_end_of_a_line_is_kept():
    data = drawn(writing((72, 700, f"{SENTENCE[:-1]} by a non-"), (72, 686, "clearing member.")))
    assert texts(data) == [f"{SENTENCE[:-1]} by a non-clearing member."]


def test_each_character_has_its_own_marks():
    text = 'RM<strike>6</strike><u>7</u>0 a m<super>2</super> of CO<sub>2</sub>, <i>net</i>, <a href="{}">listed</a>'
    (block,), _ = read(typeset(prose(text.format("https://example.org/fees"))))
    marked = [(piece.text, *piece.styles) for piece in block.pieces if piece.styles]
    assert marked == [("6", "strike"), ("7", "u"), ("2", "sup"), ("2", "sub"), ("net", "i")]
    assert block.text == "RM670 a m2 of CO2, net, listed"
    assert block.pieces[-1] == Piece("listed", url="https://example.org/fees")


def test_a_table_has_merged_cells_and_its_shading_and_rules_mark_nothing():
    rows = [["Fees", "", "RM"], ["Shares", [prose("Bought."), prose("Sold.")], "5"], ["", "Lent", "7"]]
    style = [*RULED, ("SPAN", (0, 0), (1, 0)), ("SPAN", (0, 1), (0, 2)), ("BACKGROUND", (0, 0), (-1, 0), "silver")]
    (table,), _ = read(typeset(platypus.Table(rows, [100] * 3, style=style)))
    assert cells(table) == [[["Fees"], ["RM"]], [["Shares"], ["Bought.", "Sold."], ["5"]], [[], ["Lent"], ["7"]]]
    assert (table.rows[0].cells[0].span, table.rows[2].cells[0].merged_above) == (2, True)
    assert not any(p.styles for row in table.rows for cell in row.cells for block in cell.blocks for p in block.pieces)


def test_a_table_with_only_horizontal_rules_has_its_rows_on_every_page():
    rows = [["Duty", "Days"], *([SENTENCE, str(number)] for number in range(40))]
    style = [("LINEABOVE", (0, 0), (-1, 1), 0.5, "black"), ("LINEBELOW", (0, -1), (-1, -1), 0.5, "black"), RULED[1]]
    story = platypus.Table([[prose(text) for text in row] for row in rows], [200, 100], style=style)
    (table,), _ = read(typeset(story))
    assert cells(table) == [[[text] for text in row] for row in rows]


def test_shading_alone_is_no_table():
    shaded = platypus.Table([["Note"], ["Read this."]], style=[("BACKGROUND", (0, 0), (-1, -1), "silver")])
    assert " ".join(texts(typeset(shaded))) == "Note Read this."


def test_a_long_table_has_its_header_once():
    rows = [["Lots", "Fee"], *([f"up to {number}", f"{number}.50"] for number in range(90))]
    (table,), _ = read(typeset(platypus.Table(rows, [100, 100], style=RULED, repeatRows=1)))
    assert cells(table) == [[[text] for text in row] for row in rows]


def test_a_row_that_runs_over_the_page_is_one_row():
    long = " ".join([SENTENCE] * 40)
    rows = [["Rule", "Text"], ["1", prose(long)], ["2", prose("It pays.")]]
    (table,), _ = read(typeset(platypus.Table(rows, [60, 250], style=RULED, repeatRows=1, splitInRow=1)))
    assert cells(table) == [[["Rule"], ["Text"]], [["1"], [long]], [["2"], ["It pays."]]]


def test_a_footnote_goes_to_its_call():
    def on_page(canvas, document):
        canvas.setFontSize(8)
        canvas.line(78, 90, 200, 90)
        canvas.drawString(78, 78, "1 Or by email.")

    (block,), _ = read(typeset(prose(f"{SENTENCE}<super>1</super> It keeps a copy."), on_page=on_page))
    assert block.pieces == (Piece(SENTENCE, note=(Piece("Or by email."),)), Piece(" It keeps a copy."))


def test_two_columns_are_read_in_turn():
    rules = [f"{number}. " + " ".join([SENTENCE] * 4) for number in range(1, 13)]
    file = io.BytesIO()
    columns = platypus.PageTemplate(frames=[platypus.Frame(left, 72, 220, 700) for left in (70, 305)])
    platypus.BaseDocTemplate(file, pageTemplates=[columns]).build([*map(prose, rules)])
    assert texts(file.getvalue()) == rules


def test_a_margin_heading_comes_before_its_rule():
    def paint(canvas):
        writing((150, 700, f"1. {SENTENCE[:72]}"), (150, 686, f"{SENTENCE[73:]} {SENTENCE[:42]} on time."))(canvas)
        canvas.setFontSize(8)
        writing((72, 700, "Contract"), (72, 691, "notes"))(canvas)

    heading, rule = texts(drawn(paint))
    assert heading == "Contract notes"
    assert rule.startswith("1. A broker") and rule.endswith("on time.")


def test_a_bills_line_numbers_are_not_its_words():
    lines = [(100, 700 - 14 * index, f"({index + 1}) It pays.") for index in range(15)]
    blocks, omitted = read(drawn(writing(*lines, *((60, 714 - 14 * number, str(number)) for number in (5, 10, 15)))))
    assert [block.text for block in blocks] == [text for _, _, text in lines]
    assert omitted == [("The numbering of lines in the margin", "")]


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_page_on_its_side_is_turned(angle):
    def paint(canvas):
        canvas.translate(300, 400)
        canvas.rotate(angle)
        writing((-100, 30, "1. It pays."), (-100, 0, "2. It votes."))(canvas)

    assert texts(drawn(paint)) == ["1. It pays.", "2. It votes."]


def test_a_watermark_is_reported():
    def paint(canvas):
        canvas.drawString(72, 400, SENTENCE)
        canvas.rotate(45)
        canvas.drawString(400, 100, "DRAFT")

    blocks, omitted = read(drawn(paint))
    assert ([block.text for block in blocks], omitted) == ([SENTENCE], [("Text set at an angle", "DRAFT")])


def test_a_picture_keeps_its_place_on_a_cropped_page():
    def paint(canvas):
        canvas.setCropBox((60, 60, 500, 780))
        writing((72, 700, "Above."), (72, 500, "Below."))(canvas)
        canvas.drawImage(ImageReader(Image.new("RGB", (8, 4), "red")), 72, 600, 100, 50)

    above, picture, below = read(drawn(paint))[0]
    image = Image.open(io.BytesIO(picture.data))
    assert (above.text, below.text, image.getpixel((100, 50))[:3]) == ("Above.", "Below.", (255, 0, 0))


def test_a_scan_is_refused_even_with_recognised_text():
    def recognised(canvas):
        scan(canvas)
        canvas.drawString(72, 700, SENTENCE, mode=3)

    assert "is a scan" in refusal(drawn(scan, recognised))


def test_a_scanned_page_among_others_is_reported():
    blocks, omitted = read(drawn(writing((72, 400, SENTENCE)), scan))
    assert (len(blocks), omitted) == (1, [("Page 2, which is a scan or a picture,", "")])


def test_a_file_that_opens_without_a_password_is_read():
    assert texts(typeset(prose(SENTENCE), encrypt=StandardEncryption("", "owner"))) == [SENTENCE]


def test_an_encrypted_file_is_refused():
    assert "encrypted" in refusal(typeset(prose(SENTENCE), encrypt="secret"))


def test_text_with_no_unicode_mapping_is_refused():
    data = typeset(prose(SENTENCE), pageCompression=0)
    assert "Unicode" in refusal(data.replace(SENTENCE.encode(), b"\x01" * len(SENTENCE)))


def test_a_damaged_file_is_refused():
    data = typeset(prose(SENTENCE))
    at = data.index(b"stream") + 40
    assert "damaged" in refusal(data[: len(data) // 3])
    assert "damaged" in refusal(data[:at] + b"A" * 10 + data[at + 10 :])


@pytest.mark.parametrize(("module", "limit"), [(pages, "MAX_PAGES"), (streams, "MAX_STREAM_BYTES")])
def test_a_file_past_a_limit_is_refused(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    assert "limit" in refusal(drawn(*[writing((72, 400, SENTENCE))] * 3))


def test_the_library_is_loaded_only_for_a_pdf():
    code = "import sys, rulefold.importers.readers.formats; sys.exit('pdfplumber' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
