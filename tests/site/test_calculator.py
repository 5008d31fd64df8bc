"""The calculator in a formula's fold. Each expected figure is worked by hand from the rule."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from kit import Rules

MARKUP = "</script><img src=x> & more"
BASE = """
    label: Part 1
    provisions:
      - label: Rule 1
        text: Brokerage is charged at {fees._rate}.
        define: {fees._rate: 1%}
      - label: Rule 2
        text: It is never less than the floor.
        define:
          fees._floor: RM5.00
          fees.brokerage:
            given:
              value: {type: MYR, means: the value of the trade}
              on_line: {type: boolean, default: false}
            require: [value > 0]
            formula: if on_line then _floor else max(round_up(value * _rate, RM0.01), _floor)
            interpretation: A part of a sen counts as a whole one.
      - label: Rule 3
        table:
          name: fees.margins
          columns: [Product, Margin]
          rows: [[wheat, RM100], [barley, RM70]]
        define:
          fees.Position: {fields: {product: row of margins, lots: {type: integer, means: negative if sold}}}
          fees.margin:
            given: {positions: list of Position}
            formula: sum(abs(p.lots) * lookup(margins, p.product) for p in positions)
      - label: Rule 4
        text: Storage is charged in steps.
        define:
          fees.storage:
            given: {bags: number}
            require: [bags < 12 or bags > 16]
            formula: if bags < 5 then RM10 else RM30
      - label: Rule 4A
        table:
          name: fees.tolls
          columns: [Weight, Toll]
          rows: [[below 7.001, RM10], [7.001 to below 7.002, RM20], [7.002 and above, RM10]]
        define:
          fees._limit: 13.002
          fees.toll:
            given: {weight: number}
            require: [weight < 13.001 or weight > _limit]
            formula: lookup(tolls, weight)
      - label: Rule 4B
        text: What is left over.
        define: {fees.odd: {given: {lots: integer}, formula: "lots - round_down(lots, 2)"}}
      - label: Rule 4C
        text: A fine.
        define: {fees.fine: {given: {days: {type: integer, default: 2}}, formula: days * RM7}}
      - label: Rule 5
        text: Everything else.
        define:
          fees.echo:
            given:
              at: {type: time, means: 'MARKUP'}
              since: {type: date, default: 2020-01-01}
              calc: month
              paid: money
              cap: {type: optional integer, default: 7}
              note: text
              days: list of date
            formula: {time: at, day: since, month: calc, paid: paid, cap: cap, note: note, days: count(days)}
""".replace("MARKUP", MARKUP)
CHANGES = """
    - {amend: Rule 1, amended: {define: {fees._rate: 2%}}}
    - amend: Rule 4
      amended:
        define:
          fees.storage:
            given: {bags: number, weeks: {type: integer, default: 1}}
            formula: bags * weeks * RM4
    - amend: Rule 4C
      amended: {define: {fees.fine: {given: {days: {type: integer, default: 3}}, formula: days * RM7}}}
    - insert: {label: Rule 6, text: A levy., define: {fees.levy: {given: {lots: integer}, formula: lots * RM3}}}
      after: Rule 5
"""
EXAMPLES = """
    - {name: An early trade, on: 2020-06-01, call: fees.brokerage, given: {value: "RM1,000"}, expect: RM10}
    - {name: A late trade, on: 2021-06-01, call: fees.brokerage, given: {value: RM900}, expect: RM18}
    - {name: The usual delay, on: 2020-02-01, call: fees.fine, expect: RM14}
    - {name: A long delay, on: 2020-06-01, call: fees.fine, given: {days: 10}, expect: RM70}
    - name: Two products
      on: 2020-06-01
      call: fees.margin
      given: {positions: [{product: wheat, lots: 2}, {product: barley, lots: -3}]}
      expect: RM410
"""
EARLY, LATE = "2020-06-01", "2021-06-01"


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("calculator"))
    rules.base(BASE)
    rules.circular(CHANGES, caveat="The date is assumed.")
    rules.write("market/examples/all.yaml", EXAMPLES)
    rules.run("build")
    return rules


def calculate(visitor, at, name, on=EARLY, since=None, /, **inputs):
    query = {f"in.{path}": text for path, text in inputs.items()} | ({"since": since} if since else {})
    visitor.open(at=at, on=on, calc=name, **query)
    expect(visitor.page.locator(".answer").first).to_be_visible()


def field(page, name):
    return page.locator(".fields").get_by_label(re.compile(rf"^{name}\b"))


def gives(page, *results):
    expect(page.locator(".result b")).to_have_text(list(results))


def charted(page, width):
    """Each unbroken line's first and last input on an axis from 0 to `width`, its heights, and the axis's middle."""
    path = page.locator(".chart .line").get_attribute("d")
    runs = [[tuple(map(float, point.split())) for point in run.split("L")] for run in path.split("M")[1:]]
    left, right = runs[0][0][0], runs[-1][-1][0]
    ends = [[round((run[end][0] - left) / (right - left) * width, 1) for end in (0, -1)] for run in runs]
    return ends, [{y for _, y in run} for run in runs], (left + right) / 2


def parameters(url):
    return dict(parse_qsl(urlsplit(url).query, keep_blank_values=True))


def test_nothing_loads_until_a_fold_opens_and_then_the_days_example_is_worked(visitor, page):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    visitor.open(at="Rule 2", on=LATE)
    assert not [url for url in asked if re.search(r"(engine|calculator|chart)\.js|formulas/", url)]
    page.locator(".formulas > summary").click()
    expect(field(page, "value")).to_have_value("RM900")
    gives(page, "RM18.00")
    visitor.sees("the value of the trade", "an amount in MYR", "Result as at 1 June 2021", "The date is assumed.")
    assert visitor.text().count("A part of a sen counts") == 1
    assert visitor.all(".uses li") == ["_floor = RM5.00 (Rule 2)", "_rate = 2% (Rule 1)"]
    link = page.locator(".working").get_by_role("link", name="Rule 1")
    assert parameters(link.get_attribute("href")) == {"at": "Rule 1", "on": LATE}
    page.reload()
    gives(page, "RM18.00")


@pytest.mark.both_browsers
def test_a_calculation_outlasts_a_reload_and_a_change_of_date(visitor, page):
    calculate(visitor, "Rule 2", "fees.brokerage")
    field(page, "value").fill("RM1,234.50")
    gives(page, "RM12.35")  # 12.345, rounded up.
    assert parameters(page.url) == {"at": "Rule 2", "on": EARLY, "calc": "fees.brokerage", "in.value": "RM1,234.50"}
    page.locator("#on").fill(LATE)
    gives(page, "RM24.69")
    page.reload()
    gives(page, "RM24.69")
    page.locator("#since").fill(EARLY)
    page.get_by_role("button", name="Compare").click()
    gives(page, "RM12.35", "RM24.69")
    visitor.follow("Clean text")
    gives(page, "RM24.69")
    field(page, "on_line").select_option("Yes")
    gives(page, "RM5.00")


def test_the_copied_link_holds_even_untouched_inputs(visitor, page):
    page.add_init_script("navigator.clipboard.writeText = async (text) => (window.copied = text)")
    visitor.open(at="Part 1")
    page.locator("summary", has_text="fees.brokerage").click()
    page.locator(".calculator").get_by_role("button", name="Copy link").click()
    cited = {"at": "Rule 2", "on": "2022-06-15", "calc": "fees.brokerage", "in.value": "RM900"}
    assert parameters(page.evaluate("copied")) == cited


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("-1", "The formula in Rule 2 applies only if value is more than 0."),
        ("5%", "“5%” is not an amount in MYR"),
        ("", "is needed"),
    ],
)
def test_a_refusal_stands_beside_its_field_in_place_of_the_result(visitor, page, typed, words):
    calculate(visitor, "Rule 2", "fees.brokerage")
    field(page, "value").fill(typed)
    assert not page.locator(".result, .chart circle").count()
    page.keyboard.press("Enter")
    expect(field(page, "value")).to_have_accessible_description(re.compile(re.escape(words)))
    expect(field(page, "value")).to_have_attribute("aria-invalid", "true")
    field(page, "value").fill("100")
    gives(page, "RM5.00")
    assert not page.locator("[aria-invalid=true], .fault:visible").count()


def test_rows_are_added_and_removed_by_keyboard(visitor, page):
    calculate(visitor, "Rule 3", "fees.margin")
    gives(page, "RM410.00")
    visitor.sees("negative if sold")
    page.get_by_role("button", name="Add a row").press("Enter")
    visitor.sees("Fill in “product” in row 3 of “positions”, “lots” in row 3 of “positions”.")
    for key in ("w", "Tab", "5"):
        page.keyboard.press(key)
    gives(page, "RM910.00")
    page.get_by_role("button", name="Remove row 1").press("Enter")
    gives(page, "RM710.00")
    assert parameters(page.url)["in.positions.2.lots"] == "5"
    for _ in range(2):
        page.get_by_role("button", name="Remove row 1").press("Enter")
    expect(page.get_by_role("button", name="Add a row")).to_be_focused()
    page.reload()
    gives(page, "RM0.00")


def test_each_kind_of_input_under_any_name_and_all_of_it_text(visitor, page):
    inputs = {"at": "9:30", "calc": "2020-02", "paid": "RM2.5", "note": MARKUP, "days.1": EARLY, MARKUP: "1"}
    calculate(visitor, "Rule 5", "fees.echo", **inputs)
    result = page.locator(".result")
    expect(result).to_contain_text("time: 09:30, day: 2020-01-01, month: 2020-02, paid: RM2.50, cap: 7")
    for place in (".result", ".means", ".unused"):
        expect(page.locator(place)).to_contain_text(MARKUP)
    assert not page.locator("img").count()
    field(page, "cap").fill("none")
    expect(result).to_contain_text("cap: none")
    field(page, "since").press_sequentially("02")  # An unfinished date must not pass for the default.
    expect(result).to_have_count(0)
    visitor.sees("“02” is not a date.")
    field(page, "since").fill("2020-02-29")
    expect(result).to_contain_text("day: 2020-02-29")


def test_a_misspelt_input_in_a_url_is_named(visitor, page):
    row = {"positions.7.product": "wheat", "positions.7.lots": "2", "positions.7.lot": "9"}
    calculate(visitor, "Rule 3", "fees.margin", **row)
    gives(page, "RM200.00")
    visitor.sees("does not use “lot” in row 7 of “positions”")
    calculate(visitor, "Rule 2", "fees.brokerage", **{"value.amount": "5"})
    visitor.sees("Fill in “value”.", "does not use “amount” in “value”")


def test_a_choice_from_another_date_is_refused_beside_its_menu(bursa, page):
    query = {"at": "Guideline 3.2.1", "on": "2008-09-04", "calc": "fees.trading_fee", "in.product": "fupo"}
    bursa.open("derivatives/index.html", **query)
    calculator = page.get_by_role("group", name="Calculator for fees.trading_fee")
    calculator.get_by_label("payer").select_option(index=1)
    menu = calculator.get_by_label("product")
    expect(menu).to_have_value("fupo")
    expect(menu).to_have_accessible_description(re.compile("can be fupo only from 5 September 2008"))


def test_a_redline_works_each_version_with_its_own_inputs(visitor, page):
    calculate(visitor, "Rule 4", "fees.storage", LATE, EARLY, bags="10", weeks="3")
    gives(page, "RM30.00", "RM120.00")
    expect(page.locator(".chart circle")).to_have_count(2)
    assert ["does not use “weeks”" in each for each in visitor.all(".answer")] == [True, False]
    calculate(visitor, "Rule 6", "fees.levy", LATE, EARLY, lots="4")
    gives(page, "RM12.00")
    visitor.sees("No result as at 1 June 2020", "not in force")


def test_the_chart_joins_neither_a_step_nor_a_gap(visitor, page):
    calculate(visitor, "Rule 4", "fees.storage", bags="10")
    chart = page.get_by_role("img", name="Chart")
    expect(chart).to_have_accessible_name(re.compile("10 at 0; 30 at 5; 30 at 10; no result at 15; 30 at 20"))
    ends, heights, middle = charted(page, 20)
    assert ends == [[0, 5], [5, 12], [16, 20]]
    assert all(len(each) == 1 for each in heights)
    assert float(chart.locator("circle").get_attribute("cx")) == pytest.approx(middle, abs=0.1)


def test_the_chart_finds_a_narrow_band_a_narrow_gap_and_a_result_that_repeats(visitor, page):
    calculate(visitor, "Rule 4A", "fees.toll", weight="10")
    assert charted(page, 20)[0] == [[0, 7], [7, 7], [7, 13], [13, 20]]
    calculate(visitor, "Rule 4B", "fees.odd", lots="500")
    marks = page.locator(".chart .line").get_attribute("d") + page.locator(".chart .dots").get_attribute("d")
    heights = re.findall(r" ([\d.]+)", marks)
    assert len(set(heights)) == 2 and min(map(heights.count, heights)) > 50


def test_a_calculation_with_every_input_left_out_is_cited_so(visitor, page):
    calculate(visitor, "Rule 4C", "fees.fine")
    gives(page, "RM70.00")
    page.get_by_label("Start from").select_option("The usual delay")
    cited = page.url
    visitor.open()
    page.goto(cited)
    gives(page, "RM14.00")


def test_a_redline_gives_both_defaults_and_dates_what_the_formula_uses(visitor, page):
    calculate(visitor, "Rule 4C", "fees.fine", LATE, EARLY, days="")
    gives(page, "RM14.00", "RM21.00")
    visitor.sees("2 on the earlier date and 3 on the later if left blank")
    calculate(visitor, "Rule 2", "fees.brokerage", LATE, EARLY)
    expect(page.locator(".legend:has(+ .uses)")).to_have_text("Uses, as at 1 June 2021")


def test_a_cited_formula_that_is_not_on_the_page_is_named(visitor, page):
    visitor.open(at="Rule 2", calc=MARKUP)
    visitor.sees(f"The link names the formula “{MARKUP}”, which is not on this page")
    calculate(visitor, "Rule 2", "fees.brokerage")
    assert "No calculation" not in visitor.text()


@pytest.mark.both_browsers
@pytest.mark.parametrize("language", ["en-GB", "en-US"])
def test_a_typed_date_has_a_result_only_while_it_names_one_day(visitor, page):
    calculate(visitor, "Rule 5", "fees.echo", at="9:30", calc="2020-02", paid="RM2")
    field(page, "since").focus()
    for key in "3/2/2021":
        page.keyboard.press(key)
        expect(page.locator(".result")).to_have_count(0)
    visitor.sees("can be read as two dates", "3 February 2021", "2 March 2021")
    page.keyboard.press("Home")
    page.keyboard.press("1")
    expect(page.locator(".result")).to_contain_text("day: 2021-02-13")
    page.keyboard.press("Shift+ArrowRight")
    page.keyboard.press("7")
    expect(page.locator(".result")).to_contain_text("day: 2021-02-17")


def test_a_date_that_results_is_spelt_out(bursa, page):
    query = {"on": "2018-09-03", "calc": "fm70.final_trading_day", "in.month": "2018-09"}
    bursa.open("derivatives/index.html", at="Item 2504 / Final Trading Day(1)", **query)
    calculator = page.get_by_role("group", name="Calculator for fm70.final_trading_day")
    expect(calculator.locator(".result")).to_have_text("2018-09-28 = 28 September 2018")


def test_the_python_reference_links_private_names_and_gives_only_values_that_hold(visitor):
    visitor.open("market/python/fees.html")
    assert visitor.all("[id='fees.brokerage'] .uses li") == ["_floor = RM5.00 (Rule 2)", "_rate (Rule 1)"]
    link = visitor.page.locator("[id='fees.brokerage'] .uses a").last
    assert parameters(link.get_attribute("href")) == {"at": "Rule 1", "on": "2020-01-01"}


def test_round_figures_need_no_python_package(rules, author, page):
    rules.base("label: Rule 1\ntext: A levy.\ndefine: {fees.levy: {given: {lots: integer}, formula: lots * RM3}}")
    project = rules.folder / "rulefold.yaml"
    project.write_text(project.read_text() + "\ntargets: [html]\n")
    rules.run("build")
    calculate(author, "Rule 1", "fees.levy")
    gives(page, f"RM{3 * int(field(page, 'lots').input_value())}.00")


def test_every_calculator_fits_a_phone_passes_axe_and_prints(visitor, page):
    page.set_viewport_size({"width": 360, "height": 740})
    visitor.open(at="Part 1", on=LATE, since=EARLY, calc="fees.brokerage", **{"in.value": "0"})
    page.evaluate("for (const fold of document.querySelectorAll('.formulas')) fold.open = true")
    expect(page.locator(".calculator")).to_have_count(8)
    expect(page.locator(".chart svg").last).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    found = Axe().run(page, context=".text").response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []
    page.emulate_media(media="print")
    visitor.sees("RM410.00")
    assert not page.locator("button:visible").count()


def test_the_rights_issue_factor(bursa, page):
    """One new share for four held, at RM3, after a close of RM5: 4/5 × (1 − 3/5) + 3/5."""
    bursa.open("derivatives/index.html", at="Rule 1109.4", on="2006-04-28")
    page.locator("summary", has_text="ssf.adjustment_factor").click()
    for name, typed in {"No": "4", "Nn": "5", "E": "3", "So": "RM5"}.items():
        field(page, name).fill(typed)
    expect(page.locator(".result")).to_have_text("0.92 = 23/25")
    field(page, "Nn").fill("6")  # 4/6 × 2/5 + 3/5
    expect(page.locator(".result")).to_have_text("13/15 = 0.866666…")


def test_an_unmet_condition_is_put_in_words_with_what_was_given(rules, author):
    rules.base("""
        label: Rule 1
        text: A claim is paid.
        define:
          claims.cap: 2
          claims.pay:
            given:
              sums: list of money
              due: {type: date, means: The last day to claim.}
              made: date
              note: text
              lots: {type: integer, means: the lots held, default: 3}
            require:
              - count(sums)<=cap
              - made <= due and lots != 0
              - note != "a < b in on" or lots not in [3, 4]
              - all(n >= 1 for n in [lots])
            formula: sum(sums)
        """)
    rules.run("build")
    usual = {"sums.1": "RM1", "due": "2020-03-01", "made": "2020-02-01", "note": "x"}
    for changed, words in [
        (
            {"sums.2": "RM2", "sums.3": "RM3"},
            "only if the number of sums is at most cap. Here sums is [RM1.00, RM2.00, RM3.00] and cap is 2.",
        ),
        (
            {"made": "2020-03-02"},
            "only if made is no later than due and lots is not 0. Here made is 2 March 2020, "
            "due (The last day to claim) is 1 March 2020 and lots (the lots held) is 3.",
        ),
        ({"note": "a < b in on"}, 'only if note is not "a < b in on" or lots is not among [3, 4].'),
        ({"lots": "-1"}, "only if all(n is at least 1 for n in [lots]). Here lots (the lots held) is -1."),
        ({"sums.2": "USD2"}, "An amount in MYR cannot be combined"),
    ]:
        calculate(author, "Rule 1", "claims.pay", **usual | changed)
        expect(author.page.locator(".refused")).to_contain_text(words)
