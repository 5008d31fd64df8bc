import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(("on", "levy"), [("2021-01-31", "RM2.00"), ("2021-02-01", "RM3.00"), ("", "RM3.00")])
def test_a_citation_gives_the_text_of_its_day(visitor, on, levy):
    visitor.open(at="rule1", on=on)
    assert f"The levy is {levy}," in visitor.text(".text")
    assert visitor.text(".crumbs") == "Contents › Part 1 Fees"


def test_today_is_where_the_reader_is(browser, market):
    with browser.new_page(timezone_id="Asia/Kuala_Lumpur") as page:
        page.clock.set_fixed_time("2022-12-31T16:30:00Z")
        page.goto(f"{(market.out / 'html/market/index.html').as_uri()}?at=Rule+7")
        expect(page.locator(".text")).to_have_text("Disputes go to court.")


def test_the_date_control_follows_a_renumbering_and_back_undoes_it(visitor, page):
    visitor.open(at="Rule 3(a)", on="2020-06-01")
    page.get_by_label("As at", exact=True).fill("2022-02-01")
    visitor.sees("Rule 8(a)", "in gold")
    assert "at=Rule+8%28a%29&on=2022-02-01" in page.url
    page.go_back()
    visitor.sees("in cash")


def test_links_keep_the_date_through_the_other_pages(visitor, page):
    visitor.open(at="Rule 1", on="2021-06-01")
    visitor.follow("the rule on payment")
    assert visitor.text("h1") == "Rule 3 Payment"
    visitor.follow("Circular 1/2021")
    page.get_by_role("link", name="Whole book").click()
    visitor.sees("As at 1 June 2021", "in gold")


def test_a_link_to_copy_names_its_day(visitor, page):
    visitor.open(at="Part 1")
    page.evaluate("() => { navigator.clipboard.writeText = async (url) => { window.copied = url } }")
    page.locator("#p-rule-4").get_by_role("button", name="Copy link").click()
    assert page.evaluate("copied").endswith("/market/index.html?at=Rule+4&on=2022-06-15")


def test_a_clause_comes_with_the_words_around_it(visitor):
    visitor.open(at="Rule 8(b)")
    assert visitor.all(".text p") == ["A member pays", "by giro.", "Nothing else will do."]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ({"at": "Rule 1", "on": "2020-06-01"}, "Past text. This is how it stood on 1 June 2020."),
        ({"at": "Rule 4", "on": "2021-06-01"}, "The text is the same today."),
        ({"at": "Rule 7", "on": "2023-01-01"}, "Not yet in force."),
        ({"at": "Part 2"}, "A change is coming on 1 January 2023."),
        ({"at": "Rule 2", "on": "2021-06-01"}, "Its last day was 31 January 2021."),
        ({"at": "Rule 5"}, "What was Rule 5 is now Rule 6."),
        ({"at": "Rule 8", "on": "2020-06-01"}, "On 1 June 2020 this was Rule 3."),
        ({"at": "Rule 1", "on": "2019-12-31"}, "It speaks only from 1 January 2020"),
        ({"at": "Rule 1", "on": "2021-02-30"}, "“2021-02-30” is not a date."),
        ({"at": "Rule 1", "since": "soon"}, "“soon” is not a date."),
        ({"at": "Rule 1", "since": "2019-01-01"}, "the redline starts on its first day"),
        ({"at": "Rule 1", "since": "2021-06-01", "on": "2020-06-01"}, "Dates reversed."),
        ({"at": "<b>constructor"}, "has had the address “<b>constructor”."),
    ],
)
def test_a_banner_explains(visitor, query, words):
    visitor.open(**query)
    assert words in " ".join(visitor.all(".banner"))


def test_no_words_are_shown_for_a_day_that_has_none(visitor):
    for query in (
        {"at": "Rule 2", "on": "2021-06-01"},
        {"at": "Rule 2", "on": "2019-01-01"},
        {"at": "Rule 2", "on": "x"},
    ):
        visitor.open(**query)
        assert visitor.all(".text") == []


def test_an_old_number_leads_to_the_new_and_back(visitor):
    visitor.open(at="Rule 3")
    visitor.follow("Rule 8")
    visitor.sees("A member pays", "Formerly Rule 3, until 31 January 2022")
    visitor.follow("Rule 3")
    visitor.sees("As at 31 January 2022", "Renumbered Rule 8 from 1 February 2022")


def test_a_reused_number_leads_to_its_earlier_bearer(visitor):
    visitor.open(at="Rule 2")
    visitor.sees("Cards are welcome.")
    visitor.follow("another provision")
    visitor.sees("Cheques are accepted.")


@pytest.mark.parametrize("link", ["What changed", "Compare with today"])
def test_a_removal_is_redlined_though_its_number_is_reused_at_once(bursa, link):
    bursa.open("derivatives/index.html", at="Rule 1101.3", on="2006-04-27")
    bursa.follow(link)
    assert "The Exchange fixes each" in " ".join(bursa.all(".text del"))
    assert "may not trade below" in " ".join(bursa.all(".text ins"))


def test_a_removed_provision_does_not_offer_its_successor_as_its_own_text(visitor):
    visitor.open(at="Rule 2", on="2020-06-01")
    visitor.sees("Cheques are accepted.", "It has since been removed.")
    assert not {"Read today\u2019s text", "Read this version"} & set(visitor.all("main a"))


def test_python_calls_fit_a_phone_and_answer_in_python(bursa, page):
    page.set_viewport_size({"width": 360, "height": 640})
    bursa.open("derivatives/python/fcpo.html")
    assert page.locator("pre.code").evaluate_all("all => all.every(each => each.scrollWidth <= each.clientWidth)")
    assert bursa.all(".comment")[0] == "# False"


def test_history_names_each_circular_and_what_refers_here(visitor):
    visitor.open(at="Rule 8")
    assert visitor.all("#history time") == ["1 February 2022", "1 February 2021", "1 January 2020"]
    visitor.sees("Higher fees", "Cash is no longer safe.", "The date is assumed.", "Renumbered from Rule 3 to Rule 8")
    assert visitor.all("#history + section a") == ["Rule 1"]


@pytest.mark.parametrize(("on", "shown"), [("2022-02-28", False), ("2022-03-31", True), ("2022-04-01", False)])
def test_a_waiver_shows_while_it_lasts(visitor, on, shown):
    visitor.open(at="Rule 1", on=on)
    assert ("The floor is flooded." in visitor.text()) is shown


def test_a_formula_is_folded_away_but_its_interpretation_is_not(visitor, page):
    visitor.open(at="Rule 1", on="2020-06-01")
    visitor.sees("A part of a lot is not counted.")
    assert not page.locator("math").count()
    page.get_by_text("Formula: fees.total").click()
    visitor.sees("how many lots were traded")
    assert page.locator("math").count()


def test_the_front_page_says_what_is_coming(visitor):
    visitor.open()
    assert "Circular 4/2022: Courts" in visitor.text("h2:text('What is coming') + ol")
    visitor.follow("What changed that day")
    assert (visitor.all("del"), visitor.all("ins")) == (["arbitration"], ["court"])


def test_a_redline_marks_words_across_a_renumbering(visitor):
    visitor.open(at="Rule 8", since="2020-06-01", on="2022-06-01")
    assert (visitor.all("del"), visitor.all("ins")) == (["Rule 3", "cash"], ["Rule 8", "gold"])
    assert visitor.all(".summary a") == ["Circular 2/2022", "Circular 1/2021"]


def test_a_redline_marks_one_cell(visitor, page):
    visitor.open(at="Rule 4")
    page.get_by_label("Changes since").fill("2020-06-01")
    page.keyboard.press("Enter")
    expect(page.locator("td del, td ins")).to_have_text(["RM40", "RM45"])


def test_a_redline_marks_formulas_and_lists_apart_a_waiver_that_came_and_went(visitor):
    visitor.open(at="Rule 1", since="2020-06-01")
    assert visitor.all("pre ins") == ["+ RM1"]
    assert "3/2022" not in visitor.text(".summary:not(.interim)")
    assert "Circular 3/2022" in visitor.text(".interim")
    assert "From 1 March 2022 through 31 March 2022: Rule 1" in visitor.text(".interim")


def test_the_whole_book_redline_leaves_out_what_is_the_same(visitor):
    visitor.open(since="2021-01-31", on="2021-02-01")
    assert "Cheques are accepted." in visitor.all("del")
    assert "by giro" not in visitor.text()
    visitor.follow("Show the unchanged text too")
    visitor.sees("by giro")


@pytest.mark.parametrize(
    ("typed", "on", "found"),
    [
        ("CASH", "2020-06-01", ["Rule 3(a)"]),
        ("cash", "2022-06-01", []),
        ("promptly gold", "2022-06-01", ["Rule 8(a)"]),
        ('"promptly gold"', "2022-06-01", []),
        ("RM45", "2022-06-01", ["Rule 4"]),
        ("member's", "2020-06-01", ["Rule 5 / Member’s Straße"]),
        ("8", "2022-06-01", ["Rule 8", "Rule 8(a)", "Rule 8(b)", "Rule 3"]),
        ("rule 5", "2022-06-01", ["Rule 5"]),
    ],
)
def test_search_finds_the_text_of_the_day_and_numbers(visitor, page, typed, on, found):
    visitor.open("market/timeline.html", on=on)
    page.get_by_role("searchbox").fill(typed)
    expect(page.get_by_role("status")).to_contain_text("as at")
    assert visitor.all("#results b") == found


def test_search_needs_no_mouse(visitor, page):
    visitor.open(on="2020-06-01")
    page.keyboard.type("/means")
    expect(page.locator("#results a")).to_have_count(2)
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    visitor.sees("means an address.", "As at 1 June 2020")


def test_the_rules_stay_text(rules, author, page):
    words = "</script><img src=x> & more"
    rules.base(f"label: __proto__\nheading: A {words}\ntext: A {words}\ndefine:\n  a.b: {{text: 'A {words}'}}")
    rules.run("build")
    author.open(at="__proto__")
    page.locator("summary").click()
    page.get_by_role("searchbox").fill("img")
    for place in ("h1", ".text > div > p", ".definition", "#results a"):
        expect(page.locator(place)).to_contain_text(words)
    assert not page.locator("img").count()


def test_a_missing_file_is_named(rules, author):
    rules.base("label: Rule 1\ntext: Words.")
    rules.run("build")
    (rules.out / "html/market/data/text/rule-1.js").unlink()
    author.open(at="Rule 1")
    author.sees("data/text/rule-1.js could not be loaded")


def test_one_rule_of_a_long_chapter_loads_little_of_it(rules, author, page):
    text = "Each member keeps a record of every trade. " * 8
    rules.base(
        "label: Part 1\nprovisions:\n" + "".join(f"  - {{label: Rule {n}, text: {text}}}\n" for n in range(2500))
    )
    rules.run("build")
    author.open(at="Rule 1700")
    author.sees("Each member keeps")
    folder = rules.out / "html/market"
    loaded = page.locator("script[src^='data/']").evaluate_all("all => all.map(each => each.getAttribute('src'))")
    whole = sum(file.stat().st_size for file in folder.glob("data/**/*.js"))
    assert sum((folder / name).stat().st_size for name in loaded) < whole / 8
