"""`rulefold annexure`, read back with python-docx."""

import zipfile
from datetime import date

import docx
import pytest

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.paragraphs import line

BASE = """
label: Chapter 1
provisions:
  - label: Rule 1
    heading: Levy
    text: A member pays {fees.levy} a {i:lot}, by {b:cheque}, on 10{sup:2} lots.
    define:
      fees.levy: RM2.00
      fees.total: {given: {lots: integer}, formula: lots × levy}
  - label: Rule 2
    text: "The levy of {fees.levy} is due:"
    provisions: [{label: (a), text: monthly.}]
    closing: It is never refunded.
  - label: Rule 3
    table:
      name: fees.rates
      columns: [Kind, {key: fee, heading: Fee a lot}]
      rows: [[{key: spot, heading: Spot trades}, RM1.00]]
"""
NOTE = "Annexure Note"


@pytest.fixture(autouse=True)
def base(rules):
    rules.base(BASE)


def written(rules, *options, number="1/2021"):
    rules.run("annexure", number, "--out", "a.docx", "--replace", *options)
    return docx.Document(rules.root / "a.docx")


def rows(document):
    (table,) = document.tables
    assert [cell.text for cell in table.rows[0].cells] == ["Rule No.", "Existing Provisions", "Amended Provisions"]
    return [row.cells for row in table.rows[1:]]


def styled(cell):
    return [(each.style.name, each.text) for each in cell.paragraphs]


def set_in(cell, quality):
    return [run.text.strip() for each in cell.paragraphs for run in each.runs if getattr(run.font, quality)]


def prose(document):
    return "\n".join(each.text for each in document.paragraphs)


def test_only_changed_words_are_bold_or_italic(rules):
    rules.circular("- {amend: Rule 1, amended: {define: {fees.levy: RM3.00}}, note: Costs rose.}", caveat="Unsigned.")
    document = written(rules)
    (number, old, new), (other, _, follower) = rows(document)
    assert (number.text, other.text) == ("Rule 1", "Rule 2")
    assert (set_in(old, "italic"), set_in(old, "bold")) == (["RM2.00"], [])
    assert (set_in(new, "italic"), set_in(new, "bold"), set_in(new, "superscript")) == ([], ["RM3.00"], ["2"])
    assert styled(new)[0] == ("Provision Heading", "Levy") and styled(new)[-1] == (NOTE, "Note: Costs rose.")
    assert [style for style, _ in styled(follower)] == ["Normal", NOTE, "Provision Closing", NOTE]
    assert "Effective from 1 February 2021." in prose(document) and "Caveat: Unsigned." in prose(document)
    assert "Note on calculations" not in prose(document)
    section = document.sections[0]
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (297, 210)
    assert "tblHeader" in document.tables[0].rows[0]._tr.xml and "NUMPAGES" in section.footer._element.xml


def test_new_deleted_and_renumbered_provisions(rules):
    rules.circular("""
        - {insert: {label: Rule 0, text: First., provisions: [{label: (a), text: Inner.}]}, before: Rule 1}
        - {insert: {label: Rule 1A, text: Later.}, after: Rule 1, effective: 2021-03-01}
        - {delete: Rule 2(a)}
        - {move: Rule 3, to: Rule 4}
    """)
    found = rows(written(rules))
    assert [cells[0].text for cells in found] == [
        "Rule 0\nBefore Rule 1",
        "Rule 0(a)\nIn Rule 0",
        "Rule 1A\nAfter Rule 1\nEffective from 1 March 2021.",
        "Rule 2(a)",
        "Rule 3",
    ]
    assert [cell.text for cell in found[0][1:]] == ["(New provision)", "First."]
    assert [cell.text for cell in found[3][1:]] == ["monthly.", "Deleted"]
    assert styled(found[4][2])[0] == ("Provision Number", "Rule 4")
    assert [cell.text for cell in found[4][2].tables[0].rows[1].cells] == ["Spot trades", "RM1.00"]


def test_a_deletion_comes_before_the_rule_that_takes_its_number(rules):
    rules.circular("- {delete: Rule 3, stub: false}\n- {insert: {label: Rule 3, text: Fresh.}, after: Rule 2}")
    assert [cells[2].text for cells in rows(written(rules))] == ["Deleted", "Fresh."]


def test_a_change_of_type_is_told(rules):
    text = "A member pays {fees.levy} a lot, by {b:cheque}, on 10{sup:2} lots."
    rules.circular(f'- {{amend: Rule 1, amended: {{text: "{text}"}}}}')
    assert (NOTE, "“lot” changes from italic to plain type.") in styled(rows(written(rules))[0][2])


def test_a_formula_is_noted_and_stays_out_of_the_table(rules):
    rules.circular("- {amend: Rule 1, amended: {define: {fees.total: {given: {lots: integer}, formula: levy}}}}")
    document = written(rules)
    assert not document.tables and "Rule 1: changes fees.total" in prose(document)
    assert "Existing fees.total:" in prose(written(rules, "--formulas"))


def test_overrides_and_redatings_follow_the_table(rules):
    rules.circular("- {override: fees.rates, row: spot, column: fee, value: RM0, reason: Launch., through: 2021-06-30}")
    rules.circular("- {withdraw: 1/2021}", "2/2021", issued="2021-03-01", effective="2021-04-01")
    first = prose(written(rules))
    assert "row “Spot trades”, column “Fee a lot” is set to RM0, in place of RM1.00, from 1 February 2021" in first
    assert "through 31 March 2021. Reason: Launch." in first and "Circular 2/2021 withdraws it" in first
    assert "Circular 1/2021: withdrawn with effect from 1 April 2021." in prose(written(rules, number="2/2021"))


def test_a_wide_table_is_cut_by_column_and_loses_no_cell(rules):
    columns, fees = [f"Contract{n}" for n in range(14)], [f"RM{n}.50" for n in range(14)]
    table = f"{{columns: [Item, {', '.join(columns)}], rows: [[Fee, {', '.join(fees)}]]}}"
    rules.circular(f"- {{insert: {{label: Rule 4, table: {table}}}, after: Rule 3}}")
    parts = rows(written(rules))[0][2].tables
    assert len(parts) > 1 and {part.cell(1, 0).text for part in parts} == {"Fee"}
    pairs = [tuple(cell.text for cell in column.cells) for part in parts for column in list(part.columns)[1:]]
    assert pairs == list(zip(columns, fees, strict=True))


def test_a_draft_is_marked_and_stands_without_other_drafts(rules):
    rules.circular("- {amend: Rule 2(a), amended: {text: weekly.}}", draft="true")
    rules.circular("- {amend: Rule 2(a), amended: {text: daily.}}", "2/2021", effective="2021-05-01", draft="true")
    document = written(rules, number="2/2021")
    assert rows(document)[0][1].text == "monthly."
    assert "DRAFT" in prose(document) and "DRAFT" in document.sections[0].footer.paragraphs[0].text
    document = written(rules, "--drafts", number="2/2021")
    assert rows(document)[0][1].text == "weekly." and "draft 1/2021" in prose(document)


def test_the_bytes_are_fixed_and_an_edited_file_is_kept(rules):
    rules.circular("- {delete: Rule 2(a)}")
    file, properties = rules.root / "a.docx", written(rules).core_properties
    assert (properties.author, properties.modified.date()) == ("", date(2021, 1, 4))
    assert {entry.date_time for entry in zipfile.ZipFile(file).infolist()} == {(1980, 1, 1, 0, 0, 0)}
    first = file.read_bytes()
    rules.run("annexure", "1/2021", "--out", file)
    file.write_bytes(b"edited")
    assert "--replace" in rules.run("annexure", "1/2021", "--out", file, status=1).stderr
    assert file.read_bytes() == b"edited"
    written(rules)
    assert file.read_bytes() == first


def test_slips_are_explained(rules):
    rules.circular("- {delete: Rule 2(a)}")
    assert "1/2021" in rules.run("annexure", "1/2012", "--out", "a.docx", status=1).stderr
    assert "must end in .docx" in rules.run("annexure", "1/2021", "--out", "a.pdf", status=2).stderr
    assert "cannot-write" in rules.run("annexure", "1/2021", "--out", "rules/rulefold.yaml/a.docx", status=1).stderr
    assert [path.name for path in rules.root.iterdir()] == ["rules"]


def test_characters_that_xml_forbids_are_replaced(tmp_path):
    paper = WordDocument("\x01" * 300, "\ufffe", date(2021, 1, 1), landscape=True)
    line(paper.body, "1\x002\ud800<&")
    (tmp_path / "a.docx").write_bytes(paper.to_bytes())
    assert prose(docx.Document(tmp_path / "a.docx")) == "1\ufffd2\ufffd<&"
