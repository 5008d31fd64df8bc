"""Our own marked extract imports back, stubs and all, and never undoes what the book has gained since."""

from itertools import cycle

import docx
import pytest
import yaml

BASE = """
    label: Chapter 1
    heading: Fees
    provisions:
      - label: Rule 1
        text: A Broker pays {fees.entry} on joining, unless [[Rule 3]] exempts it.
        define: {fees.entry: RM40.00}
      - label: Rule 2
        text: "A Broker keeps:"
        provisions:
          - {label: (a), text: ledgers;}
          - {text: "and, if it has clients:"}
          - {label: (b), text: letters.}
        closing: It keeps them safe.
      - {label: Rule 3, text: "The Exchange may waive a fee.\\n\\nIt gives its reasons."}
      - label: Rule 4
        table: {name: fees.copies, columns: [Paper, Charge], rows: [[Plain, RM1.00], [Sealed, RM9.00]]}
      - {label: Rule 5, text: 'See {url:https://example.org/fees|the list} each {i:year}.{note:In May.}'}
"""
CHANGES = [
    "- {delete: Rule 2}",
    "- {delete: Rule 2(b)}",
    "- {delete: Rule 2(b), stub: false}",
    "- {move: Rule 3, to: Rule 6, after: Rule 5}",
    "- {move: Rule 3, to: Rule 6, after: Rule 5, stub: false}",
    "- {move: Rule 2(a), to: (a), into: Rule 5}",
    "- {insert: {label: Rule 0, text: First.}, before: Rule 1}",
    "- {substitute: letters, with: notes, in: Rule 2(b), effective: 2021-03-01, note: For brevity.}",
    "- {substitute: safe, with: dry, in: Rule 2}",
    "- {substitute: each, with: every, in: Rule 5}",
    "- {amend: Rule 2(b), amended: {heading: Letters}}",
    "- {amend: Rule 3, amended: {text: The Exchange may waive a fee. It gives its reasons.}}",
    "- {amend: Rule 1, amended: {kind: guidance}}",
    "- {insert_column: Rule 4, column: Rush, cells: {Plain: RM2.00, Sealed: RM18.00}}",
    "- {delete_row: Rule 4, row: Plain}\n- {override: fees.entry, value: RM0.00, reason: A holiday.}",
]


def exported(rules):
    texts = []
    for day in ("2021-02-01", "2021-03-01"):
        rules.run("export", "--on", day, "--drafts", "--out", f"{day}.docx")
        body = docx.Document(rules.root / f"{day}.docx").element.body
        kept = (each for each in body.xpath(".//w:p") if each.style != "AnnexureNote")
        texts.append([(each.style, each.text) for each in kept])
        (rules.root / f"{day}.docx").unlink()
    return texts


def withdrawn(rules, change, *flags):
    """Leaves the circular's annexure in its place, and returns the book as the circular made it."""
    rules.base(BASE)
    rules.circular(change)
    expected = exported(rules)
    rules.run("annexure", "1/2021", *flags, "--out", "a.docx")
    (rules.folder / "market/circulars/1-2021.yaml").unlink()
    return expected


def imported(rules):
    warnings = rules.run("import", "a.docx", "--circular", "1/2021", "--effective", "2021-02-01").stderr
    return yaml.safe_load((rules.folder / "market/circulars/1-2021.yaml").read_text(encoding="utf-8")), warnings


CASES = [
    *zip(CHANGES, cycle(["bold", "redline", "tracked"])),
    *(
        (change, marks)
        for change in CHANGES
        if "Rule 4" in change or "each" in change
        for marks in ("redline", "tracked")
    ),
]


@pytest.mark.parametrize(("change", "marks"), list(dict.fromkeys(CASES)))
def test_each_kind_of_change_comes_back(rules, change, marks):
    expected = withdrawn(rules, change, "--form", "marked", "--marks", marks)
    draft, warnings = imported(rules)
    assert exported(rules) == expected and "warning" not in warnings
    assert {key for each in draft["changes"] for key in each} >= yaml.safe_load(change)[-1].keys() & {
        *("move", "delete", "stub", "note", "effective", "override")
    }


@pytest.mark.parametrize("change", CHANGES[1:5])
def test_a_table_says_whether_a_stub_is_left(rules, change):
    expected = withdrawn(rules, change)
    imported(rules)
    assert exported(rules) == expected


@pytest.mark.parametrize("change", ["- {substitute: letters, with: notes, in: Rule 2(b)}", "- {delete: Rule 2}"])
def test_words_that_have_changed_since_are_not_overwritten(rules, change):
    withdrawn(rules, change, "--form", "marked")
    rules.base(BASE.replace("letters.", "letters and faxes."))
    draft, warnings = imported(rules)
    assert not draft["changes"] and "is not placed" in warnings
