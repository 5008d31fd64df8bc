"""What the pages and the terminal say about changes, where saying less would mislead."""

import pytest
from playwright.sync_api import expect

from kit import Rules
from rulefold.redline.words import marked

BASE = """
    label: Part 1
    provisions:
      - label: Rule 1
        text: A member may trade if
        provisions:
          - {label: (a), text: it is solvent;}
          - {label: (b), text: it has paid; and}
          - {label: (c), text: it is registered}
        closing: and not otherwise.
      - label: Rule 2
        table:
          name: fees.scale
          columns: [Service, Member, Visitor]
          rows: [[Listing, RM10, RM20], [Search, RM30, RM40]]
      - {label: Rule 3, text: Notice is by post.}
      - {label: Rule 4, text: Disputes go to court.}
"""
FIRST = """
    - {amend: Rule 1, amended: {text: A broker may trade if, closing: and never otherwise.}}
    - {amend: Rule 1(c), amended: {text: it is licensed}}
    - {override: fees.scale, row: Search, column: Visitor, value: RM0, reason: A trial., through: 2021-02-28}
    - {amend: Rule 3, amended: {text: Notice is by hand.}}
    - {amend: Rule 4, amended: {text: Disputes go to arbitration.}}
    - {move: Rule 4, to: Rule 5, stub: false}
"""
CLOSING = "[Its sub-paragraphs come here, before these closing words.]"


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("changes"))
    rules.base(BASE)
    rules.circular(FIRST)
    back = "- {amend: Rule 3, amended: {text: Notice is by post.}}"
    rules.circular(back, "2/2021", issued="2021-05-03", effective="2021-06-01")
    rules.run("build")
    return rules


@pytest.fixture
def reader(visitor, book):
    visitor.out = book.out
    return visitor


def type_date(visitor, keys):
    visitor.page.get_by_label("As at", exact=True).focus()
    for key in keys:
        visitor.page.keyboard.press(key)
        visitor.wait()


def test_a_date_that_does_not_exist_shows_no_text_until_it_is_corrected(reader, page):
    reader.open(at="Rule 3", on="2021-04-01")
    type_date(reader, "02302021")
    reader.sees("Not a date.")
    assert reader.all(".text") == []
    for key in ("ArrowLeft", "2", "8"):
        page.keyboard.press(key)
    reader.sees("As at 28 February 2021", "by hand")


def test_a_date_typed_key_by_key_keeps_the_redline(reader, page):
    reader.open(at="Rule 3", on="2021-04-01", since="2021-03-31")
    type_date(reader, "12312021")
    assert page.url.endswith("on=2021-12-31&since=2021-03-31")
    page.go_back()
    expect(page.get_by_label("As at", exact=True)).to_have_value("2021-04-01")


def test_a_paragraph_counts_a_change_to_the_words_around_it(reader):
    reader.open(at="Rule 1(a)", since="2021-01-31", on="2021-02-01")
    assert (reader.all("del"), reader.all("ins")) == (["member", "not"], ["broker", "never"])
    assert "No change" not in reader.text()
    assert "Circular 1/2021" in reader.text(".summary")
    reader.open(at="Rule 1(a)", on="2020-06-01")
    reader.sees("It has changed since.", "The words around it changed")


def test_a_redline_lists_what_began_and_ended_inside_it(reader, book):
    reader.open(at="Rule 3", since="2021-01-01", on="2021-12-31")
    reader.sees("but it differed in between")
    assert reader.all(".interim a") == ["Circular 1/2021", "Rule 3", "Circular 2/2021", "Rule 3"]
    listing = book.run("diff", "--from", "2021-01-01", "--to", "2021-12-31").stdout.partition("Began and ended")[2]
    places = [line.strip() for line in listing.splitlines() if "Rule" in line]
    assert places == [
        "Rule 2, from 2021-02-01 through 2021-02-28",
        "Rule 3, from 2021-02-01",
        "Rule 3, from 2021-06-01",
    ]
    assert "Began and ended" not in book.run("diff", "--from", "2021-02-01", "--to", "2021-12-31").stdout


def test_clauses_left_out_of_a_redline_leave_a_mark(reader, book):
    reader.open(since="2021-01-31", on="2021-02-01")
    assert reader.all("#p-rule-1 p") == [
        "A memberbroker may trade if",
        "[Unchanged text not shown]",
        "it is registeredlicensed",
        "and notnever otherwise.",
    ]
    listing = book.run("diff", "Rule 1", "--from", "2021-01-31", "--to", "2021-02-01").stdout
    assert f"may trade if\n  {CLOSING}\n  and [-not-]" in listing
    assert CLOSING in book.run("history", "Rule 1").stdout


def test_words_that_give_way_to_a_comma_keep_the_space_before_them():
    assert marked("pay the fee", "pay, now") == "pay [-the fee-]{+, now+}"


def test_history_says_what_ended_and_all_that_happened(reader, book):
    reader.open(at="Rule 2")
    reader.sees("End of an override in Circular 1/2021", "Override ended", "Overridden")
    assert "After the end of an override by circular 1/2021" in book.run("history", "Rule 2").stdout
    reader.open(at="Rule 5")
    reader.sees("Renumbered from Rule 4 to Rule 5 and amended")
    reader.open("market/circulars/1-2021.html")
    reader.sees("Renumbered and amended")


def test_an_overridden_cell_is_marked_while_the_override_lasts(reader, book):
    reader.open(at="Rule 2", on="2021-02-28")
    assert [cell.split() for cell in reader.all("td:has(.overridden)")] == [["RM40", "Overridden"]]
    reader.open(at="Rule 2", on="2021-03-01", since="2021-02-28")
    assert reader.all(".overridden") == []
    reader.open("market/versions/part-1.html")
    assert [cell.split() for cell in reader.all("td:has(.overridden)")] == [["RM40", "Overridden"]]
    assert book.run("show", "Rule 2", "--on", "2021-02-28").stdout.count("RM40 [overridden]") == 1


def test_a_circular_gives_closing_words_after_the_items_that_they_close(reader):
    reader.open("market/circulars/1-2021.html")
    assert reader.all(".annexure .new")[:3] == ["A broker may trade if", "it is licensed", "and never otherwise."]


@pytest.mark.parametrize(("media", "width"), [("print", 658), ("screen", 1280)])
def test_wide_tables_of_a_circular_are_all_in_sight(bursa, page, media, width):
    page.set_viewport_size({"width": width, "height": 900})
    page.emulate_media(media=media)
    bursa.open("derivatives/circulars/9-2006.html")
    spill = page.locator(".annexure .table").evaluate_all("all => all.map(box => box.scrollWidth - box.clientWidth)")
    assert set(spill) == {0}


def test_only_the_override_that_prevails_is_noted(rules):
    rules.base("label: Rule 1\ntext: The levy is {fees.levy}.\ndefine: {fees.levy: RM9}")
    for number in (1, 2, 3):
        change = f"- {{override: fees.levy, value: RM{number}, reason: Relief.}}"
        rules.circular(change, f"{number}/2021", effective=f"2021-0{number}-10", through=f"2021-0{9 - number}-10")
    for on, value in (("2021-04-01", "RM3"), ("2021-07-01", "RM2"), ("2021-08-01", "RM1")):
        notices = [line for line in rules.run("show", "Rule 1", "--on", on).stdout.splitlines() if "Override:" in line]
        assert [value in each for each in notices] == [True]
