"""Each kind of page, on the real books: for a screen reader, a phone, a printer, and a browser with no JavaScript."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PAGES = {
    "books": ("index.html", {}),
    "front": ("derivatives/index.html", {"on": "2008-01-01"}),
    "provision": ("derivatives/index.html", {"at": "Rule 1109.4", "on": "2006-04-28"}),
    "wide table": ("derivatives/index.html", {"at": "Guideline 3.2.1", "since": "2006-04-27"}),
    "whole book": ("securities/index.html", {"view": "all"}),
    "whole redline": ("securities/index.html", {"since": "2007-07-15"}),
    "unknown": ("securities/index.html", {"at": "Rule 701.1(z)"}),
    "timeline": ("derivatives/timeline.html", {}),
    "versions": ("derivatives/versions/guideline-3-2-1.html", {}),
    "circular": ("securities/circulars/r-r-11-of-2007.html", {}),
    "readings": ("securities/readings.html", {}),
    "module": ("securities/python/prices.html", {}),
}


def serious_findings(page):
    found = Axe().run(page).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")]


@pytest.mark.both_browsers
@pytest.mark.parametrize("kind", PAGES)
def test_a_page_logs_no_error_fits_a_phone_and_axe_finds_nothing_serious(bursa, page, kind):
    errors = []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.set_viewport_size({"width": 360, "height": 740})
    path, query = PAGES[kind]
    bursa.open(path, **query)
    if kind == "provision":
        page.locator(".formulas > summary").last.click()
        expect(page.locator("math").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert errors == []
    assert serious_findings(page) == []


@pytest.mark.both_browsers
def test_axe_finds_nothing_serious_in_search_results(bursa, page):
    bursa.open("securities/index.html", at="Schedule 4")
    page.get_by_role("searchbox").fill("price")
    expect(page.locator("#results a").first).to_be_visible()
    assert serious_findings(page) == []


@pytest.mark.both_browsers
def test_fractions_short_and_long_are_set_one_part_above_the_other(bursa, page):
    bursa.open("derivatives/python/ssf.html")
    for kind in ("mfrac.long", "mfrac:not(.long)"):
        above, below = (part.bounding_box() for part in page.locator(kind).first.locator("> *").all())
        assert min(above["width"], below["width"]) > 0 and above["y"] + above["height"] / 2 < below["y"]


@pytest.mark.both_browsers
def test_a_long_formula_breaks_across_lines_and_keeps_every_sign(rules, author, page):
    names = [f"amount_number_{letter}" for letter in "abcdef"]
    given, total = ", ".join(f"{name}: number" for name in names), " + ".join(names)
    rules.base(f"label: Rule 1\ntext: Add them.\ndefine: {{fees.all: {{given: {{{given}}}, formula: {total}}}}}")
    rules.run("build")
    page.set_viewport_size({"width": 360, "height": 740})
    for path in ("market/index.html", "market/python/fees.html"):
        author.open(path, at="Rule 1", calc="fees.all")
        shown = page.locator(".math > :first-child")
        expect(shown).to_have_text(f"all({','.join(names)})={'+'.join(names)}")
        assert page.locator(".math").evaluate("(box) => box.scrollWidth <= box.clientWidth")
        assert page.locator("math:not([aria-hidden] *)").text_content() == shown.text_content()


@pytest.mark.both_browsers
def test_changes_are_marked_by_more_than_colour(visitor, page):
    visitor.open(at="Rule 4", since="2020-06-01")
    expect(page.locator("ins")).to_have_css("text-decoration-line", "underline")
    expect(page.locator("del")).to_have_css("text-decoration-line", "line-through")


def test_print_keeps_the_date_and_drops_the_controls(visitor, page):
    visitor.open(view="all", on="2021-06-01")
    page.emulate_media(media="print")
    visitor.sees("Market Rules", "As at 1 June 2021", "The levy is RM3.00", "Disputes go to arbitration.")
    assert not page.locator("input:visible, button:visible").count()


def test_every_version_can_be_reached_without_javascript(browser, market):
    with browser.new_page(java_script_enabled=False) as page:
        page.goto((market.out / "html/market/index.html").as_uri())
        page.get_by_role("link", name="Part 1 Fees").click()
        text = page.locator("main").inner_text()
    assert all(words in text for words in ("RM2.00", "RM3.00", "Cheques are accepted.", "Cards are welcome."))
