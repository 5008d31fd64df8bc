"""Defined terms in the reader: each use shows its meaning on the date, and each definition lists its uses."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from kit import Rules

DEFINITIONS = """
    label: Part 1
    provisions:
      - label: Rule 1
        heading: Definitions
        provisions:
          - heading: Business Day
            term: Business Day
            text: "means a day on which:"
            provisions:
              - {label: (a), text: "the Vault is open for {hours.least} hours, and"}
              - label: (b)
                table: {columns: [Season, Opens], rows: [[Winter, late]]}
            closing: but never a Sunday.
            define: {hours.least: 6}
          - {heading: Vault, term: Vault, text: "means the cellar in [[Rule 3]]."}
          - {heading: Old Member, term: Old Member, text: means a founder.}
          - {heading: Member, term: Member, text: means one who has joined.}
          - {heading: "<img src=x>", term: "<img src=x>", text: "means <script>alert(1)</script>."}
"""
USES = """
    label: Part 2
    provisions:
      - label: Rule 2
        text: "𝐀 Member pays in two {i:Business} Days,{note:Each Business Day counts.} as a Member should:"
        provisions: [{label: (a), text: in cash.}]
      - {label: Rule 3, text: An Old Member keeps the key.}
      - label: Rule 4
        table: {columns: [Who, Vault fee], rows: [[Members, "<img src=x>"]]}
"""
CHANGES = """
    - {amend: Rule 1 / Business Day(a), amended: {text: "the Vault is lit for {hours.least} hours, and"}}
    - {delete: Rule 1 / Old Member, stub: false}
    - {amend: Rule 3, amended: {text: A porter keeps the key.}}
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("terms"))
    rules.base(DEFINITIONS)
    rules.base(USES, "2")
    many = "".join(f"\n  - {{label: Rule {number}, text: The Vault is shut.}}" for number in range(11, 17))
    rules.base(f"label: Part 3\nprovisions:{many}", "3")
    rules.circular(CHANGES)
    rules.run("build")
    return rules


@pytest.fixture
def reader(author, built):
    author.out = built.out
    return author


def term(within, words):
    return within.get_by_role("button", name=words, exact=True).first


@pytest.mark.parametrize("day, state", [("2021-01-31", "open"), ("2021-02-01", "lit")])
def test_a_use_shows_the_whole_meaning_on_the_date(reader, page, day, state):
    reader.open(at="Rule 2", on=day)
    term(page, "Business Days").click()
    box = page.get_by_role("dialog", name="Business Day")
    for words in ("means a day on which", f"the Vault is {state} for 6 hours", "Winter", "but never a Sunday"):
        expect(box).to_contain_text(words)
    reader.follow("Rule 1 / Business Day")
    assert f"on={day}" in page.url and reader.all("#uses a") == ["Rule 2"]


def test_terms_are_marked_in_footnotes_tables_and_the_words_that_lead_in(reader):
    for at in ("Rule 2", "Rule 2(a)"):
        reader.open(at=at)
        assert reader.all(".term") == ["Member", "Business Days", "Member", "Business Day"]
    reader.open(at="Rule 4")
    assert reader.all(".term") == ["Vault", "Members", "<img src=x>"]


@pytest.mark.both_browsers
def test_the_keyboard_opens_follows_and_closes_a_meaning(reader, page):
    reader.open(at="Rule 2")
    assert reader.all(".term[tabindex='0']") == ["Member", "Business Days"]
    term(page, "Member").focus()
    box, opener = page.get_by_role("dialog"), term(page, "Business Days")
    for key in ("ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(box).to_be_focused()
    expect(opener).to_have_attribute("aria-expanded", "true")
    for key in ("Tab", "Tab", "Tab", "Space"):  # Past Close and the link to the definition.
        page.keyboard.press(key)
    expect(box).to_contain_text("means the cellar in Rule 3.")
    term(box, "Back").click()
    expect(box).to_contain_text("never a Sunday")
    for way_out in ("Escape", "Shift+Tab"):
        expect(box).to_be_focused()
        page.keyboard.press(way_out)
        expect(box).to_have_count(0)
        expect(opener).to_be_focused()
        page.keyboard.press("Enter")


@pytest.mark.both_browsers
def test_struck_words_have_the_earlier_meaning(reader, page):
    reader.open(at="Rule 3", since="2020-06-01", on="2021-06-01")
    term(page.locator("del"), "Old Member").click()
    box = page.get_by_role("dialog")
    expect(box).to_contain_text("means a founder.")
    expect(box).to_contain_text("As at 1 June 2020")
    assert "on=2020-06-01" in box.get_by_role("link").get_attribute("href")
    reader.open(at="Rule 2", since="2020-06-01", on="2021-06-01")
    term(page, "Business Days").click()
    expect(box).to_contain_text("is lit")
    expect(box.get_by_role("link", name="Changed since 1 June 2020")).to_be_visible()


def test_a_new_date_closes_the_meaning(reader, page):
    reader.open(at="Rule 2", on="2021-06-01")
    term(page, "Business Days").click()
    expect(page.get_by_role("dialog")).to_be_visible()
    page.evaluate("history.pushState(null, '', '?at=Rule+2&on=2020-06-01'); dispatchEvent(new Event('popstate'))")
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_definition_lists_its_uses_on_the_date(reader, page):
    reader.open(at="Rule 1 / Old Member", on="2020-06-01")
    assert reader.all("#uses a") == ["Rule 3"]
    reader.open(at="Rule 1", on="2020-06-01")
    reader.sees("Used in Rule 1 / Business Day(a), Rule 4, Rule 11, Rule 12, Rule 13 and 3 more")
    term(page, "and 3 more").click()
    reader.follow("Rule 16")
    assert "on=2020-06-01" in page.url


def test_a_rule_loads_a_definition_only_when_it_is_asked_for(reader, page):
    loaded = []
    page.on("request", lambda request: loaded.append(request.url.partition("/data/")[2]))
    reader.open(at="Rule 2")
    assert not [name for name in loaded if name.startswith(("uses/", "text/part-1", "text/part-3"))]
    loaded.clear()
    term(page, "Member").click()
    expect(page.get_by_role("dialog")).to_be_visible()
    assert loaded == ["text/part-1.js"]


def test_the_words_stay_plain_text(reader, page):
    reader.open(at="Rule 4")
    term(page, "<img src=x>").click()
    expect(page.get_by_role("dialog", name="<img src=x>")).to_contain_text("means <script>alert(1)</script>.")
    assert not page.locator("main img, main script").count()
    reader.open(at="Rule 2")
    assert page.evaluate("find('Member pays in two Business Days,') && String(getSelection())") == (
        "Member pays in two Business Days,"
    )
    term(page, "Business Days").press("Enter")
    expect(page.get_by_role("dialog")).to_be_visible()
    page.emulate_media(media="print")
    expect(page.locator("dialog")).to_be_hidden()
    expect(page.locator(".term").first).to_have_css("text-decoration-line", "none")


def test_the_marks_can_be_turned_off_for_every_page(reader, page):
    reader.open(at="Rule 2")
    term(page, "Unmark terms").click()
    reader.open(at="Rule 4")
    expect(term(page, "Members")).to_have_count(0)
    term(page, "Mark terms").click()
    expect(term(page, "Members")).to_be_visible()


@pytest.mark.parametrize("width", [360, 1280])
def test_a_meaning_fits_the_screen_beside_its_term_and_axe_finds_nothing(reader, page, width):
    page.set_viewport_size({"width": width, "height": 640})
    reader.open(at="Rule 2")
    term(page, "Business Days").click()
    expect(page.get_by_role("dialog")).to_be_in_viewport(ratio=0.99)
    box, word = (each.bounding_box() for each in (page.get_by_role("dialog"), term(page, "Business Days")))
    assert word["y"] >= 0 and (word["y"] + word["height"] <= box["y"] or box["y"] + box["height"] <= word["y"])
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert [each["id"] for each in Axe().run(page).response["violations"]] == []


def test_a_book_with_no_terms_has_no_data_for_them(market):
    assert not (market.out / "html/market/data/uses").exists()


@pytest.fixture(scope="module")
def rearranged(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("rearranged"))
    rules.base("""
        label: Part 1
        provisions:
          - label: Rule 1
            provisions:
              - {heading: Fee, term: Fee, text: means RM5.}
              - {heading: Day, term: Day, text: means any day.}
          - label: Rule 2
            provisions:
              - {label: (1), term: Fee, within: Rule 2, text: The Fee here is RM9.}
              - {label: (2), text: The Fee is due each Day.}
        """)
    rules.circular("""
        - {move: Rule 1, to: Rule 9, stub: false}
        - {insert: {label: Rule 1A, text: A Day ends at noon.}, before: Rule 2}
        - {move: Rule 2(2), to: Rule 3, after: Rule 2, stub: false}
        """)
    rules.circular("- {amend: Rule 9 / Day, amended: {text: means a weekday.}}", "2/2021", effective="2031-03-01")
    rules.circular(
        "- {waive: Rule 9, reason: The hall is shut.}", "3/2021", effective="2021-07-01", through="2021-07-31"
    )
    rules.run("build")
    return rules.out


def test_a_redline_tells_a_new_meaning_from_a_new_number(author, page, rearranged):
    author.out, box = rearranged, page.get_by_role("dialog")
    author.open(at="Rule 3", since="2020-06-01", on="2021-06-01")
    term(page, "Fee").click()
    expect(box).to_contain_text("On 1 June 2020, defined in Rule 2(1)")
    page.keyboard.press("Escape")
    term(page, "Day").click()
    expect(box).to_contain_text("means any day.")
    expect(box).not_to_contain_text("2020")


def test_a_meaning_says_that_it_is_waived_or_due_to_change(author, page, rearranged):
    author.out = rearranged
    author.open(at="Rule 3", on="2021-07-15")
    term(page, "Day").click()
    for words in ("changes this from 1 March 2031", "The hall is shut."):
        expect(page.get_by_role("dialog")).to_contain_text(words)


def test_uses_are_listed_in_reading_order(author, rearranged):
    author.out = rearranged
    author.open(at="Rule 9 / Day", on="2021-06-01")
    assert author.all("#uses a") == ["Rule 1A", "Rule 3"]
