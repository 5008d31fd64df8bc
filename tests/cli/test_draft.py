import shutil
from datetime import date
from pathlib import Path

import pytest
import yaml

from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules

BASE = """
    label: Part 1
    provisions:
      - label: Rule 1
        text: The levy is {fees.levy}, paid under [[Rule 2]].
        define:
          fees.levy: RM2.00
          fees.total: {given: {lots: integer}, formula: levy * lots}
      - {label: Rule 2, text: "Cheques for {fees.levy} are accepted."}
      - label: Rule 3
        text: A member pays
        provisions: [{label: (a), text: in cash}, {label: (b), text: by giro}]
"""


@pytest.fixture(autouse=True)
def book(rules):
    rules.base(BASE)


def draft(rules, *addresses, number="9/2022", options=(), relinks=False):
    """The draft's file and what it holds, once it has passed `check` and is seen to change nothing."""
    amends = [word for address in addresses for word in ("--amend", address)]
    path = rules.root / rules.run("draft", number, *amends, "--effective", "2022-01-01", *options).stdout.strip()
    rules.run("check")
    circular = yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)
    assert all(change["existing"] == change["amended"] for change in circular["changes"])
    idle = [found for found in rules.diagnostics(drafts=True) if found.code == "no-change"]
    assert relinks or sum(found.place.path.endswith(path.name) for found in idle) == len(circular["changes"])
    return path, circular


def levy(amount):
    return f"- {{amend: Rule 1, amended: {{define: {{fees.levy: {amount}}}}}}}"


def test_it_quotes_the_permanent_book_on_that_day(rules):
    rules.circular(levy("RM3"))
    rules.circular(levy("RM4"), "2/2021", effective="2021-12-01", through="2022-02-01")
    rules.circular(levy("RM5"), "3/2021", effective="2021-12-15")
    rules.circular("- {reschedule: 3/2021, to: {effective: 2022-06-01}}", "4/2021", effective="2021-11-01")
    _, circular = draft(rules, "rule  1", options=("--title", "Levy: no. #2"))
    assert (circular["title"], circular["draft"], circular["changes"][0]["amend"]) == ("Levy: no. #2", "true", "Rule 1")
    text = "The levy is {fees.levy}, paid under [[Rule 2]]."
    assert circular["changes"][0]["existing"] == {"text": text, "define": {"fees.levy": "RM3"}}


def test_formulas_come_on_request(rules):
    _, circular = draft(rules, "Rule 1", options=["--formulas"])
    assert circular["changes"][0]["amended"]["define"]["fees.total"]["formula"] == "levy * lots"


def test_each_provision_is_quoted_once_and_a_figure_from_elsewhere_is_explained(rules):
    path, circular = draft(rules, "Rule 3(a)", "Rule 2", "Rule 3", "RULE 2")
    assert [change["amend"] for change in circular["changes"]] == ["Rule 2", "Rule 3"]
    assert "# {fees.levy} is RM2.00. To change it, amend Rule 1." in path.read_text()


@pytest.mark.parametrize(
    ("change", "words"), [("move: Rule 2, to: Rule 7", "under [[Rule 7]]."), ("delete: Rule 2", "under Rule 2.")]
)
def test_a_link_does_not_pass_to_the_new_holder_of_its_number(rules, change, words):
    rules.circular(f"- {{{change}, stub: false}}\n- {{insert: {{label: Rule 2, text: Other.}}, into: Part 1}}")
    assert draft(rules, "Rule 1", relinks=True)[1]["changes"][0]["amended"]["text"].endswith(words)


def test_a_stub_among_the_children_survives(rules):
    rules.circular("- delete: Rule 3(a)")
    assert [change["amend"] for change in draft(rules, "Rule 3")[1]["changes"]] == ["Rule 3", "Rule 3(b)"]


@pytest.mark.parametrize("address", ["Rule 1", "Part 1"])
def test_an_override_survives(rules, address):
    rules.circular("- {override: fees.levy, value: RM1, reason: Relief.}")
    draft(rules, address, options=["--formulas"])
    assert rules.build("--drafts")["fees.levy"](on="2022-01-01") == 1


def test_an_overridden_cell_survives(rules):
    rules.base("label: Rule 8\ntable: {name: fees.rates, columns: [Kind, Rate], rows: [[day, RM5]]}", "8")
    rules.define('fees.day: lookup(rates, "day")')
    rules.circular("- {override: fees.rates, row: day, value: RM1, reason: Relief.}")
    draft(rules, "Rule 8")
    assert rules.build("--drafts")["fees.day"](on="2022-01-01") == 1


def test_it_follows_only_the_circular_with_which_it_ties(rules):
    dates = {"issued": "2021-12-01", "effective": "2022-01-01"}
    rules.circular(levy("RM3"), draft="true", **dates)
    rules.circular("- {amend: Rule 3, amended: {text: A member settles}}", "2/2021", **dates)
    path, circular = draft(rules, "Rule 1", options=("--issued", "2021-12-01"))
    assert circular["follows"] == "1/2021"
    assert "circular 1/2021, which is still a draft" in path.read_text()


def test_another_file_is_neither_overwritten_nor_an_obstacle(rules):
    other = rules.write("market/circulars/9-2022.yaml", "draft: true\ntitle: half: done")
    printed = rules.run("draft", "../9/2022", "--amend", "Rule 1", "--effective", "2022-01-01").stdout
    assert printed == "rules/market/circulars/9-2022_2.yaml\n"
    assert other.read_text() == "draft: true\ntitle: half: done\n"


@pytest.mark.parametrize(
    ("number", "address", "effective", "words"),
    [
        ("1/2021", "Rule 1", "2022-01-01", "already a circular 1/2021"),
        ("2", "3", "2022-01-01", 'Did you mean --amend "Rule 3"?'),
        ("2", "Rul 1", "2022-01-01", "Rule 1"),
        ("2", "Rule 2", "2022-01-01", "Did you mean Rule 7?"),
        ("2", "Rule 7", "2020-06-01", "There is no Rule 7"),
        ("2", "Rule 1", "2019-01-01", "speaks only from 2020-01-01"),
    ],
)
def test_a_refusal_says_why(rules, number, address, effective, words):
    rules.circular("- {move: Rule 2, to: Rule 7}")
    assert words in rules.run("draft", number, "--amend", address, "--effective", effective, status=1).stderr
    assert len(list(rules.folder.glob("market/circulars/*"))) == 1


def test_an_address_without_its_quotes_is_explained(rules):
    assert "in quotes" in rules.run("draft", "2", "--amend", "Rule", "1", "--effective", "2022-01-01", status=2).stderr


def test_real_books_can_be_restated_whole_without_a_change(rules):
    shutil.rmtree(rules.folder)
    shutil.copytree(Path(__file__).parents[2] / "rules", rules.folder)
    for program in compile_rules(rules.folder, Report()).programs:
        tops = [top.address for top in program.folded.children(None, date(2022, 1, 1)) if not top.stub]
        name = program.folded.book.name
        draft(rules, *tops, number=name, options=("--book", name, "--formulas"))
