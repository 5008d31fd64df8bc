"""`import --as edition`: the whole book, as it is to read."""

import docx
import pytest
import yaml
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from kit import Rules

BASE = """
label: Chapter 1
heading: Fees
provisions:
  - label: Rule 1
    text: A broker pays a levy of {fees.levy} on each trade.
    define: {fees.levy: RM10}
  - label: Rule 2
    text: "A broker keeps these records:"
    provisions:
      - {label: (a), text: the orders that it receives from clients;}
      - {label: (b), text: "each contract note, for {fees.years} years.", define: {fees.years: "7"}}
  - {label: Rule 3, text: "The Exchange may inspect what [[Rule 2(b)]] requires."}
  - {label: Rule 4, text: An invoice is paid in cash at the counter.}
"""
EDITION = """\
Chapter 1 Fees

Rule 1 A broker pays a levy of RM10 on each trade.

Rule 2 A broker keeps these records:

(a) the orders that it receives from clients;

(b) each contract note, for 7 years.

Rule 3 The Exchange may inspect what Rule 2(b) requires.

Rule 4 An invoice is paid in cash at the counter.
"""
TRANSFER = "- {substitute: in cash at the counter, with: by transfer, in: Rule 4}"


@pytest.fixture
def rules(tmp_path):
    made = Rules(tmp_path)
    made.base(BASE)
    return made


def bring_in(rules, file, number="9/2022", effective="2022-03-01"):
    """The draft's changes, and the warnings."""
    done = rules.run("import", file, "--as", "edition", "--circular", number, "--effective", effective)
    draft = (rules.root / done.stdout.strip()).read_text(encoding="utf-8")
    return yaml.safe_load(draft)["changes"], " ".join(done.stderr.split())


def typed(rules, *edits):
    text = EDITION
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    (rules.root / "edition.txt").write_text(text, encoding="utf-8")
    return "edition.txt"


def exported(rules, on, *edits):
    """With the edits as tracked changes."""
    rules.run("export", "--on", on, "--out", "book.docx")
    document = docx.Document(rules.root / "book.docx")
    for old, new in edits:
        run = next(run for paragraph in document.paragraphs for run in paragraph.runs if old in run.text)
        run.text, _, rest = run.text.partition(old)
        marks = f'<w:del w:id="1" w:author="A"><w:r><w:delText>{old}</w:delText></w:r></w:del>'
        marks += f'<w:ins w:id="2" w:author="A"><w:r><w:t>{new}</w:t></w:r></w:ins>'
        marks += f'<w:r><w:t xml:space="preserve">{rest}</w:t></w:r>'
        for element in reversed(parse_xml(f"<w:p {nsdecls('w')}>{marks}</w:p>")):
            run.element.addnext(element)
    document.save(rules.root / "book.docx")
    return "book.docx"


def say(rules, *arguments, on="2022-03-01"):
    return " ".join(rules.run(*arguments, "--on", on, "--drafts").stdout.split())


def test_a_changed_figure_changes_the_result_and_nothing_else(rules):
    changes, _ = bring_in(rules, typed(rules, ("RM10", "RM12"), ("Chapter 1", "Printed in March.\n\nChapter 1")))
    assert [change["amend"] for change in changes] == ["Rule 1"]
    assert say(rules, "calc", "fees.levy") == "12.00"


def test_a_relettered_paragraph_keeps_its_formula_and_the_links_to_it(rules):
    bring_in(rules, typed(rules, ("(b) each", "(b) its complaints; and\n\n(c) each"), ("2(b)", "2(c)")))
    assert "7 years" in say(rules, "show", "Rule 2(c)") and "complaints" in say(rules, "show", "Rule 2(b)")
    assert "Rule 2(c)" in say(rules, "show", "Rule 3")
    assert "Rule 2(c)" in say(rules, "calc", "fees.years", "--explain")


def test_a_provision_that_moves_and_is_reworded_keeps_its_formula(rules):
    levy = "Rule 1 A broker pays a levy of RM10 on each trade.\n"
    moved = "counter.\n\nChapter 2 Levies\n\nRule 20 A broker pays a levy of RM10 on every trade.\n"
    bring_in(rules, typed(rules, (levy, ""), ("counter.\n", moved)))
    assert "Rule 20" in say(rules, "calc", "fees.levy", "--explain")


def test_what_is_left_out_is_deleted(rules):
    changes, warnings = bring_in(rules, typed(rules, ("Rule 4 An invoice is paid in cash at the counter.", "")))
    assert [change["delete"] for change in changes] == ["Rule 4"] and "edition-partial" not in warnings


def test_an_edition_that_leaves_out_most_of_the_book_is_suspect(rules):
    _, warnings = bring_in(rules, typed(rules, (EDITION[EDITION.index("Rule 2") :], "")))
    assert "5 of the book's 7 provisions" in warnings and "--as extract" in warnings


@pytest.mark.parametrize("word", ["Deleted", "[Reserved]", "(Repealed)"])
def test_a_placeholder_for_a_stub_is_no_change(rules, word):
    rules.circular("- delete: Rule 4")
    edits = ("An invoice is paid in cash at the counter.", word), ("each trade", "every trade")
    assert [change["amend"] for change in bring_in(rules, typed(rules, *edits))[0]] == ["Rule 1"]


def test_a_reserved_number_keeps_no_formula(rules):
    changes, _ = bring_in(rules, typed(rules, ("A broker pays a levy of RM10 on each trade.", "[Reserved]")))
    assert [change["delete"] for change in changes] == ["Rule 1"]


@pytest.mark.parametrize(
    "change",
    [
        TRANSFER,
        "- {amend: Rule 1, amended: {define: {fees.levy: RM11}}}",
        "- {insert: {label: Rule 5, text: A late payer pays interest.}, after: Rule 4}",
        "- delete: Rule 4",
        "- {delete: Rule 4, stub: false}",
        "- {move: Rule 4, to: Rule 7}",
    ],
)
def test_an_older_edition_does_not_undo_a_circular_in_silence(rules, change):
    rules.circular(change)
    assert "circular 1/2021" in bring_in(rules, typed(rules))[1]


def test_a_further_change_does_not_undo_a_circular(rules):
    rules.circular(TRANSFER)
    assert "1/2021" not in bring_in(rules, typed(rules, ("in cash at the counter", "by transfer or cheque")))[1]


def test_an_edition_may_show_a_temporary_change(rules):
    rules.circular(TRANSFER, through="2022-12-31")
    changes, _ = bring_in(rules, typed(rules, ("in cash at the counter", "by transfer"), ("RM10", "RM12")))
    assert [change["amend"] for change in changes] == ["Rule 1"]


def test_an_export_has_only_the_changes_made_to_it(rules):
    rules.circular("- {move: Rule 3, to: Rule 8}\n- {override: fees.years, value: '5', reason: A waiver.}")
    temporary = "\n- {insert: {label: Rule 9, text: Offices close early.}, after: Rule 4}\n- delete: Rule 2(a)"
    rules.circular(TRANSFER + temporary, "2/2021", effective="2021-03-01", through="2022-12-31")
    changes, _ = bring_in(rules, exported(rules, "2022-02-01", ("RM10", "RM12")))
    assert [change["amend"] for change in changes] == ["Rule 1"]
    assert say(rules, "calc", "fees.levy") == "12.00"


@pytest.mark.parametrize("on", ["2021-01-15", "2021-06-01"], ids=["before it took effect", "before it was typed"])
def test_an_out_of_date_export_leaves_a_circular_alone(rules, on):
    file = exported(rules, on, ("RM10", "RM12"), ("counter", "desk"))
    rules.circular(TRANSFER + "\n- {insert: {label: Rule 5, text: Interest is due.}, after: Rule 4}")
    changes, warnings = bring_in(rules, file)
    assert [change["amend"] for change in changes] == ["Rule 1"]
    assert "without circular 1/2021" in warnings and "Rule 4" in warnings
    assert "in cash at the desk" in next(rules.folder.glob("market/circulars/*2022*")).read_text(encoding="utf-8")


def test_a_run_of_editions_rebuilds_the_history(tmp_path):
    rules = Rules(tmp_path)
    (rules.folder / "market/rulebook.yaml").unlink()
    (rules.folder / "market").rmdir()
    rules.run("import", "--base", typed(rules), "--book", "market", "--from", "2020-01-01")
    steps = {
        "2021-01-01": [("RM10", "RM12"), ("(b) each", "(b) its complaints; and\n\n(c) each"), ("2(b)", "2(c)")],
        "2022-01-01": [("RM12", "RM15"), ("7 years", "6 years"), ("Rule 4 An", "Rule 4 Fees are final.\n\nRule 5 An")],
        "2023-01-01": [("(a) the orders that it receives from clients;\n\n(b)", "(a)"), ("(c)", "(b)")],
    }
    edits, editions = [], {"2020-01-01": EDITION}
    for day, more in steps.items():
        edits += more
        bring_in(rules, typed(rules, *edits), day[:4], day)
        editions[day] = (rules.root / "edition.txt").read_text(encoding="utf-8")
    for day, edition in editions.items():
        shown = say(rules, "show", on=day)
        places = [shown.index(paragraph.strip()) for paragraph in edition.split("\n\n")]
        assert places == sorted(places)
    history = rules.run("history", "Rule 2(b)", "--drafts").stdout
    assert all(words in history for words in ("2020-01-01", "2021-01-01", "2022-01-01", "2023-01-01"))
