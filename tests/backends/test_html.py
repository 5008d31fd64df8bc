import re
from urllib.parse import urlsplit

import pytest


@pytest.fixture
def site(rules):
    def build(*options):
        rules.run("build", *options)
        folder = rules.out / "html"
        return {page.relative_to(folder).as_posix(): page.read_text("utf-8") for page in folder.rglob("*.html")}

    rules.base("""
        label: Part 1
        heading: Fees
        provisions:
          - label: Rule 1
            text: The levy is {fees.levy}, paid under [[Rule 3]].
            define: {fees.levy: RM2.00}
          - {label: Rule 2, text: Cheques are accepted.}
          - {label: Rule 3, text: "Pay {i:promptly}, N{sub:o} times.", closing: That is all.}
    """)
    return build


def test_every_version_is_there_with_its_dates_and_circular(rules, site):
    rules.circular("- {amend: Rule 1, amended: {define: {fees.levy: RM3.00}}}", caveat="The date is assumed.")
    pages = site()
    order = [
        "From 1 January 2020 through 31 January 2021",
        "RM2.00",
        "From 1 February 2021",
        "1/2021",
        "RM3.00",
        "date is assumed",
    ]
    assert re.search(".*".join(order), pages["market/versions/part-1.html"], re.DOTALL)
    assert "Pay <i>promptly</i>, N<sub>o</sub> times." in pages["market/versions/part-1.html"]
    assert "That is all." in pages["market/versions/part-1.html"]
    assert "The date is assumed." in pages["market/timeline.html"]


def test_a_provision_that_left_no_stub_keeps_its_place(rules, site):
    rules.circular("- {delete: Rule 2, stub: false}")
    assert re.findall(r'<section id="(.*?)"', site()["market/versions/part-1.html"]) == [
        "part-1",
        "rule-1",
        "rule-2",
        "rule-3",
    ]


def test_every_link_leads_somewhere(rules, site):
    rules.base("label: Index\nprovisions:\n  - {label: Rule 7, text: See the rest.}", "2")
    rules.circular("- {move: Rule 3, to: Rule 8, after: Rule 7}")
    pages = site()
    assert '<a href="index_2.html#rule-3">Rule 3</a>' in pages["market/versions/part-1.html"]
    for name, html in pages.items():
        for link in map(urlsplit, re.findall(r'(?:href|src)="(?!data:)(.*?)"', html)):
            page = rules.out / "html" / name
            target = (page.parent / link.path if link.path else page).read_text("utf-8")
            assert not link.fragment or f'id="{link.fragment}"' in target


def test_the_rules_stay_text(rules, site):
    words = "<b onclick=x>&"
    rules.base(
        f"label: ../{words}\nheading: A {words}\ntext: A {words}\ntable:\n  columns: [{words}]\n  rows: [[{words}]]",
        "2",
    )
    rules.circular("- delete: Rule 2", title=f"A {words}", caveat=f"A {words}")
    pages = site()
    assert "A &lt;b onclick=x&gt;&amp;" in pages["market/versions/b-onclick-x.html"]
    assert not [name for name, html in pages.items() if "<b onclick" in html or str(rules.root) in html]


def test_a_new_chapter_leaves_the_other_pages_alone(rules, site):
    before = site()["market/versions/part-1.html"]
    rules.base("label: Part 0\ntext: Earlier.", "0")
    assert site()["market/versions/part-1.html"] == before


def test_a_copy_with_drafts_or_without_later_circulars_says_so(rules, site):
    rules.circular("- {amend: Rule 2, amended: {text: Cards are accepted.}}", draft="true")
    assert "Cards" not in site()["market/versions/part-1.html"]
    assert "Circular 1/2021 is only a draft." in site("--drafts")["market/versions/part-1.html"]
    assert "as they were known on 1 June 2020" in site("--known-on", "2020-06-01")["market/versions/part-1.html"]


def test_an_amendment_rewrites_only_the_data_of_its_own_part(rules, site):
    def data():
        site()
        return {file.name: file.read_text("utf-8") for file in rules.out.glob("html/market/data/[ta]*/*.js")}

    rules.base("label: Part 2\ntext: See [[Rule 2]].", "2")
    before = data()
    rules.circular("- {amend: Rule 2, amended: {text: Cards are accepted.}}")
    assert [name for name, text in data().items() if text != before[name]] == ["part-1.js"]


def test_a_long_chapter_is_cut_into_pages_that_lead_on(rules, site):
    text = "Each member keeps a record. " * 200
    rules.base("label: Part 2\nprovisions:\n" + "".join(f"  - {{label: R{n}, text: {text}}}\n" for n in range(90)), "2")
    pages, name, found = site(), "part-2.html", []
    while name:
        html = pages[f"market/versions/{name}"]
        assert len(html) < 200_000
        found += re.findall(r'<section id="r(\d+)"', html)
        name = (sequel := re.search(r'href="([^"]*)">Continued', html)) and sequel[1]
    assert found == [str(n) for n in range(90)]


def test_the_timeline_has_each_start_and_end(rules, site):
    rules.circular("- {amend: Rule 2, amended: {text: Cards are accepted.}}", through="2021-02-28")
    found = re.findall(r'datetime="(.*?)"', site()["market/timeline.html"])
    assert found == ["2021-03-01", "2021-02-01", "2020-01-01"]
