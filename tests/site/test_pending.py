"""Every output says what is made but not yet in force, and what was put off or corrected."""

import json
from datetime import date

import docx
import pytest

import rulefold
from kit import Package, Rules

BASE = """
    label: Part 1
    provisions:
      - {label: Rule 1, text: "The levy is {fees.levy}.", define: {fees.levy: RM2}}
      - {label: Rule 2, text: Notice is by post.}
      - {label: Rule 3, text: Disputes go to court.}
      - {label: Rule 4, text: "Visitors also pay {fees.levy}."}
      - {label: Rule 5, text: Cheques are accepted.}
"""
PARTS = "{Phase I: {effective: 2021-02-01}, Phase II: {effective: 2021-08-01}, Phase III: {effective: to be notified}}"
PHASED = """
    - {amend: Rule 2, amended: {text: Notice is by hnad.}, part: Phase I}
    - {amend: Rule 3, amended: {text: Disputes go to arbitration.}, part: Phase II}
    - {delete: Rule 5, part: Phase III}
"""
UNDATED = """
    - {amend: Rule 1, amended: {define: {fees.levy: RM9}}}
    - {insert: {label: Rule 6, text: Cards are accepted.}, after: Rule 4}
"""
PUT_OFF = "Circular 3/2021 puts Phase II off from 2021-08-01 to 2023-01-01."


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("pending"))
    rules.base(BASE)
    rules.circular(PHASED, title="Reforms", parts=PARTS)
    head = "circular: 2/2021\ntitle: A slip\nissued: 2021-01-05\ncorrects: 1/2021\n"
    rules.write("market/circulars/2.yaml", head + "changes: [{amend: Rule 2, amended: {text: Notice is by hand.}}]")
    deferral = "- {reschedule: 1/2021, part: Phase II, to: {effective: 2023-01-01}}"
    rules.circular(deferral, "3/2021", title="More time", issued="2021-07-01", effective="2021-07-01")
    rules.circular(UNDATED, "4/2021", title="A higher levy", issued="2021-09-01", effective="to be notified")
    rules.run("build")
    return rules


def test_show_lists_what_is_made_by_the_day_and_not_in_force(market):
    def show(address, on):
        return market.run("show", address, "--on", on).stdout

    assert "From 2023-01-01, by circular 1/2021, Phase II" in show("Rule 3", "2022-01-01")
    assert PUT_OFF in show("Rule 3", "2022-01-01") and PUT_OFF in show("Rule 3", "2023-01-01")
    assert "not yet in force" not in show("Rule 3", "2023-01-01") + show("Rule 4", "2021-08-31")
    assert "From a date to be notified, by circular 4/2021" in show("Rule 4", "2021-09-01")
    assert "corrects" not in show("Rule 3", "2022-01-01")
    assert "correcting circular 1/2021" in show("Rule 2", "2021-02-01") and PUT_OFF not in show("Rule 2", "2021-02-01")


@pytest.mark.parametrize("command", [("history", "Rule 5"), ("diff", "Rule 5", "--from", "2021-01-01")])
def test_history_and_diff_list_what_awaits_a_date(market, command):
    assert "From a date to be notified, by circular 1/2021, Phase III" in market.run(*command).stdout
    data = json.loads(market.run(*command, "--format", "json").stdout)
    [pending] = data.get("books", [data])[0]["pending"]
    assert (pending["part"], pending["effective"], pending["addresses"]) == ("Phase III", None, ["Rule 5"])


def test_the_library(market):
    book = rulefold.load(market.folder).book("market")
    assert [(each.number, each.part, each.effective) for each in book.pending("2022-01-01")] == [
        ("1/2021", "Phase II", date(2023, 1, 1)),
        ("1/2021", "Phase III", None),
        ("4/2021", None, None),
    ]
    assert [(each.by, each.kind, each.number, each.part) for each in book.follow_ups] == [
        ("2/2021", "corrected", "1/2021", "Phase I"),
        ("3/2021", "put off", "1/2021", "Phase II"),
    ]


def test_the_package(market):
    package = Package(market.out / "python")
    assert (("1/2021", date(2021, 1, 4), "Phase III"), ("4/2021", date(2021, 9, 1), None)) == package.book.PENDING
    caveats = {each.number: each.caveat for each in package.book.CIRCULARS}
    assert caveats == {
        "1/2021": f"Circular 2/2021 corrects Phase I. {PUT_OFF} Phase III awaits a date to be notified.",
        "2/2021": "It corrects circular 1/2021.",
        "3/2021": None,
    }
    assert package.top.__version__.startswith("2021.9.1.4.")


@pytest.mark.parametrize("form", ["table", "marked", "instructions"])
def test_the_annexure(market, form):
    def words(number):
        market.run("annexure", number, "--form", form, "--out", f"{number[0]}-{form}.docx")
        return "".join(docx.Document(market.root / f"{number[0]}-{form}.docx").element.xpath("//w:t/text()"))

    phased = words("1/2021")
    assert "Phase II is effective from 1 August 2021." in phased and "Effective from a date to be notified." in phased
    assert "puts Phase II off from 1 August 2021 to 1 January 2023" in phased
    assert "hnad" in phased and "hand" not in phased
    assert "Corrigendum to circular 1/2021" in words("2/2021")
    assert "Effective from a date to be notified" in words("4/2021") and "RM9" in words("4/2021")


def test_the_review_of_a_circular(market):
    undated, phased, deferral = (market.run("review", "--circular", f"{n}/2021").stdout for n in (4, 1, 3))
    assert "awaiting a date" in undated and "RM9" in undated and "Cards are accepted" in undated
    assert "Phase III from a date to be notified" in phased and "puts Phase II off" in phased
    assert "puts Phase II of circular 1/2021 off" in deferral


def test_the_reader(visitor):
    visitor.open(at="Rule 3")
    visitor.sees("Circular 1/2021, Phase II, changes this from 1 January 2023", "Circular 3/2021 puts Phase II off")
    visitor.open(at="Rule 4")
    visitor.sees("pay RM2", "Circular 4/2021 changes this from a date to be notified")
    visitor.open(at="Rule 4", on="2021-08-31")
    assert "to be notified" not in visitor.text()
    visitor.open(at="Part 1")
    assert "Circular 4/2021 changes this" in visitor.text("section.provision:has-text('The levy is')")
    visitor.open()
    visitor.sees("Phase III takes effect on a date to be notified")


def test_the_plain_pages(visitor, market):
    visitor.open("market/timeline.html")
    visitor.sees("Made, but awaiting a date", "Takes effect in part (Phase II)", "Circular 2/2021 corrects Phase I")
    visitor.open("market/circulars/4-2021.html")
    visitor.sees("This circular takes effect on a date to be notified", "RM9")
    pages = [page.read_text(encoding="utf-8") for page in (market.out / "html").rglob("*.html")]
    assert any("changes this from a date to be notified" in page for page in pages)
    assert not any("9999-01" in page or "January 9999" in page for page in pages)
