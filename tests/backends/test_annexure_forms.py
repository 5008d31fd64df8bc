"""`annexure --form`, `--marks` and `--template`."""

import zipfile

import docx
import pytest
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

BASE = """
label: Chapter 1
heading: Trading
provisions:
  - label: Rule 1
    heading: Levy
    text: A member pays {fees.levy} a {i:lot} in cash, and a fine in cash.
    define: {fees.levy: RM2.00}
  - label: Rule 2
    text: "The levy is due:"
    provisions: [{label: (a), text: monthly; or}, {label: (b), text: on demand.}]
    closing: It is never refunded.
  - label: Rule 3
    table:
      columns: [Kind, Fee]
      rows: [[Spot, RM1.00], [Forward, RM2.00]]
  - label: Rule 4
    text: "One thing. Another thing.\\n\\nA last thing."
  - label: Rule 5
    text: Nothing here changes.
"""
LEVY = "A member pays {fees.levy} a {i:lot} in cash, and a fine in cash."


def amend(address, amended):
    return f"- {{amend: {address}, amended: {{{amended}}}}}"


CHANGES = {
    "- {substitute: monthly, with: weekly, in: Rule 2(a)}": ["In Rule 2(a), for “monthly” substitute “weekly”."],
    "- {substitute: cash, with: coin, in: Rule 1, times: 2}": [
        "In Rule 1, for “cash”, in both places, substitute “coin”."
    ],
    amend("Rule 1", "define: {fees.levy: RM3.00}"): ["In Rule 1, for “RM2.00” substitute “RM3.00”."],
    amend("Rule 1", f'text: "{LEVY[:-5]}coin."'): ["In Rule 1, for “in cash.” substitute “in coin.”."],
    amend("Rule 1", f'text: "{LEVY.replace("{i:lot}", "lot")}"'): ["For the words of Rule 1 substitute—"],
    amend("Rule 1", "heading: Monthly Levy"): ["In the heading of Rule 1, at the beginning insert “Monthly”."],
    amend("Rule 2", "closing: It is refunded."): ["In the closing words of Rule 2, omit “never”."],
    amend("Rule 2", "closing: deleted"): ["Omit the closing words of Rule 2."],
    amend("Rule 2(a)", "heading: Usually"): ["In Rule 2(a), insert as its heading—"],
    amend("Rule 2(b)", "text: on demand in writing."): ["In Rule 2(b), after “demand” insert “in writing”."],
    amend("Rule 4", 'text: "One thing.\\n\\nAnother thing. A last thing."'): ["For the words of Rule 4 substitute—"],
    amend("Rule 4", 'text: "First.\\n\\nOne thing. Another thing."'): ["For the words of Rule 4 substitute—"],
    amend("Rule 2", "provisions: [{label: (a), text: daily;}, {label: (b), was: (a), text: monthly; or}]"): [
        "Omit Rule 2(b).",
        "Renumber Rule 2(a) as Rule 2(b).",
        "Before Rule 2(b), insert—",
    ],
    "- {insert: {label: Rule 1A, text: New., provisions: [{label: (a), text: Inner.}]}, after: Rule 1}": [
        "After Rule 1, insert—"
    ],
    "- {delete: Rule 2}": ["Omit Rule 2."],
    "- {delete: Rule 3, stub: false}": ["Omit Rule 3."],
    "- {move: Rule 2, to: Rule 6, after: Rule 5}": ["Renumber Rule 2 as Rule 6.", "Place Rule 6 after Rule 5."],
    "- {amend_cell: Rule 3, row: Spot, column: Fee, amended: RM1.50}": [
        "In the table in Rule 3, in row “Spot”, column “Fee”, for “RM1.00” substitute “RM1.50”."
    ],
    "- {insert_row: Rule 3, row: [Swap, RM3.00], after: Spot}": ["In the table in Rule 3, after row “Spot”, insert—"],
    "- {delete_row: Rule 3, row: Spot}": ["In the table in Rule 3, omit row “Spot”."],
    "- {insert_column: Rule 3, column: Cap, cells: {Spot: RM5, Forward: RM6}}": [
        "In the table in Rule 3, after column “Fee”, insert column “Cap”—"
    ],
}


@pytest.fixture(autouse=True)
def base(rules):
    rules.base(BASE)


def written(rules, *options):
    rules.run("annexure", "1/2021", "--out", "a.docx", "--replace", *options)
    return docx.Document(rules.root / "a.docx")


def exported(rules, on):
    rules.run("export", "--on", on, "--out", "b.docx", "--replace")
    return lines(docx.Document(rules.root / "b.docx").element.body)


def lines(parent, dropped="w:none"):
    """The rules' paragraphs and rows, once Word has dropped all changes of one kind. Italics are starred."""
    found, carried = [], ""
    for block in parent:
        if block.tag == qn("w:tbl"):
            rows = (row for row in block.xpath("w:tr") if not row.xpath(f"w:trPr/{dropped}"))
            found += ([lines(cell, dropped) for cell in row.xpath("w:tc")] for row in rows)
        elif block.tag == qn("w:p") and block.style not in ("AnnexureNote", "Title", "Subtitle"):
            for run in block.xpath(f".//w:r[not(parent::{dropped})]"):
                text = "".join(each.text or "\t" for each in run.xpath("w:t | w:delText | w:tab"))
                carried += f"*{text}*" if run.xpath("w:rPr/w:i") else text
            if not block.xpath(f"w:pPr/w:rPr/{dropped}"):
                found += [carried] if carried else []
                carried = ""
    return found


@pytest.mark.parametrize("change", CHANGES)
def test_accepting_all_gives_the_new_text_and_rejecting_all_the_old(rules, change):
    rules.circular(change)
    body = written(rules, "--form", "marked", "--marks", "tracked").element.body
    old, new = exported(rules, "2021-01-31"), exported(rules, "2021-02-01")
    for dropped, book, other in (("w:del", new, old), ("w:ins", old, new)):
        shown, rest = [each for each in lines(body, dropped) if each != "* * *"], iter(book)
        assert all(each in rest for each in shown), shown
        assert all(each in shown or each in other for each in book)
    ids = body.xpath("//w:ins/@w:id | //w:del/@w:id")
    assert len(set(ids)) == len(ids) > 0 and not body.xpath("//w:del//w:t")


@pytest.mark.parametrize(("change", "expected"), CHANGES.items(), ids=range(len(CHANGES)))
def test_each_change_is_worded(rules, change, expected):
    rules.circular(change)
    paragraphs = [each.text.partition(".\t") for each in written(rules, "--form", "instructions").paragraphs]
    assert [words for number, _, words in paragraphs if number.isdigit()] == expected


def test_a_tracked_table_leaves_the_old_words_beside_the_new(rules):
    rules.circular("""
        - {substitute: monthly, with: weekly, in: Rule 2(a)}
        - {insert: {label: Rule 6, text: New.}, after: Rule 5}
    """)
    body = written(rules, "--marks", "tracked").element.body
    assert [row[1:] for row in lines(body, "w:del")[2:]] == [
        [["monthly; or"], ["weekly; or"]],
        [["(New provision)"], ["New."]],
    ]
    assert [row[2] for row in lines(body, "w:ins")[2:]] == [["monthly; or"], []]


def test_an_extract_skips_what_does_not_change(rules):
    rules.circular("- {substitute: demand, with: request, in: Rule 2(b)}")
    body = written(rules, "--form", "marked", "--marks", "redline").element.body
    assert lines(body) == ["Chapter 1\tTrading", "* * *", "Rule 2\t", "* * *", "(b)\ton demandrequest.", "* * *"]
    assert [body.xpath(f"//w:r[w:rPr/w:{mark}]/w:t/text()") for mark in ("strike", "u")] == [["demand"], ["request"]]


def test_a_long_table_in_a_cell_has_its_header_on_each_page(rules):
    rows = [[f"Kind {number}", f"RM{number}"] for number in range(70)]
    rules.circular(f"- {{insert: {{label: Rule 6, table: {{columns: [Kind, Fee], rows: {rows}}}}}, after: Rule 5}}")
    parts = [
        [[cell.text for cell in row.cells] for row in outer.cells[2].tables[0].rows]
        for outer in written(rules).tables[0].rows[1:]
    ]
    assert all(part[0] == ["Kind", "Fee"] and len(part) < 28 for part in parts)
    assert [row for part in parts for row in part[1:]] == rows


def test_a_template_gives_its_styles_page_and_headers_and_no_text(rules):
    house = docx.Document()
    house.add_paragraph("Last year's letter")
    house.styles["Normal"].font.name, house.styles["Title"].font.size = "Garamond", Pt(30)
    house.styles["Title"].style_id = "Titel"
    house.styles["Table Grid"].delete()
    page = house.sections[0]
    page.page_width, page.header.paragraphs[0].text, page.footer.paragraphs[0].text = Mm(250), "The Exchange", "Public"
    house.save(rules.root / "house.docx")
    rules.circular("- {delete: Rule 5}", draft="true")
    paper = written(rules, "--template", "house.docx")
    page = paper.sections[0]
    assert (round(page.page_width.mm), page.header.paragraphs[0].text) == (250, "The Exchange")
    assert [each.text[:6] for each in page.footer.paragraphs] == ["Public", "DRAFT."]
    assert (paper.paragraphs[0].style.font.size.pt, paper.styles["Normal"].font.name) == (30, "Garamond")
    assert "Last year" not in paper.element.xml and "insideH" in paper.tables[0].style.element.xml


@pytest.mark.parametrize("part", [None, "word/document.xml", "word/styles.xml", "[Content_Types].xml"])
def test_a_damaged_template_is_refused(rules, part):
    rules.circular("- {delete: Rule 5}")
    written(rules)
    with zipfile.ZipFile(rules.root / "a.docx") as whole, zipfile.ZipFile(rules.root / "house.docx", "w") as damaged:
        for name in whole.namelist() if part else ():
            damaged.writestr(name, whole.read(name)[: 200 if name == part else None])
    done = rules.run("annexure", "1/2021", "--out", "c.docx", "--template", "house.docx", status=1)
    assert "The template is damaged" in done.stderr and not (rules.root / "c.docx").exists()


@pytest.mark.parametrize("marks", ["bold", "redline", "tracked"])
def test_a_marked_extract_imports_back(rules, marks):
    rules.circular(amend("Rule 1", "define: {fees.levy: RM3.00}") + "\n" + amend("Rule 2", "closing: It is refunded."))
    written(rules, "--form", "marked", "--marks", marks)
    (rules.folder / "market/circulars/1-2021.yaml").unlink()
    rules.run("import", "a.docx", "--circular", "1/2021", "--effective", "2021-02-01")
    shown = rules.run("show", "Chapter 1", "--on", "2021-02-01", "--drafts").stdout
    assert "pays RM3.00 a lot" in shown and "It is refunded." in shown and "RM2.00 a lot" not in shown
