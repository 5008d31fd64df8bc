"""`review --circular`, in a folder that Git does not know."""

import json

import docx
import lxml.html
import pytest

BASE = """
label: Rule 1
text: The fee is {fees.rate} a lot.
define:
  fees.rate: RM2.00
  fees.due: {given: {lots: integer}, formula: lots × rate}
"""
HOSTILE = "<script>alert(1)</script> **loud** & `odd`"


def raise_to(rate, was="RM2.00"):
    return (
        f"- {{amend: Rule 1, existing: {{define: {{fees.rate: {was}}}}}, amended: {{define: {{fees.rate: {rate}}}}}}}"
    )


@pytest.fixture(autouse=True)
def base(rules):
    rules.base(BASE)


def test_an_issued_circular_is_set_against_the_rules_that_it_was_made_for(rules):
    rules.circular(raise_to("RM3.00"))
    rules.circular(raise_to("RM4.00", "RM3.00"), "2/2021", issued="2021-03-01", effective="2021-04-01")
    first, second = (rules.run("review", "--circular", number).stdout for number in ("1/2021", "2/2021"))
    assert (
        "<del>RM2.00</del><ins>RM3.00</ins>" in first and "RM4.00" not in first and "later circulars: 2/2021" in first
    )
    assert "<del>RM3.00</del><ins>RM4.00</ins>" in second and "`fees.due`" in second and "already past" not in second


def test_a_draft_stands_without_other_drafts_and_can_fail_a_check(rules):
    rules.circular(raise_to("RM3.00"), draft="true")
    rules.circular(raise_to("RM9.00"), "2/2021", draft="true")
    options = "review", "--circular", "2/2021", "--format", "json", "--fail-on", "past", "--today"
    record = json.loads(rules.run(*options, "2021-02-01").stdout)
    rate = next(each["samples"][0] for each in record["changes"]["results"] if each["name"] == "fees.rate")
    assert (record["commit"], rate["before"]["value"], rate["after"]["value"]) == (None, "RM2.00", "RM9.00")
    assert "before 2021-02-02" in rules.run(*options, "2021-02-02", status=1).stderr


def test_the_papers_hold_the_same_words_as_text(rules):
    rules.circular(raise_to("RM3.00") + f"\n- {{substitute: lot, with: '{HOSTILE}', in: Rule 1}}", title=f"'{HOSTILE}'")
    for name in ("paper.html", "paper.docx"):
        assert rules.run("review", "--circular", "1/2021", "--out", name).stdout == f"{name}\n"
    page, paper = lxml.html.parse(rules.root / "paper.html"), docx.Document(rules.root / "paper.docx")
    assert not page.xpath("//script") and page.xpath("//ins/text()") == ["RM3.00", HOSTILE]
    assert [run.text for each in paper.paragraphs for run in each.runs if run.underline] == ["RM3.00", HOSTILE]
    cells = [cell.text for table in paper.tables for row in table.rows for cell in row.cells]
    assert cells == [each.text_content() for each in page.xpath("//th | //td")] and "RM3.00" in cells


def test_slips_are_explained(rules):
    rules.circular(raise_to("RM3.00"))
    assert "either" in rules.run("review", status=2).stderr
    assert "1/2021" in rules.run("review", "--circular", "1/2012", status=1).stderr
    assert "must end in" in rules.run("review", "--circular", "1/2021", "--out", "a.pdf", status=2).stderr
